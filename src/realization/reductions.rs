//! The primes modulo which a chart of characteristic 0 may lose all its points.

use std::collections::BTreeSet;

use super::chart::Chart;
use super::minors::Frame;
use super::number_field::{AlgebraicPoint, without_content};
use super::plan::Plan;
use super::routes::series;
use super::thresholds::RESULTANT_DEGREE;
use crate::algebra::Integer;
use crate::algebra::groebner::variables_of;
use crate::algebra::polynomial::{Polynomial, Ring};
use crate::error::Result;

/// Non-zero integers such that a chart of characteristic 0 keeps a point modulo every prime that divides none.
pub fn bad_reductions(plan: &Plan, mut chart: Chart, ring: Ring) -> Result<BTreeSet<Integer>> {
    chart.columns.truncate(plan.essential_steps());
    let variables = variables_of(&[&chart.columns.concat()[..], &chart.equations].concat());
    let is_low = |f: &Polynomial| f.degrees().powers().any(|power| power.1 <= RESULTANT_DEGREE);
    if chart.equations.len() <= 1 && chart.equations.iter().all(is_low) {
        return by_resultants(plan, &chart, ring);
    }
    let rationals = ring.over_fractions();
    if rationals.independent_variables(&chart.equations, &variables)?.is_empty() {
        let columns = chart.columns.iter().map(|column| column.to_vec()).collect();
        let point = AlgebraicPoint::solve(chart.equations, &variables, columns, rationals)?;
        return by_product(&plan.frame, &point, ring);
    }
    match series::bad_reductions(&plan.frame, &chart, ring)? {
        Some(suspects) => Ok(suspects),
        None if chart.equations.len() == 1 => by_resultants(plan, &chart, ring),
        None => by_strong_bases(plan, chart, ring),
    }
}

/// [`bad_reductions`] for a point over a number field with the monic modulus f.
///
/// A prime is bad only if each root of f modulo it is a root of the product P of the minors of the bases. Then
/// f divides f'·P modulo the prime, so the prime divides the content of the remainder. That is far smaller than
/// the norm of P, which has every prime at which just one root fails.
fn by_product(frame: &Frame, point: &AlgebraicPoint, ring: Ring) -> Result<BTreeSet<Integer>> {
    let (modulus, rationals) = (std::slice::from_ref(&point.modulus), ring.over_fractions());
    let times = |f: &Polynomial, g: &Polynomial| ring.reduce(ring.mul(f, g)?, modulus);
    let derivative = ring.derivative(&point.modulus, 0);
    // A column is shortest when it is scaled to have f' as an entry (Kronecker).
    let mut columns = Vec::new();
    for column in &point.columns {
        let entry = column.iter().filter(|f| !f.is_zero()).min_by_key(|f| f.complexity()).expect("no loop");
        let scale = times(&rationals.inverse_modulo(entry, &point.modulus)?.0, &derivative)?;
        columns.push(column.iter().map(|f| times(f, &scale)).collect::<Result<Vec<_>>>()?);
    }
    let mut factors = vec![derivative];
    for minor in frame.basis_minors(ring, &without_content(columns, ring)?, 0)? {
        factors.push(ring.reduce(minor, modulus)?);
    }
    let mut suspects = BTreeSet::new();
    loop {
        for factor in &mut factors {
            let mut coefficients = factor.terms().iter().map(|term| &term.coefficient);
            let content =
                coefficients.try_fold(Integer::ZERO, |gcd, next| gcd.gcd_within(next, ring.budget))?;
            *factor = ring.normalize(ring.divide_exactly(factor, &ring.constant(content.clone()))?);
            suspects.insert(content);
        }
        if factors.len() == 1 {
            return Ok(suspects);
        }
        let products = factors.chunks(2).map(|pair| ring.reduce(ring.product(pair)?, modulus));
        factors = products.collect::<Result<_>>()?;
    }
}

/// [`bad_reductions`] for any chart.
///
/// Away from the leading coefficients of a strong basis, an ideal keeps its dimension. So each minor,
/// which is no zero divisor in characteristic 0, still cuts out less than the whole.
fn by_strong_bases(plan: &Plan, chart: Chart, ring: Ring) -> Result<BTreeSet<Integer>> {
    let basis = ring.groebner(chart.equations)?;
    let leads = |basis: &[Polynomial]| basis.iter().map(|f| f.lead().coefficient.clone()).collect::<Vec<_>>();
    let (mut suspects, mut factors) = (BTreeSet::from_iter(leads(&basis)), BTreeSet::new());
    for minor in plan.frame.basis_minors(ring, &chart.columns, 0)? {
        suspects.insert(minor.content());
        factors.extend(ring.irreducible_factors(&minor)?);
    }
    for factor in factors {
        suspects.extend(leads(&ring.extend_basis(&basis, [factor])?));
    }
    Ok(suspects)
}

/// [`bad_reductions`] for at most one equation f, without expanding the minors in all variables.
///
/// Give integer values to all variables but one of f, or to all if there is no f. A prime that divides
/// neither the leading coefficient of f nor the resultant of f and a minor leaves the two coprime.
/// Any values will do, so each minor gets the gcd over several choices.
fn by_resultants(plan: &Plan, chart: &Chart, ring: Ring) -> Result<BTreeSet<Integer>> {
    let main = chart.equations.first().and_then(|f| f.degrees().powers().min_by_key(|power| power.1));
    let others: Vec<usize> =
        chart.variables.iter().filter(|&variable| main.is_none_or(|main| main.0 != variable)).collect();
    let (mut rng, mut gcds, mut rounds) = (fastrand::Rng::with_seed(0), Vec::<Integer>::new(), 0);
    while rounds < if others.is_empty() { 1 } else { 6 } || gcds.iter().any(Integer::is_zero) {
        let reach = 30 << rounds.min(40);
        let values: Vec<(usize, Integer)> =
            others.iter().map(|&variable| (variable, rng.i64(-reach..=reach).into())).collect();
        let assign = |list: &[Polynomial]| list.iter().map(|f| ring.assign(f, &values)).collect::<Vec<_>>();
        let (equations, columns) =
            (assign(&chart.equations), chart.columns.iter().map(|column| assign(column)).collect::<Vec<_>>());
        if equations.first().map(Polynomial::degree) != main.map(|main| main.1) {
            continue;
        }
        let lead = equations.first().map_or(Integer::ONE, |f| f.lead().coefficient.clone());
        let mut at = 0;
        plan.frame.walk(&ring, &columns, 0, ring.budget, |minor, value| {
            if plan.frame.is_basis(minor, ring.budget)? {
                gcds.resize(gcds.len().max(at + 1), Integer::ZERO);
                if !gcds[at].is_one() {
                    let norm = match main {
                        Some((variable, _)) if !value.is_zero() => {
                            ring.resultant(&equations[0], value, variable)?
                        }
                        _ => value.clone(),
                    };
                    gcds[at] = gcds[at].gcd(&(norm.constant_term() * &lead));
                }
                at += 1;
            }
            Ok(true)
        })?;
        rounds += 1;
    }
    Ok(gcds.into_iter().collect())
}
