//! Dense polynomials in one variable over a field: constant term first, with no trailing zero.

use super::Field;
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;

pub type Polynomial<F> = Vec<<F as Field>::Element>;

pub fn trimmed<F: Field>(field: &F, mut a: Polynomial<F>) -> Polynomial<F> {
    while a.last().is_some_and(|last| field.is_zero(last)) {
        a.pop();
    }
    a
}

/// `a + factor · b`.
pub fn add_multiple<F: Field>(
    field: &F,
    a: &[F::Element],
    factor: &F::Element,
    b: &[F::Element],
) -> Polynomial<F> {
    let mut sum = a.to_vec();
    sum.resize(a.len().max(b.len()), field.zero());
    field.add_multiple(&mut sum, factor, b);
    trimmed(field, sum)
}

pub fn sub<F: Field>(field: &F, a: &[F::Element], b: &[F::Element]) -> Polynomial<F> {
    add_multiple(field, a, &field.neg(&field.one()), b)
}

pub fn mul<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    budget: &Budget,
) -> Result<Polynomial<F>> {
    let mut product = vec![field.zero(); a.len() + b.len()];
    for (degree, coefficient) in a.iter().enumerate().filter(|(_, coefficient)| !field.is_zero(coefficient)) {
        budget.check()?;
        field.add_multiple(&mut product[degree..], coefficient, b);
    }
    Ok(trimmed(field, product))
}

/// The quotient and remainder by `divisor`, which must not be zero.
pub fn div_rem<F: Field>(
    field: &F,
    mut a: Polynomial<F>,
    divisor: &[F::Element],
    budget: &Budget,
) -> Result<(Polynomial<F>, Polynomial<F>)> {
    let degree = divisor.len() - 1;
    let inverse = field.inv(&divisor[degree]);
    let mut quotient = vec![field.zero(); a.len().saturating_sub(degree)];
    for shift in (0..quotient.len()).rev() {
        budget.check()?;
        if !field.is_zero(&a[shift + degree]) {
            quotient[shift] = field.mul(&a[shift + degree], &inverse);
            field.add_multiple(&mut a[shift..], &field.neg(&quotient[shift]), divisor);
        }
    }
    Ok((trimmed(field, quotient), trimmed(field, a)))
}

pub fn mul_mod<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    modulus: &[F::Element],
    budget: &Budget,
) -> Result<Polynomial<F>> {
    Ok(div_rem(field, mul(field, a, b, budget)?, modulus, budget)?.1)
}

/// `base` to a non-negative power, modulo a polynomial of positive degree.
pub fn pow_mod<F: Field>(
    field: &F,
    base: &[F::Element],
    exponent: &Integer,
    modulus: &[F::Element],
    budget: &Budget,
) -> Result<Polynomial<F>> {
    let (exponent, mut power) = (exponent.as_big(), vec![field.one()]);
    for bit in (0..exponent.bits()).rev() {
        power = mul_mod(field, &power, &power, modulus, budget)?;
        if exponent.bit(bit) {
            power = mul_mod(field, base, &power, modulus, budget)?;
        }
    }
    Ok(power)
}

/// The monic greatest common divisor.
pub fn gcd<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    budget: &Budget,
) -> Result<Polynomial<F>> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        let remainder = div_rem(field, a, &b, budget)?.1;
        a = std::mem::replace(&mut b, remainder);
    }
    if let Some(inverse) = a.last().map(|lead| field.inv(lead)) {
        field.scale(&mut a, &inverse);
    }
    Ok(a)
}

/// The inverse of `a` modulo `modulus`, to which it must be coprime.
pub fn inv_mod<F: Field>(
    field: &F,
    a: &[F::Element],
    modulus: &[F::Element],
    budget: &Budget,
) -> Result<Polynomial<F>> {
    // Each remainder is its cofactor times `a`, modulo `modulus`.
    let (mut earlier, mut later) = ((modulus.to_vec(), Vec::new()), (a.to_vec(), vec![field.one()]));
    while later.0.len() > 1 {
        let (quotient, remainder) = div_rem(field, earlier.0, &later.0, budget)?;
        let cofactor = sub(field, &earlier.1, &mul(field, &quotient, &later.1, budget)?);
        earlier = std::mem::replace(&mut later, (remainder, cofactor));
    }
    field.scale(&mut later.1, &field.inv(&later.0[0]));
    Ok(later.1)
}

pub fn evaluate<F: Field>(field: &F, a: &[F::Element], point: &F::Element) -> F::Element {
    a.iter().rev().fold(field.zero(), |value, coefficient| field.add(&field.mul(&value, point), coefficient))
}
