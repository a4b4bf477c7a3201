//! The tree of [`super::graphs::Cycles`] for a large graph, where a search at every step of a cycle would be too much.
//!
//! A depth-first search that takes edges in ascending order finds the first way home, so one search gives the whole
//! first branch below a node.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::Adjacency;
use crate::matroid::walk::Tree;
use crate::matroid::{Graph, Matroid, Set};

pub struct LongCycles<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    first_edge: usize,
    /// The start, and the end of each edge so far.
    vertices: Vec<usize>,
    is_on_path: Vec<bool>,
    /// The edges of the first way home, from the last.
    plan: Vec<usize>,
    /// The number of the latest search that reached each vertex.
    reached: Vec<u64>,
    searches: u64,
}

impl<'a> LongCycles<'a> {
    pub fn new(graph: &'a Graph, budget: &Budget) -> Result<Self> {
        let (first_edge, vertices, plan, searches) = Default::default();
        let (is_on_path, reached) = (vec![false; graph.vertex_count()], vec![0; graph.vertex_count()]);
        let adjacency = graph.adjacency(&Set::full(graph.size()), budget)?;
        Ok(LongCycles { graph, adjacency, first_edge, vertices, is_on_path, plan, reached, searches })
    }

    pub fn is_closed(&self) -> bool {
        self.vertices.len() > 2 && self.vertices.first() == self.vertices.last()
    }

    /// Plans the first way from `end` to the start whose first edge is at least `from`.
    fn plan_from(&mut self, end: usize, from: usize, budget: &Budget) -> Result<()> {
        let arcs_from = |vertex: usize, least: usize| {
            let arcs = self.adjacency.at(vertex);
            arcs[arcs.partition_point(|&(_, edge)| edge < least)..].iter()
        };
        self.searches += 1;
        self.plan.clear();
        let mut stack = vec![arcs_from(end, from.max(self.first_edge + 1))];
        while let Some(arcs) = stack.last_mut() {
            budget.check()?;
            let is_open = |to: usize| !self.is_on_path[to] && self.reached[to] != self.searches;
            let Some(&(to, edge)) = arcs.find(|&&(to, _)| is_open(to)) else {
                stack.pop();
                self.plan.pop();
                continue;
            };
            self.plan.push(edge);
            if to == self.vertices[0] {
                break;
            }
            self.reached[to] = self.searches;
            stack.push(arcs_from(to, self.first_edge + 1));
        }
        self.plan.reverse();
        Ok(())
    }
}

impl Tree for LongCycles<'_> {
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>> {
        let from = from.min(self.graph.size() as u64) as usize;
        let Some(&end) = self.vertices.last() else {
            return Ok((from < self.graph.size()).then_some(from as u64));
        };
        if self.is_closed() {
            return Ok(None);
        }
        if self.plan.last().is_none_or(|&edge| edge < from) {
            self.plan_from(end, from, budget)?;
        }
        Ok(self.plan.last().map(|&edge| edge as u64))
    }

    fn enter(&mut self, label: u64) {
        let [u, v] = self.graph.edges()[label as usize];
        if self.vertices.is_empty() {
            self.first_edge = label as usize;
            self.vertices.push(u);
        }
        let end = u ^ v ^ self.vertices[self.vertices.len() - 1];
        self.vertices.push(end);
        self.is_on_path[end] = true;
        self.plan.pop();
    }

    fn leave(&mut self) {
        self.is_on_path[self.vertices.pop().expect("not at the root")] = false;
        self.plan.clear();
        if self.vertices.len() == 1 {
            self.vertices.clear();
        }
    }

    /// No subtree is known to be small.
    fn weight(&self, enough: f64) -> f64 {
        enough
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::matroid::families::graphs::Cycles;
    use crate::matroid::samples::random_graph;
    use crate::matroid::walk::depth_first;
    use crate::paging::Window;

    fn cycles<T: Tree>(mut tree: T, is_closed: fn(&T) -> bool, start: Option<Vec<u64>>) -> Vec<Vec<u64>> {
        let mut found = Vec::new();
        let _ = depth_first(&mut tree, &Window { start, ..Window::ALL }, &Budget::default(), |path, tree| {
            found.extend(is_closed(tree).then(|| path.to_vec()));
            Ok(ControlFlow::Continue(()))
        })
        .unwrap();
        found
    }

    #[test]
    fn the_cycles_come_as_with_a_search_at_each_step() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(5), &Budget::default());
        for _ in 0..100 {
            let links =
                random_graph(&mut rng, 8, 14).edges().iter().copied().filter(|[u, v]| u != v).collect();
            let graph = Graph::new(8, links);
            let all = cycles(Cycles::new(&graph, None, budget).unwrap(), Cycles::is_closed, None);
            assert_eq!(cycles(LongCycles::new(&graph, budget).unwrap(), LongCycles::is_closed, None), all);
            let resumed = &all[rng.usize(..=all.len())..];
            if let Some(start) = resumed.first() {
                assert_eq!(
                    cycles(
                        LongCycles::new(&graph, budget).unwrap(),
                        LongCycles::is_closed,
                        Some(start.clone())
                    ),
                    resumed
                );
            }
        }
    }
}
