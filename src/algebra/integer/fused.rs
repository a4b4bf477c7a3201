//! Sums of products without an allocation for each term.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use smallvec::SmallVec;

use super::{Integer, Repr};

impl Integer {
    /// The sum of the products of `pairs`.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Integer, &'a Integer)>) -> Integer {
        let (mut small, mut rest) = (0_i128, Integer::ZERO);
        let mut long = Columns::default();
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
                    let factor = i128::from(*word);
                    long.add_product(big.iter_u64_digits(), if big.is_negative() { -factor } else { factor });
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

/// A sum under construction: a signed coefficient for each power of 2^64, with the carries put off. A term adds less
/// than 2^65 to each, so none overflows.
#[derive(Default)]
struct Columns(SmallVec<[i128; 12]>);

impl Columns {
    #[inline]
    fn first(&mut self, count: usize) -> &mut [i128] {
        if self.0.len() < count {
            self.0.resize(count, 0);
        }
        &mut self.0[..count]
    }

    fn add_double_word(&mut self, value: i128) {
        let columns = self.first(2);
        columns[0] += i128::from(value as u64);
        columns[1] += value >> 64;
    }

    /// `factor` is at most 2^63 in size.
    #[inline]
    fn add_product(&mut self, digits: impl ExactSizeIterator<Item = u64>, factor: i128) {
        let (top, columns) = self.first(digits.len() + 1).split_last_mut().expect("one more than the digits");
        let mut high = 0;
        for (column, digit) in columns.iter_mut().zip(digits) {
            let product = i128::from(digit).wrapping_mul(factor);
            *column = column.wrapping_add(i128::from(product as u64).wrapping_add(high));
            high = product >> 64;
        }
        *top += high;
    }

    /// The sum with one last term.
    fn finish(mut self, last: i128) -> Integer {
        self.add_double_word(last);
        // The last carry has the sign of the sum.
        let is_negative = self.0.iter().fold(0, |carry, column| (carry + column) >> 64) < 0;
        let (mut halves, mut carry) = (SmallVec::<[u32; 32]>::from_elem(0, 2 * self.0.len() + 2), 0);
        for (pair, &column) in halves.chunks_exact_mut(2).zip(self.0.iter().chain(&[0])) {
            carry += if is_negative { -column } else { column };
            pair.copy_from_slice(&[carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, &halves).into()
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
