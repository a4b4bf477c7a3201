//! Arithmetic matroids: multiplicities, axioms, reduction, representations and decomposition.

mod axioms;
mod decompose;
mod gcd;
mod isomorphism;
mod matroid;
pub mod polynomials;
mod represent;
mod spans;
mod sublattices;
mod tables;
#[cfg(test)]
mod tests;
mod toric;
mod values;

pub use axioms::{BrokenAxioms, Molecule, Step};
pub use gcd::{GcdOver, WrongGcd};
pub use matroid::ArithmeticMatroid;
pub use represent::{Obstruction, Reason, Representation};
pub use spans::{SpanClass, SpanClasses};
pub use sublattices::Representations;
pub use tables::Tables;
#[cfg(test)]
pub use toric::samples as toric_samples;
pub use toric::{Quotient, Toric, Visit};

pub(crate) use values::with_cells;
pub use values::{Cell, ValueTable};
