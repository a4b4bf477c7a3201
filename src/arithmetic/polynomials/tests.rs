//! Each method against the sum over all subsets, and known values.

use fastrand::Rng;

use super::*;
use crate::algebra::Matrix;
use crate::algebra::samples::{int_matrix, small_matrix};
use crate::arithmetic::toric_samples::{plain_table, random_toric};
use crate::matroid::Graph;
use crate::matroid::tutte::Attempt;

fn value(coefficients: &[Integer], q: i64) -> Integer {
    coefficients.iter().rev().fold(Integer::ZERO, |sum, coefficient| sum * Integer::from(q) + coefficient)
}

fn swept(toric: &Toric, independent_only: bool) -> Option<Bivariate> {
    match lattices::sweep(toric, independent_only, f64::INFINITY, &Budget::default()).unwrap() {
        Attempt::Done(sum) => Some(sum),
        _ => None,
    }
}

#[test]
fn toric_methods_agree_with_the_definition() {
    let (mut rng, budget, mut sweeps) = (Rng::with_seed(1), Budget::default(), 0);
    for round in 0..300 {
        let toric = random_toric(&mut rng, round % 8);
        let term = |(mask, (rank, m)): (usize, (usize, Integer))| {
            ([toric.rank() - rank, mask.count_ones() as usize - rank], m)
        };
        let whole: Bivariate = plain_table(&toric).into_iter().enumerate().map(term).collect();
        for (independent_only, expected) in
            [(false, whole.clone()), (true, whole.clone().part(Part::WithoutY))]
        {
            assert_eq!(subsets::sum(&toric, independent_only, &budget).unwrap(), expected, "{toric:?}");
            if let Some(sum) = swept(&toric, independent_only) {
                assert_eq!(sum, expected, "{toric:?}");
                sweeps += 1;
            }
        }
        assert_eq!(of_toric(&toric, Needed::Whole, &budget), whole.into_tutte(Part::Whole, &budget));
    }
    assert!(sweeps > 300);
}

#[test]
fn every_kind_of_multiplicity_gives_the_sums_that_define_the_polynomials() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    for round in 0..100 {
        let toric = ArithmeticMatroid::from_toric(random_toric(&mut rng, round % 6));
        let (underlying, subsets) = (toric.underlying().clone(), 1 << toric.size());
        let table = ArithmeticMatroid::with_table(
            underlying.clone(),
            Arc::new((0..subsets).map(|_| Integer::from(rng.u8(1..))).collect()),
        );
        let sparse = ArithmeticMatroid::with_values(
            underlying.clone(),
            2.into(),
            vec![(Set::from_mask(rng.u64(..subsets)), 7.into())],
        );
        let sum = ArithmeticMatroid::direct_sum(
            &[sparse.clone(), ArithmeticMatroid::from_toric(random_toric(&mut rng, 2))],
            &budget,
        )
        .unwrap();
        for matroid in
            [toric, table, sparse, sum, ArithmeticMatroid::with_values(underlying, 3.into(), Vec::new())]
        {
            let full = matroid.rank() as u32;
            let total = |term: &dyn Fn(u32, u32) -> i64| {
                let of_set = |set: Set| {
                    let rank = matroid.underlying().rank_of(&set, &budget).unwrap() as u32;
                    matroid.multiplicity(&set, &budget).unwrap()
                        * Integer::from(term(rank, set.len() as u32 - rank))
                };
                (0..1 << matroid.size()).map(Set::from_mask).map(of_set).sum::<Integer>()
            };
            let at_five = |polynomial: fn(&ArithmeticMatroid, &Budget) -> Result<Vec<Integer>>| {
                value(&polynomial(&matroid, &budget).unwrap(), 5)
            };
            assert_eq!(
                at_five(arithmetic_characteristic),
                total(&|r, n| (-1_i64).pow(r + n) * 5_i64.pow(full - r))
            );
            assert_eq!(
                at_five(poincare),
                total(&|r, n| (-1_i64).pow(n) * 5_i64.pow(r) * 6_i64.pow(full - r))
            );
            assert_eq!(at_five(ehrhart), total(&|r, n| i64::from(n == 0) * 5_i64.pow(r)));
            let whole = arithmetic_tutte(&matroid, &budget).unwrap();
            let at_point =
                whole.terms().map(|([i, j], c)| c * Integer::from(3_i64.pow(i as u32) * 8_i64.pow(j as u32)));
            assert_eq!(at_point.sum::<Integer>(), total(&|r, n| 2_i64.pow(full - r) * 7_i64.pow(n)));
        }
    }
}

#[test]
fn larger_inputs_agree_across_methods() {
    let (mut rng, budget) = (Rng::with_seed(3), Budget::default());
    for (rank, size) in [(1, 400), (2, 70), (4, 22)] {
        let toric = Toric::from_matrix(small_matrix(&mut rng, rank, size, 2), &budget).unwrap();
        assert_eq!(subsets::sum(&toric, false, &budget).ok(), swept(&toric, false));
    }
    for (rank, size) in [(2, 40), (3, 20)] {
        let scaled = small_matrix(&mut rng, rank, size, 2);
        let scaled =
            Matrix::from_fn(rank, size, |i, j| &scaled[(i, j)] * Integer::from([1, 2, 6, 3, 4][j % 5]));
        let toric = Toric::from_matrix(scaled, &budget).unwrap();
        assert_eq!(subsets::sum(&toric, false, &budget).ok(), swept(&toric, false));
    }
    let parts = [(); 2].map(|()| {
        Toric::new(small_matrix(&mut rng, 4, 10, 2), small_matrix(&mut rng, 4, 1, 1).map(|x| x + x), &budget)
            .unwrap()
    });
    let factors = parts.iter().map(|part| of_toric(part, Needed::Whole, &budget).unwrap()).collect();
    let sum = Toric::direct_sum(&parts.each_ref(), &budget).unwrap();
    assert_eq!(of_toric(&sum, Needed::Whole, &budget), tutte::product(factors, &budget));
}

#[test]
fn a_matrix_agrees_with_the_graph_that_it_hides() {
    let (graph, budget) = (Graph::complete(9), Budget::default());
    let entry =
        |v, e: usize| Integer::from(i8::from(graph.edges()[e][0] == v) - i8::from(graph.edges()[e][1] == v));
    let matrix = Matrix::from_fn(9, 36, entry);
    let [toric, doubled] = [matrix.clone(), matrix.map(|x| x + x)]
        .map(|matrix| ArithmeticMatroid::from_toric(Toric::from_matrix(matrix, &budget).unwrap()));
    let graph = ArithmeticMatroid::classical(Arc::new(graph));
    let expected = tutte(&graph, &budget).unwrap();
    assert_eq!(arithmetic_tutte(&toric, &budget).unwrap(), expected);
    assert_eq!(arithmetic_tutte(&toric.dual(&budget).unwrap(), &budget).unwrap(), expected.transposed());
    assert_eq!(tutte(&doubled, &budget).unwrap(), expected);
    assert_eq!(characteristic(&toric, &budget), characteristic(&graph, &budget));
    assert_eq!(value(&ehrhart(&doubled, &budget).unwrap(), 1), value(&ehrhart(&graph, &budget).unwrap(), 2));
}

#[test]
fn the_classes_of_symmetric_vectors_agree_with_the_sweeps() {
    // The positive roots of D7.
    let (pairs, budget) = (Graph::complete(7), Budget::default());
    let entry = |v, e: usize| {
        let [first, second] = pairs.edges()[e / 2];
        Integer::from(i8::from(first == v) + [1, -1][e % 2] * i8::from(second == v))
    };
    let toric = Toric::from_matrix(Matrix::from_fn(7, 42, entry), &budget).unwrap();
    let classes = span_classes(&toric, &budget).unwrap().unwrap();
    assert_eq!(of_classes(&classes, 7, true, &budget).ok(), swept(&toric, false));
    let matroid = ArithmeticMatroid::from_toric(toric);
    assert_eq!(tutte(&matroid, &budget), tutte::tutte(matroid.underlying(), Part::Whole, &budget));
    let exponents = [1, 3, 5, 6, 7, 9, 11];
    assert_eq!(
        value(&characteristic(&matroid, &budget).unwrap(), 20),
        exponents.map(|e| 20 - e).iter().product::<i64>().into()
    );
}

#[test]
fn chromatic_and_reduced_polynomials() {
    let budget = Budget::default();
    let square_and_edge =
        ArithmeticMatroid::classical(Arc::new(Graph::new(7, vec![[0, 1], [1, 2], [2, 3], [3, 0], [4, 5]])));
    assert_eq!(value(&chromatic(&square_and_edge, &budget).unwrap(), 3), (18 * 6 * 3).into());
    assert_eq!(value(&reduced_characteristic(&square_and_edge, &budget).unwrap(), 3), 6.into());
    let toric = |matrix| ArithmeticMatroid::from_toric(Toric::from_matrix(matrix, &budget).unwrap());
    assert!(matches!(chromatic(&toric(int_matrix(&[[1]])), &budget), Err(Error::Undefined(_))));
    assert!(matches!(reduced_characteristic(&toric(int_matrix(&[[]])), &budget), Err(Error::Undefined(_))));
}
