//! The realization space as one chart: a matrix, a saturated ideal, and irreducible inequations.

use std::collections::BTreeSet;

use super::Fields;
use super::blocks::{Decomposition, Shape, tabulated};
use super::chart::Chart;
use super::exists::is_realizable;
use super::minors::Frame;
use super::routes::presented::FiniteMatrix;
use super::simplify::{construct, lost_point, prime_factors, settle, without_units};
use super::thresholds::THOROUGH_ORDERS;
use crate::algebra::Matrix;
use crate::algebra::groebner::is_unit_ideal;
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{self, FundamentalGraph, Matroid, Partition, Set, SharedMatroid};

/// The realizations up to row operations and column scaling, each of which is `matrix` at exactly one
/// point where the equations vanish and the inequations do not.
pub struct Space {
    /// The variables are the numbers below this.
    pub variables: usize,
    /// The columns on which the matrix is the identity.
    pub basis: Set,
    pub matrix: Matrix<Polynomial>,
    /// The reduced Gröbner basis of an ideal that is saturated by the inequations; 1 if the space is empty.
    pub equations: Vec<Polynomial>,
    pub inequations: Vec<Polynomial>,
    /// For a non-empty space over a field.
    pub dimension: Option<usize>,
}

impl Space {
    pub fn is_empty(&self) -> bool {
        is_unit_ideal(&self.equations)
    }
}

/// The space over `domain`. A given `basis` must be one. Without `simplify`, each entry of the matrix
/// that is neither zero nor on the spanning forest is a variable.
pub fn space(
    matroid: &SharedMatroid,
    domain: Domain,
    basis: Option<&Set>,
    simplify: bool,
    budget: &Budget,
) -> Result<Space> {
    let ring = Ring::new(domain, budget);
    let fields = match domain {
        Domain::Integers => Fields::Any,
        Domain::Rationals => Fields::Characteristic(0),
        Domain::Prime(prime) => Fields::Characteristic(prime),
    };
    let mut space = match is_realizable(matroid, fields, budget)? {
        true if simplify => simplified(matroid, basis, ring)?,
        true => plain(matroid, basis, ring)?,
        false => {
            return Ok(Space {
                equations: vec![Polynomial::one()],
                ..pattern(&**matroid, basis, !simplify, budget)?
            });
        }
    };
    if space.is_empty() {
        return Err(lost_point());
    }
    if !space.equations.is_empty() {
        for inequation in std::mem::take(&mut space.inequations) {
            if !ring.is_unit_modulo(&inequation, &space.equations)? {
                space.inequations.push(inequation);
            }
        }
    }
    space.inequations.sort_by(|f, g| f.complexity().cmp(&g.complexity()).then_with(|| g.cmp(f)));
    if domain != Domain::Integers {
        let variables: Vec<usize> = (0..space.variables).collect();
        space.dimension = Some(ring.independent_variables(&space.equations, &variables)?.len());
    }
    Ok(space)
}

/// The matrix with the fundamental circuits of a basis as supports, and no conditions. Entries off a
/// spanning forest are variables if `generic`, and all others are 1.
fn pattern(matroid: &dyn Matroid, basis: Option<&Set>, generic: bool, budget: &Budget) -> Result<Space> {
    let (size, rank) = (matroid.size(), matroid.rank());
    budget.afford(size as u128 * rank as u128 * 4 * size_of::<Polynomial>() as u128, "the matrix")?;
    let (mut rng, mut order, mut candidates) =
        (fastrand::Rng::with_seed(0), (0..size).collect::<Vec<_>>(), Vec::new());
    for _ in 0..if generic && basis.is_none() && size <= 64 { 200 } else { 1 } {
        let basis = basis.cloned().map_or_else(|| matroid.greedy(&order, budget), Ok)?;
        candidates.push(FundamentalGraph::at(matroid, &basis, budget)?);
        rng.shuffle(&mut order);
    }
    let graph = candidates.into_iter().min_by_key(|graph| graph.edges().count()).expect("at least one basis");
    let (mut forest, mut variables) = (Partition::new(size), 0);
    let mut matrix = Matrix::filled(rank, size, Polynomial::zero());
    graph.basis.iter().enumerate().for_each(|(row, &member)| matrix[(row, member)] = Polynomial::one());
    for (member, element) in graph.edges() {
        budget.check()?;
        let is_free = generic && !forest.join(member, element);
        matrix[graph.place(member, element)] =
            if is_free { Polynomial::variable(variables) } else { Polynomial::one() };
        variables += usize::from(is_free);
    }
    let basis = graph.basis.into_iter().collect();
    Ok(Space { variables, basis, matrix, equations: vec![], inequations: vec![], dimension: None })
}

/// The chart whose equations are the minors of the nonbases.
fn plain(matroid: &SharedMatroid, basis: Option<&Set>, ring: Ring) -> Result<Space> {
    let (size, budget) = (matroid.size(), ring.budget);
    Frame::afford(matroid.rank().min(size - matroid.rank()), budget)?;
    let space = pattern(&**matroid, basis, true, budget)?;
    let (mut units, mut others) = (space.basis.to_vec(), space.basis.complement(size).to_vec());
    let (mut side, mut entries) = (matroid.clone(), space.matrix.select_columns(&others).transpose());
    if units.len() > others.len() {
        (side, entries, units, others) =
            (matroid::dual(matroid, budget)?, entries.transpose(), others, units);
    }
    let frame = Frame::new(tabulated(side, budget)?, [units, others].concat());
    let (columns, mut generators): (Vec<_>, _) = (entries.rows().collect(), BTreeSet::new());
    let inequations = prime_factors(&frame.basis_minors(ring, &columns, 0)?, &[], ring)?;
    frame.walk(&ring, &columns, 0, budget, |minor, value| {
        if !value.is_zero() && !frame.is_basis(minor, budget)? {
            generators.insert(without_units(value.clone(), &inequations, ring)?);
        }
        Ok(true)
    })?;
    Ok(Space {
        equations: ring.saturate_all(ring.groebner(generators)?, &inequations)?,
        inequations,
        ..space
    })
}

fn simplified(matroid: &SharedMatroid, basis: Option<&Set>, ring: Ring) -> Result<Space> {
    let budget = ring.budget;
    if let Some(given) = FiniteMatrix::of(matroid, budget)?.filter(|given| given.is_rigid(ring.domain)) {
        let basis =
            basis.cloned().map_or_else(|| matroid.basis_of(&Set::full(matroid.size()), budget), Ok)?;
        return spectrum(&given, basis, ring);
    }
    let parts = Decomposition::new(matroid, basis, THOROUGH_ORDERS, budget)?;
    let mut whole = Chart::default();
    for block in &parts.blocks {
        if let Shape::Regular(signs) = &block.shape {
            budget.afford(
                signs.len() as u128 * block.matroid.rank() as u128 * size_of::<Polynomial>() as u128,
                "the matrix",
            )?;
            for column in signs {
                budget.check()?;
                whole.columns.push(column.iter().map(|&sign| ring.constant(sign)).collect());
            }
            continue;
        }
        let chart = block.with_plan(budget, |plan| construct(plan, plan.steps.len(), ring))?;
        append(&mut whole, &chart, ring)?;
    }
    // Over Z the blocks share their primes.
    if parts.blocks.len() > 1 && !whole.equations.is_empty() {
        whole.pending.append(&mut whole.equations);
        settle(&mut whole, None, ring)?;
        let settled = std::mem::take(&mut whole);
        append(&mut whole, &settled, ring)?;
    }
    let columns = whole.columns.iter().map(|column| column.to_vec()).collect();
    let (matrix, basis) =
        parts.glue(parts.share_out(columns), Polynomial::zero(), Polynomial::one(), budget)?;
    let inequations = BTreeSet::from_iter(whole.inequations).into_iter().collect();
    Ok(Space {
        variables: whole.variables.len(),
        basis,
        matrix,
        equations: whole.equations,
        inequations,
        dimension: None,
    })
}

/// The space of a matroid whose realizations are the images of one matrix under embeddings of its field.
fn spectrum(given: &FiniteMatrix, basis: Set, ring: Ring) -> Result<Space> {
    let (field, standard) = (&given.field, given.standard_form(&basis, ring.budget)?);
    ring.budget
        .afford(standard.entries().len() as u128 * 4 * size_of::<Polynomial>() as u128, "the matrix")?;
    let in_root = |coefficients: &[u64]| ring.dense(0, coefficients.iter().map(|&residue| residue.into()));
    let entries = standard
        .entries()
        .iter()
        .map(|&entry| ring.budget.check().map(|()| in_root(&field.coefficients(entry))));
    let matrix = Matrix::from_entries(standard.height(), standard.width(), entries.collect::<Result<_>>()?);
    let equations =
        ring.groebner(field.modulus().map(in_root).into_iter().chain([ring.constant(field.prime())]))?;
    Ok(Space {
        variables: usize::from(field.degree() > 1),
        basis,
        matrix,
        equations,
        inequations: vec![],
        dimension: None,
    })
}

/// Adds `chart` to `whole` under the next variable numbers. Their order stays, and with it the term order.
fn append(whole: &mut Chart, chart: &Chart, ring: Ring) -> Result<()> {
    let (offset, variables) = (whole.variables.len(), chart.variables.to_vec());
    let renumber = |m: &Monomial| {
        Monomial::from_exponents(
            std::iter::repeat_n(0, offset).chain(variables.iter().map(|&v| m.exponent(v))),
        )
    };
    let rename = |list: &[Polynomial]| -> Result<Vec<_>> {
        list.iter().map(|f| ring.budget.check().map(|()| ring.map_monomials(f, renumber))).collect()
    };
    for column in &chart.columns {
        whole.columns.push(rename(column)?.into());
    }
    whole.equations.extend(rename(&chart.equations)?);
    whole.inequations.extend(rename(&chart.inequations)?);
    whole.variables = Set::full(offset + variables.len());
    Ok(())
}
