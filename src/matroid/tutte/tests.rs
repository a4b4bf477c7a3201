//! Each method against the sum over all subsets.

use std::sync::Arc;

use fastrand::Rng;

use super::colourings::Colourings;
use super::frontier::Frontier;
use super::*;
use crate::algebra::Matrix;
use crate::algebra::field::FiniteField;
use crate::matroid::{Graph, Uniform, direct_sum, from_finite_matrix};

const PARTS: [Part; 3] = [Part::Whole, Part::WithoutX, Part::WithoutY];

fn by_definition(matroid: &dyn Matroid) -> Bivariate {
    let (budget, mut counts) = (Budget::default(), Bivariate::default());
    for set in (0..1 << matroid.size()).map(Set::from_mask) {
        let rank = matroid.rank_of(&set, &budget).unwrap();
        counts.add([matroid.rank() - rank, set.len() - rank], &Integer::ONE);
    }
    let power =
        |n: usize| (0..=n).map(move |k| (k, Integer::binomial(n, k) * Integer::from(-1).pow((n - k) as u32)));
    let expand = |([a, b], count): ([usize; 2], &Integer)| {
        power(a).flat_map(|(i, c)| power(b).map(move |(j, d)| ([i, j], &c * d * count))).collect::<Vec<_>>()
    };
    counts.terms().flat_map(expand).collect()
}

fn done(attempt: Result<Attempt<Bivariate>>) -> Bivariate {
    let Ok(Attempt::Done(polynomial)) = attempt else { panic!("an unbounded attempt must finish") };
    polynomial
}

fn check(matroid: SharedMatroid) {
    let (budget, expected) = (Budget::default(), by_definition(&*matroid));
    let table: SharedMatroid = Arc::new(matroid.rank_table(&budget).unwrap());
    for part in PARTS {
        let expected = expected.clone().part(part);
        assert_eq!(tutte(&matroid, part, &budget).unwrap(), expected);
        assert_eq!(tutte(&table, part, &budget).unwrap(), expected);
        assert_eq!(
            tutte(&dual(&matroid, &budget).unwrap(), part.transposed(), &budget).unwrap().transposed(),
            expected
        );
        if let Some((field, matrix)) = finite_matrix(&*matroid, &budget).unwrap() {
            let matrix = matrix.select_columns(&sweep_order(&*matroid, &budget).unwrap());
            assert_eq!(done(subspaces::sweep(field, &matrix, part, f64::INFINITY, &budget)), expected);
        }
        if matroid.rank() > 0 && loops(&*matroid, &budget).unwrap().is_empty() {
            assert_eq!(points::tutte(&*matroid, part, &budget).unwrap(), expected);
        }
    }
    assert_eq!(characteristic(&matroid, &budget), characteristic(&table, &budget));
}

/// The frontier sweep and the count of colourings, for a connected graph without loops.
fn both_ways(graph: &Graph, part: Part) -> [Bivariate; 2] {
    let budget = Budget::default();
    let rule = Frontier::new(graph, &graphs::neighbours(graph, &budget).unwrap(), &budget).unwrap().unwrap();
    let sparse = done(Sweep::new(rule, &[], part).run(f64::INFINITY, |_| Ok(one()), &budget));
    [
        sparse,
        done(Colourings::new(graph, part, &budget).unwrap().unwrap().run(f64::INFINITY, &budget)).part(part),
    ]
}

#[test]
fn uniform_matroids_and_their_sums() {
    for (size, rank) in (0..7).flat_map(|size| (0..=size).map(move |rank| (size, rank))) {
        let uniform: SharedMatroid = Arc::new(Uniform::new(size, rank));
        check(direct_sum(&[uniform.clone(), Arc::new(Uniform::new(3, 1))], &Budget::default()).unwrap());
        check(uniform);
    }
}

#[test]
fn random_matrices() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for _ in 0..200 {
        let order = rng.choice([2, 2, 3, 4, 7, 1_000_003]).unwrap();
        let (height, width) = (rng.usize(..7), rng.usize(..11));
        let matrix =
            Matrix::from_fn(height, width, |_, _| if rng.u8(..3) == 0 { 0 } else { rng.u64(..order) });
        check(from_finite_matrix(FiniteField::new(order, &budget).unwrap(), matrix, &budget).unwrap());
    }
}

#[test]
fn random_multigraphs() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let vertices = rng.usize(1..8);
        let edges: Vec<_> =
            (0..rng.usize(..12)).map(|_| [rng.usize(..vertices), rng.usize(..vertices)]).collect();
        let links = graphs::renumbered(edges.iter().copied().filter(|[u, v]| u != v));
        if links.rank() + 1 == links.vertex_count() {
            let expected = by_definition(&links);
            PARTS.into_iter().for_each(|part| {
                assert_eq!(both_ways(&links, part), [(); 2].map(|()| expected.clone().part(part)))
            });
        }
        check(Arc::new(Graph::new(vertices, edges)));
    }
}

#[test]
fn counts_of_several_words() {
    // K(3, 70) has 3^69·70² spanning trees.
    let graph = Graph::new(73, (0..3).flat_map(|u| (3..73).map(move |v| [u, v])).collect());
    let [sparse, dense] = both_ways(&graph, Part::Whole);
    assert_eq!(sparse, dense);
    assert_eq!(dense.at_y_one().iter().sum::<Integer>(), Integer::from(3).pow(69) * Integer::from(4900));
    let bundles = Graph::new(3, [[0, 1], [1, 2], [0, 2]].repeat(40));
    assert_eq!(
        points::tutte(&bundles, Part::Whole, &Budget::default()).unwrap(),
        both_ways(&bundles, Part::Whole)[0]
    );
}

#[test]
fn counts_past_the_range_of_floating_point() {
    // A ladder with k squares has q(q − 1)(q² − 3q + 3)^k colourings.
    let (squares, budget) = (400, Budget::default());
    let edges = (0..2 * squares).map(|v| [v, v + 2]).chain((0..=squares).map(|k| [2 * k, 2 * k + 1]));
    let ladder: SharedMatroid = Arc::new(Graph::new(2 * squares + 2, edges.collect()));
    let at_five = characteristic(&ladder, &budget)
        .unwrap()
        .iter()
        .rev()
        .fold(Integer::ZERO, |sum, c| sum * Integer::from(5) + c);
    assert_eq!(at_five, Integer::from(4) * Integer::from(13).pow(squares as u32));
}

#[test]
fn the_walk_splits_over_threads() {
    let budget = Budget::default();
    let graph: SharedMatroid = Arc::new(Graph::complete(7));
    assert_eq!(points::tutte(&*graph, Part::Whole, &budget), tutte(&graph, Part::Whole, &budget));
}

#[test]
fn the_transform_agrees_with_the_recursion_over_sets() {
    let (mut rng, budget) = (Rng::with_seed(7), Budget::default());
    for vertices in [2, 3, 4, 5, 6, 7, 8, 9, 9, 10, 11, 12] {
        let pairs = (0..vertices).flat_map(|v| (0..v).map(move |u| [u, v]));
        let graph = Graph::new(vertices, pairs.filter(|&[u, v]| u + 1 == v || rng.u8(..4) > 0).collect());
        let mut colourings = Colourings::new(&graph, Part::Whole, &budget).unwrap().unwrap();
        let Ok(Attempt::Done(expected)) = colourings.run(f64::INFINITY, &budget) else {
            panic!("no limit was set")
        };
        assert!(transform::tutte(&graph, &budget).unwrap() == expected, "{graph:?}");
    }
}

/// Each size takes another of the compiled inner loops, and from 14 vertices there are two primes.
#[test]
fn the_transform_agrees_with_the_sweep_on_larger_graphs() {
    let (mut rng, budget) = (Rng::with_seed(8), Budget::default());
    for vertices in [14, 15, 18] {
        let pairs = (0..vertices).flat_map(|v| (0..v).map(move |u| [u, v]));
        let chosen = pairs.filter(|&[u, v]| u + 1 == v || rng.usize(..2 * vertices) < 2);
        let graph: SharedMatroid = Arc::new(Graph::new(vertices, chosen.collect()));
        let Structure::Graph(edges) = graph.structure() else { panic!("a graph") };
        assert!(transform::tutte(edges, &budget) == tutte(&graph, Part::Whole, &budget), "{edges:?}");
    }
}
