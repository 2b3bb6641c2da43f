"""What was written against a release passes unchanged. Other tests run its C, C++, Go and Zig."""

import shutil

from support import ROOT, run

RELEASED = ROOT / "tests/released"


def test_the_released_tests_are_unedited():
    run("sha256sum", "--check", "--strict", *RELEASED.glob("*.sha256"), cwd=ROOT)


def test_a_rust_program_prints_what_it_did_and_links_no_c_symbol(clone, tmp_path):
    folder = shutil.copytree(RELEASED / "rust", tmp_path / "app")
    with (folder / "Cargo.toml").open("a") as manifest:
        manifest.write(f'entropool = {{ git = "file://{clone}", features = ["standalone"] }}\n')
    assert run("cargo", "run", cwd=folder) == (folder / "expected.txt").read_text()
    (library,) = folder.glob("target/debug/deps/libentropool*.rlib")
    assert " ep_" not in run("nm", library)
    assert not [
        *folder.glob("target/**/libentropool*.so"),
        *folder.glob("target/**/libentropool*.a"),
    ]
