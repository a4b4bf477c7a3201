//! Past a stated limit the refusal is 1004, and the daemon and its handles live on.

use std::io::{BufRead, BufReader, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use serde_json::{Value, json};

use crate::client::{Daemon, cancellation, endless, exit_code, memory_kilobytes, request, section_8, spawn};

#[track_caller]
fn assert_refused(error: &Value, limit: &str) {
    assert_eq!((&error["code"], &error["data"]["limit"]), (&json!(1004), &json!(limit)), "{error}");
    assert!(error["message"].as_str().unwrap().contains("--max-"), "{error}");
}

fn nested_duals(depth: usize) -> String {
    let (open, leaf) = (r#"{"type":"dual","matroid":"#.repeat(depth), r#"{"type":"named","name":"fano"}"#);
    format!(r#"{{"matroid":{open}{leaf}{}}}"#, "}".repeat(depth))
}

#[test]
fn huge_inputs_are_refused_before_anything_is_allocated() {
    let mut daemon = Daemon::start(&[]);
    let handle = daemon.handle(section_8());
    for (definition, limit) in [
        (r#"{"type":"uniform","groundset":1000000000000,"rank":2}"#, "groundsetSize"),
        (r#"{"type":"uniform","groundset":1e40,"rank":2}"#, "groundsetSize"),
        (r#"{"type":"projective","dimension":40,"field":2}"#, "groundsetSize"),
        (r#"{"type":"affine","dimension":1e30,"field":3}"#, "groundsetSize"),
        (r#"{"type":"roots","system":"A1000000"}"#, "groundsetSize"),
        (r#"{"type":"toric","matrix":[[1e1000000000]]}"#, "integerDigits"),
    ] {
        assert_refused(&daemon.error("matroid/construct", format!(r#"{{"matroid":{definition}}}"#)), limit);
    }
    assert_refused(&daemon.error("matroid/construct", nested_duals(100_000)), "nesting");
    let no_table_fits =
        json!({ "type": "uniform", "groundset": 50, "rank": 25, "multiplicity": { "values": [[[1], 2]] } });
    assert_refused(&daemon.error("matroid/checkAxioms", json!({ "matroid": no_table_fits })), "memoryBytes");
    assert!(memory_kilobytes(daemon.child.id(), "VmHWM").is_none_or(|peak| peak < 100_000));
    assert_eq!(daemon.call("matroid/countRepresentations", json!({ "matroid": handle }))["count"], 13);
}

#[test]
fn the_deepest_nesting_allowed_does_not_overflow_the_stack() {
    let mut daemon = Daemon::start(&["--max-nesting", "4096"]);
    let summary = daemon.call("matroid/construct", nested_duals(4080));
    assert_eq!(summary["rank"], 3);
    daemon.send(request(1, "matroid/export", json!({ "matroid": summary["handle"] })));
    assert_eq!(daemon.receive_text().matches("dual").count(), 4080);
}

#[test]
fn a_chain_of_operations_stays_exportable() {
    let mut daemon = Daemon::start(&["--max-nesting", "20"]);
    let mut params = json!({ "matroid": { "type": "named", "name": "fano" } });
    for _ in 0..12 {
        params["matroid"] = daemon.call("matroid/dual", &params)["handle"].take();
    }
    assert_refused(&daemon.error("matroid/dual", &params), "nesting");
    let definition = daemon.call("matroid/export", &params)["definition"].take();
    assert_eq!(daemon.handle(definition), params["matroid"]);
}

#[test]
fn an_oversized_message_is_refused_under_its_own_id() {
    let mut daemon = Daemon::start(&["--max-message-bytes", "1K"]);
    assert_eq!(daemon.call("server/info", "{}")["limits"]["messageBytes"], 1024);
    assert_refused(&daemon.error("matrix/hnf", json!({ "matrix": [vec![1; 100_000]] })), "messageBytes");
    assert_eq!(daemon.call("matrix/hnf", json!({ "matrix": [[-2]] }))["matrix"], json!([[2]]));

    let mut framed = Daemon::start_framed(&[], true);
    framed.write(b"Content-Length: 1000000000000000\r\n\r\n");
    assert_refused(&framed.receive()["error"], "messageBytes");
    assert_eq!(framed.call("server/info", "{}")["protocol"], 1);
}

#[test]
fn a_request_past_the_pending_limit_is_refused() {
    let mut daemon = Daemon::start(&["--max-pending-requests", "2"]);
    (0..2).for_each(|id| daemon.send(endless(id)));
    assert_refused(&daemon.error("matrix/hnf", json!({ "matrix": [[1]] })), "pendingRequests");
    (0..2).for_each(|id| daemon.send(cancellation(id)));
    (0..2).for_each(|_| assert_eq!(daemon.receive()["error"]["code"], -32800));
    assert_eq!(daemon.call("matrix/hnf", json!({ "matrix": [[1]] }))["matrix"], json!([[1]]));
}

#[test]
fn requests_that_grow_share_one_memory_limit() {
    let mut daemon = Daemon::start(&["--max-memory-bytes", "64M"]);
    let uniform = json!({ "type": "uniform", "groundset": 60, "rank": 30 });
    let growing = json!({ "matroid": uniform, "family": "bases", "limit": 1_000_000_000_000_u64 });
    (0..3).for_each(|id| daemon.send(request(id, "matroid/sets", growing.clone())));
    (0..3).for_each(|_| assert_refused(&daemon.receive()["error"], "memoryBytes"));
    assert!(memory_kilobytes(daemon.child.id(), "VmHWM").is_none_or(|peak| peak < 200_000));
    assert_eq!(daemon.call("matroid/countRepresentations", json!({ "matroid": section_8() }))["count"], 13);
}

#[test]
fn eviction_keeps_the_cache_small_and_loses_no_handle() {
    let mut daemon = Daemon::start(&["--max-cache-bytes", "64K"]);
    let toric = |k: i64| json!({ "type": "toric", "matrix": [[1, 1], [0, k]] });
    let handles: Vec<Value> = (100..130).map(|k| daemon.handle(toric(k))).collect();
    for (handle, k) in handles.iter().zip(100..).cycle().take(60) {
        let page = daemon.call("poset/elements", json!({ "matroid": handle, "poset": "layers" }));
        assert_eq!(page["items"].as_array().unwrap().len(), 3 + k);
        let cached = daemon.call("server/info", "{}")["cacheBytes"].as_u64().unwrap();
        assert!((1..=65_536).contains(&cached), "{cached}");
    }
}

#[test]
fn a_slow_reader_holds_back_the_writer() {
    const REQUESTS: usize = 10_000;
    let (mut child, mut input, output) = spawn(&["--max-pending-requests", "100"]);
    let sent = &AtomicUsize::new(0);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            for id in 0..REQUESTS {
                let uniform = json!({ "type": "uniform", "groundset": 1000, "rank": 1 });
                input
                    .write_all(
                        format!("{}\n", request(id, "matroid/construct", json!({ "matroid": uniform })))
                            .as_bytes(),
                    )
                    .unwrap();
                sent.store(id + 1, Relaxed);
            }
        });
        let mut before = 0;
        while sent.load(Relaxed) == 0 || std::mem::replace(&mut before, sent.load(Relaxed)) != before {
            std::thread::sleep(Duration::from_millis(300));
        }
        assert!(before < REQUESTS, "the daemon read on while nobody read its replies");
        let results =
            BufReader::new(output).lines().filter(|line| line.as_ref().unwrap().contains(r#""result""#));
        assert_eq!(results.count(), REQUESTS);
    });
    assert_eq!(exit_code(&mut child), Some(0));
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_cap_on_address_space_growth_is_refused_and_not_fatal() {
    let uniform = json!({ "type": "uniform", "groundset": 200, "rank": 100 });
    let growing = json!({ "matroid": uniform, "family": "bases", "limit": 1_000_000_000_000_u64 });
    let requests: String =
        (0..2).map(|id| format!("{}\n", request(id, "matroid/sets", growing.clone()))).collect();
    let script = r#"ulimit -v 1000000; printf %s "$1" | "$0" --threads 2"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_matroidd"), &requests]).output().unwrap();
    let replies: Vec<Value> =
        output.stdout.lines().map(|line| serde_json::from_str(&line.unwrap()).unwrap()).collect();
    assert!(output.status.success() && replies.len() == 2);
    replies.iter().for_each(|reply| assert_refused(&reply["error"], "memoryBytes"));
}
