"""libentropool-draws as it is installed: its results, its promises to a host, and its examples."""

import collections
import json
import re
import shutil

import pytest
from command import FIXTURES, GROUP_VECTORS, INPUTS, TOWNS, VECTORS
from support import (
    CONSUMERS,
    ROOT,
    VALGRIND,
    VERSION,
    attempt,
    cmake_build,
    header_functions,
    needed_libraries,
    run,
)
from test_abi import global_symbols

CTESTS, EXAMPLES = ROOT / "ctests/draws", ROOT / "examples/draws"
STORED = ROOT / "tests/released/1.2.0/tests/stored"
FUNCTIONS = header_functions("entropool/draws.h")
RESULT, ENTRANTS = STORED / "2-tickets-result.json", STORED / "entrants.csv"


def compiled(tree, source, folder, *options):
    options = [*options, "-lm", "-pthread"]
    return tree.compile(source, folder / source.stem, *options, library="entropool-draws")


def test_symbols_match_the_header_and_none_is_the_cores(installed):
    listing = (ROOT / "debian/libentropool-draws1.symbols").read_text()
    assert re.findall(r"^ (\w+)@", listing, re.M) == FUNCTIONS
    assert global_symbols(installed.lib / "libentropool-draws.so", "--dynamic") == FUNCTIONS
    assert global_symbols(installed.lib / "libentropool-draws.a") == FUNCTIONS
    assert not set(FUNCTIONS) & set(header_functions())
    assert "libentropool.so.1" in needed_libraries(installed.lib / "libentropool-draws.so.1")
    assert installed.output("pkg-config", "--modversion", "entropool-draws").strip() == VERSION


def test_values_layouts_and_signatures_are_pinned(installed):
    source = CONSUMERS / "draws_abi.c"
    assert sorted(re.findall(r"SIGNATURE\((ep_\w+)", source.read_text())) == FUNCTIONS
    run("cc", "-std=c11", "-fsyntax-only", source, *installed.flags())


def test_vectors_from_bytes_and_from_columns(installed, tmp_path):
    program = compiled(installed, CTESTS / "vectors.c", tmp_path)
    for name, listed, rows in [
        ("draws", "entrants", VECTORS),
        ("groups", "families", GROUP_VECTORS),
    ]:
        inputs = [ROOT / f"tests/{name}.tsv", f"{listed}.csv"]
        lines = installed.output(*VALGRIND, program, *inputs, cwd=INPUTS).splitlines()
        results = [[int(word) for word in line.split("|")[0].split()] for line in lines]
        # Each row has three methods, of which the vectors are the first.
        assert results[0::6] == results[1::6] == [expected for _, expected in rows]


def test_stored_plans_and_results(installed, tmp_path):
    arguments, expected = [], []
    for result in [*STORED.glob("*-result.json"), *FIXTURES.glob("1-*-result.json")]:
        stored = json.loads(result.read_text())
        name = result.name.removesuffix("-result.json")
        listed = {"1": TOWNS, "2": ENTRANTS, "s": STORED / "sealed.csv"}[name[0]]
        beacon = FIXTURES / ("default-72785.json" if "default" in name else "quicknet-123.json")
        source = stored["source"].get("seed", beacon)
        arguments += [result.with_name(f"{name}-plan.json"), result, listed, source]
        expected += [stored] * (2 if name == "sealed" else 1)
    output = installed.output(compiled(installed, CTESTS / "stored.c", tmp_path), *arguments)
    assert len(expected) == 12
    assert [json.loads(text) for text in output.split("\f")[:-1]] == expected


@pytest.mark.parametrize(
    ("name", "static"),
    [("outcomes", False), ("outcomes", True), ("problems", False), ("threads", False)],
)
def test_the_contract_under_valgrind(installed, tmp_path, name, static):
    archives = [installed.lib / "libentropool-draws.a", installed.lib / "libentropool.a"]
    options = ["-Wl,--as-needed", *archives] if static else []
    program = compiled(installed, CTESTS / f"{name}.c", tmp_path, *options)
    assert ("libentropool-draws.so.1" in needed_libraries(program)) != static
    for runner in [[], VALGRIND]:
        result = attempt(*runner, program, **installed.env)
        assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


def test_the_host_is_left_alone(installed, tmp_path):
    program = compiled(installed, CTESTS / "host.c", tmp_path)
    installed.output(program)
    installed.output(program, "cancelled")


def test_each_way_to_link_both_libraries(installed, other_archive, tmp_path):
    core, draws = installed.lib / "libentropool", installed.lib / "libentropool-draws"
    other = ["-Wl,--undefined=other_guard_holds", other_archive]
    for libraries in [
        ["-static", *installed.flags("--static", library="entropool-draws")],
        [f"{draws}.a", f"{core}.so"],
        [f"{draws}.so", f"{core}.a"],
        [f"{draws}.a", f"{core}.a", *other],
    ]:
        options = [f"-I{installed.prefix}/include", *libraries, "-lm", "-o", tmp_path / "app"]
        link = attempt("cc", CTESTS / "outcomes.c", *options, **installed.env)
        assert (link.returncode, link.stderr) == (0, "")
        installed.output(tmp_path / "app")


def test_a_panic_is_a_status_and_prints_nothing(clone, shipped_build, tmp_path):
    cmake_build(clone, tmp_path, "-DENTROPOOL_DRAWS_FEATURES=internals", **shipped_build)
    for kind in ["a", "so"]:
        libraries = [tmp_path / f"libentropool-draws.{kind}", tmp_path / f"libentropool.{kind}"]
        options = [f"-I{clone}/include", *libraries, "-lm", "-o", tmp_path / "app"]
        run("cc", CONSUMERS / "draws_panic.c", *options)
        result = attempt(tmp_path / "app", LD_LIBRARY_PATH=tmp_path)
        assert (result.returncode, result.stdout, result.stderr) == (0, "internal\n", "")


def test_the_core_alone(clone, shipped_build, tmp_path):
    build, prefix = tmp_path / "build", tmp_path / "prefix"
    cmake_build(clone, build, "-DENTROPOOL_COMMAND=OFF", **shipped_build)
    run("cmake", "--install", build, "--prefix", prefix)
    assert (prefix / "include/entropool/pool.hpp").exists()
    assert not [*build.glob("cargo/*/release/*draws*"), *prefix.glob("**/*[dD]raws*")]
    result = attempt(
        "cmake", "-S", EXAMPLES, "-B", tmp_path / "app", f"-DCMAKE_PREFIX_PATH={prefix}"
    )
    assert result.returncode != 0 and "without libentropool-draws" in result.stderr


def check_examples(tree, folder):
    """Builds them outside the checkout, and gives the folder of the programs."""
    shutil.copytree(EXAMPLES, folder)
    cmake_build(folder, folder / "build", f"-DCMAKE_PREFIX_PATH={tree.prefix}")
    assert "libentropool-draws.so.1" not in needed_libraries(folder / "build/verify_static")
    for name in ["verify", "verify_static"]:
        assert tree.output(folder / "build" / name, RESULT, ENTRANTS).startswith("Verified")
    return folder / "build"


def test_the_split_and_the_checker(installed, entropool, tmp_path):
    programs = check_examples(installed, tmp_path / "examples")
    rows = [line.split(",") for line in run(programs / "split").splitlines()]
    sizes = collections.Counter(f"{label} {part}" for _, label, part in rows)
    assert [sizes[f"dog {part}"] for part in ["train", "valid", "test"]] == [8, 1, 1]
    table = "path,label\n" + "".join(f"{path},{label}\n" for path, label, _ in rows)
    line = "assign --shares 80,10,10 --names train,valid,test --by label --seed 7"
    assert entropool(line, entropool.file("images.csv", table))[1:] == [",".join(r) for r in rows]

    digest = json.loads(RESULT.read_text())["plan_sha256"]
    assert "winner 1" in run(*VALGRIND, programs / "verify", RESULT, ENTRANTS, digest)
    (tmp_path / "other.csv").write_text(ENTRANTS.read_text().replace("Ash", "Asp"))
    for kind, arguments in [
        ("wrong-digest", [RESULT, ENTRANTS, "0" * 64]),
        ("wrong-list", [RESULT, tmp_path / "other.csv"]),
        ("wrong-document", [STORED / "2-tickets-plan.json", ENTRANTS]),
    ]:
        result = attempt(programs / "verify", *arguments)
        assert (result.returncode, result.stdout) == (1, "") and result.stderr.startswith(kind)
