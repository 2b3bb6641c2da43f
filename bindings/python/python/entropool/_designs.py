"""The command's designs on data frames. One seed gives the same rows in every library."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeVar

import numpy as np

from . import _columns, _frames, _native, _problems, _rules
from ._base import Seed, seed_bytes
from ._columns import Codes, Labels
from ._options import Settings, texts_of
from ._pool import Pool
from ._rules import Conditions, Name, Names, Priority, Reserves, Share, Size

Frame = TypeVar("Frame")


def _pool(seed: Seed | None, pool: Pool | None) -> Pool:
    if pool is not None and (seed is not None or not isinstance(pool, Pool)):
        raise TypeError("give a seed, or a Pool as pool, but not both")
    return Pool(seed) if pool is None else pool


def _is_dask(frame: object) -> bool:
    return hasattr(type(frame), "__dask_graph__")


def _settings(job: str, keywords: Mapping[str, Any]) -> Settings:
    """Checked before any frame is read."""
    settings = _rules.settings(job, keywords)
    _native.check(job, settings)
    return settings


def sample(
    frame: Frame,
    n: Size | None = None,
    *,
    fraction: Share | None = None,
    # From the table of options, by `make header`: sample.
    each: SupportsIndex | None = None,
    quotas: Mapping[Any, Size] | Any | None = None,
    reserves: Reserves | None = None,
    at_most: bool = False,
    ordered: bool = False,
    replace: bool = False,
    systematic: bool = False,
    once_per: Name | None = None,
    priority: Priority | None = None,
    chances: bool = False,
    prior_chance: Name | None = None,
    weight: Name | None = None,
    proportional_to: Name | None = None,
    decimal: Literal["point", "comma"] | None = None,
    credits: Literal["skip", "absolute"] | None = None,
    empty: Literal["skip"] | None = None,
    where: Conditions | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    count_records: bool = False,
    if_full: Literal["wait", "admit", "split"] | None = None,
    mixed_tiers: Literal["best", "worst"] | None = None,
    header: bool | None = None,
    skip: SupportsIndex | None = None,
    skip_last: SupportsIndex | None = None,
    sheet: str | None = None,
    csv: bool = False,
    jsonl: bool = False,
    lines: bool = False,
    every_line: bool = False,
    delimiter: str | None = None,
    quotes: bool | None = None,
    keep_total: bool = False,
    allow_short_rows: bool = False,
    encoding: str | None = None,
    # End of the table's.
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> Frame:
    """The rows that `entropool sample` would pick, from a frame of pandas, Polars, Arrow or Dask.

    Each keyword is the command's option of that name, and `fraction=0.1` is `-n 10%`. With
    `reserves` it adds the columns rank and status, and with `chances` chance and design_weight.
    """
    settings, source = _settings("sample", locals()), _pool(seed, pool)
    result: Frame
    if _is_dask(frame):
        from ._partitions import sample_partitions

        result = sample_partitions(frame, settings, source)
        return result
    rows = _frames.wrap(frame)
    picks, added, warnings = _native.sample(settings, _frames.read(rows, settings), source._handle)
    _problems.warn(warnings, depth=1)
    result = rows.take(
        picks, {name: Labels(*each) if isinstance(each, tuple) else each for name, each in added}
    )
    return result


class _Assignment(NamedTuple):
    rows: _columns.Frame
    # Each row's group from 1, or 0 if it is left out.
    numbers: Codes
    groups: int
    column: str


def _assignment(frame: object, settings: Settings, pool: Pool) -> _Assignment:
    if _is_dask(frame):
        raise TypeError(
            "an assignment needs the group of every row in one place, so it takes no Dask frame. "
            "Compute the columns that it reads, and assign those."
        )
    rows = _frames.wrap(frame)
    table = _frames.read(rows, settings)
    numbers, groups, column, warnings = _native.assign(settings, table, pool._handle)
    _problems.warn(warnings, depth=2)
    return _Assignment(rows, numbers, groups, column)


def assign(
    frame: Frame,
    *,
    # From the table of options, by `make header`: assign.
    shares: Sequence[Share] | None = None,
    group_size: SupportsIndex | None = None,
    groups: SupportsIndex | None = None,
    sizes: Sequence[SupportsIndex] | None = None,
    names: Sequence[str] | None = None,
    where: Conditions | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    count_records: bool = False,
    header: bool | None = None,
    skip: SupportsIndex | None = None,
    skip_last: SupportsIndex | None = None,
    sheet: str | None = None,
    csv: bool = False,
    jsonl: bool = False,
    lines: bool = False,
    every_line: bool = False,
    delimiter: str | None = None,
    quotes: bool | None = None,
    keep_total: bool = False,
    allow_short_rows: bool = False,
    encoding: str | None = None,
    # End of the table's.
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> Frame:
    """The frame with a column `group`, from 1 or by name, as `entropool assign` would add it."""
    settings = _settings("assign", locals())
    rows, numbers, _, column = _assignment(frame, settings, _pool(seed, pool))
    members = None if numbers.all() else np.flatnonzero(numbers)
    numbers, labels = numbers if members is None else numbers[members], texts_of(settings, "names")
    group = Labels(numbers - 1, labels) if labels else numbers.astype(np.int64)
    result: Frame = rows.take(members, {column: group})
    return result


def split(
    frame: Frame,
    *,
    # From the table of options, by `make header`: assign.
    shares: Sequence[Share] | None = None,
    group_size: SupportsIndex | None = None,
    groups: SupportsIndex | None = None,
    sizes: Sequence[SupportsIndex] | None = None,
    names: Sequence[str] | None = None,
    where: Conditions | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    count_records: bool = False,
    header: bool | None = None,
    skip: SupportsIndex | None = None,
    skip_last: SupportsIndex | None = None,
    sheet: str | None = None,
    csv: bool = False,
    jsonl: bool = False,
    lines: bool = False,
    every_line: bool = False,
    delimiter: str | None = None,
    quotes: bool | None = None,
    keep_total: bool = False,
    allow_short_rows: bool = False,
    encoding: str | None = None,
    # End of the table's.
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> tuple[Frame, ...]:
    """A frame for each group of `assign`, with the rows in their order and no added column."""
    rows, numbers, count, _ = _assignment(frame, _settings("assign", locals()), _pool(seed, pool))
    if count <= 16:
        members = [np.flatnonzero(numbers == group + 1) for group in range(count)]
    else:
        ends = np.cumsum(np.bincount(numbers, minlength=count + 1))
        members = np.split(np.argsort(numbers, kind="stable"), ends[:-1])[1:]
    return tuple(rows.take(each, {}) for each in members)


class BlockPlace(NamedTuple):
    """One place of a trial's list. `number` and `block` count from 1 within the stratum."""

    stratum: str
    number: int
    block: int
    arm: str


def _as_text(seed: Seed) -> str:
    try:
        return seed_bytes(seed).decode()
    except UnicodeDecodeError:
        raise _problems.DrawError("this seed must be text: pass seed.hex()") from None


def blocks(
    n: SupportsIndex,
    *,
    arms: Mapping[str, Share] | Sequence[str],
    lengths: Sequence[SupportsIndex],
    # From the table of options, by `make header`: blocks.
    strata: Sequence[str] | None = None,
    per_stratum: bool = False,
    # End of the table's.
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> list[BlockPlace]:
    """The rows of `entropool blocks`, from which any library can make a frame."""
    keywords = dict(locals())
    # Lists that share one pool have no other use for its seed.
    keywords["seed"] = _as_text(seed) if per_stratum and seed is not None else None
    settings = _settings("blocks", keywords)
    return list(map(BlockPlace._make, _native.blocks(settings, _pool(seed, pool)._handle)))
