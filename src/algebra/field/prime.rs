//! The prime fields that do not fit a word: Q, and GF(p) for any p.

use super::Field;
use crate::algebra::{Integer, Rational, is_prime};
use crate::budget::Budget;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn integer(&self, value: &Integer) -> Rational {
        Rational::new_raw(value.clone(), Integer::ONE)
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.numer().is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        if a.denom().is_one() && b.denom().is_one() { self.integer(&(a.numer() + b.numer())) } else { a + b }
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if a.denom().is_one() && b.denom().is_one() { self.integer(&(a.numer() * b.numer())) } else { a * b }
    }

    fn inv(&self, a: &Rational) -> Rational {
        a.recip()
    }
}

/// The residues `0..p` of a prime of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LargePrimeField(pub Integer);

impl Field for LargePrimeField {
    type Element = Integer;

    fn characteristic(&self) -> Integer {
        self.0.clone()
    }

    fn integer(&self, value: &Integer) -> Integer {
        value.mod_floor(&self.0)
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn neg(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::ZERO } else { &self.0 - a }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % &self.0
    }

    fn inv(&self, a: &Integer) -> Integer {
        self.integer(&a.extended_gcd(&self.0).1)
    }
}

/// The prime p and the exponent k with `order` = p^k, if there are any. Never factors `order`.
pub fn prime_power(order: &Integer, budget: &Budget) -> Result<Option<(Integer, usize)>> {
    if *order <= Integer::ONE {
        return Ok(None);
    }
    let (mut base, mut degree, mut exponent) = (order.clone(), 1, 2);
    if let Some(divisor) = (2..1024).find(|&divisor| order.residue(divisor) == 0) {
        let prime = Integer::from(divisor);
        while base != prime && base.residue(divisor) == 0 {
            budget.check()?;
            (base, degree) = (base / &prime, degree + 1);
        }
        return Ok((base == prime).then_some((prime, degree)));
    }
    // Every prime factor now has more than ten bits, which bounds the exponent.
    while 10 * u64::from(exponent) <= base.bits() {
        budget.check()?;
        let root = Integer::from(base.as_big().nth_root(exponent));
        if root.pow(exponent) == base {
            (base, degree) = (root, degree * exponent as usize);
        } else {
            exponent += 1;
        }
    }
    Ok(is_prime(&base, budget)?.then_some((base, degree)))
}
