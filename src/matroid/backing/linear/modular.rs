//! Columns over Q or a number field, by elimination modulo primes.
//!
//! The entries lie in Z[β] for an algebraic integer β. A root of its polynomial modulo p gives a map onto
//! GF(p), and a non-zero minor that it kills has a norm divisible by p. So a minor that vanishes modulo
//! primes whose product passes Hadamard's bound on that norm is zero, and every answer is exact.

use std::sync::Mutex;

use super::over_field::dependence;
use super::{Columns, Dependence};
use crate::algebra::field::{Field, FiniteField, find_root, row_reduce};
use crate::algebra::{IntMatrix, Integer, Matrix, Rational, is_word_prime};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, Structure};

pub struct ModularColumns {
    /// The polynomial of β, constant term first.
    modulus: Vec<Integer>,
    /// The matrix is the sum of `layers[i]`·β^i.
    layers: Vec<IntMatrix>,
    /// For each column, the most bits that it can add to the norm of a minor.
    weights: Vec<f64>,
    rank: usize,
    /// The primes, descending from just below this power of two.
    ceiling: u32,
    /// The primes found so far, each with the image of β.
    places: Mutex<Vec<(u64, u64)>>,
    /// The image modulo the first prime, if it is certain to have the same matroid.
    faithful: Option<(FiniteField, Matrix<u64>)>,
}

impl ModularColumns {
    pub fn rational(matrix: IntMatrix, budget: &Budget) -> Result<Self> {
        Self::new(vec![Integer::ZERO, Integer::ONE], vec![matrix], budget)
    }

    /// Entries are reduced polynomials in a root of the monic irreducible `modulus`.
    pub fn algebraic(modulus: &[Rational], matrix: &Matrix<Vec<Rational>>, budget: &Budget) -> Result<Self> {
        let common_denominator = |values: Vec<&Rational>| {
            values.iter().try_fold(Integer::ONE, |lcm, value| budget.check().map(|()| lcm.lcm(value.denom())))
        };
        let times = |value: &Rational, factor: &Integer| {
            budget.check().map(|()| factor / value.denom() * value.numer())
        };
        let depth = matrix.entries().iter().map(Vec::len).max().unwrap_or(0).max(1);
        let modulus = if depth == 1 { &[Integer::ZERO.into(), Integer::ONE.into()] } else { modulus };
        // β is the root times `stretch`.
        let stretch = common_denominator(modulus.iter().collect())?;
        let mut powers = vec![Integer::ONE];
        while powers.len() < modulus.len() {
            budget.check()?;
            powers.push(&powers[powers.len() - 1] * &stretch);
        }
        let integral = modulus.iter().zip(powers.iter().rev()).map(|(value, power)| times(value, power));
        let cells = matrix.entries().len() as u128 * depth as u128;
        budget.afford(cells * size_of::<Integer>() as u128, "the coefficients of the matrix")?;
        let mut layers = vec![IntMatrix::zero(matrix.height(), matrix.width()); depth];
        for j in 0..matrix.width() {
            let denominator = common_denominator(matrix.column(j).flatten().collect())?;
            for (i, entry) in matrix.column(j).enumerate() {
                for (power, value) in entry.iter().enumerate() {
                    layers[power][(i, j)] = times(value, &denominator)? * &powers[depth - 1 - power];
                }
            }
        }
        Self::new(integral.collect::<Result<_>>()?, layers, budget)
    }

    fn new(modulus: Vec<Integer>, layers: Vec<IntMatrix>, budget: &Budget) -> Result<Self> {
        let (height, width, degree) = (layers[0].height(), layers[0].width(), modulus.len() - 1);
        // Fujiwara: a root is at most twice the largest k-th root of the k-th coefficient from the top.
        let radius = (1..=degree).map(|k| 1.0 + log2(&modulus[degree - k]) / k as f64).fold(0.0, f64::max);
        let weight = |j: usize| {
            budget.check()?;
            let size = |i| {
                log2_sum(
                    layers.iter().zip(0..).map(|(layer, k)| log2(&layer[(i, j)]) + f64::from(k) * radius),
                )
            };
            Ok(degree as f64 * (log2_sum((0..height).map(|i| 2.0 * size(i))).max(0.0) / 2.0 + ROUNDING))
        };
        let weights = (0..width).map(weight).collect::<Result<_>>()?;
        let (rank, places, all) = (height.min(width), Mutex::default(), Vec::from_iter(0..width));
        let mut columns =
            ModularColumns { modulus, layers, weights, rank, ceiling: 62, places, faithful: None };
        if columns.bound(&all) < 30.0 {
            columns.ceiling = 31;
        }
        columns.rank = columns.rank_of(&all, budget)?;
        if columns.primes_needed(&all) == 1 {
            columns.faithful = Some(columns.image(0, &all, budget)?);
        }
        Ok(columns)
    }

    /// A matrix over a prime field with the same matroid, if one prime is certain to do.
    pub fn faithful_image(&self) -> Option<&(FiniteField, Matrix<u64>)> {
        self.faithful.as_ref()
    }

    /// The bits of the largest norm that a minor on `columns` can have.
    fn bound(&self, columns: &[usize]) -> f64 {
        let mut weights: Vec<f64> = columns.iter().map(|&j| self.weights[j]).collect();
        weights.sort_unstable_by(|a, b| b.total_cmp(a));
        weights.iter().take(self.rank).sum()
    }

    /// So many primes cannot all kill a non-zero minor on `columns`.
    pub fn primes_needed(&self, columns: &[usize]) -> usize {
        if self.faithful.is_some() {
            1
        } else {
            (self.bound(columns) / f64::from(self.ceiling - 1)) as usize + 1
        }
    }

    fn place(&self, index: usize, budget: &Budget) -> Result<(u64, u64)> {
        let places = || self.places.lock().expect("no panic under this lock");
        loop {
            let (known, last) = match places().as_slice() {
                found if index < found.len() => return Ok(found[index]),
                found => (found.len(), found.last().map_or((1 << self.ceiling) + 1, |last| last.0)),
            };
            for prime in (3..=last - 2).rev().step_by(2).filter(|&odd| is_word_prime(odd)) {
                budget.check()?;
                let field = FiniteField::prime_field(prime);
                let root = match self.modulus.as_slice() {
                    [_, _] => Some(0),
                    modulus => {
                        find_root(&field, &Vec::from_iter(modulus.iter().map(|c| c.residue(prime))), budget)?
                    }
                };
                if let Some(root) = root {
                    let mut places = places();
                    if places.len() == known {
                        places.push((prime, root));
                    }
                    break;
                }
            }
        }
    }

    /// Some columns modulo the prime numbered `index`.
    pub fn image(
        &self,
        index: usize,
        columns: &[usize],
        budget: &Budget,
    ) -> Result<(FiniteField, Matrix<u64>)> {
        if let (0, Some((field, matrix))) = (index, &self.faithful) {
            return Ok((field.clone(), matrix.select_columns(columns)));
        }
        let (prime, root) = self.place(index, budget)?;
        let field = FiniteField::prime_field(prime);
        let mut image = Matrix::filled(self.layers[0].height(), columns.len(), 0);
        for i in 0..image.height() {
            for (k, layer) in self.layers.iter().rev().enumerate() {
                budget.check()?;
                let row = image.row_mut(i);
                if k > 0 {
                    field.scale(row, &root);
                }
                for (entry, &j) in row.iter_mut().zip(columns).filter(|(_, j)| !layer[(i, **j)].is_zero()) {
                    *entry = field.add(entry, &field.integer(&layer[(i, j)]));
                }
            }
        }
        Ok((field, image))
    }

    /// Whether `holds` accepts the matrix, with `basis` made the identity, modulo enough primes to show that
    /// minors vanish. It answers `None` to pass over a prime, and may do so for finitely many.
    pub fn all_images(
        &self,
        basis: &Set,
        budget: &Budget,
        mut holds: impl FnMut(&FiniteField, &Matrix<u64>) -> Result<Option<bool>>,
    ) -> Result<bool> {
        let order = [basis.to_vec(), basis.complement(self.width()).to_vec()].concat();
        let (mut missing, mut index) = (self.primes_needed(&order), 0);
        while missing > 0 {
            let (field, mut image) = self.image(index, &order, budget)?;
            if row_reduce(&field, &mut image, basis.len(), budget)?.len() == basis.len() {
                match holds(&field, &image)? {
                    Some(false) => return Ok(false),
                    verdict => missing -= usize::from(verdict.is_some()),
                }
            }
            index += 1;
        }
        Ok(true)
    }
}

/// Far more than floating point can lose on the weight of a column.
const ROUNDING: f64 = 1e-4;

/// At least the logarithm of the absolute value.
fn log2(value: &Integer) -> f64 {
    value.to_i64().map_or(value.bits() as f64, |word| (word.unsigned_abs() as f64).log2())
}

/// The logarithm of a sum, from those of its terms.
fn log2_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let add = |a: f64, b: f64| a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2();
    terms.filter(|term| term.is_finite()).reduce(add).unwrap_or(f64::NEG_INFINITY)
}

impl Columns for ModularColumns {
    fn width(&self) -> usize {
        self.weights.len()
    }

    fn rank(&self) -> usize {
        self.rank
    }

    /// A prime can only make pivots later and supports smaller, so the best that any prime shows is the truth.
    fn dependence(&self, offered: &[usize], targets: &[usize], budget: &Budget) -> Result<Dependence> {
        let columns = [offered, targets].concat();
        let modulo = |index| {
            let (field, image) = self.image(index, &columns, budget)?;
            dependence(&field, image, offered.len(), budget)
        };
        let is_unbeatable = |Dependence { pivots, supports }: &Dependence| {
            pivots.iter().copied().eq(0..offered.len().min(self.rank))
                && supports.iter().flatten().all(|support| support.len() == self.rank)
        };
        let (needed, mut best, mut agreeing, mut index) = (self.primes_needed(&columns), modulo(0)?, 1, 1);
        while agreeing < needed && !is_unbeatable(&best) {
            let next = modulo(index)?;
            index += 1;
            if next.pivots == best.pivots {
                agreeing += 1;
                for (support, other) in best.supports.iter_mut().zip(next.supports) {
                    *support = support.take().zip(other).map(|(a, b)| a.union(&b));
                }
            } else if next.pivots.iter().chain(&[usize::MAX]).lt(best.pivots.iter().chain(&[usize::MAX])) {
                (best, agreeing) = (next, 1);
            }
        }
        Ok(best)
    }

    fn rank_of(&self, columns: &[usize], budget: &Budget) -> Result<usize> {
        let mut rank = 0;
        for index in 0..self.primes_needed(columns) {
            if rank == columns.len().min(self.rank) {
                break;
            }
            let (field, mut image) = self.image(index, columns, budget)?;
            rank = rank.max(row_reduce(&field, &mut image, columns.len(), budget)?.len());
        }
        Ok(rank)
    }

    fn structure(&self) -> Structure<'_> {
        match (self.layers.as_slice(), &self.faithful) {
            ([matrix], _) => Structure::Rational(matrix),
            (_, Some((field, image))) => Structure::Finite(field, image),
            _ => Structure::Opaque,
        }
    }
}

/// The columns `kept` modulo the span over Q of the columns `contract`, by Bareiss's elimination.
pub fn contract_integral(
    matrix: &IntMatrix,
    kept: &[usize],
    contract: &Set,
    budget: &Budget,
) -> Result<IntMatrix> {
    let columns = [kept, &contract.to_vec()].concat();
    let mut rows: Vec<Vec<Integer>> = matrix.select_columns(&columns).rows().map(<[_]>::to_vec).collect();
    let mut divisor = Integer::ONE;
    for column in (kept.len()..columns.len()).rev() {
        budget.check()?;
        let Some(place) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
        let pivot = rows.remove(place);
        for row in &mut rows {
            let factor = row[column].clone();
            for (entry, other) in row[..column].iter_mut().zip(&pivot) {
                budget.check()?;
                *entry = (&*entry * &pivot[column] - &factor * other) / &divisor;
            }
        }
        divisor = pivot[column].clone();
    }
    for row in &mut rows {
        row.truncate(kept.len());
        let content =
            row.iter().try_fold(Integer::ZERO, |gcd, entry| budget.check().map(|()| gcd.gcd(entry)))?;
        if content > Integer::ONE {
            row.iter_mut().for_each(|entry| *entry /= &content);
        }
    }
    Ok(Matrix::from_rows(kept.len(), rows))
}
