"""A data frame of pandas."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._columns import (
    Added,
    Column,
    Labels,
    Objects,
    Positions,
    packed,
    spaces,
    with_empty,
    with_gaps,
)
from ._text import printed, text


def _arrow_array(series: Any) -> Any:
    """The array of Arrow that a column of an ArrowDtype holds, or None."""
    return series.array.__arrow_array__() if hasattr(series.dtype, "pyarrow_dtype") else None


def _objects(series: Any) -> Objects:
    cells = with_gaps(series.dropna(), series.isna())
    return Objects(cells, None, lambda: map(printed, cells))


def _strings(series: Any) -> Column | Objects:
    """Of a column that holds strings of Python's."""
    codes, distinct = pd.factorize(series)
    # Older versions of pandas take two strings for one if they agree up to a NUL.
    is_present = codes >= 0
    is_exact = (np.asarray(distinct)[codes[is_present]] == np.asarray(series)[is_present]).all()
    return _coded(codes, distinct) if is_exact else _objects(series)


def _short_floats(series: Any) -> Objects:
    size = series.dtype.itemsize
    # By their bits, since 0.0 equals -0.0.
    codes, bits = pd.factorize(series.to_numpy(f"f{size}", na_value=np.nan).view(f"i{size}"))
    return Objects(list(bits.view(f"f{size}")), codes.astype(np.uint32), list)


def _coded(codes: NDArray[Any], distinct: Any) -> Column | Objects:
    # The code -1 of a missing value becomes the last.
    codes = np.minimum(codes.astype(np.uint32), len(distinct))
    if getattr(distinct.dtype, "storage", None) == "pyarrow" and distinct.dtype.kind in "OU":
        from . import _arrow

        if pd.api.types.is_string_dtype(distinct.dtype):
            return with_empty(_arrow.packed_strings(distinct.array.__arrow_array__())), codes
    if pd.api.types.infer_dtype(distinct) in ("string", "integer"):
        return with_empty(packed(map(str, distinct))), codes
    # A float of 32 bits has a shorter text than the double that it would become.
    is_short_float = distinct.dtype.kind == "f" and distinct.dtype.itemsize < 8
    values = list(
        np.asarray(distinct, f"f{distinct.dtype.itemsize}") if is_short_float else distinct
    )
    return Objects(values, codes, lambda: map(printed, values))


def _take_rows(frame: Any, rows: Positions) -> Any:
    try:
        return frame.take(rows)
    except NotImplementedError:
        # pandas leaves its columns of Arrow to Arrow, which cannot take from every type.
        from . import _arrow

    columns = {
        index: series.array.take(rows)
        if (array := _arrow_array(series)) is None
        else type(series.array)(_arrow.take(array, rows))
        for index, (_, series) in enumerate(frame.items())
    }
    return pd.DataFrame(columns, frame.index.take(rows)).set_axis(frame.columns, axis=1)


def refuse_shortened_keys(frame: Any, key_columns: Callable[[list[str]], list[int]]) -> None:
    """A public draw reads the frame's CSV, in which pandas shortens and rounds arrays."""
    names = [str(label) for label in frame.columns]
    objects = {index for index, kind in enumerate(frame.dtypes) if kind == np.dtype(object)}
    for index in sorted(objects):
        series = frame.iloc[:, index].dropna()
        if pd.api.types.infer_dtype(series) not in ("mixed", "mixed-integer"):
            continue
        if index not in key_columns(names):
            continue
        first: dict[str, str] = {}
        if any(first.setdefault(str(cell), text(cell)) != text(cell) for cell in series):
            raise ValueError(
                f"the list would give different keys of the column {names[index]!r} one text\n"
                "Turn its arrays into lists, or give each key a number or a full text."
            )


class PandasFrame:
    def __init__(self, frame: Any) -> None:
        self.frame = frame
        self.names = [str(label) for label in frame.columns]
        self.rows = len(frame)

    def column(self, index: int, as_numbers: bool) -> Column | Objects:
        series = self.frame.iloc[:, index]
        if (array := _arrow_array(series)) is not None:
            from . import _arrow

            column = _arrow.column(array, as_numbers)
            # pandas writes these values as our own texts have them, and not as Arrow does.
            return column._replace(printed=list) if isinstance(column, Objects) else column
        if isinstance(series.dtype, pd.SparseDtype):
            series = series.sparse.to_dense()
        kind, size = series.dtype.kind, getattr(series.dtype, "itemsize", 0)
        if kind == "f" and size == 8:
            return np.ascontiguousarray(series.to_numpy(np.float64, na_value=np.nan)), None
        if (kind == "i" or kind == "u" and size < 8) and not series.hasnans:
            numbers = np.ascontiguousarray(series.to_numpy(np.int64))
            if as_numbers:
                return numbers, None
            codes, distinct = pd.factorize(numbers)
            return distinct, codes.astype(np.uint32)
        if isinstance(series.dtype, pd.CategoricalDtype):
            return _coded(series.array.codes, series.dtype.categories)
        if kind == "f" and size in (2, 4):
            return _short_floats(series)
        if series.dtype == object and pd.api.types.infer_dtype(series) != "string":
            # 1, 1.0 and True are equal, but their texts are not.
            return _objects(series)
        if series.dtype == object or getattr(series.dtype, "storage", None) == "python":
            return _strings(series)
        return _coded(*pd.factorize(series))

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        series = self.frame.iloc[:, index]
        if (array := _arrow_array(series)) is not None:
            from . import _arrow

            return _arrow.blank(array, rows)
        series = series if rows is None else series.iloc[rows]
        if isinstance(series.dtype, pd.SparseDtype):
            series = series.sparse.to_dense()
        blank: NDArray[np.bool_] = series.isna().to_numpy()
        if isinstance(series.dtype, pd.CategoricalDtype):
            empty = [
                at
                for at, name in enumerate(series.dtype.categories)
                if not text(name).strip(spaces())
            ]
            return blank | np.isin(series.array.codes, empty)
        if series.dtype == object:
            are_empty = (
                isinstance(cell, str) and not cell.strip(spaces()) for cell in series.to_numpy()
            )
            return blank | np.fromiter(are_empty, np.bool_, len(series))
        if isinstance(series.dtype, pd.StringDtype):
            blank = blank | series.str.strip(spaces()).eq("").to_numpy(np.bool_, na_value=True)
        return blank

    def take(self, rows: Positions | None, added: Added) -> Any:
        taken = self.frame if rows is None else _take_rows(self.frame, rows)
        columns = {
            name: pd.Series(values.names).array.take(values.codes)
            if isinstance(values, Labels)
            else values
            for name, values in added.items()
        }
        return taken.assign(**columns) if columns else taken

    def csv(self) -> bytes:
        written: str = self.frame.to_csv(index=False, lineterminator="\n")
        return written.encode()
