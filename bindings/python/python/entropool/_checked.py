"""A plan and a result that have been checked against their list, and the search in them."""

import datetime
import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from . import _native, _problems, _rules
from ._options import Settings
from ._problems import DrawError, DrawWarning

Fate = Literal["takes-part", "excluded", "picked", "holder-picked", "not-picked"]


@dataclass(frozen=True)
class Entry:
    """A record that was drawn. `record` counts from 1, and `place` is like "reserve 14"."""

    record: int
    text: str
    rank: int
    place: str
    prize: str
    stratum: Sequence[str]
    # An entry that 1.2 pickled lacks these, and still equals the same entry of today.
    cells: Sequence[str] = field(default=(), compare=False)
    status: Literal["winner", "reserve", "member"] | None = field(default=None, compare=False)
    group: str | None = field(default=None, compare=False)
    chance: float | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Match:
    """A record of the list, and how it fared. The matches of one person share `person`."""

    record: int
    text: str
    cells: Sequence[str]
    person: int
    fate: Fate
    # Each time that it was drawn, or its holder was.
    entries: Sequence[Entry]


@dataclass(frozen=True)
class Found:
    """The answer to a search. It is true if any record matches."""

    count: int
    is_one_person: bool
    # The first 100.
    matches: Sequence[Match]
    # Up to 10 others that are like it, whatever their accents, marks, spaces and leading zeros.
    near: Sequence[Match]
    # The answer in words.
    lines: Sequence[str]

    def __bool__(self) -> bool:
        return self.count > 0


def _matches(told: list[dict[str, Any]]) -> list[Match]:
    return [Match(**it | {"entries": [Entry(**each) for each in it["entries"]]}) for it in told]


def _found(checked: _native.Checked, text: str, code: str | None) -> Found:
    count, is_one_person, matches, near, lines = checked.find(text, code)
    return Found(count, is_one_person, _matches(matches), _matches(near), lines)


class _Searchable:
    """It keeps the check that made it. A pickle keeps the list, and is checked again if need be."""

    _list: bytes | None = None
    _encoding: str | None = None

    def _check_again(self, settings: Settings) -> _native.Checked:
        raise NotImplementedError

    @functools.cached_property
    def _checked(self) -> _native.Checked:
        return self._check_again(_rules.settings("verify", {"encoding": self._encoding}))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_checked"}

    def find(self, text: str, code: str | None = None) -> Found:
        """Looks for a name, an address or any cell. A sealed list takes the id and its `code`."""
        return _found(self._checked, text, code)

    @functools.cached_property
    def problems(self) -> Sequence[DrawWarning]:
        """The `warnings` as data, each with its kind, its place and its remedies."""
        about = self._checked.about()
        return _problems.as_warnings(about["warnings"] + about["notes"])


@dataclass(frozen=True)
class Plan(_Searchable):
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
    # From `inspect`, as in a `Result`.
    unknowns: Sequence[str] = field(default=(), compare=False)
    found: Sequence[str] | None = field(default=None, compare=False)

    def _check_again(self, settings: Settings) -> _native.Checked:
        return _native.Checked.inspect(self.text.encode(), self.list, settings)


@dataclass(frozen=True)
class Result(_Searchable):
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

    def _check_again(self, settings: Settings) -> _native.Checked:
        if self._list is None:
            raise DrawError("this result was stored without its list: pass both to verify")
        return _native.Checked.verify(self.text.encode(), self._list, settings)

    @functools.cached_property
    def entries(self) -> Sequence[Entry]:
        """The winners and reserves, stratum by stratum, or every member of an assignment."""
        return [Entry(**each) for each in self._checked.entries()]


Kept = TypeVar("Kept", bound=_Searchable)


def _keeping(
    make: Callable[..., Kept],
    checked: _native.Checked,
    about: dict[str, Any],
    data: bytes,
    encoding: str | None,
    find: str | None,
    code: str | None,
) -> Kept:
    problems = _problems.as_warnings(about["warnings"] + about["notes"])
    found = None if find is None else _found(checked, find, code)
    made = make(
        rules=about["rules"],
        warnings=list(map(str, problems)),
        unknowns=about["unknowns"],
        found=found.lines if found else None,
    )
    vars(made).update(_checked=checked, _list=data, _encoding=encoding, problems=problems)
    return made


def as_plan(
    checked: _native.Checked,
    about: dict[str, Any],
    data: bytes,
    encoding: str | None = None,
    find: str | None = None,
    code: str | None = None,
) -> Plan:
    url, due = about["round"] or (None, None)
    due = due and datetime.datetime.fromisoformat(due.replace("Z", "+00:00"))
    make = functools.partial(Plan, about["plan"], about["digest"], data, url=url, due=due)
    return _keeping(make, checked, about, data, encoding, find, code)


def as_result(
    checked: _native.Checked,
    about: dict[str, Any],
    text: str,
    data: bytes,
    encoding: str | None = None,
    find: str | None = None,
    code: str | None = None,
) -> Result:
    # The members of an assignment can be millions, and wait until they are asked for.
    entries = [] if about["groups"] else [Entry(**each) for each in checked.entries()]
    winners, reserves = ([it for it in entries if it.status == of] for of in ["winner", "reserve"])
    make = functools.partial(Result, text, about["digest"], winners, reserves, about["groups"])
    make = functools.partial(make, is_rehearsal=about["is_rehearsal"])
    return _keeping(make, checked, about, data, encoding, find, code)
