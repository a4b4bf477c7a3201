//! Shortest cycles, smallest cuts and vertex connectivity of graphs.

use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Graph, Matroid, Set};

/// A shortest cycle of a graph without loops. Searches from each vertex in turn, only as deep as the best
/// cycle so far, and then removes the vertex and whatever that leaves dangling.
pub fn shortest_cycle(graph: &Graph, budget: &Budget) -> Result<Option<Set>> {
    let (count, adjacency) = (graph.vertex_count(), graph.adjacency(&Set::full(graph.size()), budget)?);
    // A removed vertex has degree 0.
    let mut degrees: Vec<usize> = (0..count).map(|vertex| adjacency.at(vertex).len()).collect();
    // For each vertex reached: the root that reached it, its depth, its parent and the edge to that.
    let mut marks = vec![(usize::MAX, 0, 0, 0); count];
    let (mut best, mut doomed): (Option<Set>, _) =
        (None, Vec::from_iter((0..count).filter(|&v| degrees[v] == 1)));
    let mut length = usize::MAX;
    for root in 0..count {
        while let Some(vertex) = doomed.pop() {
            if std::mem::take(&mut degrees[vertex]) > 0 {
                for &(neighbour, _) in adjacency.at(vertex) {
                    degrees[neighbour] = degrees[neighbour].saturating_sub(1);
                    doomed.extend((degrees[neighbour] == 1).then_some(neighbour));
                }
            }
        }
        marks[root] = (root, 0, root, usize::MAX);
        let (mut queue, mut done) = (Vec::from_iter((degrees[root] > 0).then_some(root)), 0);
        while let Some(&vertex) = queue.get(done).filter(|&&vertex| 2 * marks[vertex].1 + 1 < length) {
            budget.check()?;
            let (_, depth, _, entry) = marks[vertex];
            for &(next, edge) in
                adjacency.at(vertex).iter().filter(|&&(next, edge)| degrees[next] > 0 && edge != entry)
            {
                if marks[next].0 != root {
                    marks[next] = (root, depth + 1, vertex, edge);
                    queue.push(next);
                } else if depth + marks[next].1 + 1 < length {
                    let (mut cycle, mut ends) = (Set::from_iter([edge]), [vertex, next]);
                    while ends[0] != ends[1] {
                        let deeper = &mut ends[usize::from(marks[ends[0]].1 < marks[ends[1]].1)];
                        cycle.insert(marks[*deeper].3);
                        *deeper = marks[*deeper].2;
                    }
                    (length, best) = (cycle.len(), Some(cycle));
                }
            }
            done += 1;
        }
        doomed.push(root);
    }
    Ok(best)
}

/// Arcs of capacity 1, in which a flow costs only what its searches touch.
struct Network {
    /// For each node, the head and the number of each arc. Arc `a ^ 1` is the reverse of arc `a`.
    arcs: Vec<Vec<(usize, usize)>>,
    room: Vec<u8>,
    /// For each node reached: the search that did, the node before it and the arc from there.
    marks: Vec<(usize, usize, usize)>,
    searches: usize,
}

impl Network {
    fn new(nodes: usize) -> Network {
        Network {
            arcs: vec![Vec::new(); nodes],
            room: Vec::new(),
            marks: vec![(0, 0, 0); nodes],
            searches: 0,
        }
    }

    fn add(&mut self, tail: usize, head: usize, is_two_way: bool) {
        self.arcs[tail].push((head, self.room.len()));
        self.arcs[head].push((tail, self.room.len() + 1));
        self.room.extend([1, is_two_way.into()]);
    }

    /// The most disjoint paths from `source` to sinks, up to `enough`. Leaves no flow behind.
    fn paths(
        &mut self,
        source: usize,
        is_sink: impl Fn(usize) -> bool,
        enough: usize,
        budget: &Budget,
    ) -> Result<usize> {
        let (mut count, mut used) = (0, Vec::new());
        while count < enough {
            let Some(mut node) = self.search(source, &is_sink, budget)? else { break };
            while node != source {
                let arc;
                (_, node, arc) = self.marks[node];
                self.push(arc);
                used.push(arc);
            }
            count += 1;
        }
        used.into_iter().rev().for_each(|arc| self.push(arc ^ 1));
        Ok(count)
    }

    fn push(&mut self, arc: usize) {
        self.room[arc] -= 1;
        self.room[arc ^ 1] += 1;
    }

    fn search(
        &mut self,
        source: usize,
        is_sink: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        self.searches += 1;
        self.marks[source].0 = self.searches;
        let (mut queue, mut done) = (vec![source], 0);
        while let Some(&node) = queue.get(done) {
            budget.check()?;
            for &(head, arc) in &self.arcs[node] {
                if self.room[arc] > 0 && self.marks[head].0 != self.searches {
                    self.marks[head] = (self.searches, node, arc);
                    if is_sink(head) {
                        return Ok(Some(head));
                    }
                    queue.push(head);
                }
            }
            done += 1;
        }
        Ok(None)
    }

    /// Whether the last search reached `node`.
    fn was_reached(&self, node: usize) -> bool {
        self.marks[node].0 == self.searches
    }
}

/// The vertices on edges in a seeded random order, and the place of each. In such an order most vertices
/// are close to many earlier ones, so the searches for paths to those are short.
fn shuffled_vertices(graph: &Graph) -> (Vec<usize>, Vec<usize>) {
    let mut order = graph.edges().iter().flatten().copied().collect::<Set>().to_vec();
    fastrand::Rng::with_seed(1).shuffle(&mut order);
    let mut places = vec![0; graph.vertex_count()];
    order.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
    (order, places)
}

/// A smallest bond of a 2-connected graph. Some vertex is the first on the far side of it.
pub fn smallest_cut(graph: &Graph, budget: &Budget) -> Result<Set> {
    let ((order, places), mut network) = (shuffled_vertices(graph), Network::new(graph.vertex_count()));
    graph.edges().iter().for_each(|&[u, v]| network.add(u, v, true));
    let (mut best, mut length) = (Set::new(), usize::MAX);
    for (place, &vertex) in order.iter().enumerate().skip(1) {
        let count = network.paths(vertex, |node| places[node] < place, length, budget)?;
        if count < length {
            let crosses = |&edge: &usize| {
                graph.edges()[edge].iter().filter(|&&end| network.was_reached(end)).count() == 1
            };
            (best, length) = ((0..graph.size()).filter(crosses).collect(), count);
        }
    }
    Ok(best)
}

/// The vertex connectivity of a simple 2-connected graph, by Even's method: a small separator either parts
/// two of the first few vertices, or some later vertex from all the earlier ones.
pub fn vertex_connectivity(graph: &Graph, budget: &Budget) -> Result<usize> {
    let ((order, places), adjacency) =
        (shuffled_vertices(graph), graph.adjacency(&Set::full(graph.size()), budget)?);
    // Paths enter vertex v at node 2v and leave it at node 2v + 1.
    let mut network = Network::new(2 * graph.vertex_count());
    order.iter().for_each(|&vertex| network.add(2 * vertex, 2 * vertex + 1, false));
    for &[u, v] in graph.edges() {
        network.add(2 * u + 1, 2 * v, false);
        network.add(2 * v + 1, 2 * u, false);
    }
    let mut best = order.iter().map(|&vertex| adjacency.at(vertex).len()).min().unwrap_or(0);
    for (place, &vertex) in order.iter().enumerate() {
        if best <= 2 {
            break;
        } else if place >= best {
            best = network.paths(
                2 * vertex + 1,
                |node| node % 2 == 1 && places[node / 2] < place,
                best,
                budget,
            )?;
            continue;
        }
        let neighbours: Set = adjacency.at(vertex).iter().map(|arc| arc.0).collect();
        for &other in order[..place].iter().filter(|&&other| !neighbours.contains(other)) {
            best = network.paths(2 * vertex + 1, |node| node == 2 * other, best, budget)?;
        }
    }
    Ok(best)
}
