"""The library's table of options."""

from typing import NamedTuple

from . import _native

# Options by their names, each with the parts of one item or with the bytes of a file.
Settings = list[tuple[str, list[str] | bytes]]


class Option(NamedTuple):
    name: str
    keyword: str
    kind: str
    choices: list[str]
    jobs: list[str]

    @property
    def is_denial(self) -> bool:
        """As `no-header` is, for which Python has `header=False`."""
        return self.name.startswith("no-")


OPTIONS = {row[0]: Option(*row) for row in _native.option_table()}


def items_of(settings: Settings, kind: str) -> list[list[str]]:
    return [it for name, it in settings if OPTIONS[name].kind == kind and isinstance(it, list)]


def texts_of(settings: Settings, option: str) -> list[str]:
    return [it[0] for name, it in settings if name == option and isinstance(it, list)]


def position(name: str, names: list[str]) -> int:
    """Of the column that a rule names."""
    (index,) = _native.columns_in_use([("by", [name])], names)
    return index
