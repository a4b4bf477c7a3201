//! A seeded mix of good, bad, cancelled and releasing requests to one daemon.
//!
//! `MATROIDD_SOAK_REQUESTS` sets their number.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::client::{Daemon, cancellation, endless, memory_kilobytes, request};

/// What an example may get. Its matroid is of any kind, so its handle is only released.
const EXAMPLE: &[i64] = &[0, -32800];
const IN_FLIGHT: usize = 16;
const LONGEST_RUN: Duration = Duration::from_secs(1800);

/// Sends one request, and gives the error codes that it may get, with 0 for a result.
fn send_one(
    daemon: &mut Daemon,
    id: u64,
    rng: &mut fastrand::Rng,
    held: &mut Vec<Value>,
    examples: &[Value],
) -> &'static [i64] {
    let matrix: Vec<Vec<i64>> = (0..2).map(|_| (0..4).map(|_| rng.i64(-4..=4)).collect()).collect();
    let toric = json!({ "type": "toric", "matrix": matrix });
    let matroid = if held.is_empty() { toric.clone() } else { held[rng.usize(..held.len())].clone() };
    let (method, params, codes): (&str, Value, &[i64]) = match rng.u32(..1000) {
        _ if held.len() > 200 => {
            ("matroid/release", json!({ "matroid": held.swap_remove(rng.usize(..200)) }), &[0])
        }
        0..2 => {
            daemon.send(endless(id));
            daemon.send(cancellation(id));
            return &[-32800];
        }
        2..4 => ("catalog/count", json!({ "size": 13, "rank": 3, "timeout": 0.002 }), &[1005]),
        4..100 => {
            let example = &examples[rng.usize(..examples.len())];
            daemon.send(request(id, example["method"].as_str().unwrap(), example["params"].clone()));
            daemon.send(cancellation(id - rng.u64(..2)));
            return EXAMPLE;
        }
        100..250 => ("matroid/construct", json!({ "matroid": toric }), &[0]),
        250..300 => ("matroid/dual", json!({ "matroid": matroid }), &[0]),
        300..400 => ("matroid/representations", json!({ "matroid": matroid, "limit": 3 }), &[0, 1006]),
        400..500 => ("poset/homology", json!({ "matroid": matroid, "poset": "layers" }), &[0]),
        500..550 => ("matroid/polynomial", json!({ "matroid": matroid, "kind": "arithmeticTutte" }), &[0]),
        550..750 => {
            ("matroid/evaluate", json!({ "matroid": matroid, "sets": [[1, 3]], "timeout": 1e6 }), &[0])
        }
        750..800 => ("matrix/shnf", json!({ "matrix": matrix, "workDoneToken": id }), &[0]),
        800..850 => ("matroid/evaluate", json!({ "matroid": matroid, "sets": [["x"]] }), &[-32602]),
        850..900 => {
            ("matroid/construct", json!({ "matroid": { "type": "ranks", "ranks": [0, 2] } }), &[1002])
        }
        900..950 => ("matroid/dual", json!({ "matroid": format!("handle {id}") }), &[1001]),
        _ => ("matroid/nothing", json!({}), &[-32601]),
    };
    daemon.send(request(id, method, params));
    codes
}

/// The example of every method that has one.
fn examples(daemon: &mut Daemon) -> Vec<Value> {
    let example = |method: &Value| {
        let pairs = method["examples"].get(0)?["params"].as_array()?.iter();
        let params: Value =
            pairs.map(|pair| (pair["name"].as_str().unwrap(), pair["value"].clone())).collect();
        Some(json!({ "method": method["name"], "params": params }))
    };
    daemon.call("rpc.discover", "{}")["methods"].as_array().unwrap().iter().filter_map(example).collect()
}

#[test]
fn every_request_gets_one_reply_and_memory_stays_flat() {
    let total: u64 = std::env::var("MATROIDD_SOAK_REQUESTS").map_or(30_000, |count| count.parse().unwrap());
    let (mut daemon, mut rng, start) = (Daemon::start(&[]), fastrand::Rng::with_seed(9), Instant::now());
    let examples = examples(&mut daemon);
    let (mut waiting, mut held, mut unused, mut memory) =
        (HashMap::new(), Vec::new(), Vec::new(), Vec::new());
    for id in 1..=total {
        assert!(start.elapsed() < LONGEST_RUN);
        waiting.insert(id, send_one(&mut daemon, id, &mut rng, &mut held, &examples));
        let checkpoint = id % (total / 10) == 0 || id == total;
        while waiting.len() > if checkpoint { 0 } else { IN_FLIGHT } {
            let reply = daemon.receive();
            let Some(id) = reply["id"].as_u64() else { continue };
            let (codes, code) =
                (waiting.remove(&id).expect("one reply"), reply["error"]["code"].as_i64().unwrap_or(0));
            assert!(codes.contains(&code) || code == -32800, "{reply}");
            if let Some(handle) = reply["result"].get("handle") {
                if codes == EXAMPLE { &mut unused } else { &mut held }.push(handle.clone());
            }
        }
        if checkpoint {
            unused
                .drain(..)
                .for_each(|handle| drop(daemon.call("matroid/release", json!({ "matroid": handle }))));
            memory.extend(memory_kilobytes(daemon.child.id(), "VmRSS"));
        }
    }
    held.iter().for_each(|handle| drop(daemon.call("matroid/release", json!({ "matroid": handle }))));
    let info = daemon.call("server/info", "{}");
    assert_eq!((&info["handles"], &info["cacheBytes"]), (&json!(0), &json!(0)));
    println!("{total} requests in {:.0?}; resident kB at each tenth: {memory:?}", start.elapsed());
    if let [_, _, warm, .., last] = memory[..] {
        assert!(last < warm + warm / 4 + 16_000, "{memory:?}");
    }
}
