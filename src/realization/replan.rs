//! Replaces a plan that leads to slow algebra by one that does not.
//!
//! Orders of construction that look alike can differ a thousandfold in cost. Which is which shows within
//! milliseconds, by following each modulo a prime until it needs a Gröbner basis in many variables.

use super::Fields;
use super::blocks::{Decomposition, Shape};
use super::plan::Plan;
use super::routes::lifting;
use super::strata::Strata;
use super::thresholds::{HASTY_ORDERS, LARGE_PRIME, TRIED_COLUMNS, TRIED_PLANS};
use crate::algebra::polynomial::{Domain, Ring};
use crate::budget::Budget;
use crate::error::Result;

/// Gives each large block with surplus equations an easy plan, if one is found. The blocks must have been
/// free to choose their bases.
pub fn replan(parts: &mut Decomposition, fields: Fields, budget: &Budget) -> Result<()> {
    let prime = match fields {
        Fields::Characteristic(prime @ 1..) => prime,
        // A search comes first there, and minds the order less.
        Fields::Finite(_) => return Ok(()),
        _ => LARGE_PRIME,
    };
    let is_easy = |plan: &Plan| Strata::new(plan, Ring::new(Domain::Prime(prime), budget)).proves_easy();
    for block in &mut parts.blocks {
        let Some(plan) = block.plan() else { continue };
        let is_harmless = plan.steps.len() < TRIED_COLUMNS || plan.surplus() < 2 || plan.frame.is_sparse();
        if is_harmless || lifting::is_promising(plan) || is_easy(plan)? {
            continue;
        }
        for seed in 1..=TRIED_PLANS {
            let other = Plan::seeded(&block.matroid, None, HASTY_ORDERS, seed, budget)?;
            if is_easy(&other)? {
                block.order = other.frame.order.clone();
                block.shape = Shape::General(other);
                break;
            }
        }
    }
    Ok(())
}
