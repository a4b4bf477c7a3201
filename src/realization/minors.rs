//! The maximal minors of a matrix [I | A], over polynomials, integers or a field.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::algebra::Integer;
use crate::algebra::binomial::saturating_binomial;
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, SharedMatroid, bits};

/// What Laplace expansion needs of a ring.
pub trait Arithmetic {
    type Value: Clone;

    fn constant(&self, one: bool) -> Self::Value;

    fn vanishes(&self, value: &Self::Value) -> bool;

    /// `sum - a·b` if `subtract`, else `sum + a·b`.
    fn accumulate(
        &self,
        sum: Self::Value,
        subtract: bool,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<Self::Value>;
}

impl<F: Field> Arithmetic for F {
    type Value = F::Element;

    fn constant(&self, one: bool) -> F::Element {
        if one { self.one() } else { self.zero() }
    }

    fn vanishes(&self, value: &F::Element) -> bool {
        self.is_zero(value)
    }

    #[inline]
    fn accumulate(
        &self,
        sum: F::Element,
        subtract: bool,
        a: &F::Element,
        b: &F::Element,
    ) -> Result<F::Element> {
        let product = self.mul(a, b);
        Ok(if subtract { self.sub(&sum, &product) } else { self.add(&sum, &product) })
    }
}

impl Arithmetic for Ring<'_> {
    type Value = Polynomial;

    fn constant(&self, one: bool) -> Polynomial {
        if one { Polynomial::one() } else { Polynomial::zero() }
    }

    fn vanishes(&self, value: &Polynomial) -> bool {
        value.is_zero()
    }

    fn accumulate(
        &self,
        sum: Polynomial,
        subtract: bool,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Result<Polynomial> {
        self.add_product(sum, subtract, a, b)
    }
}

/// The ring Z.
pub struct Integers;

impl Arithmetic for Integers {
    type Value = Integer;

    fn constant(&self, one: bool) -> Integer {
        u8::from(one).into()
    }

    fn vanishes(&self, value: &Integer) -> bool {
        value.is_zero()
    }

    #[inline]
    fn accumulate(&self, sum: Integer, subtract: bool, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(if subtract { sum - a * b } else { sum + a * b })
    }
}

/// A square submatrix of A. Up to sign, its determinant is the maximal minor of [I | A] on these
/// columns and the unit vectors of the other rows.
#[derive(Clone, Debug, Default)]
pub struct Minor {
    pub rows: u64,
    pub columns: SmallVec<[usize; 4]>,
}

impl Minor {
    /// The determinant, up to a sign that depends only on the size.
    pub fn determinant<A: Arithmetic>(
        &self,
        arithmetic: &A,
        columns: &[impl AsRef<[A::Value]>],
        budget: &Budget,
    ) -> Result<A::Value> {
        /// From this size on, a table for all sets of rows costs more than looking for zeros.
        const LARGE: usize = 6;
        budget.check()?;
        if self.columns.len() >= LARGE {
            let own: Vec<&[A::Value]> = self.columns.iter().map(|&column| columns[column].as_ref()).collect();
            let all = (self.rows, u64::MAX >> (64 - own.len()));
            return sparse_determinant(arithmetic, &own, all, &mut FxHashMap::default(), budget);
        }
        let mut expansion = Expansion::new(arithmetic, self.columns.len());
        for (earlier, &column) in self.columns.iter().enumerate() {
            let entries: SmallVec<[_; 8]> =
                bits(self.rows).map(|row| &columns[column].as_ref()[row]).collect();
            expansion.extend(earlier, |row| entries[row])?;
        }
        Ok(expansion.table.pop().expect("the minor on all rows"))
    }
}

/// The minor on two masks, by expansion along the column with the fewest entries.
fn sparse_determinant<A: Arithmetic>(
    arithmetic: &A,
    entries: &[&[A::Value]],
    (rows, columns): (u64, u64),
    known: &mut FxHashMap<(u64, u64), A::Value>,
    budget: &Budget,
) -> Result<A::Value> {
    if let Some(value) = known.get(&(rows, columns)) {
        return Ok(value.clone());
    }
    budget.check()?;
    let support = |column: usize| {
        bits(rows).enumerate().filter(move |&(_, row)| !arithmetic.vanishes(&entries[column][row]))
    };
    let sparsest = bits(columns).enumerate().min_by_key(|&(_, column)| support(column).count());
    let Some((j, column)) = sparsest else { return Ok(arithmetic.constant(true)) };
    let mut sum = arithmetic.constant(false);
    for (i, row) in support(column) {
        let cofactor =
            sparse_determinant(arithmetic, entries, (rows ^ 1 << row, columns ^ 1 << column), known, budget)?;
        sum = arithmetic.accumulate(sum, (i + j) % 2 == 1, &entries[column][row], &cofactor)?;
    }
    known.insert((rows, columns), sum.clone());
    Ok(sum)
}

/// The minors of the first columns of a growing list, one for each set of rows.
pub struct Expansion<'a, A: Arithmetic> {
    arithmetic: &'a A,
    table: Vec<A::Value>,
}

/// The masks below `end` with `ones` bits, which must be at least one, by Gosper's step.
fn masks(ones: usize, end: usize) -> impl Iterator<Item = usize> {
    let next = |&mask: &usize| {
        let carried = mask + (mask & mask.wrapping_neg());
        Some(carried | (mask ^ carried) >> 2 >> mask.trailing_zeros())
    };
    std::iter::successors(Some((1 << ones) - 1), next).take_while(move |&mask| mask < end)
}

impl<'a, A: Arithmetic> Expansion<'a, A> {
    pub fn new(arithmetic: &'a A, height: usize) -> Self {
        let mut table = vec![arithmetic.constant(false); 1 << height];
        table[0] = arithmetic.constant(true);
        Expansion { arithmetic, table }
    }

    /// Makes `column` the one after the first `earlier` columns.
    pub fn extend<'c>(&mut self, earlier: usize, column: impl Fn(usize) -> &'c A::Value) -> Result<()>
    where
        A::Value: 'c,
    {
        for rows in masks(earlier + 1, self.table.len()) {
            let mut sum = self.arithmetic.constant(false);
            for (place, row) in bits(rows as u64).enumerate() {
                sum = self.arithmetic.accumulate(
                    sum,
                    place % 2 == 1,
                    column(row),
                    &self.table[rows ^ 1 << row],
                )?;
            }
            self.table[rows] = sum;
        }
        Ok(())
    }

    /// The minor on `rows` and as many of the first columns, up to a sign that depends on their number.
    pub fn minor(&self, rows: usize) -> &A::Value {
        &self.table[rows]
    }
}

/// A matroid with its elements in an order that begins with a basis, which is to be the identity.
pub struct Frame {
    pub matroid: SharedMatroid,
    /// The element at each position.
    pub order: Vec<usize>,
    pub rank: usize,
    /// For a [sparse](super::sparse) plan, the minors that decide all others. Their columns ascend.
    pub deciding_minors: Option<Vec<Minor>>,
}

impl Frame {
    pub fn new(matroid: SharedMatroid, order: Vec<usize>) -> Frame {
        Frame { rank: matroid.rank(), matroid, order, deciding_minors: None }
    }

    /// Refuses a rank whose [`Expansion`] would not fit. Nothing else is kept for each minor.
    pub fn afford(rank: usize, budget: &Budget) -> Result<()> {
        let bytes = (size_of::<Polynomial>() as u128) << rank.min(100);
        budget.afford(bytes, &format!("the cofactors of a matrix with {rank} rows"))
    }

    pub fn is_sparse(&self) -> bool {
        self.deciding_minors.is_some()
    }

    /// The number of minors that [`Frame::walk`] visits.
    pub fn minor_count(&self) -> u128 {
        let all = || saturating_binomial(self.order.len(), self.rank);
        self.deciding_minors.as_ref().map_or_else(all, |minors| minors.len() as u128)
    }

    /// The columns of [I | A] that have this minor.
    pub fn positions(&self, minor: &Minor) -> impl Iterator<Item = usize> {
        let units = (0..self.rank).filter(|row| minor.rows >> row & 1 == 0);
        units.chain(minor.columns.iter().map(|column| self.rank + column))
    }

    pub fn elements(&self, minor: &Minor) -> Set {
        self.positions(minor).map(|position| self.order[position]).collect()
    }

    pub fn is_basis(&self, minor: &Minor, budget: &Budget) -> Result<bool> {
        Ok(self.matroid.rank_of(&self.elements(minor), budget)? == self.rank)
    }

    /// Shows `visit` each minor of A that has a column from `start` on, until it returns false, and says
    /// whether all were seen. Minors share their cofactors, so each costs at most `rank` products.
    /// A sparse frame shows only its deciding minors.
    pub fn walk<A: Arithmetic>(
        &self,
        arithmetic: &A,
        columns: &[impl AsRef<[A::Value]>],
        start: usize,
        budget: &Budget,
        mut visit: impl FnMut(&Minor, &A::Value) -> Result<bool>,
    ) -> Result<bool> {
        if let Some(minors) = &self.deciding_minors {
            for minor in minors
                .iter()
                .filter(|minor| (start..columns.len()).contains(&minor.columns[minor.columns.len() - 1]))
            {
                if !visit(minor, &minor.determinant(arithmetic, columns, budget)?)? {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        let (mut expansion, mut minor) = (Expansion::new(arithmetic, self.rank), Minor::default());
        // The columns of a minor descend, and the next one to try is just below this bound.
        let mut bound = columns.len();
        loop {
            let size = minor.columns.len();
            if size == self.rank || bound <= if size == 0 { start } else { 0 } {
                let Some(last) = minor.columns.pop() else { return Ok(true) };
                bound = last;
                continue;
            }
            budget.check()?;
            bound -= 1;
            minor.columns.push(bound);
            let column = columns[bound].as_ref();
            expansion.extend(size, |row| &column[row])?;
            for rows in masks(size + 1, 1 << self.rank) {
                minor.rows = rows as u64;
                if !visit(&minor, expansion.minor(rows))? {
                    return Ok(false);
                }
            }
        }
    }

    /// Whether [I | A] has exactly the bases of the matroid.
    pub fn is_realized_by<A: Arithmetic>(
        &self,
        arithmetic: &A,
        columns: &[Vec<A::Value>],
        budget: &Budget,
    ) -> Result<bool> {
        let agrees =
            |minor: &Minor, value: &A::Value| Ok(arithmetic.vanishes(value) != self.is_basis(minor, budget)?);
        self.walk(arithmetic, columns, 0, budget, agrees)
    }

    /// The distinct minors of the bases that have a column from `start` on, normalized.
    pub fn basis_minors(
        &self,
        ring: Ring,
        columns: &[impl AsRef<[Polynomial]>],
        start: usize,
    ) -> Result<Vec<Polynomial>> {
        let mut minors = std::collections::BTreeSet::new();
        self.walk(&ring, columns, start, ring.budget, |minor, value| {
            if self.is_basis(minor, ring.budget)? {
                minors.insert(ring.normalize(value.clone()));
            }
            Ok(true)
        })?;
        Ok(minors.into_iter().filter(|minor| !minor.is_one()).collect())
    }
}
