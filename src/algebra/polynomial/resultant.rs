//! Resultants, by the subresultant remainder sequence of Collins and Brown.

use super::{Polynomial, Ring};
use crate::error::Result;

impl Ring<'_> {
    /// The resultant in `variable`, up to sign, of two non-zero polynomials. If one of them has the
    /// variable, it lies in their ideal, also over Z.
    pub fn resultant(&self, f: &Polynomial, g: &Polynomial, variable: usize) -> Result<Polynomial> {
        self.subresultant(f, g, variable, 0)
    }

    /// For `degree` 0 the resultant, and else the first member of the remainder sequence that has at most this
    /// degree in `variable`. It lies in the same ideal.
    pub fn subresultant(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        variable: usize,
        degree: usize,
    ) -> Result<Polynomial> {
        if let Some(member) = self.packed_subresultant(f, g, variable, degree)? {
            return Ok(member);
        }
        let (mut a, mut b) = (f.coefficients_in(variable), g.coefficients_in(variable));
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let power = |base: &Polynomial, exponent: usize| self.product(std::iter::repeat_n(base, exponent));
        // The leading coefficient of the next subresultant, from those of a remainder and of the last one.
        let next_principal = |lead: &Polynomial, principal: &Polynomial, gap: usize| match gap {
            0 => Ok(principal.clone()),
            _ => self.divide_exactly(&power(lead, gap)?, &power(principal, gap - 1)?),
        };
        let (mut lead, mut principal) = (Polynomial::one(), Polynomial::one());
        while b.len() > degree + 1 {
            let gap = a.len() - b.len();
            let divisor = self.mul(&lead, &power(&principal, gap)?)?;
            lead = b[b.len() - 1].clone();
            for shift in (0..=gap).rev() {
                let top = a.pop().expect("at least as long as the divisor");
                for (place, coefficient) in a.iter_mut().enumerate() {
                    *coefficient = self.mul(coefficient, &lead)?;
                    if place >= shift {
                        *coefficient =
                            self.add_product(std::mem::take(coefficient), true, &top, &b[place - shift])?;
                    }
                }
            }
            while a.pop_if(|coefficient| coefficient.is_zero()).is_some() {}
            let remainder = a.iter().map(|c| self.divide_exactly(c, &divisor)).collect::<Result<_>>()?;
            a = std::mem::replace(&mut b, remainder);
            principal = next_principal(&lead, &principal, gap)?;
        }
        if degree > 0 {
            return Ok(self.with_coefficients(variable, &b));
        }
        b.first().map_or(Ok(Polynomial::zero()), |last| next_principal(last, &principal, a.len() - 1))
    }
}
