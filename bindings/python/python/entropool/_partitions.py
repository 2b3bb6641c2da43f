"""Designs on a Dask frame. Only each partition's counts and picks pass through the client."""

import json
from typing import Any, NamedTuple

import dask
import numpy as np
from numpy.typing import NDArray

from . import _frames, _native, _rules
from ._added import chance_columns, named
from ._columns import Positions, packed
from ._frames import Table
from ._pool import Pool
from ._rules import Design
from ._text import is_from

# Dask's own functions are only partly typed.
_dask: Any = dask

# What each rule that a Dask frame cannot take would need.
NEEDS = {
    **dict.fromkeys(
        ["weight", "proportional_to", "once_per", "priority", "cluster"],
        "a value of every row at the client",
    ),
    **dict.fromkeys(["ordered", "reserves"], "an order of rows across the partitions"),
    "exclude": "a pass of its own, so filter the frame first",
}


def as_seen(collection: Any) -> list[Any]:
    """The partitions that the user sees. The optimiser would merge some, by the columns in use."""
    if not hasattr(collection, "expr"):
        return list(collection.to_delayed())
    # This step alone still reads only the columns that are needed.
    narrowed = collection.simplify()
    is_same = narrowed.npartitions == collection.npartitions
    return list((narrowed if is_same else collection).to_delayed(optimize_graph=False))


def warn_if_unstable(collection: Any) -> None:
    """A shuffle gathers a partition's rows in the order in which they happen to arrive."""
    if hasattr(collection, "expr"):
        steps = [type(step).__name__ for step in collection.expr.lower_completely().walk()]
    else:
        steps = [str(name).rsplit("-", 1)[0] for name in getattr(collection.dask, "layers", ())]
    if any(word in step.lower() for step in steps for word in ["shuffle", "hashjoin", "groupby-"]):
        note = (
            "after a shuffle or a merge the order of rows is not stable, so each compute can give "
            "another sample. Sort each partition by a unique key, or write the frame to files and "
            "read those."
        )
        _rules.warn([note], depth=2)


def frame_of(parts: list[Any], like: Any, meta: Any) -> Any:
    is_divided = like.known_divisions and len(parts) == like.npartitions
    return _dask.dataframe.from_delayed(
        parts, meta, like.divisions if is_divided else None, verify_meta=False
    )


class Census(NamedTuple):
    """A partition's strata, in the order of their first rows."""

    keys: list[list[str]]
    counts: list[int]
    notes: list[str]
    has_blank_rows: bool


def _strata(part: Any, design: str) -> tuple[NDArray[np.uint32], Table, Census]:
    frame = _frames.wrap(part)
    table = _frames.read(frame, _native.columns_in_use(design, frame.names))
    numbers, keys, notes = _native.census(design, table)
    counts = np.bincount(numbers, minlength=len(keys)).tolist()
    return numbers, table, Census(keys, counts, notes, table.positions is not None)


def _census(part: Any, design: str) -> Census:
    return _strata(part, design)[2]


def _pick(part: Any, design: str, census: Census, picks: Positions, chances: Any) -> Any:
    """`picks` count the rows stratum by stratum."""
    numbers, table, again = _strata(part, design)
    if again[:2] != census[:2]:
        raise ValueError("a partition has other rows than when they were counted")
    rows = np.argsort(numbers, kind="stable")[picks]
    order = np.argsort(rows, kind="stable")
    added = named(chance_columns(chances[order]), table.names) if chances is not None else {}
    kept = rows[order] if table.positions is None else table.positions[rows[order]]
    return _frames.wrap(part).take(kept, added)


def _count(frame: Any, design: str) -> tuple[Census, ...]:
    return tuple(_dask.compute(*(_dask.delayed(_census)(part, design) for part in as_seen(frame))))


def sample_partitions(frame: Any, design: Design, pool: Pool) -> Any:
    if not is_from("pandas", getattr(frame, "_meta", None), "DataFrame"):
        raise TypeError(
            "give a data frame. For an array, a bag or a series, use entropool.dask.sample."
        )
    for rule, need in NEEDS.items():
        if (design | design["units"])[rule] not in (None, False, []):
            raise ValueError(f"a Dask frame does not take {rule}, which needs {need}")
    names = [str(label) for label in frame.columns]
    _native.columns_in_use(json.dumps(design), names)
    # By their own names, since a number would name another column of a narrower frame.
    each = [{"kind": "sample", "units": {"by": [column]}} for column in design["units"]["by"]]
    by = [index for one in each for index in _native.columns_in_use(json.dumps(one), names)]
    text = json.dumps(design | {"units": design["units"] | {"by": [names[index] for index in by]}})
    warn_if_unstable(frame)
    censuses = _count(frame[[frame.columns[index] for index in dict.fromkeys(by or [0])]], text)
    parts = as_seen(frame)
    if any(census.has_blank_rows for census in censuses) or len(censuses) != len(parts):
        # Only the other columns can tell whether such a row is a record.
        censuses = _count(frame, text)

    keys = [key for census in censuses for key in census.keys]
    counts = np.array([count for census in censuses for count in census.counts], np.uint64)
    columns = {index: (packed(key[at] for key in keys), None) for at, index in enumerate(by)}
    outcome = _native.draw_design(
        text, Table(names, dict(columns), len(keys), None, counts), pool._handle
    )
    _rules.warn(
        [note for census in censuses for note in census.notes][:1] + outcome["notes"], depth=2
    )

    starts = np.cumsum([0, *(sum(census.counts) for census in censuses)])
    bounds, picked = np.searchsorted(outcome["rows"], starts), []
    for number, (part, census) in enumerate(zip(parts, censuses, strict=True)):
        own = slice(bounds[number], bounds[number + 1])
        chances = outcome["chances"][own] if design["chances"] else None
        held = _dask.delayed(census, traverse=False)
        picked.append(
            _dask.delayed(_pick)(part, text, held, outcome["rows"][own] - starts[number], chances)
        )
    added = named(chance_columns(np.zeros(0)), names) if design["chances"] else {}
    return frame_of(picked, frame, frame._meta.assign(**added))
