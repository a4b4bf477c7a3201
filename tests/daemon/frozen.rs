//! The two promises: programs keep working, and stored data opens.
//!
//! `tests/frozen` holds what the first release offered and wrote. Files there are added, never changed.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::client::{Daemon, files, program, project_path, read};

/// Every field, type and fixed word of `schema`, as paths, and which fields are required.
fn collect_facts<'a>(
    document: &'a Value,
    schema: &'a Value,
    path: &str,
    open: &mut Vec<&'a str>,
    facts: &mut BTreeSet<String>,
) {
    let items = |key: &str| schema[key].as_array().into_iter().flatten();
    if let Some(reference) = schema["$ref"].as_str().filter(|reference| !open.contains(reference)) {
        open.push(reference);
        collect_facts(document, document.pointer(&reference[1..]).unwrap(), path, open, facts);
        open.pop();
    }
    let words = items("enum")
        .chain(schema.get("const"))
        .chain(items("type"))
        .chain(schema.get("type").filter(|t| t.is_string()));
    facts.extend(words.map(|word| format!("{path} may be {word}")));
    facts.extend(items("required").map(|name| format!("{path} requires {name}")));
    for (name, field) in schema["properties"].as_object().into_iter().flatten() {
        facts.insert(format!("{path}.{name} exists"));
        collect_facts(document, field, &format!("{path}.{name}"), open, facts);
    }
    for option in items("anyOf").chain(items("oneOf")).chain(items("allOf")) {
        collect_facts(document, option, path, open, facts);
    }
    for (index, item) in items("items").chain(schema.get("items").filter(|item| item.is_object())).enumerate()
    {
        collect_facts(document, item, &format!("{path}[{index}]"), open, facts);
    }
}

fn facts(document: &Value) -> BTreeSet<String> {
    let mut facts = BTreeSet::new();
    for method in document["methods"].as_array().unwrap() {
        let name = method["name"].as_str().unwrap();
        collect_facts(
            document,
            &method["result"]["schema"],
            &format!("{name} result"),
            &mut Vec::new(),
            &mut facts,
        );
        for param in method["params"].as_array().unwrap() {
            let path = format!("{name} params.{}", param["name"].as_str().unwrap());
            facts.extend(
                (param["required"] == true).then(|| format!("{name} params requires {}", param["name"])),
            );
            collect_facts(document, &param["schema"], &path, &mut Vec::new(), &mut facts);
        }
        facts.insert(format!("{name} params may be \"object\""));
    }
    facts.extend(
        document["components"]["errors"]
            .as_object()
            .unwrap()
            .values()
            .map(|error| format!("error {}", error["code"])),
    );
    facts
}

#[test]
fn nothing_of_the_protocol_goes_away_and_nothing_more_is_required() {
    let frozen = facts(&serde_json::from_str(&read(&project_path("tests/frozen/openrpc.json"))).unwrap());
    let current = facts(&Daemon::start(&[]).call("rpc.discover", "{}"));
    let demand = |fact: &str| {
        fact.split_once(" requires ").map(|(path, _)| path.to_owned()).filter(|path| path.contains(" params"))
    };
    let gone = frozen.difference(&current).filter(|fact| demand(fact).is_none());
    let known = |path: String| frozen.contains(&format!("{path} may be \"object\""));
    let demanded = current.difference(&frozen).filter(|fact| demand(fact).is_some_and(known));
    assert!(frozen.len() > 1000);
    assert_eq!(gone.chain(demanded).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn the_frozen_transcripts_replay() {
    let transcripts = files(&project_path("tests/frozen/transcripts"), "txt");
    assert!(!transcripts.is_empty());
    transcripts.iter().for_each(|path| crate::documents::play(&mut Daemon::start(&[]), &read(path), path));
}

#[test]
fn no_command_flag_or_variable_goes_away() {
    for line in read(&project_path("tests/frozen/command-line.txt")).lines() {
        let (command, words) = line.split_once(": ").unwrap();
        let help = program().args([command, "--help"]).output().unwrap();
        let text = String::from_utf8(help.stdout).unwrap();
        let offered: BTreeSet<&str> =
            text.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)).collect();
        assert!(help.status.success(), "{command}");
        words.split(' ').for_each(|word| assert!(offered.contains(word), "{command} lost {word}"));
    }
}

/// Each line has an exported definition, with the labels, ranks and multiplicities that it stood for.
#[test]
fn a_stored_definition_of_every_type_opens_whole() {
    let mut daemon = Daemon::start(&[]);
    let mut types = BTreeSet::new();
    for line in read(&project_path("tests/frozen/definitions.jsonl")).lines() {
        let stored: Value = serde_json::from_str(line).unwrap();
        let summary = daemon.call("matroid/construct", json!({ "matroid": stored["definition"] }));
        let labels = stored["groundset"].as_array().unwrap();
        let subset = |mask: usize| {
            labels.iter().enumerate().filter(|(i, _)| mask >> i & 1 == 1).map(|(_, l)| l).collect::<Vec<_>>()
        };
        let sets: Vec<_> = (0..1 << labels.len()).map(subset).collect();
        let values = daemon.call("matroid/evaluate", json!({ "matroid": summary["handle"], "sets": sets }));
        assert_eq!(summary["groundset"], stored["groundset"], "{}", stored["definition"]);
        assert_eq!(
            (&values["ranks"], &values["multiplicities"]),
            (&stored["ranks"], &stored["multiplicities"]),
            "{}",
            stored["definition"]
        );
        types.insert(stored["definition"]["type"].to_string());
    }
    let document = daemon.call("rpc.discover", "{}");
    let offered = document["components"]["schemas"]["DefinitionType"]["oneOf"].as_array().unwrap();
    assert_eq!(types, offered.iter().map(|option| option["const"].to_string()).collect());
}

#[test]
fn a_stored_file_opens_whole() {
    let mut daemon = Daemon::start(&[]);
    let text = read(&project_path("tests/frozen/version-1.matroid"));
    let matroid =
        daemon.call("matroid/read", json!({ "text": text, "filename": "version-1.matroid" }))["definition"]
            .take();
    let values =
        daemon.call("matroid/evaluate", json!({ "matroid": matroid, "sets": [[], ["β"], [7, "7"]] }));
    assert_eq!(
        values,
        json!({ "ranks": [0, 1, 2], "multiplicities": [2, 4, "200000000000000000000000000002"] })
    );
}
