//! Kernels and saturations of integer lattices. A lattice is given by rows that span it.

use super::hermite::divide_by_triangular;
use super::{IntMatrix, hermite_basis, hermite_with_transform, pivot_columns};
use crate::budget::Budget;
use crate::error::Result;

/// The integer vectors `x` with `matrix · x = 0`: a basis, as the rows of a Hermite form.
pub fn kernel(matrix: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
    let (form, transform) = hermite_with_transform(&matrix.transpose(), budget)?;
    Ok(transform.block(pivot_columns(&form).len()..matrix.width(), 0..matrix.width()))
}

/// The integer vectors in the rational span of the rows: a basis, as rows. Its entries are about as
/// small as those of `rows`; it is not in Hermite form.
///
/// The basis holds the coordinates of the columns in the Hermite basis of the lattice that they span.
pub fn saturation(rows: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
    let columns = rows.transpose();
    let basis = hermite_basis(&columns, budget)?;
    let pivots = pivot_columns(&basis);
    Ok(divide_by_triangular(&columns.select_columns(&pivots), &basis.select_columns(&pivots), budget)?
        .transpose())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integer;
    use crate::algebra::samples::*;

    #[test]
    fn kernel_and_saturation_are_primitive_and_of_the_right_span() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(11), Budget::default());
        for _ in 0..200 {
            let (height, width) = (rng.usize(..6), rng.usize(..7));
            let matrix = awkward_matrix(&mut rng, height, width);
            let rank = plain_rank_and_index(&matrix).0;
            let (kernel, saturation) =
                (kernel(&matrix, &budget).unwrap(), saturation(&matrix, &budget).unwrap());
            assert_eq!((kernel.height(), saturation.height()), (width - rank, rank));
            assert_eq!(plain_rank_and_index(&kernel), (width - rank, Integer::ONE));
            assert_eq!(plain_rank_and_index(&saturation), (rank, Integer::ONE));
            for rows in [matrix, saturation] {
                assert!(
                    rows.times(&kernel.transpose(), &budget).unwrap().entries().iter().all(Integer::is_zero)
                );
            }
        }
    }
}
