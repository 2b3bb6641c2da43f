"""Designs on a Dask frame. Only each partition's counts and picks pass through the client."""

import warnings
from typing import Any, NamedTuple

import dask
import numpy as np
from numpy.typing import NDArray

from . import _frames, _native, _problems
from ._columns import Positions, packed
from ._frames import Table
from ._options import Settings, position, texts_of
from ._pool import Pool
from ._problems import DrawError, DrawWarning
from ._text import is_from

# Dask's own functions are only partly typed.
_dask: Any = dask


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
        warning = DrawWarning(
            "after a shuffle or a merge the order of rows is not stable, so each compute can give "
            "another sample. Sort each partition by a unique key, or write the frame to files and "
            "read those."
        )
        warning.kind = "unstable-order"
        warnings.warn(warning, stacklevel=4)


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


def _strata(part: Any, settings: Settings) -> tuple[NDArray[np.uint32], Table, Census]:
    table = _frames.read(_frames.wrap(part), settings)
    numbers, keys, notes = _native.census(settings, table)
    counts = np.bincount(numbers, minlength=len(keys)).tolist()
    return numbers, table, Census(keys, counts, notes, len(table.blank_rows) > 0)


def _census(part: Any, settings: Settings) -> Census:
    return _strata(part, settings)[2]


def _pick(part: Any, settings: Settings, census: Census, picks: Positions, added: Any) -> Any:
    """`picks` count the records stratum by stratum."""
    numbers, table, again = _strata(part, settings)
    if again[:2] != census[:2]:
        raise ValueError("a partition has other rows than when they were counted")
    records = np.argsort(numbers, kind="stable")[picks]
    order = np.argsort(records, kind="stable")
    rows = np.delete(np.arange(table.rows), table.blank_rows)[records[order]]
    return _frames.wrap(part).take(rows, {name: cells[order] for name, cells in added.items()})


def _as_it_is(value: object) -> Any:
    """Dask would look for tasks in it, and take a text for the key of one."""
    return _dask.delayed(value, traverse=False)


def _count(frame: Any, settings: Any) -> tuple[Census, ...]:
    tasks = (_dask.delayed(_census)(part, settings) for part in as_seen(frame))
    return tuple(_dask.compute(*tasks))


def sample_partitions(frame: Any, settings: Settings, pool: Pool) -> Any:
    if not is_from("pandas", getattr(frame, "_meta", None), "DataFrame"):
        raise TypeError(
            "give a data frame. For an array, a bag or a series, use entropool.dask.sample."
        )
    if rule := _native.needs_every_record(settings):
        raise DrawError(
            f"a Dask frame does not take {rule}, which needs every row at the client. "
            "Filter the frame, or compute the columns that the rules read and sample those."
        )
    names = [str(label) for label in frame.columns]
    _native.columns_in_use(settings, names)
    by = [position(column, names) for column in texts_of(settings, "by")]
    # By their own names, since a number would name another column of a narrower frame.
    strata: Settings = [("by", [names[index]]) for index in by]
    # `reserves=0` adds no columns here.
    settings = strata + [each for each in settings if each[0] not in ("by", "reserves")]
    shared = _as_it_is(strata + [each for each in settings if each[0] == "keep-case"])
    warn_if_unstable(frame)
    censuses = _count(frame[[frame.columns[index] for index in dict.fromkeys(by or [0])]], shared)
    parts = as_seen(frame)
    if any(census.has_blank_rows for census in censuses) or len(censuses) != len(parts):
        # Only the other columns can tell whether such a row is a record.
        censuses = _count(frame, shared)

    keys = [key for census in censuses for key in census.keys]
    counts = np.array([count for census in censuses for count in census.counts], np.uint64)
    columns = {index: (packed(key[at] for key in keys), None) for at, index in enumerate(by)}
    table = Table(names, dict(columns), len(keys), repeats=counts)
    picks, added, notes = _native.sample(settings, table, pool._handle)
    _problems.warn([note for census in censuses for note in census.notes][:1] + notes, depth=2)

    starts = np.cumsum([0, *(sum(census.counts) for census in censuses)])
    bounds, picked = np.searchsorted(picks, starts), []
    for number, (part, census) in enumerate(zip(parts, censuses, strict=True)):
        own = slice(bounds[number], bounds[number + 1])
        cells = {name: column[own] for name, column in added}
        task = _dask.delayed(_pick)
        picked.append(task(part, shared, _as_it_is(census), picks[own] - starts[number], cells))
    return frame_of(picked, frame, frame._meta.assign(**{name: it[:0] for name, it in added}))
