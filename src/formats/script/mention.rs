//! The matroid that a script means at one place, for the editor.

use std::ops::Range;

use super::expression::{Reader, Trace};
use super::value::Value;
use super::{Built, callees};
use crate::budget::Budget;
use crate::error;
use crate::formats::described::{Described, Form};
use crate::formats::doubts;
use crate::formats::fault::{Fault, Problem, Read, quoted};
use crate::formats::literal::{Cursor, Language, Literal, is_word_character, literal_at};
use crate::formats::text::offset;

/// How many of the calls that start before a place may reach over it.
const NESTED_CALLS: usize = 8;

pub struct Mention {
    /// The call, the name of the variable, or the list.
    pub span: Range<usize>,
    /// The problem is that of a constructor which takes this, and cannot be read.
    pub matroid: Result<Described, Problem>,
    pub description: String,
    pub notes: Vec<String>,
    /// The matrix whose columns are the matroid as it stands, if that is what is here.
    pub literal: Option<Literal>,
    /// This is a bare list that an unknown function takes, so it need not be a matrix at all.
    pub is_unknown_list: bool,
}

/// What meets `range`, a byte range of `text`: a call of a constructor, a variable that holds a matroid,
/// data that a constructor takes, or else a matrix. Linear in the text.
pub fn mention_at(
    text: &str,
    range: Range<usize>,
    language: Language,
    budget: &Budget,
) -> error::Result<Option<Mention>> {
    let literal = literal_at(text, range.clone(), language, budget)?;
    let is_bare_list = literal.as_ref().is_some_and(|(_, literal)| literal.is_bare_list);
    if !is_bare_list && !callees::may_occur_in(text) {
        return Ok(literal.map(|literal| Mention::of_literal(literal, false)));
    }
    let origin = Cursor { text, at: 0, language, exact_decimals: false, budget };
    match Reader::new(origin, false).and_then(|mut reader| reader.mention(range.start, literal)) {
        Ok(mention) => Ok(mention),
        Err(Fault::Text(_)) => Ok(None),
        Err(Fault::Stopped(error)) => Err(error),
    }
}

type Placed = (Range<usize>, Literal);

impl Mention {
    fn of_literal((span, literal): Placed, is_taken: bool) -> Mention {
        let is_unknown_list = literal.is_bare_list && (is_taken || literal.is_argument);
        let matroid = Described::unlabelled(Form::Matrix(literal.grid.clone()), span.start);
        let doubt = literal.is_bare_list.then(|| doubts::of_list(&literal.grid)).flatten();
        Mention {
            span,
            description: matroid.form.to_string(),
            matroid: Ok(matroid),
            notes: doubt.into_iter().collect(),
            literal: (!is_unknown_list).then_some(literal),
            is_unknown_list,
        }
    }

    /// The matroid of a call, seen from `span`, where a `literal` may stand.
    fn of_call(built: Built, span: Range<usize>, literal: Option<Placed>, text: &str) -> Mention {
        let description = built.description(text);
        let (span, literal) = match (&built.matroid, literal) {
            (Ok(Described { form: Form::Matrix(grid), .. }), Some((span, literal)))
                if *grid == literal.grid =>
            {
                (span, Some(literal))
            }
            // What is written as a matrix stays one, even if the call around it cannot be read.
            (Err(_), Some(placed)) if !placed.1.is_bare_list => return Mention::of_literal(placed, true),
            _ => (span, None),
        };
        let Built { matroid, trace, .. } = built;
        Mention { span, matroid, description, notes: trace.notes, literal, is_unknown_list: false }
    }
}

impl<'a> Reader<'a> {
    fn mention(&mut self, at: usize, literal: Option<Placed>) -> Read<Option<Mention>> {
        let text = self.origin.text;
        let word = word_around(text, at);
        let name = self.index.variables.get_key_value(word).map(|(name, _)| *name);
        let word = offset(text, word)..offset(text, word) + word.len();
        if let Some(name) = name
            && let Some(start) = self.index.variables[name].value
            && self.index.variables[name].changed.is_none()
            && let Some(mention) = self.held(name, start, word.clone())?
        {
            return Ok(Some(mention));
        }
        let started = self.index.sites.partition_point(|site| site.start <= at);
        for place in (started.saturating_sub(NESTED_CALLS)..started).rev() {
            let mut built = self.build(self.index.sites[place])?;
            if built.matroid.is_err() {
                built.span.end = end_of_call(Cursor { at: built.span.start, ..self.origin });
            }
            let is_word = self.origin.language.is_prose() && built.matroid.is_err() && !built.trace.has_data;
            if at < built.span.end && !is_word {
                let span = built.span.clone();
                return Ok(Some(Mention::of_call(built, span, literal, text)));
            }
        }
        // The variable whose name or value is here.
        let assigned = self.index.assignments.partition_point(|(name, _)| offset(text, name) <= at);
        let mut is_taken = false;
        if let Some(&(name, start)) = assigned.checked_sub(1).map(|last| &self.index.assignments[last]) {
            let (value, end) = self.statement_at(start);
            let span = if at < start { word.clone() } else { start..end };
            let is_here = if at < start { word.start == offset(text, name) } else { at < end };
            match value {
                Ok(Value::Matroid(_)) if is_here => return self.held(name, start, span),
                Ok(Value::Number(_) | Value::Ring(_) | Value::Symbol(_)) => {}
                Ok(_) if is_here => match self.call_taking(name)? {
                    Some(built) => return Ok(Some(Mention::of_call(built, span, literal, text))),
                    None => is_taken = self.index.variables[name].taken_by.is_some(),
                },
                _ => {}
            }
        }
        Ok(literal.map(|literal| Mention::of_literal(literal, is_taken)))
    }

    /// The matroid that the variable `name` is set to at `start`, if it is one.
    fn held(&mut self, name: &str, start: usize, span: Range<usize>) -> Read<Option<Mention>> {
        self.trace = Trace::default();
        let matroid = match self.statement_at(start).0 {
            Ok(Value::Matroid(matroid)) => *matroid,
            Err(stopped @ Fault::Stopped(_)) => return Err(stopped),
            _ => return Ok(None),
        };
        Ok(Some(Mention {
            span,
            description: format!("{}, in {}", matroid.form, quoted(name)),
            matroid: Ok(matroid),
            notes: std::mem::take(&mut self.trace.notes),
            literal: None,
            is_unknown_list: false,
        }))
    }

    /// The first call that depends on the variable `name`. One that can be read comes before the others.
    fn call_taking(&mut self, name: &str) -> Read<Option<Built<'a>>> {
        let (set_at, mut broken) = (self.index.variables[name].at, None);
        for place in self.index.sites.partition_point(|site| site.start < set_at)..self.index.sites.len() {
            let built = self.build(self.index.sites[place])?;
            if built.trace.variables.contains(&name) {
                if built.matroid.is_ok() {
                    return Ok(Some(built));
                }
                broken.get_or_insert(built);
            }
        }
        Ok(broken)
    }
}

/// The name that holds the offset `at`, or an empty one. A name after a dot is no variable.
fn word_around(text: &str, at: usize) -> &str {
    let start = text[..at].trim_end_matches(is_word_character).len();
    let end = text.len() - text[at..].trim_start_matches(is_word_character).len();
    if end == at || text[..start].ends_with('.') { &text[at..at] } else { &text[start..end] }
}

/// Where the brackets of the call at `cursor` close, or else where they open.
fn end_of_call(mut cursor: Cursor) -> usize {
    cursor.take_while(|c| is_word_character(c) || ". ".contains(c));
    let mut depth = 0;
    for (at, c) in cursor.rest().char_indices() {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        if depth <= 0 {
            return cursor.at + if at == 0 { 0 } else { at + 1 };
        }
    }
    cursor.at
}
