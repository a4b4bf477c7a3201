//! Gauss-Jordan elimination over a field.

use super::Field;
use crate::algebra::Matrix;
use crate::budget::Budget;
use crate::error::Result;

/// Brings the first `searched` columns into reduced row echelon form by operations on whole rows, and
/// returns the pivot column of each row that has one. Those rows come first.
pub fn row_reduce<F: Field>(
    field: &F,
    matrix: &mut Matrix<F::Element>,
    searched: usize,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let (mut pivots, stride) = (Vec::new(), field.stride());
    for column in 0..searched {
        budget.check()?;
        let top = pivots.len();
        let Some(row) = (top..matrix.height()).find(|&row| !field.is_zero(&matrix[(row, column)])) else {
            continue;
        };
        matrix.swap_rows(top, row);
        pivots.push(column);
        if matrix[(top, column)] != field.one() {
            let inverse = field.inv(&matrix[(top, column)]);
            for chunk in matrix.row_mut(top)[column..].chunks_mut(stride) {
                budget.check()?;
                field.scale(chunk, &inverse);
            }
        }
        for row in 0..matrix.height() {
            if row == top || field.is_zero(&matrix[(row, column)]) {
                continue;
            }
            let [target, source] = matrix.row_pair_mut(row, top);
            let factor = field.neg(&target[column]);
            for (target, source) in target[column..].chunks_mut(stride).zip(source[column..].chunks(stride)) {
                budget.check()?;
                field.add_multiple(target, &factor, source);
            }
        }
    }
    Ok(pivots)
}

/// A basis, as rows, of the vectors orthogonal to the rows of `matrix`.
pub fn orthogonal_complement<F: Field>(
    field: &F,
    matrix: &Matrix<F::Element>,
    budget: &Budget,
) -> Result<Matrix<F::Element>> {
    let (mut reduced, width) = (matrix.clone(), matrix.width());
    let pivots = row_reduce(field, &mut reduced, width, budget)?;
    let height = width - pivots.len();
    budget.afford(height as u128 * width as u128 * size_of::<F::Element>() as u128, "the dual matrix")?;
    let mut entries = Vec::with_capacity(height * width);
    for free in (0..width).filter(|column| pivots.binary_search(column).is_err()) {
        budget.check()?;
        let start = entries.len();
        entries.resize(start + width, field.zero());
        entries[start + free] = field.one();
        for (row, pivot) in pivots.iter().enumerate() {
            entries[start + pivot] = field.neg(&reduced[(row, free)]);
        }
    }
    Ok(Matrix::from_entries(height, width, entries))
}
