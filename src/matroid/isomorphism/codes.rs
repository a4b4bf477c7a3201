//! Draws a binary or ternary matroid by a few of its features, and a hash for the rest.
//!
//! Such a matroid has one matrix over its field up to row operations and scaling (Brylawski and Lucas), so the
//! code of its rows, the dual code and the projection onto them are invariants. Their features are drawn from the
//! cheapest on, until every automorphism of the diagram keeps the matrix. Then all canonical orders show one
//! matrix, and its hash completes the diagram. At the latest that happens when all words of a code are drawn,
//! since their minimal supports are the circuits or the cocircuits.
//!
//! What is drawn, and when, depends on the isomorphism class alone: costs are estimated from the shape, never
//! measured.

use std::collections::{BTreeMap, BTreeSet};

use super::diagram::{Diagram, Role};
use super::family::Meaning;
use super::projection::features;
use crate::algebra::code::{CodeShape, LightWords};
use crate::algebra::field::{FiniteField, orthogonal_complement, row_reduce};
use crate::algebra::{Matrix, binomial};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Class, FundamentalGraph, Set, SharedMatroid, belongs, class_matrix, dual};
use crate::symmetry::{Graph, key_of};

/// The steps that the first round may spend on a feature, and the factor from each round to the next.
const FIRST_ALLOWANCE: f64 = 4096.0;
const GROWTH: f64 = 4.0;

/// A regular matroid is also projected modulo this prime, where the entries tell far more apart.
const LARGE_PRIME: u64 = (1 << 31) - 1;

/// Distinct sets of elements that every automorphism permutes.
pub type Feature = Vec<Vec<usize>>;

/// The diagram of a connected matroid, if it is binary or ternary and may have more than `few` hyperplanes on
/// the side of smaller rank.
pub fn by_code(matroid: &SharedMatroid, few: f64, budget: &Budget) -> Result<Option<Diagram>> {
    let is_dual = 2 * matroid.rank() > matroid.size();
    let side = if is_dual { dual(matroid, budget)? } else { matroid.clone() };
    let flats = binomial::subsets_between(side.size(), 0..=side.rank().saturating_sub(1), 1e12);
    for (class, prime) in [(Class::Binary, 2_u64), (Class::Ternary, 3)] {
        if flats.min((prime as f64).powi(side.rank().min(64) as i32)) > few && belongs(&side, class, budget)?
        {
            let (field, matrix) = residues(&side, class, prime, budget)?;
            let mut diagram = Diagram::new(side.size());
            let meaning = if is_dual { Meaning::DualCode } else { Meaning::Code };
            let header = vec![meaning as u32, prime as u32, side.rank() as u32, side.size() as u32];
            let hub = diagram.add_hub(key_of(&header, budget)?);
            let drawing =
                Drawing { field, matrix, diagram, header, hub, kinds: 0, edges: 0, is_judged: true };
            return drawing.finish(&side, budget).map(Some);
        }
    }
    Ok(None)
}

fn residues(
    matroid: &SharedMatroid,
    class: Class,
    prime: u64,
    budget: &Budget,
) -> Result<(FiniteField, Matrix<u64>)> {
    Matrix::<u64>::afford_entries(matroid.rank(), matroid.size(), budget)?;
    let matrix =
        class_matrix(matroid, class, budget)?.map(|&entry| if entry < 0 { prime - 1 } else { entry as u64 });
    Ok((FiniteField::prime_field(prime), matrix))
}

/// A feature that is not drawn yet.
struct Waiting {
    sets: Feature,
    /// Whether they are words that span the binary code or its dual, and so determine the matroid.
    spans: Option<Meaning>,
}

impl From<Feature> for Waiting {
    fn from(sets: Feature) -> Waiting {
        Waiting { sets, spans: None }
    }
}

struct Drawing {
    field: FiniteField,
    matrix: Matrix<u64>,
    diagram: Diagram,
    header: Vec<u32>,
    hub: u32,
    /// The features drawn so far, and their edges.
    kinds: u32,
    edges: usize,
    /// Whether nothing was drawn since the last attempt to seal.
    is_judged: bool,
}

/// The code of the rows, or its dual.
struct Words {
    shape: CodeShape,
    is_dual: bool,
    search: Option<LightWords>,
    /// All lighter words have been handed out.
    weight: usize,
}

impl Drawing {
    fn finish(mut self, matroid: &SharedMatroid, budget: &Budget) -> Result<Diagram> {
        let (length, rank, order) = (self.matrix.width(), self.matrix.height(), self.field.order());
        let mut codes = [(rank, false), (length - rank, true)].map(|(dimension, is_dual)| Words {
            shape: CodeShape { length, dimension, order },
            is_dual,
            search: None,
            weight: 1,
        });
        let mut projection_cost = Some((length as f64).powi(2) * rank as f64 / 32.0);
        let (mut waiting, mut allowance) = (Vec::new(), FIRST_ALLOWANCE);
        loop {
            if projection_cost.take_if(|cost| *cost <= allowance).is_some() {
                waiting.extend(features(&self.field, &self.matrix, budget)?.into_iter().map(Waiting::from));
                if self.draw(&mut waiting, allowance, budget)? {
                    return Ok(self.diagram);
                }
                if order == 2 && belongs(matroid, Class::Regular, budget)? {
                    let (field, matrix) = residues(matroid, Class::Regular, LARGE_PRIME, budget)?;
                    waiting.extend(features(&field, &matrix, budget)?.into_iter().map(Waiting::from));
                }
            }
            for code in &mut codes {
                waiting.extend(code.within(allowance, &self.field, &self.matrix, budget)?);
            }
            if self.draw(&mut waiting, allowance, budget)? {
                return Ok(self.diagram);
            }
            allowance *= GROWTH;
        }
    }

    /// Draws the features that `allowance` pays for, cheapest first, and says whether the diagram was sealed.
    fn draw(&mut self, waiting: &mut Vec<Waiting>, allowance: f64, budget: &Budget) -> Result<bool> {
        let cost = |feature: &Waiting| feature.sets.iter().map(|set| 1 + set.len()).sum::<usize>();
        waiting.sort_by_cached_key(cost);
        let affordable = waiting.partition_point(|feature| cost(feature) as f64 <= allowance / 2.0);
        for feature in waiting.drain(..affordable) {
            if cost(&feature) > self.edges.max(self.matrix.width()) && self.seal(budget)? {
                return Ok(true);
            }
            self.edges += cost(&feature);
            Graph::afford(feature.sets.len() as u128, self.edges as u128, budget)?;
            for set in feature.sets {
                self.diagram.add(
                    Role::Member,
                    self.kinds,
                    set.into_iter().map(|element| element as u32).chain([self.hub]),
                );
            }
            if let Some(code) = feature.spans {
                let words = [&self.header[..], &[u32::MAX, self.kinds, code as u32]].concat();
                self.diagram.reseal(key_of(&words, budget)?);
                return Ok(true);
            }
            (self.kinds, self.is_judged) = (self.kinds + 1, false);
        }
        self.seal(budget)
    }

    /// Puts the hash of the matrix on the hub, if every automorphism of the diagram keeps the matrix.
    fn seal(&mut self, budget: &Budget) -> Result<bool> {
        if std::mem::replace(&mut self.is_judged, true) {
            return Ok(false);
        }
        let canonical = self.diagram.canonical(budget)?;
        let form = normal_form(&self.field, &self.matrix, canonical.order.iter().copied(), budget)?;
        for generator in &canonical.group.generators {
            let moved = canonical.order.iter().map(|&element| generator.image(element));
            if normal_form(&self.field, &self.matrix, moved, budget)? != form {
                return Ok(false);
            }
        }
        self.diagram.reseal(key_of(&[&self.header[..], &form].concat(), budget)?);
        Ok(true)
    }
}

/// The reduced echelon form of the columns in this order, scaled to be 1 on a spanning forest. The field
/// is GF(2) or GF(3).
pub fn normal_form(
    field: &FiniteField,
    matrix: &Matrix<u64>,
    order: impl Iterator<Item = u32>,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let length = matrix.width();
    let mut reduced = matrix.select_columns(&Vec::from_iter(order.map(|element| element as usize)));
    let basis = row_reduce(field, &mut reduced, length, budget)?;
    let others = Vec::from_iter((0..length).filter(|j| basis.binary_search(j).is_err()));
    let rows_of = |&j: &usize| Vec::from_iter((0..basis.len()).filter(|&i| reduced[(i, j)] != 0));
    let tableau = FundamentalGraph { columns: others.iter().map(rows_of).collect(), basis, others };
    let values = |(rows, &j): (&Vec<usize>, &usize)| rows.iter().map(|&i| reduced[(i, j)]).collect();
    let entries = tableau.normalised(
        field,
        tableau.columns.iter().zip(&tableau.others).map(values).collect(),
        budget,
    )?;
    let mut form = Vec::from_iter(tableau.basis.iter().map(|&element| element as u32));
    for (rows, values) in tableau.columns.iter().zip(entries) {
        form.push(rows.len() as u32);
        form.extend(rows.iter().zip(values).map(|(&row, value)| (row as u32) << 1 | value as u32 >> 1));
    }
    Ok(form)
}

impl Words {
    /// The supports, weight by weight, of the further words that `allowance` pays for.
    fn within(
        &mut self,
        allowance: f64,
        field: &FiniteField,
        matrix: &Matrix<u64>,
        budget: &Budget,
    ) -> Result<Vec<Waiting>> {
        if self.shape.setup_cost() > allowance {
            return Ok(Vec::new());
        }
        let further = Vec::from_iter(self.weight + 1..=self.shape.length + 1);
        let weight =
            self.weight + further.partition_point(|&weight| self.shape.ideal_cost(weight) <= allowance);
        let done = std::mem::replace(&mut self.weight, weight);
        if weight == done {
            return Ok(Vec::new());
        }
        let search = match &mut self.search {
            Some(search) => search,
            none if self.is_dual => {
                none.insert(LightWords::new(field, &orthogonal_complement(field, matrix, budget)?, budget)?)
            }
            none => none.insert(LightWords::new(field, matrix, budget)?),
        };
        search.restart();
        let mut by_weight = BTreeMap::<usize, BTreeSet<Vec<usize>>>::new();
        while let Some(supports) = search.advance(weight, weight, budget)? {
            for support in supports.into_iter().filter(|support| support.len() >= done) {
                budget.check()?;
                by_weight.entry(support.len()).or_default().insert(support);
            }
        }
        let code = if self.is_dual { Meaning::DualCode } else { Meaning::Code };
        let feature = |supports: BTreeSet<Vec<usize>>| {
            let sets = Vec::from_iter(supports);
            let spans = self.shape.order == 2 && have_rank(&sets, self.shape, budget)?;
            Ok(Waiting { sets, spans: spans.then_some(code) })
        };
        by_weight.into_values().map(feature).collect()
    }
}

/// Whether the binary words with these supports span a code of this shape.
fn have_rank(supports: &[Vec<usize>], shape: CodeShape, budget: &Budget) -> Result<bool> {
    if supports.len() < shape.dimension {
        return Ok(false);
    }
    // Each word of the basis is zero at the leading positions of those before it.
    let mut basis: Vec<(usize, Set)> = Vec::new();
    for support in supports {
        budget.check()?;
        let mut word = Set::from_iter(support.iter().copied());
        for (lead, other) in &basis {
            if word.contains(*lead) {
                word = word.union(other).difference(&word.intersection(other));
            }
        }
        basis.extend(word.first().map(|lead| (lead, word.clone())));
        if basis.len() == shape.dimension {
            return Ok(true);
        }
    }
    Ok(false)
}
