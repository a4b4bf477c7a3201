//! The fundamental circuits of one basis, and the matrices over GF(2) and GF(3) that they force.

use crate::algebra::Matrix;
use crate::algebra::field::{Field, FiniteField};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Graph, Matroid, Set, SharedMatroid, from_finite_matrix};

/// The pattern of non-zero entries that A has in every representation [I | A] with the basis as I.
#[derive(Clone)]
pub struct Tableau {
    /// The element of each row, ascending.
    pub basis: Vec<usize>,
    /// The element of each column, ascending.
    pub others: Vec<usize>,
    /// The rows at which each column is not zero, ascending.
    pub columns: Vec<Vec<usize>>,
}

/// A value for each entry of the pattern.
pub type Entries<T> = Vec<Vec<T>>;

impl Tableau {
    /// The tableau of the first basis.
    pub fn of(matroid: &dyn Matroid, budget: &Budget) -> Result<Tableau> {
        let basis = matroid.basis_of(&Set::full(matroid.size()), budget)?;
        let (others, mut rows) = (basis.complement(matroid.size()), vec![0; matroid.size()]);
        basis.iter().enumerate().for_each(|(row, element)| rows[element] = row);
        let mut columns = matroid.fundamental_circuits(&basis, &others, budget)?;
        for column in &mut columns {
            budget.check()?;
            column.iter_mut().for_each(|entry| *entry = rows[*entry]);
        }
        Ok(Tableau { basis: basis.to_vec(), others: others.to_vec(), columns })
    }

    pub fn size(&self) -> usize {
        self.basis.len() + self.others.len()
    }

    /// The tableau of the dual.
    pub fn transposed(&self, budget: &Budget) -> Result<Tableau> {
        let mut columns = vec![Vec::new(); self.basis.len()];
        for (j, column) in self.columns.iter().enumerate() {
            budget.check()?;
            column.iter().for_each(|&i| columns[i].push(j));
        }
        Ok(Tableau { basis: self.others.clone(), others: self.basis.clone(), columns })
    }

    /// The whole matrix, with `entry(column, place)` for the entries of the pattern.
    pub fn matrix<T: Clone + From<bool>>(
        &self,
        entry: impl Fn(usize, usize) -> T,
        budget: &Budget,
    ) -> Result<Matrix<T>> {
        let (height, width) = (self.basis.len(), self.size());
        budget
            .afford(height as u128 * width as u128 * size_of::<T>() as u128, "the matrix of the matroid")?;
        let mut matrix = Matrix::filled(height, width, false.into());
        self.basis.iter().enumerate().for_each(|(i, &element)| matrix[(i, element)] = true.into());
        for (j, column) in self.columns.iter().enumerate() {
            budget.check()?;
            column.iter().enumerate().for_each(|(place, &i)| matrix[(i, self.others[j])] = entry(j, place));
        }
        Ok(matrix)
    }

    /// The only binary matroid with this tableau.
    pub fn binary(&self, budget: &Budget) -> Result<SharedMatroid> {
        from_finite_matrix(FiniteField::prime_field(2), self.matrix(|_, _| 1, budget)?, budget)
    }

    /// The ternary matroid with -1 where `negative` says and 1 elsewhere.
    pub fn ternary(&self, negative: &Entries<bool>, budget: &Budget) -> Result<SharedMatroid> {
        let matrix = self.matrix(|j, place| 1 + u64::from(negative[j][place]), budget)?;
        from_finite_matrix(FiniteField::prime_field(3), matrix, budget)
    }

    /// Camion's signing: the only one, up to scaling, that can make the pattern totally unimodular.
    pub fn unimodular_signs(&self, budget: &Budget) -> Result<Entries<bool>> {
        self.signs(None, budget)
    }

    /// A totally unimodular signing of a tableau of `graph`, in time linear in the pattern: an entry is -1 where
    /// the path between the ends of the column's edge runs against the row's edge.
    pub fn network_signs(&self, graph: &Graph, budget: &Budget) -> Result<Entries<bool>> {
        // The exclusive or of the places in the column of the path's edges at each vertex.
        let mut places = vec![0; graph.vertex_count()];
        let mut negative = Vec::new();
        for (column, &edge) in self.columns.iter().zip(&self.others) {
            budget.check()?;
            let ends = |place: usize| graph.edges()[self.basis[column[place]]];
            (0..column.len()).for_each(|place| ends(place).iter().for_each(|&end| places[end] ^= place));
            let (mut signs, mut vertex) = (vec![false; column.len()], graph.edges()[edge][0]);
            for _ in column {
                let place = std::mem::take(&mut places[vertex]);
                let [tail, head] = ends(place);
                signs[place] = vertex == head;
                vertex ^= tail ^ head;
                places[vertex] ^= place;
            }
            negative.push(signs);
        }
        Ok(negative)
    }

    /// The only signing, up to scaling, with which the pattern can represent `matroid` over GF(3).
    pub fn ternary_signs(&self, matroid: &dyn Matroid, budget: &Budget) -> Result<Entries<bool>> {
        self.signs(Some(matroid), budget)
    }

    /// Says which entries are -1. Each entry of a new column either is free, or closes a chordless cycle with
    /// a shortest path through the earlier columns. Its sign then decides whether the submatrix of the cycle
    /// is singular, which it must be unless `matroid` says otherwise. Costs one search for each column.
    fn signs(&self, matroid: Option<&dyn Matroid>, budget: &Budget) -> Result<Entries<bool>> {
        let (height, basis) = (self.basis.len(), Set::from_iter(self.basis.iter().copied()));
        let mut negative: Entries<bool> = Vec::new();
        let mut crossing: Vec<Vec<(usize, bool)>> = vec![Vec::new(); height];
        let (mut row_seen, mut column_seen) =
            (vec![usize::MAX; height], vec![usize::MAX; self.columns.len()]);
        // For each row reached: the column and row before it, and its sign in a left null vector of the path.
        let mut trail = vec![(0, 0, false); height];
        for (j, column) in self.columns.iter().enumerate() {
            let (mut signs, mut unsigned) = (vec![false; column.len()], column.len());
            for &root in column {
                if std::mem::replace(&mut row_seen[root], j) == j {
                    continue;
                }
                let (mut queue, mut done) = (vec![root], 0);
                (trail[root].2, unsigned) = (false, unsigned - 1);
                while let Some(&row) = queue.get(done).filter(|_| unsigned > 0) {
                    done += 1;
                    for &(via, first) in crossing[row].iter().rev() {
                        if unsigned == 0 || std::mem::replace(&mut column_seen[via], j) == j {
                            continue;
                        }
                        budget.check()?;
                        for (&next, &second) in self.columns[via].iter().zip(&negative[via]) {
                            if std::mem::replace(&mut row_seen[next], j) == j {
                                continue;
                            }
                            trail[next] = (via, row, !(trail[row].2 ^ first ^ second));
                            queue.push(next);
                            let Ok(place) = column.binary_search(&next) else { continue };
                            let is_singular = match matroid {
                                None => true,
                                Some(matroid) => {
                                    matroid.rank_of(&self.exchanged(&basis, j, next, &trail), budget)?
                                        < height
                                }
                            };
                            signs[place] = trail[next].2 ^ is_singular;
                            (trail[next].2, unsigned) = (signs[place], unsigned - 1);
                        }
                    }
                }
            }
            column.iter().zip(&signs).for_each(|(&row, &sign)| crossing[row].push((j, sign)));
            negative.push(signs);
        }
        Ok(negative)
    }

    /// The basis with the rows of a cycle exchanged for its columns. The cycle leaves column `j` at `row` and
    /// follows `trail` back to the next row of that column.
    fn exchanged(&self, basis: &Set, j: usize, mut row: usize, trail: &[(usize, usize, bool)]) -> Set {
        let mut set = basis.with(self.others[j]);
        set.remove(self.basis[row]);
        loop {
            set.insert(self.others[trail[row].0]);
            row = trail[row].1;
            set.remove(self.basis[row]);
            if self.columns[j].binary_search(&row).is_ok() {
                return set;
            }
        }
    }

    /// The rows and columns in breadth-first order, each with the one before it if there is one. The columns
    /// are numbered after the rows. The links form a spanning forest of the pattern.
    pub fn forest(&self, budget: &Budget) -> Result<Vec<(usize, Option<usize>)>> {
        let (height, rows) = (self.basis.len(), self.transposed(budget)?.columns);
        let (mut order, mut seen, mut done) = (Vec::new(), vec![false; self.size()], 0);
        for root in 0..self.size() {
            if !std::mem::replace(&mut seen[root], true) {
                order.push((root, None));
            }
            while let Some(&(line, _)) = order.get(done) {
                budget.check()?;
                let (offset, crossed) =
                    if line < height { (height, &rows[line]) } else { (0, &self.columns[line - height]) };
                let fresh = crossed
                    .iter()
                    .map(|other| offset + other)
                    .filter(|&other| !std::mem::replace(&mut seen[other], true));
                order.extend(fresh.map(|other| (other, Some(line))));
                done += 1;
            }
        }
        Ok(order)
    }

    /// Whether every entry is `wanted` once rows and columns are scaled to make a spanning forest all ones.
    pub fn scales_to(
        &self,
        field: &FiniteField,
        entries: &Entries<u64>,
        wanted: impl Fn(u64) -> bool,
        budget: &Budget,
    ) -> Result<bool> {
        let (height, mut scales) = (self.basis.len(), vec![1; self.size()]);
        for (line, before) in self.forest(budget)? {
            budget.check()?;
            if let Some(before) = before {
                let (i, j) = (line.min(before), line.max(before) - height);
                let place = self.columns[j].binary_search(&i).expect("a link is an entry");
                scales[line] = field.inv(&field.mul(&scales[before], &entries[j][place]));
            }
        }
        for (j, (column, values)) in self.columns.iter().zip(entries).enumerate() {
            budget.check()?;
            let scaled = |(&i, value)| field.mul(&field.mul(&scales[i], value), &scales[height + j]);
            if !column.iter().zip(values).map(scaled).all(&wanted) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
