//! Definitions for what a file holds, and the schema of `.matroid` files.

use serde_json::{Value, json};

use super::{Definition, FORMAT_VERSION, Kind};
use crate::budget::Budget;
use crate::error::Result;
use crate::formats::Grid;
use crate::formats::mrdi::{Description, SavedMatroid};
use crate::limits::Limit;
use crate::rpc::values::{Count, FieldEntry, Fraction, GroundsetParam, Int, Label};

/// The labels that a file gives, as integers if all of them are; else `size` integers from `first`.
fn labels(given: Option<&[String]>, size: usize, first: i32, budget: &Budget) -> Result<Vec<Label>> {
    budget.require(Limit::GroundsetSize, size as u128, &format!("a ground set of {size} elements"))?;
    let Some(given) = given else { return Ok((first.into()..).take(size).map(Label::Number).collect()) };
    let number = |text: &String| {
        serde_json::from_str(text)
            .ok()
            .filter(|label| matches!(label, Label::Number(number) if number.to_string() == *text))
    };
    let numbers = given.iter().map(number).collect::<Option<_>>();
    Ok(numbers.unwrap_or_else(|| given.iter().map(|text| Label::Text(text.as_str().into())).collect()))
}

fn groundset(labels: &[Label]) -> GroundsetParam {
    match labels.iter().zip(1..).all(|(label, number)| *label == Label::Number(number)) {
        true => GroundsetParam::Count(labels.len()),
        false => GroundsetParam::Labels(labels.into()),
    }
}

/// A `toric` definition, or a `linear` one for a matrix over a field or with fractions.
pub fn of_matrix(grid: &Grid, first_label: i32, budget: &Budget) -> Result<Definition> {
    let (height, width) = (grid.numerators.height(), grid.numerators.width());
    let groundset = groundset(&labels(grid.labels.as_deref(), width, first_label, budget)?);
    budget.afford(
        (2 * size_of::<FieldEntry>() * (width + 1)) as u128 * height as u128,
        "the matrix in the file",
    )?;
    let row = |i| {
        budget.check()?;
        Ok((0..width).map(|j| FieldEntry::Scalar(Fraction(grid.entry(i, j)))).collect())
    };
    Ok(Definition {
        groundset: Some(groundset).filter(|given| height == 0 || matches!(given, GroundsetParam::Labels(_))),
        field: grid.field().map(|order| Int(order.into())),
        matrix: Some((0..height).map(row).collect::<Result<_>>()?),
        ..Definition::of(if grid.field().is_some() { Kind::Linear } else { Kind::Toric })
    })
}

pub fn of_saved(saved: &SavedMatroid, first_label: i32, budget: &Budget) -> Result<Definition> {
    let labels = labels(saved.labels.as_deref(), saved.size, first_label, budget)?;
    let definition = match &saved.description {
        Description::Revlex(code) => Definition { code: Some(code.clone()), ..Definition::of(Kind::Revlex) },
        Description::Sets(kind, sets) => {
            let set =
                |set: &Vec<usize>| budget.check().map(|()| set.iter().map(|&i| labels[i].clone()).collect());
            let kind = serde_json::from_value(json!(kind)).expect("a type of definition");
            Definition { sets: Some(sets.iter().map(set).collect::<Result<_>>()?), ..Definition::of(kind) }
        }
    };
    Ok(Definition { groundset: Some(groundset(&labels)), rank: saved.rank.map(Count), ..definition })
}

/// The JSON Schema of a definition, with the fields that each type needs and allows.
pub fn file_schema() -> Value {
    let mut schema = schemars::schema_for!(Definition).to_value();
    let kinds = schema["$defs"]["DefinitionType"]["oneOf"].as_array().into_iter().flatten();
    let rule = |kind: &Value| {
        let (required, optional) =
            serde_json::from_value::<Kind>(kind["const"].clone()).expect("a type").fields();
        let mut allowed = [&["type"], required, optional].concat();
        allowed.extend(Kind::COMMON_FIELDS.iter().filter(|name| !required.contains(name)));
        json!({
            "if": { "properties": { "type": { "const": kind["const"] } } },
            "then": { "required": required, "propertyNames": { "enum": allowed } },
        })
    };
    schema["allOf"] = kinds.map(rule).collect();
    schema["title"] = json!("A .matroid file");
    let version = &mut schema["properties"]["formatVersion"];
    *version = json!({ "description": version["description"], "const": FORMAT_VERSION });
    schema
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_published_schema_is_current() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/protocol/matroid.schema.json");
        let current = format!("{:#}\n", super::file_schema());
        if std::env::var_os("MATROIDD_UPDATE").is_some() {
            std::fs::write(path, &current).unwrap();
        }
        let published = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(published == current, "run the tests with MATROIDD_UPDATE=1 to rewrite {path}");
    }
}
