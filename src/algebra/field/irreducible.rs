//! Irreducibility, roots and default moduli over the prime fields GF(p).

use super::Field;
use super::univariate::{self, Polynomial};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;

/// Whether `f` is irreducible over `field`, which must be GF(p).
///
/// Ben-Or's test: a reducible `f` shares a factor with x^(p^i) - x for some i up to half its degree.
pub fn is_irreducible<F: Field>(field: &F, f: &[F::Element], budget: &Budget) -> Result<bool> {
    let x = vec![field.zero(), field.one()];
    let mut power = x.clone();
    for _ in 0..f.len().saturating_sub(1) / 2 {
        power = univariate::pow_mod(field, &power, &field.characteristic(), f, budget)?;
        if univariate::gcd(field, f, &univariate::sub(field, &power, &x), budget)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(f.len() > 1)
}

/// The monic irreducible polynomial of a positive `degree` over GF(p) whose coefficients, read as the
/// digits of a number in base p, give the least number.
pub fn default_modulus<F: Field>(field: &F, degree: usize, budget: &Budget) -> Result<Polynomial<F>> {
    let mut f = vec![field.zero(); degree + 1];
    f[degree] = field.one();
    // Some x^k - a is irreducible exactly when p - 1 has every prime factor of k, and 4 if k does.
    let units = field.characteristic() - Integer::ONE;
    let has_binomial = Integer::from(degree).divides(&Integer::from(units.residue(degree as u64)).pow(32))
        && (!degree.is_multiple_of(4) || units.residue(4) == 0);
    if !has_binomial {
        f[1] = field.one();
    }
    while !is_irreducible(field, &f, budget)? {
        for digit in &mut f {
            *digit = field.add(digit, &field.one());
            if !field.is_zero(digit) {
                break;
            }
        }
    }
    Ok(f)
}

/// A root in GF(p), for an odd p, of a polynomial of positive degree (Cantor and Zassenhaus).
pub fn find_root<F: Field>(field: &F, f: &[F::Element], budget: &Budget) -> Result<Option<F::Element>> {
    let (prime, mut shifted) = (field.characteristic(), vec![field.zero(), field.one()]);
    let frobenius = univariate::pow_mod(field, &shifted, &prime, f, budget)?;
    let mut split = univariate::gcd(field, f, &univariate::sub(field, &frobenius, &shifted), budget)?;
    let half = prime / Integer::from(2);
    while split.len() > 2 {
        let character = univariate::pow_mod(field, &shifted, &half, &split, budget)?;
        let factor =
            univariate::gcd(field, &split, &univariate::sub(field, &character, &[field.one()]), budget)?;
        if factor.len() > 1 {
            split = factor;
        }
        shifted[0] = field.add(&shifted[0], &field.one());
    }
    Ok((split.len() == 2).then(|| field.neg(&split[0])))
}
