//! Factors many polynomials that share their factors. Dividing by one that is known is far faster than finding
//! it again.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::factor::LONG_TERMS;
use super::{Domain, Monomial, Polynomial, Ring, Term};
use crate::algebra::Integer;
use crate::error::Result;

/// Irreducible polynomials, with what must divide the degrees and the value of a multiple.
pub struct FactorBase<'a> {
    ring: Ring<'a>,
    members: BTreeMap<Polynomial, OnceCell<(Monomial, Integer)>>,
}

impl<'a> FactorBase<'a> {
    /// `known` must be as [`Ring::irreducible_factors`] gives them. Constants are passed over.
    pub fn new(known: &[Polynomial], ring: Ring<'a>) -> FactorBase<'a> {
        let members = known.iter().filter(|f| !f.is_constant()).map(|f| (f.clone(), OnceCell::new()));
        FactorBase { ring, members: members.collect() }
    }

    /// The degrees of `f`, and its value at a fixed integer point. Over F_p values tell nothing, and are 1.
    fn fingerprint(&self, f: &Polynomial) -> (Monomial, Integer) {
        let value = |term: &Term| {
            let power = |(variable, exponent): (usize, u32)| Integer::from(11 + 7 * variable).pow(exponent);
            term.monomial.powers().map(power).product::<Integer>() * &term.coefficient
        };
        let is_integral = !matches!(self.ring.domain, Domain::Prime(_));
        (f.degrees(), if is_integral { f.terms().iter().map(value).sum() } else { Integer::ONE })
    }

    /// Adds the irreducible factors of a non-zero `f`, and gives those that are new, simplest first.
    pub fn absorb(&mut self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let mut rest = f.clone();
        if f.terms().len() >= LONG_TERMS {
            let (degrees, value) = self.fingerprint(f);
            for (member, fingerprint) in &self.members {
                self.ring.budget.check()?;
                let (own_degrees, own_value) = fingerprint.get_or_init(|| self.fingerprint(member));
                if own_degrees.divides(&degrees) && own_value.divides(&value) {
                    while let Some(quotient) = self.ring.divide(&rest, member)? {
                        rest = quotient;
                    }
                }
            }
        }
        let mut factors = self.ring.irreducible_factors(&rest)?;
        factors.retain(|factor| !self.members.contains_key(factor));
        self.members.extend(factors.iter().map(|factor| (factor.clone(), OnceCell::new())));
        Ok(factors)
    }
}
