//! The search tree of individualisation and refinement, walked with an explicit stack.
//!
//! The canonical leaf is the greatest by trace and then by graph. A leaf equal to the best one gives an
//! automorphism. Of each orbit of children only one is visited, and a child equivalent to the one that
//! leads to the best leaf is always recognised, so the orbits along that path give the order of the group.

use std::cmp::Ordering;

use super::group::inverse;
use super::stabiliser::{self, Stabilisers};
use super::{Goal, Graph, Group, Labelling, MAX_NESTING, Orbits, Partition, Parts, Permutation, Trace};
use crate::budget::Budget;
use crate::error::Result;

/// Labels `graph`, whose `partition` is equitable and not discrete.
pub fn search(
    graph: &Graph,
    partition: Partition,
    goal: Goal,
    nesting: usize,
    budget: &Budget,
) -> Result<Labelling> {
    let mut search = Search {
        graph,
        partition,
        goal,
        nesting,
        budget,
        trace: Trace::new(),
        nodes: Vec::new(),
        path: Vec::new(),
        best: Best::default(),
        generators: Vec::new(),
        stabilisers: Stabilisers::new(),
        index_in_cell: vec![0; graph.size()],
    };
    search.open_node();
    while !search.nodes.is_empty() {
        budget.check()?;
        match search.next_child()? {
            Some(vertex) => search.visit(vertex)?,
            None => search.close_node(),
        }
    }
    let Search { best, mut generators, .. } = search;
    generators.sort_unstable();
    generators.dedup();
    Ok(Labelling { vertices: best.vertices, group: Group { generators, factors: best.factors } })
}

struct Search<'a> {
    graph: &'a Graph,
    partition: Partition,
    goal: Goal,
    nesting: usize,
    budget: &'a Budget,
    trace: Trace,
    nodes: Vec<Node>,
    /// The vertex individualised at each node.
    path: Vec<u32>,
    best: Best,
    generators: Vec<Permutation>,
    stabilisers: Stabilisers,
    index_in_cell: Vec<u32>,
}

#[derive(Default)]
struct Best {
    path: Vec<u32>,
    vertices: Vec<u32>,
    place: Vec<u32>,
    /// The order of the stabiliser of the leaf, and the orbit lengths at its closed ancestors.
    factors: Vec<u32>,
    /// The number of open nodes that are its ancestors.
    ancestors: usize,
}

struct Node {
    mark: usize,
    trace_length: usize,
    cell: u32,
    /// The first child, and from the second on all the vertices of the cell.
    children: Vec<u32>,
    next: usize,
    /// On the indices of `children`.
    orbits: Orbits,
    /// Generators found before this node was opened, which need not fix its path.
    older_generators: usize,
    generators_used: usize,
    /// The clock when this node was opened, or last sampled its stabiliser.
    work: u64,
}

impl Search<'_> {
    /// Branches on the first largest cell, which keeps the tree shallow on geometries.
    fn open_node(&mut self) {
        let partition = &self.partition;
        let largest = partition.cells().min_by_key(|&cell| std::cmp::Reverse(partition.members(cell).len()));
        self.nodes.push(Node {
            mark: partition.mark(),
            trace_length: self.trace.length,
            cell: largest.expect("the partition is not discrete"),
            children: Vec::new(),
            next: 0,
            orbits: Orbits::default(),
            older_generators: self.generators.len(),
            generators_used: 0,
            work: partition.work,
        });
    }

    fn close_node(&mut self) {
        let mut node = self.nodes.pop().expect("a node is open");
        let depth = self.nodes.len();
        if depth < self.best.ancestors {
            self.best.ancestors = depth;
            let index = node.children.iter().position(|&child| child == self.best.path[depth]);
            let orbit = node.orbits.least(index.expect("the best leaf lies below") as u32);
            let length = (0..node.children.len() as u32).filter(|&i| node.orbits.least(i) == orbit).count();
            self.best.factors.push(length as u32);
        }
    }

    /// Returns to the last open node, and gives its next child that no known automorphism takes to an earlier one.
    fn next_child(&mut self) -> Result<Option<u32>> {
        let depth = self.nodes.len() - 1;
        let node = &mut self.nodes[depth];
        self.partition.undo(node.mark);
        self.trace.length = node.trace_length;
        self.path.truncate(depth);
        let members = self.partition.members(node.cell);
        if node.children.is_empty() {
            (node.children, node.next) = (vec![members[0]], 1);
            return Ok(Some(members[0]));
        }
        if let [first] = node.children[..] {
            node.children.extend(members.iter().filter(|&&vertex| vertex != first));
            node.orbits = Orbits::new(members.len());
        }
        self.use_new_generators()?;
        self.use_stabiliser()?;
        let node = &mut self.nodes[depth];
        let next =
            (node.next..node.children.len()).find(|&index| node.orbits.least(index as u32) == index as u32);
        if depth == 0 && self.nesting == 0 {
            self.budget.progress("canonical labelling", node.next as u64, node.children.len() as u64);
        }
        Ok(next.map(|index| {
            node.next = index + 1;
            node.children[index]
        }))
    }

    fn use_new_generators(&mut self) -> Result<()> {
        let node = self.nodes.last_mut().expect("a node is open");
        if node.generators_used == self.generators.len() {
            return Ok(());
        }
        let index = &mut self.index_in_cell;
        (0..).zip(&node.children).for_each(|(i, &child)| index[child as usize] = i);
        for (number, generator) in self.generators.iter().enumerate().skip(node.generators_used) {
            self.budget.check()?;
            if number < node.older_generators && self.path.iter().rev().any(|&v| generator.image(v) != v) {
                continue;
            }
            if generator.moved().len() > 16 * node.children.len() {
                for (i, &child) in (0..).zip(&node.children) {
                    node.orbits.join(i, index[generator.image(child) as usize]);
                }
            } else {
                for &(from, to) in generator.moved() {
                    if self.partition.cell_of(from) == node.cell {
                        node.orbits.join(index[from as usize], index[to as usize]);
                    }
                }
            }
        }
        node.generators_used = self.generators.len();
        Ok(())
    }

    /// Once a node has cost more than that would, prunes it by products of generators that fix its path.
    fn use_stabiliser(&mut self) -> Result<()> {
        let node = self.nodes.last_mut().expect("a node is open");
        if node.older_generators == 0 {
            return Ok(());
        }
        let size = self.graph.size();
        let ready = self.stabilisers.ready(&self.path, &self.generators);
        let missing = self.path.len() + 1 - ready + if ready == 0 { self.generators.len() / 8 } else { 0 };
        if missing == 0 || self.partition.work - node.work < stabiliser::PASSES * (missing * size) as u64 / 4
        {
            return Ok(());
        }
        node.work = self.partition.work;
        let index = &mut self.index_in_cell;
        (0..).zip(&node.children).for_each(|(i, &child)| index[child as usize] = i);
        for element in self.stabilisers.sample(&self.path, &self.generators, size, self.budget)? {
            for (i, &child) in (0..).zip(&node.children) {
                node.orbits.join(i, index[element[child as usize] as usize]);
            }
        }
        Ok(())
    }

    /// Individualises `vertex`. The result is a leaf if it is discrete or falls into small parts.
    fn visit(&mut self, vertex: u32) -> Result<()> {
        self.path.push(vertex);
        self.partition.individualise(vertex);
        // Any leaf would do for the group, but an extreme child of the root rejects the others soonest.
        self.trace.maximise = self.goal == Goal::Canonical || self.path.len() == 1;
        if !self.partition.refine(self.graph, &mut self.trace, self.budget)? {
            return Ok(());
        }
        if self.partition.is_discrete() {
            return self.reach_leaf(Labelling {
                vertices: self.partition.vertices().to_vec(),
                group: Group::default(),
            });
        }
        // Looking for parts reads the whole graph, so a long path does it only a few times.
        if self.path.len().is_power_of_two()
            && self.nesting < MAX_NESTING
            && !Parts::one_is_evidently_large(self.graph, &self.partition, self.budget)?
        {
            let parts = Parts::new(self.graph, &self.partition, self.budget)?;
            if parts.are_small() {
                return self.reach_leaf(parts.label(
                    &self.partition,
                    Goal::Canonical,
                    self.nesting + 1,
                    self.budget,
                )?);
            }
        }
        self.open_node();
        Ok(())
    }

    fn reach_leaf(&mut self, leaf: Labelling) -> Result<()> {
        if !self.trace.is_complete() {
            return Ok(());
        }
        let place = inverse(&leaf.vertices);
        if !std::mem::take(&mut self.trace.leads) {
            match self.compare_with_best(&leaf.vertices, &place)? {
                Ordering::Equal => {
                    let images = self.best.place.iter().map(|&place| leaf.vertices[place as usize]);
                    self.generators.push(Permutation::from_pairs((0..).zip(images)));
                    self.nodes.truncate(self.best.ancestors);
                    return Ok(());
                }
                Ordering::Greater if self.goal == Goal::Canonical => {}
                _ => return Ok(()),
            }
        }
        let Labelling { vertices, group: Group { mut generators, factors } } = leaf;
        self.generators.append(&mut generators);
        self.best = Best { path: self.path.clone(), vertices, place, factors, ancestors: self.nodes.len() };
        Ok(())
    }

    /// Compares the relabelled graphs row by row: by degree, then by the least neighbour that only one has.
    fn compare_with_best(&mut self, vertices: &[u32], place: &[u32]) -> Result<Ordering> {
        self.partition.work += self.graph.edge_count() as u64;
        let mut in_row = vec![u32::MAX; vertices.len()];
        for (row, (&ours, &theirs)) in (0..).zip(vertices.iter().zip(&self.best.vertices)) {
            self.budget.check()?;
            let ours = self.graph.neighbours(ours).iter().map(|&v| place[v as usize]);
            let theirs = self.graph.neighbours(theirs).iter().map(|&v| self.best.place[v as usize]);
            if ours.len() != theirs.len() {
                return Ok(ours.len().cmp(&theirs.len()));
            }
            ours.clone().for_each(|column| in_row[column as usize] = row);
            if let Some(only_theirs) = theirs.clone().filter(|&column| in_row[column as usize] != row).min() {
                theirs.for_each(|column| in_row[column as usize] = u32::MAX);
                return Ok(ours
                    .filter(|&column| in_row[column as usize] == row)
                    .min()
                    .cmp(&Some(only_theirs)));
            }
        }
        Ok(Ordering::Equal)
    }
}
