//! Arrangements on a torus or in affine space: their posets, polynomials, regions, cohomology and pictures.

mod census;
pub mod cohomology;
mod coordinates;
mod equations;
mod independence;
mod intersections;
mod layer_count;
mod layers;
mod offsets;
mod pictures;
mod polynomials;
mod posets;
mod quasi_polynomials;
mod regions;
mod roots;
mod subset_sums;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::sync::Arc;

pub use posets::{PosetKind, PosetOf};
pub use quasi_polynomials::QuasiPolynomial;
pub use roots::positive_roots;

use crate::algebra::{self, Integer, Rational};
use crate::arithmetic::{ArithmeticMatroid, Toric};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::Set;
use offsets::Offsets;

/// Where derived values are kept between requests, each under a name and its type.
pub trait Memory {
    fn recall<T: Any + Send + Sync>(&self, name: &str) -> Option<Arc<T>>;

    /// The value under `name`, computed first if it is not there. All that `compute` leaves allocated counts
    /// as its size, so other kept values are fetched before.
    fn keep<T: Any + Send + Sync>(&self, name: &str, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>>;
}

/// The points of an arrangement are the homomorphisms from the group of its matroid to R/Z, or to R.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Torus,
    Affine,
}

/// The sets {x : vₑ·x = aₑ}, for the vectors vₑ of a matroid and offsets aₑ. Any matroid stands for a central
/// affine arrangement, whose dimension is its rank.
pub struct Arrangement<'a, M> {
    matroid: &'a ArithmeticMatroid,
    /// `None` if every set holds the origin.
    offsets: Option<Offsets>,
    space: Space,
    memory: M,
    budget: &'a Budget,
}

impl<'a, M: Memory> Arrangement<'a, M> {
    /// `memory` belongs to `matroid`. Offsets of the wrong length are invalid.
    pub fn new(
        matroid: &'a ArithmeticMatroid,
        offsets: Option<&[Rational]>,
        space: Space,
        memory: M,
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut arrangement = Arrangement { matroid, offsets: None, space, memory, budget };
        if space == Space::Torus || offsets.is_some() {
            arrangement.toric()?;
        }
        if let Some(offsets) = offsets {
            let (given, size) = (offsets.len(), matroid.size());
            if given != size {
                let message = format!("give one offset for each of the {size} elements, not {given}");
                return Err(Error::Invalid(message));
            }
            arrangement.offsets = Offsets::new(offsets, space, budget)?;
        }
        Ok(arrangement)
    }

    fn toric(&self) -> Result<&'a Toric> {
        let message = "this needs the vectors of an arrangement, which the matroid does not determine; \
                       pass your matrix, or one from matroid/represent, as a `toric` definition";
        self.matroid.toric().ok_or_else(|| Error::Undefined(message.into()))
    }

    /// The dimension of the torus or of the affine space.
    pub fn dimension(&self) -> Result<usize> {
        Ok(match self.matroid.toric() {
            Some(toric) if toric.relations().width() == 0 => toric.matrix().height(),
            Some(toric) => toric.matrix().height() - algebra::rank(toric.relations(), self.budget)?,
            None => self.matroid.rank(),
        })
    }

    /// The rank of the group modulo the vectors of `set`, and its invariant factors above 1.
    pub fn quotient_group(&self, set: &Set) -> Result<(usize, Vec<Integer>)> {
        self.budget.check()?;
        let toric = self.toric()?;
        let relations = toric.relations().beside(&toric.matrix().select_columns(&set.to_vec()));
        let mut invariants = algebra::smith(&relations, self.budget)?;
        let rank = relations.height() - invariants.len();
        invariants.retain(|invariant| !invariant.is_one());
        Ok((rank, invariants))
    }

    /// The name under which to keep a value that depends on the offsets.
    fn name(&self, value: &str) -> String {
        self.offsets.as_ref().map_or_else(|| value.into(), |offsets| format!("{value} {offsets:?}"))
    }
}
