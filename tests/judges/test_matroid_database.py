"""Generation against the package matroid-database. nauty, not the daemon, decides what is isomorphic."""

import functools
import itertools

import pynauty
import pytest
from matroid_database import all_matroids_revlex


@functools.cache
def revlex_subsets(size, rank):
    return sorted(itertools.combinations(range(size), rank), key=lambda subset: subset[::-1])


def certificate(size, rank, code):
    nonbases = [list(subset) for subset, mark in zip(revlex_subsets(size, rank), code, strict=True) if mark == "0"]
    count = size + len(nonbases)
    colours = [part for part in (set(range(size)), set(range(size, count))) if part]
    graph = pynauty.Graph(count, adjacency_dict=dict(enumerate(nonbases, size)), vertex_coloring=colours)
    return pynauty.certificate(graph)


def is_simple(size, rank, code):
    bases = (subset for subset, mark in zip(revlex_subsets(size, rank), code) if mark == "*")
    return len({pair for basis in bases for pair in itertools.combinations(basis, 2)}) == size * (size - 1) // 2


def database(size, rank):
    """The codes of a rank of at most 4, or of their duals."""
    if rank <= 4:
        return list(all_matroids_revlex(size, rank))
    return [code[::-1] for code in all_matroids_revlex(size, size - rank)]


CASES = [(size, rank) for size in range(2, 9) for rank in range(1, size)] + [(9, 3), (9, 6), (10, 3), (12, 2), (12, 10)]


@pytest.mark.parametrize(("size", "rank"), CASES)
def test_the_same_classes(daemon, size, rank):
    known = database(size, rank)
    for simple in False, True:
        codes = [item["code"] for item in daemon.items("catalog/generate", size=size, rank=rank, simple=simple)]
        expected = [code for code in known if not simple or is_simple(size, rank, code)]
        ours, theirs = (sorted(certificate(size, rank, code) for code in side) for side in (codes, expected))
        assert ours == theirs
        assert daemon.call("catalog/count", size=size, rank=rank, simple=simple)["count"] == len(expected)


@pytest.mark.parametrize(("size", "rank"), [(9, 4), (9, 5), (11, 3)])
def test_shards_have_the_same_numbers_of_bases(daemon, size, rank):
    shards = [
        [item["code"] for item in daemon.items("catalog/generate", size=size, rank=rank, shard=[i, 4], limit=20_000)]
        for i in range(4)
    ]
    codes = [code for shard in shards for code in shard]
    assert sorted(code.count("*") for code in codes) == sorted(code.count("*") for code in database(size, rank))
    assert len(set(codes)) == len(codes)
    assert max(map(len, shards)) < 1.25 * min(map(len, shards))


def test_the_keys_of_the_database_are_distinct(daemon):
    definitions = [{"type": "revlex", "groundset": 8, "rank": 4, "code": code} for code in database(8, 4)]
    definitions += [{"type": "revlex", "groundset": 9, "rank": 3, "code": code} for code in database(9, 3)]
    keys = {daemon.call("matroid/canonical", matroid=matroid)["key"] for matroid in definitions}
    assert len(keys) == len(definitions)
