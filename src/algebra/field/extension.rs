//! Simple algebraic extensions F[x]/(f), such as number fields.

use std::sync::LazyLock;

use super::univariate::{self, Polynomial};
use super::{Field, Rationals};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;

/// An element is its coefficients in the root of the modulus, as a reduced [`Polynomial`].
#[derive(Clone)]
pub struct ExtensionField<F: Field> {
    base: F,
    modulus: Polynomial<F>,
}

pub type NumberField = ExtensionField<Rationals>;

/// Runs one field operation to its end. Callers poll their own budget between operations.
fn uninterrupted<T>(operation: impl FnOnce(&Budget) -> Result<T>) -> T {
    static ENDLESS: LazyLock<Budget> = LazyLock::new(Budget::default);
    operation(&ENDLESS).expect("nothing stops this budget")
}

impl<F: Field> ExtensionField<F> {
    /// `modulus` must be monic and irreducible.
    pub fn new(base: F, modulus: Polynomial<F>) -> Self {
        ExtensionField { base, modulus }
    }

    pub fn base(&self) -> &F {
        &self.base
    }

    pub fn modulus(&self) -> &[F::Element] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The value of a polynomial of any degree at the root of the modulus.
    pub fn element(&self, coefficients: Polynomial<F>, budget: &Budget) -> Result<Polynomial<F>> {
        Ok(univariate::div_rem(&self.base, coefficients, &self.modulus, budget)?.1)
    }
}

impl<F: Field> Field for ExtensionField<F> {
    type Element = Polynomial<F>;

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn integer(&self, value: &Integer) -> Self::Element {
        univariate::trimmed(&self.base, vec![self.base.integer(value)])
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        univariate::add_multiple(&self.base, a, &self.base.one(), b)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|coefficient| self.base.neg(coefficient)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        uninterrupted(|budget| univariate::mul_mod(&self.base, a, b, &self.modulus, budget))
    }

    fn inv(&self, a: &Self::Element) -> Self::Element {
        uninterrupted(|budget| univariate::inv_mod(&self.base, a, &self.modulus, budget))
    }
}
