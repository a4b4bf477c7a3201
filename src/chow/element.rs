//! Elements as callers write them, and their terms as chains.

use crate::algebra::{Integer, Rational};
use crate::matroid::Set;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Generator {
    /// The variable of a flat, which is empty only in the augmented presentation.
    Flat(Set),
    Alpha,
    Beta,
    /// The variable y of an element, in the augmented presentation.
    Element(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub coefficient: Rational,
    /// Generators with their exponents.
    pub factors: Vec<(Generator, usize)>,
}

pub type Element = Vec<Term>;

/// A term x_{F1}^a1 ··· x_{Fk}^ak α^p β^q whose proper flats form a chain, from the smallest up.
pub(super) struct ChainTerm<'a> {
    pub coefficient: Rational,
    pub flats: Vec<(&'a Set, usize)>,
    pub alpha: usize,
    pub beta: usize,
}

impl Term {
    pub(super) fn product(coefficient: i64, generators: impl IntoIterator<Item = Generator>) -> Term {
        let factors = generators.into_iter().map(|generator| (generator, 1)).collect();
        Term { coefficient: Integer::from(coefficient).into(), factors }
    }

    pub fn degree(&self) -> usize {
        self.factors.iter().fold(0, |degree, (_, exponent)| degree.saturating_add(*exponent))
    }

    /// The term as a chain, or `None` where it is plainly zero in a ring of rank `rank` on `size` elements.
    pub(super) fn as_chain(&self, size: usize, rank: usize) -> Option<ChainTerm<'_>> {
        if self.degree() >= rank || self.coefficient.numer().is_zero() {
            return None;
        }
        let mut chain =
            ChainTerm { coefficient: self.coefficient.clone(), flats: Vec::new(), alpha: 0, beta: 0 };
        for (generator, exponent) in self.factors.iter().filter(|(_, exponent)| *exponent > 0) {
            match generator {
                Generator::Alpha => chain.alpha += exponent,
                Generator::Beta => chain.beta += exponent,
                Generator::Flat(flat) if flat.len() == size => {
                    chain.alpha += exponent;
                    chain.coefficient = signed(chain.coefficient, *exponent);
                }
                Generator::Flat(flat) => match chain.flats.iter_mut().find(|(other, _)| *other == flat) {
                    Some((_, earlier)) => *earlier += exponent,
                    None => chain.flats.push((flat, *exponent)),
                },
                Generator::Element(_) => unreachable!("only presentations have element variables"),
            }
        }
        chain.flats.sort_by_key(|(flat, _)| flat.len());
        chain.flats.is_sorted_by(|lower, upper| lower.0.is_subset(upper.0)).then_some(chain)
    }
}

/// `value` times (-1)^`exponent`.
pub(super) fn signed<T: std::ops::Neg<Output = T>>(value: T, exponent: usize) -> T {
    if exponent.is_multiple_of(2) { value } else { -value }
}
