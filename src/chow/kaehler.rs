//! The Kähler package in one degree k, for one linear form ℓ, by exact linear algebra.
//!
//! With s = r - 1 - 2k, everything is read off matrices of volumes in the monomial bases: the pairing
//! of degrees k and r - 1 - k, the form vol(a·ℓ^s·b) in degree k, and the volumes vol(a·ℓ^(s+1)·b) with
//! a of degree k - 1, which vanish exactly for primitive b.

use num_traits::{One, Zero};

use super::basis::basis;
use super::element::signed;
use super::lefschetz::FormVolumes;
use super::order::{self, Monomial};
use super::{Element, Generator, Term, hilbert_series, require_degree};
use crate::algebra::{self, IntMatrix, Integer, Matrix, Rational};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::FlatLattice;

pub struct Kaehler {
    /// Whether the pairing is perfect.
    pub poincare_duality: bool,
    /// A non-zero element that ℓ^s kills, if there is one.
    pub lefschetz_kernel: Option<Element>,
    /// A non-zero primitive element a with (-1)^k vol(a·ℓ^s·a) <= 0, if there is one.
    pub not_positive: Option<Element>,
    pub primitive_dimension: usize,
    pub matrices: Option<KaehlerMatrices>,
}

pub struct KaehlerMatrices {
    pub basis: Vec<Term>,
    /// The basis of the complementary degree.
    pub complementary_basis: Vec<Term>,
    pub pairing: IntMatrix,
    pub lefschetz_form: Matrix<Rational>,
    /// A basis of the primitive part, as rows of coordinates in `basis`.
    pub primitive_basis: IntMatrix,
    /// (-1)^k times the Lefschetz form, in `primitive_basis`.
    pub primitive_form: Matrix<Rational>,
}

/// Integer coefficients for the flats, as [`FormVolumes`] takes them, and their common denominator.
/// The default |F|·|E - F| is strictly submodular.
fn linear_form(
    lattice: &FlatLattice,
    element: Option<&[Term]>,
    budget: &Budget,
) -> Result<(Vec<Integer>, Integer)> {
    let top = order::top(lattice);
    let Some(element) = element else {
        let size = |flat: usize| lattice.flats()[flat].len();
        return Ok((
            (0..=top).map(|flat| (size(flat) * (size(top) - size(flat))).into()).collect(),
            Integer::ONE,
        ));
    };
    require_degree(element, 1, "the Kähler package")?;
    let mut form = vec![Rational::zero(); top + 1];
    for term in element.iter().filter(|term| !term.coefficient.is_zero()) {
        budget.check()?;
        match term.factors.iter().find(|(_, exponent)| *exponent > 0).map(|(generator, _)| generator) {
            Some(Generator::Flat(flat)) => {
                form[lattice.id_of(flat).expect("generators are flats")] += &term.coefficient
            }
            Some(Generator::Alpha) => form[top] -= &term.coefficient,
            Some(Generator::Beta) => form[0] -= &term.coefficient,
            _ => unreachable!("a term of degree 1 has one generator of the ordinary ring"),
        }
    }
    let denominator =
        form.iter().try_fold(Integer::ONE, |lcm, c| budget.check().map(|()| lcm.lcm(c.denom())))?;
    let scaled = form.iter().map(|c| budget.check().map(|()| &denominator / c.denom() * c.numer()));
    Ok((scaled.collect::<Result<_>>()?, denominator))
}

/// The volumes of the products of `rows` and `columns`, each filled up to top degree by ℓ.
fn volume_matrix(
    lattice: &FlatLattice,
    volumes: &mut FormVolumes,
    (rows, columns): (&[Monomial], &[Monomial]),
    budget: &Budget,
) -> Result<IntMatrix> {
    let mut matrix = IntMatrix::zero(rows.len(), columns.len());
    for (i, left) in rows.iter().enumerate() {
        budget.progress("computing volumes", i as u64, rows.len() as u64);
        for (j, right) in columns.iter().enumerate() {
            budget.check()?;
            if let Some(product) = order::multiply(lattice, left, right) {
                matrix[(i, j)] = volumes.of(&product)?;
            }
        }
    }
    Ok(matrix)
}

fn is_invertible(matrix: &IntMatrix, budget: &Budget) -> Result<bool> {
    Ok(matrix.height() == matrix.width() && algebra::rank(matrix, budget)? == matrix.height())
}

/// A non-zero vector that a square matrix kills: the first dependence among its columns.
fn kernel_vector(matrix: &IntMatrix, budget: &Budget) -> Result<Option<Vec<Integer>>> {
    if is_invertible(matrix, budget)? {
        return Ok(None);
    }
    let (size, mut width) = (matrix.width(), 1);
    loop {
        let echelon = algebra::echelon(&matrix.block(0..size, 0..width), budget)?;
        if let Some(&dependent) = echelon.others.first() {
            let mut vector = vec![Integer::ZERO; size];
            vector[dependent] = echelon.denominator;
            echelon
                .pivots
                .iter()
                .zip(echelon.numerators.column(0))
                .for_each(|(&pivot, c)| vector[pivot] = -c);
            return Ok(Some(vector));
        }
        width = size.min(2 * width);
    }
}

/// Checks the three properties in `degree` for `element`, or for a strictly submodular form.
pub fn kaehler(
    lattice: &FlatLattice,
    degree: usize,
    element: Option<&[Term]>,
    with_matrices: bool,
    budget: &Budget,
) -> Result<Kaehler> {
    let top_degree = lattice.rank() - 1;
    if degree > top_degree / 2 {
        let message =
            format!("the Kähler package needs 2·degree < rank, so a degree of at most {}", top_degree / 2);
        return Err(Error::Undefined(message));
    }
    let (form, denominator) = linear_form(lattice, element, budget)?;
    let dimension = hilbert_series(lattice, false, budget)?[degree].to_u64().unwrap_or(u64::MAX);
    let bytes = u128::from(dimension).pow(2).saturating_mul(5 * size_of::<Integer>() as u128);
    budget.afford(bytes, &format!("the matrices of a space of dimension {dimension}"))?;

    let mut volumes = FormVolumes::new(lattice, &form, budget);
    let mut matrix = |rows: &[Monomial], columns: &[Monomial]| {
        volume_matrix(lattice, &mut volumes, (rows, columns), budget)
    };
    let (own, dual) = (basis(lattice, degree, budget)?, basis(lattice, top_degree - degree, budget)?);
    let pairing = matrix(&own, &dual)?;
    // In the middle degree the two are one matrix.
    let separate = if 2 * degree == top_degree { None } else { Some(matrix(&own, &own)?) };
    let lefschetz = separate.as_ref().unwrap_or(&pairing);
    let poincare_duality = is_invertible(&pairing, budget)?;
    // An element is zero when it pairs to zero with everything. The tests below rest on that, in this
    // degree and the one under it.
    let mut pairs_perfectly = poincare_duality;
    let mut lower = Vec::new();
    if degree > 0 {
        lower = basis(lattice, degree - 1, budget)?;
        pairs_perfectly &=
            is_invertible(&matrix(&lower, &basis(lattice, top_degree + 1 - degree, budget)?)?, budget)?;
    }
    if !pairs_perfectly {
        return Err(Error::Internal("a computed Poincaré pairing is degenerate".into()));
    }
    let constraints = matrix(&lower, &own)?;
    let hodge = lefschetz.map(|entry| signed(entry.clone(), degree));
    let definiteness = algebra::definiteness(&hodge, &constraints, budget)?;

    let as_element = |vector: Vec<Integer>| -> Result<Element> {
        let content = vector.iter().try_fold(Integer::ZERO, |gcd, c| budget.check().map(|()| gcd.gcd(c)))?;
        let terms = own.iter().zip(&vector).filter(|(_, c)| !c.is_zero());
        Ok(terms.map(|(monomial, c)| order::term(lattice, monomial, (c / &content).into())).collect())
    };
    let kernel = separate.as_ref().map_or(Ok(None), |form| kernel_vector(form, budget))?;
    let lefschetz_kernel = kernel.map(as_element).transpose()?;
    let not_positive = definiteness.counterexample.map(as_element).transpose()?;
    let mut matrices = None;
    if with_matrices {
        let scale = denominator.pow((top_degree - 2 * degree) as u32);
        let unscaled = |matrix: &IntMatrix| -> Result<Matrix<Rational>> {
            let entries = matrix
                .try_map(|entry| budget.check().ok().map(|()| Rational::new(entry.clone(), scale.clone())));
            budget.check().map(|()| entries.expect("the budget holds"))
        };
        let terms = |monomials: &[Monomial]| {
            monomials.iter().map(|m| order::term(lattice, m, Rational::one())).collect()
        };
        let primitive_basis = algebra::kernel(&constraints, budget)?;
        let primitive_form =
            primitive_basis.times(&hodge, budget)?.times(&primitive_basis.transpose(), budget)?;
        matrices = Some(KaehlerMatrices {
            basis: terms(&own),
            complementary_basis: terms(&dual),
            lefschetz_form: unscaled(lefschetz)?,
            pairing,
            primitive_form: unscaled(&primitive_form)?,
            primitive_basis,
        });
    }
    let primitive_dimension = definiteness.dimension;
    Ok(Kaehler { poincare_duality, lefschetz_kernel, not_positive, primitive_dimension, matrices })
}
