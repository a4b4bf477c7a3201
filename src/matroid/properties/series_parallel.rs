//! Presents the cycle matroid of a graph as a transversal matroid, in near-linear time.
//!
//! By Bondy's theorem that is possible exactly when the graph has no subdivision of K4 or of a cycle with
//! every edge doubled. So each block is a tree of bonds and polygons, in which every polygon has an edge of
//! the graph. Put the bonds and all other edges of polygons at the corners of a simplex, and that one edge in
//! general position on the face of its polygon. Each corner gives a set: the edges whose face has it.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Graph, Matroid, Set};

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Series,
    Parallel,
}

/// The networks built so far. The first are the edges, which have no joint and no parts.
struct Networks(Vec<(Option<Joint>, Vec<usize>)>);

impl Networks {
    fn join(&mut self, joint: Joint, a: usize, b: usize) -> usize {
        let [a, b] = [a, b].map(|network| match &mut self.0[network] {
            (own, parts) if *own == Some(joint) => std::mem::take(parts),
            _ => vec![network],
        });
        let (mut parts, fewer) = if a.len() < b.len() { (b, a) } else { (a, b) };
        parts.extend(fewer);
        self.0.push((Some(joint), parts));
        self.0.len() - 1
    }

    /// The one network to which series and parallel reductions bring a block, if they do.
    fn reduce(&mut self, graph: &Graph, block: &[usize], budget: &Budget) -> Result<Option<usize>> {
        let mut around: FxHashMap<usize, FxHashMap<usize, usize>> = FxHashMap::default();
        let mut fresh: Vec<([usize; 2], usize)> =
            block.iter().map(|&edge| (graph.edges()[edge], edge)).collect();
        let (mut suspects, mut last) = (Vec::new(), 0);
        loop {
            for ([u, v], network) in fresh.drain(..) {
                budget.check()?;
                let earlier = around.entry(u).or_default().get(&v).copied();
                last = earlier.map_or(network, |earlier| self.join(Joint::Parallel, earlier, network));
                for (from, to) in [(u, v), (v, u)] {
                    around.entry(from).or_default().insert(to, last);
                    suspects.push(from);
                }
            }
            let Some(vertex) = suspects.pop() else { return Ok((around.len() == 2).then_some(last)) };
            if around.get(&vertex).is_some_and(|links| links.len() == 2) {
                let links = Vec::from_iter(around.remove(&vertex).into_iter().flatten());
                links
                    .iter()
                    .for_each(|(neighbour, _)| _ = around.entry(*neighbour).or_default().remove(&vertex));
                fresh.push(([links[0].0, links[1].0], self.join(Joint::Series, links[0].1, links[1].1)));
            }
        }
    }
}

/// Sets whose partial transversals are the forests, if there are any.
pub fn presentation(graph: &Graph, budget: &Budget) -> Result<Option<Vec<Vec<usize>>>> {
    let size = graph.size();
    let (mut networks, mut sets) = (Networks(vec![(None, Vec::new()); size]), Vec::new());
    for block in graph.blocks(&Set::full(size), budget)?.blocks() {
        if let [edge] = block[..] {
            sets.extend((graph.edges()[edge][0] != graph.edges()[edge][1]).then_some(block));
            continue;
        }
        let Some(mut root) = networks.reduce(graph, &block, budget)? else { return Ok(None) };
        if let [a, b] = networks.0[root].1[..] {
            root = networks.join(Joint::Series, a, b);
        }
        // Each network, with the corner of the bond that it is, or that it hangs from.
        let is_bond = networks.0[root].0 == Some(Joint::Parallel);
        let mut pending = vec![(root, is_bond.then_some(sets.len()))];
        sets.extend(is_bond.then(Vec::new));
        while let Some((network, corner)) = pending.pop() {
            budget.check()?;
            match &networks.0[network] {
                (None, _) => sets[corner.expect("an edge is placed at a corner")].push(network),
                (Some(Joint::Parallel), parts) => pending.extend(parts.iter().map(|&part| (part, corner))),
                (Some(Joint::Series), parts) => {
                    let Some(&free) = parts.iter().find(|&&part| part < size) else { return Ok(None) };
                    corner.iter().for_each(|&corner| sets[corner].push(free));
                    for &part in parts.iter().filter(|&&part| part != free) {
                        pending.push((part, Some(sets.len())));
                        sets.push(vec![free]);
                    }
                }
            }
        }
    }
    sets.iter_mut().for_each(|set| set.sort_unstable());
    Ok(Some(sets))
}
