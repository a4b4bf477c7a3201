//! The Tutte polynomial of a graph: block by block, by the method that finishes first.

use rustc_hash::FxHashMap;

use super::bivariate::{Bivariate, Part};
use super::colourings::Colourings;
use super::frontier::Frontier;
use super::sweep::{Attempt, Sweep};
use super::{one, product, transform};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits::Limit;
use crate::matroid::{Graph, Set};

pub fn tutte(graph: &Graph, part: Part, budget: &Budget) -> Result<Bivariate> {
    let mut edges = graph.edges().to_vec();
    let mut factors = Vec::new();
    if part == Part::WithoutY {
        if edges.iter().any(|[u, v]| u == v) {
            return Ok(Bivariate::default());
        }
        let degrees;
        (edges, degrees) = without_simplicial_vertices(neighbours(graph, budget)?, budget)?;
        let factor =
            |degree: usize| [([1, 0], Integer::ONE), ([0, 0], (degree - 1).into())].into_iter().collect();
        factors.extend(degrees.into_iter().filter(|&degree| degree > 0).map(factor));
    }
    let graph = Graph::new(graph.vertex_count(), edges);
    for block in graph.blocks(&Set::full(graph.edges().len()), budget)?.blocks() {
        budget.check()?;
        factors.push(match block[..] {
            [edge] => {
                let [u, v] = graph.edges()[edge];
                Bivariate::monomial([usize::from(u != v), usize::from(u == v)], Integer::ONE).part(part)
            }
            _ => of_block(&renumbered(block.iter().map(|&edge| graph.edges()[edge])), part, budget)?,
        });
    }
    product(factors, budget)
}

/// The methods take turns with a growing allowance, and keep their work in between.
fn of_block(graph: &Graph, part: Part, budget: &Budget) -> Result<Bivariate> {
    let mut dense = Colourings::new(graph, part, budget)?;
    let (mut sparse, mut planned) = (None, false);
    let (mut allowance, mut refusal) = (3e5, None);
    // The cost of proper colourings is not known beforehand, and in a sparse graph they rarely win.
    // Otherwise, where the two cost the same, the dense method needs far less memory.
    let favours_sweep = part == Part::WithoutY && 8 * graph.edges().len() < graph.vertex_count().pow(2);
    let sweep_share = if favours_sweep { 8.0 } else { 0.25 };
    let neighbours = neighbours(graph, budget)?;
    let transform_cost = transform::cost(graph, &neighbours);
    while dense.is_some() || sparse.is_some() || !planned || transform_cost.is_some() {
        // The transform's cost is known, so the others only get a share of it.
        if transform_cost.is_some_and(|cost| cost <= 2.0 * allowance) {
            drop(sparse);
            return Ok(transform::tutte(graph, budget)?.part(part));
        }
        if let Some(colourings) = &mut dense {
            match Attempt::catch(colourings.run(allowance, budget), budget)? {
                Attempt::Done(polynomial) => return Ok(polynomial.part(part)),
                Attempt::Paused => {}
                Attempt::Abandoned(cause) => (dense, refusal) = (None, cause),
            }
        }
        if !std::mem::replace(&mut planned, true) {
            sparse = Frontier::new(graph, &neighbours, budget)?.map(|rule| Sweep::new(rule, &[], part));
        }
        if let Some(sweep) = &mut sparse {
            match sweep.run(allowance * sweep_share, |_| Ok(one()), budget)? {
                Attempt::Done(polynomial) => return Ok(polynomial),
                Attempt::Paused => {}
                Attempt::Abandoned(cause) => (sparse, refusal) = (None, cause),
            }
        }
        allowance *= 1.5;
    }
    Err(refusal
        .unwrap_or_else(|| budget.limits().refuse(Limit::MemoryBytes, "the states for a graph this wide")))
}

/// The graph of these edges, without other vertices.
pub fn renumbered(edges: impl Iterator<Item = [usize; 2]>) -> Graph {
    let mut names = FxHashMap::default();
    let mut name = |vertex| {
        let fresh = names.len();
        *names.entry(vertex).or_insert(fresh)
    };
    let edges = edges.map(|ends| ends.map(&mut name)).collect();
    Graph::new(names.len(), edges)
}

/// The distinct neighbours of each vertex of a graph without loops, ascending.
pub fn neighbours(graph: &Graph, budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let mut lists = vec![Vec::new(); graph.vertex_count()];
    for &[u, v] in graph.edges() {
        budget.check()?;
        lists[u].push(v);
        lists[v].push(u);
    }
    for list in &mut lists {
        budget.check()?;
        list.sort_unstable();
        list.dedup();
    }
    Ok(lists)
}

/// Removes vertices whose neighbours form a clique, while there are any, and gives the remaining edges
/// and the degrees at removal. A degree d gives the factor `q − d` of the chromatic polynomial, so a
/// chordal graph needs nothing more.
fn without_simplicial_vertices(
    neighbours: Vec<Vec<usize>>,
    budget: &Budget,
) -> Result<(Vec<[usize; 2]>, Vec<usize>)> {
    let count = neighbours.len();
    let (mut removed, mut waiting) = (vec![false; count], vec![true; count]);
    let (mut queue, mut degrees) = ((0..count).collect::<std::collections::VecDeque<_>>(), Vec::new());
    'vertices: while let Some(vertex) = queue.pop_front() {
        budget.check()?;
        waiting[vertex] = false;
        let around: Vec<usize> =
            neighbours[vertex].iter().copied().filter(|&other| !removed[other]).collect();
        for (place, &u) in around.iter().enumerate() {
            budget.check()?;
            let mut known = neighbours[u][neighbours[u].partition_point(|&v| v <= u)..].iter();
            if !around[place + 1..].iter().all(|v| known.find(|&other| other >= v) == Some(v)) {
                continue 'vertices;
            }
        }
        removed[vertex] = true;
        degrees.push(around.len());
        queue.extend(around.into_iter().filter(|&other| !std::mem::replace(&mut waiting[other], true)));
    }
    let edges = neighbours.iter().enumerate().flat_map(|(u, list)| list.iter().map(move |&v| [u, v]));
    Ok((edges.filter(|&[u, v]| u < v && !removed[u] && !removed[v]).collect(), degrees))
}
