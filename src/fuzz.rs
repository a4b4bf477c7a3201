//! The bodies of the fuzz targets in `tests/fuzz`. Each panics when a parser misbehaves.

use std::io::BufReader;
use std::time::{Duration, Instant};

use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::formats::{Language, mention_at};
use crate::limits::{Limit, Limits};
use crate::rpc::{Fault, Service, Skeleton};
use crate::server::{Frame, FrameReader, message};

fn small_limits() -> Limits {
    let small = [(Limit::GroundsetSize, 200), (Limit::IntegerDigits, 200), (Limit::MemoryBytes, 1 << 29)];
    small.into_iter().fold(Limits::default(), |limits, (limit, value)| limits.with(limit, value))
}

/// Limits and a deadline that keep each input short. Passing them must still be a clean error.
fn call(method: &str, params: &str) -> Option<String> {
    let service = Service::new(small_limits());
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

/// A definition is refused cleanly, or exports to one with the same summary, but for warnings about its spelling.
pub fn definition(input: &[u8]) {
    if let Ok(text) = std::str::from_utf8(input) {
        let is_json = |text: &str| serde_json::from_str::<&RawValue>(text).is_ok();
        assert_eq!(is_json(Skeleton::of(text).text()), is_json(text));
    }
    let Ok(definition) = serde_json::from_slice::<&RawValue>(input) else { return };
    let params = format!(r#"{{"matroid":{definition}}}"#);
    let (Some(summary), Some(exported)) =
        (call("matroid/construct", &params), call("matroid/export", &params))
    else {
        return;
    };
    let again = exported.replacen(r#""definition""#, r#""matroid""#, 1);
    let service = Service::new(Limits::default());
    let before_warnings =
        |summary: &str| summary.rsplit_once(r#""warnings":["#).map(|(start, _)| start.to_owned());
    let rebuilt = service.call("matroid/construct", &again, &service.budget()).expect(&exported);
    assert_eq!(
        before_warnings(&rebuilt).expect("a summary"),
        before_warnings(&summary).expect("a summary"),
        "{exported}"
    );
}

/// A file is refused cleanly, or read to a definition that builds or is refused cleanly.
/// The first byte picks the extension or the option `as`.
pub fn file(input: &[u8]) {
    const EXTENSIONS: [&str; 16] = [
        "txt", "csv", "jl", "py", "g", "m2", "tex", "md", "matroid", "mrdi", "pl", "magma", "g6", "edgelist",
        "sparse", "poly",
    ];
    const MEANINGS: [&str; 8] =
        ["rows", "digits", "sparse", "adjacency", "edges", "bases", "circuits", "lines"];
    let Some((&choice, content)) = input.split_first() else { return };
    let extension = EXTENSIONS[usize::from(choice) % EXTENSIONS.len()];
    let meaning = choice.checked_sub(128).map(|choice| MEANINGS[usize::from(choice) / EXTENSIONS.len()]);
    let bytes = base64::Engine::encode(&base64::prelude::BASE64_STANDARD, content);
    let params =
        json!({ "bytes": bytes, "filename": format!("input.{extension}"), "options": { "as": meaning } });
    if let Ok(text) = std::str::from_utf8(content) {
        let (at, language) = (text.floor_char_boundary(text.len() / 2), Language::of_extension(extension));
        drop(mention_at(text, at..at, language, &Service::new(small_limits()).budget()));
    }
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

/// Each sample file with a few pieces cut out, repeated or taken from another sample.
#[test]
fn damaged_samples_are_read_or_refused_cleanly() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files");
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let samples: Vec<Vec<u8>> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let mut rng = fastrand::Rng::with_seed(13);
    for sample in samples.iter().cycle().take(4000) {
        let mut input = sample.clone();
        for _ in 0..rng.usize(1..4) {
            let other = if rng.bool() { sample } else { &samples[rng.usize(..samples.len())] };
            let (at, from) = (rng.usize(..=input.len()), rng.usize(..other.len()));
            let piece = &other[from..other.len().min(from + rng.usize(..8))];
            input.splice(at..input.len().min(at + rng.usize(..4)), piece.iter().copied());
        }
        input.insert(0, rng.u8(..));
        file(&input);
    }
}
