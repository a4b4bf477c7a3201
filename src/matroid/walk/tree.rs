//! The search loop that every listing of sets shares, with resuming and sharding.

use std::ops::ControlFlow;

use crate::budget::Budget;
use crate::error::Result;
use crate::paging::{Window, foreign_position};

pub type Flow = Result<ControlFlow<()>>;

/// A search tree that stands at one node, at first its root. The children of a node have distinct labels.
pub trait Tree {
    /// The least label of a child that is at least `from`.
    fn next_child(&mut self, from: u64, budget: &Budget) -> Result<Option<u64>>;

    /// Moves to the child that `next_child` has just given.
    fn enter(&mut self, label: u64);

    fn leave(&mut self);

    /// A rough bound on the size of the subtree here. It must depend on the node alone, and need not be
    /// larger than `enough`.
    fn weight(&self, enough: f64) -> f64;
}

/// Shards are dealt at least this many subtrees each, where there are so many.
const UNITS_PER_SHARD: f64 = 1024.0;

/// No heavier subtree goes to one shard whole, so that even the first pages of a vast listing are shared.
const HEAVIEST_UNIT: f64 = 4096.0;

/// Visits the nodes in `window` in preorder, each with its path of labels.
///
/// Every shard walks the heavy nodes near the root; each light subtree below them is walked by one.
pub fn depth_first<T: Tree>(
    tree: &mut T,
    window: &Window,
    budget: &Budget,
    mut visit: impl FnMut(&[u64], &mut T) -> Flow,
) -> Flow {
    let shard = window.shard;
    let units = UNITS_PER_SHARD * shard.count as f64;
    let light = (tree.weight(units * HEAVIEST_UNIT) / units).clamp(1.0, HEAVIEST_UNIT);
    // The depth of the root of the subtree that this shard is walking alone.
    let mut owned_from = (shard.count == 1).then_some(0);
    let (mut path, mut resumed) = (Vec::new(), window.start.iter().flatten());
    let mut nodes = 0_u64;
    loop {
        nodes += 1;
        budget.check()?;
        if nodes.is_multiple_of(1 << 16) {
            budget.progress("walking sets", nodes, 0);
        }
        let is_ours = owned_from.is_some() || shard.owns_path(&path);
        let is_unit = owned_from.is_none() && tree.weight(light + 1.0) <= light;
        if is_unit && is_ours {
            owned_from = Some(path.len());
        }
        let mut child = None;
        if let Some(&label) = resumed.next() {
            child = tree.next_child(label, budget)?;
            if child != Some(label) || is_unit && !is_ours {
                return Err(foreign_position());
            }
        } else if is_ours && visit(&path, tree)?.is_break() {
            return Ok(ControlFlow::Break(()));
        } else if is_ours || !is_unit {
            child = tree.next_child(0, budget)?;
        }
        let label = loop {
            if let Some(label) = child {
                break label;
            }
            if owned_from == Some(path.len()) {
                owned_from = None;
            }
            let Some(last) = path.pop() else { return Ok(ControlFlow::Continue(())) };
            tree.leave();
            child = tree.next_child(last + 1, budget)?;
        };
        tree.enter(label);
        path.push(label);
    }
}
