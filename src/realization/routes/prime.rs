//! Decides realizability in characteristic p: a short search over small fields may find a matrix, and
//! otherwise a block has a point if a germ is found, and exactly if it has a chart. A matrix is then looked for
//! in growing fields.

use super::{finite, lifting, series};
use crate::algebra::polynomial::finite::finite_field;
use crate::algebra::polynomial::{Domain, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::realization::blocks::{Block, Decomposition};
use crate::realization::chart::Chart;
use crate::realization::points::Points;
use crate::realization::search::Outcome;
use crate::realization::strata::{Found, Strata, first_charts};
use crate::realization::thresholds::{
    LIFTING_FUEL, LIFTING_ORDER, MATRIX_FUEL, SAMPLES_PER_EXTENSION, WITNESS_FUEL, WITNESS_ORDER,
};
use crate::realization::{Existence, Realization, Want};

pub fn decide<'a>(parts: &'a Decomposition, prime: u64, want: Want, budget: &'a Budget) -> Result<Existence> {
    let ring = Ring::new(Domain::Prime(prime), budget);
    let (fuel, searched) = match want {
        _ if parts.blocks.iter().filter_map(Block::plan).any(lifting::is_promising) => {
            (LIFTING_FUEL, prime.max(LIFTING_ORDER))
        }
        Want::Always => (MATRIX_FUEL, prime),
        Want::IfCheap => (WITNESS_FUEL, prime),
        Want::Nothing => (0, 0),
    };
    if let Some(realization) = first_matrix(parts, &[], prime, searched, fuel, budget)? {
        return Ok(Existence::Realizable(Some(realization)));
    }
    let shortcut = |strata: &mut Strata| Ok(want != Want::Always && series::finds_point(strata)?);
    let charts = match first_charts(parts, ring, shortcut)? {
        Found::Nothing => return Ok(Existence::Unrealizable(None)),
        Found::Proof => return Ok(Existence::Realizable(None)),
        Found::Charts(charts) => charts,
    };
    let is_cheap = charts.iter().flatten().all(|(chart, _)| chart.equations.len() <= 1);
    if want == Want::Nothing || want == Want::IfCheap && !is_cheap {
        return Ok(Existence::Realizable(None));
    }
    let solvable = |(block, chart): (&'a Block, Option<(Chart, _)>)| {
        block.plan().zip(chart).map(|(plan, (chart, _))| Points::new(&plan.frame, chart, ring)).transpose()
    };
    let charts = parts.blocks.iter().zip(charts).map(solvable).collect::<Result<Vec<_>>>()?;
    let largest = if want == Want::Always { u64::MAX } else { prime.max(WITNESS_ORDER) };
    Ok(Existence::Realizable(first_matrix(parts, &charts, prime, largest, fuel, budget)?))
}

/// A matrix over the first field up to the order `largest` in which each block has a point that a search with
/// this `fuel` finds, or a few samples of its chart, if it has one. `None` proves nothing.
fn first_matrix(
    parts: &Decomposition,
    charts: &[Option<Points>],
    prime: u64,
    largest: u64,
    fuel: u64,
    budget: &Budget,
) -> Result<Option<Realization>> {
    let orders = std::iter::successors(Some(prime), |order| order.checked_mul(prime));
    for order in orders.take_while(|&order| order <= largest) {
        let field = finite_field(order, budget)?;
        let point = |(at, block): (usize, &Block)| match (
            finite::try_point(block, &field, fuel, budget)?,
            charts.get(at),
        ) {
            (Outcome::Settled(point), _) => Ok(point),
            (Outcome::OutOfFuel, Some(Some(chart))) => chart.sample(&field, SAMPLES_PER_EXTENSION),
            (Outcome::OutOfFuel, _) => Ok(None),
        };
        if let Some(points) =
            parts.blocks.iter().enumerate().map(point).collect::<Result<Option<Vec<_>>>>()?
        {
            return finite::glue(parts, &field, points, budget).map(Some);
        }
    }
    Ok(None)
}
