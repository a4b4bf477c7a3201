"""Multiplicities, representations and toric arrangements, under Arithmat's names."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar

from ._classical import Subset, property_method
from ._errors import INVALID, UNDEFINED, UNSUPPORTED, error, warn_of_meaning
from ._listing import Listing
from ._matrices import matrix_equivalence, signed_hermite_normal_form
from ._operations import Morphism, Operations
from ._poset import Poset
from ._remote import Definition, Remote, kind_of
from ._session import Seconds, request
from ._values import Axioms, Picture, Representation, Verdict
from ._wire import Label, from_matrix, to_integer, to_matrix

if TYPE_CHECKING:
    from ._matroid import Matroid

Rows = list[list[int]]

_OVER_Z = "about matrices over Z that have the multiplicities"


def _columns(rows: list[list[Any]], positions: list[int]) -> list[list[Any]]:
    return [[row[place] for place in positions] for row in rows]


def _toric_data(matroid: Remote, timeout: Seconds) -> tuple[Rows, Rows]:
    """The matrix and the relations that define a toric matroid."""
    if kind_of(matroid._definition) != "toric":
        message = "this matroid has no defining matrix; `toric_representation()` finds one"
        raise error(UNDEFINED, message)
    definition: Definition = matroid._definition
    if definition["type"] != "toric":
        definition = matroid.definition(timeout=timeout)
    if definition["type"] != "toric":  # a root system, which an empty minor spells out
        spelled = matroid._derive("matroid/minor", timeout, {"matroid": matroid})
        definition = spelled.definition(timeout=timeout)
    matrix = from_matrix(definition["matrix"])
    return matrix, from_matrix(definition.get("relations") or [[] for _ in matrix])


class Arithmetic(Operations):
    _made_as_arithmetic: ClassVar[bool] = False
    _call_for_a_matrix: ClassVar[str] = "realization(characteristic)"

    def _warn_if_classical(self, call: str, asks: str, meant: str) -> None:
        if not self._made_as_arithmetic and kind_of(self._definition) == "classical":
            warn_of_meaning(f"`{call}()` asks {asks}, and here every multiplicity is 1; you probably mean `{meant}`")

    def _warn_if_over_q(self) -> None:
        """Before a question about multiplicities, which `Matroid(A)` does not take from an integer matrix."""
        definition = self._definition
        is_over_q = definition["type"] == "linear" and not (definition.get("field") or definition.get("modulus"))
        if is_over_q and "multiplicity" not in definition and not self._made_as_arithmetic:
            warn_of_meaning(
                "`Matroid(A)` is the matroid over Q, where every multiplicity is 1; "
                "you probably mean `ToricArithmeticMatroid(A)`"
            )

    def _polynomial(self, kind: str, timeout: Seconds, *point: Any) -> Any:
        if kind in ("arithmeticTutte", "arithmeticCharacteristic", "poincare", "ehrhart"):
            self._warn_if_over_q()
        return super()._polynomial(kind, timeout, *point)

    def multiplicity(self, X: Subset | None = None, *, timeout: Seconds = None) -> Any:
        """The multiplicity of a set, or of the ground set."""
        self._warn_if_over_q()
        X = self.groundset() if X is None else X
        return self._integer(self._evaluate([X], timeout)["multiplicities"][0])

    def _multiplicity(self, X: Subset) -> Any:
        """Arithmat's scripts call this, in spite of its underscore."""
        return self.multiplicity(X)

    def full_multiplicity(self, *, timeout: Seconds = None) -> Any:
        """The multiplicity of the ground set."""
        return self.multiplicity(timeout=timeout)

    def check_axioms(self, *, timeout: Seconds = None) -> Axioms:
        """Each axiom of a matroid and of an arithmetic matroid, with a witness where it fails."""
        matroid = self if self._lease else self._definition
        result = request("matroid/checkAxioms", {"matroid": matroid}, timeout)
        a1, a2, p = (result[name] and self._verdict(result[name]) for name in ("a1", "a2", "p"))
        return Axioms(result["class"], self._verdict(result["matroid"]), a1, a2, p)

    def is_valid(self, certificate: bool = False, *, timeout: Seconds = None) -> Any:
        """Whether all the axioms of an arithmetic matroid hold.

        With `certificate`, as in Sage: `(True, {})`, or False and a dict with the `error` and its witness.
        """
        axioms = self.check_axioms(timeout=timeout)
        if not certificate:
            return axioms.kind == "arithmetic"
        for name, verdict in zip(("a matroid axiom", "axiom A1", "axiom A2", "axiom P"), axioms[1:], strict=True):
            if verdict is not None and not verdict:
                return False, {"error": f"{name} fails", **(verdict.witness or {})}
        return True, {}

    is_torsion_free = property_method("torsionFree", "the empty set has multiplicity 1")
    is_surjective = property_method("surjective", "the ground set has multiplicity 1")
    is_gcd = property_method("gcd", "the gcd property holds")
    is_strong_gcd = property_method("strongGcd", "the strong gcd property holds")

    is_arithmetically_orientable = property_method(
        "arithmeticallyOrientable", "the multiplicities of the bases are, up to signs, the maximal minors of a matrix"
    )

    def is_orientable(self, *, timeout: Seconds = None) -> bool:
        """Arithmat's name for `is_arithmetically_orientable`. The classical notion is `has_chirotope`."""
        self._warn_if_classical("is_orientable", "for signs that agree with the multiplicities", 'test("orientable")')
        return self.test("arithmeticallyOrientable", timeout=timeout).holds

    def reduction(self, *, timeout: Seconds = None) -> Matroid:
        """The torsion-free surjective matroid of Pagaria and Paolini, Section 4."""
        return self._derive("matroid/reduce", timeout, {"matroid": self})

    def decomposition(self, *, timeout: Seconds = None) -> Any:
        """The finest partition along which this is a direct sum of arithmetic matroids."""
        blocks = self._call("matroid/decompose", timeout)["blocks"]
        return self._values.partition(list(map(self._labels.from_set, blocks)))

    def is_decomposable(self, *, timeout: Seconds = None) -> bool:
        """Whether the `decomposition` has more than one block."""
        return len(self.decomposition(timeout=timeout)) > 1

    def is_indecomposable(self, *, timeout: Seconds = None) -> bool:
        """Whether the `decomposition` has at most one block."""
        return not self.is_decomposable(timeout=timeout)

    def representability(self, *, timeout: Seconds = None) -> Verdict:
        """The witness is `matrix` and, with torsion, `relations`; or else the obstruction."""
        result = self._decode(self._call("matroid/represent", timeout))
        holds = result.pop("representable")
        return Verdict(holds, result if holds else result["obstruction"])

    def is_representable(self, *, timeout: Seconds = None) -> bool:
        """Whether it is the matroid of a list of elements of a finitely generated abelian group.

        That is representability over Z, with the multiplicities. Over a field, see `is_realizable`.
        """
        self._warn_if_classical("is_representable", _OVER_Z, "is_realizable()")
        return self.representability(timeout=timeout).holds

    def toric_representation(self, *, timeout: Seconds = None) -> Matroid | None:
        """An equal matroid that is given by a matrix, and relations if it has torsion; or None."""
        result = self._call("matroid/represent", timeout)
        if not result["representable"]:
            return None
        found = {key: result[key] for key in ("matrix", "relations") if result.get(key) is not None}
        definition = {"type": "toric", **found, "groundset": self._summary().groundset}
        return self._built(definition, self._labels, timeout)

    def _order(self, ordered_groundset: Iterable[Label] | None) -> list[int] | None:
        positions = None if ordered_groundset is None else self._positions(ordered_groundset)
        return None if positions == list(range(self.size())) else positions

    def _representation(self, positions: list[int] | None, shnf: bool, wire: Any) -> Any:
        rows = from_matrix(wire)
        if positions is not None:
            rows = _columns(rows, positions)
            rows = signed_hermite_normal_form(rows) if shnf else rows
        return self._values.matrix(rows, self.size())

    def representation(
        self, ordered_groundset: Iterable[Label] | None = None, shnf: bool = True, *, timeout: Seconds = None
    ) -> Any:
        """The matrix of an essential representation, or None if there is none.

        It is over Z, and has the multiplicities. For a matrix over a field, see `realization`.
        """
        self._warn_if_classical("representation", _OVER_Z, self._call_for_a_matrix)
        positions = self._order(ordered_groundset)
        result = self._call("matroid/represent", timeout)
        if not result["representable"]:
            return None
        if any(result.get("relations") or ()):
            message = "with torsion a matrix is not enough; use `toric_representation()`"
            raise error(UNSUPPORTED, message)
        return self._representation(positions, shnf, result["matrix"])

    def _representation_with_torsion(self, positions: list[int] | None, shnf: bool, wire: Any) -> Representation:
        rows, relations = from_matrix(wire["matrix"]), from_matrix(wire["relations"])
        if positions is not None:
            rows = _columns(rows, positions)
            rows, relations = signed_hermite_normal_form(rows, relations=relations) if shnf else (rows, relations)
        count = len(relations[0]) if relations else 0
        return Representation(self._values.matrix(rows, self.size()), self._values.matrix(relations, count))

    def all_representations(
        self,
        ordered_groundset: Iterable[Label] | None = None,
        shnf: bool = True,
        *,
        torsion: bool | None = None,
        timeout: Seconds = None,
    ) -> Listing[Any]:
        """One normal form for each class of essential representations, lazily.

        Each is a matrix if the matroid is torsion-free, and otherwise a `Representation`, which has the
        `matrix` and its `relations`. With `torsion=True` each is a `Representation` in any case.
        """
        self._warn_if_classical("all_representations", _OVER_Z, "realization_space()")
        if torsion is None:
            torsion = not self.test("torsionFree", timeout=timeout).holds
        item = self._representation_with_torsion if torsion else self._representation
        convert = functools.partial(item, self._order(ordered_groundset), shnf)
        return Listing("matroid/representations", {"matroid": self, "torsion": bool(torsion)}, convert, timeout)

    def num_representations(self, *, at_most: int | None = None, timeout: Seconds = None) -> Any:
        """The number of classes of essential representations, with torsion too, without listing them.

        With `at_most`, the smaller of that and the number, which is quick even where the number is hard.
        """
        self._warn_if_classical("num_representations", _OVER_Z, "num_realizations(q)")
        bound = None if at_most is None else to_integer(at_most)
        return self._integer(self._call("matroid/countRepresentations", timeout, atMost=bound)["count"])

    def check_representation(
        self,
        A: Any,
        ordered_groundset: Iterable[Label] | None = None,
        check_bases: bool = False,
        *,
        torus_matrix: Any = None,
        certificate: bool = False,
        timeout: Seconds = None,
    ) -> Any:
        """Whether the columns of `A`, modulo those of `torus_matrix`, represent the matroid.

        With `check_bases`, multiplicities are compared on the bases only. With `certificate`, a
        `Verdict` whose witness is a set on which they differ.
        """
        rows, _ = to_matrix(A)
        if (positions := self._order(ordered_groundset)) is not None:
            if any(len(row) != len(positions) for row in rows):
                raise error(INVALID, f"the matrix must have {len(positions)} columns")
            rows = _columns(rows, sorted(range(len(positions)), key=positions.__getitem__))
        relations = None if torus_matrix is None else to_matrix(torus_matrix)[0]
        result = self._call(
            "matroid/checkRepresentation", timeout, matrix=rows, relations=relations, checkBases=bool(check_bases)
        )
        return self._verdict(result) if certificate else result["holds"]

    def arrangement_matrix(self, *, timeout: Seconds = None) -> Any:
        """The matrix that defines a toric matroid."""
        return self._values.matrix(_toric_data(self, timeout)[0], self.size())

    def torus_matrix(self, *, timeout: Seconds = None) -> Any:
        """The relations that define a toric matroid's ambient group."""
        relations = _toric_data(self, timeout)[1]
        return self._values.matrix(relations, len(relations[0]) if relations else 0)

    def is_equivalent(self, other: Any, morphism: Morphism | None = None, *, timeout: Seconds = None) -> bool:
        """Whether the matrices of two toric matroids differ by row operations and column signs.

        With torsion, whether an isomorphism of the groups takes the cyclic group of each element to that of
        the other. Each element is compared with its image under `morphism`, by default itself.
        """
        right = self._operand(other)
        images: list[Label] = self._images(morphism or (lambda element: element))
        if len(images) != right.size() or frozenset(images) != right.groundset():
            return False
        (here, ours), (there, theirs) = _toric_data(self, timeout), _toric_data(right, timeout)
        there = _columns(there, right._positions(images))
        relations = {"left_relations": ours, "right_relations": theirs} if any(ours) or any(theirs) else {}
        return matrix_equivalence(here, there, **relations, timeout=timeout).holds

    def arithmetic_tutte_polynomial(self, x: Any = None, y: Any = None, *, timeout: Seconds = None) -> Any:
        """The arithmetic Tutte polynomial M(x, y), or its value."""
        return self._polynomial("arithmeticTutte", timeout, x, y)

    def arithmetic_characteristic_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """(-1)^r M(1 - q, 0)."""
        return self._polynomial("arithmeticCharacteristic", timeout, q)

    def poincare_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """q^r M(2 + 1/q, 0), the Poincaré polynomial of the toric arrangement's complement.

        For hyperplanes, use `arrangement(space="affine").poincare_polynomial()`.
        """
        return self._polynomial("poincare", timeout, q)

    def ehrhart_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """q^r M(1 + 1/q, 1), the Ehrhart polynomial of the zonotope. See also `polytope_ehrhart_polynomial`."""
        return self._polynomial("ehrhart", timeout, q)

    def poset(self, kind: str, *, timeout: Seconds = None) -> Poset:
        """The poset of `layers`, `independence` or `flats`, which stays in the daemon."""
        return Poset(self, kind, timeout)

    def poset_of_layers(self, *, timeout: Seconds = None) -> Any:
        """The connected components of the intersections, by reverse inclusion."""
        return self._values.poset(self.poset("layers", timeout=timeout))

    def arithmetic_independence_poset(self, *, timeout: Seconds = None) -> Any:
        """The pairs of an independent set and a component of its intersection."""
        return self._values.poset(self.poset("independence", timeout=timeout))

    def lattice_of_flats(self, *, timeout: Seconds = None) -> Any:
        """The flats of the underlying matroid, by inclusion."""
        return self._values.poset(self.poset("flats", timeout=timeout))

    def draw_arrangement(self, format: str = "svg", *, timeout: Seconds = None) -> str:
        """A toric arrangement of rank 2 on its torus, as `svg` or `tikz`."""
        return Picture(self._call("arrangement/draw", timeout, format=format)["text"])
