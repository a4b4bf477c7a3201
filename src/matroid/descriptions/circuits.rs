//! Matroids from their circuits or their hyperplanes.

use rustc_hash::FxHashSet;

use super::incidence::Incidence;
use super::independent::{Extensions, failed_augmentation, from_top_level};
use super::{normalised, settle, violation};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::{CircuitList, HyperplaneList};
use crate::matroid::{Checked, Matroid, Set, SharedMatroid};

pub fn from_circuits(size: usize, circuits: Vec<Set>, budget: &Budget) -> Result<Checked<SharedMatroid>> {
    let count = circuits.len();
    Ok(match check(size, circuits, budget)? {
        Ok((_, Some(bases))) => Ok(from_top_level(size, bases, budget)?),
        Ok((list, None)) => Ok(settle(list, count << 6, budget)?),
        Err(Fault::Empty) => {
            Err(violation("emptyCircuit", "the empty set is listed, and it is never a circuit", &[], &[]))
        }
        Err(Fault::Nested(inner, outer)) => {
            Err(violation("antichain", "the first circuit lies inside the second", &[&inner, &outer], &[]))
        }
        Err(Fault::Elimination(first, second, element)) => {
            let explanation =
                "the union of the two circuits, less the element that they share, contains no circuit";
            Err(violation("circuitElimination", explanation, &[&first, &second], &[element]))
        }
    })
}

/// The complements of the hyperplanes are the circuits of the dual, so the same check serves.
pub fn from_hyperplanes(
    size: usize,
    hyperplanes: Vec<Set>,
    budget: &Budget,
) -> Result<Checked<SharedMatroid>> {
    let count = hyperplanes.len();
    budget.afford(count as u128 * size as u128 / 4, "the check of the hyperplanes")?;
    let other = |set: &Set| set.complement(size);
    let cocircuits =
        hyperplanes.iter().map(|set| budget.check().map(|()| other(set))).collect::<Result<_>>()?;
    Ok(match check(size, cocircuits, budget)? {
        Ok(_) => Ok(settle(
            HyperplaneList::new(size, normalised(hyperplanes, budget)?, budget)?,
            count << 6,
            budget,
        )?),
        Err(Fault::Empty) => Err(violation(
            "properHyperplane",
            "the ground set is listed, and it is never a hyperplane",
            &[],
            &[],
        )),
        Err(Fault::Nested(inner, outer)) => Err(violation(
            "antichain",
            "the first hyperplane lies inside the second",
            &[&other(&outer), &other(&inner)],
            &[],
        )),
        Err(Fault::Elimination(first, second, element)) => {
            let explanation =
                "no hyperplane contains both the element and the intersection of the two hyperplanes";
            Err(violation("hyperplaneExchange", explanation, &[&other(&first), &other(&second)], &[element]))
        }
    })
}

enum Fault {
    Empty,
    Nested(Set, Set),
    Elimination(Set, Set, usize),
}

/// Checks the circuit axioms. Where the independent sets are far fewer than the pairs of circuits, it goes
/// through those, and then also gives the bases.
fn check(
    size: usize,
    circuits: Vec<Set>,
    budget: &Budget,
) -> Result<Result<(CircuitList, Option<Extensions>), Fault>> {
    let circuits = normalised(circuits, budget)?;
    if circuits.first().is_some_and(Set::is_empty) {
        return Ok(Err(Fault::Empty));
    }
    let list = CircuitList::new(size, circuits, budget)?;
    let allowance = (list.circuits().len().saturating_pow(2) / 64).min(1 << 23);
    let is_promising = list.rank() < 24 && 1 << list.rank() <= allowance;
    let fault = match if is_promising { by_independent_sets(&list, allowance, budget)? } else { None } {
        Some(Ok(bases)) => return Ok(Ok((list, Some(bases)))),
        Some(Err(fault)) => Some(fault),
        None => by_pairs(&list, budget)?,
    };
    Ok(fault.map_or(Ok((list, None)), Err))
}

/// Only pairs whose union has at most r + 2 elements need a look, for r the size of one maximal independent
/// set: they make the truncation to rank r + 1 a matroid, and that set shows that it truncates nothing.
fn by_pairs(list: &CircuitList, budget: &Budget) -> Result<Option<Fault>> {
    let circuits = list.circuits();
    let lengths: Vec<usize> = circuits.iter().map(Set::len).collect();
    let (incidence, mut seen) = (Incidence::new(list.size(), circuits, budget)?, FxHashSet::default());
    for (place, second) in circuits.iter().enumerate() {
        budget.progress("circuits", place as u64, circuits.len() as u64);
        for (first, &length) in circuits[..place].iter().zip(&lengths) {
            budget.check()?;
            let shared = first.overlap(second);
            if shared == length {
                return Ok(Some(Fault::Nested(first.clone(), second.clone())));
            }
            if shared == 0
                || length + lengths[place] - shared > list.rank() + 2
                || !seen.insert(first.union(second))
            {
                continue;
            }
            let mut in_all = first.intersection(second);
            for inside in incidence.inside(&first.union(second), budget)? {
                in_all = in_all.intersection(&circuits[inside]);
                if in_all.is_empty() {
                    break;
                }
            }
            if let Some(element) = in_all.first() {
                return Ok(Some(Fault::Elimination(first.clone(), second.clone(), element)));
            }
        }
    }
    Ok(None)
}

/// Builds the sets that contain no circuit, size by size, and checks that they are the independent sets of a
/// matroid. Gives up, with `None`, when there are more than `allowance` of them.
fn by_independent_sets(
    list: &CircuitList,
    mut allowance: usize,
    budget: &Budget,
) -> Result<Option<Result<Extensions, Fault>>> {
    let mut circuits = list.circuits().iter().peekable();
    let mut lower = Extensions::default();
    let mut level = Extensions::from_iter([(Set::new(), Set::full(list.size()))]);
    for length in 1.. {
        while let Some(circuit) = circuits.next_if(|circuit| circuit.len() == length) {
            for element in circuit.iter() {
                budget.check()?;
                match level.get_mut(&circuit.without(element)) {
                    Some(extensions) => extensions.remove(element),
                    None => return Ok(Some(Err(nested_in(list, circuit)))),
                }
            }
        }
        if let Some([smaller, larger]) = failed_augmentation(&lower, &level, budget)? {
            return Ok(Some(Err(failed_elimination(list, &smaller, larger))));
        }
        let count = level.values().map(Set::len).sum::<usize>() / length;
        let Some(rest) = allowance.checked_sub(count * (1 + list.size() / 256)) else { return Ok(None) };
        allowance = rest;
        if count == 0 {
            break;
        }
        let mut upper = Extensions::with_capacity_and_hasher(count, Default::default());
        for (set, extensions) in &level {
            for element in extensions.iter().filter(|&element| Some(element) > set.last()) {
                budget.check()?;
                let larger = set.with(element);
                let allowed = set.iter().fold(extensions.without(element), |allowed, member| {
                    allowed.intersection(&level[&larger.without(member)])
                });
                upper.insert(larger, allowed);
            }
        }
        lower = std::mem::replace(&mut level, upper);
    }
    Ok(Some(circuits.next().map_or(Ok(level), |too_large| Err(nested_in(list, too_large)))))
}

/// The fault of a listed circuit that is known to contain a smaller one.
fn nested_in(list: &CircuitList, outer: &Set) -> Fault {
    let inner = list.circuits().iter().find(|inner| inner.is_subset(outer)).expect("it contains itself");
    Fault::Nested(inner.clone(), outer.clone())
}

/// Turns a failure of augmentation into one of elimination. `smaller` has one element e outside `larger`,
/// and forms a circuit with each of the two elements that only `larger` has.
fn failed_elimination(list: &CircuitList, smaller: &Set, larger: Set) -> Fault {
    let circuit_with = |element: usize| {
        let dependent = smaller.with(element);
        list.circuits()
            .iter()
            .find(|circuit| circuit.is_subset(&dependent))
            .expect("it cannot be added")
            .clone()
    };
    let (shared, added) = (smaller.difference(&larger).to_vec(), larger.difference(smaller).to_vec());
    Fault::Elimination(circuit_with(added[0]), circuit_with(added[1]), shared[0])
}
