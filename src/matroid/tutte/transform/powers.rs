//! Sums the powers of the series of some sign vectors.

use multiversion::multiversion;
use multiversion::target::target_cfg_f;

use super::lanes::{Aligned, Bundle, LANES, Lanes, ONE, ZERO, multiply_add};
use super::series::{LEAST_SIZE, LONGEST, MOST_VERTICES, Series, TILE, Terms, evaluate};

/// So many tiles are summed between two reductions.
const BATCH: usize = 5;

const HIGHEST_POWER: usize = MOST_VERTICES / LEAST_SIZE;

/// The sums over a group of sign vectors of the powers of their series.
#[derive(Clone)]
pub struct PowerSums {
    /// The series are cut off after this power of z.
    degree: usize,
    /// For each power from the first, its reduced coefficients from the lowest that can be non-zero.
    coefficients: Vec<Lanes>,
}

/// The number of coefficients of a power, up to z^`degree`.
const fn length(power: usize, degree: usize) -> usize {
    (degree + 1).saturating_sub(LEAST_SIZE * power)
}

/// Where the coefficients of a power start.
const fn start_of(power: usize, degree: usize) -> usize {
    if power <= 1 { 0 } else { start_of(power - 1, degree) + length(power - 1, degree) }
}

impl PowerSums {
    pub fn new(vertices: usize) -> PowerSums {
        let degree = Self::degree(vertices);
        PowerSums { degree, coefficients: vec![ZERO; start_of(HIGHEST_POWER + 1, degree)] }
    }

    /// The inner loop is compiled for a few degrees only.
    pub fn degree(vertices: usize) -> usize {
        (vertices / LEAST_SIZE * LEAST_SIZE + 2).max(14)
    }

    pub fn bytes(vertices: usize) -> usize {
        start_of(HIGHEST_POWER + 1, Self::degree(vertices)) * size_of::<Lanes>()
    }

    pub fn add(&mut self, terms: &Terms, bundle: &Bundle) {
        add_tiles(self, terms, bundle);
    }

    /// Adds the group's share to the `totals` for each number of blocks. The group has `weight` members, counted
    /// with their sign, and the coefficients of z and z² in their series are `single` and `pair`.
    pub fn finish(
        &self,
        weight: [f64; 2],
        [single, pair]: [Lanes; 2],
        bundle: &Bundle,
        totals: &mut [Lanes],
    ) {
        let vertices = totals.len() - 1;
        let exponential = |base: Lanes, first: Lanes| {
            let further = bundle.inverses.iter().scan(first, |term, inverse| {
                *term = bundle.times(&bundle.times(term, &base), inverse);
                Some(*term)
            });
            Vec::from_iter([first].into_iter().chain(further))
        };
        let [sign, members] = weight.map(|value| Aligned([value; LANES]));
        let (by_singles, by_pairs) = (exponential(single, sign), exponential(pair, ONE));
        let members = [bundle.times(&members, &ONE)];
        for (power, scale) in exponential(ONE, ONE).iter().enumerate().take(vertices / LEAST_SIZE + 1) {
            let series = match power {
                0 => &members,
                _ => &self.coefficients[start_of(power, self.degree)..][..length(power, vertices)],
            };
            for (coefficient, degree) in series.iter().zip(LEAST_SIZE * power..) {
                let coefficient = bundle.times(coefficient, scale);
                for (pairs, of_pairs) in by_pairs.iter().enumerate().take((vertices - degree) / 2 + 1) {
                    let singles = vertices - degree - 2 * pairs;
                    let (factor, total) =
                        (bundle.times(&coefficient, of_pairs), &mut totals[power + pairs + singles]);
                    (0..LANES).for_each(|lane| total.0[lane] += factor.0[lane] * by_singles[singles].0[lane]);
                }
            }
        }
        totals.iter_mut().for_each(|total| bundle.reduce(total));
    }
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn add_tiles(sums: &mut PowerSums, terms: &Terms, bundle: &Bundle) {
    let mut series = [[ZERO; LONGEST]; TILE];
    for batch in terms.tiles.chunks(BATCH * terms.exponents.len()) {
        for tile in batch.chunks(terms.exponents.len()) {
            evaluate(terms, tile, bundle, &mut series);
            match (&mut sums.coefficients[..], sums.degree) {
                (sums, 14) => add_powers::<14>(sums, &series, bundle),
                (sums, 17) => add_powers::<17>(sums, &series, bundle),
                (sums, 20) => add_powers::<20>(sums, &series, bundle),
                (sums, 23) => add_powers::<23>(sums, &series, bundle),
                (sums, _) => add_powers::<MOST_VERTICES>(sums, &series, bundle),
            }
        }
        sums.coefficients.iter_mut().for_each(|sum| bundle.reduce(sum));
    }
}

/// Runs the body with the constant `$index` at each of the values.
macro_rules! unrolled {
    ($index:ident in $($value:literal)+ => $body:block) => { $({ const $index: usize = $value; $body })+ };
    ($index:ident => $body:block) => {
        unrolled!($index in 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 => $body)
    };
}

/// Each power is the product of the two that are nearest to half of it. The body of the loop over the lanes is
/// straight code, so the compiler keeps coefficients in vector registers.
#[multiversion(targets("x86_64+avx2+fma"))]
fn add_powers<const DEGREE: usize>(sums: &mut [Lanes], tile: &Series, bundle: &Bundle) {
    const FUSED: bool = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    let sums = &mut sums[..const { start_of(HIGHEST_POWER + 1, DEGREE) }];
    for series in tile {
        for lane in 0..LANES {
            let mut powers = [[0.0; LONGEST]; HIGHEST_POWER.div_ceil(2) + 1];
            unrolled!(PLACE => {
                if const { PLACE < length(1, DEGREE) } {
                    powers[1][PLACE] = bundle.reduced::<FUSED>(series[PLACE].0[lane], lane);
                    sums[PLACE].0[lane] += series[PLACE].0[lane];
                }
            });
            unrolled!(POWER in 2 3 4 5 6 7 8 => {
                unrolled!(PLACE => {
                    if const { PLACE < length(POWER, DEGREE) } {
                        let [lower, upper] = [&powers[POWER / 2], &powers[POWER.div_ceil(2)]];
                        let value = product_at::<FUSED, PLACE, { POWER.is_multiple_of(2) }>(lower, upper);
                        sums[const { start_of(POWER, DEGREE) + PLACE }].0[lane] += value;
                        if let Some(factor) = powers.get_mut(POWER) {
                            factor[PLACE] = bundle.reduced::<FUSED>(value, lane);
                        }
                    }
                });
            });
        }
    }
}

/// One coefficient of the product of two series, which are the same if `SQUARE`.
#[inline(always)]
fn product_at<const FUSED: bool, const PLACE: usize, const SQUARE: bool>(
    left: &[f64; LONGEST],
    right: &[f64; LONGEST],
) -> f64 {
    let mut value = -0.0;
    unrolled!(FIRST => {
        if const { (if SQUARE { PLACE.div_ceil(2) } else { PLACE + 1 }) > FIRST } {
            value = multiply_add::<FUSED>(left[FIRST], right[PLACE.saturating_sub(FIRST)], value);
        }
    });
    match (SQUARE, PLACE % 2) {
        (true, 0) => multiply_add::<FUSED>(left[PLACE / 2], left[PLACE / 2], value + value),
        (true, _) => value + value,
        (false, _) => value,
    }
}
