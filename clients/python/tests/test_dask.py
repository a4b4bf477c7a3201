"""A real cluster of two worker processes on loopback, one of which is killed midway."""

import functools
import os
import signal

import pytest
from dask.distributed import Client, LocalCluster
from matroidd import Matroid, ToricArithmeticMatroid, server_info
from matroidd.dask import map_matroids, to_bag


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture
def deadly(tmp_path):
    """Passes its argument on, but kills the worker that meets the victim first."""
    marker = str(tmp_path / "killed")

    def deadly(victim, item):
        if item == victim and not os.path.exists(marker):
            os.mkdir(marker)
            os.kill(os.getpid(), signal.SIGKILL)
        return item

    yield deadly
    assert os.path.exists(marker)


def test_each_worker_has_one_daemon(client):
    pairs = map_matroids(lambda M: (os.getpid(), server_info()["pid"]), Matroid.generate(6, 3), scheduler=client)
    workers, daemons = map(set, zip(*pairs, strict=True))
    assert len(set(pairs)) == len(workers) == len(daemons)
    assert server_info()["pid"] not in daemons


def test_a_map_survives_a_worker(client, deadly):
    matroids = list(Matroid.generate(7, 3))
    victim = matroids[len(matroids) // 2]
    found = map_matroids(lambda M: deadly(victim, M).tutte_polynomial(), matroids)
    assert found == [M.tutte_polynomial() for M in matroids]


def test_a_listing_survives_a_worker(client, deadly):
    M = ToricArithmeticMatroid([[1, 0, 1], [0, 1, 1], [0, 0, 53]])
    expected = list(M.all_representations())
    bag = to_bag(M.all_representations(), shards=8).map(functools.partial(deadly, expected[300]))
    assert sorted(bag.compute()) == sorted(expected)
    assert to_bag(Matroid.generate(7, 3)).filter(Matroid.is_simple).count().compute() == 23
