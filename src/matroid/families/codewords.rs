//! The tree of the vectors in a row space over a small field, up to scalars. The minimal supports among
//! them are the cocircuits of the columns.

use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Set;
use crate::matroid::walk::Tree;

/// A child adds a multiple of a row before all those used so far, so the combinations of the first rows come
/// first. Its label is the row times the order of the field, plus the coefficient.
pub struct Codewords {
    field: FiniteField,
    /// Has an identity matrix among its columns.
    matrix: Matrix<u64>,
    /// A combination of more rows than this has too large a support.
    most_rows: usize,
    /// The row and the coefficient of each step.
    terms: Vec<(usize, u64)>,
    vector: Vec<u64>,
}

impl Codewords {
    pub fn new(field: FiniteField, matrix: Matrix<u64>, most_rows: usize) -> Codewords {
        Codewords { field, vector: vec![0; matrix.width()], matrix, most_rows, terms: Vec::new() }
    }

    pub fn support(&self) -> Set {
        let word =
            |chunk: &[u64]| chunk.iter().rev().fold(0, |word, &entry| word << 1 | u64::from(entry != 0));
        Set::from_words(self.vector.chunks(64).map(word))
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
