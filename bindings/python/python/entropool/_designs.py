"""The command's designs on data frames. One seed gives the same rows in every library."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, SupportsIndex, TypeVar

import numpy as np

from . import _columns, _frames, _native, _rules
from ._added import chance_columns, named
from ._base import Seed
from ._columns import Added, Labels, Positions
from ._pool import Pool
from ._rules import Design, Name, Names, Priority, Reserves, Share
from ._text import text as cell_text

Frame = TypeVar("Frame")


def _pool(seed: Seed | None, pool: Pool | None) -> Pool:
    if pool is not None and (seed is not None or not isinstance(pool, Pool)):
        raise TypeError("give a seed, or a Pool as pool, but not both")
    return Pool(seed) if pool is None else pool


def _is_dask(frame: object) -> bool:
    return hasattr(type(frame), "__dask_graph__")


def _draw(
    frame: _columns.Frame, design: Design, pool: Pool
) -> tuple[dict[str, Any], Positions | None]:
    """The outcome, and where the records stand in the frame if some rows are none."""
    text = json.dumps(design)
    in_use = _native.columns_in_use(text, frame.names)
    # Arrow writes a duration as a number, which can serve as a tier.
    priority = design.get("priority")
    is_numbered = priority and not priority["order"]
    tiers = [_rules.position(design["priority"]["column"], frame.names)] if is_numbered else []
    table = _frames.read(frame, in_use, _rules.named_keys(design), as_printed=tiers)
    has_floats = any(
        getattr(table.columns[index][0], "dtype", None) == np.float64
        for index in in_use
        if in_use[index]
    )
    if design.get("decimal") == "comma" and has_floats:
        raise ValueError("decimal is for a column of text, and this one holds floats")
    outcome = _native.draw_design(text, table, pool._handle)
    blank = ["rows with nothing in any cell are no records, and were left out"]
    _rules.warn(outcome["notes"] + blank * (table.positions is not None), depth=2)
    return outcome, table.positions


def sample(
    frame: Frame,
    n: SupportsIndex | str | None = None,
    *,
    fraction: Share | None = None,
    each: SupportsIndex | None = None,
    quotas: Mapping[Any, SupportsIndex] | Any = None,
    reserves: Reserves | None = None,
    at_most: bool = False,
    by: Names | None = None,
    cluster: Name | None = None,
    once_per: Name | None = None,
    priority: Priority | None = None,
    keep_case: bool = False,
    ordered: bool = False,
    replace: bool = False,
    systematic: bool = False,
    chances: bool = False,
    weight: Name | None = None,
    proportional_to: Name | None = None,
    decimal: Literal["point", "comma"] | None = None,
    credits: Literal["skip", "absolute"] | None = None,
    empty: Literal["skip"] | None = None,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> Frame:
    """The rows that `entropool sample` would pick, from a frame of pandas, Polars, Arrow or Dask.

    Each keyword is the command's option of that name, and `fraction=0.1` is `-n 10%`. With
    `reserves` it adds the columns rank and status, and with `chances` chance and design_weight.
    """
    design, source = _rules.sample(locals()), _pool(seed, pool)
    result: Frame
    if _is_dask(frame):
        from ._partitions import sample_partitions

        result = sample_partitions(frame, design, source)
        return result
    rows = _frames.wrap(frame)
    outcome, positions = _draw(rows, design, source)
    added: Added = {}
    if reserves is not None:
        # The order of a sample that has none would pass for a ranking.
        is_ranked = ordered or design["reserves"] != 0
        added["rank"] = outcome["ranks"] if is_ranked else np.full(len(outcome["ranks"]), np.nan)
        added["status"] = Labels(outcome["are_reserves"], ["winner", "reserve"])
    added |= chance_columns(outcome["chances"]) if chances else {}
    picks = outcome["rows"] if positions is None else positions[outcome["rows"]]
    result = rows.take(picks, named(added, rows.names))
    return result


def _wrap_whole(frame: object) -> _columns.Frame:
    if _is_dask(frame):
        raise TypeError(
            "an assignment needs the group of every row in one place, so it takes no Dask frame. "
            "Compute the columns that it reads, and assign those."
        )
    return _frames.wrap(frame)


def assign(
    frame: Frame,
    *,
    shares: Sequence[Share] | None = None,
    group_size: SupportsIndex | None = None,
    groups: SupportsIndex | None = None,
    sizes: Sequence[SupportsIndex] | None = None,
    names: Sequence[str] | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> Frame:
    """The frame with a column `group`, from 1 or by name, as `entropool assign` would add it."""
    design, rows = _rules.assignment(locals()), _wrap_whole(frame)
    outcome, positions = _draw(rows, design, _pool(seed, pool))
    numbers = outcome["groups"]
    if not numbers.all():
        members = np.flatnonzero(numbers)
        numbers, positions = numbers[members], members if positions is None else positions[members]
    group = Labels(numbers - 1, design["names"]) if design["names"] else numbers.astype(np.int64)
    result: Frame = rows.take(positions, named({"group": group}, rows.names))
    return result


def split(
    frame: Frame,
    *,
    shares: Sequence[Share] | None = None,
    group_size: SupportsIndex | None = None,
    groups: SupportsIndex | None = None,
    sizes: Sequence[SupportsIndex] | None = None,
    names: Sequence[str] | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude: Iterable[object] | None = None,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> tuple[Frame, ...]:
    """A frame for each group of `assign`, with the rows in their order and no added column."""
    design, rows = _rules.assignment(locals()), _wrap_whole(frame)
    outcome, positions = _draw(rows, design, _pool(seed, pool))
    numbers, count = outcome["groups"], outcome["count"]
    if count <= 16:
        members = [np.flatnonzero(numbers == group + 1) for group in range(count)]
    else:
        ends = np.cumsum(np.bincount(numbers, minlength=count + 1))
        members = np.split(np.argsort(numbers, kind="stable"), ends[:-1])[1:]
    return tuple(rows.take(each if positions is None else positions[each], {}) for each in members)


class BlockPlace(NamedTuple):
    """One place of a trial's list. `number` and `block` count from 1 within the stratum."""

    stratum: str
    number: int
    block: int
    arm: str


def blocks(
    n: SupportsIndex,
    *,
    arms: Mapping[str, Share] | Sequence[str],
    lengths: Sequence[SupportsIndex],
    strata: Sequence[str] | None = None,
    seed: Seed | None = None,
    pool: Pool | None = None,
) -> list[BlockPlace]:
    """The rows of `entropool blocks`, from which any library can make a frame."""
    ratio = (
        list(arms.items())
        if isinstance(arms, Mapping)
        else [(arm, 1) for arm in _rules.listed("arms", arms)]
    )
    arm_names = [cell_text(name) for name, _ in ratio]
    shares = _rules.shares("arms", [share for _, share in ratio])
    stratum_names = list(map(cell_text, _rules.listed("strata", strata)))
    design = {
        "kind": "blocks",
        "n": _rules.count("n", n),
        "arms": [
            {"name": name, "share": share} for name, share in zip(arm_names, shares, strict=True)
        ],
        "lengths": [_rules.count("a length", each) for each in _rules.listed("lengths", lengths)],
        "strata": stratum_names,
    }
    return [
        BlockPlace((stratum_names or [""])[stratum], number, block, arm_names[arm])
        for stratum, number, block, arm in _native.blocks(
            json.dumps(design), _pool(seed, pool)._handle
        )
    ]
