//! Arithmetic matroids: multiplicities, axioms, reduction, representations and decomposition.

mod axioms;
mod decompose;
mod gcd;
mod matroid;
pub mod polynomials;
mod spans;
mod tables;
mod toric;
mod values;

pub use axioms::{BrokenAxioms, Molecule, Step};
pub use gcd::{GcdOver, WrongGcd};
pub use matroid::ArithmeticMatroid;
pub use spans::{SpanClass, SpanClasses};
pub use tables::Tables;
#[cfg(test)]
pub use toric::samples as toric_samples;
pub use toric::{Quotient, Subset, Toric, Visit};

pub(crate) use values::with_cells;
pub use values::{Cell, ValueTable};
