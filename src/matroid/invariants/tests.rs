//! Each invariant and family against its definition.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::kazhdan_lusztig::on_lattice;
use super::*;
use crate::algebra::{Integer, Rational, dense};
use crate::budget::Budget;
use crate::matroid::samples::*;
use crate::matroid::tutte::{Part, characteristic, tutte};
use crate::matroid::{
    Family, FlatLattice, Graph, Set, SharedMatroid, Uniform, catalog, components, constructions, minor,
    restriction, truncation,
};
use crate::paging::Window;

fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

/// Connected ones with several cyclic flats, which the random ones seldom are.
fn samples(seed: u64, count: usize, largest: usize) -> impl Iterator<Item = SharedMatroid> {
    let named = catalog::ENTRIES.iter().filter(move |entry| entry.size <= largest);
    let connected = random_matroids(seed + 100, 8 * count, largest).filter(|matroid| {
        matroid.size() > 3 && components(&**matroid, &Budget::default()).unwrap().len() == 1
    });
    let named = named.map(|entry| entry.matroid(&Budget::default()).unwrap());
    random_matroids(seed, count, largest).chain(connected.take(count)).chain(named)
}

#[test]
fn kazhdan_lusztig_polynomials_satisfy_their_defining_equations() {
    let budget = Budget::default();
    for matroid in samples(1, 25, 7) {
        let of = |matroid: &SharedMatroid, kind| kazhdan_lusztig(matroid, kind, &budget).unwrap();
        let [p, q, z] =
            [KazhdanLusztig::P, KazhdanLusztig::Q, KazhdanLusztig::Z].map(|kind| of(&matroid, kind));
        let (ranks, rank) = (plain_ranks(&*matroid), matroid.rank());
        let (mut mirror, mut inverse, mut sum) = (Vec::new(), Vec::new(), Vec::new());
        for flat in plain_sets(&ranks, Family::Flats) {
            let (below, low) = (restriction(&matroid, &flat, &budget).unwrap(), ranks[flat.mask() as usize]);
            let above = of(&minor(&matroid, &Set::new(), &flat, &budget).unwrap(), KazhdanLusztig::P);
            let times_above = |factor: &[Integer]| dense::product(factor, &above, &budget).unwrap();
            mirror = dense::sum(mirror, &times_above(&characteristic(&below, &budget).unwrap()));
            let signed = dense::product(
                &of(&below, KazhdanLusztig::Q),
                &integers(&[(-1_i64).pow(low as u32)]),
                &budget,
            );
            inverse = dense::sum(inverse, &times_above(&signed.unwrap()));
            sum = dense::sum(sum, &[vec![Integer::ZERO; low], above].concat());
        }
        assert_eq!(z, dense::trimmed(sum));
        if (0..matroid.size()).any(|element| ranks[1 << element] == 0) {
            assert!(p.is_empty() && q.is_empty());
        } else if rank > 0 {
            mirror.resize(rank + 1, Integer::ZERO);
            mirror.reverse();
            assert!(
                2 * p.len() <= rank + 1 && p == dense::trimmed(mirror) && dense::trimmed(inverse).is_empty()
            );
        }
    }
}

#[test]
fn uniform_matroids_and_complete_graphs_agree_with_their_lattices() {
    let budget = Budget::default();
    let uniform = [(9, 5), (10, 7), (8, 7), (6, 2)]
        .map(|(size, rank)| Arc::new(Uniform::new(size, rank)) as SharedMatroid);
    for matroid in (2..8).map(|count| Arc::new(Graph::complete(count)) as SharedMatroid).chain(uniform) {
        let lattice = FlatLattice::new(&*matroid, &budget).unwrap();
        for kind in [KazhdanLusztig::P, KazhdanLusztig::Q, KazhdanLusztig::Z] {
            assert_eq!(
                kazhdan_lusztig(&matroid, kind, &budget),
                on_lattice(&lattice, kind, &budget).map(dense::trimmed)
            );
        }
    }
}

#[test]
fn the_g_invariant_and_the_catenary_data_count_orderings() {
    let budget = Budget::default();
    for matroid in samples(2, 25, 6) {
        let (ranks, size) = (plain_ranks(&*matroid), matroid.size());
        let mut ways = BTreeMap::from([((Vec::new(), 0_usize), 1_u64)]);
        for _ in 0..size {
            for ((word, mask), count) in std::mem::take(&mut ways) {
                for larger in (0..size).map(|element| mask | 1 << element).filter(|&larger| larger != mask) {
                    *ways
                        .entry(([&word[..], &[ranks[larger] > ranks[mask]]].concat(), larger))
                        .or_default() += count;
                }
            }
        }
        let words = Vec::from_iter(ways.into_iter().rev().map(|((word, _), count)| (word, count.into())));
        assert_eq!(g_invariant(&matroid, &budget), Ok(words));

        let flats = plain_family(&ranks, Family::Flats);
        let mut flags = BTreeMap::from([((vec![flats[0].count_ones() as usize], flats[0]), 1_u64)]);
        for rank in 1..=matroid.rank() {
            for ((steps, flat), count) in std::mem::take(&mut flags) {
                for &cover in flats.iter().filter(|&&cover| ranks[cover] == rank && flat & !cover == 0) {
                    *flags
                        .entry(([&steps[..], &[(cover ^ flat).count_ones() as usize]].concat(), cover))
                        .or_default() += count;
                }
            }
        }
        let data = Vec::from_iter(flags.into_iter().rev().map(|((steps, _), count)| (steps, count.into())));
        assert_eq!(catenary_data(&matroid, &budget), Ok(data));
    }
}

/// The points of `dilation` times the base polytope whose first coordinates have the subset sums `sums`.
fn plain_points(ranks: &[usize], dilation: usize, sums: &[usize]) -> u64 {
    let full = ranks.len() - 1;
    if sums.len() > full {
        return 1;
    }
    let fits = |mask: usize, sum: usize| {
        (dilation * (ranks[full] - ranks[full ^ mask])..=dilation * ranks[mask]).contains(&sum)
    };
    let values = (0..=dilation)
        .filter(|value| sums.iter().enumerate().all(|(mask, sum)| fits(sums.len() + mask, sum + value)));
    let longer =
        |value: usize| Vec::from_iter(sums.iter().copied().chain(sums.iter().map(|sum| sum + value)));
    values.map(|value| plain_points(ranks, dilation, &longer(value))).sum()
}

#[test]
fn the_ehrhart_polynomial_counts_points_and_gives_the_volume() {
    let budget = Budget::default();
    for matroid in samples(3, 25, 6) {
        let (ranks, polynomial) = (plain_ranks(&*matroid), ehrhart(&matroid, &budget).unwrap());
        let dimension = matroid.size() - components(&*matroid, &budget).unwrap().len();
        for dilation in 0..=dimension {
            let at = Rational::from_integer(dilation.into());
            let value = polynomial
                .iter()
                .rev()
                .fold(Rational::from_integer(Integer::ZERO), |sum, term| sum * &at + term);
            assert_eq!(value, Rational::from_integer(plain_points(&ranks, dilation, &[0]).into()));
        }
        let (series, volume) = (h_star(&matroid, &budget).unwrap(), volume(&matroid, &budget).unwrap());
        assert_eq!(
            (polynomial.len(), series.len(), series.iter().sum()),
            (dimension + 1, dimension + 1, volume.clone())
        );
        assert_eq!(
            polynomial[dimension],
            Rational::new(volume, (1..=dimension).map(Integer::from).product())
        );
    }
}

/// Fink and Speyer's definition in K-theory, summed over the fixed points of the torus: with B the greedy basis of an
/// order s, and any distinct weights t, ±g(q) is the sum of ∏_B (1 + (1 + q)/t) · ∏_(E - B) (1 + t) / ∏ (1 - t_next/t).
#[test]
fn speyers_polynomial_is_the_sum_over_all_orders() {
    use crate::algebra::field::{Field, FiniteField};
    let (mut rng, budget, field) =
        (fastrand::Rng::with_seed(9), Budget::default(), FiniteField::prime_field((1 << 61) - 1));
    let mut checked = 0;
    for matroid in samples(6, 60, 7) {
        let (size, parts) = (matroid.size(), components(&*matroid, &budget).unwrap());
        if size == 0 || parts.iter().any(|part| part.len() == 1) {
            continue;
        }
        let (weights, q) = (Vec::from_iter((0..size).map(|_| rng.u64(1..1 << 60))), rng.u64(..1 << 60));
        let mut sum = 0;
        for mut code in 0..(1..=size).product::<usize>() {
            let (mut rest, mut order) = (Vec::from_iter(0..size), Vec::new());
            for left in (1..=size).rev() {
                order.push(rest.remove(code % left));
                code /= left;
            }
            let (basis, mut above, mut below) = (matroid.greedy(&order, &budget).unwrap(), 1, 1);
            for (element, &t) in weights.iter().enumerate() {
                let (numerator, denominator) =
                    if basis.contains(element) { (field.add(&t, &(1 + q)), t) } else { (1 + t, 1) };
                (above, below) = (field.mul(&above, &numerator), field.mul(&below, &denominator));
            }
            for pair in order.windows(2) {
                let [t, next] = [pair[0], pair[1]].map(|element| weights[element]);
                (above, below) = (field.mul(&above, &t), field.mul(&below, &field.sub(&t, &next)));
            }
            sum = field.add(&sum, &field.mul(&above, &field.inv(&below)));
        }
        let coefficients = speyer(&matroid, &budget).unwrap().into_iter().rev();
        let value = coefficients
            .fold(0, |value, term| field.add(&field.mul(&value, &q), &term.residue(field.prime())));
        assert_eq!(value, if parts.len() % 2 == 0 { sum } else { field.neg(&sum) });
        checked += 1;
    }
    assert!(checked > 10);
}

/// The values are Speyer's and Ferroni's, and the identities Speyer's.
#[test]
fn speyers_polynomial_has_its_known_values_and_identities() {
    let budget = Budget::default();
    let g = |matroid: &SharedMatroid| speyer(matroid, &budget).unwrap();
    for (name, values) in
        [("u24", &[0, 2, 1][..]), ("k4", &[0, 2, 2, 1]), ("fano", &[0, 3, 5, 3]), ("k5", &[0, 6, 15, 15, 5])]
    {
        assert_eq!(g(&catalog::find(name).unwrap().matroid(&budget).unwrap()), integers(values), "{name}");
    }
    for matroid in samples(4, 30, 8).filter(|matroid| matroid.size() > 1) {
        let (own, parts) = (g(&matroid), components(&*matroid, &budget).unwrap());
        if parts.iter().any(|part| part.len() == 1) {
            assert!(own.is_empty());
            continue;
        }
        let at_minus_one = own.iter().rev().fold(Integer::ZERO, |sum, term| term - &sum);
        assert_eq!(at_minus_one, Integer::from((-1_i64).pow(parts.len() as u32)));
        assert_eq!(own[1], beta(&characteristic(&matroid, &budget).unwrap()));
        assert_eq!(own, g(&crate::matroid::series_extension(&matroid, 0, &budget).unwrap()));
        let sum = constructions::connect(
            [&matroid, &constructions::wheel(3)],
            [1, 0],
            constructions::Connection::TwoSum,
            &budget,
        );
        assert_eq!(g(&sum.unwrap()), dense::product(&own, &integers(&[2, 2, 1]), &budget).unwrap());
    }
}

fn listed(matroid: &SharedMatroid, family: DerivedFamily, rank: Option<usize>) -> Vec<usize> {
    let (budget, mut masks, mut window) = (Budget::default(), Vec::new(), Some(Window::ALL));
    // In pages of three, to try resuming too.
    while let Some(page) = window.take() {
        let full = masks.len() + 3;
        list_derived(matroid, family, rank, &page, &budget, &mut |position, set| {
            if masks.len() == full {
                window = Some(Window { start: Some(position.to_vec()), ..Window::ALL });
                return ControlFlow::Break(());
            }
            masks.push(set.mask() as usize);
            ControlFlow::Continue(())
        })
        .unwrap();
    }
    assert_eq!(count_derived(matroid, family, rank, &budget), Ok(masks.len().into()));
    masks.sort_unstable();
    masks
}

#[test]
fn families_and_their_numbers_follow_their_definitions() {
    let budget = Budget::default();
    for matroid in samples(5, 30, 7) {
        let (ranks, rank) = (plain_ranks(&*matroid), matroid.rank());
        let [flats, circuits, independent] =
            [Family::Flats, Family::Circuits, Family::IndependentSets].map(|f| plain_family(&ranks, f));
        let is_broken = |set: usize| circuits.iter().any(|circuit| circuit & (circuit - 1) == set);
        let is_nbc = |set: usize| circuits.iter().all(|circuit| circuit & (circuit - 1) & !set != 0);
        let is_modular = |f: usize| {
            flats.contains(&f) && flats.iter().all(|g| ranks[f] + ranks[*g] == ranks[f | g] + ranks[f & g])
        };
        let splits = |set: usize| {
            (1..set).any(|part| part & !set == 0 && ranks[part] + ranks[set ^ part] == ranks[set])
        };
        let tests: [(_, &dyn Fn(usize) -> bool); 5] = [
            (DerivedFamily::BrokenCircuits, &is_broken),
            (DerivedFamily::NbcSets, &is_nbc),
            (DerivedFamily::ModularFlats, &is_modular),
            (DerivedFamily::ConnectedFlats, &|set| set > 0 && flats.contains(&set) && !splits(set)),
            (DerivedFamily::CircuitHyperplanes, &|set| {
                circuits.contains(&set) && flats.contains(&set) && ranks[set] + 1 == rank
            }),
        ];
        for (family, belongs) in tests {
            for wanted in [None, Some(2)] {
                let sets = (0..ranks.len())
                    .filter(|&set| belongs(set) && wanted.is_none_or(|rank| ranks[set] == rank));
                assert_eq!(listed(&matroid, family, wanted), Vec::from_iter(sets), "{family:?}");
            }
        }
        let by_rank = |sets: &[usize]| {
            Vec::from_iter(
                (0..=rank).map(|k| Integer::from(sets.iter().filter(|&&set| ranks[set] == k).count())),
            )
        };
        let (whole, chi) =
            (tutte(&matroid, Part::Whole, &budget).unwrap(), characteristic(&matroid, &budget).unwrap());
        assert_eq!(whitney_second(&matroid, &budget), Ok(by_rank(&flats)));
        assert_eq!(independence_f(&whole, rank, &budget), Ok(by_rank(&independent)));
        assert_eq!(
            broken_circuit_f(&chi),
            by_rank(&Vec::from_iter((0..ranks.len()).filter(|&set| is_nbc(set))))
        );
        let from_top = |values: Vec<Integer>| {
            Ok(Vec::from_iter(dense::sum(vec![Integer::ZERO; rank + 1], &values).into_iter().rev()))
        };
        assert_eq!(h_from_f(by_rank(&independent), &budget), from_top(whole.at_y_one()));
        assert_eq!(h_from_f(broken_circuit_f(&chi), &budget), from_top(whole.at_y_zero()));
        assert_eq!(beta(&chi), whole.at_y_zero().get(1).cloned().unwrap_or_default());

        let mut reached = vec![flats[0]];
        for next in 1..=rank {
            let is_next = |&flat: &usize| {
                ranks[flat] == next && is_modular(flat) && reached.iter().any(|low| low & !flat == 0)
            };
            reached = flats.iter().copied().filter(is_next).collect();
        }
        let chain = modular_chain(&matroid, &budget).unwrap();
        assert_eq!(chain.is_some(), !reached.is_empty());
        if let Some(chain) = chain {
            assert!(chain.iter().map(|flat| ranks[flat.mask() as usize]).eq(0..=rank));
            assert!(
                chain.is_sorted_by(Set::is_subset)
                    && chain.iter().all(|flat| is_modular(flat.mask() as usize))
            );
        }
    }
}

#[test]
fn a_quotient_has_only_flats_of_the_matroid() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(6), Budget::default());
    for whole in random_matroids(6, 200, 7).filter(|whole| whole.size() > 0) {
        let [deleted, contracted] =
            [[1, 0], [0, 1]].map(|[d, c]| minor(&whole, &Set::full(d), &Set::full(c), &budget).unwrap());
        let others = [
            truncation(&deleted).unwrap_or(deleted.clone()),
            random_matroid(&mut rng, deleted.size()),
            contracted,
        ];
        for (matroid, quotient) in others.iter().flat_map(|other| [(&deleted, other), (other, &deleted)]) {
            let [ours, theirs] = [matroid, quotient].map(|m| plain_family(&plain_ranks(&**m), Family::Flats));
            match quotient_obstacle(matroid, quotient, &budget).unwrap().map(|flat| flat.mask() as usize) {
                None => assert!(theirs.iter().all(|flat| ours.contains(flat))),
                Some(flat) => assert!(theirs.contains(&flat) && !ours.contains(&flat)),
            }
        }
    }
}
