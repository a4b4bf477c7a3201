import random

import pytest
from matroidd import Matroid, ToricArithmeticMatroid


@pytest.fixture
def section8():
    return ToricArithmeticMatroid([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]])


@pytest.fixture
def fano():
    return Matroid.named("fano")


@pytest.fixture
def k4():
    return Matroid(graph=[(1, 0), (2, 0), (2, 1), (3, 0), (3, 1), (3, 2)])


@pytest.fixture
def hard():
    """A matroid whose arithmetic Tutte polynomial is out of reach."""
    rng = random.Random(1)
    return ToricArithmeticMatroid([[rng.randrange(99) for _ in range(48)] for _ in range(14)])
