"""The samplers."""

import operator
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from fractions import Fraction
from typing import Any, SupportsIndex, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from . import _native, _populations
from ._base import Base, Stats
from ._bit_generator import BitGenerator
from ._numbers import LARGEST, Indices, Words, below, excluded, room, unsigned, words
from ._streams import Cursor, Reservoir
from ._weights import AnyWeights, table, table_for

T = TypeVar("T")
Batch = Callable[[int, Words], tuple[int, BaseException | None]]


class Pool(Base):
    """A source of random digits, with the entropy that earlier draws left over.

    `Pool()` draws from the operating system. With a seed, an int, text or bytes, the results are
    the same on every platform and in every release, and each `stream` is independent.
    """

    # The call, the account, the output and the finished results of a batch that failed.
    _stopped: tuple[object, Stats, Words, int] | None = None

    def _batch(self, call: object, out: Words, run: Batch) -> Words:
        """Repeating a call that failed goes on with its finished results."""
        stopped, self._stopped, first = self._stopped, None, 0
        if stopped is not None and stopped[:2] == (call, self.stats()):
            out, first = stopped[2:]
        done, error = run(first, out)
        if error is not None:
            self._stopped = (call, self.stats(), out, first + done)
            raise error
        return out

    def subset(
        self, n: SupportsIndex, m: SupportsIndex, *, exclude: Iterable[SupportsIndex] | None = None
    ) -> Indices:
        """`m` distinct values below `n`, ascending, and none of those to `exclude`.

        That has the values to leave out, or a truth value for each of the `n`.
        """
        n = unsigned("n", n)
        out = room(n, unsigned("m", m))
        if exclude is None:
            self._handle.subset(n, out)
        else:
            self._handle.subset_excluding(n, excluded(n, exclude), out)
        return below(n, out)

    def subsets(self, n: SupportsIndex, m: SupportsIndex, count: SupportsIndex) -> Indices:
        """`count` subsets, one in each row."""
        n, m, count = unsigned("n", n), unsigned("m", m), unsigned("count", count)
        out = self._batch(
            ("subsets", n, m, count),
            room(n, m, count),
            lambda first, out: self._handle.subsets(n, m, count - first, out[first * m :]),
        )
        return below(n, out).reshape(count, m)

    def mask(self, n: SupportsIndex, m: SupportsIndex) -> NDArray[np.bool_]:
        """A subset as `n` truth values."""
        n = unsigned("n", n)
        packed = np.zeros((_native.output_len(n, n, 1) + 7) // 8, np.uint8)
        self._handle.mask(n, unsigned("m", m), packed)
        return np.unpackbits(packed, count=n, bitorder="little").view(np.bool_)

    def subset_cost(self, n: SupportsIndex, m: SupportsIndex) -> int:
        """How many digits `subset` would read now, barring a rejection."""
        return self._handle.subset_cost(unsigned("n", n), unsigned("m", m))

    def ordered(self, n: SupportsIndex, m: SupportsIndex) -> Indices:
        """`m` distinct values below `n`, in random order."""
        n = unsigned("n", n)
        out = room(n, unsigned("m", m))
        self._handle.ordered(n, out)
        return below(n, out)

    def cursor(self, n: SupportsIndex, m: SupportsIndex, *, chunk: SupportsIndex = 65536) -> Cursor:
        """A subset of any size, as ascending arrays of `chunk` values, in constant memory."""
        return Cursor(self, unsigned("n", n), unsigned("m", m), unsigned("chunk", chunk))

    @overload
    def sample(
        self,
        population: Sequence[T],
        m: SupportsIndex,
        *,
        ordered: bool = ...,
        weights: AnyWeights | None = ...,
    ) -> list[T]: ...
    @overload
    def sample(
        self,
        population: T,
        m: SupportsIndex,
        *,
        ordered: bool = ...,
        weights: AnyWeights | None = ...,
        axis: int = ...,
    ) -> T: ...
    def sample(
        self,
        population: Any,
        m: SupportsIndex,
        *,
        ordered: bool = False,
        weights: AnyWeights | None = None,
        axis: int = 0,
    ) -> Any:
        """`m` items of a sequence or a range, slices of an array, or rows of a data frame.

        They keep their order, unless `ordered` asks for that of the draw.
        """
        n = _populations.size(population, axis)
        if weights is None:
            indices = self.ordered(n, m) if ordered else self.subset(n, m)
        else:
            indices = self.weighted_sample(table_for(population, axis, weights), m)
            indices = indices if ordered else np.sort(indices)
        return _populations.take(population, indices, axis)

    def reservoir(self, items: Iterable[T], m: SupportsIndex) -> list[T]:
        """`m` items of any iterable, or all if they are fewer, in their order and in one pass."""
        if isinstance(items, set | frozenset):
            raise TypeError("a set has no order to rely on: sort it first")
        reservoir = Reservoir[T](self, m)
        reservoir.extend(items)
        return reservoir.result()

    def shuffle(self, items: MutableSequence[Any] | NDArray[Any], *, axis: int = 0) -> None:
        """Puts a list, or an array along an axis, in a random order. A failure changes nothing."""
        if isinstance(items, np.ndarray) and not items.flags.writeable:
            raise ValueError("the array is read-only")
        if not isinstance(items, MutableSequence | np.ndarray):
            raise TypeError(f"a {type(items).__name__} cannot be shuffled in place: use sample")
        n = _populations.size(items, axis)
        shuffled = _populations.take(items, self.ordered(n, n), axis)
        if isinstance(items, list | np.ndarray):
            items[:] = shuffled
        else:
            for index, item in enumerate(shuffled):
                items[index] = item

    def partition(self, sizes: Iterable[SupportsIndex]) -> Indices:
        """A group number for each place, such that group `g` has `sizes[g]` places."""
        groups = words("size", sizes)
        places = _native.output_len(LARGEST, min(sum(groups.tolist()), LARGEST), 1)
        out = np.zeros(places, np.uint32)
        self._handle.partition(groups, out)
        return out.astype(np.int64)

    def counts(self, sizes: Iterable[SupportsIndex], m: SupportsIndex) -> Indices:
        """How many of `m` picks from all the groups together fall into each."""
        groups, m = words("size", sizes), unsigned("m", m)
        out = np.zeros_like(groups)
        self._handle.counts(groups, m, out)
        return below(m + 1, out)

    def systematic(self, sizes: Iterable[SupportsIndex], m: SupportsIndex) -> Indices:
        """How often each item is hit by `m` picks at a fixed interval from a uniform start."""
        items, m = words("size", sizes), unsigned("m", m)
        hits = np.zeros_like(items)
        self._handle.systematic(items, m, hits)
        return below(m + 1, hits)

    def proportional(self, sizes: Iterable[SupportsIndex], m: SupportsIndex) -> Indices:
        """`m` distinct indices, ascending, each with a chance in proportion to its size."""
        items = words("size", sizes)
        out = room(LARGEST, _native.proportional_len(items, unsigned("m", m)))
        self._handle.proportional(items, out)
        return out.view(np.int64)

    def generator(self) -> np.random.Generator:
        """A generator of NumPy that draws from this pool, for SciPy, pandas and the like."""
        return np.random.Generator(BitGenerator(self))

    @overload
    def integers(self, low: SupportsIndex, high: SupportsIndex | None = ...) -> int: ...
    @overload
    def integers(
        self, low: SupportsIndex, high: SupportsIndex | None = ..., *, size: SupportsIndex
    ) -> Indices: ...
    def integers(
        self,
        low: SupportsIndex,
        high: SupportsIndex | None = None,
        *,
        size: SupportsIndex | None = None,
    ) -> int | Indices:
        """An integer of any size in `range(low, high)` or `range(low)`, or an array of `size`."""
        start, stop = map(operator.index, (0, low) if high is None else (low, high))
        n = stop - start
        if n <= 0:
            raise ValueError(f"there is no value from {start} to below {stop}")
        if size is None and n <= LARGEST:
            return start + self._handle.uniform(n)
        if size is None:
            largest = (n - 1).to_bytes(((n - 1).bit_length() + 7) // 8, "big")
            return start + int.from_bytes(self._handle.uniform_up_to(largest), "big")
        if n > LARGEST or start < -(2**63) or stop > (2**63 if start < 0 else 2**64):
            raise ValueError("an array takes up to 2^64 - 1 values that fit int64 or uint64")
        out = room(LARGEST, unsigned("size", size))
        out = self._batch(
            ("fill", n, len(out)), out, lambda first, out: self._handle.uniform_fill(n, out[first:])
        )
        out += np.uint64(start % 2**64)
        return below(stop, out)

    def bernoulli(
        self, chance: SupportsIndex | float | Fraction, out_of: SupportsIndex = 1
    ) -> bool:
        """True with exactly the probability `chance / out_of`, which may be a float."""
        if isinstance(chance, SupportsIndex):
            return self._handle.bernoulli(
                unsigned("the chance", chance), unsigned("out_of", out_of)
            )
        if not 0 <= chance <= unsigned("out_of", out_of) or out_of == 0:
            raise ValueError(f"{chance} in {out_of} is not a probability")
        numerator, denominator = chance.as_integer_ratio()
        denominator *= operator.index(out_of)
        if denominator <= LARGEST:
            return self._handle.bernoulli(numerator, denominator)
        return self.integers(denominator) < numerator

    @overload
    def weighted_index(self, weights: AnyWeights) -> int: ...
    @overload
    def weighted_index(self, weights: AnyWeights, *, size: SupportsIndex) -> Indices: ...
    def weighted_index(
        self, weights: AnyWeights, *, size: SupportsIndex | None = None
    ) -> int | Indices:
        """An index with probability proportional to its weight, or an array of `size` of them."""
        native = table(weights)._handle
        if size is None:
            return self._handle.weighted_index(native)
        out = room(LARGEST, unsigned("size", size))
        out = self._batch(
            (native, len(out)),
            out,
            lambda first, out: self._handle.weighted_indices(native, out[first:]),
        )
        return out.view(np.int64)

    def weighted_sample(self, weights: AnyWeights, m: SupportsIndex) -> Indices:
        """`m` distinct indices in draw order, each by weight from those that remain."""
        native = table(weights)._handle
        out = room(LARGEST, native.sample_len(unsigned("m", m)))
        self._handle.weighted_sample(native, out)
        return out.view(np.int64)
