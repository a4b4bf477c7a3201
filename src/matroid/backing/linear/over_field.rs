//! Columns over any field, by Gauss-Jordan elimination.

use std::any::Any;

use super::{Columns, Dependence};
use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField, row_reduce};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, Structure};

/// A matrix in reduced row echelon form without zero rows, so that the first basis costs no arithmetic.
pub struct FieldColumns<F: Field> {
    field: F,
    matrix: Matrix<F::Element>,
}

impl<F: Field> FieldColumns<F> {
    pub fn new(field: F, mut matrix: Matrix<F::Element>, budget: &Budget) -> Result<Self> {
        let width = matrix.width();
        let rank = row_reduce(&field, &mut matrix, width, budget)?.len();
        if rank < matrix.height() {
            matrix = matrix.select_rows(&Vec::from_iter(0..rank));
        }
        Ok(FieldColumns { field, matrix })
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn matrix(&self) -> &Matrix<F::Element> {
        &self.matrix
    }
}

/// How the later columns of `matrix` depend on the first `offered`.
pub fn dependence<F: Field>(
    field: &F,
    mut matrix: Matrix<F::Element>,
    offered: usize,
    budget: &Budget,
) -> Result<Dependence> {
    let pivots = row_reduce(field, &mut matrix, offered, budget)?;
    let support = |column: usize| {
        budget.check()?;
        let rows: Set = (0..matrix.height()).filter(|&row| !field.is_zero(&matrix[(row, column)])).collect();
        Ok(rows.last().is_none_or(|last| last < pivots.len()).then_some(rows))
    };
    let supports = (offered..matrix.width()).map(support).collect::<Result<_>>()?;
    Ok(Dependence { pivots, supports })
}

/// The columns `kept` modulo the span of the columns `contract`.
pub fn contract_columns(
    field: &FiniteField,
    matrix: &Matrix<u64>,
    kept: &[usize],
    contract: &Set,
    budget: &Budget,
) -> Result<Matrix<u64>> {
    let mut both = matrix.select_columns(&[&contract.to_vec(), kept].concat());
    let left = contract.len();
    let top = row_reduce(field, &mut both, left, budget)?.len();
    Ok(Matrix::from_fn(matrix.height() - top, kept.len(), |i, j| both[(top + i, left + j)]))
}

impl<F: Field> Columns for FieldColumns<F> {
    fn width(&self) -> usize {
        self.matrix.width()
    }

    fn rank(&self) -> usize {
        self.matrix.height()
    }

    fn dependence(&self, offered: &[usize], targets: &[usize], budget: &Budget) -> Result<Dependence> {
        dependence(
            &self.field,
            self.matrix.select_columns(&[offered, targets].concat()),
            offered.len(),
            budget,
        )
    }

    fn structure(&self) -> Structure<'_> {
        match (self as &dyn Any).downcast_ref::<FieldColumns<FiniteField>>() {
            Some(words) => Structure::Finite(&words.field, &words.matrix),
            None => Structure::Opaque,
        }
    }
}
