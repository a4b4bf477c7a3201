"""Chow rings. Sums are kept as written; products and comparisons are the daemon's."""

from __future__ import annotations

import json
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from ._errors import INVALID, error
from ._listing import Listing
from ._polynomial import format_sum
from ._remote import Remote
from ._ring_element import RingElement, Term
from ._session import Seconds
from ._wire import Label, exact, from_rational, to_integer, to_rational


def _name(generator: Any) -> str:
    if isinstance(generator, str):
        return generator
    if isinstance(generator, dict):
        return f"y_{{{generator['element']}}}"
    return f"x_{{{','.join(map(str, generator))}}}"


class Kaehler(NamedTuple):
    """The three properties of the Kähler package in one degree; true when all hold.

    `details` has the rest of the answer: witnesses, and the bases and matrices if asked for.
    """

    poincare_duality: bool
    hard_lefschetz: bool
    hodge_riemann: bool
    primitive_dimension: int
    details: dict[str, Any]

    def __bool__(self) -> bool:
        return self.poincare_duality and self.hard_lefschetz and self.hodge_riemann

    def __repr__(self) -> str:
        shown = (f"{name}={getattr(self, name)}" for name in self._fields[:-1])
        return f"Kaehler({', '.join(shown)})"


class ChowPresentation:
    """The `generators` and `relations` of a Chow ring, as text."""

    def __init__(self, result: dict[str, Any]):
        places = {json.dumps(g): place for place, g in enumerate(result["generators"])}
        self.generators = list(map(_name, result["generators"]))
        self._relations = [
            [(from_rational(c), [(places[json.dumps(g)], e) for g, e in powers]) for c, powers in r]
            for r in result["relations"]
        ]
        self.relations = self._written(self.generators)

    def _written(self, names: list[str], over: str = "/") -> list[str]:
        return [
            format_sum(((c, [(names[g], e) for g, e in powers]) for c, powers in relation), over)
            for relation in self._relations
        ]

    def to_singular(self) -> str:
        """Singular input for a ring `R` and an ideal `I`; `x(i)` is the i-th generator."""
        names = [f"x({place + 1})" for place in range(len(self.generators))]
        legend = [f"// {x} = {json.dumps(g)}" for x, g in zip(names, self.generators, strict=True)]
        # Singular has no ring without variables, so the ring Q is written as Q[x]/(x).
        relations = ",\n  ".join(self._written(names)) or ("0" if names else "x(1)")
        ring = f"ring R = 0, (x(1..{max(len(names), 1)})), dp;"
        return "\n".join([*legend, ring, f"ideal I =\n  {relations};\n"])

    def to_oscar(self) -> str:
        """OSCAR input for a ring `R`, an ideal `I` and the quotient `A`."""
        names = json.dumps(self.generators, ensure_ascii=False).replace("$", "\\$")
        variables = [f"x[{place + 1}]" for place in range(len(self.generators))]
        relations = "".join(f"  {relation},\n" for relation in self._written(variables, "//"))
        return (
            f"R, x = polynomial_ring(QQ, String{names})\nI = ideal(R, elem_type(R)[\n{relations}])\nA, _ = quo(R, I)\n"
        )

    def __repr__(self) -> str:
        return f"{len(self.generators)} generators and {len(self.relations)} relations"


class ChowRing:
    """The Chow ring over Q of a matroid without loops. `A[1, 2, 3]` is x_{1,2,3}."""

    def __init__(self, matroid: Remote):
        self._matroid = matroid

    def _element(self, wire: list[Any]) -> ChowElement:
        terms = (
            (tuple((g if isinstance(g, str) else tuple(g), e) for g, e in powers), from_rational(c))
            for c, powers in wire
        )
        return ChowElement(self, terms)

    def __call__(self, value: Any) -> ChowElement:
        """A number as an element of the ring."""
        if not isinstance(value, ChowElement):
            return ChowElement(self, [((), exact(value))])
        if value._ring != self:
            raise error(INVALID, "these elements belong to the Chow rings of different matroids")
        return value

    def generator(self, flat: Iterable[Label], *, timeout: Seconds = None) -> ChowElement:
        """x_F for a non-empty flat F. The ground set gives -alpha."""
        matroid = self._matroid
        members = matroid._set(flat)
        matroid._call("chow/normalForm", timeout, element=[[1, [[members, 1]]]])
        in_order = filter(set(members).__contains__, matroid._summary().groundset)
        return self._element([[1, [[list(in_order), 1]]]])

    def __getitem__(self, flat: Any) -> ChowElement:
        return self.generator([flat] if isinstance(flat, str) else flat)

    def alpha(self) -> ChowElement:
        """The sum of x_F over the proper flats that contain a fixed element."""
        return self._element([[1, [["alpha", 1]]]])

    def beta(self) -> ChowElement:
        """The sum of x_F over the non-empty flats that avoid a fixed element."""
        return self._element([[1, [["beta", 1]]]])

    def hilbert_series(self, *, augmented: bool = False, timeout: Seconds = None) -> list[Any]:
        """The dimension in each degree."""
        result = self._matroid._call("chow/hilbertSeries", timeout, augmented=augmented)
        return list(map(self._matroid._integer, result["coefficients"]))

    def presentation(self, *, augmented: bool = False, timeout: Seconds = None) -> ChowPresentation:
        """Generators and relations, ready for Singular or OSCAR."""
        result = self._matroid._call("chow/presentation", timeout, augmented=augmented)
        return ChowPresentation(result)

    def basis(self, degree: int, *, timeout: Seconds = None) -> Listing[ChowElement]:
        """Feichtner and Yuzvinsky's monomial basis in one degree, lazily."""
        params = {"matroid": self._matroid, "degree": to_integer(degree)}
        return Listing("chow/basis", params, self._element, timeout)

    def product(self, factors: Iterable[Any], *, timeout: Seconds = None) -> ChowElement:
        """The product in normal form. The operators `*` and `**` are this without a timeout."""
        wires = [self(factor)._wire() for factor in factors]
        return self._element(self._matroid._call("chow/product", timeout, factors=wires)["element"])

    def kaehler(
        self, degree: int, element: ChowElement | None = None, *, matrices: bool = False, timeout: Seconds = None
    ) -> Kaehler:
        """Checks the Kähler package for an element of degree 1, by default a Lefschetz one."""
        result = self._matroid._call(
            "chow/kaehler",
            timeout,
            degree=to_integer(degree),
            element=None if element is None else self(element)._wire(),
            matrices=matrices,
        )
        names = ("poincareDuality", "hardLefschetz", "hodgeRiemann", "primitiveDimension")
        duality, lefschetz, hodge, dimension = map(result.pop, names)
        return Kaehler(duality, lefschetz, hodge, dimension, self._matroid._decode(result))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ChowRing) and self._matroid == other._matroid

    def __hash__(self) -> int:
        return hash(self._matroid)

    def __repr__(self) -> str:
        rank, size = self._matroid.full_rank(), self._matroid.size()
        return f"Chow ring of a matroid of rank {rank} on {size} elements"


class ChowElement(RingElement):
    """An element of a Chow ring, with `+`, `-`, `*`, `**`, `==`, and `/` by a number."""

    _ring: ChowRing

    def _basis_terms(self) -> list[Term]:
        return self.normal_form()._terms

    def _wire(self) -> list[Any]:
        return [[to_rational(c), monomial] for monomial, c in self._terms]

    def _call(self, method: str, timeout: Seconds) -> Any:
        return self._ring._matroid._call(method, timeout, element=self._wire())

    def normal_form(self, *, timeout: Seconds = None) -> ChowElement:
        """The same element in Feichtner and Yuzvinsky's basis."""
        return self._ring._element(self._call("chow/normalForm", timeout)["element"])

    def volume(self, *, timeout: Seconds = None) -> Any:
        """The degree map, for an element of top degree. A complete chain of flats has volume 1."""
        volume = from_rational(self._call("chow/volume", timeout)["volume"])
        return self._ring._matroid._values.number(volume)

    def __truediv__(self, number: Any) -> ChowElement:
        return self * (1 / Fraction(exact(number)))

    def __repr__(self) -> str:
        return format_sum((c, [(_name(g), e) for g, e in powers]) for powers, c in self._terms)
