//! Matrices as they arrive: an array of rows, or a shape with a list of entries. Zeros are not stored.

use std::borrow::Cow;
use std::cell::Cell;
use std::marker::PhantomData;

use schemars::JsonSchema;
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeOwned, Error as _, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::Count;
use super::rows::scan_rows;
use crate::algebra::{Matrix, SparseMatrix};
use crate::budget::Budget;
use crate::limits::Limit;
use crate::rpc::fault::{At, Fault, Reply};
use crate::rpc::parse::{consult_budget, is_tracing_an_error, matrix_text};

/// A matrix that is not checked yet. It is written back in the form in which it came.
#[derive(Clone, Debug)]
pub struct WireMatrix<E> {
    shape: Shape,
    /// Row, column and value, in the order given.
    entries: Vec<(u32, u32, E)>,
}

#[derive(Clone, Debug)]
enum Shape {
    /// The length of each row.
    Rows(Vec<usize>),
    Sparse {
        rows: usize,
        columns: usize,
    },
}

/// What a matrix may hold.
pub trait WireEntry: Clone + Serialize + DeserializeOwned + From<i64> {
    fn is_zero(&self) -> bool;
}

/// What any method spends on a row or a column, even an empty one.
const BYTES_PER_LINE: u128 = 256;

impl<E: WireEntry> WireMatrix<E> {
    pub fn height(&self) -> usize {
        match &self.shape {
            Shape::Rows(lengths) => lengths.len(),
            Shape::Sparse { rows, .. } => *rows,
        }
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.height() == 0
    }

    /// The number of columns, which an array without rows cannot tell.
    pub fn width(&self) -> Option<usize> {
        match &self.shape {
            Shape::Rows(lengths) => lengths.first().copied(),
            Shape::Sparse { columns, .. } => Some(*columns),
        }
    }

    /// The entries that are stored, which include all that are not zero.
    pub fn values(&self) -> impl Iterator<Item = &E> {
        self.entries.iter().map(|entry| &entry.2)
    }

    /// The converted matrix, of a size that the caller has afforded. The path of an error leads to the row or
    /// the entry.
    pub fn dense<T: Clone + Default>(
        &self,
        width_without_rows: usize,
        mut convert: impl FnMut(&E) -> Reply<T>,
    ) -> Reply<Matrix<T>> {
        let order = self.checked_order()?;
        let mut matrix =
            Matrix::filled(self.height(), self.width().unwrap_or(width_without_rows), T::default());
        for place in order {
            let (i, j, value) = &self.entries[place];
            matrix[(*i as usize, *j as usize)] = convert(value).map_err(|fault| self.locate(place, fault))?;
        }
        Ok(matrix)
    }

    /// As [`WireMatrix::dense`], in memory that follows the entries.
    pub fn sparse<T: Clone + Default + PartialEq>(
        &self,
        width_without_rows: usize,
        mut convert: impl FnMut(&E) -> Reply<T>,
        budget: &Budget,
    ) -> Reply<SparseMatrix<T>> {
        let mut order = self.checked_order()?.into_iter().peekable();
        let (mut matrix, mut row) =
            (SparseMatrix::new(self.width().unwrap_or(width_without_rows)), Vec::new());
        for i in 0..self.height() {
            budget.check()?;
            while let Some(place) = order.next_if(|&place| self.entries[place].0 as usize == i) {
                let (_, j, value) = &self.entries[place];
                row.push((*j as usize, convert(value).map_err(|fault| self.locate(place, fault))?));
            }
            matrix.push_row(row.drain(..));
        }
        Ok(matrix)
    }

    /// Replaces the entries by those of a matrix of the same shape.
    pub fn rewrite<T: Clone + Default + PartialEq>(
        &mut self,
        matrix: &SparseMatrix<T>,
        write: impl Fn(&T) -> E,
    ) {
        self.entries.clear();
        self.entries.extend(matrix.entries().map(|(i, j, value)| (i as u32, j as u32, write(value))));
    }

    /// The places in `entries`, row after row, if the rows have one length and each position is in range once.
    fn checked_order(&self) -> Reply<Vec<usize>> {
        let mut order = Vec::from_iter(0..self.entries.len());
        let (rows, columns) = match &self.shape {
            Shape::Rows(lengths) => return equal_lengths(lengths.iter().copied()).map(|()| order),
            Shape::Sparse { rows, columns } => (*rows, *columns),
        };
        for (place, &(i, j, _)) in self.entries.iter().enumerate() {
            for (part, index, count, name) in [(0, i, rows, "rows"), (1, j, columns, "columns")] {
                if index as usize >= count {
                    let message =
                        format!("positions count from 0, so give one below `{name}`, which is {count}");
                    return Err(Fault::invalid(format!("/entries/{place}/{part}"), message));
                }
            }
        }
        let position = |place: usize| (self.entries[place].0, self.entries[place].1);
        if !order.is_sorted_by(|&a, &b| position(a) < position(b)) {
            let mut keyed = Vec::from_iter(order.iter().map(|&place| (position(place), place)));
            keyed.sort_unstable();
            let repeats = keyed.windows(2).filter(|pair| pair[0].0 == pair[1].0);
            if let Some(&[((i, j), first), (_, second)]) = repeats.min_by_key(|pair| pair[1].1) {
                let message =
                    format!("row {i}, column {j} is in entry {first} already; give each position once");
                return Err(Fault::invalid(format!("/entries/{second}"), message));
            }
            order = keyed.into_iter().map(|(_, place)| place).collect();
        }
        Ok(order)
    }

    fn locate(&self, place: usize, fault: Fault) -> Fault {
        let (i, j, _) = &self.entries[place];
        match self.shape {
            Shape::Rows(_) => fault.under(format_args!("/{i}/{j}")),
            Shape::Sparse { .. } => fault.under(format_args!("/entries/{place}/2")),
        }
    }

    /// The matrix of valid JSON that is rows of plain machine integers.
    fn scan(json: &str) -> Option<Self> {
        let (mut lengths, mut entries) = (Vec::new(), Vec::new());
        let entry = |i, j, value| {
            entries.push((u32::try_from(i).ok()?, u32::try_from(j).ok()?, E::from(value)));
            Some(())
        };
        scan_rows(json, entry, |length| lengths.push(length))?;
        Some(WireMatrix { shape: Shape::Rows(lengths), entries })
    }
}

/// Refuses rows of different lengths, with the path of the first that differs.
pub fn equal_lengths(mut lengths: impl Iterator<Item = usize>) -> Reply<()> {
    let Some(width) = lengths.next() else { return Ok(()) };
    let Some((length, i)) = lengths.zip(1_usize..).find(|&(length, _)| length != width) else {
        return Ok(());
    };
    let message = format!("this row has length {length} and the first {width}; give all rows one length");
    Err(Fault::invalid("", message)).at(format_args!("/{i}"))
}

/// From rows.
impl<E: WireEntry> FromIterator<Vec<E>> for WireMatrix<E> {
    fn from_iter<I: IntoIterator<Item = Vec<E>>>(rows: I) -> Self {
        let (mut lengths, mut entries) = (Vec::new(), Vec::new());
        for (row, i) in rows.into_iter().zip(0..) {
            lengths.push(row.len());
            entries.extend(row.into_iter().zip(0..).filter(|(x, _)| !x.is_zero()).map(|(x, j)| (i, j, x)));
        }
        WireMatrix { shape: Shape::Rows(lengths), entries }
    }
}

/// A matrix by its shape and a list of entries. All others are zero.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, bound = "E: WireEntry")]
#[schemars(rename = "Sparse{E}Matrix", bound = "E: JsonSchema")]
struct SparseForm<E> {
    /// The number of rows.
    rows: Count,
    /// The number of columns.
    columns: Count,
    /// Row, column and value, with rows and columns from 0, in any order. No position may occur twice.
    #[schemars(with = "Vec<(Count, Count, E)>")]
    entries: Triples<E>,
}

/// A position beyond 32 bits saturates, and so is out of range.
struct Triples<E>(Vec<(u32, u32, E)>);

impl<E: WireEntry> Triples<E> {
    fn from_counts(entries: Vec<(Count, Count, E)>) -> Triples<E> {
        let index = |Count(index): Count| u32::try_from(index).unwrap_or(u32::MAX);
        Triples(entries.into_iter().map(|(i, j, value)| (index(i), index(j), value)).collect())
    }

    /// The entries of valid JSON that is triples of plain machine integers.
    fn scan(json: &str) -> Option<Triples<E>> {
        let (triple, mut entries, mut are_triples) = (Cell::new([0; 3]), Vec::new(), true);
        let number = |_, place: usize, value| {
            let mut numbers = triple.get();
            *numbers.get_mut(place)? = value;
            triple.set(numbers);
            Some(())
        };
        scan_rows(json, number, |length| match (length, triple.take()) {
            (3, [i @ 0..=0xffff_ffff, j @ 0..=0xffff_ffff, value]) => {
                entries.push((i as u32, j as u32, value.into()))
            }
            _ => are_triples = false,
        })?;
        are_triples.then_some(Triples(entries))
    }
}

impl<'de, E: WireEntry> Deserialize<'de> for Triples<E> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        if is_tracing_an_error() {
            return Vec::deserialize(reader).map(Triples::from_counts);
        }
        let json = matrix_text(<&RawValue>::deserialize(reader)?.get());
        let general = || serde_json::from_str(&json).map(Triples::from_counts);
        Triples::scan(&json).map_or_else(general, Ok).map_err(D::Error::custom)
    }
}

struct EitherForm<E>(PhantomData<E>);

impl<'de, E: WireEntry> Visitor<'de> for EitherForm<E> {
    type Value = WireMatrix<E>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an array of rows, or an object with `rows`, `columns` and `entries`")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<WireMatrix<E>, A::Error> {
        std::iter::from_fn(|| rows.next_element::<Vec<E>>().transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<WireMatrix<E>, A::Error> {
        let SparseForm::<E> { rows: Count(rows), columns: Count(columns), entries: Triples(entries) } =
            SparseForm::deserialize(MapAccessDeserializer::new(fields))?;
        consult_budget(|budget| {
            let what = "a matrix with so many rows and columns";
            if rows.max(columns) >= u32::MAX as usize {
                return Err(budget.limits().refuse(Limit::MemoryBytes, what));
            }
            budget.afford(BYTES_PER_LINE * (rows as u128 + columns as u128), what)
        })?;
        Ok(WireMatrix { shape: Shape::Sparse { rows, columns }, entries })
    }
}

impl<'de, E: WireEntry> Deserialize<'de> for WireMatrix<E> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        if is_tracing_an_error() {
            return reader.deserialize_any(EitherForm(PhantomData));
        }
        let json = matrix_text(<&RawValue>::deserialize(reader)?.get());
        let general = || serde_json::Deserializer::from_str(&json).deserialize_any(EitherForm(PhantomData));
        WireMatrix::scan(&json).map_or_else(general, Ok).map_err(D::Error::custom)
    }
}

impl<E: WireEntry> Serialize for WireMatrix<E> {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        struct Row<'a, E>(usize, &'a [(u32, u32, E)]);
        impl<E: WireEntry> Serialize for Row<'_, E> {
            fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
                let (zero, mut given) = (E::from(0), self.1.iter().peekable());
                let entry =
                    |j: usize| given.next_if(|entry| entry.1 as usize == j).map_or(&zero, |entry| &entry.2);
                writer.collect_seq((0..self.0).map(entry))
            }
        }
        match &self.shape {
            Shape::Rows(lengths) => {
                let start = |i: usize| self.entries.partition_point(|entry| (entry.0 as usize) < i);
                let row = |(i, &length): (usize, &usize)| Row(length, &self.entries[start(i)..start(i + 1)]);
                writer.collect_seq(lengths.iter().enumerate().map(row))
            }
            Shape::Sparse { rows, columns } => {
                let mut fields = writer.serialize_struct("SparseForm", 3)?;
                fields.serialize_field("rows", rows)?;
                fields.serialize_field("columns", columns)?;
                fields.serialize_field("entries", &self.entries)?;
                fields.end()
            }
        }
    }
}

impl<E: JsonSchema> JsonSchema for WireMatrix<E> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("Given{}Matrix", E::schema_name()).into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "anyOf": [generator.subschema_for::<Vec<Vec<E>>>(), generator.subschema_for::<SparseForm<E>>()]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integer;
    use crate::rpc::parse;
    use crate::rpc::values::Int;

    fn read(json: &str) -> Result<Matrix<Integer>, (i64, String)> {
        let budget = Budget::default();
        let both = parse::<WireMatrix<Int>>(json, &budget).and_then(|wire| {
            let dense = wire.dense(0, |entry| Ok(entry.0.clone()))?;
            assert_eq!(wire.sparse(0, |entry| Ok(entry.0.clone()), &budget)?.to_dense(&budget)?, dense);
            let again: WireMatrix<Int> = parse(&serde_json::to_string(&wire).unwrap(), &budget)?;
            assert_eq!(again.dense(0, |entry| Ok(entry.0.clone()))?, dense);
            Ok(dense)
        });
        both.map_err(|fault| (fault.code(), fault.path().unwrap_or_default().to_owned()))
    }

    #[test]
    fn every_spelling_gives_one_matrix() {
        let big = i64::MIN;
        let expected = crate::algebra::samples::int_matrix(&[[0, 0, 0, 0, 0, -12], [big, 0, 0, 0, 0, 0]]);
        for json in [
            format!("[[0,0,0,0,0,-12],[{big},0,0,0,0,0]]"),
            format!("[ [0, 0, 0, 0, -0, -12],\n[\"{big}\", 0, 0, 0, 0.0, 0e3] ]"),
            format!(r#"{{"rows": 2, "columns": 6, "entries": [[1, 0, {big}], [1, 1, 0], [0, 5, "-12"]]}}"#),
        ] {
            assert_eq!(read(&json), Ok(expected.clone()), "{json}");
        }
        for json in ["[[0, 0, 0, 0, 0, -12, 0]]", "[[0,0,0,0,0,-12,0]]", "[[0,0,0,0,0,-1.2e1,0]]"] {
            assert_eq!(read(json), Ok(crate::algebra::samples::int_matrix(&[[0, 0, 0, 0, 0, -12, 0]])));
        }
    }

    #[test]
    fn a_large_matrix_is_read_as_a_small_one_is() {
        #[derive(Deserialize)]
        struct Params<M> {
            matrix: M,
        }
        let (mut rng, budget) = (fastrand::Rng::with_seed(3), &Budget::default());
        let rows = Vec::from_iter(
            (0..30).map(|_| Vec::from_iter((0..40).map(|_| rng.i64(-99..99) * rng.i64(0..2)))),
        );
        let expected = Matrix::from_fn(30, 40, |i, j| Integer::from(rows[i][j]));
        let entries = Vec::from_iter((0..1200).map(|k| (k % 30, k / 30, rows[k % 30][k / 30])));
        let (dense, sparse) =
            (serde_json::json!(rows), serde_json::json!({"rows": 30, "columns": 40, "entries": entries}));
        for matrix in [&dense, &sparse] {
            let plain = format!(r#"{{"matrix":{matrix}}}"#);
            for json in
                [plain.replace(',', ", "), plain.replace(',', " ,\n"), plain.replace("0]", "0.0]"), plain]
            {
                let wire = parse::<Params<WireMatrix<Int>>>(&json, budget).unwrap().matrix;
                assert_eq!(wire.dense(0, |entry| Ok(entry.0.clone())).unwrap(), expected);
            }
        }
        let other_type: Params<Vec<Vec<i64>>> = parse(&format!(r#"{{"matrix":{dense}}}"#), budget).unwrap();
        assert_eq!(other_type.matrix, rows);
        let short = format!(r#"{{"matrix":{sparse}}}"#).replace("]]", "],[1,1]]");
        let fault = parse::<Params<WireMatrix<Int>>>(&short, budget).err().unwrap();
        assert_eq!(fault.path(), Some("/matrix/entries/1200"));
    }

    #[test]
    fn a_fault_has_its_path() {
        let sparse = |entries: &str| format!(r#"{{"rows": 2, "columns": 3, "entries": {entries}}}"#);
        for (json, path) in [
            ("[[1, 2], [0]]".into(), "/1"),
            ("[[1, 2], [0, 0.5]]".into(), "/1/1"),
            ("[[1, 2], 3]".into(), "/1"),
            ("[[1, [2]]]".into(), "/0/1"),
            (sparse("[[0, 0, 1], [2, 0, 1]]"), "/entries/1/0"),
            (sparse("[[0, 99999999999999999999, 1]]"), "/entries/0/1"),
            (sparse("[[0, -1, 1]]"), "/entries/0/1"),
            (sparse("[[1, 1, 0], [0, 2, 1], [1, 1, 5]]"), "/entries/2"),
            (sparse("[[1, 1]]"), "/entries/0"),
            (sparse("[[1, 1, true]]"), "/entries/0/2"),
            (r#"{"rows": 2, "entries": []}"#.into(), "/columns"),
        ] {
            assert_eq!(read(&json), Err((Fault::INVALID_PARAMS, path.into())), "{json}");
        }
        assert_eq!(read(r#"{"rows": 1e12, "columns": 1, "entries": []}"#).unwrap_err().0, Fault::LIMIT);
    }
}
