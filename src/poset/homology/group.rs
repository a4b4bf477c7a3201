//! Finitely generated abelian groups.

use std::collections::BTreeMap;

use crate::algebra::{Integer, factor};
use crate::budget::Budget;
use crate::error::Result;

/// A finitely generated abelian group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    pub rank: Integer,
    /// How often the cyclic group of each `(prime, exponent)` is a summand.
    primary: BTreeMap<(Integer, u32), Integer>,
}

impl Group {
    pub fn free(rank: Integer) -> Group {
        Group { rank, primary: BTreeMap::new() }
    }

    /// The sum of a free group and the cyclic groups of the positive `orders`.
    pub fn new(rank: Integer, orders: &[Integer], budget: &Budget) -> Result<Group> {
        let mut group = Group::free(rank);
        for order in orders.iter().filter(|order| !order.is_one()) {
            for prime_power in factor(order, budget)? {
                *group.primary.entry(prime_power).or_default() += Integer::ONE;
            }
        }
        Ok(group)
    }

    pub fn is_trivial(&self) -> bool {
        self.rank.is_zero() && self.primary.is_empty()
    }

    /// Adds a positive number of `copies` of `summand`.
    pub fn add(&mut self, summand: &Group, copies: &Integer) {
        self.rank += &summand.rank * copies;
        for (prime_power, count) in &summand.primary {
            *self.primary.entry(prime_power.clone()).or_default() += count * copies;
        }
    }

    /// The primes that divide the order of the torsion, ascending, some more than once.
    pub fn primes(&self) -> impl Iterator<Item = &Integer> {
        self.primary.keys().map(|(prime, _)| prime)
    }

    /// The invariant factors above 1, each dividing the next.
    pub fn invariant_factors(&self, budget: &Budget) -> Result<Vec<Integer>> {
        let mut descending: Vec<Integer> = Vec::new();
        let (mut current_prime, mut filled) = (None, 0_usize);
        for ((prime, exponent), count) in self.primary.iter().rev() {
            if current_prime.replace(prime) != Some(prime) {
                filled = 0;
            }
            let end = filled.saturating_add(count.to_usize().unwrap_or(usize::MAX));
            budget.afford(end as u128 * 2 * size_of::<Integer>() as u128, "the invariant factors")?;
            descending.resize(descending.len().max(end), Integer::ONE);
            let power = prime.pow(*exponent);
            descending[filled..end].iter_mut().for_each(|invariant| *invariant *= &power);
            filled = end;
        }
        descending.reverse();
        Ok(descending)
    }
}
