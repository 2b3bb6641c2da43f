"""What each library's adapter gives and takes."""

import functools
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _native

Positions = NDArray[np.int64]
Codes = NDArray[np.uint32]
# Text is its UTF-8, and the offsets between its cells.
Packed = tuple[NDArray[np.uint8], Positions]
Values = Positions | NDArray[np.float64] | Packed
# Some values, and each row's code among them unless the values are the rows' own.
Column = tuple[Values, Codes | None]


class Objects(NamedTuple):
    """A column of a type that each library writes in its own way, such as times or lists."""

    values: Sequence[object]
    # As in a `Column`. The code after the last stands for a missing value.
    codes: Codes | None
    # The values as their library writes them, or nothing if it cannot.
    printed: Callable[[], Iterable[str | None]]


class Labels(NamedTuple):
    """A column of text to add."""

    codes: Codes
    names: list[str]


Added = dict[str, NDArray[Any] | Labels]


class Frame(Protocol):
    names: list[str]
    rows: int

    def column(self, index: int, as_numbers: bool) -> Column | Objects:
        """Each cell as a CSV file would have it, or as the number that it would be."""

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        """Which of these rows, or of all, have nothing in this column."""

    def take(self, rows: Positions | None, added: Added) -> Any:
        """A frame of the same kind with these rows, or with all, and with more columns."""

    def csv(self) -> bytes: ...


@functools.cache
def spaces() -> str:
    """What a blank cell may hold. Each library of frames has its own idea of that."""
    return _native.spaces()


def packed(texts: Iterable[str]) -> Packed:
    encoded = [text.encode() for text in texts]
    offsets = np.zeros(len(encoded) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, encoded), np.int64, len(encoded)), out=offsets[1:])
    return np.frombuffer(b"".join(encoded), np.uint8), offsets


def with_empty(values: Packed) -> Packed:
    """With one more value at the end, which stands for a missing one."""
    return values[0], np.append(values[1], values[1][-1])


def with_gaps(present: Iterable[object], is_missing: Iterable[bool]) -> list[Any]:
    """The values that are present, with None put back wherever one is missing."""
    rest = iter(present)
    return [None if missing else next(rest) for missing in is_missing]


def in_runs(items: list[Any], lengths: Iterable[int]) -> list[list[Any]]:
    rest = iter(items)
    return [[next(rest) for _ in range(length)] for length in lengths]
