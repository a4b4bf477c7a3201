//! The facts that a hover shows. They are computed side by side, and those that miss the deadline are named.

use std::sync::{Arc, OnceLock};

use serde_json::Value;
use tokio::time::{Instant, timeout_at};

use super::markup::Markup;
use super::subject::Subject;
use super::work::{Stored, Work};
use crate::algebra;
use crate::formats::Literal;
use crate::rpc::{Fault, Reply};

const SHOWN_CHARACTERS: usize = 300;
const SHOWN_ROWS: usize = 16;
const SHOWN_COLUMNS: usize = 24;

#[derive(serde::Deserialize)]
pub struct Named {
    pub name: String,
    pub size: usize,
    pub rank: usize,
    pub description: String,
}

/// The catalogue, which never changes.
pub fn catalogue(work: &Work) -> Reply<&'static [Named]> {
    #[derive(serde::Deserialize)]
    struct List {
        matroids: Vec<Named>,
    }
    static LIST: OnceLock<Vec<Named>> = OnceLock::new();
    if let Some(list) = LIST.get() {
        return Ok(list);
    }
    let list: List = work.call("catalog/list", "{}")?;
    Ok(LIST.get_or_init(|| list.matroids))
}

struct Facts {
    subject: Arc<Subject>,
    matroid: Stored,
    markup: Markup,
}

/// The text of one fact, or `None` if it does not apply.
type Fact = fn(&Facts, &Work) -> Reply<Option<String>>;

/// Each fact with its name, and whether it takes polynomial time. The first joins the headline.
const FACTS: [(&str, Fact, bool); 6] = [
    ("the number of representations", Facts::representations, false),
    ("the catalogue name", Facts::name, false),
    ("m(E)", Facts::multiplicity, true),
    ("the blocks", Facts::blocks, true),
    ("the arithmetic Tutte polynomial", Facts::polynomial, false),
    ("the SHNF", Facts::normal_form, true),
];

/// The hover for `subject`, or `None` for a definition that its diagnostics refuse.
pub async fn text(subject: Arc<Subject>, work: &Work, markup: Markup, deadline: Instant) -> Option<String> {
    let mut headline = markup.strong(&title(&subject));
    if let Some(problem) = subject.literal.as_ref().and_then(|literal| literal.unknown_ring.as_ref()) {
        return Some(format!(
            "{}: {}",
            markup.strong("Matrix"),
            markup.verbatim(&problem.message.replace('`', ""))
        ));
    }
    // The cheap facts of a small matrix are awaited even when a busy machine lets the deadline pass.
    let is_small = subject.is_small();
    let (to_construct, to_rank) = (subject.clone(), subject.clone());
    let constructed =
        work.spawn(move |work| work.store("matroid/construct", to_construct.definition(&work.budget)?));
    // The rank of a large integer matrix can be ready long before its matroid is.
    let rank = (!is_small && subject.kind == "toric").then(|| {
        work.spawn(move |work| {
            let rank = |literal: &Literal| algebra::rank(&literal.grid.numerators, &work.budget);
            Ok(to_rank.literal.as_ref().map(rank).transpose()?)
        })
    });
    let matroid = match (wait(constructed, deadline, is_small).await, &subject.literal) {
        (Ok(matroid), _) => matroid,
        (Err(fault), literal) if is_out_of_reach(&fault) => {
            headline.extend(
                literal.as_ref().map(|literal| format!(": size {}", literal.grid.numerators.width())),
            );
            let mut slow = vec!["the rank"];
            if let Some(rank) = rank
                && let Ok(Some(rank)) = wait(rank, deadline, false).await
            {
                headline += &format!(", rank {rank}");
                slow.clear();
            }
            slow.extend(FACTS.map(|(name, ..)| name));
            return Some(format!("{headline}\n\n{}", left_out(&slow)));
        }
        (Err(fault), Some(_)) => return Some(format!("{headline}: {}", markup.verbatim(fault.message()))),
        (Err(_), None) => return None,
    };
    headline += &format!(": size {}, rank {}", matroid.summary().size, matroid.summary().rank);
    let facts = Arc::new(Facts { subject: subject.clone(), matroid, markup });
    let running = FACTS.map(|(name, fact, is_cheap)| {
        let facts = facts.clone();
        (name, work.spawn(move |work| fact(&facts, work)), is_cheap)
    });
    let (mut lines, mut slow) = (Vec::new(), Vec::new());
    for (index, (name, outcome, is_cheap)) in running.into_iter().enumerate() {
        match wait(outcome, deadline, is_small && is_cheap).await {
            Ok(Some(count)) if index == 0 => headline += &format!(", {count}"),
            Ok(line) => lines.extend(line),
            Err(fault) if is_out_of_reach(&fault) => slow.push(name),
            Err(fault) => lines.push(format!("- Without {name}: {}", markup.verbatim(fault.message()))),
        }
    }
    if subject.literal.as_ref().is_some_and(|literal| literal.is_operand) {
        lines.push("\nThis is the matrix as written; the code around it is not evaluated.".into());
    }
    lines.extend((!slow.is_empty()).then(|| format!("\n{}", left_out(&slow))));
    Some(format!("{headline}\n\n{}", lines.join("\n").trim_start()))
}

/// Does not wait for the work to notice that it is stopped.
pub async fn wait<T>(outcome: impl Future<Output = Reply<T>>, deadline: Instant, patient: bool) -> Reply<T> {
    match patient {
        true => outcome.await,
        false => {
            timeout_at(deadline, outcome).await.unwrap_or_else(|_| Err(crate::error::Error::Timeout.into()))
        }
    }
}

fn is_out_of_reach(fault: &Fault) -> bool {
    matches!(fault.code(), Fault::TIMEOUT | Fault::LIMIT)
}

fn left_out(names: &[&str]) -> String {
    format!("Left out, as too slow for a hover: {}.", names.join(", "))
}

fn title(subject: &Subject) -> String {
    match (&*subject.kind, subject.literal.as_ref().and_then(|literal| literal.grid.field())) {
        ("toric" | "roots", _) => "Toric arithmetic matroid".into(),
        (_, Some(0)) => "Linear matroid over Q".into(),
        (_, Some(order)) => format!("Linear matroid over GF({order})"),
        _ => "Matroid".into(),
    }
}

/// An integer or a label, without the quotes of a string.
fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(SHOWN_CHARACTERS) {
        // A number that is cut short must not pass for the whole.
        text.truncate(text[..end].rfind(' ').unwrap_or(0));
        text += " … (too long to show)";
    }
    text.trim_start().to_owned()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

impl Facts {
    fn ask(&self, work: &Work, method: &str, more: &str) -> Reply<Value> {
        work.ask(method, &self.matroid.json(), more)
    }

    fn representations(&self, work: &Work) -> Reply<Option<String>> {
        let count = plain(&self.ask(work, "matroid/countRepresentations", "")?["count"]);
        let plural = if count == "1" { "" } else { "s" };
        let ring = if matches!(&*self.subject.kind, "toric" | "roots") { "" } else { " over Z" };
        Ok(Some(format!("{} representation{plural}{ring}", shortened(count))))
    }

    fn name(&self, work: &Work) -> Reply<Option<String>> {
        let summary = self.matroid.summary();
        for Named { name, .. } in
            catalogue(work)?.iter().filter(|named| (named.size, named.rank) == (summary.size, summary.rank))
        {
            let right = serde_json::json!({ "type": "named", "name": name });
            let params = format!(r#"{{"left":{},"right":{right},"underlying":true}}"#, self.matroid.json());
            if work.call::<Value>("matroid/isomorphic", &params)?["holds"] == true {
                return Ok(Some(format!("- In the catalogue: {}", self.markup.verbatim(name))));
            }
        }
        Ok(None)
    }

    fn multiplicity(&self, work: &Work) -> Reply<Option<String>> {
        let sets = format!(r#","sets":[{}]"#, self.matroid.summary().groundset);
        let value = plain(&self.ask(work, "matroid/evaluate", &sets)?["multiplicities"][0]);
        Ok(Some(format!("- m(E) = {}", shortened(value))))
    }

    fn blocks(&self, work: &Work) -> Reply<Option<String>> {
        let result = self.ask(work, "matroid/decompose", "")?;
        let blocks = items(&result["blocks"]);
        if blocks.len() < 2 {
            return Ok(Some(["- No blocks", "- 1 block"][blocks.len()].into()));
        }
        let set = |block| {
            let labels: Vec<String> = items(block).iter().take(SHOWN_CHARACTERS).map(plain).collect();
            format!("{{{}}}", labels.join(", "))
        };
        let sets: Vec<String> = blocks.iter().take(SHOWN_CHARACTERS).map(set).collect();
        Ok(Some(format!("- {} blocks: {}", blocks.len(), self.markup.verbatim(&shortened(sets.join(" "))))))
    }

    fn polynomial(&self, work: &Work) -> Reply<Option<String>> {
        let text = plain(&self.ask(work, "matroid/polynomial", r#","kind":"arithmeticTutte""#)?["text"]);
        Ok(Some(format!("- Arithmetic Tutte polynomial: {}", self.markup.verbatim(&shortened(text)))))
    }

    fn normal_form(&self, work: &Work) -> Reply<Option<String>> {
        let too_large =
            || Ok((self.subject.kind == "toric").then(|| "- The SHNF is too large to show".into()));
        let summary = self.matroid.summary();
        if summary.size > SHOWN_COLUMNS || summary.rank > SHOWN_ROWS {
            return too_large();
        }
        let (caption, result) = match self.subject.plain_matrix(&work.budget)? {
            Some(matrix) => ("SHNF", work.call("matrix/shnf", &format!(r#"{{"matrix":{matrix}}}"#))?),
            None => ("A representation in SHNF", self.ask(work, "matroid/represent", "")?),
        };
        let rows: Vec<Vec<String>> =
            items(&result["matrix"]).iter().map(|row| items(row).iter().map(plain).collect()).collect();
        if rows.iter().all(Vec::is_empty)
            || items(&result["relations"]).iter().any(|row| !items(row).is_empty())
        {
            return Ok(None);
        }
        let widths: Vec<usize> =
            (0..summary.size).map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0)).collect();
        if rows.len() > SHOWN_ROWS || widths.iter().sum::<usize>() > SHOWN_CHARACTERS {
            return too_large();
        }
        let line = |row: &Vec<String>| {
            row.iter()
                .zip(&widths)
                .map(|(entry, &width)| format!("{entry:>width$}"))
                .collect::<Vec<_>>()
                .join("  ")
        };
        let lines = rows.iter().map(line).collect::<Vec<_>>().join("\n");
        Ok(Some(format!("\n{caption}:\n{}", self.markup.block(&lines))))
    }
}
