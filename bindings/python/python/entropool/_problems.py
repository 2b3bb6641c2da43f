"""Errors and warnings as data."""

import dataclasses
import json
import warnings
from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._options import OPTIONS, Option


@dataclasses.dataclass(frozen=True)
class Place:
    """`role` names an input, such as "list". A file's `line` is from 1, a frame's `row` from 0."""

    role: str
    file: str | None
    line: int | None
    row: int | None


@dataclasses.dataclass(frozen=True)
class Remedy:
    """One way to settle a problem: call again with `keyword=value`.

    With no keyword, the list must change. With no value, choose one, as from the `choices`.
    """

    keyword: str | None
    value: Any
    choices: Sequence[str]
    text: str


class Problem(Exception):
    """Act on its `kind`, such as "no-such-column", and on its `remedies`, never on its words."""

    kind: str = "bad-value"
    place: Place | None = None
    remedies: Sequence[Remedy] = ()
    # More problems that were found with it.
    others: Sequence["Problem"] = ()


class DrawError(Problem, ValueError):
    """Why a draw was refused. It has a `kind`, a `place`, `remedies` and `others`."""


class DrawWarning(Problem, UserWarning):
    """Something about a draw that deserves a second look, with the fields of a `DrawError`."""


def _value(option: Option, text: str | None) -> Any:
    """A value of the command's, as its keyword takes it."""
    if text is None:
        return not option.is_denial if option.kind == "Flag" else None
    is_counted = option.kind in ("Count", "Counts", "Size", "Reserves")
    items = (item[0] for item in _native.items(option.name, text))
    values = [int(item) if is_counted and item.isdecimal() else item for item in items]
    if option.kind in ("Counts", "Shares", "Texts", "Names"):
        return values
    return values[0] if is_counted else text


def _remedy(told: dict[str, Any]) -> Remedy:
    if (option := OPTIONS.get(told["option"])) is None:
        return Remedy(None, None, told["choices"], told["text"])
    return Remedy(option.keyword, _value(option, told["value"]), told["choices"], told["text"])


def _filled(kind: type[Any], told: dict[str, Any]) -> Any:
    problem = kind(told["message"])
    problem.kind, problem.place = told["kind"], told["place"] and Place(**told["place"])
    problem.remedies = list(map(_remedy, told["remedies"]))
    problem.others = [_filled(kind, other) for other in told["others"]]
    return problem


def error(told: str) -> DrawError:
    """The native module raises it, from the library's JSON."""
    refusal: DrawError = _filled(DrawError, json.loads(told)["problem"])
    return refusal


def as_warnings(told: Iterable[str]) -> list[DrawWarning]:
    return [_filled(DrawWarning, json.loads(each)["problem"]) for each in told]


def warn(told: Iterable[str], depth: int) -> None:
    """`depth` counts the calls between the user's and this one."""
    for warning in {str(each): each for each in as_warnings(told)}.values():
        warnings.warn(warning, stacklevel=depth + 2)
