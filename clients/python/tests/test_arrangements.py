import itertools
import pickle
from fractions import Fraction

import pytest
from matroidd import Arrangement, InvalidParameterError, Matroid, ToricArithmeticMatroid, UndefinedError

TRIANGLE = [[1, 0, 1], [0, 1, 1]]


@pytest.fixture
def shifted():
    return Arrangement(TRIANGLE, [0, 0, Fraction(1, 2)])


def test_an_arrangement_prints_its_equations(shifted):
    assert shifted.equations() == ["x1 = 0", "x2 = 0", "x1 + x2 = 1/2"]
    assert repr(shifted).splitlines()[::3] == ["Toric arrangement in dimension 2, modulo 1", "  2: x1 + x2 = 1/2"]
    assert repr(Arrangement.shi("E6")).endswith("... and 52 more")
    assert "within 2*x2 = 0" in repr(ToricArithmeticMatroid(TRIANGLE, [[0], [2]]).arrangement())
    assert shifted == ToricArithmeticMatroid(TRIANGLE).arrangement({2: Fraction(1, 2)})
    assert pickle.loads(pickle.dumps(shifted)) == shifted


def test_polynomials_and_regions(shifted):
    assert str(shifted.characteristic_polynomial()) == "q^2 - 3*q + 3"
    assert (shifted.poincare_polynomial(1), shifted.tutte_polynomial(1, 1)) == (13, 3)
    assert (shifted.n_regions(), shifted.face_vector()) == (3, [3, 6, 3])


@pytest.mark.parametrize(
    ("arrangement", "regions", "bounded"),
    [
        (lambda: Arrangement.shi("A3"), 5**3, 3**3),
        (lambda: Arrangement.shi("B2", 2), 9**2, 7**2),
        (lambda: Arrangement.catalan("A3"), 24 * 14, 24 * 5),
        (lambda: Arrangement.linial("A3"), 36, 4),
    ],
)
def test_deformations_of_root_systems(arrangement, regions, bounded):
    assert (arrangement().n_regions(), arrangement().n_bounded_regions()) == (regions, bounded)


def test_a_quasi_polynomial_counts_points(shifted):
    f = shifted.characteristic_quasi_polynomial()
    for q in range(1, 7):
        points = itertools.product(range(1, q), repeat=2)
        assert f(q) == sum(2 * ((x + y) % q) != q for x, y in points)
    assert (f.period, list(f.parts)) == (2, [1, 2])
    assert shifted.tutte_quasi_polynomial().constituent(0) == shifted.tutte_polynomial()


def test_groups(section8):
    assert section8.g_tutte_polynomial(finite=[5]) == section8.arithmetic_tutte_polynomial()
    assert section8.g_tutte_polynomial(2)(1, 1) == 4 * 25**2
    assert repr(section8.quotient_group([0, 1])) == "Z x Z/5"


def test_posets_keep_their_offsets(shifted):
    assert shifted.poset().rank_sizes() == [1, 3, 3]
    assert {element.point for element in shifted.poset() if element.rank == 2} == {(0, 0), (0, 0.5), (0.5, 0)}
    assert not shifted.poset().is_isomorphic(Arrangement(TRIANGLE).poset())
    affine = Arrangement(TRIANGLE, [0, 0, 1], "affine").intersection_poset()
    assert affine.is_isomorphic(shifted.poset())
    assert list(map(repr, affine.homology())) == ["0", "Z"]


def test_pictures(shifted):
    assert shifted._repr_svg_().count("<circle") == 8
    assert Arrangement.shi("A2").draw().count("<circle") == 6
    assert Arrangement.shi("A3")._repr_svg_() is None


def test_the_orlik_solomon_algebra(k4):
    H = k4.arrangement(space="affine").cohomology_ring()
    assert H.betti_numbers() == [1, 6, 11, 6]
    assert H[1] * H[2] == H[0] * H[2] - H[0] * H[1] == -H[2] * H[1]
    assert (H[0] ** 2, (1 + H[0]) ** 3, H.form([])) == (0, 1 + 3 * H[0], 1)
    assert (1 - H[0]) ** 1001 == 1 - 1001 * H[0] and len({H(2), H[0] - H[0] + 2, 2}) == 1
    assert repr(H[1] * H[2]) == "-w{0,1} + w{0,2}"
    assert [group.rank for group in H.aomoto_cohomology(H[0] + H[1] - 2 * H[2])] == [0, 1, 4, 3]


def test_the_ring_of_a_toric_complement():
    arrangement = Arrangement([[1, 1], [0, 2]])
    H = arrangement.cohomology_ring()
    assert H[0] * H[1] == H.form([0, 1], [0, 0]) + H.form([0, 1], [0, Fraction(1, 2)])
    assert H[0] * H.character([1, 0]) == 0 != H[0] * H.character([0, 1])
    assert [len(list(H.basis(degree))) for degree in range(3)] == H.betti_numbers() == [1, 4, 5]
    assert list(map(repr, H.indecomposables())) == ["0", "Z^4", "Z"]
    assert set((H[0] * H[1]).monomial_coefficients()) <= set(H.basis(2))
    with pytest.raises(InvalidParameterError, match="different cohomology rings"):
        H[0] * arrangement.cohomology_ring(graded=True)[1]


def test_regions_are_counted_under_both_names():
    shi = Arrangement.shi("A2")
    assert (shi.num_regions(), shi.num_bounded_regions()) == (shi.n_regions(), shi.n_bounded_regions()) == (16, 4)


def test_bad_input_names_its_cause(shifted):
    with pytest.raises(InvalidParameterError, match="each of the 3 elements"):
        Arrangement(TRIANGLE, [0, 1])
    with pytest.raises(InvalidParameterError, match="nothing is rounded"):
        Arrangement(TRIANGLE, [0, 0, 0.1])
    H = shifted.cohomology_ring()
    with pytest.raises(InvalidParameterError, match="off the intersection"):
        H.form([2], [0, 0])
    with pytest.raises(UndefinedError, match="degree 1"):
        H.aomoto_cohomology(H[0] * H[1])
    with pytest.raises(UndefinedError, match="vectors"):
        Matroid.named("fano").arrangement().n_regions()
