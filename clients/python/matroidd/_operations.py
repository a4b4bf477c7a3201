"""New matroids from old, and comparisons between matroids."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any

from ._classical import Classical, Subset
from ._describe import is_sage_matroid, labelled, sage_matroid
from ._errors import INVALID, error
from ._remote import Remote
from ._session import Seconds, request
from ._wire import Label, Labels, WireLabel, from_integer, is_iterable

if TYPE_CHECKING:
    from ._matroid import Matroid

Morphism = Mapping[Any, Any] | Callable[[Any], Any]


class Operations(Classical):
    def _operand(self, other: Any) -> Remote:
        if isinstance(other, Remote):
            return other
        if is_sage_matroid(other):
            return self._lazy(*sage_matroid(other))
        raise TypeError(f"expected a matroid, not {type(other).__name__}")

    def _elements(self, X: Any) -> list[WireLabel]:
        """As `_set`, but as in Sage's minors, an element stands for itself even if it is also a set."""
        if X is None:
            return []
        return self._set([X] if isinstance(X, str | tuple) and X in self else X)

    def dual(self, *, timeout: Seconds = None) -> Matroid:
        """The dual, with m*(X) = m(E - X)."""
        return self._derive("matroid/dual", timeout, {"matroid": self})

    def minor(self, contractions: Any = None, deletions: Any = None, *, timeout: Seconds = None) -> Matroid:
        """Contracts the first set and deletes the second, as in Sage. Labels are kept."""
        sets = {"contract": self._elements(contractions), "delete": self._elements(deletions)}
        return self._derive("matroid/minor", timeout, {"matroid": self, **sets})

    def contract(self, X: Any, *, timeout: Seconds = None) -> Matroid:
        """Contracts a set or an element; also `M / X`."""
        return self.minor(contractions=X, timeout=timeout)

    def delete(self, X: Any, *, timeout: Seconds = None) -> Matroid:
        """Deletes a set or an element."""
        return self.minor(deletions=X, timeout=timeout)

    def __truediv__(self, X: Any) -> Matroid:
        return self.contract(X)

    def restriction(self, X: Subset, *, timeout: Seconds = None) -> Matroid:
        """Deletes everything outside `X`."""
        return self.minor(deletions=self._complement(X), timeout=timeout)

    def direct_sum(self, *others: Any, timeout: Seconds = None) -> Matroid:
        """The sum with matroids, or a list of them. Labels that clash become strings with `'`."""
        if len(others) == 1 and isinstance(others[0], list | tuple):
            others = tuple(others[0])
        summands = [self, *map(self._operand, others)]
        originals: dict[WireLabel, Label] = {}
        for summand in reversed(summands):
            stand_ins = summand._labels.originals
            originals.update({e: stand_ins.get(e, e) for e in summand._summary(timeout).groundset})
        labels = Labels({text: label for text, label in originals.items() if text != label})
        return self._derive("matroid/directSum", timeout, {"matroids": summands}, labels)

    def relabel(self, mapping: Morphism | Sequence[Label], *, timeout: Seconds = None) -> Matroid:
        """The same matroid with other labels, by a function, a dict of those that change, or a list in order."""
        if isinstance(mapping, Mapping):
            self._evaluate([list(mapping)], timeout)  # refuses a key that is no element
            images = [mapping.get(element, element) for element in self]
        elif isinstance(mapping, Set) or not (callable(mapping) or is_iterable(mapping)):
            raise TypeError("relabel by a dict, a function, or a list of the new labels in order")
        else:
            images = list(map(mapping, self) if callable(mapping) else mapping)
        return self._built(*labelled({"type": "minor", "matroid": self._definition}, images), timeout)

    def truncation(self, *, timeout: Seconds = None) -> Matroid:
        """The underlying matroid with its rank lowered by one."""
        return self._derive("matroid/truncate", timeout, {"matroid": self})

    def simplify(self, *, timeout: Seconds = None) -> Matroid:
        """The underlying matroid without loops, and with one element of each parallel class."""
        return self._derive("matroid/simplify", timeout, {"matroid": self})

    def _extend(self, kind: str, X: Subset | None, element: Label, timeout: Seconds) -> Matroid:
        labels = self._labels.including([element], self._summary(timeout).groundset)
        params = {
            "matroid": self,
            "kind": kind,
            "element": labels.to_label(element),
            "set": None if X is None else labels.to_list(self._members(X)),
        }
        return self._derive("matroid/extend", timeout, params, labels)

    def free_extension(self, element: Label, *, timeout: Seconds = None) -> Matroid:
        """Adds `element` in general position."""
        return self._extend("free", None, element, timeout)

    def principal_extension(self, X: Subset, element: Label, *, timeout: Seconds = None) -> Matroid:
        """Adds `element` in general position on the closure of `X`."""
        return self._extend("principal", X, element, timeout)

    def parallel_extension(self, old: Label, element: Label, *, timeout: Seconds = None) -> Matroid:
        """Adds `element` parallel to `old`."""
        return self._extend("parallel", [old], element, timeout)

    def series_extension(self, old: Label, element: Label, *, timeout: Seconds = None) -> Matroid:
        """Adds `element` in series with `old`."""
        return self._extend("series", [old], element, timeout)

    def isomorphism(
        self, other: Any, *, underlying: bool = False, timeout: Seconds = None
    ) -> dict[Label, Label] | None:
        """A bijection that keeps ranks and, unless `underlying`, multiplicities; or None."""
        right = self._operand(other)
        params = {"left": self, "right": right, "underlying": underlying}
        result = request("matroid/isomorphic", params, timeout)
        if not result["holds"]:
            return None
        images = right._labels.from_list(result["witness"]["map"])
        return dict(zip(self.ordered_groundset(), images, strict=True))

    def is_isomorphic(
        self,
        other: Any,
        morphism: Morphism | bool | None = None,
        *,
        certificate: bool = False,
        underlying: bool = False,
        timeout: Seconds = None,
    ) -> Any:
        """Whether there is an `isomorphism`; with `certificate`, a pair of that and the map.

        Given a `morphism`, this is `is_isomorphism`. Sage has `certificate` in second place, so a
        bool there means that.
        """
        if not isinstance(morphism, bool | None):
            return self.is_isomorphism(other, morphism, underlying=underlying, timeout=timeout)
        found = self.isomorphism(other, underlying=underlying, timeout=timeout)
        return (found is not None, found) if certificate or morphism else found is not None

    def _images(self, morphism: Morphism) -> list[Label]:
        if not callable(morphism) and not hasattr(morphism, "__getitem__"):
            raise TypeError(f"a map of the elements is a dict or a function, not {morphism!r}")
        image = morphism if callable(morphism) else morphism.__getitem__
        try:
            return [image(element) for element in self.ordered_groundset()]
        except LookupError as missing:
            raise error(INVALID, f"the map must give an image for every element: {missing!r}") from None

    def is_isomorphism(
        self, other: Any, morphism: Morphism, *, underlying: bool = False, timeout: Seconds = None
    ) -> bool:
        """Whether this map keeps ranks and, unless `underlying`, multiplicities."""
        right, images = self._operand(other), self._images(morphism)
        if len(images) != right.size() or frozenset(images) != right.groundset():
            return False
        params = {"left": self, "right": right, "underlying": underlying, "map": right._labels.to_list(images)}
        return bool(request("matroid/equal", params, timeout)["holds"])

    def equals(self, other: Any, *, timeout: Seconds = None) -> bool:
        """Whether both have the same elements, ranks and multiplicities."""
        return self.is_isomorphism(other, lambda e: e, timeout=timeout)

    def canonical_key(self, *, underlying: bool = False, timeout: Seconds = None) -> str:
        """A string that is equal exactly for isomorphic matroids, within one version."""
        return str(self._call("matroid/canonical", timeout, underlying=underlying)["key"])

    def automorphism_group(self, *, underlying: bool = False, timeout: Seconds = None) -> Any:
        """The permutations that keep ranks and, unless `underlying`, multiplicities."""
        result = self._call("matroid/automorphisms", timeout, underlying=underlying)
        images, orbits = (list(map(self._labels.from_list, result[key])) for key in ("generators", "orbits"))
        return self._values.group(self.ordered_groundset(), from_integer(result["order"]), images, orbits)

    def has_minor(self, N: Any, certificate: bool = False, *, timeout: Seconds = None) -> Any:
        """Whether the underlying matroid has a minor isomorphic to `N`.

        With `certificate`, as in Sage: `(True, (contractions, deletions, map))`, where the map
        goes from `N` to the minor, or `(False, None)`.
        """
        minor = self._operand(N)
        result = self._call("matroid/hasMinor", timeout, minor=minor)
        if not certificate:
            return result["holds"]
        if not result["holds"]:
            return False, None
        X, Y = (self._labels.from_set(result["witness"][key]) for key in ("contract", "delete"))
        found = self.minor(X, Y, timeout=timeout).isomorphism(minor, underlying=True, timeout=timeout)
        return True, (X, Y, {image: element for element, image in (found or {}).items()})
