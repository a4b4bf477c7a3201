//! The parts of the report that take more than one call with fixed parameters.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::shapes::{CatalogueName, ExtremeMultiplicities, PosetClass, PosetClasses, RingClass, RingClasses};
use super::{Inquiry, wording};
use crate::matroid;
use crate::rpc::definition::Kind;
use crate::rpc::fault::{Fault, Reply};
use crate::rpc::table::to_json;
use crate::rpc::values::MatrixOut;

/// All representations are shown up to this number, and otherwise the first few.
const SHOWN_IN_FULL: u64 = 16;
const FIRST_FEW: u64 = 5;
/// Representations are grouped by their posets up to this number.
const MOST_GROUPED: u64 = 1000;

pub fn is_toric(inquiry: &Inquiry) -> bool {
    inquiry.entry.matroid.toric().is_some()
}

pub fn is_torsion_free(inquiry: &Inquiry) -> bool {
    inquiry.known("multiplicities", "empty") == 1
}

pub fn representation_count(inquiry: &Inquiry) -> Option<u64> {
    inquiry.known("representationCount", "count").as_u64()
}

/// One representation of a toric matroid is the matrix itself, whose posets the report already has.
pub fn can_group(inquiry: &Inquiry) -> bool {
    representation_count(inquiry)
        .is_some_and(|count| (1 + u64::from(is_toric(inquiry))..=MOST_GROUPED).contains(&count))
}

pub fn multiplicities(inquiry: &Inquiry) -> Reply<Value> {
    let values =
        inquiry.ask("matroid/evaluate", json!({ "sets": [[], inquiry.entry.groundset.all_labels()] }))?;
    Ok(json!(ExtremeMultiplicities {
        empty: values["multiplicities"][0].clone(),
        whole: values["multiplicities"][1].clone()
    }))
}

pub fn signed_hermite_form(inquiry: &Inquiry) -> Reply<Value> {
    inquiry.run(
        "matrix/shnf",
        &json!({ "matrix": inquiry.entry.matroid.toric().map(|toric| MatrixOut(toric.matrix())) }),
    )
}

pub fn reduction(inquiry: &Inquiry) -> Reply<Value> {
    inquiry.run(
        "matroid/represent",
        &json!({ "matroid": { "type": "reduce", "matroid": inquiry.entry.handle() } }),
    )
}

pub fn lower_bound(inquiry: &Inquiry) -> Reply<Value> {
    inquiry.ask("matroid/countRepresentations", json!({ "atMost": wording::MANY }))
}

pub fn first_representations(inquiry: &Inquiry) -> Reply<Value> {
    let limit = representation_count(inquiry).filter(|count| *count <= SHOWN_IN_FULL).unwrap_or(FIRST_FEW);
    inquiry.ask("matroid/representations", json!({ "limit": limit, "torsion": !is_torsion_free(inquiry) }))
}

/// Error 1003, which leaves the part out, unless the matroid was given by an integer matrix.
pub fn total_unimodularity(inquiry: &Inquiry) -> Reply<Value> {
    let given = inquiry.entry.canonical.definition();
    let is_over_integers = match given.kind {
        Kind::Toric => inquiry.entry.matroid.toric().is_some_and(|toric| toric.relations().width() == 0),
        Kind::Linear => given.modulus.is_none() && given.field.as_ref().is_none_or(|order| json!(order) == 0),
        _ => false,
    };
    let no_matrix = || Fault::new(Fault::UNDEFINED, "no integer matrix was given");
    let matrix = given.matrix.as_ref().filter(|_| is_over_integers).ok_or_else(no_matrix)?;
    let params = format!(r#"{{"matrix":{}}}"#, to_json(matrix, &inquiry.budget)?);
    // A fraction among the entries is refused as a parameter.
    let outcome = inquiry.run("matrix/totallyUnimodular", &params);
    outcome.map_err(|fault| if fault.code() == Fault::INVALID_PARAMS { no_matrix() } else { fault })
}

pub fn catalogue_name(inquiry: &Inquiry) -> Reply<Value> {
    let found = matroid::isomorphism::identify(inquiry.entry.underlying(), &inquiry.budget)?;
    Ok(json!(CatalogueName { name: found.map(|entry| entry.name) }))
}

/// The space in characteristic 0, or else in the least characteristic where it is not empty.
pub fn realization_space(inquiry: &Inquiry) -> Reply<Value> {
    let characteristic = inquiry.known("characteristics", "only").get(0).cloned().unwrap_or(0.into());
    let mut space = inquiry.ask("realization/space", json!({ "characteristic": characteristic }))?;
    space["characteristic"] = characteristic;
    Ok(space)
}

pub fn realization_geometry(inquiry: &Inquiry) -> Reply<Value> {
    let characteristic = inquiry.known("realizationSpace", "characteristic");
    inquiry.ask("realization/geometry", json!({ "characteristic": characteristic }))
}

/// The representations that share a value of `invariant`: the definition of the first, that value, and
/// their places in the listing, from 1.
fn classes_by(
    inquiry: &Inquiry,
    invariant: impl Fn(&Value) -> Reply<Value>,
) -> Reply<Vec<(Value, Value, Vec<usize>)>> {
    let listed = inquiry.ask("matroid/representations", json!({ "limit": MOST_GROUPED, "torsion": true }))?;
    let (mut places, mut classes) = (HashMap::new(), Vec::new());
    for (item, number) in wording::items(&listed["items"]).iter().zip(1..) {
        let mut matroid = item.clone();
        (matroid["type"], matroid["groundset"]) = ("toric".into(), inquiry.entry.matroid.size().into());
        let value = invariant(&matroid)?;
        let place = *places.entry(value.to_string()).or_insert(classes.len());
        if place == classes.len() {
            classes.push((matroid, value, Vec::new()));
        }
        classes[place].2.push(number);
    }
    Ok(classes)
}

pub fn poset_classes(inquiry: &Inquiry, poset: &str) -> Reply<Value> {
    let field = |method: &str, name: &str, matroid: &Value| -> Reply<Value> {
        Ok(inquiry.run(method, &json!({ "matroid": matroid, "poset": poset }))?[name].take())
    };
    let mut classes = Vec::new();
    for (first, _, representations) in
        classes_by(inquiry, |matroid| field("poset/canonical", "key", matroid))?
    {
        let rank_sizes = field("poset/describe", "rankSizes", &first)?;
        classes.push(PosetClass {
            representations,
            rank_sizes,
            homology: field("poset/homology", "groups", &first)?,
        });
    }
    Ok(json!(PosetClasses { classes }))
}

pub fn ring_classes(inquiry: &Inquiry) -> Reply<Value> {
    let indecomposables = |matroid: &Value| {
        Ok(inquiry.run("cohomology/describe", &json!({ "matroid": matroid }))?["indecomposables"].take())
    };
    let classes = classes_by(inquiry, indecomposables)?.into_iter();
    let classes =
        classes.map(|(_, indecomposables, representations)| RingClass { representations, indecomposables });
    Ok(json!(RingClasses { classes: classes.collect() }))
}
