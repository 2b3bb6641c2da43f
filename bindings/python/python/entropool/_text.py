"""The text of a value."""

import datetime
import sys

import numpy as np


def is_from(library: str, value: object, *kinds: str) -> bool:
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, kind) for kind in kinds))


def text(value: object) -> str:
    """A value as a cell of a CSV file."""
    if value is None or isinstance(value, float | np.floating) and np.isnan(value):
        return ""
    is_time = isinstance(value, datetime.datetime)
    return str(value).removesuffix(" 00:00:00") if is_time else str(value)
