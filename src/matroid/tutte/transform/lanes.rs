//! Arithmetic modulo primes at many values of y at once, in doubles.
//!
//! Every number here is an integer below 2^53 in size, so nothing is rounded. A reduced one is at most about 2^22
//! in size, and so a double holds a sum of 500 products of two.

use crate::algebra::field::{Field, FiniteField};

/// Lane `k + PAIRS` holds the negative of the point in lane `k`, so that one pass over the terms serves both.
pub const PAIRS: usize = 8;
pub const LANES: usize = 2 * PAIRS;
pub const LARGEST_PRIME: u64 = 1 << 23;

/// Numbers in memory, where no vector register's worth lies across two cache lines.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Aligned<const N: usize>(pub [f64; N]);

pub type Lanes = Aligned<LANES>;

pub const ZERO: Lanes = Aligned([0.0; LANES]);
pub const ONE: Lanes = Aligned([1.0; LANES]);

/// A value of y in a prime field.
pub type Point<'a> = (&'a FiniteField, u64);

/// Some values of y and their negatives, each with its own prime.
pub struct Bundle {
    primes: Lanes,
    reciprocals: Lanes,
    pub y: Lanes,
    /// The reduced powers of the first half of `y`.
    pub powers: Vec<Aligned<PAIRS>>,
    /// The inverses of 1, 2, 3, ...
    pub inverses: Vec<Lanes>,
}

impl Bundle {
    /// Lanes beyond the `points` repeat them.
    pub fn new(points: &[Point], largest_exponent: usize, largest_divisor: usize) -> Bundle {
        fn each<const N: usize>(points: &[Point], value: impl Fn(usize, Point) -> f64) -> Aligned<N> {
            Aligned(std::array::from_fn(|lane| value(lane, points[lane % PAIRS % points.len()])))
        }
        let power = |exponent| each(points, |_, (field, y)| centred(field.pow(y, exponent), field));
        let inverse = |divisor| each(points, |_, (field, _)| centred(field.inv(&divisor), field));
        Bundle {
            primes: each(points, |_, (field, _)| field.prime() as f64),
            reciprocals: each(points, |_, (field, _)| 1.0 / field.prime() as f64),
            y: each(points, |lane, (_, y)| if lane < PAIRS { y as f64 } else { -(y as f64) }),
            powers: (0..=largest_exponent as u64).map(power).collect(),
            inverses: (1..=largest_divisor as u64).map(inverse).collect(),
        }
    }

    #[inline(always)]
    pub fn reduced<const FUSED: bool>(&self, value: f64, lane: usize) -> f64 {
        // Adding this and taking it away rounds to the nearest integer.
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        let quotient = multiply_add::<FUSED>(value, self.reciprocals.0[lane], ROUNDER) - ROUNDER;
        multiply_add::<FUSED>(-quotient, self.primes.0[lane], value)
    }

    #[inline(always)]
    pub fn reduce(&self, values: &mut Lanes) {
        (0..LANES).for_each(|lane| values.0[lane] = self.reduced::<false>(values.0[lane], lane));
    }

    #[inline(always)]
    pub fn times(&self, left: &Lanes, right: &Lanes) -> Lanes {
        let mut product = Aligned(std::array::from_fn(|lane| left.0[lane] * right.0[lane]));
        self.reduce(&mut product);
        product
    }
}

fn centred(residue: u64, field: &FiniteField) -> f64 {
    if 2 * residue > field.prime() { residue as f64 - field.prime() as f64 } else { residue as f64 }
}

#[inline(always)]
pub fn multiply_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    if FUSED { a.mul_add(b, c) } else { a * b + c }
}
