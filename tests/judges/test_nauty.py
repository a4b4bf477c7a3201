"""Groups, keys and isomorphisms against nauty, with graphs given to the daemon as matroids."""

import itertools
import math
import random

import networkx as nx
import pynauty
import pytest


def numbered(graph):
    return nx.convert_node_labels_to_integers(nx.Graph(graph))


def shuffled(graph, rng):
    images = rng.sample(range(len(graph)), len(graph))
    copy = nx.empty_graph(len(graph))
    copy.add_edges_from(rng.sample([(images[u], images[v]) for u, v in graph.edges], graph.number_of_edges()))
    return copy


def for_nauty(graph):
    return pynauty.Graph(len(graph), adjacency_dict={vertex: list(graph[vertex]) for vertex in graph})


def on_pairs(graph):
    """The vertices as points of a line, with multiplicity 2 on the edges."""
    values = [[list(edge), 2] for edge in graph.edges]
    multiplicity = {"default": 1, "values": values}
    return {"type": "uniform", "groundset": list(range(len(graph))), "rank": 2, "multiplicity": multiplicity}


def assert_order(found, graph):
    _, mantissa, exponent, _, _ = pynauty.autgrp(for_nauty(graph))
    assert math.log10(int(found)) == pytest.approx(math.log10(mantissa) + exponent, abs=1e-9)


def edge_set(graph, images):
    return {frozenset((images[u], images[v])) for u, v in graph.edges}


def examine(daemon, graph, rng):
    """Checks the group and an isomorphism onto a shuffled copy, and returns the key."""
    size, copy = len(graph), shuffled(graph, rng)
    group = daemon.call("matroid/automorphisms", matroid=on_pairs(graph))
    assert_order(group["order"], graph)
    orbits = nx.utils.UnionFind(range(size))
    for images in group["generators"]:
        assert edge_set(graph, images) == edge_set(graph, range(size))
        for vertex, image in enumerate(images):
            orbits.union(vertex, image)
    assert len(list(orbits.to_sets())) == pynauty.autgrp(for_nauty(graph))[4]
    verdict = daemon.call("matroid/isomorphic", left=on_pairs(graph), right=on_pairs(copy))
    assert edge_set(graph, verdict["witness"]["map"]) == edge_set(copy, range(size))
    return daemon.call("matroid/canonical", matroid=on_pairs(copy))["key"]


def assert_keys_match_certificates(daemon, graphs, rng):
    pairs = {(examine(daemon, graph, rng), (len(graph), pynauty.certificate(for_nauty(graph)))) for graph in graphs}
    keys, certificates = zip(*pairs)
    assert len(set(keys)) == len(set(certificates)) == len(pairs)


def by_rule(vertices, adjacent):
    graph = nx.empty_graph(vertices := list(vertices))
    graph.add_edges_from(pair for pair in itertools.combinations(vertices, 2) if adjacent(*pair))
    return numbered(graph)


def latin_square_graph(order, rng):
    """Strongly regular, from a cyclic square of even order with some 2 x 2 subsquares turned."""
    square, half = [[(i + j) % order for j in range(order)] for i in range(order)], order // 2
    for i, j in rng.sample(list(itertools.product(range(half), repeat=2)), rng.randrange(4)):
        for row in square[i], square[i + half]:
            row[j], row[j + half] = row[j + half], row[j]
    cells = [(i, j, square[i][j]) for i in range(order) for j in range(order)]
    return by_rule(cells, lambda a, b: any(x == y for x, y in zip(a, b)))


def chang_graph(switched):
    """The line graph of K8, switched at a set of its vertices."""
    switched = {frozenset(edge) for edge in switched}
    pairs = map(frozenset, itertools.combinations(range(8), 2))
    return by_rule(pairs, lambda a, b: bool(a & b) != ((a in switched) != (b in switched)))


def cfi_graph(base, twists):
    """Cai, Fürer and Immerman's graph over a cubic one. Only the parity of the twists matters."""
    graph = nx.Graph()
    twisted = list(base.edges)[:twists]
    for vertex in base:
        for bits in (0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0):
            for other, bit in zip(base[vertex], bits):
                graph.add_edge((vertex, bits), (frozenset((vertex, other)), bit ^ ((vertex, other) in twisted)))
    return numbered(graph)


def random_graph(rng, depth=0):
    size, seed = rng.randrange(2, 9 if depth else 30), rng.randrange(1 << 30)
    kind = rng.randrange(8 if depth < 2 else 4)
    if kind == 0:
        return nx.gnp_random_graph(size, rng.random(), seed)
    if kind == 1:
        return nx.random_regular_graph(rng.randrange(1, min(size, 5)), size + size % 2, seed)
    if kind == 2:
        return nx.circulant_graph(size + 1, rng.sample(range(1, size + 1), 2))
    if kind == 3:
        return nx.Graph((vertex, rng.randrange(vertex)) for vertex in range(1, size))
    first, second = random_graph(rng, depth + 1), random_graph(rng, 2)
    if kind == 4:
        return nx.complement(first)
    if kind == 5:
        return nx.disjoint_union_all([first, second, first])
    product = nx.lexicographic_product if kind == 6 else nx.cartesian_product
    return numbered(product(first, second)) if len(first) < 12 else first


def test_random_graphs(daemon):
    rng = random.Random(1)
    assert_keys_match_certificates(daemon, [numbered(random_graph(rng)) for _ in range(600)], rng)


def test_all_graphs_on_seven_vertices(daemon):
    assert_keys_match_certificates(daemon, [graph for graph in nx.graph_atlas_g() if len(graph) == 7], random.Random(2))


def test_highly_regular_graphs(daemon):
    rng = random.Random(3)
    cycles = [[range(8)], [range(3), range(3, 8)], [range(i, i + 2) for i in (0, 2, 4, 6)], []]
    changs = [chang_graph(edge for cycle in parts for edge in nx.cycle_graph(cycle).edges) for parts in cycles]
    graphs = [*changs, nx.disjoint_union_all(changs + changs[:2]), nx.hoffman_singleton_graph()]
    graphs += [latin_square_graph(order, rng) for order in (4, 6, 8, 10) for _ in range(5)]
    graphs += [cfi_graph(nx.random_regular_graph(3, size, size), twists) for size in (6, 20) for twists in range(3)]
    graphs += [nx.paley_graph(prime).to_undirected() for prime in (13, 61)]
    graphs += [
        nx.hypercube_graph(7),
        by_rule(map(frozenset, itertools.combinations(range(9), 4)), frozenset.isdisjoint),
    ]
    assert_keys_match_certificates(daemon, map(numbered, graphs), rng)


def test_cycle_matroids_of_three_connected_graphs(daemon):
    """By Whitney's theorem they have the groups of their graphs."""
    rng = random.Random(4)
    graphs = [nx.dodecahedral_graph(), nx.heawood_graph(), nx.hypercube_graph(6), nx.wheel_graph(40)]
    graphs += [nx.complete_bipartite_graph(7, 7), nx.grid_2d_graph(9, 9, periodic=True)]
    graphs += [nx.random_regular_graph(3, rng.choice([8, 10, 12, 60]), seed) for seed in range(100)]
    pairs = set()
    for graph in (shuffled(numbered(graph), rng) for graph in graphs if nx.node_connectivity(graph) >= 3):
        matroid = {"type": "graph", "edges": [list(edge) for edge in graph.edges]}
        for side in matroid, {"type": "dual", "matroid": matroid}:
            assert_order(daemon.call("matroid/automorphisms", matroid=side)["order"], graph)
        pairs.add((daemon.call("matroid/canonical", matroid=matroid)["key"], pynauty.certificate(for_nauty(graph))))
    keys, certificates = zip(*pairs)
    assert len(set(keys)) == len(set(certificates)) == len(pairs)
