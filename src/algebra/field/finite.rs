//! The fields GF(q) with q below 2^64, whose elements are words.

use std::sync::Arc;

use super::{ExtensionField, Field, default_modulus, is_irreducible, prime_power};
use crate::algebra::Integer;
use crate::algebra::modular::{add_mod, inverse_mod, mul_mod};
use crate::budget::Budget;
use crate::error::{Error, Result};

/// Extension fields up to this order compute by logarithms.
const LARGEST_TABLE: u64 = 1 << 16;

/// GF(p^k). The elements are `0..q`: the number with the digits c0, c1, ... in base p, least first, stands
/// for c0 + c1·x + ... at a root x of the modulus. So `0..p` is the prime field. Cheap to clone.
#[derive(Clone)]
pub struct FiniteField {
    prime: u64,
    order: u64,
    /// `u64::MAX / prime`, for Barrett's reduction.
    reciprocal: u64,
    extension: Option<Arc<Extension>>,
}

struct Extension {
    polynomials: ExtensionField<FiniteField>,
    tables: Option<Logarithms>,
}

struct Logarithms {
    /// The powers of a generator, twice round, so that a sum of two logarithms needs no reduction.
    powers: Vec<u16>,
    logarithms: Vec<u16>,
}

impl FiniteField {
    /// GF(p). `prime` is trusted to be one.
    pub fn prime_field(prime: u64) -> FiniteField {
        FiniteField { prime, order: prime, reciprocal: u64::MAX / prime, extension: None }
    }

    /// GF(`order`) with the [`default_modulus`].
    pub fn new(order: u64, budget: &Budget) -> Result<FiniteField> {
        let Some((prime, degree)) = prime_power(&order.into(), budget)? else {
            return Err(Error::Invalid(format!("{order} is not a prime power, so no field has that size")));
        };
        let prime = prime.to_u64().expect("a divisor of a word");
        FiniteField::with_modulus(
            prime,
            default_modulus(&FiniteField::prime_field(prime), degree, budget)?,
            budget,
        )
    }

    /// GF(p)[x] modulo a monic polynomial, given by its residues with the constant term first.
    pub fn with_modulus(prime: u64, modulus: Vec<u64>, budget: &Budget) -> Result<FiniteField> {
        let base = FiniteField::prime_field(prime);
        if modulus.last() != Some(&1) || !is_irreducible(&base, &modulus, budget)? {
            return Err(Error::Invalid(format!("the modulus is not monic and irreducible over GF({prime})")));
        }
        let order = u32::try_from(modulus.len() - 1).ok().and_then(|degree| prime.checked_pow(degree));
        let order = order
            .ok_or_else(|| Error::Unsupported("this needs a field with fewer than 2^64 elements".into()))?;
        if order == prime {
            return Ok(base);
        }
        let polynomials = ExtensionField::new(base.clone(), modulus);
        let with_tables = |tables| {
            let extension = Some(Arc::new(Extension { polynomials: polynomials.clone(), tables }));
            FiniteField { order, extension, ..base }
        };
        let plain = with_tables(None);
        Ok(if order > LARGEST_TABLE { plain } else { with_tables(Some(plain.logarithms(budget)?)) })
    }

    fn logarithms(&self, budget: &Budget) -> Result<Logarithms> {
        let units = self.order - 1;
        let generates = |&candidate: &u64| {
            let mut divisors = (2..=units).filter(|&divisor| units.is_multiple_of(divisor));
            divisors.all(|divisor| self.pow(candidate, units / divisor) != 1)
        };
        let generator = (self.prime..self.order).find(generates).expect("the units are cyclic");
        let (mut powers, mut logarithms, mut power) = (Vec::new(), vec![0; self.order as usize], 1);
        for exponent in 0..units {
            budget.check()?;
            powers.push(power as u16);
            logarithms[power as usize] = exponent as u16;
            power = self.mul(&generator, &power);
        }
        powers.extend_from_within(..);
        Ok(Logarithms { powers, logarithms })
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    pub fn order(&self) -> u64 {
        self.order
    }

    pub fn degree(&self) -> usize {
        self.extension.as_ref().map_or(1, |extension| extension.polynomials.degree())
    }

    /// The modulus, constant term first. A prime field has none.
    pub fn modulus(&self) -> Option<&[u64]> {
        self.extension.as_ref().map(|extension| extension.polynomials.modulus())
    }

    /// The coefficients of `element` in the root of the modulus, constant term first, without trailing zeros.
    pub fn coefficients(&self, element: u64) -> Vec<u64> {
        let rests = std::iter::successors(Some(element), |rest| Some(rest / self.prime));
        rests.take_while(|&rest| rest > 0).map(|rest| rest % self.prime).collect()
    }

    /// The element with these coefficients: residues, no more of them than the degree.
    pub fn element(&self, coefficients: &[u64]) -> u64 {
        coefficients.iter().rev().fold(0, |high, digit| high * self.prime + digit)
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }

    /// A word modulo the prime.
    #[inline]
    fn reduce(&self, word: u64) -> u64 {
        let quotient = ((u128::from(word) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = word.wrapping_sub(quotient.wrapping_mul(self.prime));
        rest.min(rest.wrapping_sub(self.prime))
    }

    /// Combines two elements of an extension field coefficient by coefficient.
    fn digitwise(&self, mut a: u64, mut b: u64, combine: impl Fn(u64, u64) -> u64) -> u64 {
        let (mut result, mut place) = (0, 1);
        while a | b != 0 {
            result += place * combine(a % self.prime, b % self.prime);
            (a, b, place) = (a / self.prime, b / self.prime, place * self.prime);
        }
        result
    }

    /// Multiplication by a fixed residue of a prime below 2^63, without division (Shoup).
    #[inline]
    fn multiplier(&self, factor: u64) -> impl Fn(u64) -> u64 {
        let (prime, scaled) = (self.prime, ((u128::from(factor) << 64) / u128::from(self.prime)) as u64);
        move |word| {
            let quotient = ((u128::from(word) * u128::from(scaled)) >> 64) as u64;
            let rest = word.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(prime));
            rest.min(rest.wrapping_sub(prime))
        }
    }

    fn has_multipliers(&self) -> bool {
        self.extension.is_none() && (1 << 32..1 << 63).contains(&self.prime)
    }
}

impl Field for FiniteField {
    type Element = u64;

    fn characteristic(&self) -> Integer {
        self.prime.into()
    }

    fn integer(&self, value: &Integer) -> u64 {
        value.residue(self.prime)
    }

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        match self.extension {
            None => add_mod(a, b, self.prime),
            Some(_) if self.prime == 2 => a ^ b,
            Some(_) => self.digitwise(a, b, |a, b| add_mod(a, b, self.prime)),
        }
    }

    #[inline]
    fn neg(&self, &a: &u64) -> u64 {
        let opposite = |residue, _| if residue == 0 { 0 } else { self.prime - residue };
        match self.extension {
            None => opposite(a, 0),
            Some(_) if self.prime == 2 => a,
            Some(_) => self.digitwise(a, 0, opposite),
        }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        match self.extension.as_deref() {
            None if self.prime < 1 << 32 => self.reduce(a.wrapping_mul(b)),
            None => mul_mod(a, b, self.prime),
            Some(_) if a == 0 || b == 0 => 0,
            Some(Extension { tables: Some(Logarithms { powers, logarithms }), .. }) => {
                powers[usize::from(logarithms[a as usize]) + usize::from(logarithms[b as usize])].into()
            }
            Some(Extension { polynomials, .. }) => {
                self.element(&polynomials.mul(&self.coefficients(a), &self.coefficients(b)))
            }
        }
    }

    fn inv(&self, &a: &u64) -> u64 {
        assert!(a != 0, "zero has no inverse");
        match self.extension.as_deref() {
            None => inverse_mod(a, self.prime).expect("the modulus is prime"),
            Some(Extension { tables: Some(Logarithms { powers, logarithms }), .. }) => {
                powers[powers.len() / 2 - usize::from(logarithms[a as usize])].into()
            }
            Some(Extension { polynomials, .. }) => self.element(&polynomials.inv(&self.coefficients(a))),
        }
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u64], &factor: &u64, source: &[u64]) {
        let pairs = target.iter_mut().zip(source);
        if self.prime == 2 && factor == 1 {
            pairs.for_each(|(entry, other)| *entry ^= other);
        } else if self.order == self.prime && self.prime < 1 << 32 {
            pairs.for_each(|(entry, other)| {
                *entry = self.reduce(entry.wrapping_add(factor.wrapping_mul(*other)))
            });
        } else if self.has_multipliers() {
            let times_factor = self.multiplier(factor);
            pairs.for_each(|(entry, other)| *entry = add_mod(*entry, times_factor(*other), self.prime));
        } else {
            pairs.for_each(|(entry, other)| *entry = self.add(entry, &self.mul(&factor, other)));
        }
    }

    #[inline]
    fn scale(&self, target: &mut [u64], &factor: &u64) {
        if self.has_multipliers() {
            let times_factor = self.multiplier(factor);
            target.iter_mut().for_each(|entry| *entry = times_factor(*entry));
        } else {
            target.iter_mut().for_each(|entry| *entry = self.mul(entry, &factor));
        }
    }

    fn stride(&self) -> usize {
        if self.extension.is_some() && self.order > LARGEST_TABLE { 1 << 6 } else { 1 << 14 }
    }
}
