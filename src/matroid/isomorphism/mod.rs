//! Isomorphisms, automorphism groups and canonical keys of matroids, through a coloured graph.

mod codes;
mod diagram;
mod encode;
mod family;
mod naming;
mod projection;
#[cfg(test)]
pub mod tests;
mod triconnected;

pub use diagram::{Diagram, Role};
pub use encode::diagram;
pub(super) use encode::split;
pub use family::Meaning;
pub use naming::identify;
pub(super) use triconnected::{Shape, pieces};

use crate::algebra::Matrix;
use crate::algebra::field::FiniteField;
use crate::budget::{Budget, parallel};
use crate::error::{Error, Result};
use crate::matroid::properties::{Effort, for_class_tests, is_evident, passes};
use crate::matroid::{Class, FundamentalGraph, Set, SharedMatroid, Structure};

/// Matroids with fewer elements are not worth a second thread.
const PARALLEL_SIZE: usize = 14;

/// An isomorphism between two structures on `size` elements, from their diagrams.
pub fn compare<T: Send>(
    [left, right]: [T; 2],
    size: usize,
    diagram: impl Fn(T) -> Result<Diagram> + Sync,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    let canonical = |side| diagram(side)?.canonical(budget);
    if size < PARALLEL_SIZE {
        return Ok(canonical(left)?.map_onto(&canonical(right)?));
    }
    let forms = parallel::map(budget, [left, right].into_iter(), canonical)?;
    Ok(forms[0].map_onto(&forms[1]))
}

/// The matrices of two matroids that are both given over GF(2), or both over GF(3).
fn as_codes(pair: [&SharedMatroid; 2]) -> Option<(&FiniteField, [&Matrix<u64>; 2])> {
    match pair.map(|matroid| matroid.stored_structure()) {
        [Structure::Finite(field, left), Structure::Finite(other, right)]
            if field.order() <= 3 && field.order() == other.order() =>
        {
            Some((field, [left, right]))
        }
        _ => None,
    }
}

/// Whether a cheap test tells them apart: the hulls of two codes differ, or one is binary or ternary by its
/// presentation, and the other soon shows that it is not. The diagram of that one might take far longer.
pub fn evidently_differ(left: &SharedMatroid, right: &SharedMatroid, budget: &Budget) -> Result<bool> {
    const MOST_ENTRIES: usize = 1 << 17;
    if let Some((field, [left, right])) = as_codes([left, right]) {
        let form = |matrix| projection::form_type(field, matrix, budget);
        return Ok([left, right]
            .iter()
            .all(|matrix| matrix.height() * matrix.height().max(matrix.width()) <= MOST_ENTRIES)
            && form(left)? != form(right)?);
    }
    for class in [Class::Binary, Class::Ternary] {
        for (known, other) in [(left, right), (right, left)] {
            if left.size() >= PARALLEL_SIZE
                && is_evident(known, class)
                && !passes(&for_class_tests(other, budget)?, class, Effort::Probe, budget)?
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Fails unless `images` is a bijection that keeps some seeded greedy bases and their fundamental circuits. One of
/// those determines a binary matroid, and two ternary matrices are compared with their signs. It guards against a
/// fault in the labelling, at about the cost of reading the matroids.
pub fn confirm(left: &SharedMatroid, right: &SharedMatroid, images: &[usize], budget: &Budget) -> Result<()> {
    const BASES: usize = 2;
    const LARGEST_TABLEAU: usize = 1 << 24;
    let fault = || Err(Error::Internal("a map that should be an isomorphism is none".into()));
    let (size, mut rng) = (left.size(), fastrand::Rng::with_seed(1));
    if Set::from_iter(images.iter().copied()) != Set::full(size) {
        return fault();
    }
    if let Some((field, [left, right])) = as_codes([left, right]).filter(|(field, _)| field.order() == 3) {
        let mapped = codes::normal_form(field, right, images.iter().map(|&image| image as u32), budget)?;
        return if codes::normal_form(field, left, 0..size as u32, budget)? == mapped {
            Ok(())
        } else {
            fault()
        };
    }
    let mut order = Vec::from_iter(0..size);
    for _ in 0..BASES {
        let (basis, image) =
            (left.greedy(&order, budget)?, Vec::from_iter(order.iter().map(|&element| images[element])));
        if right.greedy(&image, budget)? != basis.mapped(images) {
            return fault();
        }
        if left.rank().saturating_mul(size) <= LARGEST_TABLEAU
            && !matches!(left.stored_structure(), Structure::Uniform)
        {
            let ours = FundamentalGraph::at(&**left, &basis, budget)?;
            let theirs = FundamentalGraph::at(&**right, &basis.mapped(images), budget)?;
            for (column, &element) in ours.others.iter().enumerate() {
                budget.check()?;
                let partner = theirs.others.partition_point(|&other| other < images[element]);
                if ours.circuit(column).mapped(images) != theirs.circuit(partner) {
                    return fault();
                }
            }
        }
        rng.shuffle(&mut order);
    }
    Ok(())
}
