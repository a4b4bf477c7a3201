//! The tree of [`super::Subsets`] for a matroid too large to keep a contraction at each depth.
//!
//! One greedy run gives the whole first branch below a node, so a deep set costs about as much as one rank.

use std::ops::RangeInclusive;

use super::{Node, Steps, Tree};
use crate::algebra::binomial::subsets_between;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Matroid, Set};

pub struct GreedySubsets<'a> {
    matroid: &'a dyn Matroid,
    steps: Steps,
    lengths: RangeInclusive<usize>,
    /// The last basis, which gives the rank of the elements from each one on, descending.
    last_basis: Vec<usize>,
    path: Vec<usize>,
    /// The greedy continuation of the path from the element `plan_from` on, descending.
    plan: Vec<usize>,
    /// `None` while the plan is not known.
    plan_from: Option<usize>,
    first_basis: Vec<usize>,
    /// So many first elements of the path are those of the first basis.
    agreeing: usize,
}

impl<'a> GreedySubsets<'a> {
    pub fn new(
        matroid: &'a dyn Matroid,
        steps: Steps,
        lengths: RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Self> {
        let first_basis = matroid.basis_of(&Set::full(matroid.size()), budget)?.to_vec();
        let mut last_basis = match steps {
            Steps::Any => Vec::from_iter(0..matroid.size()),
            _ => matroid.greedy(&Vec::from_iter((0..matroid.size()).rev()), budget)?.to_vec(),
        };
        last_basis.reverse();
        let (path, plan, plan_from, agreeing) = Default::default();
        Ok(GreedySubsets {
            matroid,
            steps,
            lengths,
            last_basis,
            path,
            plan,
            plan_from,
            first_basis,
            agreeing,
        })
    }

    /// The least element from `from` on that is outside the closure of the path, if `missing` many can follow.
    fn next_independent(&mut self, from: usize, missing: usize, budget: &Budget) -> Result<Option<usize>> {
        let is_planned = |start: usize| start <= from && self.plan.last().is_none_or(|&next| from <= next);
        if !self.plan_from.is_some_and(is_planned) {
            budget.check()?;
            let order = Vec::from_iter(self.path.iter().copied().chain(from..self.matroid.size()));
            self.plan = self.matroid.greedy(&order, budget)?.iter().skip(self.path.len()).collect();
            self.plan.reverse();
            self.plan_from = Some(from);
        }
        Ok(self.plan.last().copied().filter(|_| self.plan.len() >= missing))
    }

    /// The same, among the elements that come first in their point of the contraction.
    fn next_leader(&mut self, from: usize, missing: usize, budget: &Budget) -> Result<Option<usize>> {
        let Some(first) = self.next_independent(from, missing, budget)? else { return Ok(None) };
        if self.agreeing == self.path.len() && self.first_basis.get(self.agreeing) == Some(&first) {
            return Ok(Some(first));
        }
        let (set, size) = (self.set(), self.matroid.size());
        let flat = self.matroid.closure(&set, budget)?;
        let mut seen = flat.clone();
        for element in first..size {
            if !seen.contains(element) {
                budget.check()?;
                let point = self.matroid.closure(&set.with(element), budget)?.difference(&flat);
                if point.first() == Some(element) {
                    return Ok(Some(element));
                }
                seen = seen.union(&point);
            }
        }
        Ok(None)
    }
}

impl Tree for GreedySubsets<'_> {
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>> {
        let (size, depth) = (self.matroid.size(), self.path.len());
        let from = self.path.last().map_or(0, |last| last + 1).max(from.min(size as u64) as usize);
        let missing = self.lengths.start().saturating_sub(depth).max(1);
        if depth == *self.lengths.end() || self.last_basis.get(missing - 1).is_none_or(|&last| last < from) {
            return Ok(None);
        }
        let child = match self.steps {
            Steps::Any => Some(from),
            Steps::Independent => self.next_independent(from, missing, budget)?,
            Steps::Flats => self.next_leader(from, missing, budget)?,
        };
        Ok(child.map(|element| element as u64))
    }

    fn enter(&mut self, label: u64) {
        let element = label as usize;
        self.plan_from = self.plan_from.filter(|_| self.plan.pop() == Some(element)).map(|_| element + 1);
        let agrees =
            self.agreeing == self.path.len() && self.first_basis.get(self.agreeing) == Some(&element);
        self.agreeing += usize::from(agrees);
        self.path.push(element);
    }

    fn leave(&mut self) {
        self.path.pop();
        (self.plan_from, self.agreeing) = (None, self.agreeing.min(self.path.len()));
    }

    fn weight(&self, enough: f64) -> f64 {
        let (depth, later) =
            (self.path.len(), self.matroid.size() - self.path.last().map_or(0, |last| last + 1));
        subsets_between(
            later,
            self.lengths.start().saturating_sub(depth)..=self.lengths.end() - depth,
            enough,
        )
    }
}

impl Node for GreedySubsets<'_> {
    fn set(&self) -> Set {
        self.path.iter().copied().collect()
    }

    fn rank(&self, budget: &Budget) -> Result<usize> {
        self.matroid.rank_of(&self.set(), budget)
    }

    fn flat(&mut self, budget: &Budget) -> Result<Set> {
        self.matroid.closure(&self.set(), budget)
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::matroid::samples::random_matroids;
    use crate::matroid::walk::{Subsets, depth_first};
    use crate::paging::Window;

    fn visits<T: Tree + Node>(
        mut tree: T,
        least: usize,
        start: Option<Vec<u64>>,
    ) -> Vec<(Vec<u64>, usize, Set)> {
        let (budget, mut found) = (&Budget::default(), Vec::new());
        let _ = depth_first(&mut tree, &Window { start, ..Window::ALL }, budget, |path, tree| {
            if path.len() >= least {
                found.push((path.to_vec(), tree.rank(budget)?, tree.flat(budget)?));
            }
            Ok(ControlFlow::Continue(()))
        })
        .unwrap();
        found
    }

    #[test]
    fn it_has_the_nodes_of_the_tree_of_contractions_in_their_order() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(4), &Budget::default());
        for matroid in random_matroids(31, 150, 8) {
            for steps in [Steps::Any, Steps::Independent, Steps::Flats] {
                let most = rng.usize(..=matroid.rank());
                let least = rng.usize(..=most);
                let lean = || GreedySubsets::new(&*matroid, steps, least..=most, budget).unwrap();
                let all = visits(Subsets::new(&*matroid, steps, least..=most, budget).unwrap(), least, None);
                assert_eq!(visits(lean(), least, None), all);
                let resumed = &all[rng.usize(..all.len())..];
                assert_eq!(visits(lean(), least, Some(resumed[0].0.clone())), resumed);
            }
        }
    }
}
