"""Arrangements with offsets, on a torus or in affine space."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from . import _describe
from ._arithmetic import _toric_data
from ._cohomology import CohomologyRing
from ._errors import INVALID, MatroiddError, error
from ._operations import Operations
from ._polynomial import Polynomial, format_sum
from ._poset import HomologyGroup, Poset
from ._remote import Remote, kind_of
from ._session import Seconds
from ._values import Picture
from ._wire import Labels, Rational, decode, digits, exact, from_integer, to_integer, to_rational

_SHOWN = 20  # equations or parts that are printed
_DISPLAY_SECONDS = 5


def _polynomial(matroid: Remote, wire: dict[str, Any], *point: Any) -> Any:
    polynomial = matroid._values.polynomial(Polynomial._from_wire(wire))
    return polynomial if all(value is None for value in point) else matroid._values.evaluate(polynomial, point)


def _abridged(title: str, lines: list[str], count: int) -> str:
    rest = [f"... and {count - len(lines)} more"] if count > len(lines) else []
    return "\n  ".join([title, *lines, *rest])


class QuasiPolynomial:
    """A polynomial for each q modulo the `period`: the sum of the `parts` whose key divides q.

    `f(q)` is the value of a characteristic quasi-polynomial, and `f(q, x, y)` that of a Tutte one.
    """

    def __init__(self, period: Any, parts: dict[int, Any], zero: Any):
        self.period, self.parts, self._zero = period, parts, zero

    def constituent(self, q: int) -> Any:
        """The polynomial that applies to q."""
        residue = from_integer(to_integer(q))
        return sum((part for divisor, part in self.parts.items() if residue % divisor == 0), self._zero)

    def __call__(self, q: int, *point: Any) -> Any:
        return self.constituent(q)(*(point or [q]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QuasiPolynomial) and self.parts == other.parts

    def __hash__(self) -> int:
        return hash(frozenset(self.parts))

    def __repr__(self) -> str:
        period = digits(int(self.period))
        title = f"period {period}" if len(period) < 80 else f"a period of {len(period)} digits"
        shown = list(self.parts.items())[:_SHOWN]
        lines = [f"{'always' if k == 1 else f'if {k} | q'}: {part}" for k, part in shown]
        return _abridged(f"Quasi-polynomial with {title}, the sum of", lines, len(self.parts))


class Arrangement:
    """The sets {x : v·x = a}, for the columns v of an integer matrix and their `offsets` a.

    `vectors` is that matrix, or a toric matroid. `offsets` has a rational for each element, as a list or as a
    mapping that leaves out zeros. `space` is `torus`, where the equations hold modulo 1, or `affine`.
    Any other matroid, even `Matroid(matrix=A)`, gives only an `affine` arrangement without offsets.

    It prints its equations, and in two dimensions it draws itself in Jupyter.
    """

    _matroids: ClassVar[type[Remote]] = Remote  # decides whether results have Python's types or Sage's

    def __init__(self, vectors: Any, offsets: Any = None, space: str = "torus", *, timeout: Seconds = None):
        if space not in ("torus", "affine"):
            raise error(INVALID, f"the space is 'torus' or 'affine', not {space!r}")
        if _describe.is_sage_matroid(vectors) and not isinstance(vectors, Remote):
            vectors = self._matroids._built(*_describe.sage_matroid(vectors), timeout)
        elif not isinstance(vectors, Remote):
            vectors = self._matroids._built(*_describe.toric(vectors, None, None), timeout)
        if isinstance(offsets, Mapping):
            if strangers := [label for label in offsets if label not in vectors]:
                raise error(INVALID, f"{strangers[0]!r} is not in the ground set")
            offsets = [offsets.get(label, 0) for label in vectors]
        self._matroid: Remote = vectors
        self._space = space
        self._offsets: list[Rational] | None = None if offsets is None else list(map(exact, offsets))
        if self._offsets is not None and len(self._offsets) != len(vectors):
            raise error(INVALID, f"give one offset for each of the {len(vectors)} elements, not {len(self._offsets)}")

    @classmethod
    def _deformation(cls, system: str, lattice: str, levels: range, timeout: Seconds) -> Arrangement:
        roots = cls._matroids._built({"type": "roots", "system": system, "lattice": lattice}, Labels(), timeout)
        if not levels:
            raise error(INVALID, "`k` is too small to give any hyperplane")
        matrix = [[entry for entry in row for _ in levels] for row in _toric_data(roots, timeout)[0]]
        return cls(matrix, list(levels) * len(roots), "affine", timeout=timeout)

    @classmethod
    def shi(cls, system: str, k: int = 1, lattice: str = "root", *, timeout: Seconds = None) -> Arrangement:
        """The affine hyperplanes on which a positive root of, say, `A3` is one of 1 - k, ..., k."""
        return cls._deformation(system, lattice, range(1 - k, k + 1), timeout)

    @classmethod
    def catalan(cls, system: str, k: int = 1, lattice: str = "root", *, timeout: Seconds = None) -> Arrangement:
        """The affine hyperplanes on which a positive root is one of -k, ..., k."""
        return cls._deformation(system, lattice, range(-k, k + 1), timeout)

    @classmethod
    def linial(cls, system: str, k: int = 1, lattice: str = "root", *, timeout: Seconds = None) -> Arrangement:
        """The affine hyperplanes on which a positive root is one of 1, ..., k."""
        return cls._deformation(system, lattice, range(1, k + 1), timeout)

    def _params(self) -> dict[str, Any]:
        offsets = None if self._offsets is None else list(map(to_rational, self._offsets))
        return {"offsets": offsets, "space": self._space}

    def _call(self, method: str, timeout: Seconds, **params: Any) -> Any:
        return self._matroid._call(method, timeout, **self._params(), **params)

    def matroid(self) -> Any:
        """The matroid of the vectors."""
        return self._matroid

    def offsets(self) -> list[Any]:
        """The offset of each element, in the order of the ground set."""
        return list(map(self._matroid._values.number, self._offsets or [0] * len(self)))

    def space(self) -> str:
        """`torus` or `affine`."""
        return self._space

    def dimension(self, *, timeout: Seconds = None) -> int:
        """The dimension of the torus or of the affine space."""
        if kind_of(self._matroid._definition) != "toric":
            return self._matroid.full_rank()
        return int(self._matroid._call("matroid/evaluate", timeout, sets=[[]], groups=True)["groups"][0]["rank"])

    def equations(self, *, timeout: Seconds = None) -> list[str]:
        """The equation of each element, in the unknowns x1, x2, ..."""
        return self._written(_toric_data(self._matroid, timeout)[0], self._offsets or [0] * len(self))

    @staticmethod
    def _written(rows: list[list[int]], offsets: list[Rational]) -> list[str]:
        def left(j: int) -> str:
            return format_sum((row[j], [(f"x{i + 1}", 1)]) for i, row in enumerate(rows) if row[j])

        return [f"{left(j)} = {digits(offset)}" for j, offset in enumerate(offsets)]

    def characteristic_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """The sum of μ(W) q^dim W over the layers or intersections W, or its value.

        On the torus this matches the matroid's `arithmetic_characteristic_polynomial`, not its classical one.
        """
        return _polynomial(self._matroid, self._call("arrangement/polynomial", timeout, kind="characteristic"), q)

    def poincare_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """The Poincaré polynomial of the complexified complement, or its value."""
        return _polynomial(self._matroid, self._call("arrangement/polynomial", timeout, kind="poincare"), q)

    def tutte_polynomial(self, x: Any = None, y: Any = None, *, timeout: Seconds = None) -> Any:
        """The Tutte polynomial that weighs each set by the number of components of its intersection.

        On the torus and without offsets, this is the matroid's `arithmetic_tutte_polynomial`.
        """
        return _polynomial(self._matroid, self._call("arrangement/polynomial", timeout, kind="tutte"), x, y)

    def _quasi_polynomial(self, kind: str, variables: list[str], timeout: Seconds) -> QuasiPolynomial:
        matroid, result = self._matroid, self._call("arrangement/quasiPolynomial", timeout, kind=kind)
        parts = {from_integer(p["divisor"]): _polynomial(matroid, p["polynomial"]) for p in result["parts"]}
        zero = _polynomial(matroid, {"variables": variables, "terms": []})
        return QuasiPolynomial(matroid._integer(result["period"]), parts, zero)

    def characteristic_quasi_polynomial(self, *, timeout: Seconds = None) -> QuasiPolynomial:
        """The number of points modulo q on no element. In affine space the count holds for large q."""
        return self._quasi_polynomial("characteristic", ["q"], timeout)

    def tutte_quasi_polynomial(self, *, timeout: Seconds = None) -> QuasiPolynomial:
        """The Tutte polynomial of the arrangement modulo q."""
        return self._quasi_polynomial("tutte", ["x", "y"], timeout)

    def n_regions(self, *, timeout: Seconds = None) -> Any:
        """The number of components of the real complement."""
        return self._matroid._integer(self._call("arrangement/regions", timeout)["regions"])

    def n_bounded_regions(self, *, timeout: Seconds = None) -> Any:
        """The number of regions that are bounded within the span of the vectors. On a torus all are."""
        result = self._call("arrangement/regions", timeout)
        return self._matroid._integer(result.get("bounded", result["regions"]))

    def num_regions(self, *, timeout: Seconds = None) -> Any:
        """The same as `n_regions`, which is Sage's name."""
        return self.n_regions(timeout=timeout)

    def num_bounded_regions(self, *, timeout: Seconds = None) -> Any:
        """The same as `n_bounded_regions`, which is Sage's name."""
        return self.n_bounded_regions(timeout=timeout)

    def face_vector(self, *, timeout: Seconds = None) -> list[Any]:
        """The number of faces of each dimension, from 0."""
        return list(map(self._matroid._integer, self._call("arrangement/regions", timeout, faces=True)["faces"]))

    def poset(self, *, timeout: Seconds = None) -> Poset:
        """The layers on the torus, or the intersections in affine space. It stays in the daemon."""
        kind = "layers" if self._space == "torus" else "intersections"
        return Poset(self._matroid, kind, timeout, self._params()["offsets"])

    def intersection_poset(self, *, timeout: Seconds = None) -> Any:
        """The same as `poset()`, but with `matroidd.sage` as Sage's own poset."""
        return self._matroid._values.poset(self.poset(timeout=timeout))

    def cohomology_ring(self, *, graded: bool = False) -> CohomologyRing:
        """The integral cohomology of the complexified complement; with `graded`, its Leray graded ring."""
        return CohomologyRing(self, graded and self._space == "torus")

    def draw(self, format: str = "svg", *, timeout: Seconds = None) -> str:
        """An arrangement of rank 2, as `svg` or `tikz`."""
        return Picture(self._call("arrangement/draw", timeout, format=format)["text"])

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.draw(timeout=_DISPLAY_SECONDS))
        except MatroiddError:
            return None

    def __len__(self) -> int:
        return len(self._matroid)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Arrangement):
            return NotImplemented
        return (self._matroid, self._space, self.offsets()) == (other._matroid, other._space, other.offsets())

    def __hash__(self) -> int:
        return hash((self._matroid, self._space))

    def __repr__(self) -> str:
        title = f"{'Toric' if self._space == 'torus' else 'Affine'} arrangement in dimension {self.dimension()}"
        if kind_of(self._matroid._definition) != "toric":
            return f"{title}, of a matroid on {len(self)} elements"
        matrix, relations = _toric_data(self._matroid, None)
        if ambient := self._written(relations, [0] * len(relations[0] if relations else [])):
            title += f", within {', '.join(ambient)}"
        equations = self._written(matrix, (self._offsets or [0] * len(self))[:_SHOWN])
        lines = [f"{label}: {equation}" for label, equation in zip(self._matroid, equations, strict=False)]
        return _abridged(title + (", modulo 1" if self._space == "torus" else ""), lines, len(self))


class Arrangements(Operations):
    def arrangement(self, offsets: Any = None, space: str = "torus") -> Arrangement:
        """The `Arrangement` of the vectors, with these offsets, on the `torus` or in `affine` space."""
        return Arrangement(self, offsets, space)

    def g_tutte_polynomial(self, circles: int = 0, finite: Iterable[int] = (), *, timeout: Seconds = None) -> Any:
        """The G-Tutte polynomial of a toric matroid, for G a product of circles and cyclic groups of these orders."""
        group = {"circles": to_integer(circles), "finite": list(map(to_integer, finite))}
        return _polynomial(self, self._call("matroid/polynomial", timeout, kind="gTutte", group=group))

    def quotient_group(self, X: Any = (), *, timeout: Seconds = None) -> HomologyGroup:
        """The group of a toric matroid modulo the vectors of X. Unlike in `multiplicity`, X is empty by default."""
        result = self._call("matroid/evaluate", timeout, sets=[self._set(X)], groups=True)
        return HomologyGroup(**decode(result["groups"][0]))
