//! The data structures that answer rank queries, one for each kind of presentation.

mod direct_sum;
mod dual;
mod graph;
mod minor;
mod uniform;

pub use direct_sum::DirectSum;
pub use dual::Dual;
pub use graph::Graph;
pub use minor::Minor;
pub use uniform::Uniform;
