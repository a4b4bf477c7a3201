//! The characteristics in which a matroid is realizable.
//!
//! One computation over Z settles characteristic 0, and with it every prime but the divisors of finitely
//! many integers that it names. Each of those primes is then decided on its own.

use std::collections::BTreeSet;

use super::blocks::{Decomposition, is_network};
use super::chart::Chart;
use super::exists::{Screened, screen};
use super::plan::Plan;
use super::points::Points;
use super::reductions::bad_reductions;
use super::routes::presented::FiniteMatrix;
use super::routes::series;
use super::strata::Strata;
use super::thresholds::{
    EASILY_FACTORED_BITS, FURTHER_PLANS, HASTY_ORDERS, SAMPLES_PER_EXTENSION, THOROUGH_ORDERS,
};
use super::{Fields, Want};
use crate::algebra::polynomial::finite::sample_field;
use crate::algebra::polynomial::{Domain, Polynomial, Ring};
use crate::algebra::{Integer, factor};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::SharedMatroid;

/// A cofinite set of characteristics with 0, or a finite one without. By Rado and Vámos there is no other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Characteristics {
    pub zero: bool,
    /// The primes that differ from 0, ascending.
    pub primes: Vec<u64>,
}

impl Characteristics {
    pub fn contains(&self, prime: u64) -> bool {
        self.zero != self.primes.contains(&prime)
    }

    fn intersection(&self, other: &Characteristics) -> Characteristics {
        let zero = self.zero && other.zero;
        let named: BTreeSet<u64> = self.primes.iter().chain(&other.primes).copied().collect();
        Characteristics {
            zero,
            primes: named.into_iter().filter(|&p| (self.contains(p) && other.contains(p)) != zero).collect(),
        }
    }
}

const ALL: Characteristics = Characteristics { zero: true, primes: vec![] };
const NONE: Characteristics = Characteristics { zero: false, primes: vec![] };

pub fn characteristics(matroid: &SharedMatroid, budget: &Budget) -> Result<Characteristics> {
    if is_network(&**matroid) {
        return Ok(ALL);
    }
    if let Some(given) = FiniteMatrix::of(matroid, budget)?.filter(|given| given.needs_field) {
        return Ok(Characteristics { zero: false, primes: vec![given.field.prime()] });
    }
    match screen(matroid, Fields::Any, Want::Nothing, HASTY_ORDERS, budget)? {
        Screened::Answered(_) => Ok(NONE),
        Screened::Open(parts) => of_blocks(&parts, budget),
    }
}

pub(super) fn of_blocks(parts: &Decomposition, budget: &Budget) -> Result<Characteristics> {
    let mut common = ALL;
    for plan in parts.blocks.iter().filter_map(|block| block.plan()) {
        if common != NONE {
            common = common.intersection(&of_plan(plan, budget)?);
        }
    }
    Ok(common)
}

fn of_plan(plan: &Plan, budget: &Budget) -> Result<Characteristics> {
    let (chart, mut suspects) = in_zero_with_suspects(plan, budget)?;
    let zero = chart.is_some();
    // A prime that differs from 0 divides a suspect of every plan, and a gcd is far cheaper than factoring.
    for seed in 1..=FURTHER_PLANS {
        if !plan.frame.is_sparse() && suspects.iter().any(|suspect| suspect.bits() > EASILY_FACTORED_BITS) {
            let other = Plan::seeded(&plan.frame.matroid, None, THOROUGH_ORDERS, seed, budget)?;
            let (_, others) = in_zero_with_suspects(&other, budget)?;
            let pairs = suspects.iter().flat_map(|a| others.iter().map(move |b| a.gcd_within(b, budget)));
            suspects = pairs.collect::<Result<_>>()?;
        }
    }
    let mut candidates = BTreeSet::new();
    for suspect in suspects {
        candidates.extend(factor(&suspect.abs(), budget)?.into_iter().map(|(prime, _)| prime));
    }
    let mut primes = Vec::new();
    for (done, candidate) in candidates.iter().enumerate() {
        budget.progress("deciding primes", done as u64, candidates.len() as u64);
        let too_large = || {
            Error::Unsupported(format!(
                "characteristic {candidate} needs a look of its own, and is not below 2^64"
            ))
        };
        let prime = candidate.to_u64().ok_or_else(too_large)?;
        if has_point(plan, chart.as_ref(), Ring::new(Domain::Prime(prime), budget))? != zero {
            primes.push(prime);
        }
    }
    Ok(Characteristics { zero, primes })
}

/// Whether `plan` has a point in the characteristic of `ring`. A `chart` of characteristic 0 may show one.
fn has_point(plan: &Plan, chart: Option<&Chart>, ring: Ring) -> Result<bool> {
    if let Some(chart) = chart.filter(|chart| chart.equations.len() <= 1 && chart.variables.len() > 1) {
        let equations: Vec<_> = chart.equations.iter().map(|f| ring.normalize(ring.adopt(f))).collect();
        if !equations.iter().any(Polynomial::is_constant) {
            let points = Points::new(&plan.frame, Chart { equations, ..chart.clone() }, ring)?;
            if points.sample(&sample_field(ring, 0)?, SAMPLES_PER_EXTENSION)?.is_some() {
                return Ok(true);
            }
        }
    }
    let mut strata = Strata::new(plan, ring);
    Ok(series::finds_point(&mut strata)? || strata.next_chart()?.is_some())
}

/// A chart with a point in characteristic 0, if there is one, and non-zero integers such that the answer is the
/// same for each prime that divides none.
fn in_zero_with_suspects(plan: &Plan, budget: &Budget) -> Result<(Option<Chart>, BTreeSet<Integer>)> {
    let ring = Ring::new(Domain::Integers, budget);
    let mut strata = Strata::new(plan, ring.over_fractions());
    if let Some(chart) = strata.outline()?
        && let Some(suspects) = series::bad_reductions(&plan.frame, &chart, ring)?
    {
        return Ok((Some(chart), suspects));
    }
    // Only a "no" rests on the integers that the walk divides by, and Q is faster.
    if let Some(chart) = strata.next_chart()? {
        return Ok((Some(chart.clone()), bad_reductions(plan, chart, ring)?));
    }
    let mut strata = Strata::new(plan, ring);
    match strata.next_chart()? {
        Some(_) => Err(Error::Internal("a space is empty over Q, but has a chart".into())),
        None => Ok((None, strata.inverted)),
    }
}
