//! Reads the FILE of a command.

use std::io::Read;
use std::path::PathBuf;

use crate::rpc::{Fault, Reply, Service};

#[derive(clap::Args)]
pub struct Input {
    /// A matrix or a definition; `-` is standard input
    file: PathBuf,
}

impl Input {
    /// The definition in the file, as JSON text.
    pub fn definition(&self, _service: &Service) -> Reply<String> {
        let mut text = String::new();
        let read = match self.file.as_os_str() == "-" {
            true => std::io::stdin().read_to_string(&mut text),
            false => std::fs::File::open(&self.file).and_then(|mut file| file.read_to_string(&mut text)),
        };
        read.map_err(|error| Fault::invalid("", format!("cannot read {}: {error}", self.file.display())))?;
        Ok(if text.trim_start().starts_with('{') {
            text
        } else {
            format!(r#"{{"type":"toric","matrix":{text}}}"#)
        })
    }
}
