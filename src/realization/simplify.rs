//! Presents the whole scheme of a block in one chart. A variable is eliminated only where its coefficient is
//! a unit, and only units are divided out of an equation, so multiplicities and crossings stay.

use std::collections::BTreeSet;

use super::chart::{Chart, Linear};
use super::plan::Plan;
use super::strata::Strata;
use super::thresholds::TANGLED_TERMS;
use crate::algebra::factor;
use crate::algebra::groebner::is_unit_ideal;
use crate::algebra::polynomial::{Domain, FactorBase, Polynomial, Ring};
use crate::error::{Error, Result};

pub fn lost_point() -> Error {
    Error::Internal("the space of a realizable matroid came out empty".into())
}

/// The distinct irreducible factors of non-zero polynomials, and over Z also their primes, but for the `known`.
pub fn prime_factors(units: &[Polynomial], known: &[Polynomial], ring: Ring) -> Result<Vec<Polynomial>> {
    if units.iter().any(Polynomial::is_zero) {
        return Err(lost_point());
    }
    let (mut base, mut factors) = (FactorBase::new(known, ring), BTreeSet::new());
    let mut simplest_first: Vec<&Polynomial> = units.iter().collect();
    simplest_first.sort_by_cached_key(|unit| unit.complexity());
    for unit in simplest_first {
        factors.extend(base.absorb(unit)?);
    }
    for unit in units.iter().filter(|_| ring.domain == Domain::Integers) {
        let primes = factor(&unit.content(), ring.budget)?.into_iter().map(|(prime, _)| ring.constant(prime));
        factors.extend(primes.filter(|prime| !known.contains(prime)));
    }
    Ok(factors.into_iter().collect())
}

/// Replaces the inequations from `start` on by their factors.
fn factor_from(chart: &mut Chart, start: usize, ring: Ring) -> Result<()> {
    let units = chart.inequations.split_off(start);
    let factors = prime_factors(&units, &chart.inequations, ring)?;
    chart.inequations.extend(factors);
    Ok(())
}

pub fn without_units(mut f: Polynomial, units: &[Polynomial], ring: Ring) -> Result<Polynomial> {
    for unit in units {
        ring.budget.check()?;
        while let Some(quotient) = ring.divide(&f, unit)? {
            f = quotient;
        }
    }
    Ok(ring.normalize(f))
}

/// The simplified chart of a realizable block, after so many `steps` of its plan.
pub fn construct(plan: &Plan, steps: usize, ring: Ring) -> Result<Chart> {
    let mut chart = Chart::default();
    for done in 0..steps {
        ring.budget.progress("placing elements", done as u64, steps as u64);
        let known = chart.inequations.len();
        let fresh = chart.place(plan, ring)?;
        chart.inequations.extend(fresh.iter().map(Polynomial::variable));
        factor_from(&mut chart, known, ring)?;
        while eliminate(&mut chart, |_, _| Ok(false), ring)? {}
        let known = chart.inequations.len();
        let minors = plan.frame.basis_minors(ring, &chart.columns, done)?.into_iter();
        let reduced = minors.map(|minor| Ok(ring.normalize(ring.reduce(minor, &chart.equations)?)));
        chart.inequations.extend(reduced.collect::<Result<BTreeSet<_>>>()?);
        factor_from(&mut chart, known, ring)?;
        settle(&mut chart, (done + 1 >= plan.essential_steps()).then_some(plan), ring)?;
    }
    Ok(chart)
}

/// Eliminates one variable that an equation gives with a unit coefficient, and says whether there was one.
/// A unit is a product of inequations and of a polynomial that passes `is_unit`.
fn eliminate(
    chart: &mut Chart,
    is_unit: impl Fn(&Chart, Polynomial) -> Result<bool>,
    ring: Ring,
) -> Result<bool> {
    for at in 0..chart.pending.len() {
        chart.pending[at] = without_units(std::mem::take(&mut chart.pending[at]), &chart.inequations, ring)?;
    }
    let equations = chart.pending.iter().chain(&chart.equations);
    let mut readings: Vec<Linear> = equations.flat_map(|f| Linear::readings(f, &chart.variables)).collect();
    readings.sort_by_cached_key(|linear| linear.cost(chart));
    for linear in readings {
        let rest = without_units(linear.coefficient.clone(), &chart.inequations, ring)?;
        if rest.is_one() || is_unit(chart, rest)? {
            let known;
            (*chart, known) = chart.solve(&linear, ring)?;
            factor_from(chart, known, ring)?;
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether `f` has no zero on `chart`, by saturation.
pub fn is_unit_by_saturation(chart: &Chart, f: Polynomial, ring: Ring) -> Result<bool> {
    Ok(is_unit_ideal(&ring.saturate_all(ring.extend_basis(&chart.equations, [f])?, &chart.inequations)?))
}

/// Whether `f` has no zero on a `chart` with all equations of `plan`, by case distinctions.
pub fn is_unit_by_cases(chart: &Chart, f: &Polynomial, plan: &Plan, ring: Ring) -> Result<bool> {
    let image = |list: &[Polynomial]| list.iter().map(|f| ring.adopt(f)).collect::<Vec<_>>();
    let zeros = Chart {
        columns: chart.columns.iter().map(|column| image(column).into()).collect(),
        variables: chart.variables.clone(),
        pending: image(&[std::slice::from_ref(f), &chart.equations].concat()),
        inequations: image(&chart.inequations),
        ..Chart::default()
    };
    if zeros.inequations.iter().any(Polynomial::is_zero) {
        return Ok(true);
    }
    let mut strata = Strata::within(plan, zeros, ring);
    if strata.next_chart()?.is_some() {
        return Ok(false);
    }
    let mut primes = BTreeSet::new();
    for integer in &strata.inverted {
        primes.extend(factor(integer, ring.budget)?.into_iter().map(|(prime, _)| prime));
    }
    for prime in primes {
        let Some(prime) = prime.to_u64() else { return is_unit_by_saturation(chart, f.clone(), ring) };
        if !is_unit_by_cases(chart, f, plan, Ring::new(Domain::Prime(prime), ring.budget))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Eliminates and saturates in turn until neither changes anything, and reduces the rest of the chart. A `plan`
/// may be given if the chart has all its equations.
pub fn settle(chart: &mut Chart, plan: Option<&Plan>, ring: Ring) -> Result<()> {
    let plainly = |_: &Chart, _| Ok(false);
    let exactly = |chart: &Chart, f| match (plan, &chart.equations[..]) {
        (Some(plan), [only]) if only.terms().len() > TANGLED_TERMS => is_unit_by_cases(chart, &f, plan, ring),
        _ => is_unit_by_saturation(chart, f, ring),
    };
    loop {
        while eliminate(chart, plainly, ring)? {}
        let basis = ring.groebner(chart.equations.drain(..).chain(chart.pending.drain(..)))?;
        if basis.is_empty() {
            return Ok(());
        }
        chart.equations = ring.saturate_all(basis, &chart.inequations)?;
        if is_unit_ideal(&chart.equations) {
            return Err(lost_point());
        }
        if !eliminate(chart, plainly, ring)? && !eliminate(chart, exactly, ring)? {
            break;
        }
    }
    let (basis, mut known) = (chart.equations.clone(), Vec::new());
    let mut changed = Vec::new();
    for inequation in std::mem::take(&mut chart.inequations) {
        let reduced = ring.reduce(inequation.clone(), &basis)?;
        if reduced == inequation { known.push(inequation) } else { changed.push(reduced) }
    }
    let start = known.len();
    chart.inequations = [known, changed].concat();
    chart.reduce_columns(&basis, ring)?;
    factor_from(chart, start, ring)
}
