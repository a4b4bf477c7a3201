//! The Hermite form by Euclid's algorithm on the rows, in place, in checked machine words.
//!
//! Dense input of more than a dozen rows overflows within a few columns, so a failed attempt is cheap.

use crate::algebra::scalar::{Halt, Overflow, Scalar};
use crate::budget::Budget;

/// Brings rows of `width` entries to a staircase with positive pivots, and returns the rank.
pub fn staircase(entries: &mut [i64], width: usize, budget: &Budget) -> Result<usize, Halt> {
    let mut rank = 0;
    for column in 0..width {
        let rows = &mut entries[rank * width..];
        if rows.is_empty() {
            break;
        }
        rank += usize::from(clear_column(rows, width, column, budget)?);
    }
    Ok(rank)
}

/// Brings rows of `width` entries to Hermite form, and returns the rank.
pub fn hermite(entries: &mut [i64], width: usize, budget: &Budget) -> Result<usize, Halt> {
    let rank = staircase(entries, width, budget)?;
    // From the bottom up, so that only finished rows are subtracted.
    for i in (1..rank).rev() {
        budget.check()?;
        let (upper, finished) = entries[(i - 1) * width..rank * width].split_at_mut(width);
        let mut column = 0;
        for row in finished.chunks_exact(width) {
            while row[column] == 0 {
                column += 1;
            }
            let quotient = upper[column].quotient(&row[column]);
            subtract(&mut upper[column..], quotient, &row[column..])?;
        }
    }
    Ok(rank)
}

/// Leaves the gcd of a column in the first row and zeros below. Returns whether it is positive.
fn clear_column(rows: &mut [i64], width: usize, column: usize, budget: &Budget) -> Result<bool, Halt> {
    let (first, rest) = rows.split_at_mut(width);
    loop {
        budget.check()?;
        let others = rest.chunks_exact_mut(width).filter(|row| row[column] != 0);
        let shortest = others.min_by_key(|row| row[column].unsigned_abs());
        let finished = shortest.is_none();
        if let Some(row) = shortest.filter(|row| first[column] == 0 || row[column].is_shorter(&first[column]))
        {
            first[column..].swap_with_slice(&mut row[column..]);
        }
        if first[column] < 0 {
            for entry in &mut first[column..] {
                *entry = entry.negated()?;
            }
        }
        if finished {
            return Ok(first[column] != 0);
        }
        for row in rest.chunks_exact_mut(width).filter(|row| row[column] != 0) {
            let quotient = row[column].nearest_quotient(&first[column])?;
            subtract(&mut row[column..], quotient, &first[column..])?;
        }
    }
}

#[inline]
fn subtract(target: &mut [i64], factor: i64, source: &[i64]) -> Result<(), Overflow> {
    if factor == 0 {
        return Ok(());
    }
    target.iter_mut().zip(source).try_for_each(|(x, y)| x.subtract_product(&factor, y))
}
