//! A matroid given by the rank of every subset.

use std::sync::Arc;

use multiversion::multiversion;

use super::{Checked, Matroid, Set, Violation};
use crate::budget::{Budget, parallel};
use crate::error::Result;

/// One byte for each subset, indexed by mask. Clones share the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RankTable(Arc<Vec<u8>>);

impl RankTable {
    /// Takes ranks that are known to satisfy the axioms.
    pub fn trusted(ranks: Vec<u8>) -> RankTable {
        assert!(ranks.len().is_power_of_two(), "a table has one entry for each subset");
        RankTable(Arc::new(ranks))
    }

    /// Takes one rank for each subset, and checks the axioms in their local form: the empty set has
    /// rank 0, an element adds 0 or 1, and no element adds more to X + f than to X.
    ///
    /// The second costs n·2^n byte steps. After it the parity of the ranks tells all, so the third
    /// runs on bitsets, in n²·2^n / 64 steps.
    pub fn checked(ranks: Vec<u8>, budget: &Budget) -> Result<Checked<RankTable>> {
        let table = RankTable::trusted(ranks);
        let (ranks, size) = (table.ranks(), table.size());
        let violation = |axiom, explanation, mask: usize, elements| {
            Ok(Err(Violation { axiom, explanation, sets: vec![Set::from_mask(mask as u64)], elements }))
        };
        if ranks[0] != 0 {
            return violation("emptyRank", "the empty set must have rank 0", 0, vec![]);
        }
        let tiles = || (0..ranks.len()).step_by(TILE);
        let jumps = parallel::map(budget, tiles(), |start| Ok(find_jump(ranks, start)))?;
        if let Some((mask, element)) = jumps.into_iter().flatten().next() {
            let explanation = "adding the element to the set must raise its rank by 0 or 1";
            return violation("unitIncrease", explanation, mask, vec![element]);
        }
        let pack = |word: &[u8]| word.iter().rev().fold(0, |bits, rank| bits << 1 | u64::from(rank & 1));
        let parity = parallel::map(budget, ranks.chunks(TILE), |tile| {
            Ok(tile.chunks(64).map(pack).collect::<Vec<_>>())
        })?
        .concat();
        let gains = parallel::map(budget, tiles(), |start| Ok(find_gain(&parity, size, start / 64)))?;
        if let Some((mask, first, second)) = gains.into_iter().flatten().next() {
            let explanation = "neither element raises the rank of the set, but the two together do";
            return violation("submodularity", explanation, mask, vec![first, second]);
        }
        Ok(Ok(table))
    }

    pub fn ranks(&self) -> &[u8] {
        &self.0
    }
}

impl Matroid for RankTable {
    fn size(&self) -> usize {
        self.0.len().ilog2() as usize
    }

    fn rank(&self) -> usize {
        self.0[self.0.len() - 1].into()
    }

    fn rank_of(&self, set: &Set, _: &Budget) -> Result<usize> {
        Ok(self.0[set.mask() as usize].into())
    }

    fn rank_table(&self, _: &Budget) -> Result<RankTable> {
        Ok(self.clone())
    }
}

/// The subsets in one task.
const TILE: usize = 1 << 16;

/// For each of the six elements within a word of a bitset, the subsets that lack it.
const LACKING: [u64; 6] = {
    let (mut masks, mut element) = ([0; 6], 0);
    while element < 6 {
        masks[element] = u64::MAX / ((1 << (1 << element)) + 1);
        element += 1;
    }
    masks
};

/// A set in the tile at `start` and an element that changes its rank by neither 0 nor 1.
#[multiversion(targets("x86_64+avx2"))]
fn find_jump(ranks: &[u8], start: usize) -> Option<(usize, usize)> {
    let end = ranks.len().min(start + TILE);
    for element in 0..ranks.len().ilog2() as usize {
        let step = 1 << element;
        if start & step != 0 {
            continue;
        }
        // Comparing whole shifted runs vectorises for every step; the mask drops the unrelated pairs.
        let pairs = ranks[start..end].iter().zip(&ranks[start + step..]).enumerate();
        let jumps = |offset: usize, low: u8, high: u8| {
            (offset as u16 & step as u16 == 0) & ((high < low) | (high.wrapping_sub(low) > 1))
        };
        if pairs.clone().fold(false, |any, (offset, (&low, &high))| any | jumps(offset, low, high)) {
            let mut pairs = pairs;
            return pairs
                .position(|(offset, (&low, &high))| jumps(offset, low, high))
                .map(|i| (start + i, element));
        }
    }
    None
}

/// A set in the tile at word `start`, and two elements in its closure that together raise its rank.
#[multiversion(targets("x86_64+avx2"))]
fn find_gain(parity: &[u64], size: usize, start: usize) -> Option<(usize, usize, usize)> {
    let used = u64::MAX >> (64 - (1 << size.min(6)));
    // Adding an element is a stride between words, or a shift within one.
    let motion = |e: usize| if e < 6 { (0, 1 << e, LACKING[e]) } else { (1_usize << (e - 6), 0, u64::MAX) };
    for second in 0..size {
        for first in 0..second {
            let ((e, e_shift, e_mask), (f, f_shift, f_mask)) = (motion(first), motion(second));
            for word in (start..parity.len().min(start + TILE / 64)).filter(|word| word & (e | f) == 0) {
                let here = parity[word];
                let alone = (here ^ parity[word | e] >> e_shift) | (here ^ parity[word | f] >> f_shift);
                let together = here ^ parity[word | e | f] >> e_shift >> f_shift;
                let gains = together & !alone & e_mask & f_mask & used;
                if gains != 0 {
                    return Some((64 * word + gains.trailing_zeros() as usize, first, second));
                }
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_rank_function(ranks: &[u8]) -> bool {
        let sets = || 0..ranks.len();
        sets().all(|x| u32::from(ranks[x]) <= x.count_ones())
            && sets().all(|x| {
                sets().all(|y| ranks[x & y] <= ranks[x] && ranks[x | y] + ranks[x & y] <= ranks[x] + ranks[y])
            })
    }

    fn assert_shows_a_fault(ranks: &[u8], violation: &Violation) {
        let x = violation.sets[0].mask() as usize;
        let rank = |mask: usize| i32::from(ranks[mask]);
        match (violation.axiom, &violation.elements[..]) {
            ("emptyRank", []) => assert_ne!(ranks[0], 0),
            ("unitIncrease", [e]) => assert!(!(0..=1).contains(&(rank(x | 1 << e) - rank(x)))),
            ("submodularity", [e, f]) => {
                assert!(rank(x | 1 << e) + rank(x | 1 << f) < rank(x) + rank(x | 1 << e | 1 << f));
            }
            other => panic!("unknown violation {other:?}"),
        }
    }

    /// The ranks of a sum of two uniform matroids on interleaved elements.
    fn two_uniform(size: usize, rng: &mut fastrand::Rng) -> Vec<u8> {
        let (side, caps) = (rng.usize(..), [rng.u32(..5), rng.u32(..5)]);
        let rank = |x: usize| (x & side).count_ones().min(caps[0]) + (x & !side).count_ones().min(caps[1]);
        (0..1 << size).map(|x| rank(x) as u8).collect()
    }

    #[test]
    fn the_local_check_agrees_with_the_axioms() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..600 {
            let mut ranks = two_uniform(rng.usize(..9), &mut rng);
            for _ in 0..rng.usize(..3) {
                let index = rng.usize(..ranks.len());
                ranks[index] = ranks[index].saturating_add_signed(rng.i8(-1..=1));
            }
            let checked = RankTable::checked(ranks.clone(), &Budget::default()).unwrap();
            assert_eq!(checked.is_ok(), is_rank_function(&ranks), "{ranks:?}");
            checked.err().inspect(|violation| assert_shows_a_fault(&ranks, violation));
        }
    }

    #[test]
    fn faults_are_found_across_tiles() {
        let uniform: Vec<u8> = (0..1_u32 << 18).map(|x| x.count_ones().min(3) as u8).collect();
        assert!(RankTable::checked(uniform.clone(), &Budget::default()).unwrap().is_ok());
        for changes in [vec![(3 << 16, 0)], vec![(3 << 16 | 1, 2), (3 << 16 | 2, 2)]] {
            let mut ranks = uniform.clone();
            changes.into_iter().for_each(|(mask, rank)| ranks[mask] = rank);
            let violation = RankTable::checked(ranks.clone(), &Budget::default()).unwrap().unwrap_err();
            assert_shows_a_fault(&ranks, &violation);
        }
    }
}
