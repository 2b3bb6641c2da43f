"""A subset that comes in pieces, and one of items that come one by one."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Generic, SupportsIndex, TypeVar

import numpy as np

from . import _native
from ._base import Base
from ._numbers import LARGEST, Indices, Words, below, room, unsigned

T = TypeVar("T")

OFFERED_AT_ONCE = 1024


class Cursor(Iterator[Indices]):
    """What `Pool.cursor` returns. After a source's error, `next` goes on where it stopped."""

    def __init__(self, pool: Base, n: int, m: int, chunk: int) -> None:
        if chunk == 0:
            raise ValueError("a chunk needs at least one value")
        self._pool, self._n, self._chunk = pool, n, chunk
        self._handle = _native.Cursor(n, m)
        self._begun: Words = np.zeros(0, np.uint64)

    def __next__(self) -> Indices:
        count = len(self._begun)
        piece = room(LARGEST, min(self._chunk, count + self._handle.remaining()))
        if len(piece) == 0:
            raise StopIteration
        piece[:count] = self._begun
        done, error = self._handle.fill(self._pool._handle, piece[count:])
        self._begun = piece[: 0 if error is None else count + done]
        if error is not None:
            raise error
        return below(self._n, piece)


class Reservoir(Generic[T]):
    """Keeps `m` items of a stream, each subset equally likely.

    Never end the stream on the strength of what is kept: that would bias the pool's later draws.
    """

    def __init__(self, pool: Base, m: SupportsIndex) -> None:
        self._pool = pool
        self._handle = _native.Reservoir(unsigned("m", m))
        self._slots: dict[int, T] = {}
        self._waiting: list[T] = []

    def extend(self, items: Iterable[T] = ()) -> None:
        """Offers items. After an error, call it again with the same iterator: none is lost."""
        iterator = iter(items)
        while True:
            self._waiting.extend(itertools.islice(iterator, OFFERED_AT_ONCE))
            if not self._waiting:
                return
            slots = room(LARGEST, len(self._waiting))
            done, error = self._handle.offer_many(self._pool._handle, slots)
            for index in np.flatnonzero(slots[:done] != LARGEST).tolist():
                self._slots[int(slots[index])] = self._waiting[index]
            del self._waiting[:done]
            if error is not None:
                raise error

    def result(self) -> list[T]:
        """The kept items, in the stream's order."""
        self.extend()
        return [self._slots[slot] for _, slot in self._handle.kept()]
