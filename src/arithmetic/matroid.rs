//! A matroid with a multiplicity for each subset, and the operations that keep it one.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Toric, ValueTable, with_cells};
use crate::algebra::{self, Integer};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{self, Class, Set, SharedMatroid};

/// A matroid and positive multiplicities, which need satisfy no axiom. Clones share everything.
#[derive(Clone)]
pub struct ArithmeticMatroid {
    underlying: SharedMatroid,
    multiplicities: Arc<Multiplicities>,
}

/// How the multiplicities are known. Duals and minors keep the kind, so nothing nests.
pub(super) enum Multiplicities {
    Constant(Integer),
    Toric(Arc<Toric>),
    /// Not constant.
    Table(Arc<ValueTable>),
    /// At least one value, and none equal to the default.
    Sparse {
        default: Integer,
        values: BTreeMap<Set, Integer>,
    },
    /// The product over two or more summands on consecutive elements, none of which is a sum.
    Sum(Vec<ArithmeticMatroid>),
}

impl ArithmeticMatroid {
    fn new(underlying: SharedMatroid, multiplicities: Multiplicities) -> Self {
        ArithmeticMatroid { underlying, multiplicities: Arc::new(multiplicities) }
    }

    pub fn from_toric(toric: Toric) -> Self {
        let toric = Arc::new(toric);
        Self::new(toric.clone(), Multiplicities::Toric(toric))
    }

    /// Every multiplicity is 1.
    pub fn classical(underlying: SharedMatroid) -> Self {
        Self::new(underlying, Multiplicities::Constant(Integer::ONE))
    }

    /// `table` has a positive value for each subset.
    pub fn with_table(underlying: SharedMatroid, table: Arc<ValueTable>) -> Self {
        assert_eq!(table.len(), 1 << underlying.size(), "a table has one entry for each subset");
        if table.is_constant() {
            return Self::new(underlying, Multiplicities::Constant(table.get(0)));
        }
        Self::new(underlying, Multiplicities::Table(table))
    }

    /// The sets in `values` have the positive multiplicity given there, and all others `default`.
    pub fn with_values(underlying: SharedMatroid, default: Integer, values: Vec<(Set, Integer)>) -> Self {
        let mut values: BTreeMap<Set, Integer> = values.into_iter().collect();
        values.retain(|_, value| *value != default);
        if values.is_empty() {
            Self::new(underlying, Multiplicities::Constant(default))
        } else if values.len().ilog2() as usize >= underlying.size() {
            Self::with_table(underlying, Arc::new(values.into_values().collect()))
        } else {
            Self::new(underlying, Multiplicities::Sparse { default, values })
        }
    }

    pub fn underlying(&self) -> &SharedMatroid {
        &self.underlying
    }

    pub(super) fn multiplicities(&self) -> &Multiplicities {
        &self.multiplicities
    }

    pub fn toric(&self) -> Option<&Toric> {
        match self.multiplicities() {
            Multiplicities::Toric(toric) => Some(toric),
            _ => None,
        }
    }

    /// The one multiplicity of all subsets, when the matroid was given so. `None` for a toric matroid.
    pub fn constant(&self) -> Option<&Integer> {
        match self.multiplicities() {
            Multiplicities::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// Whether the multiplicities are listed one by one, so that questions about all of them need tables.
    pub fn needs_tables(&self) -> bool {
        matches!(self.multiplicities(), Multiplicities::Table(_) | Multiplicities::Sparse { .. })
    }

    /// The sets that are listed with a multiplicity other than the default.
    pub(super) fn listed_sets(&self) -> impl Iterator<Item = &Set> {
        match self.multiplicities() {
            Multiplicities::Sparse { values, .. } => values.keys(),
            _ => Default::default(),
        }
    }

    /// The summands of a lazy direct sum, or else the matroid itself, each with its first element.
    pub fn summands(&self) -> impl Iterator<Item = (usize, &ArithmeticMatroid)> + Clone {
        let parts = match self.multiplicities() {
            Multiplicities::Sum(parts) => &parts[..],
            _ => std::slice::from_ref(self),
        };
        parts.iter().scan(0, |next, part| Some((std::mem::replace(next, *next + part.size()), part)))
    }

    pub fn size(&self) -> usize {
        self.underlying.size()
    }

    pub fn rank(&self) -> usize {
        self.underlying.rank()
    }

    pub fn multiplicity(&self, set: &Set, budget: &Budget) -> Result<Integer> {
        match self.multiplicities() {
            Multiplicities::Constant(value) => Ok(value.clone()),
            Multiplicities::Toric(toric) => toric.multiplicity(set, budget),
            Multiplicities::Table(table) => Ok(table.get(set.mask() as usize)),
            Multiplicities::Sparse { default, values } => Ok(values.get(set).unwrap_or(default).clone()),
            Multiplicities::Sum(_) => self
                .summands()
                .map(|(first, part)| {
                    budget.check()?;
                    part.multiplicity(&set.stretch(first, part.size()), budget)
                })
                .product(),
        }
    }

    /// Whether some multiplicity differs from 1.
    pub fn has_multiplicities(&self, budget: &Budget) -> Result<bool> {
        match self.multiplicities() {
            Multiplicities::Constant(value) => Ok(!value.is_one()),
            Multiplicities::Table(_) | Multiplicities::Sparse { .. } => Ok(true),
            Multiplicities::Sum(parts) => {
                parts.iter().try_fold(false, |any, part| Ok(any || part.has_multiplicities(budget)?))
            }
            Multiplicities::Toric(toric) => {
                // A matrix of 0, 1 and -1 around an identity is totally unimodular if its matroid is regular.
                let form = algebra::echelon(toric.free_part(), budget)?;
                let is_unimodular_at_first = toric.invariants().is_empty()
                    && form.denominator.bits() == 1
                    && form.numerators.bits() <= 1;
                Ok(!is_unimodular_at_first || !matroid::belongs(&self.underlying, Class::Regular, budget)?)
            }
        }
    }

    /// The dual matroid, with m*(X) = m(E∖X).
    pub fn dual(&self, budget: &Budget) -> Result<Self> {
        let underlying = || matroid::dual(&self.underlying, budget);
        Ok(match self.multiplicities() {
            Multiplicities::Toric(toric) => Self::from_toric(toric.dual(budget)?),
            Multiplicities::Constant(value) => Self::with_values(underlying()?, value.clone(), Vec::new()),
            Multiplicities::Table(table) => {
                let mut reversed = table.copy(budget)?;
                with_cells!(&mut reversed, cells => cells.reverse());
                Self::with_table(underlying()?, Arc::new(reversed))
            }
            Multiplicities::Sparse { default, values } => {
                budget.afford(values.len() as u128 * self.size() as u128 / 8, "the sets of the dual")?;
                let values = values.iter().map(|(set, value)| (set.complement(self.size()), value.clone()));
                Self::with_values(underlying()?, default.clone(), values.collect())
            }
            Multiplicities::Sum(_) => self.map_summands(|_, part| part.dual(budget), budget)?,
        })
    }

    /// The minor on the other elements in their order, with m'(X) = m(X ∪ contract).
    pub fn minor(&self, delete: &Set, contract: &Set, budget: &Budget) -> Result<Self> {
        let underlying = || matroid::minor(&self.underlying, delete, contract, budget);
        let removed = delete.union(contract);
        Ok(match self.multiplicities() {
            Multiplicities::Toric(toric) => Self::from_toric(toric.minor(delete, contract, budget)?),
            Multiplicities::Constant(value) => Self::with_values(underlying()?, value.clone(), Vec::new()),
            Multiplicities::Table(table) => {
                budget.afford(table.bytes() as u128 >> removed.len(), "the table of the minor")?;
                let mut values = ValueTable::new();
                for mask in submasks(removed.complement(self.size()).mask()) {
                    budget.check()?;
                    values.push(table.get((mask | contract.mask()) as usize));
                }
                Self::with_table(underlying()?, Arc::new(values))
            }
            Multiplicities::Sparse { default, values } => {
                let kept = removed.complement(self.size()).to_vec();
                let renumbered = |set: &Set| set.iter().filter_map(|e| kept.binary_search(&e).ok()).collect();
                let values = values
                    .iter()
                    .filter(|(set, _)| set.is_disjoint(delete) && contract.is_subset(set))
                    .map(|(set, value)| budget.check().map(|()| (renumbered(set), value.clone())));
                Self::with_values(underlying()?, default.clone(), values.collect::<Result<_>>()?)
            }
            Multiplicities::Sum(_) => self.map_summands(
                |first, part| {
                    part.minor(
                        &delete.stretch(first, part.size()),
                        &contract.stretch(first, part.size()),
                        budget,
                    )
                },
                budget,
            )?,
        })
    }

    /// The sum on the elements of `parts` in order. It is toric when they all are, and lazy otherwise.
    pub fn direct_sum(parts: &[ArithmeticMatroid], budget: &Budget) -> Result<Self> {
        if let [only] = parts {
            return Ok(only.clone());
        }
        if let Some(torics) = parts.iter().map(Self::toric).collect::<Option<Vec<_>>>() {
            return Ok(Self::from_toric(Toric::direct_sum(&torics, budget)?));
        }
        let underlying: Vec<SharedMatroid> = parts.iter().map(|part| part.underlying.clone()).collect();
        let underlying = matroid::direct_sum(&underlying, budget)?;
        if let Some(constant) = parts.iter().map(Self::constant).product::<Option<Integer>>() {
            return Ok(Self::new(underlying, Multiplicities::Constant(constant)));
        }
        let summands = parts.iter().flat_map(Self::summands).map(|(_, part)| part.clone());
        Ok(Self::new(underlying, Multiplicities::Sum(summands.collect())))
    }

    /// The sum of the images of the summands, each given with its first element.
    pub(super) fn map_summands(
        &self,
        image: impl Fn(usize, &Self) -> Result<Self>,
        budget: &Budget,
    ) -> Result<Self> {
        let images = self.summands().map(|(first, part)| budget.check().and_then(|()| image(first, part)));
        Self::direct_sum(&images.collect::<Result<Vec<_>>>()?, budget)
    }
}

/// A set of a summand that starts at `first`, as a set of the sum.
pub(super) fn shifted(set: &Set, first: usize) -> Set {
    set.iter().map(|element| first + element).collect()
}

/// The subsets of `mask`, ascending.
pub(super) fn submasks(mask: u64) -> impl Iterator<Item = u64> + Clone {
    std::iter::successors(Some(0), move |&subset: &u64| {
        (subset != mask).then(|| subset.wrapping_sub(mask) & mask)
    })
}
