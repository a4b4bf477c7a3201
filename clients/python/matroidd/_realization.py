"""Realization spaces, their geometry and their points, and orientations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ._classical import Subset
from ._errors import InvalidParameterError, error
from ._operations import Operations
from ._polynomial import Polynomial, format_sum
from ._remote import Definition, Remote
from ._session import Seconds, request
from ._values import Verdict
from ._wire import decode, from_integer, to_integer, to_optional


def _format_matrix(rows: Sequence[Sequence[object]]) -> list[str]:
    cells = [[str(entry) for entry in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["[" + "  ".join(map(str.rjust, row, widths)) + "]" for row in cells] or ["[]"]


class RealizationSpace:
    """The values of the `variables` at which all `equations` vanish and no `inequations` do.

    At each of them `matrix` realizes the matroid, with the identity in the columns of `basis`.
    `characteristic` is None over Z; `dimension` is None over Z and for an `empty` space.
    """

    def __init__(self, matroid: Remote, characteristic: int | None, result: dict[str, Any]):
        def polynomials(items: list[dict[str, Any]]) -> list[Any]:
            convert = matroid._values.polynomial
            return [convert(Polynomial._from_wire(item), characteristic) for item in items]

        self.characteristic = characteristic
        self.variables: list[str] = result["variables"]
        self.basis = matroid._labels.from_list(result["basis"])
        rows = [polynomials(row) for row in result["matrix"]]
        self.matrix = matroid._values.polynomial_matrix(rows)
        self.equations = polynomials(result["equations"])
        self.inequations = polynomials(result["inequations"])
        self.empty: bool = result["empty"]
        self.dimension: int | None = result.get("dimension")

    def __repr__(self) -> str:
        where = "over Z" if self.characteristic is None else f"in characteristic {self.characteristic}"
        if self.empty:
            return f"Empty realization space {where}"
        size = "" if self.dimension is None else f" of dimension {self.dimension}"
        lines = [f"Realization space{size} {where}", *_format_matrix(list(self.matrix))]
        lines += [f"  {equation} = 0" for equation in self.equations]
        lines += [f"  {inequation} != 0" for inequation in self.inequations]
        return "\n".join(lines)


class Realization:
    """A `matrix` over Q (`field` 0) or GF(`field`) that realizes a matroid.

    With a `modulus`, an entry may be a list of coefficients in a root `a` of it. Both lists have
    the constant term first. In a real matrix, `a` is the one root between the two ends of `interval`.
    """

    interval: Any = None

    def __init__(self, matroid: Remote, definition: Definition):
        self._linear = matroid._lazy(definition, matroid._labels)
        self._rows = decode(definition["matrix"])
        self.field = from_integer(definition.get("field") or 0)
        self.modulus = decode(definition.get("modulus"))
        self.interval = decode(definition.get("interval"))
        self.matrix = matroid._values.field_matrix(self._rows, matroid.size(), self.field, self.modulus, self.interval)

    def matroid(self) -> Any:
        """The linear matroid of the matrix."""
        return self._linear

    def __repr__(self) -> str:
        def in_root(entry: Any) -> str:
            terms = enumerate(entry if isinstance(entry, list) else [entry])
            return format_sum((c, [("a", power)]) for power, c in reversed(list(terms)) if c)

        field = f"GF({self.field})" if self.field else "Q(a)" if self.modulus else "Q"
        root = f", where {in_root(self.modulus)} = 0" if self.modulus else ""
        if self.interval:
            root += f" and {self.interval[0]} < a < {self.interval[1]}"
        rows = [list(map(in_root, row)) for row in self._rows]
        return "\n".join([f"Realization over {field}{root}", *_format_matrix(rows)])


class Characteristics(NamedTuple):
    """A set of characteristics, for use with `in`.

    If `zero` is true it holds 0 and every prime but `primes`; otherwise just `primes`.
    """

    zero: bool
    primes: list[int]

    def __contains__(self, characteristic: object) -> bool:
        if not self.zero or characteristic in self.primes:
            return self.zero != (characteristic in self.primes)
        empty = {"type": "uniform", "groundset": 0, "rank": 0}
        try:  # the daemon knows which numbers are characteristics
            request("realization/exists", {"matroid": empty, "characteristic": to_integer(characteristic)})
        except InvalidParameterError:
            return False
        return True

    def __bool__(self) -> bool:
        return self.zero or bool(self.primes)

    def __repr__(self) -> str:
        primes = ", ".join(map(str, self.primes))
        if self.zero:
            return f"every characteristic except {primes}" if primes else "every characteristic"
        return f"only characteristic {primes}" if primes else "no characteristic"


class RealizationGeometry(NamedTuple):
    """The shape of a realization space over a prime field.

    `components` has a pair for each irreducible component: its dimension, and the number of components into
    which it falls over the algebraic closure. `singular_dimension` is None for a `smooth` space, and so are
    `dimension`, `reduced` and `smooth` for an `empty` one.
    """

    empty: bool
    components: list[tuple[int, int]]
    dimension: int | None
    reduced: bool | None
    smooth: bool | None
    singular_dimension: int | None


class Realizations(Operations):
    def realization_space(
        self,
        characteristic: int | None = None,
        *,
        basis: Subset | None = None,
        simplify: bool = True,
        timeout: Seconds = None,
    ) -> RealizationSpace:
        """The realizations up to row operations and column scaling, by default over Z.

        A characteristic stands for all its fields. For GF(q) alone, see `realization` and `num_realizations`.
        """
        result = self._call(
            "realization/space",
            timeout,
            characteristic=to_optional(characteristic),
            basis=None if basis is None else self._set(basis),
            simplify=simplify,
        )
        return RealizationSpace(self, None if characteristic is None else int(characteristic), result)

    def realization_geometry(self, characteristic: int = 0, *, timeout: Seconds = None) -> RealizationGeometry:
        """The components of the realization space over Q or GF(p), and whether it is reduced and smooth."""
        result = self._over("realization/geometry", characteristic, None, timeout)
        components = [(component["dimension"], component["geometric"]) for component in result["components"]]
        others = map(result.get, ["dimension", "reduced", "smooth", "singularDimension"])
        return RealizationGeometry(result["empty"], components, *others)

    def _over(self, method: str, characteristic: Any, q: Any, timeout: Seconds, **more: Any) -> Any:
        field = {"characteristic": to_optional(characteristic), "q": to_optional(q)}
        return self._call(method, timeout, **field, **more)

    def realizability(
        self, characteristic: int | None = None, *, q: int | None = None, real: bool = False, timeout: Seconds = None
    ) -> Verdict:
        """`is_realizable`, with a witness where there is one."""
        return self._verdict(self._over("realization/exists", characteristic, q, timeout, real=real or None))

    def is_realizable(
        self, characteristic: int | None = None, *, q: int | None = None, real: bool = False, timeout: Seconds = None
    ) -> bool:
        """Whether the underlying matroid has a matrix over some field.

        The first argument is a characteristic: `is_realizable(2)` allows GF(2), GF(4), GF(8) and so on.
        For the one field GF(2), write `is_realizable(q=2)`, and for the real numbers `is_realizable(real=True)`.
        """
        return bool(self._over("realization/exists", characteristic, q, timeout, real=real or None)["holds"])

    def realization(
        self,
        characteristic: int | None = None,
        *,
        q: int | None = None,
        real: bool = False,
        basis: Subset | None = None,
        timeout: Seconds = None,
    ) -> Realization | None:
        """A matrix over a field of this characteristic, over GF(q) or over the reals; None if there is none.

        With a `basis`, it is the identity in those columns.
        """
        columns = None if basis is None else self._set(basis)
        result = self._over("realization/find", characteristic, q, timeout, real=real or None, basis=columns)
        return Realization(self, result["definition"]) if result["found"] else None

    def num_realizations(self, q: int, *, timeout: Seconds = None) -> Any:
        """The number of realizations over GF(q), up to row operations and column scaling."""
        return self._integer(self._over("realization/count", None, q, timeout)["count"])

    def realization_characteristics(self, *, timeout: Seconds = None) -> Characteristics:
        """The characteristics of the fields over which there is a realization."""
        result = self._call("realization/characteristics", timeout)
        primes = result["except" if result["zero"] else "only"]
        return Characteristics(result["zero"], list(map(from_integer, primes)))

    def has_chirotope(self, *, timeout: Seconds = None) -> bool:
        """Whether the underlying matroid is orientable in the classical sense: that of an oriented matroid."""
        return self.test("orientable", timeout=timeout).holds

    def chirotope(self, *, timeout: Seconds = None) -> str | None:
        """One orientation, or None: a sign `+`, `-` or `0` for each ascending set of rank many elements, in
        revlex order."""
        result = self._call("matroid/test", timeout, property="orientable")
        if result["holds"] and "witness" not in result:
            raise error(1006, "the matroid is orientable, but its chirotope is too long to compute")
        return str(result["witness"]["chirotope"]) if result["holds"] else None
