"""Weights that change between draws."""

import numbers
import operator
import sys
from collections.abc import Iterable, Iterator, Set
from typing import Any, NoReturn, SupportsFloat, SupportsIndex, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._numbers import LARGEST, Indices, Words, refuse_keyed, room, unsigned
from ._pool import Pool
from ._weights import exact

# Of what a pickle holds.
VERSION = 1

Places = slice | Iterable[SupportsIndex]


def _flat(what: str, values: Any) -> NDArray[Any] | list[Any]:
    """As an array of one dimension if they have a type of NumPy's, and otherwise as a list."""
    refuse_keyed(f"the {what}", values)
    if isinstance(values, Set | str | bytes):
        raise TypeError(f"the {what} cannot be a {type(values).__name__}: pass a list or an array")
    if hasattr(values, "to_pylist"):
        return list(values.to_pylist())
    if not hasattr(values, "dtype"):
        return list(values)
    array = np.asarray(values)
    if np.ma.is_masked(values) or array.ndim != 1:
        raise ValueError(f"an array of {what} has one dimension and no masked entry")
    return array


def _number(index: int, weight: Any) -> int | float:
    """As a float or an int of 64 bits, with nothing rounded."""
    if isinstance(weight, float) or type(weight) is int and 0 <= weight <= LARGEST:
        return weight
    if isinstance(weight, np.float32 | np.float16):
        return float(weight)
    fraction = exact(index, weight)
    if fraction < 0:
        raise ValueError(f"the weight at index {index} is negative")
    is_float = fraction <= sys.float_info.max and float(fraction) == fraction
    is_word = fraction.denominator == 1 and fraction <= LARGEST
    # Its type decides where it could be either, so that no value changes the kind of a new urn.
    if is_word and (isinstance(weight, numbers.Integral | np.bool_) or not is_float):
        return int(fraction)
    if not is_float:
        raise ValueError(
            f"the weight at index {index} is neither a float nor an int of 64 bits. Nothing is "
            "rounded unasked: convert it with float()."
        )
    return float(fraction)


def _numbers(values: NDArray[Any] | list[Any], indices: Iterable[Any]) -> NDArray[Any]:
    """As an array of uint64 or of float64, with nothing rounded. An error names the index."""
    if isinstance(values, np.ndarray):
        if values.dtype.kind == "f" and values.itemsize <= 8:
            return np.array(values, np.float64)
        if values.dtype.kind in "iub" and values.min(initial=0) == 0:
            return np.array(values, np.uint64)
    places = list(indices)
    given = [_number(index, weight) for index, weight in zip(places, values, strict=True)]
    if given and not any(isinstance(weight, float) for weight in given):
        return np.array(given, np.uint64)
    for index, weight in zip(places, given, strict=True):
        if isinstance(weight, int) and float(weight) != weight:
            raise ValueError(f"the weight at index {index} stands among floats, and is no float")
    return np.array(given, np.float64)


def _is_one(value: Any) -> bool:
    """Whether it is a single value, as an array with no dimension is."""
    return not isinstance(value, Iterable | slice) or getattr(value, "ndim", None) == 0


def _unwrapped(value: Any) -> Any:
    """The number in an array with no dimension."""
    if type(value) in (int, float) or getattr(value, "ndim", None) != 0 or np.ma.is_masked(value):
        return value
    return np.asarray(value)[()]


class Urn:
    """Weights that may change between draws. Each index gets exactly its share.

    It holds ints if all the `weights` are ints, and otherwise floats, unless `dtype` says which.
    It refuses a weight that it would have to round, and a call that fails changes no weight.
    Index it with an int, a slice or an array of ints. No index is negative.
    """

    def __init__(
        self, weights: Iterable[SupportsFloat] = (), *, dtype: DTypeLike | None = None
    ) -> None:
        flat = _flat("weights", weights)
        values = _numbers(flat, range(len(flat)))
        kind = values.dtype.kind if dtype is None else np.dtype(dtype).kind
        if kind not in "iuf":
            raise TypeError(f"an urn holds int or float, not {np.dtype(dtype)}")
        self._dtype = np.dtype(np.float64 if kind == "f" else np.uint64)
        self._changes = 0
        if values.dtype == self._dtype:
            self._handle = _native.Urn(values)
        else:
            self._handle = _native.Urn(np.zeros(len(values), self._dtype))
            self[:] = values

    @property
    def dtype(self) -> np.dtype[Any]:
        """uint64 or float64."""
        return self._dtype

    @property
    def total(self) -> int | float:
        """The sum. For floats it is the one nearest to the exact sum, which may be infinite."""
        return self._handle.total()

    def __len__(self) -> int:
        return self._handle.len()

    def __iter__(self) -> Iterator[int | float]:
        return iter(self[:].tolist())

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("an array of an urn's weights is always a copy")
        return np.asarray(self[:], dtype)

    def __repr__(self) -> str:
        return f"<entropool.Urn of {len(self)} {self._dtype} weights, with the total {self.total}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (VERSION, self[:])

    def _index(self, index: Any) -> int:
        if isinstance(index, bool | np.bool_):
            raise TypeError("an index is no truth value: for a mask, pass numpy.flatnonzero(mask)")
        number = operator.index(index)
        if not 0 <= number < len(self):
            raise IndexError(f"the urn has {len(self)} weights, and no index {number}")
        return number

    def _indices(self, places: Any) -> Words:
        if isinstance(places, slice):
            return np.arange(*places.indices(len(self))).astype(np.uint64)
        if isinstance(places, tuple):
            raise TypeError("an urn has one dimension: pass its indices as a list or an array")
        flat = _flat("indices", places)
        if isinstance(flat, np.ndarray) and flat.dtype.kind in "iu":
            # A negative index wraps to one that is too large.
            indices = np.array(flat).astype(np.uint64)
            if indices.max(initial=0) < len(self):
                return indices
        return np.array([self._index(index) for index in flat], np.uint64)

    @overload
    def __getitem__(self, index: Places) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, index: SupportsIndex) -> int | float: ...
    def __getitem__(self, index: Any) -> Any:
        """A weight, or a new array of weights."""
        if _is_one(index):
            return self._handle.get(self._index(index))
        indices = self._indices(index)
        out = np.zeros(len(indices), np.uint64)
        self._handle.get_many(indices, out)
        return out.view(self._dtype)

    def __setitem__(
        self, index: SupportsIndex | Places, weight: SupportsFloat | Iterable[SupportsFloat]
    ) -> None:
        """Sets one weight, or several. An index that comes twice keeps its last weight."""
        self._changes += 1
        if _is_one(index):
            place = self._index(index)
            return self._handle.set(place, _number(place, _unwrapped(weight)))
        indices = self._indices(index)
        if _is_one(weight):
            one = _numbers([_unwrapped(weight)], indices[:1] if len(indices) else [0])
            return self._handle.set_many(indices, one.repeat(len(indices)))
        flat = _flat("weights", weight)
        if len(flat) != len(indices):
            raise ValueError(f"there are {len(indices)} indices and {len(flat)} weights")
        return self._handle.set_many(indices, _numbers(flat, indices))

    def __delitem__(self, index: object) -> NoReturn:
        raise TypeError("an urn keeps its items: set the weight to zero")

    def append(self, weight: SupportsFloat) -> None:
        """Adds a weight at the end."""
        self._changes += 1
        self._handle.push(_number(len(self), _unwrapped(weight)))

    @overload
    def draw(self, pool: Pool) -> int: ...
    @overload
    def draw(self, pool: Pool, *, size: SupportsIndex) -> Indices: ...
    def draw(self, pool: Pool, *, size: SupportsIndex | None = None) -> int | Indices:
        """An index with probability proportional to its weight, or an array of `size` of them.

        Each draw puts its item back.
        """
        if not isinstance(pool, Pool):
            raise TypeError(f"an urn draws from an entropool.Pool, not a {type(pool).__name__}")
        if size is None:
            return self._handle.draw(pool._handle)
        out = room(LARGEST, unsigned("size", size))
        out = pool._batch(
            (self._handle, self._changes, len(out)),
            out,
            lambda first, out: self._handle.draw_many(pool._handle, out[first:]),
        )
        return out.view(np.int64)


def _unpickled(version: int, weights: NDArray[Any]) -> Urn:
    if version != VERSION:
        raise ValueError(f"this urn has version {version}: use a newer entropool")
    return Urn(weights)
