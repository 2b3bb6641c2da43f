"""Tables of weights."""

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat

import numpy as np

from . import _native
from ._numbers import LARGEST, words


def exact(index: int, weight: Any) -> Fraction:
    if isinstance(weight, numbers.Integral | np.bool_):
        return Fraction(int(weight))
    if not isinstance(weight, numbers.Real | Decimal):
        raise TypeError(f"the weight at index {index} is a {type(weight).__name__}")
    try:
        return Fraction(*weight.as_integer_ratio())  # type: ignore[union-attr]
    except (ValueError, OverflowError):
        raise ValueError(f"the weight at index {index} is {weight}") from None


def _mixed(weights: list[Any]) -> _native.Weights:
    fractions = [exact(index, weight) for index, weight in enumerate(weights)]
    scale = math.lcm(*(each.denominator for each in fractions))
    if sum(map(abs, fractions)) * scale <= LARGEST:
        return _native.Weights.integers(words("weight", (int(each * scale) for each in fractions)))
    for index, each in enumerate(fractions):
        if abs(each) > np.finfo(float).max.item() or float(each) != each:
            raise ValueError(
                f"the weights do not fit 64 bits as integers, and the one at index {index} is no "
                "float. Nothing is rounded unasked: convert them with float()."
            )
    return _native.Weights.reals(np.array([float(each) for each in fractions]))


class Weights:
    """An immutable table of integers, floats, Fractions or Decimals. Each gets exactly its share.

    Building one takes O(n) time, so keep it for more than one draw.
    """

    def __init__(self, weights: Iterable[SupportsFloat]) -> None:
        if isinstance(weights, Set | Mapping):
            raise TypeError("weights need an order: give a sequence or an array")
        values: Any = weights
        kind = np.asarray(values).dtype if hasattr(values, "dtype") else np.dtype(object)
        if np.ma.is_masked(values) or kind.kind != "O" and np.ndim(values) != 1:
            raise ValueError("an array of weights has one dimension and no masked entry")
        if kind.kind == "f" and kind.itemsize <= 8:
            self._handle = _native.Weights.reals(np.array(values, np.float64))
        elif kind.kind in "iu":
            self._handle = _native.Weights.integers(words("weight", np.asarray(values)))
        else:
            values = list(values)
            if all(type(each) is float for each in values):
                self._handle = _native.Weights.reals(np.array(values, np.float64))
            elif all(type(each) is int and each >= 0 for each in values) and sum(values) <= LARGEST:
                self._handle = _native.Weights.integers(np.array(values, np.uint64))
            else:
                self._handle = _mixed(values)
        self._len = len(values)

    def __len__(self) -> int:
        return self._len


AnyWeights = Weights | Iterable[SupportsFloat]


def table(weights: AnyWeights) -> Weights:
    return weights if isinstance(weights, Weights) else Weights(weights)
