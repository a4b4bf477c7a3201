//! How each kind of backing finds the points of a contraction from the points before it.

use std::any::Any;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::GONE;
use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField, Rationals, orthogonal_complement};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::{FieldColumns, Linear, ModularColumns};
use crate::matroid::{Matroid, RankTable, Set, Structure};

pub trait Projector: Send {
    /// Makes level `depth` by contracting the point `centre` of the level before; level 0, which has no
    /// centre, is made from the elements. Appends to `images` the new point of each old one, numbered in
    /// order of appearance, or [`GONE`].
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<()>;
}

/// The fastest projector for up to `depth` contractions of `matroid`.
pub fn projector<'a>(
    matroid: &'a dyn Matroid,
    depth: usize,
    budget: &Budget,
) -> Result<Box<dyn Projector + 'a>> {
    let (size, rank) = (matroid.size(), matroid.rank());
    let (primal, is_dual) = match matroid.structure() {
        Structure::Uniform => {
            let words = (1..=size as u64).map(|word| if rank < 2 { rank as u64 } else { word });
            return Ok(Words::boxed(words.collect(), |word, centre| if word == centre { 0 } else { word }));
        }
        Structure::Graph(graph) => {
            let words = graph.edges().iter().map(|&[u, v]| edge_word(u as u64, v as u64));
            return Ok(Words::boxed(words.collect(), |word, centre| {
                let merged = |end: u64| if end == centre >> 32 { centre & 0xffff_ffff } else { end };
                edge_word(merged(word >> 32), merged(word & 0xffff_ffff))
            }));
        }
        Structure::Dual(primal) => (&**primal, true),
        _ => (matroid, false),
    };
    if let Some((field, matrix)) = finite_matrix(matroid, budget)? {
        if field.order() > 2 || rank > 64 {
            return Vectors::boxed(field, &matrix, depth, budget);
        }
        let words = (0..size).map(|j| matrix.column(j).fold(0, |word, bit| word << 1 | bit));
        return Ok(Words::boxed(words.collect(), |word, centre| word.min(word ^ centre)));
    }
    if let Structure::Rational(matrix) = primal.structure() {
        let matrix = matrix.map(|entry| Rationals.integer(entry));
        return Vectors::boxed(
            Rationals,
            &independent_rows(&Rationals, matrix, is_dual, budget)?,
            depth,
            budget,
        );
    }
    if (primal as &dyn Any).is::<RankTable>() {
        return Ok(Box::new(Lookups {
            table: matroid.rank_table(budget)?,
            levels: vec![Default::default(); rank + 1],
        }));
    }
    Ok(Box::new(Closures { matroid, levels: vec![Default::default(); rank + 1], places: vec![GONE; size] }))
}

/// A matrix with independent rows over a field of words, if the presentation yields one.
pub fn finite_matrix(matroid: &dyn Matroid, budget: &Budget) -> Result<Option<(FiniteField, Matrix<u64>)>> {
    let (primal, is_dual) = match matroid.structure() {
        Structure::Dual(primal) => (&**primal, true),
        _ => (matroid, false),
    };
    let found = match primal.structure() {
        Structure::Finite(field, matrix) => Some((field.clone(), matrix.clone())),
        Structure::Rational(matrix) => match (primal as &dyn Any).downcast_ref::<Linear<ModularColumns>>() {
            Some(Linear(columns)) => columns.faithful_image().cloned(),
            None => ModularColumns::rational(matrix.clone(), budget)?.faithful_image().cloned(),
        },
        Structure::Graph(_) => {
            let (size, rank) = (matroid.size(), matroid.rank());
            budget.afford(8 * size as u128 * rank as u128, "the matrix of a graph")?;
            let basis = matroid.basis_of(&Set::full(size), budget)?;
            let (members, others, mut matrix) =
                (basis.to_vec(), basis.complement(size), Matrix::filled(rank, size, 0));
            members.iter().enumerate().for_each(|(row, &member)| matrix[(row, member)] = 1);
            for (element, circuit) in
                others.iter().zip(matroid.fundamental_circuits(&basis, &others, budget)?)
            {
                budget.check()?;
                circuit
                    .iter()
                    .flat_map(|member| members.binary_search(member))
                    .for_each(|row| matrix[(row, element)] = 1);
            }
            return Ok(Some((FiniteField::prime_field(2), matrix)));
        }
        _ => None,
    };
    let Some((field, matrix)) = found else { return Ok(None) };
    let matrix = independent_rows(&field, matrix, is_dual, budget)?;
    Ok(Some((field, matrix)))
}

/// A basis of the row space, or of its orthogonal complement.
fn independent_rows<F: Field>(
    field: &F,
    matrix: Matrix<F::Element>,
    complement: bool,
    budget: &Budget,
) -> Result<Matrix<F::Element>> {
    if complement {
        return orthogonal_complement(field, &matrix, budget);
    }
    Ok(FieldColumns::new(field.clone(), matrix, budget)?.matrix().clone())
}

fn edge_word(u: u64, v: u64) -> u64 {
    if u == v { 0 } else { u.max(v) << 32 | u.min(v) }
}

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
struct Words<R> {
    /// The elements, then the points of each level.
    levels: Vec<Vec<u64>>,
    /// Gives a word modulo a centre.
    reduce: R,
    interner: Interner,
}

impl<R: Fn(u64, u64) -> u64 + Send + 'static> Words<R> {
    fn boxed(elements: Vec<u64>, reduce: R) -> Box<dyn Projector> {
        Box::new(Words { levels: vec![elements], reduce, interner: Interner::default() })
    }
}

impl<R: Fn(u64, u64) -> u64 + Send> Projector for Words<R> {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        _: &Budget,
    ) -> Result<()> {
        self.levels.resize(self.levels.len().max(depth + 2), Vec::new());
        let [old, new] = self.levels.get_disjoint_mut([depth, depth + 1]).expect("two levels");
        let (centre, mut count) = (centre.map(|centre| old[centre]), 0);
        new.resize(old.len(), 0);
        self.interner.reset(old.len());
        images.extend(old.iter().map(|&word| {
            let word = centre.map_or(word, |centre| (self.reduce)(word, centre));
            if word == 0 {
                return GONE;
            }
            new[count] = word;
            let point = self.interner.intern(word, count, |point| new[point] == word);
            count += usize::from(point as usize == count);
            point
        }));
        new.truncate(count);
        Ok(())
    }
}

/// Points that are vectors with first non-zero coordinate 1. Each contraction drops a coordinate.
struct Vectors<F: Field> {
    field: F,
    height: usize,
    size: usize,
    /// The elements, then the points of each level, one vector after another.
    levels: Vec<Vec<F::Element>>,
    /// Where the leading coordinates are that must become 1, each with the product of those before it.
    unscaled: Vec<(usize, F::Element)>,
    interner: Interner,
}

impl<F: Field> Vectors<F> {
    fn boxed(
        field: F,
        matrix: &Matrix<F::Element>,
        depth: usize,
        budget: &Budget,
    ) -> Result<Box<dyn Projector>> {
        let (height, size) = (matrix.height(), matrix.width());
        let coordinates: u128 = (0..=depth).map(|level| (height - level) as u128 * size as u128).sum();
        budget.afford(coordinates * size_of::<F::Element>() as u128, "the contractions of a walk")?;
        let mut levels = vec![Vec::new(); height + 2];
        levels[0] = (0..size).flat_map(|j| matrix.column(j).cloned()).collect();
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

impl<F: Field> Projector for Vectors<F> {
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
        let lead = |vector: &[F::Element]| vector.iter().position(|entry| !field.is_zero(entry));
        let [old, new] = self.levels.get_disjoint_mut([depth, depth + 1]).expect("two levels");
        new.clear();
        if let Some(centre) = centre {
            let centre = &old[centre * (length + 1)..][..length + 1];
            let pivot = lead(centre).expect("a point is not zero");
            for vector in old.chunks_exact(length + 1) {
                budget.check()?;
                let tail = new.len() + pivot;
                new.extend(vector[..pivot].iter().chain(&vector[pivot + 1..]).cloned());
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
                Some(place) if new[place] != one && field.stride() == 1 => {
                    let inverse = field.inv(&new[place]);
                    field.scale(&mut new[place..start + length], &inverse);
                }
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

/// Points found in a rank table.
struct Lookups {
    table: RankTable,
    /// For each level, the contracted set and an element of each point, as masks.
    levels: Vec<(usize, Vec<usize>)>,
}

impl Projector for Lookups {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        _: &Budget,
    ) -> Result<()> {
        let (before, rest) = self.levels.split_at_mut(depth);
        let ((contracted, points), ranks) = (&mut rest[0], self.table.ranks());
        let elements;
        let (base, old) = match (centre, before.last()) {
            (Some(centre), Some((base, old))) => (base | old[centre], old),
            _ => {
                elements = (0..self.table.size()).map(|element| 1 << element).collect();
                (0, &elements)
            }
        };
        *contracted = base;
        points.clear();
        images.extend(old.iter().map(|&element| {
            if usize::from(ranks[base | element]) == depth {
                return GONE;
            }
            let parallel =
                points.iter().position(|point| usize::from(ranks[base | element | point]) == depth + 1);
            parallel.unwrap_or_else(|| {
                points.push(element);
                points.len() - 1
            }) as u32
        }));
        Ok(())
    }
}

/// Points found by asking any matroid for closures.
struct Closures<'a> {
    matroid: &'a dyn Matroid,
    /// For each level, the contracted set and an element of each point.
    levels: Vec<(Set, Vec<usize>)>,
    /// The new point of each element, as far as it is known.
    places: Vec<u32>,
}

impl Projector for Closures<'_> {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<()> {
        let (base, old, gone) = match centre {
            Some(centre) => {
                let (base, old) = &self.levels[depth - 1];
                (base.with(old[centre]), old.clone(), Set::from_iter([old[centre]]))
            }
            None => {
                (Set::new(), (0..self.matroid.size()).collect(), self.matroid.closure(&Set::new(), budget)?)
            }
        };
        let mut points = Vec::new();
        self.places.fill(GONE);
        for element in old {
            budget.check()?;
            if self.places[element] == GONE && !gone.contains(element) {
                let class = self.matroid.closure(&base.with(element), budget)?.difference(&gone);
                class.iter().for_each(|member| self.places[member] = points.len() as u32);
                points.push(element);
            }
            images.push(self.places[element]);
        }
        self.levels[depth] = (base, points);
        Ok(())
    }
}
