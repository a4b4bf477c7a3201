//! Sparse multivariate polynomials over Z, Q and F_p.
//!
//! A [`Polynomial`] is only its terms. A [`Ring`] says what the coefficients mean and how the terms
//! are ordered, and does the arithmetic.

mod buckets;
mod coefficients;
mod factor;
mod factor_base;
pub mod finite;
mod gcd;
pub mod germ;
mod hensel;
mod monomial;
mod open_cells;
mod packing;
pub mod real_roots;
mod reduce;
mod resultant;
mod ring;
#[cfg(test)]
pub mod tests;
mod zassenhaus;

use smallvec::SmallVec;

pub use factor_base::FactorBase;
pub use monomial::Monomial;
pub use ring::{Domain, Ring};
pub use zassenhaus::factor_over_integers;

use super::Integer;
use super::field::Field;
use super::field::univariate::trimmed;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    pub monomial: Monomial,
    pub coefficient: Integer,
}

/// Non-zero terms, descending in the order of the ring that made them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polynomial {
    terms: SmallVec<[Term; 1]>,
}

impl Polynomial {
    pub fn zero() -> Polynomial {
        Polynomial::default()
    }

    pub fn one() -> Polynomial {
        Monomial::ONE.into()
    }

    pub fn variable(index: usize) -> Polynomial {
        Monomial::power(index, 1).into()
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The largest term of a non-zero polynomial.
    pub fn lead(&self) -> &Term {
        &self.terms[0]
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|lead| lead.monomial == Monomial::ONE)
    }

    pub fn is_one(&self) -> bool {
        !self.is_zero() && self.is_constant() && self.lead().coefficient.is_one()
    }

    /// The total degree, and 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms.iter().map(|term| term.monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The least common multiple of the monomials, which holds the degree in each variable.
    pub fn degrees(&self) -> Monomial {
        self.terms.iter().fold(Monomial::ONE, |lcm, term| lcm.lcm(&term.monomial))
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> Vec<usize> {
        self.degrees().powers().map(|(variable, _)| variable).collect()
    }

    /// The variable of a polynomial in exactly one.
    pub fn only_variable(&self) -> Option<usize> {
        let degrees = self.degrees();
        let (variable, degree) = degrees.powers().next()?;
        (degree == degrees.degree()).then_some(variable)
    }

    /// A key that sorts simpler polynomials first.
    pub fn complexity(&self) -> (u32, usize) {
        (self.degree(), self.terms.len())
    }

    /// The non-negative gcd of the coefficients.
    pub fn content(&self) -> Integer {
        let mut content = Integer::ZERO;
        for term in &self.terms {
            content = content.gcd(&term.coefficient);
            if content.is_one() {
                break;
            }
        }
        content
    }

    /// The largest monomial that divides a non-zero polynomial.
    fn monomial_content(&self) -> Monomial {
        self.terms.iter().fold(self.lead().monomial.clone(), |gcd, term| gcd.gcd(&term.monomial))
    }

    /// The quotient by a monomial that divides every term.
    fn over(&self, divisor: &Monomial) -> Polynomial {
        let divide = |term: &Term| Term {
            monomial: term.monomial.over(divisor),
            coefficient: term.coefficient.clone(),
        };
        Polynomial { terms: self.terms.iter().map(divide).collect() }
    }

    /// The coefficients of the powers of `variable`, from the power 0 up to the degree.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Polynomial> {
        let mut coefficients = vec![Polynomial::zero(); self.degree_in(variable) as usize + 1];
        for term in &self.terms {
            let exponent = term.monomial.exponent(variable);
            let monomial = term.monomial.over(&Monomial::power(variable, exponent));
            coefficients[exponent as usize]
                .terms
                .push(Term { monomial, coefficient: term.coefficient.clone() });
        }
        coefficients
    }

    pub fn constant_term(&self) -> Integer {
        let last = self.terms.last().filter(|term| term.monomial == Monomial::ONE);
        last.map_or(Integer::ZERO, |term| term.coefficient.clone())
    }

    /// The coefficients of a polynomial in `variable` alone, constant term first.
    pub fn dense_coefficients(&self, variable: usize) -> Vec<Integer> {
        self.coefficients_in(variable).iter().map(Polynomial::constant_term).collect()
    }

    /// The value at `point`, in a field that the coefficients map to.
    pub fn evaluate<F: Field>(&self, field: &F, point: &[F::Element]) -> F::Element {
        let value =
            |term: &Term| term.monomial.evaluate(field, field.integer(&term.coefficient), point, None);
        self.terms.iter().fold(field.zero(), |sum, term| field.add(&sum, &value(term)))
    }

    /// The dense polynomial in `variable` that is left when the others take their values in `point`.
    pub fn specialize<F: Field>(&self, field: &F, point: &[F::Element], variable: usize) -> Vec<F::Element> {
        self.specialize_by(field, point, variable, |coefficient| field.integer(coefficient))
    }

    fn specialize_by<F: Field>(
        &self,
        field: &F,
        point: &[F::Element],
        variable: usize,
        embed: impl Fn(&Integer) -> F::Element,
    ) -> Vec<F::Element> {
        let mut dense = vec![field.zero(); self.degree_in(variable) as usize + 1];
        for term in &self.terms {
            let sum = &mut dense[term.monomial.exponent(variable) as usize];
            *sum = field
                .add(sum, &term.monomial.evaluate(field, embed(&term.coefficient), point, Some(variable)));
        }
        trimmed(field, dense)
    }
}

impl Monomial {
    /// `value` times this monomial at `point`, without the variable `skipped`.
    #[inline]
    fn evaluate<F: Field>(
        &self,
        field: &F,
        mut value: F::Element,
        point: &[F::Element],
        skipped: Option<usize>,
    ) -> F::Element {
        for (variable, exponent) in self.powers().filter(|power| Some(power.0) != skipped) {
            (0..exponent).for_each(|_| value = field.mul(&value, &point[variable]));
        }
        value
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Polynomial {
        Polynomial { terms: SmallVec::from_buf([Term { monomial, coefficient: Integer::ONE }]) }
    }
}
