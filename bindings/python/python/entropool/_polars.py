"""A data frame of Polars, eager or lazy."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from ._columns import Added, Column, Labels, Packed, Positions, with_empty


def _packed(strings: pl.Series) -> Packed:
    offsets = np.zeros(len(strings) + 1, np.int64)
    np.cumsum(strings.str.len_bytes().to_numpy(), out=offsets[1:])
    return np.frombuffer(strings.str.join("").item().encode(), np.uint8), offsets


def _as_text(series: pl.Series) -> pl.Series:
    if series.dtype.is_float():
        series = series.fill_nan(None)
    if series.dtype == pl.Duration:
        return series.dt.to_string()
    if series.dtype == pl.Datetime:
        return series.dt.to_string("%F %T%.f").str.strip_suffix(" 00:00:00")
    return series.cast(pl.String)


class PolarsFrame:
    def __init__(self, frame: Any) -> None:
        self.is_lazy = isinstance(frame, pl.LazyFrame)
        # A second run of a query may give other rows than those that were drawn from.
        self.frame: pl.DataFrame = frame.collect() if self.is_lazy else frame
        self.names = self.frame.columns

    def load(self, columns: list[int]) -> int:
        return self.frame.height

    def column(self, index: int, as_numbers: bool) -> Column:
        series = self.frame.to_series(index)
        if series.dtype == pl.Float64:
            return np.ascontiguousarray(series.to_numpy()), None
        if series.dtype in (pl.Int32, pl.Int64) and as_numbers and not series.has_nulls():
            return np.ascontiguousarray(series.to_numpy(), np.int64), None
        if not isinstance(series.dtype, pl.Enum):
            series = _as_text(series)
            series = series.cast(pl.Enum(series.unique().drop_nulls()))
        values = series.dtype.categories  # type: ignore[attr-defined]
        codes = series.to_physical().cast(pl.UInt32).fill_null(len(values)).to_numpy()
        return with_empty(_packed(values)), np.ascontiguousarray(codes)

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        series = self.frame.to_series(index)
        series = series if rows is None else series.gather(rows)
        if series.dtype in (pl.String, pl.Categorical, pl.Enum):
            return series.cast(pl.String).str.strip_chars().eq("").fill_null(True).to_numpy()
        return (series.fill_nan(None) if series.dtype.is_float() else series).is_null().to_numpy()

    def take(self, rows: Positions | None, added: Added) -> Any:
        columns = [
            pl.Series(name, values.names, pl.String).gather(values.codes)
            if isinstance(values, Labels)
            else pl.Series(name, values, nan_to_null=True)
            for name, values in added.items()
        ]
        taken = self.frame if rows is None else self.frame.select(pl.all().gather(pl.Series(rows)))
        taken = taken.with_columns(columns)
        return taken.lazy() if self.is_lazy else taken

    def csv(self) -> bytes:
        written: str = self.frame.write_csv()
        return written.encode()
