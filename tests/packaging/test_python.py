"""The Python package, installed outside the checkout in each way that pip has."""

import pytest
from support import PACKAGE, ROOT, installed_from, run


def test_the_wheel_passes_its_tests(python, tmp_path):
    pages = [ROOT / PACKAGE / "README.md", ROOT / "README.md"]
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


@pytest.mark.rebuilds
def test_a_source_package(clone, quick_build, tmp_path):
    run("maturin", "sdist", "--out", tmp_path, cwd=clone / PACKAGE, CARGO_TARGET_DIR=tmp_path)
    (source,) = tmp_path.glob("*.tar.gz")
    installed_from(source, tmp_path / "venv", **quick_build)


@pytest.mark.rebuilds
def test_a_git_url(clone, quick_build, tmp_path):
    installed_from(f"git+file://{clone}#subdirectory={PACKAGE}", tmp_path, **quick_build)
