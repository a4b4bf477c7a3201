//! Signs in a file that its matrix, although read as written, is not the one that was meant.

use super::{FileFormat, Grid, ReadOptions, line_and_column};

/// How Sage, OSCAR, GAP, Macaulay2, Mathematica and LaTeX begin to name a finite field.
const FINITE_FIELDS: [&str; 12] = [
    "GF(",
    "GF}(",
    "FiniteField",
    "GaloisField",
    "finite_field",
    "Zmod",
    "ZZ/",
    "Z(2)",
    "Modulus",
    "\\mathbb{F}_",
    "\\mathbb F_",
    "\\F_",
];

/// Notes for the user, each with the option that settles it.
pub fn doubts(text: &str, format: FileFormat, grid: &Grid, options: &ReadOptions) -> Vec<String> {
    let mut notes = Vec::new();
    if options.field.is_none()
        && grid.field().is_none_or(|order| order == 0)
        && let Some(at) = FINITE_FIELDS.iter().filter_map(|name| text.find(name)).min()
    {
        let (line, _) = line_and_column(text, at);
        notes.push(format!(
            "line {line} names a finite field, but the matrix is read in characteristic 0; for that field, set `field` to its order"
        ));
    }
    let entries = &grid.numerators;
    if format == FileFormat::Table
        && options.first_line.is_none()
        && grid.labels.is_none()
        && (entries.height() > 1 && entries.width() > 2)
        && entries.row(0).iter().enumerate().all(|(column, entry)| entry.to_usize() == Some(column))
    {
        notes.push(
            "the first line is read as a row; if it numbers the columns, set `firstLine` to labels".into(),
        );
    }
    notes
}
