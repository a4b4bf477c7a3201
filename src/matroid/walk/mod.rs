//! Depth-first walks over the independent sets or the flats of a matroid, one contraction a step.

mod certified;
mod contractions;
mod coordinates;
mod greedy;
mod projectors;
mod subsets;
mod tree;

pub use contractions::{Contractions, GONE};
pub use greedy::GreedySubsets;
pub use projectors::{finite_matrix, independent_rows};
pub use subsets::{Node, Steps, Subsets, count_flats, rank_table};
pub use tree::{Flow, Tree, depth_first};
