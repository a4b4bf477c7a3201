//! The matroid at a place in a document.

use std::ops::Range;

use super::document::{Document, Syntax};
use crate::budget::Budget;
use crate::formats::json::Node;
use crate::formats::{self, Literal, literal_at};
use crate::rpc::Reply;
use crate::rpc::definition::of_matrix;

pub struct Subject {
    pub span: Range<usize>,
    /// As JSON.
    pub definition: String,
    /// The definition's `type`.
    pub kind: String,
    /// The matrix in a source file. `None` for a `.matroid` file, which is one subject as a whole.
    pub literal: Option<Literal>,
}

impl Subject {
    pub fn at(document: &Document, span: Range<usize>, budget: &Budget) -> Reply<Option<Subject>> {
        let text = &**document.text;
        let Syntax::Source(language) = document.syntax else {
            return match Node::parse(text, budget) {
                Ok(root) => Ok(root.get("type").and_then(|kind| kind.string()).map(|kind| Subject {
                    span: root.span(),
                    definition: root.text.to_owned(),
                    kind,
                    literal: None,
                })),
                Err(formats::Fault::Stopped(error)) => Err(error.into()),
                Err(formats::Fault::Text(_)) => Ok(None),
            };
        };
        let Some((span, literal)) = literal_at(text, span, language, budget)? else { return Ok(None) };
        let definition = serde_json::to_string(&of_matrix(&literal.grid, 1, budget)?).expect("plain data");
        let kind = if literal.grid.field().is_some() { "linear" } else { "toric" }.to_owned();
        Ok(Some(Subject { span, definition, kind, literal: Some(literal) }))
    }

    /// Whether the matroid depends on a ring that the file does not spell out.
    pub fn is_uncertain(&self) -> bool {
        self.literal.as_ref().is_some_and(|literal| literal.unknown_ring.is_some())
    }

    /// The JSON of the integer matrix whose columns give the matroid with no relations, if there is one.
    pub fn plain_matrix(&self, budget: &Budget) -> Option<&str> {
        let fields = (self.kind == "toric").then(|| Node::parse(&self.definition, budget))?.ok()?.members();
        let field = |name: &str| fields.iter().find(|field| field.name == name).map(|field| field.value.text);
        let has_relations =
            field("relations").is_some_and(|rows| rows.contains(|c: char| c.is_ascii_digit()));
        field("matrix").filter(|_| !has_relations)
    }
}
