//! Evaluates the series of some sign vectors at the points of a bundle.

use std::ops::Range;

use super::lanes::{Aligned, Bundle, Lanes, PAIRS};

/// A coefficient of a product of two series is then a sum of at most 21 products, and there are fewer than 2^24
/// subsets of one size.
pub const MOST_VERTICES: usize = 26;

/// A series starts at this power of z.
pub const LEAST_SIZE: usize = 3;

/// So many sign vectors are evaluated together, which keeps eight sums in registers.
pub const TILE: usize = 4;

pub const LONGEST: usize = MOST_VERTICES + 1 - LEAST_SIZE;

/// The series of some sign vectors.
pub struct Terms<'a> {
    /// For each power of z, its columns with an even and with an odd exponent of y.
    pub columns: &'a [[Range<usize>; 2]],
    /// The exponent of y in each column.
    pub exponents: &'a [usize],
    /// Tile after tile, the coefficients in each column. The last tile is filled up with zeros.
    pub tiles: &'a [Aligned<TILE>],
}

/// For each sign vector of a tile, the coefficients of its series.
pub type Series = [[Lanes; LONGEST]; TILE];

/// The results are not reduced.
pub fn evaluate(terms: &Terms, tile: &[Aligned<TILE>], bundle: &Bundle, series: &mut Series) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        // SAFETY: the processor has both features.
        return unsafe { in_vector_registers(terms, tile, bundle, series) };
    }
    in_arrays(terms, tile, bundle, series);
}

/// The compiler does not reliably find these instructions by itself.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn in_vector_registers(terms: &Terms, tile: &[Aligned<TILE>], bundle: &Bundle, series: &mut Series) {
    use std::arch::x86_64::{__m256d, _mm256_fmadd_pd, _mm256_set1_pd, _mm256_setr_pd};
    let load = |[a, b, c, d]: [f64; 4]| _mm256_setr_pd(a, b, c, d);
    let add_multiple = |sum, factor, values| _mm256_fmadd_pd(_mm256_set1_pd(factor), values, sum);
    // SAFETY: both types are four doubles.
    let store = |values| unsafe { std::mem::transmute::<__m256d, [f64; 4]>(values) };
    evaluate_with(terms, tile, bundle, series, load, add_multiple, store);
}

fn in_arrays(terms: &Terms, tile: &[Aligned<TILE>], bundle: &Bundle, series: &mut Series) {
    let add_multiple =
        |sum: [f64; 4], factor: f64, values: [f64; 4]| std::array::from_fn(|k| sum[k] + factor * values[k]);
    evaluate_with(terms, tile, bundle, series, |values| values, add_multiple, |values| values);
}

/// For a type `Four` that holds four doubles.
#[inline(always)]
fn evaluate_with<Four: Copy>(
    terms: &Terms,
    tile: &[Aligned<TILE>],
    bundle: &Bundle,
    series: &mut Series,
    load: impl Fn([f64; 4]) -> Four,
    add_multiple: impl Fn(Four, f64, Four) -> Four,
    store: impl Fn(Four) -> [f64; 4],
) {
    const FOURS: usize = PAIRS / 4;
    for (place, columns) in terms.columns.iter().enumerate().take(LONGEST) {
        let mut parts = [[[load([0.0; 4]); FOURS]; TILE]; 2];
        for (part, columns) in parts.iter_mut().zip(columns) {
            let mut sums = [[load([0.0; 4]); FOURS]; TILE];
            for (counts, &exponent) in tile[columns.clone()].iter().zip(&terms.exponents[columns.clone()]) {
                for (four, &power) in bundle.powers[exponent].0.as_chunks().0.iter().enumerate() {
                    for (sum, &count) in sums.iter_mut().zip(&counts.0) {
                        sum[four] = add_multiple(sum[four], count, load(power));
                    }
                }
            }
            *part = sums;
        }
        for (member, series) in series.iter_mut().enumerate() {
            let lanes = series[place].0.as_chunks_mut().0;
            for four in 0..FOURS {
                let (even, odd) = (parts[0][member][four], parts[1][member][four]);
                lanes[four] = store(add_multiple(even, 1.0, odd));
                lanes[FOURS + four] = store(add_multiple(even, -1.0, odd));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::FiniteField;
    use crate::matroid::tutte::transform::lanes::ZERO;

    #[test]
    fn arrays_give_the_same_values_as_registers() {
        let (mut rng, field) = (fastrand::Rng::with_seed(1), FiniteField::prime_field(1009));
        let bundle = Bundle::new(&Vec::from_iter((2..10).map(|y| (&field, y))), 7, 0);
        let terms = Terms { columns: &[[0..2, 2..3], [3..3, 3..5]], exponents: &[0, 6, 3, 1, 7], tiles: &[] };
        let tile = [(); 5].map(|()| Aligned([(); TILE].map(|()| f64::from(rng.i16(..)))));
        let [mut ours, mut plain] = [[[ZERO; LONGEST]; TILE]; 2];
        evaluate(&terms, &tile, &bundle, &mut ours);
        in_arrays(&terms, &tile, &bundle, &mut plain);
        assert!(ours.iter().flatten().zip(plain.iter().flatten()).all(|(a, b)| a.0 == b.0));
        assert_ne!(plain[3][1].0, ZERO.0);
    }
}
