//! Decides realizability in characteristic 0: a block has a point if one modulo a prime lifts or a germ is
//! found, and otherwise exactly if it has a chart.

use super::{lifting, series};
use crate::algebra::polynomial::{Domain, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::realization::blocks::Decomposition;
use crate::realization::number_field::AlgebraicPoint;
use crate::realization::strata::{Found, Strata, first_charts};
use crate::realization::thresholds::FURTHER_CHART_STEPS;
use crate::realization::{Existence, Want};

pub fn decide(parts: &Decomposition, want: Want, budget: &Budget) -> Result<Existence> {
    let ring = Ring::new(Domain::Rationals, budget);
    let shortcut = |strata: &mut Strata| {
        Ok(want != Want::Always && (lifting::proves(strata.plan, budget)? || series::finds_point(strata)?))
    };
    let charts = match first_charts(parts, ring, shortcut)? {
        Found::Nothing => return Ok(Existence::Unrealizable(None)),
        Found::Proof => return Ok(Existence::Realizable(None)),
        Found::Charts(charts) => charts,
    };
    let is_cheap = charts.iter().flatten().all(|(chart, _)| chart.equations.is_empty());
    if want == Want::Nothing || want == Want::IfCheap && !is_cheap {
        return Ok(Existence::Realizable(None));
    }
    let mut points = Vec::new();
    for (block, chart) in parts.blocks.iter().zip(charts) {
        let (Some(plan), Some((chart, mut strata))) = (block.plan(), chart) else {
            points.push(AlgebraicPoint::by_theorem(block, ring)?);
            continue;
        };
        let mut best = AlgebraicPoint::on_chart(&plan.frame, &chart, want, ring)?;
        while best.modulus.degree() > 1
            && let Some(chart) = strata.next_chart_within(FURTHER_CHART_STEPS)?
        {
            let other = AlgebraicPoint::on_chart(&plan.frame, &chart, want, ring)?;
            best = std::cmp::min_by_key(best, other, |point| point.modulus.degree());
        }
        points.push(best);
    }
    Ok(Existence::Realizable(Some(AlgebraicPoint::join(points, false, ring)?.glue(parts, false, budget)?)))
}
