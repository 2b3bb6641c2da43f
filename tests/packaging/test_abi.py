"""The symbols, numbers and layouts that programs rely on."""

import re

from support import CONSUMERS, ROOT, VERSION, cmake_build, header_functions, run


def global_symbols(library, *options):
    listing = run(
        "nm", "--defined-only", "--extern-only", "--format=just-symbols", *options, library
    )
    return sorted(line for line in listing.splitlines() if line and not line.endswith(":"))


def test_symbols_match_the_header_and_the_committed_list(installed):
    committed = re.findall(r"^ (\w+)@", (ROOT / "debian/libentropool1.symbols").read_text(), re.M)
    assert committed == header_functions()
    assert global_symbols(installed.lib / "libentropool.so", "--dynamic") == committed
    assert global_symbols(installed.lib / "libentropool.a") == committed


def test_values_layouts_and_signatures_are_pinned(installed, tmp_path):
    source = CONSUMERS / "abi.c"
    assert sorted(re.findall(r"SIGNATURE\((ep_\w+)", source.read_text())) == header_functions()
    program = installed.compile(source, tmp_path / "abi", "-std=c11")
    assert installed.output(program) == f"{VERSION}\n"


def test_every_manifest_has_the_same_version():
    assert f"entropool ({VERSION})" in (ROOT / "debian/changelog").read_text().splitlines()[0]
    for manifest in ["build.zig.zon", "bindings/zig/build.zig.zon"]:
        assert f'.version = "{VERSION}"' in (ROOT / manifest).read_text()


def test_the_panic_guard_holds_beside_another_rust_archive(
    clone, shipped_build, other_archive, tmp_path
):
    settings = ["-DENTROPOOL_FEATURES=standalone,internals", "-DENTROPOOL_COMMAND=OFF"]
    cmake_build(clone, tmp_path, *settings, **shipped_build)
    static, shared = tmp_path / "libentropool.a", tmp_path / "libentropool.so"
    for libraries in [
        [static, other_archive],
        [other_archive, static],
        [static, other_archive, "-static"],
        [shared, other_archive],
    ]:
        options = [f"-I{clone}/include", *libraries, "-lm", "-ldl", "-lpthread"]
        run("cc", CONSUMERS / "panic.c", "-o", tmp_path / "app", *options)
        # The second stream would show a panic message.
        output = run("sh", "-c", f"{tmp_path}/app 2>&1", LD_LIBRARY_PATH=tmp_path)
        assert output == "both guards hold\n"
