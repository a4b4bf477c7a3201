//! Random matroids through every description and back, and each witness checked against its axiom.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::algebra::field::FiniteField;
use crate::error::Error;
use crate::matroid::samples::*;
use crate::matroid::{Checked, Family, Graph, all_sets, combinations, projective_geometry};

const DESCRIPTIONS: [Family; 6] = [
    Family::Bases,
    Family::Nonbases,
    Family::IndependentSets,
    Family::Circuits,
    Family::Hyperplanes,
    Family::Flats,
];

fn describe(family: Family, size: usize, rank: usize, sets: Vec<Set>) -> Checked<SharedMatroid> {
    let budget = Budget::default();
    let outcome = match family {
        Family::Bases => from_bases(size, sets, &budget),
        Family::Nonbases => from_nonbases(size, Some(rank), sets, &budget),
        Family::IndependentSets => from_independent_sets(size, sets, &budget),
        Family::Circuits => from_circuits(size, sets, &budget),
        Family::Hyperplanes => from_hyperplanes(size, sets, &budget),
        _ => from_flats(size, sets, &budget),
    };
    outcome.unwrap()
}

/// Whether `violation` shows what its axiom's name says about the listed sets.
fn is_genuine(violation: &Violation, family: Family, size: usize, listed: &[Set]) -> bool {
    let has = |set: &Set| listed.contains(set);
    let is_basis = |set: &Set| has(set) == (family == Family::Bases);
    let is_member = |set: &Set| if violation.axiom == "basisExchange" { is_basis(set) } else { has(set) };
    violation.sets.iter().all(is_member)
        && match (violation.axiom, &violation.sets[..], &violation.elements[..]) {
            ("someBasis", [], []) => {
                listed.first().is_none_or(|first| !combinations(size, first.len()).any(|set| is_basis(&set)))
            }
            ("equalSizes", [a, b], []) => a.len() != b.len(),
            ("basisExchange", [a, b], &[x]) => {
                a.difference(b).contains(x)
                    && b.difference(a).iter().all(|y| !is_basis(&a.without(x).with(y)))
            }
            ("emptySet", [], []) => !has(&Set::new()),
            ("heredity", [a], &[x]) => !has(&a.without(x)),
            ("augmentation", [a, b], []) => {
                a.len() < b.len() && b.difference(a).iter().all(|y| !has(&a.with(y)))
            }
            ("emptyCircuit", [], []) => has(&Set::new()),
            ("antichain", [a, b], []) => a != b && a.is_subset(b),
            ("circuitElimination", [a, b], &[x]) => {
                a != b
                    && a.intersection(b).contains(x)
                    && !listed.iter().any(|c| c.is_subset(&a.union(b).without(x)))
            }
            ("properHyperplane", [], []) => has(&Set::full(size)),
            ("hyperplaneExchange", [a, b], &[x]) => {
                a != b
                    && !a.union(b).contains(x)
                    && !listed.iter().any(|h| a.intersection(b).with(x).is_subset(h))
            }
            ("groundsetFlat", [], []) => !has(&Set::full(size)),
            ("intersection", [a, b], []) => !has(&a.intersection(b)),
            ("coverPartition", [a], &[x]) => {
                let above = Vec::from_iter(listed.iter().filter(|f| *f != a && a.is_subset(f)));
                !a.contains(x)
                    && above.iter().all(|f| !f.contains(x) || above.iter().any(|g| g != f && g.is_subset(f)))
            }
            _ => false,
        }
}

/// Either the sets are exactly that family of the matroid that comes back, or the witness is genuine.
fn assert_judged_rightly(family: Family, size: usize, rank: usize, mut sets: Vec<Set>) {
    match describe(family, size, rank, sets.clone()) {
        Err(violation) => {
            assert!(is_genuine(&violation, family, size, &sets), "{violation:?} in {family:?} {sets:?}")
        }
        Ok(matroid) => {
            let table = matroid.rank_table(&Budget::default()).unwrap();
            assert!(
                crate::matroid::RankTable::checked(table.ranks().to_vec(), &Budget::default())
                    .unwrap()
                    .is_ok()
            );
            sets.sort();
            sets.dedup();
            assert_eq!(plain_sets(&plain_ranks(&table), family), sets, "{family:?}");
        }
    }
}

#[test]
fn matroids_come_back_through_every_description() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(1));
    for matroid in random_matroids(21, 200, 8) {
        let (size, rank, ranks) = (matroid.size(), matroid.rank(), plain_ranks(&*matroid));
        for family in DESCRIPTIONS {
            let mut sets = all_sets(&matroid, family, &budget).unwrap();
            sets.extend(sets.first().cloned());
            rng.shuffle(&mut sets);
            assert_eq!(plain_ranks(&*describe(family, size, rank, sets).unwrap()), ranks);
        }
        let code = revlex_code(&*matroid, &budget).unwrap();
        assert_eq!(plain_ranks(&*from_revlex(size, rank, &code, &budget).unwrap().unwrap()), ranks);
    }
}

#[test]
fn damaged_families_are_judged_rightly() {
    let mut rng = Rng::with_seed(2);
    for matroid in random_matroids(22, 300, 9) {
        let (size, rank, ranks) = (matroid.size(), matroid.rank(), plain_ranks(&*matroid));
        for family in DESCRIPTIONS.repeat(2) {
            let mut sets = plain_sets(&ranks, family);
            let length = rng.choice(&sets).filter(|_| rng.u8(..5) > 0).map_or(rng.usize(..=size), Set::len);
            for _ in 0..rng.usize(..3).min(sets.len()) {
                sets.swap_remove(rng.usize(..sets.len()));
            }
            if rng.bool() {
                sets.extend(rng.choice(Vec::from_iter(combinations(size, length))));
            }
            assert_judged_rightly(family, size, rank, sets);
        }
    }
}

#[test]
fn every_family_on_three_elements_is_judged_rightly() {
    for (family, members) in
        DESCRIPTIONS.into_iter().flat_map(|family| (0..256).map(move |members| (family, members)))
    {
        assert_judged_rightly(
            family,
            3,
            1,
            crate::matroid::bits(members).map(|mask| Set::from_mask(mask as u64)).collect(),
        );
    }
}

#[test]
fn descriptions_work_past_sixty_four_elements() {
    let (budget, mut rng) = (Budget::default(), Rng::with_seed(3));
    let plane = projective_geometry(2, FiniteField::new(8, &budget).unwrap(), &budget).unwrap();
    let ring = Graph::new(68, (0..68).map(|v| [v, (v + 1) % 68]).chain([[0, 2], [30, 40]]).collect());
    let cases: [(SharedMatroid, &[Family]); 2] = [
        (plane, &[Family::Nonbases, Family::Hyperplanes, Family::Flats]),
        (Arc::new(ring), &[Family::Bases, Family::Circuits]),
    ];
    for (matroid, families) in cases {
        let (size, rank) = (matroid.size(), matroid.rank());
        for &family in families {
            let mut sets = all_sets(&matroid, family, &budget).unwrap();
            let described = describe(family, size, rank, sets.clone()).unwrap();
            for length in [2, 3, 4, 66, 67, 68] {
                let set = Set::from_iter(rng.choose_multiple(0..size, length));
                assert_eq!(described.closure(&set, &budget), matroid.closure(&set, &budget));
                assert_eq!(described.rank_of(&set, &budget), matroid.rank_of(&set, &budget));
            }
            sets.remove(sets.len() / 2);
            assert!(is_genuine(
                &describe(family, size, rank, sets.clone()).err().unwrap(),
                family,
                size,
                &sets
            ));
        }
    }
}

#[test]
fn revlex_codes_have_the_usual_order_and_are_checked() {
    let budget = Budget::default();
    let fano = crate::matroid::catalog::named("fano", &budget).unwrap();
    assert_eq!(revlex_code(&*fano, &budget).unwrap(), "0******0******0***0******0*0**0****");
    for (size, rank, code) in [(4, 2, "*****"), (4, 2, "**x***"), (2, 3, ""), (1_000_000, 500_000, "*")] {
        assert!(matches!(from_revlex(size, rank, code, &budget), Err(Error::Invalid(_))));
    }
}
