//! Arithmetic, division and substitution of polynomials.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::buckets::Buckets;
use super::{Monomial, Polynomial, Term};
use crate::algebra::Integer;
use crate::algebra::field::FiniteField;
use crate::budget::Budget;
use crate::error::Result;

/// What the integer coefficients of a polynomial stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Integers,
    /// Denominators are cleared, so divisions, gcds and remainders hold up to a rational factor.
    Rationals,
    /// Residues in `0..p`.
    Prime(u64),
}

impl Domain {
    /// The prime field of a characteristic.
    pub fn of_characteristic(characteristic: u64) -> Domain {
        if characteristic == 0 { Domain::Rationals } else { Domain::Prime(characteristic) }
    }
}

/// The variables that are compared before the order of [`Monomial`] applies.
#[derive(Clone, Copy)]
enum Eliminated {
    None,
    Variable(usize),
    Block(u64),
}

/// Polynomials in any number of variables over a domain, with a term order and the budget that
/// every operation polls.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub domain: Domain,
    eliminated: Eliminated,
    /// The field of the coefficients, while a prime field is extended.
    pub(super) extension: Option<&'a FiniteField>,
    pub budget: &'a Budget,
}

impl<'a> Ring<'a> {
    /// The ring in degree reverse lexicographic order.
    pub fn new(domain: Domain, budget: &'a Budget) -> Ring<'a> {
        Ring { domain, eliminated: Eliminated::None, extension: None, budget }
    }

    /// The ring in an elimination order for `variable`. Polynomials enter through [`Ring::adopt`].
    pub fn eliminating(self, variable: usize) -> Ring<'a> {
        Ring { eliminated: Eliminated::Variable(variable), ..self }
    }

    /// The ring in a product order in which the variables of a mask come first.
    pub fn eliminating_block(self, mask: u64) -> Ring<'a> {
        Ring { eliminated: Eliminated::Block(mask), ..self }
    }

    /// This ring over an extension of its prime field.
    pub(super) fn extended(self, field: &'a FiniteField) -> Ring<'a> {
        Ring { extension: Some(field), ..self }
    }

    /// The ring over Q in place of Z, and else this one.
    pub fn over_fractions(self) -> Ring<'a> {
        if self.domain == Domain::Integers { Ring { domain: Domain::Rationals, ..self } } else { self }
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        #[inline(never)]
        fn by_block(a: &Monomial, b: &Monomial, mask: u64) -> Ordering {
            a.within(mask).cmp(&b.within(mask)).then_with(|| a.cmp(b))
        }
        match self.eliminated {
            Eliminated::None => a.cmp(b),
            Eliminated::Block(mask) => by_block(a, b, mask),
            Eliminated::Variable(variable) => {
                a.exponent(variable).cmp(&b.exponent(variable)).then_with(|| a.cmp(b))
            }
        }
    }

    /// The sum of any terms.
    pub fn collect(&self, terms: impl IntoIterator<Item = Term>) -> Polynomial {
        let mut terms: SmallVec<[Term; 1]> = terms.into_iter().collect();
        terms.sort_unstable_by(|a, b| self.compare(&b.monomial, &a.monomial));
        terms.dedup_by(|later, earlier| {
            let alike = later.monomial == earlier.monomial;
            if alike {
                earlier.coefficient = self.mul_add(&later.coefficient, &Integer::ONE, &earlier.coefficient);
            }
            alike
        });
        terms.retain(|term| {
            term.coefficient = self.times(&term.coefficient, &Integer::ONE);
            !term.coefficient.is_zero()
        });
        Polynomial { terms }
    }

    /// The image of a polynomial that is in another order, or over Z.
    pub fn adopt(&self, f: &Polynomial) -> Polynomial {
        self.collect(f.terms.iter().cloned())
    }

    pub fn constant(&self, value: impl Into<Integer>) -> Polynomial {
        self.collect([Term { monomial: Monomial::ONE, coefficient: value.into() }])
    }

    /// The polynomial in `variable` with these coefficients, constant term first.
    pub fn dense(&self, variable: usize, coefficients: impl IntoIterator<Item = Integer>) -> Polynomial {
        let term =
            |(exponent, coefficient)| Term { monomial: Monomial::power(variable, exponent), coefficient };
        self.collect((0..).zip(coefficients).map(term))
    }

    /// The polynomial that has these [`Polynomial::coefficients_in`] `variable`.
    pub(super) fn with_coefficients(&self, variable: usize, coefficients: &[Polynomial]) -> Polynomial {
        (0..).zip(coefficients).fold(Polynomial::zero(), |sum, (exponent, coefficient)| {
            self.add_multiple(sum, &Integer::ONE, &Monomial::power(variable, exponent), coefficient)
        })
    }

    /// `f` with `monomial` applied to each of its monomials.
    pub fn map_monomials(&self, f: &Polynomial, monomial: impl Fn(&Monomial) -> Monomial) -> Polynomial {
        let map =
            |term: &Term| Term { monomial: monomial(&term.monomial), coefficient: term.coefficient.clone() };
        self.collect(f.terms.iter().map(map))
    }

    /// `f` times a constant that is not zero in this ring.
    pub fn scale(&self, mut f: Polynomial, factor: &Integer) -> Polynomial {
        if !factor.is_one() {
            f.terms.iter_mut().for_each(|term| term.coefficient = self.times(&term.coefficient, factor));
        }
        f
    }

    pub fn neg(&self, f: Polynomial) -> Polynomial {
        self.scale(f, &Integer::from(-1))
    }

    /// `f + factor·shift·g` by one merge, for a factor that is not zero in this ring.
    pub fn add_multiple(
        &self,
        f: Polynomial,
        factor: &Integer,
        shift: &Monomial,
        g: &Polynomial,
    ) -> Polynomial {
        if g.is_zero() {
            return f;
        }
        let mut terms = SmallVec::with_capacity(f.terms.len() + g.terms.len());
        let mut rest = f.terms.into_iter().peekable();
        for term in g.terms() {
            let monomial = term.monomial.times(shift);
            let mut alike = Integer::ZERO;
            while let Some(next) = rest.next_if(|next| self.compare(&next.monomial, &monomial).is_ge()) {
                if next.monomial == monomial {
                    alike = next.coefficient;
                    break;
                }
                terms.push(next);
            }
            let coefficient = self.mul_add(factor, &term.coefficient, &alike);
            if !coefficient.is_zero() {
                terms.push(Term { monomial, coefficient });
            }
        }
        terms.extend(rest);
        Polynomial { terms }
    }

    pub fn add(&self, f: Polynomial, g: &Polynomial) -> Polynomial {
        self.add_multiple(f, &Integer::ONE, &Monomial::ONE, g)
    }

    pub fn sub(&self, f: Polynomial, g: &Polynomial) -> Polynomial {
        self.add_multiple(f, &Integer::from(-1), &Monomial::ONE, g)
    }

    pub fn mul(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.add_product(Polynomial::zero(), false, f, g)
    }

    /// `sum - f·g` if `subtract`, else `sum + f·g`.
    pub fn add_product(
        &self,
        sum: Polynomial,
        subtract: bool,
        f: &Polynomial,
        g: &Polynomial,
    ) -> Result<Polynomial> {
        let (short, long) = if f.terms.len() <= g.terms.len() { (f, g) } else { (g, f) };
        self.add_multiples(sum, subtract, short.terms(), long)
    }

    /// Halving the factors keeps the merges balanced, for m·n·log m comparisons.
    fn add_multiples(
        &self,
        mut sum: Polynomial,
        subtract: bool,
        factors: &[Term],
        g: &Polynomial,
    ) -> Result<Polynomial> {
        if factors.len() > 8 {
            let (high, low) = factors.split_at(factors.len() / 2);
            let high = self.add_multiples(sum, subtract, high, g)?;
            let low = self.add_multiples(Polynomial::zero(), subtract, low, g)?;
            self.budget.check()?;
            return Ok(self.add(high, &low));
        }
        for Term { monomial, coefficient } in factors {
            self.budget.check()?;
            let factor = if subtract { &-coefficient } else { coefficient };
            sum = self.add_multiple(sum, factor, monomial, g);
        }
        Ok(sum)
    }

    pub fn derivative(&self, f: &Polynomial, variable: usize) -> Polynomial {
        let x = Monomial::power(variable, 1);
        let characteristic = if let Domain::Prime(prime) = self.domain { prime } else { u64::MAX };
        self.collect(f.terms.iter().filter(|term| x.divides(&term.monomial)).map(|term| Term {
            monomial: term.monomial.over(&x),
            coefficient: self.times(
                &term.coefficient,
                &(u64::from(term.monomial.exponent(variable)) % characteristic).into(),
            ),
        }))
    }

    /// `denominator^degree · f` at `variable = numerator / denominator`, for at least the degree of `f`.
    pub fn substitute(
        &self,
        f: &Polynomial,
        variable: usize,
        (numerator, denominator): (&Polynomial, &Polynomial),
        degree: u32,
    ) -> Result<Polynomial> {
        let coefficients = f.coefficients_in(variable);
        let (mut value, mut power) = (Polynomial::zero(), Polynomial::one());
        for exponent in (0..=degree as usize).rev() {
            value = self.mul(&value, numerator)?;
            if let Some(coefficient) = coefficients.get(exponent) {
                value = self.add_product(value, false, coefficient, &power)?;
            }
            if exponent > 0 {
                power = self.mul(&power, denominator)?;
            }
        }
        Ok(value)
    }

    /// [`Ring::substitute`] in each entry of a vector, all times the same power of the denominator.
    pub fn substitute_vector(
        &self,
        vector: &[Polynomial],
        variable: usize,
        value: (&Polynomial, &Polynomial),
    ) -> Result<Vec<Polynomial>> {
        let degree = vector.iter().map(|entry| entry.degree_in(variable)).max().unwrap_or(0);
        vector.iter().map(|entry| self.substitute(entry, variable, value, degree)).collect()
    }

    /// `f` with integers in place of some variables.
    pub fn assign(&self, f: &Polynomial, values: &[(usize, Integer)]) -> Polynomial {
        self.collect(f.terms.iter().cloned().map(|mut term| {
            for (variable, value) in values {
                let exponent = term.monomial.exponent(*variable);
                term.monomial = term.monomial.over(&Monomial::power(*variable, exponent));
                (0..exponent).for_each(|_| term.coefficient = self.times(&term.coefficient, value));
            }
            term
        }))
    }

    pub fn product<'f>(&self, factors: impl IntoIterator<Item = &'f Polynomial>) -> Result<Polynomial> {
        factors.into_iter().try_fold(Polynomial::one(), |product, factor| self.mul(&product, factor))
    }

    /// `f / g`, if that is a polynomial with integer coefficients. For a primitive `g` this decides
    /// divisibility over Q as well, by Gauss's lemma.
    pub fn divide(&self, f: &Polynomial, g: &Polynomial) -> Result<Option<Polynomial>> {
        if let (Some(last), Some(divisor)) = (f.terms.last(), g.terms.last())
            && !(divisor.monomial.divides(&last.monomial) && g.lead().monomial.divides(&f.lead().monomial))
        {
            return Ok(None);
        }
        if let [divisor] = g.terms() {
            let divide = |term: &Term| {
                let monomial = divisor
                    .monomial
                    .divides(&term.monomial)
                    .then(|| term.monomial.over(&divisor.monomial))?;
                Some(Term { monomial, coefficient: self.quotient(&term.coefficient, &divisor.coefficient)? })
            };
            return Ok(f.terms.iter().map(divide).collect::<Option<_>>().map(|terms| Polynomial { terms }));
        }
        let (mut rest, mut quotient) = (Buckets::new(*self, f.terms.iter().cloned()), Polynomial::zero());
        while let Some(lead) = rest.pop() {
            self.budget.check()?;
            let divisible = g.lead().monomial.divides(&lead.monomial);
            let coefficient = divisible.then(|| self.quotient(&lead.coefficient, &g.lead().coefficient));
            let Some(coefficient) = coefficient.flatten() else { return Ok(None) };
            let monomial = lead.monomial.over(&g.lead().monomial);
            rest.add_tail(&-&coefficient, &monomial, g);
            quotient.terms.push(Term { monomial, coefficient });
        }
        Ok(Some(quotient))
    }

    /// `f / g` for a known divisor.
    pub fn divide_exactly(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        Ok(self.divide(f, g)?.expect("the divisor divides"))
    }

    /// The associate of `f` that is monic over F_p, and else primitive with a positive leading term.
    pub fn primitive(&self, mut f: Polynomial) -> Polynomial {
        if f.is_zero() || f.lead().coefficient.is_one() {
            return f;
        }
        if let Domain::Prime(_) = self.domain {
            let inverse = self.quotient(&Integer::ONE, &f.lead().coefficient).expect("a field");
            return self.scale(f, &inverse);
        }
        let content = f.content() * Integer::from(f.lead().coefficient.sign());
        if !content.is_one() {
            f.terms.iter_mut().for_each(|term| term.coefficient /= &content);
        }
        f
    }

    /// The standard multiple of `f` by a unit of the domain.
    pub fn normalize(&self, f: Polynomial) -> Polynomial {
        match self.domain {
            Domain::Integers if !f.is_zero() && f.lead().coefficient.is_negative() => self.neg(f),
            Domain::Integers => f,
            _ => self.primitive(f),
        }
    }
}
