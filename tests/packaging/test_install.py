"""What CMake and make install, and how they refuse."""

import shutil

import pytest
from command import NAMES
from support import (
    CONSUMERS,
    LARGE_CASE,
    VALGRIND,
    VERSION,
    Tree,
    attempt,
    copy_of,
    header_functions,
    host,
    run,
)


def test_the_source_tree_stays_untouched(built_source, installed):
    assert run("git", "status", "--porcelain", "--ignored", cwd=built_source) == ""


def test_files(tree):
    shared = tree.lib / f"libentropool.so.{VERSION}"
    assert (tree.lib / "libentropool.so").resolve() == shared
    assert (tree.lib / "libentropool.so.1").resolve() == shared
    assert "soname: [libentropool.so.1]" in run("readelf", "--dynamic", shared)
    for name in ["LICENSE-MIT", "LICENSE-APACHE"]:
        assert (tree.prefix / "share/doc/entropool" / name).is_file()
    assert tree.output("pkg-config", "--modversion", "entropool").strip() == VERSION


def test_the_shared_library_is_small(installed, tmp_path):
    run("strip", "-o", tmp_path / "stripped", installed.lib / "libentropool.so")
    assert (tmp_path / "stripped").stat().st_size < 1.25 * 1024 * 1024


@pytest.mark.parametrize(
    ("name", "header"), [("entropool.3", "entropool.h"), ("entropool-draws.3", "entropool/draws.h")]
)
def test_the_man_page_renders_and_names_every_function(installed, name, header):
    pages = installed.prefix / "share/man/man3"
    page = attempt("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rHY=0", pages / name)
    assert (page.returncode, page.stderr) == (0, "")
    assert set(header_functions(header)) <= set(page.stdout.replace(",", " ").split())
    aliases = (alias for alias in pages.glob("ep_*.3") if alias.read_text() == f".so man3/{name}\n")
    assert sorted(alias.stem for alias in aliases) == header_functions(header)


def test_the_commands_pages_and_completions(installed):
    pages = list(installed.prefix.glob("share/man/man1/entropool*.1"))
    assert len(pages) == 11 and "entropool-inspect" in {page.stem for page in pages}
    for page in pages:
        assert attempt("groff", "-ww", "-man", "-Tascii", page).stderr == ""
    script = 'source "$0"; COMP_WORDS=(entropool shu); COMP_CWORD=1; '
    script += "_entropool entropool shu entropool; echo $COMPREPLY"
    assert (
        run("bash", "-c", script, installed.prefix / "share/bash-completion/completions/entropool")
        == "shuffle\n"
    )


def refusal(source, build, *options):
    result = attempt("cmake", "-S", source, "-B", build, *options)
    assert result.returncode != 0
    return " ".join(result.stderr.split())


def test_an_in_source_build_is_refused(clone, tmp_path):
    copy = copy_of(clone, tmp_path / "copy")
    assert "cmake -S . -B build" in refusal(copy, copy)


def test_an_unknown_platform_is_told_what_to_pass(clone, tmp_path):
    assert "-DENTROPOOL_RUST_TARGET=" in refusal(clone, tmp_path, "-DCMAKE_SYSTEM_NAME=Haiku")


def test_a_missing_cargo_is_explained(clone, tmp_path):
    # Hiding cargo's folders would hide the compiler too, where both are in /usr/bin.
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in ["cc", "as", "ld", "ar", "objcopy", "make"]:
        (tools / name).symlink_to(shutil.which(name))
    places = ["SYSTEM_ENVIRONMENT_PATH", "CMAKE_SYSTEM_PATH", "CMAKE_ENVIRONMENT_PATH"]
    options = [f"-DCMAKE_FIND_USE_{place}=OFF" for place in places]
    message = refusal(clone, tmp_path / "build", f"-DCMAKE_PROGRAM_PATH={tools}", *options)
    assert "needs cargo, which was not found" in message and "rustup" in message


@pytest.mark.parametrize(
    ("script", "problem"), [("echo cargo 1.63.0", "too old (1.63.0)"), ("exit 1", "does not run")]
)
def test_an_unusable_cargo_is_explained(clone, tmp_path, script, problem):
    cargo = tmp_path / "cargo"
    cargo.write_text(f"#!/bin/sh\n{script}\n")
    cargo.chmod(0o755)
    message = refusal(clone, tmp_path / "build", f"-DENTROPOOL_CARGO={cargo}")
    assert problem in message and "rustup update" in message


def test_the_system_prefix_gets_plain_paths(build, multiarch, tmp_path):
    run("cmake", "--install", build, "--prefix", "/usr", DESTDIR=tmp_path)
    (file,) = tmp_path.glob("usr/**/entropool.pc")
    assert Tree(tmp_path, file.parents[1]).flags() == ["-lentropool"]


def check_make_run(copy, release, variables):
    shown = run("make", "run", cwd=copy, **variables)
    assert "27592 bits (3449 bytes)" in shown and set(shown.splitlines()[-3:]) < set(NAMES)
    assert "6 of 49" in run("make", "run", "N=49", "M=6", cwd=copy, **variables)
    assert "3449 bytes" in run(*VALGRIND, copy / release / "subset", 30000, 20000)
    assert (copy / release / "libentropool.so").is_file()


@pytest.mark.rebuilds
def test_make_run_with_no_target_named(clone, quick_build, tmp_path):
    check_make_run(copy_of(clone, tmp_path), "target/release", quick_build)


@pytest.mark.rebuilds
def test_make_run_and_make_install(clone, shipped_build, tmp_path):
    copy = copy_of(clone, tmp_path / "copy")
    check_make_run(copy, f"target/{host()}/release", shipped_build)
    run("make", "install", f"PREFIX={tmp_path}/prefix", cwd=copy, **shipped_build)
    assert run(tmp_path / "prefix/bin/entropool", "numbers", "7-7") == "7\n"
    (libdir,) = (path.parent for path in tmp_path.glob("prefix/**/libentropool.a"))
    tree = Tree(tmp_path / "prefix", libdir)
    assert tree.output(tree.compile(CONSUMERS / "large_case.c", tmp_path / "app")) == LARGE_CASE
