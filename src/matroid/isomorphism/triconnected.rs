//! Splits a 2-connected multigraph into bonds, polygons and 3-connected graphs, in near-linear time.
//!
//! The decomposition is Tutte's, and depends on the cycle matroid alone. The algorithm is Hopcroft and
//! Tarjan's (1973) as corrected by Gutwenger and Mutzel (2001), with explicit stacks.

use std::collections::BinaryHeap;

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Graph, Partition, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Bond,
    Polygon,
    Rigid,
}

/// An edge numbered past those of the graph is virtual: it lies in exactly two pieces and joins them.
pub struct Piece {
    pub shape: Shape,
    pub edges: Vec<(usize, [usize; 2])>,
}

/// The pieces of a graph whose cycle matroid is connected and has at least three elements.
pub fn pieces(graph: &Graph, budget: &Budget) -> Result<Vec<Piece>> {
    let mut ends: Vec<[usize; 2]> = graph.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
    let real = ends.len();
    let mut sorted: Vec<usize> = (0..real).collect();
    sorted.sort_by_key(|&edge| ends[edge]);
    let bundles: Vec<&[usize]> = sorted.chunk_by(|&a, &b| ends[a] == ends[b]).collect();
    if bundles.len() == 1 {
        return Ok(vec![Piece { shape: Shape::Bond, edges: ends.into_iter().enumerate().collect() }]);
    }
    let (mut splits, mut simple) = (Vec::new(), Set::new());
    for bundle in bundles {
        if let [edge] = bundle {
            simple.insert(*edge);
        } else {
            simple.insert(ends.len());
            splits.push([bundle, &[ends.len()]].concat());
            ends.push(ends[bundle[0]]);
        }
    }
    let palm = Palm::new(Graph::new(graph.vertex_count(), ends), &simple, budget)?;
    let mut search = Search::new(palm, splits);
    search.run(budget)?;
    merge(search.splits, &search.palm.ends, real, budget)
}

/// Glues bonds to bonds and polygons to polygons, which makes the decomposition unique.
fn merge(splits: Vec<Vec<usize>>, ends: &[[usize; 2]], real: usize, budget: &Budget) -> Result<Vec<Piece>> {
    let shape = |split: &Vec<usize>| {
        let mut vertices: Vec<usize> = split.iter().flat_map(|&edge| ends[edge]).collect();
        vertices.sort_unstable();
        vertices.dedup();
        budget.check().map(|()| match vertices.len() {
            2 => Shape::Bond,
            count if count == split.len() => Shape::Polygon,
            _ => Shape::Rigid,
        })
    };
    let shapes: Vec<Shape> = splits.iter().map(shape).collect::<Result<_>>()?;
    let (mut glued, mut first_split, mut inner) =
        (Partition::new(splits.len()), vec![None; ends.len()], Set::new());
    for (number, split) in splits.iter().enumerate() {
        for &edge in split.iter().filter(|&&edge| edge >= real) {
            if let Some(other) = first_split[edge].replace(number)
                && shapes[other] == shapes[number]
                && shapes[other] != Shape::Rigid
            {
                glued.join(other, number);
                inner.insert(edge);
            }
        }
    }
    let piece = |block: Vec<usize>| {
        let edges = block.iter().flat_map(|&number| &splits[number]).filter(|&&edge| !inner.contains(edge));
        Piece { shape: shapes[block[0]], edges: edges.map(|&edge| (edge, ends[edge])).collect() }
    };
    Ok(glued.blocks().into_iter().map(piece).collect())
}

/// A depth-first tree with the other edges, the fronds, pointing back towards the root 0.
///
/// A subtree is a stretch of numbers, and the child visited first has the highest.
struct Palm {
    /// Source and target. Tree arcs ascend and fronds descend.
    ends: Vec<[usize; 2]>,
    /// The edges out of each vertex, in the order of visiting.
    arcs: Vec<Vec<usize>>,
    /// The two lowest among a vertex and the targets of the fronds from its subtree.
    low: Vec<[usize; 2]>,
    descendants: Vec<usize>,
}

fn lowest_two([a, b]: [usize; 2], other: usize) -> [usize; 2] {
    if other < a {
        [other, a]
    } else if other == a {
        [a, b]
    } else {
        [a, b.min(other)]
    }
}

impl Palm {
    fn new(graph: Graph, simple: &Set, budget: &Budget) -> Result<Palm> {
        let (adjacency, root) = (graph.adjacency(simple, budget)?, graph.edges()[0][0]);
        let mut palm = Palm {
            ends: graph.edges().to_vec(),
            arcs: vec![Vec::new()],
            low: vec![[0, 0]],
            descendants: vec![1],
        };
        let mut preorder = vec![usize::MAX; graph.vertex_count()];
        preorder[root] = 0;
        let mut path = vec![(0, adjacency.at(root).iter())];
        while let Some((here, rest)) = path.last_mut() {
            budget.check()?;
            let (here, step) = (*here, rest.next());
            let parent = path.len().checked_sub(2).map(|above| path[above].0);
            let Some(&(neighbour, edge)) = step else {
                path.pop();
                if let Some(parent) = parent {
                    palm.low[parent] = palm.low[here].into_iter().fold(palm.low[parent], lowest_two);
                    palm.descendants[parent] += palm.descendants[here];
                }
                continue;
            };
            if preorder[neighbour] == usize::MAX {
                let child = palm.arcs.len();
                preorder[neighbour] = child;
                palm.arcs.push(Vec::new());
                palm.low.push([child, child]);
                palm.descendants.push(1);
                path.push((child, adjacency.at(neighbour).iter()));
            } else if preorder[neighbour] < here && Some(preorder[neighbour]) != parent {
                palm.low[here] = lowest_two(palm.low[here], preorder[neighbour]);
            } else {
                continue;
            }
            palm.arcs[here].push(edge);
        }
        // Edges outside the simple graph keep meaningful ends too.
        palm.ends.iter_mut().for_each(|ends| *ends = ends.map(|vertex| preorder[vertex]));
        palm.renumbered(budget)
    }

    /// Orders the arcs by how far back they reach, and numbers the vertices to match.
    fn renumbered(mut self, budget: &Budget) -> Result<Palm> {
        let count = self.arcs.len();
        let mut names = vec![0; count];
        for (source, arcs) in self.arcs.iter_mut().enumerate() {
            budget.check()?;
            arcs.iter()
                .for_each(|&arc| self.ends[arc] = [source, self.ends[arc][0] + self.ends[arc][1] - source]);
            arcs.sort_by_key(|&arc| match self.ends[arc][1] {
                target if target < source => (target, 1),
                child => (self.low[child][0], if self.low[child][1] < source { 0 } else { 2 }),
            });
            let mut end = names[source] + self.descendants[source];
            for child in arcs.iter().map(|&arc| self.ends[arc][1]).filter(|&target| target > source) {
                end -= self.descendants[child];
                names[child] = end;
            }
        }
        let ends = self.ends.iter().map(|ends| ends.map(|vertex| names[vertex])).collect();
        let mut palm = Palm {
            ends,
            arcs: vec![Vec::new(); count],
            low: vec![[0, 0]; count],
            descendants: vec![0; count],
        };
        for (old, arcs) in self.arcs.into_iter().enumerate() {
            palm.arcs[names[old]] = arcs;
            palm.low[names[old]] = self.low[old].map(|vertex| names[vertex]);
            palm.descendants[names[old]] = self.descendants[old];
        }
        Ok(palm)
    }
}

/// A pair `[a, b]` that may separate the vertices up to `highest` from the rest.
#[derive(Clone, Copy)]
struct Candidate {
    pair: [usize; 2],
    highest: usize,
}

struct Search {
    palm: Palm,
    /// The tree arc into each vertex.
    entry: Vec<usize>,
    degree: Vec<usize>,
    /// For each vertex the fronds into it, by source. Those no longer `present` are dropped lazily.
    fronds: Vec<BinaryHeap<(usize, usize)>>,
    present: Vec<bool>,
    /// The edges visited and not yet split off.
    visited: Vec<usize>,
    /// `None` divides the candidates of one path from those of the path that it leaves.
    candidates: Vec<Option<Candidate>>,
    splits: Vec<Vec<usize>>,
}

impl Search {
    fn new(palm: Palm, splits: Vec<Vec<usize>>) -> Search {
        let count = palm.arcs.len();
        let mut search = Search {
            entry: vec![0; count],
            degree: vec![0; count],
            fronds: vec![BinaryHeap::new(); count],
            present: vec![false; palm.ends.len()],
            visited: Vec::new(),
            candidates: Vec::new(),
            splits,
            palm,
        };
        search.palm.arcs.concat().into_iter().for_each(|arc| search.insert(arc));
        search
    }

    fn insert(&mut self, edge: usize) {
        let [source, target] = self.palm.ends[edge];
        self.present[edge] = true;
        self.degree[source] += 1;
        self.degree[target] += 1;
        if source < target {
            self.entry[target] = edge;
        } else {
            self.fronds[target].push((source, edge));
        }
    }

    /// Moves `edges` out of the graph into a new piece, closed by a virtual edge, which is returned.
    fn split(&mut self, mut edges: Vec<usize>, ends: [usize; 2]) -> usize {
        for &edge in &edges {
            self.present[edge] = false;
            self.palm.ends[edge].into_iter().for_each(|end| self.degree[end] -= 1);
        }
        let closing = self.present.len();
        self.present.push(true);
        self.palm.ends.push(ends);
        self.insert(closing);
        edges.push(closing);
        self.splits.push(edges);
        closing
    }

    fn pop_visited(&mut self, wanted: impl Fn([usize; 2]) -> bool) -> Option<usize> {
        self.visited.pop_if(|edge| wanted(self.palm.ends[*edge]))
    }

    fn pop_candidate(&mut self, wanted: impl Fn(Candidate) -> bool) -> Option<Candidate> {
        self.candidates.pop_if(|top| top.is_some_and(&wanted)).flatten()
    }

    fn parent(&self, vertex: usize) -> usize {
        self.palm.ends[self.entry[vertex]][0]
    }

    fn run(&mut self, budget: &Budget) -> Result<()> {
        // Each arc starts a path, except the first out of a vertex other than the root.
        let starts_path = |vertex: usize, index: usize| vertex == 0 || index > 0;
        let mut path = vec![(0, 0)];
        while let Some(&(vertex, index)) = path.last() {
            budget.check()?;
            if let Some(&arc) = self.palm.arcs[vertex].get(index) {
                let target = self.palm.ends[arc][1];
                if target > vertex {
                    if starts_path(vertex, index) {
                        self.start_path(
                            [self.palm.low[target][0], vertex],
                            target + self.palm.descendants[target] - 1,
                        );
                        self.candidates.push(None);
                    }
                    path.push((target, 0));
                    continue;
                }
                if starts_path(vertex, index) {
                    self.start_path([target, vertex], vertex);
                }
                self.visited.push(arc);
            } else {
                path.pop();
                let Some(&(parent, index)) = path.last() else { break };
                self.visited.push(self.entry[vertex]);
                let child = self.split_chains(parent, vertex);
                self.split_subtree(parent, child, index + 1 < self.palm.arcs[parent].len());
                if starts_path(parent, index) {
                    while self.candidates.pop().flatten().is_some() {}
                }
                self.drop_crossed_candidates(parent);
            }
            path.last_mut().expect("the path is not empty").1 += 1;
        }
        self.splits.push(std::mem::take(&mut self.visited));
        Ok(())
    }

    /// A new path that returns to `pair[0]` merges the candidates that it passes over.
    fn start_path(&mut self, pair: [usize; 2], highest: usize) {
        let mut merged = Candidate { pair, highest };
        while let Some(passed) = self.pop_candidate(|top| top.pair[0] > pair[0]) {
            merged =
                Candidate { pair: [pair[0], passed.pair[1]], highest: merged.highest.max(passed.highest) };
        }
        self.candidates.push(Some(merged));
    }

    /// Drops the candidates whose inside is reached at `vertex` by a frond from outside.
    fn drop_crossed_candidates(&mut self, vertex: usize) {
        let fronds = &mut self.fronds[vertex];
        while fronds.peek().is_some_and(|&(_, frond)| !self.present[frond]) {
            fronds.pop();
        }
        if let Some(&(source, _)) = fronds.peek() {
            while self.pop_candidate(|top| !top.pair.contains(&vertex) && source > top.highest).is_some() {}
        }
    }

    /// Splits off what lies between `vertex` and a descendant (pairs of type 2). Returns the new child.
    fn split_chains(&mut self, vertex: usize, mut child: usize) -> usize {
        if vertex == 0 {
            return child;
        }
        loop {
            let below = self.visited.iter().nth_back(1).map(|&edge| self.palm.ends[edge]);
            let next = below
                .filter(|&[source, target]| self.degree[child] == 2 && source == child && target > child);
            let top = self.candidates.last().copied().flatten().filter(|top| top.pair[0] == vertex);
            let (mut edges, mut parallel) = (Vec::new(), Vec::new());
            child = match (next, top) {
                (_, Some(top)) if top.pair[1] == vertex || self.parent(top.pair[1]) == vertex => {
                    self.candidates.pop();
                    continue;
                }
                (Some([_, next]), _) => {
                    edges = self.visited.split_off(self.visited.len() - 2);
                    parallel.extend(self.pop_visited(|ends| ends == [next, vertex]));
                    next
                }
                (None, Some(Candidate { pair: [a, b], highest })) => {
                    self.candidates.pop();
                    while let Some(edge) =
                        self.pop_visited(|ends| ends.iter().all(|end| (a..=highest).contains(end)))
                    {
                        let joins_pair = [[a, b], [b, a]].contains(&self.palm.ends[edge]);
                        if joins_pair { parallel.push(edge) } else { edges.push(edge) }
                    }
                    b
                }
                (None, None) => return child,
            };
            let mut arc = self.split(edges, [vertex, child]);
            if !parallel.is_empty() {
                parallel.push(arc);
                arc = self.split(parallel, [vertex, child]);
            }
            self.visited.push(arc);
        }
    }

    /// Splits off the subtree of `child` if it meets the rest at `vertex` and one ancestor (pairs of type 1).
    fn split_subtree(&mut self, vertex: usize, child: usize, has_later_arcs: bool) {
        let [low, second] = self.palm.low[child];
        if low >= vertex || second < vertex || (self.parent(vertex) == 0 && !has_later_arcs) {
            return;
        }
        let subtree = child..child + self.palm.descendants[child];
        let edges =
            std::iter::from_fn(|| self.pop_visited(|ends| ends.iter().any(|end| subtree.contains(end))))
                .collect();
        let mut frond = self.split(edges, [vertex, low]);
        if let Some(parallel) = self.pop_visited(|ends| ends == [vertex, low]) {
            frond = self.split(vec![parallel, frond], [vertex, low]);
        }
        if low == self.parent(vertex) {
            self.split(vec![self.entry[vertex], frond], [low, vertex]);
        } else {
            self.visited.push(frond);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::matroid::isomorphism::tests::random_block;

    fn is_three_connected(edges: &[[usize; 2]]) -> bool {
        let vertices: BTreeSet<usize> = edges.iter().flatten().copied().collect();
        let stays_connected = |cut: [usize; 2]| {
            let mut parts = Partition::new(vertices.last().unwrap() + 1);
            let kept = edges.iter().filter(|ends| !ends.iter().any(|end| cut.contains(end)));
            kept.filter(|&&[u, v]| parts.join(u, v)).count() + 3 == vertices.len()
        };
        let simple =
            edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect::<BTreeSet<_>>().len() == edges.len();
        simple
            && vertices.len() >= 4
            && vertices.iter().all(|&a| vertices.range(..a).all(|&b| stays_connected([a, b])))
    }

    /// By Tutte's theorem, a tree of 2-sums with these properties is the decomposition.
    #[test]
    fn the_pieces_form_the_unique_tree() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let graph = random_block(rng.usize(3..40), rng);
            let pieces = pieces(&graph, &Budget::default()).unwrap();
            let mut owners = BTreeMap::<usize, Vec<usize>>::new();
            let mut vertex_total = 0;
            for (number, piece) in pieces.iter().enumerate() {
                let ends: Vec<[usize; 2]> = piece.edges.iter().map(|edge| edge.1).collect();
                let vertices = ends.iter().flatten().collect::<BTreeSet<_>>().len();
                let cycle = Graph::new(graph.vertex_count(), ends.clone());
                assert!(
                    ends.len() >= 3
                        && cycle.blocks(&Set::full(ends.len()), &Budget::default()).unwrap().blocks().len()
                            == 1,
                    "{graph:?}"
                );
                let fits = match piece.shape {
                    Shape::Bond => vertices == 2,
                    Shape::Polygon => vertices == ends.len(),
                    Shape::Rigid => is_three_connected(&ends),
                };
                assert!(fits, "{graph:?}");
                piece.edges.iter().for_each(|edge| owners.entry(edge.0).or_default().push(number));
                vertex_total += vertices - 2;
            }
            // Pieces overlap only in the ends of their virtual edges.
            assert_eq!(vertex_total + 2, graph.vertex_count(), "{graph:?}");
            let mut tree = Partition::new(pieces.len());
            for (&edge, owners) in &owners {
                assert_eq!(owners.len(), if edge < graph.edges().len() { 1 } else { 2 });
                if let [a, b] = owners[..] {
                    assert!(
                        tree.join(a, b)
                            && (pieces[a].shape != pieces[b].shape || pieces[a].shape == Shape::Rigid)
                    );
                }
            }
            assert_eq!(owners.len(), graph.edges().len() + pieces.len() - 1);
        }
    }
}
