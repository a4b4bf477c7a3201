"""Realization spaces against Singular, which is given the plain chart and saturates it."""

import functools
import itertools
import random
import subprocess

import matroid_database
import pytest

SATURATE = """
proc saturated(ideal I, ideal U) {
  I = std(I);
  for (int i = 1; i <= ncols(U); i++) {
    if (I[1] == 1) { break; }
    I = std(eliminate(I + ideal(t * U[i] - 1), t));
  }
  return(I);
}
"""


def singular(script):
    run = subprocess.run(
        ["Singular", "-q"],
        input=SATURATE + script + "quit;\n",
        capture_output=True,
        text=True,
        timeout=600,
        check=True,
    )
    return [int(line) for line in run.stdout.splitlines()]


@functools.cache
def samples():
    """Seeded matroids, with loops and parallel elements among them, and the classical examples."""
    rng, chosen = random.Random(1), []
    for size, rank, count in [(7, 3, 10), (8, 3, 15), (9, 3, 30), (8, 4, 40), (9, 4, 8)]:
        codes = rng.sample(list(matroid_database.all_matroids_revlex(size, rank)), count)
        chosen += [{"type": "revlex", "groundset": size, "rank": rank, "code": c} for c in codes]
    names = ["fano", "nonFano", "pappus", "nonPappus", "vamos", "moebiusKantor", "perles"]
    return chosen + [{"type": "named", "name": name} for name in names]


def plain_chart(daemon, matroid, coefficients):
    """Declares the chart's ring, with a spare variable t, and its minors I and U."""
    bases = {tuple(b) for b in daemon.items("matroid/sets", matroid=matroid, family="bases")}
    size, first = daemon.call("matroid/construct", matroid=matroid)["size"], min(bases)
    part, variables = list(range(size + 1)), 0
    entries = [[str(int(e == b)) for e in range(1, size + 1)] for b in first]
    for e, (row, b) in itertools.product(range(1, size + 1), enumerate(first)):
        if e not in first and tuple(sorted({*first, e} - {b})) in bases:
            variables += part[e] == part[b]
            entries[row][e - 1] = f"x({variables})" if part[e] == part[b] else "1"
            part = [part[b] if p == part[e] else p for p in part]
    minors = {True: ["1"], False: ["0"]}
    for place, subset in enumerate(itertools.combinations(range(1, size + 1), len(first)), 1):
        minors[subset in bases].append(f"W[1, {place}]")
    names = [f"x({number})" for number in range(1, variables + 1)]
    return (
        f"ring r = {coefficients}, ({','.join([*names, 't'])}), dp;\n"
        f"matrix X[{len(first)}][{size}] = {','.join(itertools.chain(*entries))};\n"
        f"matrix W = wedge(X, {len(first)});\n"
        f"ideal I = {','.join(minors[False])};\nideal U = {','.join(minors[True])};\n"
    )


@pytest.mark.parametrize("characteristic", [0, 2, 3])
def test_emptiness_and_dimension(daemon, characteristic):
    script = "".join(
        plain_chart(daemon, matroid, characteristic) + "dim(saturated(I, U)); kill r;\n" for matroid in samples()
    )
    for matroid, with_spare in zip(samples(), singular(script), strict=True):
        params = {"matroid": matroid, "characteristic": characteristic}
        dimension = with_spare - 1 if with_spare > 0 else None
        for simplify in (True, False):
            space = daemon.call("realization/space", simplify=simplify, **params)
            assert (space["empty"], space.get("dimension")) == (dimension is None, dimension), matroid
        found = daemon.call("realization/characteristics", matroid=matroid)
        listed = found["zero"] != (characteristic in found.get("except", found.get("only")))
        holds = daemon.call("realization/exists", **params)["holds"]
        assert holds == listed == (dimension is not None), matroid


@pytest.mark.parametrize("characteristic", [None, 0, 2])
def test_equations_are_a_saturated_basis(daemon, characteristic):
    script, spaces = "", 0
    for matroid, simplify in itertools.product(samples(), (True, False)):
        params = {} if characteristic is None else {"characteristic": characteristic}
        space = daemon.call("realization/space", matroid=matroid, simplify=simplify, **params)
        if space["empty"] or not space["equations"] or len(space["variables"]) > 6:
            continue
        equations, inequations = ([f["text"] for f in space[field]] for field in ("equations", "inequations"))
        coefficients = "integer" if characteristic is None else characteristic
        script += (
            f"ring r = {coefficients}, ({','.join([*space['variables'], 't'])}), dp;\n"
            f"ideal I = {','.join(equations)}; ideal U = {','.join(['1', *inequations])};\n"
            "size(reduce(lead(saturated(I, U)), std(lead(I)))); kill r;\n"
        )
        spaces += 1
    assert spaces > 20
    assert singular(script) == [0] * spaces


@pytest.mark.parametrize("field", [{"characteristic": 0}, {"characteristic": 2}, {"q": 9}])
def test_found_matrices_define_the_matroid(daemon, field):
    for matroid in samples():
        found = daemon.call("realization/find", matroid=matroid, **field)
        assert found["found"] == daemon.call("realization/exists", matroid=matroid, **field)["holds"]
        if found["found"]:
            ours, theirs = (
                daemon.call("matroid/export", matroid=each, format="revlex")["text"]
                for each in (found["definition"], matroid)
            )
            assert ours == theirs
