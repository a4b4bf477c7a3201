//! Greatest common divisors: binary in a word, Lehmer's method above.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Integer, Repr};
use crate::budget::Budget;
use crate::error::Result;

impl Integer {
    /// The non-negative greatest common divisor.
    #[inline]
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Repr::Small(word), _) if *word != 0 => {
                word_gcd(word.unsigned_abs(), other.residue(word.unsigned_abs())).into()
            }
            _ => lehmer(self, other, false, None).expect("only a budget stops it").0,
        }
    }

    /// [`Integer::gcd`] for operands so long that the quadratic time must be interruptible.
    pub fn gcd_within(&self, other: &Integer, budget: &Budget) -> Result<Integer> {
        if self.bits().min(other.bits()) < 64 {
            return Ok(self.gcd(other));
        }
        Ok(lehmer(self, other, false, Some(budget))?.0)
    }

    /// `(g, s, t)` with `g = gcd = s·self + t·other`, and the small cofactors of Euclid's algorithm.
    pub fn extended_gcd(&self, other: &Integer) -> (Integer, Integer, Integer) {
        bezout(self, other, None).expect("only a budget stops it")
    }

    /// [`Integer::extended_gcd`], interruptible.
    pub fn extended_gcd_within(
        &self,
        other: &Integer,
        budget: &Budget,
    ) -> Result<(Integer, Integer, Integer)> {
        bezout(self, other, Some(budget))
    }

    /// The inverse in `0..modulus`, if there is one. `modulus` must be positive.
    pub fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        let (gcd, inverse, _) = self.extended_gcd(modulus);
        gcd.is_one().then(|| inverse.mod_floor(modulus))
    }
}

/// The greatest common divisor of two words.
#[inline]
pub fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// `(g, s, t)` with `g = s·a + t·b`, for non-negative words. The cofactors are at most the operands.
#[inline]
pub fn word_bezout(a: i64, b: i64) -> (i64, i64, i64) {
    let (mut upper, mut lower) = ((a, 1, 0), (b, 0, 1));
    while lower.0 != 0 {
        let quotient = upper.0 / lower.0;
        let next = (upper.0 % lower.0, upper.1 - quotient * lower.1, upper.2 - quotient * lower.2);
        (upper, lower) = (lower, next);
    }
    upper
}

fn bezout(a: &Integer, b: &Integer, budget: Option<&Budget>) -> Result<(Integer, Integer, Integer)> {
    let magnitude = |x: &Integer| x.to_i64()?.checked_abs();
    if let (Some(x), Some(y)) = (magnitude(a), magnitude(b)) {
        let (gcd, s, t) = word_bezout(x, y);
        return Ok((gcd.into(), (s * a.sign()).into(), (t * b.sign()).into()));
    }
    let (gcd, s) = lehmer(a, b, true, budget)?;
    let s = if a.is_negative() { -s } else { s };
    let t = if b.is_zero() { Integer::ZERO } else { (&gcd - &s * a) / b };
    Ok((gcd, s, t))
}

/// The gcd and, if `with_cofactor`, the coefficient of `|a|` in it. One pass over the digits does
/// all the steps of Euclid's algorithm that the leading 126 bits determine.
fn lehmer(
    a: &Integer,
    b: &Integer,
    with_cofactor: bool,
    budget: Option<&Budget>,
) -> Result<(Integer, Integer)> {
    let mut remainders = [a.as_big().abs(), b.as_big().abs()];
    let mut cofactors = [BigInt::from(u8::from(with_cofactor)), BigInt::ZERO];
    if remainders[0] < remainders[1] {
        remainders.reverse();
        cofactors.reverse();
    }
    while !remainders[1].is_zero() {
        budget.map_or(Ok(()), Budget::check)?;
        let shift = remainders[0].bits().saturating_sub(126);
        let [x, y] = remainders.each_ref().map(|x| (x >> shift).to_u128().expect("126 bits"));
        if let Some(steps) = certain_steps(x, y) {
            let apply = |[x, y]: &[BigInt; 2]| steps.map(|[p, q]| x * p + y * q);
            (remainders, cofactors) = (apply(&remainders), apply(&cofactors));
        } else {
            let (quotient, remainder) = num_integer::Integer::div_rem(&remainders[0], &remainders[1]);
            remainders[0] = remainder;
            cofactors[0] -= quotient * &cofactors[1];
            remainders.reverse();
            cofactors.reverse();
        }
    }
    let ([gcd, _], [cofactor, _]) = (remainders, cofactors);
    Ok((gcd.into(), cofactor.into()))
}

/// The matrix of the division steps shared by all pairs with leading parts `x ≥ y`, by Jebelean's
/// condition; `None` if there is no such step.
fn certain_steps(mut x: u128, mut y: u128) -> Option<[[i64; 2]; 2]> {
    let (mut upper, mut lower, mut steps) = ([1, 0], [0, 1], 0);
    while y != 0 {
        let quotient = x / y;
        let remainder = x - quotient * y;
        let next = [upper[0] + quotient * lower[0], upper[1] + quotient * lower[1]];
        if remainder < next[1] || y - remainder < next[1] + lower[1] {
            break;
        }
        (x, y, upper, lower, steps) = (y, remainder, lower, next, steps + 1);
    }
    // A cofactor is below its remainder, and their product below 2^126.
    let signed = |[p, q]: [u128; 2], sign: i64| [sign * p as i64, -sign * q as i64];
    let sign = if steps % 2 == 0 { 1 } else { -1 };
    (steps > 0).then(|| [signed(upper, sign), signed(lower, -sign)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::samples::random_integer;

    #[test]
    fn long_operands_agree_with_the_binary_algorithm() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let [common, a, b] = [100, 500, 500].map(|most| {
                let bits = rng.u32(..most);
                random_integer(&mut rng, bits)
            });
            let (a, b) = (a * &common, b * &common);
            let (gcd, s, t) = a.extended_gcd(&b);
            assert_eq!(gcd, num_integer::Integer::gcd(&*a.as_big(), &b.as_big()).into());
            assert_eq!((a.gcd(&b), &s * &a + t * &b), (gcd.clone(), gcd));
            assert!(s.abs() <= b.abs().max(Integer::ONE));
        }
    }
}
