"""Reads a data frame of pandas, Polars or Arrow, through the adapter for its library.

An adapter, and so its library, is imported only when a frame of its own is here. Imports go one
way: _frames -> _pandas, _polars, _arrow, _keys -> _columns, _text -> _times.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _keys, _native
from ._columns import Column, Frame, Objects, Positions
from ._options import Settings, items_of, position
from ._text import is_from


class Table(NamedTuple):
    """The part of a frame that the rules read."""

    names: list[str]
    columns: dict[int, Column]
    rows: int
    blank_rows: Positions = np.zeros(0, np.int64)
    # How many equal records each row stands for.
    repeats: NDArray[np.uint64] | None = None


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


def items(column: Any) -> Any:
    """A column of Polars or Arrow as exact values, since a loop over it rounds its times."""
    if is_from("polars", column, "Series"):
        from . import _polars

        return _polars.values(column)
    if is_from("pyarrow", column, "Array", "ChunkedArray"):
        from . import _arrow

        return _arrow.values(column)
    return column


def _blank_rows(frame: Frame, in_use: Iterable[int]) -> Positions:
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


def _may_be_blank(column: Column) -> bool:
    """Whether any cell of a column that has been read may be empty."""
    values, codes = column
    if not isinstance(values, tuple):
        return values.dtype.kind == "f" and bool(np.isnan(values).any())
    text, offsets = values
    first = np.append(text, np.uint8(0))[offsets[:-1]]
    doubtful = (np.diff(offsets) == 0) | (first <= 32) | (first >= 128)
    # The last value stands for the missing ones, whether there are any or not.
    return codes is None or doubtful[:-1].any() or bool((codes == len(doubtful) - 1).any())


def _named_keys(settings: Settings) -> set[str]:
    """The keys that the rules name, and so may name as a library writes them."""
    places = {
        "Exclusions": slice(None),
        "Quotas": slice(-1),
        "Priority": slice(1, None),
        "Conditions": slice(2, None),
    }
    items = (item[place] for kind, place in places.items() for item in items_of(settings, kind))
    return {key.strip() for keys in items for key in keys}


def read(frame: Frame, settings: Settings, as_printed: bool = False) -> Table:
    """The columns that the `settings` name, which `as_printed` are as their library writes them."""
    in_use, columns = _native.columns_in_use(settings, frame.names), dict[int, Column]()
    # Arrow writes a duration as a number, which can serve as a tier.
    tiers = [position(it[0], frame.names) for it in items_of(settings, "Priority") if len(it) == 1]
    for index, as_numbers in in_use.items():
        column = frame.column(index, as_numbers)
        if isinstance(column, Objects):
            column = _keys.column(column, _named_keys(settings), as_printed or index in tiers)
        columns[index] = column
    table = Table(frame.names, columns, frame.rows)
    may_be_blank = all(map(_may_be_blank, columns.values()))
    return table._replace(blank_rows=_blank_rows(frame, in_use)) if may_be_blank else table
