//! The shortcuts through the algebra, each against the plain way that it saves.

use fastrand::Rng;

use super::blocks::Decomposition;
use super::chart::Chart;
use super::geometry::{dimension_of, is_linear};
use super::plan::{Placement, Plan};
use super::reductions::bad_reductions;
use super::routes::{lifting, series};
use super::simplify::{construct, is_unit_by_cases, is_unit_by_saturation};
use super::strata::Strata;
use super::stresses::singular_cases;
use super::tests::examples;
use super::*;
use crate::algebra::polynomial::{Domain, Ring};
use crate::budget::Budget;
use crate::matroid::{SharedMatroid, from_finite_matrix, from_nonbases};

/// Gives `visit` the plan of each block of `matroids` that has an equation.
fn for_each_plan(matroids: impl IntoIterator<Item = SharedMatroid>, mut visit: impl FnMut(&Plan)) {
    for matroid in matroids {
        let parts = Decomposition::new(&matroid, None, 4, &Budget::default()).unwrap();
        let plans = parts.blocks.iter().filter_map(|block| block.plan());
        plans.filter(|plan| plan.essential_steps() > 0).for_each(&mut visit);
    }
}

fn of_points(prime: u64, points: &[[u64; 3]]) -> SharedMatroid {
    let matrix = Matrix::from_fn(3, points.len(), |i, j| points[j][i]);
    from_finite_matrix(FiniteField::prime_field(prime), matrix, &Budget::default()).unwrap()
}

fn of_rows<const SIZE: usize>(prime: u64, rows: [[u64; SIZE]; 3]) -> SharedMatroid {
    of_points(prime, &Vec::from_iter((0..SIZE).map(|j| rows.map(|row| row[j]))))
}

/// Has finitely many realizations, of high degree, and none in characteristic 2.
fn rigid_points() -> SharedMatroid {
    of_rows(
        11,
        [
            [1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1],
            [4, 5, 1, 8, 10, 2, 1, 0, 1, 8, 5, 0, 4, 7],
            [4, 10, 3, 1, 0, 5, 0, 5, 4, 2, 7, 3, 0, 3],
        ],
    )
}

/// A configuration whose space is a hypersurface of degree 2 in each of four variables.
#[rustfmt::skip]
fn eleven_lines() -> SharedMatroid {
    of_lines(11, &[
        &[1, 2, 4], &[1, 3, 5], &[2, 3, 6], &[4, 5, 7], &[1, 6, 8], &[2, 7, 9],
        &[3, 8, 10], &[6, 9, 10], &[7, 8, 11], &[5, 9, 11], &[4, 10, 11],
    ])
}

/// So many sets of distinct random points in an affine plane.
fn random_points(seed: u64, count: usize, size: usize, prime: u64) -> Vec<SharedMatroid> {
    let mut rng = Rng::with_seed(seed);
    let point = |code: u64| [1, code / prime, code % prime];
    let mut points = || Vec::from_iter(rng.choose_multiple(0..prime * prime, size).into_iter().map(point));
    (0..count).map(|_| of_points(prime, &points())).collect()
}

fn of_lines(size: usize, lines: &[&[usize]]) -> SharedMatroid {
    let subsets = |line: &[usize]| {
        let all: Set = line.iter().map(|point| point - 1).collect();
        if all.len() == 3 { vec![all] } else { all.iter().map(|point| all.without(point)).collect() }
    };
    let triples = lines.iter().flat_map(|line| subsets(line)).collect();
    from_nonbases(size, Some(3), triples, &Budget::default()).unwrap().ok().unwrap()
}

fn first_chart(plan: &Plan, domain: Domain) -> Option<Chart> {
    Strata::new(plan, Ring::new(domain, &Budget::default())).next_chart().unwrap()
}

#[test]
fn a_germ_is_found_only_where_there_is_a_chart() {
    let (budget, mut found, mut empty) = (Budget::default(), 0, 0);
    for_each_plan(examples(20, 12), |plan| {
        for domain in [0, 2, 3].map(Domain::of_characteristic) {
            // No equation is solved or split here, so degenerate components abound.
            let (ring, mut chart) = (Ring::new(domain, &budget), Chart::default());
            (0..plan.steps.len()).for_each(|_| drop(chart.place(plan, ring).unwrap()));
            chart.equations = std::mem::take(&mut chart.pending);
            if chart.variables.len() <= 4 {
                let has_germ = series::has_germ(&plan.frame, &chart, ring).unwrap();
                let has_chart = first_chart(plan, domain).is_some();
                assert!(has_chart || !has_germ);
                (found, empty) = (found + usize::from(has_germ), empty + usize::from(!has_chart));
            }
        }
    });
    assert!(found >= 5 && empty >= 3, "{found} {empty}");
}

#[test]
fn a_prime_that_loses_all_points_divides_a_suspect() {
    let (budget, mut lost, mut germs, mut algebraic) = (Budget::default(), 0, 0, 0);
    let ring = Ring::new(Domain::Integers, &budget);
    for_each_plan(
        [random_points(21, 20, 12, 11), random_points(21, 12, 13, 13), vec![rigid_points()]].concat(),
        |plan| {
            let Some(chart) = first_chart(plan, Domain::Rationals) else { return };
            algebraic += usize::from(
                chart.equations.len() >= chart.variables.len()
                    && chart.equations.iter().any(|f| f.degree() > 2),
            );
            let by_germ = series::bad_reductions(&plan.frame, &chart, ring).unwrap();
            germs += usize::from(by_germ.is_some());
            let lists = [by_germ, Some(bad_reductions(plan, chart, ring).unwrap())];
            for prime in [2, 3, 5, 7].into_iter().filter(|&p| first_chart(plan, Domain::Prime(p)).is_none()) {
                assert!(
                    lists.iter().flatten().all(|list| list.iter().any(|suspect| suspect.residue(prime) == 0))
                );
                lost += 1;
            }
        },
    );
    assert!(lost >= 3 && germs >= 3 && algebraic >= 1, "{lost} {germs} {algebraic}");
}

#[test]
fn characteristics_of_many_points_agree_with_each_prime_alone() {
    let (budget, mut confined) = (Budget::default(), 0);
    let only_eleven = of_rows(
        11,
        [
            [1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1],
            [4, 5, 1, 8, 10, 2, 1, 0, 1, 8, 5, 0, 4, 7, 5],
            [4, 10, 3, 1, 0, 5, 0, 5, 4, 2, 7, 3, 0, 3, 3],
        ],
    );
    for matroid in [random_points(22, 6, 14, 11), vec![rigid_points(), only_eleven]].concat() {
        let set = characteristics(&matroid, &budget).unwrap();
        confined += usize::from(!set.zero);
        assert!(set.contains(11));
        for prime in [2, 3, 13] {
            let mut expected = true;
            for_each_plan([matroid.clone()], |plan| {
                expected &= first_chart(plan, Domain::Prime(prime)).is_some()
            });
            assert_eq!(set.contains(prime), expected);
        }
    }
    assert!((1..8).contains(&confined));
}

#[test]
fn a_space_curve_that_is_too_large_to_saturate_has_every_characteristic() {
    let matroid = of_rows(
        11,
        [
            [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 0],
            [2, 0, 4, 1, 10, 9, 9, 7, 3, 1, 10, 1, 7, 8, 0],
            [0, 4, 9, 7, 4, 4, 9, 8, 8, 1, 2, 6, 10, 10, 1],
        ],
    );
    assert_eq!(
        characteristics(&matroid, &Budget::default()),
        Ok(Characteristics { zero: true, primes: vec![] })
    );
}

#[test]
fn a_slice_has_a_smooth_point_only_where_there_is_a_chart() {
    let (budget, mut found, mut empty) = (Budget::default(), 0, 0);
    for_each_plan([examples(23, 24), random_points(23, 10, 12, 13), vec![eleven_lines()]].concat(), |plan| {
        let lifts = lifting::slice_has_smooth_point(plan, &budget).unwrap();
        let has_chart = first_chart(plan, Domain::Rationals).is_some();
        assert!(has_chart || !lifts);
        (found, empty) = (found + usize::from(lifts && plan.surplus() > 0), empty + usize::from(!has_chart));
    });
    assert!(found >= 2 && empty >= 3, "{found} {empty}");
}

#[test]
fn linear_plans_leave_no_equation_and_units_are_those_of_saturation() {
    let (budget, mut linear, mut verdicts) = (Budget::default(), 0, [0, 0]);
    for_each_plan(examples(24, 24), |plan| {
        for domain in [Domain::Rationals, Domain::Integers] {
            if first_chart(plan, Domain::Rationals).is_none() {
                return;
            }
            let ring = Ring::new(domain, &budget);
            let chart = construct(plan, plan.steps.len(), ring).unwrap();
            if is_linear(plan, &budget).unwrap() {
                assert!(chart.equations.is_empty());
                assert_eq!(chart.variables.len(), plan.steps.iter().map(Placement::freedom).sum::<usize>());
                linear += 1;
            }
            for variable in chart.variables.iter().filter(|_| chart.variables.len() <= 2) {
                for f in [[1, 1], [-1, 1], [-1, 2]].map(|line| ring.dense(variable, line.map(Integer::from)))
                {
                    let is_unit = is_unit_by_cases(&chart, &f, plan, ring).unwrap();
                    assert_eq!(is_unit_by_saturation(&chart, f, ring), Ok(is_unit));
                    verdicts[usize::from(is_unit)] += 1;
                }
            }
        }
    });
    assert!(linear >= 5 && verdicts.iter().all(|&count| count >= 5), "{linear} {verdicts:?}");
}

#[test]
fn stresses_lose_no_singular_point() {
    let (budget, mut singular, mut with_cycles) = (Budget::default(), 0, 0);
    #[rustfmt::skip]
    let corey_luber = of_lines(12, &[
        &[1, 2, 6, 8], &[1, 3, 5, 7], &[1, 9, 12], &[2, 4, 5, 9], &[2, 7, 11], &[3, 4, 6],
        &[3, 8, 9], &[3, 10, 12], &[4, 7, 8], &[4, 10, 11], &[5, 6, 10], &[8, 11, 12],
    ]);
    for_each_plan([examples(25, 18), vec![corey_luber]].concat(), |plan| {
        for domain in [0, 2, 3, 5].map(Domain::of_characteristic) {
            if plan.surplus() == 0 || first_chart(plan, domain).is_none() {
                continue;
            }
            let ring = Ring::new(domain, &budget);
            let chart = construct(plan, plan.essential_steps(), ring).unwrap();
            if chart.equations.is_empty() {
                continue;
            }
            let variables = chart.variables.to_vec();
            let primes = ring.minimal_primes(&chart.equations, &variables, &chart.inequations).unwrap();
            let loci = ring.singular_loci(Some(&chart.equations), &primes, &variables).unwrap();
            let cases = singular_cases(plan, &chart, ring).unwrap();
            let expected = dimension_of(&loci, &[vec![]], plan, &chart, ring).unwrap();
            assert_eq!(dimension_of(&loci, &cases, plan, &chart, ring), Ok(expected));
            singular += usize::from(expected.is_some());
            with_cycles += usize::from(expected.is_some() && cases.iter().any(|case| !case.is_empty()));
        }
    });
    assert!(singular >= 4 && with_cycles >= 2, "{singular} {with_cycles}");
}

#[test]
fn a_configuration_on_eleven_points_with_a_large_singular_ideal_is_smooth() {
    let found = geometry(&eleven_lines(), 0, &Budget::default()).unwrap().unwrap();
    assert_eq!((found.dimension(), found.singular_dimension), (3, None));
}
