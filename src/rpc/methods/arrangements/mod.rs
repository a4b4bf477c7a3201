//! The methods on an arrangement: a matroid with offsets, on its torus or in affine space.

mod cohomology;

use std::any::Any;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::polynomials::{in_q, in_x_and_y};
use super::samples::random_toric;
use crate::algebra::{Integer, Rational};
use crate::arrangement::{Arrangement, Memory, QuasiPolynomial, Space};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Set;
use crate::matroid::tutte::Bivariate;
use crate::poset::Group;
use crate::rpc::call::Call;
use crate::rpc::definition::MatroidParam;
use crate::rpc::entry::Entry;
use crate::rpc::fault::{At, Fault, Reply};
use crate::rpc::table::Method;
use crate::rpc::values::{Count, Fraction, Int, Polynomial};

pub fn methods() -> Vec<Method> {
    let mut methods = vec![
        Method::new("arrangement/polynomial", "The characteristic, Poincaré or Tutte polynomial of an arrangement.", polynomial)
            .example(r#"{"matroid": {"type": "toric", "matrix": [[1, 0, 1], [0, 1, 1]]}, "offsets": [0, 0, "1/2"], "kind": "poincare"}"#)
            .slow(|| json!({ "matroid": random_toric(10, 50), "offsets": vec!["1/2"; 50], "kind": "tutte" }).to_string()),
        Method::new(
            "arrangement/quasiPolynomial",
            "The number of points of the complement modulo q, or the Tutte quasi-polynomial. An affine count holds once q \
             exceeds every minor of the matrix with its relations and offsets.",
            quasi_polynomial,
        )
        .example(r#"{"matroid": {"type": "roots", "system": "B2"}, "residues": [1, 2]}"#)
        .slow(|| json!({ "matroid": random_toric(8, 50) }).to_string()),
        Method::new("arrangement/regions", "The numbers of regions and faces into which an arrangement cuts the real torus or real space.", regions)
            .example(r#"{"matroid": {"type": "toric", "matrix": [[1, 0, 1], [0, 1, 1]]}, "offsets": [0, 0, 1], "space": "affine", "faces": true}"#)
            .slow(|| json!({ "matroid": random_toric(10, 60), "space": "affine" }).to_string()),
    ];
    methods.extend(cohomology::methods());
    methods
}

/// One rational a for each element, whose column v then stands for the set {x : v·x = a}. That set may be empty or
/// everything. Zeros by default. Needs a toric matroid.
#[derive(Deserialize, Serialize, JsonSchema)]
pub struct Offsets(Vec<Fraction>);

/// Where an arrangement lies, `torus` by default. G is the group of a toric matroid, and D is its rank.
#[derive(Clone, Copy, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum ArrangementSpace {
    /// Hom(G, R/Z). Needs a toric matroid.
    Torus,
    /// Hom(G, R). Any other matroid stands for a central arrangement, with its rank for D.
    Affine,
}

/// The cache of one matroid, as one call sees it.
pub struct Cached<'a>(&'a Call, &'a Entry);

impl Memory for Cached<'_> {
    fn recall<T: Any + Send + Sync>(&self, name: &str) -> Option<Arc<T>> {
        self.1.cache.get(name)
    }

    fn keep<T: Any + Send + Sync>(&self, name: &str, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        self.0.cached(self.1, name, compute)
    }
}

/// `path` is where the offsets stand.
pub fn arrangement_in<'a>(
    call: &'a Call,
    entry: &'a Entry,
    offsets: Option<&Offsets>,
    space: Space,
    path: &str,
) -> Reply<Arrangement<'a, Cached<'a>>> {
    let offsets: Option<Vec<Rational>> =
        offsets.map(|offsets| offsets.0.iter().map(|offset| offset.0.clone()).collect());
    Arrangement::new(&entry.matroid, offsets.as_deref(), space, Cached(call, entry), &call.budget).at(path)
}

/// The arrangement that the parameters `matroid`, `offsets` and `space` give.
pub fn arrangement<'a>(
    call: &'a Call,
    entry: &'a Entry,
    offsets: &Option<Offsets>,
    space: Option<ArrangementSpace>,
) -> Reply<Arrangement<'a, Cached<'a>>> {
    let space = if matches!(space, Some(ArrangementSpace::Affine)) { Space::Affine } else { Space::Torus };
    arrangement_in(call, entry, offsets.as_ref(), space, "/offsets")
}

/// A finitely generated abelian group.
#[derive(Serialize, JsonSchema)]
pub struct AbelianGroup {
    /// The rank of its free part.
    rank: Int,
    /// Its invariant factors above 1, each dividing the next.
    torsion: Vec<Int>,
}

impl AbelianGroup {
    fn new((rank, invariants): (impl Into<Integer>, Vec<Integer>)) -> AbelianGroup {
        AbelianGroup { rank: Int(rank.into()), torsion: invariants.into_iter().map(Int).collect() }
    }

    /// The group of a toric matroid modulo each of `sets`.
    pub fn quotients(call: &Call, entry: &Entry, sets: &[Set]) -> Reply<Vec<AbelianGroup>> {
        let arrangement = arrangement(call, entry, &None, None)?;
        let quotient = |set| arrangement.quotient_group(set).map(AbelianGroup::new);
        Ok(sets.iter().map(quotient).collect::<Result<_>>()?)
    }

    pub fn all(groups: Vec<Group>, budget: &Budget) -> Result<Vec<AbelianGroup>> {
        groups
            .into_iter()
            .map(|group| Ok(AbelianGroup::new((group.rank.clone(), group.invariant_factors(budget)?))))
            .collect()
    }
}

/// Below, w(S) is the number of components of the intersection of a set S of elements.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum ArrangementPolynomialKind {
    /// In q: the sum over all S of (-1)^|S| w(S) q^(D - rank S).
    Characteristic,
    /// In q: the Poincaré polynomial of the complement in the complex torus or in complex space.
    Poincare,
    /// In x and y: the arithmetic Tutte polynomial with w for the multiplicity.
    Tutte,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ArrangementPolynomialParams {
    /// The matroid.
    matroid: MatroidParam,
    offsets: Option<Offsets>,
    space: Option<ArrangementSpace>,
    /// Which polynomial.
    kind: ArrangementPolynomialKind,
}

fn polynomial(call: &Call, params: ArrangementPolynomialParams) -> Reply<Polynomial> {
    let (entry, budget) = (call.matroid(params.matroid, "/matroid")?, &call.budget);
    let arrangement = arrangement(call, &entry, &params.offsets, params.space)?;
    Ok(match params.kind {
        ArrangementPolynomialKind::Characteristic => in_q(arrangement.characteristic()?, budget)?,
        ArrangementPolynomialKind::Poincare => in_q(arrangement.poincare()?, budget)?,
        ArrangementPolynomialKind::Tutte => in_x_and_y(&arrangement.tutte()?, budget)?,
    })
}

/// The group of a G-Tutte polynomial: a product of circles and finite cyclic groups.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LieGroup {
    /// The number of circles, 0 by default.
    circles: Option<Count>,
    /// The orders of the cyclic groups, each positive.
    finite: Option<Vec<Int>>,
}

pub fn g_tutte(call: &Call, entry: &Entry, group: LieGroup) -> Reply<Polynomial> {
    let orders: Vec<Integer> = group.finite.into_iter().flatten().map(|order| order.0).collect();
    if let Some(place) = orders.iter().position(|order| !order.is_positive()) {
        return Err(Fault::invalid(
            format!("/group/finite/{place}"),
            "the order of a finite group is positive",
        ));
    }
    let circles = group.circles.map_or(0, |circles| circles.0);
    Ok(in_x_and_y(&arrangement(call, entry, &None, None)?.g_tutte(circles, &orders)?, &call.budget)?)
}

/// A polynomial of the arrangement, `characteristic` by default, with this for w(S): the number of points modulo q
/// on the intersection of S, over q^(D - rank S). On the torus those are the points whose order divides q.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum QuasiPolynomialKind {
    /// In q: the number of points on no element.
    Characteristic,
    /// In x and y.
    Tutte,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct QuasiPolynomialParams {
    /// A toric matroid. In affine space its offsets must be integers.
    matroid: MatroidParam,
    offsets: Option<Offsets>,
    space: Option<ArrangementSpace>,
    kind: Option<QuasiPolynomialKind>,
    /// The values of q, modulo the period, whose constituents are wanted.
    residues: Option<Vec<Int>>,
}

#[derive(Serialize, JsonSchema)]
struct QuasiPolynomialParts {
    /// The least period, which is the lcm of the divisors.
    period: Int,
    /// The non-zero parts, by ascending divisor. The constituent of q is the sum of those whose divisor divides q.
    parts: Vec<QuasiPolynomialPart>,
    /// With `residues`: the constituent of each.
    #[serde(skip_serializing_if = "Option::is_none")]
    constituents: Option<Vec<Polynomial>>,
}

/// A summand of a quasi-polynomial.
#[derive(Serialize, JsonSchema)]
struct QuasiPolynomialPart {
    /// The part counts when this divides q.
    divisor: Int,
    polynomial: Polynomial,
}

fn quasi_polynomial(call: &Call, params: QuasiPolynomialParams) -> Reply<QuasiPolynomialParts> {
    let (entry, budget) = (call.matroid(params.matroid, "/matroid")?, &call.budget);
    let arrangement = arrangement(call, &entry, &params.offsets, params.space)?;
    let is_tutte = matches!(params.kind, Some(QuasiPolynomialKind::Tutte));
    let found: QuasiPolynomial = if is_tutte {
        arrangement.tutte_quasi_polynomial()?
    } else {
        arrangement.characteristic_quasi_polynomial()?
    };
    let written =
        |sum: &Bivariate| if is_tutte { in_x_and_y(sum, budget) } else { in_q(sum.at_y_zero(), budget) };
    let part = |(divisor, sum): &(Integer, Bivariate)| {
        Ok(QuasiPolynomialPart { divisor: Int(divisor.clone()), polynomial: written(sum)? })
    };
    let constituents = |residues: Vec<Int>| {
        residues.iter().map(|q| written(&found.constituent(&q.0, budget)?)).collect::<Result<_>>()
    };
    Ok(QuasiPolynomialParts {
        period: Int(found.period(budget)?),
        parts: found.parts.iter().map(part).collect::<Result<_>>()?,
        constituents: params.residues.map(constituents).transpose()?,
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct RegionsParams {
    /// The matroid.
    matroid: MatroidParam,
    offsets: Option<Offsets>,
    space: Option<ArrangementSpace>,
    /// Whether to count the faces too, which takes the whole poset unless there are many symmetries.
    faces: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
struct RegionCounts {
    /// The number of components of the real complement. For a matroid that is not toric, that of any real
    /// realization; whether one exists is not checked.
    regions: Int,
    /// In affine space: those that are bounded, apart from the directions along which every element runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    bounded: Option<Int>,
    /// With `faces`: their number in each dimension from 0 to D. Loops are ignored.
    #[serde(skip_serializing_if = "Option::is_none")]
    faces: Option<Vec<Int>>,
}

fn regions(call: &Call, params: RegionsParams) -> Reply<RegionCounts> {
    let entry = call.matroid(params.matroid, "/matroid")?;
    let arrangement = arrangement(call, &entry, &params.offsets, params.space)?;
    let faces = (params.faces == Some(true)).then(|| arrangement.faces()).transpose()?;
    let (regions, faces) = (arrangement.regions()?, faces.map(|faces| faces.into_iter().map(Int).collect()));
    Ok(RegionCounts { regions: Int(regions.all), bounded: regions.bounded.map(Int), faces })
}
