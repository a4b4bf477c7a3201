//! Counts the sets of a family.

use super::{Family, GO_ON, list};
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::SharedMatroid;
use crate::paging::Window;

/// How many sets [`super::list_sets`] visits.
pub fn count_sets(
    matroid: &SharedMatroid,
    family: Family,
    rank: Option<usize>,
    budget: &Budget,
) -> Result<Integer> {
    let mut count = 0_u64;
    let _ = list(matroid, family, rank, &Window::ALL, budget, &mut |_, _| {
        count += 1;
        GO_ON
    })?;
    Ok(count.into())
}
