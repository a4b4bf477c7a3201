//! Arithmetic of the coefficients of a ring.
//!
//! A prime field that is too small to hold a good evaluation point is extended for a while. A coefficient
//! is then the number of an element of the extension, and a negative one stands for the opposite element.

use super::finite::finite_field;
use super::{Domain, Polynomial, Ring};
use crate::algebra::Integer;
use crate::algebra::field::{Field, FiniteField};
use crate::error::Result;

fn element(field: &FiniteField, coefficient: &Integer) -> u64 {
    let number = coefficient.abs().to_u64().expect("the number of an element");
    if coefficient.is_negative() { field.neg(&number) } else { number }
}

impl Ring<'_> {
    /// `sum + a·b`, in its standard form.
    #[inline]
    pub(super) fn mul_add(&self, a: &Integer, b: &Integer, sum: &Integer) -> Integer {
        #[inline(never)]
        fn in_extension(field: &FiniteField, [a, b, sum]: [&Integer; 3]) -> Integer {
            field.add(&field.mul(&element(field, a), &element(field, b)), &element(field, sum)).into()
        }
        match (self.domain, self.extension) {
            (Domain::Prime(_), Some(field)) => in_extension(field, [a, b, sum]),
            (Domain::Prime(p), None) => (a * b + sum).residue(p).into(),
            _ => a * b + sum,
        }
    }

    #[inline]
    pub(super) fn times(&self, a: &Integer, b: &Integer) -> Integer {
        self.mul_add(a, b, &Integer::ZERO)
    }

    /// The quotient of two coefficients, which over Z and Q must be an integer.
    pub fn quotient(&self, dividend: &Integer, divisor: &Integer) -> Option<Integer> {
        match (self.domain, self.extension) {
            _ if divisor.is_one() => Some(dividend.clone()),
            (_, Some(field)) => Some(self.times(dividend, &field.inv(&element(field, divisor)).into())),
            (Domain::Prime(p), _) => Some(self.times(dividend, &divisor.extended_gcd(&p.into()).1)),
            _ => divisor.divides(dividend).then(|| dividend / divisor),
        }
    }

    /// The field of the coefficients, if it is finite.
    pub(super) fn finite_field(&self) -> Option<FiniteField> {
        let Domain::Prime(prime) = self.domain else { return None };
        Some(self.extension.cloned().unwrap_or_else(|| FiniteField::prime_field(prime)))
    }

    /// An extension in which half of all points avoid a discriminant of a polynomial of this total
    /// degree, or `None` if the coefficients are enough.
    pub(super) fn needed_extension(&self, degree: u32) -> Result<Option<FiniteField>> {
        let (Domain::Prime(prime), None) = (self.domain, self.extension) else { return Ok(None) };
        let exponent = (4 * u64::from(degree).pow(2)).ilog(prime) + 1;
        (exponent > 1).then(|| finite_field(prime.pow(exponent), self.budget)).transpose()
    }

    /// Values for `variables`: zeros at first, and with further attempts from a wider range.
    pub(super) fn trial_point(
        &self,
        variables: &[usize],
        attempt: i64,
        rng: &mut fastrand::Rng,
    ) -> Vec<(usize, Integer)> {
        let reach = self.extension.map_or(attempt, |field| (attempt * attempt).min(field.order() as i64 - 1));
        variables.iter().map(|&variable| (variable, rng.i64(-reach..=reach).into())).collect()
    }

    /// [`Polynomial::specialize`] in a field that is this ring's extension, if it has one.
    pub(super) fn image(
        &self,
        f: &Polynomial,
        field: &FiniteField,
        point: &[u64],
        variable: usize,
    ) -> Vec<u64> {
        match self.extension {
            Some(_) => f.specialize_by(field, point, variable, |coefficient| element(field, coefficient)),
            None => f.specialize(field, point, variable),
        }
    }
}
