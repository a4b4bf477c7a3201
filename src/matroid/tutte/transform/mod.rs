//! The Tutte polynomial of a dense simple graph in 2^n steps (after Björklund, Husfeldt, Kaski and Koivisto, 2008).
//!
//! As in [`super::colourings`], it counts the partitions of the vertices by their blocks and the edges inside them.
//! Give each vertex a sign δ_v, and let G(δ) be the sum of δ^S·z^|S|·y^e(S) over the non-empty sets S. Sets of total
//! size n that cover each vertex an odd number of times form a partition. So k! times the count for k blocks is the
//! coefficient of z^n in the mean of δ^V·G(δ)^k, and as in Glynn's formula for the permanent, one sign may be fixed.
//! That is found for enough values of y modulo enough primes, and interpolated.

mod lanes;
mod powers;
mod series;
mod signs;

use super::bivariate::Bivariate;
use super::colourings::from_partitions;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::{Integer, Matrix, is_word_prime};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Graph;
use lanes::{Bundle, LANES, LARGEST_PRIME, PAIRS};
use powers::PowerSums;
use series::MOST_VERTICES;

/// The values of y are ±2, ±3, ..., since 1 tells nothing.
const FIRST_POINT: u64 = 2;

/// The estimated nanoseconds, for a connected graph without loops. `None` if it has parallel edges or too many
/// vertices.
pub fn cost(graph: &Graph, neighbours: &[Vec<usize>]) -> Option<f64> {
    let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
    let is_simple = neighbours.iter().map(Vec::len).sum::<usize>() == 2 * edges;
    (is_simple && vertices <= MOST_VERTICES).then(|| {
        let lanes = (primes(vertices).len() * (edges + 2 - vertices)).next_multiple_of(LANES);
        3e6 + (vertices as f64).exp2() * (lanes * PowerSums::degree(vertices).pow(2)) as f64 / 24.0
    })
}

/// Primes whose product passes every number of partitions into a given number of blocks.
fn primes(vertices: usize) -> Vec<u64> {
    let mut stirling = vec![1_u128];
    for _ in 0..vertices {
        stirling.push(0);
        (1..stirling.len()).rev().for_each(|k| stirling[k] = k as u128 * stirling[k] + stirling[k - 1]);
        stirling[0] = 0;
    }
    let (largest, mut product) = (stirling.into_iter().max().unwrap_or(1), 1);
    let is_needed = |&prime: &u64| {
        product *= u128::from(prime);
        product / u128::from(prime) <= largest
    };
    (2..=LARGEST_PRIME).rev().filter(|&number| is_word_prime(number)).take_while(is_needed).collect()
}

/// For a graph that has a [`cost`].
pub fn tutte(graph: &Graph, budget: &Budget) -> Result<Bivariate> {
    let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
    let pairs = (edges + 2 - vertices).div_ceil(2);
    let fields = Vec::from_iter(primes(vertices).into_iter().map(FiniteField::prime_field));
    let ys = FIRST_POINT..FIRST_POINT + pairs as u64;
    let points = Vec::from_iter(fields.iter().flat_map(|field| ys.clone().map(move |y| (field, y))));
    let bundles = Vec::from_iter(points.chunks(PAIRS).map(|points| Bundle::new(points, edges, vertices)));
    let values = signs::partition_values(graph, &bundles, budget)?;
    let (mut counts, mut modulus) = (Matrix::filled(vertices, edges + 1, 0_u128), 1_u128);
    for (index, field) in fields.iter().enumerate() {
        let (prime, mean) = (field.prime(), field.inv(&field.pow(2, vertices as u64 - 1)));
        let nodes = Vec::from_iter(ys.clone().flat_map(|y| [y, prime - y]));
        let at_nodes = Matrix::from_fn(vertices, nodes.len(), |k, node| {
            let point = index * pairs + node / 2;
            let value = values[point / PAIRS][k + 1].0[point % PAIRS + node % 2 * PAIRS];
            field.mul(&((value as i64).rem_euclid(prime as i64) as u64), &mean)
        });
        let residues = interpolated(field, &nodes, at_nodes, edges, budget)?;
        let inverse = field.inv(&((modulus % u128::from(prime)) as u64));
        for (known, residue) in counts.entries_mut().iter_mut().zip(residues.entries()) {
            let gap = field.sub(residue, &((*known % u128::from(prime)) as u64));
            *known += modulus * u128::from(field.mul(&gap, &inverse));
        }
        modulus *= u128::from(prime);
    }
    from_partitions(
        counts.rows().map(|row| row.iter().map(|&count| Integer::from(count as i128)).collect()).collect(),
        budget,
    )
}

/// The counts of partitions by edges, from their values at the nodes; row k - 1 is for k blocks.
///
/// The nodes are too few for each row alone. But the coefficient of q^j in the sum over all colourings is
/// (y - 1)^(n - j) times a polynomial whose degree is at most the nullity.
fn interpolated(
    field: &FiniteField,
    nodes: &[u64],
    mut values: Matrix<u64>,
    edges: usize,
    budget: &Budget,
) -> Result<Matrix<u64>> {
    let (vertices, count) = (values.height(), values.width());
    expand_newton_form(field, &mut values, &Vec::from_iter(1..=vertices as u64));
    let scaled = |point: usize, j: usize| {
        let divisor = field.pow(nodes[point] - 1, (vertices - 1 - j) as u64);
        field.mul(&values[(j, point)], &field.inv(&divisor))
    };
    let mut differences = Matrix::from_fn(count, vertices, scaled);
    for order in 1..count {
        budget.check()?;
        for point in (order..count).rev() {
            let [row, before] = differences.row_pair_mut(point, point - 1);
            field.add_multiple(row, &field.neg(&1), before);
            field.scale(row, &field.inv(&field.sub(&nodes[point], &nodes[point - order])));
        }
    }
    expand_newton_form(field, &mut differences, nodes);
    let mut counts =
        Matrix::from_fn(vertices, edges + 1, |j, e| if e < count { differences[(e, j)] } else { 0 });
    for j in 0..vertices {
        for _ in j + 1..vertices {
            counts
                .row_mut(j)
                .iter_mut()
                .fold(0, |lower, entry| std::mem::replace(entry, field.sub(&lower, entry)));
        }
    }
    // Back from powers of q to falling factorials.
    for (node, j) in (1..vertices).flat_map(|node| (node..vertices).rev().map(move |j| (node, j))) {
        let [lower, upper] = counts.row_pair_mut(j - 1, j);
        field.add_multiple(lower, &(node as u64), upper);
    }
    Ok(counts)
}

/// Turns rows that are the coefficients of 1, (t - a), (t - a)(t - b), ... for the nodes a, b, ... into those of
/// powers of t.
fn expand_newton_form(field: &FiniteField, rows: &mut Matrix<u64>, nodes: &[u64]) {
    for start in (1..rows.height()).rev() {
        for j in start..rows.height() {
            let [lower, upper] = rows.row_pair_mut(j - 1, j);
            field.add_multiple(lower, &field.neg(&nodes[start - 1]), upper);
        }
    }
}
