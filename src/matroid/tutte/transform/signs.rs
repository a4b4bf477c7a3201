//! Goes through all sign vectors δ, each with the signed number of sets of every size and number of edges.
//!
//! The terms of G(δ) in z and z² depend only on the sums of δ over the vertices and over the edges. So vectors that
//! agree in those form a group, which sums the powers of the rest of G(δ), and takes those two terms in at the end.

use std::collections::BTreeMap;
use std::ops::Range;

use multiversion::multiversion;

use super::lanes::{Aligned, Bundle, LANES, Lanes, ZERO};
use super::powers::PowerSums;
use super::series::{LEAST_SIZE, TILE, Terms};
use crate::budget::{Budget, parallel};
use crate::error::Result;
use crate::matroid::Graph;

/// The series of so many sign vectors stay near the processor while the bundles go over them.
const MEMBERS_AT_ONCE: usize = 10 * TILE;

/// The columns of single vertices and of edges. The empty set and the other pairs count in column 0.
const SINGLES: usize = 1;
const EDGES: usize = 2;
const SMALL_COLUMNS: usize = 3;

/// The sets of vertices, sorted into columns by their size and their number of edges.
struct Classes {
    /// One task fixes the signs of all vertices but so many.
    free: usize,
    /// As in [`Terms`], where the columns of small sets are not counted.
    columns: Vec<[Range<usize>; 2]>,
    exponents: Vec<usize>,
    /// The column of each set, by its free vertices and then its fixed ones.
    places: Vec<u16>,
}

/// For each bundle and each number of blocks, 2^(n - 1) times the sum of y^(edges inside blocks) over the partitions.
pub fn partition_values(graph: &Graph, bundles: &[Bundle], budget: &Budget) -> Result<Vec<Vec<Lanes>>> {
    let (vertices, classes) = (graph.vertex_count(), Classes::new(graph, budget)?);
    let (width, tasks) = (classes.width(), 1_usize << (vertices - 1 - classes.free));
    let most_groups = (vertices / 2 + 1) * (graph.edges().len() + 1);
    let each_thread =
        ((4 * width) << classes.free) + most_groups * bundles.len() * PowerSums::bytes(vertices);
    budget
        .afford((each_thread * parallel::threads().min(tasks)) as u128, "the sums over sets of vertices")?;
    let new_state = || (Vec::new(), BTreeMap::<[i32; 2], (usize, Vec<PowerSums>)>::new());
    let states = parallel::fold(budget, 0..tasks, new_state, |(table, groups), fixed| {
        budget.progress("sets of vertices", fixed as u64, tasks as u64);
        classes.count_sets(fixed, table, budget)?;
        // δ and -δ contribute alike, so take the one with the larger sum.
        let key = |row: &[i32]| [row[SINGLES].abs(), row[EDGES]];
        let mut rows = Vec::from_iter(table.chunks_exact(width).map(|row| (key(row), row)));
        rows.sort_by_key(|(key, _)| *key);
        let mut tiles = Vec::new();
        for group in rows.chunk_by(|a, b| a.0 == b.0) {
            let (members, sums) = groups
                .entry(group[0].0)
                .or_insert_with(|| (0, vec![PowerSums::new(vertices); bundles.len()]));
            *members += group.len();
            for some in group.chunks(MEMBERS_AT_ONCE).filter(|_| !classes.exponents.is_empty()) {
                budget.check()?;
                classes.write_tiles(some, &mut tiles);
                let terms = Terms { columns: &classes.columns, exponents: &classes.exponents, tiles: &tiles };
                sums.iter_mut().zip(bundles).for_each(|(sums, bundle)| sums.add(&terms, bundle));
            }
        }
        Ok(())
    })?;
    parallel::map(budget, bundles.iter().enumerate(), |(index, bundle)| {
        let mut totals = vec![ZERO; vertices + 1];
        for (&[singles, edges], (members, sums)) in states.iter().flat_map(|state| &state.1) {
            budget.check()?;
            let pairs = (singles * singles - vertices as i32) / 2;
            let pair = Aligned(bundle.y.0.map(|y| f64::from(pairs - edges) + f64::from(edges) * y));
            let sign = if (vertices as i32 - singles) % 4 == 0 { 1.0 } else { -1.0 };
            let small = [Aligned([f64::from(singles); LANES]), pair];
            sums[index].finish([sign, *members as f64], small, bundle, &mut totals);
        }
        Ok(totals)
    })
}

impl Classes {
    fn new(graph: &Graph, budget: &Budget) -> Result<Classes> {
        let (vertices, stride) = (graph.vertex_count(), graph.edges().len() + 1);
        budget.afford_table(vertices, 2)?;
        let (mut neighbours, mut codes) = (vec![0_usize; vertices], Vec::with_capacity(1 << vertices));
        graph.edges().iter().for_each(|&[u, v]| neighbours[u.max(v)] |= 1 << u.min(v));
        codes.push(0_u16);
        for earlier in neighbours {
            for set in 0..codes.len() {
                budget.check()?;
                codes.push(codes[set] + stride as u16 + (set & earlier).count_ones() as u16);
            }
        }
        let mut occurs = vec![false; (vertices + 1) * stride];
        codes.iter().for_each(|&code| occurs[usize::from(code)] = true);
        let (mut numbers, mut exponents) = (vec![0; occurs.len()], Vec::new());
        (numbers[stride], numbers[2 * stride + 1]) = (SINGLES, EDGES);
        let of_size = |size: usize| {
            [0, 1].map(|parity| {
                let start = exponents.len();
                for edges in (parity..stride).step_by(2).filter(|edges| occurs[size * stride + edges]) {
                    numbers[size * stride + edges] = SMALL_COLUMNS + exponents.len();
                    exponents.push(edges);
                }
                start..exponents.len()
            })
        };
        let columns = (LEAST_SIZE..=vertices).map(of_size).collect();
        codes.iter_mut().for_each(|code| *code = numbers[usize::from(*code)] as u16);
        // Each task reads every set once, and so there may not be too many.
        Ok(Classes {
            free: (vertices / 2 + 3).min(vertices.saturating_sub(3)),
            columns,
            exponents,
            places: codes,
        })
    }

    fn width(&self) -> usize {
        SMALL_COLUMNS + self.exponents.len()
    }

    /// Fills a row of `table` for each δ that is -1 on just these of the `fixed` vertices: the sums of δ^S over the
    /// sets S of each column.
    fn count_sets(&self, fixed: usize, table: &mut Vec<i32>, budget: &Budget) -> Result<()> {
        let parts = self.places.len() >> self.free;
        let signs = Vec::from_iter((0..parts).map(|part| 1 - 2 * ((part & fixed).count_ones() % 2) as i32));
        table.resize(self.width() << self.free, 0);
        transform_rows(table, &self.places, &signs, budget)
    }

    fn write_tiles(&self, members: &[([i32; 2], &[i32])], tiles: &mut Vec<Aligned<TILE>>) {
        let width = self.exponents.len();
        tiles.clear();
        tiles.resize(members.len().div_ceil(TILE) * width, Aligned([0.0; TILE]));
        for (member, (_, row)) in members.iter().enumerate() {
            let (tile, counts) = (&mut tiles[member / TILE * width..], &row[SMALL_COLUMNS..]);
            for (size, [even, odd]) in (LEAST_SIZE..).zip(&self.columns) {
                let sign = if row[SINGLES] < 0 && size % 2 == 1 { -1.0 } else { 1.0 };
                for (entry, &count) in tile[even.start..odd.end].iter_mut().zip(&counts[even.start..odd.end])
                {
                    entry.0[member % TILE] = sign * f64::from(count);
                }
            }
        }
    }
}

/// Counts the `places` of each row with their `signs`, and takes the Walsh-Hadamard transform of the rows.
fn transform_rows(table: &mut [i32], places: &[u16], signs: &[i32], budget: &Budget) -> Result<()> {
    if places.len() == signs.len() {
        table.fill(0);
        for (&place, &sign) in places.iter().zip(signs) {
            table[usize::from(place)] += sign;
        }
        return budget.check();
    }
    let (without, with) = table.split_at_mut(table.len() / 2);
    transform_rows(without, &places[..places.len() / 2], signs, budget)?;
    transform_rows(with, &places[places.len() / 2..], signs, budget)?;
    sum_and_difference(without, with);
    Ok(())
}

/// No entry passes the number of sets, so nothing wraps.
#[multiversion(targets("x86_64+avx2"))]
fn sum_and_difference(left: &mut [i32], right: &mut [i32]) {
    for (a, b) in left.iter_mut().zip(right) {
        (*a, *b) = (a.wrapping_add(*b), a.wrapping_sub(*b));
    }
}
