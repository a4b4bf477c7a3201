//! The axiom (P) where (A2) fails, one cyclic flat at a time.
//!
//! Every molecule lies among the sets (Z ∖ D) ∪ I for one cyclic flat Z, where Z ∖ D spans Z and I is
//! independent in M/Z. Both D and I range over families closed under subsets, and the sums over the
//! molecules are the values met while inverting the zeta transform on the product of the two.

use super::Molecule;
use crate::arithmetic::Cell;
use crate::arithmetic::tables::{first_found, tiles};
use crate::budget::{Budget, parallel};
use crate::error::Result;
use crate::matroid::bits;

pub fn broken_p<T: Cell>(ranks: &[u8], values: &[T], budget: &Budget) -> Result<Option<Molecule>> {
    let steps = (0..ranks.len().ilog2()).map(|element| 1_usize << element);
    let is_cyclic_flat =
        |&set: &usize| steps.clone().all(|step| (ranks[set ^ step] == ranks[set]) == (set & step != 0));
    let flats = parallel::map(budget, tiles(ranks.len()), |tile| {
        Ok(tile.filter(is_cyclic_flat).collect::<Vec<_>>())
    })?
    .concat();
    // A small table is one task, which starts no thread.
    let share = if tiles(ranks.len()).count() == 1 { flats.len() } else { 1 };
    first_found(budget, flats.chunks(share), |flats| {
        flats.iter().find_map(|&flat| negative_sum(ranks, values, flat, budget).transpose()).transpose()
    })
}

fn negative_sum<T: Cell>(
    ranks: &[u8],
    values: &[T],
    flat: usize,
    budget: &Budget,
) -> Result<Option<Molecule>> {
    let (full, rank) = (ranks.len() - 1, u32::from(ranks[flat]));
    let removals = family(flat, |set| ranks[flat ^ set] == ranks[flat], budget)?;
    let additions =
        family(full ^ flat, |set| u32::from(ranks[flat | set]) == rank + set.count_ones(), budget)?;
    let width = additions.len();
    budget.afford((removals.len() * width * size_of::<T>()) as u128, "the sums over the molecules")?;
    let mut sums = Vec::with_capacity(removals.len() * width);
    for removed in &removals {
        budget.check()?;
        sums.extend(additions.iter().map(|added| values[flat ^ removed ^ added].clone()));
    }
    for step in bits(full as u64).map(|element| 1 << element) {
        // The element varies along one axis; `across` lists the offsets along the other.
        let (axis, stride, across) = if flat & step != 0 {
            (&removals, width, (0..width).step_by(1))
        } else {
            (&additions, 1, (0..sums.len()).step_by(width))
        };
        let mut smaller = 0;
        for (larger, set) in axis.iter().enumerate().filter(|(_, set)| *set & step != 0) {
            while axis[smaller] != set ^ step {
                smaller += 1;
            }
            for offset in across.clone() {
                budget.check()?;
                let (target, other) = (larger * stride + offset, sums[smaller * stride + offset].clone());
                if sums[target] < other {
                    let (removed, added, done) =
                        (removals[target / width], additions[target % width], 2 * step - 1);
                    let middle = flat ^ removed ^ added;
                    return Ok(Some(Molecule::from_masks(
                        middle ^ (added & done),
                        middle ^ (removed & done),
                    )));
                }
                sums[target].subtract_if(true, &other);
            }
        }
    }
    Ok(None)
}

/// The members, ascending, of a family of subsets of `within` that is closed under subsets.
fn family(within: usize, is_member: impl Fn(usize) -> bool, budget: &Budget) -> Result<Vec<usize>> {
    let mut members = vec![0];
    for element in bits(within as u64) {
        for index in 0..members.len() {
            budget.check()?;
            let larger = members[index] | 1 << element;
            if is_member(larger) {
                members.push(larger);
            }
        }
    }
    Ok(members)
}
