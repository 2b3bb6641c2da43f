"""Exactly `m` rows of a Dask collection. It needs the extra `entropool[dask]`."""

import os
from collections.abc import Iterable, Sized
from typing import Any, SupportsIndex, TypeVar

import dask
import dask.array
import dask.bag

from . import _partitions
from ._base import Seed, seed_bytes
from ._numbers import unsigned
from ._pool import Pool

__all__ = ["sample"]

Collection = TypeVar("Collection")

# Dask's own functions are only partly typed.
_dask: Any = dask


def _length(rows: Iterable[Any]) -> int:
    return len(rows) if isinstance(rows, Sized) else sum(1 for _ in rows)


def _pick(rows: Any, seed: bytes, partition: int, size: int, count: int) -> Any:
    rows = rows if hasattr(rows, "shape") else list(rows)
    if len(rows) != size:
        raise ValueError(f"partition {partition} had {size} rows, and now has {len(rows)}")
    return Pool(seed, stream=partition + 1).sample(rows, count)


def _of_array(array: Any, m: int, seed: bytes) -> Any:
    if array.ndim == 0:
        raise ValueError("the array has no rows")
    if not all(isinstance(length, int) for length in array.shape):
        array = array.copy().compute_chunk_sizes()
    sizes = array.chunks[0]
    counts = tuple(Pool(seed).counts(sizes, m).tolist())

    def pick(block: Any, block_id: tuple[int, ...]) -> Any:
        return _pick(block, seed, block_id[0], sizes[block_id[0]], counts[block_id[0]])

    picked = array.map_blocks(pick, chunks=(counts, *array.chunks[1:]), meta=array._meta)
    # An empty chunk would make NaN of a variance.
    return picked.blocks[[number for number, count in enumerate(counts) if count] or [0]]


def sample(collection: Collection, m: SupportsIndex, *, seed: Seed | None = None) -> Collection:
    """A lazy collection of `m` rows of a data frame, an array or a bag, in their order.

    Each subset is equally likely. The result depends only on the seed and the partitions, which
    must hold the same rows in the same order each time that they are computed. Unknown lengths of
    partitions are computed at once, so persist a collection that is dear.
    """
    whole: Any = collection
    m, key = unsigned("m", m), os.urandom(32) if seed is None else seed_bytes(seed)
    result: Collection
    if isinstance(whole, dask.array.Array):
        result = _of_array(whole, m, key)
        return result
    if not isinstance(whole, dask.bag.Bag) and not hasattr(whole, "divisions"):
        raise TypeError(f"give a data frame, an array or a bag of Dask, not {type(whole).__name__}")

    _partitions.warn_if_unstable(whole)
    parts = _partitions.as_seen(whole)
    sizes = _dask.compute(*(_dask.delayed(_length)(part) for part in parts))
    counts = Pool(key).counts(sizes, m).tolist()
    picked = [
        _dask.delayed(_pick)(part, key, number, sizes[number], counts[number])
        for number, part in enumerate(parts)
    ]
    if isinstance(whole, dask.bag.Bag):
        result = _dask.bag.from_delayed(picked)
    else:
        result = _partitions.frame_of(picked, whole, whole._meta)
    return result
