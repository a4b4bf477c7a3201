//! The Hilbert series, by counting Feichtner and Yuzvinsky's monomials.
//!
//! Let c(G) count the basis monomials whose largest flat is G. Then c(∅) = 1, and c(G) is the sum
//! over F < G of c(F)·(t + ... + t^(d-1)), with d = rk G - rk F. In the augmented ring the step from
//! the empty flat goes up to t^d.

use super::order::cover_label;
use crate::algebra::{Integer, Matrix};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::FlatLattice;

/// Adds `series`·(t + ... + t^`highest`) to `total`.
fn add_step(total: &mut [Integer], series: &[Integer], highest: usize) {
    let mut window = Integer::ZERO;
    for (degree, sum) in total.iter_mut().enumerate().skip(1) {
        if let Some(entering) = series.get(degree - 1) {
            window += entering;
        }
        if let Some(leaving) = degree.checked_sub(highest + 1).and_then(|old| series.get(old)) {
            window -= leaving;
        }
        *sum += &window;
    }
}

fn highest_exponent(lower_rank: usize, upper_rank: usize, augmented: bool) -> usize {
    upper_rank - lower_rank - usize::from(!(augmented && lower_rank == 0))
}

/// The dimensions by degree. Costs about rank² steps for each cover, not one for each comparable pair.
pub fn hilbert_series(lattice: &FlatLattice, augmented: bool, budget: &Budget) -> Result<Vec<Integer>> {
    let (flats, rank) = (lattice.flats().len(), lattice.rank());
    let length = rank + usize::from(augmented);
    budget.afford(2 * (flats * length * size_of::<Integer>()) as u128, "the Hilbert series of each flat")?;
    let mut covers_by_label = vec![Vec::new(); lattice.flats()[flats - 1].len()];
    for lower in 0..flats {
        budget.check()?;
        for &upper in lattice.upper_covers(lower) {
            covers_by_label[cover_label(lattice, lower, upper as usize)].push((lower as u32, upper));
        }
    }
    let mut ending_at = Matrix::filled(flats, length, Integer::ZERO);
    ending_at[(0, 0)] = Integer::ONE;
    for lower_rank in 0..rank {
        budget.progress("counting chains from each rank", lower_rank as u64, rank as u64);
        let (level, width) = (lattice.ids_of_rank(lower_rank), (lower_rank + 1).min(length));
        let own = |flat, degree| {
            if level.contains(&flat) { ending_at[(flat, degree)].clone() } else { Integer::ZERO }
        };
        let mut below = Matrix::from_fn(flats, width, own);
        // In the order of the labels, each value travels to each flat above it along the one rising chain.
        for &(lower, upper) in
            covers_by_label.iter().flatten().filter(|(lower, _)| *lower as usize >= level.start)
        {
            budget.check()?;
            let [source, target] = below.row_pair_mut(lower as usize, upper as usize);
            target.iter_mut().zip(source.iter()).for_each(|(sum, value)| *sum += value);
        }
        for flat in level.end..flats {
            budget.check()?;
            let highest = highest_exponent(lower_rank, lattice.rank_of(flat), augmented);
            add_step(ending_at.row_mut(flat), below.row(flat), highest);
        }
    }
    (0..length).map(|degree| budget.check().map(|()| ending_at.column(degree).sum())).collect()
}

/// The same for a uniform matroid, whose flats of one rank are all alike, without its lattice.
pub fn uniform_hilbert_series(
    size: usize,
    rank: usize,
    augmented: bool,
    budget: &Budget,
) -> Result<Vec<Integer>> {
    let length = rank + usize::from(augmented);
    budget
        .afford(rank as u128 * (length * size_of::<Integer>()) as u128, "the Hilbert series of each rank")?;
    // Entry k is c summed over all flats of rank k.
    let mut by_rank = vec![vec![Integer::ONE]];
    for upper in 1..=rank {
        budget.progress("counting chains to each rank", upper as u64, rank as u64);
        let mut series = vec![Integer::ZERO; (upper + 1).min(length)];
        for (lower, own) in by_rank.iter().enumerate() {
            budget.check()?;
            let above =
                if upper == rank { Integer::ONE } else { Integer::binomial(size - lower, upper - lower) };
            let scaled: Vec<Integer> = own.iter().map(|count| count * &above).collect();
            add_step(&mut series, &scaled, highest_exponent(lower, upper, augmented));
        }
        by_rank.push(series);
    }
    Ok((0..length).map(|degree| by_rank.iter().filter_map(|series| series.get(degree)).sum()).collect())
}
