"""Python's and NumPy's integers, to the library and back."""

import operator
from collections.abc import Iterable, Mapping, Set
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


def is_frame(value: object) -> bool:
    """Whether it is a table of any library, which gives its columns when it is looped over."""
    kind = type(value)
    return any(hasattr(kind, name) for name in ["columns", "column_names", "__dataframe__"])


def refuse_keyed(what: str, values: object) -> None:
    """A loop over a mapping or a frame gives its keys, which nobody means."""
    if isinstance(values, Mapping):
        raise TypeError(f"{what} cannot be a mapping: pass list(mapping.values()), or its keys")
    if is_frame(values):
        raise TypeError(f"{what} cannot be a data frame: pass one of its columns")


def _listed(values: Any) -> Any:
    """Arrow's items are no numbers of Python's."""
    return values.to_pylist() if hasattr(values, "to_pylist") else values


def words(name: str, values: Iterable[SupportsIndex]) -> Words:
    """A copy, which no other thread can change while the library reads it."""
    refuse_keyed(f"the {name}s", values)
    if isinstance(values, Set) and name != "excluded value":
        raise TypeError(f"the {name}s need an order: pass a list or an array")
    array = np.asarray(values) if hasattr(values, "to_numpy") else values
    is_array = type(array) is np.ndarray and array.ndim == 1 and array.dtype.kind in "iu"
    if is_array and np.min(np.asarray(array), initial=0) == 0:
        return np.array(array, np.uint64)
    each = enumerate(_listed(values))
    return np.array([unsigned(f"the {name} at index {at}", value) for at, value in each], np.uint64)


def excluded(n: int, values: Iterable[Any]) -> Words:
    """The values to leave out, from those values or from `n` truth values."""
    refuse_keyed("exclude", values)
    items: Any = values if hasattr(values, "dtype") else list(_listed(values))
    if hasattr(items, "dtype") and np.asarray(items).dtype.kind in "iu":
        return words("excluded value", items)
    truths = [isinstance(item, bool | np.bool_) for item in items]
    if not any(truths):
        return words("excluded value", items)
    if len(truths) != n or not all(truths):
        raise TypeError(f"exclude takes indices, or a truth value for each of all {n} items")
    return np.flatnonzero(np.array(list(items), np.bool_)).astype(np.uint64)


def room(n: int, m: int, count: int = 1) -> Words:
    """For `count` times `m` picks from `n`."""
    return np.zeros(_native.output_len(n, m, count), np.uint64)


def below(n: int, values: Words) -> Indices:
    return values.view(np.int64) if n <= 2**63 else values
