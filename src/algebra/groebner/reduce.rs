//! Remainders modulo a list of polynomials.

use crate::algebra::Integer;
use crate::algebra::polynomial::{Domain, Polynomial, Ring};
use crate::error::Result;

impl Ring<'_> {
    /// The remainder of `f`, which is unique when `divisors` is a Gröbner basis.
    ///
    /// Over Q it is scaled by a positive integer. Over Z a term is reduced by the least leading
    /// coefficient c that applies to it, into (-c/2, c/2]; leading coefficients must be positive.
    pub fn reduce(&self, f: Polynomial, divisors: &[Polynomial]) -> Result<Polynomial> {
        Ok(self.reduce_scaled(f, divisors.iter())?.0)
    }

    /// The remainder of `scale·f`, and the scale, which is 1 except over Q.
    pub fn reduce_scaled<'d>(
        &self,
        mut f: Polynomial,
        divisors: impl Iterator<Item = &'d Polynomial> + Clone,
    ) -> Result<(Polynomial, Integer)> {
        let (mut settled, mut scale) = (0, Integer::ONE);
        while let Some(term) = f.terms().get(settled) {
            self.budget.check()?;
            let applicable = divisors.clone().filter(|g| g.lead().monomial.divides(&term.monomial));
            let chosen = match self.domain {
                Domain::Integers => applicable.min_by_key(|g| &g.lead().coefficient),
                _ => applicable.min_by_key(|g| g.terms().len()),
            };
            let Some(g) = chosen else {
                settled += 1;
                continue;
            };
            let (shift, lead) = (term.monomial.over(&g.lead().monomial), &g.lead().coefficient);
            let quotient = match self.quotient(&term.coefficient, lead) {
                Some(quotient) => quotient,
                None if self.domain == Domain::Integers => {
                    settled += 1;
                    let (quotient, remainder) = term.coefficient.div_mod_floor(lead);
                    if &remainder + &remainder > *lead { quotient + Integer::ONE } else { quotient }
                }
                None => {
                    let common = term.coefficient.gcd(lead) * Integer::from(lead.sign());
                    let (quotient, factor) = (&term.coefficient / &common, lead / &common);
                    f = self.scale(f, &factor);
                    scale *= &factor;
                    quotient
                }
            };
            if !quotient.is_zero() {
                f = self.add_multiple(f, &-quotient, &shift, g);
            }
        }
        Ok((f, scale))
    }

    /// Reduces the entries of a vector, all with the same scale.
    pub fn reduce_vector(&self, vector: &[Polynomial], divisors: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let reduce = |entry: &Polynomial| self.reduce_scaled(entry.clone(), divisors.iter());
        let reduced = vector.iter().map(reduce).collect::<Result<Vec<_>>>()?;
        let common = reduced.iter().fold(Integer::ONE, |common, (_, scale)| common.lcm(scale));
        Ok(reduced.into_iter().map(|(entry, scale)| self.scale(entry, &(&common / scale))).collect())
    }
}
