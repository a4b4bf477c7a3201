//! Roots and factors of dense polynomials over GF(q), after Cantor and Zassenhaus, and the finite
//! fields in which polynomials are sampled.

use std::sync::Mutex;

use super::{Domain, Ring};
use crate::algebra::Integer;
use crate::algebra::field::univariate::{
    add_multiple, div_rem, evaluate, gcd, mul_mod, pow_mod, sub, trimmed,
};
use crate::algebra::field::{Field, FiniteField};
use crate::budget::Budget;
use crate::error::Result;

/// A field that the coefficients of `ring` map to, in which a random point seldom hits a hypersurface.
/// It changes with `attempt`, so that a polynomial without a root in one gets another chance.
pub fn sample_field(ring: Ring, attempt: usize) -> Result<FiniteField> {
    const PRIMES: [u64; 12] = [
        1048573, 1048571, 1048559, 1048549, 1048517, 1048507, 1048447, 1048433, 1048423, 1048391, 1048387,
        1048367,
    ];
    let Domain::Prime(prime) = ring.domain else {
        return Ok(FiniteField::prime_field(PRIMES[attempt % PRIMES.len()]));
    };
    if let Some(field) = ring.extension {
        return Ok(field.clone());
    }
    let least = 1000_u64.ilog(prime) + u32::from(!(100..=1000).contains(&prime));
    finite_field(prime.checked_pow(least + attempt as u32 % 3).unwrap_or(prime), ring.budget)
}

/// GF(`order`). The latest few are kept, since their tables cost more than a small computation.
pub fn finite_field(order: u64, budget: &Budget) -> Result<FiniteField> {
    static LATEST: Mutex<Vec<FiniteField>> = Mutex::new(Vec::new());
    let latest = || LATEST.lock().expect("no panic under this lock");
    if let Some(field) = latest().iter().find(|field| field.order() == order) {
        return Ok(field.clone());
    }
    let field = FiniteField::new(order, budget)?;
    let mut latest = latest();
    latest.truncate(47);
    latest.insert(0, field.clone());
    Ok(field)
}

/// The distinct roots of `f`, ascending. The zero polynomial is given none.
pub fn roots(field: &FiniteField, f: &[u64], budget: &Budget) -> Result<Vec<u64>> {
    match f {
        [] | [_] => Ok(vec![]),
        [constant, lead] => Ok(vec![field.neg(&field.mul(constant, &field.inv(lead)))]),
        _ if field.order() <= 256 => {
            let values = (0..field.order()).map(|x| budget.check().map(|()| (x, evaluate(field, f, &x))));
            Ok(values
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .filter(|value| value.1 == 0)
                .map(|value| value.0)
                .collect())
        }
        _ => {
            let frobenius = pow_mod(field, &[0, 1], &field.order().into(), f, budget)?;
            let split = gcd(field, f, &sub(field, &frobenius, &[0, 1]), budget)?;
            let mut roots: Vec<u64> =
                equal_degree(field, split, 1, budget)?.iter().map(|g| field.neg(&g[0])).collect();
            roots.sort_unstable();
            Ok(roots)
        }
    }
}

pub fn is_squarefree(field: &FiniteField, f: &[u64], budget: &Budget) -> Result<bool> {
    let terms = f.iter().enumerate().skip(1).map(|(power, c)| field.mul(c, &field.integer(&power.into())));
    Ok(gcd(field, f, &trimmed(field, terms.collect()), budget)?.len() == 1)
}

/// The distinct monic irreducible factors of a non-zero `f`.
pub fn irreducible_factors(field: &FiniteField, f: &[u64], budget: &Budget) -> Result<Vec<Vec<u64>>> {
    let (mut rest, mut frobenius, mut factors) = (gcd(field, f, &[], budget)?, vec![0, 1], Vec::new());
    for degree in 1.. {
        if rest.len() <= 2 * degree {
            break;
        }
        frobenius = pow_mod(field, &frobenius, &field.order().into(), &rest, budget)?;
        let mut common = gcd(field, &rest, &sub(field, &frobenius, &[0, 1]), budget)?;
        factors.extend(equal_degree(field, common.clone(), degree, budget)?);
        while common.len() > 1 {
            rest = div_rem(field, rest, &common, budget)?.0;
            common = gcd(field, &rest, &common, budget)?;
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors)
}

/// The factors of a monic product of distinct irreducibles of one `degree`.
fn equal_degree(field: &FiniteField, f: Vec<u64>, degree: usize, budget: &Budget) -> Result<Vec<Vec<u64>>> {
    let (mut rng, mut stack, mut factors) = (fastrand::Rng::with_seed(0), vec![f], Vec::new());
    while let Some(f) = stack.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let random = trimmed(field, (1..f.len()).map(|_| rng.u64(..field.order())).collect());
        // Either map is zero on about half of the elements of each residue field.
        let separator = if field.prime() == 2 {
            let (mut trace, mut power) = (Vec::new(), random);
            for _ in 0..degree * field.degree() {
                trace = add_multiple(field, &trace, &1, &power);
                power = mul_mod(field, &power, &power, &f, budget)?;
            }
            trace
        } else {
            let half = Integer::from(field.order()).pow(degree as u32) / Integer::from(2);
            sub(field, &pow_mod(field, &random, &half, &f, budget)?, &[1])
        };
        let part = gcd(field, &f, &separator, budget)?;
        stack.push(div_rem(field, f, &part, budget)?.0);
        stack.push(part);
    }
    Ok(factors)
}
