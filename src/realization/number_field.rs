//! Explicit points in characteristic 0, over Q or a number field.

use super::blocks::{Block, Decomposition, Shape};
use super::chart::Chart;
use super::minors::{Frame, Integers};
use super::{Columns, Realization, Want};
use crate::algebra::field::{NumberField, Rationals};
use crate::algebra::groebner::is_unit_ideal;
use crate::algebra::polynomial::real_roots::{largest_real_root, real_roots};
use crate::algebra::polynomial::{Polynomial, Ring};
use crate::algebra::{Integer, Rational};
use crate::budget::Budget;
use crate::error::{Error, Result};

/// Columns whose entries are integer polynomials in the variable 0, a root of `modulus`.
pub struct AlgebraicPoint {
    /// Monic and irreducible. The variable itself for a rational point.
    pub modulus: Polynomial,
    pub columns: Columns<Polynomial>,
}

impl AlgebraicPoint {
    fn rational(columns: Columns<Polynomial>) -> AlgebraicPoint {
        AlgebraicPoint { modulus: Polynomial::variable(0), columns }
    }

    /// A point of a regular or uniform block.
    pub fn by_theorem(block: &Block, ring: Ring) -> Result<AlgebraicPoint> {
        let (rank, size) = (block.matroid.rank(), block.matroid.size());
        let digits =
            if let Shape::Uniform = block.shape { (rank as u128) * u128::from(size.ilog2() + 1) } else { 0 };
        ring.budget.afford(
            rank as u128 * size as u128 * (size_of::<Polynomial>() as u128 + digits / 2),
            "the matrix",
        )?;
        // Pascal's matrix of the binomials C(i + j, i) is totally positive.
        let (mut pascal, mut columns) = (vec![Integer::ONE; rank], Vec::new());
        for j in 0..size - rank {
            ring.budget.check()?;
            if let Shape::Regular(signs) = &block.shape {
                columns.push(signs[j].iter().map(|&sign| ring.constant(sign)).collect());
            } else {
                columns.push(pascal.iter().map(|entry| ring.constant(entry.clone())).collect());
                (1..rank).for_each(|i| pascal[i] = &pascal[i] + &pascal[i - 1]);
            }
        }
        Ok(AlgebraicPoint::rational(columns))
    }

    /// A checked point of a non-empty chart, of as low a degree as a few tries give.
    pub fn on_chart(frame: &Frame, chart: &Chart, want: Want, ring: Ring) -> Result<AlgebraicPoint> {
        // The free parameters are integers. Large ones succeed at once, and small ones read better.
        let height = if want == Want::Always { 1 } else { frame.minor_count().min(1 << 40) as i64 };
        let variables = chart.variables.to_vec();
        let free = ring.independent_variables(&chart.equations, &variables)?;
        let bound: Vec<usize> = variables.into_iter().filter(|variable| !free.contains(variable)).collect();
        let has_choice =
            chart.equations.iter().any(|f| free.iter().any(|&variable| f.degree_in(variable) > 0));
        let (mut rng, mut best) = (fastrand::Rng::with_seed(0), None::<AlgebraicPoint>);
        for attempt in 0_i64.. {
            if let Some(point) =
                best.take_if(|point| point.modulus.degree() == 1 || !has_choice || attempt >= 60)
            {
                return Ok(point);
            }
            let reach = height + attempt / 4 + (1 << (attempt / 12).min(40));
            let values: Vec<(usize, Integer)> =
                free.iter().map(|&variable| (variable, rng.i64(-reach..=reach).into())).collect();
            let fibre = ring.groebner(chart.equations.iter().map(|f| ring.assign(f, &values)))?;
            if is_unit_ideal(&fibre) || !ring.independent_variables(&fibre, &bound)?.is_empty() {
                continue;
            }
            let columns = chart
                .columns
                .iter()
                .map(|column| column.iter().map(|entry| ring.assign(entry, &values)).collect());
            let point = AlgebraicPoint::solve(fibre, &bound, columns.collect(), ring)?;
            if best.as_ref().is_none_or(|best| point.modulus.degree() < best.modulus.degree())
                && point.realizes(frame, ring)?
            {
                best = Some(point);
            }
        }
        unreachable!("a dense set of integer points gives realizations")
    }

    /// The columns of several points, one after the other, over a common field. If `is_real`, each modulus
    /// has a real root, and so will the common one.
    pub fn join(mut points: Vec<AlgebraicPoint>, is_real: bool, ring: Ring) -> Result<AlgebraicPoint> {
        if points.len() == 1 {
            return Ok(points.remove(0));
        }
        let (mut moduli, mut columns) = (Vec::new(), Vec::new());
        for point in points {
            if point.modulus.degree() == 1 {
                columns.extend(point.columns);
                continue;
            }
            let own = Polynomial::variable(moduli.len());
            let rename = |f: &Polynomial| ring.substitute(f, 0, (&own, &Polynomial::one()), f.degree());
            for column in &point.columns {
                columns.push(column.iter().map(rename).collect::<Result<_>>()?);
            }
            moduli.push(rename(&point.modulus)?);
        }
        let variables: Vec<usize> = (0..moduli.len()).collect();
        let mut ideal = ring.groebner(moduli)?;
        if is_real && variables.len() > 1 {
            for prime in ring.minimal_primes(&ideal, &variables, &[])? {
                if has_real_root(&prime.model, ring.budget)? {
                    ideal = prime.basis;
                    break;
                }
            }
        }
        AlgebraicPoint::solve(ideal, &variables, columns, ring)
    }

    /// The matrix of the whole matroid from the joined point of its blocks, at a real root if `is_real`.
    pub fn glue(self, parts: &Decomposition, is_real: bool, budget: &Budget) -> Result<Realization> {
        let (matrix, _) =
            parts.glue(parts.share_out(self.columns), Polynomial::zero(), Polynomial::one(), budget)?;
        if self.modulus.degree() == 1 {
            return Ok(Realization::Rational(matrix.map(Polynomial::constant_term)));
        }
        let root = || {
            let root = largest_real_root(&self.modulus.specialize(&Rationals, &[], 0), budget)?;
            root.ok_or_else(|| Error::Internal("the field of a real point has no real root".into()))
        };
        Ok(Realization::Algebraic {
            modulus: self.modulus.dense_coefficients(0),
            interval: is_real.then(root).transpose()?,
            matrix: matrix.map(|entry| entry.specialize(&Rationals, &[], 0)),
        })
    }

    /// The columns at one zero of a proper zero-dimensional ideal in `variables`.
    ///
    /// A linear form t is given a root of an irreducible factor of its minimal polynomial as its value,
    /// until every variable is a polynomial in t. Taking the variables themselves first makes the ideal
    /// radical (Seidenberg), and then almost every form will do.
    pub fn solve(
        mut ideal: Vec<Polynomial>,
        variables: &[usize],
        mut columns: Columns<Polynomial>,
        ring: Ring,
    ) -> Result<AlgebraicPoint> {
        let Some(t) = variables.iter().max().map(|last| last + 1) else {
            return Ok(AlgebraicPoint::rational(without_content(columns, ring)?));
        };
        let (mut rng, mut attempt) = (fastrand::Rng::with_seed(0), 0);
        let (modulus, solved) = loop {
            let mut weight = |at: usize| {
                if attempt < variables.len() { i64::from(at == attempt) } else { rng.i64(1..=attempt as i64) }
            };
            let terms =
                variables.iter().enumerate().map(|(at, &v)| ring.dense(v, [0.into(), weight(at).into()]));
            let definition = terms.fold(Polynomial::variable(t), |sum, term| ring.sub(sum, &term));
            let keeping = |generators: &[Polynomial], kept: Option<usize>| {
                let mut others = variables.iter().filter(|&&variable| Some(variable) != kept);
                others.try_fold(generators.to_vec(), |generators, &variable| {
                    ring.eliminate(&generators, variable)
                })
            };
            ideal.push(definition);
            let modulus = ring.irreducible_factors(&keeping(&ideal, None)?[0])?.remove(0);
            ideal.push(modulus.clone());
            let mut solved = Vec::new();
            for &variable in variables {
                let (pair, order) = (keeping(&ideal, Some(variable))?, ring.eliminating(variable));
                let basis = order.groebner(pair.iter().map(|f| order.adopt(f)))?;
                solved.extend(
                    basis
                        .iter()
                        .find(|f| f.degree_in(variable) == 1)
                        .map(|f| (variable, ring.adopt(f).coefficients_in(variable))),
                );
            }
            if solved.len() == variables.len() {
                break (modulus, solved);
            }
            (ideal, attempt) = (ring.eliminate(&ideal, t)?, attempt + 1);
        };
        // The leading coefficient times t is an algebraic integer.
        let (root, lead) = (Polynomial::variable(0), ring.constant(modulus.lead().coefficient.clone()));
        for column in &mut columns {
            for (variable, coefficients) in &solved {
                *column = ring.substitute_vector(
                    column,
                    *variable,
                    (&ring.neg(coefficients[0].clone()), &coefficients[1]),
                )?;
                *column = ring.reduce_vector(column, std::slice::from_ref(&modulus))?;
            }
            *column = ring.substitute_vector(column, t, (&root, &lead))?;
        }
        let modulus = ring.primitive(ring.substitute(&modulus, t, (&root, &lead), modulus.degree())?);
        Ok(AlgebraicPoint { modulus, columns: without_content(columns, ring)? })
    }

    pub fn realizes(&self, frame: &Frame, ring: Ring) -> Result<bool> {
        if self.modulus.degree() == 1 {
            let columns: Columns<_> = self
                .columns
                .iter()
                .map(|column| column.iter().map(Polynomial::constant_term).collect())
                .collect();
            return frame.is_realized_by(&Integers, &columns, ring.budget);
        }
        let dense = |f: &Polynomial| -> Vec<Rational> { f.specialize(&Rationals, &[], 0) };
        let columns: Columns<_> =
            self.columns.iter().map(|column| column.iter().map(dense).collect()).collect();
        frame.is_realized_by(&NumberField::new(Rationals, dense(&self.modulus)), &columns, ring.budget)
    }
}

/// Whether an irreducible polynomial in one variable has a real root.
pub fn has_real_root(f: &Polynomial, budget: &Budget) -> Result<bool> {
    let variable = f.only_variable().expect("one variable");
    Ok(f.degree() % 2 == 1 || !real_roots(&f.specialize(&Rationals, &[], variable), budget)?.is_empty())
}

/// Each column divided by the gcd of its coefficients.
pub fn without_content(mut columns: Columns<Polynomial>, ring: Ring) -> Result<Columns<Polynomial>> {
    for column in &mut columns {
        ring.budget.check()?;
        let content = column.iter().fold(Integer::ZERO, |content, entry| content.gcd(&entry.content()));
        if content > Integer::ONE {
            let content = ring.constant(content);
            *column =
                column.iter().map(|entry| ring.divide_exactly(entry, &content)).collect::<Result<_>>()?;
        }
    }
    Ok(columns)
}
