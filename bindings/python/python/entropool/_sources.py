"""Files, dice and generators as functions that give at most so many digits."""

import errno
import io
import operator
import os
import re
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol, SupportsIndex

import numpy as np

from . import _native

Read = Callable[[int], bytes | Sequence[int]]
Rolls = str | Iterable[SupportsIndex]
AnyGenerator = np.random.Generator | np.random.BitGenerator | np.random.RandomState


class BinaryFile(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


def _blocks(stream: Any) -> bool:
    try:
        return os.get_blocking(stream.fileno())
    except (AttributeError, OSError, ValueError):
        return True


def of_file(file: BinaryFile) -> Read:
    if isinstance(file, io.TextIOBase) or not hasattr(file, "read"):
        raise TypeError("give a file that is open in binary mode")
    stream: Any = file
    # Unlike a buffered read, this takes no more than it is asked for, and Ctrl-C loses nothing.
    read_once = getattr(stream, "read1", stream.read)
    is_terminal = hasattr(stream, "isatty") and stream.isatty()

    def read(size: int) -> bytes:
        if is_terminal:
            _native.check_terminal(stream.fileno())
        data: bytes | None = read_once(size)
        if data == b"" and not _blocks(stream):
            # Unlike read1, this tells a pause from the end.
            data = stream.read(size)
        if data is None:
            raise BlockingIOError(errno.EAGAIN, "the source has no bytes now")
        return data

    return read


def _numbers(rolls: Rolls, sides: int) -> Iterable[SupportsIndex]:
    if not isinstance(rolls, str):
        return rolls
    parts = re.split(r"[\s,]+", rolls.strip())
    return [int(part) for part in (parts[0] if len(parts) == 1 and sides <= 9 else parts) if part]


def of_dice(rolls: Rolls | Callable[[int], Rolls], sides: int) -> Read:
    def digit(roll: SupportsIndex) -> int:
        if not 1 <= operator.index(roll) <= sides:
            raise ValueError(f"the roll {roll} is not from 1 to {sides}")
        return operator.index(roll) - 1

    waiting: deque[int] = deque()
    given = None if callable(rolls) else iter(_numbers(rolls, sides))

    def read(size: int) -> bytes:
        if not waiting and callable(rolls):
            # An answer with a bad roll counts for nothing, since its others may be wrong too.
            waiting.extend([digit(roll) for roll in _numbers(rolls(size), sides)])
        for roll in given or ():
            return bytes([digit(roll)])
        return bytes(waiting.popleft() for _ in range(min(size, len(waiting))))

    return read


def of_generator(generator: AnyGenerator) -> Read:
    if not isinstance(generator, AnyGenerator):
        raise TypeError(f"give a generator of NumPy, not {type(generator).__name__}")
    is_bare = isinstance(generator, np.random.BitGenerator)
    source: Any = np.random.Generator(generator) if is_bare else generator  # type: ignore[arg-type]
    left = bytearray()

    def read(size: int) -> bytes:
        # A generator drops the rest of a 32-bit word, which would let the sizes of reads show.
        if not left:
            left.extend(source.bytes(size + -size % 4))
        data = bytes(left[:size])
        del left[:size]
        return data

    return read
