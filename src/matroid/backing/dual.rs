//! The dual of a matroid, answered through the matroid itself.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::tabulate::CHUNK;
use crate::matroid::{Matroid, RankTable, Set, SharedMatroid, Structure};

pub struct Dual {
    primal: SharedMatroid,
}

impl Dual {
    pub fn new(primal: SharedMatroid) -> Dual {
        Dual { primal }
    }

    /// A basis of the primal matroid that avoids `avoided`, which must be coindependent.
    fn basis_avoiding(&self, avoided: &Set, budget: &Budget) -> Result<Set> {
        self.primal.basis_of(&avoided.complement(self.size()), budget)
    }
}

impl Matroid for Dual {
    fn size(&self) -> usize {
        self.primal.size()
    }

    fn rank(&self) -> usize {
        self.size() - self.primal.rank()
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        Ok(set.len() + self.primal.rank_of(&set.complement(self.size()), budget)? - self.primal.rank())
    }

    /// The complement in `order` of the last basis of the primal matroid contracted to those elements.
    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        let set: Set = order.iter().copied().collect();
        let mut reversed = set.complement(self.size()).to_vec();
        reversed.extend(order.iter().rev());
        Ok(set.difference(&self.primal.greedy(&reversed, budget)?))
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        Ok(self.primal.cyclic_part(&set.complement(self.size()), budget)?.complement(self.size()))
    }

    fn cyclic_part(&self, set: &Set, budget: &Budget) -> Result<Set> {
        Ok(self.primal.closure(&set.complement(self.size()), budget)?.complement(self.size()))
    }

    /// The transpose of the primal matroid's fundamental circuits.
    fn fundamental_circuits(
        &self,
        independent: &Set,
        spanned: &Set,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        let basis = self.basis_avoiding(independent, budget)?;
        let elements = spanned.to_vec();
        let mut circuits = vec![Vec::new(); elements.len()];
        for (member, circuit) in
            independent.iter().zip(self.primal.fundamental_circuits(&basis, independent, budget)?)
        {
            budget.check()?;
            for place in circuit.iter().filter_map(|element| elements.binary_search(element).ok()) {
                circuits[place].push(member);
            }
        }
        Ok(circuits)
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Dual(&self.primal)
    }

    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        budget.afford_table(self.size(), 2)?;
        let primal = self.primal.rank_table(budget)?;
        let rank = self.primal.rank() as u8;
        let mut ranks = Vec::with_capacity(primal.ranks().len());
        for chunk in primal.ranks().rchunks(CHUNK) {
            budget.check()?;
            let masks = ranks.len()..;
            ranks.extend(
                chunk.iter().rev().zip(masks).map(|(rest, mask)| mask.count_ones() as u8 + rest - rank),
            );
        }
        Ok(RankTable::trusted(ranks))
    }
}
