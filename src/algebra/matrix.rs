//! Dense matrices, stored by rows. Either dimension may be zero.

use std::ops::{Index, IndexMut, Range};

use super::Integer;
use crate::budget::Budget;
use crate::error::Result;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    entries: Vec<T>,
}

pub type IntMatrix = Matrix<Integer>;

/// A matrix is sparse when less than one entry in this many is not zero.
const SPARSE: usize = 16;

impl<T> Matrix<T> {
    /// A matrix from its entries, row after row.
    pub fn from_entries(height: usize, width: usize, entries: Vec<T>) -> Self {
        assert_eq!(entries.len(), height * width, "entries must fill the matrix");
        Matrix { height, width, entries }
    }

    pub fn from_rows(width: usize, rows: Vec<Vec<T>>) -> Self {
        assert!(rows.iter().all(|row| row.len() == width), "rows must have the given width");
        Matrix { height: rows.len(), width, entries: rows.into_iter().flatten().collect() }
    }

    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        for i in 0..height {
            entries.extend((0..width).map(|j| entry(i, j)));
        }
        Matrix { height, width, entries }
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// Keeps the first `height` rows.
    pub fn truncate(&mut self, height: usize) {
        self.height = self.height.min(height);
        self.entries.truncate(self.height * self.width);
    }

    /// The columns before `column` and the rest, with no entry copied.
    pub fn split_at_column(self, column: usize) -> [Self; 2] {
        let (height, widths) = (self.height, [column, self.width - column]);
        let mut parts =
            widths.map(|width| Matrix { height, width, entries: Vec::with_capacity(height * width) });
        let mut entries = self.entries.into_iter();
        for _ in 0..height {
            parts.iter_mut().for_each(|part| part.entries.extend(entries.by_ref().take(part.width)));
        }
        parts
    }

    /// Removes the first `count` rows, and returns them.
    pub fn take_first_rows(&mut self, count: usize) -> Self {
        self.height -= count;
        Matrix::from_entries(count, self.width, self.entries.drain(..count * self.width).collect())
    }

    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.width..][..self.width]
    }

    /// Two different rows at once.
    pub fn row_pair_mut(&mut self, i: usize, k: usize) -> [&mut [T]; 2] {
        let span = |row: usize| row * self.width..(row + 1) * self.width;
        self.entries.get_disjoint_mut([span(i), span(k)]).expect("two different rows")
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.height).map(|i| self.row(i))
    }

    pub fn column(&self, j: usize) -> impl ExactSizeIterator<Item = &T> + DoubleEndedIterator + Clone {
        (0..self.height).map(move |i| &self[(i, j)])
    }

    pub fn swap_rows(&mut self, i: usize, k: usize) {
        if i != k {
            let [first, second] = self.row_pair_mut(i, k);
            first.swap_with_slice(second);
        }
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix { height: self.height, width: self.width, entries: self.entries.iter().map(convert).collect() }
    }

    /// The converted matrix, or `None` if an entry does not convert.
    pub fn try_map<U>(&self, convert: impl FnMut(&T) -> Option<U>) -> Option<Matrix<U>> {
        let entries = self.entries.iter().map(convert).collect::<Option<_>>()?;
        Some(Matrix { height: self.height, width: self.width, entries })
    }
}

impl<T: Clone> Matrix<T> {
    pub fn filled(height: usize, width: usize, value: T) -> Self {
        Matrix { height, width, entries: vec![value; height * width] }
    }

    pub fn transpose(&self) -> Self {
        Matrix::from_fn(self.width, self.height, |j, i| self[(i, j)].clone())
    }

    pub fn select_columns(&self, columns: &[usize]) -> Self {
        Matrix::from_fn(self.height, columns.len(), |i, j| self[(i, columns[j])].clone())
    }

    pub fn select_rows(&self, rows: &[usize]) -> Self {
        Matrix::from_fn(rows.len(), self.width, |i, j| self[(rows[i], j)].clone())
    }

    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Matrix::from_fn(rows.len(), columns.len(), |i, j| self[(rows[i], columns[j])].clone())
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Matrix::from_fn(rows.len(), columns.len(), |i, j| self[(rows.start + i, columns.start + j)].clone())
    }

    /// This matrix with the rows of `lower` appended.
    pub fn above(&self, lower: &Self) -> Self {
        assert_eq!(self.width, lower.width, "widths must agree");
        let entries = [self.entries(), lower.entries()].concat();
        Matrix { height: self.height + lower.height, width: self.width, entries }
    }

    /// This matrix with the columns of `right` appended.
    pub fn beside(&self, right: &Self) -> Self {
        assert_eq!(self.height, right.height, "heights must agree");
        let entries = self.rows().zip(right.rows()).flat_map(|(a, b)| a.iter().chain(b)).cloned().collect();
        Matrix { height: self.height, width: self.width + right.width, entries }
    }
}

impl IntMatrix {
    pub fn zero(height: usize, width: usize) -> Self {
        Matrix::filled(height, width, Integer::ZERO)
    }

    pub fn identity(size: usize) -> Self {
        Matrix::from_fn(size, size, |i, j| u8::from(i == j).into())
    }

    /// Refuses a computation on a matrix of this shape, with entries of `bits` bits, that would not fit.
    pub fn afford(height: usize, width: usize, bits: u64, budget: &Budget) -> Result<()> {
        const WORKING_COPIES: u128 = 3;
        let entry = size_of::<Integer>() as u128 + if bits < 64 { 0 } else { 48 + u128::from(bits / 8) };
        match (height as u128 * width as u128).saturating_mul(entry * WORKING_COPIES) {
            ..0x10_0000 => Ok(()),
            bytes => budget.afford(bytes, &format!("a {height} × {width} integer matrix")),
        }
    }

    /// The length in binary of the largest entry.
    pub fn bits(&self) -> u64 {
        self.entries.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The product `self · right`. Zeros of `self` cost nothing, nor do those of a sparse `right`.
    pub fn times(&self, right: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
        assert_eq!(self.width, right.height, "inner dimensions must agree");
        IntMatrix::afford(self.height, right.width, 0, budget)?;
        if right.width >= 4 * SPARSE
            && right.entries.iter().filter(|x| !x.is_zero()).count() * SPARSE < right.entries.len()
        {
            return self.times_sparse(right, budget);
        }
        let mut entries = Vec::with_capacity(self.height * right.width);
        for row in self.rows() {
            let terms: Vec<_> =
                row.iter().zip(right.rows()).filter(|(factor, _)| !factor.is_zero()).collect();
            for j in 0..right.width {
                budget.check()?;
                entries.push(Integer::dot(terms.iter().map(|&(factor, row)| (factor, &row[j]))));
            }
        }
        Ok(Matrix::from_entries(self.height, right.width, entries))
    }

    fn times_sparse(&self, right: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
        let support = |row: &[Integer]| (0..row.len()).filter(|&j| !row[j].is_zero()).collect::<Vec<_>>();
        let supports: Vec<_> = right.rows().map(support).collect();
        let mut entries = Vec::with_capacity(self.height * right.width);
        for row in self.rows() {
            budget.check()?;
            let start = entries.len();
            entries.resize(start + right.width, Integer::ZERO);
            for (k, factor) in row.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
                for &j in &supports[k] {
                    budget.check()?;
                    entries[start + j] += factor * &right[(k, j)];
                }
            }
        }
        Ok(Matrix::from_entries(self.height, right.width, entries))
    }

    /// Subtracts `factor` times row `source` from row `target`.
    pub fn subtract_row(
        &mut self,
        target: usize,
        factor: &Integer,
        source: usize,
        budget: &Budget,
    ) -> Result<()> {
        if !factor.is_zero() {
            let [target, source] = self.row_pair_mut(target, source);
            for (x, y) in target.iter_mut().zip(&*source).filter(|(_, y)| !y.is_zero()) {
                budget.check()?;
                *x -= factor * y;
            }
        }
        Ok(())
    }

    /// The matrix with `blocks` on its diagonal.
    pub fn block_diagonal(blocks: &[&IntMatrix], budget: &Budget) -> Result<IntMatrix> {
        let height = blocks.iter().map(|block| block.height).sum();
        let width = blocks.iter().map(|block| block.width).sum();
        IntMatrix::afford(height, width, 0, budget)?;
        let mut sum = IntMatrix::zero(height, width);
        let (mut top, mut left) = (0, 0);
        for block in blocks {
            for (i, row) in block.rows().enumerate() {
                sum.row_mut(top + i)[left..][..block.width].clone_from_slice(row);
            }
            (top, left) = (top + block.height, left + block.width);
        }
        Ok(sum)
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        debug_assert!(j < self.width);
        &self.entries[i * self.width + j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        debug_assert!(j < self.width);
        &mut self.entries[i * self.width + j]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::samples::awkward_matrix;

    #[test]
    fn a_sparse_product_is_the_sum_that_defines_it() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(22), Budget::default());
        let left = awkward_matrix(&mut rng, 5, 9);
        let right =
            Matrix::from_fn(9, 100, |_, _| Integer::from(if rng.u8(..25) == 0 { rng.i64(..) } else { 0 }));
        let plain =
            Matrix::from_fn(5, 100, |i, j| left.row(i).iter().zip(right.column(j)).map(|(a, b)| a * b).sum());
        assert_eq!(left.times_sparse(&right, &budget).as_ref(), Ok(&plain));
        assert_eq!(left.times(&right, &budget), Ok(plain));
    }
}
