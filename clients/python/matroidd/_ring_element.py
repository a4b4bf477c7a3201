"""The arithmetic that the elements of Chow rings and of cohomology rings share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

from ._errors import INVALID, InvalidParameterError, error
from ._wire import Rational

Element = TypeVar("Element", bound="RingElement")
# A monomial and its coefficient. The monomial of a number is the empty tuple.
Term = tuple[tuple[Any, ...], Rational]

_MOST_FACTORS = 16  # a power up to this is one product, and so one request; higher ones go by squaring


class RingElement:
    """A sum of terms in a ring that has `product`. Called, the ring converts a number and refuses a foreign element."""

    def __init__(self, ring: Any, terms: Iterable[Term]):
        sums: dict[tuple[Any, ...], Rational] = {}
        for monomial, coefficient in terms:
            sums[monomial] = sums.get(monomial, 0) + coefficient
        self._ring = ring
        self._terms = [(monomial, c) for monomial, c in sums.items() if c]

    def _basis_terms(self) -> list[Term]:
        """The terms in the ring's basis. A class whose elements are not kept so overrides this."""
        return self._terms

    def _product(self: Element, factors: list[Element]) -> Element:
        product: Element = self._ring.product(factors)
        return product

    def __add__(self: Element, other: Any) -> Element:
        return type(self)(self._ring, self._terms + self._ring(other)._terms)

    def __radd__(self: Element, other: Any) -> Element:
        return type(self)(self._ring, self._ring(other)._terms + self._terms)

    def __neg__(self: Element) -> Element:
        return self * -1

    def __sub__(self: Element, other: Any) -> Element:
        return self.__add__(-self._ring(other))

    def __rsub__(self: Element, other: Any) -> Element:
        return (-self).__radd__(other)

    def __mul__(self: Element, other: Any) -> Element:
        if isinstance(other, type(self)):
            return self._product([self, other])
        number = self._ring(other)._terms
        return type(self)(self._ring, ((monomial, c * k) for _, k in number for monomial, c in self._terms))

    __rmul__ = __mul__

    def __pow__(self: Element, exponent: int) -> Element:
        if exponent < 0:
            raise error(INVALID, "an element of this ring has no negative powers")
        if exponent <= _MOST_FACTORS:
            return self._product([self] * exponent)
        half = self ** (exponent // 2)
        return self._product([half, half, *[self] * (exponent % 2)])

    def __bool__(self) -> bool:
        return bool(self._basis_terms())

    def __eq__(self, other: object) -> bool:
        try:
            other = self._ring(other)
        except InvalidParameterError:
            return NotImplemented
        return not self - other

    def __hash__(self) -> int:
        terms = dict(self._basis_terms())
        return hash(terms.get((), 0) if terms.keys() <= {()} else frozenset(terms.items()))
