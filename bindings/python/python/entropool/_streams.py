"""A subset that comes in pieces, and one of items that come one by one."""

import contextlib
import inspect
import itertools
import operator
import signal
import threading
from collections.abc import Collection, Iterable, Iterator, Mapping
from types import FrameType
from typing import Generic, SupportsIndex, TypeVar

from . import _native
from ._base import Base
from ._numbers import Indices, below, is_frame, unsigned

T = TypeVar("T")

OFFERED_AT_ONCE = 1024


class Cursor(Iterator[Indices]):
    """What `Pool.cursor` returns. After an error or Ctrl-C, `next` goes on where it stopped."""

    def __init__(self, pool: Base, n: int, m: int, chunk: int) -> None:
        if chunk == 0:
            raise ValueError("a chunk needs at least one value")
        self._pool, self._n, self._chunk = pool, n, chunk
        self._handle = _native.Cursor(n, m)
        self._given = 0

    def __next__(self) -> Indices:
        piece = below(self._n, self._handle.piece(self._pool._handle, self._given, self._chunk))
        if len(piece) == 0:
            raise StopIteration
        # No call follows, so no signal can part the count from the piece.
        self._given += 1
        return piece


@contextlib.contextmanager
def _ctrl_c_held_back() -> Iterator[list[object]]:
    """Ctrl-C inside a generator would end it for good. The first only fills the list, and is
    raised on the way out. A second one is raised at once, in case the generator is stuck."""
    handler, held = signal.getsignal(signal.SIGINT), list[object]()
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield held
        return

    def hold(number: int, frame: FrameType | None) -> None:
        if held or frame is None or frame.f_globals is globals():
            held.clear()
            handler(number, frame)
        else:
            held.append(number)

    try:
        signal.signal(signal.SIGINT, hold)
        yield held
    finally:
        signal.signal(signal.SIGINT, handler)
    if held:
        handler(signal.SIGINT, None)


class Reservoir(Generic[T]):
    """Keeps `m` items of a stream, each subset equally likely.

    Never end the stream on the strength of what is kept: that would bias the pool's later draws.
    """

    def __init__(self, pool: Base, m: SupportsIndex) -> None:
        self._pool = pool
        self._handle = _native.Reservoir(unsigned("m", m))
        self._slots: dict[int, T] = {}
        self._waiting: list[T] = []
        # The items of a call that has not come to its end, and how far it is.
        self._unfinished: tuple[Iterable[T], Iterator[T]] | None = None
        self._broken: Iterator[T] | None = None

    def extend(self, items: Iterable[T] = ()) -> None:
        """Offers items. After an error or Ctrl-C, the same call goes on where it stopped."""
        if is_frame(items):
            raise TypeError("a loop over a data frame gives its columns: use entropool.sample")
        if isinstance(items, Mapping):
            raise TypeError("pass a mapping's keys(), values() or items()")
        if items is self._broken:
            raise RuntimeError("an exception has ended this generator, so its other items are lost")
        earlier, iterator = self._unfinished or (None, iter(()))
        if not (items is earlier or type(items) is type(earlier) is range and items == earlier):
            iterator = iter(items)
        self._unfinished = (items, iterator)
        while self._take(iterator, is_guarded=not isinstance(items, Collection)):
            self._handle.offer(self._pool._handle, self._waiting, self._slots)
        self._unfinished = None

    def _take(self, iterator: Iterator[T], is_guarded: bool) -> bool:
        """Moves some items to those that wait, and says whether any do."""
        batch = itertools.islice(iterator, OFFERED_AT_ONCE)
        if not is_guarded:
            self._waiting.extend(batch)
            return bool(self._waiting)
        with _ctrl_c_held_back() as held:
            try:
                # Each item is appended as it comes, and a held signal stops the next one.
                goes_on = iter(held.__len__, 1)
                self._waiting.extend(map(operator.itemgetter(1), zip(goes_on, batch, strict=False)))
            except BaseException:
                if inspect.isgenerator(iterator) and iterator.gi_frame is None:
                    self._broken = iterator
                raise
        return bool(self._waiting)

    def result(self) -> list[T]:
        """The kept items, in the stream's order."""
        self._handle.offer(self._pool._handle, self._waiting, self._slots)
        return [self._slots[slot] for _, slot in self._handle.kept()]
