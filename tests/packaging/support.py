"""Running tools, and what every consumer must print."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSUMERS = Path(__file__).parent / "consumers"
VERSION = re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.M)[1]
VALGRIND = ["valgrind", "--quiet", "--error-exitcode=99", "--leak-check=full"]
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]

# For builds that test only how a thing is built and found.
UNOPTIMISED = {
    "CARGO_PROFILE_RELEASE_OPT_LEVEL": 0,
    "CARGO_PROFILE_RELEASE_LTO": "false",
    "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": 16,
}

# The vectors' row for 20,000 of 30,000: the bytes read, and the first values.
LARGE_CASE = "3449 2 3 4 6 7 8\n"

PACKAGE = "bindings/python"
FIRST_DRAW = "import entropool; print(entropool.Pool(42).subset(49, 6))"


def attempt(*command, cwd=None, **variables):
    from_make = ("MAKEFLAGS", "MAKELEVEL", "CARGO_TARGET_DIR", "CARGO_BUILD_BUILD_DIR")
    outer = {name: value for name, value in os.environ.items() if name not in from_make}
    env = outer | {name: str(value) for name, value in variables.items()}
    words = [str(word) for word in command]
    return subprocess.run(words, cwd=cwd, env=env, capture_output=True, text=True)


def run(*command, **options):
    result = attempt(*command, **options)
    assert result.returncode == 0, f"{result.args}\n{result.stdout}{result.stderr}"
    return result.stdout


def host():
    return run("rustc", "--print", "host-tuple").strip()


def copy_of(clone, folder):
    """Its files keep their times, so cargo need not compile them again."""
    return shutil.copytree(clone, folder, symlinks=True, dirs_exist_ok=True)


def consumer(name, folder):
    """A copy of one consumer, with the C program that several of them build."""
    shutil.copytree(CONSUMERS / name, folder, dirs_exist_ok=True)
    shutil.copy(CONSUMERS / "large_case.c", folder)
    return folder


def cmake_build(source, build, *options, **variables):
    run("cmake", "-S", source, "-B", build, *options)
    run("cmake", "--build", build, "--parallel", "2", **variables)


def installed_from(source, folder, **variables):
    """A new Python that has the package."""
    run(sys.executable, "-m", "venv", folder)
    run(folder / "bin/pip", "install", source, cwd=folder, **variables)
    assert run(folder / "bin/python", "-c", FIRST_DRAW, cwd=folder) == "[ 7 18 20 23 39 43]\n"
    return folder / "bin/python"


def needed_libraries(program):
    return re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "--dynamic", program))


def header_functions(header="entropool.h"):
    return sorted(re.findall(r"\b(ep_[a-z0-9_]+)\(", (ROOT / "include" / header).read_text()))


class Tree:
    """An installed library."""

    def __init__(self, prefix, libdir, **variables):
        self.prefix = prefix
        self.lib = prefix / libdir
        self.env = {"PKG_CONFIG_PATH": self.lib / "pkgconfig", "LD_LIBRARY_PATH": self.lib}
        self.env |= variables

    def flags(self, *options, library="entropool"):
        return run("pkg-config", *options, "--cflags", "--libs", library, **self.env).split()

    def compile(self, source, program, *options, library="entropool"):
        compiler = ["cc", "-std=c99"] if source.suffix == ".c" else ["c++", "-std=c++17"]
        run(*compiler, *STRICT, source, "-o", program, *options, *self.flags(library=library))
        return program

    def output(self, *command, **options):
        return run(*command, **self.env, **options)

    def go(self, *command, **options):
        # Go's cache notices other flags, but not that pkg-config answers with another folder.
        return self.output("go", *command, CGO_CPPFLAGS=f"-I{self.prefix}/include", **options)
