//! Imports run one way, and only the outer layers know JSON.

use crate::client::{files, project_path, read};

#[test]
fn each_module_imports_only_from_those_above_it() {
    let library = read(&project_path("src/lib.rs"));
    let layers: Vec<&str> =
        library.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let rank = |name: &str| layers.iter().position(|layer| *layer == name);
    let (mut faults, mut imports) = (Vec::new(), 0);
    for path in files(&project_path("src"), "rs") {
        let relative = path.strip_prefix(project_path("src")).unwrap().with_extension("");
        let Some(own) = rank(relative.iter().next().unwrap().to_str().unwrap()) else { continue };
        let text = read(&path);
        for rest in text.split("crate::").skip(1) {
            let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            imports += 1;
            if rank(name).is_none_or(|other| other > own) {
                faults.push(format!("{} imports `{name}`", relative.display()));
            }
        }
        for (library, first_user) in [("serde", "formats"), ("schemars", "formats"), ("tokio", "editor")] {
            if Some(own) < rank(first_user) && text.contains(library) {
                faults.push(format!("{} uses {library}", relative.display()));
            }
        }
        if !text.starts_with("//!") {
            faults.push(format!("{} does not open by saying what it is for", relative.display()));
        }
    }
    assert!(imports > 0 && faults.is_empty(), "{}", faults.join("\n"));
}
