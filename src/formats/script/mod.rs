//! Matroids that a script builds with a constructor, from data that it writes out. Nothing is executed.

mod callees;
mod constructors;
mod expression;
mod functions;
mod index;
mod mention;
mod value;

use std::ops::Range;

use rustc_hash::FxHashSet;

use self::expression::{Reader, Trace};
use self::index::Site;
pub use self::mention::{Mention, mention_at};
use self::value::Value;
use super::described::{Described, Form};
use super::fault::{Choice, Fault, Problem, Read, ask, fail, quoted};
use super::grid::Grid;
use super::literal::{Cursor, is_word_character};
use super::text::{line_and_column, line_span};
use super::{FileFormat, ReadOptions, Reading, Source};

/// Parts of the names of functions and methods that make another matroid of their argument.
const OPERATIONS: [&str; 13] = [
    "delet",
    "contract",
    "minor",
    "restrict",
    "sum",
    "truncat",
    "simpl",
    "exten",
    "relax",
    "reduc",
    "union",
    "connection",
    "relabel",
];

/// A call of a constructor, as far as it could be read.
struct Built<'a> {
    site: Site<'a>,
    span: Range<usize>,
    matroid: Result<Described, Problem>,
    trace: Trace<'a>,
}

impl<'a> Reader<'a> {
    fn build(&mut self, site: Site<'a>) -> Read<Built<'a>> {
        self.trace = Trace::default();
        let (value, end) = self.expression_at(site.start);
        let matroid = match value {
            Ok(Value::Matroid(matroid)) => Ok(*matroid),
            Ok(_) => Err(Problem::new(site.start, format!("{} is not called here", quoted(site.name)))),
            Err(Fault::Text(problem)) => Err(problem),
            Err(stopped) => return Err(stopped),
        };
        Ok(Built { site, span: site.start..end.at, matroid, trace: std::mem::take(&mut self.trace) })
    }

    /// The graph that the script sets a variable to `within` these bytes, if it makes just one.
    fn only_graph<'t>(&mut self, within: &Range<usize>) -> Read<Option<Reading<'t>>> {
        let origin = self.origin;
        let makes_graph = |&&(_, at): &&(&str, usize)| {
            within.contains(&at) && Cursor { at, ..origin }.path().contains("raph")
        };
        let graphs: Vec<_> = self.index.assignments.iter().filter(makes_graph).copied().collect();
        let [(name, at)] = graphs[..] else { return Ok(None) };
        self.trace = Trace::default();
        Ok(match self.statement_at(at).0 {
            Ok(Value::Graph(graph)) if self.index.variables[name].changed.is_none() => {
                let notes = std::mem::take(&mut self.trace.notes);
                Some(Reading { notes, ..Reading::new(FileFormat::Graph, graph.described(at)) })
            }
            Err(stopped @ Fault::Stopped(_)) => return Err(stopped),
            _ => None,
        })
    }
}

impl Built<'_> {
    fn line(&self, text: &str) -> usize {
        line_and_column(text, self.span.start).0
    }

    fn description(&self, text: &str) -> String {
        let call = format!("{} on line {}", quoted(self.site.name), self.line(text));
        self.matroid.as_ref().map_or(call.clone(), |matroid| format!("{}, from {call}", matroid.form))
    }

    /// Whether the code around the call makes another matroid of it, as `.delete(1)` does.
    fn is_operand(&self, origin: Cursor) -> bool {
        let is_operation = |name: &str| {
            let name = name.rsplit('.').next().unwrap_or(name).to_ascii_lowercase();
            let name = name.trim_start_matches("matroidd");
            let is_question = ["is", "has", "num", "n_"].iter().any(|prefix| name.starts_with(prefix));
            !is_question && OPERATIONS.iter().any(|part| name.contains(part))
        };
        let mut after = Cursor { at: self.span.end, ..origin };
        let is_operator =
            |token: &str| token.starts_with(['\\', '/', '+', '|', '*']) && !token.starts_with("//");
        is_operation(self.site.context)
            || !origin.language.is_prose() && is_operator(self.site.context)
            || is_operator(after.skip_spaces().rest())
            || after.after_blanks().eat(".") && is_operation(after.take_while(is_word_character))
    }

    fn reading<'t>(self, origin: Cursor, mut notes: Vec<String>) -> Read<Reading<'t>> {
        if self.matroid.is_ok() && self.is_operand(origin) {
            let message = "this matroid is part of a larger expression, and nothing is evaluated";
            return fail(self.span.start, message);
        }
        let description = self.description(origin.text);
        let matroid = self.matroid?;
        let format = if matches!(matroid.form, Form::Revlex { .. }) {
            FileFormat::Revlex
        } else {
            FileFormat::Literal
        };
        notes.extend(self.trace.notes);
        if self.site.is_argument {
            notes.push(format!(
                "the matroid is an argument of {}, which is not applied",
                quoted(self.site.context)
            ));
        }
        Ok(Reading { description, notes, ..Reading::new(format, matroid) })
    }
}

/// What the constructors of a script say about it.
pub enum Verdict<'a> {
    /// This is its matroid.
    Read(Reading<'a>),
    /// No constructor takes the data in the file, so a matrix there comes first, with these notes.
    Aside { notes: Vec<String>, otherwise: Option<Read<Reading<'a>>> },
}

fn origin<'a>(source: &Source<'a>) -> Cursor<'a> {
    let Source { text, language, options, budget, .. } = *source;
    Cursor { text, at: 0, language, exact_decimals: options.exact_decimals, budget }
}

/// Linear in the text.
pub fn read<'a, 't>(source: &Source<'a>) -> Read<Verdict<'t>> {
    let (text, origin) = (source.text, origin(source));
    let ReadOptions { field, line, .. } = *source.options;
    if !callees::may_occur_in(text) && !text.contains("raph") {
        return Ok(Verdict::Aside { notes: Vec::new(), otherwise: None });
    }
    let mut reader = Reader::new(origin, field.is_some())?;
    let wanted = line.map_or(0..text.len(), |line| line_span(text, line.get()));
    let (mut calls, mut seen, mut end) = (Vec::<Built>::new(), FxHashSet::default(), 0);
    for site in std::mem::take(&mut reader.index.sites) {
        if site.start < end || !wanted.contains(&site.start) {
            continue;
        }
        let built = reader.build(site)?;
        end = built.span.end;
        // In prose, the name of a constructor may be just a word.
        let is_word = origin.language.is_prose() && built.matroid.is_err() && !built.trace.has_data;
        let repeats = |earlier: &Built| match (&earlier.matroid, &built.matroid) {
            (Ok(earlier), Ok(this)) => (&earlier.form, &earlier.labels) == (&this.form, &this.labels),
            _ => false,
        };
        if !is_word && seen.insert(&text[built.span.clone()]) && !calls.last().is_some_and(repeats) {
            calls.push(built);
        }
        if reader.is_exhausted() {
            return fail(site.start, "the variables of this file expand to too much");
        }
    }
    let mut with_data: Vec<usize> =
        (0..calls.len()).filter(|&i| calls[i].trace.has_data || line.is_some()).collect();
    if with_data.iter().any(|&i| calls[i].matroid.is_ok()) {
        with_data.retain(|&i| calls[i].matroid.is_ok());
    }
    if !with_data.is_empty() {
        return choose(calls, &with_data, origin).map(Verdict::Read);
    }
    if calls.is_empty() {
        return Ok(Verdict::Aside { notes: Vec::new(), otherwise: reader.only_graph(&wanted)?.map(Ok) });
    }
    let sound: Vec<usize> = (0..calls.len()).filter(|&i| calls[i].matroid.is_ok()).collect();
    let notes = others(&calls, None, text);
    let otherwise = Some(choose(calls, if sound.is_empty() { &[0] } else { &sound }, origin));
    Ok(Verdict::Aside { notes, otherwise })
}

/// The one call among the `candidates`, which are places in `calls`.
fn choose<'t>(mut calls: Vec<Built>, candidates: &[usize], origin: Cursor) -> Read<Reading<'t>> {
    if let [first, second, ..] = *candidates
        && calls[first].matroid.is_ok()
    {
        let (count, line) = (candidates.len(), calls[first].line(origin.text));
        let message = format!("this is the second of {count} matroids, and the first is on line {line}");
        return ask(calls[second].span.start, message, Choice::new("line", "the line of the one to read"));
    }
    let notes = others(&calls, Some(candidates[0]), origin.text);
    calls.swap_remove(candidates[0]).reading(origin, notes)
}

/// A note that names the calls other than the `chosen` one.
fn others(calls: &[Built], chosen: Option<usize>, text: &str) -> Vec<String> {
    let mut others = calls.iter().enumerate().filter(|(i, _)| Some(*i) != chosen).map(|(_, call)| call);
    let Some(first) = others.next() else { return Vec::new() };
    let more = match others.count() {
        0 => String::new(),
        count => format!(", and so are {count} later calls"),
    };
    let advice = match &first.matroid {
        Ok(_) => "to read a call, set `line` to its line",
        Err(problem) => &problem.message,
    };
    vec![format!("{} on line {} is passed over{more}; {advice}", quoted(first.site.name), first.line(text))]
}

/// The value of the statement around the matrix literal at `span`, if it only transposes the literal.
pub fn enclosing_matrix(source: &Source, span: &Range<usize>) -> Read<Option<Grid>> {
    let origin = origin(source);
    let mut reader = Reader::new(origin, source.options.field.is_some())?;
    let assigned = reader.index.assignments.iter().rev().find(|(_, value)| *value <= span.start);
    // With no assignment, only the first statement is known to start where it seems to.
    let first = { origin }.after_blanks().at;
    for start in assigned.map(|(_, value)| *value).into_iter().chain([first]) {
        match reader.statement_at(start) {
            (Ok(Value::Matrix(grid)), end) if start <= span.start && end >= span.end => {
                return Ok(Some(*grid));
            }
            (Err(Fault::Stopped(error)), _) => return Err(error.into()),
            _ => {}
        }
    }
    Ok(None)
}
