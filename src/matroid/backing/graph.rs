//! The cycle matroid of a multigraph, by union-find.

use crate::algebra::Lists;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Matroid, Partition, RankTable, Set, Structure, walk};

/// A multigraph on the vertices `0..vertex_count`, whose edges are the elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    vertex_count: usize,
    edges: Vec<[usize; 2]>,
    rank: usize,
}

/// For each vertex, its `(neighbour, edge)` pairs.
pub struct Adjacency(Lists<(usize, usize)>);

impl Adjacency {
    pub fn at(&self, vertex: usize) -> &[(usize, usize)] {
        &self.0[vertex]
    }

    /// The vertices that paths through `allowed` reach from `start`, by distance.
    pub fn reach(&self, start: usize, allowed: &Set) -> Vec<usize> {
        let (mut queue, mut seen, mut done) = (vec![start], Set::from_iter([start]), 0);
        while let Some(&vertex) = queue.get(done) {
            for &(neighbour, _) in self.at(vertex) {
                if allowed.contains(neighbour) && !seen.contains(neighbour) {
                    seen.insert(neighbour);
                    queue.push(neighbour);
                }
            }
            done += 1;
        }
        queue
    }
}

impl Graph {
    /// Every end must be below `vertex_count`.
    pub fn new(vertex_count: usize, edges: Vec<[usize; 2]>) -> Graph {
        let mut parts = Partition::new(vertex_count);
        let rank = edges.iter().filter(|&&[u, v]| parts.join(u, v)).count();
        Graph { vertex_count, edges, rank }
    }

    /// The complete graph, with its edges in lexicographic order.
    #[cfg(test)]
    pub fn complete(vertex_count: usize) -> Graph {
        let edges = (0..vertex_count).flat_map(|u| (u + 1..vertex_count).map(move |v| [u, v]));
        Graph::new(vertex_count, edges.collect())
    }

    pub fn disjoint_union(graphs: &[&Graph]) -> Graph {
        let (mut edges, mut start) = (Vec::new(), 0);
        for graph in graphs {
            edges.extend(graph.edges.iter().map(|ends| ends.map(|vertex| start + vertex)));
            start += graph.vertex_count;
        }
        Graph::new(start, edges)
    }

    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }

    /// The graph on the edges `kept` after contracting `contract`. A vertex left without edges stays.
    pub fn minor(&self, kept: &[usize], contract: &Set) -> Graph {
        let blocks = self.parts(contract).0.blocks();
        let mut names = vec![0; self.vertex_count];
        for (name, block) in blocks.iter().enumerate() {
            block.iter().for_each(|&vertex| names[vertex] = name);
        }
        Graph::new(blocks.len(), kept.iter().map(|&edge| self.edges[edge].map(|end| names[end])).collect())
    }

    /// The connected parts of the subgraph on the edges `set`, and the rank of `set`.
    pub fn parts(&self, set: &Set) -> (Partition, usize) {
        let mut parts = Partition::new(self.vertex_count);
        let rank = set.iter().filter(|&edge| parts.join(self.edges[edge][0], self.edges[edge][1])).count();
        (parts, rank)
    }

    /// The subgraph on the edges `set`, without its loops.
    pub fn adjacency(&self, set: &Set, budget: &Budget) -> Result<Adjacency> {
        let links = set.iter().map(|edge| (edge, self.edges[edge])).filter(|(_, [u, v])| u != v);
        let arcs = links.flat_map(|(edge, [u, v])| [(u, (v, edge)), (v, (u, edge))]);
        Lists::grouped(self.vertex_count, arcs, budget).map(Adjacency)
    }

    /// The edges of `set` grouped into 2-connected blocks, and every other edge alone (Hopcroft and Tarjan).
    pub fn blocks(&self, set: &Set, budget: &Budget) -> Result<Partition> {
        let adjacency = self.adjacency(set, budget)?;
        let mut blocks = Partition::new(self.edges.len());
        let mut depths = vec![usize::MAX; self.vertex_count];
        // For each vertex on the path: it, the edge into it, its next arc, the least depth its subtree reaches.
        let mut path: Vec<[usize; 4]> = Vec::new();
        for root in 0..self.vertex_count {
            if depths[root] == usize::MAX {
                depths[root] = 0;
                path.push([root, usize::MAX, 0, 0]);
            }
            while let Some(&[vertex, entry, next, low]) = path.last() {
                budget.check()?;
                let depth = path.len() - 1;
                let Some(&(neighbour, edge)) = adjacency.at(vertex).get(next) else {
                    path.pop();
                    if low + 1 < depth {
                        blocks.join(entry, path[depth - 1][1]);
                        path[depth - 1][3] = path[depth - 1][3].min(low);
                    }
                    continue;
                };
                path[depth][2] += 1;
                if depths[neighbour] == usize::MAX {
                    depths[neighbour] = depth + 1;
                    path.push([neighbour, edge, 0, depth + 1]);
                } else if depths[neighbour] < depth && edge != entry {
                    blocks.join(edge, entry);
                    path[depth][3] = low.min(depths[neighbour]);
                }
            }
        }
        Ok(blocks)
    }
}

impl Matroid for Graph {
    fn size(&self) -> usize {
        self.edges.len()
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, _: &Budget) -> Result<usize> {
        Ok(self.parts(set).1)
    }

    fn greedy(&self, order: &[usize], _: &Budget) -> Result<Set> {
        let mut parts = Partition::new(self.vertex_count);
        Ok(order
            .iter()
            .copied()
            .filter(|&edge| parts.join(self.edges[edge][0], self.edges[edge][1]))
            .collect())
    }

    fn closure(&self, set: &Set, _: &Budget) -> Result<Set> {
        let (mut parts, _) = self.parts(set);
        Ok((0..self.size())
            .filter(|&e| parts.find(self.edges[e][0]) == parts.find(self.edges[e][1]))
            .collect())
    }

    fn cyclic_part(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let mut blocks = self.blocks(set, budget)?;
        let mut cyclic = Set::new();
        for edge in set.iter() {
            let least = blocks.find(edge);
            if least != edge || self.edges[edge][0] == self.edges[edge][1] {
                cyclic.extend([edge, least]);
            }
        }
        Ok(cyclic)
    }

    /// The paths in the forest `independent`, each found by climbing from both ends.
    fn fundamental_circuits(
        &self,
        independent: &Set,
        spanned: &Set,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        let forest = self.adjacency(independent, budget)?;
        // For each vertex: its depth, its parent and the edge to it.
        let mut links = vec![(usize::MAX, 0, 0); self.vertex_count];
        for root in 0..self.vertex_count {
            if links[root].0 != usize::MAX {
                continue;
            }
            links[root].0 = 0;
            let mut pending = vec![root];
            while let Some(vertex) = pending.pop() {
                budget.check()?;
                for &(child, edge) in forest.at(vertex) {
                    if links[child].0 == usize::MAX {
                        links[child] = (links[vertex].0 + 1, vertex, edge);
                        pending.push(child);
                    }
                }
            }
        }
        let path = |edge: usize| {
            let ([mut u, mut v], mut path) = (self.edges[edge], Vec::new());
            while u != v {
                let deeper = if links[u].0 >= links[v].0 { &mut u } else { &mut v };
                assert!(links[*deeper].0 > 0, "the forest must span the edge");
                path.push(links[*deeper].2);
                *deeper = links[*deeper].1;
            }
            path.sort_unstable();
            path
        };
        spanned.iter().map(|edge| budget.check().map(|()| path(edge))).collect()
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Graph(self)
    }

    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        walk::rank_table(self, budget)
    }
}
