//! Realizations over one finite field: by theorem, by search, or by solving the charts.

use super::blocks::{Block, Decomposition, Shape, is_network};
use super::plan::Plan;
use super::points::Points;
use super::presented::FiniteMatrix;
use super::search::{Outcome, Search};
use super::strata::Strata;
use super::{Columns, Existence, Fields, ingleton, large};
use crate::algebra::Integer;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::polynomial::{Domain, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::SharedMatroid;

/// The fuel of the search that comes before any algebra.
const FIRST_FUEL: u64 = 4000;
/// Up to this order the search is left to itself.
const TINY_FIELD: u64 = 5;
/// Up to this order it is faster than solving charts, once they have shown that there may be a point.
const SMALL_FIELD: u64 = 16;

/// The answer for a block that needs no search.
fn by_theorem(block: &Block, field: &FiniteField, budget: &Budget) -> Result<Outcome<Option<Columns<u64>>>> {
    let (size, rank, q) = (block.matroid.size() as u64, block.matroid.rank() as u64, field.order());
    let tabulate = |entry: &dyn Fn(u64, u64) -> u64| {
        budget.afford(8 * u128::from(size) * u128::from(rank), "the matrix")?;
        let column = |j| (0..rank).map(|i| budget.check().map(|()| entry(i, j))).collect();
        (0..size - rank).map(column).collect::<Result<_>>().map(Some)
    };
    Ok(Outcome::Settled(match &block.shape {
        Shape::Regular(signs) => tabulate(&|i, j| field.integer(&signs[j as usize][i as usize].into()))?,
        // An extended Cauchy matrix.
        Shape::Uniform if size - 1 <= q => {
            tabulate(&|i, j| if j == 0 { 1 } else { field.inv(&field.sub(&i, &(rank + j - 1))) })?
        }
        // A conic and its nucleus.
        Shape::Uniform if rank == 3 && field.prime() == 2 && size == q + 2 => {
            tabulate(&|i, j| field.pow(j + 1, i))?
        }
        // Longer MDS codes are ruled out by theorems of Bose, Bush and Ball, or by counting points.
        Shape::Uniform if rank == 3 || rank >= q || rank <= field.prime() || size >= q + rank => None,
        _ => return Ok(Outcome::OutOfFuel),
    }))
}

/// A realization of `block`, or `None` if there is none, by theorem or by a search with this much fuel.
pub fn try_point(
    block: &Block,
    field: &FiniteField,
    fuel: u64,
    budget: &Budget,
) -> Result<Outcome<Option<Columns<u64>>>> {
    match by_theorem(block, field, budget)? {
        // A short search cannot pay for the minors of a large uniform block.
        Outcome::OutOfFuel if fuel < u64::MAX && block.plan().is_none() && block.order.len() > 16 => {
            Ok(Outcome::OutOfFuel)
        }
        Outcome::OutOfFuel => {
            let fuel = fuel.saturating_add(block.order.len() as u64);
            block.with_plan(budget, |plan| Search::new(plan, field, budget)?.find(fuel))
        }
        settled => Ok(settled),
    }
}

/// The charts of `plan` in the characteristic of `field`, if they are likely to beat a search.
fn worthwhile_strata<'a>(
    plan: &'a Plan,
    field: &FiniteField,
    budget: &'a Budget,
) -> Option<(Strata<'a>, Ring<'a>)> {
    let ring = Ring::new(Domain::Prime(field.prime()), budget);
    (field.order() > TINY_FIELD && plan.essential_steps() > 0).then(|| (Strata::new(plan, ring), ring))
}

/// A realization of `block`, or `None` if there is none.
pub fn point(block: &Block, field: &FiniteField, budget: &Budget) -> Result<Option<Columns<u64>>> {
    if let Outcome::Settled(point) = try_point(block, field, FIRST_FUEL, budget)? {
        return Ok(point);
    }
    if let Some(plan) = block.plan()
        && let Some((mut strata, ring)) = worthwhile_strata(plan, field, budget)
    {
        loop {
            let Some(chart) = strata.next_chart()? else { return Ok(None) };
            let points = Points::new(&plan.frame, chart, ring)?;
            if let Some(point) = points.sample(field, 200)? {
                return Ok(Some(point));
            }
            if field.order() <= SMALL_FIELD {
                break;
            }
            if let Some(point) = points.exhaustive()?.find(field)? {
                return Ok(Some(point));
            }
        }
    }
    match try_point(block, field, u64::MAX, budget)? {
        Outcome::Settled(point) => Ok(point),
        Outcome::OutOfFuel => unreachable!("no search lasts for 2^64 steps"),
    }
}

/// The count for a block by search or by its charts.
fn count_by_plan(plan: &Plan, field: &FiniteField, budget: &Budget) -> Result<Integer> {
    let search = Search::new(plan, field, budget)?;
    if let Outcome::Settled(count) = search.count_within(FIRST_FUEL)? {
        return Ok(count);
    }
    let Some((mut strata, ring)) = worthwhile_strata(plan, field, budget) else { return search.count() };
    let mut total = Integer::ZERO;
    while let Some(chart) = strata.next_chart()? {
        if field.order() <= SMALL_FIELD {
            return search.count();
        }
        total += Points::new(&plan.frame, chart, ring)?.exhaustive()?.count(field)?;
    }
    Ok(total)
}

fn count_block(block: &Block, field: &FiniteField, budget: &Budget) -> Result<Integer> {
    match block.shape {
        Shape::Regular(_) => Ok(Integer::ONE),
        // Three points of the line are fixed, and each other is any that is still free.
        Shape::Uniform if block.matroid.rank() == 2 => {
            (2..block.matroid.size() as u64 - 1).try_fold(Integer::ONE, |count, taken| {
                budget.check().map(|()| count * Integer::from(field.order().saturating_sub(taken)))
            })
        }
        _ => block.with_plan(budget, |plan| count_by_plan(plan, field, budget)),
    }
}

/// The number of realizations over `field`, up to row operations and column scaling.
pub fn count(matroid: &SharedMatroid, field: &FiniteField, budget: &Budget) -> Result<Integer> {
    if is_network(&**matroid) {
        return Ok(Integer::ONE);
    }
    match FiniteMatrix::of(matroid, budget)? {
        Some(given) if given.needs_field && !given.embeds_in(field) => return Ok(Integer::ZERO),
        Some(given) if given.is_geometry => return Ok(given.field.degree().into()),
        // Binary matroids are uniquely realizable over every field, and ternary ones over GF(3).
        Some(given) if given.embeds_in(field) && (given.field.order() == 2 || field.order() == 3) => {
            return Ok(Integer::ONE);
        }
        _ => {}
    }
    match large::decide(matroid, Fields::Finite(field), false, budget)? {
        Some(Existence::Unrealizable(_)) => return Ok(Integer::ZERO),
        Some(Existence::Realizable(_)) if field.order() <= 3 => return Ok(Integer::ONE),
        _ => {}
    }
    let parts = Decomposition::new(matroid, None, Plan::THOROUGH, budget)?;
    if ingleton::violation(&parts, budget)?.is_some() {
        return Ok(Integer::ZERO);
    }
    // One block without a point spares the counts of all others.
    for block in &parts.blocks {
        if (parts.blocks.len() > 1 || block.plan().is_none())
            && let Outcome::Settled(None) = try_point(block, field, FIRST_FUEL, budget)?
        {
            return Ok(Integer::ZERO);
        }
    }
    parts.blocks.iter().map(|block| count_block(block, field, budget)).product()
}
