//! Total unimodularity of an integer matrix, with a square submatrix that refutes it.
//!
//! A matrix with entries 0 and ±1 is totally unimodular when its pattern is that of a regular matroid and its
//! signs are Camion's. A minimal submatrix that is not has the determinant ±2 (Camion, 1965).

use super::classes::Effort;
use super::regular::irregular_submatrix;
use crate::algebra::{Integer, SparseMatrix};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{ChordlessCycle, Entries, FundamentalGraph};

/// The rows and the columns of a square submatrix, ascending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Submatrix {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// A square submatrix whose determinant is not 0 or ±1, unless `matrix` is totally unimodular.
pub fn non_unimodular_submatrix(
    matrix: &SparseMatrix<Integer>,
    budget: &Budget,
) -> Result<Option<Submatrix>> {
    if let Some((i, j, _)) = matrix.entries().find(|(_, _, entry)| !matches!(entry.to_i64(), Some(1 | -1))) {
        return Ok(Some(Submatrix { rows: vec![i], columns: vec![j] }));
    }
    let (height, width) = (matrix.height(), matrix.width());
    let mut lengths = vec![0; width];
    matrix.entries().for_each(|(_, j, _)| lengths[j] += 1);
    let (mut columns, mut negative): (Vec<_>, Vec<_>) =
        lengths.into_iter().map(|length| (Vec::with_capacity(length), Vec::with_capacity(length))).unzip();
    for (i, j, entry) in matrix.entries() {
        budget.check()?;
        columns[j].push(i);
        negative[j].push(entry.is_negative());
    }
    let tableau = FundamentalGraph {
        basis: (0..height).collect(),
        others: (height..height + width).collect(),
        columns,
    };
    let whole = Signed { tableau, negative };
    let Some(failure) = whole.failure(&whole.tableau, Effort::Proof, budget)? else { return Ok(None) };
    let mut lines = whole.minimal(failure, budget)?;
    lines.sort_unstable();
    let (rows, columns) = lines.split_at(lines.partition_point(|&line| line < height));
    Ok(Some(Submatrix { rows: rows.to_vec(), columns: columns.iter().map(|line| line - height).collect() }))
}

/// The matrix. Its rows are the first elements of the tableau, and its columns the rest.
struct Signed {
    tableau: FundamentalGraph,
    negative: Entries<bool>,
}

/// The rows and columns of a submatrix that is not totally unimodular.
enum Failure {
    /// A chordless cycle with the wrong signs, which is minimal.
    Cycle(Vec<usize>),
    Larger(Vec<usize>),
}

impl Signed {
    fn is_negative(&self, a: usize, b: usize) -> bool {
        let (row, column) = (a.min(b), a.max(b) - self.tableau.basis.len());
        self.negative[column][self.tableau.columns[column].partition_point(|&other| other < row)]
    }

    /// Where the submatrix with the pattern `part` fails, if it does.
    fn failure(&self, part: &FundamentalGraph, effort: Effort, budget: &Budget) -> Result<Option<Failure>> {
        if let Some(right) = part.network_signing(budget)? {
            return Ok(self.unlike(part, &right, budget)?.map(Failure::Larger));
        }
        Ok(match self.wrong_cycle(part, budget)? {
            Some(cycle) => Some(Failure::Cycle(cycle)),
            None => irregular_submatrix(part, effort, budget)?.map(Failure::Larger),
        })
    }

    /// A chordless cycle whose two terms add up, if the signs are not Camion's.
    fn wrong_cycle(&self, part: &FundamentalGraph, budget: &Budget) -> Result<Option<Vec<usize>>> {
        let terms_cancel = |cycle: ChordlessCycle| {
            let lines = cycle.elements();
            let negatives =
                (0..lines.len()).filter(|&i| self.is_negative(lines[i], lines[(i + 1) % lines.len()]));
            Ok((negatives.count() + lines.len() / 2).is_multiple_of(2).then_some(true))
        };
        Ok(part.signing(terms_cancel, budget)?.err())
    }

    /// The lines of a cycle on which no scaling turns the signs of `part` into those of `right`. Linear time.
    fn unlike(
        &self,
        part: &FundamentalGraph,
        right: &Entries<bool>,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>> {
        let height = part.basis.len();
        let differs = |i: usize, j: usize, place: usize| {
            right[j][place] != self.is_negative(part.basis[i], part.others[j])
        };
        let (mut is_scaled, mut parents) = (vec![false; part.size()], vec![None; part.size()]);
        for (line, before) in part.forest(budget)? {
            let Some(before) = before else { continue };
            let (i, j) = (line.min(before), line.max(before) - height);
            is_scaled[line] =
                is_scaled[before] ^ differs(i, j, part.columns[j].partition_point(|&row| row < i));
            parents[line] = Some(before);
        }
        for (j, column) in part.columns.iter().enumerate() {
            budget.check()?;
            let is_wrong =
                |&(place, &i): &(usize, &usize)| differs(i, j, place) ^ is_scaled[i] ^ is_scaled[height + j];
            if let Some((_, &i)) = column.iter().enumerate().find(is_wrong) {
                let paths =
                    [i, height + j].map(|end| std::iter::successors(Some(end), |&line| parents[line]));
                let mut lines = Vec::from_iter(paths.into_iter().flatten().map(|line| part.element(line)));
                lines.sort_unstable();
                lines.dedup();
                return Ok(Some(lines));
            }
        }
        Ok(None)
    }

    /// Removes stretches of lines, halving their length down to one, while the submatrix still fails.
    fn minimal(&self, failure: Failure, budget: &Budget) -> Result<Vec<usize>> {
        let mut lines = match failure {
            Failure::Cycle(cycle) => return Ok(cycle),
            Failure::Larger(lines) => lines,
        };
        let submatrix = |lines: &[usize]| self.tableau.submatrix(lines, budget);
        if let Some(cycle) = self.wrong_cycle(&submatrix(&lines)?, budget)? {
            return Ok(cycle);
        }
        for effort in [Effort::Probe, Effort::Proof] {
            let mut length = lines.len();
            while length > 1 {
                length = (length.min(lines.len()) / 2).max(1);
                let mut start = 0;
                while start < lines.len() {
                    budget.progress("shrinking a witness", 0, lines.len() as u64);
                    let fewer = [&lines[..start], &lines[lines.len().min(start + length)..]].concat();
                    match self.failure(&submatrix(&fewer)?, effort, budget)? {
                        Some(Failure::Cycle(cycle)) => return Ok(cycle),
                        Some(Failure::Larger(mut failing)) => {
                            failing.sort_unstable();
                            let stays = |line: &usize| failing.binary_search(line).is_ok();
                            start = lines[..start].iter().filter(|line| stays(line)).count();
                            lines.retain(stays);
                        }
                        None => start += length,
                    }
                }
            }
        }
        Ok(lines)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use fastrand::Rng;

    use super::*;
    use crate::algebra::{IntMatrix, Matrix, determinant};
    use crate::matroid::samples::random_graph;
    use crate::matroid::{Class, SharedMatroid, catalog, class_matrix, combinations};

    /// The verdict, after checking the witness.
    fn is_unimodular(matrix: &IntMatrix) -> bool {
        let budget = Budget::default();
        let found = non_unimodular_submatrix(&SparseMatrix::from_dense(matrix), &budget).unwrap();
        let Some(Submatrix { rows, columns }) = found else { return true };
        assert!(
            determinant(&matrix.select(&rows, &columns), &budget).unwrap().abs() > Integer::ONE,
            "{matrix:?}"
        );
        false
    }

    fn by_all_minors(matrix: &IntMatrix) -> bool {
        (1..=matrix.height()).all(|size| {
            combinations(matrix.height(), size).all(|rows| {
                combinations(matrix.width(), size).all(|columns| {
                    let minor =
                        determinant(&matrix.select(&rows.to_vec(), &columns.to_vec()), &Budget::default());
                    minor.unwrap().abs() <= Integer::ONE
                })
            })
        })
    }

    #[test]
    fn small_matrices_agree_with_all_their_minors() {
        let (mut rng, budget, mut holding) = (Rng::with_seed(61), Budget::default(), 0);
        for round in 0..500 {
            let (height, width) = (rng.usize(..7), rng.usize(..7));
            let mut matrix: IntMatrix =
                Matrix::from_fn(height, width, |_, _| (rng.i8(-1..2) * rng.i8(0..4).min(1)).into());
            if round % 2 == 0 {
                // With Camion's signs, only the pattern decides.
                let rows_of = |j| (0..height).filter(|&i| !matrix[(i, j)].is_zero()).collect();
                let (basis, others) = ((0..height).collect(), (height..height + width).collect());
                let pattern = FundamentalGraph { basis, others, columns: (0..width).map(rows_of).collect() };
                let negative = pattern.camion_signs(&budget).unwrap();
                let whole =
                    pattern.matrix(|j, place| if negative[j][place] { -1_i8 } else { 1 }, &budget).unwrap();
                matrix = whole.block(0..height, height..height + width).map(|&entry| entry.into());
            }
            let holds = is_unimodular(&matrix);
            assert!(!holds || by_all_minors(&matrix), "{matrix:?}");
            holding += usize::from(holds);
        }
        assert!((100..450).contains(&holding), "{holding}");
    }

    #[test]
    fn a_stray_entry_in_a_large_network_is_found_by_its_pattern() {
        let (mut rng, budget, mut failing) = (Rng::with_seed(63), Budget::default(), 0);
        for round in 0..4 {
            let mut pattern = FundamentalGraph::of(&random_graph(&mut rng, 150, 500), &budget).unwrap();
            let column = pattern.columns.last_mut().unwrap();
            column.push((20 * round..).find(|row| !column.contains(row)).unwrap());
            column.sort_unstable();
            let pattern = if round % 2 == 0 { pattern } else { pattern.transposed(&budget).unwrap() };
            let negative = pattern.camion_signs(&budget).unwrap();
            let matrix =
                pattern.matrix(|j, place| if negative[j][place] { -1_i8 } else { 1 }, &budget).unwrap();
            failing += usize::from(!is_unimodular(&matrix.map(|&entry| entry.into())));
        }
        assert!(failing >= 3, "{failing}");
    }

    #[test]
    fn networks_hold_and_one_wrong_entry_is_found() {
        let (mut rng, budget, mut failing) = (Rng::with_seed(62), Budget::default(), 0);
        for round in 0..40 {
            let matroid: SharedMatroid = match round % 4 {
                0 => catalog::named(["r10", "r12"][round / 4 % 2], &budget).unwrap(),
                _ => Arc::new(random_graph(&mut rng, 10 + round, 25 + 3 * round)),
            };
            let mut matrix: IntMatrix =
                class_matrix(&matroid, Class::Regular, &budget).unwrap().map(|&entry| entry.into());
            assert!(is_unimodular(&matrix) && is_unimodular(&matrix.transpose()));
            let place = (rng.usize(..matrix.height()), matrix.width() - 1);
            matrix[place] = if matrix[place].is_zero() { Integer::ONE } else { -&matrix[place] };
            assert_eq!(is_unimodular(&matrix), is_unimodular(&matrix.transpose()));
            failing += usize::from(!is_unimodular(&matrix));
        }
        assert!(failing > 20, "{failing}");
    }
}
