"""Keywords as a design. What the rules mean is decided in the native module."""

import json
import numbers
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsIndex

import numpy as np

from . import _frames, _native
from ._numbers import is_frame, refuse_keyed, unsigned
from ._text import printed, text

# A column's name, or its number from 1.
Name = str | int
Names = Name | Sequence[Name]
Share = float | Decimal | Fraction | str
# A column of numbers, "tier=first,second", or a column with its names in order.
Priority = Name | tuple[Name, Sequence[object]] | Mapping[Any, Sequence[object]]
Reserves = SupportsIndex | Literal["all"]
Design = dict[str, Any]


class DrawWarning(UserWarning):
    """Something about a draw that deserves a second look."""


def warn(notes: Iterable[str], depth: int) -> None:
    """`depth` counts the calls between the user's and this one."""
    for note in dict.fromkeys(notes):
        warnings.warn(note, DrawWarning, stacklevel=depth + 2)


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} is True or False, not {type(value).__name__}")
    return bool(value)


def count(name: str, value: Any) -> int | None:
    if isinstance(value, bool):
        raise TypeError(f"{name} must be an integer, not bool")
    return None if value is None else unsigned(name, value)


def column(name: str, value: object) -> str | None:
    if value is not None and (
        isinstance(value, bool) or not isinstance(value, str | numbers.Integral)
    ):
        raise TypeError(f"{name} names a column, and cannot be a {type(value).__name__}")
    return None if value is None else str(value)


def listed(name: str, values: Any) -> list[Any]:
    refuse_keyed(name, values)
    if isinstance(values, str | bytes | Set):
        raise TypeError(f"{name} must be a list, not {type(values).__name__}")
    return [] if values is None else list(_frames.items(values))


def _decimal(name: str, value: Any) -> Decimal:
    """A float counts as its shortest decimal text."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    if not isinstance(value, Fraction):
        return Decimal(str(value))
    if Fraction(quotient := Decimal(value.numerator) / value.denominator) != value:
        raise ValueError(f"{name} ({value}) has no decimal text: pass a float")
    return quotient


def shares(name: str, values: Any) -> list[str]:
    given = listed(name, values)
    return [each if isinstance(each, str) else str(_decimal(name, each)) for each in given]


def _rows(frame: Any, columns: list[str], as_printed: bool) -> list[tuple[str, ...]]:
    """The text of some columns of a small frame."""
    small, cells = _frames.wrap(frame), []
    for name in columns:
        wanted = json.dumps({"kind": "sample", "units": {"by": [name], "keep_case": True}})
        in_use = _native.columns_in_use(wanted, small.names)
        table = _frames.read(small, in_use, as_printed=in_use if as_printed else ())
        codes, keys, _ = _native.census(wanted, table)
        cells.append([keys[number][0] for number in codes.tolist()])
    return list(zip(*cells, strict=True))


def _texts(values: Iterable[object], as_printed: bool) -> list[str]:
    return list(map(printed if as_printed else text, values))


def _quotas(quotas: Any, by: list[str], as_printed: bool) -> list[Design] | None:
    if quotas is None:
        return None
    if is_frame(quotas):
        rows = [(row[:-1], _places(row[-1])) for row in _rows(quotas, [*by, "places"], as_printed)]
    elif hasattr(quotas, "items"):
        rows = [(key if isinstance(key, tuple) else (key,), n) for key, n in quotas.items()]
    else:
        raise TypeError("quotas is a mapping from keys to places, or a frame with a column places")
    return [{"keys": _texts(keys, as_printed), "places": count("a quota", n)} for keys, n in rows]


def _places(cell: str) -> int:
    if not cell.removesuffix(".0").isdecimal():
        raise ValueError(f"a quota has {cell!r} places, which is no whole number")
    return int(cell.removesuffix(".0"))


def _priority(priority: Any, as_printed: bool) -> Design | None:
    if priority is None:
        return None
    if isinstance(priority, Mapping) and len(priority) == 1:
        (priority,) = priority.items()
    elif isinstance(priority, str) and "=" in priority:
        name, _, names = priority.partition("=")
        priority = name, names.split(",")
    name, order = priority if isinstance(priority, tuple) else (priority, [])
    tiers = _texts(listed("priority", order), as_printed)
    return {"column": column("priority", name), "order": tiers}


def _excluded(exclude: Any, by: str | None, as_printed: bool) -> list[str]:
    if is_frame(exclude) and by is not None:
        return [value for (value,) in _rows(exclude, [by], as_printed)]
    if is_frame(exclude):
        raise TypeError("to exclude the rows of a frame, name the column to match as exclude_by")
    values = (
        sorted(exclude, key=printed) if isinstance(exclude, Set) else listed("exclude", exclude)
    )
    if any(isinstance(value, bool | np.bool_) for value in values):
        raise TypeError("exclude takes the values to leave out. With a mask, filter the frame.")
    return _texts(values, as_printed)


def _units(rules: Mapping[str, Any], as_printed: bool) -> Design:
    by, exclude_by = rules["by"], column("exclude_by", rules["exclude_by"])
    return {
        "by": [
            column("by", name)
            for name in (by if isinstance(by, list | tuple) else [by])
            if name is not None
        ],
        "cluster": column("cluster", rules["cluster"]),
        "exclude": _excluded(rules["exclude"], exclude_by, as_printed),
        "exclude_by": exclude_by,
        **{name: flag(name, rules[name]) for name in ["keep_case", "ignore_unmatched"]},
    }


def _percent(n: Any, fraction: Any) -> str | None:
    if isinstance(n, str) and n.endswith("%") and fraction is None:
        return n[:-1].strip()
    if fraction is None:
        return None
    sign, digits, exponent = _decimal("fraction", fraction).as_tuple()
    if sign or not isinstance(exponent, int):
        raise ValueError(f"fraction ({fraction}) is not a number from 0")
    return format(Decimal((0, digits, exponent + 2)), "f")


def sample(rules: Mapping[str, Any], as_printed: bool = False) -> Design:
    """From the keywords of `entropool.sample`.

    `as_printed` is for a list in CSV, which has each key as a library wrote it.
    """
    units, percent = _units(rules, as_printed), _percent(rules["n"], rules["fraction"])
    reserves = rules["reserves"]
    return {
        "kind": "sample",
        "n": None if percent and rules["fraction"] is None else count("n", rules["n"]),
        "percent": percent,
        "each": count("each", rules["each"]),
        "quotas": _quotas(rules["quotas"], units["by"], as_printed),
        "reserves": "all"
        if isinstance(reserves, str) and reserves == "all"
        else count("reserves", reserves),
        "priority": _priority(rules["priority"], as_printed),
        **{name: column(name, rules[name]) for name in ["once_per", "weight", "proportional_to"]},
        **{
            name: flag(name, rules[name])
            for name in ["at_most", "ordered", "replace", "systematic", "chances"]
        },
        **{name: rules[name] for name in ["decimal", "credits", "empty"]},
        "units": units,
    }


def named_keys(design: Design) -> set[str]:
    """The keys in a design's exclusions, quotas and tiers."""
    quotas = [key for quota in design.get("quotas") or [] for key in quota["keys"]]
    tiers = design["priority"]["order"] if design.get("priority") else []
    return {key.strip() for key in [*design["units"]["exclude"], *quotas, *tiers]}


def position(name: str, names: list[str]) -> int:
    """Of the column that a rule names."""
    design = json.dumps({"kind": "sample", "units": {"by": [name]}})
    (index,) = _native.columns_in_use(design, names)
    return index


def assignment(rules: Mapping[str, Any], as_printed: bool = False) -> Design:
    """From the keywords of `entropool.assign`."""
    return {
        "kind": "assign",
        "sizes": [count("a size", size) for size in listed("sizes", rules["sizes"])],
        "groups": count("groups", rules["groups"]),
        "shares": shares("shares", rules["shares"]),
        "group_size": count("group_size", rules["group_size"]),
        "names": list(map(text, listed("names", rules["names"]))),
        "units": _units(rules, as_printed),
    }
