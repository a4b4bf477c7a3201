//! Arithmetic modulo a machine word. Operands are residues in `0..modulus`.

#[inline]
pub fn add_mod(a: u64, b: u64, modulus: u64) -> u64 {
    sub_mod(a, modulus - b, modulus)
}

#[inline]
pub fn sub_mod(a: u64, b: u64, modulus: u64) -> u64 {
    if a >= b { a - b } else { modulus - (b - a) }
}

/// The product of any two words.
#[inline]
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1 % modulus;
    while exponent != 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// The inverse, if `a` is a unit.
pub fn inverse_mod(a: u64, modulus: u64) -> Option<u64> {
    // The cofactors alternate in sign, so only their magnitudes are kept.
    let (mut upper, mut lower, mut positive) = ((modulus, 0), (a % modulus, 1), false);
    while lower.0 != 0 {
        let next = (upper.0 % lower.0, upper.1 + upper.0 / lower.0 * lower.1);
        (upper, lower, positive) = (lower, next, !positive);
    }
    (upper.0 == 1).then(|| if positive { upper.1 } else { (modulus - upper.1) % modulus })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Integer, word_gcd};

    #[test]
    fn operations_agree_with_integers() {
        let mut rng = fastrand::Rng::with_seed(3);
        for modulus in [1, 2, 12, 101, 1 << 32, (1 << 61) - 1, u64::MAX - 58, u64::MAX] {
            for _ in 0..200 {
                let (a, b) = (rng.u64(..modulus), rng.u64(..modulus));
                let (x, y) = (Integer::from(a), Integer::from(b));
                assert_eq!(add_mod(a, b, modulus), (&x + &y).residue(modulus));
                assert_eq!(sub_mod(a, b, modulus), (&x - &y).residue(modulus));
                assert_eq!(mul_mod(a, b, modulus), (&x * &y).residue(modulus));
                assert_eq!(pow_mod(a, 11, modulus), x.pow(11).residue(modulus));
                let product = inverse_mod(a, modulus).map(|inverse| mul_mod(a, inverse, modulus));
                assert_eq!(product, (word_gcd(a, modulus) == 1).then_some(1 % modulus));
            }
        }
    }
}
