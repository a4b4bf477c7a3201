//! Factoring in one variable over Z: factor modulo a prime, lift, and recombine (Zassenhaus).

use super::factor::rule_out_degrees;
use super::finite::{irreducible_factors, is_squarefree};
use super::{Domain, Monomial, Polynomial, Ring, Term};
use crate::algebra::Integer;
use crate::algebra::field::FiniteField;
use crate::algebra::field::univariate::{div_rem, inv_mod, mul_mod};
use crate::algebra::is_word_prime;
use crate::budget::Budget;
use crate::error::Result;

/// The primitive irreducible factors of positive degree, with their multiplicities, of the non-zero
/// polynomial with these coefficients. Constant terms come first.
pub fn factor_over_integers(coefficients: &[Integer], budget: &Budget) -> Result<Vec<(Vec<Integer>, u32)>> {
    let ring = Ring::new(Domain::Integers, budget);
    let factors = ring.factor(&ring.dense(0, coefficients.iter().cloned()))?;
    Ok(factors
        .into_iter()
        .map(|(factor, multiplicity)| (factor.dense_coefficients(0), multiplicity))
        .collect())
}

impl Ring<'_> {
    /// The irreducible factors over Z of a squarefree primitive `f` in one variable.
    pub(super) fn zassenhaus(&self, f: Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
        let Some((field, images)) = self.fewest_images(&f, variable)? else { return Ok(vec![f]) };
        let lift = |image: &[u64]| self.dense(variable, image.iter().map(|&residue| residue.into()));
        let reduce = |h: &Polynomial| h.specialize(&field, &[], variable);
        let mut cofactors = Vec::new();
        for image in &images {
            let others = div_rem(&field, reduce(&f), image, self.budget)?.0;
            cofactors.push(inv_mod(
                &field,
                &div_rem(&field, others, image, self.budget)?.1,
                image,
                self.budget,
            )?);
        }
        // Mignotte's bound on twice the coefficients of a factor that leads as `f` does.
        let largest = f.terms().iter().map(|term| term.coefficient.bits()).max().unwrap_or(0);
        let bits = largest + u64::from(f.degree() + f.degree().ilog2()) + 3;
        let (prime, lead) = (Integer::from(field.prime()), self.constant(f.lead().coefficient.clone()));
        let (mut lifted, mut modulus): (Vec<_>, _) =
            (images.iter().map(|image| lift(image)).collect(), prime.clone());
        while modulus.bits() <= bits {
            let error = self.add_product(f.clone(), true, &lead, &self.product(&lifted)?)?;
            let error = reduce(&self.divide_exactly(&error, &self.constant(modulus.clone()))?);
            for ((factor, image), cofactor) in lifted.iter_mut().zip(&images).zip(&cofactors) {
                let correction = lift(&mul_mod(&field, &error, cofactor, image, self.budget)?);
                *factor = self.add_multiple(std::mem::take(factor), &modulus, &Monomial::ONE, &correction);
            }
            modulus *= &prime;
        }
        let half = &modulus / Integer::from(2);
        let symmetric = |value: Integer| (value + &half).mod_floor(&modulus) - &half;
        self.recombine(f, lifted, |rest, chosen, _| {
            let constant = |h: &Polynomial| h.constant_term();
            let lead = &rest.lead().coefficient;
            let last = chosen.iter().fold(lead.clone(), |product, h| symmetric(product * constant(h)));
            if !last.divides(&(lead * constant(rest))) {
                return Ok(None);
            }
            let terms = self.product(chosen.iter().copied())?.terms.into_iter();
            Ok(Some(
                self.collect(
                    terms.map(|term| Term { coefficient: symmetric(term.coefficient * lead), ..term }),
                ),
            ))
        })
    }

    /// The factors modulo the best of a few primes, or `None` if their degrees show `f` irreducible.
    fn fewest_images(&self, f: &Polynomial, variable: usize) -> Result<Option<(FiniteField, Vec<Vec<u64>>)>> {
        let degree = f.degree() as usize;
        let (mut possible, mut tried) = (vec![true; degree + 1], Vec::new());
        for field in (3..).filter(|&n| is_word_prime(n)).map(FiniteField::prime_field) {
            self.budget.check()?;
            let image = f.specialize(&field, &[], variable);
            if image.len() <= degree || !is_squarefree(&field, &image, self.budget)? {
                continue;
            }
            let images = irreducible_factors(&field, &image, self.budget)?;
            if rule_out_degrees(&mut possible, &images) {
                return Ok(None);
            }
            tried.push((field, images));
            if tried.len() >= degree.min(7) {
                break;
            }
        }
        Ok(tried.into_iter().min_by_key(|(_, images)| images.len()))
    }
}
