//! The finest partition along which rank adds and m / m(∅) multiplies.

use std::collections::{BTreeMap, BTreeSet};

use super::matroid::{Multiplicities, submasks};
use super::{ArithmeticMatroid, Cell, with_cells};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{self, Set, bits};

impl ArithmeticMatroid {
    /// The blocks, each ascending, ordered by first element. No axiom is needed.
    pub fn blocks(&self, budget: &Budget) -> Result<Vec<Vec<usize>>> {
        let mut all = Vec::new();
        for (first, part) in self.summands() {
            let blocks = part.blocks_of_summand(budget)?.into_iter();
            all.extend(blocks.map(|block| block.into_iter().map(|element| first + element).collect()));
        }
        Ok(all)
    }

    fn blocks_of_summand(&self, budget: &Budget) -> Result<Vec<Vec<usize>>> {
        if let Some(toric) = self.toric() {
            return toric.blocks(budget);
        }
        let components = matroid::components(&**self.underlying(), budget)?;
        if components.len() == 1 || self.constant().is_some() {
            return Ok(components);
        }
        let components = components.into_iter().map(Set::from_iter);
        let blocks = match self.multiplicities() {
            Multiplicities::Sparse { default, values } => finest_blocks(components, |block, rest| {
                multiplies_sparsely(default, values, block, rest, budget)
            })?,
            Multiplicities::Table(values) => finest_blocks(
                components,
                |block, rest| with_cells!(&**values, cells => multiplies(cells, block.mask(), rest.mask(), budget)),
            )?,
            _ => components.collect(),
        };
        Ok(blocks.iter().map(Set::to_vec).collect())
    }
}

/// The finest partition into unions of `parts` along which a function splits, ordered by first element.
/// `splits(block, rest)` says whether its restriction to the two sets splits between them.
///
/// The parts join one at a time. A block of the earlier parts stays one if it still splits off, and
/// otherwise merges with the newcomer, since the sets that split off form a Boolean algebra.
pub(super) fn finest_blocks(
    parts: impl Iterator<Item = Set>,
    mut splits: impl FnMut(&Set, &Set) -> Result<bool>,
) -> Result<Vec<Set>> {
    let (mut blocks, mut seen) = (Vec::<Set>::new(), Set::new());
    for mut newcomer in parts {
        seen = seen.union(&newcomer);
        for block in std::mem::take(&mut blocks) {
            if splits(&block, &seen.difference(&block))? {
                blocks.push(block);
            } else {
                newcomer = newcomer.union(&block);
            }
        }
        blocks.push(newcomer);
    }
    blocks.sort_by_key(Set::first);
    Ok(blocks)
}

fn multiplies<T: Cell>(values: &[T], block: u64, rest: u64, budget: &Budget) -> Result<bool> {
    let value = |mask: u64| &values[mask as usize];
    for left in submasks(block).skip(1) {
        for right in submasks(rest) {
            budget.check()?;
            if !T::products_agree(value(left | right), value(0), value(left), value(right)) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// [`multiplies`] without a table: whether the matrix of the m(L ∪ R) has rank 1.
///
/// Rows that hold no listed set are all equal, and likewise columns, so one of each stands for all.
fn multiplies_sparsely(
    default: &Integer,
    values: &BTreeMap<Set, Integer>,
    block: &Set,
    rest: &Set,
    budget: &Budget,
) -> Result<bool> {
    let within = block.union(rest);
    let distinct_lines = |side: &Set| {
        let listed = values.keys().filter(|set| set.is_subset(&within));
        let mut lines: BTreeSet<Set> = listed.map(|set| set.intersection(side)).collect();
        let elements: Vec<usize> = side.iter().take(63).collect();
        let mut subsets = (0..1 << elements.len()).map(|mask| bits(mask).map(|i| elements[i]).collect());
        lines.extend(subsets.find(|subset| !lines.contains(subset)));
        lines
    };
    let value = |set: &Set| values.get(set).unwrap_or(default);
    let columns = distinct_lines(rest);
    for left in distinct_lines(block) {
        for right in &columns {
            budget.check()?;
            if value(&left.union(right)) * value(&Set::new()) != value(&left) * value(right) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
