//! Smallest circuits. Polynomial for graphic and cographic matroids, and NP-hard for binary ones (Vardy).
//!
//! Sizes are ruled out one at a time, each by the cheapest of three searches: through the independent sets, through
//! all circuits, or through the light words of the code of dependencies.

use std::ops::ControlFlow;

use super::graphs::{shortest_cycle, smallest_cut};
use crate::algebra::binomial::subsets_between;
use crate::algebra::code::{CodeShape, LARGEST_CODE_FIELD, LightWords, weight_divisor};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::families::cost_of_circuits;
use crate::matroid::properties::field_of;
use crate::matroid::walk::{GONE, Node, Steps, Subsets, depth_first, finite_matrix};
use crate::matroid::{
    Family, FundamentalGraph, Set, SharedMatroid, Structure, as_graph, components, dual, list_sets, loops,
    restriction,
};
use crate::paging::Window;

/// A node of the walk through the independent sets costs this many steps of a search for words, for each element.
const STEPS_PER_ELEMENT: f64 = 3.0;

pub fn girth(matroid: &SharedMatroid, budget: &Budget) -> Result<Option<usize>> {
    Ok(shortest_circuit(matroid, usize::MAX, false, budget)?.map(|circuit| circuit.len()))
}

/// A smallest circuit among those with fewer than `bound` elements; if `any_will_do`, the first one found.
pub fn shortest_circuit(
    matroid: &SharedMatroid,
    mut bound: usize,
    any_will_do: bool,
    budget: &Budget,
) -> Result<Option<Set>> {
    if let Some(element) = loops(&**matroid, budget)?.first() {
        return Ok((bound > 1).then(|| Set::from_iter([element])));
    }
    match matroid.stored_structure() {
        Structure::Uniform => {
            return Ok(
                (matroid.rank() + 1 < bound.min(matroid.size() + 1)).then(|| Set::full(matroid.rank() + 1))
            );
        }
        Structure::Graph(graph) => {
            return Ok(shortest_cycle(graph, budget)?.filter(|cycle| cycle.len() < bound));
        }
        _ => {}
    }
    let mut best = None;
    for elements in components(&**matroid, budget)?.into_iter().filter(|elements| elements.len() > 1) {
        let part = restriction(matroid, &elements.iter().copied().collect(), budget)?;
        if let Some(circuit) =
            in_connected(&part, bound, any_will_do, budget)?.filter(|circuit| circuit.len() < bound)
        {
            (bound, best) = (circuit.len(), Some(circuit.mapped(&elements)));
            if any_will_do || bound == 2 {
                break;
            }
        }
    }
    Ok(best)
}

/// A circuit that is smallest unless it has at least `bound` elements, or any will do.
fn in_connected(
    matroid: &SharedMatroid,
    bound: usize,
    any_will_do: bool,
    budget: &Budget,
) -> Result<Option<Set>> {
    let other_side = dual(matroid, budget)?;
    match (matroid.stored_structure(), other_side.stored_structure()) {
        (Structure::Uniform | Structure::Graph(_), _) => {
            return shortest_circuit(matroid, bound, any_will_do, budget);
        }
        (_, Structure::Graph(graph)) => return smallest_cut(graph, budget).map(Some),
        _ => {}
    }
    let size = matroid.size();
    let graph = FundamentalGraph::of(&**matroid, budget)?;
    let shortest = (0..graph.columns.len()).min_by_key(|&column| graph.columns[column].len());
    let mut best = graph.circuit(shortest.expect("a connected matroid has a circuit"));
    let mut dependencies = None;
    for length in 2..bound {
        if best.len() <= length || any_will_do && best.len() < bound {
            break;
        }
        budget.progress("circuits by size", length as u64, best.len() as u64);
        if length == 2 && bound > 3 {
            if let Some(graph) = as_graph(matroid, budget)? {
                return shortest_cycle(&graph, budget);
            } else if let Some(graph) = as_graph(&other_side, budget)? {
                return smallest_cut(&graph, budget).map(Some);
            }
        }
        let steps = subsets_between(size, length - 2..=length - 2, 1e12);
        let allowance = steps.min(cost_of_circuits(&**matroid)) * size as f64 * STEPS_PER_ELEMENT;
        if dependencies.is_none() {
            dependencies = Dependencies::within(allowance, &other_side, length, budget)?;
        }
        if let Some(code) = &mut dependencies
            && code.shorten(matroid, &mut best, length, allowance, budget)?
        {
            continue;
        }
        if steps > cost_of_circuits(&**matroid) {
            list_sets(matroid, Family::Circuits, None, &Window::ALL, budget, &mut |_, circuit| {
                if circuit.len() < best.len() {
                    best = circuit.clone();
                }
                if best.len() == length { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
            break;
        }
        if let Some(circuit) = with_length(matroid, length, budget)? {
            return Ok(Some(circuit));
        }
    }
    Ok(Some(best))
}

/// The code whose words are the linear dependencies of a matrix over a small field.
struct Dependencies {
    words: LightWords,
    /// Divides the size of every circuit.
    divisor: usize,
}

impl Dependencies {
    /// From the `dual` matroid, if it has such a matrix and `allowance` pays for the words of this `length`.
    fn within(
        allowance: f64,
        dual: &SharedMatroid,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Dependencies>> {
        let Some(order) =
            field_of(dual).map(|field| field.order()).filter(|&order| order <= LARGEST_CODE_FIELD)
        else {
            return Ok(None);
        };
        let shape = CodeShape { length: dual.size(), dimension: dual.rank(), order };
        if shape.setup_cost() + shape.ideal_cost(length + 1) > allowance {
            return Ok(None);
        }
        let Some((field, matrix)) = finite_matrix(&**dual, budget)? else { return Ok(None) };
        Ok(Some(Dependencies {
            words: LightWords::new(&field, &matrix, budget)?,
            divisor: weight_divisor(&field, &matrix, budget)?,
        }))
    }

    /// Makes `best` a circuit of `length` elements if there is one, and otherwise keeps any shorter one that turns
    /// up. Returns false, having done nothing, if that costs more than `allowance`.
    fn shorten(
        &mut self,
        matroid: &SharedMatroid,
        best: &mut Set,
        length: usize,
        allowance: f64,
        budget: &Budget,
    ) -> Result<bool> {
        if !length.is_multiple_of(self.divisor) {
            return Ok(true);
        } else if self.words.cost(length + 1) > allowance {
            return Ok(false);
        }
        while best.len() > length
            && let Some(supports) = self.words.advance(length + 1, best.len(), budget)?
        {
            if let Some(support) = supports.into_iter().min_by_key(Vec::len) {
                let inside = restriction(matroid, &support.iter().copied().collect(), budget)?;
                *best = FundamentalGraph::of(&*inside, budget)?.circuit(0).mapped(&support);
            }
        }
        Ok(true)
    }
}

/// A circuit of `length` elements in a matroid that has no smaller one: all but two of them, once
/// contracted, leave a parallel pair.
fn with_length(matroid: &SharedMatroid, length: usize, budget: &Budget) -> Result<Option<Set>> {
    let (depth, mut found) = (length - 2, None);
    let mut tree = Subsets::new(&**matroid, Steps::Flats, depth..=depth, budget)?;
    let _ = depth_first(&mut tree, &Window::ALL, budget, |path, tree| {
        if path.len() < depth || tree.contractions.leaders(budget)?.len() + depth == matroid.size() {
            return Ok(ControlFlow::Continue(()));
        }
        let (contracted, leaders) = (tree.set(), tree.contractions.leaders(budget)?.to_vec());
        let points =
            tree.contractions.classes(budget)?.iter().enumerate().filter(|(_, point)| **point != GONE);
        let pair =
            points.map(|(element, &point)| [leaders[point as usize] as usize, element]).find(|[a, b]| a != b);
        found = pair.map(|[a, b]| contracted.with(a).with(b));
        Ok(ControlFlow::Break(()))
    })?;
    Ok(found)
}
