"""Each binding's own tests and example, and a consumer, against the installed library."""

import os
import re
import shutil
import sys

import pytest
from support import (
    CONSUMERS,
    LARGE_CASE,
    ROOT,
    STRICT,
    Tree,
    attempt,
    consumer,
    header_functions,
    needed_libraries,
    run,
)

CPP, GO, ZIG = (ROOT / "bindings" / name for name in ["cpp", "go", "zig"])
SANITIZERS = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def assert_six_of_49(text):
    values = [int(value) for value in re.findall(r"\d+", text)]
    assert len(values) == 6 and values == sorted(set(values)) and values[-1] < 49


@pytest.mark.parametrize("pattern", ["cpp/include/*/*.hpp", "go/*.go", "zig/src/[!c]*.zig"])
def test_the_whole_api_is_covered(pattern):
    text = "".join(path.read_text() for path in (ROOT / "bindings").glob(pattern))
    # These are special cases of calls that the bindings do use.
    redundant = {"ep_pool_new_callback"}
    if pattern.startswith("go"):
        redundant |= {"ep_sample_subset", "ep_sample_items", "ep_shuffle", "ep_reservoir_offer"}
    assert set(header_functions()) - set(re.findall(r"ep_\w+", text)) <= redundant


def test_cpp_under_sanitizers(installed, tmp_path):
    installed.output(installed.compile(CPP / "tests/behaviour.cpp", tmp_path / "app", *SANITIZERS))
    vectors = installed.compile(CPP / "tests/vectors.cpp", tmp_path / "vectors", *SANITIZERS)
    installed.output(vectors, ROOT / "tests/vectors.tsv", ROOT / "tests/methods.tsv")


def test_cpp_urns(installed, tmp_path):
    tests = installed.compile(CPP / "tests/urns.cpp", tmp_path / "urns", *SANITIZERS)
    installed.output(tests, ROOT / "tests/urns.tsv")
    recipe = installed.compile(CPP / "gillespie.cpp", tmp_path / "recipe", "-Wconversion")
    assert installed.output(recipe) == "9830 fell ill in 71 days\n"


@pytest.mark.parametrize("standard", ["c++17", "c++20"])
@pytest.mark.parametrize("compiler", ["g++", "clang++-19"])
def test_cpp_conveniences(installed, tmp_path, compiler, standard):
    source = CPP / "tests/conveniences.cpp"
    run(compiler, source, "-o", tmp_path / "app", f"-std={standard}", *STRICT, *installed.flags())
    installed.output(tmp_path / "app")


def test_cpp_example_and_consumer(installed, tmp_path):
    example = installed.compile(CPP / "example.cpp", tmp_path / "example", "-std=c++20")
    assert_six_of_49(installed.output(example))
    program = installed.compile(CONSUMERS / "large_case.cpp", tmp_path / "app", "-Wconversion")
    assert installed.output(program) == LARGE_CASE


def test_go(go):
    go("vet", "./...", cwd=GO)
    go("vet", cwd=ROOT / "benches/go_batch")
    go("test", "-race", cwd=GO)
    go("test", cwd=GO, GOEXPERIMENT="cgocheck2")
    assert_six_of_49(go("run", "./example", cwd=GO))


def test_go_consumer(go, tmp_path):
    go("mod", "edit", f"-replace=entropool={GO}", cwd=consumer("go", tmp_path))
    (tmp_path / "large_case.c").unlink()
    assert go("run", ".", cwd=tmp_path) == LARGE_CASE


def test_go_with_only_the_static_library(installed, tmp_path):
    tree = Tree(shutil.copytree(installed.prefix, tmp_path / "prefix", symlinks=True), "lib")
    for shared in tree.lib.glob("*.so*"):
        shared.unlink()
    tree.go("build", "-o", tmp_path / "app", "./example", cwd=GO)
    assert "libentropool.so.1" not in needed_libraries(tmp_path / "app")
    assert_six_of_49(run(tmp_path / "app"))


def test_go_without_cgo_gives_one_message():
    result = attempt("go", "build", "-o", os.devnull, "./example", cwd=GO, CGO_ENABLED=0)
    (message,) = (line for line in result.stderr.splitlines() if not line.startswith("#"))
    assert result.returncode != 0 and "needs cgo: set CGO_ENABLED=1" in message


def test_zig_declares_what_the_header_does():
    declared = run(sys.executable, ROOT / "scripts/zig_declarations.py", cwd=ROOT)
    assert declared == (ZIG / "src/c.zig").read_text(), "Run `make header`."


@pytest.mark.parametrize("zig", ["zig", "zig-0.17"])
def test_zig(installed, tmp_path, zig):
    build = [zig, "build", "--cache-dir", tmp_path]
    # Zig 0.17 compiles its own build system first, which takes minutes if it is optimised.
    installed.output(*build, "test", cwd=ZIG, ZIG_DEBUG_CMD=1)
    assert_six_of_49(installed.output(*build, "example", cwd=ZIG, ZIG_DEBUG_CMD=1))


@pytest.mark.parametrize(("package", "static"), [(ZIG, False), (ZIG, True), (ROOT, False)])
def test_zig_consumer(installed, tmp_path, package, static):
    manifest, script = consumer("zig", tmp_path) / "build.zig.zon", tmp_path / "build.zig"
    manifest.write_text(manifest.read_text().replace("BINDING", os.path.relpath(package, tmp_path)))
    if package == ROOT:
        plain = '"entropool", .{ .target = target'
        script.write_text(script.read_text().replace(plain, plain + ", .installed = true"))
    installed.output("zig", "build", f"-Dstatic={str(static).lower()}", cwd=tmp_path)
    program = tmp_path / "zig-out/bin/app"
    assert run(program) == LARGE_CASE
    assert ("libentropool.so.1" in needed_libraries(program)) != static
