//! The facts that a hover shows of a toric matroid, or of one with multiplicities.

use serde_json::{Value, json};

use super::{Fact, Facts, SHOWN_CHARACTERS, items, plain, shortened};
use crate::editor::work::Work;
use crate::rpc::Reply;
use crate::rpc::wording::{AT_LEAST_MANY, MANY};

const SHOWN_ROWS: usize = 16;
const SHOWN_COLUMNS: usize = 24;

pub const FACTS: [Fact; 6] = [
    Fact { name: "the number of representations", compute: Facts::representations, is_cheap: false },
    Fact { name: "the catalogue name", compute: Facts::name, is_cheap: false },
    Fact { name: "m(E)", compute: Facts::multiplicity, is_cheap: true },
    Fact { name: "the blocks", compute: Facts::blocks, is_cheap: true },
    Fact {
        name: "the arithmetic Tutte polynomial",
        compute: |facts, work| facts.polynomial(work, "arithmeticTutte", "Arithmetic Tutte polynomial"),
        is_cheap: false,
    },
    Fact { name: "the SHNF", compute: Facts::normal_form, is_cheap: true },
];

impl Facts {
    fn ring(&self) -> &'static str {
        if matches!(&*self.subject.kind, "toric" | "roots") { "" } else { " over Z" }
    }

    pub(super) fn representations(&self, work: &Work) -> Reply<Option<String>> {
        let mut count = self.ask(work, "matroid/countRepresentations", &format!(r#","atMost":{MANY}"#))?;
        if count["count"] == MANY {
            self.has_many_representations.get_or_init(|| ());
            count = self.ask(work, "matroid/countRepresentations", "")?;
        }
        let plural = if count["count"] == 1 { "" } else { "s" };
        Ok(Some(format!("{} representation{plural}{}", shortened(plain(&count["count"])), self.ring())))
    }

    /// What is known of the number of representations when the count is not ready.
    pub(super) fn lower_bound(&self) -> Option<String> {
        self.has_many_representations
            .get()
            .map(|()| format!("{AT_LEAST_MANY} representations{}", self.ring()))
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

    /// One representation in normal form, with its relations. It has no `matrix` if there is none.
    fn representation(&self, work: &Work) -> Reply<Value> {
        let found = self.ask(work, "matroid/represent", "")?;
        if items(&found["relations"]).iter().all(|row| items(row).is_empty()) {
            return Ok(found);
        }
        work.call(
            "matrix/shnf",
            &json!({ "matrix": found["matrix"], "relations": found["relations"] }).to_string(),
        )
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
            None => ("A representation in normal form", self.representation(work)?),
        };
        let rows: Vec<Vec<String>> =
            items(&result["matrix"]).iter().map(|row| items(row).iter().map(plain).collect()).collect();
        if rows.iter().all(Vec::is_empty) {
            return Ok(None);
        }
        let widths: Vec<usize> =
            (0..summary.size).map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0)).collect();
        if rows.len() > SHOWN_ROWS || widths.iter().sum::<usize>() > SHOWN_CHARACTERS {
            return too_large();
        }
        let line = |(place, row): (usize, &Vec<String>)| {
            let entries = row.iter().zip(&widths).map(|(entry, &width)| format!("{entry:>width$}"));
            // The relations of a normal form are diagonal, so a row has at most one.
            let modulus = items(&result["relations"][place]).iter().find(|entry| *entry != 0);
            entries
                .chain(modulus.map(|modulus| format!("mod {}", plain(modulus))))
                .collect::<Vec<_>>()
                .join("  ")
        };
        let lines = rows.iter().enumerate().map(line).collect::<Vec<_>>().join("\n");
        Ok(Some(format!("\n{caption}:\n{}", self.markup.block(&lines))))
    }
}
