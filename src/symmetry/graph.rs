//! Simple undirected graphs with coloured vertices.

use super::group::inverse;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits::Limit;

/// A simple graph on `0..size` as adjacency lists. An isomorphism keeps the value of each colour.
#[derive(Clone, Debug)]
pub struct Graph {
    colours: Vec<u64>,
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Graph {
    /// One vertex for each colour. An edge joins two distinct vertices; repeats count once.
    pub fn new(colours: Vec<u64>, edges: &[(u32, u32)], budget: &Budget) -> Result<Graph> {
        Graph::afford(colours.len() as u128, edges.len() as u128, budget)?;
        let mut ends = vec![0; colours.len() + 1];
        for &(a, b) in edges {
            budget.check()?;
            assert_ne!(a, b, "a simple graph has no loops");
            ends[a as usize + 1] += 1;
            ends[b as usize + 1] += 1;
        }
        (1..ends.len()).for_each(|vertex| ends[vertex] += ends[vertex - 1]);
        let mut neighbours = vec![0; 2 * edges.len()];
        for &(a, b) in edges {
            budget.check()?;
            for (from, to) in [(a, b), (b, a)] {
                neighbours[ends[from as usize]] = to;
                ends[from as usize] += 1;
            }
        }
        let mut last_seen_from = vec![u32::MAX; colours.len()];
        let (mut starts, mut read, mut write) = (vec![0], 0, 0);
        for (vertex, &end) in (0..).zip(&ends[..colours.len()]) {
            budget.check()?;
            for index in read..end {
                let neighbour = neighbours[index];
                neighbours[write] = neighbour;
                write +=
                    usize::from(std::mem::replace(&mut last_seen_from[neighbour as usize], vertex) != vertex);
            }
            read = end;
            starts.push(write);
        }
        neighbours.truncate(write);
        Ok(Graph { colours, starts, neighbours })
    }

    /// Refuses a graph that could not be built and labelled within the memory limit.
    pub fn afford(vertices: u128, edges: u128, budget: &Budget) -> Result<()> {
        let what = "the graph to be labelled";
        if vertices >= u128::from(u32::MAX) {
            return Err(budget.limits().refuse(Limit::MemoryBytes, what));
        }
        budget.afford(edges.saturating_mul(24).saturating_add(128 * vertices), what)
    }

    /// The graph without vertices, to be filled by [`Graph::push`].
    pub(super) fn empty() -> Graph {
        Graph { colours: Vec::new(), starts: vec![0], neighbours: Vec::new() }
    }

    /// Adds a vertex. The caller lists every edge once from each end.
    pub(super) fn push(&mut self, colour: u64, neighbours: impl IntoIterator<Item = u32>) {
        self.colours.push(colour);
        self.neighbours.extend(neighbours);
        self.starts.push(self.neighbours.len());
    }

    pub fn size(&self) -> usize {
        self.colours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    #[inline]
    pub fn colour(&self, vertex: u32) -> u64 {
        self.colours[vertex as usize]
    }

    #[inline]
    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// A hash of the multiset of colours and degrees.
    pub(super) fn degree_profile(&self) -> u64 {
        let hash =
            |vertex| super::mix(super::mix(0, self.colour(vertex)), self.neighbours(vertex).len() as u64);
        (0..self.size() as u32).map(hash).fold(0, u64::wrapping_add)
    }

    /// The whole graph as words, with its vertices renumbered in the given order.
    pub fn form(&self, order: &[u32], budget: &Budget) -> Result<Vec<u32>> {
        let place = inverse(order);
        let mut form = Vec::with_capacity(3 * self.size() + self.edge_count());
        for (here, &vertex) in (0..).zip(order) {
            budget.check()?;
            let colour = self.colour(vertex);
            form.extend([(colour >> 32) as u32, colour as u32, 0]);
            let start = form.len();
            form.extend(self.neighbours(vertex).iter().map(|&v| place[v as usize]).filter(|&v| v < here));
            form[start..].sort_unstable();
            form[start - 1] = (form.len() - start) as u32;
        }
        Ok(form)
    }
}
