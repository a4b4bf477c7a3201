//! Every backing's shortcuts against its own rank function, and that against plain elimination.

use fastrand::Rng;

use crate::algebra::field::{Field, NumberField, Rationals};
use crate::algebra::{Integer, Matrix, Rational};
use crate::budget::Budget;
use crate::matroid::samples::*;
use crate::matroid::*;

#[test]
fn shortcuts_agree_with_ranks() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(1));
    for matroid in random_matroids(1, 400, 8) {
        let (size, ranks) = (matroid.size(), plain_ranks(&*matroid));
        let rank = |set: &Set| ranks[set.mask() as usize];
        let table = matroid.rank_table(&budget).unwrap();
        assert!(table.ranks().iter().map(|&rank| usize::from(rank)).eq(ranks.iter().copied()));
        assert!(RankTable::checked(table.ranks().to_vec(), &budget).unwrap().is_ok());
        assert_eq!(matroid.rank(), rank(&Set::full(size)));
        for _ in 0..6 {
            let set = random_subset(&mut rng, size);
            let closure: Set = (0..size).filter(|&e| rank(&set.with(e)) == rank(&set)).collect();
            assert_eq!(matroid.closure(&set, &budget).unwrap(), closure);
            let cyclic = set.iter().filter(|&e| rank(&set.without(e)) == rank(&set)).collect();
            assert_eq!(matroid.cyclic_part(&set, &budget).unwrap(), cyclic);
            let mut order = set.to_vec();
            rng.shuffle(&mut order);
            let basis =
                order.iter().fold(Set::new(), |b, &e| if rank(&b.with(e)) > b.len() { b.with(e) } else { b });
            assert_eq!(matroid.greedy(&order, &budget).unwrap(), basis);
            let spanned = closure.difference(&basis);
            let circuit =
                |e| basis.iter().filter(|&b| rank(&basis.with(e).without(b)) == basis.len()).collect();
            let circuits: Vec<Vec<usize>> = spanned.iter().map(circuit).collect();
            assert_eq!(matroid.fundamental_circuits(&basis, &spanned, &budget).unwrap(), circuits);
        }
    }
}

#[test]
fn operations_follow_their_definitions() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(2));
    for matroid in random_matroids(2, 400, 8) {
        let (size, ranks) = (matroid.size(), plain_ranks(&*matroid));
        let (ground, rank) = (ranks.len() - 1, |set: &Set| ranks[set.mask() as usize]);
        let coranks =
            (0..=ground).map(|mask| mask.count_ones() as usize + ranks[ground ^ mask] - ranks[ground]);
        assert_eq!(plain_ranks(&*dual(&matroid, &budget).unwrap()), Vec::from_iter(coranks));

        let removed = random_subset(&mut rng, size);
        let (contract, kept) =
            (removed.intersection(&random_subset(&mut rng, size)), removed.complement(size).to_vec());
        let smaller = minor(&matroid, &removed.difference(&contract), &contract, &budget).unwrap();
        let expected = (0..1 << kept.len())
            .map(|mask| rank(&Set::from_mask(mask).mapped(&kept).union(&contract)) - rank(&contract));
        assert_eq!(plain_ranks(&*smaller), Vec::from_iter(expected));

        let mut joined = Partition::new(size);
        for circuit in plain_sets(&ranks, Family::Circuits) {
            circuit.iter().for_each(|element| _ = joined.join(element, circuit.first().unwrap()));
        }
        assert_eq!(components(&*matroid, &budget).unwrap(), joined.blocks());
        let points = plain_sets(&ranks, Family::Flats).into_iter().filter(|flat| rank(flat) == 1);
        let mut classes =
            Vec::from_iter(points.map(|point| Vec::from_iter(point.iter().filter(|&e| ranks[1 << e] == 1))));
        classes.sort();
        assert_eq!(parallel_classes(&*matroid, &budget).unwrap(), classes);
    }
}

#[test]
fn primes_that_divide_a_minor_do_not_mislead() {
    let budget = Budget::default();
    let primes =
        (0..1_u64 << 62).rev().filter(|&n| crate::algebra::is_word_prime(n)).take(3).map(Integer::from);
    let primes: Vec<Integer> = primes.collect();
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let matrix = Matrix::from_fn(3, 6, |_, _| {
            primes.iter().filter(|_| rng.u8(..3) == 0).cloned().product::<Integer>()
                * Integer::from(rng.i8(-1..=1))
        });
        let plain =
            from_field_matrix(Rationals, matrix.map(|entry| Rationals.integer(entry)), &budget).unwrap();
        let modular = from_integer_matrix(matrix, &budget).unwrap();
        assert_eq!(plain_ranks(&*modular), plain_ranks(&*plain));
        for family in [Family::Flats, Family::Circuits, Family::SpanningSets] {
            let mut sets = all_sets(&modular, family, &budget).unwrap();
            sets.sort();
            assert_eq!(sets, plain_sets(&plain_ranks(&*plain), family));
        }
        let set = random_subset(&mut rng, 6);
        assert_eq!(modular.basis_of(&set, &budget), plain.basis_of(&set, &budget));
        assert_eq!(modular.closure(&set, &budget), plain.closure(&set, &budget));
        assert_eq!(modular.cyclic_part(&set, &budget), plain.cyclic_part(&set, &budget));
    }
}

#[test]
fn number_fields_modulo_primes_agree_with_exact_elimination() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(4));
    let ratio = |numerator: i64, denominator: i64| Rational::new(numerator.into(), denominator.into());
    let moduli =
        [vec![(-1, 1), (-1, 1)], vec![(1, 3), (0, 1)], vec![(-2, 1), (0, 1), (0, 1)], vec![(1, 1); 4]];
    for modulus in moduli.iter().cycle().take(40) {
        let field =
            NumberField::new(Rationals, modulus.iter().chain(&[(1, 1)]).map(|&(a, b)| ratio(a, b)).collect());
        let mut random = |_, _| {
            field
                .element(
                    Vec::from_iter((0..rng.usize(..4)).map(|_| ratio(rng.i64(-1..=1), rng.i64(1..3)))),
                    &budget,
                )
                .unwrap()
        };
        let (left, right) = (Matrix::from_fn(3, 3, &mut random), Matrix::from_fn(3, 6, &mut random));
        let entry = |i, j| {
            (0..3).fold(field.zero(), |sum, k| field.add(&sum, &field.mul(&left[(i, k)], &right[(k, j)])))
        };
        let matrix = Matrix::from_fn(3, 6, entry);
        let modular = from_algebraic_matrix(&field, &matrix, &budget).unwrap();
        assert_eq!(plain_ranks(&*modular), plain_ranks(&*from_field_matrix(field, matrix, &budget).unwrap()));
    }
}

#[test]
fn a_large_graph_and_its_matrices_agree() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(5));
    let graph = random_graph(&mut rng, 90, 160);
    let signed = Matrix::from_fn(90, 160, |v, e| {
        i64::from(graph.edges()[e][0] == v) - i64::from(graph.edges()[e][1] == v)
    });
    let (field, binary) = finite_matrix(&graph, &budget).unwrap().unwrap();
    let matrices =
        [from_finite_matrix(field, binary, &budget), from_integer_matrix(signed.map(|&x| x.into()), &budget)];
    for matroid in matrices.map(Result::unwrap) {
        let set = random_subset(&mut rng, 160);
        assert_eq!(matroid.rank_of(&set, &budget), graph.rank_of(&set, &budget));
        assert_eq!(matroid.closure(&set, &budget), graph.closure(&set, &budget));
        assert_eq!(matroid.cyclic_part(&set, &budget), graph.cyclic_part(&set, &budget));
        assert_eq!(components(&*matroid, &budget), components(&graph, &budget));
    }
}
