//! Gcds and resultants in characteristic 0 through single long integers.
//!
//! At an integer that is more than twice any coefficient, a polynomial has its coefficients as digits. One
//! operation on long integers is far faster than the many on terms that it stands for.

use super::{Domain, Monomial, Polynomial, Ring, Term};
use crate::algebra::Integer;
use crate::error::Result;

/// Polynomials with fewer terms are not worth packing.
const FEWEST_TERMS: usize = 12;
/// Division is quadratic, and cannot be interrupted, so no integer may be longer.
const MOST_BITS: u64 = 1 << 19;

/// The length of the sum of the absolute values of the coefficients.
fn norm_bits(f: &Polynomial) -> u64 {
    f.terms().iter().map(|term| term.coefficient.abs()).sum::<Integer>().bits()
}

impl Ring<'_> {
    fn is_worth_packing(&self, f: &Polynomial, g: &Polynomial) -> bool {
        !matches!(self.domain, Domain::Prime(_)) && f.terms().len().min(g.terms().len()) >= FEWEST_TERMS
    }

    /// `f` with each variable of `bases` replaced by its integer.
    fn pack(&self, f: &Polynomial, bases: &[(usize, Integer)]) -> Result<Polynomial> {
        bases.iter().try_fold(f.clone(), |f, (variable, base)| {
            f.coefficients_in(*variable).iter().rev().try_fold(Polynomial::zero(), |high, coefficient| {
                self.budget.check().map(|()| self.add(self.scale(high, base), coefficient))
            })
        })
    }

    /// The polynomial whose coefficients are the balanced digits of `value`, in the last of `bases` first.
    fn unpack(&self, value: Integer, bases: &[(usize, Integer)]) -> Result<Polynomial> {
        let mut terms = vec![Term { monomial: Monomial::ONE, coefficient: value }];
        for (variable, base) in bases.iter().rev() {
            let (half, x) = (base / Integer::from(2), Monomial::power(*variable, 1));
            for Term { mut monomial, coefficient: mut rest } in std::mem::take(&mut terms) {
                while !rest.is_zero() {
                    self.budget.check()?;
                    let (high, digit) = (rest + &half).div_mod_floor(base);
                    terms.push(Term { monomial: monomial.clone(), coefficient: digit - &half });
                    (monomial, rest) = (monomial.times(&x), high);
                }
            }
        }
        Ok(self.collect(terms))
    }

    /// [`Ring::subresultant`] of two polynomials with one other variable, unless packing does not suit them.
    pub(super) fn packed_subresultant(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        main: usize,
        degree: usize,
    ) -> Result<Option<Polynomial>> {
        let degrees = f.degrees().lcm(&g.degrees());
        let mut others = degrees.powers().filter(|power| power.0 != main);
        let (Some((other, _)), None) = (others.next(), others.next()) else { return Ok(None) };
        // The rows of Sylvester's matrix bound the coefficients and the degree.
        let [m, n] = [f, g].map(|h| u64::from(h.degree_in(main)));
        let bits = n.max(1) * norm_bits(f) + m.max(1) * norm_bits(g) + 2;
        let highest = n * u64::from(f.degree_in(other)) + m * u64::from(g.degree_in(other));
        if !self.is_worth_packing(f, g) || bits.saturating_mul(highest + 1) > MOST_BITS {
            return Ok(None);
        }
        let base = [(other, Integer::from(2).pow(bits as u32))];
        let packed = self.subresultant(&self.pack(f, &base)?, &self.pack(g, &base)?, main, degree)?;
        let coefficients = packed.dense_coefficients(main).into_iter().map(|value| self.unpack(value, &base));
        Ok(Some(self.with_coefficients(main, &coefficients.collect::<Result<Vec<_>>>()?)))
    }

    /// The primitive gcd of `f` and `g`, if the gcd of two integers shows it (Char, Geddes and Gonnet).
    /// `bounds` has each variable of either, with at least its degree in the gcd. A common divisor that attains
    /// them is the greatest.
    pub(super) fn packed_gcd(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        bounds: &[(usize, u32)],
    ) -> Result<Option<Polynomial>> {
        /// Room for a factor that the values of the cofactors share by chance.
        const SPARE_BITS: u64 = 24;
        if !self.is_worth_packing(f, g) {
            return Ok(None);
        }
        let (mut rng, mut bases) = (fastrand::Rng::with_seed(0), Vec::new());
        let (mut bits, mut total) = (norm_bits(f).min(norm_bits(g)) + SPARE_BITS, 0_u64);
        for &(variable, bound) in bounds {
            let degree = f.degree_in(variable).max(g.degree_in(variable));
            total = total.saturating_add(bits.saturating_mul(degree.into()));
            if total > MOST_BITS {
                return Ok(None);
            }
            // Bases that are powers of each other would make the cofactors share a polynomial in them.
            bases.push((
                variable,
                Integer::from(2).pow(bits as u32) + Integer::from(rng.u64(..1 << SPARE_BITS)),
            ));
            bits = bits * u64::from(bound + 1) + 2;
        }
        let (a, b) = (self.pack(f, &bases)?.constant_term(), self.pack(g, &bases)?.constant_term());
        let candidate = self.primitive(self.unpack(a.gcd_within(&b, self.budget)?, &bases)?);
        let is_gcd = bounds.iter().all(|&(variable, bound)| candidate.degree_in(variable) == bound)
            && self.divide(f, &candidate)?.is_some()
            && self.divide(g, &candidate)?.is_some();
        Ok(is_gcd.then_some(candidate))
    }
}
