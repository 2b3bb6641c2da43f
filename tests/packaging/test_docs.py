"""Code in the docs is compiled, or is an excerpt of a file that other tests build."""

import re

import pytest
from support import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("bindings/*/README.md")]
BUILT_ELSEWHERE = {
    "cpp": ["bindings/cpp/**/*.cpp", "examples/draws/*.cpp"],
    "go": ["bindings/go/**/*.go"],
    "zig": ["bindings/zig/*example.zig", "tests/packaging/consumers/zig/*.zig"],
    "cmake": ["tests/packaging/consumers/cmake/CMakeLists.txt", "examples/draws/CMakeLists.txt"],
    "rust": ["src/lib.rs", "tests/packaging/consumers/raffle/src/main.rs"],
    "meson": ["tests/packaging/consumers/meson/meson.build"],
}


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)


def squeezed(code):
    return " ".join(code.replace("//!", "").split())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_code_and_links(page, installed, tmp_path):
    for language, code in blocks(page):
        # test_python.py runs those, test_manual.py the console, and scripts/test-web the js.
        assert language != "python" or code.startswith(">>>")
        if language == "c":
            (tmp_path / "shown.c").write_text(code)
            library = "entropool-draws" if "<entropool/draws.h>" in code else "entropool"
            program = installed.compile(tmp_path / "shown.c", tmp_path / "shown", library=library)
            assert installed.output(program)
        elif language not in ("sh", "text", "python", "console", "js"):
            files = [path for pattern in BUILT_ELSEWHERE[language] for path in ROOT.glob(pattern)]
            assert any(squeezed(code) in squeezed(path.read_text()) for path in files), code
    # A lambda of C++ looks like a link.
    prose = re.sub(r"(?ms)^```\w*\n.*?^```", "", page.read_text())
    for target in re.findall(r"\]\((?!https:)([^)#]+)", prose):
        assert (page.parent / target).exists(), target
