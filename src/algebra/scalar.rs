//! One algorithm for two number types: checked machine words first, and [`Integer`] after an overflow.

use std::fmt::Debug;
use std::hash::Hash;

use super::Integer;
use super::integer::word_bezout;
use crate::error::{Error, Result};

/// A result did not fit in a machine word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow;

/// Why a computation over a [`Scalar`] ended early.
#[derive(Debug)]
pub enum Halt {
    Overflow,
    Failed(Error),
}

impl From<Overflow> for Halt {
    fn from(_: Overflow) -> Halt {
        Halt::Overflow
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Failed(error)
    }
}

/// The outcome of an attempt in words: `None` after an overflow.
pub fn unless_overflow<T>(outcome: Result<T, Halt>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Overflow) => Ok(None),
        Err(Halt::Failed(error)) => Err(error),
    }
}

/// The outcome of a computation over [`Integer`], which cannot overflow.
pub fn without_overflow<T>(outcome: Result<T, Halt>) -> Result<T> {
    unless_overflow(outcome)?.ok_or_else(|| Error::Internal("an unbounded integer overflowed".into()))
}

/// An integer type whose operations report overflow.
pub trait Scalar: Clone + Ord + Hash + Debug + Send + Sync + 'static {
    const ZERO: Self;
    const ONE: Self;

    fn from_integer(value: &Integer) -> Result<Self, Overflow>;
    fn to_integer(&self) -> Integer;
    fn plus(&self, other: &Self) -> Result<Self, Overflow>;
    fn minus(&self, other: &Self) -> Result<Self, Overflow>;
    fn times(&self, other: &Self) -> Result<Self, Overflow>;
    /// The quotient rounded down, for a positive divisor.
    fn quotient(&self, divisor: &Self) -> Self;
    /// The residue in `0..modulus`, for a positive modulus.
    fn modulo(&self, modulus: &Self) -> Self;
    /// `(g, s, t)` with `g = gcd = s·self + t·other`, for non-negative operands.
    fn bezout(&self, other: &Self) -> (Self, Self, Self);
    /// Whether the absolute value is below that of `other`.
    fn is_shorter(&self, other: &Self) -> bool;

    #[inline]
    fn negated(&self) -> Result<Self, Overflow> {
        Self::ZERO.minus(self)
    }

    /// Subtracts `a·b`.
    #[inline]
    fn subtract_product(&mut self, a: &Self, b: &Self) -> Result<(), Overflow> {
        *self = self.minus(&a.times(b)?)?;
        Ok(())
    }

    /// The nearest quotient, for a positive divisor.
    #[inline]
    fn nearest_quotient(&self, divisor: &Self) -> Result<Self, Overflow> {
        let half = divisor.quotient(&Self::ONE.plus(&Self::ONE)?);
        Ok(self.plus(&half)?.quotient(divisor))
    }
}

impl Scalar for i64 {
    const ZERO: i64 = 0;
    const ONE: i64 = 1;

    #[inline]
    fn from_integer(value: &Integer) -> Result<i64, Overflow> {
        value.to_i64().ok_or(Overflow)
    }

    #[inline]
    fn to_integer(&self) -> Integer {
        (*self).into()
    }

    #[inline]
    fn plus(&self, other: &i64) -> Result<i64, Overflow> {
        self.checked_add(*other).ok_or(Overflow)
    }

    #[inline]
    fn minus(&self, other: &i64) -> Result<i64, Overflow> {
        self.checked_sub(*other).ok_or(Overflow)
    }

    #[inline]
    fn times(&self, other: &i64) -> Result<i64, Overflow> {
        self.checked_mul(*other).ok_or(Overflow)
    }

    #[inline]
    fn quotient(&self, divisor: &i64) -> i64 {
        if *divisor == 1 { *self } else { self.div_euclid(*divisor) }
    }

    #[inline]
    fn modulo(&self, modulus: &i64) -> i64 {
        self.rem_euclid(*modulus)
    }

    #[inline]
    fn bezout(&self, other: &i64) -> (i64, i64, i64) {
        word_bezout(*self, *other)
    }

    #[inline]
    fn is_shorter(&self, other: &i64) -> bool {
        self.unsigned_abs() < other.unsigned_abs()
    }
}

impl Scalar for Integer {
    const ZERO: Integer = Integer::ZERO;
    const ONE: Integer = Integer::ONE;

    fn from_integer(value: &Integer) -> Result<Integer, Overflow> {
        Ok(value.clone())
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn plus(&self, other: &Integer) -> Result<Integer, Overflow> {
        Ok(self + other)
    }

    fn minus(&self, other: &Integer) -> Result<Integer, Overflow> {
        Ok(self - other)
    }

    fn times(&self, other: &Integer) -> Result<Integer, Overflow> {
        Ok(self * other)
    }

    fn quotient(&self, divisor: &Integer) -> Integer {
        if divisor.is_one() { self.clone() } else { self.div_floor(divisor) }
    }

    fn modulo(&self, modulus: &Integer) -> Integer {
        self.mod_floor(modulus)
    }

    fn bezout(&self, other: &Integer) -> (Integer, Integer, Integer) {
        self.extended_gcd(other)
    }

    fn is_shorter(&self, other: &Integer) -> bool {
        self.bits().cmp(&other.bits()).then_with(|| self.abs().cmp(&other.abs())).is_lt()
    }

    fn subtract_product(&mut self, a: &Integer, b: &Integer) -> Result<(), Overflow> {
        *self -= a * b;
        Ok(())
    }
}
