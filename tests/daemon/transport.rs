//! Framing, batches, cancellation and the end of the daemon, against JSON-RPC 2.0 and LSP 3.17.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::client::{Daemon, cancellation, endless, exit_code, request, section_8, spawn, wait_until};

fn id_and_code(reply: &Value) -> (Value, Value) {
    (reply["id"].clone(), reply["error"]["code"].clone())
}

#[test]
fn each_bad_message_gets_its_error_and_the_next_is_served() {
    for with_headers in [false, true] {
        let mut daemon = Daemon::start_framed(&[], with_headers);
        for (message, id, code) in [
            (r#"{"jsonrpc":"2.0","id":1,"method":"#, json!(null), -32700),
            (r#"[{"jsonrpc":"2.0"},"#, json!(null), -32700),
            (r#"{"jsonrpc":"2.0","id":1,"method":"server/info"} x"#, json!(null), -32700),
            ("[]", json!(null), -32600),
            ("7", json!(null), -32600),
            (r#"{"id":2,"method":"server/info"}"#, json!(2), -32600),
            (r#"{"jsonrpc":"2.0","id":3}"#, json!(3), -32600),
            (r#"{"jsonrpc":"2.0","method":1}"#, json!(null), -32600),
            (r#"{"jsonrpc":"2.0","id":[4],"method":"server/info"}"#, json!(null), -32600),
            (r#"{"jsonrpc":"2.0","id":5,"method":"server/info","params":1}"#, json!(5), -32600),
            (r#"{"jsonrpc":"2.0","id":-6,"method":"matroid/dual","params":[1]}"#, json!(-6), -32602),
            (r#"{"jsonrpc":"2.0","id":null,"method":"matroid/duel"}"#, json!(null), -32601),
            (r#"{"jsonrpc":"2.0","id":7,"method":"$/unknown"}"#, json!(7), -32601),
        ] {
            daemon.send(message);
            assert_eq!(id_and_code(&daemon.receive()), (id, json!(code)), "{message}");
        }
        daemon.write(if with_headers { b"content-length: 3\r\n\r\n\"\xff\"" } else { b"\"\xff\"\n" });
        assert_eq!(daemon.receive()["error"]["code"], -32700);
        assert_eq!(daemon.call("server/info", "null")["protocol"], 1);
    }
}

#[test]
fn ids_come_back_exactly() {
    let mut daemon = Daemon::start(&[]);
    for id in ["123456789012345678901234567890", "-1", "1.5", "\"β\"", "null"] {
        daemon.send(format!(r#"{{"jsonrpc":"2.0","id":{id},"method":"server/info"}}"#));
        assert!(daemon.receive_text().starts_with(&format!(r#"{{"jsonrpc":"2.0","id":{id},"result":"#)));
    }
}

#[test]
fn a_batch_gets_one_array_and_notifications_get_nothing() {
    let mut daemon = Daemon::start(&[]);
    let notification =
        json!({ "jsonrpc": "2.0", "method": "matroid/construct", "params": { "matroid": section_8() } });
    daemon.send(json!([notification, { "jsonrpc": "2.0", "method": "nothing" }]));
    daemon.send(json!({ "jsonrpc": "2.0", "id": 9, "result": null }));
    let count = request(2, "matroid/countRepresentations", json!({ "matroid": section_8() }));
    daemon.send(json!([endless(1), count, notification, 1, [], cancellation(1)]));
    let replies = daemon.receive();
    let outcomes: Vec<_> = replies.as_array().unwrap().iter().map(id_and_code).collect();
    assert_eq!(json!(outcomes), json!([[1, -32800], [2, null], [null, -32600], [null, -32600]]));
    assert_eq!(replies[1]["result"]["count"], 13);
    assert_eq!(daemon.call("server/info", "{}")["handles"], 0);
}

#[test]
fn cheap_calls_pass_long_ones_however_many() {
    for long_requests in [2, 60] {
        let mut daemon = Daemon::start(&["--threads", "1"]);
        let handle = daemon.handle(section_8());
        (0..long_requests).for_each(|id| daemon.send(endless(id)));
        let cheap = request("cheap", "matroid/evaluate", json!({ "matroid": handle, "sets": [[1, 2]] }));
        daemon.write(format!("{cheap}\n").repeat(3).as_bytes());
        (0..3).for_each(|_| assert_eq!(daemon.receive()["result"]["multiplicities"], json!([5])));
        daemon.send(cancellation(long_requests - 1));
        assert_eq!(id_and_code(&daemon.receive()), (json!(long_requests - 1), json!(-32800)));
        (0..long_requests).for_each(|id| daemon.send(cancellation(id)));
        (1..long_requests).for_each(|_| assert_eq!(daemon.receive()["error"]["code"], -32800));
    }
}

#[test]
fn a_timeout_stops_the_work() {
    let mut daemon = Daemon::start(&[]);
    assert_eq!(
        daemon.error("catalog/count", json!({ "size": 13, "rank": 3, "timeout": 0.05 }))["code"],
        1005
    );
    assert_eq!(daemon.error("server/info", json!({ "timeout": -1 }))["data"]["path"], "/timeout");
    assert_eq!(daemon.call("server/info", json!({ "timeout": 1e300 }))["protocol"], 1);
}

#[test]
fn progress_begins_reports_and_ends_before_the_reply() {
    let mut daemon = Daemon::start(&[]);
    let mut long = endless(1);
    let token = format!("{:?}", Vec::from_iter(0..60));
    long["params"]["workDoneToken"] = json!(token);
    daemon.send(long);
    let mut kinds = Vec::new();
    let reply = loop {
        let message = daemon.receive();
        if message["method"] != "$/progress" {
            break message;
        }
        assert_eq!(message["params"]["token"], token);
        kinds.push(message["params"]["value"]["kind"].clone());
        if kinds.len() == 2 {
            daemon.send(cancellation(1));
        }
    };
    kinds.dedup();
    assert_eq!((json!(kinds), &reply["error"]["code"]), (json!(["begin", "report", "end"]), &json!(-32800)));
}

#[test]
fn the_end_of_input_waits_for_what_is_pending() {
    let mut daemon = Daemon::start(&[]);
    daemon.send(request(1, "catalog/count", json!({ "size": 13, "rank": 3, "timeout": 0.2 })));
    daemon.close_input();
    assert_eq!(id_and_code(&daemon.receive()), (json!(1), json!(1005)));
    assert_eq!(exit_code(&mut daemon.child), Some(0));
}

#[test]
fn the_lsp_life_cycle_holds() {
    let exit = json!({ "jsonrpc": "2.0", "method": "exit" });
    let mut daemon = Daemon::start_framed(&["--stdio"], true);
    assert_eq!(daemon.error("shutdown", "null")["code"], -32002);
    assert_eq!(daemon.error("textDocument/hover", "{}")["code"], -32002);
    assert_eq!(daemon.call("initialize", json!({ "capabilities": {} }))["serverInfo"]["name"], "matroidd");
    assert_eq!(daemon.error("initialize", json!({ "capabilities": {} }))["code"], -32600);
    daemon.send(endless(1));
    assert_eq!(daemon.call("shutdown", "null"), json!(null));
    assert_eq!(daemon.error("server/info", "{}")["code"], -32600);
    daemon.send(&exit);
    assert_eq!(id_and_code(&daemon.receive()), (json!(1), json!(-32800)));
    assert_eq!(exit_code(&mut daemon.child), Some(0));

    let mut abrupt = Daemon::start(&[]);
    abrupt.send(exit);
    assert_eq!(exit_code(&mut abrupt.child), Some(1));
}

#[cfg(unix)]
#[test]
fn a_closed_output_ends_running_work() {
    let (mut child, mut input, output) = spawn(&[]);
    writeln!(input, "{}", endless(1)).unwrap();
    drop(output);
    assert_eq!(exit_code(&mut child), Some(0));
}

#[cfg(unix)]
#[test]
fn the_daemon_ends_with_its_parent() {
    let script = r#"exec 3<&0; "$0" <&3 & wait"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_matroidd")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut parent = shell.spawn().unwrap();
    let (mut input, mut output) =
        (parent.stdin.take().unwrap(), BufReader::new(parent.stdout.take().unwrap()));
    writeln!(input, "{}\n{}", endless(1), request(2, "server/info", json!({}))).unwrap();
    output.read_line(&mut String::new()).unwrap();
    parent.kill().unwrap();
    parent.wait().unwrap();
    let reader = std::thread::spawn(move || output.lines().count());
    wait_until("the orphan closes its output", || reader.is_finished());
    assert_eq!(reader.join().unwrap(), 0);
}
