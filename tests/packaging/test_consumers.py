"""Small projects outside the checkout, most of which draw the paper's large case."""

import os
import re
import tarfile
from pathlib import Path

import pytest
from support import (
    CONSUMERS,
    LARGE_CASE,
    UNOPTIMISED,
    VERSION,
    attempt,
    cmake_build,
    consumer,
    needed_libraries,
    run,
)

PROGRAM = CONSUMERS / "large_case.c"


def test_pkg_config_shared(tree, tmp_path):
    assert tree.output(tree.compile(PROGRAM, tmp_path / "app")) == LARGE_CASE
    assert "libentropool.so.1" in needed_libraries(tmp_path / "app")


def test_pkg_config_fully_static(tree, tmp_path):
    link = attempt("cc", "-static", PROGRAM, "-o", tmp_path / "app", *tree.flags("--static"))
    assert (link.returncode, link.stderr) == (0, "")
    assert run(tmp_path / "app") == LARGE_CASE
    assert needed_libraries(tmp_path / "app") == []


def check_cmake_consumer(folder, *options):
    cmake_build(consumer("cmake", folder), folder / "build", *options, **UNOPTIMISED)
    for name in ["shared", "static"]:
        assert run(folder / "build" / name) == LARGE_CASE
        is_linked = "libentropool.so.1" in needed_libraries(folder / "build" / name)
        assert is_linked == (name == "shared")


def test_find_package(tree, tmp_path):
    check_cmake_consumer(tmp_path, f"-DCMAKE_PREFIX_PATH={tree.prefix}")


def test_find_package_refuses_another_major_version(installed, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={installed.prefix}", "-DWANTED=2"]
    result = attempt("cmake", "-S", consumer("cmake", tmp_path), "-B", tmp_path / "build", *options)
    assert result.returncode != 0 and f"version: {VERSION}" in result.stderr


@pytest.mark.rebuilds
@pytest.mark.parametrize("option", ["-DSUBDIRECTORY={}", "-DGIT_URL=file://{}"])
def test_building_from_source(clone, tmp_path, option):
    check_cmake_consumer(tmp_path, option.format(clone), "-GNinja")
    crates = {path.name.split("-")[0] for path in tmp_path.glob("build/**/release/deps/*.rlib")}
    assert "libchacha20" in crates
    assert "libentropool_draws" not in crates
    assert not crates & {"libcbindgen", "libcc", "libinsta", "libproptest", "librand", "libclap"}


def test_meson(tree, tmp_path):
    tree.output("meson", "setup", "build", cwd=consumer("meson", tmp_path))
    tree.output("meson", "compile", "-C", "build", cwd=tmp_path)
    assert tree.output(tmp_path / "build/shared") == LARGE_CASE
    assert run(tmp_path / "build/static") == LARGE_CASE


def test_beside_another_rust_archive(installed, other_archive, tmp_path):
    archives = [
        "-Wl,--undefined=other_guard_holds",
        installed.lib / "libentropool.a",
        other_archive,
    ]
    assert run(installed.compile(PROGRAM, tmp_path / "app", *archives, "-lm")) == LARGE_CASE


@pytest.mark.rebuilds
def test_rust_from_the_packaged_crate(clone, rust_consumer, tmp_path):
    run(
        "cargo",
        "package",
        "-p=entropool",
        "--locked",
        "--no-verify",
        "--target-dir",
        tmp_path,
        cwd=clone,
    )
    with tarfile.open(tmp_path / f"package/entropool-{VERSION}.crate") as crate:
        crate.extractall(tmp_path, filter="data")
    dependency = f'entropool = {{ path = "../entropool-{VERSION}" }}'
    assert rust_consumer("rust", dependency) == LARGE_CASE


@pytest.mark.rebuilds
def test_a_raffle_in_rust_from_a_git_url(clone, rust_consumer):
    output = rust_consumer("raffle", f'entropool-draws = {{ git = "file://{clone}" }}')
    assert output == (CONSUMERS / "raffle/expected.txt").read_text()


def test_the_crate_of_draws_ships_all_that_it_needs(clone):
    listing = run("cargo", "package", "-p=entropool-draws", "--locked", "--list", cwd=clone)
    files = {clone / "draws" / name for name in listing.splitlines()}
    for name in ["LICENSE-APACHE", "LICENSE-MIT"]:
        assert clone / "draws" / name in files
        assert (clone / "draws" / name).read_text() == (clone / name).read_text()
    included = {
        Path(os.path.normpath(source.parent / name))
        for source in files
        if source.suffix == ".rs"
        for name in re.findall(r'(?:include\w*!\(|#\[path =)\s*"(.*?)"', source.read_text())
    }
    assert clone / "draws/README.md" in included and included <= files


@pytest.mark.rebuilds
def test_cargo_install_from_a_git_url(clone, quick_build, tmp_path):
    run(
        "cargo",
        "install",
        "--locked",
        f"--git=file://{clone}",
        "--root",
        tmp_path,
        "entropool-cli",
        cwd=tmp_path,
        **quick_build,
    )
    assert run(tmp_path / "bin/entropool", "--version") == f"entropool {VERSION}\n"


@pytest.mark.rebuilds
def test_zig_from_a_fetched_archive(clone, tmp_path):
    folder = consumer("zig", tmp_path / "app")
    manifest = folder / "build.zig.zon"
    manifest.write_text(manifest.read_text().replace('.entropool = .{ .path = "BINDING" }', ""))
    run(
        "git", "archive", "--prefix=entropool/", "-o", tmp_path / "source.tar.gz", "HEAD", cwd=clone
    )
    run("zig", "fetch", "--save", tmp_path / "source.tar.gz", cwd=folder)
    run("zig", "build", cwd=folder, PKG_CONFIG="false", **UNOPTIMISED)
    assert run(folder / "zig-out/bin/app") == LARGE_CASE
