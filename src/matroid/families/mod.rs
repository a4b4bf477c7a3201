//! The families of sets of a matroid: listed by page, collected or counted.

mod circuits;
mod codewords;
mod completions;
mod count;
mod formulas;
mod graphs;
mod long_cycles;

use std::ops::{ControlFlow, RangeInclusive};

pub use circuits::cost_of_circuits;
pub use count::count_sets;

use super::walk::{Flow, GreedySubsets, Node, Steps, Subsets, depth_first};
use super::{Matroid, Set, SharedMatroid, Structure, coloops, dual, loops};
use crate::budget::Budget;
use crate::error::Result;
use crate::paging::{Visitor, Window, foreign_position};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Bases,
    /// The dependent sets with as many elements as a basis.
    Nonbases,
    IndependentSets,
    SpanningSets,
    Circuits,
    Cocircuits,
    Flats,
    CyclicFlats,
    Hyperplanes,
    /// As singletons.
    Loops,
    /// As singletons.
    Coloops,
}

/// Receives a position and a set.
type Emit<'a> = &'a mut dyn FnMut(&[u64], Set) -> Flow;

const GO_ON: Flow = Ok(ControlFlow::Continue(()));

/// Visits the sets of `family` in `window`; with `rank`, only those of that rank in `matroid`.
pub fn list_sets(
    matroid: &SharedMatroid,
    family: Family,
    rank: Option<usize>,
    window: &Window,
    budget: &Budget,
    visit: Visitor<'_, Set>,
) -> Result<()> {
    list(matroid, family, rank, window, budget, &mut |position, set| Ok(visit(position, &set))).map(drop)
}

/// The whole of `family`, in the order of [`list_sets`].
pub fn all_sets(matroid: &SharedMatroid, family: Family, budget: &Budget) -> Result<Vec<Set>> {
    let mut sets = Vec::new();
    let _ = list(matroid, family, None, &Window::ALL, budget, &mut |_, set| {
        sets.push(set);
        GO_ON
    })?;
    Ok(sets)
}

fn list(
    matroid: &SharedMatroid,
    family: Family,
    rank: Option<usize>,
    window: &Window,
    budget: &Budget,
    emit: Emit,
) -> Flow {
    let (size, full) = (matroid.size(), matroid.rank());
    if rank.is_some_and(|rank| !possible_ranks(&**matroid, family).contains(&rank)) {
        return GO_ON;
    }
    let lengths = rank.map_or(0..=full, |rank| rank..=rank);
    let has_rank = |set: &Set| rank.map_or(Ok(true), |rank| Ok(matroid.rank_of(set, budget)? == rank));
    let is_uniform = matches!(matroid.structure(), Structure::Uniform);
    // A walk is as deep as the rank, so it takes the dual where the family is there in complements.
    let takes_dual = size - full < full;
    let side = || if takes_dual { dual(matroid, budget) } else { Ok(matroid.clone()) };
    let back = |set: Set| if takes_dual { set.complement(size) } else { set };
    match family {
        Family::Bases => {
            let side = side()?;
            nodes(&*side, Steps::Independent, side.rank()..=side.rank(), window, budget, |at, tree| {
                emit(at, back(tree.set()))
            })
        }
        Family::Nonbases if is_uniform => GO_ON,
        Family::Nonbases => {
            let side = side()?;
            nodes(&*side, Steps::Any, side.rank()..=side.rank(), window, budget, |at, tree| {
                let nullity = at.len() - tree.rank(budget)?;
                if nullity > 0 && lengths.contains(&(full - nullity)) {
                    emit(at, back(tree.set()))
                } else {
                    GO_ON
                }
            })
        }
        Family::IndependentSets => {
            nodes(&**matroid, Steps::Independent, lengths, window, budget, |at, tree| emit(at, tree.set()))
        }
        Family::SpanningSets => nodes(
            &*dual(matroid, budget)?,
            Steps::Independent,
            0..=size - full,
            window,
            budget,
            |at, tree| emit(at, tree.set().complement(size)),
        ),
        Family::Flats if rank.is_some_and(|rank| rank + 1 == full) => {
            list(matroid, Family::Hyperplanes, None, window, budget, emit)
        }
        Family::Flats => {
            nodes(&**matroid, Steps::Flats, lengths, window, budget, |at, tree| emit(at, tree.flat(budget)?))
        }
        Family::CyclicFlats if is_uniform => {
            let (least, greatest) =
                (loops(&**matroid, budget)?, coloops(&**matroid, budget)?.complement(size));
            let mut ends = vec![(0, least), (full, greatest)];
            ends.dedup_by(|a, b| a.1 == b.1);
            given(ends.into_iter().filter(|end| lengths.contains(&end.0)).map(|end| end.1), window, emit)
        }
        Family::CyclicFlats => {
            let side = side()?;
            let lengths = if takes_dual { 0..=side.rank() } else { lengths };
            nodes(&*side, Steps::Flats, lengths, window, budget, |at, tree| {
                if tree.shows_a_coloop(budget)? {
                    return GO_ON;
                }
                let flat = tree.flat(budget)?;
                let is_cyclic = side.cyclic_part(&flat, budget)? == flat;
                let flat = back(flat);
                if is_cyclic && has_rank(&flat)? { emit(at, flat) } else { GO_ON }
            })
        }
        Family::Circuits => circuits::list(matroid, rank.map(|rank| rank + 1), window, budget, emit),
        Family::Cocircuits => {
            circuits::list(&dual(matroid, budget)?, None, window, budget, &mut |at, set| {
                if has_rank(&set)? { emit(at, set) } else { GO_ON }
            })
        }
        Family::Hyperplanes => {
            circuits::list(&dual(matroid, budget)?, None, window, budget, &mut |at, set| {
                emit(at, set.complement(size))
            })
        }
        Family::Loops => {
            given(loops(&**matroid, budget)?.iter().map(|element| Set::from_iter([element])), window, emit)
        }
        Family::Coloops => {
            given(coloops(&**matroid, budget)?.iter().map(|element| Set::from_iter([element])), window, emit)
        }
    }
}

/// No set of `family` has a rank outside this range.
fn possible_ranks(matroid: &dyn Matroid, family: Family) -> std::ops::Range<usize> {
    let full = matroid.rank();
    match family {
        Family::Bases | Family::SpanningSets => full..full + 1,
        Family::Hyperplanes => full.saturating_sub(1)..full,
        Family::Nonbases => 0..full,
        Family::Loops => 0..1,
        Family::Coloops => 1..2,
        _ => 0..full + 1,
    }
}

/// Visits the nodes of the tree of subsets that have one of the `lengths`.
fn nodes(
    matroid: &dyn Matroid,
    steps: Steps,
    lengths: RangeInclusive<usize>,
    window: &Window,
    budget: &Budget,
    mut visit: impl FnMut(&[u64], &mut dyn Node) -> Flow,
) -> Flow {
    let shallowest = *lengths.start();
    let mut visit =
        |path: &[u64], node: &mut dyn Node| if path.len() < shallowest { GO_ON } else { visit(path, node) };
    if is_too_deep_to_contract(matroid, *lengths.end()) {
        let tree = &mut GreedySubsets::new(matroid, steps, lengths, budget)?;
        return depth_first(tree, window, budget, |path, tree| visit(path, tree));
    }
    depth_first(&mut Subsets::new(matroid, steps, lengths, budget)?, window, budget, |path, tree| {
        visit(path, tree)
    })
}

/// Whether a contraction for each depth would take many times the memory of the matroid itself.
fn is_too_deep_to_contract(matroid: &dyn Matroid, depth: usize) -> bool {
    const SHALLOW: usize = 64;
    const MOST_WORDS: f64 = (1 << 21) as f64;
    let words_each = match matroid.stored_structure() {
        Structure::Graph(_) | Structure::Uniform => 4,
        _ => matroid.rank() / 2,
    };
    depth > SHALLOW && matroid.size() as f64 * depth as f64 * words_each as f64 > MOST_WORDS
}

/// Lists sets that are at hand. A position is a place in the list.
fn given(sets: impl Iterator<Item = Set>, window: &Window, emit: Emit) -> Flow {
    let start = match window.start.as_deref() {
        None => 0,
        Some(&[start]) => start,
        Some(_) => return Err(foreign_position()),
    };
    for (place, set) in (0..).zip(sets).filter(|&(place, _)| place >= start && window.shard.owns(place)) {
        if emit(&[place], set)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    GO_ON
}

#[cfg(test)]
mod tests;
