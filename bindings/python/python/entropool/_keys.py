"""A column of objects as the text of its keys."""

import contextlib
import pickle
import re
from collections.abc import Iterable, Sequence, Set
from itertools import zip_longest

import numpy as np

from ._columns import Column, Objects, packed, with_empty
from ._text import text

# How libraries mark what they leave out. The last is SciPy's.
ELLIPSIS = re.compile(r"\.\.|…|:\t:")


def column(objects: Objects, named: Set[str], as_printed: bool) -> Column:
    """`named` has the keys that the rules name, in exclusions, quotas and tiers."""
    texts = list(map(text, objects.values))
    _refuse_shortened(objects.values, texts)
    if as_printed:
        texts = [name or full for full, name in zip_longest(texts, objects.printed())]
    elif named and (unmatched := named - set(texts)):
        texts = _as_named(texts, objects.printed(), unmatched)
    if objects.codes is not None:
        return with_empty(packed(texts)), objects.codes
    distinct: dict[str, int] = {}
    codes = np.array([distinct.setdefault(each, len(distinct)) for each in texts], np.uint32)
    return with_empty(packed(distinct)), codes


def _as_named(texts: list[str], printed: Iterable[str | None], named: Set[str]) -> list[str]:
    """A rule may also name a value as its library writes it."""
    meanings: dict[str, str] = {}
    # Rules match keys in any case, and without their outer spaces.
    wanted = {name.casefold() for name in named}
    for full, name in zip(texts, printed, strict=False):
        if not (full and name and name.strip().casefold() in wanted):
            continue
        if meanings.setdefault(name, full) != full:
            raise ValueError(
                f"{name[:80]!r} could mean {meanings[name][:80]!r} or {full[:80]!r}\n"
                "Give the value itself, as the column holds it."
            )
    names = {full: name for name, full in meanings.items()}
    return [names.get(each, each) for each in texts]


def _refuse_shortened(values: Sequence[object], texts: list[str]) -> None:
    """An object of an unknown type has only its `str`, which may leave out what tells it apart."""
    first: dict[str, object] = {}
    for value, each in zip(values, texts, strict=True):
        if ELLIPSIS.search(each) and not _are_equal(first.setdefault(each, value), value):
            raise ValueError(
                f"two different keys are both shortened to {each[:80]!r}\n"
                "Add a column with a number or a full text for each key, and use that one."
            )


def _are_equal(one: object, other: object) -> bool:
    # Either test can fail in any way on a type that we do not know.
    with contextlib.suppress(Exception):
        if one is other or np.all(one == other):
            return True
    with contextlib.suppress(Exception):
        return pickle.dumps(one) == pickle.dumps(other)
    return False
