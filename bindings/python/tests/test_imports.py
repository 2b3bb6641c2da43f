"""The package's modules import one another in one direction, and no library before it is used."""

import ast
import graphlib
import subprocess
import sys
from pathlib import Path

import entropool


def imported_by(path):
    """Also from inside a function, where a circle would go unnoticed."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            yield from [node.module] if node.module else [each.name for each in node.names]


def test_no_imports_in_a_circle():
    paths = Path(entropool.__file__).parent.glob("*.py")
    graph = {path.stem: set(imported_by(path)) for path in paths}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("_columns") < order.index("_polars") < order.index("_frames")


def test_no_library_of_frames_is_imported_with_the_package():
    libraries = {"pandas", "polars", "pyarrow", "dask"}
    program = f"import entropool, sys; print(sorted({libraries} & sys.modules.keys()))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
