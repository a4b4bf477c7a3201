//! The declaration of a method, from which come its dispatch, its schema and its reference entry.

use std::io::Write;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::call::Call;
use super::fault::Reply;
use super::parse::parse;
use crate::budget::Budget;
use crate::error::Error;

/// How a method stands to the requests that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheduling {
    /// Takes no time, and is applied before the next message is read.
    InOrder,
    /// Returns a handle, so the next message gives it a moment to finish.
    Stores,
    Concurrent,
}

type Handler = Box<dyn Fn(&Call, &str) -> Reply<String> + Send + Sync>;
pub type Describe = fn(&mut SchemaGenerator) -> Schema;

pub struct Method {
    pub name: &'static str,
    /// One or two sentences for the reference.
    pub summary: &'static str,
    pub scheduling: Scheduling,
    pub handler: Handler,
    pub params_schema: Describe,
    pub result_schema: Describe,
    /// The result's schema by name, for use inside another.
    pub result_reference: Describe,
    /// Parameters, as JSON, that give a short result at once.
    pub example: &'static str,
    /// Makes parameters, as JSON, that keep the method busy for many seconds. The tests cancel them.
    #[cfg_attr(not(test), expect(dead_code))]
    pub slow: Option<fn() -> String>,
}

impl Method {
    pub fn new<P, R>(name: &'static str, summary: &'static str, handler: fn(&Call, P) -> Reply<R>) -> Method
    where
        P: DeserializeOwned + JsonSchema + 'static,
        R: Serialize + JsonSchema + 'static,
    {
        let stores = std::any::TypeId::of::<R>() == std::any::TypeId::of::<super::entry::Summary>();
        Method {
            name,
            summary,
            scheduling: if stores { Scheduling::Stores } else { Scheduling::Concurrent },
            handler: Box::new(move |call, params| {
                to_json(&handler(call, parse(params, &call.budget)?)?, &call.budget)
            }),
            params_schema: P::json_schema,
            result_schema: R::json_schema,
            result_reference: SchemaGenerator::subschema_for::<R>,
            example: "{}",
            slow: None,
        }
    }

    pub fn example(self, params: &'static str) -> Method {
        Method { example: params, ..self }
    }

    pub fn slow(self, params: fn() -> String) -> Method {
        Method { slow: Some(params), ..self }
    }

    pub fn in_order(self) -> Method {
        Method { scheduling: Scheduling::InOrder, ..self }
    }
}

/// Writes a result, polling the budget: printing large integers is real work.
pub fn to_json(value: &impl Serialize, budget: &Budget) -> Reply<String> {
    let mut writer = PollingWriter { json: Vec::with_capacity(128), budget };
    if let Err(error) = serde_json::to_writer(&mut writer, value) {
        budget.check()?;
        return Err(Error::Internal(error.to_string()).into());
    }
    Ok(String::from_utf8(writer.json).expect("JSON is UTF-8"))
}

struct PollingWriter<'a> {
    json: Vec<u8>,
    budget: &'a Budget,
}

impl Write for PollingWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        match bytes {
            // Commas and digits are most of a matrix, and a call to copy each would cost ten times as much.
            [byte] if self.json.len() < self.json.capacity() => self.json.push(*byte),
            _ => {
                self.budget.check().map_err(|_| std::io::ErrorKind::Other)?;
                self.json.extend_from_slice(bytes);
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
