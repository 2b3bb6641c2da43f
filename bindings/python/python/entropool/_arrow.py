"""A table or a record batch of Arrow."""

import contextlib
import io
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from . import _times
from ._columns import (
    Added,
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

TEXTS = ("string", "large_string", "binary", "large_binary", "fixed_size_binary")


def _is(kind: Any, *names: str) -> bool:
    """Older versions of Arrow lack some of the types, and their tests."""
    return any(getattr(pa.types, f"is_{name}", lambda _: False)(kind) for name in names)


def _whole(array: Any) -> Any:
    if not isinstance(array, pa.ChunkedArray):
        return array
    return array.combine_chunks() if array.num_chunks else pa.nulls(0, array.type)


def _without_views(kind: Any) -> Any:
    """The type that holds the same values, and that Arrow can compute on."""

    def field(inner: Any) -> Any:
        return inner.with_type(_without_views(inner.type))

    if _is(kind, "string_view"):
        return pa.large_string()
    if _is(kind, "binary_view"):
        return pa.large_binary()
    if _is(kind, "struct"):
        return pa.struct(map(field, kind))
    if _is(kind, "map"):
        fields = field(kind.key_field), field(kind.item_field)
        return kind if fields == (kind.key_field, kind.item_field) else pa.map_(*fields)
    if _is(kind, "list", "fixed_size_list"):
        return pa.list_(field(kind.value_field), getattr(kind, "list_size", -1))
    return pa.large_list(field(kind.value_field)) if _is(kind, "large_list") else kind


def _decoded(array: Any) -> Any:
    """The same values, without the encodings that few of Arrow's functions take."""
    if _is(array.type, "run_end_encoded"):
        return _decoded(pc.run_end_decode(array))
    if _is(array.type, "dictionary"):
        chunks = getattr(array, "chunks", [array]) or [_whole(array)]
        return pa.chunked_array([_decoded(each.dictionary).take(each.indices) for each in chunks])
    kind = _without_views(array.type)
    return array if kind == array.type else array.cast(kind)


def take(array: Any, rows: NDArray[Any]) -> Any:
    """Like `array.take`, which lacks some types."""
    try:
        return array.take(rows)
    except pa.ArrowNotImplementedError:
        taken = _decoded(array).take(rows)
    if _is(array.type, "run_end_encoded"):
        return pc.run_end_encode(taken, run_end_type=array.type.run_end_type)
    return taken.cast(array.type)


def take_rows(frame: Any, rows: NDArray[Any]) -> Any:
    try:
        return frame.take(rows)
    except pa.ArrowNotImplementedError:
        return frame.from_arrays([take(each, rows) for each in frame.columns], schema=frame.schema)


def values(column: Any) -> list[Any]:
    """Like `to_pylist`, but times are text, and short floats stay short."""
    array = _whole(_decoded(column))
    kind = array.type
    if isinstance(kind, pa.BaseExtensionType) and pa.types.is_nested(kind.storage_type):
        return values(array.storage)
    if _is(kind, "union") or not _is(kind, "nested", "temporal", "float16", "float32"):
        return list(array.to_pylist())
    if array.null_count:
        return with_gaps(values(array.drop_null()), array.is_null().to_pylist())
    if _is(kind, "struct"):
        fields = {
            field.name: values(part) for field, part in zip(kind, array.flatten(), strict=True)
        }
        return [{name: each[row] for name, each in fields.items()} for row in range(len(array))]
    if _is(kind, "map"):
        offsets = array.offsets.to_numpy()
        keys, items = (values(each[offsets[0] : offsets[-1]]) for each in (array.keys, array.items))
        return in_runs(list(zip(keys, items, strict=True)), np.diff(offsets))
    if _is(kind, "nested"):
        return in_runs(values(array.flatten()), pc.list_value_length(array).to_pylist())
    if _is(kind, "floating"):
        return list(array.to_numpy())
    return _time_texts(array) if hasattr(kind, "unit") else list(array.to_pylist())


def _time_texts(array: Any) -> list[str]:
    kind = array.type

    def counts(times: Any) -> list[int]:
        numbers = times.view(pa.int32() if kind.bit_width == 32 else pa.int64())
        return _times.in_nanoseconds(numbers.to_pylist(), kind.unit)

    if _is(kind, "time"):
        return list(map(_times.time_of_day, counts(array)))
    if _is(kind, "duration"):
        return list(map(_times.duration, counts(array)))
    if kind.tz is None:
        return list(map(_times.moment, counts(array)))
    return list(map(_times.moment, counts(array), counts(pc.local_timestamp(array))))


def _without_nan(array: Any) -> Any:
    if _is(array.type, "float32", "float64"):
        return pc.if_else(pc.is_nan(array), None, array)
    return array


def _printed(array: Any) -> list[str | None]:
    try:
        strings = _without_nan(array).cast(pa.large_string())
    except pa.ArrowException:
        return []
    if _is(array.type, "timestamp"):
        strings = pc.replace_substring_regex(strings, r"( 00:00:00)?(\.0+)?$", "")
    return list(strings.to_pylist())


def packed_strings(array: Any) -> Packed:
    strings = _whole(array.cast(pa.large_string()).fill_null(""))
    if len(strings) == 0:
        return np.zeros(0, np.uint8), np.zeros(1, np.int64)
    _, ends, data = strings.buffers()
    offsets = np.frombuffer(ends, np.int64)[strings.offset :][: len(strings) + 1]
    return np.frombuffer(data or b"", np.uint8)[offsets[0] : offsets[-1]], offsets - offsets[0]


def column(array: Any, as_numbers: bool) -> Column | Objects:
    if not _is(array.type, "dictionary"):
        array = _decoded(array)
    if array.type == pa.float64():
        return np.ascontiguousarray(np.asarray(array)), None
    if _is(array.type, "signed_integer") and as_numbers and array.null_count == 0:
        return np.ascontiguousarray(array.to_numpy(), np.int64), None
    try:
        coded = _whole(array if _is(array.type, "dictionary") else pc.dictionary_encode(array))
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        return Objects(values(array), None, list)
    distinct = _decoded(coded.dictionary)
    codes = coded.indices.cast(pa.uint32()).fill_null(len(distinct)).to_numpy()
    is_amount = as_numbers and _is(distinct.type, "float32", "float64", "decimal", "duration")
    if is_amount or _is(distinct.type, "integer", "date", *TEXTS):
        # Bytes are text if they are UTF-8.
        with contextlib.suppress(pa.ArrowInvalid):
            return with_empty(packed_strings(_without_nan(distinct))), codes
    return Objects(values(distinct), codes, lambda: _printed(distinct))


def blank(array: Any, rows: Positions | None) -> NDArray[np.bool_]:
    array = _decoded(array if rows is None else take(array, rows))
    if _is(array.type, "string", "large_string"):
        return np.asarray(pc.equal(pc.utf8_trim(array, spaces()), "").fill_null(True), np.bool_)
    if _is(array.type, "float16"):
        return np.asarray(np.isnan(np.asarray(array)))
    return np.asarray(array.is_null(nan_is_null=True), np.bool_)


def _for_csv(array: Any) -> Any:
    array = _decoded(array)
    try:
        array.cast(pa.large_string())
    except pa.ArrowException:
        return pa.array([text(each) or None for each in values(array)], pa.string())
    return array


class ArrowFrame:
    def __init__(self, frame: Any) -> None:
        self.frame = frame
        self.names: list[str] = frame.schema.names
        self.rows: int = frame.num_rows

    def column(self, index: int, as_numbers: bool) -> Column | Objects:
        return column(self.frame.column(index), as_numbers)

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        return blank(self.frame.column(index), rows)

    def take(self, rows: Positions | None, added: Added) -> Any:
        taken = self.frame if rows is None else take_rows(self.frame, rows)
        arrays, schema = taken.columns, taken.schema
        for name, each in added.items():
            if isinstance(each, Labels):
                arrays.append(pa.array(each.names).take(each.codes))
            else:
                arrays.append(pa.array(each, from_pandas=True))
            schema = schema.append(pa.field(name, arrays[-1].type))
        return taken.from_arrays(arrays, schema=schema) if added else taken

    def csv(self) -> bytes:
        try:
            return _csv(self.frame)
        except pa.ArrowException:
            return _csv(pa.table(list(map(_for_csv, self.frame.columns)), self.names))


def _csv(frame: Any) -> bytes:
    written = io.BytesIO()
    # For an empty chunk, Arrow 12 writes the chunk before it once more.
    pyarrow.csv.write_csv(frame.combine_chunks() if isinstance(frame, pa.Table) else frame, written)
    return written.getvalue()
