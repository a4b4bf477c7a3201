//! A direct sum, answered summand by summand.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::tabulate::CHUNK;
use crate::matroid::{Matroid, RankTable, Set, SharedMatroid, Structure};

pub struct DirectSum {
    summands: Vec<SharedMatroid>,
    /// The index of each summand's first element.
    starts: Vec<usize>,
    size: usize,
    rank: usize,
}

impl DirectSum {
    /// No summand may be empty.
    pub fn new(summands: Vec<SharedMatroid>) -> DirectSum {
        let (mut starts, mut size) = (Vec::new(), 0);
        for summand in &summands {
            starts.push(size);
            size += summand.size();
        }
        let rank = summands.iter().map(|summand| summand.rank()).sum();
        DirectSum { summands, starts, size, rank }
    }

    fn parts(&self) -> impl Iterator<Item = (&dyn Matroid, usize)> {
        self.summands.iter().map(|summand| &**summand).zip(self.starts.iter().copied())
    }

    /// The union of what `operation` makes of each summand's part of `set`.
    fn gather(
        &self,
        set: &Set,
        budget: &Budget,
        operation: impl Fn(&dyn Matroid, &Set) -> Result<Set>,
    ) -> Result<Set> {
        let mut union = Set::new();
        for (summand, start) in self.parts() {
            budget.check()?;
            union.extend(operation(summand, &set.stretch(start, summand.size()))?.iter().map(|e| start + e));
        }
        Ok(union)
    }
}

impl Matroid for DirectSum {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        budget.check()?;
        self.parts()
            .map(|(summand, start)| summand.rank_of(&set.stretch(start, summand.size()), budget))
            .sum()
    }

    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        let mut orders = vec![Vec::new(); self.summands.len()];
        for &element in order {
            let part = self.starts.partition_point(|&start| start <= element) - 1;
            orders[part].push(element - self.starts[part]);
        }
        let mut basis = Set::new();
        for ((summand, start), order) in self.parts().zip(orders) {
            budget.check()?;
            basis.extend(summand.greedy(&order, budget)?.iter().map(|element| start + element));
        }
        Ok(basis)
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        self.gather(set, budget, |summand, part| summand.closure(part, budget))
    }

    fn cyclic_part(&self, set: &Set, budget: &Budget) -> Result<Set> {
        self.gather(set, budget, |summand, part| summand.cyclic_part(part, budget))
    }

    fn fundamental_circuits(
        &self,
        independent: &Set,
        spanned: &Set,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        let mut circuits = Vec::new();
        for (summand, start) in self.parts() {
            budget.check()?;
            let part = |set: &Set| set.stretch(start, summand.size());
            for circuit in summand.fundamental_circuits(&part(independent), &part(spanned), budget)? {
                circuits.push(circuit.into_iter().map(|element| start + element).collect());
            }
        }
        Ok(circuits)
    }

    fn structure(&self) -> Structure<'_> {
        Structure::DirectSum(&self.summands)
    }

    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        budget.afford_table(self.size, 2)?;
        let mut ranks = Vec::with_capacity(1 << self.size);
        ranks.push(0);
        for (summand, start) in self.parts() {
            for &rank in &summand.rank_table(budget)?.ranks()[1..] {
                for low in (0..1 << start).step_by(CHUNK) {
                    budget.check()?;
                    let end = ranks.len();
                    ranks.extend_from_within(low..(low + CHUNK).min(1 << start));
                    ranks[end..].iter_mut().for_each(|entry| *entry += rank);
                }
            }
        }
        Ok(RankTable::trusted(ranks))
    }
}
