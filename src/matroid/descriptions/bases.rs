//! Matroids from their bases or their nonbases.
//!
//! For a basis B and x in it, call the elements that do not complete B - x to a basis its span. The exchange
//! axiom says that no span contains a basis. In a matroid the spans are the hyperplanes, so they are few.

use rustc_hash::{FxHashMap, FxHashSet};

use super::incidence::Incidence;
use super::{normalised, settle, violation};
use crate::algebra::binomial::subsets_between;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::backing::BasisList;
use crate::matroid::{Checked, Set, SharedMatroid, Violation, combinations};

pub fn from_bases(size: usize, bases: Vec<Set>, budget: &Budget) -> Result<Checked<SharedMatroid>> {
    let bases = normalised(bases, budget)?;
    let (Some(basis), Some(last)) = (bases.first().cloned(), bases.last()) else {
        return Ok(Err(no_basis()));
    };
    let rank = basis.len();
    if last.len() != rank {
        return Ok(Err(violation("equalSizes", "the two bases differ in size", &[&basis, last], &[])));
    }
    let coloops = bases.iter().fold(basis.clone(), |common, other| common.intersection(other));
    let (incidence, listed) = (Incidence::new(size, &bases, budget)?, collect(&bases, budget)?);
    let mut seen = FxHashSet::default();
    for (face, completions) in faces(size, &bases, &coloops, budget)? {
        budget.check()?;
        let span = completions.complement(size);
        if span.len() < rank || !seen.insert(completions.clone()) {
            continue;
        }
        let lookups = incidence.cost(&span) as f64 / 100.0;
        let inside = if subsets_between(span.len(), rank..=rank, lookups) < lookups {
            first_subset(&span, rank, |subset| listed.contains(subset), budget)?
        } else {
            incidence.inside(&span, budget)?.next().map(|place| bases[place].clone())
        };
        if let Some(other) = inside {
            return Ok(Err(failed_exchange(&face, &completions, &other)));
        }
    }
    Ok(Ok(settle(BasisList::new(size, basis, listed, true), bases.len(), budget)?))
}

/// `rank` may be left out unless there are no nonbases. The cost follows the nonbases, not the bases.
pub fn from_nonbases(
    size: usize,
    rank: Option<usize>,
    nonbases: Vec<Set>,
    budget: &Budget,
) -> Result<Checked<SharedMatroid>> {
    let nonbases = normalised(nonbases, budget)?;
    let (Some(first), Some(last)) = (nonbases.first(), nonbases.last()) else {
        return match rank {
            Some(rank) if rank <= size => {
                Ok(Ok(std::sync::Arc::new(crate::matroid::Uniform::new(size, rank))))
            }
            Some(rank) => Err(Error::Invalid(format!("the rank {rank} is more than the {size} elements"))),
            None => Err(Error::Invalid("an empty list of nonbases needs a rank".into())),
        };
    };
    if first.len() != last.len() {
        return Ok(Err(violation("equalSizes", "the two nonbases differ in size", &[first, last], &[])));
    }
    let (rank, listed) = (first.len(), collect(&nonbases, budget)?);
    let is_basis = |subset: &Set| !listed.contains(subset);
    let Some(basis) = first_subset(&Set::full(size), rank, is_basis, budget)? else {
        return Ok(Err(no_basis()));
    };
    let mut seen = FxHashSet::default();
    for (face, dependent) in faces(size, &nonbases, &Set::new(), budget)? {
        budget.check()?;
        let span = face.union(&dependent);
        if (rank + 1..size).contains(&span.len())
            && seen.insert(span.clone())
            && let Some(other) = first_subset(&span, rank, is_basis, budget)?
        {
            return Ok(Err(failed_exchange(&face, &span.complement(size), &other)));
        }
    }
    Ok(Ok(settle(BasisList::new(size, basis, listed, false), nonbases.len(), budget)?))
}

fn no_basis() -> Violation {
    violation("someBasis", "there is no basis, and a matroid has at least one", &[], &[])
}

fn failed_exchange(face: &Set, completions: &Set, other: &Set) -> Violation {
    let element = completions.first().expect("the face lies in a basis");
    let explanation = "no element of the second basis can replace the element in the first basis";
    violation("basisExchange", explanation, &[&face.with(element), other], &[element])
}

fn collect(sets: &[Set], budget: &Budget) -> Result<FxHashSet<Set>> {
    let mut listed = FxHashSet::with_capacity_and_hasher(sets.len(), Default::default());
    for set in sets {
        budget.check()?;
        listed.insert(set.clone());
    }
    Ok(listed)
}

/// Each set that is a member of `family` less one element outside `kept`, with all the elements that
/// complete it to a member. In order of appearance.
fn faces(size: usize, family: &[Set], kept: &Set, budget: &Budget) -> Result<Vec<(Set, Set)>> {
    let width = family.last().map_or(0, |member| member.len() - kept.len());
    budget.afford(width as u128 * size as u128 / 4, "the check of the exchange axiom")?;
    let (mut places, mut faces) = (FxHashMap::default(), Vec::new());
    for member in family {
        for element in member.difference(kept).iter() {
            budget.check()?;
            let place = *places.entry(member.without(element)).or_insert_with_key(|face| {
                faces.push((face.clone(), Set::new()));
                faces.len() - 1
            });
            faces[place].1.insert(element);
        }
    }
    Ok(faces)
}

/// The first subset of `set` with `length` elements that is `wanted`.
fn first_subset(
    set: &Set,
    length: usize,
    wanted: impl Fn(&Set) -> bool,
    budget: &Budget,
) -> Result<Option<Set>> {
    let elements = set.to_vec();
    for subset in combinations(elements.len(), length).map(|places| places.mapped(&elements)) {
        budget.check()?;
        if wanted(&subset) {
            return Ok(Some(subset));
        }
    }
    Ok(None)
}
