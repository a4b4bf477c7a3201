//! Lifts a factorization of the image of a polynomial at a point to all its variables.

use super::{Domain, Polynomial, Ring};
use crate::algebra::Integer;
use crate::error::Result;

impl Ring<'_> {
    /// The irreducible factors of `f`, which has no content in `main`, from those of its image at
    /// `point`. The image must be squarefree and of the same degree.
    pub(super) fn lift_factors(
        &self,
        f: &Polynomial,
        main: usize,
        point: &[(usize, Integer)],
        images: Vec<Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let factors = self.recombine(self.shift(f, point, 1)?, images, |rest, chosen, others| {
            let images = [self.product(chosen.iter().copied())?, self.product(others.iter().copied())?];
            self.lift_pair(rest, main, images)
        })?;
        factors.iter().map(|factor| Ok(self.primitive(self.shift(factor, point, -1)?))).collect()
    }

    /// `f` with `sign` times `point` added to its variables.
    pub(super) fn shift(&self, f: &Polynomial, point: &[(usize, Integer)], sign: i8) -> Result<Polynomial> {
        point.iter().filter(|(_, value)| !value.is_zero()).try_fold(f.clone(), |f, (variable, value)| {
            let shifted = self.dense(*variable, [value * Integer::from(sign), Integer::ONE]);
            self.substitute(&f, *variable, (&shifted, &Polynomial::one()), f.degree_in(*variable))
        })
    }

    /// The factor of `f` that is `images[0]` at the origin, if there is one with the coprime `images[1]` as
    /// cofactor.
    ///
    /// Both factors are made to lead with the leading coefficient of `f`. True factors then have
    /// integer coefficients, and are found degree by degree in the other variables.
    pub(super) fn lift_pair(
        &self,
        f: &Polynomial,
        main: usize,
        images: [Polynomial; 2],
    ) -> Result<Option<Polynomial>> {
        let lead = f.coefficients_in(main).pop().expect("one for each power");
        let at_origin = lead.constant_term();
        let rescale = |image: Polynomial| {
            let factor = self.quotient(&at_origin, &image.lead().coefficient).expect("Gauss's lemma");
            self.scale(image, &factor)
        };
        let [u0, v0] = images.map(rescale);
        let excess = self.sub(lead.clone(), &self.constant(at_origin.clone()));
        let impose = |image: &Polynomial| {
            self.add_multiple(image.clone(), &Integer::ONE, &image.lead().monomial, &excess)
        };
        let (mut u, mut v) = (impose(&u0), impose(&v0));
        let (inverse, denominator) = self.inverse_modulo(&v0, &u0)?;
        let weight = |term: &super::Term| term.monomial.degree() - term.monomial.exponent(main);
        let mut error = self.add_product(self.mul(f, &lead)?, true, &u, &v)?;
        while let Some(lowest) = error.terms().iter().map(weight).min() {
            if lowest > f.degree() {
                return Ok(None);
            }
            let part = self.collect(error.terms().iter().filter(|term| weight(term) == lowest).cloned());
            let (numerator, scale) =
                self.over_fractions().reduce_scaled(self.mul(&part, &inverse)?, [&u0].into_iter())?;
            let Some(du) = self.divide(&numerator, &self.constant(scale * &denominator))? else {
                return Ok(None);
            };
            let Some(dv) = self.divide(&self.add_product(part, true, &du, &v0)?, &u0)? else {
                return Ok(None);
            };
            error = self.add_product(error, true, &du, &v)?;
            u = self.add(u, &du);
            error = self.add_product(error, true, &dv, &u)?;
            v = self.add(v, &dv);
        }
        Ok(Some(self.split_content(&u, main)?.1))
    }

    /// A polynomial and a constant whose quotient inverts `f` modulo `modulus`; both in one variable.
    pub fn inverse_modulo(&self, f: &Polynomial, modulus: &Polynomial) -> Result<(Polynomial, Integer)> {
        // Each remainder is its cofactor times `f`, modulo `modulus`.
        let (mut earlier, mut later) =
            ((modulus.clone(), Polynomial::zero()), (f.clone(), Polynomial::one()));
        while !later.0.is_constant() {
            let (remainder, scale) =
                self.over_fractions().reduce_scaled(earlier.0.clone(), [&later.0].into_iter())?;
            let quotient =
                self.divide_exactly(&self.sub(self.scale(earlier.0, &scale), &remainder), &later.0)?;
            let cofactor = self.add_product(self.scale(earlier.1, &scale), true, &quotient, &later.1)?;
            let common = match self.domain {
                Domain::Prime(_) => Polynomial::one(),
                _ => self.constant(remainder.content().gcd(&cofactor.content())),
            };
            let next = (self.divide_exactly(&remainder, &common)?, self.divide_exactly(&cofactor, &common)?);
            earlier = std::mem::replace(&mut later, next);
        }
        Ok((later.1, later.0.constant_term()))
    }
}
