//! Errors as the protocol states them.

use jsonrpc_core::ErrorCode;
use serde::Serialize;
use serde_json::{Value, json};

use crate::error::Error;

/// A JSON-RPC error object.
#[derive(Clone, Debug, Serialize)]
pub struct Fault(Box<jsonrpc_core::Error>);

pub type Reply<T> = Result<T, Fault>;

impl Fault {
    pub const PARSE: i64 = -32700;
    pub const INVALID_REQUEST: i64 = -32600;
    pub const UNKNOWN_METHOD: i64 = -32601;
    pub const INVALID_PARAMS: i64 = -32602;
    pub const INTERNAL: i64 = -32603;
    pub const CANCELLED: i64 = -32800;
    pub const UNKNOWN_HANDLE: i64 = 1001;
    pub const NOT_A_MATROID: i64 = 1002;
    pub const UNDEFINED: i64 = 1003;
    pub const LIMIT: i64 = 1004;
    pub const TIMEOUT: i64 = 1005;
    pub const UNSUPPORTED: i64 = 1006;

    pub fn new(code: i64, message: impl Into<String>) -> Fault {
        Fault(Box::new(jsonrpc_core::Error {
            code: ErrorCode::from(code),
            message: message.into(),
            data: None,
        }))
    }

    pub fn with_data(mut self, data: Value) -> Fault {
        self.0.data = Some(data);
        self
    }

    /// A parameter with the wrong shape or value. `path` is a JSON Pointer into `params`.
    pub fn invalid(path: impl Into<String>, message: impl Into<String>) -> Fault {
        Fault::new(Fault::INVALID_PARAMS, message).with_data(json!({ "path": path.into() }))
    }

    pub fn code(&self) -> i64 {
        self.0.code.code()
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// One field of the error's `data`.
    pub fn data(&self, field: &str) -> Option<&Value> {
        self.0.data.as_ref()?.get(field)
    }

    pub fn path(&self) -> Option<&str> {
        self.data("path")?.as_str()
    }

    /// Moves the path, if there is one, below `prefix`.
    pub fn under(mut self, prefix: impl std::fmt::Display) -> Fault {
        if let Some(Value::String(path)) = self.0.data.as_mut().and_then(|data| data.get_mut("path")) {
            *path = format!("{prefix}{path}");
        }
        self
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.path().filter(|path| !path.is_empty()) {
            Some(path) => write!(f, "{} (at {path})", self.message()),
            None => f.write_str(self.message()),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        let message = error.to_string();
        match error {
            Error::Cancelled => Fault::new(Fault::CANCELLED, message),
            Error::Timeout => Fault::new(Fault::TIMEOUT, message),
            Error::Limit { limit, .. } => {
                Fault::new(Fault::LIMIT, message).with_data(json!({ "limit": limit.info().name }))
            }
            Error::Invalid(_) => Fault::invalid("", message),
            Error::Undefined(_) => Fault::new(Fault::UNDEFINED, message),
            Error::Unsupported(_) => Fault::new(Fault::UNSUPPORTED, message),
            Error::Internal(_) => Fault::new(Fault::INTERNAL, message),
        }
    }
}

impl From<jsonrpc_core::Error> for Fault {
    fn from(error: jsonrpc_core::Error) -> Fault {
        Fault(Box::new(error))
    }
}

impl From<Fault> for jsonrpc_core::Error {
    fn from(fault: Fault) -> Self {
        *fault.0
    }
}

/// Says which parameter an error is about.
pub trait At<T> {
    /// Puts `path` in front of the error's own path. Errors without a path pass unchanged.
    fn at(self, path: impl std::fmt::Display) -> Reply<T>;
}

impl<T, E: Into<Fault>> At<T> for Result<T, E> {
    fn at(self, path: impl std::fmt::Display) -> Reply<T> {
        self.map_err(|error| error.into().under(path))
    }
}

/// "; did you mean ...?" for the known names nearest to `name`, or nothing when none is near.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let name = abridged(name).to_lowercase();
    let similarity = |other: &str| strsim::normalized_damerau_levenshtein(&name, &other.to_lowercase());
    let mut near: Vec<(f64, &str)> = known.into_iter().map(|other| (similarity(other), other)).collect();
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    let floor = near.first().map_or(0.0, |best| best.0 - 0.1).max(0.5);
    let names: Vec<String> = near
        .iter()
        .take(3)
        .filter(|(score, _)| *score >= floor)
        .map(|(_, other)| format!("`{other}`"))
        .collect();
    if names.is_empty() { String::new() } else { format!("; did you mean {}?", names.join(" or ")) }
}

/// The start of a user's text, short enough to quote in a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
