"""Keywords as the library's options, by the kind of each. What they mean is decided there."""

import datetime
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple, SupportsIndex

import numpy as np

from . import _frames, _native
from ._numbers import is_frame, refuse_keyed, unsigned
from ._options import OPTIONS, Option, Settings
from ._problems import DrawError
from ._problems import DrawWarning as DrawWarning  # Where the pickles of 1.2 look for it.
from ._text import printed, text

# A column's name, or its number from 1.
Name = str | int
Names = Name | Sequence[Name]
Share = float | Decimal | Fraction | str
# A number, or a share such as "10%".
Size = SupportsIndex | str
# A column of numbers, "tier=first,second", or a column with its names in order.
Priority = Name | tuple[Name, Sequence[object]] | Mapping[Any, Sequence[object]]
Reserves = SupportsIndex | Literal["all"]
# "paid=yes", "role!=staff", a mapping from columns to a value or to several, or a list of these.
Condition = str | Mapping[Any, object]
Conditions = Condition | Sequence[Condition]
Items = list[list[str]]


class WrongType(TypeError, DrawError):
    """It is both, since 1.2 raised the one for some keywords and the other for the rest."""


class Given(NamedTuple):
    """An option's value, with the other keywords of its call."""

    option: Option
    value: Any
    keywords: Mapping[str, Any]
    # For a list in CSV, which has each key as a library wrote it.
    as_printed: bool

    @property
    def name(self) -> str:
        return self.option.keyword

    def keys(self, values: Iterable[object]) -> list[str]:
        return list(map(printed if self.as_printed else text, values))

    def rows(self, columns: list[str]) -> Items:
        """The text of some columns, if the value is a small frame."""
        small, cells = _frames.wrap(self.value), []
        for name in columns:
            wanted: Settings = [("by", [name]), ("keep-case", [])]
            codes, keys, _ = _native.census(wanted, _frames.read(small, wanted, self.as_printed))
            cells.append([keys[number][0] for number in codes.tolist()])
        return list(map(list, zip(*cells, strict=True)))


def _count(name: str, value: Any) -> str:
    if isinstance(value, bool):
        raise TypeError(f"{name} must be an integer, not bool")
    return str(unsigned(name, value))


def _size(name: str, value: Any) -> str:
    return value.strip() if isinstance(value, str) and value.endswith("%") else _count(name, value)


def _reserves(name: str, value: Any) -> str:
    return value if isinstance(value, str) and value == "all" else _count(name, value)


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be text, not {type(value).__name__}")
    return value


def _time(name: str, value: object) -> str:
    return value.isoformat() if isinstance(value, datetime.date) else _text(name, value)


def _column(name: str, value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | numbers.Integral):
        raise TypeError(f"{name} names a column, and cannot be a {type(value).__name__}")
    return str(value)


def _columns(name: str, value: object) -> list[str]:
    names = value if isinstance(value, list | tuple) else [value]
    return [_column(name, each) for each in names if each is not None]


def _listed(name: str, values: Any) -> list[Any]:
    refuse_keyed(name, values)
    if isinstance(values, str | bytes | Set):
        raise TypeError(f"{name} must be a list, not {type(values).__name__}")
    return list(_frames.items(values))


def _in_order(name: str, values: Any) -> list[Any]:
    """For values whose order means nothing, but must be the same in every plan."""
    return sorted(values, key=printed) if isinstance(values, Set) else _listed(name, values)


def _decimal(name: str, value: Any) -> Decimal:
    """A float counts as its shortest decimal text."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    if not isinstance(value, Fraction):
        return Decimal(str(value))
    if Fraction(quotient := Decimal(value.numerator) / value.denominator) != value:
        raise DrawError(f"{name} ({value}) has no decimal text: pass a float")
    return quotient


def _share(name: str, value: Any) -> str:
    return value if isinstance(value, str) else str(_decimal(name, value))


def _percent(fraction: Any) -> str:
    sign, digits, exponent = _decimal("fraction", fraction).as_tuple()
    if sign or not isinstance(exponent, int):
        raise DrawError(f"fraction ({fraction}) is not a number from 0")
    return f"{Decimal((0, digits, exponent + 2)):f}%"


def _flag(given: Given) -> Items:
    if not isinstance(given.value, bool | np.bool_):
        raise TypeError(f"{given.name} is True or False, not {type(given.value).__name__}")
    return [[]] if given.value != given.option.is_denial else []


def _arms(given: Given) -> Items:
    if isinstance(given.value, Mapping):
        return [[text(arm), _share(given.name, share)] for arm, share in given.value.items()]
    return [[text(arm), "1"] for arm in _listed(given.name, given.value)]


def _priority(given: Given) -> Items:
    priority = given.value
    if isinstance(priority, str):
        return _native.items(given.option.name, priority)
    if isinstance(priority, Mapping) and len(priority) == 1:
        (priority,) = priority.items()
    column, order = priority if isinstance(priority, tuple) else (priority, None)
    tiers = [] if order is None else _listed(given.name, order)
    return [[_column(given.name, column), *given.keys(tiers)]]


def _quotas(given: Given) -> Items:
    if is_frame(given.value):
        rows = given.rows([*_columns("by", given.keywords["by"]), "places"])
        quotas = [[*keys, places.removesuffix(".0")] for *keys, places in rows]
    elif hasattr(given.value, "items"):
        quotas = [
            [*given.keys(key if isinstance(key, tuple) else [key]), _size("a quota", places)]
            for key, places in given.value.items()
        ]
    else:
        raise TypeError("quotas is a mapping from keys to places, or a frame with a column places")
    # An item with no parts still says that there are quotas.
    return quotas or [[]]


def _exclusions(given: Given) -> Items:
    exclude, by = given.value, given.keywords["exclude_by"]
    if is_frame(exclude) and by is not None:
        return [[value for (value,) in given.rows([_column("exclude_by", by)])]]
    if is_frame(exclude):
        raise TypeError("to exclude the rows of a frame, name the column to match as exclude_by")
    values = _in_order(given.name, exclude)
    if any(isinstance(value, bool | np.bool_) for value in values):
        raise TypeError("exclude takes the values to leave out. With a mask, filter the frame.")
    return [given.keys(values)]


def _conditions(given: Given) -> Items:
    is_one, items = isinstance(given.value, str | Mapping), []
    for condition in [given.value] if is_one else _listed(given.name, given.value):
        if isinstance(condition, str):
            items += _native.items(given.option.name, condition)
        elif isinstance(condition, Mapping):
            for column, wanted in condition.items():
                items += [[_column(given.name, column), "=", it] for it in _any_of(given, wanted)]
        else:
            raise TypeError(
                'where takes "paid=yes" or {"paid": "yes"}. With a mask, filter the frame.'
            )
    return items


def _any_of(given: Given, wanted: Any) -> list[str]:
    """One value, or a collection of them."""
    is_one = isinstance(wanted, str | bytes | Mapping) or not isinstance(wanted, Iterable)
    if keys := given.keys([wanted] if is_one else _in_order(given.name, wanted)):
        return keys
    # It would be no condition at all, and let everyone in.
    raise DrawError(f"{given.name} has an empty list of values, which no record can match")


def _one(write: Callable[[str, Any], str]) -> Callable[[Given], Items]:
    return lambda given: [[write(given.name, given.value)]]


def _many(write: Callable[[str, Any], str]) -> Callable[[Given], Items]:
    return lambda given: [[write(given.name, each)] for each in _listed(given.name, given.value)]


# For each kind of value, the items of `Options::add` that a keyword stands for.
KINDS: dict[str, Callable[[Given], Items]] = {
    **dict.fromkeys(["Text", "Choice", "Delimiter", "Encoding"], _one(_text)),
    **dict.fromkeys(["Column", "Numbers"], _one(_column)),
    **dict.fromkeys(["Texts", "Names"], _many(lambda _, value: text(value))),
    "Flag": _flag,
    "Count": _one(_count),
    "Counts": _many(_count),
    "Size": _one(_size),
    "Reserves": _one(_reserves),
    "Shares": _many(_share),
    "Time": _one(_time),
    "RepeatedColumn": lambda given: [[each] for each in _columns(given.name, given.value)],
    "Arms": _arms,
    "Priority": _priority,
    "Conditions": _conditions,
    "Quotas": _quotas,
    "Exclusions": _exclusions,
}


def settings(job: str, keywords: Mapping[str, Any]) -> Settings:
    """The job's options among these `keywords`, of which None is not given."""
    found: Settings = []
    try:
        if keywords.get("fraction") is not None:
            if keywords["n"] is not None:
                raise DrawError("n does not go with fraction")
            keywords = {**keywords, "n": _percent(keywords["fraction"])}
        for option in OPTIONS.values():
            value = keywords.get(option.keyword)
            # A call may say how to match its exclusions, and have none.
            value = [] if value is None and option.kind == "Exclusions" else value
            if value is not None and job in option.jobs:
                items = KINDS[option.kind](Given(option, value, keywords, job == "commit"))
                found += [(option.name, item) for item in items]
    except TypeError as error:
        raise WrongType(*error.args).with_traceback(error.__traceback__) from None
    return found
