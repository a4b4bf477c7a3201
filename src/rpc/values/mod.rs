//! The values of the protocol, as they are read, written and described.

mod chow;
mod label;
mod matrix;
mod number;
mod object;
mod page;
mod polynomial;
mod rows;
mod verdict;
mod wire_matrix;

pub use chow::{ChowElement, ChowGenerator, ChowTerm, NamedForm};
pub use label::{Groundset, GroundsetParam, Label, LabelSet};
pub use matrix::{FieldEntry, IntRows, MatrixOut, SparseRows, rectangular};
pub use number::{Count, Fraction, Int};
pub use object::Object;
pub use page::{Cursor, Page, PageLimit, PageRequest, PageSink, ShardParam};
pub use polynomial::Polynomial;
pub use verdict::Verdict;
pub use wire_matrix::WireMatrix;

/// Implements `JsonSchema` for a type whose wire form is written by hand.
macro_rules! schema {
    ($type:ty, $name:literal, |$generator:pat_param| $schema:tt) => {
        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $name.into()
            }

            fn json_schema($generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}
pub(crate) use schema;
