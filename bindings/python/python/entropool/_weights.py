"""Tables of weights."""

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from . import _native, _populations
from ._numbers import LARGEST, refuse_keyed, words

# Of what a pickle holds.
VERSION = 1


def exact(index: int, weight: Any) -> Fraction:
    if isinstance(weight, numbers.Integral | np.bool_):
        return Fraction(int(weight))
    if not isinstance(weight, numbers.Real | Decimal):
        raise TypeError(f"the weight at index {index} is a {type(weight).__name__}")
    try:
        return Fraction(*weight.as_integer_ratio())  # type: ignore[union-attr]
    except (ValueError, OverflowError):
        raise ValueError(f"the weight at index {index} is {weight}") from None


def _mixed(weights: list[Any]) -> NDArray[Any]:
    fractions = [exact(index, weight) for index, weight in enumerate(weights)]
    scale = math.lcm(*(each.denominator for each in fractions))
    if sum(map(abs, fractions)) * scale <= LARGEST:
        return words("weight", (int(each * scale) for each in fractions))
    for index, each in enumerate(fractions):
        if abs(each) > np.finfo(float).max.item() or float(each) != each:
            raise ValueError(
                f"the weights do not fit 64 bits as integers, and the one at index {index} is no "
                "float. Nothing is rounded unasked: convert them with float()."
            )
    return np.array([float(each) for each in fractions])


def _exactly(weights: Any) -> NDArray[Any]:
    """As an array of uint64 or of float64, with nothing rounded."""
    refuse_keyed("the weights", weights)
    if isinstance(weights, Set | Mapping):
        raise TypeError("weights need an order: give a sequence or an array")
    values = weights.to_pylist() if hasattr(weights, "to_pylist") else weights
    kind = np.asarray(values).dtype if hasattr(values, "dtype") else np.dtype(object)
    if np.ma.is_masked(values) or kind.kind != "O" and np.ndim(values) != 1:
        raise ValueError("an array of weights has one dimension and no masked entry")
    if kind.kind == "f" and kind.itemsize <= 8:
        return np.array(values, np.float64)
    if kind.kind in "iu":
        return words("weight", np.asarray(values))
    values = list(values)
    if all(type(each) is float for each in values):
        return np.array(values, np.float64)
    if all(type(each) is int and each >= 0 for each in values) and sum(values) <= LARGEST:
        return np.array(values, np.uint64)
    return _mixed(values)


class Weights:
    """An immutable table of integers, floats, Fractions or Decimals. Each gets exactly its share.

    Building one takes O(n) time, so keep it for more than one draw.
    """

    def __init__(self, weights: Iterable[SupportsFloat]) -> None:
        self._values, self._labels = _exactly(weights), _populations.labels(weights)
        is_real = self._values.dtype.kind == "f"
        build = _native.Weights.reals if is_real else _native.Weights.integers
        self._handle = build(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (VERSION, self._values, self._labels)


def _unpickled(version: int, values: NDArray[Any], labels: Any) -> Weights:
    if version != VERSION:
        raise ValueError(f"these weights have version {version}: use a newer entropool")
    weights = Weights(values)
    weights._labels = labels
    return weights


AnyWeights = Weights | Iterable[SupportsFloat]


def table(weights: AnyWeights) -> Weights:
    return weights if isinstance(weights, Weights) else Weights(weights)


def table_for(population: Any, axis: int, weights: AnyWeights) -> Weights:
    """One weight for each item. Where both have labels, as in pandas, those match them up."""
    given, wanted = table(weights), _populations.labels(population, axis)
    if wanted is not None and given._labels is not None and not wanted.equals(given._labels):
        places = given._labels.get_indexer(wanted) if given._labels.is_unique else None
        if places is None or (places < 0).any():
            raise ValueError(
                "the weights' labels must name each item once. To match them by position, pass "
                "weights.to_numpy()."
            )
        return Weights(given._values[places])
    if len(given) != (n := _populations.size(population, axis)):
        raise ValueError(f"there are {len(given)} weights for {n} items")
    return given
