//! Matroids from their independent sets, checked in time linear in the list.

use rustc_hash::FxHashMap;

use super::{normalised, settle, violation};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::BasisList;
use crate::matroid::{Checked, Set, SharedMatroid};

/// For each independent set of one size, the elements that can be added to it.
pub type Extensions = FxHashMap<Set, Set>;

pub fn from_independent_sets(size: usize, sets: Vec<Set>, budget: &Budget) -> Result<Checked<SharedMatroid>> {
    let sets = normalised(sets, budget)?;
    if sets.first().is_none_or(|smallest| !smallest.is_empty()) {
        let explanation = "the empty set is missing, and it is independent in every matroid";
        return Ok(Err(violation("emptySet", explanation, &[], &[])));
    }
    let mut levels = vec![Extensions::default(); sets[sets.len() - 1].len() + 1];
    for set in &sets {
        for element in set.iter() {
            budget.check()?;
            let Some(extensions) = levels[set.len() - 1].get_mut(&set.without(element)) else {
                let explanation = "the set is listed, but not the set without the element";
                return Ok(Err(violation("heredity", explanation, &[set], &[element])));
            };
            extensions.insert(element);
        }
        levels[set.len()].insert(set.clone(), Set::new());
    }
    for pair in levels.windows(2) {
        if let Some([smaller, larger]) = failed_augmentation(&pair[0], &pair[1], budget)? {
            let explanation = "no element of the second, larger set can be added to the first";
            return Ok(Err(violation("augmentation", explanation, &[&smaller, &larger], &[])));
        }
    }
    Ok(Ok(from_top_level(size, levels.pop().expect("the empty set has a level"), budget)?))
}

/// The matroid whose bases are the keys.
pub fn from_top_level(size: usize, bases: Extensions, budget: &Budget) -> Result<SharedMatroid> {
    let (basis, count) = (bases.keys().min().expect("a basis").clone(), bases.len());
    settle(BasisList::new(size, basis, bases.into_keys().collect(), true), count, budget)
}

/// A set of the level `upper` that a set with one more element cannot augment, if there is such a pair that
/// shares a set of the level `lower`. Such pairs are enough to decide the augmentation axiom.
///
/// Over a set I, call two extensions parallel if they cannot both be added. That must be an equivalence,
/// and it is one when each element has the same extensions as the least element parallel to it.
pub fn failed_augmentation(
    lower: &Extensions,
    upper: &Extensions,
    budget: &Budget,
) -> Result<Option<[Set; 2]>> {
    let mut least: Option<[Set; 2]> = None;
    for (set, extensions) in lower {
        for element in extensions.iter() {
            budget.check()?;
            let own = &upper[&set.with(element)];
            let leader = extensions.difference(own).first().expect("an element is parallel to itself");
            let other = if leader == element { own } else { &upper[&set.with(leader)] };
            if own == other {
                continue;
            }
            for (stuck, free, witnesses) in
                [(leader, element, own.difference(other)), (element, leader, other.difference(own))]
            {
                let pair = witnesses.first().map(|third| [set.with(stuck), set.with(free).with(third)]);
                least = least.into_iter().chain(pair).min();
            }
        }
    }
    Ok(least)
}
