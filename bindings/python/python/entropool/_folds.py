"""Folds for cross-validation, in the shape that scikit-learn expects of a splitter."""

import secrets
from collections.abc import Iterator, Mapping, Set
from typing import Any, SupportsIndex

import numpy as np

from . import _native, _problems, _rules
from ._base import Seed, seed_bytes
from ._columns import Codes, Column, Positions, packed, spaces
from ._frames import Table
from ._numbers import unsigned
from ._pool import Pool
from ._problems import DrawError, Place
from ._text import text


def _as_array(name: str, labels: Any) -> Any:
    if isinstance(labels, str | bytes | Set | Mapping):
        raise TypeError(f"{name} is a label for each row, and cannot be a {type(labels).__name__}")
    if not hasattr(labels, "__array__"):
        # NumPy would make 1 and "1" the same text, and NaN a text like any other.
        return np.fromiter(labels, object)
    is_masked = np.ma.is_masked(labels)
    array = np.ma.filled(labels.astype(object), np.nan) if is_masked else np.asarray(labels)
    if array.ndim == 0 or array.shape[1:] not in [(), (1,)]:
        raise DrawError(f"{name} needs one label for each row, and has the shape {array.shape}")
    return array.reshape(-1)


def _coded(name: str, labels: Any) -> tuple[list[Any], Codes]:
    """The distinct labels, and each row's code. Only those that Python calls equal are one."""
    array = _as_array(name, labels)
    if array.dtype.kind in "iu" and len(array) and 0 <= array.min() <= array.max() <= len(array):
        # The usual labels need no sorting, which would take most of the time.
        is_used = np.bincount(array.astype(np.intp, copy=False)) > 0
        return np.flatnonzero(is_used).tolist(), (np.cumsum(is_used, dtype=np.uint32) - 1)[array]
    if array.dtype.kind in "biufmM":
        values, codes = np.unique(array, return_inverse=True)
        distinct = list(values) if array.dtype.kind in "mM" else values.tolist()
    else:
        seen: dict[object, int] = {}
        codes = np.array([seen.setdefault(label, len(seen)) for label in array.tolist()])
        distinct = list(seen)
    missing = [code for code, label in enumerate(distinct) if _is_missing(label)]
    if missing:
        row = int(np.isin(codes, missing).argmax())
        error = DrawError(
            f"{name} has no label for the row at position {row}. Drop such rows, or label them."
        )
        error.kind, error.place = "empty-cell", Place("list", None, None, row)
        raise error
    return distinct, codes.astype(np.uint32)


def _is_missing(label: object) -> bool:
    return not (label if isinstance(label, bytes) else text(label).strip(spaces()))


def _table(X: Any, y: Any, groups: Any) -> Table:
    """With keys that the rules cannot merge, as they would "a" and "A "."""
    columns: dict[str, Column] = {}
    rows = {} if X is None else {"X": X.shape[0] if hasattr(X, "shape") else len(X)}
    if y is not None:
        strata, codes = _coded("y", y)
        keys = (f"{label!r} (label {number})" for number, label in enumerate(strata, 1))
        columns["y"], rows["y"] = (packed(keys), codes), len(codes)
    if groups is not None:
        clusters, codes = _coded("groups", groups)
        columns["groups"] = np.arange(len(clusters), dtype=np.int64), codes
        rows["groups"] = len(codes)
    if not rows:
        raise TypeError("give X, y or groups, to say how many rows there are")
    if len(set(rows.values())) > 1:
        lengths = ", ".join(f"{name} has {count}" for name, count in rows.items())
        raise DrawError(f"the numbers of rows differ: {lengths}")
    return Table(list(columns), dict(enumerate(columns.values())), max(rows.values()))


class Folds:
    """Stratified folds of whole clusters, as `cv=` in scikit-learn.

    They are the groups of `assign` with `count_records`. With no seed it draws one, and keeps it as
    `seed`, so the folds are the same at every call and in every copy.
    """

    def __init__(self, n_splits: SupportsIndex = 5, seed: Seed | None = None) -> None:
        self.n_splits = unsigned("n_splits", n_splits)
        if self.n_splits < 2:
            raise DrawError(f"n_splits ({self.n_splits}) must be at least 2")
        seed = secrets.token_hex(32) if seed is None else seed
        as_bytes = seed_bytes(seed)
        self.seed = seed if isinstance(seed, int | str) else as_bytes

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.n_splits}, seed={self.seed!r})"

    def get_n_splits(self, X: Any = None, y: Any = None, groups: Any = None) -> int:
        """The number of folds, whatever the data."""
        return self.n_splits

    def split(
        self, X: Any, y: Any = None, groups: Any = None
    ) -> Iterator[tuple[Positions, Positions]]:
        """For each fold, the positions of the rows to train on and of those to test on.

        `y` has each row's stratum, and `groups` its cluster. Either may be left out.
        """
        table = _table(X, y, groups)
        rules = {"groups": self.n_splits, "by": None if y is None else "y", "exclude_by": None}
        rules |= {} if groups is None else {"cluster": "groups", "count_records": True}
        settings = _rules.settings("assign", rules)
        folds, _, _, told = _native.assign(settings, table, Pool(self.seed)._handle)
        if np.count_nonzero(np.bincount(folds)) < self.n_splits:
            error = DrawError(f"there are too few rows or clusters for {self.n_splits} folds")
            error.kind = "too-few"
            raise error
        _problems.warn(told, depth=1)
        return (
            (np.flatnonzero(folds != fold), np.flatnonzero(folds == fold))
            for fold in range(1, self.n_splits + 1)
        )

    def get_metadata_routing(self) -> Any:
        """Asks for `groups`. Only scikit-learn calls this, where its routing is switched on."""
        from sklearn.utils.metadata_routing import MetadataRequest

        request = MetadataRequest(owner=type(self).__name__)
        request.split.add_request(param="groups", alias=True)
        return request
