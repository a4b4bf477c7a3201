//! Proves realizability by a point over the field of Laurent series, without eliminating anything.
//!
//! The points of a space may all have high degree, but its closure mostly has a smooth point with tiny
//! coordinates, at which the configuration degenerates. A [`Germ`] leads from there into the space, and it is a
//! realization once each minor of a basis shows a coefficient that is not zero.
//!
//! For equations over Z, a germ over GF(p) lifts to the p-adic integers, and so serves characteristic 0. One
//! over Q has a reduction modulo almost every prime. Finding no germ proves nothing.

use std::collections::BTreeSet;

use crate::algebra::field::{Field, FiniteField, Rationals};
use crate::algebra::groebner::variables_of;
use crate::algebra::polynomial::finite::finite_field;
use crate::algebra::polynomial::germ::{Germ, Series, add_product, initial_form};
use crate::algebra::polynomial::{Domain, Polynomial, Ring};
use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::realization::chart::Chart;
use crate::realization::minors::{Arithmetic, Frame};
use crate::realization::strata::Strata;
use crate::realization::thresholds::{
    GERM_CENTRES, GERM_LENGTHS, GERM_ORDER, GERM_PRIMES, GERM_TERMS, GERM_WEIGHTS, LARGE_PRIME, TRIED_GERMS,
};

/// The coordinates of the centres in a field that is too large to try all.
const FRACTIONS: [(i64, i64); 6] = [(1, 1), (-1, 1), (2, 1), (-2, 1), (1, 2), (-1, 2)];

/// Whether a germ shows a point where the walk of `strata` would need a Gröbner basis. The walk can go on.
pub fn finds_point(strata: &mut Strata) -> Result<bool> {
    let Some(chart) = strata.outline()? else { return Ok(false) };
    has_germ(&strata.plan.frame, &chart, strata.ring)
}

/// Whether a germ is found on `chart` in the characteristic of `ring`. The equations may be any generators.
pub fn has_germ(frame: &Frame, chart: &Chart, ring: Ring) -> Result<bool> {
    let orders: Vec<u64> = match ring.domain {
        Domain::Prime(prime) => {
            std::iter::successors(Some(prime), |q| q.checked_mul(prime).filter(|&q| q <= GERM_ORDER))
                .collect()
        }
        _ => GERM_PRIMES.to_vec(),
    };
    for order in orders {
        if find_start(frame, chart, &finite_field(order, ring.budget)?, ring)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// If a germ over Q is found on `chart`: non-zero integers such that it stays a realization modulo every prime
/// that divides none.
pub fn bad_reductions(frame: &Frame, chart: &Chart, ring: Ring) -> Result<Option<BTreeSet<Integer>>> {
    let field = FiniteField::prime_field(LARGE_PRIME);
    let Some(Start { weights, centre }) = find_start(frame, chart, &field, ring)? else { return Ok(None) };
    let centre: Vec<Rational> = centre.into_iter().map(fraction).collect();
    let Some(mut germ) = Germ::new(&Rationals, &chart.equations, &weights, &centre, ring)? else {
        return Ok(None);
    };
    let mut suspects: BTreeSet<Integer> = germ.generators().map(|value| value.denom().clone()).collect();
    let note = |minor: &[Rational]| {
        suspects.insert(minor.iter().fold(Integer::ZERO, |content, value| content.gcd(value.numer())));
    };
    Ok(is_realization(frame, chart, &Rationals, &mut germ, note, ring)?.then_some(suspects))
}

fn fraction(index: usize) -> Rational {
    Rational::new(FRACTIONS[index].0.into(), FRACTIONS[index].1.into())
}

/// Where a germ begins.
struct Start {
    weights: Vec<i64>,
    /// Places in the list of small non-zero elements of a field, which for a large one are the [`FRACTIONS`].
    centre: Vec<usize>,
}

/// Vectors with entries below `base` at `places` and zeros elsewhere: all, or `most` random ones.
fn vectors(base: usize, places: &[usize], width: usize, most: usize) -> Vec<Vec<usize>> {
    let all = base.checked_pow(places.len() as u32).filter(|&all| all <= most);
    let mut rng = fastrand::Rng::with_seed(0);
    let vector = |mut code: usize| {
        let mut vector = vec![0; width];
        for &place in places {
            vector[place] = if all.is_some() { code % base } else { rng.usize(..base) };
            code /= base;
        }
        vector
    };
    (0..all.unwrap_or(most)).map(vector).collect()
}

/// The start of a germ over `field` that is a realization, among small weights and centres.
fn find_start(frame: &Frame, chart: &Chart, field: &FiniteField, ring: Ring) -> Result<Option<Start>> {
    let (equations, width) = (&chart.equations, chart.width());
    if equations.len() >= chart.variables.len()
        || equations.iter().map(|f| f.terms().len()).sum::<usize>() > GERM_TERMS
    {
        return Ok(None);
    }
    let values: Vec<u64> = match field.order() {
        order @ ..=GERM_ORDER => (1..order).collect(),
        _ => (0..FRACTIONS.len()).map(|at| field.rational(&fraction(at)).expect("an odd prime")).collect(),
    };
    let places = variables_of(equations);
    let centres = vectors(values.len(), &places, width, GERM_CENTRES);
    let points: Vec<Vec<u64>> =
        centres.iter().map(|centre| centre.iter().map(|&at| values[at]).collect()).collect();
    let signed = |digits: Vec<usize>| digits.into_iter().map(|digit| [0, 1, -1, 2, -2][digit]).collect();
    let mut all_weights: Vec<Vec<i64>> =
        [3, 5].into_iter().flat_map(|base| vectors(base, &places, width, GERM_WEIGHTS)).map(signed).collect();
    all_weights.sort_by_cached_key(|weights| (weights.iter().map(|w| w * w).sum::<i64>(), weights.clone()));
    all_weights.dedup();
    let mut tried = 0;
    for weights in all_weights {
        let forms: Vec<Polynomial> = equations.iter().map(|f| initial_form(f, &weights)).collect();
        if forms.iter().any(|form| form.terms().len() == 1) {
            continue;
        }
        for (centre, point) in centres.iter().zip(&points) {
            ring.budget.check()?;
            if forms.iter().all(|form| form.evaluate(field, point) == 0)
                && let Some(mut germ) = Germ::new(field, equations, &weights, point, ring)?
            {
                if is_realization(frame, chart, field, &mut germ, |_| (), ring)? {
                    return Ok(Some(Start { weights: weights.clone(), centre: centre.clone() }));
                }
                tried += 1;
                if tried == TRIED_GERMS {
                    return Ok(None);
                }
            }
        }
    }
    Ok(None)
}

/// Whether a few coefficients show that no inequation and no minor of a basis vanishes at `germ`. If so, `note`
/// has seen such coefficients of each of those minors.
fn is_realization<F: Field>(
    frame: &Frame,
    chart: &Chart,
    field: &F,
    germ: &mut Germ<F>,
    mut note: impl FnMut(&[F::Element]),
    ring: Ring,
) -> Result<bool> {
    for length in GERM_LENGTHS {
        germ.extend(length)?;
        let series = Truncated { field, length };
        if germ.evaluate(chart.inequations.chunks(1))?.iter().any(|value| series.vanishes(&value[0])) {
            continue;
        }
        let columns = germ.evaluate(chart.columns.iter().map(|column| &column[..]))?;
        let shows_all = frame.walk(&series, &columns, 0, ring.budget, |minor, value| {
            if series.vanishes(value) {
                return Ok(!frame.is_basis(minor, ring.budget)?);
            }
            note(value);
            Ok(true)
        })?;
        if shows_all {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Power series modulo t^`length`.
struct Truncated<'a, F> {
    field: &'a F,
    length: usize,
}

impl<F: Field> Arithmetic for Truncated<'_, F> {
    type Value = Series<F>;

    fn constant(&self, one: bool) -> Series<F> {
        (0..self.length)
            .map(|power| if one && power == 0 { self.field.one() } else { self.field.zero() })
            .collect()
    }

    fn vanishes(&self, value: &Series<F>) -> bool {
        value.iter().all(|coefficient| self.field.is_zero(coefficient))
    }

    fn accumulate(
        &self,
        mut sum: Series<F>,
        subtract: bool,
        a: &Series<F>,
        b: &Series<F>,
    ) -> Result<Series<F>> {
        let opposite = subtract.then(|| a.iter().map(|value| self.field.neg(value)).collect::<Series<F>>());
        add_product(self.field, &mut sum, opposite.as_ref().unwrap_or(a), b);
        Ok(sum)
    }
}
