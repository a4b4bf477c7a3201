//! The fundamental graph of a basis, and Camion's signing of it.

use super::{Matroid, Partition, Set};
use crate::algebra::Matrix;
use crate::budget::Budget;
use crate::error::Result;

/// The bipartite graph that joins each element outside a basis to the rest of its fundamental circuit.
///
/// It is kept as a tableau: a row for each element of the basis, a column for each other element, and an entry
/// for each edge. That is the pattern of non-zero entries that A has in every representation [I | A].
#[derive(Clone)]
pub struct FundamentalGraph {
    /// The element of each row, ascending.
    pub basis: Vec<usize>,
    /// The element of each column, ascending.
    pub others: Vec<usize>,
    /// The rows at which each column is not zero, ascending.
    pub columns: Vec<Vec<usize>>,
}

/// A value for each entry of the pattern, by column.
pub type Entries<T> = Vec<Vec<T>>;

/// A chordless cycle of a fundamental graph. Its submatrix has a determinant of just two terms.
pub struct ChordlessCycle<'a> {
    graph: &'a FundamentalGraph,
    /// The cycle leaves this column at `row`, and follows `trail` back to another row of the column.
    column: usize,
    row: usize,
    trail: &'a [Arrival],
}

/// How a search came to a row.
#[derive(Clone, Copy, Default)]
struct Arrival {
    column: usize,
    from_row: usize,
    /// The sign of the row in a left null vector of the path.
    is_negative: bool,
}

impl ChordlessCycle<'_> {
    /// The elements in the order of the cycle. Those at even places are in the basis.
    pub fn elements(&self) -> Vec<usize> {
        let FundamentalGraph { basis, others, columns } = self.graph;
        let (mut row, mut elements) = (self.row, vec![basis[self.row]]);
        loop {
            let Arrival { column, from_row, .. } = self.trail[row];
            row = from_row;
            elements.extend([others[column], basis[row]]);
            if columns[self.column].binary_search(&row).is_ok() {
                elements.push(others[self.column]);
                return elements;
            }
        }
    }
}

impl FundamentalGraph {
    /// The graph of the first basis.
    pub fn of(matroid: &dyn Matroid, budget: &Budget) -> Result<FundamentalGraph> {
        FundamentalGraph::at(matroid, &matroid.basis_of(&Set::full(matroid.size()), budget)?, budget)
    }

    pub fn at(matroid: &dyn Matroid, basis: &Set, budget: &Budget) -> Result<FundamentalGraph> {
        let (others, mut rows) = (basis.complement(matroid.size()), vec![0; matroid.size()]);
        basis.iter().enumerate().for_each(|(row, element)| rows[element] = row);
        let mut columns = matroid.fundamental_circuits(basis, &others, budget)?;
        for column in &mut columns {
            budget.check()?;
            column.iter_mut().for_each(|entry| *entry = rows[*entry]);
        }
        Ok(FundamentalGraph { basis: basis.to_vec(), others: others.to_vec(), columns })
    }

    pub fn size(&self) -> usize {
        self.basis.len() + self.others.len()
    }

    /// The same graph with rows and columns exchanged, which is that of the dual.
    pub fn transposed(&self, budget: &Budget) -> Result<FundamentalGraph> {
        let mut lengths = vec![0; self.basis.len()];
        for column in &self.columns {
            budget.check()?;
            column.iter().for_each(|&row| lengths[row] += 1);
        }
        let mut columns = Vec::from_iter(lengths.into_iter().map(Vec::with_capacity));
        for (j, column) in self.columns.iter().enumerate() {
            budget.check()?;
            column.iter().for_each(|&i| columns[i].push(j));
        }
        Ok(FundamentalGraph { basis: self.others.clone(), others: self.basis.clone(), columns })
    }

    /// The element of a line. Lines are the rows, and the columns numbered after them.
    pub fn element(&self, line: usize) -> usize {
        line.checked_sub(self.basis.len()).map_or_else(|| self.basis[line], |column| self.others[column])
    }

    /// The graph on some lines, which keep their elements. It belongs to the minor that contracts the other rows
    /// and deletes the other columns.
    pub fn submatrix(&self, lines: &[usize], budget: &Budget) -> Result<FundamentalGraph> {
        let (height, mut lines) = (self.basis.len(), lines.to_vec());
        lines.sort_unstable();
        let (rows, columns) = lines.split_at(lines.partition_point(|&line| line < height));
        let column = |&line: &usize| {
            budget.check()?;
            Ok(self.columns[line - height].iter().filter_map(|row| rows.binary_search(row).ok()).collect())
        };
        let [basis, others] =
            [rows, columns].map(|lines| lines.iter().map(|&line| self.element(line)).collect());
        Ok(FundamentalGraph { basis, others, columns: columns.iter().map(column).collect::<Result<_>>()? })
    }

    /// Each entry, column by column, as the elements of its row and of its column.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let columns = self.columns.iter().zip(&self.others);
        columns.flat_map(move |(rows, &other)| rows.iter().map(move |&row| (self.basis[row], other)))
    }

    /// The row of the edge between two elements, and the one of them that is outside the basis.
    pub fn place(&self, a: usize, b: usize) -> (usize, usize) {
        match self.basis.binary_search(&a) {
            Ok(row) => (row, b),
            Err(_) => (self.basis.partition_point(|&member| member < b), a),
        }
    }

    /// The fundamental circuit of the element of a column.
    pub fn circuit(&self, column: usize) -> Set {
        self.columns[column].iter().map(|&row| self.basis[row]).chain([self.others[column]]).collect()
    }

    /// The basis without those of `elements` that it has, and with the others.
    pub fn exchange(&self, elements: &[usize]) -> Set {
        let mut set: Set = self.basis.iter().copied().collect();
        for &element in elements {
            if set.contains(element) { set.remove(element) } else { set.insert(element) }
        }
        set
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

    /// Camion's signing: says which entries are negative, or gives the elements of a cycle that has no signs.
    ///
    /// The entries of a spanning forest are positive, as scaling can make them. Each other entry closes a
    /// chordless cycle with a shortest path through entries that have their signs. `terms_cancel` says whether the
    /// two terms of its determinant are to have opposite signs, which settles the entry, or `None` if neither
    /// choice will do. Costs one search for each column.
    pub fn signing(
        &self,
        mut terms_cancel: impl FnMut(ChordlessCycle) -> Result<Option<bool>>,
        budget: &Budget,
    ) -> Result<Result<Entries<bool>, Vec<usize>>> {
        let height = self.basis.len();
        let mut negative: Entries<bool> = Vec::new();
        let mut crossing: Vec<Vec<(usize, bool)>> = vec![Vec::new(); height];
        let (mut row_seen, mut column_seen) =
            (vec![usize::MAX; height], vec![usize::MAX; self.columns.len()]);
        let mut trail = vec![Arrival::default(); height];
        // The components of the earlier columns, and how many rows of the new one each has.
        let (mut components, mut shares) = (Partition::new(height), vec![0_usize; height]);
        for (j, column) in self.columns.iter().enumerate() {
            let mut signs = vec![false; column.len()];
            column.iter().for_each(|&row| shares[components.find(row)] += 1);
            for &root in column {
                if std::mem::replace(&mut row_seen[root], j) == j {
                    continue;
                }
                let (mut queue, mut done) = (vec![root], 0);
                let mut unsigned = std::mem::take(&mut shares[components.find(root)]) - 1;
                trail[root].is_negative = false;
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
                            let is_negative = !(trail[row].is_negative ^ first ^ second);
                            trail[next] = Arrival { column: via, from_row: row, is_negative };
                            queue.push(next);
                            let Ok(place) = column.binary_search(&next) else { continue };
                            let cycle =
                                || ChordlessCycle { graph: self, column: j, row: next, trail: &trail };
                            let Some(cancel) = terms_cancel(cycle())? else {
                                return Ok(Err(cycle().elements()));
                            };
                            signs[place] = is_negative ^ cancel;
                            (trail[next].is_negative, unsigned) = (signs[place], unsigned - 1);
                        }
                    }
                }
            }
            column.iter().zip(&signs).for_each(|(&row, &sign)| crossing[row].push((j, sign)));
            column.iter().for_each(|&row| _ = components.join(row, column[0]));
            negative.push(signs);
        }
        Ok(Ok(negative))
    }
}
