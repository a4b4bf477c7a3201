//! The sum over the subsets of a toric matroid whose subgroups have little in common, depth first.
//!
//! An element that is already zero in the quotient makes no branch: it contributes a factor `1 + y`.
//! So the walk ends where the quotient is trivial, and meets little more than the independent sets.

use crate::algebra::scalar::{Scalar, unless_overflow};
use crate::algebra::{Integer, word_gcd};
use crate::arithmetic::{Quotient, Toric};
use crate::budget::{Budget, parallel};
use crate::error::Result;
use crate::matroid::Matroid;
use crate::matroid::tutte::{Bivariate, grown, small_subsets};

/// Estimated nanoseconds that repay starting a thread.
pub const PARALLEL_COST: f64 = 1.5e6;

/// The depth at which the threads share out the nodes.
const SPLITTING_DEPTH: usize = 3;

/// Estimated nanoseconds for vectors in general position.
pub fn cost(size: usize, rank: usize) -> f64 {
    60.0 * small_subsets(size, rank) + 40.0 * small_subsets(size, rank + 1)
}

/// The sum of `m · x^corank · y^nullity` over all subsets, or over the independent ones.
pub fn sum(toric: &Toric, independent_only: bool, budget: &Budget) -> Result<Bivariate> {
    let root = Quotient::new(toric, true);
    let pieces = if cost(toric.size(), toric.rank()) < PARALLEL_COST { 1 } else { parallel::threads() };
    let parts = parallel::map(budget, 0..pieces, |piece| {
        let (share, residues) = ([piece, pieces], Vec::new());
        let mut walk = Walk { sums: Vec::new(), independent_only, share, seen: 0, residues, budget };
        match root.convert::<i64>() {
            Ok(words) => walk.visit(&words, Path::default(), &mut Vec::new())?,
            Err(_) => walk.visit(&root, Path::default(), &mut Vec::new())?,
        }
        Ok(walk.sums)
    })?;
    let mut total = Bivariate::default();
    for (nullity, by_zeros) in parts.into_iter().flat_map(|sums| sums.into_iter().enumerate()) {
        for ([corank, extra], value) in by_zeros.translate_y(1, budget)?.terms() {
            total.add([corank, nullity + extra], value);
        }
    }
    Ok(total)
}

/// What the way to a node has gathered.
#[derive(Clone, Copy, Default)]
struct Path {
    depth: usize,
    nullity: usize,
    /// Elements that were passed while zero.
    zeros: usize,
}

struct Walk<'a> {
    /// For each nullity, the sum of `m · x^corank · y^zeros`.
    sums: Vec<Bivariate>,
    independent_only: bool,
    /// This walk takes the nodes at the splitting depth whose number is `share[0]` modulo `share[1]`.
    share: [usize; 2],
    seen: usize,
    /// A stack of the lists of [`Walk::visit_cyclic`].
    residues: Vec<u64>,
    budget: &'a Budget,
}

impl Walk<'_> {
    /// Adds the current subset with all its extensions by listed elements. `spare` lends buffers.
    fn visit<T: Scalar>(
        &mut self,
        quotient: &Quotient<T>,
        mut path: Path,
        spare: &mut Vec<Quotient<T>>,
    ) -> Result<()> {
        self.budget.check()?;
        let (corank, order) = (quotient.free_rank(), quotient.order().to_integer());
        let is_cyclic =
            corank == 0 && quotient.torsion_rank() <= 1 && order.to_i64().is_some() && !self.independent_only;
        // A cyclic quotient is not split further, however early it comes.
        if path.depth == SPLITTING_DEPTH || is_cyclic && path.depth < SPLITTING_DEPTH {
            self.seen += 1;
            if self.seen % self.share[1] != self.share[0] {
                return Ok(());
            }
        }
        if let Some(order) = order.to_u64().filter(|_| is_cyclic) {
            let residue =
                |index| quotient.vector(index).first().and_then(|x| x.to_integer().to_u64()).unwrap_or(0);
            self.residues.clear();
            self.residues.extend((0..quotient.len()).map(residue));
            return self.visit_cyclic(order, 0, path);
        }
        let mut child = spare.pop().unwrap_or_default();
        for index in (0..quotient.len()).rev() {
            let is_loop = quotient.is_loop(index);
            if is_loop && self.independent_only {
                continue;
            }
            if is_loop && quotient.vector(index).iter().all(|x| *x == T::ZERO) {
                path.zeros += 1;
                continue;
            }
            if path.depth == 0 && self.share[0] == 0 {
                self.budget.progress(
                    "walking the subsets",
                    (quotient.len() - 1 - index) as u64,
                    quotient.len() as u64,
                );
            }
            let next = Path { depth: path.depth + 1, nullity: path.nullity + usize::from(is_loop), ..path };
            let kept = if self.independent_only && corank == 1 { 0 } else { index };
            if unless_overflow(quotient.contract_into(index, kept, &mut child, self.budget))?.is_some() {
                self.visit(&child, next, spare)?;
            } else {
                self.visit(&quotient.contract_exactly(index, kept, self.budget)?, next, &mut Vec::new())?;
            }
        }
        spare.push(child);
        if path.depth >= SPLITTING_DEPTH || self.share[0] == 0 {
            grown(&mut self.sums, path.nullity).add([corank, path.zeros], &order);
        }
        Ok(())
    }

    /// [`Walk::visit`] for a finite cyclic group, with the elements `residues[start..]`.
    fn visit_cyclic(&mut self, order: u64, start: usize, mut path: Path) -> Result<()> {
        let end = self.residues.len();
        for index in (start..end).rev() {
            self.budget.check()?;
            if self.residues[index] == 0 {
                path.zeros += 1;
                continue;
            }
            let divisor = word_gcd(order, self.residues[index]);
            if divisor == 1 {
                grown(&mut self.sums, path.nullity + 1).add([0, path.zeros + index - start], &Integer::ONE);
                continue;
            }
            self.residues.extend_from_within(start..index);
            self.residues[end..].iter_mut().for_each(|residue| *residue %= divisor);
            self.visit_cyclic(divisor, end, Path { nullity: path.nullity + 1, ..path })?;
            self.residues.truncate(end);
        }
        grown(&mut self.sums, path.nullity).add([0, path.zeros], &order.into());
        Ok(())
    }
}
