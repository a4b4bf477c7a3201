//! Isomorphisms, automorphism groups and canonical keys that keep the multiplicities too.
//!
//! Each block is drawn as its underlying matroid with the exceptional sets of its multiplicities.

mod exceptional;
mod projection;
#[cfg(test)]
mod tests;

use super::matroid::Multiplicities;
use super::{ArithmeticMatroid, Toric};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Set;
use crate::matroid::isomorphism::{Diagram, Meaning, compare, confirm, diagram, evidently_differ};
use crate::symmetry::Group;

impl ArithmeticMatroid {
    /// A string that is equal exactly for isomorphic matroids. Where every multiplicity is 1, that of the underlying matroid.
    pub fn canonical_key(&self, budget: &Budget) -> Result<String> {
        Ok(self.diagram(budget)?.canonical(budget)?.key)
    }

    /// The permutations of the elements that keep every rank and multiplicity.
    pub fn automorphisms(&self, budget: &Budget) -> Result<Group> {
        if let Some(toric) = self.toric()
            && let Some(group) = projection::automorphisms(toric, budget)?
        {
            return Ok(group);
        }
        self.diagram(budget)?.automorphisms(budget)
    }

    /// The image in `other` of each element, under a map that keeps every rank and multiplicity.
    pub fn isomorphism(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<usize>>> {
        let found = self.find_isomorphism(other, budget)?;
        if let Some(images) = &found {
            confirm(self.underlying(), other.underlying(), images, budget)?;
        }
        Ok(found)
    }

    fn find_isomorphism(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<usize>>> {
        let ends = |matroid: &Self| {
            let [empty, full] =
                [Set::new(), Set::full(matroid.size())].map(|set| matroid.multiplicity(&set, budget));
            Ok((matroid.size(), matroid.rank(), empty?, full?))
        };
        if ends(self)? != ends(other)? || evidently_differ(self.underlying(), other.underlying(), budget)? {
            return Ok(None);
        }
        if let (Some(left), Some(right)) = (self.toric(), other.toric())
            && let Some(answer) = projection::isomorphism(left, right, budget)?
        {
            return Ok(answer);
        }
        compare([self, other], self.size(), |matroid| matroid.diagram(budget), budget)
    }

    fn diagram(&self, budget: &Budget) -> Result<Diagram> {
        let empty = self.multiplicity(&Set::new(), budget)?;
        let mut whole = Diagram::new(self.size());
        for (first, summand) in self.summands() {
            let place = |element: usize| (first + element) as u32;
            if summand.is_constant(budget)? {
                let places: Vec<u32> = (0..summand.size()).map(place).collect();
                whole.embed(diagram(summand.underlying(), budget)?, &places, budget)?;
                continue;
            }
            let scale = empty.div_floor(&summand.multiplicity(&Set::new(), budget)?);
            for block in summand.blocks(budget)? {
                let rest = block.iter().copied().collect::<Set>().complement(summand.size());
                let part = if rest.is_empty() {
                    summand.clone()
                } else {
                    summand.minor(&rest, &Set::new(), budget)?
                };
                let places: Vec<u32> = block.into_iter().map(place).collect();
                whole.embed(part.block_diagram(&scale, budget)?, &places, budget)?;
            }
        }
        if !empty.is_one() {
            whole.add_family(Meaning::EmptySetMultiplicity, 0, vec![(Set::new(), empty)], budget)?;
        }
        Ok(whole)
    }

    /// The diagram of one block, whose multiplicities in the whole matroid are `scale` times these.
    fn block_diagram(&self, scale: &Integer, budget: &Budget) -> Result<Diagram> {
        if self.is_constant(budget)? {
            return diagram(self.underlying(), budget);
        }
        let (side, meaning) = match 2 * self.rank() > self.size() {
            true => (&self.dual(budget)?, Meaning::DualMultiplicities),
            false => (self, Meaning::Multiplicities),
        };
        let mut family = exceptional::sets(side, budget)?;
        if !scale.is_one() {
            family.iter_mut().try_for_each(|(_, value)| budget.check().map(|()| *value *= scale))?;
        }
        let mut block = diagram(self.underlying(), budget)?;
        block.add_family(meaning, side.rank(), family, budget)?;
        Ok(block)
    }

    /// Whether all subsets have one multiplicity. Not for a lazy sum.
    fn is_constant(&self, budget: &Budget) -> Result<bool> {
        let Multiplicities::Toric(toric) = self.multiplicities() else {
            return Ok(self.constant().is_some());
        };
        // No combination of the vectors may be torsion, and the free part must be unimodular.
        Ok(toric.multiplicity(&Set::new(), budget)? == toric.multiplicity(&Set::full(self.size()), budget)?
            && !Self::from_toric(Toric::from_matrix(toric.free_part().clone(), budget)?)
                .has_multiplicities(budget)?)
    }
}
