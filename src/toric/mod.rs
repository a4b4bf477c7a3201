//! Toric arrangements: root systems, layers and the arithmetic independence poset.

mod roots;

pub use roots::positive_roots;
