//! Bases against Buchberger's criterion and against Singular; saturation and dimension against
//! their definitions.

use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};

use super::*;
use crate::algebra::Integer;
use crate::algebra::polynomial::tests::{DOMAINS, random};
use crate::algebra::polynomial::{Monomial, Term};
use crate::budget::Budget;

fn random_ideal(ring: Ring, rng: &mut fastrand::Rng) -> Vec<Polynomial> {
    (0..rng.usize(2..=3)).map(|_| random(ring, rng, &[0, 1, 2], 3, 3)).collect()
}

fn contains(ring: Ring, basis: &[Polynomial], f: &Polynomial) -> bool {
    ring.reduce(f.clone(), basis).unwrap().is_zero()
}

#[test]
fn bases_meet_buchbergers_criterion_and_do_not_depend_on_the_generators() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(1));
    for round in 0..300 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let mut generators = random_ideal(ring, &mut rng);
        let basis = ring.groebner(generators.clone()).unwrap();
        assert!(generators.iter().all(|f| contains(ring, &basis, f)));
        for (f, g) in basis.iter().flat_map(|f| basis.iter().map(move |g| (f, g))) {
            let (a, b, lcm) = (f.lead(), g.lead(), f.lead().monomial.lcm(&g.lead().monomial));
            let first = ring.add_multiple(Polynomial::zero(), &b.coefficient, &lcm.over(&a.monomial), f);
            let syzygy = ring.add_multiple(first, &-&a.coefficient, &lcm.over(&b.monomial), g);
            assert!(
                contains(ring, &basis, &ring.primitive(syzygy.clone())) || ring.domain == Domain::Integers
            );
            if ring.domain == Domain::Integers {
                let gcd = a.coefficient.gcd(&b.coefficient);
                assert!(contains(
                    ring,
                    &basis,
                    &ring.divide_exactly(&syzygy, &ring.constant(gcd.clone())).unwrap()
                ));
                assert!(
                    basis
                        .iter()
                        .any(|h| h.lead().monomial.divides(&lcm) && h.lead().coefficient.divides(&gcd))
                );
            }
        }
        let multiplier = random(ring, &mut rng, &[0, 1, 2], 2, 1);
        generators[0] = ring.add_product(generators[0].clone(), false, &multiplier, &generators[1]).unwrap();
        generators.reverse();
        assert_eq!(ring.groebner(generators), Ok(basis));
    }
}

#[test]
fn saturation_adds_just_what_a_power_takes_into_the_ideal() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(2));
    for round in 0..150 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let [u, f, g] = [1, 2, 2].map(|degree| random(ring, &mut rng, &[0, 1, 2], 3, degree));
        let generators = [ring.product([&f, &u, &u]).unwrap(), ring.mul(&g, &u).unwrap()];
        let basis = ring.groebner(generators.into_iter().take(1 + round % 2)).unwrap();
        let saturated = ring.saturate(basis.clone(), &u).unwrap();
        assert!(basis.iter().chain([&f]).all(|member| contains(ring, &saturated, member)));
        for member in &saturated {
            assert!((0..12).any(|power| contains(
                ring,
                &basis,
                &ring.product(std::iter::repeat_n(&u, power).chain([member])).unwrap()
            )));
        }
        assert_eq!(ring.saturate(saturated.clone(), &u), Ok(saturated));
    }
}

#[test]
fn the_dimension_is_the_most_variables_that_hold_no_leading_monomial() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(3));
    let (ring, variables) = (Ring::new(Domain::Rationals, &budget), [0, 1, 2, 3, 4, 5]);
    for _ in 0..200 {
        let masks: Vec<u32> = (0..rng.usize(..7)).map(|_| rng.u32(1..64)).collect();
        let monomial = |mask: &u32| Monomial::from_exponents((0..6).map(|v| mask >> v & 1)).into();
        let basis = ring.groebner(masks.iter().map(monomial)).unwrap();
        let is_free = |set: &u32| masks.iter().all(|mask| mask & !set != 0);
        let found: u32 = ring.independent_variables(&basis, &variables).unwrap().iter().map(|v| 1 << v).sum();
        assert!(is_free(&found));
        assert_eq!(Some(found.count_ones()), (0..64).filter(is_free).map(u32::count_ones).max());
    }
}

fn singular_list(list: &[Polynomial]) -> String {
    let term = |Term { monomial, coefficient }: &Term| {
        monomial
            .powers()
            .fold(format!("({coefficient})"), |text, (v, exponent)| format!("{text}*x({v})^{exponent}"))
    };
    let polynomial = |f: &Polynomial| f.terms().iter().map(term).collect::<Vec<_>>().join("+");
    list.iter().map(polynomial).chain(["0".into()]).collect::<Vec<_>>().join(",")
}

/// Over a field the reduced bases must be equal up to scaling. Over Z, where conventions for remainders
/// differ, the ideals and the leading terms must be.
const JUDGE: &str = "
proc same(ideal theirs, ideal ours, int field) {
  theirs = simplify(theirs, 2); ours = simplify(ours, 2);
  if (size(reduce(ours, std(theirs))) + size(reduce(theirs, std(ours))) > 0) { return(0); }
  if (field) { theirs = simplify(theirs, 1); ours = simplify(ours, 1); } else { theirs = lead(theirs); ours = lead(ours); }
  int i, j, found;
  for (i = 1; i <= size(ours); i++) { for (j = 1; j <= size(theirs); j++) {
    if (ours[i] == theirs[j] || ours[i] == -theirs[j]) { found++; break; } } }
  return(found == size(ours) && found == size(theirs));
}
option(redSB); option(redTail);
";

#[test]
#[ignore = "needs Singular"]
fn singular_agrees_on_bases_saturations_and_factors() {
    let (budget, mut rng, mut script, mut checks) =
        (Budget::default(), fastrand::Rng::with_seed(4), JUDGE.to_string(), 0);
    for round in 0..400 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let (name, field) = match ring.domain {
            Domain::Integers => ("integer".to_string(), 0),
            Domain::Rationals => ("0".to_string(), 1),
            Domain::Prime(prime) => (prime.to_string(), 1),
        };
        let (generators, u) = (random_ideal(ring, &mut rng), random(ring, &mut rng, &[0, 1, 2], 2, 1));
        let basis = ring.groebner(generators.clone()).unwrap();
        let saturated = ring.saturate(basis.clone(), &u).unwrap();
        writeln!(script, "ring r{round} = {name}, (x(0..3)), dp; ideal I = {};", singular_list(&generators))
            .unwrap();
        writeln!(script, "same(std(I), ideal({}), {field});", singular_list(&basis)).unwrap();
        writeln!(
            script,
            "ideal U = {}; ideal J = eliminate(I + ideal(x(3)*U[1] - 1), x(3));",
            singular_list(&[u])
        )
        .unwrap();
        writeln!(script, "same(std(J), ideal({}), {field});", singular_list(&saturated)).unwrap();
        checks += 2;
        if field == 1 {
            let product = ring.add(
                ring.product(&generators).unwrap(),
                &ring.constant(Integer::from(u8::from(round % 7 == 0))),
            );
            let count = if product.is_constant() {
                continue;
            } else {
                ring.irreducible_factors(&product).unwrap().len()
            };
            writeln!(script, "ideal F = {}; size(factorize(F[1], 1)) == {count};", singular_list(&[product]))
                .unwrap();
            checks += 1;
        }
    }
    let mut command = Command::new("timeout");
    let child = command.args(["120", "Singular", "-q"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.expect("Singular is installed");
    child.stdin.take().unwrap().write_all(format!("{script}quit;\n").as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().enumerate().find(|(_, verdict)| *verdict != "1"), None);
    assert_eq!(output.lines().count(), checks);
}
