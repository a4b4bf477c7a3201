//! Cuts a matroid into connected blocks without parallel or series pairs, and glues their matrices.
//!
//! Realizations up to row operations and column scaling correspond one to one with those of the blocks,
//! over every field, and with those of their duals.

use std::any::Any;
use std::sync::Arc;

use super::plan::Plan;
use super::routes::large::is_large;
use super::standard_form::standard_form;
use super::thresholds::TABULATED_SIZE;
use super::{Columns, sparse};
use crate::algebra::Matrix;
use crate::algebra::field::FiniteField;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{self, Class, Graph, Matroid, RankTable, Set, SharedMatroid, Structure};

pub enum Shape {
    /// Realized over every field by this totally unimodular matrix, and by no other.
    Regular(Columns<i8>),
    Uniform,
    General(Plan),
}

pub struct Block {
    /// The element of the whole matroid behind each of the block's, ascending.
    pub elements: Vec<usize>,
    /// A minor of the whole matroid, or if `is_dual` the dual of one.
    pub matroid: SharedMatroid,
    pub is_dual: bool,
    /// The block's elements as the columns of [I | A] have them.
    pub order: Vec<usize>,
    pub shape: Shape,
}

/// An element that was deleted or contracted for being parallel or in series with `kept`.
struct Removal {
    element: usize,
    kept: usize,
    in_series: bool,
}

pub struct Decomposition {
    size: usize,
    pub blocks: Vec<Block>,
    /// The components that shrank to a single element of rank 1.
    coloops: Set,
    removals: Vec<Removal>,
}

/// `matroid` in a backing that answers at once, if it is small.
pub fn tabulated(matroid: SharedMatroid, budget: &Budget) -> Result<SharedMatroid> {
    let is_ready = matroid.size() > TABULATED_SIZE || (&*matroid as &dyn Any).is::<RankTable>();
    Ok(if is_ready { matroid } else { Arc::new(matroid.rank_table(budget)?) })
}

fn graph_of(matroid: &dyn Matroid) -> Option<(&Graph, bool)> {
    match matroid.structure() {
        Structure::Graph(graph) => Some((graph, false)),
        Structure::Dual(primal) => graph_of(&**primal).map(|(graph, is_dual)| (graph, !is_dual)),
        _ => None,
    }
}

/// Whether `matroid` is presented as a graph or the dual of one.
pub fn is_network(matroid: &dyn Matroid) -> bool {
    graph_of(matroid).is_some()
}

/// The signed paths in the spanning `forest` that join the ends of each other edge.
fn network_matrix(graph: &Graph, forest: &Set, budget: &Budget) -> Result<Columns<i8>> {
    let (others, rows) = (forest.complement(graph.edges().len()), forest.to_vec());
    budget.afford(others.len() as u128 * rows.len() as u128, "the matrix of a graph")?;
    let adjacency = graph.adjacency(forest, budget)?;
    // For each vertex: its depth, its parent, and the row of the edge between them.
    let mut links = vec![None; graph.vertex_count()];
    for root in 0..links.len() {
        let mut stack = vec![(root, (0_usize, root, 0))];
        while let Some((vertex, link)) = stack.pop() {
            budget.check()?;
            if links[vertex].is_none() {
                links[vertex] = Some(link);
                let row = |edge| rows.binary_search(edge).expect("an edge of the forest");
                stack.extend(
                    adjacency.at(vertex).iter().map(|(next, edge)| (*next, (link.0 + 1, vertex, row(edge)))),
                );
            }
        }
    }
    let path = |edge: usize| {
        budget.check()?;
        let (mut ends, mut column) = (graph.edges()[edge], vec![0; rows.len()]);
        while ends[0] != ends[1] {
            let up = ends.map(|end| links[end].expect("every vertex is reached"));
            let deeper = usize::from(up[1].0 > up[0].0);
            (ends[deeper], column[up[deeper].2]) = (up[deeper].1, [1, -1][deeper]);
        }
        Ok(column)
    };
    others.iter().map(path).collect()
}

/// The totally unimodular matrix of a regular matroid. Pivoting keeps it so, and GF(3) shows its signs.
fn unimodular_matrix(matroid: &SharedMatroid, basis: &Set, budget: &Budget) -> Result<Columns<i8>> {
    let residues = matroid::class_matrix(matroid, Class::Regular, budget)?.map(|&sign| (sign + 3) as u64 % 3);
    let standard = standard_form(&FiniteField::prime_field(3), &residues, basis, budget)?;
    let signs = |element| standard.column(element).map(|&residue| [0, 1, -1][residue as usize]).collect();
    Ok(basis.complement(matroid.size()).iter().map(signs).collect())
}

impl Block {
    /// `basis` is in the indices of `minor`, and is free to choose if `None`.
    fn new(
        minor: SharedMatroid,
        elements: Vec<usize>,
        basis: Option<Set>,
        attempts: usize,
        budget: &Budget,
    ) -> Result<Block> {
        let size = minor.size();
        let is_dual = graph_of(&*minor).map_or(2 * minor.rank() > size, |(_, is_dual)| is_dual);
        let matroid = if is_dual { matroid::dual(&minor, budget)? } else { minor };
        let basis = basis.map(|basis| if is_dual { basis.complement(size) } else { basis });
        let is_uniform = matroid.rank() <= 2 || matches!(matroid.structure(), Structure::Uniform);
        let is_regular = !is_uniform
            && !is_network(&*matroid)
            && is_large(&*matroid)
            && matroid::belongs(&matroid, Class::Regular, budget)?;
        if !is_uniform && !is_regular && !is_network(&*matroid) {
            if is_large(&*matroid)
                && let Some(plan) = sparse::plan(&matroid, basis.as_ref(), budget)?
            {
                let order = plan.frame.order.clone();
                return Ok(Block { elements, matroid, is_dual, order, shape: Shape::General(plan) });
            }
            let plan = Plan::new(&tabulated(matroid, budget)?, basis.as_ref(), attempts, budget)?;
            let (matroid, order) = (plan.frame.matroid.clone(), plan.frame.order.clone());
            let shape = if plan.flats.is_empty() { Shape::Uniform } else { Shape::General(plan) };
            return Ok(Block { elements, matroid, is_dual, order, shape });
        }
        let basis = basis.map_or_else(|| matroid.basis_of(&Set::full(size), budget), Ok)?;
        let shape = match matroid.structure() {
            Structure::Graph(graph) => Shape::Regular(network_matrix(graph, &basis, budget)?),
            _ if is_regular => Shape::Regular(unimodular_matrix(&matroid, &basis, budget)?),
            _ if basis.len() <= 1 => Shape::Regular(vec![vec![1; basis.len()]; size - basis.len()]),
            _ => Shape::Uniform,
        };
        let order = basis.iter().chain(basis.complement(size).iter()).collect();
        Ok(Block { elements, matroid, is_dual, order, shape })
    }

    /// Runs `work` on the plan, which a uniform block gets only when it is needed.
    pub fn with_plan<T>(&self, budget: &Budget, work: impl FnOnce(&Plan) -> Result<T>) -> Result<T> {
        match &self.shape {
            Shape::General(plan) => work(plan),
            _ => work(&Plan::free(&self.matroid, self.order.clone(), budget)?),
        }
    }

    pub fn plan(&self) -> Option<&Plan> {
        if let Shape::General(plan) = &self.shape { Some(plan) } else { None }
    }
}

impl Decomposition {
    /// With a `basis`, the glued matrices are the identity on it. Plans get `attempts` tries.
    pub fn new(
        matroid: &SharedMatroid,
        basis: Option<&Set>,
        attempts: usize,
        budget: &Budget,
    ) -> Result<Decomposition> {
        let size = matroid.size();
        let mut parts = Decomposition { size, blocks: vec![], coloops: Set::new(), removals: vec![] };
        let is_plain =
            |matroid: &dyn Matroid| is_network(matroid) || matches!(matroid.structure(), Structure::Uniform);
        if is_plain(&**matroid) {
            parts.blocks.push(Block::new(
                matroid.clone(),
                (0..size).collect(),
                basis.cloned(),
                attempts,
                budget,
            )?);
            return Ok(parts);
        }
        let matroid = tabulated(matroid.clone(), budget)?;
        let spanning = matroid.basis_of(&Set::full(size), budget)?;
        for mut elements in matroid::components(&*matroid, budget)? {
            if let [element] = elements[..] {
                parts.coloops.extend(spanning.contains(element).then_some(element));
                continue;
            }
            let mut minor = matroid::restriction(&matroid, &elements.iter().copied().collect(), budget)?;
            let (mut in_series, mut idle) = (false, 0);
            while idle < 2 && elements.len() > 1 && !is_plain(&*minor) {
                let before = elements.len();
                minor = parts.remove_pairs(minor, &mut elements, in_series, basis, budget)?;
                (in_series, idle) = (!in_series, if elements.len() < before { 1 } else { idle + 1 });
            }
            let basis = basis.map(|basis| basis.preimage(&elements));
            parts.blocks.push(Block::new(minor, elements, basis, attempts, budget)?);
        }
        Ok(parts)
    }

    /// Keeps one element of each parallel or series class of a connected matroid.
    fn remove_pairs(
        &mut self,
        minor: SharedMatroid,
        elements: &mut Vec<usize>,
        in_series: bool,
        basis: Option<&Set>,
        budget: &Budget,
    ) -> Result<SharedMatroid> {
        let side = if in_series { matroid::dual(&minor, budget)? } else { minor.clone() };
        let mut removed = Set::new();
        for class in matroid::parallel_classes(&*side, budget)? {
            // A basis element cannot be deleted, nor any other contracted.
            let must_stay =
                |&member: &usize| basis.is_some_and(|basis| basis.contains(elements[member]) != in_series);
            let kept = class.iter().copied().find(must_stay).unwrap_or(class[0]);
            for member in class.into_iter().filter(|&member| member != kept) {
                self.removals.push(Removal { element: elements[member], kept: elements[kept], in_series });
                removed.insert(member);
            }
        }
        *elements = removed.complement(elements.len()).iter().map(|member| elements[member]).collect();
        let none = Set::new();
        let (delete, contract) = if in_series { (&none, &removed) } else { (&removed, &none) };
        matroid::minor(&minor, delete, contract, budget)
    }

    /// The elements that were contracted on the way to the blocks.
    pub fn contracted(&self) -> Set {
        self.removals.iter().filter(|removal| removal.in_series).map(|removal| removal.element).collect()
    }

    /// Cuts the columns of all blocks, one block after the other, into those of each.
    pub fn share_out<T>(&self, columns: Columns<T>) -> Vec<Columns<T>> {
        let mut columns = columns.into_iter();
        self.blocks
            .iter()
            .map(|block| columns.by_ref().take(block.order.len() - block.matroid.rank()).collect())
            .collect()
    }

    /// The matrix of the whole matroid from the columns of A for each block, and the basis on which it is
    /// the identity. The dual of [I | A] is [Aᵀ | I], up to a scaling by signs.
    pub fn glue<T: Clone>(
        &self,
        parts: Vec<Columns<T>>,
        zero: T,
        one: T,
        budget: &Budget,
    ) -> Result<(Matrix<T>, Set)> {
        let mut basis = self.coloops.union(&self.contracted());
        for block in &self.blocks {
            let (units, others) = block.order.split_at(block.matroid.rank());
            basis.extend(
                if block.is_dual { others } else { units }.iter().map(|&member| block.elements[member]),
            );
        }
        let rows = basis.to_vec();
        budget
            .afford(rows.len() as u128 * self.size as u128 * (size_of::<T>() as u128 + 64), "the matrix")?;
        let mut entries = Vec::with_capacity(rows.len() * self.size);
        for &member in &rows {
            budget.check()?;
            entries.extend(
                (0..self.size).map(|element| if element == member { one.clone() } else { zero.clone() }),
            );
        }
        let mut matrix = Matrix::from_entries(rows.len(), self.size, entries);
        let row = |element: usize| rows.binary_search(&element).ok();
        for (block, columns) in self.blocks.iter().zip(parts) {
            let (units, others) = block.order.split_at(block.matroid.rank());
            for (&other, column) in others.iter().zip(columns) {
                budget.check()?;
                for (&unit, entry) in units.iter().zip(column) {
                    let (member, element) = if block.is_dual { (other, unit) } else { (unit, other) };
                    matrix[(row(block.elements[member]).expect("in the basis"), block.elements[element])] =
                        entry;
                }
            }
        }
        for &Removal { element, kept, .. } in self.removals.iter().rev() {
            budget.check()?;
            match (row(element), row(kept)) {
                (None, _) => (0..rows.len()).for_each(|i| matrix[(i, element)] = matrix[(i, kept)].clone()),
                (Some(new), None) => matrix[(new, kept)] = one.clone(),
                (Some(new), Some(old)) => {
                    let outside = (0..self.size).filter(|&j| !basis.contains(j));
                    outside.for_each(|j| matrix[(new, j)] = matrix[(old, j)].clone());
                }
            }
        }
        Ok((matrix, basis))
    }
}
