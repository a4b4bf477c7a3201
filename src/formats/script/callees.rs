//! The names of the matroid constructors of OSCAR, Sage, Macaulay2, polymake and our own clients.
//!
//! A table gives each one's positional arguments their keywords, so that one routine reads them all.

use super::functions;
use crate::formats::literal::{Cursor, Language};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The keywords say what the data is.
    Plain,
    /// The dual of that.
    Dual,
    /// That, with a matrix over this field.
    Over(u64),
    /// Sage's and our Python client's `Matroid`, or polymake's.
    Overloaded,
    Macaulay2,
    /// One of polymake's other objects, whose points are the elements.
    Points,
    Uniform,
    /// A matroid of the catalogue. An empty name is the first argument.
    Named(&'static str),
    Geometry {
        is_affine: bool,
    },
    /// A type of the protocol whose fields are the keywords.
    Construction(&'static str),
    CompleteGraphic,
    Roots,
}

/// The names, the kind, and the keywords of the positional arguments.
#[rustfmt::skip]
const CONSTRUCTORS: &[(&[&str], Kind, &[&str])] = &[
    (&["Matroid", "ArithmeticMatroid"], Kind::Overloaded, &[]),
    (&["matroid"], Kind::Macaulay2, &[]),
    (&["matroid_from_bases", "MatroiddFromBases"], Kind::Plain, &["bases", "groundset", "rank"]),
    (&["matroid_from_nonbases", "MatroiddFromNonbases"], Kind::Plain, &["nonbases", "groundset", "rank"]),
    (&["matroid_from_circuits", "MatroiddFromCircuits"], Kind::Plain, &["circuits", "groundset", "rank"]),
    (&["matroid_from_hyperplanes", "MatroiddFromHyperplanes"], Kind::Plain, &["hyperplanes", "groundset", "rank"]),
    (&["matroid_from_flats", "MatroiddFromFlats"], Kind::Plain, &["flats", "groundset", "rank"]),
    (&["matroid_from_independent_sets", "MatroiddFromIndependentSets"], Kind::Plain, &["independent_sets", "groundset", "rank"]),
    (&["matroid_from_revlex_basis_encoding", "MatroiddFromRevlex"], Kind::Plain, &["revlex", "rank", "groundset"]),
    (&["matroid_from_matroid_hex"], Kind::Plain, &["hex"]),
    (&["matroid_from_matrix_columns", "MatroiddFromMatrix"], Kind::Plain, &["matrix", "field"]),
    (&["matroid_from_matrix_rows"], Kind::Plain, &["rows"]),
    (&["toric", "MatroiddToric", "ToricArithmeticMatroid"], Kind::Plain, &["matrix", "relations", "groundset"]),
    (&["cycle_matroid", "MatroiddCycleMatroid", "GraphicMatroid", "matroid_from_graph"], Kind::Plain, &["graph", "groundset"]),
    (&["bond_matroid", "cocycle_matroid", "MatroiddBondMatroid"], Kind::Dual, &["graph", "groundset"]),
    (&["BasisMatroid", "BasisArithmeticMatroid"], Kind::Plain, &["matroid", "groundset", "bases", "nonbases", "rank"]),
    (&["CircuitsMatroid"], Kind::Plain, &["matroid", "groundset", "circuits"]),
    (&["CircuitClosuresMatroid"], Kind::Plain, &["matroid", "groundset", "circuit_closures"]),
    (&["LinearMatroid", "RegularMatroid", "LinearArithmeticMatroid"], Kind::Plain, &["matrix", "groundset", "reduced_matrix", "field"]),
    (&["BinaryMatroid"], Kind::Over(2), &["matrix", "groundset", "reduced_matrix"]),
    (&["TernaryMatroid"], Kind::Over(3), &["matrix", "groundset", "reduced_matrix"]),
    (&["QuaternaryMatroid"], Kind::Over(4), &["matrix", "groundset", "reduced_matrix"]),
    (&["uniform_matroid", "uniformMatroid", "MatroiddUniform", "Matroid.uniform"], Kind::Uniform, &["rank", "groundset"]),
    (&["matroids.Uniform"], Kind::Uniform, &["rank", "n", "groundset"]),
    (&["named_matroid", "specificMatroid", "MatroiddNamed", "Matroid.named"], Kind::Named(""), &["name", "groundset"]),
    (&["fano_matroid"], Kind::Named("fano"), &[]),
    (&["non_fano_matroid"], Kind::Named("nonFano"), &[]),
    (&["pappus_matroid"], Kind::Named("pappus"), &[]),
    (&["non_pappus_matroid"], Kind::Named("nonPappus"), &[]),
    (&["vamos_matroid"], Kind::Named("vamos"), &[]),
    (&["moebius_kantor_matroid"], Kind::Named("moebiusKantor"), &[]),
    (&["perles_matroid"], Kind::Named("perles"), &[]),
    (&["R10_matroid"], Kind::Named("r10"), &[]),
    (&["projective_geometry", "projectiveGeometry", "MatroiddProjectiveGeometry", "matroids.PG"], Kind::Geometry { is_affine: false }, &["n", "q"]),
    (&["projective_plane"], Kind::Geometry { is_affine: false }, &["q"]),
    (&["affine_geometry", "affineGeometry", "MatroiddAffineGeometry", "matroids.AG"], Kind::Geometry { is_affine: true }, &["n", "q"]),
    (&["matroids.Wheel", "wheel_matroid", "MatroiddWheel", "Matroid.wheel"], Kind::Construction("wheel"), &["rank", "groundset"]),
    (&["matroids.Whirl", "whirl_matroid", "MatroiddWhirl", "Matroid.whirl"], Kind::Construction("whirl"), &["rank", "groundset"]),
    (&["matroids.CompleteGraphic"], Kind::CompleteGraphic, &["n"]),
    (&["transversal_matroid", "MatroiddTransversal", "Matroid.transversal", "TransversalMatroid"], Kind::Construction("transversal"), &["sets", "groundset"]),
    (&["matroid_from_cyclic_flats", "MatroiddFromCyclicFlats"], Kind::Construction("cyclicFlats"), &["sets", "ranks", "groundset"]),
    (&["matroid_from_circuit_closures", "MatroiddFromCircuitClosures"], Kind::Construction("circuitClosures"), &["sets", "ranks", "groundset"]),
    (&["gammoid", "MatroiddGammoid"], Kind::Construction("gammoid"), &["arcs", "roots", "groundset"]),
    (&["lattice_path_matroid", "MatroiddLatticePath", "Matroid.lattice_path"], Kind::Construction("latticePath"), &["upper", "groundset", "lower"]),
    (&["spike_matroid", "MatroiddSpike", "Matroid.spike"], Kind::Construction("spike"), &["rank", "sets", "groundset"]),
    (&["dowling_geometry", "MatroiddDowling", "Matroid.dowling"], Kind::Construction("dowling"), &["rank", "group", "groundset"]),
    (&["Polytope", "Cone", "PointConfiguration", "VectorConfiguration"], Kind::Points, &[]),
    (&["root_system", "MatroiddRootSystem"], Kind::Roots, &["system", "lattice"]),
];

/// The name in Sage's `matroids.catalog.Fano`.
pub fn catalogue_name(path: &str) -> Option<&str> {
    let (module, name) = path.rsplit_once('.')?;
    (module.ends_with("matroids.catalog") || module.ends_with("named_matroids")).then_some(name)
}

/// The kind of a constructor, and the keywords of its positional arguments.
pub fn find(path: &str) -> Option<(Kind, &'static [&'static str])> {
    if catalogue_name(path).is_some() {
        return Some((Kind::Named(""), &["groundset"]));
    }
    let is_named =
        |name: &&str| path.strip_suffix(name).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'));
    CONSTRUCTORS
        .iter()
        .find(|(names, ..)| names.iter().any(is_named))
        .map(|&(_, kind, keywords)| (kind, keywords))
}

pub fn is_known(path: &str) -> bool {
    find(path).is_some()
}

pub fn is_dual(path: &str) -> bool {
    matches!(path, "dual" | "dual_matroid" | "Oscar.dual_matroid" | "MatroiddDual" | "DualArithmeticMatroid")
}

/// Whether `text` may call a constructor. Far cheaper than the search itself.
pub fn may_occur_in(text: &str) -> bool {
    ["atroid", "toric", "root_system", "eometry", "projective_plane", "gammoid", "new "]
        .iter()
        .any(|part| text.contains(part))
}

/// Whether `path`, which follows the token `before` and ends at `cursor`, opens a call of a constructor.
pub fn is_called(path: &str, before: &str, mut cursor: Cursor) -> bool {
    let language = cursor.language;
    let is_applied = cursor.peek() == Some('(')
        || functions::is_juxtaposed(path, cursor)
            && (!language.is_prose() || matches!(before, "=" | ":" | "dual"))
        || !language.is_prose() && cursor.skip_spaces().peek() == Some('(');
    is_applied
        && before != "class"
        && match find(path) {
            // GAP's package alcove has a `Matroid` with other arguments.
            Some((Kind::Overloaded, _)) => language != Language::Gap,
            Some((Kind::Macaulay2, _)) => language.admits(Language::Macaulay2),
            Some((Kind::Points, _)) => before == "new",
            found => found.is_some(),
        }
}
