//! The linear symmetries of a list of vectors, as the automorphisms of a coloured graph.
//!
//! The form (Σ v·vᵀ)⁻¹ is kept by every linear map that permutes the vectors ±v, and a permutation
//! that keeps their inner products is linear.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{IntMatrix, Integer, Matrix, column_basis, solve};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Set;
use crate::symmetry::{self, Graph, Group};

/// Labelling a graph costs about as much as visiting a thousand lattices, and classes of small
/// lattices are much smaller than the group. Below this order, symmetry does not pay.
const LEAST_USEFUL_ORDER: u64 = 100_000;

/// The graph has an edge for most pairs of vectors.
const MOST_VECTORS: usize = 600;

/// Non-zero vectors of full rank, distinct up to sign.
pub struct Configuration {
    /// As rows.
    pub vectors: IntMatrix,
    /// How many elements have each vector.
    pub weights: Vec<usize>,
    pub group_order: Integer,
    /// Vertex i is the pair ±vᵢ. After those come copies of v₀, -v₀, v₁, ..., one for each bit that is
    /// needed to number the positive inner products. Colours are even.
    colours: Vec<u64>,
    edges: Vec<(u32, u32)>,
}

impl Configuration {
    /// From the columns of a matrix of full rank; `None` unless they have many symmetries, all of which
    /// keep the ambient lattice.
    pub fn new(matrix: &IntMatrix, budget: &Budget) -> Result<Option<Configuration>> {
        let mut distinct = BTreeMap::<Vec<Integer>, usize>::new();
        for element in 0..matrix.width() {
            budget.check()?;
            if let Some(leading) = matrix.column(element).find(|entry| !entry.is_zero()) {
                let sign = Integer::from(leading.sign());
                *distinct.entry(matrix.column(element).map(|entry| entry * &sign).collect()).or_default() +=
                    1;
            }
        }
        let (count, rank) = (distinct.len(), matrix.height());
        if count > MOST_VECTORS {
            return Ok(None);
        }
        let (rows, weights): (_, Vec<usize>) = distinct.into_iter().unzip();
        let vectors = Matrix::from_rows(rank, rows);
        let columns = vectors.transpose();
        let Some(duals) = solve(&columns.times(&vectors, budget)?, &columns, budget)? else {
            return Ok(None);
        };
        let product =
            |i: usize, j: usize| Integer::dot(vectors.row(i).iter().zip(duals.numerators.column(j)));

        let kinds: Vec<(Integer, usize)> = (0..count).map(|i| (product(i, i), weights[i])).collect();
        let alike = |kind| kinds.iter().filter(move |other| *other == kind);
        let commonest = kinds.iter().map(|kind| alike(kind).count()).max().unwrap_or(0);
        if Integer::from(commonest).pow(rank as u32) < LEAST_USEFUL_ORDER.into() {
            return Ok(None);
        }
        let first_alike = |kind| kinds.iter().take_while(|other| *other != kind).count();
        let mut colours: Vec<u64> = kinds.iter().map(|kind| 2 * first_alike(kind) as u64).collect();
        let products = vectors.times(&duals.numerators, budget)?;
        let edges = add_products(&products, &mut colours, budget)?;
        let mut configuration = Configuration { vectors, weights, group_order: Integer::ONE, colours, edges };

        let group = symmetry::automorphisms(&configuration.graph(&Set::new(), budget)?, budget)?;
        configuration.group_order = group.order(budget)?;
        let useful = configuration.group_order
            >= configuration.sign_changes(budget)? * Integer::from(LEAST_USEFUL_ORDER);
        Ok((useful && configuration.keeps_lattice(&group, budget)?).then_some(configuration))
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The graph whose automorphisms are the symmetries that keep `marked`.
    pub fn graph(&self, marked: &Set, budget: &Budget) -> Result<Graph> {
        let mut colours = self.colours.clone();
        marked.iter().for_each(|vector| colours[vector] += 1);
        Graph::new(colours, &self.edges, budget)
    }

    /// The number of symmetries that move no pair ±v.
    fn sign_changes(&self, budget: &Budget) -> Result<Integer> {
        let mut colours = self.colours.clone();
        (0..self.len()).for_each(|vector| colours[vector] = vector as u64);
        symmetry::automorphisms(&Graph::new(colours, &self.edges, budget)?, budget)?.order(budget)
    }

    /// Whether every generator has an integer matrix.
    fn keeps_lattice(&self, group: &Group, budget: &Budget) -> Result<bool> {
        let basis = column_basis(&self.vectors.transpose(), budget)?;
        let square = self.vectors.select_rows(&basis);
        for generator in &group.generators {
            let images = Matrix::from_fn(basis.len(), basis.len(), |i, j| {
                let image = generator.image((self.len() + 2 * basis[i]) as u32) as usize - self.len();
                let entry = &self.vectors[(image / 2, j)];
                if image.is_multiple_of(2) { entry.clone() } else { -entry }
            });
            let integral = solve(&square, &images, budget)?.is_some_and(|map| {
                map.numerators.entries().iter().all(|entry| map.denominator.divides(entry))
            });
            if !integral {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Appends the copies of the signed vectors to `colours`, and gives all the edges.
fn add_products(products: &IntMatrix, colours: &mut Vec<u64>, budget: &Budget) -> Result<Vec<(u32, u32)>> {
    let count = products.height();
    let pairs =
        (0..count).flat_map(|i| (0..i).map(move |j| (i, j))).filter(|&pair| !products[pair].is_zero());
    let mut sizes = BTreeSet::new();
    for pair in pairs.clone() {
        budget.check()?;
        sizes.insert(products[pair].abs());
    }
    let sizes = Vec::from_iter(sizes);
    let copies = sizes.len().max(1).ilog2() as usize + 1;
    let vertex = |copy: usize, signed: usize| (count + 2 * count * copy + signed) as u32;
    let mut edges = Vec::new();
    for copy in 0..copies {
        colours.extend(std::iter::repeat_n(2 * (count + copy) as u64, 2 * count));
        let before = |signed: usize| if copy == 0 { signed as u32 / 2 } else { vertex(copy - 1, signed) };
        edges.extend((0..2 * count).map(|signed| (before(signed), vertex(copy, signed))));
    }
    for (i, j) in pairs {
        budget.check()?;
        let (size, flip) = (products[(i, j)].abs(), usize::from(products[(i, j)].is_negative()));
        let code = sizes.partition_point(|other| *other <= size);
        for copy in (0..copies).filter(|copy| code >> copy & 1 == 1) {
            edges
                .extend([0, 1].map(|sign| (vertex(copy, 2 * i + sign), vertex(copy, 2 * j + (sign ^ flip)))));
        }
    }
    Ok(edges)
}
