//! The Tutte polynomial of a dense graph, by a recursion over sets of vertices.
//!
//! The sum over all q-colourings of `y^(edges with one colour)` is `q·(y − 1)^rank · T(x, y)`, where
//! `q = (x − 1)(y − 1)`. A colouring is a partition of the vertices with colours for its blocks, and the
//! partitions are counted by splitting off the block of the first vertex: 3^n shifts and additions.
//! Twins, which have the same neighbours, are only counted, so complete multipartite graphs take
//! polynomial time. At y = 0 only independent blocks arise.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::bivariate::{Bivariate, Part};
use super::counts;
use super::sweep::Attempt;
use crate::algebra::Integer;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::Graph;

/// Bounds the depth of the recursion.
const MOST_VERTICES: usize = 1_000;

/// The number of vertices of each class of twins, in mixed radix.
type Code = u128;

/// The partitions of a set of vertices.
struct Partitions {
    /// For each number of blocks: the least number of edges inside blocks, and the end of its row in `counts`.
    rows: Vec<(usize, usize)>,
    counts: Vec<u64>,
}

/// A first block, as far as it has been chosen.
#[derive(Clone)]
struct Block {
    /// Classes with the number of their vertices in the block.
    members: SmallVec<[(u16, u16); 12]>,
    rest: Code,
    edges: usize,
    /// The number of such blocks.
    ways: Integer,
}

pub struct Colourings {
    sizes: Vec<usize>,
    radices: Vec<Code>,
    /// The number of edges between two vertices of given classes.
    links: Vec<Vec<usize>>,
    /// Whether y is 0.
    proper: bool,
    words: usize,
    known: FxHashMap<Code, Partitions>,
    /// Estimated nanoseconds so far.
    work: f64,
}

impl Colourings {
    /// For a connected graph without loops. `None` if its sets of vertices are too many to number.
    pub fn new(graph: &Graph, part: Part, budget: &Budget) -> Result<Option<Colourings>> {
        let count = graph.vertex_count();
        if count > MOST_VERTICES {
            return Ok(None);
        }
        let mut links = vec![vec![0; count]; count];
        for &[u, v] in graph.edges() {
            links[u][v] += 1;
            links[v][u] += 1;
        }
        let mut classes = Vec::<Vec<usize>>::new();
        for v in 0..count {
            budget.check()?;
            let is_twin = |u: usize| (0..count).all(|w| w == u || w == v || links[u][w] == links[v][w]);
            match classes.iter_mut().find(|class| is_twin(class[0])) {
                Some(class) => class.push(v),
                None => classes.push(vec![v]),
            }
        }
        let sizes: Vec<usize> = classes.iter().map(Vec::len).collect();
        let radices = sizes.iter().scan(Some(1), |radix: &mut Option<Code>, &size| {
            let own = *radix;
            *radix = own?.checked_mul(size as Code + 1);
            radix.and(own)
        });
        let radices: Vec<Code> = radices.collect();
        let links =
            classes.iter().map(|a| classes.iter().map(|b| links[a[0]][b[b.len() - 1]]).collect()).collect();
        // The Bell number is below (0.792·n / ln(n + 1))^n (Berend and Tassa).
        let bits = count as f64 * (0.792 * count as f64 / (count as f64 + 1.0).ln()).log2();
        let (proper, words) = (part == Part::WithoutY, (bits as usize + 2).div_ceil(64));
        let nothing = Partitions {
            rows: vec![(0, words)],
            counts: (0..words).map(|word| u64::from(word == 0)).collect(),
        };
        let known = FxHashMap::from_iter([(0, nothing)]);
        Ok((radices.len() == sizes.len()).then_some(Colourings {
            sizes,
            radices,
            links,
            proper,
            words,
            known,
            work: 0.0,
        }))
    }

    /// Goes on while the work stays within `allowance`. The result is whole unless y is 0.
    pub fn run(&mut self, allowance: f64, budget: &Budget) -> Result<Attempt<Bivariate>> {
        let sizes = self.sizes.clone();
        let (vertices, edges) = (sizes.iter().sum::<usize>(), self.edges_within(&sizes));
        if !self.proper {
            let over_classes =
                |count: fn(f64) -> f64| sizes.iter().map(|&size| count(size as f64)).product::<f64>();
            let area = (vertices * (edges + 1) * self.words) as f64;
            if over_classes(|size| (size + 1.0) * (size + 2.0) / 2.0) * (10.0 + area / 400.0) > allowance {
                return Ok(Attempt::Paused);
            }
            budget.afford(
                (over_classes(|size| size + 1.0) * (60.0 + area / 6.0)) as u128,
                "a table over the sets of vertices",
            )?;
        }
        let all = sizes.iter().zip(&self.radices).map(|(&size, radix)| size as Code * radix).sum();
        if !self.count(all, if self.proper { allowance } else { f64::INFINITY }, budget)? {
            return Ok(Attempt::Paused);
        }
        // By Horner's rule for the falling factorials, row j becomes the coefficient of q^(j + 1).
        let (Partitions { rows, counts }, length) =
            (&self.known[&all], if self.proper { 1 } else { edges + 1 });
        let mut sum = Vec::<Vec<Integer>>::new();
        for blocks in (1..=vertices).rev() {
            let mut own = vec![Integer::ZERO; length];
            let row = counts[rows[blocks - 1].1..rows[blocks].1].chunks(self.words);
            own[rows[blocks].0..]
                .iter_mut()
                .zip(row)
                .for_each(|(entry, count)| *entry = counts::value(count));
            sum.insert(0, own);
            for j in 1..sum.len() {
                budget.check()?;
                let (lower, upper) = sum.split_at_mut(j);
                lower[j - 1].iter_mut().zip(&upper[0]).for_each(|(x, y)| *x -= y * Integer::from(blocks));
            }
        }
        for (j, row) in sum.iter_mut().enumerate() {
            for _ in j + 1..vertices {
                budget.check()?;
                // Divides by y − 1, as a power series.
                let mut quotient = Integer::ZERO;
                for entry in row.iter_mut() {
                    quotient -= &*entry;
                    entry.clone_from(&quotient);
                }
            }
        }
        Bivariate::from_rows(sum).translate_x(-1, budget).map(Attempt::Done)
    }

    fn edges_within(&self, present: &[usize]) -> usize {
        let from_class = |(a, &count): (usize, &usize)| {
            count
                * (present.iter().zip(&self.links[a]).map(|(count, links)| count * links).sum::<usize>()
                    - count.min(1) * self.links[a][a])
        };
        present.iter().enumerate().filter(|(_, count)| **count > 0).map(from_class).sum::<usize>() / 2
    }

    /// Enters the partitions of a non-empty set in `known`, or returns false when the allowance runs out.
    fn count(&mut self, code: Code, allowance: f64, budget: &Budget) -> Result<bool> {
        let present: Vec<usize> = self
            .sizes
            .iter()
            .zip(&self.radices)
            .map(|(&size, radix)| (code / radix % (size as Code + 1)) as usize)
            .collect();
        let classes: Vec<usize> = (0..present.len()).filter(|&class| present[class] > 0).collect();
        let (vertices, words) = (present.iter().sum::<usize>(), self.words);
        let stride = words * if self.proper { 1 } else { self.edges_within(&present) + 1 };
        let mut table = vec![0; (vertices + 1) * stride];
        let mut pending =
            vec![(0, Block { members: SmallVec::new(), rest: code, edges: 0, ways: Integer::ONE })];
        while let Some((next, block)) = pending.pop() {
            budget.check()?;
            self.work += 40.0 + (4 * (classes.len() - next) * block.members.len()) as f64;
            if self.work > allowance {
                return Ok(false);
            }
            // The first class gives the first vertex; after that, any later class may add some.
            for place in next..if next == 0 { 1 } else { classes.len() } {
                self.extend(&block, classes[place], present[classes[place]], |larger| {
                    pending.push((place + 1, larger))
                });
            }
            if next == 0 {
                continue;
            }
            if !self.known.contains_key(&block.rest) && !self.count(block.rest, allowance, budget)? {
                return Ok(false);
            }
            let ways: SmallVec<[u64; 2]> = match block.ways.to_u64() {
                Some(word) => SmallVec::from_elem(word, 1),
                None => block.ways.as_big().iter_u64_digits().collect(),
            };
            let (Partitions { rows, counts }, mut start) = (&self.known[&block.rest], 0);
            for (blocks, &(least, end)) in rows.iter().enumerate() {
                if start < end {
                    let target = &mut table[(blocks + 1) * stride + (least + block.edges) * words..];
                    counts::add_multiple(target, &ways, &counts[start..end], words);
                }
                start = end;
            }
        }
        let mut partitions = Partitions { rows: Vec::with_capacity(vertices + 1), counts: Vec::new() };
        for row in table.chunks(stride) {
            let least = row.iter().position(|&word| word != 0).map_or(0, |place| place / words);
            let end = row.iter().rposition(|&word| word != 0).map_or(0, |place| place / words + 1);
            partitions.counts.extend_from_slice(&row[least * words..end * words]);
            partitions.rows.push((least, partitions.counts.len()));
        }
        partitions.counts.shrink_to_fit();
        if self.known.len().is_multiple_of(1 << 12) {
            budget.progress("counting colourings", self.known.len() as u64, 0);
            budget.afford(160 * self.known.len() as u128, "a table over the sets of vertices")?;
        }
        self.known.insert(code, partitions);
        self.work += 500.0;
        Ok(true)
    }

    /// Offers each block that adds to `block` some of the `available` vertices of `class`.
    #[inline]
    fn extend(&self, block: &Block, class: usize, available: usize, mut offer: impl FnMut(Block)) {
        let links = &self.links[class];
        let across: usize =
            block.members.iter().map(|&(other, count)| links[usize::from(other)] * usize::from(count)).sum();
        // The first vertex is not a choice.
        let fixed = usize::from(block.members.is_empty());
        let (mut edges, mut ways) = (block.edges, block.ways.clone());
        for count in 1..=available {
            edges += across + (count - 1) * links[class];
            if self.proper && edges > 0 {
                return;
            }
            if count > fixed && available > 1 {
                ways = ways * Integer::from(available + 1 - count) / Integer::from(count - fixed);
            }
            let mut members = SmallVec::from_slice(&block.members);
            members.push((class as u16, count as u16));
            offer(Block {
                members,
                rest: block.rest - count as Code * self.radices[class],
                edges,
                ways: ways.clone(),
            });
        }
    }
}
