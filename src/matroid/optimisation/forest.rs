//! The exchanges of a graph: paths in a forest, and the edges that cross from a subtree to the rest of its tree.

use super::exchanges::Exchanges;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::Adjacency;
use crate::matroid::{Graph, Matroid, Set};

/// Where a vertex stands in the rooted forest.
#[derive(Clone, Copy, Default)]
struct Position {
    root: usize,
    parent: usize,
    /// The edge to the parent.
    edge: usize,
    /// Its subtree is `preorder[start..end]`.
    start: usize,
    end: usize,
}

pub struct Forest<'a> {
    graph: &'a Graph,
    /// The `(neighbour, edge)` pairs of the forest at each vertex.
    branches: Vec<Vec<(usize, usize)>>,
    /// Empty after an update, until they are needed.
    preorder: Vec<usize>,
    positions: Vec<Position>,
    /// The whole graph, once it has been needed.
    adjacency: Option<Adjacency>,
}

impl<'a> Forest<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let branches = vec![Vec::new(); graph.vertex_count()];
        Forest { graph, branches, preorder: Vec::new(), positions: Vec::new(), adjacency: None }
    }

    #[inline]
    fn be_rooted(&mut self) {
        if self.preorder.is_empty() {
            self.root();
        }
    }

    fn root(&mut self) {
        const NONE: usize = usize::MAX;
        self.positions.clear();
        self.positions.resize(self.branches.len(), Position { root: NONE, ..Position::default() });
        let mut pending = Vec::new();
        for root in 0..self.branches.len() {
            if self.positions[root].root == NONE {
                pending.push((root, root, NONE));
            }
            while let Some((vertex, parent, edge)) = pending.pop() {
                let start = self.preorder.len();
                self.positions[vertex] = Position { root, parent, edge, start, end: start + 1 };
                self.preorder.push(vertex);
                let children = self.branches[vertex].iter().filter(|&&(_, other)| other != edge);
                pending.extend(children.map(|&(child, edge)| (child, vertex, edge)));
            }
        }
        for &vertex in self.preorder.iter().rev() {
            let Position { parent, end, .. } = self.positions[vertex];
            self.positions[parent].end = self.positions[parent].end.max(end);
        }
    }
}

impl Exchanges for Forest<'_> {
    fn update(&mut self, removed: &[usize], added: &[usize], _: &Budget) -> Result<()> {
        for &edge in removed {
            for end in self.graph.edges()[edge] {
                self.branches[end].retain(|&(_, other)| other != edge);
            }
        }
        for &edge in added {
            let [u, v] = self.graph.edges()[edge];
            self.branches[u].push((v, edge));
            self.branches[v].push((u, edge));
        }
        self.preorder.clear();
        Ok(())
    }

    fn spans(&mut self, element: usize, _: &Budget) -> Result<bool> {
        self.be_rooted();
        let [u, v] = self.graph.edges()[element];
        Ok(self.positions[u].root == self.positions[v].root)
    }

    /// Climbs from each end until the other lies below.
    fn replaced_by(&mut self, element: usize, found: &mut Vec<usize>, _: &Budget) -> Result<()> {
        self.be_rooted();
        let [u, v] = self.graph.edges()[element];
        for (from, to) in [(u, v), (v, u)] {
            let mut position = &self.positions[from];
            while !(position.start..position.end).contains(&self.positions[to].start) {
                found.push(position.edge);
                position = &self.positions[position.parent];
            }
        }
        Ok(())
    }

    /// Looks at the edges of the smaller of the two sides.
    fn replacing(&mut self, member: usize, found: &mut Vec<usize>, budget: &Budget) -> Result<()> {
        self.be_rooted();
        let (graph, positions) = (self.graph, &self.positions);
        let adjacency = match &mut self.adjacency {
            Some(adjacency) => adjacency,
            none => none.insert(graph.adjacency(&Set::full(graph.size()), budget)?),
        };
        let [u, v] = graph.edges()[member].map(|end| positions[end]);
        let (below, tree) = (if u.start > v.start { u } else { v }, positions[u.root]);
        let (subtree, whole) = (below.start..below.end, tree.start..tree.end);
        let from_below = 2 * subtree.len() <= whole.len();
        let side = if from_below {
            [subtree.clone(), 0..0]
        } else {
            [whole.start..subtree.start, subtree.end..whole.end]
        };
        for place in side.into_iter().flatten() {
            for &(neighbour, edge) in adjacency.at(self.preorder[place]) {
                let far = positions[neighbour].start;
                if subtree.contains(&far) != from_below && whole.contains(&far) && edge != member {
                    found.push(edge);
                }
            }
        }
        Ok(())
    }
}
