"""What goes in, and what comes out."""

import pickle
from fractions import Fraction

import flint
import matroidd
import networkx
import numpy
import pytest
import sympy
from matroidd import InvalidParameterError, Matroid, ToricArithmeticMatroid

ROWS = [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]


@pytest.mark.parametrize(
    "convert",
    [
        numpy.array,
        lambda rows: numpy.array(rows, dtype=float),
        lambda rows: [list(row) for row in numpy.array(rows, dtype=numpy.int8)],
        sympy.Matrix,
        lambda rows: sympy.Matrix(rows).evalf(),
        flint.fmpz_mat,
        lambda rows: tuple(tuple(map(Fraction, row)) for row in rows),
    ],
)
def test_matrices_of_every_library(convert, section8):
    assert ToricArithmeticMatroid(convert(ROWS)) == section8
    assert matroidd.call("matrix/hnf", {"matrix": convert(ROWS)})["matrix"] == ROWS


@pytest.mark.parametrize(
    "entry", [2.5, 1e30, float("nan"), float("inf"), Fraction(1, 2), sympy.sqrt(2), 1j, "2", None, [1]]
)
def test_nothing_is_rounded(entry):
    with pytest.raises(InvalidParameterError):
        ToricArithmeticMatroid([[1, entry]])


@pytest.mark.parametrize("n", [2**53 - 1, 2**53, 2**64, 10**30 + 1, 7**9000], ids=int.bit_length)
def test_integers_of_any_size(n):
    assert matroidd.signed_hermite_normal_form([[-n]]) == [[n]]
    M = ToricArithmeticMatroid([[n]])
    assert M.full_multiplicity() == n
    assert M.arithmetic_tutte_polynomial().terms == {(1, 0): 1, (0, 0): n - 1}
    assert M.representability().witness["matrix"] == [[n]]


def test_a_huge_ground_set_is_refused_at_once():
    with pytest.raises(matroidd.LimitError, match="MATROIDD_MAX_GROUNDSET_SIZE"):
        Matroid.uniform(2, 10**12)


def test_matrices_without_rows_keep_their_width():
    assert ToricArithmeticMatroid(numpy.zeros((0, 3))).loops() == {0, 1, 2}
    assert len(ToricArithmeticMatroid([])) == 0


def test_any_hashable_is_a_label():
    labels = [(0, 1), "(0, 1)", 7, "7", frozenset("a"), 10**20, "12345678901234567", 'β"\n']
    M = ToricArithmeticMatroid([[2, 3, 5, 7, 11, 13, 17, 19]], ordered_groundset=labels)
    assert [M.multiplicity([label]) for label in labels] == [2, 3, 5, 7, 11, 13, 17, 19]
    assert M.ordered_groundset() == labels
    assert M.delete((0, 1)).dual().groundset() == set(labels[1:])
    assert M.parallel_extension(7, (7,)).closure([(7,)]) == {*labels, (7,)}
    for place, label in enumerate(labels):
        row = [[1 if other == place else m for other, m in enumerate(M.arrangement_matrix()[0])]]
        assert M.check_representation(row, certificate=True).witness == {"set": [label]}
    with pytest.raises(InvalidParameterError, match="ground set"):
        M.rank([(9, 9)])


def test_linear_matroids_over_each_kind_of_field(fano):
    columns = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
    assert Matroid(matrix=columns, field=2).is_isomorphic(fano)
    assert Matroid(matrix=columns).is_isomorphic(Matroid.named("nonFano"))
    assert Matroid(matrix=[[1, Fraction(1, 2)], [2, 1]]).rank() == 1
    assert Matroid([[1, [0, 1]], [[0, 1], 2]], modulus=[-2, 0, 1]).rank() == 1


def test_a_reduced_matrix_follows_the_identity():
    make = matroidd.LinearArithmeticMatroid
    assert make(reduced_matrix=[[1, 2], [3, 4]], ring=5) == make([[1, 0, 1, 2], [0, 1, 3, 4]], field=5)
    for arguments in ({}, {"matrix": [[1]], "reduced_matrix": [[1]]}, {"matrix": [[1]], "ring": 2, "field": 3}):
        with pytest.raises(TypeError, match="one of"):
            make(**arguments)


def test_a_representation_can_be_checked_on_the_bases_only():
    M = ToricArithmeticMatroid([[2, 0, 2], [0, 1, 1]], ordered_groundset="abc")
    same_minors = [[1, 0, 1], [0, 2, 2]]
    assert not M.check_representation(same_minors)
    assert M.check_representation(same_minors, check_bases=True)
    assert M.check_representation([row[::-1] for row in same_minors], "cba", True)
    verdict = M.check_representation([[1, 0, 1], [0, 2, 4]], check_bases=True, certificate=True)
    assert verdict == (False, {"set": ["a", "c"]})
    # The extra basis of the matrix is seen too.
    assert not ToricArithmeticMatroid([[1, 0]]).check_representation([[1, 1]], check_bases=True)


def test_a_list_of_lists_is_not_guessed():
    lists = [[1, 2], [1, 3], [2, 3]]
    for make in (Matroid, matroidd.BasisArithmeticMatroid):
        for data in (lists, tuple(map(tuple, lists)), list(map(set, lists)), ["ab", "ac"]):
            with pytest.raises(TypeError, match=r"`matrix=`.*`bases=`"):
                make(data)
    for convert in (numpy.array, sympy.Matrix, flint.fmpz_mat):
        assert Matroid(convert(lists)) == Matroid(lists, field=0) == Matroid(matrix=lists)


def test_every_description_gives_the_same_matroid(k4):
    families = ["bases", "nonbases", "circuits", "hyperplanes", "flats", "independent_sets"]
    for family in families:
        assert Matroid(groundset=6, **{family: getattr(k4, family)()}).equals(k4)
    assert Matroid(groundset=6, rank_function=k4.rank).equals(k4)
    assert Matroid(groundset=6, rank=3, revlex=k4.export("revlex").split()[-1]).equals(k4)
    assert Matroid(k4.definition()) == k4
    assert Matroid(networkx.complete_graph(4)).is_isomorphic(k4)
    assert Matroid.root_system("A3").is_isomorphic(k4)
    assert Matroid.parse(k4.export("mrdi")).equals(k4)
    assert not k4.equals(k4.dual())
    with pytest.raises(TypeError, match="exactly one"):
        Matroid(bases=[[0]], circuits=[])


def test_isolated_vertices_are_coloured():
    graph = networkx.path_graph(3)
    graph.add_nodes_from(["far", (0, 0)])
    M = Matroid(graph, groundset=["isolated 0", (1, 2)])
    assert M.ordered_groundset() == ["isolated 0", (1, 2)]
    assert M.chromatic_polynomial(3) == pickle.loads(pickle.dumps(M)).chromatic_polynomial(3) == 3 * 2 * 2 * 3**2
    assert M.contract((1, 2)).chromatic_polynomial(3) == 3 * 2 * 3**2
    assert Matroid(M.definition()).chromatic_polynomial(3) == 3 * 2 * 2 * 3**2
    assert Matroid.cycle_matroid(networkx.empty_graph(4)).chromatic_polynomial(3) == 3**4
    N = Matroid(graph, multiplicity_function=lambda X: 2 ** len(X))
    assert (N.full_multiplicity(), N.multiplicity([1]), N.chromatic_polynomial(2)) == (4, 2, 8)
    with pytest.raises(InvalidParameterError):
        Matroid(graph, groundset="abc")


def test_files_are_read_in_any_encoding(tmp_path, section8):
    path = tmp_path / "matrix.txt"
    path.write_text("\r\n".join(" ".join(map(str, row)) for row in ROWS), encoding="utf-16")
    assert Matroid.read(path).equals(section8)
    with pytest.raises(InvalidParameterError):
        Matroid.parse("2 2\n1 0\n0 1")
    assert len(Matroid.parse("2 2\n1 0\n0 1", firstLine="row").arrangement_matrix()) == 3


def test_the_protocols_words_may_be_in_snake_case(section8, fano):
    assert Matroid.parse("2 2\n1 0\n0 1", first_line="row").size() == 2
    assert section8.test("torsion_free") == section8.test("torsionFree")
    assert len(list(fano.sets("cyclic_flats"))) == fano.num_sets("cyclic_flats") == 9
    assert Matroid.named("non_fano_dual") == Matroid.named("nonFanoDual")
    with pytest.raises(InvalidParameterError):
        fano.test(None)


def test_what_the_reader_assumed_is_a_warning(tmp_path):
    path = tmp_path / "labels.csv"
    path.write_text("é,b\n1,2\n", encoding="cp1252")
    with pytest.warns(matroidd.ReadWarning, match="Windows-1252") as caught:
        assert Matroid.read(path).groundset() == {"é", "b"}
    assert [warning.filename for warning in caught] == [__file__]


def test_errors_carry_code_and_data(fano):
    with pytest.raises(InvalidParameterError) as caught:
        matroidd.call("matroid/closure", {"matroid": fano, "set": {99}})
    assert (caught.value.code, caught.value.data["path"]) == (-32602, "/set/0")
    with pytest.raises(matroidd.UndefinedError, match="represent"):
        fano.poset_of_layers()
    with pytest.raises(matroidd.MatroiddError) as caught:
        matroidd.call("matroid/nothing")
    assert caught.value.code == -32601


def test_polynomials(k4):
    T = k4.tutte_polynomial()
    x, y = sympy.symbols("x y")
    assert repr(T) == "x^3 + 3*x^2 + 4*x*y + 2*x + y^3 + 3*y^2 + 2*y"
    assert sympy.sympify(T) == T(x, y) == sympy.sympify(repr(T))
    assert (T(1, 1), T.coefficient(1, 1), T.degree()) == (16, 4, 3)
    assert repr(k4.tutte_polynomial(y=0)) == "x^3 + 3*x^2 + 2*x"
    assert T(numpy.int64(10**9), 0) == T(10**9, 0)
    assert (T - 1) ** 2 == T * T - 2 * T + 1
