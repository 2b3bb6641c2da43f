"""Python's and NumPy's integers, to the library and back."""

import operator
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _native

Words = NDArray[np.uint64]
# int64 where the range fits it, and uint64 beyond.
Indices = NDArray[np.integer[Any]]

LARGEST = 2**64 - 1


def unsigned(name: str, value: SupportsIndex) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number <= LARGEST:
        raise ValueError(f"{name} ({number}) is not from 0 to 2^64 - 1")
    return number


def words(name: str, values: Iterable[SupportsIndex]) -> Words:
    """A copy, which no other thread can change while the library reads it."""
    is_array = type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "iu"
    if is_array and np.min(np.asarray(values), initial=0) == 0:
        return np.array(values, np.uint64)
    numbers = [unsigned(f"the {name} at index {index}", each) for index, each in enumerate(values)]
    return np.array(numbers, np.uint64)


def room(n: int, m: int, count: int = 1) -> Words:
    """For `count` times `m` picks from `n`."""
    return np.zeros(_native.output_len(n, m, count), np.uint64)


def below(n: int, values: Words) -> Indices:
    return values.view(np.int64) if n <= 2**63 else values
