//! The parts of the report, in order: when each applies, and what it asks.

use serde_json::{Value, json};

use super::compute::{self, can_group, is_toric, is_torsion_free, representation_count};
use super::shapes::{self, CatalogueName, ExtremeMultiplicities, PosetClasses, RingClasses, Shape};
use super::{Inquiry, wording};
use crate::rpc::fault::Reply;

pub struct Part {
    /// The key in the result.
    pub name: &'static str,
    pub title: &'static str,
    pub shape: Shape,
    pub applies: fn(&Inquiry) -> bool,
    pub compute: fn(&Inquiry) -> Reply<Value>,
    /// The result in words. With none, the text has no line for it.
    pub word: fn(&Value) -> String,
}

const fn part(
    name: &'static str,
    title: &'static str,
    shape: Shape,
    compute: fn(&Inquiry) -> Reply<Value>,
    word: fn(&Value) -> String,
) -> Part {
    Part { name, title, shape, applies: |_| true, compute, word }
}

impl Part {
    const fn when(self, applies: fn(&Inquiry) -> bool) -> Part {
        Part { applies, ..self }
    }
}

/// A part that is one method on the matroid, with fixed parameters.
macro_rules! asking {
    ($name:literal, $title:literal, $method:literal { $($key:literal : $value:literal),* }, $word:expr) => {
        part(
            $name,
            $title,
            Shape::Method($method, concat!($(", with `", $key, "` `", $value, "`"),*)),
            |inquiry| inquiry.ask($method, json!({ $($key: $value),* })),
            $word,
        )
    };
}

macro_rules! property {
    ($name:literal, $title:literal) => {
        asking!($name, $title, "matroid/test" { "property": $name }, wording::verdict)
    };
}

pub struct Section {
    pub heading: &'static str,
    pub parts: &'static [Part],
}

/// A classical matroid is reported from this section on, and then from the first.
pub const FIRST_CLASSICAL_SECTION: usize = 2;

pub const SECTIONS: [Section; 4] = [
    Section { heading: "Arithmetic matroid, over Z", parts: ARITHMETIC },
    Section { heading: "Toric arrangement", parts: ARRANGEMENT },
    Section { heading: "Underlying matroid", parts: UNDERLYING },
    Section { heading: "Realizations and Chow ring", parts: ALGEBRAIC },
];

const ARITHMETIC: &[Part] = &[
    asking!("axioms", "Class", "matroid/checkAxioms" {}, wording::class),
    part(
        "multiplicities",
        "Multiplicities",
        Shape::of::<ExtremeMultiplicities>("The multiplicities of the empty set and of the ground set."),
        compute::multiplicities,
        wording::multiplicities,
    ),
    property!("gcd", "Gcd property"),
    property!("strongGcd", "Strong gcd property"),
    part(
        "shnf",
        "Signed Hermite form",
        Shape::Method("matrix/shnf", ", on the matrix of a toric matroid with no relations"),
        compute::signed_hermite_form,
        |result| wording::matrix(&result["matrix"]),
    )
    .when(|inquiry| inquiry.entry.matroid.toric().is_some_and(|toric| toric.relations().width() == 0)),
    part(
        "reduction",
        "Reduction",
        Shape::Method("matroid/represent", ", on the reduction"),
        compute::reduction,
        wording::representation,
    ),
    asking!("blocks", "Blocks", "matroid/decompose" {}, |result| wording::sets(&result["blocks"])),
    asking!("representation", "Representation", "matroid/represent" {}, wording::representation)
        .when(|inquiry| !is_toric(inquiry) || !is_torsion_free(inquiry)),
    asking!("representationCount", "Representations", "matroid/countRepresentations" {}, wording::representation_count),
    part(
        "representationLowerBound",
        "  lower bound",
        Shape::Method("matroid/countRepresentations", ", with `atMost` `1000`"),
        compute::lower_bound,
        wording::lower_bound,
    )
    .when(|inquiry| !inquiry.earlier.contains_key("representationCount")),
    part(
        "representations",
        "  in signed Hermite form",
        Shape::Method("matroid/representations", ": the first page, if there is no torsion"),
        compute::first_representations,
        wording::representations,
    )
    .when(|inquiry| is_torsion_free(inquiry) && representation_count(inquiry) != Some(0)),
    part(
        "torsionRepresentations",
        "  in normal form",
        Shape::Method("matroid/representations", ", with `torsion`: the first page, if there is torsion"),
        compute::first_representations,
        wording::representations,
    )
    .when(|inquiry| !is_torsion_free(inquiry) && representation_count(inquiry) != Some(0)),
    part(
        "totallyUnimodular",
        "Totally unimodular",
        Shape::Method("matrix/totallyUnimodular", ", on the integer matrix that was given"),
        compute::total_unimodularity,
        wording::total_unimodularity,
    ),
    asking!("arithmeticTutte", "Arithmetic Tutte", "matroid/polynomial" { "kind": "arithmeticTutte" }, wording::polynomial),
];

const ARRANGEMENT: &[Part] = &[
    asking!("layers", "Layers", "poset/describe" { "poset": "layers" }, wording::poset).when(is_toric),
    asking!("layerHomology", "  homology", "poset/homology" { "poset": "layers" }, wording::poset_homology)
        .when(|inquiry| inquiry.earlier.contains_key("layers")),
    asking!("layerCohenMacaulay", "  Cohen-Macaulay", "poset/cohenMacaulay" { "poset": "layers" }, wording::cohen_macaulay)
        .when(|inquiry| inquiry.earlier.contains_key("layerHomology")),
    asking!("independence", "Independence poset", "poset/describe" { "poset": "independence" }, wording::poset).when(is_toric),
    asking!("independenceHomology", "  homology", "poset/homology" { "poset": "independence" }, wording::poset_homology)
        .when(|inquiry| inquiry.earlier.contains_key("independence")),
    part("layerClasses", "Posets of layers", Shape::of::<PosetClasses>("Up to 1,000 representations, grouped by their posets of layers."), |inquiry| compute::poset_classes(inquiry, "layers"), wording::poset_classes).when(can_group),
    part("independenceClasses", "Independence posets", Shape::of::<PosetClasses>("The same, by their independence posets."), |inquiry| compute::poset_classes(inquiry, "independence"), wording::poset_classes)
        .when(can_group),
    asking!("poincare", "Poincaré polynomial", "arrangement/polynomial" { "kind": "poincare" }, wording::polynomial).when(is_toric),
    asking!("quasiPolynomial", "Period", "arrangement/quasiPolynomial" {}, wording::period).when(is_toric),
    asking!("regions", "Regions on the torus", "arrangement/regions" {}, |result| wording::number(&result["regions"])).when(is_toric),
    part("ringClasses", "Cohomology rings", Shape::of::<RingClasses>("From 2 to 1,000 torsion-free representations, grouped by the indecomposables of their rings."), compute::ring_classes, wording::ring_classes)
        .when(|inquiry| can_group(inquiry) && is_torsion_free(inquiry) && representation_count(inquiry) > Some(1)),
];

const UNDERLYING: &[Part] = &[
    part(
        "name",
        "Catalogue name",
        Shape::of::<CatalogueName>("The name of the underlying matroid."),
        compute::catalogue_name,
        |result| result["name"].as_str().unwrap_or_default().to_owned(),
    ),
    asking!("bases", "Bases", "matroid/countSets" { "family": "bases" }, wording::count),
    asking!("circuits", "Circuits", "matroid/countSets" { "family": "circuits" }, wording::count),
    asking!("flats", "Flats", "matroid/countSets" { "family": "flats" }, wording::count),
    asking!("connectivity", "Connectivity", "matroid/connectivity" {}, wording::connectivity),
    property!("simple", "Simple"),
    property!("paving", "Paving"),
    property!("binary", "Binary"),
    property!("ternary", "Ternary"),
    property!("regular", "Regular"),
    property!("graphic", "Graphic"),
    property!("transversal", "Transversal"),
    asking!("tutte", "Tutte", "matroid/polynomial" { "kind": "tutte" }, wording::polynomial),
    asking!("characteristic", "Characteristic", "matroid/polynomial" { "kind": "characteristic" }, wording::polynomial),
    asking!("beta", "Beta", "matroid/invariant" { "kind": "beta" }, |result| wording::number(&result["value"])),
    asking!("kazhdanLusztig", "Kazhdan-Lusztig", "matroid/polynomial" { "kind": "kazhdanLusztig" }, wording::polynomial),
    asking!("automorphisms", "Automorphisms", "matroid/automorphisms" { "underlying": true }, |result| wording::number(&result["order"])),
];

const ALGEBRAIC: &[Part] = &[
    asking!("characteristics", "Realizable", "realization/characteristics" {}, wording::characteristics),
    part("realizationSpace", "Realization space", Shape::Own(shapes::space_in_characteristic, "The result of `realization/space` in characteristic 0, or else the least in which it is not empty."), compute::realization_space, wording::realization_space).when(
        |inquiry| {
            inquiry.known("characteristics", "zero") == true
                || inquiry.known("characteristics", "only").get(0).is_some()
        },
    ),
    part("realizationGeometry", "  geometry", Shape::Method("realization/geometry", ", in the same characteristic"), compute::realization_geometry, wording::geometry)
        .when(|inquiry| inquiry.earlier.contains_key("realizationSpace")),
    asking!("realizableOverReals", "Realizable over R", "realization/exists" { "real": true }, wording::yes_or_no)
        .when(|inquiry| inquiry.known("characteristics", "zero") == true),
    asking!("orientable", "Has a chirotope", "matroid/test" { "property": "orientable" }, wording::yes_or_no),
    asking!("hilbertSeries", "Chow ring", "chow/hilbertSeries" {}, wording::hilbert_series),
];
