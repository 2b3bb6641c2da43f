"""The columns that a draw adds to a frame."""

from typing import Any

from . import _native
from ._columns import Added


def named(added: Added, names: list[str]) -> Added:
    """Under names that no column has."""
    return dict(zip(_native.free_names(list(added), names), added.values(), strict=True))


def chance_columns(chances: Any) -> Added:
    return {"chance": chances, "design_weight": 1 / chances}
