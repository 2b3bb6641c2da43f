"""Public draws, with the same plans and results as the command's."""

import dataclasses
import datetime
import inspect
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, SupportsIndex

from . import _designs, _frames, _native, _rules
from ._numbers import is_frame
from ._text import is_from

# A file's bytes, its path, its text, or a data frame.
File = bytes | os.PathLike[str] | str | Any
Document = bytes | os.PathLike[str] | str

READING = """header skip skip_last sheet csv jsonl lines every_line delimiter quotes keep_total
    allow_short_rows encoding"""
SHAPES = ["shares", "group_size", "groups", "sizes", "names"]


@dataclasses.dataclass(frozen=True)
class Plan:
    """Publish `digest`, `text` and `list` before the randomness exists."""

    text: str
    digest: str
    # The very bytes to publish, and to draw from.
    list: bytes
    rules: Sequence[str]
    warnings: Sequence[str]
    # Where the round will be, and when, or None for a plan with `seed_from`.
    url: str | None
    due: datetime.datetime | None


@dataclasses.dataclass(frozen=True)
class Entry:
    """A winner or a reserve. `record` counts from 1, and `place` is like "reserve 14"."""

    record: int
    text: str
    rank: int
    place: str
    prize: str
    stratum: Sequence[str]


@dataclasses.dataclass(frozen=True)
class Result:
    """A draw that has been made, or made again. Publish `text`."""

    text: str
    plan_digest: str
    winners: Sequence[Entry]
    reserves: Sequence[Entry]
    # Of an assignment: each record's group from 1, or 0 if it is excluded.
    groups: Sequence[int]
    rules: Sequence[str]
    warnings: Sequence[str]
    unknowns: Sequence[str]
    is_rehearsal: bool
    # With `find`: how that entry fared, or None if it is not on the list.
    found: Sequence[str] | None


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


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _design(rules: dict[str, Any]) -> _rules.Design:
    is_assignment = any(name in rules for name in SHAPES)
    keywords = inspect.signature(_designs.assign if is_assignment else _designs.sample).parameters
    defaults = {
        name: each.default
        for name, each in keywords.items()
        if name not in ("frame", "seed", "pool")
    }
    if unknown := sorted(rules.keys() - defaults.keys()):
        raise TypeError(f"commit() does not take {unknown[0]!r} with these rules")
    return (_rules.assignment if is_assignment else _rules.sample)(
        defaults | rules, as_printed=True
    )


def _key_columns(settings: dict[str, Any], names: list[str]) -> list[int]:
    unique = [_rules.position(settings["unique"], names)] if "unique" in settings else []
    return [*_native.columns_in_use(json.dumps(settings["design"]), names), *unique]


def commit(
    entries: File,
    *,
    title: str | None = None,
    prizes: Sequence[str] | None = None,
    unique: _rules.Name | None = None,
    allow_duplicates: bool = False,
    drand_after: datetime.datetime | str | None = None,
    drand_round: SupportsIndex | None = None,
    drand_chain: Literal["quicknet", "default"] = "quicknet",
    allow_past: bool = False,
    seed_from: str | None = None,
    seed_digits: SupportsIndex | None = None,
    **rules: Any,
) -> Plan:
    """Fixes a list and its rules in a plan of version 2.

    The other keywords are those of `sample` or of `assign`, and the command's options for reading
    a list, such as `header=True`. `exclude` takes an earlier `Result` too.
    """
    reading = _given(**{name: rules.pop(name, None) for name in READING.split()})
    if is_frame(entries):
        reading = {"header": True, "delimiter": ",", "quotes": True, "skip": 0} | reading
    exclude = rules.get("exclude")
    earlier = [rules.pop("exclude").text] if isinstance(exclude, Result) else []
    settings = _given(
        reading=reading,
        design=_design(rules),
        title=title,
        prizes=_rules.listed("prizes", prizes),
        unique=_rules.column("unique", unique),
        allow_duplicates=allow_duplicates,
        earlier=earlier,
        drand_after=drand_after.isoformat()
        if isinstance(drand_after, datetime.date)
        else drand_after,
        drand_round=_rules.count("drand_round", drand_round),
        drand_chain=drand_chain,
        allow_past=allow_past,
        seed_from=seed_from,
        seed_digits=_rules.count("seed_digits", seed_digits),
    )
    if is_from("pandas", entries, "DataFrame"):
        from ._pandas import refuse_shortened_keys

        refuse_shortened_keys(entries, lambda names: _key_columns(settings, names))
    name = Path(entries).name if isinstance(entries, os.PathLike) else ""
    data = _bytes("the list", entries)
    answer = json.loads(_native.commit(name, data, json.dumps(settings)))
    _rules.warn(answer["warnings"], depth=1)
    beacon = answer["beacon"]
    return Plan(
        answer["plan"],
        answer["digest"],
        data if answer["list"] is None else answer["list"].encode(),
        answer["facts"] + answer["rules"] + answer["source"],
        answer["warnings"] + answer["advice"],
        beacon and beacon["url"],
        beacon and datetime.datetime.fromisoformat(beacon["due"].replace("Z", "+00:00")),
    )


def _result(document: bytes, answer: dict[str, Any]) -> Result:
    stored = json.loads(document)

    def entries(status: str) -> list[Entry]:
        own = (entry for entry in answer["entries"] if entry["place"].startswith(status))
        return [
            Entry(
                pick["record"],
                pick["text"],
                entry["rank"],
                entry["place"],
                pick.get("prize", ""),
                pick.get("stratum", []),
            )
            for entry, pick in zip(own, stored[f"{status}s"], strict=True)
        ]

    found = answer["found"]
    return Result(
        document.decode(json.detect_encoding(document)),
        answer["digest"],
        entries("winner"),
        entries("reserve"),
        answer["groups"],
        answer["facts"] + answer["rules"] + answer["source"],
        answer["warnings"],
        answer["unknowns"],
        answer["rehearsal"],
        found["lines"] if found and found["is_listed"] else None,
    )


def draw(
    plan: Plan | Document,
    entries: File,
    *,
    beacon: Document | Mapping[str, Any] | None = None,
    seed: str | None = None,
    encoding: str | None = None,
) -> Result:
    """Makes a plan's draw, from its round as drand serves it or from its public seed."""
    served = json.dumps(dict(beacon)) if isinstance(beacon, Mapping) else beacon
    text = None if served is None else _bytes("the beacon", served).decode()
    settings = json.dumps(_given(beacon=text, seed=seed, encoding=encoding))
    document = _bytes("the plan", plan.text if isinstance(plan, Plan) else plan)
    answer = json.loads(_native.draw(document, _bytes("the list", entries), settings))
    return _result(answer["result"].encode(), answer)


def verify(
    result: Result | Document,
    entries: File,
    *,
    plan_digest: str | None = None,
    seed: str | None = None,
    find: str | None = None,
    code: str | None = None,
    encoding: str | None = None,
) -> Result:
    """Makes a draw again, and raises ValueError at the first thing that differs."""
    settings = _given(plan_digest=plan_digest, seed=seed, find=find, code=code, encoding=encoding)
    document = _bytes("the result", result.text if isinstance(result, Result) else result)
    answer = json.loads(_native.verify(document, _bytes("the list", entries), json.dumps(settings)))
    _rules.warn(answer["warnings"], depth=1)
    return _result(document, answer)
