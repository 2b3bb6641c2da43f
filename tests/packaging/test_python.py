"""The Python package, installed outside the checkout in each way that pip has."""

import re
import zipfile

import pytest
from support import PACKAGE, ROOT, installed_from, run


def test_the_wheel_passes_its_tests(python, tmp_path):
    pages = [ROOT / PACKAGE / "README.md", ROOT / "README.md", ROOT / "docs/recipes.md"]
    run(
        python,
        "-m",
        "pytest",
        "--doctest-glob=*.md",
        ROOT / PACKAGE / "tests",
        *pages,
        cwd=tmp_path,
    )
    typed = "import entropool; names: list[str] = entropool.Pool().sample(['a'], 1)"
    run(python, "-m", "mypy", "--strict", "-c", typed, cwd=tmp_path)


def test_the_wheel_works_with_the_oldest_libraries(wheel, tmp_path):
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path)
    tests = ROOT / PACKAGE / "tests"
    # Two need SciPy. Clusters are slow to start, and Python 3.10's `random` takes no bytearray.
    left_out = [f"--ignore={tests}/test_{name}.py" for name in ["generator", "model_selection"]]
    left_out += ["-k", "not worker and not those_of_random"]
    oldest = [ROOT / ".tools/oldest/bin/python", "-m", "pytest", "--noconftest"]
    run(*oldest, tests, *left_out, cwd=tmp_path, PYTHONPATH=tmp_path)


def test_the_stated_versions_are_the_tested_ones():
    def versions(path, sign):
        pattern = rf"\b(numpy|pandas|polars|pyarrow|dask)(?:\[.*\])?{sign}(\d+\.\d+)"
        return dict(re.findall(pattern, (ROOT / path).read_text()))

    oldest = versions("scripts/oldest-requirements.txt", "==")
    newest = versions("scripts/test-requirements.txt", "==")
    assert len(oldest) == 5 and versions(f"{PACKAGE}/pyproject.toml", ">=") == oldest
    page = (ROOT / PACKAGE / "README.md").read_text().lower()
    rows = re.findall(r"^\| (\w+) \|.*\| ([\d.]+) \| ([\d.]+) \|$", page, re.M)
    assert sorted(rows) == sorted((name, oldest[name], newest[name]) for name in oldest)


@pytest.mark.rebuilds
def test_a_source_package(clone, quick_build, tmp_path):
    run("maturin", "sdist", "--out", tmp_path, cwd=clone / PACKAGE, CARGO_TARGET_DIR=tmp_path)
    (source,) = tmp_path.glob("*.tar.gz")
    installed_from(source, tmp_path / "venv", **quick_build)


@pytest.mark.rebuilds
def test_a_git_url(clone, quick_build, tmp_path):
    installed_from(f"git+file://{clone}#subdirectory={PACKAGE}", tmp_path, **quick_build)
