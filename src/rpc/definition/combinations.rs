//! The types that join matroids along their common labels: `union` and `connect`.

use std::collections::HashMap;

use super::{Definition, Labelled, MatroidParam, OperationKind, required};
use crate::arithmetic::ArithmeticMatroid;
use crate::matroid::Set;
use crate::matroid::constructions::{self, Connection};
use crate::rpc::call::Call;
use crate::rpc::fault::{Fault, Reply, abridged};
use crate::rpc::values::Groundset;

pub fn union(call: &Call, operands: Vec<MatroidParam>, definition: &mut Definition) -> Reply<Labelled> {
    let (budget, mut labels, mut places) = (&call.budget, Vec::new(), HashMap::new());
    let (mut placed, mut built) = (Vec::new(), Vec::new());
    for (index, operand) in operands.into_iter().enumerate() {
        let operand = call.matroid(operand, format_args!("/matroids/{index}"))?;
        places.reserve(operand.groundset.size());
        let own = operand.groundset.all_labels().into_iter().map(|label| {
            budget.check()?;
            Ok(*places.entry(label.clone()).or_insert_with(|| {
                labels.push(label);
                labels.len() - 1
            }))
        });
        placed.push((operand.underlying().clone(), own.collect::<Reply<_>>()?));
        built.push(MatroidParam::Built(operand.canonical.clone()));
    }
    definition.matroids = Some(built);
    let groundset = Groundset::from_labels(labels, budget)?;
    Ok((ArithmeticMatroid::classical(constructions::union(groundset.size(), &placed, budget)?), groundset))
}

pub fn connect(call: &Call, definition: &mut Definition) -> Reply<Labelled> {
    let kind = match required(definition.operation) {
        OperationKind::Series => Connection::Series,
        OperationKind::Parallel => Connection::Parallel,
        OperationKind::TwoSum => Connection::TwoSum,
        _ => return Err(Fault::invalid("/kind", "a connection is `series`, `parallel` or `twoSum`")),
    };
    let left = call.matroid(required(definition.left.take()), "/left")?;
    let right = call.matroid(required(definition.right.take()), "/right")?;
    [definition.left, definition.right] =
        [&left, &right].map(|side| Some(MatroidParam::Built(side.canonical.clone())));
    let (budget, mut labels) = (&call.budget, left.groundset.all_labels());
    let common = Vec::from_iter(labels.iter().filter(|label| right.groundset.find(label).is_some()).cloned());
    let [basepoint] = &common[..] else {
        let shown = abridged(&serde_json::json!(common).to_string());
        let message =
            format!("a connection needs exactly one common label, not {shown}; relabel with `groundset`");
        return Err(Fault::new(Fault::UNDEFINED, message));
    };
    let basepoints = [left.groundset.index(basepoint)?, right.groundset.index(basepoint)?];
    for ((side, name), element) in [(&left, "left"), (&right, "right")].into_iter().zip(basepoints) {
        let (matroid, alone) = (side.underlying(), Set::from_iter([element]));
        let flaw = match (
            matroid.rank_of(&alone, budget)?,
            matroid.rank_of(&alone.complement(matroid.size()), budget)?,
        ) {
            (0, _) => "loop",
            (_, rest) if rest < matroid.rank() => "coloop",
            _ => continue,
        };
        let message = format!(
            "the common element {} is a {flaw} of `{name}`, and must be no loop or coloop",
            basepoint.quoted()
        );
        return Err(Fault::new(Fault::UNDEFINED, message));
    }
    labels.retain(|label| kind != Connection::TwoSum || label != basepoint);
    labels.extend(right.groundset.all_labels().into_iter().filter(|label| label != basepoint));
    let groundset = Groundset::from_labels(labels, budget)?;
    let joined = constructions::connect([left.underlying(), right.underlying()], basepoints, kind, budget)?;
    Ok((ArithmeticMatroid::classical(joined), groundset))
}
