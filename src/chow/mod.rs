//! Chow rings of matroids, by closed forms over the lattice of flats.
//!
//! The ring has a variable x_F for each non-empty flat, with x_E = -α. A product of incomparable
//! flats is zero, and so is the sum of the variables of the flats through any one element.

mod basis;
mod element;
mod hilbert;
mod kaehler;
mod lefschetz;
mod normal_form;
mod order;
mod presentation;
#[cfg(test)]
mod tests;
mod volume;

pub use basis::list_basis;
pub use element::{Element, Generator, Term};
pub use hilbert::{hilbert_series, uniform_hilbert_series};
pub use kaehler::kaehler;
pub use normal_form::product;
pub use presentation::presentation;
pub use volume::volume;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::{Matroid, Set};

/// What keeps a matroid from having a Chow ring.
pub enum Obstacle {
    Loop(usize),
    RankZero,
}

/// Everything else in this module takes a matroid without an obstacle.
pub fn obstacle(matroid: &dyn Matroid, budget: &Budget) -> Result<Option<Obstacle>> {
    let first_loop = matroid.closure(&Set::new(), budget)?.first().map(Obstacle::Loop);
    Ok(first_loop.or((matroid.rank() == 0).then_some(Obstacle::RankZero)))
}

/// Refuses an element with a term outside `degree`. `purpose` says what needs that degree.
fn require_degree(element: &[Term], degree: usize, purpose: &str) -> Result<()> {
    match element.iter().find(|term| !term.coefficient.numer().is_zero() && term.degree() != degree) {
        Some(term) => Err(Error::Undefined(format!(
            "{purpose} needs an element of degree {degree}, but one term has degree {}",
            term.degree()
        ))),
        None => Ok(()),
    }
}
