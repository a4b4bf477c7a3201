//! The methods on Chow rings.

use std::collections::HashSet;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::algebra::{Matrix, Rational};
use crate::budget::Budget;
use crate::chow::{self, Element, Generator, Obstacle, Term};
use crate::matroid::{Set, Structure};
use crate::rpc::call::Call;
use crate::rpc::definition::MatroidParam;
use crate::rpc::entry::Entry;
use crate::rpc::fault::{At, Fault, Reply};
use crate::rpc::table::Method;
use crate::rpc::values::{
    ChowElement, ChowGenerator, ChowTerm, Count, Cursor, Fraction, Int, MatrixOut, NamedForm, Page,
    PageLimit, PageRequest, ShardParam,
};

pub fn methods() -> Vec<Method> {
    fn on_many_flats(mut params: serde_json::Value) -> String {
        params["matroid"] = json!({ "type": "roots", "system": "E8" });
        params.to_string()
    }
    vec![
        Method::new("chow/hilbertSeries", "The dimension of the Chow ring in each degree.", hilbert_series)
            .example(r#"{"matroid": {"type": "named", "name": "vamos"}}"#)
            .slow(|| on_many_flats(json!({}))),
        Method::new("chow/presentation", "Generators and relations of the Chow ring.", presentation)
            .example(r#"{"matroid": {"type": "uniform", "groundset": 3, "rank": 2}}"#)
            .slow(|| on_many_flats(json!({}))),
        Method::new("chow/basis", "Feichtner and Yuzvinsky's monomial basis in one degree.", basis)
            .example(r#"{"matroid": {"type": "uniform", "groundset": 3, "rank": 3}, "degree": 1}"#)
            .slow(|| json!({ "matroid": { "type": "uniform", "groundset": 16, "rank": 16 }, "degree": 8, "limit": 1e12 }).to_string()),
        Method::new("chow/normalForm", "An element written in the monomial basis.", normal_form)
            .example(r#"{"matroid": {"type": "named", "name": "fano"}, "element": [[1, [[[1], 1]]]]}"#)
            .slow(|| json!({ "matroid": { "type": "uniform", "groundset": 13, "rank": 13 }, "element": [[1, [["beta", 8]]]] }).to_string()),
        Method::new("chow/product", "The normal form of a product of elements.", product)
            .example(r#"{"matroid": {"type": "named", "name": "fano"}, "factors": [[[1, [["alpha", 1]]]], [[1, [["beta", 1]]]]]}"#)
            .slow(|| json!({ "matroid": { "type": "uniform", "groundset": 13, "rank": 13 }, "factors": vec![json!([[1, [["beta", 1]]]]); 8] }).to_string()),
        Method::new("chow/volume", "The volume of an element of top degree. Every complete chain has volume 1.", volume)
            .example(r#"{"matroid": {"type": "named", "name": "fano"}, "element": [["1/2", [["beta", 2]]]]}"#)
            .slow(|| json!({ "matroid": super::samples::random_toric(20, 60), "element": [[1, [["beta", 19]]]] }).to_string()),
        Method::new(
            "chow/kaehler",
            "Computes whether Poincaré duality, hard Lefschetz and the Hodge-Riemann relations hold in one degree.",
            kaehler,
        )
        .example(r#"{"matroid": {"type": "named", "name": "fano"}, "degree": 1}"#)
        .slow(|| json!({ "matroid": { "type": "uniform", "groundset": 11, "rank": 11 }, "degree": 1 }).to_string()),
    ]
}

/// The matroid, which must have a Chow ring.
fn ring(call: &Call, matroid: MatroidParam) -> Reply<Arc<Entry>> {
    let entry = call.matroid(matroid, "/matroid")?;
    let cause = match chow::obstacle(&**entry.underlying(), &call.budget)? {
        None => return Ok(entry),
        Some(Obstacle::Loop(element)) => {
            format!("{} is a loop; delete the loops first", entry.groundset.label(element).quoted())
        }
        Some(Obstacle::RankZero) => "its rank is 0".to_owned(),
    };
    Err(Fault::new(Fault::UNDEFINED, format!("this matroid has no Chow ring: {cause}")))
}

/// Reads elements, checking each set once for being a flat.
struct ElementReader<'a> {
    entry: &'a Entry,
    budget: &'a Budget,
    flats: HashSet<Set>,
}

impl<'a> ElementReader<'a> {
    fn new(entry: &'a Entry, budget: &'a Budget) -> Self {
        ElementReader { entry, budget, flats: HashSet::new() }
    }

    fn read(&mut self, element: ChowElement) -> Reply<Element> {
        let term = |(i, ChowTerm(Fraction(coefficient), factors)): (usize, ChowTerm)| {
            self.budget.check()?;
            let factor = |(j, (generator, Count(exponent)))| {
                Ok((self.generator(generator).at(format_args!("/{i}/1/{j}/0"))?, exponent))
            };
            Ok(Term {
                coefficient,
                factors: factors.into_iter().enumerate().map(factor).collect::<Reply<_>>()?,
            })
        };
        element.0.into_iter().enumerate().map(term).collect()
    }

    fn generator(&mut self, generator: ChowGenerator) -> Reply<Generator> {
        let flat = match generator {
            ChowGenerator::Named(NamedForm::Alpha) => return Ok(Generator::Alpha),
            ChowGenerator::Named(NamedForm::Beta) => return Ok(Generator::Beta),
            ChowGenerator::Flat(labels) if !labels.is_empty() => self.entry.groundset.set(&labels)?,
            _ => {
                return Err(Fault::invalid(
                    "",
                    "this generator belongs to the augmented presentation; give a non-empty flat",
                ));
            }
        };
        if !self.flats.contains(&flat) {
            if let Some(missing) =
                self.entry.underlying().closure(&flat, self.budget)?.difference(&flat).first()
            {
                let missing = self.entry.groundset.label(missing).quoted();
                return Err(Fault::invalid(
                    "",
                    format!("this set is not a flat: its closure also has {missing}"),
                ));
            }
            self.flats.insert(flat.clone());
        }
        Ok(Generator::Flat(flat))
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct RingParams {
    /// A matroid without loops, of rank at least 1.
    matroid: MatroidParam,
    /// Whether to take the augmented Chow ring. False by default.
    augmented: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
struct HilbertSeries {
    /// The dimensions, from degree 0 up.
    coefficients: Vec<Int>,
}

fn hilbert_series(call: &Call, params: RingParams) -> Reply<HilbertSeries> {
    let (entry, augmented, budget) =
        (ring(call, params.matroid)?, params.augmented == Some(true), &call.budget);
    let matroid = entry.underlying();
    let series = match matroid.structure() {
        Structure::Uniform => {
            chow::uniform_hilbert_series(matroid.size(), matroid.rank(), augmented, budget)?
        }
        _ => chow::hilbert_series(&*call.flat_lattice(&entry)?, augmented, budget)?,
    };
    Ok(HilbertSeries { coefficients: series.into_iter().map(Int).collect() })
}

#[derive(Serialize, JsonSchema)]
struct Presentation {
    /// The non-empty proper flats. The augmented ring adds the empty flat, and a variable for each element.
    generators: Vec<ChowGenerator>,
    /// Elements that generate the ideal of relations.
    relations: Vec<ChowElement>,
}

fn presentation(call: &Call, params: RingParams) -> Reply<Presentation> {
    let (entry, budget) = (ring(call, params.matroid)?, &call.budget);
    let found = chow::presentation(&*call.flat_lattice(&entry)?, params.augmented == Some(true), budget)?;
    let relation = |relation: Element| budget.check().map(|()| ChowElement::of(&relation, &entry.groundset));
    Ok(Presentation {
        generators: found
            .generators
            .iter()
            .map(|generator| ChowGenerator::of(generator, &entry.groundset))
            .collect(),
        relations: found.relations.into_iter().map(relation).collect::<Result<_, _>>()?,
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct BasisParams {
    /// A matroid without loops, of rank at least 1.
    matroid: MatroidParam,
    /// A degree below the rank.
    degree: Count,
    limit: Option<PageLimit>,
    cursor: Option<Cursor>,
    shard: Option<ShardParam>,
}

fn basis(
    call: &Call,
    BasisParams { matroid, degree, limit, cursor, shard }: BasisParams,
) -> Reply<Page<ChowElement>> {
    let entry = ring(call, matroid)?;
    call.page(PageRequest { limit, cursor, shard }, &(&entry, degree), |window, sink| {
        chow::list_basis(
            &*call.flat_lattice(&entry)?,
            degree.0,
            window,
            &call.budget,
            &mut |position, term| {
                sink.push(position, &ChowElement::of(std::slice::from_ref(term), &entry.groundset))
            },
        )
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ElementParams {
    /// A matroid without loops, of rank at least 1.
    matroid: MatroidParam,
    /// An element of its Chow ring.
    element: ChowElement,
}

#[derive(Serialize, JsonSchema)]
struct NormalForm {
    /// The element in the monomial basis, by ascending degree. Zero has no terms.
    element: ChowElement,
}

fn reduced_product(call: &Call, entry: &Entry, factors: &[Element]) -> Reply<NormalForm> {
    let product = chow::product(entry.underlying(), &*call.flat_lattice(entry)?, factors, &call.budget)?;
    Ok(NormalForm { element: ChowElement::of(&product, &entry.groundset) })
}

fn normal_form(call: &Call, params: ElementParams) -> Reply<NormalForm> {
    let entry = ring(call, params.matroid)?;
    reduced_product(
        call,
        &entry,
        &[ElementReader::new(&entry, &call.budget).read(params.element).at("/element")?],
    )
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ProductParams {
    /// A matroid without loops, of rank at least 1.
    matroid: MatroidParam,
    /// Elements of its Chow ring.
    factors: Vec<ChowElement>,
}

fn product(call: &Call, params: ProductParams) -> Reply<NormalForm> {
    let entry = ring(call, params.matroid)?;
    let mut reader = ElementReader::new(&entry, &call.budget);
    let read = |(index, factor)| reader.read(factor).at(format_args!("/factors/{index}"));
    reduced_product(
        call,
        &entry,
        &params.factors.into_iter().enumerate().map(read).collect::<Reply<Vec<_>>>()?,
    )
}

#[derive(Serialize, JsonSchema)]
struct Volume {
    /// The volume.
    volume: Fraction,
}

fn volume(call: &Call, params: ElementParams) -> Reply<Volume> {
    let entry = ring(call, params.matroid)?;
    let element = ElementReader::new(&entry, &call.budget).read(params.element).at("/element")?;
    Ok(Volume { volume: Fraction(chow::volume(entry.underlying(), &element, &call.budget)?) })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct KaehlerParams {
    /// A matroid without loops, of rank r at least 1.
    matroid: MatroidParam,
    /// The degree k, with 2k < r.
    degree: Count,
    /// The element ℓ, of degree 1. The default gives each flat F the coefficient |F|·|E - F|, which is strictly submodular.
    element: Option<ChowElement>,
    /// Whether to return the bases and the matrices. False by default.
    matrices: Option<bool>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct KaehlerPackage {
    /// Whether the pairing of degrees k and r - 1 - k is perfect.
    poincare_duality: bool,
    /// Whether multiplying by ℓ^(r-1-2k) is an isomorphism between those degrees.
    hard_lefschetz: bool,
    /// Whether (-1)^k vol(a·ℓ^(r-1-2k)·a) is positive for every non-zero primitive a.
    hodge_riemann: bool,
    /// The dimension of the primitive part: the kernel of ℓ^(r-2k) in degree k.
    primitive_dimension: usize,
    /// Present when a property fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<KaehlerWitness>,
    /// Present on request.
    #[serde(skip_serializing_if = "Option::is_none")]
    matrices: Option<KaehlerMatrices>,
}

/// An element of degree k for each property that fails.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct KaehlerWitness {
    /// A non-zero element that ℓ^(r-1-2k) kills.
    #[serde(skip_serializing_if = "Option::is_none")]
    hard_lefschetz: Option<ChowElement>,
    /// A non-zero primitive element on which the form is not positive.
    #[serde(skip_serializing_if = "Option::is_none")]
    hodge_riemann: Option<ChowElement>,
}

/// The bases and matrices behind the Kähler package.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct KaehlerMatrices {
    /// The monomial basis of degree k.
    basis: Vec<ChowElement>,
    /// The monomial basis of degree r - 1 - k.
    complementary_basis: Vec<ChowElement>,
    /// vol(a·b), with a row for each a in `basis` and a column for each b in `complementaryBasis`.
    pairing: MatrixOut,
    /// vol(a·ℓ^(r-1-2k)·b) in `basis`.
    lefschetz_form: Vec<Vec<Fraction>>,
    /// A basis of the primitive part, as rows of coordinates in `basis`.
    primitive_basis: MatrixOut,
    /// (-1)^k times the Lefschetz form, in `primitiveBasis`.
    primitive_form: Vec<Vec<Fraction>>,
}

fn kaehler(call: &Call, params: KaehlerParams) -> Reply<KaehlerPackage> {
    let (entry, budget) = (ring(call, params.matroid)?, &call.budget);
    let form = params
        .element
        .map(|form| ElementReader::new(&entry, budget).read(form))
        .transpose()
        .at("/element")?;
    let lattice = call.flat_lattice(&entry)?;
    let found =
        chow::kaehler(&lattice, params.degree.0, form.as_deref(), params.matrices == Some(true), budget)?;
    let element = |terms: Element| ChowElement::of(&terms, &entry.groundset);
    let monomials = |terms: Vec<Term>| terms.into_iter().map(|term| element(vec![term])).collect();
    let rows = |matrix: Matrix<Rational>| {
        matrix.rows().map(|row| row.iter().cloned().map(Fraction).collect()).collect()
    };
    let (hard_lefschetz, hodge_riemann) =
        (found.lefschetz_kernel.map(element), found.not_positive.map(element));
    Ok(KaehlerPackage {
        poincare_duality: found.poincare_duality,
        hard_lefschetz: hard_lefschetz.is_none(),
        hodge_riemann: hodge_riemann.is_none(),
        primitive_dimension: found.primitive_dimension,
        witness: (hard_lefschetz.is_some() || hodge_riemann.is_some())
            .then_some(KaehlerWitness { hard_lefschetz, hodge_riemann }),
        matrices: found.matrices.map(|matrices| KaehlerMatrices {
            basis: monomials(matrices.basis),
            complementary_basis: monomials(matrices.complementary_basis),
            pairing: MatrixOut(matrices.pairing),
            lefschetz_form: rows(matrices.lefschetz_form),
            primitive_basis: MatrixOut(matrices.primitive_basis),
            primitive_form: rows(matrices.primitive_form),
        }),
    })
}
