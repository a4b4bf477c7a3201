//! The realization space: its chart, its geometry and its number of points.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::checks::{checked_basis, checked_characteristic, field_of_order, word};
use crate::algebra::polynomial::{self, Domain};
use crate::realization;
use crate::rpc::call::Call;
use crate::rpc::definition::MatroidParam;
use crate::rpc::fault::Reply;
use crate::rpc::values::{Int, LabelSet, Polynomial};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SpaceParams {
    /// The matroid.
    matroid: MatroidParam,
    /// 0 or a prime, for the space over Q or GF(p). Without it the space is over Z.
    characteristic: Option<Int>,
    /// The basis on which the matrix is the identity. By default, one that leaves few variables.
    basis: Option<LabelSet>,
    /// Whether to eliminate every variable that an equation gives with a unit coefficient; true by default.
    /// If false, each entry that is neither zero nor scaled to 1 is a variable.
    simplify: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
pub struct RealizationSpace {
    /// The names of the variables, largest first in the term order.
    variables: Vec<String>,
    /// The basis on which the matrix is the identity.
    basis: LabelSet,
    /// The rows of a matrix that gives each realization at exactly one point of the space.
    matrix: Vec<Vec<Polynomial>>,
    /// The reduced Gröbner basis, in degree reverse lexicographic order, of an ideal that is saturated by the
    /// inequations. It is strong over Z, and over Q its members are scaled to be primitive over Z.
    equations: Vec<Polynomial>,
    /// Irreducible polynomials, and over Z also primes, that must not vanish. Units are left out.
    inequations: Vec<Polynomial>,
    /// Whether no field has a point of the space. The only equation is then 1.
    empty: bool,
    /// The dimension, when there is a characteristic and the space is not empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<usize>,
}

pub fn space(call: &Call, params: SpaceParams) -> Reply<RealizationSpace> {
    let budget = &call.budget;
    let domain = match params.characteristic {
        Some(characteristic) => {
            Domain::of_characteristic(word(&checked_characteristic(characteristic, budget)?)?)
        }
        None => Domain::Integers,
    };
    let entry = call.matroid(params.matroid, "/matroid")?;
    let (matroid, basis) = (entry.underlying(), checked_basis(params.basis, &entry, budget)?);
    let space = realization::space(matroid, domain, basis.as_ref(), params.simplify.unwrap_or(true), budget)?;
    let all = space.matrix.entries().iter().chain(&space.equations).chain(&space.inequations);
    let bytes = |f: &polynomial::Polynomial| {
        128 + 64 * space.variables as u128 + f.terms().len() as u128 * (96 + 6 * space.variables as u128)
    };
    budget.afford(all.map(bytes).sum(), "the polynomials of the space")?;
    let variables: Vec<String> = (1..=space.variables).map(|number| format!("x{number}")).collect();
    let written = |list: &[polynomial::Polynomial]| -> Reply<Vec<Polynomial>> {
        let term = |term: &polynomial::Term| {
            ((0..space.variables).map(|v| term.monomial.exponent(v)).collect(), term.coefficient.clone())
        };
        list.iter()
            .map(|f| Ok(Polynomial::integral(&variables, f.terms().iter().map(term), budget)?))
            .collect()
    };
    Ok(RealizationSpace {
        basis: entry.groundset.labels(&space.basis),
        matrix: space.matrix.rows().map(written).collect::<Reply<_>>()?,
        equations: written(&space.equations)?,
        inequations: written(&space.inequations)?,
        empty: space.is_empty(),
        dimension: space.dimension,
        variables,
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct GeometryParams {
    /// The matroid.
    matroid: MatroidParam,
    /// 0 or a prime, for the space over Q or GF(p).
    characteristic: Int,
}

#[derive(Serialize, JsonSchema)]
struct SpaceComponent {
    /// The dimension.
    dimension: usize,
    /// The number of components into which it falls over the algebraic closure.
    geometric: usize,
}

#[derive(Default, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SpaceGeometry {
    /// Whether no field of the characteristic has a point of the space.
    empty: bool,
    /// The irreducible components over the prime field, without embedded ones, descending by `dimension` and
    /// then by `geometric`.
    components: Vec<SpaceComponent>,
    /// Unless empty: the largest dimension of a component.
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<usize>,
    /// Unless empty: whether the scheme has no nilpotent function.
    #[serde(skip_serializing_if = "Option::is_none")]
    reduced: Option<bool>,
    /// Unless empty: whether it is smooth. A point that is not reduced is singular.
    #[serde(skip_serializing_if = "Option::is_none")]
    smooth: Option<bool>,
    /// Unless empty: the dimension of the singular locus, or null if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    singular_dimension: Option<Option<usize>>,
}

pub fn geometry(call: &Call, params: GeometryParams) -> Reply<SpaceGeometry> {
    let characteristic = word(&checked_characteristic(params.characteristic, &call.budget)?)?;
    let entry = call.matroid(params.matroid, "/matroid")?;
    let Some(geometry) = realization::geometry(entry.underlying(), characteristic, &call.budget)? else {
        return Ok(SpaceGeometry { empty: true, ..SpaceGeometry::default() });
    };
    let components = geometry.components.iter();
    Ok(SpaceGeometry {
        empty: false,
        components: components
            .map(|component| SpaceComponent {
                dimension: component.dimension,
                geometric: component.constants.degree,
            })
            .collect(),
        dimension: Some(geometry.dimension()),
        reduced: Some(geometry.reduced),
        smooth: Some(geometry.singular_dimension.is_none()),
        singular_dimension: Some(geometry.singular_dimension),
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CountParams {
    /// The matroid.
    matroid: MatroidParam,
    /// The size of the field, a prime power below 2^64.
    q: Int,
}

#[derive(Serialize, JsonSchema)]
pub struct RealizationCount {
    /// The number of realizations. Those that differ by an automorphism of the field count separately.
    count: Int,
}

pub fn count(call: &Call, params: CountParams) -> Reply<RealizationCount> {
    let field = field_of_order(params.q, &call.budget)?;
    let entry = call.matroid(params.matroid, "/matroid")?;
    Ok(RealizationCount { count: Int(realization::count(entry.underlying(), &field, &call.budget)?) })
}
