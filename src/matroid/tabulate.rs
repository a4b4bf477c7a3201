//! Rank tables from other descriptions, in n·2^n byte steps.

use super::{RankTable, Set};
use crate::budget::Budget;
use crate::error::Result;

/// Table entries between two polls of the budget.
pub const CHUNK: usize = 1 << 16;

/// Raises each entry to the largest entry at a subset.
pub fn spread_upwards(table: &mut [u8], budget: &Budget) -> Result<()> {
    let in_words = if table.len() < 8 { 0 } else { 3 };
    for chunk in table.chunks_mut(CHUNK) {
        budget.check()?;
        chunk.as_chunks_mut().0.iter_mut().for_each(spread_in_word);
    }
    for half in (in_words..table.len().ilog2()).map(|element| 1 << element) {
        for block in table.chunks_mut(CHUNK.max(2 * half)) {
            budget.check()?;
            for pair in block.chunks_exact_mut(2 * half) {
                let (without, with) = pair.split_at_mut(half);
                with.iter_mut().zip(without).for_each(|(larger, smaller)| *larger = (*larger).max(*smaller));
            }
        }
    }
    Ok(())
}

/// The same for eight entries, in a form that vectorises.
#[inline]
fn spread_in_word(entries: &mut [u8; 8]) {
    for (shift, lacking) in [(8, 0x00ff_00ff_00ff_00ff), (16, 0x0000_ffff_0000_ffff), (32, 0xffff_ffff)] {
        let below = ((u64::from_le_bytes(*entries) & lacking) << shift).to_le_bytes();
        *entries = std::array::from_fn(|place| entries[place].max(below[place]));
    }
}

/// A table with 1 at each of `sets` and 0 elsewhere.
pub fn indicator<'a>(
    size: usize,
    sets: impl IntoIterator<Item = &'a Set>,
    budget: &Budget,
) -> Result<Vec<u8>> {
    budget.afford_table(size, 1)?;
    let mut table = vec![0; 1 << size];
    sets.into_iter().for_each(|set| table[set.mask() as usize] = 1);
    Ok(table)
}

/// Replaces each entry by what `entry` makes of its index and its value.
pub fn rewrite(table: &mut [u8], budget: &Budget, entry: impl Fn(usize, u8) -> u8) -> Result<()> {
    for (chunk, start) in table.chunks_mut(CHUNK).zip((0..).step_by(CHUNK)) {
        budget.check()?;
        chunk.iter_mut().enumerate().for_each(|(offset, value)| *value = entry(start + offset, *value));
    }
    Ok(())
}

/// The ranks of a matroid, from a table that holds `independent` exactly at its independent sets.
pub fn ranks_from_marks(mut table: Vec<u8>, independent: u8, budget: &Budget) -> Result<RankTable> {
    rewrite(&mut table, budget, |mask, mark| if mark == independent { mask.count_ones() as u8 } else { 0 })?;
    spread_upwards(&mut table, budget)?;
    Ok(RankTable::trusted(table))
}

pub fn minor_of_table(
    table: &RankTable,
    kept: &[usize],
    contract: &Set,
    budget: &Budget,
) -> Result<RankTable> {
    budget.afford_table(kept.len(), 1)?;
    let (ranks, base) = (table.ranks(), contract.mask() as usize);
    let kept_mask: usize = kept.iter().map(|element| 1 << element).sum();
    let (mut minor, mut subset) = (vec![0; 1 << kept.len()], 0);
    for chunk in minor.chunks_mut(CHUNK) {
        budget.check()?;
        for entry in chunk {
            *entry = ranks[base | subset] - ranks[base];
            subset = subset.wrapping_sub(kept_mask) & kept_mask;
        }
    }
    Ok(RankTable::trusted(minor))
}
