//! Arithmetic against evaluation, and gcds and factors against products that were made on purpose.

use super::finite::{finite_field, roots};
use super::*;
use crate::algebra::field::{FiniteField, univariate};
use crate::budget::Budget;

pub const DOMAINS: [Domain; 5] =
    [Domain::Integers, Domain::Rationals, Domain::Prime(2), Domain::Prime(3), Domain::Prime(32003)];

/// A non-zero polynomial with up to `terms` terms of degree up to `degree`.
pub fn random(
    ring: Ring,
    rng: &mut fastrand::Rng,
    variables: &[usize],
    terms: usize,
    degree: usize,
) -> Polynomial {
    loop {
        let f = ring.collect((0..terms).map(|_| {
            let factors =
                (0..rng.usize(..=degree)).map(|_| Monomial::power(*rng.choice(variables).unwrap(), 1));
            Term {
                monomial: factors.fold(Monomial::ONE, |m, x| m.times(&x)),
                coefficient: rng.i8(-4..=4).into(),
            }
        }));
        if !f.is_zero() {
            return f;
        }
    }
}

#[test]
fn arithmetic_commutes_with_evaluation() {
    let (budget, mut rng, field) =
        (Budget::default(), fastrand::Rng::with_seed(1), FiniteField::prime_field(32003));
    for round in 0..200 {
        let ring = Ring::new([Domain::Integers, Domain::Prime(32003)][round % 2], &budget);
        let [f, g, h] = [20, 12, 3].map(|terms| random(ring, &mut rng, &[0, 1, 14, 16], terms, 4));
        let mut point: Vec<u64> = (0..17).map(|_| rng.u64(..32003)).collect();
        let [a, b, c] = [&f, &g, &h].map(|p| p.evaluate(&field, &point));
        let product = ring.mul(&f, &g).unwrap();
        assert_eq!(ring.sub(product.clone(), &h).evaluate(&field, &point), field.sub(&field.mul(&a, &b), &c));
        assert_eq!((ring.adopt(&product), ring.divide(&product, &g)), (product.clone(), Ok(Some(f.clone()))));
        let substituted = ring.substitute(&f, 1, (&g, &h), 5).unwrap().evaluate(&field, &point);
        if c != 0 {
            point[1] = field.mul(&b, &field.inv(&c));
            assert_eq!(substituted, field.mul(&f.evaluate(&field, &point), &field.pow(c, 5)));
        }
    }
}

#[test]
fn factors_of_a_product_are_those_of_its_parts_and_give_the_gcd() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(2));
    for round in 0..600 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let variables = &[2, 0, 15][..1 + round % 3];
        let [a, b, c] = [0; 3].map(|_| random(ring, &mut rng, variables, 4, 3));
        let product = ring.product([&a, &b, &c, &c]).unwrap();
        let factors = ring.factor(&product).unwrap();
        let rebuilt = factors.iter().flat_map(|(factor, times)| std::iter::repeat_n(factor, *times as usize));
        assert_eq!(ring.product(rebuilt).unwrap(), ring.primitive(product.clone()), "{product:?}");
        let [of_a, of_b, of_c] = [&a, &b, &c].map(|part| ring.factor(part).unwrap());
        for (factor, _) in of_a.iter().chain(&of_b).chain(&of_c) {
            assert!(factors.iter().any(|found| found.0 == *factor), "{product:?}");
        }
        let shared = of_a.iter().flat_map(|(factor, times)| {
            let other = of_b.iter().find(|other| other.0 == *factor).map_or(0, |other| other.1);
            std::iter::repeat_n(factor, other.min(*times) as usize)
        });
        let gcd = ring.gcd_all(&[ring.mul(&a, &c).unwrap(), ring.mul(&b, &c).unwrap()]).unwrap();
        assert_eq!(ring.primitive(gcd), ring.primitive(ring.product(shared.chain([&c])).unwrap()));
    }
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_is_irreducible() {
    let dense = |coefficients: &[i64]| coefficients.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>();
    let swinnerton_dyer = dense(&[576, 0, -960, 0, 352, 0, -40, 0, 1]);
    assert_eq!(factor_over_integers(&swinnerton_dyer, &Budget::default()), Ok(vec![(swinnerton_dyer, 1)]));
    let roots_of_unity: Vec<i64> =
        (0..=60).map(|power| i64::from(power == 60) - i64::from(power == 0)).collect();
    assert_eq!(factor_over_integers(&dense(&roots_of_unity), &Budget::default()).unwrap().len(), 12);
}

#[test]
fn roots_are_the_zeros() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(3));
    for order in [4, 257, 512, 729] {
        let field = finite_field(order, &budget).unwrap();
        for _ in 0..20 {
            let f: Vec<u64> = (0..rng.usize(1..7)).map(|_| rng.u64(..order)).chain([2]).collect();
            let zeros = (0..order).filter(|x| univariate::evaluate(&field, &f, x) == 0).collect();
            assert_eq!(roots(&field, &f, &budget), Ok(zeros));
        }
    }
}

/// A polynomial in x, y, z and w, written like `3xxy - z + 1`.
pub fn parse(ring: Ring, text: &str) -> Polynomial {
    let term = |word: &str| {
        let (number, letters) = word.split_at(word.find(char::is_alphabetic).unwrap_or(word.len()));
        let powers = letters.chars().map(|letter| Monomial::power("xyzw".find(letter).unwrap(), 1));
        Term {
            monomial: powers.fold(Monomial::ONE, |product, power| product.times(&power)),
            coefficient: number.parse::<i64>().unwrap_or(if number == "-" { -1 } else { 1 }).into(),
        }
    };
    ring.collect(text.replace("+ ", "").replace("- ", "-").split(' ').map(term))
}

#[test]
fn resultants_are_determinants_of_sylvester_matrices() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(7));
    let ring = Ring::new(Domain::Integers, &budget);
    for _ in 0..200 {
        let [f, g] = [5, 4].map(|terms| random(ring, &mut rng, &[0, 0, 1], terms, 5));
        let at = [(1, Integer::from(1009))];
        let [a, b] = [&f, &g].map(|h| ring.assign(h, &at).dense_coefficients(0));
        let (m, n) = (a.len() - 1, b.len() - 1);
        let sylvester = crate::algebra::Matrix::from_fn(m + n, m + n, |i, j| {
            let (row, shift) = if i < n { (&a, i) } else { (&b, i - n) };
            j.checked_sub(shift).and_then(|place| row.get(place)).cloned().unwrap_or_default()
        });
        assert_eq!(
            ring.assign(&ring.resultant(&f, &g, 0).unwrap(), &at).constant_term().abs(),
            crate::algebra::determinant(&sylvester, &budget).unwrap().abs()
        );
    }
}

#[test]
fn each_planted_real_root_gets_an_interval_of_its_own() {
    use crate::algebra::Rational;
    use crate::algebra::field::Rationals;
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(8));
    for round in 0..100 {
        let root = |_| Rational::new(rng.i64(-40..40).into(), rng.choice([1, 2, 3, 64]).unwrap().into());
        let roots: std::collections::BTreeSet<Rational> = (0..round % 7).map(root).collect();
        let mut f = [round + 1, 1, 3].map(|c| Rationals.integer(&c.into())).to_vec();
        for root in &roots {
            f = univariate::mul(&Rationals, &f, &[-root, Rationals.one()], &budget).unwrap();
        }
        let intervals = real_roots::real_roots(&f, &budget).unwrap();
        assert_eq!(intervals.len(), roots.len());
        assert!(intervals.iter().zip(&roots).all(|([low, high], root)| low < root && root < high));
        assert!(intervals.windows(2).all(|pair| pair[0][1] <= pair[1][0]));
    }
}

#[test]
fn long_gcds_and_factors_are_those_that_were_planted() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(9));
    for round in 0..40 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let [a, b, c] = [0; 3].map(|_| random(ring, &mut rng, &[0, 1, 3][..2 + round % 2], 8, 4));
        let (first, second) = (ring.mul(&a, &c).unwrap(), ring.mul(&b, &c).unwrap());
        let expected = ring.mul(&ring.gcd_all(&[a.clone(), b]).unwrap(), &c).unwrap();
        assert_eq!(ring.primitive(ring.gcd_all(&[first.clone(), second]).unwrap()), ring.primitive(expected));
        let [of_a, of_c] = [&a, &c].map(|part| ring.irreducible_factors(part).unwrap());
        let planted = std::collections::BTreeSet::from_iter(of_a.iter().chain(&of_c).cloned());
        assert_eq!(planted, ring.irreducible_factors(&first).unwrap().into_iter().collect());
        let new: Vec<Polynomial> = of_a.into_iter().filter(|factor| !of_c.contains(factor)).collect();
        assert_eq!(FactorBase::new(&of_c, ring).absorb(&first), Ok(new));
    }
}

#[test]
fn packed_subresultants_are_those_of_the_remainder_sequence() {
    let (budget, mut rng, mut packed) = (Budget::default(), fastrand::Rng::with_seed(10), 0);
    let (ring, modular) =
        (Ring::new(Domain::Integers, &budget), Ring::new(Domain::Prime((1 << 61) - 1), &budget));
    for round in 0..40 {
        let [f, g] = [0; 2].map(|_| random(ring, &mut rng, &[0, 1], 40, 7));
        if let Some(member) = ring.packed_subresultant(&f, &g, 0, round % 2).unwrap() {
            let expected = modular.subresultant(&modular.adopt(&f), &modular.adopt(&g), 0, round % 2);
            assert_eq!(Ok(modular.adopt(&member)), expected);
            packed += 1;
        }
    }
    assert!(packed >= 20);
}

#[test]
fn curves_without_a_common_point_generate_the_unit_ideal() {
    let (budget, mut rng, mut units) = (Budget::default(), fastrand::Rng::with_seed(11), 0);
    for round in 0..300 {
        let ring = Ring::new(DOMAINS[round % 5], &budget);
        let [f, h] = [0; 2].map(|_| random(ring, &mut rng, &[0, 1], 3, 3));
        let g = ring.add(ring.mul(&f, &h).unwrap(), &random(ring, &mut rng, &[0, 1], 1, 1));
        if !f.is_constant() {
            let basis = ring.groebner([f]).unwrap();
            let expected =
                crate::algebra::groebner::is_unit_ideal(&ring.extend_basis(&basis, [g.clone()]).unwrap());
            assert_eq!(ring.is_unit_modulo(&g, &basis), Ok(expected));
            units += usize::from(expected);
        }
    }
    assert!(units >= 20);
}

#[test]
fn a_germ_solves_its_equations() {
    use crate::algebra::field::Rationals;
    let budget = Budget::default();
    let ring = Ring::new(Domain::Rationals, &budget);
    let equations = ["yy - xxx - xxxx", "2zx - 2 + xyz"].map(|text| parse(ring, text));
    let germ = |weights, centre: [i64; 3]| {
        let centre = centre.map(|value| Rationals.integer(&value.into()));
        germ::Germ::new(&Rationals, &equations, weights, &centre, ring).unwrap()
    };
    assert!(germ(&[2, 3, -2], [1, 2, 1]).is_none() && germ(&[0, 0, -2], [0, 0, 1]).is_none());
    let mut cusp = germ(&[2, 3, -2], [1, -1, 1]).unwrap();
    cusp.extend(9).unwrap();
    let [x, y] = [0, 1].map(|v| cusp.evaluate([&[Polynomial::variable(v)][..]]).unwrap().remove(0).remove(0));
    let times = |a: &[_], b: &[_]| univariate::mul(&Rationals, a, b, &budget).unwrap();
    let cube = times(&times(&x, &x), &x);
    let fourth = times(&times(&cube, &x), &[Rationals.zero(), Rationals.zero(), Rationals.one()]);
    assert_eq!(
        times(&y, &y)[..9],
        univariate::add_multiple(&Rationals, &cube, &Rationals.one(), &fourth)[..9]
    );
    assert!(
        cusp.evaluate(equations.chunks(1)).unwrap().concat().concat().iter().all(|c| Rationals.is_zero(c))
    );
}
