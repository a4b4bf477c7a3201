//! Gaussian elimination modulo a 28-bit prime, with reductions delayed so that the rows vectorise.

use multiversion::multiversion;

use crate::algebra::modular::inverse_mod;
use crate::algebra::{IntMatrix, Matrix, is_word_prime};
use crate::budget::Budget;
use crate::error::Result;

/// The largest prime below 2^28.
pub const FIRST_PRIME: u64 = (1 << 28) - 57;

/// A word holds a residue and this many products of two residues.
const DELAY: usize = 255;

/// The odd primes below 2^28, descending.
pub fn elimination_primes() -> impl Iterator<Item = u64> {
    let smaller = (3..FIRST_PRIME - 1).rev().step_by(2).filter(|&candidate| is_word_prime(candidate));
    std::iter::once(FIRST_PRIME).chain(smaller)
}

/// Ascending rows and columns whose minor is not zero.
pub struct Profile {
    pub rows: Vec<usize>,
    pub pivots: Vec<usize>,
}

/// A largest minor that `prime` does not divide, on the earliest columns.
pub fn profile(matrix: &IntMatrix, prime: u64, budget: &Budget) -> Result<Profile> {
    let mut residues = reduce(matrix, prime, budget)?;
    let (mut profile, _) = eliminate(&mut residues, matrix.width(), prime, false, budget)?;
    profile.rows.sort_unstable();
    Ok(profile)
}

/// For `system = [B | C]` with `B` square: the entries of `adj(B)·C` and then `det B`, modulo
/// `prime`. `None` if the determinant vanishes.
pub fn cramer(system: &IntMatrix, prime: u64, budget: &Budget) -> Result<Option<Vec<u32>>> {
    let size = system.height();
    let mut residues = reduce(system, prime, budget)?;
    let (profile, determinant) = eliminate(&mut residues, size, prime, system.width() > size, budget)?;
    let solution = residues.rows().flat_map(|row| &row[size..]).chain([&1]);
    Ok((profile.pivots.len() == size)
        .then(|| solution.map(|x| (x % prime * determinant % prime) as u32).collect()))
}

fn reduce(matrix: &IntMatrix, prime: u64, budget: &Budget) -> Result<Matrix<u64>> {
    // The residues of the powers of 2^64, as far as they are needed.
    let (mut powers, base) = (vec![1], (u64::MAX % prime + 1) % prime);
    let mut entries = Vec::with_capacity(matrix.entries().len());
    for entry in matrix.entries() {
        entries.push(match entry.to_i64() {
            Some(word) if word.unsigned_abs() < prime => (word + (word >> 63 & prime as i64)) as u64,
            Some(word) => word.rem_euclid(prime as i64) as u64,
            None => {
                budget.check()?;
                let big = entry.as_big();
                while powers.len() < big.iter_u64_digits().len() {
                    powers.push(powers[powers.len() - 1] * base % prime);
                }
                let terms = big.iter_u64_digits().zip(&powers);
                let sum =
                    terms.fold(0_u128, |sum, (digit, &power)| sum + u128::from(digit) * u128::from(power));
                let size = ((sum >> 64) as u64 % prime * base + sum as u64 % prime) % prime;
                if entry.is_negative() && size != 0 { prime - size } else { size }
            }
        });
    }
    Ok(Matrix::from_entries(matrix.height(), matrix.width(), entries))
}

/// Eliminates in the first `columns` columns, above the pivots too if `upward`. Returns the profile,
/// and the signed product of the pivots. Entries are left unreduced.
fn eliminate(
    matrix: &mut Matrix<u64>,
    columns: usize,
    prime: u64,
    upward: bool,
    budget: &Budget,
) -> Result<(Profile, u64)> {
    let height = matrix.height();
    let mut rows: Vec<usize> = (0..height).collect();
    let (mut pivots, mut determinant, mut pivot_row) = (Vec::new(), 1, Vec::new());
    for column in 0..columns {
        let top = pivots.len();
        if top == height {
            break;
        }
        budget.check()?;
        let Some(found) = (top..height).find(|&i| !matrix[(i, column)].is_multiple_of(prime)) else {
            continue;
        };
        if found != top {
            matrix.swap_rows(top, found);
            rows.swap(top, found);
            determinant = prime - determinant;
        }
        let pivot = matrix[(top, column)] % prime;
        determinant = determinant * pivot % prime;
        let inverse = inverse_mod(pivot, prime).expect("a non-zero residue");
        pivot_row.clear();
        for entry in &mut matrix.row_mut(top)[column + 1..] {
            *entry = *entry % prime * inverse % prime;
            pivot_row.push(*entry as u32);
        }
        clear_column(matrix, if upward { 0 } else { top }, (top, column), &pivot_row, prime);
        pivots.push(column);
        if pivots.len() % DELAY == 0 {
            matrix.entries_mut().iter_mut().for_each(|entry| *entry %= prime);
        }
    }
    rows.truncate(pivots.len());
    Ok((Profile { rows, pivots }, determinant))
}

/// Subtracts from each row from `first` on its multiple of the pivot row, right of the pivot.
#[multiversion(targets("x86_64+avx2"))]
fn clear_column(
    matrix: &mut Matrix<u64>,
    first: usize,
    pivot: (usize, usize),
    pivot_row: &[u32],
    prime: u64,
) {
    // Beside an identity, as when a transform is wanted, a pivot row is mostly zero.
    let is_sparse =
        pivot_row.len() > 64 && 8 * pivot_row.iter().filter(|&&entry| entry != 0).count() < pivot_row.len();
    let support: Vec<usize> =
        if is_sparse { (0..pivot_row.len()).filter(|&j| pivot_row[j] != 0).collect() } else { Vec::new() };
    for i in (first..matrix.height()).filter(|&i| i != pivot.0) {
        let (lead, rest) = matrix.row_mut(i)[pivot.1..].split_first_mut().expect("the pivot column");
        if *lead != 0 {
            let factor = (prime - *lead % prime) as u32;
            // No overflow: see `DELAY`.
            let add = |entry: &mut u64, above: u32| {
                *entry = entry.wrapping_add(u64::from(factor) * u64::from(above))
            };
            if is_sparse {
                support.iter().for_each(|&j| add(&mut rest[j], pivot_row[j]));
            } else {
                for (entry, &above) in rest.iter_mut().zip(pivot_row) {
                    add(entry, above);
                }
            }
        }
    }
}
