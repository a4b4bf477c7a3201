//! The JSON-RPC envelope. Parameters stay text, and ids are echoed exactly as they came.

use std::cell::Cell;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::rpc::{Fault, Skeleton};

/// One message, or one member of a batch.
pub enum Message<'a> {
    /// A request, or a notification when there is no id.
    Call {
        id: Option<&'a str>,
        method: String,
        params: &'a str,
    },
    /// The client's answer to a request of ours.
    Response,
    Invalid {
        id: &'a str,
        fault: Fault,
    },
}

#[derive(Deserialize)]
struct Envelope<'a> {
    #[serde(borrow, default, deserialize_with = "present")]
    jsonrpc: Option<&'a str>,
    #[serde(borrow, default, deserialize_with = "present")]
    id: Option<&'a str>,
    #[serde(borrow, default, deserialize_with = "present")]
    method: Option<&'a str>,
    #[serde(borrow, default, deserialize_with = "present")]
    params: Option<&'a str>,
    #[serde(borrow, default, deserialize_with = "present")]
    result: Option<&'a str>,
    #[serde(borrow, default, deserialize_with = "present")]
    error: Option<&'a str>,
}

impl<'a> Envelope<'a> {
    fn read(text: &'a str) -> Option<Envelope<'a>> {
        if !text.trim_ascii_start().starts_with('{') {
            return None;
        }
        let skeleton = Skeleton::of(text);
        let Envelope { jsonrpc, id, method, params, result, error } =
            serde_json::from_str(skeleton.text()).ok()?;
        let [jsonrpc, id, method, params, result, error] = [jsonrpc, id, method, params, result, error]
            .map(|field| field.map(|part| skeleton.original(part)));
        Some(Envelope { jsonrpc, id, method, params, result, error })
    }
}

/// The JSON text of a field, which tells `null` from an absent field.
fn present<'de, D: Deserializer<'de>>(reader: D) -> Result<Option<&'de str>, D::Error> {
    <&RawValue>::deserialize(reader).map(|json| Some(json.get()))
}

fn is_id(json: &str) -> bool {
    json == "null" || json.starts_with(|first: char| first == '"' || first == '-' || first.is_ascii_digit())
}

pub fn syntax_fault(error: impl std::fmt::Display) -> Fault {
    Fault::new(Fault::PARSE, format!("the message is not JSON: {error}"))
}

pub fn read(text: &str) -> Message<'_> {
    let invalid =
        |id, message: &str| Message::Invalid { id, fault: Fault::new(Fault::INVALID_REQUEST, message) };
    let Some(envelope) = Envelope::read(text) else {
        return match serde_json::from_str::<IgnoredAny>(text) {
            Ok(_) => {
                invalid("null", "a request is an object with `jsonrpc`, `method` and `id`, each given once")
            }
            Err(error) => Message::Invalid { id: "null", fault: syntax_fault(error) },
        };
    };
    if envelope.method.is_none() && (envelope.result.is_some() || envelope.error.is_some()) {
        return Message::Response;
    }
    let id = envelope.id.unwrap_or("null");
    let string = |json: Option<&str>| serde_json::from_str::<String>(json?).ok();
    if !is_id(id) {
        return invalid("null", "`id` must be a string or a number");
    }
    if string(envelope.jsonrpc).as_deref() != Some("2.0") {
        return invalid(id, r#"add "jsonrpc": "2.0""#);
    }
    let Some(method) = string(envelope.method) else { return invalid(id, "`method` must be a string") };
    match envelope.params.unwrap_or("null") {
        params if params == "null" || params.starts_with(['{', '[']) => {
            Message::Call { id: envelope.id, method, params }
        }
        _ => invalid(id, "`params` must be an object"),
    }
}

/// One spelling for ids that are equal, by which a cancellation finds its request.
pub fn id_key(id: &str) -> String {
    match id.contains('\\').then(|| serde_json::from_str::<String>(id)) {
        Some(Ok(text)) => serde_json::Value::from(text).to_string(),
        _ => id.to_owned(),
    }
}

/// The `id` field of an object of which only the start is known, if it is complete there.
pub fn id_in(prefix: &[u8]) -> Option<&str> {
    struct FindId<'a, 'de>(&'a Cell<Option<&'de str>>);
    impl<'de> Visitor<'de> for FindId<'_, 'de> {
        type Value = ();

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
            let mut candidate = None;
            // A number is known to be whole only once something follows it.
            while let Some(name) = fields.next_key::<String>().inspect(|_| self.0.set(candidate))? {
                let value = fields.next_value::<&RawValue>()?.get();
                candidate = candidate.or((name == "id").then_some(value));
            }
            Ok(())
        }
    }
    let id = Cell::new(None);
    let _ = serde_json::Deserializer::from_slice(prefix).deserialize_map(FindId(&id));
    id.get().filter(|id| is_id(id))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_is_found_only_where_it_is_complete() {
        assert_eq!(id_in(br#"{"jsonrpc":"2.0","id":12,"params":[1,2"#), Some("12"));
        assert_eq!(id_in(br#"{"id":"a"}"#), Some("\"a\""));
        assert_eq!(id_in(br#"{"jsonrpc":"2.0","id":12"#), None);
        assert_eq!(id_in(br#"{"params":{"id":3},"x":["#), None);
    }
}
