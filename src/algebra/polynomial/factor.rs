//! Factoring into irreducible polynomials.
//!
//! A polynomial of degree one in some variable needs only a gcd. Otherwise an image in one variable is
//! factored and lifted. A small prime field is extended for that, and conjugate factors are multiplied.

use std::ops::Range;

use super::finite::{self, sample_field};
use super::{Domain, Monomial, Polynomial, Ring, Term};
use crate::algebra::Integer;
use crate::algebra::field::FiniteField;
use crate::error::Result;

/// Lifting is so slow from this many terms on that more is done to avoid it.
pub(super) const LONG_TERMS: usize = 16;

enum Split {
    Irreducible(Vec<Polynomial>),
    /// Divisors that between them have every irreducible factor.
    Parts(Vec<Polynomial>),
}

/// Keeps `possible` only the degrees of products of these dense `factors` of a squarefree image, and says whether
/// none is left but 0 and the whole.
pub(super) fn rule_out_degrees(possible: &mut [bool], factors: &[Vec<u64>]) -> bool {
    let degree = possible.len() - 1;
    let mut sums: Vec<bool> = (0..=degree).map(|sum| sum == 0).collect();
    for step in factors.iter().map(|factor| factor.len() - 1) {
        (step..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - step]);
    }
    possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
    !possible[1..degree].contains(&true)
}

impl Ring<'_> {
    /// The distinct primitive irreducible factors of positive degree of a non-zero `f`, simplest first.
    pub fn irreducible_factors(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let monomial = f.monomial_content();
        let mut factors: Vec<Polynomial> =
            monomial.powers().map(|(variable, _)| Polynomial::variable(variable)).collect();
        let mut parts = vec![self.primitive(f.over(&monomial))];
        while let Some(part) = parts.pop() {
            self.budget.check()?;
            match self.split(part)? {
                Split::Irreducible(found) => factors.extend(found),
                Split::Parts(found) => parts.extend(found),
            }
        }
        factors.sort_by(|f, g| f.complexity().cmp(&g.complexity()).then_with(|| g.cmp(f)));
        factors.dedup();
        Ok(factors)
    }

    /// [`Ring::irreducible_factors`] with their multiplicities.
    pub fn factor(&self, f: &Polynomial) -> Result<Vec<(Polynomial, u32)>> {
        let mut rest = f.clone();
        let count = |factor: Polynomial| {
            let mut multiplicity = 0;
            while let Some(quotient) = self.divide(&rest, &factor)? {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            Ok((factor, multiplicity))
        };
        self.irreducible_factors(f)?.into_iter().map(count).collect()
    }

    /// One step for a primitive `f` that no variable divides.
    fn split(&self, f: Polynomial) -> Result<Split> {
        let degrees = f.degrees();
        let mut candidates: Vec<(usize, u32)> = degrees.powers().collect();
        candidates.sort_by_key(|power| power.1);
        if let &[(variable, 2..)] = &candidates[..]
            && let Some(field) = self.finite_field()
        {
            let factors =
                finite::irreducible_factors(&field, &self.image(&f, &field, &[], variable), self.budget)?;
            let sparse = |factor: Vec<u64>| self.dense(variable, factor.into_iter().map(Integer::from));
            return Ok(Split::Irreducible(factors.into_iter().map(sparse).collect()));
        }
        if candidates.is_empty() {
            return Ok(Split::Parts(vec![]));
        }
        let separable =
            candidates.iter().find(|power| power.1 == 1 || !self.derivative(&f, power.0).is_zero());
        let Some(&(main, degree)) = separable else {
            let Domain::Prime(prime) = self.domain else {
                unreachable!("only a p-th power has no derivative")
            };
            let root =
                |m: &Monomial| Monomial::from_exponents((0..m.width()).map(|v| m.exponent(v) / prime as u32));
            return Ok(Split::Parts(vec![self.map_monomials(&f, root)]));
        };
        let (content, cofactor) = self.split_content(&f, main)?;
        if !content.is_constant() {
            return Ok(Split::Parts(vec![content, cofactor]));
        }
        if degree == 1 {
            return Ok(Split::Irreducible(vec![f]));
        }
        if candidates.len() > 1 && self.images_show_irreducible(&f, main, 0..3)? {
            return Ok(Split::Irreducible(vec![f]));
        }
        let mut main = main;
        if candidates.len() > 1 && f.terms().len() >= LONG_TERMS {
            for &(other, _) in candidates.iter().filter(|power| power.0 != main) {
                let (content, cofactor) = self.split_content(&f, other)?;
                if !content.is_constant() {
                    return Ok(Split::Parts(vec![content, cofactor]));
                }
            }
            if self.images_show_irreducible(&f, main, 3..12)? {
                return Ok(Split::Irreducible(vec![f]));
            }
            // Lifting multiplies by the leading coefficient.
            let separable = candidates.iter().filter(|power| !self.derivative(&f, power.0).is_zero());
            let swell = |&&(variable, degree): &&(usize, u32)| {
                let leading = f.terms().iter().filter(|term| term.monomial.exponent(variable) == degree);
                leading.map(|term| term.monomial.degree() - degree).max()
            };
            main = separable.min_by_key(swell).map_or(main, |power| power.0);
        }
        let others: Vec<usize> =
            candidates.iter().map(|power| power.0).filter(|&variable| variable != main).collect();
        let repeated = self.primitive_gcd(vec![&f, &self.derivative(&f, main)])?;
        if !repeated.is_constant() {
            return Ok(Split::Parts(vec![self.divide_exactly(&f, &repeated)?, repeated]));
        }
        Ok(Split::Irreducible(if others.is_empty() {
            self.zassenhaus(f, main)?
        } else {
            self.by_lifting(f, main, &others)?
        }))
    }

    /// Whether a few images over finite fields prove `f`, without content in `main`, irreducible: they leave
    /// no degree that a proper factor could have.
    fn images_show_irreducible(&self, f: &Polynomial, main: usize, attempts: Range<usize>) -> Result<bool> {
        let (mut rng, degree) =
            (fastrand::Rng::with_seed(1 + attempts.start as u64), f.degree_in(main) as usize);
        let (mut possible, width) = (vec![true; degree + 1], f.degrees().width());
        for attempt in attempts {
            // Each further extension field would cost its tables.
            let field = sample_field(*self, if let Domain::Prime(_) = self.domain { 0 } else { attempt })?;
            let point: Vec<u64> = (0..width).map(|_| rng.u64(..field.order())).collect();
            let image = self.image(f, &field, &point, main);
            if image.len() > degree && finite::is_squarefree(&field, &image, self.budget)? {
                let factors = finite::irreducible_factors(&field, &image, self.budget)?;
                if rule_out_degrees(&mut possible, &factors) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The factors of a squarefree `f` without content in `main`.
    fn by_lifting(&self, f: Polynomial, main: usize, others: &[usize]) -> Result<Vec<Polynomial>> {
        if let Some(field) = self.needed_extension(f.degree())? {
            let extended = self.extended(&field);
            return extended
                .by_lifting(f, main, others)?
                .iter()
                .map(|factor| extended.norm(factor, &field))
                .collect();
        }
        let (mut rng, mut good) = (fastrand::Rng::with_seed(2), Vec::new());
        for attempt in 0.. {
            self.budget.check()?;
            let point = self.trial_point(others, attempt, &mut rng);
            let image = self.assign(&f, &point);
            if image.degree() < f.degree_in(main) {
                continue;
            }
            let images = self.irreducible_factors(&image)?;
            if images.iter().map(Polynomial::degree).sum::<u32>() == image.degree() {
                if images.len() == 1 {
                    return Ok(vec![f]);
                }
                good.push((point, images));
            }
            if good.len() == 2 {
                break;
            }
        }
        let (point, images) = good.into_iter().min_by_key(|(_, images)| images.len()).expect("two points");
        self.lift_factors(&f, main, &point, images)
    }

    /// The product of the distinct conjugates of a monic `f` over this ring's extension `field`.
    fn norm(&self, f: &Polynomial, field: &FiniteField) -> Result<Polynomial> {
        let frobenius = |g: &Polynomial| {
            let power =
                |term: &Term| field.pow(term.coefficient.to_u64().expect("an element"), field.prime());
            let conjugate = self.collect(
                g.terms().iter().map(|term| Term { coefficient: power(term).into(), ..term.clone() }),
            );
            (conjugate != *f).then_some(conjugate)
        };
        self.product(&std::iter::successors(Some(f.clone()), frobenius).collect::<Vec<_>>())
    }

    /// The irreducible factors of `f`, each of which belongs to a subset of `pieces`. Subsets are tried
    /// by size, and `candidate` makes a possible factor from what is left of `f`, a subset and the others.
    pub(super) fn recombine(
        &self,
        mut f: Polynomial,
        mut pieces: Vec<Polynomial>,
        candidate: impl Fn(&Polynomial, &[&Polynomial], &[&Polynomial]) -> Result<Option<Polynomial>>,
    ) -> Result<Vec<Polynomial>> {
        let (mut factors, mut subset) = (Vec::new(), vec![0]);
        while 2 * subset.len() <= pieces.len() {
            self.budget.check()?;
            let select = |inside: bool| {
                (0..pieces.len())
                    .filter(|at| subset.contains(at) == inside)
                    .map(|at| &pieces[at])
                    .collect::<Vec<_>>()
            };
            if let Some(factor) =
                candidate(&f, &select(true), &select(false))?.map(|factor| self.primitive(factor))
                && !factor.is_constant()
                && let Some(quotient) = self.divide(&f, &factor)?
            {
                f = quotient;
                factors.push(factor);
                subset.iter().rev().for_each(|&at| drop(pieces.remove(at)));
                subset = (0..subset.len()).collect();
                continue;
            }
            let size = subset.len();
            subset = match (0..size).rfind(|&at| subset[at] + size - at < pieces.len()) {
                Some(at) => subset[..at].iter().copied().chain(subset[at] + 1..).take(size).collect(),
                None => (0..=size).collect(),
            };
        }
        factors.extend((!f.is_constant()).then_some(f));
        Ok(factors)
    }
}
