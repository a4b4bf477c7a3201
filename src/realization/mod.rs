//! Realization spaces of matroids: their points over a field, their geometry, and orientations.
//!
//! A matroid is cut into simple and cosimple [`blocks`]. Each gets a [`plan`] of construction, along
//! which a [`chart`] is built. [`strata`] decides with case distinctions, [`simplify`] presents the whole
//! scheme in one chart, and [`search`] tries the vectors of a finite field. [`exists`](mod@exists) chooses
//! among the [`routes`] by the numbers in [`thresholds`].

mod blocks;
mod characteristics;
mod chart;
mod consequences;
mod count;
mod excluded_minors;
mod exists;
mod geometry;
mod minors;
mod number_field;
mod orientation;
mod plan;
mod points;
mod reductions;
mod replan;
mod routes;
mod search;
mod simplify;
mod space;
mod sparse;
mod standard_form;
mod strata;
mod stresses;
#[cfg(test)]
mod tests;
mod thresholds;
#[cfg(test)]
mod twins;

pub use characteristics::{Characteristics, characteristics};
pub use count::count;
pub use excluded_minors::find_minor;
pub use exists::{exists, find};
pub use geometry::geometry;
pub use orientation::{Orientability, OrientationCensus, orientability};
pub use space::space;

use crate::algebra::field::FiniteField;
use crate::algebra::{IntMatrix, Integer, Matrix, Rational};
use crate::matroid::Set;

/// The fields that a question is about.
#[derive(Clone, Copy)]
pub enum Fields<'a> {
    Any,
    /// Those of this characteristic, 0 or a prime.
    Characteristic(u64),
    Finite(&'a FiniteField),
    Real,
}

pub enum Existence {
    /// With a realization, if one came cheaply.
    Realizable(Option<Realization>),
    /// With sets A, B, C, D that break Ingleton's inequality, if some were found.
    Unrealizable(Option<[Set; 4]>),
}

/// How much a matrix is wanted.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Nothing,
    IfCheap,
    Always,
}

/// A matrix with independent rows whose columns are the elements of a matroid.
#[derive(Clone)]
pub enum Realization {
    Rational(IntMatrix),
    /// Entries are coefficients in a root of the monic irreducible `modulus`, constant terms first.
    Algebraic {
        modulus: Vec<Integer>,
        /// For a real matrix, the ends of an interval that has just one root.
        interval: Option<[Rational; 2]>,
        matrix: Matrix<Vec<Rational>>,
    },
    Finite(FiniteField, Matrix<u64>),
}

/// The columns of the matrix A in [I | A].
type Columns<T> = Vec<Vec<T>>;
