//! The few sets whose multiplicities, with the underlying matroid, give all the others.
//!
//! The multiplicity of a set X is predicted from those of the sets X + e: the greatest with e in the
//! closure of X, or for a flat the least of all. X is exceptional when that is wrong, or X is everything.
//! No axiom is needed. In a toric matroid only a set with all the vectors of its span can be exceptional,
//! and among listed values only one that is at most one element short of a listed set.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::Integer;
use crate::algebra::scalar::{Halt, Scalar, unless_overflow, without_overflow};
use crate::arithmetic::matroid::Multiplicities;
use crate::arithmetic::{ArithmeticMatroid, Cell, Quotient, Toric, with_cells};
use crate::budget::{Budget, parallel};
use crate::error::Result;
use crate::matroid::{Matroid, Set, bits};

type Family = Vec<(Set, Integer)>;

/// The exceptional sets with their multiplicities, in any order.
pub fn sets(matroid: &ArithmeticMatroid, budget: &Budget) -> Result<Family> {
    match matroid.multiplicities() {
        Multiplicities::Toric(toric) => of_toric(toric, budget),
        Multiplicities::Sparse { default, values }
            if (values.len() * matroid.size() * 16).ilog2() < matroid.size() as u32 =>
        {
            of_listed(&**matroid.underlying(), default, values, budget)
        }
        _ => {
            let tables = matroid.tables(budget)?;
            let masks = with_cells!(&*tables.values, cells => in_table(tables.ranks.ranks(), cells, budget))?;
            budget.afford(128 * masks.len() as u128, "the exceptional multiplicities")?;
            let entry =
                |mask: usize| budget.check().map(|()| (Set::from_mask(mask as u64), tables.values.get(mask)));
            masks.into_iter().map(entry).collect()
        }
    }
}

/// The prediction from the multiplicity of each X + e, given with whether e is in the closure of X.
fn predict<T: Ord>(larger: impl Iterator<Item = (bool, T)> + Clone) -> Option<T> {
    let in_closure = larger.clone().filter_map(|(spanned, value)| spanned.then_some(value));
    in_closure.max().or_else(|| larger.map(|(_, value)| value).min())
}

fn in_table<T: Cell>(ranks: &[u8], values: &[T], budget: &Budget) -> Result<Vec<usize>> {
    let mut masks = Vec::new();
    for mask in 0..values.len() {
        budget.check()?;
        let larger = bits((values.len() - 1 - mask) as u64).map(|element| mask | 1 << element);
        if predict(larger.map(|set| (ranks[set] == ranks[mask], &values[set]))) != Some(&values[mask]) {
            masks.push(mask);
        }
    }
    Ok(masks)
}

fn of_listed(
    matroid: &dyn Matroid,
    default: &Integer,
    values: &BTreeMap<Set, Integer>,
    budget: &Budget,
) -> Result<Family> {
    let mut candidates =
        BTreeMap::<Set, BTreeSet<usize>>::from([(Set::full(matroid.size()), BTreeSet::new())]);
    for set in values.keys() {
        candidates.entry(set.clone()).or_default();
        for element in set.iter() {
            budget.check()?;
            candidates.entry(set.without(element)).or_default().insert(element);
        }
    }
    let mut family = Vec::new();
    for (set, listed) in candidates {
        budget.check()?;
        let (closure, outside) = (matroid.closure(&set, budget)?, set.complement(matroid.size()));
        let larger = |element| if listed.contains(&element) { &values[&set.with(element)] } else { default };
        let value = values.get(&set).unwrap_or(default);
        if predict(outside.iter().map(|element| (closure.contains(element), larger(element)))) != Some(value)
        {
            family.push((set, value.clone()));
        }
    }
    Ok(family)
}

fn of_toric(toric: &Toric, budget: &Budget) -> Result<Family> {
    /// With fewer elements the walk is too short for a second thread.
    const PARALLEL_SIZE: usize = 12;
    budget.afford(64 << toric.rank().min(100), "the subgroups that the vectors span")?;
    let root = Quotient::new(toric, true);
    let below = |elements: std::ops::Range<usize>| {
        let in_words =
            root.convert::<i64>().map_err(Halt::from).and_then(|root| walk(root, elements.clone(), budget));
        unless_overflow(in_words)?.map_or_else(|| without_overflow(walk(root.clone(), elements, budget)), Ok)
    };
    let mut family = Vec::from_iter(exception(&root, &zeros(&root)));
    if toric.size() < PARALLEL_SIZE {
        family.extend(below(0..toric.size())?);
    } else {
        let parts = parallel::map(budget, 0..toric.size(), |element| {
            budget.progress("spanned subgroups", element as u64, toric.size() as u64);
            below(element..element + 1)
        })?;
        family.extend(parts.into_iter().flatten());
    }
    Ok(family)
}

/// The elements in the subgroup that has been divided out.
fn zeros<T: Scalar>(quotient: &Quotient<T>) -> Set {
    (0..quotient.len()).filter(|&element| quotient.vector(element).iter().all(|x| *x == T::ZERO)).collect()
}

/// The entry for `members`, all the elements of one subgroup, if that set is exceptional.
///
/// Adding an element of finite order lowers the multiplicity. Any other multiplies it by its content.
fn exception<T: Scalar>(quotient: &Quotient<T>, members: &Set) -> Option<(Set, Integer)> {
    let mut others = (0..quotient.len()).filter(|&element| !members.contains(element));
    let is_primitive = |element: usize| {
        let free = &quotient.vector(element)[quotient.torsion_rank()..];
        free.iter().fold(Integer::ZERO, |content, entry| content.gcd(&entry.to_integer())).is_one()
    };
    let predicted = !others.clone().any(|element| quotient.is_loop(element)) && others.any(is_primitive);
    (!predicted).then(|| (members.clone(), quotient.order().to_integer()))
}

/// Visits each spanned subgroup whose first element outside the root's is in `first`, once: from the
/// subgroup of its earlier elements.
fn walk<T: Scalar>(
    root: Quotient<T>,
    first: std::ops::Range<usize>,
    budget: &Budget,
) -> Result<Family, Halt> {
    let (size, mut family, mut child) = (root.len(), Vec::new(), Quotient::default());
    let mut stack = vec![(zeros(&root), root, first)];
    while let Some((members, quotient, untried)) = stack.last_mut() {
        budget.check()?;
        let Some(element) = untried.find(|&element| !members.contains(element)) else {
            stack.pop();
            continue;
        };
        quotient.contract_into(element, size, &mut child, budget)?;
        let larger = zeros(&child);
        if larger.difference(members).first() == Some(element) {
            family.extend(exception(&child, &larger));
            stack.push((larger, std::mem::take(&mut child), element + 1..size));
        }
    }
    Ok(family)
}
