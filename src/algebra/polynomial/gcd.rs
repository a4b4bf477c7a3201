//! Greatest common divisors.
//!
//! Images at a point bound the degree of the gcd in each variable. That proves most pairs coprime at
//! once, and rids most others of a variable. In characteristic 0 a gcd of integers is tried next. The rest go
//! through a primitive remainder sequence if that is short, and else the gcd of two images is lifted (Moses and Yun).

use super::finite::sample_field;
use super::{Domain, Monomial, Polynomial, Ring};
use crate::algebra::Integer;
use crate::algebra::field::univariate;
use crate::error::Result;

impl Ring<'_> {
    /// The gcd of a list: monic over F_p, and over Z and Q alike the one in Z[x] that leads positively.
    pub fn gcd_all(&self, list: &[Polynomial]) -> Result<Polynomial> {
        let content = match self.domain {
            Domain::Prime(_) => Integer::ONE,
            _ => list
                .iter()
                .fold(Integer::ZERO, |gcd, f| if gcd.is_one() { gcd } else { gcd.gcd(&f.content()) }),
        };
        Ok(self.scale(self.primitive_gcd(list.iter().collect())?, &content))
    }

    /// The primitive gcd of a list.
    pub(super) fn primitive_gcd(&self, mut list: Vec<&Polynomial>) -> Result<Polynomial> {
        list.retain(|f| !f.is_zero());
        list.sort_by_key(|f| f.terms().len());
        let Some(first) = list.first() else { return Ok(Polynomial::zero()) };
        let own = first.monomial_content();
        let mut gcd = self.primitive(first.over(&own));
        let mut monomial = own;
        for f in &list[1..] {
            self.budget.check()?;
            if monomial != Monomial::ONE {
                monomial = monomial.gcd(&f.monomial_content());
            }
            if !gcd.is_constant() {
                gcd = self.gcd_of_pair(gcd, f)?;
            }
        }
        self.mul(&gcd, &monomial.into())
    }

    /// The primitive gcd of a primitive `f` and a non-zero `g`.
    fn gcd_of_pair(&self, f: Polynomial, g: &Polynomial) -> Result<Polynomial> {
        if self.divide(g, &f)?.is_some() {
            return Ok(f);
        }
        let (of_f, of_g) = (f.degrees(), g.degrees());
        let field = sample_field(*self, 0)?;
        let mut rng = fastrand::Rng::with_seed((f.terms().len() + g.terms().len()) as u64);
        let point: Vec<u64> =
            (0..of_f.width().max(of_g.width())).map(|_| rng.u64(1..field.order())).collect();
        let mut bounds = Vec::new();
        for (variable, degree) in of_f.gcd(&of_g).powers() {
            self.budget.check()?;
            let images = [&f, g].map(|h| self.image(h, &field, &point, variable));
            let bound = match images[0].len() > of_f.exponent(variable) as usize {
                true => univariate::gcd(&field, &images[0], &images[1], self.budget)?.len() as u32 - 1,
                false => degree,
            };
            bounds.extend((bound > 0).then_some((variable, bound)));
        }
        let mut possible: Vec<usize> = bounds.iter().map(|bound| bound.0).collect();
        let least = possible.iter().min_by_key(|&&v| of_f.exponent(v).min(of_g.exponent(v)));
        let Some(&variable) = least else { return Ok(Polynomial::one()) };
        if let Some((absent, _)) = of_f.lcm(&of_g).powers().find(|power| !possible.contains(&power.0)) {
            let coefficients = [f.coefficients_in(absent), g.coefficients_in(absent)];
            return self.primitive_gcd(coefficients.iter().flatten().collect());
        }
        if let Some(gcd) = self.packed_gcd(&f, g, &bounds)? {
            return Ok(gcd);
        }
        let ((f_content, mut a), (g_content, mut b)) =
            (self.split_content(&f, variable)?, self.split_content(g, variable)?);
        if a.degree_in(variable) < b.degree_in(variable) {
            std::mem::swap(&mut a, &mut b);
        }
        if b.degree_in(variable) > 2 && possible.len() > 1 {
            possible.retain(|&other| other != variable);
            let lifted = self.gcd_by_lifting(&a, &b, variable, &possible)?;
            return self.mul(&lifted, &self.primitive_gcd(vec![&f_content, &g_content])?);
        }
        while b.degree_in(variable) > 0 && self.divide(&a, &b)?.is_none() {
            let remainder = if b.degree_in(variable) == 1 {
                Polynomial::one()
            } else {
                self.pseudo_remainder(a, &b, variable)?
            };
            a = std::mem::replace(&mut b, self.split_content(&remainder, variable)?.1);
        }
        self.mul(&b, &self.primitive_gcd(vec![&f_content, &g_content])?)
    }

    /// The gcd of two polynomials in `main` and `others` that have no content in `main`.
    ///
    /// It is lifted as a factor of a random combination of the two, whose cofactor is coprime to it. A common
    /// divisor with the degree of the gcd of the images is the greatest.
    fn gcd_by_lifting(
        &self,
        f: &Polynomial,
        g: &Polynomial,
        main: usize,
        others: &[usize],
    ) -> Result<Polynomial> {
        if let Some(field) = self.needed_extension(f.degree().max(g.degree()))? {
            return self.extended(&field).gcd_by_lifting(f, g, main, others);
        }
        let mut rng = fastrand::Rng::with_seed(0);
        for attempt in 0.. {
            self.budget.check()?;
            let point = self.trial_point(others, attempt, &mut rng);
            let weight = self.constant(self.trial_point(&[main], attempt, &mut rng).remove(0).1);
            let multiple = self.add_product(g.clone(), false, &weight, f)?;
            let [of_f, of_multiple] = [f, &multiple].map(|h| self.assign(h, &point));
            if of_multiple.degree() < multiple.degree_in(main).max(1) {
                continue;
            }
            let common = self.primitive_gcd(vec![&of_f, &of_multiple])?;
            if common.is_constant() {
                return Ok(common);
            }
            let cofactor = self.primitive(self.divide_exactly(&of_multiple, &common)?);
            let candidate = match cofactor.is_constant() {
                true => self.split_content(&multiple, main)?.1,
                false if !self.primitive_gcd(vec![&common, &cofactor])?.is_constant() => continue,
                false => {
                    match self.lift_pair(&self.shift(&multiple, &point, 1)?, main, [common, cofactor])? {
                        Some(shifted) => self.primitive(self.shift(&shifted, &point, -1)?),
                        None => continue,
                    }
                }
            };
            if self.divide(f, &candidate)?.is_some() {
                return Ok(candidate);
            }
        }
        unreachable!("most points are good")
    }

    /// The gcd of the coefficients of a non-zero `f` in `variable`, and its cofactor, both primitive.
    pub(super) fn split_content(&self, f: &Polynomial, variable: usize) -> Result<(Polynomial, Polynomial)> {
        let content = self.primitive_gcd(f.coefficients_in(variable).iter().collect())?;
        let cofactor = self.primitive(self.divide_exactly(f, &content)?);
        Ok((content, cofactor))
    }

    /// The remainder in `variable` of `f` times a power of the leading coefficient of `g`.
    pub fn pseudo_remainder(&self, mut f: Polynomial, g: &Polynomial, variable: usize) -> Result<Polynomial> {
        let lead = |h: &Polynomial| h.coefficients_in(variable).pop().expect("one for each power");
        let (degree, g_lead) = (g.degree_in(variable), lead(g));
        while let Some(excess) = f.degree_in(variable).checked_sub(degree) {
            let factor = self.mul(&lead(&f), &Monomial::power(variable, excess).into())?;
            f = self.add_product(self.mul(&f, &g_lead)?, true, &factor, g)?;
        }
        Ok(f)
    }

    /// The largest divisor of a non-zero `f` that is coprime to `g`, normalized.
    pub fn coprime_part(&self, mut f: Polynomial, g: &Polynomial) -> Result<Polynomial> {
        let mut common = g.clone();
        loop {
            common = self.gcd_all(&[f.clone(), common])?;
            if common.is_one() {
                return Ok(self.normalize(f));
            }
            f = self.divide_exactly(&f, &common)?;
        }
    }
}
