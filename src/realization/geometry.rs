//! The components, reducedness and singular locus of a realization space over a prime field.
//!
//! The space is the product of those of the blocks. Each block is presented by one chart, in which variables
//! are eliminated only through unit coefficients, so that multiplicities and crossings stay.

use super::blocks::{Block, Shape};
use super::chart::Chart;
use super::consequences::is_tangled;
use super::exists::{Screened, screen};
use super::minors::Frame;
use super::plan::{Placement, Plan};
use super::routes::presented::FiniteMatrix;
use super::simplify::construct;
use super::strata::Strata;
use super::stresses::singular_cases;
use super::thresholds::THOROUGH_ORDERS;
use super::{Fields, Want};
use crate::algebra::groebner::Constants;
use crate::algebra::polynomial::{Domain, Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, SharedMatroid};

/// A component that is irreducible over the prime field, and not embedded.
#[derive(Clone)]
pub struct Component {
    pub dimension: usize,
    pub constants: Constants,
}

/// A space that is not empty.
pub struct Geometry {
    /// Descending by dimension, and then by their number of parts over the closure.
    pub components: Vec<Component>,
    pub reduced: bool,
    /// The dimension of the singular locus, or `None` for a smooth space.
    pub singular_dimension: Option<usize>,
}

impl Geometry {
    pub fn dimension(&self) -> usize {
        self.components[0].dimension
    }

    fn smooth(dimension: usize, parts: usize) -> Geometry {
        let components = vec![Component { dimension, constants: Constants::of_degree(parts) }];
        Geometry { components, reduced: true, singular_dimension: None }
    }

    /// Over a perfect field, a product is reduced or smooth at a point exactly if both factors are.
    fn times(&self, other: &Geometry, ring: Ring) -> Result<Geometry> {
        let mut components = Vec::new();
        for (a, b) in self.components.iter().flat_map(|a| other.components.iter().map(move |b| (a, b))) {
            ring.budget.check()?;
            let (dimension, fields) =
                (a.dimension + b.dimension, ring.product_constants(&a.constants, &b.constants)?);
            components.extend(fields.into_iter().map(|constants| Component { dimension, constants }));
        }
        components
            .sort_by_key(|component| std::cmp::Reverse((component.dimension, component.constants.degree)));
        let singular =
            |a: &Geometry, b: &Geometry| a.singular_dimension.map(|dimension| dimension + b.dimension());
        Ok(Geometry {
            components,
            reduced: self.reduced && other.reduced,
            singular_dimension: singular(self, other).max(singular(other, self)),
        })
    }
}

/// The geometry of the space in a characteristic, 0 or a prime, or `None` if it is empty.
pub fn geometry(matroid: &SharedMatroid, characteristic: u64, budget: &Budget) -> Result<Option<Geometry>> {
    let ring = Ring::new(Domain::of_characteristic(characteristic), budget);
    match FiniteMatrix::of(matroid, budget)? {
        Some(given) if given.needs_field && given.field.prime() != characteristic => return Ok(None),
        Some(given) if given.is_rigid(ring.domain) => {
            return Ok(Some(Geometry::smooth(0, given.field.degree())));
        }
        _ => {}
    }
    let fields = Fields::Characteristic(characteristic);
    let Screened::Open(parts) = screen(matroid, fields, Want::Nothing, THOROUGH_ORDERS, budget)? else {
        return Ok(None);
    };
    for plan in parts.blocks.iter().filter_map(Block::plan).filter(|plan| plan.essential_steps() > 0) {
        if Strata::new(plan, ring).next_chart()?.is_none() {
            return Ok(None);
        }
    }
    let times_block = |product: Geometry, block| product.times(&of_block(block, ring)?, ring);
    parts.blocks.iter().try_fold(Geometry::smooth(0, 1), times_block).map(Some)
}

/// Whether no step has more than one equation, and in that an unknown has the minor of a basis as its
/// coefficient. The space is then open in an affine space, and nothing need be expanded.
pub(super) fn is_linear(plan: &Plan, budget: &Budget) -> Result<bool> {
    let Frame { matroid, order, rank, .. } = &plan.frame;
    'steps: for (at, step) in plan.steps.iter().enumerate() {
        let minor = match &step.nonbases[..] {
            [] => continue,
            [minor] if minor.columns.contains(&at) => minor,
            _ => return Ok(false),
        };
        let others: Set = plan.frame.elements(minor).without(order[rank + at]);
        for &position in &step.scaled {
            if matroid.rank_of(&others.with(order[position]), budget)? == *rank {
                continue 'steps;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// The geometry of a realizable block. Its components need not be in order, but the largest is first.
fn of_block(block: &Block, ring: Ring) -> Result<Geometry> {
    let (size, rank) = (block.matroid.size(), block.matroid.rank());
    let plan = match &block.shape {
        Shape::Regular(_) => return Ok(Geometry::smooth(0, 1)),
        Shape::Uniform => return Ok(Geometry::smooth((rank - 1) * (size - rank - 1), 1)),
        Shape::General(plan) => plan,
    };
    if is_linear(plan, ring.budget)? {
        return Ok(Geometry::smooth(plan.steps.iter().map(Placement::freedom).sum(), 1));
    }
    // Each later element moves in a dense open part of an affine space, which changes only dimensions.
    let (essential, later) = plan.steps.split_at(plan.essential_steps());
    let extra: usize = later.iter().map(|step| step.scaled.len()).sum();
    let chart = construct(plan, essential.len(), ring)?;
    let (equations, variables) = (&chart.equations, chart.variables.to_vec());
    if equations.is_empty() {
        return Ok(Geometry::smooth(variables.len() + extra, 1));
    }
    let primes = ring.minimal_primes(equations, &variables, &chart.inequations)?;
    let reduced = ring.is_radical(equations, &primes)?;
    let scheme = (!reduced).then_some(&equations[..]);
    let loci = ring.singular_loci(scheme, &primes, &variables)?;
    let is_hard = !plan.frame.is_sparse() && loci.iter().any(|locus| is_tangled(locus));
    let cases = if is_hard { singular_cases(plan, &chart, ring)? } else { vec![vec![]] };
    let singular_dimension = dimension_of(&loci, &cases, plan, &chart, ring)?;
    let components = primes.iter().map(|prime| {
        Ok(Component { dimension: prime.free.len() + extra, constants: ring.constants(prime)? })
    });
    Ok(Geometry { components: components.collect::<Result<_>>()?, reduced, singular_dimension })
}

/// The dimension of the points of `chart` that are in one of the `loci` and one of the `cases`, if there are any.
pub(super) fn dimension_of(
    loci: &[Vec<Polynomial>],
    cases: &[Vec<Polynomial>],
    plan: &Plan,
    chart: &Chart,
    ring: Ring,
) -> Result<Option<usize>> {
    let mut dimension = None;
    for pending in loci.iter().flat_map(|locus| cases.iter().map(move |case| [&locus[..], case].concat())) {
        // Only the points of the locus matter, so it may be split by cases.
        let mut strata = Strata::within(plan, Chart { equations: vec![], pending, ..chart.clone() }, ring);
        while let Some(part) = strata.next_chart()? {
            let free = ring.independent_variables(&part.equations, &part.variables.to_vec())?;
            dimension = dimension.max(Some(free.len()));
        }
    }
    Ok(dimension)
}
