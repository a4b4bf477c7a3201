//! The transforms behind a signed Hermite form, and the equivalence of two matrices.

use super::{
    SignedHermite, divide_by_triangular, hermite, hermite_with_transform, pivot_columns, signed_hermite,
};
use crate::algebra::{IntMatrix, Matrix};
use crate::budget::Budget;
use crate::error::Result;

impl SignedHermite {
    /// A unimodular `U` such that `U · input`, with the `negated` columns negated, is this form.
    pub fn transform(&self, input: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
        Ok(hermite_with_transform(&self.signed_basis(input), budget)?.1)
    }

    /// The inverse of [`SignedHermite::transform`], found without its long entries.
    fn inverse_transform(&self, input: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
        IntMatrix::afford(input.height(), 2 * input.height(), 0, budget)?;
        let extended = self.signed_basis(input).beside(&IntMatrix::identity(input.height()));
        let form = hermite(&extended, budget)?;
        let pivots = pivot_columns(&form);
        divide_by_triangular(&extended.select_columns(&pivots), &form.select_columns(&pivots), budget)
    }

    /// The pivot columns of `input` with their signs, which alone determine the transform.
    fn signed_basis(&self, input: &IntMatrix) -> IntMatrix {
        let pivots = pivot_columns(&self.matrix);
        let entry = |i, j: usize| if self.negated[j] { -&input[(i, j)] } else { input[(i, j)].clone() };
        Matrix::from_fn(input.height(), pivots.len(), |i, k| entry(i, pivots[k]))
    }
}

/// A unimodular `U` and columns such that `U · left`, with those columns negated, is `right`.
pub fn signed_equivalence(
    left: &IntMatrix,
    right: &IntMatrix,
    budget: &Budget,
) -> Result<Option<(IntMatrix, Vec<bool>)>> {
    if (left.height(), left.width()) != (right.height(), right.width()) {
        return Ok(None);
    }
    let (from, to) = (signed_hermite(left, budget)?, signed_hermite(right, budget)?);
    if from.matrix != to.matrix {
        return Ok(None);
    }
    let transform = to.inverse_transform(right, budget)?.times(&from.transform(left, budget)?, budget)?;
    Ok(Some((transform, from.negated.iter().zip(&to.negated).map(|(a, b)| a != b).collect())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integer;
    use crate::algebra::samples::*;

    #[test]
    fn the_witness_takes_one_matrix_to_the_other() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(19), Budget::default());
        for _ in 0..200 {
            let (height, width) = (rng.usize(..6), rng.usize(..6));
            let left = awkward_matrix(&mut rng, height, width);
            let mixer =
                hermite_with_transform(&small_matrix(&mut rng, height, height, 3), &budget).unwrap().1;
            let right = negate_columns(&mixer.times(&left, &budget).unwrap(), |j| j % 3 == 1);
            let (transform, negated) = signed_equivalence(&left, &right, &budget).unwrap().unwrap();
            assert!(is_unimodular(&transform));
            assert_eq!(negate_columns(&transform.times(&left, &budget).unwrap(), |j| negated[j]), right);
            let doubled = signed_equivalence(&left, &right.map(|x| x + x), &budget).unwrap();
            assert_eq!(doubled.is_some(), left.entries().iter().all(Integer::is_zero));
        }
    }
}
