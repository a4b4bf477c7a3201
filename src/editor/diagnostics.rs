//! What is wrong in a `.matroid` file, each on the range at fault.

use std::ops::Range;

use serde_json::Value;
use tower_lsp::lsp_types::{Diagnostic, DiagnosticSeverity, NumberOrString};

use super::document::Document;
use super::work::Work;
use crate::formats::{self, json::Node};
use crate::rpc::{Fault, Reply};

pub fn diagnostic(
    document: &Document,
    span: Range<usize>,
    severity: DiagnosticSeverity,
    code: &str,
    message: String,
) -> Diagnostic {
    Diagnostic {
        severity: Some(severity),
        code: Some(NumberOrString::String(code.into())),
        source: Some("matroidd".into()),
        ..Diagnostic::new_simple(document.range(span), message)
    }
}

/// The first error of the syntax or the definition, or else a warning for each broken axiom of the
/// multiplicities. Fails only if the work is cancelled.
pub fn check(document: &Document, work: &Work) -> Reply<Vec<Diagnostic>> {
    let text = &**document.text;
    let error =
        |span, code, message| Ok(vec![diagnostic(document, span, DiagnosticSeverity::ERROR, code, message)]);
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let root = match Node::parse(text, &work.budget) {
        Ok(root) if root.text.starts_with('{') => root,
        Ok(root) => {
            return error(
                root.span(),
                "definition",
                r#"expected an object such as {"type": "named", "name": "fano"}"#.into(),
            );
        }
        Err(formats::Fault::Text(problem)) => {
            let end = text.ceil_char_boundary(problem.at + 1);
            let is_visible = !text[problem.at..end].trim().is_empty();
            let span = if is_visible {
                problem.at..end
            } else {
                text.floor_char_boundary(problem.at.saturating_sub(1))..problem.at
            };
            return error(span, "syntax", problem.message);
        }
        Err(formats::Fault::Stopped(stop)) => {
            work.budget.check()?;
            return error(0..0, "limit", stop.to_string());
        }
    };
    let verdicts = work.store("matroid/construct", root.text).and_then(|matroid| {
        match root.text.contains("\"multiplicity\"") {
            true => work.ask("matroid/checkAxioms", &matroid.json(), ""),
            false => Ok(Value::Null),
        }
    });
    match verdicts {
        Ok(verdicts) => Ok(["a1", "a2", "p"]
            .iter()
            .filter_map(|axiom| broken(document, root, axiom, &verdicts[axiom]))
            .collect()),
        Err(fault) if fault.code() == Fault::CANCELLED => Err(fault),
        Err(fault) if matches!(fault.code(), Fault::TIMEOUT | Fault::LIMIT) => {
            let message = match fault.code() {
                Fault::TIMEOUT => "this definition takes too long to check while you type".into(),
                _ => format!("this definition is not checked: {}", fault.message()),
            };
            Ok(vec![diagnostic(document, type_span(root), DiagnosticSeverity::WARNING, "limit", message)])
        }
        Err(fault) => {
            let code = if fault.code() == Fault::NOT_A_MATROID { "matroid" } else { "definition" };
            let mut diagnostics = error(place(root, &fault), code, fault.message().into())?;
            diagnostics[0].data = fault.data("witness").cloned();
            Ok(diagnostics)
        }
    }
}

/// The value of `type`, which stands for a definition as a whole.
fn type_span(definition: Node) -> Range<usize> {
    definition.get("type").unwrap_or(definition).span()
}

fn place(root: Node, fault: &Fault) -> Range<usize> {
    let path = fault.path().and_then(|path| path.strip_prefix("/matroid")).unwrap_or("");
    let (node, key) = root.locate(path);
    let is_stray = ["unknown field", "remove `", "give the field"]
        .iter()
        .any(|start| fault.message().starts_with(start));
    let witness = fault.data("witness").and_then(|witness| witness["sets"].as_array());
    let listed = witness.and_then(|sets| {
        let family = node.get("sets").unwrap_or(node).items()?;
        sets.iter().find_map(|set| family.iter().find(|item| is_set(**item, set)).copied())
    });
    match (key, listed) {
        (Some(key), _) if is_stray => key.span(),
        (_, Some(set)) => set.span(),
        _ => type_span(node),
    }
}

/// Whether `node` lists the labels of `set`, in any order.
fn is_set(node: Node, set: &Value) -> bool {
    let (Ok(listed), Some(set)) = (serde_json::from_str::<Vec<Value>>(node.text), set.as_array()) else {
        return false;
    };
    listed.len() == set.len() && set.iter().all(|label| listed.contains(label))
}

fn broken(document: &Document, root: Node, axiom: &str, verdict: &Value) -> Option<Diagnostic> {
    let witness = (verdict["holds"] == false).then(|| &verdict["witness"])?;
    let (lower, upper, message) = if axiom == "a1" {
        let (set, element) = (&witness["set"], &witness["element"]);
        let larger = set.as_array()?.iter().chain([element]).cloned().collect();
        (set, larger, format!("axiom A1 (divisibility) fails for the set {set} and the element {element}"))
    } else {
        let (lower, upper) = (&witness["lower"], &witness["upper"]);
        let name = if axiom == "a2" { "A2 (the product rule)" } else { "P (positivity)" };
        (lower, upper.clone(), format!("axiom {name} fails for the molecule from {lower} to {upper}"))
    };
    let span = match root.get("multiplicity") {
        Some(given) => {
            [&upper, lower].into_iter().find_map(|set| value_of(root, given, set)).unwrap_or(given).span()
        }
        None => type_span(root),
    };
    let found = diagnostic(document, span, DiagnosticSeverity::WARNING, axiom, message);
    Some(Diagnostic { data: Some(witness.clone()), ..found })
}

/// The entry of `multiplicity` that gives the value of `set`.
fn value_of<'a>(root: Node, multiplicity: Node<'a>, set: &Value) -> Option<Node<'a>> {
    if let Some(values) = multiplicity.get("values") {
        return values.items()?.into_iter().find(|pair| is_set(pair.locate("/0").0, set));
    }
    let labels =
        root.get("groundset").and_then(|labels| serde_json::from_str::<Vec<Value>>(labels.text).ok());
    let bit = |label: &Value| {
        let position = match &labels {
            Some(labels) => labels.iter().position(|other| other == label)? as u64,
            None => label.as_u64()?.checked_sub(1)?,
        };
        1_usize.checked_shl(position.try_into().ok()?)
    };
    let index = set.as_array()?.iter().map(bit).sum::<Option<usize>>()?;
    multiplicity.get("table")?.items()?.get(index).copied()
}
