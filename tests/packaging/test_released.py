"""Each release's own tests, frozen, pass on today's library, command and packages."""

import shutil
import sys

import pytest
from support import ROOT, run

RELEASED = ROOT / "tests/released"
# What the released tests of the command expect around them.
CONFTEST = """
import pytest
from command import Command

@pytest.fixture
def entropool(tmp_path):
    return Command({program!r}, tmp_path)
"""


@pytest.fixture
def frozen(tmp_path):
    """The releases laid over each other, since each holds only the files that were new in it."""
    for release in sorted(RELEASED.glob("*.*.*/")):
        if release.is_dir():
            shutil.copytree(release, tmp_path / "frozen", dirs_exist_ok=True)
    return tmp_path / "frozen"


def test_the_released_tests_are_unedited():
    run("sha256sum", "--check", "--strict", *RELEASED.glob("*.sha256"), cwd=RELEASED)


def test_c(installed, frozen):
    arguments = {
        "unload": installed.lib / "libentropool.so",
        "vectors": frozen / "tests/vectors.tsv",
        "methods": frozen / "tests/methods.tsv",
        "checkpoints": frozen / "tests/checkpoints",
    }
    sources = list(frozen.glob("ctests/*.c"))
    assert set(arguments) < {source.stem for source in sources}
    for source in sources:
        options = ["-O2", "-Wl,--as-needed", "-lm", "-ldl", "-pthread"]
        program = installed.compile(source, source.with_suffix(""), *options)
        installed.output(program, *filter(None, [arguments.get(source.stem)]))


def test_cpp(installed, frozen):
    for name in ["behaviour", "vectors", "methods"]:
        program = installed.compile(frozen / f"bindings/cpp/tests/{name}.cpp", frozen / name)
        installed.output(program, *frozen.glob(f"tests/{name}.tsv"))


def test_go_and_zig(installed, go, frozen):
    for name, tests in [("go", "*_test.go"), ("zig", "tests")]:
        binding, without_tests = f"bindings/{name}", shutil.ignore_patterns(tests, ".zig-cache")
        shutil.copytree(ROOT / binding, frozen / binding, ignore=without_tests, dirs_exist_ok=True)
    go("test", cwd=frozen / "bindings/go")
    installed.output("zig", "build", "test", cwd=frozen / "bindings/zig")


def test_the_command(installed, frozen):
    tests = frozen / "tests/packaging"
    shutil.copy(ROOT / "tests/packaging/support.py", tests)
    shutil.copy(ROOT / "cli/recheck.py", frozen / "cli")
    shutil.copy(ROOT / "Cargo.toml", frozen)
    program = str(installed.prefix / "bin/entropool")
    (tests / "conftest.py").write_text(CONFTEST.format(program=program))
    run(sys.executable, "-m", "pytest", tests, cwd=frozen)


def test_python(python, frozen):
    run(python, "-m", "pytest", "bindings/python/tests", cwd=frozen)


def test_rust(clone, frozen):
    """Its program prints what it did and links no C symbol, and its tests pass."""
    folder = frozen / "rust"
    with (folder / "Cargo.toml").open("a") as manifest:
        features = '["standalone", "rand_core"]'
        manifest.write(f'entropool = {{ git = "file://{clone}", features = {features} }}\n')
        manifest.write('[dev-dependencies]\nlibc = "0.2"\nrand = "0.10"\n')
    assert run("cargo", "run", cwd=folder) == (folder / "expected.txt").read_text()
    (library,) = folder.glob("target/debug/deps/libentropool*.rlib")
    assert " ep_" not in run("nm", library)
    assert not [
        *folder.glob("target/**/libentropool*.so"),
        *folder.glob("target/**/libentropool*.a"),
    ]
    (folder / "tests").mkdir()
    shutil.copy(frozen / "tests/api.rs", folder / "tests")
    with (folder / "Cargo.toml").open("a") as manifest:
        manifest.write('[features]\ndefault = ["rand_core"]\nrand_core = []\n')
    assert " 0 passed" not in run("cargo", "test", "--test", "api", cwd=folder)
