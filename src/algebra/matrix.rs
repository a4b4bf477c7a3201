//! Dense matrices, stored by rows. Either dimension may be zero.

use std::ops::{Index, IndexMut};

use super::Integer;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    entries: Vec<T>,
}

pub type IntMatrix = Matrix<Integer>;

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
