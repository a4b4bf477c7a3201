//! Finds the members of a family that lie inside a set, 64 members at a time.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, bits};

pub struct Incidence {
    count: usize,
    /// The elements that are in some member.
    support: Set,
    /// For each element, the members that contain it as a bitset; empty outside the support.
    columns: Vec<Vec<u64>>,
}

impl Incidence {
    pub fn new(size: usize, family: &[Set], budget: &Budget) -> Result<Incidence> {
        let (mut columns, words) = (vec![Vec::new(); size], family.len().div_ceil(64));
        for (index, member) in family.iter().enumerate() {
            budget.check()?;
            for element in member.iter() {
                columns[element].resize(words, 0);
                columns[element][index / 64] |= 1 << (index % 64);
            }
        }
        let support = (0..size).filter(|&element| !columns[element].is_empty()).collect();
        Ok(Incidence { count: family.len(), support, columns })
    }

    /// The word operations in one call of [`Incidence::inside`].
    pub fn cost(&self, set: &Set) -> usize {
        (1 + self.support.len() - self.support.overlap(set)) * self.count.div_ceil(64)
    }

    /// The places of the members that are subsets of `set`, ascending.
    pub fn inside(&self, set: &Set, budget: &Budget) -> Result<impl Iterator<Item = usize> + use<>> {
        let (mut excluded, count) = (vec![0; self.count.div_ceil(64)], self.count);
        for element in self.support.difference(set).iter() {
            budget.check()?;
            excluded.iter_mut().zip(&self.columns[element]).for_each(|(word, other)| *word |= other);
        }
        let places =
            excluded.into_iter().enumerate().flat_map(|(i, word)| bits(!word).map(move |bit| 64 * i + bit));
        Ok(places.take_while(move |&place| place < count))
    }
}
