//! JSON values that know their place in the text, and keep their numbers as they are written.

use std::fmt;
use std::ops::Range;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::fault::{Read, fail};
use super::text::offset;
use crate::budget::Budget;

/// A value within a valid JSON text. Each step down reads the value again, so it costs its length.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    file: &'a str,
    pub text: &'a str,
}

/// One field of an object.
#[derive(Clone, Debug)]
pub struct Member<'a> {
    pub name: String,
    pub key: Node<'a>,
    pub value: Node<'a>,
}

impl<'a> Node<'a> {
    /// The value that fills `file`, which is checked without recursion at any depth.
    pub fn parse(file: &'a str, budget: &Budget) -> Read<Self> {
        budget.check()?;
        let body = file.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        match serde_json::from_str::<&RawValue>(body) {
            Ok(value) => Ok(Node { file, text: value.get() }),
            Err(error) => {
                let line: usize = body.split_inclusive('\n').take(error.line() - 1).map(str::len).sum();
                let at = offset(file, body) + line + error.column().saturating_sub(1);
                let at = if error.is_eof() { file.trim_end().len() } else { file.floor_char_boundary(at) };
                let message = error.to_string();
                let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
                let cause = match file[at..].chars().next() {
                    Some(']' | '}') if file[..at].trim_end().ends_with(',') => "trailing comma",
                    Some('/' | '#' | '`') => "it allows no comments, and no text around the value",
                    _ => cause,
                };
                fail(at, format!("invalid JSON: {cause}"))
            }
        }
    }

    pub fn at(&self) -> usize {
        offset(self.file, self.text)
    }

    pub fn span(&self) -> Range<usize> {
        self.at()..self.at() + self.text.len()
    }

    fn child(&self, value: &'a RawValue) -> Self {
        Node { file: self.file, text: value.get() }
    }

    /// The items, if this is an array.
    pub fn items(&self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.text).ok()?;
        Some(items.into_iter().map(|item| self.child(item)).collect())
    }

    /// The fields in their order, repeats included. None unless this is an object.
    pub fn members(&self) -> Vec<Member<'a>> {
        let pairs = serde_json::Deserializer::from_str(self.text).deserialize_map(Pairs).unwrap_or_default();
        let member = |(key, value)| {
            let key = self.child(key);
            Member { name: key.string().unwrap_or_default(), key, value: self.child(value) }
        };
        pairs.into_iter().map(member).collect()
    }

    pub fn get(&self, name: &str) -> Option<Self> {
        self.members().into_iter().find(|member| member.name == name).map(|member| member.value)
    }

    pub fn string(&self) -> Option<String> {
        serde_json::from_str(self.text).ok()
    }

    /// This object with a line for each field and for each row of a matrix.
    pub fn pretty(&self) -> String {
        let field = |Member { name, key, value }: &Member| {
            let rows =
                value.items().filter(|rows| rows.len() > 1 && matches!(&**name, "matrix" | "relations"));
            match rows {
                Some(rows) => {
                    let rows: Vec<&str> = rows.iter().map(|row| row.text).collect();
                    format!("  {}: [\n    {}\n  ]", key.text, rows.join(",\n    "))
                }
                None => format!("  {}: {}", key.text, value.text),
            }
        };
        format!("{{\n{}\n}}", self.members().iter().map(field).collect::<Vec<_>>().join(",\n"))
    }

    /// The deepest value on the way of a JSON Pointer, with its key if it is the field pointed to.
    pub fn locate(self, pointer: &str) -> (Self, Option<Self>) {
        let (mut node, mut key) = (self, None);
        for step in pointer.split('/').skip(1) {
            let name = step.replace("~1", "/").replace("~0", "~");
            let field = node.members().into_iter().rfind(|member| member.name == name);
            let item = || node.items()?.get(step.parse::<usize>().ok()?).copied();
            (node, key) = match field {
                Some(member) => (member.value, Some(member.key)),
                None if let Some(item) = item() => (item, None),
                None => return (node, None),
            };
        }
        (node, key)
    }
}

struct Pairs;

impl<'a> Visitor<'a> for Pairs {
    type Value = Vec<(&'a RawValue, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
