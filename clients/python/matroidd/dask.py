"""Work spread over a Dask cluster, with one daemon in each worker process.

Needs the extra `matroidd[dask]`. Matroids travel as their definitions and shards hold no state,
so when a worker is lost, Dask runs its part again elsewhere and the result is the same.
"""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from ._listing import Listing
from ._matroid import Matroid

try:
    _bag: Any = importlib.import_module("dask.bag")
except ImportError as missing:
    raise ImportError("matroidd.dask needs Dask: pip install 'dask[distributed]'") from missing

__all__ = ["map_matroids", "to_bag"]

Item = TypeVar("Item")


def map_matroids(function: Callable[[Matroid], Item], matroids: Iterable[Matroid], **options: Any) -> list[Item]:
    """`function` of each matroid, in order, on the current Dask client.

    The `options` go to `compute`, for example `scheduler=client`.
    """
    return list(_bag.from_sequence(list(matroids)).map(function).compute(**options))


def _read_shard(listing: Listing[Item], count: int, index: int) -> list[Item]:
    return list(listing.shard(index, count))


def to_bag(listing: Listing[Any], shards: int = 32) -> Any:
    """A whole listing as a Dask bag, with one partition for each shard.

    The workers list their own shards, so `to_bag(...).filter(f).count().compute()` moves no items.
    """
    if shards < 1:
        raise ValueError("there must be at least one shard")
    read = functools.partial(_read_shard, listing, shards)
    return _bag.from_sequence(range(shards), partition_size=1).map(read).flatten()
