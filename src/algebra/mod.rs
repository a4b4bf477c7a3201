//! Exact algebra: integers, matrices, normal forms, fields and polynomials. Knows nothing of matroids.

mod integer;
mod matrix;

pub use integer::{Integer, Rational};
pub use matrix::{IntMatrix, Matrix};
