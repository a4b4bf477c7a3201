"""Times the peers on the case given on standard input, and prints their seconds as JSON.

The peer that the case's goal is about comes first.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable
from importlib import import_module
from typing import Any

sage = import_module("sage.all__sagemath_modules")
graphs = import_module("sage.all__sagemath_graphs")
arithmat = import_module("arithmat")
flint = import_module("flint")

warnings.simplefilter("ignore")

Work = Callable[[], object]


def arithmetic_matroid(definition: dict[str, Any]) -> Any:
    if definition["type"] == "toric":
        return arithmat.ToricArithmeticMatroid(sage.matrix(sage.ZZ, definition["matrix"]))

    def lookup(table: list[int]) -> Callable[[frozenset[int]], Any]:
        return lambda subset: sage.ZZ(table[sum(1 << element for element in subset)])

    ranks = definition["ranks"]
    elements = list(range(len(ranks).bit_length() - 1))
    return arithmat.ArithmeticMatroid(elements, lookup(ranks), lookup(definition["multiplicity"]["table"]))


def graph(definition: dict[str, Any]) -> Any:
    return graphs.Graph([tuple(edge) for edge in definition["edges"]])


def classical_matroid(definition: dict[str, Any]) -> Any:
    if definition["type"] == "graph":
        return sage.Matroid(sage.matrix(sage.GF(2), graph(definition).incidence_matrix()))
    if definition["type"] == "projective":
        return sage.matroids.PG(definition["dimension"], definition["field"])
    return sage.Matroid(sage.matrix(sage.GF(definition["field"]), definition["matrix"]))


def hermite_forms(rows: list[list[int]], signed: bool) -> dict[str, Work]:
    unsigned: dict[str, Work] = {
        "PARI (unsigned)": lambda: sage.matrix(sage.ZZ, rows).echelon_form(algorithm="pari"),
        "FLINT (unsigned)": lambda: flint.fmpz_mat(rows).hnf(),
    }
    if signed:
        return {"Arithmat": lambda: arithmat.signed_hermite_normal_form(sage.matrix(sage.ZZ, rows)), **unsigned}
    return unsigned


def work_of(case: dict[str, Any]) -> dict[str, Work]:
    method, params = case["method"], case["params"]
    if method == "matrix/shnf":
        return hermite_forms(params["matrix"], case["peer"].startswith("Arithmat"))
    definition = params["matroid"]
    if case["peer"].startswith("Arithmat"):
        arithmetic = arithmetic_matroid(definition)
        by_method: dict[str, Work] = {
            "matroid/representations": lambda: list(arithmetic.all_representations()),
            "matroid/checkAxioms": lambda: arithmetic.is_valid(),
            "matroid/test": lambda: arithmetic.is_strong_gcd(),
            "matroid/polynomial": lambda: arithmetic.arithmetic_tutte_polynomial(),
            "poset/describe": lambda: arithmetic.poset_of_layers(),
        }
        return {"Arithmat": by_method[method]}
    if method == "matroid/polynomial" and definition["type"] == "graph":
        return {"Sage": graph(definition).tutte_polynomial}
    matroid = classical_matroid(definition)
    by_method = {
        "matroid/polynomial": matroid.tutte_polynomial,
        "matroid/countSets": lambda: sum(matroid.whitney_numbers2()),
        "chow/hilbertSeries": lambda: [
            monomial.degree() for monomial in matroid.chow_ring(sage.QQ, presentation="fy").basis()
        ],
    }
    return {"Sage": by_method[method]}


def timed(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def warm_up(case: dict[str, Any]) -> None:
    """Does the same work on a tiny input, so that Sage's lazy imports are not timed."""
    matrix = [[1, 0, 1], [0, 1, 3]]
    tiny = {"matrix": matrix, "edges": [[1, 2], [2, 3], [1, 3]], "dimension": 1}
    tables = {"ranks": [0, 1, 1, 2], "multiplicity": {"table": [1, 1, 1, 2]}}
    params = {"matrix": matrix, "matroid": case["params"].get("matroid", {}) | tiny | tables}
    for work in work_of(case | {"params": params}).values():
        work()


if __name__ == "__main__":
    given = json.load(sys.stdin)
    warm_up(given)
    print(json.dumps({name: timed(work) for name, work in work_of(given).items()}))
