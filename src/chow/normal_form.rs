//! Normal forms by Feichtner and Yuzvinsky's Gröbner basis, which is known and need not be computed:
//! x_F·(Σ_{H >= G} x_H)^d = 0 for F < G with d = rk G - rk F, where x_∅ stands for 1.

use std::collections::BTreeMap;

use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::element::{ChainTerm, signed};
use super::order::{self, Monomial, is_below, powers};
use super::volume::Volumes;
use super::{Element, Term};
use crate::algebra::{Integer, Rational};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{FlatLattice, SharedMatroid};

/// Chain monomials with their coefficients. Rewriting a monomial gives only later ones.
pub(super) type Combination = BTreeMap<Monomial, Rational>;

pub(super) struct Reducer<'a> {
    lattice: &'a FlatLattice,
    budget: &'a Budget,
    above: FxHashMap<usize, Vec<usize>>,
}

impl<'a> Reducer<'a> {
    pub fn new(lattice: &'a FlatLattice, budget: &'a Budget) -> Self {
        Reducer { lattice, budget, above: FxHashMap::default() }
    }

    fn rank(&self) -> usize {
        self.lattice.rank()
    }

    /// Adds a term, unless its degree on one side of one of its flats passes the top degree there.
    fn add(&self, sum: &mut Combination, monomial: Monomial, coefficient: Rational) {
        let (rank, mut below) = (self.rank(), 0);
        let fits = powers(&monomial).all(|(flat, exponent)| {
            let (own, above) = (self.lattice.rank_of(flat), monomial.len() - below - exponent);
            std::mem::replace(&mut below, monomial.len() - above) < own && (own == rank || above < rank - own)
        });
        if fits && monomial.len() < rank {
            *sum.entry(monomial).or_insert_with(Rational::zero) += coefficient;
        }
    }

    /// Rewrites each monomial once, in order, until only basis monomials are left.
    pub fn reduce(&mut self, mut work: Combination) -> Result<Combination> {
        let mut reduced = Combination::new();
        while let Some((monomial, coefficient)) = work.pop_first() {
            self.budget.check()?;
            let mut lower_rank = 0;
            let excess = powers(&monomial).find_map(|(flat, exponent)| {
                let rank = self.lattice.rank_of(flat);
                let rise = rank - std::mem::replace(&mut lower_rank, rank);
                (exponent >= rise).then_some((flat, rise))
            });
            match excess {
                _ if coefficient.is_zero() => {}
                Some((flat, rise)) => self.rewrite(monomial, flat, rise, &-coefficient, &mut work)?,
                None => drop(reduced.insert(monomial, coefficient)),
            }
        }
        Ok(reduced)
    }

    /// Adds `coefficient` times the monomial with x_G^`rise` replaced by the other terms of
    /// (Σ_{H >= G} x_H)^`rise`, where G is `flat`.
    fn rewrite(
        &mut self,
        mut rest: Monomial,
        flat: usize,
        rise: usize,
        coefficient: &Rational,
        work: &mut Combination,
    ) -> Result<()> {
        let lattice = self.lattice;
        let start = rest.partition_point(|&other| (other as usize) < flat);
        rest.drain(start..start + rise);
        if !self.above.contains_key(&flat) {
            self.above.insert(flat, order::interval(lattice, flat, order::top(lattice), self.budget)?);
        }
        let compatible = |other: &usize| order::multiply(lattice, &rest, &[*other as u32]).is_some();
        let candidates: Vec<usize> =
            [flat].into_iter().chain(self.above[&flat].iter().copied().filter(compatible)).collect();
        // Each entry is a chain so far, its number of orderings, and the first candidate that may follow.
        let mut stack = vec![(Monomial::new(), Integer::ONE, 0)];
        while let Some((chosen, orderings, first)) = stack.pop() {
            self.budget.check()?;
            if chosen.len() == rise {
                let product =
                    order::multiply(lattice, &rest, &chosen).filter(|_| chosen[rise - 1] as usize != flat);
                product.into_iter().for_each(|product| self.add(work, product, coefficient * &orderings));
                continue;
            }
            for (index, &next) in candidates.iter().enumerate().skip(first) {
                if chosen.last().is_none_or(|&last| is_below(lattice, last as usize, next)) {
                    let longer: Monomial = chosen.iter().copied().chain([next as u32]).collect();
                    let repeats = longer.iter().filter(|&&other| other as usize == next).count();
                    let orderings = &orderings * Integer::from(longer.len()) / Integer::from(repeats);
                    stack.push((longer, orderings, index));
                }
            }
        }
        Ok(())
    }

    /// The product, not yet reduced.
    pub fn multiply(&self, left: &Combination, right: &Combination) -> Result<Combination> {
        let mut product = Combination::new();
        for (monomial, coefficient) in left {
            for (other, factor) in right {
                self.budget.check()?;
                if let Some(both) = order::multiply(self.lattice, monomial, other) {
                    self.add(&mut product, both, coefficient * factor);
                }
            }
        }
        Ok(product)
    }

    /// The normal form of a sum of terms, by Horner's rule in β, which is the sum of all variables.
    pub fn evaluate(&mut self, terms: &[ChainTerm]) -> Result<Combination> {
        let (lattice, top) = (self.lattice, order::top(self.lattice));
        let highest = terms.iter().map(|term| term.beta).max().unwrap_or(0);
        let variables = if highest > 0 { 1..top as u32 + 1 } else { 0..0 };
        let beta =
            self.reduce(variables.map(|flat| (Monomial::from_slice(&[flat]), Rational::one())).collect())?;
        let mut sum = Combination::new();
        for power in (0..=highest).rev() {
            sum = self.multiply(&sum, &beta)?;
            for term in terms.iter().filter(|term| term.beta == power) {
                let id = |flat| lattice.id_of(flat).expect("generators are flats");
                let factors = term
                    .flats
                    .iter()
                    .map(|&(flat, exponent)| (id(flat), exponent))
                    .chain([(top, term.alpha)]);
                let monomial =
                    factors.flat_map(|(flat, exponent)| std::iter::repeat_n(flat as u32, exponent));
                self.add(&mut sum, monomial.collect(), signed(term.coefficient.clone(), term.alpha));
            }
            sum = self.reduce(sum)?;
        }
        Ok(sum)
    }
}

/// The normal form of the product of `factors`, with its terms by ascending degree.
///
/// The top degree is spanned by a power of x_E, so there a volume takes the place of rewriting.
pub fn product(
    matroid: &SharedMatroid,
    lattice: &FlatLattice,
    factors: &[Element],
    budget: &Budget,
) -> Result<Element> {
    let (size, rank) = (matroid.size(), matroid.rank());
    let (mut reducer, mut volumes) = (Reducer::new(lattice, budget), Volumes::new(matroid, budget));
    let mut normal_form = |reducer: &mut Reducer, element: &[Term]| -> Result<Combination> {
        let (mut lower, mut volume) = (Vec::new(), Rational::zero());
        for term in element {
            match term.as_chain(size, rank) {
                Some(chain) if term.degree() == rank - 1 => volume += volumes.of(&chain)?,
                chain => lower.extend(chain),
            }
        }
        let mut sum = reducer.evaluate(&lower)?;
        if !volume.is_zero() {
            sum.insert(Monomial::from_elem(order::top(lattice) as u32, rank - 1), signed(volume, rank - 1));
        }
        Ok(sum)
    };
    let terms = |sum: Combination| -> Element {
        sum.into_iter().map(|(monomial, c)| order::term(lattice, &monomial, c)).collect()
    };
    let mut result = Combination::from([(Monomial::new(), Rational::one())]);
    for (done, factor) in factors.iter().enumerate() {
        budget.progress("multiplying", done as u64, factors.len() as u64);
        let factor = normal_form(&mut reducer, factor)?;
        result = match done {
            0 => factor,
            _ => {
                let unreduced = terms(reducer.multiply(&result, &factor)?);
                normal_form(&mut reducer, &unreduced)?
            }
        };
    }
    let mut element = terms(result);
    element.sort_by_key(Term::degree);
    Ok(element)
}
