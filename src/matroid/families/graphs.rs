//! The cycles and the bonds of a 2-connected graph, with polynomial delay: no branch is entered in vain.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::Adjacency;
use crate::matroid::walk::Tree;
use crate::matroid::{Graph, Matroid, Set};

/// A cycle starts with its least edge, and each child adds an edge from which the start can still be reached.
pub struct Cycles<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    /// Longer cycles are not wanted.
    longest: usize,
    first_edge: usize,
    /// The start, and the end of each edge so far.
    vertices: Vec<usize>,
    is_on_path: Vec<bool>,
    /// For the nodes on the path whose children are known: those, and a bound on the cycles below.
    ways: Vec<(Vec<usize>, f64)>,
    /// Distances from the start, which are `usize::MAX` between searches.
    distances: Vec<usize>,
}

impl<'a> Cycles<'a> {
    pub fn new(graph: &'a Graph, longest: Option<usize>, budget: &Budget) -> Result<Self> {
        let edges = Set::full(graph.size());
        Ok(Cycles {
            graph,
            adjacency: graph.adjacency(&edges, budget)?,
            longest: longest.unwrap_or(usize::MAX),
            first_edge: 0,
            vertices: Vec::new(),
            is_on_path: vec![false; graph.vertex_count()],
            ways: vec![(edges.to_vec(), cycle_bound(graph.rank() + 1, graph.size()))],
            distances: vec![usize::MAX; graph.vertex_count()],
        })
    }

    pub fn is_closed(&self) -> bool {
        self.vertices.len() > 2 && self.vertices.first() == self.vertices.last()
    }

    fn depth(&self) -> usize {
        self.vertices.len().saturating_sub(1)
    }

    fn find_ways(&mut self) -> (Vec<usize>, f64) {
        let (depth, start) = (self.depth(), self.vertices[0]);
        let open = |vertex: usize| {
            let arcs = self.adjacency.at(vertex).iter().copied();
            arcs.filter(|&(to, edge)| edge > self.first_edge && !self.is_on_path[to])
        };
        let mut arcs: Vec<_> = open(self.vertices[depth]).collect();
        let mut bound = self.ways[depth - 1].1;
        // The only way on from a vertex that leads home leads home.
        if arcs.len() > usize::from(depth > 1) {
            let (mut queue, mut done, mut ends) = (vec![start], 0, 0);
            self.distances[start] = 0;
            while let Some(&vertex) =
                queue.get(done).filter(|&&v| depth + self.distances[v] + 1 < self.longest)
            {
                for (to, _) in open(vertex) {
                    ends += 1;
                    if self.distances[to] == usize::MAX {
                        self.distances[to] = self.distances[vertex] + 1;
                        queue.push(to);
                    }
                }
                done += 1;
            }
            arcs.retain(|&(to, _)| self.distances[to] != usize::MAX);
            queue.iter().for_each(|&vertex| self.distances[vertex] = usize::MAX);
            bound = cycle_bound(queue.len(), ends / 2);
        }
        (arcs.into_iter().map(|(_, edge)| edge).collect(), bound)
    }
}

/// About the most cycles in a connected graph with so many vertices and edges.
fn cycle_bound(vertices: usize, edges: usize) -> f64 {
    let orders = (1..=vertices.min(20)).map(|factor| factor as f64).product::<f64>();
    orders.min((1_u64 << (edges + 1).saturating_sub(vertices).min(62)) as f64)
}

impl Tree for Cycles<'_> {
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>> {
        budget.check()?;
        if self.is_closed() {
            return Ok(None);
        }
        if self.ways.len() == self.depth() {
            let ways = self.find_ways();
            self.ways.push(ways);
        }
        let edges = &self.ways[self.depth()].0;
        Ok(edges.get(edges.partition_point(|&edge| (edge as u64) < from)).map(|&edge| edge as u64))
    }

    fn enter(&mut self, label: u64) {
        let [u, v] = self.graph.edges()[label as usize];
        if self.vertices.is_empty() {
            self.first_edge = label as usize;
            self.vertices.push(u);
        }
        let end = u ^ v ^ self.vertices[self.depth()];
        self.vertices.push(end);
        self.is_on_path[end] = true;
    }

    fn leave(&mut self) {
        self.is_on_path[self.vertices.pop().expect("not at the root")] = false;
        self.ways.truncate(self.vertices.len());
        if self.vertices.len() == 1 {
            self.vertices.clear();
        }
    }

    fn weight(&self, _: f64) -> f64 {
        if self.is_closed() { 1.0 } else { self.ways[self.depth().saturating_sub(1)].1 }
    }
}

/// A bond cuts off a connected far side from a connected near side. The children of the root pick the first
/// far vertex in an order of search; any other child moves a vertex of the border to the near side, and pins
/// the border vertices before it to the far side.
pub struct Bonds<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    /// The vertices, each joined to an earlier one.
    order: Vec<usize>,
    path: Vec<Cut>,
    offered: Option<Cut>,
}

struct Cut {
    far: Set,
    pinned: Set,
}

impl<'a> Bonds<'a> {
    pub fn new(graph: &'a Graph, budget: &Budget) -> Result<Self> {
        let adjacency = graph.adjacency(&Set::full(graph.size()), budget)?;
        let order = adjacency.reach(graph.edges()[0][0], &Set::full(graph.vertex_count()));
        Ok(Bonds { graph, adjacency, order, path: Vec::new(), offered: None })
    }

    /// The edges across. The root has none.
    pub fn bond(&self) -> Option<Set> {
        let (far, edges) = (&self.path.last()?.far, self.graph.edges());
        Some(
            (0..edges.len())
                .filter(|&edge| far.contains(edges[edge][0]) != far.contains(edges[edge][1]))
                .collect(),
        )
    }

    /// The cut whose far side is the part of `allowed` around `pinned`, if one part holds all of that.
    fn cut(&self, allowed: &Set, pinned: &Set) -> Option<Cut> {
        let far: Set = self.adjacency.reach(pinned.first()?, allowed).into_iter().collect();
        pinned.is_subset(&far).then(|| Cut { far, pinned: pinned.clone() })
    }
}

impl Tree for Bonds<'_> {
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>> {
        let Some(Cut { far, pinned }) = self.path.last() else {
            let place = from.clamp(1, self.order.len() as u64) as usize;
            let later = &self.order[place..];
            self.offered =
                self.cut(&later.iter().copied().collect(), &later.iter().copied().take(1).collect());
            return Ok(self.offered.as_ref().map(|_| place as u64));
        };
        let (mut now_pinned, mut found) = (pinned.clone(), None);
        for vertex in far.difference(pinned).iter() {
            budget.check()?;
            if self.adjacency.at(vertex).iter().all(|&(neighbour, _)| far.contains(neighbour)) {
                continue;
            }
            if vertex as u64 >= from
                && let Some(cut) = self.cut(&far.without(vertex), &now_pinned)
            {
                found = Some((vertex as u64, cut));
                break;
            }
            now_pinned.insert(vertex);
        }
        let label;
        (label, self.offered) = found.unzip();
        Ok(label)
    }

    fn enter(&mut self, _: u64) {
        self.path.extend(self.offered.take());
    }

    fn leave(&mut self) {
        self.path.pop();
    }

    fn weight(&self, _: f64) -> f64 {
        let free = self.path.last().map_or(self.order.len(), |cut| cut.far.len() - cut.pinned.len());
        (1_u64 << free.min(62)) as f64
    }
}
