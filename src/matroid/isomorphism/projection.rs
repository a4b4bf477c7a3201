//! Features of a code over a prime field that come from the projection onto it along its dual.
//!
//! A vector x that is orthogonal to the hull, where the code meets its dual, is a word of the code plus a word of
//! the dual. The first is unique up to the hull, and so its entries are unique on the *clear* positions, where the
//! whole hull vanishes. Such x are the unit vectors of the clear positions, and the differences of two positions
//! whose columns in the hull agree. Changing the signs of positions changes those entries by signs at most, so
//! their squares are invariants.

use std::collections::BTreeMap;

use super::codes::Feature;
use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField, row_reduce};
use crate::budget::Budget;
use crate::error::Result;
use crate::symmetry::mix;

/// The classes of positions that the projection tells apart, and the pairs of clear positions by their entry.
/// `matrix` has independent rows. The order of the features is an invariant too.
pub fn features(field: &FiniteField, matrix: &Matrix<u64>, budget: &Budget) -> Result<Vec<Feature>> {
    let (rank, length) = (matrix.height(), matrix.width());
    Matrix::<u64>::afford_entries(length, length, budget)?;
    let transposed = matrix.transpose();
    let mut solved = product(field, matrix, &transposed, budget)?.beside(matrix);
    let pivots = row_reduce(field, &mut solved, rank, budget)?;
    let mut coordinates = solved.block(0..pivots.len(), rank..rank + length).transpose();
    // The positions by their columns in the hull, scaled to start with 1.
    let mut by_hull = BTreeMap::<Vec<u64>, Vec<usize>>::new();
    for position in 0..length {
        let mut column = Vec::from_iter(solved.column(rank + position).skip(pivots.len()).copied());
        if let Some(inverse) = column.iter().find(|&&entry| entry != 0).map(|lead| field.inv(lead)) {
            field.scale(&mut column, &inverse);
            field.scale(coordinates.row_mut(position), &inverse);
        }
        by_hull.entry(column).or_default().push(position);
    }
    let clear = by_hull.remove(&vec![0; rank - pivots.len()]).unwrap_or_default();
    let images = product(field, &coordinates, &matrix.select(&pivots, &clear), budget)?;
    let square = |entry: u64| field.mul(&entry, &entry);

    let mut colours = vec![0; length];
    for (place, &position) in clear.iter().enumerate() {
        colours[position] = mix(1, images[(position, place)]);
    }
    // Each round hashes, for a position, the multiset of what it sees on the clear ones.
    let seen = |entries: &mut dyn Iterator<Item = u64>, colours: &[u64]| {
        entries
            .zip(&clear)
            .map(|(entry, &other)| mix(colours[other], square(entry)))
            .fold(0, u64::wrapping_add)
    };
    for _ in 0..3 {
        let before = colours.clone();
        for &position in &clear {
            budget.check()?;
            colours[position] =
                mix(before[position], seen(&mut images.row(position).iter().copied(), &before));
        }
    }
    // The scale of a class is arbitrary, and only in the two smallest fields do squares not see it.
    for class in by_hull.values().filter(|_| field.order() <= 3) {
        for (place, &position) in class.iter().enumerate() {
            for &other in &class[..place] {
                budget.check()?;
                let mut difference =
                    images.row(position).iter().zip(images.row(other)).map(|(a, b)| field.sub(a, b));
                let hash = mix(2, seen(&mut difference, &colours));
                [position, other].into_iter().for_each(|end| colours[end] = colours[end].wrapping_add(hash));
            }
        }
    }

    let mut by_colour = BTreeMap::<u64, Vec<usize>>::new();
    colours
        .into_iter()
        .enumerate()
        .for_each(|(position, colour)| by_colour.entry(colour).or_default().push(position));
    let is_discrete = by_colour.len() == length;
    let mut features: Vec<Feature> = by_colour.into_values().map(|class| vec![class]).collect();
    if !is_discrete {
        features.push(by_hull.into_values().filter(|class| class.len() > 1).collect());
        let mut by_entry = BTreeMap::<u64, Feature>::new();
        for (place, &position) in clear.iter().enumerate() {
            budget.check()?;
            for (&entry, &other) in images.row(position).iter().zip(&clear[..place]) {
                by_entry.entry(square(entry)).or_default().push(vec![other, position]);
            }
        }
        // The most frequent entry is the one that all other pairs have.
        let mut pairs = Vec::from_iter(by_entry.into_values());
        pairs.sort_by_key(Vec::len);
        pairs.pop();
        features.extend(pairs);
    }
    features.retain(|feature| !feature.is_empty());
    Ok(features)
}

/// Two invariants of a binary or ternary code that cost one small elimination: the dimension of the code modulo its
/// hull, and over GF(2) whether all weights are even.
pub fn form_type(field: &FiniteField, matrix: &Matrix<u64>, budget: &Budget) -> Result<(usize, bool)> {
    let (mut products, height) = (product(field, matrix, &matrix.transpose(), budget)?, matrix.height());
    let is_even = (0..height).all(|i| products[(i, i)] == 0);
    Ok((row_reduce(field, &mut products, height, budget)?.len(), is_even && field.order() == 2))
}

fn product(
    field: &FiniteField,
    left: &Matrix<u64>,
    right: &Matrix<u64>,
    budget: &Budget,
) -> Result<Matrix<u64>> {
    let mut product = Matrix::filled(left.height(), right.width(), 0);
    for (i, row) in left.rows().enumerate() {
        budget.check()?;
        for (factor, source) in row.iter().zip(right.rows()).filter(|(factor, _)| **factor != 0) {
            field.add_multiple(product.row_mut(i), factor, source);
        }
    }
    Ok(product)
}
