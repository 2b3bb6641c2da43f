"""What can be sampled, and taking items from it."""

from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from . import _native
from ._numbers import Indices, is_frame
from ._text import is_from


def size(population: Any, axis: int) -> int:
    if type(population) is list and axis == 0:
        return len(population)
    if isinstance(population, Set | Mapping):
        raise TypeError(f"a {type(population).__name__} has no order to rely on: sort it first")
    if hasattr(type(population), "dask") or hasattr(type(population), "collect"):
        raise TypeError("a lazy collection has no rows yet: use entropool.sample, or compute it")
    if isinstance(population, np.ndarray) or hasattr(population, "iloc"):
        if not -population.ndim <= axis < population.ndim:
            raise ValueError(f"there is no axis {axis} in {population.ndim} dimensions")
        return int(population.shape[axis])
    if axis != 0:
        raise ValueError("only an array or a data frame has another axis than 0")
    if isinstance(population, range):
        # len() stops at 2^63 - 1.
        return max(0, -((population.start - population.stop) // population.step))
    if not hasattr(population, "__getitem__"):
        raise TypeError(f"a {type(population).__name__} is no sequence: use Pool.reservoir")
    return len(population)


def take(population: Any, indices: Indices, axis: int) -> Any:
    if type(population) is list:
        return _native.take(population, indices)
    if isinstance(population, np.ndarray):
        return population[(slice(None),) * (axis % population.ndim) + (indices,)]
    if hasattr(population, "iloc"):
        return population.take(indices, axis=axis % population.ndim)
    if is_from("pyarrow", population, "Table", "RecordBatch"):
        from ._arrow import take_rows

        return take_rows(population, indices)
    if is_frame(population):
        return population.take(indices) if hasattr(population, "take") else population[indices]
    return [population[index] for index in indices.tolist()]


def items_at(population: Any, indices: Indices) -> list[Any]:
    """The items by position, where a Series would look for labels."""
    if is_frame(population):
        raise TypeError("a data frame has no items to list: use entropool.sample, or pass a column")
    positional = getattr(population, "iloc", population)
    return [positional[index] for index in indices.tolist()]


def labels(population: Any, axis: int = 0) -> Any:
    """The index of pandas along an axis, or None."""
    return population.axes[axis] if hasattr(population, "iloc") else None
