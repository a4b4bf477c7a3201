//! Isomorphisms of posets: those of their Hasse diagrams, coloured by rank.

use super::Poset;
use crate::budget::Budget;
use crate::error::Result;
use crate::symmetry::{self, Graph};

impl Poset {
    fn graph(&self, budget: &Budget) -> Result<Graph> {
        Graph::afford(self.len() as u128, self.cover_count() as u128, budget)?;
        let ranks = (0..).zip(self.levels()).flat_map(|(rank, level)| level.map(move |_| rank)).collect();
        let mut edges = Vec::with_capacity(self.cover_count());
        for (lower, upper) in self.covers() {
            budget.check()?;
            edges.push((lower as u32, upper as u32));
        }
        Graph::new(ranks, &edges, budget)
    }

    /// The image in `other` of each element under an isomorphism, if there is one.
    pub fn isomorphism(&self, other: &Poset, budget: &Budget) -> Result<Option<Vec<u32>>> {
        if self.census() != other.census() {
            return Ok(None);
        }
        if self == other {
            return Ok(Some((0..self.len() as u32).collect()));
        }
        symmetry::isomorphism(&self.graph(budget)?, &other.graph(budget)?, budget)
    }

    /// A hash that is equal exactly for isomorphic posets.
    pub fn canonical_key(&self, budget: &Budget) -> Result<String> {
        let graph = self.graph(budget)?;
        symmetry::canonical(&graph, budget)?.key(&graph, budget)
    }

    pub fn automorphisms(&self, budget: &Budget) -> Result<symmetry::Group> {
        symmetry::automorphisms(&self.graph(budget)?, budget)
    }
}
