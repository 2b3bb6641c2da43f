"""What CMake and make install, and how they refuse."""

import shutil

import pytest
from support import CONSUMERS, LARGE_CASE, VERSION, Tree, attempt, header_functions, run


def test_the_source_tree_stays_untouched(clone, installed):
    assert run("git", "status", "--porcelain", "--ignored", cwd=clone) == ""


def test_files(tree):
    shared = tree.lib / f"libentropool.so.{VERSION}"
    assert (tree.lib / "libentropool.so").resolve() == shared
    assert (tree.lib / "libentropool.so.1").resolve() == shared
    assert "soname: [libentropool.so.1]" in run("readelf", "--dynamic", shared)
    for name in ["LICENSE-MIT", "LICENSE-APACHE"]:
        assert (tree.prefix / "share/doc/entropool" / name).is_file()
    assert tree.output("pkg-config", "--modversion", "entropool").strip() == VERSION


def test_the_shared_library_is_under_500_kib(installed, tmp_path):
    run("strip", "-o", tmp_path / "stripped", installed.lib / "libentropool.so")
    assert (tmp_path / "stripped").stat().st_size < 500 * 1024


def test_the_man_page_renders_and_names_every_function(installed):
    pages = installed.prefix / "share/man/man3"
    page = attempt("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rHY=0", pages / "entropool.3")
    assert (page.returncode, page.stderr) == (0, "")
    assert set(header_functions()) <= set(page.stdout.replace(",", " ").split())
    assert sorted(alias.stem for alias in pages.glob("ep_*.3")) == header_functions()


def refusal(source, build, *options):
    result = attempt("cmake", "-S", source, "-B", build, *options)
    assert result.returncode != 0
    return " ".join(result.stderr.split())


def test_an_in_source_build_is_refused(clone, tmp_path):
    copy = shutil.copytree(clone, tmp_path / "copy")
    assert "cmake -S . -B build" in refusal(copy, copy)


def test_a_missing_cargo_is_explained(clone, tmp_path):
    folders = {line.rsplit("/", 1)[0] for line in run("which", "-a", "cargo").splitlines()}
    message = refusal(clone, tmp_path, "-DCMAKE_IGNORE_PATH=" + ";".join(folders))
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


def test_make_run_and_make_install(clone, tmp_path):
    copy = shutil.copytree(clone, tmp_path / "copy")
    assert "27592 bits (3449 bytes)" in run("make", "run", cwd=copy)
    assert "6 of 49" in run("make", "run", "N=49", "M=6", cwd=copy)
    run("make", "install", f"PREFIX={tmp_path}/prefix", cwd=copy)
    (libdir,) = (path.parent for path in tmp_path.glob("prefix/**/libentropool.a"))
    tree = Tree(tmp_path / "prefix", libdir)
    assert tree.output(tree.compile(CONSUMERS / "large_case.c", tmp_path / "app")) == LARGE_CASE
