//! Factoring: trial division, Pollard's rho method in a word, and elliptic curves above.

use std::collections::BTreeMap;

use super::{curves, is_prime, is_word_prime};
use crate::algebra::modular::{add_mod, mul_mod};
use crate::algebra::{Integer, word_gcd};
use crate::budget::Budget;
use crate::error::Result;

/// Trial division of a long number goes up to 2 to this power.
const TRIAL_BITS: u64 = 14;

/// The primes that divide `n`, ascending, with their exponents. `n` must not be zero; its sign is ignored.
///
/// Every factor is proved prime. The time follows the second largest one.
pub fn factor(n: &Integer, budget: &Budget) -> Result<Vec<(Integer, u32)>> {
    assert!(!n.is_zero(), "zero has no factorisation");
    let mut rest = n.abs();
    let mut primes = BTreeMap::<Integer, u32>::new();
    for divisor in (2..1 << TRIAL_BITS).filter(|&divisor| is_word_prime(divisor)) {
        if rest.to_u64().is_some() {
            break;
        }
        while budget.check().map(|()| rest.residue(divisor) == 0)? {
            rest /= Integer::from(divisor);
            *primes.entry(divisor.into()).or_default() += 1;
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((number, exponent)) = pending.pop() {
        if let Some(word) = number.to_u64() {
            for (prime, power) in factor_word(word) {
                *primes.entry(prime.into()).or_default() += power * exponent;
            }
        } else if let Some((root, power)) = perfect_power(&number, budget)? {
            pending.push((root, power * exponent));
        } else if is_prime(&number, budget)? {
            *primes.entry(number).or_default() += exponent;
        } else {
            let divisor = curves::proper_divisor(&number, budget)?;
            let (mut cofactor, mut power) = (number, 0);
            while budget.check().map(|()| divisor.divides(&cofactor))? {
                (cofactor, power) = (cofactor / &divisor, power + 1);
            }
            pending.extend([(cofactor, exponent), (divisor, power * exponent)]);
        }
    }
    Ok(primes.into_iter().collect())
}

/// [`factor`] for a positive word, in a few milliseconds at most.
pub fn factor_word(mut n: u64) -> Vec<(u64, u32)> {
    assert!(n > 0, "zero has no factorisation");
    let mut primes = Vec::new();
    for divisor in std::iter::once(2).chain((3..256).step_by(2)) {
        if divisor * divisor > n {
            break;
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
            primes.push(divisor);
        }
    }
    let mut pending = vec![n];
    while let Some(number) = pending.pop() {
        if is_word_prime(number) {
            primes.push(number);
        } else if number > 1 {
            let divisor = (1..).find_map(|shift| rho(number, shift)).expect("an endless search");
            pending.extend([divisor, number / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(u64::eq).map(|run| (run[0], run.len() as u32)).collect()
}

/// A proper divisor of a composite `n` from the cycle of `x² + shift`, found by Brent's method.
fn rho(n: u64, shift: u64) -> Option<u64> {
    const BATCH: usize = 64;
    let next = |x: u64| add_mod(mul_mod(x, x, n), shift % n, n);
    let (mut x, mut batches) = (2, 1_u64);
    loop {
        let anchor = x;
        for _ in 0..batches {
            let differences: [u64; BATCH] = std::array::from_fn(|_| {
                x = next(x);
                x.abs_diff(anchor)
            });
            if word_gcd(differences.iter().fold(1, |product, &d| mul_mod(product, d, n)), n) > 1 {
                return differences.iter().map(|&d| word_gcd(d, n)).find(|&gcd| 1 < gcd && gcd < n);
            }
        }
        batches *= 2;
    }
}

/// A root and its exponent, for a number that trial division left.
fn perfect_power(n: &Integer, budget: &Budget) -> Result<Option<(Integer, u32)>> {
    for exponent in (2..=n.bits() / TRIAL_BITS).filter(|&exponent| is_word_prime(exponent)) {
        budget.check()?;
        // Modulo a prime 1 + k·exponent, the k-th power of an exponent-th power is 0 or 1.
        let mut moduli =
            (1..).map(|k| (k, 1 + k * exponent)).filter(|&(_, prime)| is_word_prime(prime)).take(8);
        if moduli.all(|(k, prime)| crate::algebra::modular::pow_mod(n.residue(prime), k, prime) <= 1) {
            let root = Integer::from(n.as_big().nth_root(exponent as u32));
            if root.pow(exponent as u32) == *n {
                return Ok(Some((root, exponent as u32)));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_the_products_of_their_prime_factors() {
        let mut rng = fastrand::Rng::with_seed(12);
        let squares = [257 * 257, 65_537 * 65_537, 4_294_967_291 * 4_294_967_291, u64::MAX];
        for n in (1..3000).chain(squares).chain((0..100).map(|_| rng.u64(1..))) {
            let factors = factor_word(n);
            assert!(factors.iter().all(|&(prime, _)| is_word_prime(prime)));
            assert_eq!(factors.iter().map(|&(prime, power)| prime.pow(power)).product::<u64>(), n);
        }
    }

    #[test]
    fn long_numbers_split_into_the_primes_they_were_made_of() {
        let products: [&[(u128, u32)]; 4] = [
            &[(2, 70), (3, 1), (16_411, 2), ((1 << 61) - 1, 3)],
            &[(16_411, 1), (16_417, 1), (16_421, 1), (16_427, 1), (16_433, 1), (16_447, 1)],
            &[(2_147_483_647, 2), (1_000_000_000_039, 1), ((1 << 89) - 1, 1)],
            &[((1 << 107) - 1, 6)],
        ];
        for product in products {
            let expected: Vec<(Integer, u32)> =
                product.iter().map(|&(prime, power)| (prime.into(), power)).collect();
            let n: Integer = expected.iter().map(|(prime, power)| prime.pow(*power)).product();
            assert_eq!(factor(&-n, &Budget::default()), Ok(expected));
        }
    }
}
