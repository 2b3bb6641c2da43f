"""Writes the keywords of the Python package's functions, from the library's table of options.

Usage: python_keywords.py BUILT_MODULE
"""

import importlib.machinery
import importlib.util
import re
import sys
from collections.abc import Sequence
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1] / "bindings/python/python/entropool"
FILES = ["_designs.py", "_public.py"]
# A signature, with the keywords that are written by hand before and after the table's.
SIGNATURE = re.compile(
    r"(?P<before>(?:^    .*,\n)*"
    r"    # From the table of options, by `make header`: (?P<job>\w+)\.\n)"
    r"(?:    \w.*\n)*"
    r"(?P<after>    # End of the table's\.\n(?:    .*,\n)*)",
    re.M,
)
TYPES = {
    **dict.fromkeys(["Text", "Delimiter", "Encoding"], "str"),
    **dict.fromkeys(["Column", "Numbers"], "Name"),
    **dict.fromkeys(["Texts", "Names"], "Sequence[str]"),
    "Flag": "bool",
    "Count": "SupportsIndex",
    "Counts": "Sequence[SupportsIndex]",
    "Size": "Size",
    "Reserves": "Reserves",
    "Shares": "Sequence[Share]",
    "Time": "datetime.datetime | str",
    "RepeatedColumn": "Names",
    "Priority": "Priority",
    "Conditions": "Conditions",
    "Quotas": "Mapping[Any, Size] | Any",
    "Exclusions": "Iterable[object]",
}

# An option's name, keyword, kind, choices and jobs.
Row = tuple[str, str, str, list[str], list[str]]


def parameter(row: Row, table: Sequence[Row]) -> str:
    name, keyword, kind, choices, _ = row
    # A flag that can be denied has three values.
    if kind == "Flag" and all(other[0] != f"no-{name}" for other in table):
        return f"    {keyword}: bool = False,\n"
    words = ", ".join(f'"{word}"' for word in choices)
    return f"    {keyword}: {f'Literal[{words}]' if choices else TYPES[kind]} | None = None,\n"


def with_keywords(source: str, table: Sequence[Row]) -> str:
    def signature(found: re.Match[str]) -> str:
        taken = set(re.findall(r"^    (\w+):", found["before"] + found["after"], re.M))
        lines = []
        for row in table:
            if found["job"] in row[4] and row[1] not in taken:
                taken.add(row[1])
                lines.append(parameter(row, table))
        return found["before"] + "".join(lines) + found["after"]

    return SIGNATURE.sub(signature, source)


def table_in(module: str) -> list[Row]:
    loader = importlib.machinery.ExtensionFileLoader("_native", module)
    native = importlib.util.module_from_spec(
        importlib.machinery.ModuleSpec("_native", loader, origin=module)
    )
    loader.exec_module(native)
    return list(native.option_table())


if __name__ == "__main__":
    options = table_in(sys.argv[1])
    for path in (PACKAGE / name for name in FILES):
        path.write_text(with_keywords(path.read_text(), options))
