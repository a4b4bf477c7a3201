//! Primality and factoring.

mod curves;
mod factor;
mod jacobi_sums;

pub use factor::{factor, factor_word};

use num_bigint::BigUint;
use num_traits::One;

use super::Integer;
use super::modular::{mul_mod, pow_mod};
use crate::budget::Budget;
use crate::error::Result;

/// No composite below 2^81 is a strong probable prime to all these bases (Sorenson and Webster).
const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const BASES_DECIDE_BITS: u64 = 81;

pub fn is_word_prime(n: u64) -> bool {
    if let Some(&divisor) = BASES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    if n < 43 * 43 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    // The least composite that passes the first four bases is 3,215,031,751.
    BASES[..if n < 1 << 31 { 4 } else { 12 }].iter().all(|&base| {
        let first = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Whether `n` is a prime. Both answers are proved.
pub fn is_prime(n: &Integer, budget: &Budget) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    if n.is_negative() || BASES.iter().any(|&prime| n.residue(prime) == 0) {
        return Ok(false);
    }
    let big = n.as_big();
    for base in BASES {
        if !is_strong_probable_prime(big.magnitude(), base, budget)? {
            return Ok(false);
        }
    }
    Ok(n.bits() <= BASES_DECIDE_BITS || jacobi_sums::proves_prime(big.magnitude(), budget)?)
}

fn is_strong_probable_prime(n: &BigUint, base: u64, budget: &Budget) -> Result<bool> {
    let minus_one = n - 1_u8;
    let twos = minus_one.trailing_zeros().expect("n is above 1");
    let mut x = power(&base.into(), &(&minus_one >> twos), n, budget)?;
    if x.is_one() {
        return Ok(true);
    }
    for _ in 0..twos {
        budget.check()?;
        if x == minus_one {
            return Ok(true);
        }
        x = &x * &x % n;
    }
    Ok(false)
}

/// A modular power that can be interrupted.
fn power(base: &BigUint, exponent: &BigUint, modulus: &BigUint, budget: &Budget) -> Result<BigUint> {
    if modulus.bits() <= 2048 {
        return budget.check().map(|()| base.modpow(exponent, modulus));
    }
    (0..exponent.bits()).rev().try_fold(BigUint::one(), |x, bit| {
        budget.check()?;
        let square = &x * &x % modulus;
        Ok(if exponent.bit(bit) { square * base % modulus } else { square })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_agree_with_trial_division() {
        for n in 0..20_000_u64 {
            assert_eq!(is_word_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        let least_for_their_bases =
            ["3215031751", "3825123056546413051", "318665857834031151167461", "3317044064679887385961981"];
        for text in least_for_their_bases {
            assert_eq!(is_prime(&text.parse().unwrap(), &Budget::default()), Ok(false), "{text}");
        }
    }

    #[test]
    fn mersenne_numbers() {
        let is_mersenne =
            |&e: &u32| is_prime(&(Integer::from(2).pow(e) - Integer::ONE), &Budget::default()).unwrap();
        assert_eq!(
            (2..130).filter(is_mersenne).collect::<Vec<_>>(),
            [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]
        );
    }
}
