//! Ideals, given by reduced Gröbner bases: elimination, saturation, dimension, components and singularities.
//!
//! The zero ideal has the empty basis, and the unit ideal the basis 1.

mod absolute;
mod buchberger;
mod primes;
mod singular;
#[cfg(test)]
mod tests;

pub use absolute::Constants;
pub use primes::{Prime, variables_of};

use super::Integer;
use super::polynomial::{Domain, Polynomial, Ring};
use crate::error::Result;

/// Whether a reduced basis is that of the unit ideal.
pub fn is_unit_ideal(basis: &[Polynomial]) -> bool {
    basis.first().is_some_and(Polynomial::is_one)
}

impl Ring<'_> {
    /// The reduced basis of the members of an ideal in which `variable` does not occur.
    pub fn eliminate(&self, generators: &[Polynomial], variable: usize) -> Result<Vec<Polynomial>> {
        let ring = self.eliminating(variable);
        let mut basis = ring.groebner(generators.iter().map(|f| ring.adopt(f)))?;
        basis.retain(|f| f.degree_in(variable) == 0);
        Ok(basis)
    }

    /// The reduced basis of I : u^∞ from that of I, by eliminating t from I + (t·u - 1).
    pub fn saturate(&self, basis: Vec<Polynomial>, u: &Polynomial) -> Result<Vec<Polynomial>> {
        let u = self.normalize(self.reduce(u.clone(), &basis)?);
        if u.is_zero() {
            return Ok(vec![Polynomial::one()]);
        }
        if u.is_one() || basis.is_empty() {
            return Ok(basis);
        }
        if let [generator] = basis.as_slice() {
            return Ok(vec![self.coprime_part(generator.clone(), &u)?]);
        }
        if self.is_unit_at_points(&basis, &u)? {
            return Ok(basis);
        }
        let widths = basis.iter().chain([&u]).map(|f| f.degrees().width());
        let t = widths.max().unwrap_or(0);
        let ring = self.eliminating(t);
        let inverse = ring.sub(ring.mul(&u, &Polynomial::variable(t))?, &Polynomial::one());
        let mut saturated = ring.extend_basis(&basis, [inverse])?;
        saturated.retain(|f| f.degree_in(t) == 0);
        Ok(saturated)
    }

    /// Whether, over Q, `basis` has finitely many zeros, and `u` vanishes at none of their images modulo a prime.
    /// Where no leading coefficient vanishes each zero has an image, so `u` is then a unit.
    fn is_unit_at_points(&self, basis: &[Polynomial], u: &Polynomial) -> Result<bool> {
        const PRIME: u64 = 1_048_573;
        let is_bounded = |&variable: &usize| {
            basis.iter().any(|f| f.lead().monomial.exponent(variable) == f.lead().monomial.degree())
        };
        if self.domain != Domain::Rationals
            || !variables_of(basis).iter().chain(&u.variables()).all(is_bounded)
            || basis.iter().any(|f| f.lead().coefficient.residue(PRIME) == 0)
        {
            return Ok(false);
        }
        let ring = Ring::new(Domain::Prime(PRIME), self.budget);
        let image: Vec<Polynomial> = basis.iter().map(|f| ring.normalize(ring.adopt(f))).collect();
        Ok(is_unit_ideal(&ring.extend_basis(&image, [ring.adopt(u)])?))
    }

    /// [`Ring::saturate`] by each of `units`, the simplest first.
    pub fn saturate_all(&self, mut basis: Vec<Polynomial>, units: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let mut units: Vec<&Polynomial> = units.iter().collect();
        units.sort_by_cached_key(|u| u.complexity());
        for (done, u) in units.iter().enumerate() {
            if is_unit_ideal(&basis) {
                break;
            }
            self.budget.progress("saturating", done as u64, units.len() as u64);
            basis = self.saturate(basis, u)?;
        }
        Ok(basis)
    }

    /// Whether `f` is invertible modulo the proper ideal of a reduced `basis`.
    ///
    /// A common zero on a slice, where all but a few variables have values, shows cheaply that it is not.
    pub fn is_unit_modulo(&self, f: &Polynomial, basis: &[Polynomial]) -> Result<bool> {
        const SLICES: usize = 4;
        let (mut variables, mut rng) =
            (variables_of(&[basis, std::slice::from_ref(f)].concat()), fastrand::Rng::with_seed(0));
        for _ in 0..if variables.len() > basis.len() + 1 { SLICES } else { 0 } {
            // Keep a variable of low degree for each polynomial.
            rng.shuffle(&mut variables);
            let mut fixed = variables.clone();
            for g in [f].into_iter().chain(basis) {
                let occurring = (0..fixed.len()).filter(|&at| g.degree_in(fixed[at]) > 0);
                if let Some(at) = occurring.min_by_key(|&at| g.degree_in(fixed[at])) {
                    fixed.remove(at);
                }
            }
            let values: Vec<(usize, Integer)> = fixed.iter().map(|&v| (v, rng.i64(-3..=3).into())).collect();
            let slice: Vec<Polynomial> = basis.iter().chain([f]).map(|g| self.assign(g, &values)).collect();
            if !self.has_no_zero(&[], slice)? {
                return Ok(false);
            }
        }
        self.has_no_zero(basis, vec![f.clone()])
    }

    /// Whether a reduced `basis` and `more` generate the unit ideal.
    fn has_no_zero(&self, basis: &[Polynomial], more: Vec<Polynomial>) -> Result<bool> {
        if let [f, g] = basis.iter().chain(&more).collect::<Vec<_>>()[..]
            && f.degrees().lcm(&g.degrees()).powers().count() <= 2
            && let Some((variable, _)) = f.degrees().gcd(&g.degrees()).powers().min_by_key(|power| power.1)
        {
            return self.are_disjoint(f, g, variable);
        }
        Ok(is_unit_ideal(&self.extend_basis(basis, more)?))
    }

    /// Whether `f` and `g`, which both have `variable`, have no common zero. They have one above each zero of
    /// their resultant at which not both leading coefficients vanish, and none where it is not zero.
    fn are_disjoint(&self, f: &Polynomial, g: &Polynomial, variable: usize) -> Result<bool> {
        let leads = [f, g].map(|h| h.coefficients_in(variable).pop().expect("one for each power"));
        let resultant = self.resultant(f, g, variable)?;
        if resultant.is_zero() || !self.coprime_part(resultant.clone(), &self.gcd_all(&leads)?)?.is_constant()
        {
            return Ok(false);
        }
        let mut parts = self.irreducible_factors(&resultant)?;
        parts.extend((self.domain == Domain::Integers).then(|| self.constant(resultant.content())));
        for part in parts {
            if !is_unit_ideal(&self.groebner([part, f.clone(), g.clone()])?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A largest subset of `variables` that is algebraically independent modulo a proper ideal over a
    /// field; its size is the dimension. It is the complement of a least set that meets every leading
    /// monomial, found by branch and bound.
    pub fn independent_variables(&self, basis: &[Polynomial], variables: &[usize]) -> Result<Vec<usize>> {
        debug_assert!(self.domain != Domain::Integers && !is_unit_ideal(basis));
        let mut best = variables.to_vec();
        // Each entry holds the variables taken and those ruled out.
        let mut stack = vec![(Vec::new(), Vec::new())];
        while let Some((taken, mut ruled_out)) = stack.pop() {
            self.budget.check()?;
            if taken.len() >= best.len() {
                continue;
            }
            let heads = basis.iter().map(|f| &f.lead().monomial);
            let missed = heads.filter(|head| head.powers().all(|(v, _)| !taken.contains(&v)));
            let Some(head) =
                missed.min_by_key(|head| head.powers().filter(|(v, _)| !ruled_out.contains(v)).count())
            else {
                best = taken;
                continue;
            };
            for (variable, _) in head.powers() {
                if !ruled_out.contains(&variable) {
                    stack.push(([&taken[..], &[variable]].concat(), ruled_out.clone()));
                    ruled_out.push(variable);
                }
            }
        }
        Ok(variables.iter().copied().filter(|variable| !best.contains(variable)).collect())
    }
}
