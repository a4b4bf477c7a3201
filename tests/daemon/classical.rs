//! Definitions of classical matroids on the wire: fields, spellings and bad input.

use serde_json::{Value, json};

use crate::client::Daemon;

fn count_bases(daemon: &mut Daemon, matroid: &Value) -> Value {
    daemon.call("matroid/countSets", json!({ "matroid": matroid, "family": "bases" }))["count"].clone()
}

#[test]
fn a_root_of_the_modulus_decides_dependence_in_every_kind_of_field() {
    let mut daemon = Daemon::start(&[]);
    // The columns are parallel exactly when the root is a square root of -1.
    let matrix = json!([[1, [0, 1]], [[0, 1], -1]]);
    let mersenne_squared = "28948022309329048855892746252171976962977213799489202546401021394546514198529";
    for (field, modulus, bases) in [
        (json!(0), json!([1, 0, 1]), 2),
        (json!(0), json!([1, 0, 0, 0, 1]), 1),
        (json!(0), json!(["1/3", 0, 1]), 1),
        (json!(9), Value::Null, 2),
        (json!(9), json!([2, 2, 1]), 1),
        (json!(5), json!([-2, 1]), 2),
        (json!("18446744073709551616"), Value::Null, 1),
        (json!(mersenne_squared), Value::Null, 2),
    ] {
        let matroid = json!({ "type": "linear", "field": field, "modulus": modulus, "matrix": matrix });
        assert_eq!(count_bases(&mut daemon, &matroid), bases, "{matroid}");
    }
}

#[test]
fn spellings_of_one_definition_share_a_handle() {
    let mut daemon = Daemon::start(&[]);
    for [left, right] in [
        [
            json!({ "type": "bases", "groundset": 3, "sets": [[1, 2], [1, 3]] }),
            json!({ "type": "bases", "groundset": [1, 2, 3], "rank": 2, "sets": [[3, 1], [2, 1], [1, 2]] }),
        ],
        [
            json!({ "type": "linear", "matrix": [[1, 2]] }),
            json!({ "type": "linear", "field": 0, "matrix": [[[1], "4/2"]] }),
        ],
        [
            json!({ "type": "linear", "field": 4, "matrix": [[3, [0, 0, 1]]] }),
            json!({ "type": "linear", "field": 4, "modulus": [1, 1, 1], "matrix": [[1, [1, 1]]] }),
        ],
    ] {
        assert_eq!(daemon.handle(left), daemon.handle(right));
    }
}

#[test]
fn bad_definitions_name_their_cause() {
    let mut daemon = Daemon::start(&[]);
    let linear = |field: u64, modulus: Value, entry: Value| json!({ "type": "linear", "field": field, "modulus": modulus, "matrix": [[entry]] });
    let fano = json!({ "type": "named", "name": "fano" });
    for (matroid, path, cause) in [
        (linear(6, Value::Null, json!(1)), "field", "prime power"),
        (linear(4, json!([1, 0, 1]), json!(1)), "modulus", "reducible"),
        (linear(0, json!([4, 0, 0, 0, 1]), json!(1)), "modulus", "reducible"),
        (linear(0, json!([1, 2, 1]), json!(1)), "modulus", "reducible"),
        (linear(0, json!([1, 2]), json!(1)), "modulus", "monic"),
        (linear(8, json!([1, 1, 1]), json!(1)), "modulus", "degree 3"),
        (linear(3, Value::Null, json!("1/3")), "matrix/0/0", "denominator"),
        (linear(3, Value::Null, json!([0, 1])), "matrix/0/0", "modulus"),
        (json!({ "type": "affine", "dimension": 2, "field": 0 }), "field", "prime power"),
        (json!({ "type": "named", "name": "vamoss" }), "name", "vamos,"),
        (json!({ "type": "revlex", "groundset": 4, "rank": 2, "code": "*****" }), "code", "length 6"),
        (json!({ "type": "nonbases", "groundset": 4, "sets": [] }), "rank", "needs a rank"),
        (json!({ "type": "bases", "groundset": 2, "rank": 2, "sets": [[1]] }), "rank", "rank 1"),
        (json!({ "type": "extend", "matroid": fano, "kind": "free", "element": 7 }), "element", "already"),
        (
            json!({ "type": "extend", "matroid": fano, "kind": "series", "element": 8, "set": [1, 2] }),
            "set",
            "one element",
        ),
    ] {
        let error = daemon.error("matroid/construct", json!({ "matroid": matroid }));
        assert_eq!(
            (&error["code"], &error["data"]["path"]),
            (&json!(-32602), &json!(format!("/matroid/{path}"))),
            "{error}"
        );
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
    }
}

#[test]
fn fundamental_sets_need_a_basis_and_a_well_placed_element() {
    let mut daemon = Daemon::start(&[]);
    let params = |basis: [u8; 3], element: u8| json!({ "matroid": { "type": "named", "name": "fano" }, "basis": basis, "element": element });
    assert_eq!(daemon.call("matroid/fundamentalCircuit", params([1, 2, 4], 6))["set"], json!([2, 4, 6]));
    assert_eq!(daemon.call("matroid/fundamentalCocircuit", params([1, 2, 4], 4))["set"], json!([4, 5, 6, 7]));
    assert_eq!(daemon.error("matroid/fundamentalCircuit", params([1, 2, 3], 6))["data"]["path"], "/basis");
    assert_eq!(daemon.error("matroid/fundamentalCircuit", params([1, 2, 4], 4))["data"]["path"], "/element");
    assert_eq!(
        daemon.error("matroid/fundamentalCocircuit", params([1, 2, 4], 6))["data"]["path"],
        "/element"
    );
}
