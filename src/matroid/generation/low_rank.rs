//! Counts the matroids of rank at most 2, which are partitions of their non-loops.

use super::Plan;
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;

pub fn count(plan: &Plan, budget: &Budget) -> Result<Integer> {
    Ok(match plan.rank {
        rank if plan.wants_simple() => Integer::from(usize::from(rank == 2 || rank == plan.size)),
        0 => Integer::ONE,
        // Cocircuits are the complements of parallel classes among the non-loops; cosimple means three or more.
        1 if plan.wants_cosimple() => Integer::from(plan.size - 2),
        1 => Integer::from(plan.size),
        _ => {
            // The partitions of m whose largest part leaves 0 is one; with those that leave 1 or 2, four.
            let (least, excluded) = if plan.wants_cosimple() { (4, 4) } else { (2, 1) };
            partition_numbers(plan.size, budget)?.iter().skip(least).sum::<Integer>()
                - Integer::from(excluded * (plan.size + 1 - least))
        }
    })
}

/// The numbers of partitions of 0 up to `largest`, by Euler's pentagonal recurrence.
fn partition_numbers(largest: usize, budget: &Budget) -> Result<Vec<Integer>> {
    // The partitions of m number less than 2^(4 √m).
    budget.afford(largest as u128 * (64 + largest.isqrt() as u128 / 2), "the partition numbers")?;
    let mut numbers = vec![Integer::ONE];
    for m in 1..=largest {
        budget.check()?;
        budget.progress("partition numbers", m as u64, largest as u64);
        let mut sums = [Integer::ZERO, Integer::ZERO];
        let pentagonal = (1..).flat_map(|k: usize| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
        pentagonal.take_while(|&(_, step)| step <= m).for_each(|(k, step)| sums[k % 2] += &numbers[m - step]);
        numbers.push(&sums[1] - &sums[0]);
    }
    Ok(numbers)
}
