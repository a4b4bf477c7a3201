//! The Hermite form with the row operations that lead to it.

use super::{dense_hermite, divide_by_triangular, hermite_basis, pivot_columns, reduce_modulo};
use crate::algebra::echelon::complement;
use crate::algebra::{IntMatrix, Integer};
use crate::budget::Budget;
use crate::error::Result;

/// This many random rows beyond the width nearly always span all that more would.
const SPARE_ROWS: usize = 4;

/// The Hermite form `H` and a unimodular `U` with `H = U · matrix`.
///
/// `[H | U]` is the form of `[matrix | I]`, so `U` is reduced modulo the left kernel.
pub fn hermite_with_transform(matrix: &IntMatrix, budget: &Budget) -> Result<(IntMatrix, IntMatrix)> {
    let (height, width) = (matrix.height(), matrix.width());
    IntMatrix::afford(height, width + height, 0, budget)?;
    if 4 * height > 5 * (width + SPARE_ROWS) {
        return of_tall(matrix, budget);
    }
    Ok(beside_identity(matrix, budget)?.split_at_column(width).into())
}

fn beside_identity(matrix: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
    dense_hermite(&matrix.beside(&IntMatrix::identity(matrix.height())), budget)
}

/// A row that lies in the lattice of the later ones has a pivot 1 in its column of `U`, and zeros
/// elsewhere there. So only the few other rows need an elimination.
fn of_tall(matrix: &IntMatrix, budget: &Budget) -> Result<(IntMatrix, IntMatrix)> {
    let (height, width) = (matrix.height(), matrix.width());
    let spanning = spanning_rows(matrix, budget)?;
    let core = beside_identity(&matrix.select_rows(&spanning), budget)?;
    let pivots = pivot_columns(&core);
    let rank = pivots.partition_point(|&pivot| pivot < width);
    let (plain, mut form) = (complement(&spanning, height), IntMatrix::zero(height, width));
    let mut leads: Vec<usize> = pivots[rank..].iter().map(|pivot| spanning[pivot - width]).collect();
    leads.extend(&plain);
    leads.sort_unstable();
    let kernel_row = |lead: usize| rank + leads.partition_point(|&other| other < lead);

    let mut transform = IntMatrix::zero(height, height);
    for (i, (row, &pivot)) in core.rows().zip(&pivots).enumerate() {
        let place = if i < rank { i } else { kernel_row(spanning[pivot - width]) };
        form.row_mut(place).clone_from_slice(&row[..width]);
        spanning.iter().zip(&row[width..]).for_each(|(&j, entry)| transform[(place, j)] = entry.clone());
    }
    // A plain row is a combination of the rows of the form, and so of the spanning rows.
    let square = form.select(&Vec::from_iter(0..rank), &pivots[..rank]);
    let coordinates =
        divide_by_triangular(&matrix.select(&plain, &pivots[..rank]).map(|x| -x), &square, budget)?;
    let [_, mut kernel] = core.split_at_column(width);
    let mut combinations = coordinates.times(&kernel.take_first_rows(rank), budget)?;
    let kernel_pivots = pivot_columns(&kernel);
    for (index, &lead) in plain.iter().enumerate() {
        let row = combinations.row_mut(index);
        reduce_modulo(row, &kernel, &kernel_pivots, budget)?;
        let target = transform.row_mut(kernel_row(lead));
        target[lead] = Integer::ONE;
        spanning.iter().zip(row).for_each(|(&j, entry)| target[j] = std::mem::take(entry));
    }
    Ok((form, transform))
}

/// Few rows, ascending, such that each other row lies in the lattice of those after it.
fn spanning_rows(matrix: &IntMatrix, budget: &Budget) -> Result<Vec<usize>> {
    let (mut chosen, mut included) = (Vec::new(), 0);
    let (mut basis, mut pivots) = (IntMatrix::zero(0, matrix.width()), Vec::new());
    for i in (0..matrix.height()).rev() {
        budget.check()?;
        let mut rest = matrix.row(i).to_vec();
        reduce_modulo(&mut rest, &basis, &pivots, budget)?;
        if !rest.iter().all(Integer::is_zero) {
            chosen.push(i);
        }
        if chosen.len() == included + matrix.width() + SPARE_ROWS {
            basis = hermite_basis(&matrix.select_rows(&chosen), budget)?;
            (pivots, included) = (pivot_columns(&basis), chosen.len());
        }
    }
    chosen.reverse();
    Ok(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Matrix;
    use crate::algebra::samples::*;

    #[test]
    fn a_tall_matrix_gets_the_form_of_the_whole() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(21), Budget::default());
        for round in 0..300 {
            let (height, width) = (rng.usize(..30), rng.usize(..4));
            let mut matrix = awkward_matrix(&mut rng, height, width);
            if round % 2 == 0 {
                // The lattice grows now and then, up to the first rows.
                matrix = Matrix::from_fn(height, width, |i, _| (rng.i64(-2..3) << (i / 6)).into());
            }
            let (form, transform) = of_tall(&matrix, &budget).unwrap();
            assert_eq!(Ok(form.beside(&transform)), beside_identity(&matrix, &budget), "{matrix:?}");
        }
    }
}
