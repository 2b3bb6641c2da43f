"""A data frame of Polars, eager or lazy."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from . import _times
from ._columns import (
    Added,
    Codes,
    Column,
    Labels,
    Objects,
    Packed,
    Positions,
    in_runs,
    spaces,
    with_empty,
    with_gaps,
)
from ._text import text

TEXTS = (pl.String, pl.Categorical, pl.Enum)
TIMES = (pl.Datetime, pl.Duration, pl.Time)


def values(series: pl.Series) -> list[Any]:
    """Like `to_list`, but times are text, and short floats stay short."""
    kind: Any = series.dtype
    is_short_float = kind.is_float() and kind != pl.Float64
    if kind == pl.Object or not (kind.is_nested() or kind in TIMES or is_short_float):
        return series.to_list()
    if series.has_nulls():
        return with_gaps(values(series.drop_nulls()), series.is_null().to_list())
    if kind == pl.Struct:
        fields = {field.name: values(field) for field in series.struct.unnest()}
        return [{name: each[row] for name, each in fields.items()} for row in range(len(series))]
    if kind in (pl.List, pl.Array):
        lists = series.arr.to_list() if kind == pl.Array else series
        lengths = lists.list.len()
        return in_runs(values(lists.filter(lengths > 0).explode()), lengths.to_list())
    if is_short_float:
        return list(series.to_numpy())
    return _time_texts(series) if kind in TIMES else series.to_list()


def _time_texts(series: pl.Series) -> list[str]:
    kind: Any = series.dtype
    if kind == pl.Time:
        return list(map(_times.time_of_day, series.to_physical().to_list()))
    counts = _times.in_nanoseconds(series.to_physical().to_list(), kind.time_unit)
    if kind == pl.Duration:
        return list(map(_times.duration, counts))
    if kind.time_zone is None:
        return list(map(_times.moment, counts))
    local = series.dt.replace_time_zone(None).to_physical().to_list()
    return list(map(_times.moment, counts, _times.in_nanoseconds(local, kind.time_unit)))


def _printed(series: pl.Series) -> list[str | None]:
    try:
        if series.dtype == pl.Duration:
            return series.dt.to_string("iso").to_list()
        if series.dtype == pl.Datetime:
            return series.dt.to_string("%F %T%.f").str.strip_suffix(" 00:00:00").to_list()
        return series.cast(pl.String).to_list()
    except pl.exceptions.PolarsError:
        return []


def _is_utf8(series: pl.Series) -> bool:
    """Whether these are bytes that hold text."""
    return series.dtype == pl.Binary and bool(_printed(series.unique()))


def _without_nan(series: pl.Series) -> pl.Series:
    return series.fill_nan(None) if series.dtype.is_float() else series


def _coded(series: pl.Series) -> tuple[pl.Series, Codes]:
    """The distinct texts of a column, and each row's code."""
    if series.dtype != pl.Enum:
        series = series.cast(pl.String)
        series = series.cast(pl.Enum(series.unique().drop_nulls()))
    distinct = series.dtype.categories  # type: ignore[attr-defined]
    codes = series.to_physical().cast(pl.UInt32).fill_null(len(distinct)).to_numpy()
    return distinct, np.ascontiguousarray(codes)


def _packed(strings: pl.Series) -> Packed:
    if len(strings) == 0:
        return np.zeros(0, np.uint8), np.zeros(1, np.int64)
    offsets = np.zeros(len(strings) + 1, np.int64)
    np.cumsum(strings.str.len_bytes().to_numpy(), out=offsets[1:])
    return np.frombuffer(strings.str.join("").item().encode(), np.uint8), offsets


def _objects(series: pl.Series) -> Objects:
    kind = series.dtype
    if kind.is_nested() or kind == pl.Object:
        return Objects(values(series), None, list)
    # Any exact text serves to find the distinct values.
    exact = series.to_physical() if kind in TIMES else series
    texts, codes = _coded(series.bin.encode("hex") if kind == pl.Binary else exact)
    examples = np.zeros(len(texts) + 1, np.int64)
    examples[codes] = np.arange(len(codes))
    distinct = series.gather(examples[:-1])
    return Objects(values(distinct), codes, lambda: _printed(distinct))


def _for_csv(series: pl.Series) -> pl.Series:
    if series.dtype.is_nested() or series.dtype in (pl.Object, pl.Duration, pl.Binary):
        return pl.Series(series.name, [text(each) or None for each in values(series)], pl.String)
    return series


class PolarsFrame:
    def __init__(self, frame: Any) -> None:
        self.is_lazy = isinstance(frame, pl.LazyFrame)
        # A second run of a query may give other rows than those that were drawn from.
        self.frame: pl.DataFrame = frame.collect() if self.is_lazy else frame
        self.names = self.frame.columns
        self.rows = self.frame.height

    def column(self, index: int, as_numbers: bool) -> Column | Objects:
        series = self.frame.to_series(index)
        kind = series.dtype
        if kind == pl.Float64:
            return np.ascontiguousarray(series.to_numpy()), None
        if kind in (pl.Int32, pl.Int64) and as_numbers and not series.has_nulls():
            return np.ascontiguousarray(series.to_numpy(), np.int64), None
        is_amount = as_numbers and kind.is_numeric()
        if is_amount or kind.is_integer() or kind in (*TEXTS, pl.Date, pl.Null) or _is_utf8(series):
            distinct, codes = _coded(_without_nan(series))
            return with_empty(_packed(distinct)), codes
        return _objects(_without_nan(series))

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        series = self.frame.to_series(index)
        series = series if rows is None else series.gather(rows)
        if series.dtype in TEXTS:
            return (
                series.cast(pl.String).str.strip_chars(spaces()).eq("").fill_null(True).to_numpy()
            )
        if series.dtype == pl.Object:
            return np.array([not text(each).strip(spaces()) for each in series.to_list()], np.bool_)
        return _without_nan(series).is_null().to_numpy()

    def take(self, rows: Positions | None, added: Added) -> Any:
        columns = [
            pl.Series(name, each.names, pl.String).gather(each.codes)
            if isinstance(each, Labels)
            else pl.Series(name, each, nan_to_null=True)
            for name, each in added.items()
        ]
        taken = self.frame if rows is None else self.frame.select(pl.all().gather(pl.Series(rows)))
        taken = taken.with_columns(columns)
        return taken.lazy() if self.is_lazy else taken

    def csv(self) -> bytes:
        return pl.DataFrame(list(map(_for_csv, self.frame))).write_csv().encode()
