//! The generated documents are current, and the examples in all documents run as shown.
//!
//! With `MATROIDD_UPDATE=1` the generated ones are rewritten.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::client::{Daemon, files, matches, project_path, read};

fn assert_current(relative: &str, text: &str) {
    let path = project_path(relative);
    if std::env::var_os("MATROIDD_UPDATE").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    assert!(read(&path) == text, "{relative} is out of date; run the tests with MATROIDD_UPDATE=1");
}

#[test]
fn the_openrpc_document_and_the_reference_are_current() {
    let document = Daemon::start(&[]).call("rpc.discover", "{}");
    assert_current("protocol/openrpc.json", &format!("{document:#}\n"));
    assert_current("protocol/methods.md", &crate::reference::page(&document));
}

#[test]
fn every_limit_is_on_the_limits_page_with_its_flag() {
    let page = read(&project_path("docs/limits.md"));
    let mut rows = String::new();
    for name in Daemon::start(&[]).call("server/info", "{}")["limits"].as_object().unwrap().keys() {
        let flag: String = name
            .chars()
            .map(|c| if c.is_uppercase() { format!("-{}", c.to_lowercase()) } else { c.into() })
            .collect();
        let changed = Daemon::start(&[&format!("--max-{flag}"), "4000"]).ask("server/info", "{}");
        assert_eq!(changed["result"]["limits"][name], 4000);
        if !page.contains(&format!("| `{name}` | `--max-{flag}` |")) {
            writeln!(rows, "{name}").unwrap();
        }
    }
    assert_eq!(rows, "", "missing from docs/limits.md");
}

fn markdown_files() -> Vec<PathBuf> {
    let mut found = vec![project_path("README.md")];
    ["docs", "protocol"].iter().for_each(|folder| found.extend(files(&project_path(folder), "md")));
    found
}

fn fenced<'a>(text: &'a str, language: &str) -> Vec<&'a str> {
    let opening = format!("```{language}\n");
    text.split(&opening).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

/// Plays lines `--> request` and `<-- reply`. A message may go on over indented lines, and a reply may
/// leave fields out. Other lines are comments.
pub fn play(daemon: &mut Daemon, transcript: &str, source: &Path) {
    for line in transcript.replace("\n ", " ").lines() {
        if let Some(request) = line.strip_prefix("--> ") {
            daemon.send(request);
        } else if let Some(shown) = line.strip_prefix("<-- ") {
            let (shown, reply): (Value, Value) = (serde_json::from_str(shown).unwrap(), daemon.receive());
            assert!(matches(&shown, &reply), "{}:\n shown {shown}\n   got {reply}", source.display());
        }
    }
}

#[test]
fn the_transcripts_replay() {
    let transcripts = files(&project_path("protocol/transcripts"), "txt");
    assert!(!transcripts.is_empty());
    transcripts.iter().for_each(|path| play(&mut Daemon::start(&[]), &read(path), path));
    for path in markdown_files() {
        let (text, mut daemon) = (read(&path), Daemon::start(&[]));
        fenced(&text, "jsonrpc").iter().for_each(|transcript| play(&mut daemon, transcript, &path));
    }
}

/// Whether `output` is `shown`, in which a line `...` stands for any lines.
fn reads_as(shown: &[&str], output: &[&str]) -> bool {
    match shown {
        [] => output.is_empty(),
        ["...", rest @ ..] => (0..=output.len()).any(|skipped| reads_as(rest, &output[skipped..])),
        [line, rest @ ..] => {
            output.first().is_some_and(|own| own.trim_end() == *line) && reads_as(rest, &output[1..])
        }
    }
}

/// Each page runs in a scratch folder that has a copy of `protocol/examples`.
#[cfg(unix)]
#[test]
fn the_console_examples_print_what_is_shown() {
    let program_folder = Path::new(env!("CARGO_BIN_EXE_matroidd")).parent().unwrap();
    let search_path = format!("{}:{}", program_folder.display(), std::env::var("PATH").unwrap());
    for path in markdown_files() {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("console").join(path.file_stem().unwrap());
        std::fs::create_dir_all(scratch.join("protocol/examples")).unwrap();
        for example in std::fs::read_dir(project_path("protocol/examples")).unwrap().map(Result::unwrap) {
            std::fs::copy(example.path(), scratch.join("protocol/examples").join(example.file_name()))
                .unwrap();
        }
        let text = read(&path);
        for example in
            fenced(&text, "console").iter().flat_map(|block| block.strip_prefix("$ ").unwrap().split("\n$ "))
        {
            let example = example.replace("\\\n", "");
            let lines: Vec<&str> = example.lines().collect();
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {}", lines[0])])
                .current_dir(&scratch)
                .env("PATH", &search_path);
            let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            assert!(
                reads_as(&lines[1..], &output.lines().collect::<Vec<_>>()),
                "{}: {}\n{output}",
                path.display(),
                lines[0]
            );
        }
    }
}

#[test]
fn links_between_documents_lead_somewhere() {
    for path in markdown_files() {
        let prose: String = read(&path).split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            let local = !target.is_empty() && !target.starts_with("http");
            assert!(!local || path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}
