//! Deletion and contraction of all elements in a fixed order, with equal minors merged (the method of
//! Sekine, Imai and Tani).
//!
//! After each element there is a set of states, each standing for a minor on the remaining elements,
//! and each with the polynomial that counts the ways to it. A [`Rule`] says what the states are.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::bivariate::{Bivariate, Part};
use super::counts;
use crate::algebra::Lists;
use crate::algebra::scalar::{Halt, unless_overflow};
use crate::budget::{Budget, parallel};
use crate::error::{Error, Result};

/// Words of polynomials that repay starting a thread.
const PARALLEL_WORDS: usize = 1 << 18;

/// The states of a sweep, as words over an alphabet, and the moves between them.
pub trait Rule {
    type Letter: Copy + Eq + Hash + Sync;

    /// The number of elements.
    fn steps(&self) -> usize;

    /// Enters in `next` the states that `state` leads to through the element `step`.
    fn advance(
        &mut self,
        step: usize,
        state: &[Self::Letter],
        next: &mut States<Self::Letter>,
        budget: &Budget,
    ) -> Result<(), Halt>;
}

/// How a bounded attempt ended.
pub enum Attempt<T> {
    Done(T),
    /// The allowance ran out; a larger one continues the work.
    Paused,
    /// The method does not suit this input. Holds the refusal if memory was the cause.
    Abandoned(Option<Error>),
}

impl<T> Attempt<T> {
    /// Turns a refusal for memory into an abandoned attempt, unless the whole request must stop.
    pub fn catch(outcome: Result<Attempt<T>>, budget: &Budget) -> Result<Attempt<T>> {
        match outcome {
            Err(refusal @ Error::Limit { .. }) => budget.check().map(|()| Attempt::Abandoned(Some(refusal))),
            other => other,
        }
    }
}

/// The exponents that a polynomial may have, and a bound on the sum of its coefficients.
#[derive(Clone, Copy)]
struct Extent {
    least: [u32; 2],
    most: [u32; 2],
    /// In units of `2^Sweep::scale`.
    mass: f64,
}

impl Extent {
    fn lengths(&self) -> [usize; 2] {
        [0, 1].map(|axis| (self.most[axis] - self.least[axis]) as usize + 1)
    }
}

struct Move {
    source: u32,
    target: u32,
    shift: [u8; 2],
}

/// The states after some number of elements.
pub struct States<L> {
    letters: Lists<L>,
    numbers: HashTable<u32>,
    extents: Vec<Extent>,
    moves: Vec<Move>,
    /// The state of the level before whose moves are being entered.
    source: (u32, Extent),
    part: Part,
}

impl<L: Copy + Eq + Hash> States<L> {
    fn new(part: Part, expected: usize) -> States<L> {
        let source = (0, Extent { least: [0, 0], most: [0, 0], mass: 1.0 });
        let (letters, extents, moves) = Default::default();
        States { letters, numbers: HashTable::with_capacity(expected), extents, moves, source, part }
    }

    fn state(&self, number: usize) -> &[L] {
        &self.letters[number]
    }

    /// Adds the polynomial of the current state, times `x^shift[0] · y^shift[1]`, to that of `state`.
    #[inline]
    pub fn enter(&mut self, state: &[L], shift: [u8; 2]) {
        if !self.part.keeps(shift.map(usize::from)) {
            return;
        }
        let (source, Extent { least, most, mass }) = self.source;
        let [least, most] =
            [least, most].map(|corner| [0, 1].map(|axis| corner[axis] + u32::from(shift[axis])));
        let known = |&number: &u32| &self.letters[number as usize];
        let (is_same, rehash) =
            (|number: &u32| known(number) == state, |number: &u32| FxBuildHasher.hash_one(known(number)));
        let entry = self.numbers.entry(FxBuildHasher.hash_one(state), is_same, rehash);
        let target = *entry.or_insert(self.extents.len() as u32).get();
        if let Some(extent) = self.extents.get_mut(target as usize) {
            extent.least = [0, 1].map(|axis| extent.least[axis].min(least[axis]));
            extent.most = [0, 1].map(|axis| extent.most[axis].max(most[axis]));
            extent.mass += mass;
        } else {
            self.letters.push_slice(state);
            self.extents.push(Extent { least, most, mass });
        }
        self.moves.push(Move { source, target, shift });
    }
}

/// The polynomials of a level, each a rectangle of counts.
struct Weights {
    /// May go on past the last rectangle.
    counts: Vec<u64>,
    /// The memory of the level before, for the next: fresh pages cost more than the additions.
    spare: Vec<u64>,
    /// Where each rectangle starts, in counts, and where the last ends.
    starts: Vec<usize>,
    words: usize,
}

/// A sweep that can be paused between elements.
pub struct Sweep<R: Rule> {
    rule: R,
    step: usize,
    level: States<R::Letter>,
    weights: Weights,
    scale: usize,
    /// Nanoseconds so far, as estimated from the sizes; never measured, so that runs repeat.
    work: f64,
}

impl<R: Rule> Sweep<R> {
    pub fn new(rule: R, start: &[R::Letter], part: Part) -> Sweep<R> {
        let mut level = States::new(part, 1);
        level.enter(start, [0, 0]);
        Sweep {
            rule,
            step: 0,
            level,
            weights: Weights { counts: vec![1], spare: Vec::new(), starts: vec![0, 1], words: 1 },
            scale: 0,
            work: 0.0,
        }
    }

    /// Goes on while the work stays within `allowance`. At the end, gives the sum of the polynomials of
    /// the last states, each multiplied by the polynomial that `worth` assigns to it.
    pub fn run(
        &mut self,
        allowance: f64,
        worth: impl Fn(&[R::Letter]) -> Result<Bivariate>,
        budget: &Budget,
    ) -> Result<Attempt<Bivariate>> {
        while self.step < self.rule.steps() {
            if self.work + 2.0 * self.level_cost() > allowance {
                return Ok(Attempt::Paused);
            }
            budget.progress("sweeping the elements", self.step as u64, self.rule.steps() as u64);
            let advanced = unless_overflow(self.advance(budget));
            let attempt = advanced.map(|done| done.map_or(Attempt::Abandoned(None), Attempt::Done));
            if let Attempt::Abandoned(refusal) = Attempt::catch(attempt, budget)? {
                return Ok(Attempt::Abandoned(refusal));
            }
        }
        let (mut total, Weights { counts, starts, words, .. }) = (Bivariate::default(), &self.weights);
        for (number, extent) in self.level.extents.iter().enumerate() {
            let ([i, j], width) = (extent.least.map(|least| least as usize), extent.lengths()[1]);
            for ([a, b], factor) in worth(self.level.state(number))?.terms() {
                for (k, count) in
                    counts[starts[number] * words..starts[number + 1] * words].chunks(*words).enumerate()
                {
                    budget.check()?;
                    total.add([a + i + k / width, b + j + k % width], &(counts::value(count) * factor));
                }
            }
        }
        Ok(Attempt::Done(total))
    }

    fn level_cost(&self) -> f64 {
        (100 * self.level.extents.len()
            + 12 * self.level.letters.item_count()
            + self.weights.len() * self.weights.words) as f64
    }

    fn advance(&mut self, budget: &Budget) -> Result<(), Halt> {
        let states = self.level.extents.len();
        let state_bytes = 2 * (self.level.letters.item_count() * size_of::<R::Letter>() + 80 * states);
        // States are numbered in 32 bits.
        budget.afford(
            if states < 1 << 30 { state_bytes as u128 } else { u128::MAX },
            "the states of the sweep",
        )?;
        self.level.numbers = HashTable::new();
        let mut next = States::new(self.level.part, 2 * states);
        for (number, extent) in self.level.extents.iter().enumerate() {
            budget.check()?;
            next.source = (number as u32, *extent);
            self.rule.advance(self.step, self.level.state(number), &mut next, budget)?;
        }
        let mut heaviest = next.extents.iter().map(|extent| extent.mass).fold(1.0, f64::max);
        if heaviest > 2_f64.powi(512) {
            // Rounding up to 1 keeps each mass a bound.
            next.extents.iter_mut().for_each(|extent| extent.mass = (extent.mass / 2_f64.powi(64)).max(1.0));
            (heaviest, self.scale) = (heaviest / 2_f64.powi(64), self.scale + 64);
        }
        // The extra bit covers the rounding of the masses.
        let words = (self.scale + heaviest.log2() as usize + 2).div_ceil(64);
        if words > self.weights.words {
            self.weights.widen(words, budget)?;
        }
        self.weights.advance(&self.level.extents, &next.extents, &next.moves, budget)?;
        next.moves = Vec::new();
        (self.level, self.step) = (next, self.step + 1);
        self.work += self.level_cost();
        Ok(())
    }
}

impl Weights {
    /// The number of counts.
    fn len(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    fn widen(&mut self, words: usize, budget: &Budget) -> Result<()> {
        self.spare = Vec::new();
        let length = self.len() * words;
        budget.afford(8 * length as u128, "the polynomials of the sweep")?;
        let mut wider = vec![0; length];
        for (target, source) in wider.chunks_mut(words).zip(self.counts.chunks(self.words)) {
            budget.check()?;
            target[..self.words].copy_from_slice(source);
        }
        (self.counts, self.words) = (wider, words);
        Ok(())
    }

    /// Becomes the polynomials of the next level.
    fn advance(
        &mut self,
        sources: &[Extent],
        targets: &[Extent],
        moves: &[Move],
        budget: &Budget,
    ) -> Result<()> {
        let (words, mut starts) = (self.words, vec![0]);
        for extent in targets {
            starts.push(starts[starts.len() - 1] + extent.lengths().iter().product::<usize>());
        }
        let total = starts[targets.len()];
        if self.spare.len() < total * words {
            let growth = total * words - self.spare.len();
            budget.afford(8 * growth as u128, "the polynomials of the sweep")?;
            // Growing in place keeps the pages that the system has already handed over.
            self.spare.reserve_exact(growth);
            while self.spare.len() < total * words {
                budget.check()?;
                self.spare.resize((total * words).min(self.spare.len() + PARALLEL_WORDS), 0);
            }
        }
        let mut counts = std::mem::take(&mut self.spare);
        // Each task fills the rectangles of one range of states.
        let sources_of = moves.iter().map(|step| (step.target as usize, (step.source, step.shift)));
        let sources_of = Lists::grouped(targets.len(), sources_of, budget)?;
        let fill = |(states, mut rest): (std::ops::Range<usize>, &mut [u64])| {
            for target in states {
                // One rectangle is finished while it is in the cache.
                let area =
                    rest.split_off_mut(..(starts[target + 1] - starts[target]) * words).expect("its place");
                area.fill(0);
                for (place, &(source, shift)) in sources_of[target].iter().enumerate() {
                    let (source, to) = (source as usize, &targets[target]);
                    let from = &sources[source];
                    let [i, j] = [0, 1]
                        .map(|axis| (from.least[axis] + u32::from(shift[axis]) - to.least[axis]) as usize);
                    let (width, stride) = (from.lengths()[1], to.lengths()[1]);
                    let rectangle =
                        &self.counts[self.starts[source] * words..self.starts[source + 1] * words];
                    let piece = if width == stride { rectangle.len() } else { width * words };
                    for (k, row) in rectangle.chunks(piece).enumerate() {
                        budget.check()?;
                        let sums = &mut area[((i + k) * stride + j) * words..];
                        if place == 0 {
                            sums[..row.len()].copy_from_slice(row)
                        } else {
                            counts::add(sums, row, words)
                        }
                    }
                }
            }
            Ok(())
        };
        let pieces = if total * words < PARALLEL_WORDS { 1 } else { parallel::threads() };
        let bound = |piece: usize| starts.partition_point(|&start| start * pieces < total * piece);
        let mut rest = &mut counts[..];
        let tasks = (0..pieces).map(|piece| {
            let states = bound(piece)..bound(piece + 1);
            let area = rest.split_off_mut(..(starts[states.end] - starts[states.start]) * words);
            (states, area.expect("ranges that partition the states"))
        });
        parallel::map(budget, tasks, fill)?;
        (self.spare, self.starts) = (std::mem::replace(&mut self.counts, counts), starts);
        Ok(())
    }
}

/// The sweep's result if it comes within a share of `cost`, the estimated nanoseconds of `walk`; else
/// the result of `walk`, which needs no memory but gains nothing from equal minors.
pub fn sweep_or_walk(
    cost: f64,
    sweep: impl FnOnce(f64) -> Result<Attempt<Bivariate>>,
    walk: impl FnOnce() -> Result<Bivariate>,
) -> Result<Bivariate> {
    const QUICK: f64 = 1.5e6;
    const ENDLESS: f64 = 1e16;
    if cost < QUICK {
        return walk();
    }
    match sweep(cost / 5.0)? {
        Attempt::Done(polynomial) => Ok(polynomial),
        Attempt::Abandoned(Some(refusal)) if cost > ENDLESS => Err(refusal),
        _ => walk(),
    }
}
