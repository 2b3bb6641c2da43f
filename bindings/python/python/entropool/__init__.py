"""Exactly uniform random samples, from almost no more random bits than they hold."""

from typing import SupportsIndex

from . import _native
from ._base import Method, Seed, Stats
from ._native import cpu_backend
from ._numbers import unsigned
from ._pool import Pool
from ._random import Random
from ._streams import Cursor, Reservoir
from ._weights import Weights

__all__ = [
    "Cursor",
    "Method",
    "Pool",
    "Random",
    "Reservoir",
    "Seed",
    "Stats",
    "Weights",
    "cpu_backend",
    "subset_entropy",
]
__version__ = _native.VERSION


def subset_entropy(n: SupportsIndex, m: SupportsIndex) -> float:
    """The bits that a subset holds: log2 C(n, m)."""
    return _native.subset_entropy(unsigned("n", n), unsigned("m", m))
