"""Integer matrices as systems of equations, and total unimodularity. A sparse matrix stays sparse."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ._session import Seconds, request
from ._values import Verdict
from ._wire import Rational, from_integer, from_matrix, from_rational, to_any_matrix, to_integer


class Solvability(NamedTuple):
    """Whether A x = b has an integer solution; true in an `if` exactly when it has.

    If so, `solution` is one. If not, `witness` is a rational y with y A integral and y b not.
    """

    solvable: bool
    solution: list[int] | None = None
    witness: list[Rational] | None = None

    def __bool__(self) -> bool:
        return self.solvable


def is_totally_unimodular(A: Any, *, timeout: Seconds = None) -> Verdict:
    """A `Verdict`, not a bool, on whether every square submatrix has the determinant 0, 1 or -1.

    If not, the witness has the `rows` and `columns` of one that fails, counted from 0.
    """
    result = request("matrix/totallyUnimodular", {"matrix": to_any_matrix(A)[0]}, timeout)
    return Verdict(result["holds"], result.get("witness"))


def kernel(A: Any, *, timeout: Seconds = None) -> list[list[int]]:
    """A basis of the integer vectors x with A x = 0, as rows in Hermite form. This is Sage's `right_kernel`."""
    return from_matrix(request("matrix/kernel", {"matrix": _with_its_width(A)}, timeout)["basis"])


def solve(A: Any, b: Iterable[Any], *, timeout: Seconds = None) -> Solvability:
    """A `Solvability`: an integer `solution` of A x = b, or a `witness` that there is none."""
    result = request("matrix/solve", {"matrix": _with_its_width(A), "vector": list(map(to_integer, b))}, timeout)
    if result["solvable"]:
        return Solvability(True, solution=list(map(from_integer, result["solution"])))
    return Solvability(False, witness=list(map(from_rational, result["witness"])))


def _with_its_width(A: Any) -> Any:
    """The matrix for the daemon. Only the sparse form can tell the width of one without rows."""
    wire, width = to_any_matrix(A)
    return wire or {"rows": 0, "columns": width, "entries": []}
