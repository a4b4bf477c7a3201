//! An order of construction in which each element is, as far as possible, a meet of earlier flats.
//!
//! A new element must lie in each cyclic flat that contains it and that the placed elements span, and
//! the minimal such flats imply the rest. Its column is written as a generic point of the smallest of
//! them, and the others give equations.

use smallvec::SmallVec;

use super::minors::{Frame, Minor};
use crate::algebra::binomial::saturating_binomial;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Family, Matroid, Partition, Set, SharedMatroid, all_sets};

/// How to place one element, in terms of earlier positions.
pub struct Placement {
    /// The column is the sum of these columns and of unknown multiples of the `scaled` ones. There is
    /// one from each component that the element joins, which is the normalisation on a spanning forest.
    pub summed: Vec<usize>,
    pub scaled: Vec<usize>,
    /// The minors that vanish because the column has that form.
    pub implied: Vec<Minor>,
    /// The minors that must vanish besides. Given that no basis does, they imply all others so far.
    pub nonbases: Vec<Minor>,
}

impl Placement {
    /// The number of equations beyond those that the column can be solved from.
    pub fn surplus(&self) -> usize {
        self.nonbases.len().saturating_sub(self.scaled.len())
    }

    /// The number of unknowns beyond those that the equations determine.
    pub fn freedom(&self) -> usize {
        self.scaled.len().saturating_sub(self.nonbases.len())
    }
}

pub struct Plan {
    pub frame: Frame,
    /// One for each position after the basis.
    pub steps: Vec<Placement>,
    /// The cyclic flats that are neither empty nor spanning. A sparse plan does without them.
    pub flats: Vec<Flat>,
}

pub struct Flat {
    pub elements: Set,
    pub rank: usize,
}

/// Indices of flats, none of which contains another.
type RequiredFlats = SmallVec<[usize; 6]>;

fn require_flat(required: &mut RequiredFlats, flats: &[Flat], new: usize) {
    let inside =
        |a: usize, b: usize| flats[a].rank < flats[b].rank && flats[a].elements.is_subset(&flats[b].elements);
    if !required.iter().any(|&old| inside(old, new)) {
        required.retain(|old| !inside(new, *old));
        required.push(new);
    }
}

/// The cyclic flats of a matroid without loops that are neither empty nor spanning.
fn proper_cyclic_flats(matroid: &SharedMatroid, budget: &Budget) -> Result<Vec<Flat>> {
    let mut flats = Vec::new();
    for elements in all_sets(matroid, Family::CyclicFlats, budget)? {
        let rank = matroid.rank_of(&elements, budget)?;
        if (1..matroid.rank()).contains(&rank) {
            flats.push(Flat { elements, rank });
        }
    }
    Ok(flats)
}

struct Planner<'a> {
    matroid: &'a dyn Matroid,
    flats: &'a [Flat],
    /// The flats through each element.
    through: Vec<SmallVec<[usize; 8]>>,
    basis: Option<&'a Set>,
    budget: &'a Budget,
}

/// An order, with what each element had to satisfy when its turn came.
struct Attempt {
    order: Vec<usize>,
    required: Vec<RequiredFlats>,
    /// The estimated number of parameters.
    freedom: usize,
    /// The estimated number of equations that remain once each column has been solved for.
    surplus: usize,
}

impl Planner<'_> {
    /// The number of linear conditions that lying in these flats puts on a column, at most.
    fn conditions(&self, required: &RequiredFlats) -> usize {
        required.iter().map(|&flat| self.matroid.rank() - self.flats[flat].rank).sum()
    }

    fn spans(&self, set: &Set, flat: usize) -> Result<bool> {
        let Flat { elements, rank } = &self.flats[flat];
        let common = elements.intersection(set);
        Ok(common.len() >= *rank && self.matroid.rank_of(&common, self.budget)? == *rank)
    }

    /// The reverse of the order in which the least constrained elements can be taken away.
    fn peeled_order(&self) -> Result<Vec<usize>> {
        let mut rest = Set::full(self.matroid.size());
        let conditions_on = |rest: &Set, element: usize| {
            let (others, mut required) = (rest.without(element), RequiredFlats::new());
            for &flat in &self.through[element] {
                self.budget.check()?;
                if self.spans(&others, flat)? {
                    require_flat(&mut required, self.flats, flat);
                }
            }
            Ok(self.conditions(&required))
        };
        // Long lines seldom lose their span, so a large matroid loses several elements between recounts.
        let mut order = Vec::new();
        while rest.len() > self.matroid.rank() {
            let free = rest.iter().filter(|&e| self.basis.is_none_or(|basis| !basis.contains(e)));
            let mut conditions =
                free.map(|e| Ok((conditions_on(&rest, e)?, usize::MAX - e))).collect::<Result<Vec<_>>>()?;
            conditions.sort_unstable();
            let goal = order.len() + rest.len().div_ceil(24);
            for element in conditions.into_iter().map(|(_, reversed)| usize::MAX - reversed) {
                if order.len() < goal
                    && self.matroid.rank_of(&rest.without(element), self.budget)? == self.matroid.rank()
                {
                    rest.remove(element);
                    order.push(element);
                }
            }
        }
        Ok(rest.iter().chain(order.into_iter().rev()).collect())
    }

    /// Follows `preference`, but an element goes ahead once it is determined, or if `eager`, whenever it
    /// is the most constrained.
    fn attempt(&self, preference: &[usize], eager: bool) -> Result<Attempt> {
        let (size, rank) = (self.matroid.size(), self.matroid.rank());
        let basis = self.basis.cloned().map_or_else(|| self.matroid.greedy(preference, self.budget), Ok)?;
        let mut waiting: Vec<usize> =
            basis.iter().chain(preference.iter().copied().filter(|&e| !basis.contains(e))).collect();
        let mut attempt =
            Attempt { order: vec![], required: vec![RequiredFlats::new(); size], freedom: 0, surplus: 0 };
        let (mut placed, mut spanned, mut conditions) =
            (Set::new(), vec![false; self.flats.len()], vec![0; size]);
        while !waiting.is_empty() {
            self.budget.check()?;
            let urgency =
                |e: usize| if eager || conditions[e] + 1 >= rank { conditions[e].min(rank - 1) } else { 0 };
            let candidates = if attempt.order.len() < rank { 0..1 } else { 0..waiting.len() };
            let element =
                waiting.remove(candidates.rev().max_by_key(|&at| urgency(waiting[at])).expect("one waits"));
            if attempt.order.len() >= rank {
                attempt.freedom += (rank - 1).saturating_sub(conditions[element]);
                attempt.surplus += conditions[element].saturating_sub(rank - 1);
            }
            attempt.order.push(element);
            placed.insert(element);
            for &flat in &self.through[element] {
                self.budget.check()?;
                if !spanned[flat] && self.spans(&placed, flat)? {
                    spanned[flat] = true;
                    for other in self.flats[flat].elements.difference(&placed).iter() {
                        require_flat(&mut attempt.required[other], self.flats, flat);
                        conditions[other] = self.conditions(&attempt.required[other]);
                    }
                }
            }
        }
        Ok(attempt)
    }

    fn steps(&self, attempt: &Attempt) -> Result<Vec<Placement>> {
        let (order, rank) = (&attempt.order, self.matroid.rank());
        let mut positions = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &element)| positions[element] = position);
        let first_basis = |offered: &[usize]| -> Result<Vec<usize>> {
            let chosen = self.matroid.greedy(offered, self.budget)?;
            Ok(offered.iter().copied().filter(|&element| chosen.contains(element)).collect())
        };
        // For each flat that is required: its first basis, and unit vectors that complete it.
        let mut spans: Vec<Option<Vec<usize>>> = vec![None; self.flats.len()];
        let (mut components, mut steps) = (Partition::new(order.len()), Vec::new());
        for (position, &element) in order.iter().enumerate().skip(rank) {
            let mut required = attempt.required[element].clone();
            for &flat in &required {
                if spans[flat].is_none() {
                    let inside = order[..position].iter().filter(|&&e| self.flats[flat].elements.contains(e));
                    let mut offered = first_basis(&inside.copied().collect::<Vec<_>>())?;
                    offered.extend(order[..rank].iter().filter(|&&e| !self.flats[flat].elements.contains(e)));
                    spans[flat] = Some(first_basis(&offered)?.into_iter().map(|e| positions[e]).collect());
                }
            }
            let span =
                |flat: usize| spans[flat].as_ref().expect("just found").split_at(self.flats[flat].rank);
            required.sort_by_key(|&flat| (self.flats[flat].rank, span(flat).0.iter().sum::<usize>()));
            let circuit = required.first().map_or_else(|| (0..rank).collect(), |&flat| span(flat).0.to_vec());
            let (summed, scaled) =
                circuit.into_iter().partition(|&earlier| components.join(earlier, position));
            let mut nonbases = Vec::new();
            for (inside, completion) in required.iter().map(|&flat| span(flat)) {
                for left_out in completion {
                    let mut minor = Minor { rows: (1 << rank) - 1, columns: SmallVec::new() };
                    for &member in
                        inside.iter().chain(completion).chain([&position]).filter(|&p| p != left_out)
                    {
                        match member.checked_sub(rank) {
                            Some(column) => minor.columns.push(column),
                            None => minor.rows ^= 1 << member,
                        }
                    }
                    nonbases.push(minor);
                }
            }
            let implied = nonbases.drain(..required.first().map_or(0, |&flat| span(flat).1.len())).collect();
            steps.push(Placement { summed, scaled, implied, nonbases });
        }
        Ok(steps)
    }
}

impl Plan {
    /// The best of `attempts` or more seeded orders for a simple matroid, beginning with `basis` if given.
    pub fn new(
        matroid: &SharedMatroid,
        basis: Option<&Set>,
        attempts: usize,
        budget: &Budget,
    ) -> Result<Plan> {
        Plan::seeded(matroid, basis, attempts, 0, budget)
    }

    /// [`Plan::new`] among other orders for each `seed`.
    pub fn seeded(
        matroid: &SharedMatroid,
        basis: Option<&Set>,
        attempts: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Plan> {
        Frame::afford(matroid.rank(), budget)?;
        let flats = proper_cyclic_flats(matroid, budget)?;
        let mut through = vec![SmallVec::new(); matroid.size()];
        for (index, flat) in flats.iter().enumerate() {
            budget.check()?;
            flat.elements.iter().for_each(|element| through[element].push(index));
        }
        let planner = Planner { matroid: &**matroid, flats: &flats, through, basis, budget };
        let mut preference = planner.peeled_order()?;
        let mut rng = fastrand::Rng::with_seed(seed);
        if seed > 0 {
            rng.shuffle(&mut preference);
        }
        let mut best = planner.attempt(&preference, seed > 0)?;
        // The more minors there are, the more a better order repays.
        let worthwhile = (saturating_binomial(matroid.size(), matroid.rank()) / 16).min(200) as usize;
        for _ in 1..attempts.max(worthwhile) {
            if best.surplus == 0 {
                break;
            }
            let attempt = planner.attempt(&preference, true)?;
            if attempt.freedom < best.freedom {
                best = attempt;
            }
            rng.shuffle(&mut preference);
        }
        let steps = planner.steps(&best)?;
        Ok(Plan { frame: Frame::new(matroid.clone(), best.order), steps, flats })
    }

    /// The plan for a uniform matroid, in a given order.
    pub fn free(matroid: &SharedMatroid, order: Vec<usize>, budget: &Budget) -> Result<Plan> {
        Frame::afford(matroid.rank(), budget)?;
        // Whatever is done with it keeps something for each hyperplane.
        let hyperplanes = saturating_binomial(matroid.size(), matroid.rank() - 1);
        budget.afford(
            hyperplanes.saturating_mul(size_of::<Set>() as u128),
            "the hyperplanes of a uniform matroid",
        )?;
        let rank = matroid.rank();
        let step = |position: usize| {
            let (summed, scaled) = (0..rank).partition(|&unit| unit == 0 || position == rank);
            Placement { summed, scaled, implied: vec![], nonbases: vec![] }
        };
        let steps = (rank..order.len()).map(step).collect();
        Ok(Plan { frame: Frame::new(matroid.clone(), order), steps, flats: vec![] })
    }

    pub fn surplus(&self) -> usize {
        self.steps.iter().map(Placement::surplus).sum()
    }

    /// The number of steps up to the last that has an equation. Each later element lies freely in one
    /// flat, where an infinite field always has room for it.
    pub fn essential_steps(&self) -> usize {
        self.steps.iter().rposition(|step| !step.nonbases.is_empty()).map_or(0, |last| last + 1)
    }
}
