"""Exactly uniform random samples, from almost no more random bits than they hold.

`entropool.inspect` is not in `__all__`, since `import *` would hide Python's module of that name.
"""

from collections.abc import Iterable
from typing import SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._base import Method, Seed, Stats
from ._bit_generator import BitGenerator
from ._checked import Entry, Found, Match, Plan, Result
from ._designs import BlockPlace, assign, blocks, sample, split
from ._folds import Folds
from ._native import cpu_backend
from ._numbers import unsigned, words
from ._pool import Pool
from ._problems import DrawError, DrawWarning, Place, Remedy
from ._public import commit, draw, verify
from ._public import inspect as inspect
from ._random import Random
from ._streams import Cursor, Reservoir
from ._urn import Urn
from ._weights import Weights

__all__ = [
    "BitGenerator",
    "BlockPlace",
    "Cursor",
    "DrawError",
    "DrawWarning",
    "Entry",
    "Folds",
    "Found",
    "Match",
    "Method",
    "Place",
    "Plan",
    "Pool",
    "Random",
    "Remedy",
    "Reservoir",
    "Result",
    "Seed",
    "Stats",
    "Urn",
    "Weights",
    "assign",
    "blocks",
    "commit",
    "cpu_backend",
    "draw",
    "proportional_chances",
    "sample",
    "split",
    "subset_entropy",
    "verify",
]
__version__ = _native.VERSION


def subset_entropy(n: SupportsIndex, m: SupportsIndex) -> float:
    """The bits that a subset holds: log2 C(n, m)."""
    return _native.subset_entropy(unsigned("n", n), unsigned("m", m))


def proportional_chances(sizes: Iterable[SupportsIndex], m: SupportsIndex) -> NDArray[np.float64]:
    """Each item's chance in `Pool.proportional`. Nothing is drawn."""
    items = words("size", sizes)
    chances = np.zeros(len(items))
    _native.proportional_chances(items, unsigned("m", m), chances)
    return chances
