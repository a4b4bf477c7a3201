//! Random matroids on every backing, and plain definitions to test against.

use std::sync::Arc;

use fastrand::Rng;

use super::backing::{BasisList, CircuitList, HyperplaneList, Minor, PrincipalExtension};
use super::*;
use crate::algebra::Integer;

/// The rank of every subset by mask, asked one at a time.
pub fn plain_ranks(matroid: &dyn Matroid) -> Vec<usize> {
    let budget = Budget::default();
    (0..1 << matroid.size()).map(|mask| matroid.rank_of(&Set::from_mask(mask), &budget).unwrap()).collect()
}

/// The masks of the sets in `family`, ascending, straight from its definition.
pub fn plain_family(ranks: &[usize], family: Family) -> Vec<usize> {
    let (ground, full) = (ranks.len() - 1, ranks[ranks.len() - 1]);
    let length = |mask: usize| mask.count_ones() as usize;
    let is_flat = |mask: usize| bits((ground ^ mask) as u64).all(|e| ranks[mask | 1 << e] > ranks[mask]);
    let is_cyclic = |mask: usize| bits(mask as u64).all(|e| ranks[mask ^ 1 << e] == ranks[mask]);
    let belongs = |&mask: &usize| match family {
        Family::Bases => length(mask) == full && ranks[mask] == full,
        Family::Nonbases => length(mask) == full && ranks[mask] < full,
        Family::IndependentSets => ranks[mask] == length(mask),
        Family::SpanningSets => ranks[mask] == full,
        Family::Circuits => ranks[mask] + 1 == length(mask) && is_cyclic(mask),
        Family::Cocircuits => ranks[ground ^ mask] + 1 == full && is_flat(ground ^ mask),
        Family::Flats => is_flat(mask),
        Family::CyclicFlats => is_flat(mask) && is_cyclic(mask),
        Family::Hyperplanes => ranks[mask] + 1 == full && is_flat(mask),
        Family::Loops => length(mask) == 1 && ranks[mask] == 0,
        Family::Coloops => length(mask) == 1 && ranks[ground ^ mask] < full,
    };
    (0..=ground).filter(belongs).collect()
}

pub fn plain_sets(ranks: &[usize], family: Family) -> Vec<Set> {
    plain_family(ranks, family).into_iter().map(|mask| Set::from_mask(mask as u64)).collect()
}

pub fn random_subset(rng: &mut Rng, size: usize) -> Set {
    (0..size).filter(|_| rng.bool()).collect()
}

pub fn random_graph(rng: &mut Rng, vertices: usize, edges: usize) -> Graph {
    Graph::new(vertices, (0..edges).map(|_| [rng.usize(..vertices), rng.usize(..vertices)]).collect())
}

pub fn random_finite(rng: &mut Rng, order: u64, height: usize, width: usize) -> SharedMatroid {
    let budget = Budget::default();
    let matrix = Matrix::from_fn(height, width, |_, _| rng.u64(..4).min(1) * rng.u64(..order));
    from_finite_matrix(FiniteField::new(order, &budget).unwrap(), matrix, &budget).unwrap()
}

/// A sparse paving matroid, which is often realizable over no field.
fn random_paving(rng: &mut Rng, size: usize, rank: usize) -> SharedMatroid {
    let mut nonbases: Vec<Set> = Vec::new();
    for set in combinations(size, rank).filter(|_| (1..size).contains(&rank) && rng.u8(..3) == 0) {
        if nonbases.iter().all(|other| other.overlap(&set) + 1 < rank) {
            nonbases.push(set);
        }
    }
    from_nonbases(size, Some(rank), nonbases, &Budget::default()).unwrap().unwrap()
}

/// A matroid on `size` elements, at most about 12, with a random backing.
pub fn random_matroid(rng: &mut Rng, size: usize) -> SharedMatroid {
    let (budget, height) = (Budget::default(), (rng.usize(..=size) + rng.usize(..=size)) / 2);
    match rng.u8(..18) {
        0 => Arc::new(Uniform::new(size, height)),
        1 | 2 => Arc::new(random_graph(rng, height + 1, size)),
        3..=6 => {
            let order = rng.choice([2, 2, 2, 3, 3, 4, 5, 9]).unwrap();
            random_finite(rng, order, height, size)
        }
        7 | 8 => {
            // Huge column scales leave the matroid alone and call for several primes.
            let scales = Vec::from_iter((0..size).map(|_| Integer::from(3).pow(rng.u32(..4) / 3 * 40)));
            let matrix = Matrix::from_fn(height, size, |_, j| &scales[j] * Integer::from(rng.i8(-1..=1)));
            from_integer_matrix(matrix, &budget).unwrap()
        }
        9 => random_paving(rng, size, height),
        10..=12 => dual(&random_matroid(rng, size), &budget).unwrap(),
        13 => {
            direct_sum(&[random_matroid(rng, height), random_matroid(rng, size - height)], &budget).unwrap()
        }
        14 => {
            let parent = random_matroid(rng, size);
            truncation(&parent).unwrap_or(parent)
        }
        15 if size > 0 => {
            let (parent, set) = (random_matroid(rng, size - 1), random_subset(rng, size - 1));
            Arc::new(PrincipalExtension::new(parent, &set, &budget).unwrap())
        }
        _ => {
            let ranks = plain_ranks(&*random_matroid(rng, size));
            let family = |family| plain_sets(&ranks, family);
            let listed = |lists_bases| {
                let listed =
                    family(if lists_bases { Family::Bases } else { Family::Nonbases }).into_iter().collect();
                Arc::new(BasisList::new(size, family(Family::Bases).pop().unwrap(), listed, lists_bases))
            };
            match rng.u8(..5) {
                0 => Arc::new(CircuitList::new(size, family(Family::Circuits), &budget).unwrap()),
                1 => Arc::new(HyperplaneList::new(size, family(Family::Hyperplanes), &budget).unwrap()),
                2 => {
                    let kept = (1..=size).collect();
                    Arc::new(Minor::new(random_matroid(rng, size + 1), kept, &Set::full(1), &budget).unwrap())
                }
                other => listed(other == 3),
            }
        }
    }
}

/// `count` seeded matroids with up to `largest` elements.
pub fn random_matroids(seed: u64, count: usize, largest: usize) -> impl Iterator<Item = SharedMatroid> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let size = rng.usize(..=largest).max(rng.usize(..=largest));
        random_matroid(&mut rng, size)
    })
}
