//! The labelling against brute force, and on families whose groups are known.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::algebra::Integer;

type Edges = Vec<(u32, u32)>;

fn graph(colours: Vec<u64>, edges: &[(u32, u32)]) -> Graph {
    Graph::new(colours, edges, &Budget::default()).unwrap()
}

fn edges_of(graph: &Graph) -> Edges {
    let from = |a| graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| (a, b));
    (0..graph.size() as u32).flat_map(from).collect()
}

fn by_rule(size: u32, adjacent: impl Fn(u32, u32) -> bool) -> Graph {
    let pairs = (0..size).flat_map(|b| (0..b).map(move |a| (a, b)));
    graph(
        vec![0; size as usize],
        &pairs.filter(|&(a, b)| adjacent(a, b) || adjacent(b, a)).collect::<Edges>(),
    )
}

fn shuffled(original: &Graph, rng: &mut Rng) -> Graph {
    let mut map: Vec<u32> = (0..original.size() as u32).collect();
    rng.shuffle(&mut map);
    let mut edges: Edges =
        edges_of(original).iter().map(|&(a, b)| (map[a as usize], map[b as usize])).collect();
    rng.shuffle(&mut edges);
    graph(group::inverse(&map).iter().map(|&v| original.colour(v)).collect(), &edges)
}

fn union(parts: &[&Graph]) -> Graph {
    let (mut colours, mut edges) = (Vec::new(), Vec::new());
    for part in parts {
        let shift = colours.len() as u32;
        edges.extend(edges_of(part).iter().map(|&(a, b)| (a + shift, b + shift)));
        colours.extend((0..part.size() as u32).map(|v| part.colour(v)));
    }
    graph(colours, &edges)
}

fn is_isomorphism(left: &Graph, right: &Graph, map: &[u32]) -> bool {
    let row = |v: u32| left.neighbours(v).iter().map(|&w| map[w as usize]).collect::<BTreeSet<_>>();
    map.iter().collect::<BTreeSet<_>>().len() == right.size()
        && (0..).zip(map).all(|(v, &image)| {
            left.colour(v) == right.colour(image)
                && row(v) == right.neighbours(image).iter().copied().collect()
        })
}

fn count_automorphisms(graph: &Graph, images: &mut Vec<u32>) -> usize {
    let vertex = images.len() as u32;
    if vertex as usize == graph.size() {
        return 1;
    }
    let adjacent = |a: u32, b: u32| graph.neighbours(a).contains(&b);
    let mut count = 0;
    for image in (0..graph.size() as u32).filter(|&image| graph.colour(image) == graph.colour(vertex)) {
        if (0..).zip(images.iter()).all(|(v, &w)| w != image && adjacent(v, vertex) == adjacent(w, image)) {
            images.push(image);
            count += count_automorphisms(graph, images);
            images.pop();
        }
    }
    count
}

fn generated_order(group: &Group, size: usize) -> usize {
    let mut stack = vec![(0..size as u32).collect::<Vec<_>>()];
    let mut seen: BTreeSet<_> = stack.iter().cloned().collect();
    while let Some(element) = stack.pop() {
        let products =
            group.generators.iter().map(|g| element.iter().map(|&v| g.image(v)).collect::<Vec<_>>());
        stack.extend(products.filter(|product| seen.insert(product.clone())));
    }
    seen.len()
}

/// Checks the generators and that relabelling changes nothing; returns the order and the key.
fn examine(graph: &Graph, rng: &mut Rng) -> (Integer, String) {
    let budget = &Budget::default();
    let labelling = canonical(graph, budget).unwrap();
    let (order, key) = (labelling.group.order(budget).unwrap(), labelling.key(graph, budget).unwrap());
    let other = shuffled(graph, rng);
    assert_eq!(canonical(&other, budget).unwrap().key(&other, budget).unwrap(), key);
    for (graph, group) in [(graph, labelling.group), (&other, automorphisms(&other, budget).unwrap())] {
        assert_eq!(group.order(budget).unwrap(), order);
        for generator in group.generators.iter().take(8) {
            assert!(
                !generator.moved().is_empty()
                    && is_isomorphism(graph, graph, &generator.images(graph.size()))
            );
        }
        if let Some(small) = order.to_usize().filter(|&order| order.saturating_mul(graph.size()) < 20_000) {
            assert_eq!(generated_order(&group, graph.size()), small);
        }
    }
    (order, key)
}

fn factorial(n: i64) -> Integer {
    (1..=n).map(Integer::from).product()
}

fn random_regular(size: u32, matchings: usize, rng: &mut Rng) -> Graph {
    let mut vertices: Vec<u32> = (0..size).collect();
    let mut edges = BTreeSet::new();
    while edges.len() < matchings * size as usize / 2 {
        rng.shuffle(&mut vertices);
        let matching: Edges =
            vertices.chunks(2).map(|pair| (pair[0].min(pair[1]), pair[0].max(pair[1]))).collect();
        if matching.iter().all(|edge| !edges.contains(edge)) {
            edges.extend(matching);
        }
    }
    graph(vec![0; size as usize], &edges.into_iter().collect::<Edges>())
}

fn projective_plane(p: u32) -> Graph {
    let affine = (0..p * p).map(|i| [1, i / p, i % p]);
    let points: Vec<[u32; 3]> = affine.chain((0..p).map(|i| [0, 1, i])).chain([[0, 0, 1]]).collect();
    let n = points.len() as u32;
    let product = |a: u32, b: u32| (0..3).map(|i| points[a as usize][i] * points[b as usize][i]).sum::<u32>();
    by_rule(2 * n, |a, b| a < n && b >= n && product(a, b - n) % p == 0)
}

#[test]
fn keys_separate_the_graphs_on_six_vertices() {
    let budget = &Budget::default();
    let key = |mask: u32| {
        let graph = by_rule(6, |a, b| a < b && mask >> (b * (b - 1) / 2 + a) & 1 == 1);
        canonical(&graph, budget).unwrap().key(&graph, budget).unwrap()
    };
    assert_eq!((0..1 << 15).map(key).collect::<BTreeSet<_>>().len(), 156);
}

#[test]
fn groups_agree_with_brute_force() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..1500 {
        let graph = if round % 3 == 0 {
            random_regular(2 * rng.u32(4..7), rng.usize(2..5), rng)
        } else {
            let (size, density, palette) = (rng.u32(..8), rng.u8(..), rng.u64(1..3));
            let bits: Vec<bool> = (0..64).map(|_| rng.u8(..) < density).collect();
            let edges = edges_of(&by_rule(size, |a, b| a < b && bits[(8 * a + b) as usize]));
            graph((0..size).map(|_| rng.u64(..palette)).collect(), &edges)
        };
        assert_eq!(examine(&graph, rng).0.to_usize(), Some(count_automorphisms(&graph, &mut Vec::new())));
        let other = shuffled(&graph, rng);
        assert!(is_isomorphism(
            &graph,
            &other,
            &isomorphism(&graph, &other, &Budget::default()).unwrap().unwrap()
        ));
    }
}

#[test]
fn highly_regular_graphs_have_their_known_groups() {
    let rng = &mut Rng::with_seed(2);
    let rook = |n: u32| by_rule(n * n, |a, b| a / n == b / n || a % n == b % n);
    let shrikhande =
        by_rule(16, |a, b| [(0, 1), (1, 0), (1, 1)].contains(&((4 + a / 4 - b / 4) % 4, (16 + a - b) % 4)));
    assert_eq!(isomorphism(&rook(4), &shrikhande, &Budget::default()), Ok(None));
    let mixed = union(&[&rook(4), &shrikhande, &rook(4), &shrikhande, &shrikhande]);
    let mixed_order = Integer::from(1152_i64.pow(2) * 2 * 192_i64.pow(3) * 6);
    let cases = [
        (by_rule(80, |a, b| !mixed.neighbours(a).contains(&b)), mixed_order.clone()),
        (mixed, mixed_order),
        (rook(12), factorial(12).pow(2) * Integer::from(2_i64)),
        (by_rule(256, |a, b| (a ^ b).is_power_of_two()), factorial(8) * Integer::from(256_i64)),
        (by_rule(101, |a, b| (1..101).any(|x| (a + x * x) % 101 == b)), Integer::from(101 * 50_i64)),
        (projective_plane(11), Integer::from(2 * 1331 * 1330 * 120_i64)),
        (by_rule(60, |a, b| (a / 3 + 1) % 20 == b / 3), Integer::from(6_i64).pow(20) * Integer::from(40_i64)),
    ];
    for (graph, order) in cases {
        assert_eq!(examine(&graph, rng).0, order);
    }
}

#[test]
fn large_sparse_graphs_with_repeated_structure() {
    let rng = &mut Rng::with_seed(3);
    let plain = |size: u32, edges: Edges| graph(vec![0; size as usize], &edges);
    let two = Integer::from(2_i64);
    let pentagon = by_rule(5, |a, b| (a + 1) % 5 == b);
    let cycle_with_cherries = (0..6000).map(|v| (v, if v < 2000 { (v + 1) % 2000 } else { v % 2000 }));
    let cases = [
        (plain(8191, (1..8191).map(|v| (v, (v - 1) / 2)).collect()), two.pow(4095)),
        (plain(3001, (1..3001).map(|v| (0, v)).collect()), factorial(3000)),
        (union(&[&pentagon; 1000]), Integer::from(10_i64).pow(1000) * factorial(1000)),
        (plain(6000, cycle_with_cherries.collect()), two.pow(2000) * Integer::from(4000_i64)),
        (random_regular(2000, 3, rng), Integer::from(1_i64)),
    ];
    for (graph, order) in cases {
        assert_eq!(examine(&graph, rng).0, order);
    }
}

#[test]
fn a_huge_order_is_exact() {
    let group = Group { generators: Vec::new(), factors: vec![4_000_000_007; 40_000] };
    assert_eq!(group.order(&Budget::default()), Ok(Integer::from(4_000_000_007_i64).pow(40_000)));
}
