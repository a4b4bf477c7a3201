//! The bodies of the fuzz targets in `tests/fuzz`. Each panics when a parser misbehaves.

use std::io::BufReader;
use std::time::{Duration, Instant};

use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::limits::{Limit, Limits};
use crate::rpc::{Fault, Service};
use crate::server::{Frame, FrameReader, message};

/// Limits and a deadline that keep each input short. Passing them must still be a clean error.
fn call(method: &str, params: &str) -> Option<String> {
    let small = [(Limit::GroundsetSize, 200), (Limit::IntegerDigits, 200), (Limit::MemoryBytes, 1 << 29)];
    let service = Service::new(
        small.into_iter().fold(Limits::default(), |limits, (limit, value)| limits.with(limit, value)),
    );
    let budget = service.budget();
    budget.stop_at(Instant::now() + Duration::from_millis(100));
    service
        .call(method, params, &budget)
        .inspect_err(|fault| assert_ne!(fault.code(), Fault::INTERNAL, "{fault}"))
        .ok()
}

/// The frames do not depend on how the input is cut into reads, and each envelope can be read.
pub fn framing(input: &[u8]) {
    let frames = |capacity| -> Vec<Frame> {
        let without_prefix =
            |frame| if matches!(frame, Frame::TooLarge(_)) { Frame::TooLarge(Vec::new()) } else { frame };
        FrameReader::new(BufReader::with_capacity(capacity, input), 200).map(without_prefix).collect()
    };
    let whole = frames(1 << 13);
    assert_eq!(frames(3), whole);
    message::id_in(input);
    for frame in &whole {
        if let Frame::Message(bytes) = frame
            && let Ok(text) = std::str::from_utf8(bytes)
            && let message::Message::Call { id: Some(id), params, .. } = message::read(text)
        {
            assert!(serde_json::from_str::<&RawValue>(&message::id_key(id)).is_ok());
            let service = Service::new(Limits::default());
            drop(service.admit("server/info", params, service.budget(), Instant::now()));
        }
    }
}

/// A definition is refused cleanly, or exports to one with the same summary.
pub fn definition(input: &[u8]) {
    let Ok(definition) = serde_json::from_slice::<&RawValue>(input) else { return };
    let params = format!(r#"{{"matroid":{definition}}}"#);
    let (Some(summary), Some(exported)) =
        (call("matroid/construct", &params), call("matroid/export", &params))
    else {
        return;
    };
    let again = exported.replacen(r#""definition""#, r#""matroid""#, 1);
    let service = Service::new(Limits::default());
    assert_eq!(
        service.call("matroid/construct", &again, &service.budget()).ok(),
        Some(summary),
        "{exported}"
    );
}

/// A file is refused cleanly, or read to a definition that builds or is refused cleanly.
/// The first byte picks the extension.
pub fn file(input: &[u8]) {
    const EXTENSIONS: [&str; 10] = ["txt", "csv", "jl", "py", "g", "m2", "tex", "md", "matroid", "mrdi"];
    let Some((choice, content)) = input.split_first() else { return };
    let filename = format!("input.{}", EXTENSIONS[usize::from(*choice) % EXTENSIONS.len()]);
    let params = json!({ "bytes": base64::Engine::encode(&base64::prelude::BASE64_STANDARD, content), "filename": filename });
    if let Some(Ok(read)) =
        call("matroid/read", &params.to_string()).map(|read| serde_json::from_str::<Value>(&read))
    {
        call("matroid/construct", &json!({ "matroid": read["definition"] }).to_string());
    }
}

#[test]
fn the_kept_inputs_pass() {
    for (name, target) in [("framing", framing as fn(&[u8])), ("definition", definition), ("file", file)] {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz/inputs").join(name);
        let inputs =
            std::fs::read_dir(folder).unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap());
        assert!(inputs.map(|input| target(&input)).count() > 0);
    }
}
