//! Operations, axioms, gcd properties, the reduction and blocks.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::plain::{Plain, mask};
use super::samples::*;
use crate::algebra::Integer;
use crate::algebra::samples::small_matrix;
use crate::arithmetic::{ArithmeticMatroid, BrokenAxioms, GcdOver, Tables};
use crate::budget::Budget;
use crate::error::Error;
use crate::matroid::{Set, Uniform};

fn assert_witnesses_hold(plain: &Plain, broken: &BrokenAxioms) {
    assert!(broken.a1.iter().all(|step| plain.breaks_a1(mask(&step.set), step.element)));
    assert!(broken.a2.iter().all(|molecule| plain.breaks_a2(molecule)));
    assert!(broken.p.iter().all(|molecule| plain.breaks_p(molecule)));
}

#[test]
fn operations_agree_with_their_definitions() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for round in 0..600 {
        let matroid = random_arithmetic(&mut rng, round % 7);
        let plain = Plain::of(&matroid);
        assert_eq!(Plain::of(&matroid.tables(&budget).unwrap().matroid()), plain);
        assert_eq!(Plain::of(&matroid.dual(&budget).unwrap()), plain.dual());
        let delete = rng.usize(plain.sets()) & rng.usize(plain.sets());
        let contract = rng.usize(plain.sets()) & rng.usize(plain.sets()) & !delete;
        let minor = matroid.minor(&Set::from_mask(delete as u64), &Set::from_mask(contract as u64), &budget);
        assert_eq!(Plain::of(&minor.unwrap()), plain.minor(delete, contract));
        assert_eq!(matroid.has_multiplicities(&budget), Ok(plain.sets().any(|set| !plain.m(set).is_one())));
        assert_eq!(matroid.blocks(&budget), Ok(plain.blocks()), "{plain:?}");
    }
}

#[test]
fn axioms_gcds_and_reductions_agree_with_their_definitions() {
    let (mut rng, budget, mut classes) = (Rng::with_seed(2), Budget::default(), BTreeSet::new());
    let pairs = [[0, 0, 1, 1], [0, 1, 1, 2]].into_iter().flat_map(|ranks| {
        let entry =
            move |values: usize, set: usize| (ranks[set], Integer::from(1 + (values >> (2 * set)) % 4));
        (0..256).map(move |values| Plain((0..4).map(|set| entry(values, set)).collect()).matroid())
    });
    for matroid in pairs.chain((0..1500).map(|round| random_arithmetic(&mut rng, round % 7))) {
        let (plain, broken) = (Plain::of(&matroid), matroid.broken_axioms(&budget).unwrap());
        let expected = [
            plain.sets().any(|set| (0..matroid.size()).any(|element| plain.breaks_a1(set, element))),
            plain.intervals().any(|molecule| plain.breaks_a2(&molecule)),
            plain.intervals().any(|molecule| plain.breaks_p(&molecule)),
        ];
        assert_eq!([broken.a1.is_some(), broken.a2.is_some(), broken.p.is_some()], expected, "{plain:?}");
        assert_witnesses_hold(&plain, &broken);
        classes.insert(expected);
        for over in [GcdOver::IndependentSubsets, GcdOver::Bases] {
            let gcd = |set| if over == GcdOver::Bases { plain.strong_gcd(set) } else { plain.gcd(set) };
            match matroid.wrong_gcd(over, &budget).unwrap() {
                None => assert!(plain.sets().all(|set| gcd(set) == *plain.m(set)), "{plain:?}"),
                Some(wrong) => {
                    assert_eq!(
                        (&wrong.multiplicity, &wrong.gcd),
                        (plain.m(mask(&wrong.set)), &gcd(mask(&wrong.set)))
                    );
                    assert_ne!(wrong.multiplicity, wrong.gcd);
                }
            }
        }
        match matroid.reduce(&budget) {
            Ok(reduced) => {
                assert_eq!((Plain::of(&reduced), &expected[..2]), (plain.reduced(), &[false; 2][..]))
            }
            Err(error) => assert!(matches!(error, Error::Undefined(_)) && (expected[0] || expected[1])),
        }
    }
    assert_eq!(classes.len(), 8, "every combination of the axioms is met");
}

#[test]
fn the_passes_cross_tiles() {
    let (mut rng, budget) = (Rng::with_seed(3), Budget::default());
    let matroid = toric(small_matrix(&mut rng, 3, 16, 3).map(|entry| entry * Integer::from(2)));
    let tables = matroid.tables(&budget).unwrap();
    assert_eq!(tables.matroid().broken_axioms(&budget), Ok(BrokenAxioms::default()));
    assert_eq!(tables.matroid().wrong_gcd(GcdOver::IndependentSubsets, &budget), Ok(None));
    let reduced = |matroid: &ArithmeticMatroid| matroid.reduce(&budget).unwrap().tables(&budget).unwrap();
    assert_eq!(reduced(&tables.matroid()), reduced(&matroid));
    assert_eq!(reduced(&tables.matroid().dual(&budget).unwrap()), reduced(&matroid.dual(&budget).unwrap()));
    for set in [0xc000, 0xc001, 0xfffe, 0xffff] {
        let mut values = (*tables.values).clone();
        values.set(set, &(values.get(set) * Integer::from(1009)));
        let spoilt = Tables { ranks: tables.ranks.clone(), values: Arc::new(values) }.matroid();
        for matroid in [spoilt.dual(&budget).unwrap(), spoilt] {
            let broken = matroid.broken_axioms(&budget).unwrap();
            assert!(broken.a1.is_some() && broken.p.is_some());
            assert_witnesses_hold(&Plain::of(&matroid), &broken);
        }
    }
}

#[test]
fn a_constant_or_sparse_multiplicity_needs_no_table() {
    let (budget, uniform) = (Budget::default(), Arc::new(Uniform::new(1000, 1000)));
    let classical = ArithmeticMatroid::classical(uniform.clone());
    assert_eq!(classical.broken_axioms(&budget), Ok(BrokenAxioms::default()));
    assert_eq!(classical.wrong_gcd(GcdOver::Bases, &budget), Ok(None));
    assert_eq!(classical.reduce(&budget).unwrap().blocks(&budget).unwrap().len(), 1000);
    let sparse = ArithmeticMatroid::with_values(uniform, Integer::ONE, vec![(Set::full(2), 2.into())]);
    assert_eq!(
        sparse.dual(&budget).unwrap().multiplicity(&Set::full(2).complement(1000), &budget),
        Ok(2.into())
    );
    assert_eq!(sparse.blocks(&budget).unwrap().len(), 1);
    assert!(matches!(sparse.broken_axioms(&budget), Err(Error::Limit { .. })));
}
