//! Sums of products without an allocation for each term.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use smallvec::SmallVec;

use super::{Integer, Repr};

impl Integer {
    /// The sum of the products of `pairs`.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        let (mut small, mut rest) = (0_i128, Integer::ZERO);
        let mut long = Digits::default();
        for (a, b) in pairs {
            match (&a.0, &b.0) {
                (Repr::Small(a), Repr::Small(b)) => {
                    let product = i128::from(*a) * i128::from(*b);
                    small = small.checked_add(product).unwrap_or_else(|| {
                        long.add_double_word(small);
                        product
                    });
                }
                (Repr::Small(0), _) | (_, Repr::Small(0)) => {}
                (Repr::Small(word), Repr::Big(big)) | (Repr::Big(big), Repr::Small(word)) => {
                    long.add_product(
                        big.iter_u64_digits(),
                        word.unsigned_abs(),
                        (*word < 0) != big.is_negative(),
                    );
                }
                (Repr::Big(_), Repr::Big(_)) if rest.is_zero() => rest = a * b,
                (Repr::Big(_), Repr::Big(_)) => rest += a * b,
            }
        }
        let short = if long.0.is_empty() { small.into() } else { long.finish(small) };
        if rest.is_zero() { short } else { rest + short }
    }

    /// `(self − a·b) mod modulus`, for a positive modulus.
    #[inline]
    pub fn minus_product_mod(&self, a: &Integer, b: &Integer, modulus: &Integer) -> Integer {
        match (&self.0, &a.0, &b.0, &modulus.0) {
            (&Repr::Small(x), &Repr::Small(a), &Repr::Small(b), &Repr::Small(modulus)) => {
                let value = i128::from(x) - i128::from(a) * i128::from(b);
                Integer(Repr::Small(match i64::try_from(value) {
                    Ok(word) => word.rem_euclid(modulus),
                    Err(_) => value.rem_euclid(modulus.into()) as i64,
                }))
            }
            _ => (self - a * b).mod_floor(modulus),
        }
    }
}

/// A sum under construction, in two's complement, least significant word first.
#[derive(Default)]
struct Digits(SmallVec<[u64; 16]>);

impl Digits {
    fn is_negative(&self) -> bool {
        self.0.last().is_some_and(|top| top >> 63 == 1)
    }

    fn add_double_word(&mut self, value: i128) {
        let size = value.unsigned_abs();
        self.add_product([size as u64, (size >> 64) as u64].into_iter(), 1, value < 0);
    }

    #[inline]
    fn add_product(&mut self, digits: impl ExactSizeIterator<Item = u64>, factor: u64, negated: bool) {
        // One word for the factor, and one for the sign and the carries of up to 2^63 terms.
        let length = digits.len();
        if self.0.len() < length + 2 {
            self.0.resize(length + 2, if self.is_negative() { u64::MAX } else { 0 });
        }
        // To subtract is to add to the complement, and complement again.
        let (mask, mut carry) = (if negated { u64::MAX } else { 0 }, 0);
        let (low, high) = self.0.split_at_mut(length);
        for (sum, digit) in low.iter_mut().zip(digits) {
            let total;
            (total, carry) = digit.carrying_mul_add(factor, *sum ^ mask, carry);
            *sum = total ^ mask;
        }
        for sum in high {
            let (total, overflowed) = (*sum ^ mask).overflowing_add(carry);
            (*sum, carry) = (total ^ mask, overflowed.into());
        }
    }

    /// The sum with one last term.
    fn finish(mut self, last: i128) -> Integer {
        self.add_double_word(last);
        let negative = self.is_negative();
        if negative {
            self.0.iter_mut().for_each(|word| *word = !*word);
            self.add_double_word(1);
        }
        let mut halves = SmallVec::<[u32; 32]>::from_elem(0, 2 * self.0.len());
        for (pair, &word) in halves.chunks_exact_mut(2).zip(&self.0) {
            pair.copy_from_slice(&[word as u32, (word >> 32) as u32]);
        }
        BigInt::from_slice(if negative { Sign::Minus } else { Sign::Plus }, &halves).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::samples::random_integer;

    #[test]
    fn fused_operations_agree_with_their_parts() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..1000 {
            let sizes = [0, 3, 63, 63, 63, 64, 128, 200].map(|bits| (bits, rng.u32(..=bits)));
            let mut random = || {
                let (bits, fewer) = rng.choice(sizes).unwrap();
                let bits = if rng.bool() { bits } else { fewer };
                random_integer(&mut rng, bits)
            };
            let pairs: Vec<_> = (0..12).map(|_| (random(), random())).collect();
            let plain: Integer = pairs.iter().map(|(a, b)| a * b).sum();
            assert_eq!(Integer::dot(pairs.iter().map(|(a, b)| (a, b))), plain);
            let (x, a, b, modulus) = (random(), random(), random(), random().abs() + Integer::ONE);
            assert_eq!(x.minus_product_mod(&a, &b, &modulus), (x - a * b).mod_floor(&modulus));
        }
    }
}
