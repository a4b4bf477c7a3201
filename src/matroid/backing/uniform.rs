//! Uniform matroids, which need no data.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Matroid, RankTable, Set, Structure};

/// The matroid in which every set of `rank` elements is a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uniform {
    size: usize,
    rank: usize,
}

impl Uniform {
    pub fn new(size: usize, rank: usize) -> Uniform {
        assert!(rank <= size, "the rank is at most the size");
        Uniform { size, rank }
    }
}

impl Matroid for Uniform {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, _: &Budget) -> Result<usize> {
        Ok(set.len().min(self.rank))
    }

    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        budget.afford_table(self.size, 1)?;
        let (mut ranks, most) = (Vec::with_capacity(1 << self.size), self.rank as u8);
        let run: Vec<u8> = (0..1_u32 << self.size.min(12)).map(|mask| mask.count_ones() as u8).collect();
        for high in 0..1_u64 << self.size.saturating_sub(12) {
            budget.check()?;
            ranks.extend(run.iter().map(|low| low.wrapping_add(high.count_ones() as u8).min(most)));
        }
        Ok(RankTable::trusted(ranks))
    }

    fn greedy(&self, order: &[usize], _: &Budget) -> Result<Set> {
        Ok(order.iter().copied().take(self.rank).collect())
    }

    fn closure(&self, set: &Set, _: &Budget) -> Result<Set> {
        Ok(if set.len() < self.rank { set.clone() } else { Set::full(self.size) })
    }

    fn cyclic_part(&self, set: &Set, _: &Budget) -> Result<Set> {
        Ok(if set.len() > self.rank { set.clone() } else { Set::new() })
    }

    fn fundamental_circuits(
        &self,
        independent: &Set,
        spanned: &Set,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        budget.afford(8 * self.rank as u128 * spanned.len() as u128, "the fundamental circuits")?;
        spanned.iter().map(|_| budget.check().map(|()| independent.to_vec())).collect()
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Uniform
    }
}
