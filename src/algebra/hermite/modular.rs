//! The Hermite form without coefficient swell.
//!
//! The rational echelon form gives a non-singular square `B` and the other columns in terms of it.
//! The form of `B` is a product of triangular factors, each the form of a lattice that contains the
//! rows: the solution of a random system gives a large cyclic quotient at once (the idea of Pauderis
//! and Storjohann), and what is left yields to elimination modulo a small number. The factors are
//! complete when their determinants multiply to that of `B`, so chance affects only the time.

use super::divide_by_triangular;
use crate::algebra::echelon::{Echelon, complement, echelon_with_probes};
use crate::algebra::{IntMatrix, Integer, Matrix};
use crate::budget::Budget;
use crate::error::Result;

/// Random systems solved along with the echelon form.
const PROBES: usize = 6;

/// The probes that may each split off one cyclic quotient; the others estimate the exponent of the rest.
const CYCLIC_PROBES: usize = 4;

pub fn hermite(matrix: &IntMatrix, budget: &Budget) -> Result<IntMatrix> {
    if let Some(form) = from_staircase(matrix, budget)? {
        return Ok(form);
    }
    let (Echelon { rows, pivots, others, denominator, numerators }, probes) =
        echelon_with_probes(matrix, PROBES, budget)?;
    let mut triangular = square_form(matrix.select(&rows, &pivots), &denominator.abs(), &probes, budget)?;
    add_rows(&mut triangular, matrix.select(&complement(&rows, matrix.height()), &pivots), budget)?;
    let mut rest = triangular.times(&numerators, budget)?;
    let mut form = IntMatrix::zero(matrix.height(), matrix.width());
    for i in 0..pivots.len() {
        for (entry, &j) in triangular.row_mut(i).iter_mut().zip(&pivots) {
            form[(i, j)] = std::mem::take(entry);
        }
        for (entry, &j) in rest.row_mut(i).iter_mut().zip(&others) {
            budget.check()?;
            form[(i, j)] = std::mem::take(entry) / &denominator;
        }
    }
    Ok(form)
}

/// The form of a matrix that is a staircase already, such as an earlier result with signs changed.
fn from_staircase(matrix: &IntMatrix, budget: &Budget) -> Result<Option<IntMatrix>> {
    let width = matrix.width();
    let lead = |row: &[Integer]| row.iter().position(|entry| !entry.is_zero()).unwrap_or(width);
    let mut pivots: Vec<usize> = matrix.rows().map(lead).collect();
    if !pivots.is_sorted_by(|upper, lower| upper < lower || *lower == width) {
        return Ok(None);
    }
    pivots.retain(|&pivot| pivot < width);
    let mut form = matrix.clone();
    for (i, &pivot) in pivots.iter().enumerate() {
        if form[(i, pivot)].is_negative() {
            form.row_mut(i).iter_mut().for_each(|entry| *entry = -&*entry);
        }
    }
    reduce_above(&mut form, |i| pivots.get(i).copied(), budget)?;
    Ok(Some(form))
}

/// The form of `square`, whose determinant is `±determinant`. Each column of `probes` is an integer
/// vector that `square` maps to a multiple of the determinant.
fn square_form(
    mut square: IntMatrix,
    determinant: &Integer,
    probes: &IntMatrix,
    budget: &Budget,
) -> Result<IntMatrix> {
    let size = square.height();
    // Throughout, `square · form` is the input and `index` is the size of the determinant of `square`.
    let (mut form, mut index) = (IntMatrix::identity(size), determinant.clone());
    for round in 0.. {
        if index.is_one() {
            break;
        }
        let factor = if round < PROBES && (round == 0 || index.to_i64().is_none()) {
            let probe = form.times(&probes.block(0..size, round..round + 1), budget)?;
            let common =
                probe.entries().iter().try_fold(determinant.clone(), |gcd, x| gcd.gcd_within(x, budget))?;
            let order = determinant / &common;
            if order.is_one() {
                continue;
            } else if round == 0 || (round < CYCLIC_PROBES && order.to_i64().is_none()) {
                congruence_form(probe.map(|x| x / &common).entries(), &order, budget)?
            } else {
                form_modulo(&square, &order, budget)?
            }
        } else {
            form_modulo(&square, &index, budget)?
        };
        index /= diagonal_product(&factor);
        if !index.is_one() {
            square = divide_by_triangular(&square, &factor, budget)?;
        }
        form = factor.times(&form, budget)?;
    }
    reduce_triangular(&mut form, budget)?;
    Ok(form)
}

/// The form of the lattice of all `x` with `x · weights ≡ 0` modulo `modulus`.
fn congruence_form(weights: &[Integer], modulus: &Integer, budget: &Budget) -> Result<IntMatrix> {
    let mut form = IntMatrix::identity(weights.len());
    // For each pivot above 1: its column, the gcd of the modulus and the weights from there on, and the
    // inverse of weight/gcd modulo the pivot.
    let mut steps: Vec<(usize, Integer, Integer)> = Vec::new();
    for (i, weight) in weights.iter().enumerate().rev() {
        let later = steps.last().map_or(modulus, |(_, gcd, _)| gcd);
        let (gcd, inverse, _) = weight.extended_gcd_within(later, budget)?;
        form[(i, i)] = later / &gcd;
        let mut sum = &form[(i, i)] * weight;
        for (k, gcd, inverse) in steps.iter().rev() {
            budget.check()?;
            form[(i, *k)] = Integer::ZERO.minus_product_mod(&(&sum / gcd), inverse, &form[(*k, *k)]);
            sum += &form[(i, *k)] * &weights[*k];
        }
        if !form[(i, i)].is_one() {
            steps.push((i, gcd, inverse));
        }
    }
    Ok(form)
}

/// The form of the lattice spanned by `rows` and all multiples of `modulus`.
fn form_modulo(rows: &IntMatrix, modulus: &Integer, budget: &Budget) -> Result<IntMatrix> {
    let size = rows.width();
    let mut form = Matrix::from_fn(size, size, |i, j| if i == j { modulus.clone() } else { Integer::ZERO });
    for row in rows.rows() {
        let mut row: Vec<Integer> = row.iter().map(|entry| entry.mod_floor(modulus)).collect();
        insert(&mut form, &mut row, modulus, budget)?;
    }
    reduce_triangular(&mut form, budget)?;
    Ok(form)
}

/// Enlarges the lattice of a square Hermite form by `rows`.
fn add_rows(form: &mut IntMatrix, mut rows: IntMatrix, budget: &Budget) -> Result<()> {
    let mut modulus = diagonal_product(form);
    let (mut units, mut larger) = (Vec::new(), Vec::new());
    let mut changed = true;
    for i in 0..rows.height() {
        if modulus.is_one() {
            break;
        }
        if changed {
            (units, larger) = (0..form.height()).partition(|&j| form[(j, j)].is_one());
        }
        // The rows with pivot 1 clear their columns, which leaves only a few entries to insert.
        let row = rows.row_mut(i);
        for &j in &larger {
            budget.check()?;
            let cleared = Integer::dot(units.iter().map(|&k| (&row[k], &form[(k, j)])));
            row[j] = (&row[j] - cleared).mod_floor(&modulus);
        }
        units.iter().for_each(|&k| row[k] = Integer::ZERO);
        changed = insert(form, row, &modulus, budget)?;
        if changed {
            reduce_triangular(form, budget)?;
            modulus = diagonal_product(form);
        }
    }
    Ok(())
}

/// Adds `row` to a triangular basis whose lattice contains every multiple of `modulus`, so that
/// entries may be reduced modulo it. Returns whether the lattice grew.
fn insert(form: &mut IntMatrix, row: &mut [Integer], modulus: &Integer, budget: &Budget) -> Result<bool> {
    let mut grew = false;
    for j in 0..row.len() {
        if row[j].is_zero() {
            continue;
        }
        let (pivot, basis_row) = form.row_mut(j)[j..].split_first_mut().expect("a square matrix");
        let (lead, rest) = row[j..].split_first_mut().expect("a column of the row");
        let (quotient, remainder) = lead.div_mod_floor(pivot);
        if remainder.is_zero() {
            for (x, y) in rest.iter_mut().zip(&*basis_row).filter(|(_, y)| !y.is_zero()) {
                budget.check()?;
                *x = x.minus_product_mod(&quotient, y, modulus);
            }
            continue;
        }
        let (gcd, s, t) = pivot.extended_gcd_within(lead, budget)?;
        let (a, b) = (&*pivot / &gcd, -(&*lead / &gcd));
        for (x, y) in rest.iter_mut().zip(basis_row) {
            budget.check()?;
            let combine = |p, q| Integer::dot([(p, &*x), (q, &*y)]).mod_floor(modulus);
            (*x, *y) = (combine(&a, &b), combine(&t, &s));
        }
        (*pivot, grew) = (gcd, true);
    }
    Ok(grew)
}

fn diagonal_product(form: &IntMatrix) -> Integer {
    (0..form.height()).map(|i| &form[(i, i)]).product()
}

fn reduce_triangular(form: &mut IntMatrix, budget: &Budget) -> Result<()> {
    let size = form.height();
    reduce_above(form, |i| (i < size).then_some(i), budget)
}

/// Reduces the entries above the positive pivots of a staircase, from the bottom row up.
fn reduce_above(
    form: &mut IntMatrix,
    pivot_of: impl Fn(usize) -> Option<usize>,
    budget: &Budget,
) -> Result<()> {
    for i in (0..form.height()).rev() {
        budget.check()?;
        for (k, column) in (i + 1..).map_while(|k| Some((k, pivot_of(k)?))) {
            let (entry, pivot) = (&form[(i, column)], &form[(k, column)]);
            if entry.is_negative() || entry >= pivot {
                form.subtract_row(i, &entry.div_floor(pivot), k, budget)?;
            }
        }
    }
    Ok(())
}
