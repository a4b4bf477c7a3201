"""matroidd.sage gives Sage's types, and the answers of Arithmat and of Sage's own matroids."""

import pickle
import random

import matroidd.sage as ours  # first, since it initialises Sage
import pytest

# isort: split
import arithmat
import matroidd
from sage.all__sagemath_graphs import graphs
from sage.all__sagemath_modules import GF, QQ, ZZ, Matroid, matrix, matroids, polygen
from sage.matroids.graphic_matroid import GraphicMatroid

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def script(library, A):
    """A script written for Arithmat."""
    M = library.ToricArithmeticMatroid(A)
    N = library.ArithmeticMatroid(M.groundset(), M.rank, M.multiplicity)
    x = polygen(QQ, "t")
    return [
        str(M),
        str(N),
        M.arrangement_matrix(),
        M.torus_matrix(),
        library.signed_hermite_normal_form(A),
        M.arithmetic_tutte_polynomial(),
        M.arithmetic_tutte_polynomial().parent(),
        M.arithmetic_tutte_polynomial(1 - x, 0),
        N.dual().arithmetic_tutte_polynomial(),
        N.minor(contractions=[0], deletions=[1]).full_multiplicity().factor(),
        M.reduction().arithmetic_tutte_polynomial(),
        (N.is_valid(), N.is_gcd(), N.is_strong_gcd(), N.is_surjective(), N.is_orientable()),
        (N.is_representable(), N.check_representation(A), M.is_isomorphic(N)),
        set(N.all_representations()),
        N.num_representations(),
        M.decomposition(),
        M.automorphism_group().order(),
        set(M.bases()),
        M.poset_of_layers().canonical_label(),
        M.arithmetic_independence_poset().canonical_label(),
    ]


@pytest.mark.parametrize("seed", range(4))
def test_a_script_for_arithmat_gives_the_same_answers(seed):
    rng = random.Random(seed)
    A = matrix(ZZ, 2, 4, lambda i, j: rng.choice([-3, -2, -1, 1, 2, 4]))
    assert script(ours, A) == script(arithmat, A)


def test_the_names_are_arithmats_and_hide_none_of_sages():
    documented = {name for name in dir(arithmat) if "Arithmetic" in name}
    assert documented | {"hermite_normal_form", "signed_hermite_normal_form", "smith_normal_form"} <= set(ours.__all__)
    assert not {"Matroid", "Poset", "matrix"} & set(ours.__all__)


def test_we_are_right_where_arithmat_is_not():
    M = ours.ToricArithmeticMatroid(matrix(ZZ, [[6, 3, -2, 2], [3, 21, 0, -9], [-1, -4, 3, -2]]))
    assert len(set(M.all_representations(ordered_groundset=[3, 2, 1, 0]))) == 4
    assert pickle.loads(pickle.dumps(M)).representation().base_ring() is ZZ
    assert ours.ToricArithmeticMatroid(matrix(ZZ, 0, 3)).representation().dimensions() == (0, 3)


@pytest.mark.parametrize(
    "make",
    [
        matroids.catalog.Fano,
        matroids.catalog.NonFano,
        matroids.catalog.Vamos,
        matroids.catalog.Q6,
        matroids.catalog.R10,
        lambda: Matroid(graphs.WheelGraph(5)),
        lambda: Matroid(matrix(QQ, [[1, QQ(1) / 2, 0, 3], [2, 1, 1, 0]])),
        lambda: Matroid(matrix(GF(9, "a"), [[1, 0, 1, GF(9, "a").gen()], [0, 1, 1, 1]])),
    ],
)
def test_sage_matroids_convert_and_agree(make):
    S = make()
    M = ours.Matroid(S)
    assert matroidd.Matroid(S).groundset() == M.groundset() == S.groundset()
    for family in ("bases", "circuits", "cocircuits", "hyperplanes", "nonspanning_circuits"):
        assert set(getattr(M, family)()) == set(getattr(S, family)())
    for name in ("tutte_polynomial", "is_binary", "girth", "f_vector", "is_3connected"):
        assert getattr(M, name)() == getattr(S, name)()
    assert M.is_connected(certificate=True) == S.is_connected(certificate=True)
    assert S.is_isomorphic(M)
    assert M.is_isomorphic(S)
    assert M.lattice_of_flats().cardinality() == S.lattice_of_flats().cardinality()


def test_sages_names_mean_the_underlying_matroid():
    rows = [[1, 0, 1], [0, 1, 2]]
    M, S = ours.ToricArithmeticMatroid(rows), Matroid(matrix(QQ, rows))
    assert S.equals(M.binary_matroid())
    assert S.equals(M.ternary_matroid())
    assert M.is_binary(randomized_tests=2)
    assert ours.ToricArithmeticMatroid([[1, 0, 1, 1], [0, 1, 1, 2]]).binary_matroid() is None
    assert M.automorphism_group().order() == S.automorphism_group().order() == 6
    assert M.automorphism_group(underlying=False).order() == 2


def test_isolated_vertices_are_coloured():
    graph = graphs.CycleGraph(4).disjoint_union(graphs.CompleteGraph(1))
    assert ours.Matroid(graph).chromatic_polynomial(3) == 18 * 3


def test_linear_matroids_take_sages_arguments():
    B = matrix(ZZ, [[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]])
    for arguments in (
        {"reduced_matrix": B.change_ring(QQ)},
        {"reduced_matrix": B, "ring": GF(2), "groundset": "abcdefg"},
        {"reduced_matrix": B, "ring": GF(4, "a"), "keep_initial_representation": False},
        {"matrix": B, "ring": GF(2)},
    ):
        M, N = (
            library.LinearArithmeticMatroid(multiplicity_function=lambda X: 1, **arguments)
            for library in (ours, arithmat)
        )
        assert set(M.bases()) == set(N.bases())
    assert ours.LinearArithmeticMatroid(reduced_matrix=list(B), ring=GF(2)).bases_count() == 28


def test_call_takes_sages_values():
    assert matroidd.call("matrix/hnf", {"matrix": matrix(ZZ, [[-2, 4]])}, timeout=QQ(9) / 2)["matrix"] == [[2, -4]]


def test_a_class_of_ones_own_from_the_mixin():
    class Graphic(ours.ArithmeticMatroidMixin, GraphicMatroid):
        pass

    M = Graphic(graphs.CycleGraph(3), multiplicity_function=lambda X: 2)
    assert (M.full_multiplicity(), M.is_valid(), M.graph().order()) == (2, True, 3)


def test_posets_and_groups_are_sages():
    rows = [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]
    P = ours.ToricArithmeticMatroid(rows).poset_of_layers()
    assert matroidd.ToricArithmeticMatroid(rows).poset_of_layers().to_sage() == P
    assert (repr(P), P.is_graded()) == ("Finite poset containing 60 elements", True)
    assert ours.Matroid.named("fano", "abcdefg").automorphism_group().order() == 168


def test_realizations_are_sages():
    M = ours.Matroid.named("moebiusKantor")
    for found in (M.realization(q=4), M.realization(q=7), M.realization(0)):
        assert set(Matroid(found.matrix).bases()) == set(M.bases())
        assert ours.Matroid(found.matrix).equals(M)
    space = M.realization_space(0)
    assert space.equations[0].discriminant() == -3
    assert space.matrix.base_ring() is space.equations[0].parent()
    assert (M.chow_ring().alpha() ** 2 * ZZ(3)).volume().factor()[0] == (3, 1)
