"""Times each method of Sage's `Matroid` on R12, natively and through matroidd.sage, with our losses first.

Usage: PYTHONPATH=clients/python MATROIDD=PROGRAM sage_methods.py [METHOD...]

Each figure is the best of repeated calls on one matroid, so what either side caches counts for it.
Ours is converted from Sage's. A method that goes to the daemon costs at least one request.
"""

import importlib
import inspect
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import matroidd.sage
from daemon import duration, table_head, table_row

SAGE: Any = importlib.import_module("sage.all__sagemath_modules")
SAGES: Any = importlib.import_module("sage.matroids.matroid").Matroid
SECONDS_EACH = 0.1
# Pictures, and methods that take seconds on R12, nearly all of it in the same code of Sage's on both sides.
# Sage's own `is_isomorphism` can run for many minutes on R12.
SKIPPED = """plot show augmented_bergman_complex chow_ring coextensions flat_cover independence_matroid_polytope
    is_isomorphism is_k_closed matroid_polytope"""


def arguments(name: str, matroid: Any) -> list[Any]:
    """The same arguments for both, by the names of the parameters that Sage requires."""
    basis = frozenset("abcdef")
    special = {
        "fundamental_cocircuit": [basis, "a"],
        "is_circuit_chordal": [SAGE.matroids.catalog.R12().fundamental_circuit(basis, "g")],
        "has_minor": [SAGE.matroids.Wheel(3)],
        "extension": ["x", ["ab"]],
        "coextension": ["x", ["ab"]],
    }
    sets = dict.fromkeys(("X", "S"), frozenset("abg")) | {"T": frozenset("cd"), "B": basis, "subsets": ["ab"]}
    maps = {"morphism": {e: e for e in "abcdefghijkl"}, "mapping": {"a": "x"}}
    values: dict[str, Any] = {**sets, **maps, "e": "g", "k": 3, "R": SAGE.QQ, "other": matroid, "matroids": matroid}
    parameters = list(inspect.signature(getattr(SAGES, name)).parameters.values())[1:]
    return special.get(name) or [values[p.name] for p in parameters if p.default is p.empty and p.name != "kwargs"]


def best(method: Callable[..., Any], values: list[Any]) -> float:
    times: list[float] = []
    while len(times) < 2 or (sum(times) < SECONDS_EACH and len(times) < 1000):
        start = time.perf_counter()
        result = method(*values)
        if isinstance(result, Iterator):
            list(result)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    native = SAGE.matroids.catalog.R12()
    ours = matroidd.sage.Matroid(native)
    methods = [name for name, value in vars(SAGES).items() if name[0] != "_" and callable(value)]
    rows = []
    for name in sys.argv[1:] or sorted(set(methods) - set(SKIPPED.split())):
        here, there = (best(getattr(M, name), arguments(name, M)) for M in (ours, native))
        rows.append((here / there, name, here, there))
    table_head("Method on R12", "matroidd.sage", "Sage", "Ratio")
    for ratio, name, here, there in sorted(rows, reverse=True):
        table_row(f"`{name}`", duration(here), duration(there), f"{ratio:.2f}")


if __name__ == "__main__":
    main()
