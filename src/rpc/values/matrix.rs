//! Matrices on the wire: arrays of rows.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::number::rational_in;
use super::{Fraction, Int, schema};
use crate::algebra::{IntMatrix, Integer, Matrix, Rational};
use crate::rpc::fault::{Fault, Reply};

/// An integer matrix as an array of rows.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Matrix")]
pub struct IntRows(pub Vec<Vec<Int>>);

impl IntRows {
    /// The matrix, which has `width_without_rows` columns when there are no rows.
    pub fn into_matrix(self, width_without_rows: usize) -> Reply<IntMatrix> {
        rectangular(&self.0, width_without_rows, |entry| Ok(entry.0.clone()))
    }
}

/// Converts rows of equal length. The path of an error leads to the row or the entry.
pub fn rectangular<E, T>(
    rows: &[Vec<E>],
    width_without_rows: usize,
    mut convert: impl FnMut(&E) -> Reply<T>,
) -> Reply<Matrix<T>> {
    let width = rows.first().map_or(width_without_rows, Vec::len);
    if let Some(i) = rows.iter().position(|row| row.len() != width) {
        let message =
            format!("this row has length {} and the first {width}; give all rows one length", rows[i].len());
        return Err(Fault::invalid(format!("/{i}"), message));
    }
    let mut entries = Vec::with_capacity(rows.len() * width);
    for (i, row) in rows.iter().enumerate() {
        for (j, entry) in row.iter().enumerate() {
            entries.push(convert(entry).map_err(|fault| fault.under(format_args!("/{i}/{j}")))?);
        }
    }
    Ok(Matrix::from_entries(rows.len(), width, entries))
}

/// An integer matrix in a result, owned or borrowed.
pub struct MatrixOut<M = IntMatrix>(pub M);

impl<M: std::borrow::Borrow<IntMatrix>> Serialize for MatrixOut<M> {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        struct Entry<'a>(&'a Integer);
        impl Serialize for Entry<'_> {
            fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
                Int::write(self.0, writer)
            }
        }
        struct Row<'a>(&'a [Integer]);
        impl Serialize for Row<'_> {
            fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
                writer.collect_seq(self.0.iter().map(Entry))
            }
        }
        writer.collect_seq(self.0.borrow().rows().map(Row))
    }
}

impl<M> JsonSchema for MatrixOut<M> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        IntRows::schema_name()
    }

    fn schema_id() -> std::borrow::Cow<'static, str> {
        IntRows::schema_id()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        IntRows::json_schema(generator)
    }
}

/// An entry of a definition's matrix.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum FieldEntry {
    Scalar(Fraction),
    /// The coefficients in a root of the modulus, constant term first.
    Coefficients(Vec<Fraction>),
}

schema!(FieldEntry, "Entry", |generator| {
    "description": "An integer. In a linear matroid also a rational, or its coefficients in a root of the modulus, constant term first.",
    "anyOf": [generator.subschema_for::<Fraction>(), generator.subschema_for::<Vec<Fraction>>()]
});

impl FieldEntry {
    pub fn to_integer(&self) -> Reply<Integer> {
        match self {
            FieldEntry::Scalar(Fraction(value)) if value.is_integer() => Ok(value.numer().clone()),
            _ => Err(Fault::invalid("", "expected an integer; other entries need the type `linear`")),
        }
    }

    pub fn rows_of(matrix: &IntMatrix) -> Vec<Vec<FieldEntry>> {
        let entry = |value: &Integer| FieldEntry::Scalar(Fraction(Rational::from_integer(value.clone())));
        matrix.rows().map(|row| row.iter().map(entry).collect()).collect()
    }
}

impl<'de> Deserialize<'de> for FieldEntry {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let json = <&RawValue>::deserialize(reader)?.get();
        if !json.starts_with('[') {
            return rational_in(json).map(|value| FieldEntry::Scalar(Fraction(value)));
        }
        let coefficients: Vec<&RawValue> = serde_json::from_str(json).map_err(serde::de::Error::custom)?;
        let read = |coefficient: &&RawValue| rational_in(coefficient.get()).map(Fraction);
        coefficients.iter().map(read).collect::<Result<_, _>>().map(FieldEntry::Coefficients)
    }
}
