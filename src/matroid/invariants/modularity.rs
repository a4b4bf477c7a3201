//! Modular flats and supersolvability (Stanley).

use std::ops::ControlFlow;

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{
    Family, FlatLattice, Graph, Matroid, Set, SharedMatroid, Structure, as_graph, list_sets, simplification,
};
use crate::paging::Window;

/// A flat of corank k is modular exactly when it meets every flat of rank k + 1 in more than the loops.
pub fn modular_flats(matroid: &SharedMatroid, budget: &Budget) -> Result<Vec<Set>> {
    let lattice = FlatLattice::new(&**matroid, budget)?;
    let (flats, mut modular) = (lattice.flats(), vec![lattice.flats()[0].clone()]);
    for rank in 1..=lattice.rank() {
        let others = &flats[lattice.ids_of_rank(lattice.rank() + 1 - rank)];
        for flat in &flats[lattice.ids_of_rank(rank)] {
            budget.check()?;
            if others.iter().all(|other| other.overlap(flat) > flats[0].len()) {
                modular.push(flat.clone());
            }
        }
    }
    Ok(modular)
}

/// A chain of modular flats with one of each rank from 0, if there is one.
pub fn modular_chain(matroid: &SharedMatroid, budget: &Budget) -> Result<Option<Vec<Set>>> {
    let (simple, kept) = simplification(matroid, budget)?;
    budget.afford(matroid.rank() as u128 * matroid.size() as u128 / 4, "a chain of flats")?;
    let chain = match simple.structure() {
        Structure::Uniform if (3..simple.size()).contains(&simple.rank()) => None,
        _ => match as_graph(&simple, budget)? {
            Some(graph) => chordal_chain(&graph, budget)?,
            None => descending_chain(&simple, budget)?,
        },
    };
    let kept = kept.to_vec();
    chain
        .map(|flats| flats.iter().map(|flat| matroid.closure(&flat.mapped(&kept), budget)).collect())
        .transpose()
}

/// A simple graph is supersolvable exactly when it is chordal. Then each vertex that a maximum cardinality search
/// takes has a clique of earlier neighbours (Tarjan and Yannakakis), and the vertices so far induce the flats.
fn chordal_chain(graph: &Graph, budget: &Budget) -> Result<Option<Vec<Set>>> {
    let (adjacency, count) = (graph.adjacency(&Set::full(graph.size()), budget)?, graph.vertex_count());
    let (mut turns, mut degrees) = (vec![None; count], vec![0_usize; count]);
    let mut queue = std::collections::BinaryHeap::from_iter((0..count).map(|vertex| (0, vertex)));
    let (mut chain, mut turn) = (vec![Set::new()], 0);
    while let Some((_, vertex)) = queue.pop() {
        budget.check()?;
        if turns[vertex].is_some() {
            continue;
        }
        let earlier =
            Vec::from_iter(adjacency.at(vertex).iter().filter(|(neighbour, _)| turns[*neighbour].is_some()));
        // The latest of them already has a clique before it, so it is enough that it is joined to the others.
        if let Some(&&(latest, _)) = earlier.iter().max_by_key(|(neighbour, _)| turns[*neighbour]) {
            let joined =
                Set::from_iter(adjacency.at(latest).iter().map(|&(neighbour, _)| neighbour)).with(latest);
            if !earlier.iter().all(|(neighbour, _)| joined.contains(*neighbour)) {
                return Ok(None);
            }
            chain.push(chain[chain.len() - 1].union(&earlier.iter().map(|(_, edge)| *edge).collect()));
        }
        (turns[vertex], turn) = (Some(turn), turn + 1);
        for &(neighbour, _) in adjacency.at(vertex) {
            degrees[neighbour] += 1;
            queue.push((degrees[neighbour], neighbour));
        }
    }
    Ok(Some(chain))
}

/// For a simple matroid. Flats of a supersolvable matroid are supersolvable, so any modular hyperplane will do.
fn descending_chain(matroid: &SharedMatroid, budget: &Budget) -> Result<Option<Vec<Set>>> {
    let (mut lines, mut chain) = (Vec::new(), vec![Set::full(matroid.size())]);
    list_sets(matroid, Family::Flats, Some(2), &Window::ALL, budget, &mut |_, line| {
        lines.push(line.clone());
        ControlFlow::Continue(())
    })?;
    for rank in (0..matroid.rank()).rev() {
        let top = &chain[chain.len() - 1];
        lines.retain(|line| line.is_subset(top));
        let found = if rank == 0 { Some(Set::new()) } else { flat_across(&**matroid, top, &lines, budget)? };
        let Some(hyperplane) = found else { return Ok(None) };
        chain.push(hyperplane);
    }
    chain.reverse();
    Ok(Some(chain))
}

/// A flat properly inside `top` that meets all its `lines`, which makes it a modular hyperplane of `top`.
/// The search takes a line that is still missed, and tries each of its points that has not been ruled out.
fn flat_across(matroid: &dyn Matroid, top: &Set, lines: &[Set], budget: &Budget) -> Result<Option<Set>> {
    let mut pending = vec![(Set::new(), Set::new())];
    while let Some((chosen, mut barred)) = pending.pop() {
        budget.check()?;
        let flat = matroid.closure(&chosen, budget)?;
        if flat == *top || !flat.is_disjoint(&barred) {
            continue;
        }
        let open = lines.iter().filter(|line| line.is_disjoint(&flat));
        let Some(line) = open.min_by_key(|line| line.len() - line.overlap(&barred)) else {
            return Ok(Some(flat));
        };
        for point in line.difference(&barred).iter() {
            pending.push((flat.with(point), barred.clone()));
            barred.insert(point);
        }
    }
    Ok(None)
}
