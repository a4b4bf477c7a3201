//! Cuts a graph with an equitable partition into parts that can be labelled independently.
//!
//! Between two cells the edges may be replaced by the non-edges, whichever are fewer, without changing
//! the isomorphisms that keep the cells. Single vertices and complete joins then vanish, and the
//! connected components of what is left are the parts.

use super::{Goal, Graph, Group, Labelling, Partition, Permutation, label};
use crate::algebra::Lists;
use crate::budget::Budget;
use crate::error::Result;

pub struct Parts {
    /// On all the vertices, coloured by cell.
    sparse: Graph,
    /// The vertices of each part. Those alone in their cell are in none.
    members: Lists<u32>,
    /// Each vertex's number inside its part.
    number: Vec<u32>,
}

/// One part with its canonical order and group, in the numbering of the whole graph.
struct Labelled {
    form: Vec<u32>,
    labelling: Labelling,
}

impl Parts {
    pub fn new(graph: &Graph, partition: &Partition, budget: &Budget) -> Result<Parts> {
        let sparse = sparser_joins(graph, partition, budget)?;
        let (mut members, mut part, mut number) =
            (Lists::default(), Vec::new(), vec![u32::MAX; graph.size()]);
        for root in 0..graph.size() as u32 {
            if number[root as usize] != u32::MAX || partition.members(partition.cell_of(root)).len() == 1 {
                continue;
            }
            number[root as usize] = 0;
            part.push(root);
            let mut next = 0;
            while let Some(&vertex) = part.get(next) {
                budget.check()?;
                next += 1;
                for &neighbour in sparse.neighbours(vertex) {
                    if number[neighbour as usize] == u32::MAX {
                        number[neighbour as usize] = part.len() as u32;
                        part.push(neighbour);
                    }
                }
            }
            members.push(part.drain(..));
        }
        Ok(Parts { sparse, members, number })
    }

    /// Whether a search from one vertex, along the joins that stay as they are, reaches more than half of the vertices
    /// that are still to be told apart. It usually reads a small share of the graph.
    pub fn one_is_evidently_large(graph: &Graph, partition: &Partition, budget: &Budget) -> Result<bool> {
        let open =
            || partition.cells().map(|cell| partition.members(cell)).filter(|members| members.len() > 1);
        let Some(&[root, ..]) = open().min_by_key(|members| members.len()) else { return Ok(false) };
        let half = open().map(<[u32]>::len).sum::<usize>() / 2;
        let (mut degree, mut is_reached) = (vec![0_usize; graph.size()], vec![false; graph.size()]);
        let (mut part, mut next) = (vec![root], 0);
        is_reached[root as usize] = true;
        while let Some(&vertex) = part.get(next).filter(|_| part.len() <= half) {
            budget.check()?;
            let (neighbours, own) = (graph.neighbours(vertex), partition.cell_of(vertex));
            neighbours.iter().for_each(|&v| degree[partition.cell_of(v) as usize] += 1);
            for &neighbour in neighbours {
                let cell = partition.cell_of(neighbour);
                if !is_dense_join(degree[cell as usize], cell, own, partition)
                    && !std::mem::replace(&mut is_reached[neighbour as usize], true)
                {
                    part.push(neighbour);
                }
            }
            neighbours.iter().for_each(|&v| degree[partition.cell_of(v) as usize] = 0);
            next += 1;
        }
        Ok(part.len() > half)
    }

    /// Whether labelling the parts is less work than labelling `graph` as it is.
    pub fn is_simpler_than(&self, graph: &Graph) -> bool {
        self.members.len() > 1 || 8 * self.sparse.edge_count() < 7 * graph.edge_count()
    }

    /// Whether no part holds more than half of the vertices that are still to be told apart.
    pub fn are_small(&self) -> bool {
        self.members.iter().all(|part| 2 * part.len() <= self.members.item_count())
    }

    /// Labels each part and sorts them. Equal parts give a wreath product with the symmetric group.
    pub fn label(
        &self,
        partition: &Partition,
        goal: Goal,
        nesting: usize,
        budget: &Budget,
    ) -> Result<Labelling> {
        let goal = if self.members.len() == 1 { goal } else { Goal::Canonical };
        let mut parts: Vec<Labelled> = self
            .members
            .iter()
            .map(|part| self.label_part(part, goal, nesting, budget))
            .collect::<Result<_>>()?;
        parts.sort_by(|a, b| a.form.cmp(&b.form));
        let mut group = Group::default();
        for class in parts.chunk_by_mut(|a, b| a.form == b.form) {
            budget.check()?;
            group.generators.append(&mut class[0].labelling.group.generators);
            class.iter().for_each(|part| group.factors.extend(&part.labelling.group.factors));
            group.permute_blocks(class.len(), |index| &class[index as usize].labelling.vertices);
        }
        let order = parts.iter().flat_map(|part| part.labelling.vertices.iter().copied());
        Ok(Labelling { vertices: partition.sorted_by_cell(order), group })
    }

    fn label_part(&self, part: &[u32], goal: Goal, nesting: usize, budget: &Budget) -> Result<Labelled> {
        let mut graph = Graph::empty();
        for &vertex in part {
            budget.check()?;
            let neighbours = self.sparse.neighbours(vertex).iter().map(|&v| self.number[v as usize]);
            graph.push(self.sparse.colour(vertex), neighbours);
        }
        let mut labelling = match part {
            [_] => Labelling { vertices: vec![0], group: Group::default() },
            _ => label(&graph, goal, nesting, budget)?,
        };
        let form =
            if self.members.len() == 1 { Vec::new() } else { graph.form(&labelling.vertices, budget)? };
        labelling.vertices.iter_mut().for_each(|vertex| *vertex = part[*vertex as usize]);
        for generator in &mut labelling.group.generators {
            budget.check()?;
            let pairs = generator.moved().iter().map(|&(from, to)| (part[from as usize], part[to as usize]));
            *generator = Permutation::from_pairs(pairs);
        }
        Ok(Labelled { form, labelling })
    }
}

/// Whether a vertex of the cell `own` with so many neighbours in `cell` is joined to more than half of it.
fn is_dense_join(degree: usize, cell: u32, own: u32, partition: &Partition) -> bool {
    2 * degree > partition.members(cell).len() - usize::from(cell == own)
}

/// The graph with every join of two cells that is more than half full replaced by its complement.
fn sparser_joins(graph: &Graph, partition: &Partition, budget: &Budget) -> Result<Graph> {
    let mut sparse = Graph::empty();
    let mut degree = vec![0_u32; graph.size()];
    let mut adjacent_to = vec![u32::MAX; graph.size()];
    let (mut row, mut cells) = (Vec::new(), Vec::new());
    for vertex in 0..graph.size() as u32 {
        budget.check()?;
        let own = partition.cell_of(vertex);
        let neighbours = if partition.members(own).len() == 1 { &[] } else { graph.neighbours(vertex) };
        for &neighbour in neighbours {
            let cell = partition.cell_of(neighbour);
            if degree[cell as usize] == 0 {
                cells.push(cell);
            }
            degree[cell as usize] += 1;
        }
        let is_dense = |cell: u32| is_dense_join(degree[cell as usize] as usize, cell, own, partition);
        if cells.iter().any(|&cell| is_dense(cell)) {
            neighbours.iter().chain([&vertex]).for_each(|&v| adjacent_to[v as usize] = vertex);
            row.extend(neighbours.iter().filter(|&&v| !is_dense(partition.cell_of(v))));
            for &cell in cells.iter().filter(|&&cell| is_dense(cell)) {
                row.extend(partition.members(cell).iter().filter(|&&v| adjacent_to[v as usize] != vertex));
            }
        } else {
            row.extend_from_slice(neighbours);
        }
        cells.drain(..).for_each(|cell| degree[cell as usize] = 0);
        sparse.push(own.into(), row.drain(..));
    }
    Ok(sparse)
}
