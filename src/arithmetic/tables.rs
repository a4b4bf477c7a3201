//! The rank and multiplicity of every subset, and what the passes over them share.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::matroid::Multiplicities;
use super::{ArithmeticMatroid, Cell, ValueTable, with_cells};
use crate::algebra::Integer;
use crate::budget::{Budget, parallel};
use crate::error::Result;
use crate::matroid::RankTable;

/// The subsets in one task: few enough to stay in the cache, and to need no second thread.
pub(super) const TILE: usize = 1 << 14;

/// Both tables, indexed by mask. Clones share them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tables {
    pub ranks: RankTable,
    pub values: Arc<ValueTable>,
}

impl Tables {
    /// The mask of the whole ground set.
    pub fn full(&self) -> usize {
        self.values.len() - 1
    }

    /// The tables as a matroid, whose own tables cost nothing.
    pub fn matroid(&self) -> ArithmeticMatroid {
        ArithmeticMatroid::with_table(Arc::new(self.ranks.clone()), self.values.clone())
    }

    /// The first subset on which the two differ in rank or multiplicity.
    pub(super) fn first_difference(&self, other: &Tables, budget: &Budget) -> Result<Option<usize>> {
        let (ranks, others) = (self.ranks.ranks(), other.ranks.ranks());
        let by_rank = if ranks == others { None } else { ranks.iter().zip(others).position(|(a, b)| a != b) };
        Ok(by_rank.into_iter().chain(first_difference(&self.values, &other.values, budget)?).min())
    }
}

impl ArithmeticMatroid {
    /// The tables over all subsets, or a refusal before anything is allocated when they would not fit.
    pub fn tables(&self, budget: &Budget) -> Result<Tables> {
        let size = self.size();
        let filled = |value: &Integer, largest: &Integer| {
            budget.afford_table(size, 1 + ValueTable::entry_bytes(largest))?;
            let mut table = ValueTable::holding(largest);
            with_cells!(&mut table, cells => {
                cells.reserve_exact(1 << size);
                tiles(1 << size).try_for_each(|tile| budget.check().map(|()| cells.resize(tile.end, Cell::from_integer(value))))
            })
            .map(|()| table)
        };
        let values = match self.multiplicities() {
            Multiplicities::Toric(toric) => {
                let (ranks, values) = toric.tables(budget)?;
                return Ok(Tables { ranks, values: Arc::new(values) });
            }
            Multiplicities::Table(table) => table.clone(),
            Multiplicities::Constant(value) => Arc::new(filled(value, value)?),
            Multiplicities::Sparse { default, values } => {
                let mut table = filled(default, values.values().fold(default, Ord::max))?;
                values.iter().for_each(|(set, value)| table.set(set.mask() as usize, value));
                Arc::new(table)
            }
            Multiplicities::Sum(parts) => {
                budget.afford_table(size, 2)?;
                let parts = parts.iter().map(|part| part.tables(budget)).collect::<Result<Vec<_>>>()?;
                let largest: Integer = parts.iter().map(|part| part.values.largest()).product();
                let mut values = filled(&Integer::ONE, &largest)?;
                let mut ranks = vec![0];
                for part in &parts {
                    with_cells!(&mut values, cells => multiply_out(cells, ranks.len(), &part.values, budget))?;
                    let earlier = ranks.len();
                    for high in &part.ranks.ranks()[1..] {
                        for tile in tiles(earlier) {
                            budget.check()?;
                            let start = ranks.len();
                            ranks.extend_from_within(tile);
                            ranks[start..].iter_mut().for_each(|rank| *rank += high);
                        }
                    }
                }
                return Ok(Tables { ranks: RankTable::trusted(ranks), values: Arc::new(values) });
            }
        };
        Ok(Tables { ranks: self.underlying().rank_table(budget)?, values })
    }
}

/// Replaces the first `len` cells by their products with each of `factors` in turn.
fn multiply_out<T: Cell>(cells: &mut [T], len: usize, factors: &ValueTable, budget: &Budget) -> Result<()> {
    for high in (0..factors.len()).rev() {
        let factor = factors.get(high);
        for low in 0..len {
            budget.check()?;
            cells[high * len + low] = T::from_integer(&(cells[low].to_integer() * &factor));
        }
    }
    Ok(())
}

impl ValueTable {
    /// A clone that is refused if it would not fit, and can be interrupted.
    pub(super) fn copy(&self, budget: &Budget) -> Result<ValueTable> {
        budget.afford(self.bytes() as u128, "a copy of the table of multiplicities")?;
        with_cells!(self, cells => {
            let mut copy = Vec::new();
            copy_into(cells, &mut copy, budget).map(|()| Cell::table(copy))
        })
    }
}

pub(super) fn copy_into<T: Cell>(cells: &[T], copy: &mut Vec<T>, budget: &Budget) -> Result<()> {
    copy.clear();
    copy.reserve_exact(cells.len());
    cells.chunks(TILE).try_for_each(|tile| budget.check().map(|()| copy.extend_from_slice(tile)))
}

/// The ranges of at most [`TILE`] masks that make up a table.
pub(super) fn tiles(len: usize) -> impl Iterator<Item = Range<usize>> + Send {
    (0..len).step_by(TILE).map(move |start| start..len.min(start + TILE))
}

/// The result of the earliest task that has one. Later tasks are skipped once there is one.
pub(super) fn first_found<T: Send, R: Send>(
    budget: &Budget,
    tasks: impl Iterator<Item = T> + Send,
    search: impl Fn(T) -> Result<Option<R>> + Sync,
) -> Result<Option<R>> {
    let earliest = AtomicUsize::new(usize::MAX);
    let tasks = tasks.enumerate().take_while(|(index, _)| *index < earliest.load(Relaxed));
    let finds = parallel::fold(budget, tasks, Vec::new, |finds, (index, task)| {
        if let Some(found) = search(task)? {
            earliest.fetch_min(index, Relaxed);
            finds.push((index, found));
        }
        Ok(())
    })?;
    Ok(finds.into_iter().flatten().min_by_key(|(index, _)| *index).map(|(_, found)| found))
}

/// The first mask below `len` that passes `test`.
pub(super) fn find_mask(
    len: usize,
    test: impl Fn(usize) -> bool + Sync,
    budget: &Budget,
) -> Result<Option<usize>> {
    first_found(budget, tiles(len), |tile| {
        for mask in tile {
            budget.check()?;
            if test(mask) {
                return Ok(Some(mask));
            }
        }
        Ok(None)
    })
}

/// The first index at which two tables of one length differ.
pub(super) fn first_difference(
    left: &ValueTable,
    right: &ValueTable,
    budget: &Budget,
) -> Result<Option<usize>> {
    use ValueTable::{U8, U16, U32, U64};
    let equal = match (left, right) {
        (U8(left), U8(right)) => left == right,
        (U16(left), U16(right)) => left == right,
        (U32(left), U32(right)) => left == right,
        (U64(left), U64(right)) => left == right,
        _ => false,
    };
    if equal { Ok(None) } else { find_mask(left.len(), |mask| left.get(mask) != right.get(mask), budget) }
}
