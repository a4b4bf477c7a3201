//! The field axioms, and each fast path against the plain one.

use super::*;
use crate::algebra::Matrix;
use crate::budget::Budget;

fn assert_axioms<F: Field>(field: &F, [a, b, c]: [F::Element; 3]) {
    assert_eq!(field.mul(&a, &field.add(&b, &c)), field.add(&field.mul(&a, &b), &field.mul(&a, &c)));
    assert_eq!(field.mul(&a, &field.mul(&b, &c)), field.mul(&field.mul(&b, &a), &c));
    assert!(field.is_zero(&field.add(&a, &field.neg(&a))));
    assert!(field.is_zero(&a) || field.mul(&a, &field.inv(&a)) == field.one());
    let mut row = [a.clone()];
    field.add_multiple(&mut row, &b, std::slice::from_ref(&c));
    field.scale(&mut row, &c);
    assert_eq!(row[0], field.mul(&field.add(&a, &field.mul(&b, &c)), &c));
}

#[test]
fn finite_fields_satisfy_the_axioms() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(1));
    let large =
        [(1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, u64::MAX - 58, 1 << 63, 3_u64.pow(40), 65537 * 65537];
    for order in [2, 3, 4, 5, 8, 9, 25, 27, 49, 256, 729].into_iter().chain(large) {
        let field = FiniteField::new(order, &budget).unwrap();
        for _ in 0..40 {
            let mut random =
                |_| [0, 1, order - 1].get(rng.usize(..9)).copied().unwrap_or_else(|| rng.u64(..order));
            assert_axioms(&field, std::array::from_fn(&mut random));
        }
        assert_eq!(field.pow(order - 1, order), order - 1);
    }
}

#[test]
fn number_fields_and_large_prime_fields_satisfy_the_axioms() {
    let mut rng = fastrand::Rng::with_seed(2);
    let rationals =
        |words: &[i64]| words.iter().map(|&word| Rationals.integer(&word.into())).collect::<Vec<_>>();
    let cubic = NumberField::new(Rationals, rationals(&[-2, 0, 0, 1]));
    let large = LargePrimeField(Integer::from(i128::MAX));
    for _ in 0..50 {
        let mut random =
            |_| cubic.element(rationals(&[(); 4].map(|()| rng.i64(-2..3))), &Budget::default()).unwrap();
        assert_axioms(&cubic, std::array::from_fn(&mut random));
        assert_axioms(&large, std::array::from_fn(|_| large.integer(&rng.i128(..).into())));
    }
}

#[test]
fn irreducible_polynomials_have_gauss_s_count_and_the_default_is_the_first() {
    let budget = Budget::default();
    for (prime, degree, count) in
        [(2, 1, 2), (2, 6, 9), (3, 2, 3), (3, 4, 18), (5, 3, 40), (5, 4, 150), (7, 3, 112)]
    {
        let (field, lead) = (FiniteField::prime_field(prime), u64::pow(prime, degree));
        let all = (lead..2 * lead).map(|number| field.coefficients(number));
        let irreducible: Vec<_> = all.filter(|f| is_irreducible(&field, f, &budget).unwrap()).collect();
        assert_eq!(irreducible.len(), count);
        assert_eq!(default_modulus(&field, degree as usize, &budget).unwrap(), irreducible[0]);
    }
}

#[test]
fn a_root_is_found_exactly_when_there_is_one() {
    let field = FiniteField::prime_field(7);
    for f in (343..686).map(|number| field.coefficients(number)) {
        let roots: Vec<u64> = (0..7).filter(|x| univariate::evaluate(&field, &f, x) == 0).collect();
        let found = find_root(&field, &f, &Budget::default()).unwrap();
        assert!(found.map_or(roots.is_empty(), |root| roots.contains(&root)));
    }
}

#[test]
fn prime_powers_are_recognised() {
    let split = |order: Integer| prime_power(&order, &Budget::default()).unwrap();
    for (prime, degree) in
        [(2, 1), (2, 200), (1021, 3), (1031, 2), (1031, 12), (i128::MAX, 1), (i128::MAX, 6)]
    {
        let power = Integer::from(prime).pow(degree);
        assert_eq!(split(&power * Integer::from(1033)), None);
        assert_eq!(split(power), Some((prime.into(), degree as usize)));
    }
    assert!([-4, 0, 1, 6, 36].into_iter().all(|order| split(order.into()).is_none()));
}

#[test]
fn the_orthogonal_complement_is_orthogonal_and_complementary() {
    let (budget, mut rng) = (Budget::default(), fastrand::Rng::with_seed(3));
    let field = FiniteField::new(9, &budget).unwrap();
    for _ in 0..100 {
        let (height, width) = (rng.usize(..5), rng.usize(..7));
        let mut matrix = Matrix::from_fn(height, width, |_, _| rng.u64(..2) * rng.u64(..9));
        let mut complement = orthogonal_complement(&field, &matrix, &budget).unwrap();
        for (a, b) in matrix.rows().flat_map(|a| complement.rows().map(move |b| (a, b))) {
            assert_eq!(a.iter().zip(b).fold(0, |sum, (x, y)| field.add(&sum, &field.mul(x, y))), 0);
        }
        let rank = |matrix: &mut Matrix<u64>| row_reduce(&field, matrix, width, &budget).unwrap().len();
        assert_eq!(rank(&mut matrix) + rank(&mut complement), width);
    }
}
