//! Truncations and principal extensions of any matroid, answered through that matroid.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Matroid, Set, SharedMatroid};

/// The independent sets of `parent` that have at most `rank` elements.
pub struct Truncation {
    pub parent: SharedMatroid,
    pub rank: usize,
}

impl Matroid for Truncation {
    fn size(&self) -> usize {
        self.parent.size()
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        Ok(self.parent.rank_of(set, budget)?.min(self.rank))
    }

    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        let basis = self.parent.greedy(order, budget)?;
        Ok(order.iter().copied().filter(|&element| basis.contains(element)).take(self.rank).collect())
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        if self.rank_of(set, budget)? == self.rank {
            Ok(Set::full(self.size()))
        } else {
            self.parent.closure(set, budget)
        }
    }

    fn cyclic_part(&self, set: &Set, budget: &Budget) -> Result<Set> {
        if self.parent.rank_of(set, budget)? > self.rank {
            Ok(set.clone())
        } else {
            self.parent.cyclic_part(set, budget)
        }
    }
}

/// `parent` with one more element, the last, in general position in the closure of `anchor`.
pub struct PrincipalExtension {
    parent: SharedMatroid,
    /// Independent.
    anchor: Set,
    size: usize,
    rank: usize,
}

impl PrincipalExtension {
    pub fn new(parent: SharedMatroid, set: &Set, budget: &Budget) -> Result<Self> {
        let (anchor, size, rank) = (parent.basis_of(set, budget)?, parent.size() + 1, parent.rank());
        Ok(PrincipalExtension { parent, anchor, size, rank })
    }
}

impl Matroid for PrincipalExtension {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    /// The free and the parallel extensions ask the parent once, so chains of them stay cheap.
    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        budget.check()?;
        let old = set.without(self.size - 1);
        if old == *set || self.anchor.overlap(&old) + 1 >= self.anchor.len() {
            return self.parent.rank_of(&if old == *set { old } else { old.union(&self.anchor) }, budget);
        }
        let rank = self.parent.rank_of(&old, budget)?;
        let is_free = self.anchor.len() == self.rank;
        let rises = rank < self.anchor.len()
            || rank < self.rank && (is_free || self.parent.rank_of(&old.union(&self.anchor), budget)? > rank);
        Ok(rank + usize::from(rises))
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        budget.check()?;
        let (new, old) = (self.size - 1, set.without(self.size - 1));
        if !set.contains(new) {
            let closure = self.parent.closure(set, budget)?;
            return Ok(if self.anchor.is_subset(&closure) { closure.with(new) } else { closure });
        }
        let joined = old.union(&self.anchor);
        let spans_anchor = self.parent.rank_of(&joined, budget)? <= self.parent.rank_of(&old, budget)? + 1;
        Ok(self.parent.closure(if spans_anchor { &joined } else { &old }, budget)?.with(new))
    }
}
