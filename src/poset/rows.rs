//! Many short lists in two allocations.

use std::ops::Index;

use crate::budget::Budget;
use crate::error::Result;

/// A list of lists that grows at the end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Rows { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Rows<T> {
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    pub fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
        self.items.shrink_to_fit();
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Deals each `(row, item)` to its row, keeping their order: a counting sort.
    pub fn grouped(
        rows: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
        budget: &Budget,
    ) -> Result<Self> {
        let mut starts = vec![0; rows + 2];
        pairs.clone().try_for_each(|(row, _)| budget.check().map(|()| starts[row + 2] += 1))?;
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        budget.afford((starts[rows + 1] * size_of::<T>()) as u128, "the cover relations")?;
        let mut items = vec![T::default(); starts[rows + 1]];
        pairs.into_iter().try_for_each(|(row, item)| {
            items[starts[row + 1]] = item;
            starts[row + 1] += 1;
            budget.check()
        })?;
        starts.pop();
        Ok(Rows { starts, items })
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.starts[row]..self.starts[row + 1]]
    }
}
