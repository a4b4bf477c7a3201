//! Seeded inputs that lean toward the edge between the answers.

use fastrand::Rng;

use super::plain::{Plain, len};
use crate::algebra::samples::small_matrix;
use crate::algebra::{self, IntMatrix, Integer};
use crate::arithmetic::toric_samples::{plain_table, random_toric};
use crate::arithmetic::{ArithmeticMatroid, Toric};
use crate::budget::Budget;
use crate::matroid::Set;
use crate::matroid::samples::random_matroid;

pub fn toric(matrix: IntMatrix) -> ArithmeticMatroid {
    ArithmeticMatroid::from_toric(Toric::from_matrix(matrix, &Budget::default()).unwrap())
}

/// Independent rows whose columns generate the lattice, often with several components.
pub fn surjective_matrix(rng: &mut Rng, rank: usize, size: usize) -> IntMatrix {
    let (density, bound) = (rng.u8(1..5), rng.i64(1..4));
    let mut matrix = small_matrix(rng, rank, size, bound)
        .map(|entry| entry * Integer::from(u8::from(rng.u8(..4) < density)));
    let mut columns: Vec<usize> = (0..size).collect();
    rng.shuffle(&mut columns);
    for (i, k) in (0..rank).flat_map(|i| (i..rank).map(move |k| (i, k))) {
        matrix[(k, columns[i])] = if k == i { rng.i8(1..3).into() } else { Integer::ZERO };
    }
    algebra::saturation(&matrix, &Budget::default()).unwrap()
}

/// `rows` times a random triangular matrix with a diagonal from `pivots`.
pub fn sublattice(rng: &mut Rng, rows: &IntMatrix, pivots: &[i64]) -> IntMatrix {
    let (rank, density) = (rows.height(), rng.u8(2..6));
    let factor = IntMatrix::from_fn(rank, rank, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Equal => pivots[rng.usize(..pivots.len())].into(),
        std::cmp::Ordering::Less if rng.u8(..4) < density => rng.i8(..).into(),
        _ => Integer::ZERO,
    });
    let mut order: Vec<usize> = (0..rank).collect();
    rng.shuffle(&mut order);
    factor.times(&rows.select_rows(&order), &Budget::default()).unwrap()
}

/// Tables of every class, most of them near a representable one.
pub fn random_table(rng: &mut Rng, size: usize) -> Plain {
    let mut plain = Plain(plain_table(&random_toric(rng, size)));
    match rng.u8(..12) {
        0 => {}
        1 => plain = plain.with_values(|set| plain.m(set).pow(2)),
        2 | 3 => {
            let set = rng.usize(plain.sets());
            plain.0[set].1 = plain.m(set) * Integer::from(rng.u8(1..4)) + Integer::from(rng.u8(..2));
        }
        4 => {
            let matroid = ArithmeticMatroid::classical(random_matroid(rng, size));
            let spread = rng.u8(1..4);
            plain = Plain::of(&matroid).with_values(|_| rng.u8(1..=spread).into());
        }
        5 => {
            // Powers of the rank and the nullity keep (A2), and a sum of two keeps only (P).
            let mut term = || {
                let [up, down] = [(); 2].map(|()| Integer::from(rng.u8(1..3)));
                let nullity = |set| size - plain.rank(plain.full()) + plain.rank(set) - len(set);
                plain.with_values(|set| up.pow(plain.rank(set) as u32) * down.pow(nullity(set) as u32))
            };
            let (first, second, weight) = (term(), term(), Integer::from(rng.u8(..2)));
            plain = plain.with_values(|set| first.m(set) + second.m(set) * &weight);
        }
        6 => {
            let scale = Integer::from(rng.choice([2_u64, 3, 4, 200, 60_000, 1 << 31, u64::MAX]).unwrap());
            let is_basis = |set| plain.is_basis(set);
            plain = plain
                .with_values(|set| if is_basis(set) { plain.m(set) * &scale } else { plain.m(set).clone() });
        }
        kind => {
            // Two sublattices of one reduction, mixed.
            let rank = rng.usize(..=size.min(3)).max(size.min(2));
            let reduced = surjective_matrix(rng, rank, size);
            let [base, first, second] = [&[1][..], &[1, 2, 2, 3], &[1, 1, 2]]
                .map(|pivots| Plain::of(&toric(sublattice(rng, &reduced, pivots))));
            plain = base.with_values(|set| match kind {
                7 => first.m(set).lcm(second.m(set)),
                8 => first.m(set).gcd(second.m(set)),
                9 => first.m(set) * second.m(set) / base.m(set),
                10 if base.rank(set) == rank => first.m(set).clone(),
                10 => Integer::ONE,
                _ => base.m(set) * Integer::from(if base.rank(set) == rank { 2 } else { 1 }),
            });
        }
    }
    let content = plain.sets().fold(Integer::ZERO, |gcd, set| gcd.gcd(plain.m(set)));
    match rng.u8(..6) {
        0 => plain.dual(),
        1 => plain.with_values(|set| plain.m(set) / &content),
        2 => plain.with_values(|set| plain.m(set) * Integer::from(6)),
        _ => plain,
    }
}

/// A matroid with multiplicities of any kind.
pub fn random_arithmetic(rng: &mut Rng, size: usize) -> ArithmeticMatroid {
    let budget = Budget::default();
    match rng.u8(..10) {
        0 => ArithmeticMatroid::from_toric(random_toric(rng, size)),
        1 => ArithmeticMatroid::with_values(random_matroid(rng, size), rng.u8(1..3).into(), Vec::new()),
        2 | 3 => {
            let plain = random_table(rng, size);
            let values = plain.sets().map(|set| (Set::from_mask(set as u64), plain.m(set).clone())).collect();
            let default = plain.m(rng.usize(plain.sets())) + Integer::from(rng.u8(..5) / 4);
            ArithmeticMatroid::with_values(plain.matroid().underlying().clone(), default, values)
        }
        4..=6 => {
            let cut = rng.usize(..=size);
            let parts = [random_arithmetic(rng, cut), random_arithmetic(rng, size - cut)];
            ArithmeticMatroid::direct_sum(&parts, &budget).unwrap()
        }
        _ => random_table(rng, size).matroid(),
    }
}
