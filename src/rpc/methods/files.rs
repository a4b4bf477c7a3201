//! Methods that read a file's content and write a matroid out.

use base64::prelude::{BASE64_STANDARD, Engine};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;
use serde_json::value::RawValue;

use crate::formats::mrdi::{self, Description, SavedMatroid};
use crate::formats::revlex::{Code, RANK};
use crate::formats::{self, Content, FileFormat, Problem, ReadOptions, decode, line_and_column};
use crate::limits::Limit;
use crate::matroid;
use crate::rpc::call::Call;
use crate::rpc::definition::{Definition, MatroidParam, of_matrix, of_saved};
use crate::rpc::fault::{Fault, Reply};
use crate::rpc::parse::parse;
use crate::rpc::table::{Method, to_json};
use crate::rpc::values::{Label, Object};

pub fn methods() -> Vec<Method> {
    vec![
        Method::new(
            "matroid/read",
            "The definition of the matrix or matroid in a file: a table, a literal in source code or LaTeX, \
             a definition, a revlex code or an OSCAR file. An error about the content has its `line` and \
             `column`, and the `option` that settles it if there is one.",
            read,
        )
        .example(r#"{"text": "A = matrix(GF(2), [1 0 1; 0 1 1])"}"#)
        .slow(|| json!({ "text": "1e99999 1e99999 1e99999\n".repeat(5_000) }).to_string()),
        Method::new(
            "matroid/export",
            "A self-contained definition, or the matroid in another program's format.",
            export,
        )
        .example(r#"{"matroid": {"type": "uniform", "groundset": 4, "rank": 2}, "format": "revlex"}"#)
        .slow(|| json!({ "matroid": super::samples::random_toric(900, 1000) }).to_string()),
    ]
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct ReadParams {
    /// The content of the file. Give this or `bytes`.
    text: Option<String>,
    /// The bytes of the file in Base64, for text in any encoding.
    bytes: Option<String>,
    /// The file's name. Its extension tells which comments and strings to pass over; the file is not opened.
    filename: Option<String>,
    /// The label of the first element where the file gives no labels and is not a definition; 1 by default.
    first_label: Option<i32>,
    /// What settles an ambiguous file.
    options: Option<Object<ReadOptions>>,
}

#[derive(Serialize, JsonSchema)]
struct FileContent {
    /// The matroid. An integer matrix is `toric`; one over a field, or with fractions, is `linear`.
    definition: Definition,
    /// The form in which the file was read.
    format: FileFormat,
    /// What was assumed, for the user to see. Usually empty.
    notes: Vec<String>,
}

/// The text of a file, for placing errors in it.
struct Source<'a> {
    text: &'a str,
    /// The parameter that it came in.
    path: &'static str,
}

impl Source<'_> {
    /// `fault` with the line and the column of the offset `at`, if it is about the content.
    fn place(&self, fault: Fault, at: usize) -> Fault {
        if fault.path().is_none() {
            return fault;
        }
        let (line, column) = line_and_column(self.text, at);
        let mut data = json!({ "path": self.path, "line": line, "column": column });
        for kept in ["witness", "option"] {
            if let Some(value) = fault.data(kept) {
                data[kept] = value.clone();
            }
        }
        Fault::new(fault.code(), format!("line {line}, column {column}: {}", fault.message())).with_data(data)
    }

    fn explain(&self, fault: formats::Fault) -> Fault {
        let problem = match fault {
            formats::Fault::Text(problem) => problem,
            formats::Fault::Stopped(error) => return error.into(),
        };
        let mut fault = Fault::invalid("", problem.advice());
        if let Some(choice) = problem.choice {
            fault = fault.with_data(json!({ "path": "", "option": choice.option }));
        }
        self.place(fault, problem.at)
    }
}

fn read(call: &Call, params: ReadParams) -> Reply<FileContent> {
    let (budget, first_label) = (&call.budget, params.first_label.unwrap_or(1));
    let options = params.options.map(|options| options.0).unwrap_or_default();
    let (bytes, path) = match (params.text, params.bytes) {
        (Some(text), None) => (text.into_bytes(), "/text"),
        (None, Some(bytes)) => {
            let bytes = BASE64_STANDARD.decode(bytes.replace(['\r', '\n'], ""));
            (
                bytes.map_err(|error| Fault::invalid("/bytes", format!("this is not Base64: {error}")))?,
                "/bytes",
            )
        }
        _ => return Err(Fault::invalid("/text", "give either `text` or `bytes`")),
    };
    let decoded =
        decode(&bytes, if path == "/text" { Some("utf-8") } else { options.encoding.as_deref() }, budget)?;
    let source = Source { text: &decoded.text, path };
    let content = match decoded.fault {
        Some(fault) => Err(fault),
        None => formats::read(source.text, &params.filename.unwrap_or_default(), &options, budget),
    };
    let (format, content) = content.map_err(|fault| source.explain(fault))?;
    let (mut notes, mut has_words) = (Vec::new(), true);
    let definition = match content {
        Content::Matrix(grid) => {
            has_words = grid.labels.iter().flatten().any(|label| !label.is_ascii());
            of_matrix(&grid, first_label, budget)?
        }
        Content::Definition(root) => {
            parse(root.text, budget).and_then(|Object(given)| checked(call, given)).map_err(|fault| {
                let (node, key) = root.locate(fault.path().unwrap_or_default());
                source.place(fault, key.unwrap_or(node).at())
            })?
        }
        Content::Matroid(saved) => checked(call, of_saved(&saved, first_label, budget)?)
            .map_err(|fault| source.place(fault, saved.at))?,
        Content::Revlex(code) => of_code(call, &source, code, first_label, &mut notes)?,
    };
    if decoded.guessed && has_words {
        notes.push("the file is not Unicode, so its labels are read as Windows-1252; set `encoding` if they look wrong".into());
    }
    Ok(FileContent { definition, format, notes })
}

/// Builds a definition, so that its errors can be placed in the file.
fn checked(call: &Call, definition: Definition) -> Reply<Definition> {
    Ok(call.matroid(MatroidParam::Inline(definition.into()), "")?.canonical.definition().clone())
}

/// The matroid of a code whose length may fit several ranks and sizes.
///
/// Every code is a matroid of rank 1, and one of corank 1. If it has a nonbasis, and is a matroid
/// in exactly one other shape, that shape is taken and noted.
fn of_code(
    call: &Call,
    source: &Source,
    code: Code,
    first_label: i32,
    notes: &mut Vec<String>,
) -> Reply<Definition> {
    let Code { code, shapes, at } = code;
    let build = |(rank, size)| {
        let saved = SavedMatroid {
            size,
            labels: None,
            rank: Some(rank),
            description: Description::Revlex(code.clone()),
            at,
        };
        checked(call, of_saved(&saved, first_label, &call.budget)?)
    };
    if let [shape] = shapes[..] {
        return build(shape).map_err(|fault| source.place(fault, at));
    }
    let (mut possible, mut likely) = (Vec::new(), Vec::new());
    for (rank, size) in shapes {
        if rank > 1 && size > rank + 1 && code.contains('0') {
            match build((rank, size)) {
                Ok(definition) => likely.push((definition, rank, size)),
                Err(fault) if fault.code() == Fault::NOT_A_MATROID => continue,
                Err(fault) => return Err(source.place(fault, at)),
            }
        }
        possible.push(format!("rank {rank} on {size} elements"));
    }
    match <[_; 1]>::try_from(likely) {
        Ok([(definition, rank, size)]) => {
            notes.push(format!(
                "the code is read as rank {rank} on {size} elements; set `rank` for rank 1 or corank 1"
            ));
            Ok(definition)
        }
        Err(_) => {
            let problem = Problem::new(at, format!("this code is a matroid of {}", possible.join(", or ")));
            Err(source.explain(problem.settled_by(RANK).into()))
        }
    }
}

/// A format of OSCAR and polymake. Neither holds multiplicities.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum ExportFormat {
    /// The revlex basis code, which has no labels.
    Revlex,
    /// A file for OSCAR's `load`. Unless all labels are integers, the elements are numbered from 1.
    Mrdi,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ExportParams {
    /// The matroid.
    matroid: MatroidParam,
    /// The format of `text`. Error 1003 if some multiplicity is not 1.
    format: Option<ExportFormat>,
}

#[derive(Serialize, JsonSchema)]
struct Exported {
    /// Without `format`: a definition that names no handle.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Definition>")]
    definition: Option<Box<RawValue>>,
    /// With `format`: the code, or the content of the file.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

fn export(call: &Call, params: ExportParams) -> Reply<Exported> {
    let (entry, budget) = (call.matroid(params.matroid, "/matroid")?, &call.budget);
    let Some(format) = params.format else {
        let definition = to_json(entry.canonical.definition(), budget)?;
        budget.require(Limit::MessageBytes, definition.len() as u128, "the exported definition")?;
        return Ok(Exported { definition: RawValue::from_string(definition).ok(), text: None });
    };
    if entry.matroid.has_multiplicities(budget)? {
        let message = "this format cannot hold multiplicities, and some are not 1; export a definition, or for the \
                       underlying matroid of a matrix, read it as linear over the field 0";
        return Err(Fault::new(Fault::UNDEFINED, message));
    }
    let text = match format {
        ExportFormat::Revlex => matroid::revlex_code(&**entry.underlying(), budget)?,
        ExportFormat::Mrdi => {
            let number = |label| if let Label::Number(number) = label { Some(number) } else { None };
            let labels = entry.groundset.all_labels().into_iter().map(number).collect::<Option<Vec<i64>>>();
            let labels = labels.unwrap_or_else(|| (1..).take(entry.groundset.size()).collect());
            mrdi::write(
                &labels,
                &matroid::all_sets(entry.underlying(), matroid::Family::Bases, budget)?,
                budget,
            )?
        }
    };
    Ok(Exported { definition: None, text: Some(text) })
}
