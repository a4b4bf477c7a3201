//! Lists circuits, component by component, each by the search that suits its backing and its shape.

use std::ops::ControlFlow;

use super::codewords::Codewords;
use super::completions::Completions;
use super::graphs::{Bonds, Cycles};
use super::long_cycles::LongCycles;
use super::{Emit, GO_ON, nodes};
use crate::algebra::binomial::subsets_between;
use crate::budget::Budget;
use crate::matroid::walk::{Flow, Node, Steps, Subsets, depth_first, finite_matrix, independent_rows};
use crate::matroid::{
    FundamentalGraph, Matroid, Set, SharedMatroid, Structure, Uniform, components, dual, loops, restriction,
};
use crate::paging::{Shard, Window, foreign_position};

/// The circuits, or those with `length` elements. A position is a component and a position in it.
pub fn list(
    matroid: &SharedMatroid,
    length: Option<usize>,
    window: &Window,
    budget: &Budget,
    emit: Emit,
) -> Flow {
    let (components, loops) = (components(&**matroid, budget)?, loops(&**matroid, budget)?);
    let (first, mut start) = match window.start.as_deref() {
        None => (0, None),
        Some([first, rest @ ..]) if *first < components.len() as u64 => {
            (*first as usize, Some(rest.to_vec()))
        }
        Some(_) => return Err(foreign_position()),
    };
    let mut position = Vec::new();
    for (index, elements) in components.iter().enumerate().skip(first) {
        budget.check()?;
        let mut emit = |inner: &[u64], circuit: Set| {
            if length.is_some_and(|length| length != circuit.len()) {
                return GO_ON;
            }
            position.clear();
            position.push(index as u64);
            position.extend_from_slice(inner);
            emit(&position, if components.len() == 1 { circuit } else { circuit.mapped(elements) })
        };
        // Turning the shards spreads components that are alike.
        let turned = (u128::from(window.shard.index) + index as u128) % u128::from(window.shard.count);
        let window =
            Window { start: start.take(), shard: Shard { index: turned as u64, ..window.shard }, ..*window };
        let flow = match elements[..] {
            [element] if loops.contains(element) && turned == 0 => emit(&[], Set::full(1))?,
            [_] => continue,
            _ => connected(
                &restriction(matroid, &elements.iter().copied().collect(), budget)?,
                length,
                &window,
                budget,
                &mut emit,
            )?,
        };
        if flow.is_break() {
            return Ok(flow);
        }
    }
    GO_ON
}

/// Among so few independent elements, enough fundamental circuits use them all for a search to pay.
const SHALLOW: usize = 12;

/// A longer walk gives way to growing circuits in the tableau, if that has at most so many entries and a quarter of
/// them are zero.
const FEW_NODES: f64 = 100.0;
const LARGEST_TABLEAU: usize = 1 << 15;

/// With more edges, the cycles of a graph are planned whole.
const LARGE_GRAPH: usize = 500;

/// In a search that can never finish, fields up to this order still give circuits soonest by codewords.
const SMALL_FIELD: u64 = 5;

/// The order of the field of a matrix, and the number of dependencies of its columns up to scalars. Both are
/// too large to matter if there is no matrix over a small field.
fn codeword_count(matroid: &dyn Matroid) -> (u64, f64) {
    let structure = match matroid.structure() {
        Structure::Dual(primal) => primal.structure(),
        structure => structure,
    };
    match structure {
        Structure::Finite(field, _) if field.order() < 1 << 16 => {
            let corank = matroid.size() - matroid.rank();
            (field.order(), (1..corank).fold(1.0, |count, _| count * field.order() as f64 + 1.0))
        }
        _ => (u64::MAX, f64::INFINITY),
    }
}

/// About how many steps it takes to list the circuits of a connected matroid through its dual.
pub fn cost_of_circuits(matroid: &dyn Matroid) -> f64 {
    subsets_between(matroid.size(), 0..=matroid.size() - matroid.rank() - 1, 1e12)
        .min(codeword_count(matroid).1)
}

/// The circuits of a connected matroid: at least those with `length` elements.
fn connected(
    matroid: &SharedMatroid,
    length: Option<usize>,
    window: &Window,
    budget: &Budget,
    emit: Emit,
) -> Flow {
    let (size, rank, dual) = (matroid.size(), matroid.rank(), dual(matroid, budget)?);
    let (corank, depth) = (size - rank, length.map_or(rank, |length| length - 1));
    match (matroid.structure(), dual.structure()) {
        _ if depth > rank => return GO_ON,
        (Structure::Uniform, _) if depth < rank => return GO_ON,
        (Structure::Uniform, _) if rank + 1 < corank => {
            return nodes(
                &Uniform::new(size, rank + 1),
                Steps::Independent,
                rank + 1..=rank + 1,
                window,
                budget,
                |at, tree| emit(at, tree.set()),
            );
        }
        (Structure::Graph(graph), _) => {
            let mut visit = |at: &[u64], is_closed: bool| {
                if is_closed { emit(at, at.iter().map(|&edge| edge as usize).collect()) } else { GO_ON }
            };
            if size > LARGE_GRAPH && length.is_none() {
                return depth_first(&mut LongCycles::new(graph, budget)?, window, budget, |at, tree| {
                    visit(at, tree.is_closed())
                });
            }
            return depth_first(&mut Cycles::new(graph, length, budget)?, window, budget, |at, tree| {
                visit(at, tree.is_closed())
            });
        }
        (_, Structure::Graph(graph)) => {
            return depth_first(&mut Bonds::new(graph, budget)?, window, budget, |at, tree| {
                tree.bond().map_or(GO_ON, |bond| emit(at, bond))
            });
        }
        _ => {}
    }
    let is_shallow = depth < corank && depth <= SHALLOW;
    let nodes_walked = subsets_between(size, 0..=if is_shallow { depth } else { corank - 1 }, 1e12);
    let (order, codewords) = codeword_count(&**matroid);
    if (codewords < nodes_walked || !is_shallow && order <= SMALL_FIELD && nodes_walked >= 1e12)
        && let Some(mut words) = Codewords::of_dependencies(&**matroid, &*dual, depth + 1, budget)?
    {
        return depth_first(&mut words, window, budget, |at, tree| {
            let support = tree.support();
            let is_minimal = (1..=depth + 1).contains(&support.len())
                && matroid.rank_of(&support, budget)? + 1 == support.len();
            if is_minimal { emit(at, support) } else { GO_ON }
        });
    }
    if nodes_walked > FEW_NODES
        && rank * corank <= LARGEST_TABLEAU
        && 4 * FundamentalGraph::of(&**matroid, budget)?.edges().count() <= 3 * rank * corank
        && let Some((field, matrix)) = finite_matrix(&**matroid, budget)?
    {
        let matrix = independent_rows(&field, matrix, false, budget)?;
        return depth_first(&mut Completions::new(field, &matrix, depth + 1), window, budget, |at, tree| {
            tree.circuit().map_or(GO_ON, |circuit| emit(at, circuit))
        });
    }
    if is_shallow {
        return over_independent_sets(matroid, length.map_or(0, |_| depth), depth, window, budget, emit);
    }
    nodes(&*dual, Steps::Flats, corank - 1..=corank - 1, window, budget, |at, tree| {
        emit(at, tree.flat(budget)?.complement(size))
    })
}

/// Finds each circuit from the independent set of all its elements but the last. Its position is itself.
fn over_independent_sets(
    matroid: &SharedMatroid,
    shallowest: usize,
    deepest: usize,
    window: &Window,
    budget: &Budget,
    emit: Emit,
) -> Flow {
    let mut window = window.clone();
    let mut first_last =
        window.start.as_mut().map(|start| start.pop().ok_or_else(foreign_position)).transpose()?;
    let tree = &mut Subsets::new(&**matroid, Steps::Independent, shallowest..=deepest, budget)?;
    depth_first(tree, &window, budget, |path, tree| {
        if path.len() < shallowest {
            return GO_ON;
        }
        let (lasts, from) = (tree.newly_spanned(budget)?, first_last.take().unwrap_or(0));
        if lasts.is_empty() {
            return GO_ON;
        }
        let (independent, mut position) = (tree.set(), [path, &[0]].concat());
        for (last, rest) in lasts.iter().zip(matroid.fundamental_circuits(&independent, &lasts, budget)?) {
            position[path.len()] = last as u64;
            if last as u64 >= from
                && rest.len() == path.len()
                && emit(&position, independent.with(last))?.is_break()
            {
                return Ok(ControlFlow::Break(()));
            }
        }
        GO_ON
    })
}
