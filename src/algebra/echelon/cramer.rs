//! The determinant of a non-singular matrix `B` together with `adj(B)·C`.

use super::remainders::Remainders;
use super::residues::{self, elimination_primes};
use super::{Solution, out_of_primes};
use crate::algebra::{IntMatrix, Integer, Matrix};
use crate::budget::{Budget, parallel};
use crate::error::Result;

/// Up to this size fraction-free elimination beats remaindering.
const FRACTION_FREE_SIZE: usize = 4;

/// The length of the first solution that is tried before the bound is reached.
const FIRST_TRY_BITS: u64 = 160;

/// Word operations that repay starting a thread.
const PARALLEL_WORK: usize = 2_000_000;

pub fn solve(square: &IntMatrix, sides: &IntMatrix, budget: &Budget) -> Result<Solution> {
    let system = square.beside(sides);
    if square.height() <= FRACTION_FREE_SIZE {
        fraction_free(system, budget)
    } else {
        multimodular(&system, budget)
    }
}

/// Bareiss's elimination, above the pivots too: every entry is at all times a minor of the input.
fn fraction_free(mut system: IntMatrix, budget: &Budget) -> Result<Solution> {
    let size = system.height();
    let mut previous = Integer::ONE;
    for k in 0..size {
        let found = (k..size).find(|&i| !system[(i, k)].is_zero()).expect("a non-singular matrix");
        if found != k {
            system.swap_rows(k, found);
            system.row_mut(k).iter_mut().for_each(|entry| *entry = -&*entry);
        }
        for i in (0..size).filter(|&i| i != k) {
            let [row, pivot_row] = system.row_pair_mut(i, k);
            for j in k + 1..row.len() {
                budget.check()?;
                row[j] = (&row[j] * &pivot_row[k] - &row[k] * &pivot_row[j]) / &previous;
            }
        }
        previous = system[(k, k)].clone();
    }
    Ok(Solution { numerators: system.block(0..size, size..system.width()), denominator: previous })
}

/// Solves modulo ever more primes, until the solution is proved.
///
/// Hadamard's bound always suffices, but it is far too large when long entries hide short minors. A
/// lift that is so short that `B·X − d·C` cannot reach the modulus solves the system exactly; after that
/// only the determinant, which is much cheaper, needs the full bound.
fn multimodular(system: &IntMatrix, budget: &Budget) -> Result<Solution> {
    let (size, sides) = (system.height(), system.width() - system.height());
    let (bound, margin) = (minor_bits(system) + 3, system.bits() + u64::from(size.ilog2()) + 4);
    let mut images =
        Images { system, supply: elimination_primes(), primes: Vec::new(), images: Vec::new(), bits: 0.0 };
    let mut goal = margin + FIRST_TRY_BITS;
    while sides > 0 && goal + goal / 2 < bound {
        images.extend(goal, budget)?;
        if let Some(early) = images.lift(images.bits as u64 - margin, budget)? {
            let denominator = multimodular(&system.block(0..size, 0..size), budget)?.denominator;
            if denominator == early.denominator {
                return Ok(early);
            }
        }
        goal = images.bits as u64 * 3 / 2;
    }
    images.extend(bound, budget)?;
    Ok(images.lift(u64::MAX, budget)?.expect("no limit on the length"))
}

/// The solutions of one system modulo some primes.
struct Images<'a, I> {
    system: &'a IntMatrix,
    supply: I,
    primes: Vec<u64>,
    images: Vec<Vec<u32>>,
    /// The binary logarithm of the product of the primes.
    bits: f64,
}

impl<I: Iterator<Item = u64>> Images<'_, I> {
    fn extend(&mut self, goal: u64, budget: &Budget) -> Result<()> {
        let (system, size) = (self.system, self.system.height());
        IntMatrix::afford(size, system.width() - size, goal, budget)?;
        while self.bits < goal as f64 {
            let count = (((goal as f64 - self.bits) / 27.9).ceil() as usize).min(256);
            let batch: Vec<u64> = self.supply.by_ref().take(count).collect();
            if batch.is_empty() {
                return Err(out_of_primes());
            }
            budget.progress("solving modulo primes", self.bits as u64, goal);
            let work = size * system.width() * (size + goal as usize / (16 * size));
            let solved = each(batch.len(), work, budget, |k| residues::cramer(system, batch[k], budget))?;
            for (prime, image) in
                batch.into_iter().zip(solved).filter_map(|(prime, image)| Some((prime, image?)))
            {
                self.bits += (prime as f64).log2();
                self.primes.push(prime);
                self.images.push(image);
            }
        }
        Ok(())
    }

    /// The solution with these images, unless some number in it is longer than `longest` bits.
    fn lift(&self, longest: u64, budget: &Budget) -> Result<Option<Solution>> {
        let (size, sides) = (self.system.height(), self.system.width() - self.system.height());
        let (remainders, images) = (Remainders::new(&self.primes, budget)?, &self.images);
        let lift = |index: usize| {
            let value = remainders.lift(images.iter().map(move |image| image[index]), budget)?;
            Ok((value.bits() <= longest).then_some(value))
        };
        let Some(denominator) = lift(size * sides)? else { return Ok(None) };
        let work = sides * images.len() * (images.len() + 50);
        let rows = each(size, work, budget, |i| (i * sides..(i + 1) * sides).map(lift).collect())?;
        let rows: Option<Vec<Vec<Integer>>> = rows.into_iter().collect();
        Ok(rows.map(|rows| Solution { numerators: Matrix::from_rows(sides, rows), denominator }))
    }
}

/// The results of `count` tasks of about `work` operations each.
fn each<R: Send>(
    count: usize,
    work: usize,
    budget: &Budget,
    task: impl Fn(usize) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    if count.saturating_mul(work) < PARALLEL_WORK {
        (0..count).map(task).collect()
    } else {
        parallel::map(budget, 0..count, task)
    }
}

/// A bound on the binary length of `det B` and of the entries of `adj(B)·C`, for `system = [B | C]`:
/// the better of Hadamard's bounds by rows and by columns.
fn minor_bits(system: &IntMatrix) -> u64 {
    let size = system.height();
    let columns: Vec<f64> = (0..system.width()).map(|j| log_norm(system.column(j))).collect();
    let (square, sides) = columns.split_at(size);
    let shortest = square.iter().copied().fold(f64::INFINITY, f64::min);
    let longest_side = sides.iter().copied().fold(shortest, f64::max);
    let by_columns = square.iter().sum::<f64>() - shortest + longest_side;
    // A minor takes at most one entry of a row from `C`.
    let row_bound =
        |row: &[Integer]| log_norm(row[..size].iter().chain(row[size..].iter().max_by_key(|x| x.abs())));
    let by_rows: f64 = system.rows().map(row_bound).sum();
    // The extra bit covers rounding.
    by_columns.min(by_rows).ceil() as u64 + 1
}

/// An upper bound, up to rounding, on the binary logarithm of a Euclidean norm.
fn log_norm<'a>(entries: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    let longest = entries.clone().map(Integer::bits).max().unwrap_or(0) as f64;
    if longest < 64.0 {
        let squares = entries.filter_map(Integer::to_i64).map(|word| (word as f64).powi(2));
        return squares.sum::<f64>().max(1.0).log2() / 2.0;
    }
    let scaled_squares = entries.map(|entry| (2.0 * (entry.bits() as f64 - longest)).exp2());
    longest + scaled_squares.sum::<f64>().log2() / 2.0
}
