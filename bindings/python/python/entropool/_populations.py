"""What can be sampled, and taking items from it."""

from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from . import _native
from ._numbers import Indices


def size(population: Any, axis: int) -> int:
    if type(population) is list and axis == 0:
        return len(population)
    if isinstance(population, Set | Mapping):
        raise TypeError(f"a {type(population).__name__} has no order to rely on: sort it first")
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
    return [population[index] for index in indices.tolist()]
