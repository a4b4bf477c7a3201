//! Writes a Hasse diagram in Graphviz's DOT language, which leaves the placing to the reader.

use super::{GREY, INK, OUTLINE, PAPER, captions, visible};
use crate::budget::Budget;
use crate::error::Result;
use crate::poset::Labelled;

/// The nodes are named by their ids, and each cover is an edge from the lower element.
pub fn hasse_dot(labelled: &dyn Labelled, labels: &[String], budget: &Budget) -> Result<String> {
    let (poset, captions) = (labelled.poset(), captions(labelled, labels, budget)?);
    let mut text = format!(
        "digraph poset {{\n  graph [rankdir=BT, bgcolor=transparent, splines=line, nodesep=0.12, ranksep=0.8];\n  \
         node [shape=box, style=\"rounded,filled\", width=0.3, height=0.28, margin=\"0.07,0.03\", \
         fontname=monospace, fontsize=10, \
         color=\"#{OUTLINE:06x}\", fillcolor=\"#{PAPER:06x}\", fontcolor=\"#{INK:06x}\"];\n  \
         edge [dir=none, color=\"#{GREY:06x}\"];\n"
    );
    for level in poset.levels() {
        text += "  {\n    rank=same;\n";
        for id in level {
            budget.check()?;
            let lines: Vec<String> = captions[id].lines.iter().map(|line| escape(line)).collect();
            let tooltip = escape(&captions[id].tooltip);
            text += &format!("    {id} [label=\"{}\", tooltip=\"{tooltip}\"];\n", lines.join("\\n"));
        }
        text += "  }\n";
    }
    for (lower, upper) in poset.covers() {
        budget.check()?;
        text += &format!("  {lower} -> {upper};\n");
    }
    Ok(text + "}\n")
}

/// Graphviz reads both backslash escapes and HTML entities inside a quoted label.
fn escape(text: &str) -> String {
    visible(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
