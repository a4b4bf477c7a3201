//! Groups, maps and keys against brute force on the tables, for every way of giving multiplicities.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::algebra::Matrix;
use crate::arithmetic::toric_samples::random_toric;
use crate::matroid::isomorphism::tests::{count_isomorphisms, moved, permutation};
use crate::matroid::samples::{random_matroid, random_subset};
use crate::matroid::{RankTable, Uniform};

type Table = Vec<(u8, Integer)>;

fn table(matroid: &ArithmeticMatroid) -> Table {
    let tables = matroid.tables(&Budget::default()).unwrap();
    tables.ranks.ranks().iter().copied().zip(tables.values.iter()).collect()
}

fn shuffled(table: &Table, rng: &mut Rng) -> ArithmeticMatroid {
    let images = permutation(table.len().ilog2() as usize, rng);
    let entries = (0..table.len()).map(|mask| table[moved(mask, &images)].clone());
    let ranks = RankTable::trusted(entries.clone().map(|entry| entry.0).collect());
    ArithmeticMatroid::with_table(Arc::new(ranks), Arc::new(entries.map(|entry| entry.1).collect()))
}

fn random(size: usize, rng: &mut Rng) -> ArithmeticMatroid {
    match rng.u8(..5) {
        0 | 1 => ArithmeticMatroid::from_toric(random_toric(rng, size)),
        2 if size > 1 => {
            let first = rng.usize(..size);
            ArithmeticMatroid::direct_sum(
                &[random(first, rng), random(size - first, rng)],
                &Budget::default(),
            )
            .unwrap()
        }
        _ => {
            let values =
                (0..rng.usize(..4)).map(|_| (random_subset(rng, size), rng.i64(1..4).into())).collect();
            ArithmeticMatroid::with_values(random_matroid(rng, size), rng.i64(1..3).into(), values)
        }
    }
}

fn keeps(left: &Table, right: &Table, images: &[usize]) -> bool {
    (0..left.len()).all(|mask| left[mask] == right[moved(mask, images)])
}

#[test]
fn groups_and_keys_agree_with_brute_force() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    let mut classes = BTreeMap::<String, Table>::new();
    for round in 0..2200 {
        let matroid = random(round % 11, rng);
        let (ours, key) = (table(&matroid), matroid.canonical_key(budget).unwrap());
        let copy = shuffled(&ours, rng);
        assert_eq!(copy.canonical_key(budget).unwrap(), key);
        assert!(keeps(&ours, &table(&copy), &matroid.isomorphism(&copy, budget).unwrap().unwrap()));
        let group = matroid.automorphisms(budget).unwrap();
        for generator in &group.generators {
            assert!(keeps(
                &ours,
                &ours,
                &generator.images(matroid.size()).iter().map(|&e| e as usize).collect::<Vec<_>>()
            ));
        }
        let order = group.order(budget).unwrap();
        assert_eq!(copy.automorphisms(budget).unwrap().order(budget).unwrap(), order);
        if matroid.size() <= 7 {
            assert_eq!(order.to_usize(), Some(count_isomorphisms(&ours, &ours, &mut Vec::new())));
            let first = classes.entry(key.clone()).or_insert_with(|| ours.clone());
            assert!(count_isomorphisms(first, &ours, &mut Vec::new()) > 0);
        }
        let plain = ArithmeticMatroid::classical(matroid.underlying().clone()).canonical_key(budget).unwrap();
        assert_eq!(key == plain, ours.iter().all(|entry| entry.1.is_one()));
    }
}

#[test]
fn large_toric_matroids_and_listed_values() {
    let (rng, budget) = (&mut Rng::with_seed(2), &Budget::default());
    let toric = |matrix| ArithmeticMatroid::from_toric(Toric::from_matrix(matrix, budget).unwrap());
    let order = |matroid: &ArithmeticMatroid| matroid.automorphisms(budget).unwrap().order(budget).unwrap();
    let mut generic = Matrix::from_fn(12, 60, |_, _| Integer::from(rng.i64(-9..10)));
    let images = permutation(60, rng);
    let (original, moved) = (toric(generic.clone()), toric(generic.select_columns(&images)));
    assert_eq!((order(&original), moved.isomorphism(&original, budget)), (Integer::ONE, Ok(Some(images))));
    generic[(0, 0)] += Integer::ONE;
    assert_eq!(toric(generic).isomorphism(&original, budget), Ok(None));

    // The positive roots of D6, on which the signed permutations act through their quotient by -1.
    let roots: Vec<(usize, usize, i64)> =
        (0..6).flat_map(|j| (0..j).flat_map(move |i| [(i, j, 1), (i, j, -1)])).collect();
    let entry = |row, (i, j, sign): (usize, usize, i64)| {
        Integer::from(i64::from(row == i) + sign * i64::from(row == j))
    };
    let system = toric(Matrix::from_fn(6, 30, |row, column| entry(row, roots[column])));
    assert_eq!(order(&system), Integer::from(32 * 720_i64));
    assert_eq!(
        system.diagram(budget).unwrap().automorphisms(budget).unwrap().order(budget),
        Ok(order(&system))
    );

    let values = vec![(Set::full(3), Integer::from(2_i64))];
    let listed = ArithmeticMatroid::with_values(Arc::new(Uniform::new(200, 100)), Integer::ONE, values);
    assert_eq!(order(&listed), (1..=197_i64).chain([6]).map(Integer::from).product());
}
