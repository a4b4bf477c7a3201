//! A test client that fails on a reply that nobody asked for, or that nobody read.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// Only a hang lasts this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_matroidd"))
}

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The files below `folder` with this extension, sorted.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        match entry.unwrap().path() {
            path if path.is_dir() => found.extend(files(&path, extension)),
            path if path.extension().is_some_and(|own| own == extension) => found.push(path),
            _ => {}
        }
    }
    found.sort();
    found
}

pub fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Whether `actual` has all that `expected` has. Objects may have more fields, arrays no more items.
pub fn matches(expected: &Value, actual: &Value) -> bool {
    match (expected, actual) {
        (Value::Object(fields), Value::Object(others)) => {
            fields.iter().all(|(name, value)| others.get(name).is_some_and(|other| matches(value, other)))
        }
        (Value::Array(items), Value::Array(others)) => {
            items.len() == others.len() && items.iter().zip(others).all(|(item, other)| matches(item, other))
        }
        _ => expected == actual,
    }
}

pub fn request(id: impl Into<Value>, method: &str, params: Value) -> Value {
    json!({ "jsonrpc": "2.0", "id": id.into(), "method": method, "params": params })
}

pub fn cancellation(id: impl Into<Value>) -> Value {
    json!({ "jsonrpc": "2.0", "method": "$/cancelRequest", "params": { "id": id.into() } })
}

/// A request that does not end by itself, in little memory.
pub fn endless(id: impl Into<Value>) -> Value {
    request(id, "catalog/count", json!({ "size": 13, "rank": 3 }))
}

pub fn section_8() -> Value {
    json!({ "type": "toric", "matrix": [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]] })
}

pub fn spawn(flags: &[&str]) -> (Child, ChildStdin, ChildStdout) {
    let mut child = program().args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    (child, input, output)
}

pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub fn exit_code(child: &mut Child) -> Option<i32> {
    wait_until("the daemon ends", || child.try_wait().unwrap().is_some());
    child.wait().unwrap().code()
}

/// A line of `/proc/PID/status`, in kilobytes, where there is one.
pub fn memory_kilobytes(pid: u32, name: &str) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    status.split(name).nth(1)?.split_whitespace().nth(1)?.parse().ok()
}

pub struct Daemon {
    pub child: Child,
    input: Option<ChildStdin>,
    messages: Receiver<String>,
    with_headers: bool,
}

impl Daemon {
    pub fn start(flags: &[&str]) -> Daemon {
        Daemon::start_framed(flags, false)
    }

    pub fn start_framed(flags: &[&str], with_headers: bool) -> Daemon {
        let (child, input, output) = spawn(flags);
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let (mut output, mut line) = (BufReader::new(output), String::new());
            while output.read_line(&mut line).unwrap() > 0 {
                if with_headers {
                    let length: usize =
                        line.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
                    let mut body = vec![0; 2 + length];
                    output.read_exact(&mut body).unwrap();
                    line = String::from_utf8(body).unwrap().strip_prefix("\r\n").unwrap().to_owned();
                }
                let _ = sender.send(std::mem::take(&mut line));
            }
        });
        Daemon { child, input: Some(input), messages, with_headers }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, message: impl ToString) {
        let text = message.to_string();
        match self.with_headers {
            true => self.write(format!("Content-Length: {}\r\n\r\n{text}", text.len()).as_bytes()),
            false => self.write(format!("{text}\n").as_bytes()),
        }
    }

    pub fn receive_text(&mut self) -> String {
        self.messages.recv_timeout(PATIENCE).expect("a message from the daemon")
    }

    pub fn receive(&mut self) -> Value {
        let text = self.receive_text();
        let mut reader = serde_json::Deserializer::from_str(&text);
        reader.disable_recursion_limit();
        serde::Deserialize::deserialize(&mut reader).unwrap()
    }

    /// The whole reply to a request whose parameters are JSON text.
    pub fn ask(&mut self, method: &str, params: impl ToString) -> Value {
        self.send(format!(
            r#"{{"jsonrpc":"2.0","id":"ask","method":"{method}","params":{}}}"#,
            params.to_string()
        ));
        let reply = self.receive();
        assert_eq!(reply["id"], "ask", "{reply}");
        reply
    }

    #[track_caller]
    pub fn call(&mut self, method: &str, params: impl ToString) -> Value {
        let mut reply = self.ask(method, params);
        assert!(reply.get("result").is_some(), "{method}: {reply}");
        reply["result"].take()
    }

    #[track_caller]
    pub fn error(&mut self, method: &str, params: impl ToString) -> Value {
        let mut reply = self.ask(method, params);
        assert!(reply.get("error").is_some(), "{method}: {reply}");
        reply["error"].take()
    }

    pub fn handle(&mut self, definition: impl ToString) -> Value {
        self.call("matroid/construct", format!(r#"{{"matroid":{}}}"#, definition.to_string()))["handle"]
            .take()
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let _ = self.child.kill();
            return;
        }
        self.close_input();
        exit_code(&mut self.child);
        assert_eq!(self.messages.iter().collect::<Vec<_>>(), [""; 0], "unread messages");
    }
}
