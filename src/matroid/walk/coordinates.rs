//! Projectors that give each point coordinates, and find parallel points by hashing those.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::GONE;
use super::contractions::few_flats;
use super::projectors::Projector;
use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField};
use crate::budget::Budget;
use crate::error::Result;

/// A hash table of the numbers of points, whose keys live elsewhere.
#[derive(Default)]
struct Interner {
    slots: Vec<u32>,
    shift: u32,
}

impl Interner {
    #[inline]
    fn reset(&mut self, keys: usize) {
        let length = (4 * keys).next_power_of_two().max(2);
        self.slots.clear();
        self.slots.resize(length, GONE);
        self.shift = 64 - length.ilog2();
    }

    /// The number of the point that `is_same` accepts, or else `fresh`, which is then entered.
    #[inline]
    fn intern(&mut self, hash: u64, fresh: usize, is_same: impl Fn(usize) -> bool) -> u32 {
        let mut slot = (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        loop {
            match self.slots[slot] {
                GONE => break self.slots[slot] = fresh as u32,
                point if is_same(point as usize) => break,
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
        self.slots[slot]
    }
}

/// Points that are single words, with zero for a loop.
pub struct Words<R> {
    /// The elements, then the points of each level.
    levels: Vec<Vec<u64>>,
    /// Gives a word modulo a centre.
    reduce: R,
    interner: Interner,
    scratch: Vec<u64>,
}

impl<R: Fn(u64, u64) -> u64 + Send + 'static> Words<R> {
    pub fn boxed(elements: Vec<u64>, reduce: R) -> Box<dyn Projector> {
        Box::new(Words { levels: vec![elements], reduce, interner: Interner::default(), scratch: Vec::new() })
    }
}

impl<R: Fn(u64, u64) -> u64 + Send> Projector for Words<R> {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<()> {
        self.levels.resize(self.levels.len().max(depth + 2), Vec::new());
        let [old, new] = self.levels.get_disjoint_mut([depth, depth + 1]).expect("two levels");
        let (centre, mut count) = (centre.map(|centre| old[centre]), 0);
        new.resize(old.len(), 0);
        self.interner.reset(old.len());
        for chunk in old.chunks(1 << 14) {
            budget.check()?;
            images.extend(chunk.iter().map(|&word| {
                let word = centre.map_or(word, |centre| (self.reduce)(word, centre));
                if word == 0 {
                    return GONE;
                }
                new[count] = word;
                let point = self.interner.intern(word, count, |point| new[point] == word);
                count += usize::from(point as usize == count);
                point
            }));
        }
        new.truncate(count);
        Ok(())
    }

    fn count_flats(
        &mut self,
        depth: usize,
        passed: usize,
        rank: usize,
        budget: &Budget,
    ) -> Option<Result<u64>> {
        let points = &self.levels[depth + 1];
        self.scratch.resize(self.scratch.len().max(points.len() * (points.len() - passed)), 0);
        Some(flats_above(&self.reduce, points, passed, rank, &mut self.scratch, budget))
    }
}

/// With few points left to contract it is cheaper to compare those with the rest than to hash them all.
/// Points that are passed may then stay in several copies.
fn flats_above(
    reduce: &impl Fn(u64, u64) -> u64,
    points: &[u64],
    passed: usize,
    rank: usize,
    scratch: &mut [u64],
    budget: &Budget,
) -> Result<u64> {
    budget.check()?;
    let (next, scratch) = scratch.split_at_mut(points.len());
    // This flat, and its cover by the last point.
    let mut count = 2;
    for place in passed..points.len() - 1 {
        let (centre, mut length) = (points[place], place);
        next.iter_mut().zip(&points[..place]).for_each(|(image, &point)| *image = reduce(point, centre));
        for &point in &points[place + 1..] {
            let image = reduce(point, centre);
            next[length] = image;
            length += usize::from(!next[..length].iter().fold(false, |seen, &other| seen | (other == image)));
        }
        count += match few_flats(length - place, place, rank - 1) {
            Some(count) => count,
            None => flats_above(reduce, &next[..length], place, rank - 1, scratch, budget)?,
        };
    }
    Ok(count)
}

/// Points that are vectors with first non-zero coordinate 1. Each contraction drops a coordinate.
pub struct Vectors {
    field: FiniteField,
    height: usize,
    size: usize,
    /// The elements, then the points of each level, one vector after another.
    levels: Vec<Vec<u64>>,
    /// Where the leading coordinates are that must become 1, each with the product of those before it.
    unscaled: Vec<(usize, u64)>,
    interner: Interner,
}

impl Vectors {
    pub fn boxed(
        field: FiniteField,
        matrix: &Matrix<u64>,
        depth: usize,
        budget: &Budget,
    ) -> Result<Box<dyn Projector>> {
        let (height, size) = (matrix.height(), matrix.width());
        let coordinates: u128 = (0..=depth).map(|level| (height - level) as u128 * size as u128).sum();
        budget.afford(coordinates * size_of::<u64>() as u128, "the contractions of a walk")?;
        let mut levels = vec![Vec::new(); height + 2];
        levels[0] = (0..size).flat_map(|j| matrix.column(j).copied()).collect();
        Ok(Box::new(Vectors {
            field,
            height,
            size,
            levels,
            unscaled: Vec::new(),
            interner: Interner::default(),
        }))
    }
}

impl Projector for Vectors {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<()> {
        let (field, length) = (&self.field, self.height - depth);
        if length == 0 {
            images.resize(self.size, GONE);
            return Ok(());
        }
        let lead = |vector: &[u64]| vector.iter().position(|entry| !field.is_zero(entry));
        let [old, new] = self.levels.get_disjoint_mut([depth, depth + 1]).expect("two levels");
        new.clear();
        if let Some(centre) = centre {
            let centre = &old[centre * (length + 1)..][..length + 1];
            let pivot = lead(centre).expect("a point is not zero");
            for vector in old.chunks_exact(length + 1) {
                budget.check()?;
                let tail = new.len() + pivot;
                new.extend(vector[..pivot].iter().chain(&vector[pivot + 1..]).copied());
                if !field.is_zero(&vector[pivot]) {
                    field.add_multiple(&mut new[tail..], &field.neg(&vector[pivot]), &centre[pivot + 1..]);
                }
            }
        } else {
            new.append(old);
        }
        // One inversion serves all the vectors (Montgomery's trick).
        let (one, mut product) = (field.one(), field.one());
        for start in (0..new.len()).step_by(length) {
            budget.check()?;
            match lead(&new[start..][..length]).map(|lead| start + lead) {
                Some(place) if new[place] != one => {
                    let larger = field.mul(&product, &new[place]);
                    self.unscaled.push((place, std::mem::replace(&mut product, larger)));
                }
                _ => {}
            }
        }
        let mut inverse = field.inv(&product);
        for (place, before) in self.unscaled.drain(..).rev() {
            budget.check()?;
            let factor = field.mul(&inverse, &before);
            inverse = field.mul(&inverse, &new[place]);
            field.scale(&mut new[place..place - place % length + length], &factor);
        }
        let mut count = 0;
        self.interner.reset(new.len() / length);
        for start in (0..new.len()).step_by(length) {
            let vector = &new[start..][..length];
            let is_same = |point: usize| new[point * length..][..length].iter().eq(vector);
            let point = lead(vector)
                .map_or(GONE, |_| self.interner.intern(FxBuildHasher.hash_one(vector), count, is_same));
            images.push(point);
            if point as usize == count {
                (0..length).for_each(|i| new.swap(count * length + i, start + i));
                count += 1;
            }
        }
        new.truncate(count * length);
        Ok(())
    }
}
