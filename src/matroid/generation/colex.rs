//! Numbers the subsets of one size in colexicographic order, which is that of revlex codes.

use crate::budget::Budget;
use crate::error::Result;

/// The binomial coefficients up to a size and a rank of at most half of it.
pub struct Colex {
    /// By lower argument, then by upper.
    binomials: Vec<Vec<usize>>,
}

impl Colex {
    /// Refuses a size and rank whose codes would not fit in memory.
    pub fn new(size: usize, rank: usize, budget: &Budget) -> Result<Colex> {
        let step = |count: u128, i: usize| Some(count.checked_mul((size - i) as u128)? / (i as u128 + 1));
        let subsets = (0..rank).try_fold(1, step).unwrap_or(u128::MAX);
        budget.afford(subsets.saturating_mul(4), "the revlex code of one matroid")?;
        let mut binomials = vec![vec![1; size + 1]];
        for lower in 0..rank {
            let mut sum = 0;
            binomials.push(binomials[lower].iter().map(|&count| (sum, sum += count).0).collect());
        }
        Ok(Colex { binomials })
    }

    pub fn count(&self, size: usize, length: usize) -> usize {
        self.binomials[length][size]
    }

    /// The number of a subset given in ascending order.
    #[inline]
    pub fn index(&self, subset: impl Iterator<Item = usize>) -> usize {
        subset.zip(&self.binomials[1..]).map(|(element, binomials)| binomials[element]).sum()
    }

    /// Calls `visit` with the number and the elements of each subset of `0..size` of this length.
    #[inline]
    pub fn for_each(
        &self,
        size: usize,
        length: usize,
        budget: &Budget,
        mut visit: impl FnMut(usize, &[usize]),
    ) -> Result<()> {
        let mut subset: Vec<usize> = (0..length).collect();
        for index in 0..self.count(size, length) {
            budget.check()?;
            visit(index, &subset);
            for i in 0..length {
                subset[i] += 1;
                if subset.get(i + 1) != Some(&subset[i]) {
                    break;
                }
                subset[i] = i;
            }
        }
        Ok(())
    }
}
