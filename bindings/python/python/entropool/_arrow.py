"""A table or a record batch of Arrow."""

import io
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from ._columns import Added, Column, Labels, Packed, Positions, with_empty


def _whole(array: Any) -> Any:
    return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array


def packed_strings(values: Any) -> Packed:
    strings = _whole(values.cast(pa.large_string()).fill_null(""))
    if len(strings) == 0:
        return np.zeros(0, np.uint8), np.zeros(1, np.int64)
    _, ends, text = strings.buffers()
    offsets = np.frombuffer(ends, np.int64)[strings.offset :][: len(strings) + 1]
    return np.frombuffer(text or b"", np.uint8)[offsets[0] : offsets[-1]], offsets - offsets[0]


def _as_text(values: Any) -> Any:
    if pa.types.is_floating(values.type):
        values = pc.if_else(pc.is_nan(values), None, values)
    text = values.cast(pa.large_string())
    is_time = pa.types.is_timestamp(values.type)
    return pc.replace_substring_regex(text, r"( 00:00:00)?(\.0+)?$", "") if is_time else text


class ArrowFrame:
    def __init__(self, frame: Any) -> None:
        self.frame = frame
        self.names: list[str] = frame.schema.names

    def load(self, columns: list[int]) -> int:
        return int(self.frame.num_rows)

    def column(self, index: int, as_numbers: bool) -> Column:
        array = self.frame.column(index)
        if array.type == pa.float64():
            return np.ascontiguousarray(array.to_numpy(zero_copy_only=False)), None
        if pa.types.is_signed_integer(array.type) and as_numbers and array.null_count == 0:
            return np.ascontiguousarray(array.to_numpy(), np.int64), None
        coded = _whole(pc.dictionary_encode(array))
        codes = coded.indices.cast(pa.uint32()).fill_null(len(coded.dictionary)).to_numpy()
        return with_empty(packed_strings(_as_text(coded.dictionary))), codes

    def blank(self, index: int, rows: Positions | None) -> NDArray[np.bool_]:
        array = self.frame.column(index) if rows is None else self.frame.column(index).take(rows)
        if pa.types.is_dictionary(array.type):
            array = array.cast(array.type.value_type)
        if array.type in (pa.string(), pa.large_string()):
            return np.asarray(pc.equal(pc.utf8_trim_whitespace(array), "").fill_null(True))
        return np.asarray(array.is_null(nan_is_null=True))

    def take(self, rows: Positions | None, added: Added) -> Any:
        taken = self.frame if rows is None else self.frame.take(rows)
        for name, values in added.items():
            if isinstance(values, Labels):
                taken = taken.append_column(name, pa.array(values.names).take(values.codes))
            else:
                taken = taken.append_column(name, pa.array(values, from_pandas=True))
        return taken

    def csv(self) -> bytes:
        written = io.BytesIO()
        pyarrow.csv.write_csv(self.frame, written)
        return written.getvalue()
