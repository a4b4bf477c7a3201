//! Matroids that keep the family of sets which described them, for ground sets too large for a table.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::tabulate::{indicator, ranks_from_marks, rewrite, spread_upwards};
use crate::matroid::{Matroid, RankTable, Set};

/// The bases, or the nonbases. A query makes one lookup for each possible exchange, however long the list.
/// Once the queries have cost as much as a table of all ranks would, that answers them.
pub struct BasisList {
    pub size: usize,
    /// Any basis.
    pub basis: Set,
    pub listed: FxHashSet<Set>,
    pub lists_bases: bool,
    queries: AtomicUsize,
    table: OnceLock<RankTable>,
}

/// No larger table is made unasked.
const LARGEST_TABLE: usize = 24;

/// A query costs about as much as so many entries of a table.
const ENTRIES_PER_QUERY: usize = 128;
const LEAST_QUERIES: usize = 512;

impl BasisList {
    pub fn new(size: usize, basis: Set, listed: FxHashSet<Set>, lists_bases: bool) -> BasisList {
        BasisList { size, basis, listed, lists_bases, queries: AtomicUsize::new(0), table: OnceLock::new() }
    }

    /// The table, if it repays itself with so many more queries.
    pub fn table_for(&self, queries: usize, budget: &Budget) -> Result<Option<&RankTable>> {
        if self.table.get().is_none() && self.size <= LARGEST_TABLE {
            let spent = self.queries.fetch_add(queries, Ordering::Relaxed).saturating_add(queries);
            if spent >= LEAST_QUERIES + (1 << self.size) / ENTRIES_PER_QUERY
                && budget.afford_table(self.size, 2).is_ok()
            {
                let _ = self.table.set(self.rank_table(budget)?);
            }
        }
        Ok(self.table.get())
    }

    /// The first element of `among` in `basis` that `element`, which is outside it, can replace.
    fn exchange(&self, basis: &Set, among: &Set, element: usize, budget: &Budget) -> Result<Option<usize>> {
        let mut exchanged = basis.with(element);
        for member in among.iter() {
            budget.check()?;
            exchanged.remove(member);
            if self.listed.contains(&exchanged) == self.lists_bases {
                return Ok(Some(member));
            }
            exchanged.insert(member);
        }
        Ok(None)
    }

    /// A basis around the greedy independent set of `order`, and the part of it outside that set.
    fn steer(&self, order: impl Iterator<Item = usize>, budget: &Budget) -> Result<(Set, Set)> {
        let (mut basis, mut spare) = (self.basis.clone(), self.basis.clone());
        for element in order {
            if basis.contains(element) {
                spare.remove(element);
            } else if let Some(member) = self.exchange(&basis, &spare, element, budget)? {
                spare.remove(member);
                basis.remove(member);
                basis.insert(element);
            }
        }
        Ok((basis, spare))
    }
}

impl Matroid for BasisList {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.basis.len()
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        if let Some(table) = self.table_for(1, budget)? {
            return table.rank_of(set, budget);
        }
        Ok(self.rank() - self.steer(set.iter(), budget)?.1.len())
    }

    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        if let Some(table) = self.table_for(1, budget)? {
            return table.greedy(order, budget);
        }
        let (basis, spare) = self.steer(order.iter().copied(), budget)?;
        Ok(basis.difference(&spare))
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        if let Some(table) = self.table_for(1, budget)? {
            return table.closure(set, budget);
        }
        let ((basis, spare), mut closure) = (self.steer(set.iter(), budget)?, set.clone());
        for element in set.union(&basis).complement(self.size).iter() {
            if self.exchange(&basis, &spare, element, budget)?.is_none() {
                closure.insert(element);
            }
        }
        Ok(closure)
    }

    /// A set is independent when its complement contains the complement of a basis.
    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        if let Some(table) = self.table.get() {
            return Ok(table.clone());
        }
        let (mut marks, rank) = (indicator(self.size, &self.listed, budget)?, self.rank() as u32);
        if !self.lists_bases {
            rewrite(&mut marks, budget, |mask, mark| u8::from(mark == 0 && mask.count_ones() == rank))?;
        }
        marks.reverse();
        spread_upwards(&mut marks, budget)?;
        marks.reverse();
        ranks_from_marks(marks, 1, budget)
    }
}

/// The circuits. A query reads the list once or twice.
pub struct CircuitList {
    size: usize,
    rank: usize,
    circuits: Vec<Set>,
}

impl CircuitList {
    /// Until the axioms are checked, `greedy` still gives a maximal set without a circuit.
    pub fn new(size: usize, circuits: Vec<Set>, budget: &Budget) -> Result<CircuitList> {
        let mut list = CircuitList { size, rank: 0, circuits };
        list.rank = list.rank_of(&Set::full(size), budget)?;
        Ok(list)
    }

    pub fn circuits(&self) -> &[Set] {
        &self.circuits
    }

    /// Calls `visit` with each circuit that has just one element outside `independent`, and that element.
    fn each_fundamental(
        &self,
        independent: &Set,
        budget: &Budget,
        mut visit: impl FnMut(usize, &Set),
    ) -> Result<()> {
        for circuit in &self.circuits {
            budget.check()?;
            if circuit.overlap(independent) + 1 == circuit.len() {
                circuit.difference(independent).iter().for_each(|element| visit(element, circuit));
            }
        }
        Ok(())
    }
}

impl Matroid for CircuitList {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        Ok(self.basis_of(set, budget)?.len())
    }

    /// An element is refused when it comes last in a circuit whose other elements were all taken.
    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        let mut basis: Set = order.iter().copied().collect();
        let mut places = vec![0; self.size];
        order.iter().enumerate().for_each(|(place, &element)| places[element] = place);
        let mut closed_at = vec![Vec::new(); order.len()];
        for circuit in &self.circuits {
            budget.check()?;
            if circuit.is_subset(&basis) {
                closed_at[circuit.iter().map(|element| places[element]).max().expect("not empty")]
                    .push(circuit);
            }
        }
        for (&element, circuits) in order.iter().zip(closed_at) {
            budget.check()?;
            if circuits.iter().any(|circuit| circuit.is_subset(&basis)) {
                basis.remove(element);
            }
        }
        Ok(basis)
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let mut closure = set.clone();
        self.each_fundamental(set, budget, |element, _| closure.insert(element))?;
        Ok(closure)
    }

    fn cyclic_part(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let mut inside = self.circuits.iter().filter(|circuit| circuit.is_subset(set));
        inside.try_fold(Set::new(), |union, circuit| budget.check().map(|()| union.union(circuit)))
    }

    fn fundamental_circuits(
        &self,
        independent: &Set,
        spanned: &Set,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        let (elements, mut circuits) = (spanned.to_vec(), vec![Vec::new(); spanned.len()]);
        self.each_fundamental(independent, budget, |element, circuit| {
            if let Ok(place) = elements.binary_search(&element) {
                circuits[place] = circuit.without(element).to_vec();
            }
        })?;
        Ok(circuits)
    }

    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        let mut dependent = indicator(self.size, &self.circuits, budget)?;
        spread_upwards(&mut dependent, budget)?;
        ranks_from_marks(dependent, 0, budget)
    }
}

/// The hyperplanes. A query narrows the list down to those that contain the set.
pub struct HyperplaneList {
    size: usize,
    rank: usize,
    hyperplanes: Vec<Set>,
}

impl HyperplaneList {
    pub fn new(size: usize, hyperplanes: Vec<Set>, budget: &Budget) -> Result<HyperplaneList> {
        let mut list = HyperplaneList { size, rank: 0, hyperplanes };
        list.rank = list.rank_of(&Set::full(size), budget)?;
        Ok(list)
    }
}

impl Matroid for HyperplaneList {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn rank_of(&self, set: &Set, budget: &Budget) -> Result<usize> {
        Ok(self.basis_of(set, budget)?.len())
    }

    fn greedy(&self, order: &[usize], budget: &Budget) -> Result<Set> {
        let (mut basis, mut around) = (Set::new(), Vec::from_iter(&self.hyperplanes));
        for &element in order {
            budget.check()?;
            let before = around.len();
            around.retain(|hyperplane| hyperplane.contains(element));
            if around.len() < before {
                basis.insert(element);
            }
        }
        Ok(basis)
    }

    fn closure(&self, set: &Set, budget: &Budget) -> Result<Set> {
        let mut around = self.hyperplanes.iter().filter(|hyperplane| set.is_subset(hyperplane));
        around.try_fold(Set::full(self.size), |meet, other| budget.check().map(|()| meet.intersection(other)))
    }

    /// Through the dual, whose circuits are the complements.
    fn rank_table(&self, budget: &Budget) -> Result<RankTable> {
        budget.afford_table(self.size, 2)?;
        let cocircuits = self.hyperplanes.iter().map(|hyperplane| hyperplane.complement(self.size)).collect();
        super::Dual::new(std::sync::Arc::new(CircuitList::new(self.size, cocircuits, budget)?))
            .rank_table(budget)
    }
}
