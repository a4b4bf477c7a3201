//! Members of the ideal of a few equations, also over Z, that come far cheaper than a Gröbner basis.

use super::thresholds::{NORM_DEGREE, NORM_EQUATIONS, SHORT_NORM_BITS, TANGLED_TERMS};
use crate::algebra::Integer;
use crate::algebra::groebner::variables_of;
use crate::algebra::polynomial::{Domain, Polynomial, Ring};
use crate::error::Result;

/// In characteristic 0: curves in a plane, above the roots of an equation of high degree in one of its variables.
pub struct Fibre<'a> {
    modulus: &'a Polynomial,
    x: usize,
    y: usize,
    /// The other equations without y, and the simplest with it.
    vertical: Vec<&'a Polynomial>,
    curves: Vec<&'a Polynomial>,
    ring: Ring<'a>,
}

impl<'a> Fibre<'a> {
    /// `equations` as a fibre, if they are one.
    pub fn of(equations: &'a [Polynomial], ring: Ring<'a>) -> Option<Fibre<'a>> {
        let with_variable = equations.iter().filter_map(|f| Some((f, f.only_variable()?)));
        let (modulus, x) = with_variable.max_by_key(|(f, _)| f.degree())?;
        let variables = variables_of(equations);
        if matches!(ring.domain, Domain::Prime(_)) || variables.len() != 2 || modulus.degree() < NORM_DEGREE {
            return None;
        }
        let y = variables[usize::from(variables[0] == x)];
        let (mut curves, vertical): (Vec<_>, Vec<_>) =
            equations.iter().filter(|&f| f != modulus).partition(|f| f.degree_in(y) > 0);
        curves.sort_by_key(|f| f.complexity());
        curves.truncate(NORM_EQUATIONS);
        Some(Fibre { modulus, x, y, vertical, curves, ring })
    }

    /// A non-zero integer in the ideal, if another equation in x or the resultant of two curves is coprime to
    /// the modulus.
    pub fn integer(&self) -> Result<Option<Integer>> {
        let Fibre { modulus, x, y, vertical, curves, ring } = self;
        let pairs = curves.iter().enumerate().flat_map(|(at, g)| curves[..at].iter().map(move |f| (f, g)));
        let given = vertical.iter().map(|&f| Ok(f.clone()));
        let mut common = Integer::ZERO;
        for member in given.chain(pairs.map(|(f, g)| ring.resultant(f, g, *y))) {
            let rest = ring.over_fractions().reduce(member?, std::slice::from_ref(modulus))?;
            if rest.is_zero() {
                continue;
            }
            if ring.domain == Domain::Rationals
                && ring.gcd_all(&[rest.clone(), (*modulus).clone()])?.is_constant()
            {
                return Ok(Some(Integer::ONE));
            }
            common = common.gcd_within(&ring.resultant(modulus, &rest, *x)?.constant_term(), ring.budget)?;
            if (1..=SHORT_NORM_BITS).contains(&common.bits()) {
                break;
            }
        }
        Ok((!common.is_zero()).then_some(common))
    }

    /// Over Q, for long curves: the subresultant that is linear in y, which as a rule gives y at each root.
    pub fn linear_member(&self) -> Result<Option<Polynomial>> {
        match self.curves[..] {
            [f, g, ..]
                if self.ring.domain == Domain::Rationals
                    && f.terms().len() + g.terms().len() > TANGLED_TERMS =>
            {
                Ok(Some(self.ring.subresultant(f, g, self.y, 1)?).filter(|member| !member.is_zero()))
            }
            _ => Ok(None),
        }
    }
}

/// Unless an equation is in one variable, the resultant of the two simplest that are curves in one plane. Its
/// factors sort their common points, most of which are degenerate, far faster than saturation.
pub fn plane_resultant(equations: &[Polynomial], ring: Ring) -> Result<Option<Polynomial>> {
    let mut curves: Vec<&Polynomial> = equations.iter().filter(|f| f.variables().len() <= 2).collect();
    if curves.iter().any(|f| f.only_variable().is_some()) {
        return Ok(None);
    }
    curves.sort_by_key(|f| f.complexity());
    let mut pairs = curves.iter().enumerate().flat_map(|(at, g)| curves[..at].iter().map(move |f| (f, g)));
    let Some((f, g)) = pairs.find(|(f, g)| f.variables() == g.variables()) else { return Ok(None) };
    let variable = f.variables().into_iter().min_by_key(|&v| f.degree_in(v) + g.degree_in(v));
    let resultant = ring.resultant(f, g, variable.expect("one of two"))?;
    Ok((!resultant.is_zero()).then_some(resultant))
}

/// For many surfaces in space, one of them quadratic in a variable: the remainder of another by it. That is
/// linear in the variable, so it leads to curves in a plane.
pub fn linear_remainder(equations: &[Polynomial], ring: Ring) -> Result<Option<Polynomial>> {
    let variables = variables_of(equations);
    if variables.len() != 3 || !is_tangled(equations) || equations.iter().any(|f| f.only_variable().is_some())
    {
        return Ok(None);
    }
    let mut choices = Vec::new();
    for (f, &variable) in equations.iter().flat_map(|f| variables.iter().map(move |v| (f, v))) {
        let others =
            equations.iter().filter(|&g| f.degree_in(variable) == 2 && g != f && g.degree_in(variable) >= 2);
        choices.extend(others.map(|g| (f, g, variable)));
    }
    let cheapest =
        choices.into_iter().min_by_key(|&(f, g, v)| g.degree() + (g.degree_in(v) - 1) * f.degree());
    let Some((f, g, variable)) = cheapest else { return Ok(None) };
    Ok(Some(ring.pseudo_remainder(g.clone(), f, variable)?).filter(|remainder| !remainder.is_zero()))
}

/// Whether saturating these equations is likely to be slow.
pub fn is_tangled(equations: &[Polynomial]) -> bool {
    equations.len() > 1
        && variables_of(equations).len() > 2
        && equations.iter().map(|f| f.terms().len()).sum::<usize>() > TANGLED_TERMS
}
