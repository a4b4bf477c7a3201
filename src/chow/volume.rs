//! Volumes of chain monomials in closed form (Eur).
//!
//! The multiples of x_F form the product of the Chow rings of the intervals below and above F. There
//! x_F itself is -(α below + β above), while α goes to the upper ring and β to the lower one. So a
//! volume is a sum of products of volumes of α^i β^j in the intervals of the chain, and those are the
//! unsigned coefficients of their reduced characteristic polynomials (Adiprasito, Huh and Katz).

use std::collections::hash_map::Entry;

use num_traits::Zero;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::element::{ChainTerm, signed};
use super::{Term, require_degree};
use crate::algebra::{Integer, Rational};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{self, Set, SharedMatroid};

/// A monomial of top degree: a chain of proper flats, α^alpha, β^beta, and a power of a linear form ℓ.
pub(super) struct Shape<'a> {
    /// The rank and the exponent of each flat, from the smallest up.
    pub chain: &'a [(usize, usize)],
    pub rank: usize,
    pub alpha: usize,
    pub beta: usize,
    pub form: usize,
}

/// The volume of a monomial. `interval(t, i, j)` is that of α^i β^j, filled up to top degree by ℓ,
/// in interval number t of the chain.
pub(super) fn chain_volume(
    shape: &Shape,
    mut interval: impl FnMut(usize, usize, usize) -> Result<Integer>,
) -> Result<Integer> {
    // For each power of β passed up to the next interval: the power of ℓ used so far, and the sum.
    let mut states: SmallVec<[(usize, usize, Integer); 4]> = smallvec![(shape.beta, 0, Integer::ONE)];
    let mut lower_rank = 0;
    for number in 0..=shape.chain.len() {
        let (upper_rank, spread, alphas) = match shape.chain.get(number) {
            Some(&(rank, exponent)) => (rank, exponent - 1, 0..=exponent - 1),
            None => (shape.rank, shape.alpha, shape.alpha..=shape.alpha),
        };
        let earlier = std::mem::take(&mut states);
        for alpha in alphas {
            let (mut sum, mut used) = (Integer::ZERO, 0);
            for (beta, used_below, value) in &earlier {
                let own = (upper_rank - lower_rank - 1).checked_sub(alpha + beta);
                if let Some(own) = own.filter(|own| used_below + own <= shape.form) {
                    used = used_below + own;
                    sum += value * Integer::binomial(used, own) * interval(number, alpha, *beta)?;
                }
            }
            if !sum.is_zero() {
                states.push((spread - alpha, used, sum * Integer::binomial(spread, alpha)));
            }
        }
        lower_rank = upper_rank;
    }
    let repeats = shape.chain.iter().map(|(_, exponent)| exponent - 1).sum();
    Ok(signed(states.pop().map_or(Integer::ZERO, |(.., value)| value), repeats))
}

/// Volumes from the minors of a matroid, so that its lattice of flats is never built.
pub(super) struct Volumes<'a> {
    matroid: &'a SharedMatroid,
    budget: &'a Budget,
    /// For an interval, the volume of α^i β^j by j.
    intervals: FxHashMap<[Set; 2], Vec<Integer>>,
}

impl<'a> Volumes<'a> {
    pub fn new(matroid: &'a SharedMatroid, budget: &'a Budget) -> Self {
        Volumes { matroid, budget, intervals: FxHashMap::default() }
    }

    /// The volume of a term of top degree.
    pub fn of(&mut self, term: &ChainTerm) -> Result<Rational> {
        let (size, budget) = (self.matroid.size(), self.budget);
        budget.check()?;
        let with_rank =
            |&(flat, exponent): &(&Set, usize)| Ok((self.matroid.rank_of(flat, budget)?, exponent));
        let chain: Vec<(usize, usize)> = term.flats.iter().map(with_rank).collect::<Result<_>>()?;
        let shape =
            Shape { chain: &chain, rank: self.matroid.rank(), alpha: term.alpha, beta: term.beta, form: 0 };
        let volume = chain_volume(&shape, |number, _, beta| {
            if beta == 0 {
                return Ok(Integer::ONE);
            }
            let lower = number.checked_sub(1).map_or_else(Set::new, |below| term.flats[below].0.clone());
            let upper = term.flats.get(number).map_or_else(|| Set::full(size), |(flat, _)| (*flat).clone());
            Ok(match self.intervals.entry([lower, upper]) {
                Entry::Occupied(known) => known.get()[beta].clone(),
                Entry::Vacant(unknown) => {
                    let [lower, upper] = unknown.key();
                    let minor = matroid::minor(self.matroid, &upper.complement(size), lower, budget)?;
                    unknown.insert(unsigned_reduced_coefficients(&minor, budget)?)[beta].clone()
                }
            })
        })?;
        Ok(&term.coefficient * volume)
    }
}

/// The absolute values of the coefficients of χ(q)/(q - 1), from the leading one down.
fn unsigned_reduced_coefficients(matroid: &SharedMatroid, budget: &Budget) -> Result<Vec<Integer>> {
    let reduced = matroid::tutte::reduced(matroid::tutte::characteristic(matroid, budget)?);
    Ok(reduced.iter().rev().map(Integer::abs).collect())
}

/// The volume of an element of top degree. Every complete chain has volume 1.
pub fn volume(matroid: &SharedMatroid, element: &[Term], budget: &Budget) -> Result<Rational> {
    require_degree(element, matroid.rank() - 1, "a volume")?;
    let mut volumes = Volumes::new(matroid, budget);
    let mut chains = element.iter().filter_map(|term| term.as_chain(matroid.size(), matroid.rank()));
    chains.try_fold(Rational::zero(), |sum, chain| Ok(sum + volumes.of(&chain)?))
}
