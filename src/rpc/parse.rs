//! Reads JSON text into typed parameters, with the path and a plain sentence for each error.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use serde::de::DeserializeOwned;
use serde_path_to_error::Segment;

use super::fault::{Fault, Reply, abridged, suggestion};
use super::scan;
use super::skeleton::Skeleton;
use crate::budget::Budget;
use crate::error::Error;
use crate::limits::Limit;

thread_local! {
    /// Serde hands no context to a `Deserialize` impl, so the budget of the current parse waits here,
    /// beside the error with which it ended that parse.
    static CONTEXT: RefCell<Option<(Budget, Option<Error>)>> = const { RefCell::new(None) };
    static IS_TRACING: Cell<bool> = const { Cell::new(false) };
    /// The text of the matrices that the parser does not see, by the address of the `[]` that it sees instead.
    static SET_ASIDE: RefCell<Vec<(usize, Option<String>)>> = const { RefCell::new(Vec::new()) };
}

/// The text of a matrix, given the text that the parser saw for it.
pub fn matrix_text(seen: &str) -> Cow<'_, str> {
    let aside = SET_ASIDE.with_borrow_mut(|aside| {
        let place = aside.binary_search_by_key(&seen.as_ptr().addr(), |(address, _)| *address).ok()?;
        aside[place].1.take()
    });
    aside.map_or(seen.into(), Cow::Owned)
}

/// Parses `text` with its large matrices set aside, since the parser would step through each number only to find where
/// they end. `None` unless that succeeds and [`matrix_text`] was asked for every one.
fn parse_around_matrices<T: DeserializeOwned>(text: &str) -> Option<T> {
    const LARGE: usize = 1 << 10;
    let is_matrix = |before: &str| {
        ["\"matrix\":", "\"entries\":"].iter().any(|key| before.trim_ascii_end().ends_with(key))
    };
    let skeleton = (text.len() >= LARGE).then(|| Skeleton::emptying(text, is_matrix))?;
    let aside = |seen: &str| (seen.as_ptr().addr(), Some(skeleton.original(seen).to_owned()));
    let aside = Some(Vec::from_iter(skeleton.emptied().map(aside))).filter(|aside| !aside.is_empty())?;
    let outer = SET_ASIDE.replace(aside);
    let value = read_whole(skeleton.text()).ok();
    let all_were_read = SET_ASIDE.replace(outer).iter().all(|(_, text)| text.is_none());
    value.filter(|_| all_were_read)
}

fn reader(text: &str) -> serde_json::Deserializer<serde_json::de::StrRead<'_>> {
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    reader
}

fn read_whole<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    let mut reader = reader(text);
    T::deserialize(&mut reader).and_then(|value| reader.end().map(|()| value))
}

/// Whether this is the second reading, which finds the path of an error, so that shortcuts would hide it.
pub fn is_tracing_an_error() -> bool {
    IS_TRACING.get()
}

/// Lets a `Deserialize` impl consult the budget. A refusal reaches the caller of [`parse`] as it is.
pub fn consult_budget<E: serde::de::Error>(ask: impl FnOnce(&Budget) -> Result<(), Error>) -> Result<(), E> {
    CONTEXT.with_borrow_mut(|context| {
        let Some((budget, refusal)) = context else { return ask(&Budget::default()).map_err(E::custom) };
        ask(budget).map_err(|error| E::custom(refusal.insert(error)))
    })
}

/// Parses `text` within the limits of `budget`. Paths in errors are relative to `text`.
pub fn parse<T: DeserializeOwned>(text: &str, budget: &Budget) -> Reply<T> {
    let nesting = budget.limits().get(Limit::Nesting);
    if scan::is_deeper_than(text, nesting) {
        return Err(budget.limits().refuse(Limit::Nesting, "the depth of these parameters").into());
    }
    let outer = CONTEXT.replace(Some((budget.clone(), None)));
    let plain = || consult_budget(Budget::check).and_then(|()| read_whole(text));
    let outcome = match parse_around_matrices(text).map_or_else(plain, Ok) {
        Ok(value) => Ok(value),
        Err(error) => Err(match CONTEXT.with_borrow_mut(|context| context.as_mut()?.1.take()) {
            Some(refusal) => refusal.into(),
            // Tracking the path costs time, so it is done on a second reading.
            None => {
                IS_TRACING.set(true);
                let traced = serde_path_to_error::deserialize::<_, T>(&mut reader(text));
                IS_TRACING.set(false);
                explain(traced.err().map(|traced| pointer(traced.path())).unwrap_or_default(), &error)
            }
        }),
    };
    CONTEXT.set(outer);
    outcome
}

fn pointer(path: &serde_path_to_error::Path) -> String {
    let segment = |segment: &Segment| match segment {
        Segment::Seq { index } => format!("/{index}"),
        Segment::Map { key } => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
        Segment::Enum { .. } | Segment::Unknown => String::new(),
    };
    path.iter().map(segment).collect()
}

/// Rewrites serde's message as a sentence that says what to change.
fn explain(path: String, error: &serde_json::Error) -> Fault {
    let full = error.to_string();
    let place = format!(" at line {} column {}", error.line(), error.column());
    let message = full.strip_suffix(&place).unwrap_or(&full);
    let quoted = |prefix: &str| message.strip_prefix(prefix)?.strip_suffix('`');
    if let Some(field) = quoted("missing field `") {
        return Fault::invalid(format!("{path}/{field}"), format!("add the field `{field}`"));
    }
    if let Some(field) = quoted("duplicate field `") {
        return Fault::invalid(format!("{path}/{field}"), format!("give the field `{field}` once"));
    }
    for (prefix, noun) in [("unknown field `", "field"), ("unknown variant `", "value")] {
        if let Some((name, expected)) =
            message.strip_prefix(prefix).and_then(|rest| rest.rsplit_once("`, expected "))
        {
            let advice = match suggestion(name, expected.split('`').skip(1).step_by(2)) {
                nothing if nothing.is_empty() => format!("; use {expected}"),
                near => near,
            };
            return Fault::invalid(path, format!("unknown {noun} `{}`{advice}", abridged(name)));
        }
    }
    let mismatch =
        ["invalid type: ", "invalid value: "].iter().find_map(|prefix| message.strip_prefix(prefix));
    let in_json_words = |text: &str| text.replace("a sequence", "an array").replace("sequence", "an array");
    match mismatch.and_then(|rest| rest.rsplit_once(", expected ")) {
        Some(("map", expected)) => {
            Fault::invalid(path, format!("expected {}, not an object", in_json_words(expected)))
        }
        Some((found, expected)) => {
            Fault::invalid(path, in_json_words(&format!("expected {expected}, not {}", abridged(found))))
        }
        None if message == "expected value" => {
            Fault::invalid(path, "expected one of the documented words, as a string")
        }
        None if message == "trailing characters" => {
            Fault::invalid(path, "this has too many items; remove the extra ones")
        }
        None => Fault::invalid(path, message),
    }
}
