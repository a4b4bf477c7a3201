"""Ranks, families of sets and properties of the underlying matroid, under Sage's names."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, Protocol

from ._listing import Listing
from ._polynomial import Polynomial
from ._remote import Remote
from ._session import Seconds
from ._values import Verdict
from ._wire import Label, from_integer, to_integer, to_optional, to_word

# One element does for a set of one.
Subset = Iterable[Label] | Label

# A page that holds any family.
_WHOLE = 10**15


class _Property(Protocol):
    def __call__(self, *, timeout: Seconds = None) -> bool: ...


class _WholeFamily(Protocol):
    def __call__(self, *, timeout: Seconds = None) -> Any: ...


class _Family(Protocol):
    def __call__(self, k: int | None = None, *, timeout: Seconds = None) -> Any: ...


def property_method(name: str, meaning: str) -> _Property:
    def method(self: Classical, *, timeout: Seconds = None) -> bool:
        return self.test(name, timeout=timeout).holds

    method.__doc__ = f'Whether {meaning}. `test("{name}")` also gives the witness.'
    return method  # type: ignore[return-value]


def _whole_family(name: str, meaning: str) -> _WholeFamily:
    def method(self: Classical, *, timeout: Seconds = None) -> Any:
        return self._whole(name, None, timeout)

    method.__doc__ = f'{meaning}, by size and then lexicographically. `sets("{name}")` lists them lazily.'
    return method  # type: ignore[return-value]


def _family(name: str, meaning: str, sized: int | None = None) -> _Family:
    """A family with a filter. Sage filters some by size, which is their rank + `sized`."""

    def method(self: Classical, k: int | None = None, *, timeout: Seconds = None) -> Any:
        rank = None if k is None or k == -1 else from_integer(to_integer(k)) - (sized or 0)  # Sage's -1 is "any"
        if rank is None or 0 <= rank <= self.full_rank():
            return self._whole(name, rank, timeout)
        return self._values.family(self.ordered_groundset(), ())

    measure = "rank" if sized is None else "size"
    order = f"by {measure} and then lexicographically"
    method.__doc__ = f'{meaning}, {order}, or those of {measure} `k`. `sets("{name}")` lists them lazily.'
    return method  # type: ignore[return-value]


class Classical(Remote):
    def _evaluate(self, sets: Iterable[Subset], timeout: Seconds) -> Any:
        return self._call("matroid/evaluate", timeout, sets=list(map(self._set, sets)))

    def _complement(self, X: Subset) -> frozenset[Label]:
        # Strangers stay in, for the daemon to refuse by name.
        return self.groundset() ^ self._members(X)

    def rank(self, X: Subset | None = None, *, timeout: Seconds = None) -> int:
        """The rank of a set, or of the matroid."""
        return self.full_rank() if X is None else int(self._evaluate([X], timeout)["ranks"][0])

    def evaluate(self, sets: Iterable[Subset], *, timeout: Seconds = None) -> list[tuple[int, Any]]:
        """The rank and the multiplicity of each set, in one request."""
        result = self._evaluate(sets, timeout)
        return list(zip(result["ranks"], map(self._integer, result["multiplicities"]), strict=True))

    def full_corank(self) -> int:
        """The rank of the dual."""
        return self.size() - self.full_rank()

    def corank(self, X: Subset | None = None, *, timeout: Seconds = None) -> int:
        """The rank of a set in the dual."""
        X = self.groundset() if X is None else self._members(X)
        return len(X) + self.rank(self._complement(X), timeout=timeout) - self.full_rank()

    def nullity(self, X: Subset | None = None, *, timeout: Seconds = None) -> int:
        """The size of a set less its rank."""
        X = self.groundset() if X is None else self._members(X)
        return len(X) - self.rank(X, timeout=timeout)

    def is_independent(self, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether the rank of `X` is its size."""
        return self.nullity(X, timeout=timeout) == 0

    def is_dependent(self, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether the rank of `X` is below its size."""
        return self.nullity(X, timeout=timeout) > 0

    def is_basis(self, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether `X` is a maximal independent set."""
        X = self._members(X)
        return self.is_independent(X, timeout=timeout) and len(X) == self.full_rank()

    def is_circuit(self, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether `X` is a minimal dependent set."""
        X = self._members(X)
        ranks = self._evaluate([X, *(X - {element} for element in X)], timeout)["ranks"]
        return set(ranks) == {len(X) - 1}

    def is_closed(self, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether `X` is a flat."""
        X = self._members(X)
        return self.closure(X, timeout=timeout) == X

    def closure(self, X: Subset, *, timeout: Seconds = None) -> frozenset[Label]:
        """The smallest flat that contains `X`."""
        result = self._call("matroid/closure", timeout, set=self._set(X))
        return self._labels.from_set(result["set"])

    def _fundamental(self, method: str, B: Subset, e: Label, timeout: Seconds) -> frozenset[Label]:
        basis, element = self._set(B), self._labels.to_label(e)
        return self._labels.from_set(self._call(method, timeout, basis=basis, element=element)["set"])

    def fundamental_circuit(self, B: Subset, e: Label, *, timeout: Seconds = None) -> frozenset[Label]:
        """The circuit in the basis `B` with the element `e` added."""
        return self._fundamental("matroid/fundamentalCircuit", B, e, timeout)

    def fundamental_cocircuit(self, B: Subset, e: Label, *, timeout: Seconds = None) -> frozenset[Label]:
        """The cocircuit that meets the basis `B` in `e` alone."""
        return self._fundamental("matroid/fundamentalCocircuit", B, e, timeout)

    def sets(self, family: str, rank: int | None = None, *, timeout: Seconds = None) -> Listing[frozenset[Label]]:
        """A family of the protocol (`bases`, `circuits`, `cyclic_flats`, ...), lazily and in the daemon's own order."""
        params = {"matroid": self, "family": to_word(family), "rank": to_optional(rank)}
        return Listing("matroid/sets", params, self._labels.from_set, timeout)

    def _sorted(self, family: str, rank: int | None = None, timeout: Seconds = None) -> list[frozenset[Label]]:
        page = self._call("matroid/sets", timeout, family=family, rank=rank, sorted=True, limit=_WHOLE)
        return list(map(self._labels.from_set if self._labels.originals else frozenset, page["items"]))

    def _whole(self, family: str, rank: int | None = None, timeout: Seconds = None) -> Any:
        """A whole family: flats by rank and others by size, and then lexicographically by position."""
        return self._values.family(self.ordered_groundset(), self._sorted(family, rank, timeout))

    def num_sets(self, family: str, rank: int | None = None, *, timeout: Seconds = None) -> Any:
        """The size of a family, without listing it where that is possible."""
        result = self._call("matroid/countSets", timeout, family=to_word(family), rank=to_optional(rank))
        return self._integer(result["count"])

    bases = _whole_family("bases", "The bases")
    nonbases = _whole_family("nonbases", "The dependent sets with as many elements as a basis")
    independent_sets = _family("independentSets", "The independent sets", sized=0)
    spanning_sets = _whole_family("spanningSets", "The spanning sets")
    circuits = _family("circuits", "The circuits", sized=1)
    cocircuits = _whole_family("cocircuits", "The cocircuits")
    flats = _family("flats", "The flats")
    cyclic_flats = _family("cyclicFlats", "The flats that are unions of circuits")
    hyperplanes = _whole_family("hyperplanes", "The hyperplanes")

    def basis(self, *, timeout: Seconds = None) -> frozenset[Label]:
        """One basis."""
        page = self._call("matroid/sets", timeout, family="bases", limit=1)
        return self._labels.from_set(page["items"][0])

    def bases_count(self, *, timeout: Seconds = None) -> Any:
        """The number of bases."""
        return self.num_sets("bases", timeout=timeout)

    def _complements(self, family: str, timeout: Seconds) -> Any:
        sets = map(self.groundset().difference, reversed(self._sorted(family, None, timeout)))
        return self._values.family(self.ordered_groundset(), sets)

    def cobases(self, *, timeout: Seconds = None) -> Any:
        """The bases of the dual."""
        return self._complements("bases", timeout)

    def cohyperplanes(self, *, timeout: Seconds = None) -> Any:
        """The hyperplanes of the dual."""
        return self._complements("circuits", timeout)

    def loops(self, *, timeout: Seconds = None) -> frozenset[Label]:
        """The elements that are in no basis."""
        return frozenset().union(*self.sets("loops", timeout=timeout))

    def coloops(self, *, timeout: Seconds = None) -> frozenset[Label]:
        """The elements that are in every basis."""
        return frozenset().union(*self.sets("coloops", timeout=timeout))

    def test(self, property: str, *, timeout: Seconds = None) -> Verdict:
        """A property of the protocol (`binary`, `strong_gcd`, ...), with its witness."""
        return self._verdict(self._call("matroid/test", timeout, property=to_word(property)))

    is_simple = property_method("simple", "there are no loops and no parallel elements")
    is_loopless = property_method("loopless", "there are no loops")
    is_coloopless = property_method("coloopless", "there are no coloops")
    is_binary = property_method("binary", "it has a matrix over GF(2)")
    is_ternary = property_method("ternary", "it has a matrix over GF(3)")
    is_regular = property_method("regular", "it has a matrix over every field")
    is_graphic = property_method("graphic", "it is the cycle matroid of a graph")
    is_transversal = property_method("transversal", "it is the matroid of a set system")
    is_paving = property_method("paving", "no circuit is smaller than a basis")

    def is_connected(self, certificate: bool = False, *, timeout: Seconds = None) -> Any:
        """Whether the underlying matroid is no direct sum.

        With `certificate`, as in Sage: `(True, None)`, or False and one side of a separation.
        """
        verdict = self.test("connected", timeout=timeout)
        if not certificate:
            return verdict.holds
        return (True, None) if verdict else (False, frozenset(verdict.witness["set"]))

    def _measure(self, field: str, timeout: Seconds) -> Any:
        value = self._call("matroid/connectivity", timeout)[field]
        return math.inf if value is None else value

    def components(self, *, timeout: Seconds = None) -> list[frozenset[Label]]:
        """The connected components of the underlying matroid."""
        return list(map(self._labels.from_set, self._measure("components", timeout)))

    def girth(self, *, timeout: Seconds = None) -> Any:
        """The size of the smallest circuit, or `math.inf`."""
        value = self._call("matroid/invariant", timeout, kind="girth")["value"]
        return math.inf if value is None else value

    def is_3connected(self, certificate: bool = False, algorithm: Any = None, *, timeout: Seconds = None) -> Any:
        """Whether there is no 1- or 2-separation. With `certificate`, also one side of such a separation, or None.

        `algorithm` is accepted as in Sage, and ignored.
        """
        result = self._call("matroid/test", timeout, property="threeConnected")
        if not certificate:
            return result["holds"]
        return result["holds"], None if result["holds"] else self._labels.from_set(result["witness"]["set"])

    def tutte_connectivity(self, *, timeout: Seconds = None) -> Any:
        """The least k with a k-separation, or `math.inf`."""
        return self._measure("tutte", timeout)

    def vertical_connectivity(self, *, timeout: Seconds = None) -> Any:
        """The least k with a vertical k-separation, or the rank."""
        return self._measure("vertical", timeout)

    def _sides(self, X: Subset, timeout: Seconds) -> tuple[list[int], list[int], int]:
        """The sizes and ranks of a set and its complement, and the connectivity between them."""
        X = self._members(X)
        ranks = self._evaluate([X, self._complement(X)], timeout)["ranks"]
        return [len(X), self.size() - len(X)], ranks, sum(ranks) - self.full_rank()

    def connectivity(self, S: Subset, *, timeout: Seconds = None) -> int:
        """The connectivity function r(S) + r(E - S) - r(E)."""
        return self._sides(S, timeout)[2]

    def is_k_separation(self, k: int, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether `X` and its complement have size at least k, and connectivity below k."""
        sizes, _, connectivity = self._sides(X, timeout)
        return connectivity < k <= min(sizes)

    def is_vertical_k_separation(self, k: int, X: Subset, *, timeout: Seconds = None) -> bool:
        """Whether `X` and its complement have rank at least k, and connectivity below k."""
        _, ranks, connectivity = self._sides(X, timeout)
        return connectivity < k <= min(ranks)

    def _polynomial(self, kind: str, timeout: Seconds, *point: Any) -> Any:
        wire = self._call("matroid/polynomial", timeout, kind=kind)
        polynomial = self._values.polynomial(Polynomial._from_wire(wire))
        if all(value is None for value in point):
            return polynomial
        return self._values.evaluate(polynomial, point)

    def tutte_polynomial(self, x: Any = None, y: Any = None, *, timeout: Seconds = None) -> Any:
        """The Tutte polynomial of the underlying matroid, or its value."""
        return self._polynomial("tutte", timeout, x, y)

    def characteristic_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """(-1)^r T(1 - q, 0), which ignores multiplicities."""
        return self._polynomial("characteristic", timeout, q)

    def reduced_characteristic_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """The characteristic polynomial divided by q - 1."""
        return self._polynomial("reducedCharacteristic", timeout, q)

    def chromatic_polynomial(self, q: Any = None, *, timeout: Seconds = None) -> Any:
        """The number of colourings of the graph that defines this matroid."""
        return self._polynomial("chromatic", timeout, q)
