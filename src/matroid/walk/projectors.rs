//! How each kind of backing finds the points of a contraction from the points before it.

use std::any::Any;

use super::GONE;
use super::certified::Certified;
use super::coordinates::{Vectors, Words};
use crate::algebra::Matrix;
use crate::algebra::binomial::subsets_between;
use crate::algebra::field::{Field, FiniteField, orthogonal_complement};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::{BasisList, FieldColumns, Linear, ModularColumns};
use crate::matroid::{FundamentalGraph, Matroid, RankTable, Set, Structure};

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

    /// A faster way, if there is one, to [`super::Contractions::count_flats`] at level `depth`, of this rank,
    /// when the first `passed` points may not be contracted.
    fn count_flats(
        &mut self,
        _depth: usize,
        _passed: usize,
        _rank: usize,
        _: &Budget,
    ) -> Option<Result<u64>> {
        None
    }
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
        return finite_projector(field, &matrix, depth, budget);
    }
    if let Some(Linear(columns)) = (primal as &dyn Any).downcast_ref::<Linear<ModularColumns>>() {
        return Ok(Box::new(Certified::new(columns, is_dual, depth)));
    }
    if let Structure::Rational(matrix) = primal.structure() {
        return Ok(Box::new(Certified::new(
            ModularColumns::rational(matrix.clone(), budget)?,
            is_dual,
            depth,
        )));
    }
    let has_table = match (primal as &dyn Any).downcast_ref::<BasisList>() {
        Some(list) => {
            list.table_for(subsets_between(size, 0..=depth, 1e7).min(1e7) as usize, budget)?.is_some()
        }
        None => (primal as &dyn Any).is::<RankTable>(),
    };
    if has_table {
        return Ok(Box::new(Lookups {
            table: matroid.rank_table(budget)?,
            levels: vec![Default::default(); rank + 1],
        }));
    }
    Ok(Box::new(Closures { matroid, levels: vec![Default::default(); rank + 1], places: vec![GONE; size] }))
}

/// The projector for a matrix with independent rows.
pub fn finite_projector(
    field: FiniteField,
    matrix: &Matrix<u64>,
    depth: usize,
    budget: &Budget,
) -> Result<Box<dyn Projector>> {
    if field.order() > 2 || matrix.height() > 64 {
        return Vectors::boxed(field, matrix, depth, budget);
    }
    let words = (0..matrix.width()).map(|j| matrix.column(j).fold(0, |word, bit| word << 1 | bit));
    Ok(Words::boxed(words.collect(), |word, centre| word.min(word ^ centre)))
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
            budget.afford(8 * matroid.size() as u128 * matroid.rank() as u128, "the matrix of a graph")?;
            let matrix = FundamentalGraph::of(matroid, budget)?.matrix(|_, _| 1, budget)?;
            return Ok(Some((FiniteField::prime_field(2), matrix)));
        }
        _ => None,
    };
    let Some((field, matrix)) = found else { return Ok(None) };
    let matrix = independent_rows(&field, matrix, is_dual, budget)?;
    Ok(Some((field, matrix)))
}

/// A basis of the row space, or of its orthogonal complement.
pub fn independent_rows<F: Field>(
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
