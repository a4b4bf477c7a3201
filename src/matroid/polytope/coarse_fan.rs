//! The coarse structure of the Bergman fan: the normal cones of the faces of the base polytope that have no loop.
//!
//! A face is a direct sum of connected minors. Its facets without loops split one summand at a flat whose
//! restriction and contraction are connected. So the faces are found one dimension at a time, with no list of bases.

use rustc_hash::FxHashMap;

use super::facets;
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::limits::Limit;
use crate::matroid::{Set, SharedMatroid, components, minor, restriction};
use crate::paging::{Visitor, Window};

/// The minor on `elements` after contracting `contracted`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Summand {
    elements: Set,
    rank: usize,
    contracted: Set,
}

pub struct CoarseFan {
    /// The flats of the rays with their ranks, by rank and then lexicographically.
    rays: Vec<(Set, usize)>,
    summands: Vec<Summand>,
    /// For each dimension modulo the lineality space, the faces as lists of summands.
    faces: Vec<Vec<Vec<u32>>>,
}

/// The facets of a loopless matroid's polytope that are flats, with their ranks.
fn flat_facets(matroid: &SharedMatroid, budget: &Budget) -> Result<Vec<(Set, usize)>> {
    let mut flats = Vec::new();
    for set in facets(matroid, budget)? {
        budget.check()?;
        if matroid.closure(&set, budget)? == set {
            let rank = matroid.rank_of(&set, budget)?;
            flats.push((set, rank));
        }
    }
    Ok(flats)
}

impl CoarseFan {
    pub fn new(matroid: &SharedMatroid, budget: &Budget) -> Result<CoarseFan> {
        let mut builder =
            Builder { matroid, summands: Vec::new(), numbers: FxHashMap::default(), halves: Vec::new() };
        let mut whole = Vec::new();
        for component in components(&**matroid, budget)? {
            budget.check()?;
            let elements = Set::from_iter(component);
            let rank = matroid.rank_of(&elements, budget)?;
            whole.push(builder.number(Summand { elements, rank, contracted: Set::new() }));
        }
        let (mut faces, mut count) = (vec![vec![whole]], 1);
        while faces.len() + faces[0][0].len() <= matroid.rank() {
            // A face is known by the elements and the rank of each summand.
            let mut next = FxHashMap::<Vec<u32>, Vec<u32>>::default();
            for face in &faces[faces.len() - 1] {
                for (place, &summand) in face.iter().enumerate() {
                    for halves in builder.halves(summand, budget)? {
                        budget.check()?;
                        let smaller = [&face[..place], &halves[..], &face[place + 1..]].concat();
                        let mut key =
                            Vec::from_iter(smaller.iter().map(|&part| builder.summands[part as usize].1));
                        key.sort_unstable();
                        next.entry(key).or_insert(smaller);
                    }
                }
                budget.require(
                    Limit::PosetSize,
                    (count + next.len()) as u128,
                    "the cones of the coarse fan",
                )?;
            }
            count += next.len();
            let mut level = Vec::from_iter(next.into_values());
            level.sort_unstable();
            faces.push(level);
        }
        let summands = builder.summands.into_iter().map(|(summand, _)| summand).collect();
        Ok(CoarseFan { rays: flat_facets(matroid, budget)?, summands, faces })
    }

    pub fn lineality_dimension(&self) -> usize {
        self.faces[0][0].len()
    }

    /// The dimension of the maximal cones, modulo the lineality space.
    pub fn dimension(&self) -> usize {
        self.faces.len() - 1
    }

    /// The number of cones of each dimension modulo the lineality space, from 0.
    pub fn cone_counts(&self) -> Vec<Integer> {
        self.faces.iter().map(|level| level.len().into()).collect()
    }

    /// Visits the cones of this dimension modulo the lineality space, each as the flats of its rays. A facet
    /// holds a face when its flat is a union of summands whose ranks add up to its own.
    pub fn list_cones(
        &self,
        dimension: usize,
        window: &Window,
        budget: &Budget,
        visit: Visitor<'_, Vec<Set>>,
    ) -> Result<()> {
        let faces = self.faces.get(dimension).into_iter().flatten();
        window.visit_each(faces, budget, &mut |position, face| {
            let summands = face.iter().map(|&summand| &self.summands[summand as usize]);
            let holds = |(flat, rank): &&(Set, usize)| {
                let inside = summands.clone().filter(|summand| summand.elements.is_subset(flat));
                inside.fold((0, 0), |sum, part| (sum.0 + part.elements.len(), sum.1 + part.rank))
                    == (flat.len(), *rank)
            };
            visit(position, &self.rays.iter().filter(holds).map(|(flat, _)| flat.clone()).collect())
        })
    }
}

struct Builder<'a> {
    matroid: &'a SharedMatroid,
    /// Each with the number of the first summand that has its elements and rank.
    summands: Vec<(Summand, u32)>,
    numbers: FxHashMap<(Set, usize), Vec<u32>>,
    /// The ways to split each summand, once they are known.
    halves: Vec<Option<Vec<[u32; 2]>>>,
}

impl Builder<'_> {
    fn number(&mut self, summand: Summand) -> u32 {
        let alike = self.numbers.entry((summand.elements.clone(), summand.rank)).or_default();
        alike.iter().copied().find(|&known| self.summands[known as usize].0 == summand).unwrap_or_else(|| {
            alike.push(self.summands.len() as u32);
            self.summands.push((summand, alike[0]));
            self.halves.push(None);
            self.summands.len() as u32 - 1
        })
    }

    /// The part of `contracted` on which the splitting of a summand depends: what is connected to its elements, and
    /// nothing in rank 1. Leaving out the rest lets many faces share the work.
    fn tied_part(&self, contracted: &Set, elements: &Set, rank: usize, budget: &Budget) -> Result<Set> {
        if rank == 1 || contracted.is_empty() {
            return Ok(Set::new());
        }
        let both = contracted.union(elements);
        let (parts, names) =
            (components(&*restriction(self.matroid, &both, budget)?, budget)?, both.to_vec());
        let mut parts = parts.iter().map(|part| Set::from_iter(part.iter().map(|&place| names[place])));
        Ok(parts.find(|part| !part.is_disjoint(elements)).unwrap_or_default().difference(elements))
    }

    fn halves(&mut self, number: u32, budget: &Budget) -> Result<Vec<[u32; 2]>> {
        if let Some(known) = &self.halves[number as usize] {
            return Ok(known.clone());
        }
        let (Summand { elements, rank, contracted }, mut halves) =
            (self.summands[number as usize].0.clone(), Vec::new());
        if rank > 1 {
            let delete = elements.union(&contracted).complement(self.matroid.size());
            let names = elements.to_vec();
            for (flat, low) in flat_facets(&minor(self.matroid, &delete, &contracted, budget)?, budget)? {
                let flat = flat.mapped(&names);
                let upper = Summand {
                    elements: elements.difference(&flat),
                    rank: rank - low,
                    contracted: contracted.union(&flat),
                };
                let lower = Summand {
                    contracted: self.tied_part(&contracted, &flat, low, budget)?,
                    elements: flat,
                    rank: low,
                };
                halves.push([self.number(lower), self.number(upper)]);
            }
        }
        Ok(self.halves[number as usize].insert(halves).clone())
    }
}
