//! The axiom (P) where (A2) holds, by two difference transforms.
//!
//! Under (A2) the sum over a molecule with loops T and coloops F above X is g·h / m(X), where g is the
//! alternating sum over X ∪ subsets of T, and h that over X ∪ subsets of F. Taking differences one
//! element at a time gives all g, or all h. Each intermediate value is itself the sum over a molecule,
//! so the first negative one is a witness, and nothing can overflow.

use multiversion::multiversion;

use super::Molecule;
use crate::arithmetic::Cell;
use crate::arithmetic::tables::{TILE, copy_into, first_found};
use crate::budget::Budget;
use crate::error::Result;

/// Which kind of element the differences are taken in.
#[derive(Clone, Copy, PartialEq)]
enum Along {
    /// g(X) −= g(X + e) when e keeps the rank.
    Loops,
    /// h(X + e) −= h(X) when e raises the rank.
    Coloops,
}

pub fn broken_p<T: Cell>(ranks: &[u8], values: &[T], budget: &Budget) -> Result<Option<Molecule>> {
    let mut sums = Vec::new();
    for along in [Along::Loops, Along::Coloops] {
        copy_into(values, &mut sums, budget)?;
        if let Some((lower, last)) = first_negative(ranks, &mut sums, along, budget)? {
            let steps = (0..=last).map(|element| 1_usize << element);
            return Ok(Some(if along == Along::Loops {
                let loops = steps.filter(|step| ranks[lower | step] == ranks[lower]);
                Molecule::from_masks(lower, loops.fold(lower, |set, step| set | step))
            } else {
                let upper = lower | 1 << last;
                let coloops = steps.filter(|step| ranks[upper & !step] != ranks[upper]);
                Molecule::from_masks(coloops.fold(upper, |set, step| set ^ step), upper)
            }));
        }
    }
    Ok(None)
}

/// Takes the differences in place, up to a pair X, X + e whose difference is negative; returns X and e.
fn first_negative<T: Cell>(
    ranks: &[u8],
    sums: &mut [T],
    along: Along,
    budget: &Budget,
) -> Result<Option<(usize, usize)>> {
    let (size, tile) = (ranks.len().ilog2() as usize, ranks.len().min(TILE));
    let inner = tile.ilog2() as usize;
    let found = first_found(budget, sums.chunks_mut(tile).enumerate(), |(index, sums)| {
        let (ranks, mut before) = (&ranks[index * tile..][..tile], Vec::new());
        for element in 0..inner {
            budget.check()?;
            let step = 1 << element;
            sums.clone_into(&mut before);
            let (targets, others) = match along {
                Along::Loops => (&mut sums[..tile - step], &before[step..]),
                Along::Coloops => (&mut sums[step..], &before[..tile - step]),
            };
            if let Some(offset) = subtract(targets, others, [ranks, &ranks[step..]], step as u16, along) {
                return Ok(Some((index * tile + offset, element)));
            }
        }
        Ok(None)
    })?;
    if found.is_some() {
        return Ok(found);
    }
    for element in inner..size {
        let step = 1 << element;
        let mut pairs = Vec::new();
        for (block, sums) in sums.chunks_mut(2 * step).enumerate() {
            let (lows, highs) = sums.split_at_mut(step);
            let starts = (2 * step * block..).step_by(tile);
            pairs.extend(starts.zip(lows.chunks_mut(tile).zip(highs.chunks_mut(tile))));
        }
        let found = first_found(budget, pairs.into_iter(), |(start, (lows, highs))| {
            let (targets, others) = if along == Along::Loops { (lows, highs) } else { (highs, lows) };
            let offset = subtract(targets, others, [&ranks[start..], &ranks[start + step..]], 0, along);
            Ok(offset.map(|offset| (start + offset, element)))
        })?;
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Subtracts `others` from `targets` at each offset that lacks the bit `skip` and whose two ranks are
/// as `along` asks. If a difference would be negative, changes nothing and returns its offset.
#[multiversion(targets("x86_64+avx2"))]
fn subtract<T: Cell>(
    targets: &mut [T],
    others: &[T],
    ranks: [&[u8]; 2],
    skip: u16,
    along: Along,
) -> Option<usize> {
    let len = targets.len();
    let (others, lows, highs, same) =
        (&others[..len], &ranks[0][..len], &ranks[1][..len], along == Along::Loops);
    let applies = |i: usize| (i as u16 & skip == 0) & ((lows[i] == highs[i]) == same);
    let mut negative = false;
    for i in 0..len {
        negative |= applies(i) & (targets[i] < others[i]);
    }
    if negative {
        return (0..len).find(|&i| applies(i) && targets[i] < others[i]);
    }
    for i in 0..len {
        targets[i].subtract_if(applies(i), &others[i]);
    }
    None
}
