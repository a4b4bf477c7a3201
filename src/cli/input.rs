//! Reads the FILE of a command, and converts it.

use std::io::Read;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;
use serde_json::json;
use serde_json::value::RawValue;

use super::progress;
use crate::formats::ReadOptions;
use crate::formats::json::Node;
use crate::limits::Limit;
use crate::rpc::{Fault, Reply, Service};

#[derive(clap::Args)]
pub struct Input {
    /// A matrix or a matroid, in a table, a script, a log, LaTeX, JSON or an OSCAR file; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    options: ReadOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Target {
    /// A definition in JSON, as in a .matroid file
    Definition,
    /// The revlex basis code
    Revlex,
    /// A file for OSCAR's `load`
    Mrdi,
}

#[derive(Deserialize)]
struct FileContent {
    definition: Box<RawValue>,
    format: String,
    notes: Vec<String>,
}

impl Input {
    /// The definition in the file, as JSON text. What was assumed goes to standard error.
    pub fn definition(&self, service: &Service) -> Reply<String> {
        Ok(self.content(service)?.definition.get().to_owned())
    }

    fn content(&self, service: &Service) -> Reply<FileContent> {
        let name =
            if self.file.as_os_str() == "-" { "standard input".into() } else { self.file.to_string_lossy() };
        let bytes = BASE64_STANDARD.encode(self.bytes(&name, service)?);
        let params = json!({ "bytes": bytes, "filename": name, "options": self.options }).to_string();
        let result = progress::call(service, "matroid/read", &params)
            .map_err(|fault| Fault::new(fault.code(), format!("{name}: {}", with_flags(fault.message()))))?;
        let content: FileContent = serde_json::from_str(&result).expect("the result of matroid/read");
        content.notes.iter().for_each(|note| eprintln!("matroidd: {name}: {}", with_flags(note)));
        Ok(content)
    }

    fn bytes(&self, name: &str, service: &Service) -> Reply<Vec<u8>> {
        let (limits, mut bytes) = (service.limits(), Vec::new());
        let most = limits.get(Limit::MessageBytes).saturating_add(1);
        let read = match self.file.as_os_str() == "-" {
            true => std::io::stdin().take(most).read_to_end(&mut bytes),
            false => std::fs::File::open(&self.file).and_then(|file| file.take(most).read_to_end(&mut bytes)),
        };
        let length = read.map_err(|error| Fault::invalid("", format!("cannot read {name}: {error}")))?;
        limits.require(Limit::MessageBytes, length as u128, name)?;
        Ok(bytes)
    }

    pub fn convert(&self, target: Target, service: &Service) -> Reply<String> {
        let FileContent { definition, format, .. } = self.content(service)?;
        let export = |format| {
            progress::call(
                service,
                "matroid/export",
                &format!(r#"{{"matroid":{definition},"format":{format}}}"#),
            )
        };
        let exported = match target {
            Target::Revlex => export("\"revlex\"")?,
            Target::Mrdi => export("\"mrdi\"")?,
            Target::Definition => {
                // Any integer matrix is a toric matroid, but a field and its entries need a check.
                if format != "definition" && definition.get().starts_with(r#"{"type":"linear""#) {
                    export("null")?;
                }
                let node = Node::parse(definition.get(), &service.budget());
                return Ok(node.map_or_else(|_| definition.to_string(), |node| node.pretty()));
            }
        };
        let mut exported: serde_json::Map<_, _> =
            serde_json::from_str(&exported).expect("the result of matroid/export");
        Ok(serde_json::from_value(exported["text"].take()).expect("text"))
    }
}

/// `message` with the option that it says to set spelled as a flag.
fn with_flags(message: &str) -> String {
    let Some((before, (option, after))) =
        message.rsplit_once(" set `").and_then(|(before, rest)| Some((before, rest.split_once('`')?)))
    else {
        return message.to_owned();
    };
    let letters = option
        .chars()
        .flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain([c.to_ascii_lowercase()]));
    format!("{before} set --{}{after}", letters.collect::<String>())
}
