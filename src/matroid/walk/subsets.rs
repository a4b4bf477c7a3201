//! The tree of ascending sequences of elements, which reaches each independent set or each flat once.

use std::ops::{ControlFlow, RangeInclusive};

use super::{Contractions, GONE, Tree, depth_first};
use crate::algebra::binomial::subsets_between;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::tabulate::spread_upwards;
use crate::matroid::{Matroid, RankTable, Set};
use crate::paging::Window;

/// Which elements after the last one may come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steps {
    /// Any, so the nodes are all subsets.
    Any,
    /// Those outside the closure, so the nodes are the independent sets.
    Independent,
    /// The least element of each point of the contraction. A node is then the first basis of its closure,
    /// so the nodes are the flats.
    Flats,
}

/// The set at which a tree of subsets stands.
pub trait Node {
    fn set(&self) -> Set;

    fn rank(&self, budget: &Budget) -> Result<usize>;

    /// The closure.
    fn flat(&mut self, budget: &Budget) -> Result<Set>;

    /// For a walk over flats: whether it is evident that the last step added one element to the closure, which is
    /// then a coloop of it.
    fn shows_a_coloop(&mut self, _: &Budget) -> Result<bool> {
        Ok(false)
    }
}

#[derive(Clone, Copy)]
struct ChosenElement {
    element: usize,
    /// The point contracted, or [`GONE`].
    point: u32,
    /// How many candidates come after this one.
    later: usize,
    /// Whether no sibling comes before it.
    is_first: bool,
}

/// A child is labelled by its last element.
pub struct Subsets<'a> {
    pub contractions: Contractions<'a>,
    steps: Steps,
    size: usize,
    /// Nodes that cannot lead to one with this many elements are left out where that shows.
    shallowest: usize,
    deepest: usize,
    /// The rank of the elements from each one on.
    tail_ranks: Vec<usize>,
    path: Vec<ChosenElement>,
    offered: ChosenElement,
    /// The child just left cannot be completed to `shallowest` independent elements, so no later one can.
    is_exhausted: bool,
    /// A node with no more candidates than this after its last element is taken for a leaf.
    leaf_width: usize,
}

impl<'a> Subsets<'a> {
    pub fn new(
        matroid: &'a dyn Matroid,
        steps: Steps,
        lengths: RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Self> {
        let (size, (shallowest, deepest)) = (matroid.size(), lengths.into_inner());
        let last_basis = match steps != Steps::Any && shallowest > 1 {
            true => matroid.greedy(&Vec::from_iter((0..size).rev()), budget)?,
            false => Set::full(size),
        };
        let mut tail_ranks = vec![0; size + 1];
        (0..size).rev().for_each(|e| tail_ranks[e] = tail_ranks[e + 1] + usize::from(last_basis.contains(e)));
        let contractions = Contractions::new(matroid, deepest, budget)?;
        let offered = ChosenElement { element: 0, point: GONE, later: size, is_first: false };
        let path = Vec::new();
        Ok(Subsets {
            contractions,
            steps,
            size,
            shallowest,
            deepest,
            tail_ranks,
            path,
            offered,
            is_exhausted: false,
            leaf_width: 0,
        })
    }

    /// The first element that may still be added.
    pub fn frontier(&self) -> usize {
        self.path.last().map_or(0, |step| step.element + 1)
    }

    /// The elements after the last that the last step brought into the closure. Only these can complete
    /// the path to a circuit.
    pub fn newly_spanned(&mut self, budget: &Budget) -> Result<Set> {
        let (frontier, point) = (self.frontier(), self.path.last().map_or(GONE, |step| step.point));
        let classes = self.contractions.classes_at(self.path.len().saturating_sub(1), budget)?;
        Ok((frontier..self.size).filter(|&element| classes[element] == point).collect())
    }

    /// The number of children, if no length is too shallow.
    pub fn child_count(&mut self, budget: &Budget) -> Result<usize> {
        let frontier = self.frontier();
        Ok(match self.steps {
            _ if self.path.last().is_some_and(|step| step.later == 0) => 0,
            Steps::Any => self.size - frontier,
            Steps::Independent => {
                self.contractions.classes(budget)?[frontier..].iter().filter(|&&p| p != GONE).count()
            }
            Steps::Flats => {
                self.contractions.leaders(budget)?.iter().filter(|&&e| e as usize >= frontier).count()
            }
        })
    }

    #[inline]
    fn candidate(&mut self, from: usize, budget: &Budget) -> Result<Option<(usize, u32, usize)>> {
        if self.steps == Steps::Flats {
            let leaders = self.contractions.leaders(budget)?;
            let point = leaders.partition_point(|&leader| (leader as usize) < from);
            return Ok(leaders
                .get(point)
                .map(|&leader| (leader as usize, point as u32, leaders.len() - point - 1)));
        }
        let classes = self.contractions.classes(budget)?;
        let element = (from..self.size).find(|&element| self.steps == Steps::Any || classes[element] != GONE);
        Ok(element.map(|element| (element, classes[element], self.size - element - 1)))
    }
}

impl Node for Subsets<'_> {
    fn set(&self) -> Set {
        self.path.iter().map(|step| step.element).collect()
    }

    fn rank(&self, _: &Budget) -> Result<usize> {
        Ok(self.contractions.depth())
    }

    fn flat(&mut self, budget: &Budget) -> Result<Set> {
        self.contractions.flat(budget)
    }

    fn shows_a_coloop(&mut self, budget: &Budget) -> Result<bool> {
        let Some(&ChosenElement { element, point, .. }) = self.path.last() else { return Ok(false) };
        Ok(!self.contractions.classes_at(self.path.len() - 1, budget)?[element + 1..].contains(&point))
    }
}

impl Tree for Subsets<'_> {
    #[inline]
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>> {
        let depth = self.path.len();
        if depth == self.deepest || self.is_exhausted {
            self.is_exhausted &= self.offered.is_first;
            return Ok(None);
        }
        let missing = self.shallowest.saturating_sub(depth);
        let mut found = None;
        if self.path.last().is_none_or(|step| step.later > self.leaf_width) {
            found = self.candidate(self.frontier().max(from.min(self.size as u64) as usize), budget)?;
        }
        match found.filter(|&(element, _, later)| missing <= self.tail_ranks[element].min(later + 1)) {
            Some((element, point, later)) => {
                self.offered = ChosenElement { element, point, later, is_first: from == 0 };
                Ok(Some(element as u64))
            }
            None => {
                self.is_exhausted = from == 0 && missing > 0 && self.steps == Steps::Independent;
                Ok(None)
            }
        }
    }

    #[inline]
    fn enter(&mut self, _: u64) {
        if self.offered.point != GONE {
            self.contractions.contract(self.offered.point);
        }
        self.path.push(self.offered);
    }

    #[inline]
    fn leave(&mut self) {
        self.offered = self.path.pop().expect("not at the root");
        if self.offered.point != GONE {
            self.contractions.restore();
        }
    }

    fn weight(&self, enough: f64) -> f64 {
        let (depth, later) = (self.path.len(), self.path.last().map_or(self.size, |step| step.later));
        subsets_between(later, self.shallowest.saturating_sub(depth)..=self.deepest - depth, enough)
    }
}

/// The number of flats in the shard of `window`. Small subtrees are counted whole, outside the search loop.
pub fn count_flats(matroid: &dyn Matroid, window: &Window, budget: &Budget) -> Result<u64> {
    let mut tree =
        Subsets { leaf_width: 12, ..Subsets::new(matroid, Steps::Flats, 0..=matroid.rank(), budget)? };
    let mut count = 0;
    let _ = depth_first(&mut tree, window, budget, |_, tree| {
        count += match tree.path.last() {
            Some(step) if (1..=tree.leaf_width).contains(&step.later) => {
                tree.contractions.count_flats(step.element + 1, budget)?
            }
            _ => 1,
        };
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(count)
}

/// The rank of every subset: each independent set gives its size to all its supersets.
pub fn rank_table(matroid: &dyn Matroid, budget: &Budget) -> Result<RankTable> {
    budget.afford_table(matroid.size(), 1)?;
    let mut ranks = vec![0_u8; 1 << matroid.size()];
    let mut tree = Subsets::new(matroid, Steps::Independent, 0..=matroid.rank(), budget)?;
    let _ = depth_first(&mut tree, &Window::ALL, budget, |path, _| {
        ranks[path.iter().fold(0, |mask, element| mask | 1 << element)] = path.len() as u8;
        Ok(ControlFlow::Continue(()))
    })?;
    spread_upwards(&mut ranks, budget)?;
    Ok(RankTable::trusted(ranks))
}
