//! Volumes of a chain monomial times a power of a linear form ℓ, without expanding the power.
//!
//! Write ℓ = Σ c_H x_H - c_E α - c_∅ β. On an interval [F, G] it restricts to the form of the same
//! shape, Σ c_H x_H - c_G α - c_F β over F < H < G. Taking one factor off a power of ℓ therefore splits
//! the interval in two, and a table for each interval gives every volume.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::element::signed;
use super::order::{self, powers};
use super::volume::{Shape, chain_volume};
use crate::algebra::{Integer, Matrix};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::FlatLattice;

pub struct FormVolumes<'a> {
    lattice: &'a FlatLattice,
    /// The coefficient c of each flat.
    form: &'a [Integer],
    budget: &'a Budget,
    /// Entry (i, j) is the volume of α^i β^j ℓ^s in the interval, where s makes the degree top.
    tables: FxHashMap<(usize, usize), Rc<Matrix<Integer>>>,
}

impl<'a> FormVolumes<'a> {
    pub fn new(lattice: &'a FlatLattice, form: &'a [Integer], budget: &'a Budget) -> Self {
        FormVolumes { lattice, form, budget, tables: FxHashMap::default() }
    }

    /// The volume of a chain monomial times the power of ℓ that brings it to top degree.
    pub fn of(&mut self, monomial: &[u32]) -> Result<Integer> {
        let (lattice, top) = (self.lattice, order::top(self.lattice));
        let proper = powers(monomial).filter(|(flat, _)| *flat != top);
        let ends: SmallVec<[usize; 8]> =
            [0].into_iter().chain(proper.clone().map(|(flat, _)| flat)).chain([top]).collect();
        let chain: SmallVec<[_; 6]> =
            proper.map(|(flat, exponent)| (lattice.rank_of(flat), exponent)).collect();
        let (rank, alpha) = (lattice.rank(), monomial.iter().filter(|&&flat| flat as usize == top).count());
        let shape = Shape { chain: &chain, rank, alpha, beta: 0, form: rank - 1 - monomial.len() };
        let volume = chain_volume(&shape, |t, i, j| Ok(self.table(ends[t], ends[t + 1])?[(i, j)].clone()))?;
        Ok(signed(volume, alpha))
    }

    /// Recurses no deeper than the rank.
    fn table(&mut self, lower: usize, upper: usize) -> Result<Rc<Matrix<Integer>>> {
        if let Some(known) = self.tables.get(&(lower, upper)) {
            return Ok(known.clone());
        }
        let lattice = self.lattice;
        let degree = lattice.rank_of(upper) - lattice.rank_of(lower) - 1;
        let avoided = order::cover_label(lattice, lower, upper);
        let mut table = Matrix::filled(degree + 1, degree + 1, Integer::ZERO);
        table[(degree, 0)] = Integer::ONE;
        for middle in
            order::interval(lattice, lower, upper, self.budget)?.into_iter().filter(|&flat| flat != upper)
        {
            let (below, above) = (self.table(lower, middle)?, self.table(middle, upper)?);
            let (degree_below, degree_above) = (below.height() - 1, above.height() - 1);
            // Without ℓ, one factor β is the sum of the flats that avoid a fixed element.
            if !lattice.flats()[middle].contains(avoided) {
                table[(degree_above, degree_below + 1)] += &below[(0, degree_below)];
            }
            if self.form[middle].is_zero() {
                continue;
            }
            for (i, j) in (0..=degree_above).flat_map(|i| (0..=degree_below).map(move |j| (i, j))) {
                let ways = Integer::binomial(degree - 1 - i - j, degree_below - j);
                table[(i, j)] += ways * &self.form[middle] * &below[(0, j)] * &above[(i, 0)];
            }
        }
        for (i, j) in (0..degree).rev().flat_map(|total| (0..=total).map(move |i| (i, total - i))) {
            let at_the_ends = &self.form[upper] * &table[(i + 1, j)] + &self.form[lower] * &table[(i, j + 1)];
            table[(i, j)] -= at_the_ends;
        }
        Ok(self.tables.entry((lower, upper)).or_insert(Rc::new(table)).clone())
    }
}
