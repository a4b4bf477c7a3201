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


INPUTS: dict[str, tuple[Callable[[int], Params], int]] = {
    "integers, 30 rows": (matrix, 60),
    "toric, rank 10": (toric, 200),
    "binary, rank 50": (binary, 500),
    "graph": (graph, 1000),
}
ON_MATROIDS: list[tuple[str, Callable[[int], Params]]] = [
    ("matroid/construct", lambda size: {}),
    ("matroid/evaluate", lambda size: {"sets": [half(size)]}),
    ("matroid/closure", lambda size: {"set": half(size)}),
    ("matroid/dual", lambda size: {}),
    ("matroid/minor", lambda size: {"delete": quarter(size), "contract": [1, 3]}),
    ("matroid/reduce", lambda size: {}),
    ("matroid/decompose", lambda size: {}),
    ("matroid/simplify", lambda size: {}),
    ("matroid/checkAxioms", lambda size: {}),
    ("matroid/test", lambda size: {"property": "connected"}),
    ("matroid/export", lambda size: {}),
]
ON_MATRICES: list[tuple[str, Callable[[int], Params]]] = [
    (method, lambda size: {}) for method in ("matrix/hnf", "matrix/shnf", "matrix/snf")
]


def measure(program: str, method: str, params: Params) -> tuple[float, float]:
    runs = []
    for _ in range(3):
        with Daemon(program) as daemon:
            daemon.call(method, params)
            runs.append((daemon.seconds, daemon.peak_megabytes()))
    return min(runs)


def main(program: str) -> None:
    table_head("Input", "Method", "Elements", "Time", "At ten times", "Growth", "Memory then")
    for name, (make, size) in INPUTS.items():
        for method, more in ON_MATRICES if make is matrix else ON_MATROIDS:
            (usual, _), (large, memory) = (measure(program, method, make(n) | more(n)) for n in (size, 10 * size))
            table_row(name, method, size, duration(usual), duration(large), f"{large / usual:.0f}×", f"{memory:.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1])
