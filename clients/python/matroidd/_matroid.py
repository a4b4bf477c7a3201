"""The class `Matroid`: its constructors, Chow ring and report."""

from __future__ import annotations

import binascii
import functools
import os
import warnings
from collections.abc import Generator, Iterable, Mapping
from typing import Any, ClassVar

from . import _describe
from ._arithmetic import Arithmetic
from ._arrangement import Arrangements
from ._chow import ChowRing
from ._describe import Described, Multiplicities, SetFunction
from ._errors import INVALID, NotAMatroidError, ReadWarning, error, warn_of_meaning
from ._everyday import Everyday
from ._files import definitions_in, read_options
from ._invariants import Invariants
from ._listing import Listing
from ._optimisation import Optimisation
from ._realization import Realizations
from ._remote import Definition, Remote, kind_of
from ._session import Seconds, call, request
from ._values import Report
from ._wire import Labels, from_integer, is_sparse, to_integer, to_json, to_word

Conditions = Mapping[str, bool] | None
Sets = Iterable[Iterable[Any]] | None

_TITLES = {"toric": "Toric arithmetic matroid", "arithmetic": "Arithmetic matroid", "classical": "Matroid"}


def _from_json(definition: Mapping[str, Any]) -> Definition:
    copy: Definition = to_json(definition, lambda matroid: matroid._definition)
    if copy.get("formatVersion") == 1:  # allowed only at the top, and this may come to be nested
        del copy["formatVersion"]
    return copy


def _census(size: int, rank: int, simple: bool, where: Conditions) -> dict[str, Any]:
    params: dict[str, Any] = {"size": to_integer(size), "rank": to_integer(rank), "simple": simple}
    if where:
        params["where"] = {to_word(name): wanted for name, wanted in where.items()}
    if rank > size:
        warn_of_meaning(f"no matroid has size {size} and rank {rank}; the size comes first")
    return params


def _recast(matroid: Arithmetic, multiplicities: Multiplicities | None) -> Described:
    """The same matroid, or its underlying matroid with other multiplicities."""
    if multiplicities is None:
        return matroid._definition, matroid._labels
    bases = _describe.described("bases", matroid.sets("bases"), matroid.ordered_groundset())
    return _describe.with_multiplicities(bases, multiplicities)


class Matroid(Arithmetic, Arrangements, Everyday, Invariants, Optimisation, Realizations):
    """A matroid with multiplicities, which are all 1 unless they are given.

    Describe it by exactly one of:

    - `data`: a library's matrix or graph, a Sage matroid, another `Matroid`, or a definition of the
      protocol. A plain list of lists needs one of the keywords below, or a `field`;
    - `bases`, `nonbases`, `circuits`, `hyperplanes`, `flats` or `independent_sets`;
    - `nonspanning_circuits` and the `rank`, or `circuit_closures` as a dict from ranks to sets;
    - `matrix`, or the `reduced_matrix` that follows the identity, over Q or GF(`field`), with entries
      in a root of `modulus` if that is given;
    - `graph`: a list of edges, or a Sage or NetworkX graph;
    - `rank_function`; or a `revlex` code and its `rank`.

    `groundset` is a list of labels, or a count n for 0..n-1. `multiplicity_function` is a function
    on frozensets, or a mapping from the sets whose multiplicity is not 1. With `check=False`, a
    description that is no matroid is kept, so that `check_axioms()` can say why.

    Sage's forms work too: the ground set may come first, as in `Matroid("abc", A)` or `Matroid("abc", bases=B)`;
    `ring` stands for `field` and `matroid` for `data`; and `regular=True` refuses a matroid that is not.

    A matroid iterates over its elements. Where a method takes a set, one element does for a set of one.
    `M == N` compares definitions; `M.equals(N)` compares ranks and multiplicities.
    """

    _title: ClassVar[str | None] = None

    def __init__(
        self,
        data: Any = None,
        description: Any = None,
        *,
        groundset: Any = None,
        bases: Sets = None,
        nonbases: Sets = None,
        circuits: Sets = None,
        hyperplanes: Sets = None,
        flats: Any = None,
        independent_sets: Sets = None,
        nonspanning_circuits: Sets = None,
        circuit_closures: Any = None,
        matroid: Any = None,
        matrix: Any = None,
        reduced_matrix: Any = None,
        ring: Any = None,
        field: Any = None,
        modulus: Any = None,
        graph: Any = None,
        rank_function: SetFunction | None = None,
        revlex: str | None = None,
        rank: int | None = None,
        multiplicity_function: Multiplicities | None = None,
        regular: bool = False,
        check: bool = True,
        timeout: Seconds = None,
    ):
        ways = {
            "data": description,
            "matroid": matroid,
            "bases": bases,
            "nonbases": nonbases,
            "circuits": circuits,
            "hyperplanes": hyperplanes,
            "flats": flats,
            "independent_sets": independent_sets,
            "nonspanning_circuits": nonspanning_circuits,
            "circuit_closures": circuit_closures,
            "matrix": matrix,
            "reduced_matrix": reduced_matrix,
            "graph": graph,
            "rank_function": rank_function,
            "revlex": revlex,
        }
        given = [(kind, value) for kind, value in ways.items() if value is not None]
        if data is not None and given and groundset is None and _describe.may_be_groundset(data):
            groundset = data
        elif data is not None:
            given.append(("data", data))
        if len(given) != 1:
            raise TypeError(f"describe the matroid by exactly one of: {', '.join(ways)}")
        if ring is not None and field is not None:
            raise TypeError("give at most one of `ring` and `field`")
        (kind, value), field = given[0], field if ring is None else ring
        is_matroid = isinstance(value, Remote) or _describe.is_sage_matroid(value)
        is_definition = isinstance(value, Mapping) and not is_sparse(value)
        if kind == "matroid" or (kind == "data" and (is_matroid or is_definition)):
            if not (is_matroid or is_definition):
                raise TypeError(f"`matroid=` takes a matroid or a definition, not {type(value).__name__}")
            if any(option is not None for option in (groundset, field, modulus)):
                raise TypeError("a matroid or a definition brings its own ground set and field")
            described = self._converted(value, multiplicity_function, timeout)
        else:
            if kind == "data":
                kind = _describe.evident_kind(value, field is not None or modulus is not None)
            plain = _describe.described(kind, value, groundset, rank, field, modulus)
            described = _describe.with_multiplicities(plain, multiplicity_function)
        self._define(*described, timeout, check)
        if rank is not None and self._lease and rank != self.full_rank():
            warn_of_meaning(f"`rank={rank}` is not used with `{kind}`, which gives rank {self.full_rank()}")
        if regular and check and not self.is_regular(timeout=timeout):
            raise error(INVALID, 'this matroid is not regular; `test("regular")` says why')

    def _converted(self, data: Any, m: Multiplicities | None, timeout: Seconds) -> Described:
        if isinstance(data, Mapping):
            if m is None:
                return _from_json(data), Labels()
            data = self.from_definition(data, timeout=timeout)
        if isinstance(data, Arithmetic):
            return _recast(data, m)
        return _describe.with_multiplicities(_describe.sage_matroid(data), m)

    @classmethod
    def from_definition(cls, definition: Mapping[str, Any], *, timeout: Seconds = None) -> Matroid:
        """The matroid of a definition, with the protocol's labels: from 1 unless it has others."""
        return cls._built(_from_json(definition), Labels(), timeout)

    @classmethod
    def _from_zero(cls, definition: Definition, groundset: Any, timeout: Seconds) -> Matroid:
        if groundset is None:
            groundset = len(cls._construct(definition, Labels(), timeout).groundset)
        return cls._built(*_describe.labelled(definition, groundset), timeout)

    @classmethod
    def uniform(cls, rank: int, groundset: Any, *, timeout: Seconds = None) -> Matroid:
        """The uniform matroid on a number of elements, or on these labels."""
        return cls._from_zero({"type": "uniform", "rank": to_integer(rank)}, groundset, timeout)

    @classmethod
    def named(cls, name: str, groundset: Any = None, *, timeout: Seconds = None) -> Matroid:
        """A matroid of the `catalog()`, such as `fano` or `vamos`."""
        return cls._from_zero({"type": "named", "name": to_word(name)}, groundset, timeout)

    @classmethod
    def root_system(cls, system: str, lattice: str = "root", *, timeout: Seconds = None) -> Matroid:
        """The positive roots of, say, `E6`, in the `root` or `weight` lattice."""
        return cls._from_zero({"type": "roots", "system": system, "lattice": lattice}, None, timeout)

    @classmethod
    def _geometry(cls, kind: str, dimension: int, q: int, timeout: Seconds) -> Matroid:
        definition = {"type": kind, "dimension": to_integer(dimension), "field": to_integer(q)}
        return cls._from_zero(definition, None, timeout)

    @classmethod
    def projective_geometry(cls, dimension: int, q: int, *, timeout: Seconds = None) -> Matroid:
        """PG(dimension, q), of rank dimension + 1."""
        return cls._geometry("projective", dimension, q, timeout)

    @classmethod
    def affine_geometry(cls, dimension: int, q: int, *, timeout: Seconds = None) -> Matroid:
        """AG(dimension, q), of rank dimension + 1."""
        return cls._geometry("affine", dimension, q, timeout)

    @classmethod
    def cycle_matroid(cls, graph: Any, groundset: Any = None, *, timeout: Seconds = None) -> Matroid:
        """The matroid whose circuits are the cycles of a graph or a list of edges."""
        return cls._built(*_describe.described("graph", graph, groundset), timeout)

    @classmethod
    def bond_matroid(cls, graph: Any, groundset: Any = None, *, timeout: Seconds = None) -> Matroid:
        """The dual of the cycle matroid."""
        return cls.cycle_matroid(graph, groundset, timeout=timeout).dual(timeout=timeout)

    @classmethod
    def parse(cls, text: str, *, timeout: Seconds = None, **options: Any) -> Matroid:
        """The matroid in a text: a matrix, sets, a graph, a call of a constructor, a code or a definition.

        Where the text is ambiguous, the error names the option of `matroid/read` that settles it.
        Its option `as`, which says what the rows are, is spelled `as_`.
        What had to be assumed is given as a `ReadWarning`.
        """
        return cls._read({"text": text}, options, timeout)

    @classmethod
    def read(cls, path: str | os.PathLike[str], *, timeout: Seconds = None, **options: Any) -> Matroid:
        """The matroid in a file of any of the forms that `parse` takes, also a workbook, a notebook or gzip."""
        with open(path, "rb") as file:
            content = binascii.b2a_base64(file.read(), newline=False).decode()
        return cls._read({"bytes": content, "filename": os.fspath(path)}, options, timeout)

    @classmethod
    def read_all(
        cls, path: str | os.PathLike[str], *, strict: bool = False, **options: Any
    ) -> Generator[Matroid, None, None]:
        """The matroids of a file with one on each line, lazily: revlex or hex codes, graph6 or sparse6.

        The file may be under gzip, and any other file gives its one matroid. A bad line is passed
        over with a `ReadWarning`, or raises if `strict`. The options are those of `read`.
        """
        return (cls._lazy(definition, Labels()) for definition in definitions_in(path, options, strict))

    @classmethod
    def _read(cls, source: dict[str, str], options: dict[str, Any], timeout: Seconds) -> Matroid:
        result = call("matroid/read", {**source, "firstLabel": 0, "options": read_options(options)}, timeout=timeout)
        for note in result["notes"]:
            warnings.warn(note, ReadWarning, stacklevel=3)
        return cls.from_definition(result["definition"], timeout=timeout)

    @classmethod
    def generate(
        cls, size: int, rank: int, *, simple: bool = False, where: Conditions = None, timeout: Seconds = None
    ) -> Listing[Matroid]:
        """One matroid of each isomorphism class, lazily.

        `where` keeps those with the given verdicts of `test`, as in `{"orientable": False}`.
        """
        params = _census(size, rank, simple, where)
        convert = functools.partial(cls._generated, int(size))
        return Listing("catalog/generate", params, convert, timeout)

    @classmethod
    def _generated(cls, size: int, definition: Definition) -> Matroid:
        return cls._lazy({**definition, "groundset": list(range(size))}, Labels())

    def chow_ring(self) -> ChowRing:
        """The Chow ring of the underlying matroid."""
        return ChowRing(self)

    def report(self, *, part_timeout: Seconds = None, timeout: Seconds = None) -> Report:
        """What a mathematician wants to know. It prints as text, and holds the `parts`.

        A part that takes longer than `part_timeout` is left out, and the report says so.
        """
        each = None if part_timeout is None else float(part_timeout)
        return Report(self._decode(self._call("matroid/report", timeout, partTimeout=each)))

    def __repr__(self) -> str:
        try:
            rank, size = self.full_rank(), self.size()
        except NotAMatroidError as fault:
            return f"Not a matroid: {fault}"
        title = self._title or _TITLES[kind_of(self._definition)]
        return f"{title} of rank {rank} on {size} element{'' if size == 1 else 's'}"


def catalog(*, timeout: Seconds = None) -> list[dict[str, Any]]:
    """The `name`, `size`, `rank` and `description` of each matroid that `Matroid.named` knows."""
    return list(request("catalog/list", {}, timeout)["matroids"])


def num_matroids(
    size: int, rank: int, *, simple: bool = False, where: Conditions = None, timeout: Seconds = None
) -> int:
    """The number of isomorphism classes, which `Matroid.generate` lists."""
    params = _census(size, rank, simple, where)
    return from_integer(request("catalog/count", params, timeout)["count"])
