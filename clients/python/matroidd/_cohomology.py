"""Cohomology rings of arrangements. Every class is held in the daemon's basis, so sums need no request."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._errors import INVALID, error
from ._listing import Listing
from ._polynomial import format_sum
from ._poset import HomologyGroup
from ._ring_element import RingElement
from ._session import Seconds
from ._wire import decode, from_integer, to_integer, to_rational

if TYPE_CHECKING:
    from ._arrangement import Arrangement

# Each factor as the pairs of its object in the protocol.
Monomial = tuple[tuple[tuple[str, tuple[Any, ...]], ...], ...]


def _groups(wire: list[dict[str, Any]]) -> list[HomologyGroup]:
    return [HomologyGroup(**group) for group in decode(wire)]


def _name(factor: Iterable[tuple[str, tuple[Any, ...]]]) -> str:
    shapes = {"character": "dlog({})", "set": "w{{{}}}", "point": "[{}]"}
    return "".join(shapes[field].format(",".join(map(str, entries))) for field, entries in factor)


class CohomologyRing:
    """The integral cohomology of an arrangement's complement; in affine space, the Orlik-Solomon algebra.

    `H[e]` is the logarithmic form of the element e, and prints as `w{e}`. On the torus, `w{e,f}[x,y]` is the
    summand of `H[e] * H[f]` on the component through the point (x, y), and `dlog(a,b)` is a character's form.
    """

    def __init__(self, arrangement: Arrangement, graded: bool = False):
        self._arrangement, self._graded = arrangement, graded

    def _element(self, wire: list[Any]) -> CohomologyClass:
        def monomial(factors: list[dict[str, Any]]) -> Monomial:
            return tuple(tuple((k, tuple(v)) for k, v in f.items()) for f in factors if f.get("set") != [])

        return CohomologyClass(self, ((monomial(factors), from_integer(c)) for c, factors in wire))

    def _product(self, factors: list[Any], timeout: Seconds) -> CohomologyClass:
        result = self._arrangement._call("cohomology/product", timeout, factors=factors, graded=self._graded)
        return self._element(result["element"])

    def __call__(self, value: Any) -> CohomologyClass:
        """An integer as an element of the ring."""
        if not isinstance(value, CohomologyClass):
            return CohomologyClass(self, [((), from_integer(to_integer(value)))])
        if value._ring != self:
            raise error(INVALID, "these classes belong to different cohomology rings")
        return value

    def form(self, X: Any, point: Iterable[Any] | None = None, *, timeout: Seconds = None) -> CohomologyClass:
        """The product of the logarithmic forms of X, in the order of the ground set.

        With a `point` of the torus on their intersection, the summand of its component.
        """
        factor: dict[str, Any] = {"set": self._arrangement._matroid._set(X)}
        if point is not None:
            factor["point"] = list(map(to_rational, point))
        return self._product([[[1, [factor]]]], timeout)

    def __getitem__(self, element: Any) -> CohomologyClass:
        return self.form([element])

    def character(self, vector: Iterable[int], *, timeout: Seconds = None) -> CohomologyClass:
        """The form dlog χ of a character of the torus, with one entry for each row of the matrix."""
        return self._product([[[1, [{"character": list(map(to_integer, vector))}]]]], timeout)

    def betti_numbers(self, *, timeout: Seconds = None) -> list[Any]:
        """The rank of each degree, from 0: the coefficients of the Poincaré polynomial, which needs no ring."""
        terms = self._arrangement._call("arrangement/polynomial", timeout, kind="poincare")["terms"]
        return [self._arrangement._matroid._integer(coefficient) for _, coefficient in reversed(terms)]

    def indecomposables(self, *, timeout: Seconds = None) -> list[HomologyGroup]:
        """The classes of positive degree modulo their products, by degree from 0."""
        return _groups(self._arrangement._call("cohomology/describe", timeout)["indecomposables"])

    def basis(self, degree: int, *, timeout: Seconds = None) -> Listing[CohomologyClass]:
        """A basis of one degree, lazily."""
        params = {"matroid": self._arrangement._matroid, **self._arrangement._params(), "degree": to_integer(degree)}
        return Listing("cohomology/basis", params, self._element, timeout)

    def product(self, factors: Iterable[Any], *, timeout: Seconds = None) -> CohomologyClass:
        """The cup product. The operators `*` and `**` are this without a timeout."""
        return self._product([self(factor)._wire() for factor in factors], timeout)

    def aomoto_cohomology(self, element: CohomologyClass, *, timeout: Seconds = None) -> list[HomologyGroup]:
        """The cohomology of multiplication by a class of degree 1, by degree from 0."""
        params = {"element": self(element)._wire(), "graded": self._graded}
        return _groups(self._arrangement._call("cohomology/aomoto", timeout, **params)["groups"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CohomologyRing):
            return NotImplemented
        return self is other or (self._arrangement, self._graded) == (other._arrangement, other._graded)

    def __hash__(self) -> int:
        return hash(self._arrangement)

    def __repr__(self) -> str:
        kind = "Graded cohomology" if self._graded else "Cohomology"
        space = "a toric" if self._arrangement.space() == "torus" else "an affine"
        return f"{kind} ring of {space} arrangement with {len(self._arrangement)} elements"


class CohomologyClass(RingElement):
    """An element of a `CohomologyRing`, with `+`, `-`, `*`, `**` and `==`."""

    def _wire(self) -> list[Any]:
        return [[to_integer(c), list(map(dict, monomial))] for monomial, c in self._terms]

    def monomial_coefficients(self) -> dict[CohomologyClass, int]:
        """The elements of the basis that it needs, each with its coefficient."""
        return {CohomologyClass(self._ring, [(monomial, 1)]): int(c) for monomial, c in self._terms}

    def __repr__(self) -> str:
        return format_sum((c, [(_name(factor), 1) for factor in factors]) for factors, c in self._terms)
