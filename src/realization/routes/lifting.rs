//! Proves realizability in characteristic 0 by a smooth point over a prime field.
//!
//! Where the equations of a plan have independent gradients, Hensel's lemma lifts a realization over
//! GF(p) to the p-adic integers. This settles sparse configurations whose equations are too large to expand.

use crate::algebra::field::{Field, FiniteField, row_reduce};
use crate::algebra::polynomial::{Domain, Ring};
use crate::algebra::{Integer, Matrix};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::bits;
use crate::realization::Columns;
use crate::realization::minors::Minor;
use crate::realization::plan::{Placement, Plan};
use crate::realization::search::{Outcome, Search};
use crate::realization::strata::Strata;
use crate::realization::thresholds::{
    LARGE_PRIME, LIFTING_COLUMNS, LIFTING_FUEL, LIFTING_PRIMES, SLICED_EQUATIONS, SLICES,
};

fn equations(plan: &Plan) -> impl Iterator<Item = &Minor> {
    plan.steps.iter().flat_map(|step| step.implied.iter().chain(&step.nonbases))
}

/// Whether a search is likely to beat the algebra: there are many elements, no more equations than
/// parameters, and some element has more equations than its own column can solve.
pub fn is_promising(plan: &Plan) -> bool {
    let parameters = plan.steps.iter().map(|step| step.scaled.len()).sum::<usize>();
    !plan.frame.is_sparse()
        && plan.steps.len() >= LIFTING_COLUMNS
        && plan.steps.iter().map(|step| step.nonbases.len()).sum::<usize>() <= parameters
        && plan.surplus() > 0
}

/// Whether `plan` is promising, and a point that lifts is found. False proves nothing.
pub fn proves(plan: &Plan, budget: &Budget) -> Result<bool> {
    Ok(is_promising(plan)
        && (slice_has_smooth_point(plan, budget)? || search_has_smooth_point(plan, budget)?))
}

/// Random values for all parameters but one for each surplus equation. That one is among the last `choices`
/// before the equation, since a later parameter has a lower degree in it.
fn random_slice(plan: &Plan, choices: usize, rng: &mut fastrand::Rng) -> Vec<Vec<Integer>> {
    let mut fixed = Vec::new();
    for (at, step) in plan.steps.iter().enumerate() {
        fixed.extend(std::iter::repeat_n(at, step.freedom()));
        for _ in 0..step.surplus().min(fixed.len()) {
            fixed.remove(rng.usize(fixed.len().saturating_sub(choices)..fixed.len()));
        }
    }
    let mut slice = vec![Vec::new(); plan.steps.len()];
    fixed.into_iter().for_each(|at| slice[at].push(rng.u64(1..LARGE_PRIME).into()));
    slice
}

/// Whether one of a few slices with finitely many points has one over a large prime field that lifts.
pub fn slice_has_smooth_point(plan: &Plan, budget: &Budget) -> Result<bool> {
    let (field, ring) =
        (FiniteField::prime_field(LARGE_PRIME), Ring::new(Domain::Prime(LARGE_PRIME), budget));
    let has_slices = plan.steps.iter().map(Placement::freedom).sum::<usize>() > plan.surplus();
    let mut rng = fastrand::Rng::with_seed(0);
    for attempt in 0..if has_slices && plan.surplus() <= SLICED_EQUATIONS { SLICES } else { 0 } {
        let slice = random_slice(plan, 1 + attempt / 2, &mut rng);
        let mut strata = Strata::of_slice(plan, &slice, ring);
        if let Some(chart) = strata.next_rational_chart()? {
            let point: Vec<u64> = (0..chart.width()).map(|_| rng.u64(..LARGE_PRIME)).collect();
            let columns = chart.evaluate(&field, &point);
            if plan.frame.is_realized_by(&field, &columns, budget)? {
                return is_smooth(plan, &field, &columns, budget);
            }
        }
    }
    Ok(false)
}

/// Whether a limited search over small prime fields finds a point that lifts.
fn search_has_smooth_point(plan: &Plan, budget: &Budget) -> Result<bool> {
    for field in LIFTING_PRIMES.map(FiniteField::prime_field) {
        if let Outcome::Settled(Some(columns)) = Search::new(plan, &field, budget)?.find(LIFTING_FUEL)?
            && plan.frame.is_realized_by(&field, &columns, budget)?
            && is_smooth(plan, &field, &columns, budget)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the gradients of the equations in the entries of A, which are cofactors, are independent.
pub fn is_smooth(plan: &Plan, field: &FiniteField, columns: &Columns<u64>, budget: &Budget) -> Result<bool> {
    let (rank, count) = (plan.frame.rank, equations(plan).count());
    let mut jacobian = Matrix::filled(count, rank * columns.len(), 0);
    for (at, minor) in equations(plan).enumerate() {
        for (i, row) in bits(minor.rows).enumerate() {
            for j in 0..minor.columns.len() {
                budget.check()?;
                let mut rest = Minor { rows: minor.rows ^ 1 << row, columns: minor.columns.clone() };
                let column = rest.columns.remove(j);
                let cofactor = rest.determinant(field, columns, budget)?;
                jacobian[(at, rank * column + row)] =
                    if (i + j) % 2 == 0 { cofactor } else { field.neg(&cofactor) };
            }
        }
    }
    Ok(row_reduce(field, &mut jacobian, rank * columns.len(), budget)?.len() == count)
}
