//! Matroids from their flats.

use super::{normalised, settle, violation};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::HyperplaneList;
use crate::matroid::{Checked, Set, SharedMatroid};

/// Climbs from the least flat through covers, carrying the flats above. If the covers of each flat partition
/// the other elements, and each flat above is a union of covers, the family is closed under intersection.
/// Costs a few steps for each pair of nested flats.
pub fn from_flats(size: usize, flats: Vec<Set>, budget: &Budget) -> Result<Checked<SharedMatroid>> {
    let (flats, ground) = (normalised(flats, budget)?, Set::full(size));
    if flats.last() != Some(&ground) {
        return Ok(Err(violation(
            "groundsetFlat",
            "the ground set is missing, and it is a flat of every matroid",
            &[],
            &[],
        )));
    }
    let missing_meet = |a: &Set, b: &Set| {
        violation("intersection", "the intersection of the two flats is not listed", &[a, b], &[])
    };
    if let Some(other) = flats.iter().find(|other| !flats[0].is_subset(other)) {
        return Ok(Err(missing_meet(&flats[0], other)));
    }
    let mut hyperplanes = Vec::new();
    // A flat, the least element that may lead on from it, and the flats above it by size.
    let mut pending = vec![(&flats[0], 0, Vec::from_iter(&flats[1..]))];
    let mut cover_of = vec![0; size];
    while let Some((flat, frontier, above)) = pending.pop() {
        // Each cover, the least element that it adds, and the flats above it.
        let mut covers: Vec<(&Set, usize, Vec<&Set>)> = Vec::new();
        let (mut covered, mut higher_flats) = (Set::new(), Vec::new());
        for other in above {
            budget.check()?;
            let added = other.difference(flat);
            if added.is_disjoint(&covered) {
                added.iter().for_each(|element| cover_of[element] = covers.len());
                covered = covered.union(&added);
                covers.push((other, added.first().expect("a larger flat"), Vec::new()));
            } else {
                higher_flats.push(other);
            }
        }
        for other in higher_flats {
            budget.check()?;
            let mut unexplained = other.intersection(&covered);
            while let Some(element) = unexplained.first() {
                let (cover, least, higher) = &mut covers[cover_of[element]];
                if !cover.is_subset(other) {
                    return Ok(Err(missing_meet(cover, other)));
                }
                unexplained = unexplained.difference(cover);
                if *least >= frontier {
                    higher.push(other);
                }
            }
        }
        if let Some(element) = flat.union(&covered).complement(size).first() {
            let explanation = "the element is in none of the flats that cover the flat";
            return Ok(Err(violation("coverPartition", explanation, &[flat], &[element])));
        }
        if covers.len() == 1 {
            hyperplanes.push(flat.clone());
        }
        let children = covers.into_iter().filter(|(_, least, _)| *least >= frontier);
        pending.extend(children.map(|(cover, least, higher)| (cover, least + 1, higher)));
    }
    Ok(Ok(settle(HyperplaneList::new(size, hyperplanes, budget)?, flats.len(), budget)?))
}
