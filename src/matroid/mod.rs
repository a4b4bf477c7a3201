//! Classical matroids on the indices `0..size`. Knows nothing of labels or multiplicities.

mod set;
mod table;

use std::any::Any;
use std::sync::Arc;

pub use set::{Set, bits};
pub use table::RankTable;

use crate::budget::Budget;
use crate::error::Result;

/// A matroid. A backing supplies its size and ranks, and overrides what it can do faster.
///
/// The axioms are checked once, when a backing is built.
pub trait Matroid: Any + Send + Sync {
    fn size(&self) -> usize;

    fn rank(&self) -> usize;

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize>;

    /// The first maximal independent subset of `set`, by the greedy algorithm.
    fn basis_of(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let mut basis = Set::new();
        for element in set.iter() {
            budget.check()?;
            let larger = basis.with(element);
            if self.rank_of(&larger, budget)? == larger.len() {
                basis = larger;
            }
        }
        Ok(basis)
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let basis = self.basis_of(set, budget)?;
        let mut closure = set.clone();
        for element in set.complement(self.size()).iter() {
            budget.check()?;
            if self.rank_of(&basis.with(element), budget)? == basis.len() {
                closure.insert(element);
            }
        }
        Ok(closure)
    }

    /// The rank of every subset, or a refusal when the table would not fit.
    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        budget.afford_table(self.size(), 1)?;
        let rank =
            |mask: u64| budget.check().and_then(|()| Ok(self.rank_of(&Set::from_mask(mask), budget)? as u8));
        Ok(RankTable::trusted((0..1 << self.size()).map(rank).collect::<Result<_>>()?))
    }
}

pub type SharedMatroid = Arc<dyn Matroid>;

/// Sets that break an axiom of the description they come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    /// A fixed camelCase word, such as `basisExchange`.
    pub axiom: &'static str,
    /// What is wrong with `sets` and `elements`, as a sentence without labels.
    pub explanation: &'static str,
    pub sets: Vec<Set>,
    pub elements: Vec<usize>,
}

/// A backing, or the reason why its description is not a matroid.
pub type Checked<T> = std::result::Result<T, Violation>;
