"""The Python package, installed outside the checkout in each way that pip has."""

import site
import sys

import pytest
from support import ROOT, UNOPTIMISED, run

PACKAGE = "bindings/python"
FIRST_DRAW = "import entropool; print(entropool.Pool(42).subset(49, 6))"


def installed_from(source, folder, **variables):
    run(sys.executable, "-m", "venv", folder)
    run(folder / "bin/pip", "install", source, cwd=folder, **variables)
    assert run(folder / "bin/python", "-c", FIRST_DRAW, cwd=folder) == "[ 7 18 20 23 39 43]\n"
    return folder / "bin/python"


@pytest.fixture(scope="session")
def wheel(clone, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    options = ["--release", "--locked", "--target-dir", folder / "target", "--out", folder]
    run("maturin", "build", *options, cwd=clone / PACKAGE)
    (built,) = folder.glob("*-cp310-abi3-*.whl")
    return built


def test_the_wheel_needs_numpy_alone_and_passes_its_tests(wheel, tmp_path):
    python = installed_from(wheel, tmp_path)
    listing = run(python, "-m", "pip", "freeze").splitlines()
    assert [line.split()[0].split("=")[0] for line in listing] == ["entropool", "numpy"]

    # The tools' own environment lends pytest, mypy and Dask.
    (packages,) = tmp_path.glob("lib/*/site-packages")
    (packages / "tools.pth").write_text(site.getsitepackages()[0])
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
def test_a_source_package(clone, tmp_path):
    run("maturin", "sdist", "--out", tmp_path, cwd=clone / PACKAGE, CARGO_TARGET_DIR=tmp_path)
    (source,) = tmp_path.glob("*.tar.gz")
    installed_from(source, tmp_path / "venv", **UNOPTIMISED)


@pytest.mark.rebuilds
def test_a_git_url(clone, tmp_path):
    installed_from(f"git+file://{clone}#subdirectory={PACKAGE}", tmp_path, **UNOPTIMISED)
