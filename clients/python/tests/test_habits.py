"""A line that a user of Sage or OSCAR would guess gives the familiar answer, a warning or a clear error."""

import pickle
import warnings
from fractions import Fraction
from pathlib import Path

import matroidd
import numpy
import pytest
import scipy.sparse
import tomllib
from matroidd import InvalidParameterError, Matroid, MeaningWarning, Polynomial, ToricArithmeticMatroid

FAMILIES = "bases nonbases independent_sets spanning_sets circuits cocircuits hyperplanes cobases cohyperplanes"


@pytest.mark.parametrize("family", [*FAMILIES.split(), "flats", "cyclic_flats"])
def test_whole_lists_have_the_natural_order(family):
    M = Matroid(matrix=[[1, 1, 1, 1, 0, 0, 1], [0, 0, 0, 1, 1, 0, 2], [0, 0, 0, 0, 0, 1, 0]], groundset="gcafbed")
    for N in (M, M.dual()):
        place, grade = N.ordered_groundset().index, N.rank if "flats" in family else len
        found = getattr(N, family)()
        assert found == sorted(set(found), key=lambda X: (grade(X), sorted(map(place, X))))
        assert len(found) > 1


def test_a_sorted_family_has_pages_and_shards(fano):
    params = {"matroid": fano, "family": "flats", "sorted": True}
    whole = matroidd.call("matroid/sets", params)["items"]
    first = matroidd.call("matroid/sets", {**params, "limit": 5})
    assert first["items"] + matroidd.call("matroid/sets", {**params, "cursor": first["nextCursor"]})["items"] == whole
    assert matroidd.call("matroid/sets", {**params, "shard": [1, 3]})["items"] == whole[1::3]
    assert set(map(frozenset, whole)) == set(fano.sets("flats"))


@pytest.mark.parametrize(
    ("call", "meant"),
    [("is_representable", "is_realizable"), ("representation", "realization"), ("is_orientable", "orientable")],
)
def test_arithmetic_questions_warn_on_a_classical_matroid(call, meant, section8):
    with pytest.warns(MeaningWarning, match=f"probably mean .*{meant}") as caught:
        assert not getattr(Matroid.uniform(2, 4), call)()
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert getattr(section8, call)()
        assert getattr(matroidd.BasisArithmeticMatroid(bases=["a"]), call)()


def test_numbered_field_elements_warn():
    with pytest.warns(MeaningWarning, match=r"GF\(4\).*the entry 2 is 0"):
        assert Matroid(matrix=[[1, 2, 3]], field=4).loops() == {1}
    with warnings.catch_warnings(action="error"):
        Matroid(matrix=[[1, -1, [0, 1]]], field=4)
        Matroid(matrix=[[1, 2]], field=9)
        Matroid(matrix=[[1, 2, 3]], field=2)


def test_a_matroid_iterates_and_is_relabelled(section8, k4):
    assert (list(section8), 3 in section8, 4 in section8, [0] in section8) == ([0, 1, 2, 3], True, False, False)
    for mapping in ({0: "a", 1: (0, 1), 2: 3, 3: 2}, ["a", (0, 1), 3, 2], ["a", (0, 1), 3, 2].__getitem__):
        M = pickle.loads(pickle.dumps(section8.relabel(mapping)))
        assert (list(M), M.arrangement_matrix()) == (["a", (0, 1), 3, 2], section8.arrangement_matrix())
    assert k4.relabel("abcdef").chromatic_polynomial(4) == 24
    assert list(k4.relabel({0: "x"})) == ["x", 1, 2, 3, 4, 5]
    for mapping in ({0: 1}, {9: "x"}, "abc"):
        with pytest.raises(InvalidParameterError):
            k4.relabel(mapping)


def test_one_element_does_for_a_set():
    M = ToricArithmeticMatroid([[2, 3, 5, 7, 11, 13]], ordered_groundset=["a", "b", "ab", "e1", (0, 1), 4])
    assert [M.multiplicity(X) for X in ("a", "ab", ["ab"], "e1", (0, 1), 4, "", ())] == [2, 1, 5, 7, 11, 13, 1, 1]
    assert (M.rank(4), M.corank("e1"), M.is_independent((0, 1)), M.is_circuit(4)) == (1, 1, True, False)
    assert (M.closure("e1"), list(M.restriction("e1"))) == (M.groundset(), ["e1"])
    assert "ab" not in M.delete("ab")
    with pytest.raises(InvalidParameterError, match="e9"):
        M.rank("e9")
    with pytest.raises(InvalidParameterError, match="set of elements"):
        M.rank([["a"]])


def test_polynomials_give_their_parts(k4):
    T, p = k4.tutte_polynomial(), k4.characteristic_polynomial()
    (q,), (x, y) = p.gens(), T.gens()
    assert (T(x=1, y=1), T(y=0), -T(1 - q, 0)) == (16, x**3 + 3 * x**2 + 2 * x, p)
    assert (T.degree(y), (x * y**2).degree("x"), (q**2 - 3).coefficients(sparse=False)) == (3, 1, [-3, 0, 1])
    assert (p.coefficients(), T.coefficients()) == ([-6, 11, -6, 1], [1, 1, 3, 4, 3, 2, 2])
    assert (x**12 * y - y / 2 + numpy.int64(3)).latex() == r"x^{12} y - \frac{1}{2} y + 3"
    assert Polynomial(["x12", "a$"], {(1, 1): Fraction(-1)})._repr_latex_() == r"$-x_{12} \texttt{a\char36 }$"
    for slip, words in [(lambda: T + p, "in x, y and the other in q"), (lambda: T(q=1), "no variable q")]:
        with pytest.raises(TypeError, match=words):
            slip()


def test_groups_give_their_orbits(fano):
    group = fano.parallel_extension(0, (7,)).automorphism_group()
    assert (group.order(), group.orbits(), group.orbit(1)) == (48, [[0, (7,)], [1, 2, 3, 4, 5, 6]], [1, 2, 3, 4, 5, 6])
    assert (group.is_transitive(), fano.automorphism_group().is_transitive()) == (False, True)
    assert list(map(len, fano.lattice_of_flats().automorphism_group().orbits())) == [1, 7, 7, 1]


def test_no_slip_shows_an_inner_name(fano):
    for name in (name for name in dir(fano) if not name.startswith("_")):
        with pytest.raises(TypeError, match=rf"^Matroid\.{name}\(\)"):
            getattr(fano, name)(*[0] * 20, **({"timeout": 1, "misspelt": 1} if name in ("direct_sum", "union") else {}))
    assert pickle.loads(pickle.dumps(Matroid.is_simple)) is Matroid.is_simple


def test_the_version_is_the_daemons():
    cargo = tomllib.loads((Path(__file__).parents[3] / "Cargo.toml").read_text())
    assert matroidd.__version__ == cargo["package"]["version"]


@pytest.mark.parametrize("form", ["csr_array", "csc_matrix", "coo_array", "dok_array", "lil_matrix"])
def test_sparse_matrices_of_every_form(form, section8):
    rows = section8.arrangement_matrix()
    A = getattr(scipy.sparse, form)(numpy.array(rows))
    assert ToricArithmeticMatroid(A).arrangement_matrix() == matroidd.hermite_normal_form(A) == rows
    assert matroidd.call("matrix/snf", {"matrix": A})["invariants"] == matroidd.smith_normal_form(rows)
    assert Matroid(A).equals(Matroid(matrix=rows))
    assert Matroid(A, field=5).rank() == 1
    assert section8.check_representation(A)


def test_a_sparse_matrix_stays_sparse():
    assert len(pickle.dumps(Matroid(scipy.sparse.eye_array(200, 201)))) < 10_000
    repeated = scipy.sparse.coo_array(([1, 2], ([0, 0], [1, 1])), shape=(1, 2))
    assert ToricArithmeticMatroid(repeated).arrangement_matrix() == [[0, 3]]
    with pytest.raises(InvalidParameterError, match="rounded"):
        Matroid(repeated / 2)


def test_sages_ways_to_describe_a_matroid(fano):
    M = fano.relabel("abcdefg")
    reduced = [[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]]
    for made in (
        Matroid("abcdefg", bases=M.bases()),
        Matroid("abcdefg", M.export("revlex").split()[-1], rank=3),
        Matroid("abcdefg", M.realization(2).matrix, ring=2),
        Matroid("abdcefg", reduced_matrix=reduced, field=2),
        Matroid(flats={rank: M.flats(rank) for rank in range(4)}),
        Matroid(nonspanning_circuits=M.nonspanning_circuits(), rank=3),
        Matroid(circuit_closures=M.circuit_closures()),
        Matroid(circuit_closures=[(3, "abcdefg"), *((2, line) for line in M.hyperplanes())]),
        Matroid(matroid=M),
    ):
        assert made.equals(M)
    with pytest.raises(ValueError, match="not regular"):
        Matroid(M, regular=True)
    for slip, words in [({"data": "fano"}, "Matroid.named"), ({"data": M, "field": 3}, "its own")]:
        with pytest.raises(TypeError, match=words):
            Matroid(**slip)


def test_sages_everyday_names():
    M = Matroid(graph=[(0, 1), (0, 1), (1, 2), (2, 3), (3, 0), (3, 4), (4, 4)])
    dual = M.dual()
    assert M.circuit_closures() == {0: {frozenset([6])}, 1: {frozenset([0, 1, 6])}, 3: {M.groundset() - {5}}}
    assert Matroid.uniform(2, 4).circuit_closures() == {2: {frozenset(range(4))}}
    assert M.nonspanning_circuits() == M.circuits() == dual.noncospanning_cocircuits()
    assert M.dependent_sets(2) == [{0, 1}, *({e, 6} for e in range(6))]
    assert (M.circuit([0, 1, 2]), M.cocircuit([2, 3]), M.coclosure(2)) == ({0, 1}, {2, 3}, {2, 3, 4, 5})
    assert (M.max_independent([0, 2, 6]), M.max_coindependent([2, 5]), M.augment(0, [1, 2])) == ({0, 2}, {2}, {2})
    assert (M.is_cobasis(M.cobasis()), M.is_cocircuit(5), M.is_coclosed([]), M.is_codependent(5)) == (1, 1, 0, 1)
    assert (list(M.cosimplify()), M.is_cosimple(), M.coflats(1)) == ([0, 1, 2, 6], False, dual.flats(1))
    assert M.free_coextension("e").contract("e").equals(M)
    assert [Matroid.uniform(3, 8).is_kconnected(k) for k in range(1, 6)] == [True, True, True, True, False]
    for family in ("bases", "nonbases", "independent_sets", "circuits", "cocircuits", "nonspanning_circuits"):
        assert set(getattr(M, f"{family}_iterator")()) == set(getattr(M, family)())
    assert list(M.circuits_iterator(2)) == [{0, 1}]
    for call in (M.circuit, M.cocircuit):
        with pytest.raises(ValueError, match="holds no"):
            call([2])


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda: Matroid(matrix=[[2, 3]]).multiplicity(0), "ToricArithmeticMatroid"),
        (lambda: Matroid(matrix=[[2, 3]]).arithmetic_tutte_polynomial(), "ToricArithmeticMatroid"),
        (lambda: Matroid.uniform(2, 4).num_representations(), "num_realizations"),
        (lambda: Matroid(matrix=[[1, 0], [0, 1]], rank=1), "gives rank 2"),
        (lambda: Matroid(graph=[[0, 1, 1], [1, 0, 1], [1, 1, 0]]), "first two entries"),
        (lambda: Matroid.generate(3, 8), "size comes first"),
        (lambda: ToricArithmeticMatroid([{1, 2}, {3, 4}]), "rows as lists"),
    ],
)
def test_a_doubtful_call_warns(slip, words):
    with pytest.warns(MeaningWarning, match=words):
        slip()


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda M: Matroid(bases=[0, 1]), "list of sets"),
        (lambda M: Matroid(graph={0: [1, 2]}), "list of edges"),
        (lambda M: Matroid(M, multiplicity_function=2), "function"),
        (lambda M: M.relabel(set("abcdefg")), "in order"),
        (lambda M: M.is_isomorphic(M, 1), "dict or a function"),
        (lambda M: M.lattice_of_flats().is_isomorphic(M), "posets"),
        (lambda M: M.tutte_polynomial("x", "y"), "gens"),
    ],
)
def test_a_slip_is_told_in_the_clients_words(slip, words, fano):
    with pytest.raises(TypeError, match=words):
        slip(fano)


def test_results_mean_what_they_seem_to(fano):
    assert [fano.test("binary"), fano.test("regular")] == [True, False]
    assert not matroidd.ArithmeticMatroid("a", len, lambda X: 2 + len(X)).check_axioms()
    listing = fano.sets("bases")
    assert (bool(fano.sets("loops")), bool(listing), len(list(listing)), bool(listing)) == (False, True, 28, False)
    assert [p for p in range(10) if p in Matroid.named("nonFano").realization_characteristics()] == [0, 3, 5, 7]
    p = fano.characteristic_polynomial()
    assert list(p(numpy.array([10**9]))) == [p.subs(q=10**9)] == [p.subs({"q": 10**9})]
    assert fano.is_connected(certificate=True) == (True, None)
    assert fano.direct_sum(Matroid.uniform(1, "a")).is_connected(True)[1] in ({"a"}, fano.groundset())


@pytest.mark.filterwarnings("error")
def test_the_two_orientabilities_have_plain_names():
    line = Matroid.uniform(2, 4)
    assert (line.has_chirotope(), line.is_arithmetically_orientable()) == (True, False)
    assert ToricArithmeticMatroid([[1, 0, 1, 1], [0, 1, 1, 2]]).is_arithmetically_orientable()
