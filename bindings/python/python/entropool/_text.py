"""The text of a value. Keys are compared by it, so it is the same whatever library held the value,
and nothing is left out of it."""

import datetime
import sys
from collections import deque
from collections.abc import Mapping, Set
from decimal import Decimal
from typing import Any
from uuid import UUID

import numpy as np

from . import _times

FLOATS = (float, np.floating)
NUMBERS = (int, *FLOATS, Decimal)
PRINTED_IN_FULL = (str, bytes, *NUMBERS, datetime.date, datetime.time, datetime.timedelta, UUID)
CONTAINERS = (list, tuple, Mapping, Set)


def is_from(library: str, value: object, *kinds: str) -> bool:
    """Like `isinstance`, without importing the library."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, kind) for kind in kinds))


def text(value: object) -> str:
    """A value as a cell of a CSV file."""
    if type(value) is str:
        return value
    plain = _plain(value)
    if plain is None or isinstance(plain, FLOATS) and plain != plain:
        return ""
    return _nested(plain) if isinstance(plain, CONTAINERS) else _single(plain)


def printed(value: object) -> str:
    """A value as pandas writes it in a CSV file, which may be shortened."""
    if value is None or isinstance(value, FLOATS) and value != value:
        return ""
    is_time = isinstance(value, datetime.datetime)
    return str(value).removesuffix(" 00:00:00") if is_time else str(value)


def _plain(value: Any) -> Any:
    """The libraries' containers as Python's, since they print only some items, and round them."""
    if (pandas := sys.modules.get("pandas")) and (value is pandas.NA or value is pandas.NaT):
        return None
    if isinstance(value, np.datetime64 | np.timedelta64):
        return _numpy_time(value)
    if value is None or isinstance(value, (*PRINTED_IN_FULL, list)):
        return value
    if isinstance(value, np.ndarray | np.generic):
        # `tolist` would turn times into numbers, and lengthen the text of a short float.
        is_kept = value.dtype.kind in "mM" or value.dtype in (np.float16, np.float32)
        if is_kept and type(value) is np.ndarray:
            return list(value) if value.ndim else _plain(value[()])
        return value.tolist()
    if isinstance(value, deque):
        return list(value)
    if is_from("pandas", value, "Series", "DataFrame"):
        return list(value.items())
    if is_from("polars", value, "DataFrame"):
        return value.to_dict()
    for method in ["as_py", "to_pylist", "to_list", "tolist"]:
        if hasattr(type(value), method):
            return getattr(value, method)()
    return value


def _numpy_time(value: Any) -> str | None:
    if np.isnat(value):
        return None
    unit = np.datetime_data(value.dtype)[0]
    if unit in ("Y", "M", "generic", "ps", "fs", "as"):
        return str(value)
    unit = unit if unit in _times.NANOSECONDS else "s"
    count = int(value.astype(f"{value.dtype.kind}8[{unit}]").astype(np.int64))
    write = _times.moment if value.dtype.kind == "M" else _times.duration
    return write(count * _times.NANOSECONDS[unit])


def _single(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if type(value) is datetime.timedelta:
        return _times.duration(value // datetime.timedelta(microseconds=1) * 1000)
    if isinstance(value, PRINTED_IN_FULL):
        return str(value)
    # Any other object may print arrays of its own.
    with np.printoptions(threshold=sys.maxsize, floatmode="unique"):
        return str(value)


def _nested(value: object) -> str:
    if type(value) in (int, float, str, bytes):
        return repr(value)
    plain = _plain(value)
    if isinstance(plain, list):
        return f"[{', '.join(map(_nested, plain))}]"
    if isinstance(plain, tuple):
        return f"({', '.join(map(_nested, plain))}{',' * (len(plain) == 1)})"
    # Equal mappings and sets can hold their items in different orders.
    if isinstance(plain, Mapping):
        items = (f"{_nested(key)}: {_nested(item)}" for key, item in plain.items())
        return f"{{{', '.join(sorted(items))}}}"
    if isinstance(plain, Set):
        return f"{{{', '.join(sorted(map(_nested, plain)))}}}" if plain else "set()"
    if plain is None or isinstance(plain, NUMBERS):
        return str(plain)
    # Quotes keep a comma in an item from passing for the end of the item.
    return repr(_single(plain))
