"""Times the polynomial-time methods on a usual input and on one with ten times the elements.

Usage: scaling.py PROGRAM. The rank stays the same for matrices, so their job grows tenfold; a graph
grows in both, and its job grows tenfold as well.
"""

import random
import sys
from collections.abc import Callable
from typing import Any

from daemon import Daemon, duration, table_head, table_row

Params = dict[str, Any]
# The further parameters of a method, from the input and its size. None takes a parameter of the input away.
More = Callable[[Daemon, Params, int], Params]
# A method, the word that tells its variants apart, and its parameters.
Job = tuple[str, str, More]


def entries(height: int, width: int, low: int = -9, high: int = 9) -> list[list[int]]:
    rng = random.Random(1)
    return [[rng.randint(low, high) for _ in range(width)] for _ in range(height)]


def toric(size: int) -> Params:
    return {"matroid": {"type": "toric", "matrix": entries(10, size)}}


def binary(size: int) -> Params:
    return {"matroid": {"type": "linear", "field": 2, "matrix": entries(50, size, 0, 1)}}


def graph(size: int) -> Params:
    rng = random.Random(1)
    return {"matroid": {"type": "graph", "edges": [rng.sample(range(size // 3), 2) for _ in range(size)]}}


def matrix(size: int) -> Params:
    return {"matrix": entries(30, size)}


def half(size: int) -> list[int]:
    return list(range(1, size, 2))


def quarter(size: int) -> list[int]:
    return list(range(2, size, 4))


def first_basis(daemon: Daemon, given: Params) -> list[int]:
    basis: list[int] = daemon.call("matroid/sets", given | {"family": "bases", "limit": 1})["items"][0]
    return basis


def circuit(daemon: Daemon, given: Params, size: int) -> Params:
    basis = first_basis(daemon, given)
    return {"basis": basis, "element": max(set(range(1, size + 1)) - set(basis))}


def cocircuit(daemon: Daemon, given: Params, size: int) -> Params:
    basis = first_basis(daemon, given)
    return {"basis": basis, "element": basis[0]}


def negated(given: Params) -> list[list[int]]:
    """The matrix with its rows reversed and negated, which represents the same matroid."""
    return [[-entry for entry in row] for row in reversed(given.get("matroid", given)["matrix"])]


def fixed(**params: object) -> More:
    return lambda daemon, given, size: params


ON_MATROIDS: list[Job] = [
    ("matroid/construct", "", fixed()),
    ("matroid/evaluate", "", lambda daemon, given, size: {"sets": [half(size)]}),
    ("matroid/closure", "", lambda daemon, given, size: {"set": half(size)}),
    ("matroid/dual", "", fixed()),
    ("matroid/minor", "", lambda daemon, given, size: {"delete": quarter(size), "contract": [1, 3]}),
    ("matroid/directSum", "", lambda daemon, given, size: {"matroids": [given["matroid"]] * 2, "matroid": None}),
    ("matroid/reduce", "", fixed()),
    ("matroid/decompose", "", fixed()),
    ("matroid/simplify", "", fixed()),
    ("matroid/truncate", "", fixed()),
    ("matroid/checkAxioms", "", fixed()),
    ("matroid/export", "", fixed()),
    ("matroid/fundamentalCircuit", "", circuit),
    ("matroid/fundamentalCocircuit", "", cocircuit),
    *(
        ("matroid/extend", kind, fixed(kind=kind, element="new", set=[1]))
        for kind in ("principal", "parallel", "series")
    ),
    *(("matroid/test", name, fixed(property=name)) for name in ("connected", "simple", "loopless", "coloopless")),
    *(
        ("matroid/sets", family, fixed(family=family, limit=1))
        for family in ("bases", "circuits", "cocircuits", "hyperplanes")
    ),
    ("matroid/countSets", "coloops", fixed(family="coloops")),
]
ON_TORIC: list[Job] = [
    ("matroid/represent", "", fixed()),
    ("matroid/representations", "", fixed(limit=1)),
    ("matroid/countRepresentations", "", fixed()),
    ("matroid/checkRepresentation", "", lambda daemon, given, size: {"matrix": negated(given)}),
    *(
        ("matroid/test", name, fixed(property=name))
        for name in ("torsionFree", "surjective", "arithmeticallyOrientable", "binary")
    ),
]
ON_CLASSICAL: list[Job] = [("matroid/test", name, fixed(property=name)) for name in ("binary", "graphic", "regular")]
ON_MATRICES: list[Job] = [
    *((method, "", fixed()) for method in ("matrix/hnf", "matrix/shnf", "matrix/snf")),
    (
        "matrix/equivalent",
        "",
        lambda daemon, given, size: {"left": given["matrix"], "right": negated(given), "matrix": None},
    ),
]
INPUTS: dict[str, tuple[Callable[[int], Params], int, list[Job]]] = {
    "integers, 30 rows": (matrix, 60, ON_MATRICES),
    "toric, rank 10": (toric, 200, ON_MATROIDS + ON_TORIC),
    "binary, rank 50": (binary, 500, ON_MATROIDS + ON_CLASSICAL),
    "graph": (graph, 1000, ON_MATROIDS + ON_CLASSICAL),
}


def measure(program: str, method: str, given: Params, more: More, size: int) -> tuple[float, float]:
    """The best seconds of three fresh daemons, and the megabytes of that run."""
    with Daemon(program) as daemon:
        params = {name: value for name, value in (given | more(daemon, given, size)).items() if value is not None}
    runs = []
    for _ in range(3):
        with Daemon(program) as daemon:
            daemon.call(method, params | {"timeout": 20})
            runs.append((daemon.seconds, daemon.peak_megabytes()))
    return min(runs)


def main(program: str) -> None:
    table_head("Input", "Method", "Elements", "Time", "At ten times", "Growth", "Memory then")
    for name, (make, size, jobs) in INPUTS.items():
        for method, variant, more in jobs:
            title = f"{method} {variant}".strip()
            try:
                (usual, _), (large, memory) = (measure(program, method, make(n), more, n) for n in (size, 10 * size))
            except RuntimeError as error:
                table_row(name, title, size, error, "", "", "")
            else:
                table_row(
                    name, title, size, duration(usual), duration(large), f"{large / usual:.0f}×", f"{memory:.0f} MB"
                )


if __name__ == "__main__":
    main(sys.argv[1])
