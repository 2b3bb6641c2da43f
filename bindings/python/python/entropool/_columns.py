"""What each library's adapter gives and takes."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Positions = NDArray[np.int64]
Codes = NDArray[np.uint32]
# Text is its UTF-8, and the offsets between its cells.
Packed = tuple[NDArray[np.uint8], Positions]
Values = Positions | NDArray[np.float64] | Packed
# Some values, and each row's code among them unless the values are the rows' own.
Column = tuple[Values, Codes | None]


class Labels(NamedTuple):
    """A column of text to add."""

    codes: Codes
    names: list[str]


Added = dict[str, NDArray[Any] | Labels]


class Frame(Protocol):
    names: list[str]

    def load(self, columns: list[int]) -> int:
        """Gets these columns ready, and returns the number of rows."""

    def column(self, index: int, as_numbers: bool) -> Column:
        """Each cell as a CSV file would have it, or as the number that it would be."""

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        """Which of these rows, or of all, have nothing in this column."""

    def take(self, rows: Positions | None, added: Added) -> Any:
        """A frame of the same kind with these rows, or with all, and with more columns."""

    def csv(self) -> bytes: ...


def packed(texts: Iterable[str]) -> Packed:
    encoded = [text.encode() for text in texts]
    offsets = np.zeros(len(encoded) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, encoded), np.int64, len(encoded)), out=offsets[1:])
    return np.frombuffer(b"".join(encoded), np.uint8), offsets


def with_empty(values: Packed) -> Packed:
    """With one more value at the end, which stands for a missing one."""
    return values[0], np.append(values[1], values[1][-1])
