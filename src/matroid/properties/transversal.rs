//! Decides whether a matroid is transversal.

use rustc_hash::FxHashSet;

use super::excluded::{Removal, Shrinking};
use super::{as_graph, series_parallel};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::matroid::{
    Family, Graph, Set, SharedMatroid, Structure, all_sets, components, dual, minor, parallel_classes,
    restriction,
};

pub enum Transversality {
    /// Sets, each ascending, whose partial transversals are the independent sets.
    Presented(Vec<Vec<usize>>),
    /// Cyclic flats that break the inequality of Mason and Ingleton: their intersection has a larger rank
    /// than the alternating sum of the ranks of their unions.
    Refuted(Vec<Set>),
}

use Transversality::{Presented, Refuted};

/// Polynomial for graphic matroids. Otherwise the cost is that of listing the cyclic flats of each component.
pub fn transversality(matroid: &SharedMatroid, budget: &Budget) -> Result<Transversality> {
    let mut sets = Vec::new();
    let parts = match matroid.structure() {
        Structure::Graph(_) => vec![(0..matroid.size()).collect()],
        _ => components(&**matroid, budget)?,
    };
    for elements in parts {
        let part = restriction(matroid, &elements.iter().copied().collect(), budget)?;
        let graph =
            if matches!(part.structure(), Structure::Uniform) { None } else { as_graph(&part, budget)? };
        match graph.map_or_else(|| by_restrictions(&part, budget), |graph| of_graph(graph, budget))? {
            Presented(own) => {
                sets.extend(own.into_iter().map(|set| set.iter().map(|&e| elements[e]).collect()))
            }
            Refuted(cyclic) => {
                let flats = cyclic.iter().map(|set| matroid.closure(&set.mapped(&elements), budget));
                return Ok(Refuted(flats.collect::<Result<_>>()?));
            }
        }
    }
    sets.sort();
    Ok(Presented(sets))
}

/// A graph that fails shrinks to a subdivision of K4 or of a doubled cycle, which gives the cyclic sets.
fn of_graph(graph: Graph, budget: &Budget) -> Result<Transversality> {
    if let Some(sets) = series_parallel::presentation(&graph, budget)? {
        return Ok(Presented(sets));
    }
    let mut found = Shrinking::new(&(std::sync::Arc::new(graph) as SharedMatroid));
    let fails = |matroid: &SharedMatroid| match matroid.structure() {
        Structure::Graph(graph) => Ok(series_parallel::presentation(graph, budget)?.is_none()),
        _ => Err(Error::Internal("a minor of a graph is not a graph".into())),
    };
    found.minimise(&[Removal::Delete], fails, budget)?;
    let (subdivision, size) = (&found.matroid, found.kept.len());
    let paths = parallel_classes(&*dual(subdivision, budget)?, budget)?;
    let inner = Set::from_iter(paths.iter().map(|path| path[0])).complement(size);
    let core = minor(subdivision, &Set::new(), &inner, budget)?;
    let doubled: Vec<Set> = parallel_classes(&*core, budget)?
        .into_iter()
        .filter(|class| class.len() == 2)
        .map(Set::from_iter)
        .collect();
    let cyclic = match doubled.split_at_checked(3) {
        Some((three, rest)) => {
            let rest: Set = rest.iter().flat_map(Set::iter).collect();
            three.iter().map(|pair| pair.union(&rest)).collect()
        }
        None => all_sets(&core, Family::Circuits, budget)?
            .into_iter()
            .filter(|circuit| circuit.len() == 3)
            .collect::<Vec<_>>(),
    };
    let lift = |set: &Set| set.iter().flat_map(|path| &paths[path]).map(|&edge| found.kept[edge]).collect();
    Ok(Refuted(cyclic.iter().map(lift).collect()))
}

/// Restrictions of transversal matroids are transversal, so a basis with a few more elements is tried first.
fn by_restrictions(matroid: &SharedMatroid, budget: &Budget) -> Result<Transversality> {
    let basis = matroid.basis_of(&Set::full(matroid.size()), budget)?;
    let others = basis.complement(matroid.size()).to_vec();
    let mut count = 3;
    while matroid.size() > 16
        && 3 * count < 2 * others.len()
        && !matches!(matroid.structure(), Structure::Uniform)
    {
        let kept = basis.union(&others[..count].iter().copied().collect());
        let part = restriction(matroid, &kept, budget)?;
        let graph = as_graph(&part, budget)?;
        // Graphs are cheap, so they get small steps.
        count += if graph.is_some() { 1 + count / 16 } else { count / 3 };
        if let Refuted(cyclic) =
            graph.map_or_else(|| by_cyclic_flats(&part, budget), |graph| of_graph(graph, budget))?
        {
            return Ok(Refuted(cyclic.iter().map(|set| set.mapped(&kept.to_vec())).collect()));
        }
    }
    by_cyclic_flats(matroid, budget)
}

/// Give the cyclic flats the weights with which those that contain any one of them add up to its corank. The
/// complements with these multiplicities are the only possible maximal presentation (Brualdi and Dinolt). It
/// is one if no weight is negative and, by Hall's theorem, no intersection carries more than its corank.
fn by_cyclic_flats(matroid: &SharedMatroid, budget: &Budget) -> Result<Transversality> {
    let mut flats = all_sets(matroid, Family::CyclicFlats, budget)?;
    flats.sort_by_cached_key(|flat| usize::MAX - flat.len());
    let mut weighted: Vec<(Set, usize)> = Vec::new();
    // The weight that `set` has room for, or else the minimal flats around it.
    let room = |weighted: &[(Set, usize)], set: &Set| -> Result<Result<usize, Vec<Set>>> {
        budget.check()?;
        let around = weighted.iter().filter(|(flat, _)| set.is_subset(flat));
        let is_minimal =
            |flat: &&Set| around.clone().all(|(other, _)| other == *flat || !other.is_subset(flat));
        let room = (matroid.rank() - matroid.rank_of(set, budget)?)
            .checked_sub(around.clone().map(|(_, weight)| weight).sum());
        Ok(room.ok_or_else(|| around.clone().map(|(flat, _)| flat).filter(is_minimal).cloned().collect()))
    };
    for flat in flats {
        match room(&weighted, &flat)? {
            Ok(0) => {}
            Ok(weight) => weighted.push((flat, weight)),
            Err(around) => return Ok(Refuted(around)),
        }
    }
    let (mut seen, mut pending) = (FxHashSet::default(), vec![Set::full(matroid.size())]);
    while let Some(meet) = pending.pop() {
        if let Err(around) = room(&weighted, &meet)? {
            return Ok(Refuted(around));
        }
        pending.extend(
            weighted
                .iter()
                .map(|(flat, _)| meet.intersection(flat))
                .filter(|smaller| seen.insert(smaller.clone())),
        );
    }
    budget.afford(8 * matroid.rank() as u128 * matroid.size() as u128, "the presentation")?;
    let sets = weighted
        .iter()
        .flat_map(|(flat, weight)| std::iter::repeat_n(flat.complement(matroid.size()).to_vec(), *weight));
    Ok(Presented(sets.map(|set| budget.check().map(|()| set)).collect::<Result<_>>()?))
}
