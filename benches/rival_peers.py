"""Runs one peer on the request given on standard input, and prints its seconds and its answer as JSON.

The seconds leave out starting Sage or GAP and building their matrices, but a separate program is timed whole.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

Params = dict[str, Any]
Timed = tuple[float, Any]


def timed(work: Callable[[], Any]) -> Timed:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def sage() -> Any:
    modules = import_module("sage.all__sagemath_modules")
    import_module("sage.all__sagemath_graphs")
    return modules


def matrix_of(definition: Params) -> Any:
    return sage().matrix(sage().GF(definition["field"]), definition["matrix"])


def cmr(params: Params) -> Timed:
    """Total unimodularity of the matrix, or of the part of [I | A] that is A."""
    if "matroid" in params:
        rows = params["matroid"]["matrix"]
        shape = len(rows), len(rows[0]) - len(rows)
        entries = {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row[len(rows) :]) if value}
    else:
        shape = params["matrix"]["rows"], params["matrix"]["columns"]
        entries = {(i, j): value for i, j, value in params["matrix"]["entries"]}
    space = sage().MatrixSpace(sage().ZZ, *shape, sparse=True)
    matrix = import_module("sage.matrix.matrix_cmr_sparse").Matrix_cmr_chr_sparse(space, entries)
    return timed(lambda: bool(matrix.is_totally_unimodular()))


def sage_isomorphic(params: Params) -> Timed:
    left, right = (sage().Matroid(matrix_of(params[side])) for side in ("left", "right"))
    return timed(lambda: bool(left.is_isomorphic(right)))


def sage_three_connected(params: Params) -> Timed:
    matroid = sage().Matroid(matrix_of(params["matroid"]))
    return timed(lambda: bool(matroid.is_3connected()))


def sage_fano_minor(params: Params) -> Timed:
    matroid, fano = sage().Matroid(matrix_of(params["matroid"])), sage().matroids.catalog.Fano()
    return timed(lambda: bool(matroid.has_minor(fano)))


def pari_hermite(params: Params) -> Timed:
    matrix = sage().matrix(sage().ZZ, params["matrix"])
    seconds, form = timed(lambda: matrix.echelon_form(algorithm="pari"))
    return seconds, [list(map(int, row)) for row in form]


def flint_hermite(params: Params) -> Timed:
    """With the transform, which is not compared, since it is not unique."""
    matrix = import_module("flint").fmpz_mat(params["matrix"])
    seconds, (form, _) = timed(lambda: matrix.hnf(transform=True))
    return seconds, [list(map(int, row)) for row in form.tolist()]


def pari_smith(params: Params) -> Timed:
    matrix = sage().matrix(sage().ZZ, params["matrix"]).__pari__()
    seconds, invariants = timed(matrix.matsnf)
    return seconds, sorted(int(invariant) for invariant in invariants if invariant)


def gap(program: str) -> list[str]:
    script = f'SetPrintFormattingStatus("*stdout*", false); LoadPackage("guava", false);; {program} QuitGap(0);'
    return subprocess.run(["gap", "-q", "-b"], input=script, capture_output=True, text=True, check=True).stdout.split()


def guava_automorphisms(params: Params) -> Timed:
    """Of a binary code."""
    *_, nanoseconds, order = gap(
        f"C := GeneratorMatCode({params['matroid']['matrix']} * Z(2)^0, GF(2));; t := NanosecondsSinceEpoch();; "
        'order := Size(AutomorphismGroup(C));; Print(NanosecondsSinceEpoch() - t, " ", order, "\\n");'
    )
    return int(nanoseconds) / 1e9, int(order)


def write_matrix(path: Path, rows: list[list[int]], *header: int) -> None:
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in [[len(rows), len(rows[0]), *header], *rows]))


def guava_girth(params: Params) -> Timed:
    """The minimum weight of the code of dependencies."""
    program = gap('Print(Filename(DirectoriesPackagePrograms("guava"), "minimum-weight"), "\\n");')[-1]
    rows = [list(map(int, row)) for row in matrix_of(params["matroid"]).right_kernel_matrix()]
    with tempfile.TemporaryDirectory() as folder:
        write_matrix(Path(folder, "code"), rows, params["matroid"]["field"])
        seconds, output = timed(lambda: subprocess.check_output([program, "code"], cwd=folder, text=True))
    return seconds, int(output.rsplit("Minimum weight:")[-1].split()[0])


def fourti2_circuits(params: Params) -> Timed:
    with tempfile.TemporaryDirectory() as folder:
        write_matrix(Path(folder, "a.mat"), params["matroid"]["matrix"])
        seconds, _ = timed(lambda: subprocess.check_output(["4ti2-circuits", "-q", "a"], cwd=folder))
        vectors = Path(folder, "a.cir").read_text().splitlines()[1:]
    return seconds, sorted([j for j, entry in enumerate(vector.split(), 1) if entry != "0"] for vector in vectors)


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin))))
