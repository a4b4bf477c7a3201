//! The projective and affine geometries over finite fields, with their points in lexicographic order.

use super::{SharedMatroid, from_finite_matrix};
use crate::algebra::Matrix;
use crate::algebra::field::FiniteField;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits::Limit;

/// PG(`dimension`, q), whose points are the vectors with first non-zero coordinate 1.
pub fn projective_geometry(dimension: usize, field: FiniteField, budget: &Budget) -> Result<SharedMatroid> {
    geometry(dimension, 0, field, "the projective geometry", budget)
}

/// AG(`dimension`, q), whose points are the vectors with first coordinate 1.
pub fn affine_geometry(dimension: usize, field: FiniteField, budget: &Budget) -> Result<SharedMatroid> {
    geometry(dimension, dimension, field, "the affine geometry", budget)
}

/// The vectors of length `dimension` + 1 that are zeros, then 1, then at least `shortest_tail` free coordinates.
fn geometry(
    dimension: usize,
    shortest_tail: usize,
    field: FiniteField,
    what: &str,
    budget: &Budget,
) -> Result<SharedMatroid> {
    let order = u128::from(field.order());
    let tails = |length: usize| order.saturating_pow(length.min(128) as u32);
    let size = (shortest_tail..=dimension).take(129).map(tails).fold(0, u128::saturating_add);
    budget.require(Limit::GroundsetSize, size, what)?;
    budget.afford(size.saturating_mul(16 * (dimension as u128 + 1)), what)?;
    let (mut matrix, mut column) = (Matrix::filled(dimension + 1, size as usize, 0), 0);
    for length in shortest_tail..=dimension {
        for mut tail in 0..tails(length) as u64 {
            budget.check()?;
            matrix[(dimension - length, column)] = 1;
            for row in (dimension - length + 1..=dimension).rev() {
                (matrix[(row, column)], tail) = (tail % field.order(), tail / field.order());
            }
            column += 1;
        }
    }
    from_finite_matrix(field, matrix, budget)
}
