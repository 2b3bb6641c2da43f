"""Public draws, with the same plans and results as the command's."""

import datetime
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, SupportsIndex

from . import _frames, _native, _problems, _rules
from ._checked import Entry as Entry  # The pickles of 1.2 look for it here, with Plan and Result.
from ._checked import Plan, Result, as_plan, as_result
from ._numbers import is_frame
from ._options import OPTIONS, Option, Settings
from ._rules import Conditions, Name, Names, Priority, Reserves, Share, Size, WrongType
from ._text import is_from

# A file's bytes, its path, its text, or a data frame.
File = bytes | os.PathLike[str] | str | Any
Document = bytes | os.PathLike[str] | str

# How to read the CSV that a frame is written as.
AS_WRITTEN = {"header": True, "delimiter": ",", "quotes": True, "skip": 0}


def _bytes(what: str, file: Any) -> bytes:
    if isinstance(file, os.PathLike):
        return Path(file).read_bytes()
    if is_frame(file):
        return _frames.wrap(file).csv()
    if isinstance(file, str) and not {"\n", "{"} & set(file):
        raise TypeError(f"a str is the text of {what}. For a file, pass a pathlib.Path.")
    if not isinstance(file, str | bytes | bytearray | memoryview):
        raise TypeError(f"{what} is bytes, text, a path or a data frame, not {type(file).__name__}")
    return file.encode() if isinstance(file, str) else bytes(file)


def _check_one_design(keywords: dict[str, Any], settings: Settings) -> None:
    """The keywords of an assignment ask for one even if they are empty, as `shares=[]` is."""

    def only(job: str, other: str) -> list[Option]:
        return [it for it in OPTIONS.values() if job in it.jobs and other not in it.jobs]

    stated = {name for name, value in keywords.items() if value is not None and value is not False}
    shapes = [it.keyword for it in only("assign", "sample") if it.keyword in stated]
    given = {name for name, _ in settings}
    if shapes and (rules := [it.keyword for it in only("sample", "assign") if it.name in given]):
        raise WrongType(f"commit() does not take {rules[0]!r} with {shapes[0]!r}")
    if shapes:
        _native.check("assign", [it for it in settings if "assign" in OPTIONS[it[0]].jobs])


def commit(
    entries: File,
    *,
    n: Size | None = None,
    fraction: Share | None = None,
    exclude: Iterable[object] | Result | None = None,
    # From the table of options, by `make header`: commit.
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
    shares: Sequence[Share] | None = None,
    group_size: SupportsIndex | None = None,
    groups: SupportsIndex | None = None,
    sizes: Sequence[SupportsIndex] | None = None,
    names: Sequence[str] | None = None,
    where: Conditions | None = None,
    by: Names | None = None,
    cluster: Name | None = None,
    keep_case: bool = False,
    exclude_by: Name | None = None,
    ignore_unmatched: bool = False,
    count_records: bool = False,
    if_full: Literal["wait", "admit", "split"] | None = None,
    mixed_tiers: Literal["best", "worst"] | None = None,
    title: str | None = None,
    prizes: Sequence[str] | None = None,
    unique: Name | None = None,
    allow_duplicates: bool = False,
    drand_after: datetime.datetime | str | None = None,
    drand_round: SupportsIndex | None = None,
    drand_chain: Literal["quicknet", "default"] | None = None,
    allow_past: bool = False,
    seed_from: str | None = None,
    seed_digits: SupportsIndex | None = None,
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
) -> Plan:
    """Fixes a list and its rules in a plan, before the randomness exists.

    It has the keywords of `sample` and of `assign`, and the command's options for reading a list,
    such as `header=True`. `exclude` takes an earlier `Result` too.
    """
    keywords = dict(locals())
    if is_frame(entries):
        keywords |= {name: value for name, value in AS_WRITTEN.items() if keywords[name] is None}
    if seed_from is not None:
        # As in 1.2, these then have no effect.
        keywords |= {"drand_chain": None, "allow_past": None}
    # And 0 digits are any seed.
    keywords["seed_digits"] = None if seed_digits == 0 else seed_digits
    earlier: Settings = [("exclude", exclude.text.encode())] if isinstance(exclude, Result) else []
    settings = _rules.settings("commit", keywords | {"exclude": None} if earlier else keywords)
    _check_one_design(keywords, settings)
    if is_from("pandas", entries, "DataFrame"):
        from ._pandas import refuse_shortened_keys

        refuse_shortened_keys(entries, lambda names: list(_native.columns_in_use(settings, names)))
    name = Path(entries).name if isinstance(entries, os.PathLike) else ""
    data = _bytes("the list", entries)
    checked = _native.Checked.commit(name, data, settings + earlier)
    about = checked.about()
    _problems.warn(about["warnings"], depth=1)
    return as_plan(checked, about, data if about["list"] is None else about["list"].encode())


def _of_check(job: str, keywords: dict[str, Any]) -> Settings:
    # As in 1.2, a code has no effect with nothing to find.
    return _rules.settings(job, keywords | {"code": None} if keywords["find"] is None else keywords)


def inspect(
    plan: Plan | Document,
    entries: File,
    *,
    # From the table of options, by `make header`: inspect.
    plan_digest: str | None = None,
    find: str | None = None,
    code: str | None = None,
    encoding: str | None = None,
    # End of the table's.
) -> Plan:
    """Checks a plan before its round: that this is its list, and all that `verify` will warn of."""
    settings = _of_check("inspect", dict(locals()))
    document = _bytes("the plan", plan.text if isinstance(plan, Plan) else plan)
    checked = _native.Checked.inspect(document, data := _bytes("the list", entries), settings)
    about = checked.about()
    _problems.warn(about["warnings"], depth=1)
    return as_plan(checked, about, data, encoding, find, code)


def draw(
    plan: Plan | Document,
    entries: File,
    *,
    beacon: Document | Mapping[str, Any] | None = None,
    # From the table of options, by `make header`: draw.
    seed: str | None = None,
    encoding: str | None = None,
    # End of the table's.
) -> Result:
    """Makes a plan's draw, from its round as drand serves it or from its public seed."""
    settings = _rules.settings("draw", locals() | {"beacon": None})
    if beacon is not None:
        served = json.dumps(dict(beacon)) if isinstance(beacon, Mapping) else beacon
        settings.append(("beacon", _bytes("the beacon", served)))
    document = _bytes("the plan", plan.text if isinstance(plan, Plan) else plan)
    checked = _native.Checked.draw(document, data := _bytes("the list", entries), settings)
    return as_result(checked, checked.about(), checked.result(), data, encoding)


def verify(
    result: Result | Document,
    entries: File,
    *,
    # From the table of options, by `make header`: verify.
    seed: str | None = None,
    plan_digest: str | None = None,
    find: str | None = None,
    code: str | None = None,
    encoding: str | None = None,
    # End of the table's.
) -> Result:
    """Makes a draw again, and raises ValueError at the first thing that differs."""
    settings = _of_check("verify", dict(locals()))
    document = _bytes("the result", result.text if isinstance(result, Result) else result)
    checked = _native.Checked.verify(document, data := _bytes("the list", entries), settings)
    about, text = checked.about(), document.decode(json.detect_encoding(document))
    _problems.warn(about["warnings"], depth=1)
    return as_result(checked, about, text, data, encoding, find, code)
