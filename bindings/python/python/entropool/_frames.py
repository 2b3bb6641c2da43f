"""The data frames of pandas, Polars and Arrow behind one interface. None of them is imported
until a frame of its own is here."""

import sys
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


class Table(NamedTuple):
    """The part of a frame that a design reads."""

    names: list[str]
    columns: dict[int, Column]
    rows: int
    # Where each row stands in the frame, if some are left out.
    positions: Positions | None = None
    # How many equal records each row stands for.
    repeats: NDArray[np.uint64] | None = None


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


def is_from(library: str, value: object, *kinds: str) -> bool:
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, kind) for kind in kinds))


def wrap(frame: object) -> Frame:
    if is_from("pandas", frame, "DataFrame"):
        from ._pandas import PandasFrame

        return PandasFrame(frame)
    if is_from("polars", frame, "DataFrame", "LazyFrame"):
        from ._polars import PolarsFrame

        return PolarsFrame(frame)
    if is_from("pyarrow", frame, "Table", "RecordBatch"):
        from ._arrow import ArrowFrame

        return ArrowFrame(frame)
    raise TypeError(
        f"give a data frame of pandas, Polars or Arrow, not {type(frame).__name__}. For a list, "
        "an array or a single column, use Pool.sample."
    )


def blank_rows(frame: Frame, in_use: Iterable[int]) -> Positions:
    """Rows with nothing in any cell, which the command does not count as records.

    The columns in use come first, and nearly always settle it.
    """
    rows: Positions | None = None
    for index in dict.fromkeys([*in_use, *range(len(frame.names))]):
        blank = frame.blank(index, rows)
        rows = np.flatnonzero(blank) if rows is None else rows[blank]
        if len(rows) == 0:
            break
    return np.zeros(0, np.int64) if rows is None else rows


def _is_blank(column: Column) -> bool:
    """Whether any cell of a column that has been read may be empty."""
    values, codes = column
    if not isinstance(values, tuple):
        return values.dtype.kind == "f" and bool(np.isnan(values).any())
    text, offsets = values
    first = np.append(text, np.uint8(0))[offsets[:-1]]
    doubtful = (np.diff(offsets) == 0) | (first <= 32) | (first >= 128)
    # The last value stands for the missing ones, whether there are any or not.
    return codes is None or doubtful[:-1].any() or bool((codes == len(doubtful) - 1).any())


def read(frame: Frame, in_use: dict[int, bool]) -> Table:
    """`in_use` says of each column whether only its numbers are needed."""
    rows = frame.load(list(in_use))
    columns = {index: frame.column(index, as_numbers) for index, as_numbers in in_use.items()}
    may_be_blank = all(map(_is_blank, columns.values()))
    if not may_be_blank or len(blank := blank_rows(frame, in_use)) == 0:
        return Table(frame.names, columns, rows)
    kept = np.delete(np.arange(rows), blank)
    for index, (values, codes) in columns.items():
        columns[index] = (values, kept.astype(np.uint32) if codes is None else codes[kept])
    return Table(frame.names, columns, len(kept), kept)
