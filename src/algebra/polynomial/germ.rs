//! Solutions of polynomial equations in Laurent series, by Hensel's lemma.
//!
//! Put x_i = t^(w_i)·u_i, and divide each equation by the power of t that it then has. At t = 0 its initial
//! form is left. From a common zero of these at which their gradients are independent, the u_i continue as
//! power series: the free ones in any way, and the others by one linear step for each power of t.

use rustc_hash::FxHashMap;

use super::{Monomial, Polynomial, Ring, Term};
use crate::algebra::Matrix;
use crate::algebra::field::{Field, row_reduce};
use crate::budget::Budget;
use crate::error::Result;

/// The first coefficients of a power series, from the constant term on.
pub type Series<F> = Vec<<F as Field>::Element>;

/// Adds `a·b` to `sum`, as far as `sum` goes. `b` must go as far.
pub fn add_product<F: Field>(field: &F, sum: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
    let length = sum.len();
    for (power, factor) in a.iter().enumerate().take(length).filter(|(_, factor)| !field.is_zero(factor)) {
        field.add_multiple(&mut sum[power..], factor, &b[..length - power]);
    }
}

fn weight(term: &Term, weights: &[i64]) -> i64 {
    term.monomial.powers().map(|(variable, exponent)| weights[variable] * i64::from(exponent)).sum()
}

fn least_weight(vector: &[Polynomial], weights: &[i64]) -> i64 {
    vector.iter().flat_map(Polynomial::terms).map(|term| weight(term, weights)).min().unwrap_or(0)
}

/// The terms of `f` that have the least weight.
pub fn initial_form(f: &Polynomial, weights: &[i64]) -> Polynomial {
    let least = least_weight(std::slice::from_ref(f), weights);
    Polynomial { terms: f.terms.iter().filter(|term| weight(term, weights) == least).cloned().collect() }
}

/// An exact solution, of which the first coefficients are known.
pub struct Germ<'a, F: Field> {
    field: &'a F,
    equations: &'a [Polynomial],
    weights: &'a [i64],
    /// The u_i, all to the same length.
    coordinates: Vec<Series<F>>,
    /// For each variable that is not free, its row of the inverse of the Jacobian matrix.
    inverse: Vec<Option<Vec<F::Element>>>,
    /// Gives the free variables small integer coefficients, the same in every field.
    rng: fastrand::Rng,
    budget: &'a Budget,
}

impl<'a, F: Field> Germ<'a, F> {
    /// The solution whose u_i begin with `centre`, if that is a smooth zero of the initial forms.
    pub fn new(
        field: &'a F,
        equations: &'a [Polynomial],
        weights: &'a [i64],
        centre: &[F::Element],
        ring: Ring<'a>,
    ) -> Result<Option<Self>> {
        let forms: Vec<Polynomial> = equations.iter().map(|f| initial_form(f, weights)).collect();
        if !forms.iter().all(|form| field.is_zero(&form.evaluate(field, centre))) {
            return Ok(None);
        }
        let (height, width) = (forms.len(), centre.len());
        let mut jacobian = Matrix::from_fn(height, width + height, |i, j| match j.checked_sub(width) {
            None => ring.derivative(&forms[i], j).evaluate(field, centre),
            Some(j) => field.integer(&u8::from(i == j).into()),
        });
        let pivots = row_reduce(field, &mut jacobian, width, ring.budget)?;
        let mut inverse = vec![None; width];
        for (row, &pivot) in jacobian.rows().zip(&pivots) {
            inverse[pivot] = Some(row[width..].to_vec());
        }
        let coordinates = centre.iter().map(|value| vec![value.clone()]).collect();
        let (rng, budget) = (fastrand::Rng::with_seed(0), ring.budget);
        let germ = Germ { field, equations, weights, coordinates, inverse, rng, budget };
        Ok((pivots.len() == height).then_some(germ))
    }

    /// Elements that generate a ring with all coefficients of the solution, known or not.
    pub fn generators(&self) -> impl Iterator<Item = &F::Element> {
        self.coordinates.iter().map(|series| &series[0]).chain(self.inverse.iter().flatten().flatten())
    }

    /// Makes the first `length` coefficients known.
    pub fn extend(&mut self, length: usize) -> Result<()> {
        let field = self.field;
        for power in self.coordinates[0].len()..length {
            for (series, row) in self.coordinates.iter_mut().zip(&self.inverse) {
                series.push(field.integer(&if row.is_none() { self.rng.i64(-9..=9) } else { 0 }.into()));
            }
            let errors = self.evaluate(self.equations.chunks(1))?;
            for (series, row) in self.coordinates.iter_mut().zip(&self.inverse) {
                for (entry, error) in row.iter().flatten().zip(&errors) {
                    series[power] = field.sub(&series[power], &field.mul(entry, &error[0][power]));
                }
            }
        }
        Ok(())
    }

    /// The known coefficients of `vectors` at the solution, each divided by the least power of t in its terms.
    pub fn evaluate<'v>(
        &self,
        vectors: impl IntoIterator<Item = &'v [Polynomial]>,
    ) -> Result<Vec<Vec<Series<F>>>> {
        let (field, length) = (self.field, self.coordinates[0].len());
        let mut one = vec![field.zero(); length];
        one[0] = field.one();
        let mut known = FxHashMap::from_iter([(Monomial::ONE, one)]);
        let mut entry = |f: &Polynomial, least: i64| {
            let mut sum = vec![field.zero(); length];
            for term in f.terms() {
                self.budget.check()?;
                let shift = (weight(term, self.weights) - least) as usize;
                if shift < length {
                    self.learn(&term.monomial, &mut known);
                    let value = &known[&term.monomial][..length - shift];
                    field.add_multiple(&mut sum[shift..], &field.integer(&term.coefficient), value);
                }
            }
            Ok(sum)
        };
        let mut values = Vec::new();
        for vector in vectors {
            let least = least_weight(vector, self.weights);
            values.push(vector.iter().map(|f| entry(f, least)).collect::<Result<_>>()?);
        }
        Ok(values)
    }

    /// Adds the value of `monomial` at the u_i to those that are `known`, which include 1.
    fn learn(&self, monomial: &Monomial, known: &mut FxHashMap<Monomial, Series<F>>) {
        let (mut lower, mut missing) = (monomial.clone(), Vec::new());
        while !known.contains_key(&lower) {
            let (variable, _) = lower.powers().next().expect("1 is known");
            lower = lower.over(&Monomial::power(variable, 1));
            missing.push(variable);
        }
        for variable in missing.into_iter().rev() {
            let mut value = vec![self.field.zero(); self.coordinates[variable].len()];
            add_product(self.field, &mut value, &self.coordinates[variable], &known[&lower]);
            lower = lower.times(&Monomial::power(variable, 1));
            known.insert(lower.clone(), value);
        }
    }
}
