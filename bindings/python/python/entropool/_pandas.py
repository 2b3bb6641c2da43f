"""A data frame of pandas."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._columns import Added, Column, Labels, Packed, Positions, packed, with_empty
from ._text import text


def _texts(values: Any) -> Packed:
    if getattr(values.dtype, "storage", None) == "pyarrow" and values.dtype.kind in "OU":
        from ._arrow import packed_strings

        return packed_strings(values.array.__arrow_array__())
    # A float of 32 bits has a shorter text than the double that it would become.
    is_short_float = values.dtype.kind == "f" and values.dtype.itemsize < 8
    return packed(
        map(text, np.asarray(values, f"f{values.dtype.itemsize}") if is_short_float else values)
    )


class PandasFrame:
    def __init__(self, frame: Any) -> None:
        self.frame = frame
        self.names = [str(label) for label in frame.columns]

    def load(self, columns: list[int]) -> int:
        return len(self.frame)

    def column(self, index: int, as_numbers: bool) -> Column:
        series = self.frame.iloc[:, index]
        kind, size = series.dtype.kind, getattr(series.dtype, "itemsize", 0)
        if kind == "f" and size == 8:
            return np.ascontiguousarray(series.to_numpy(np.float64, na_value=np.nan)), None
        if (kind == "i" or kind == "u" and size < 8) and not series.hasnans:
            numbers = np.ascontiguousarray(series.to_numpy(np.int64))
            if as_numbers:
                return numbers, None
            codes, distinct = pd.factorize(numbers)
            return distinct, codes.astype(np.uint32)
        uniques: Any
        if isinstance(series.dtype, pd.CategoricalDtype):
            codes, uniques = series.array.codes, series.dtype.categories
        elif series.dtype == object and pd.api.types.infer_dtype(series) != "string":
            # 1, 1.0 and True are equal, but their texts are not.
            codes, uniques = pd.factorize(series.map(text, na_action="ignore"))
        else:
            codes, uniques = pd.factorize(series)
        # The code -1 of a missing value becomes the last.
        return with_empty(_texts(uniques)), np.minimum(codes.astype(np.uint32), len(uniques))

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        series = self.frame.iloc[:, index] if rows is None else self.frame.iloc[rows, index]
        blank: NDArray[np.bool_] = series.isna().to_numpy()
        if isinstance(series.dtype, pd.CategoricalDtype):
            empty = [
                at for at, name in enumerate(series.dtype.categories) if not text(name).strip()
            ]
            return blank | np.isin(series.array.codes, empty)
        if series.dtype.kind in "OU":
            strings = series if series.dtype != object else series.map(text, na_action="ignore")
            if not blank.all() and pd.api.types.is_string_dtype(strings.dropna()):
                blank = blank | strings.str.strip().eq("").to_numpy(np.bool_, na_value=True)
        return blank

    def take(self, rows: Positions | None, added: Added) -> Any:
        taken = self.frame if rows is None else self.frame.take(rows)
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
