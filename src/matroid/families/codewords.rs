//! The tree of the vectors in a row space over a small field, up to scalars. The minimal supports among
//! them are the cocircuits of the columns.

use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField, row_reduce};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::walk::{Tree, finite_matrix};
use crate::matroid::{Matroid, Set, Structure};

/// A child adds a multiple of a row before all those used so far, so the combinations of the first rows come
/// first. Its label is the row times the order of the field, plus the coefficient.
pub struct Codewords {
    field: FiniteField,
    /// Each row is 1 in one of the `units`, where the others are 0. This matrix has the other columns.
    matrix: Matrix<u64>,
    units: Vec<usize>,
    others: Vec<usize>,
    /// A combination of more rows than this has too large a support.
    most_rows: usize,
    /// The row and the coefficient of each step.
    terms: Vec<(usize, u64)>,
    /// The combination, in the other columns.
    vector: Vec<u64>,
}

impl Codewords {
    /// The dependencies of the columns of `matroid`, if it has a matrix over a field of words.
    pub fn of_dependencies(
        matroid: &dyn Matroid,
        dual: &dyn Matroid,
        most_rows: usize,
        budget: &Budget,
    ) -> Result<Option<Codewords>> {
        // The dual of a wide matrix is far larger than the matrix, so it is never written out.
        let is_dual = matches!(matroid.structure(), Structure::Dual(_));
        let Some((field, mut given)) = finite_matrix(if is_dual { dual } else { matroid }, budget)? else {
            return Ok(None);
        };
        let size = given.width();
        let pivots = row_reduce(&field, &mut given, size, budget)?;
        let free = Vec::from_iter((0..size).filter(|column| pivots.binary_search(column).is_err()));
        let tableau = given.select_columns(&free);
        let (matrix, units, others) = match is_dual {
            true => (tableau, pivots, free),
            false => (tableau.transpose().map(|entry| field.neg(entry)), free, pivots),
        };
        let (terms, vector) = (Vec::new(), vec![0; others.len()]);
        Ok(Some(Codewords { field, matrix, units, others, most_rows, terms, vector }))
    }

    pub fn support(&self) -> Set {
        let others = self.others.iter().zip(&self.vector).filter(|(_, entry)| **entry != 0).map(|(&j, _)| j);
        others.chain(self.terms.iter().map(|&(row, _)| self.units[row])).collect()
    }

    fn free_rows(&self) -> usize {
        match self.terms.last() {
            _ if self.terms.len() == self.most_rows => 0,
            Some(&(row, _)) => row,
            None => self.matrix.height(),
        }
    }
}

impl Tree for Codewords {
    fn next_child(&mut self, from: u64, _: &Budget) -> Result<Option<u64>> {
        let order = self.field.order();
        let (row, coefficient) = match (from / order, from % order) {
            (row, 2..) if self.terms.is_empty() => (row + 1, 1),
            (row, coefficient) => (row, coefficient.max(1)),
        };
        Ok((row < self.free_rows() as u64).then(|| row * order + coefficient))
    }

    fn enter(&mut self, label: u64) {
        let (row, coefficient) = ((label / self.field.order()) as usize, label % self.field.order());
        self.field.add_multiple(&mut self.vector, &coefficient, self.matrix.row(row));
        self.terms.push((row, coefficient));
    }

    fn leave(&mut self) {
        let (row, coefficient) = self.terms.pop().expect("not at the root");
        self.field.add_multiple(&mut self.vector, &self.field.neg(&coefficient), self.matrix.row(row));
    }

    fn weight(&self, _: f64) -> f64 {
        (0..self.free_rows().min(64)).fold(1.0, |weight, _| weight * self.field.order() as f64)
    }
}
