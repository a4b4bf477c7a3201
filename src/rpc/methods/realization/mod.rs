//! Realization spaces and their geometry, and realizability in a characteristic, over a finite field or over R.

mod checks;
mod existence;
mod spaces;

use serde_json::{Value, json};

use crate::rpc::table::Method;

pub fn methods() -> Vec<Method> {
    vec![
        Method::new(
            "realization/space",
            "The realizations up to row operations and column scaling: a matrix of polynomials, and the \
             conditions on its variables.",
            spaces::space,
        )
        .example(r#"{"matroid": {"type": "named", "name": "moebiusKantor"}}"#)
        .slow(|| json!({ "matroid": tangle(), "characteristic": 0 }).to_string()),
        Method::new(
            "realization/geometry",
            "The components of the realization space over a prime field, and whether it is reduced and smooth.",
            spaces::geometry,
        )
        .example(r#"{"matroid": {"type": "named", "name": "moebiusKantor"}, "characteristic": 0}"#)
        .slow(|| json!({ "matroid": tangle(), "characteristic": 0 }).to_string()),
        Method::new(
            "realization/exists",
            "Whether the matroid is realizable over some field, over one of a characteristic, over GF(q) or over R.",
            existence::exists,
        )
        .example(r#"{"matroid": {"type": "named", "name": "vamos"}}"#)
        .slow(|| json!({ "matroid": tangle(), "characteristic": 0 }).to_string()),
        Method::new(
            "realization/characteristics",
            "All characteristics of the fields over which the matroid is realizable.",
            existence::characteristics,
        )
        .example(r#"{"matroid": {"type": "named", "name": "nonFano"}}"#)
        .slow(|| json!({ "matroid": tangle() }).to_string()),
        Method::new(
            "realization/find",
            "A matrix that realizes the matroid. In a characteristic the prime field is tried first, but a \
             matrix over an extension does not show that the prime field has none.",
            existence::find,
        )
        .example(r#"{"matroid": {"type": "named", "name": "pappus"}, "characteristic": 0}"#)
        .slow(|| json!({ "matroid": tangle(), "characteristic": 0 }).to_string()),
        Method::new(
            "realization/count",
            "The number of realizations over GF(q), up to row operations and column scaling.",
            spaces::count,
        )
        .example(r#"{"matroid": {"type": "named", "name": "pappus"}, "q": 7}"#)
        .slow(|| {
            json!({ "matroid": { "type": "uniform", "groundset": 12, "rank": 3 }, "q": 101 }).to_string()
        }),
    ]
}

/// A cyclic configuration of 37 points and 74 lines, which leaves many equations in many variables.
fn tangle() -> Value {
    let lines = [[0, 1, 11], [0, 4, 18]]
        .into_iter()
        .flat_map(|line| (0..37).map(move |shift| line.map(|p| (p + shift) % 37 + 1)));
    json!({ "type": "nonbases", "groundset": 37, "sets": lines.collect::<Vec<_>>() })
}
