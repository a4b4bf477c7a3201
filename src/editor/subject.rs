//! The matroid at a place in a document.

use std::ops::Range;
use std::sync::OnceLock;

use super::document::{Document, Syntax};
use crate::budget::Budget;
use crate::formats::json::Node;
use crate::formats::{self, Literal, literal_at};
use crate::rpc::definition::of_matrix;
use crate::rpc::{Reply, to_json};

pub struct Subject {
    pub span: Range<usize>,
    /// The definition's `type`.
    pub kind: String,
    /// The matrix in a source file. `None` for a `.matroid` file, which is one subject as a whole.
    pub literal: Option<Literal>,
    definition: OnceLock<Reply<String>>,
}

impl Subject {
    pub fn at(document: &Document, span: Range<usize>, budget: &Budget) -> Reply<Option<Subject>> {
        let text = &**document.text;
        let Syntax::Source(language) = document.syntax else {
            return match Node::parse(text, budget) {
                Ok(root) => Ok(root.get("type").and_then(|kind| kind.string()).map(|kind| Subject {
                    span: root.span(),
                    kind,
                    literal: None,
                    definition: Ok(root.text.to_owned()).into(),
                })),
                Err(formats::Fault::Stopped(error)) => Err(error.into()),
                Err(formats::Fault::Text(_)) => Ok(None),
            };
        };
        Ok(literal_at(text, span, language, budget)?.map(|(span, literal)| {
            let kind = if literal.grid.field().is_some() { "linear" } else { "toric" }.to_owned();
            Subject { span, kind, literal: Some(literal), definition: OnceLock::new() }
        }))
    }

    /// The definition as JSON. That of a literal is written on first use, within the deadline.
    pub fn definition(&self, budget: &Budget) -> Reply<&str> {
        let write =
            || to_json(&of_matrix(&self.literal.as_ref().expect("a literal").grid, 1, budget)?, budget);
        self.definition.get_or_init(write).as_deref().map_err(Clone::clone)
    }

    /// Whether this is a matrix whose rank and normal form take well under a millisecond.
    pub fn is_small(&self) -> bool {
        match (&self.literal, self.definition.get()) {
            (Some(literal), _) => {
                let entries = literal.grid.numerators.entries();
                self.span.len() <= 1024
                    && entries.len() <= 100
                    && entries.iter().all(|entry| entry.bits() <= 32)
            }
            (None, Some(Ok(text))) => {
                let has_exponent =
                    text.as_bytes().windows(2).any(|pair| matches!(pair, [b'0'..=b'9', b'e' | b'E']));
                self.kind == "toric" && text.len() <= 256 && !has_exponent
            }
            _ => false,
        }
    }

    /// Whether the matroid depends on a ring that the file does not spell out.
    pub fn is_uncertain(&self) -> bool {
        self.literal.as_ref().is_some_and(|literal| literal.unknown_ring.is_some())
    }

    /// The JSON of the integer matrix whose columns give the matroid with no relations, if there is one.
    pub fn plain_matrix(&self, budget: &Budget) -> Reply<Option<&str>> {
        let fields = match Node::parse(self.definition(budget)?, budget) {
            Ok(root) if self.kind == "toric" => root.members(),
            _ => return Ok(budget.check().map(|()| None)?),
        };
        let field = |name: &str| fields.iter().find(|field| field.name == name).map(|field| field.value.text);
        let has_relations =
            field("relations").is_some_and(|rows| rows.contains(|c: char| c.is_ascii_digit()));
        Ok(field("matrix").filter(|_| !has_relations))
    }
}
