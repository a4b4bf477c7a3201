//! The determinant of a non-singular matrix `B` together with `adj(B)·C`.

use super::remainders::Remainders;
use super::residues::{self, elimination_primes};
use super::{Solution, out_of_primes};
use crate::algebra::{IntMatrix, Integer, Matrix};
use crate::budget::{Budget, parallel};
use crate::error::Result;

/// Up to this size fraction-free elimination beats remaindering.
const FRACTION_FREE_SIZE: usize = 4;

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

/// Solves modulo enough primes to pass Hadamard's bound, and lifts.
fn multimodular(system: &IntMatrix, budget: &Budget) -> Result<Solution> {
    let (size, sides) = (system.height(), system.width() - system.height());
    let bits = minor_bits(system) + 3;
    IntMatrix::afford(size, sides + 1, bits, budget)?;
    let mut supply = elimination_primes();
    let (mut primes, mut images, mut covered) = (Vec::new(), Vec::new(), 0.0);
    while covered < bits as f64 {
        let count = (((bits as f64 - covered) / 27.9).ceil() as usize).min(256);
        let batch: Vec<u64> = supply.by_ref().take(count).collect();
        if batch.is_empty() {
            return Err(out_of_primes());
        }
        budget.progress("solving modulo primes", covered as u64, bits);
        let work = size * size * system.width();
        let solved = each(count, work, budget, |k| match batch.get(k) {
            Some(&prime) => residues::cramer(system, prime, budget),
            None => Ok(None),
        })?;
        for (prime, image) in batch.into_iter().zip(solved).filter_map(|(prime, image)| Some((prime, image?)))
        {
            covered += (prime as f64).log2();
            primes.push(prime);
            images.push(image);
        }
    }
    let remainders = Remainders::new(&primes, budget)?;
    let lift = |index: usize| remainders.lift(images.iter().map(move |image| image[index]), budget);
    let work = sides * primes.len() * (primes.len() + 50);
    let rows = each(size, work, budget, |i| (i * sides..(i + 1) * sides).map(lift).collect())?;
    Ok(Solution { numerators: Matrix::from_rows(sides, rows), denominator: lift(size * sides)? })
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
