//! The order of the lattice of flats: intervals, and monomials on its chains.

use smallvec::SmallVec;

use super::{Generator, Term};
use crate::algebra::Rational;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::FlatLattice;

/// The ids of flats, ascending, each as often as its exponent. Among monomials of one degree the
/// natural order is the descending lexicographic one in which smaller flats are larger variables.
pub type Monomial = SmallVec<[u32; 6]>;

/// The flats of a monomial with their exponents.
pub fn powers(monomial: &[u32]) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
    monomial.chunk_by(u32::eq).map(|run| (run[0] as usize, run.len()))
}

pub fn term(lattice: &FlatLattice, monomial: &[u32], coefficient: Rational) -> Term {
    let factor = |(id, exponent): (usize, usize)| (Generator::Flat(lattice.flats()[id].clone()), exponent);
    Term { coefficient, factors: powers(monomial).map(factor).collect() }
}

pub fn top(lattice: &FlatLattice) -> usize {
    lattice.flats().len() - 1
}

pub fn is_below(lattice: &FlatLattice, lower: usize, upper: usize) -> bool {
    lattice.flats()[lower].is_subset(&lattice.flats()[upper])
}

/// The product of two chain monomials, or `None` if it has incomparable flats.
pub fn multiply(lattice: &FlatLattice, left: &[u32], right: &[u32]) -> Option<Monomial> {
    let mut product: Monomial = left.iter().chain(right).copied().collect();
    product.sort_unstable();
    product
        .is_sorted_by(|&lower, &upper| is_below(lattice, lower as usize, upper as usize))
        .then_some(product)
}

/// The least element that a cover adds. With these labels every interval has exactly one rising
/// chain from its bottom to its top (Stanley's R-labelling of a geometric lattice).
pub fn cover_label(lattice: &FlatLattice, lower: usize, upper: usize) -> usize {
    lattice.flats()[upper].difference(&lattice.flats()[lower]).first().expect("a cover adds an element")
}

/// The flats H with `lower` < H <= `upper`, ascending. Each is reached once, along its rising chain.
pub fn interval(lattice: &FlatLattice, lower: usize, upper: usize, budget: &Budget) -> Result<Vec<usize>> {
    if lower == 0 && upper == top(lattice) {
        return Ok((1..=upper).collect());
    }
    let (mut found, mut stack) = (Vec::new(), vec![(lower, 0)]);
    while let Some((flat, least_label)) = stack.pop() {
        budget.check()?;
        for cover in lattice.upper_covers(flat).iter().map(|&cover| cover as usize) {
            if is_below(lattice, cover, upper) {
                let label = cover_label(lattice, flat, cover);
                if label >= least_label {
                    found.push(cover);
                    stack.push((cover, label));
                }
            }
        }
    }
    found.sort_unstable();
    Ok(found)
}
