//! Arithmetic matroids: multiplicities, axioms, reduction, representations and decomposition.

mod values;

pub(crate) use values::with_cells;
pub use values::{Cell, ValueTable};
