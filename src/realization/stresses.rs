//! Equations of low degree that hold at every singular point of a space.
//!
//! At such a point the gradients of the minors that must vanish have a linear relation, a stress. Move one
//! element towards another: each of those minors then changes by another minor, of which the matroid says
//! whether it is zero. If just one changes, its weight in the stress is zero. If two do, their weights have a
//! known ratio, and around a cycle of non-zero weights the ratios multiply to 1.

use std::collections::{BTreeSet, VecDeque};

use super::chart::Chart;
use super::minors::Minor;
use super::plan::Plan;
use super::simplify::without_units;
use crate::algebra::polynomial::{Polynomial, Ring};
use crate::error::Result;
use crate::matroid::Set;

/// Moving the element at position `moved` towards that at `target`.
struct Motion {
    moved: usize,
    target: usize,
    /// The nonbases whose minors change, and whose weights may not be zero.
    changed: Vec<usize>,
}

/// A motion that changes two minors, with the one that a path comes from.
type Step = (usize, usize);

/// Lists of equations, of which each singular point of `chart` satisfies at least one. The chart must present
/// the scheme of the steps that it has placed, and the plan must not be sparse.
pub fn singular_cases(plan: &Plan, chart: &Chart, ring: Ring) -> Result<Vec<Vec<Polynomial>>> {
    let (rank, steps) = (plan.frame.rank, &plan.steps[..chart.columns.len()]);
    let minors = steps.iter().flat_map(|step| step.implied.iter().chain(&step.nonbases));
    let nonbases: Vec<Vec<usize>> = minors.map(|minor| plan.frame.positions(minor).collect()).collect();
    let (motions, mut loaded) = linking_motions(plan, &nonbases, rank + steps.len(), ring)?;
    let unit = |at: usize| (0..rank).map(|row| ring.constant(u8::from(row == at))).collect();
    let columns: Vec<_> = (0..rank).map(unit).chain(chart.columns.iter().cloned()).collect();
    let change = |motion: &Motion, nonbasis: usize| {
        let minor = Minor { rows: (1 << rank) - 1, columns: motion.applied(&nonbases[nonbasis]).collect() };
        minor.determinant(&ring, &columns, ring.budget)
    };
    let mut cases = Vec::new();
    for first in 0..nonbases.len() {
        if !loaded.contains(first) {
            continue;
        }
        let linked: Set = paths(&motions, first, None).into_iter().map(|(end, _)| end).collect();
        loaded = loaded.difference(&linked);
        let (mut seen, mut equations) = (BTreeSet::new(), BTreeSet::new());
        for (at, motion) in
            motions.iter().enumerate().filter(|(_, motion)| linked.contains(motion.changed[0]))
        {
            ring.budget.check()?;
            let around = paths(&motions, motion.changed[0], Some(motion.moved));
            let Some((_, mut cycle)) = around.into_iter().find(|path| path.0 == motion.changed[1]) else {
                continue;
            };
            cycle.push((at, motion.changed[1]));
            if !seen.insert(BTreeSet::from_iter(cycle.iter().map(|step| step.0))) {
                continue;
            }
            let mut sides = [Polynomial::one(), Polynomial::one()];
            for (at, from) in cycle {
                let motion = &motions[at];
                sides[0] = ring.mul(&sides[0], &ring.neg(change(motion, from)?))?;
                sides[1] = ring.mul(&sides[1], &change(motion, motion.other(from))?)?;
            }
            let difference = ring.sub(sides[0].clone(), &sides[1]);
            if !difference.is_zero() {
                let reduced = ring.divide_exactly(&difference, &ring.gcd_all(&sides)?)?;
                equations.insert(without_units(reduced, &chart.inequations, ring)?);
            }
        }
        let mut simplest = Vec::from_iter(equations);
        simplest.sort_by_key(Polynomial::complexity);
        simplest.truncate(chart.variables.len() + 1);
        cases.push(simplest);
    }
    Ok(cases)
}

impl Motion {
    fn applied(&self, positions: &[usize]) -> impl Iterator<Item = usize> {
        positions.iter().map(|&position| if position == self.moved { self.target } else { position })
    }

    /// The other of two changed nonbases.
    fn other(&self, nonbasis: usize) -> usize {
        self.changed[usize::from(self.changed[0] == nonbasis)]
    }
}

/// The nonbases on the first `size` positions that may have a weight, and the motions that change just two of them.
fn linking_motions(
    plan: &Plan,
    nonbases: &[Vec<usize>],
    size: usize,
    ring: Ring,
) -> Result<(Vec<Motion>, Set)> {
    let (frame, mut motions) = (&plan.frame, Vec::new());
    for (moved, target) in (0..size).flat_map(|moved| (0..size).map(move |target| (moved, target))) {
        ring.budget.check()?;
        let mut motion = Motion { moved, target, changed: vec![] };
        for (at, positions) in nonbases.iter().enumerate().filter(|(_, positions)| positions.contains(&moved))
        {
            let elements: Set = motion.applied(positions).map(|position| frame.order[position]).collect();
            if frame.matroid.rank_of(&elements, ring.budget)? == frame.rank {
                motion.changed.push(at);
            }
        }
        motions.push(motion);
    }
    let mut loaded = Set::full(nonbases.len());
    while let Some(idle) =
        motions.iter().find(|motion| motion.changed.len() == 1).map(|motion| motion.changed[0])
    {
        ring.budget.check()?;
        loaded.remove(idle);
        motions.iter_mut().for_each(|motion| motion.changed.retain(|&at| at != idle));
    }
    // Of those that link the same two through the same element, the earliest target has the lowest degree.
    let mut seen = BTreeSet::new();
    motions.retain(|motion| motion.changed.len() == 2 && seen.insert((motion.moved, motion.changed.clone())));
    Ok((motions, loaded))
}

/// A shortest path from `start` to each nonbasis that can be reached without moving the element at `fixed`.
fn paths(motions: &[Motion], start: usize, fixed: Option<usize>) -> Vec<(usize, Vec<Step>)> {
    let (mut reached, mut paths) = (Set::new().with(start), Vec::new());
    let mut queue = VecDeque::from([(start, Vec::new())]);
    while let Some((end, path)) = queue.pop_front() {
        for (at, motion) in motions.iter().enumerate() {
            if Some(motion.moved) != fixed
                && motion.changed.contains(&end)
                && !reached.contains(motion.other(end))
            {
                reached.insert(motion.other(end));
                queue.push_back((motion.other(end), [&path[..], &[(at, end)]].concat()));
            }
        }
        paths.push((end, path));
    }
    paths
}
