//! The Jacobi sum test of Adleman, Pomerance, Rumely, Cohen and Lenstra: a proof of primality.
//!
//! Let `e(t)` be the largest modulus whose unit group has exponent dividing `t`, and `e(t)² > n`. If a
//! power of a Jacobi sum is a root of unity for every prime `q | e(t)` and every prime power exactly
//! dividing `q − 1`, and each prime `p | t` has a witness of the condition `L_p`, then every divisor
//! of `n` is a power of `n` modulo `e(t)`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

use super::{factor_word, is_word_prime, power};
use crate::algebra::modular::pow_mod;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits::Limit;

/// Exponents `t` with many divisors. The last serves numbers of thousands of digits.
const EXPONENTS: [u64; 16] = [
    60,
    180,
    720,
    1260,
    2520,
    5040,
    15_120,
    55_440,
    110_880,
    720_720,
    1_441_440,
    4_324_320,
    24_504_480,
    73_513_440,
    367_567_200,
    1_396_755_360,
];

/// Whether `n`, which is odd and above 2^64, is a prime.
pub fn proves_prime(n: &BigUint, budget: &Budget) -> Result<bool> {
    let Some((exponent, conductors, modulus)) = EXPONENTS.into_iter().find_map(|t| parameters(t, n)) else {
        return Err(budget
            .limits()
            .refuse(Limit::MemoryBytes, "the tables that prove a prime of this length"));
    };
    if !(&modulus * exponent).gcd(n).is_one() || n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let residue = |modulus: u64| (n % modulus).to_u64().expect("a residue");
    let mut unwitnessed: Vec<u64> = factor_word(exponent).into_iter().map(|(p, _)| p).collect();
    unwitnessed.retain(|&p| p == 2 || pow_mod(residue(p * p), p - 1, p * p) == 1);
    // After the conductors that the proof needs, any others may supply the missing witnesses.
    let spare = (3..).filter(|q| is_word_prime(*q) && !conductors.contains(q));
    for (index, q) in conductors.iter().copied().chain(spare).enumerate() {
        let needed = index < conductors.len();
        if !needed && unwitnessed.is_empty() {
            break;
        }
        if residue(q) == 0 {
            return Ok(false);
        }
        budget.progress("proving a prime", index as u64, conductors.len() as u64);
        let mut orders = factor_word(q - 1);
        orders.retain(|&(p, k)| needed || unwitnessed.contains(&p) && p.pow(k) <= 4 * p);
        let logarithms = if orders.is_empty() { Vec::new() } else { logarithms(q, budget)? };
        for (p, k) in orders {
            match test_character(n, p as usize, k, &logarithms, budget)? {
                Outcome::Composite => return Ok(false),
                Outcome::Witness => unwitnessed.retain(|&other| other != p),
                Outcome::Passed => {}
            }
        }
    }
    let (step, mut candidate) = (n % &modulus, BigUint::one());
    for _ in 1..exponent {
        budget.check()?;
        candidate = candidate * &step % &modulus;
        if candidate.is_one() {
            break;
        }
        if candidate < *n && (n % &candidate).is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `t`, the odd primes of a divisor of `e(t)` above the square root of `n`, and that divisor.
fn parameters(t: u64, n: &BigUint) -> Option<(u64, Vec<u64>, BigUint)> {
    let mut candidates: Vec<u64> =
        (1..=t.isqrt()).filter(|&d| t.is_multiple_of(d)).flat_map(|d| [d + 1, t / d + 1]).collect();
    candidates.sort_unstable();
    candidates.dedup();
    let (mut conductors, mut modulus) = (Vec::new(), BigUint::from(4_u8) << t.trailing_zeros());
    for q in candidates.into_iter().filter(|&q| q > 2 && is_word_prime(q)) {
        modulus *= q.pow((1..).take_while(|&k| t.is_multiple_of(q.pow(k))).count() as u32 + 1);
        conductors.push(q);
        if &modulus * &modulus > *n {
            return Some((t, conductors, modulus));
        }
    }
    None
}

/// The discrete logarithm of each non-zero residue modulo the prime `q`.
fn logarithms(q: u64, budget: &Budget) -> Result<Vec<u32>> {
    budget.afford(4 * u128::from(q), "a table of discrete logarithms")?;
    let factors = factor_word(q - 1);
    let generates = |&g: &u64| factors.iter().all(|&(p, _)| pow_mod(g, (q - 1) / p, q) != 1);
    let generator = (2..q).find(generates).expect("a primitive root");
    let (mut table, mut x) = (vec![0; q as usize], 1);
    for logarithm in 0..q - 1 {
        budget.check()?;
        table[x as usize] = logarithm as u32;
        x = x * generator % q;
    }
    Ok(table)
}

enum Outcome {
    Composite,
    Passed,
    /// Passed, and shows `L_p`.
    Witness,
}

/// The test for a character of order `p^k` modulo the prime `q = logarithms.len()`.
fn test_character(n: &BigUint, p: usize, k: u32, logarithms: &[u32], budget: &Budget) -> Result<Outcome> {
    let (order, q) = (p.pow(k), logarithms.len());
    let ring = Cyclotomic { prime: p, order, modulus: n.clone().into(), budget };
    let remainder = (n % order).to_usize().expect("a residue");
    // The sum over x of χ(x)^a·χ(1 − x)^b.
    let jacobi_sum = |a: usize, b: usize| {
        let mut counts = vec![0_u64; order];
        for x in 2..q {
            budget.check()?;
            counts[(a * logarithms[x] as usize + b * logarithms[q + 1 - x] as usize) % order] += 1;
        }
        Result::<_>::Ok(ring.reduce(counts.into_iter().map(BigInt::from).collect()))
    };
    let result = match order {
        2 => ring.pow(&ring.reduce(vec![-BigInt::from(q)]), &(n >> 1))?,
        4 => {
            let square = ring.pow(&jacobi_sum(1, 1)?, &2_u8.into())?;
            let result = ring.pow(&ring.mul(&square, &[q.into()])?, &(n >> 2))?;
            if remainder == 3 { ring.mul(&result, &square)? } else { result }
        }
        _ => {
            let sum =
                if p == 2 { ring.mul(&jacobi_sum(1, 1)?, &jacobi_sum(2, 1)?)? } else { jacobi_sum(1, 1)? };
            let (mut base, mut correction) = (ring.root(0), ring.root(0));
            for x in (1..order).filter(|x| if p == 2 { matches!(x % 8, 1 | 3) } else { x % p != 0 }) {
                let conjugate = ring.inverse_conjugate(&sum, x);
                base = ring.mul(&base, &ring.pow(&conjugate, &x.into())?)?;
                correction =
                    ring.mul(&correction, &ring.pow(&conjugate, &(remainder * x / order).into())?)?;
            }
            if p == 2 && matches!(remainder % 8, 5 | 7) {
                let eighth = jacobi_sum(3 * order / 8, order / 8)?;
                correction = ring.mul(&correction, &ring.mul(&eighth, &eighth)?)?;
            }
            ring.mul(&ring.pow(&base, &(n / order))?, &correction)?
        }
    };
    let Some(exponent) = (0..order).find(|&exponent| ring.root(exponent) == result) else {
        return Ok(Outcome::Composite);
    };
    let witness = exponent % p != 0
        && match (p, k) {
            (2, 1) => !n.bit(1),
            (2, _) => power(&q.into(), &(n >> 1), n, budget)? == n - 1_u8,
            _ => true,
        };
    Ok(if witness { Outcome::Witness } else { Outcome::Passed })
}

/// The ring `Z[ζ]/n` for a primitive root of unity of prime power order. An element is its list of
/// coefficients, of length φ(order).
struct Cyclotomic<'a> {
    prime: usize,
    order: usize,
    modulus: BigInt,
    budget: &'a Budget,
}

impl Cyclotomic<'_> {
    /// The element with at most `order` given coefficients.
    fn reduce(&self, mut coefficients: Vec<BigInt>) -> Vec<BigInt> {
        coefficients.resize(self.order, BigInt::ZERO);
        let stride = self.order / self.prime;
        let (low, high) = coefficients.split_at(self.order - stride);
        low.iter().enumerate().map(|(i, x)| (x - &high[i % stride]).mod_floor(&self.modulus)).collect()
    }

    fn root(&self, exponent: usize) -> Vec<BigInt> {
        self.reduce((0..=exponent).map(|i| u8::from(i == exponent).into()).collect())
    }

    /// The image under the inverse of `ζ ↦ ζ^x`.
    fn inverse_conjugate(&self, a: &[BigInt], x: usize) -> Vec<BigInt> {
        self.reduce((0..self.order).map(|i| a.get(i * x % self.order).cloned().unwrap_or_default()).collect())
    }

    fn mul(&self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
        let mut product = vec![BigInt::ZERO; self.order];
        for (i, x) in a.iter().enumerate() {
            self.budget.check()?;
            for (j, y) in b.iter().enumerate() {
                product[(i + j) % self.order] += x * y;
            }
        }
        Ok(self.reduce(product))
    }

    fn pow(&self, base: &[BigInt], exponent: &BigUint) -> Result<Vec<BigInt>> {
        (0..exponent.bits()).rev().try_fold(self.root(0), |x, bit| {
            let square = self.mul(&x, &x)?;
            if exponent.bit(bit) { self.mul(&square, base) } else { Ok(square) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_deterministic_bases_where_they_decide() {
        let budget = Budget::default();
        for n in ((1_u128 << 80) + 1..).step_by(2).take(400) {
            assert_eq!(proves_prime(&n.into(), &budget), super::super::is_prime(&n.into(), &budget), "{n}");
        }
    }

    #[test]
    fn every_prime_passes_for_characters_of_every_kind() {
        let budget = Budget::default();
        for n in (1_000_000_001_u64..).filter(|&n| is_word_prime(n)).take(16) {
            for q in [3, 13, 17, 19, 41, 71, 97, 101, 109] {
                for (p, k) in factor_word(q - 1) {
                    let outcome =
                        test_character(&n.into(), p as usize, k, &logarithms(q, &budget).unwrap(), &budget);
                    assert!(matches!(outcome, Ok(Outcome::Passed | Outcome::Witness)), "{n} {q} {p}");
                }
            }
        }
    }
}
