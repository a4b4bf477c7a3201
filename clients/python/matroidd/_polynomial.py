"""Polynomials with exact coefficients."""

from __future__ import annotations

import importlib
import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ._wire import Rational, digits, from_rational


def format_sum(terms: Iterable[tuple[Rational, Iterable[tuple[str, int]]]], over: str = "/") -> str:
    """Terms, each a coefficient and its (name, exponent) factors, as `3*x^2 - y`."""
    pieces: list[str] = []
    for coefficient, powers in terms:
        factors = [name if power == 1 else f"{name}^{power}" for name, power in powers if power]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, digits(coefficient).lstrip("-").replace("/", over))
        plus, minus = (" + ", " - ") if pieces else ("", "-")
        pieces.append((minus if coefficient < 0 else plus) + "*".join(factors))
    return "".join(pieces) or "0"


class Polynomial:
    """A polynomial. Call it with numbers, or with SymPy's or Sage's variables.

    `terms` maps each tuple of exponents of the `variables` to its non-zero coefficient.
    """

    def __init__(self, variables: Sequence[str], terms: Mapping[tuple[int, ...], Rational]):
        self.variables = tuple(variables)
        self.terms = {powers: value for powers, value in terms.items() if value}

    @classmethod
    def _from_wire(cls, wire: dict[str, Any]) -> Polynomial:
        terms = {tuple(powers): from_rational(value) for powers, value in wire["terms"]}
        return cls(wire["variables"], terms)

    def coefficient(self, *exponents: int) -> Rational:
        """The coefficient of the monomial with these exponents."""
        self._check_arity(exponents)
        return self.terms.get(exponents, 0)

    def degree(self) -> int:
        """The total degree; -1 for zero."""
        return max(map(sum, self.terms), default=-1)

    def __call__(self, *values: Any) -> Any:
        """The value at a point. A variable that is given None stays as it is."""
        self._check_arity(values)
        point = [self._argument(place, value) for place, value in enumerate(values)]
        return sum(math.prod(map(pow, point, powers), start=value) for powers, value in self.terms.items())

    def _argument(self, place: int, value: Any) -> Any:
        if value is None:
            powers = tuple(int(other == place) for other in range(len(self.variables)))
            return Polynomial(self.variables, {powers: 1})
        # NumPy's integers would wrap around.
        return value.item() if getattr(value, "shape", None) == () else value

    def _check_arity(self, values: Sequence[Any]) -> None:
        if len(values) != len(self.variables):
            raise TypeError(f"expected one value for each of {', '.join(self.variables)}")

    def _coerce(self, other: object) -> Polynomial | None:
        if isinstance(other, int | Fraction):
            return Polynomial(self.variables, {(0,) * len(self.variables): other})
        return other if isinstance(other, Polynomial) and other.variables == self.variables else None

    def __add__(self, other: Polynomial | Rational) -> Polynomial:
        if (addend := self._coerce(other)) is None:
            return NotImplemented
        terms = dict(self.terms)
        for powers, value in addend.terms.items():
            terms[powers] = terms.get(powers, 0) + value
        return Polynomial(self.variables, terms)

    def __mul__(self, other: Polynomial | Rational) -> Polynomial:
        if (factor := self._coerce(other)) is None:
            return NotImplemented
        terms: dict[tuple[int, ...], Rational] = {}
        for left, a in self.terms.items():
            for right, b in factor.terms.items():
                powers = tuple(map(operator.add, left, right))
                terms[powers] = terms.get(powers, 0) + a * b
        return Polynomial(self.variables, terms)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Polynomial:
        return self * -1

    def __sub__(self, other: Polynomial | Rational) -> Polynomial:
        return self + -other

    def __rsub__(self, other: Rational) -> Polynomial:
        return -self + other

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent < 0:
            raise ValueError("a polynomial has no negative powers")
        return math.prod([self] * exponent, start=self * 0 + 1)

    def __eq__(self, other: object) -> bool:
        same_ring = self._coerce(other)
        return NotImplemented if same_ring is None else self.terms == same_ring.terms

    def __hash__(self) -> int:
        constant = self.degree() <= 0
        return hash(sum(self.terms.values()) if constant else frozenset(self.terms.items()))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __repr__(self) -> str:
        ordered = sorted(self.terms.items(), reverse=True)
        return format_sum((c, zip(self.variables, powers, strict=True)) for powers, c in ordered)

    def _sympy_(self) -> Any:
        sympy = importlib.import_module("sympy")
        return sympy.sympify(self(*map(sympy.Symbol, self.variables)))
