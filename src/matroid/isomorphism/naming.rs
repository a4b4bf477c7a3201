//! Recognises the matroids of the catalogue.

use super::diagram;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::SharedMatroid;
use crate::matroid::catalog::{ENTRIES, Entry};

/// The first catalogue entry isomorphic to `matroid`. Costs nothing unless one has its size and rank.
pub fn identify(matroid: &SharedMatroid, budget: &Budget) -> Result<Option<&'static Entry>> {
    let key = |matroid: &SharedMatroid| Ok(diagram(matroid, budget)?.canonical(budget)?.key);
    let mut candidates = ENTRIES
        .iter()
        .filter(|entry| (entry.size, entry.rank) == (matroid.size(), matroid.rank()))
        .peekable();
    let Some(wanted) = candidates.peek().map(|_| key(matroid)).transpose()? else { return Ok(None) };
    for entry in candidates {
        if key(&entry.matroid(budget)?)? == wanted {
            return Ok(Some(entry));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::matroid::Uniform;
    use crate::matroid::isomorphism::tests::disguised;

    #[test]
    fn every_entry_is_recognised_and_no_two_are_isomorphic() {
        let (rng, budget) = (&mut fastrand::Rng::with_seed(1), &Budget::default());
        for entry in ENTRIES {
            let matroid = entry.matroid(budget).unwrap();
            let copy = if entry.size <= 16 { disguised(&matroid, rng) } else { matroid };
            assert_eq!(identify(&copy, budget).unwrap().map(|found| found.name), Some(entry.name));
        }
        assert!(identify(&(Arc::new(Uniform::new(9, 3)) as SharedMatroid), budget).unwrap().is_none());
    }
}
