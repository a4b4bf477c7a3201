//! A matroid given by the rank of every subset.

use std::sync::Arc;

use super::{Matroid, Set};
use crate::budget::Budget;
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
