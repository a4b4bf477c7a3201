//! Sums of products without an allocation for each term.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use super::{Integer, Repr};

impl Integer {
    /// The sum of the products of `pairs`.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        let (mut small, mut rest) = (0_i128, Integer::ZERO);
        let mut by_sign = [Digits::default(), Digits::default()];
        for (a, b) in pairs {
            match (&a.0, &b.0) {
                (Repr::Small(a), Repr::Small(b)) => {
                    let product = i128::from(*a) * i128::from(*b);
                    small = small.checked_add(product).unwrap_or_else(|| {
                        rest += Integer::from(small);
                        product
                    });
                }
                (Repr::Small(word), Repr::Big(big)) | (Repr::Big(big), Repr::Small(word)) => {
                    let negative = (*word < 0) != big.is_negative();
                    by_sign[usize::from(negative)].add_product(big.iter_u64_digits(), word.unsigned_abs());
                }
                (Repr::Big(_), Repr::Big(_)) => rest += a * b,
            }
        }
        let [positive, negative] = by_sign;
        if !(positive.0.is_empty() && negative.0.is_empty()) {
            rest += positive.finish() - negative.finish();
        }
        rest + Integer::from(small)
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

/// A non-negative sum under construction, least significant word first.
#[derive(Default)]
struct Digits(Vec<u64>);

impl Digits {
    fn add_product(&mut self, digits: impl ExactSizeIterator<Item = u64>, factor: u64) {
        if factor == 0 {
            return;
        }
        // One word for the factor, and one for the carries of up to 2^64 terms.
        let length = digits.len();
        self.0.resize(self.0.len().max(length + 2), 0);
        let mut carry = 0;
        for (sum, digit) in self.0.iter_mut().zip(digits) {
            (*sum, carry) = digit.carrying_mul_add(factor, *sum, carry);
        }
        for sum in &mut self.0[length..] {
            let (total, overflowed) = sum.overflowing_add(carry);
            (*sum, carry) = (total, overflowed.into());
        }
    }

    fn finish(self) -> Integer {
        let halves = self.0.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigInt::from_biguint(Sign::Plus, BigUint::new(halves.collect())).into()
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
