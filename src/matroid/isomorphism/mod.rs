//! Isomorphisms, automorphism groups and canonical keys of matroids, through a coloured graph.

mod diagram;
mod encode;
mod family;
mod naming;
#[cfg(test)]
pub mod tests;
mod triconnected;

pub use diagram::{Diagram, Role};
pub use encode::diagram;
pub(super) use encode::split;
pub use family::Meaning;
pub use naming::identify;

use crate::budget::{Budget, parallel};
use crate::error::Result;

/// Matroids with fewer elements are not worth a second thread.
const PARALLEL_SIZE: usize = 14;

/// An isomorphism between two structures on `size` elements, from their diagrams.
pub fn compare<T: Send>(
    [left, right]: [T; 2],
    size: usize,
    diagram: impl Fn(T) -> Result<Diagram> + Sync,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    let canonical = |side| diagram(side)?.canonical(budget);
    if size < PARALLEL_SIZE {
        return Ok(canonical(left)?.map_onto(&canonical(right)?));
    }
    let forms = parallel::map(budget, [left, right].into_iter(), canonical)?;
    Ok(forms[0].map_onto(&forms[1]))
}
