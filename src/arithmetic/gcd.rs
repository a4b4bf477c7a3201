//! The gcd properties and the reduction, which all rest on one transform of the table.

use std::sync::Arc;

use multiversion::multiversion;

use super::matroid::{Multiplicities, shifted};
use super::tables::{TILE, first_difference};
use super::{ArithmeticMatroid, Cell, Tables, Toric, ValueTable, with_cells};
use crate::algebra::{self, IntMatrix, Integer};
use crate::budget::{Budget, parallel};
use crate::error::{Error, Result};
use crate::matroid::{Set, bits};

/// Which sets the gcd at X runs over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GcdOver {
    /// The maximal independent subsets of X, as in the gcd property.
    IndependentSubsets,
    /// The bases that meet X in rk(X) elements, as in the strong gcd property.
    Bases,
}

/// A set whose multiplicity is not the gcd that it should be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrongGcd {
    pub set: Set,
    pub multiplicity: Integer,
    pub gcd: Integer,
}

impl ArithmeticMatroid {
    /// A witness against the gcd property or the strong one, if it fails.
    pub fn wrong_gcd(&self, over: GcdOver, budget: &Budget) -> Result<Option<WrongGcd>> {
        for (first, part) in self.summands() {
            let wrong = match part.multiplicities() {
                Multiplicities::Constant(_) => None,
                Multiplicities::Toric(toric) => wrong_toric_gcd(toric, over, budget)?,
                _ => part.tables(budget)?.wrong_gcd(over, budget)?,
            };
            let Some(wrong) = wrong else { continue };
            // On a basis both properties hold, so bases of the other summands only scale the two values.
            let others = shifted(&Set::full(part.size()), first).complement(self.size());
            let set = self.underlying().basis_of(&others, budget)?.union(&shifted(&wrong.set, first));
            let multiplicity = self.multiplicity(&set, budget)?;
            return Ok(Some(WrongGcd {
                set,
                gcd: &multiplicity / wrong.multiplicity * wrong.gcd,
                multiplicity,
            }));
        }
        Ok(None)
    }

    /// The reduction (Pagaria and Paolini, Definition 4.1), which needs (A1) and (A2).
    pub fn reduce(&self, budget: &Budget) -> Result<Self> {
        match self.multiplicities() {
            Multiplicities::Toric(toric) => Ok(Self::from_toric(toric.reduce(budget)?)),
            Multiplicities::Constant(_) => Ok(Self::classical(self.underlying().clone())),
            Multiplicities::Sum(_) => self.map_summands(|_, part| part.reduce(budget), budget),
            _ => {
                let tables = self.tables(budget)?;
                let broken = match tables.broken_a1(budget)? {
                    Some(_) => Some("(A1)"),
                    None => tables.broken_a2(budget)?.map(|_| "(A2)"),
                };
                if let Some(axiom) = broken {
                    return Err(Error::Undefined(format!(
                        "only a quasi-arithmetic matroid has a reduction, and {axiom} fails here; \
                         matroid/checkAxioms gives a witness"
                    )));
                }
                Ok(Self::with_table(self.underlying().clone(), Arc::new(tables.reduced(budget)?)))
            }
        }
    }
}

/// With T the torsion of the group, m(X) is the gcd over its bases divided by |T ∩ ⟨X⟩|, so the gcd
/// property is decided at E. The strong one is that of the matroid and of its dual (Theorem 3.5).
fn wrong_toric_gcd(toric: &Toric, over: GcdOver, budget: &Budget) -> Result<Option<WrongGcd>> {
    let gcd = gcd_of_bases(toric, budget)?;
    let whole = Set::full(toric.matrix().width());
    for set in std::iter::once(whole).chain((over == GcdOver::Bases).then(Set::new)) {
        let multiplicity = toric.multiplicity(&set, budget)?;
        if multiplicity != gcd {
            return Ok(Some(WrongGcd { set, multiplicity, gcd }));
        }
    }
    Ok(None)
}

/// The gcd of the multiplicities of the bases.
pub(super) fn gcd_of_bases(toric: &Toric, budget: &Budget) -> Result<Integer> {
    Ok(column_index(toric.free_part(), budget)? * toric.invariants().iter().product::<Integer>())
}

/// The index of the lattice that the columns span, for a matrix with independent rows.
pub(super) fn column_index(matrix: &IntMatrix, budget: &Budget) -> Result<Integer> {
    let basis = algebra::hermite_basis(&matrix.transpose(), budget)?;
    Ok((0..basis.height()).map(|i| &basis[(i, i)]).product())
}

impl Tables {
    pub(super) fn wrong_gcd(&self, over: GcdOver, budget: &Budget) -> Result<Option<WrongGcd>> {
        let gcds = match over {
            GcdOver::IndependentSubsets => self.gcds(&[Toward::Subsets], budget)?,
            GcdOver::Bases => self.gcds(&[Toward::Supersets, Toward::Subsets], budget)?,
        };
        Ok(first_difference(&self.values, &gcds, budget)?.map(|mask| WrongGcd {
            set: Set::from_mask(mask as u64),
            multiplicity: self.values.get(mask),
            gcd: gcds.get(mask),
        }))
    }

    /// The multiplicities of the reduction.
    pub(super) fn reduced(&self, budget: &Budget) -> Result<ValueTable> {
        let mut gcds = self.gcds(&[Toward::Supersets, Toward::Subsets], budget)?;
        gcds.divide_by(&gcds.get(0), budget)?;
        Ok(gcds)
    }

    /// The multiplicities after each of the transforms in turn.
    pub(super) fn gcds(&self, transforms: &[Toward], budget: &Budget) -> Result<ValueTable> {
        let mut gcds = self.values.copy(budget)?;
        for &toward in transforms {
            with_cells!(&mut gcds, cells => transform(self.ranks.ranks(), cells, toward, budget))?;
        }
        Ok(gcds)
    }
}

impl ValueTable {
    /// Divides every value by a common divisor.
    pub(super) fn divide_by(&mut self, divisor: &Integer, budget: &Budget) -> Result<()> {
        fn divide<T: Cell>(cells: &mut [T], divisor: &T, budget: &Budget) -> Result<()> {
            cells.iter_mut().try_for_each(|cell| budget.check().map(|()| *cell = cell.quotient(divisor)))
        }
        if divisor.is_one() {
            return Ok(());
        }
        with_cells!(self, cells => divide(cells, &Cell::from_integer(divisor), budget))
    }
}

/// A transform that replaces the value at X by a gcd of values.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Toward {
    /// Over the maximal independent subsets of X.
    Subsets,
    /// Over the minimal spanning supersets of X: the same transform in the dual.
    Supersets,
}

/// Every basis of a dependent set X misses an element e of any given circuit in X, so the gcd at X is
/// the gcd of those at the sets X − e. Any rk(X) + 1 elements that are not coloops of X contain a
/// circuit. That makes at most r·2^n steps, and about 2^n when most gcds are the least for their rank.
///
/// A tile needs the tiles with one element less, so the tiles with equally many run in parallel.
fn transform<T: Cell>(ranks: &[u8], cells: &mut [T], toward: Toward, budget: &Budget) -> Result<()> {
    let view = View { ranks, dual: toward == Toward::Supersets };
    let len = ranks.len().min(TILE);
    let floors = floors(view, cells, budget)?;
    let mut waiting: Vec<(usize, &mut [T])> = cells.chunks_mut(len).enumerate().collect();
    let mut finished: Vec<&[T]> = vec![&[]; waiting.len()];
    for stage in 0..=waiting.len().ilog2() {
        let ready =
            waiting.extract_if(.., |(index, _)| (view.place(*index * len) / len).count_ones() == stage);
        let done = parallel::map(budget, ready.collect::<Vec<_>>().into_iter(), |(index, tile)| {
            transform_tile(view, index, tile, &finished, &floors, budget).map(|()| (index, &*tile))
        })?;
        done.into_iter().for_each(|(index, tile)| finished[index] = tile);
    }
    Ok(())
}

/// A matroid or its dual, whose table is the same read backwards.
#[derive(Clone, Copy)]
struct View<'a> {
    ranks: &'a [u8],
    dual: bool,
}

impl View<'_> {
    #[inline(always)]
    fn place(self, set: usize) -> usize {
        if self.dual { set ^ (self.ranks.len() - 1) } else { set }
    }

    #[inline(always)]
    fn rank(self, set: usize) -> usize {
        let rank = usize::from(self.ranks[self.place(set)]);
        if self.dual {
            rank + set.count_ones() as usize - usize::from(self.ranks[self.place(0)])
        } else {
            rank
        }
    }
}

/// For each rank, the gcd over all independent sets: no gcd of that rank can fall below it.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn floors<T: Cell>(view: View<'_>, cells: &[T], budget: &Budget) -> Result<Vec<T>> {
    let mut floors = vec![T::default(); view.rank(cells.len() - 1) + 1];
    for set in 0..cells.len() {
        let size = set.count_ones() as usize;
        if set.is_multiple_of(TILE) {
            budget.check()?;
        }
        if floors.get(size).is_some_and(|floor| !floor.is_unit()) && view.rank(set) == size {
            budget.check()?;
            floors[size] = floors[size].common_divisor(&cells[view.place(set)]);
        }
    }
    Ok(floors)
}

#[multiversion(targets("x86_64+avx2+popcnt"))]
fn transform_tile<T: Cell>(
    view: View<'_>,
    index: usize,
    tile: &mut [T],
    finished: &[&[T]],
    floors: &[T],
    budget: &Budget,
) -> Result<()> {
    let (ranks, inner, within) = (view.ranks, tile.len().ilog2(), tile.len() - 1);
    let first = view.place(index << inner) & !within;
    for set in first..first + tile.len() {
        let (place, rank) = (view.place(set), view.rank(set));
        if rank == set.count_ones() as usize {
            continue;
        }
        let (mut gcd, mut wanted) = (T::default(), rank + 1);
        for element in bits(set as u64) {
            let other = place ^ 1 << element;
            if (ranks[other] == ranks[place]) == view.dual {
                continue;
            }
            let value = if other >> inner == index {
                &tile[other & within]
            } else {
                &finished[other >> inner][other & within]
            };
            if *value == floors[rank] {
                gcd = value.clone();
                break;
            }
            budget.check()?;
            (gcd, wanted) = (gcd.common_divisor(value), wanted - 1);
            if wanted == 0 || gcd == floors[rank] {
                break;
            }
        }
        tile[place & within] = gcd;
    }
    Ok(())
}
