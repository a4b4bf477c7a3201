//! Arithmetic matroids: multiplicities, axioms, reduction, representations and decomposition.

mod toric;
mod values;

#[cfg(test)]
pub use toric::samples as toric_samples;
pub use toric::{Quotient, Subset, Toric, Visit};

pub(crate) use values::with_cells;
pub use values::{Cell, ValueTable};
