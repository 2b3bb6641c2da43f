"""Builds the shipped library and its peers, and takes single measurements."""

import json
import math
import os
import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build/bench"
PREFIX = BUILD / "prefix"
RELEASED = "d08ccbc"  # 1.0.0

Figures = dict[str, float]


def run(*command: str | Path | int, cwd: Path = ROOT, **variables: str) -> str:
    words = [str(word) for word in command]
    env = os.environ | variables
    return subprocess.run(
        words, cwd=cwd, env=env, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def figures(output: str) -> Figures:
    rows = (line.split("\t") for line in output.splitlines())
    return {name: float(value) for name, value in rows}


def medians(repeats: Iterable[Figures]) -> Figures:
    runs = list(repeats)
    return {name: statistics.median(each[name] for each in runs) for name in runs[0]}


def machine() -> str:
    cpu = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["unnamed"]
    rand = re.findall(r'name = "rand"\nversion = "(.*)"', (ROOT / "Cargo.lock").read_text())[-1]
    rust, gcc = run("rustc", "--version").split()[1], run("c++", "-dumpfullversion").strip()
    tools = f"Rust {rust}, rand {rand}, GCC {gcc} and NumPy {version('numpy')}"
    return f"Measured on {os.cpu_count()} CPUs, {cpu[0]},\nwith {tools}."


def entropy(n: int, m: int) -> float:
    k = min(m, n - m)
    return math.fsum(math.log2((n - k + i) / i) for i in range(1, k + 1))


def build_released() -> None:
    source = BUILD / "released"
    if (BUILD / "released.so").exists():
        return
    source.mkdir(parents=True, exist_ok=True)
    run("git", "archive", f"--output={source}.tar", RELEASED)
    run("tar", "-xf", f"{source}.tar", "-C", source)
    run("cmake", "-S", source, "-B", source / "build")
    run("cmake", "--build", source / "build")
    shutil.copy(source / "build/libentropool.so", BUILD / "released.so")


class Bench:
    def __init__(self) -> None:
        build_released()
        options = [f"-DCMAKE_INSTALL_PREFIX={PREFIX}", "-DCMAKE_INSTALL_LIBDIR=lib"]
        run("cmake", "-S", ROOT, "-B", BUILD, *options)
        run("cmake", "--build", BUILD, "--target", "install")
        peers = ["benches/peers.cpp", "-lgsl", "-lgslcblas", "-o", str(BUILD / "peers.so")]
        run("c++", "-std=c++17", "-O3", "-shared", "-fPIC", *peers)
        built = run(
            "cargo",
            "bench",
            "--locked",
            "-p=entropool",
            "--bench=compare",
            "--no-run",
            "--message-format=json",
        )
        messages = (json.loads(line) for line in built.splitlines())
        self.program: str = next(each["executable"] for each in messages if each.get("executable"))

    def compare(self, what: str, n: int, m: int, *more: str) -> Figures:
        print(what, n, m, *more, file=sys.stderr)
        return figures(run(self.program, BUILD, what, n, m, *more))

    def numpy(self, what: str, n: int, m: int) -> Figures:
        return figures(run(sys.executable, "benches/numpy_peer.py", what, n, m))

    def go_batch(self) -> Figures:
        variables = {
            "PKG_CONFIG_PATH": str(PREFIX / "lib/pkgconfig"),
            "LD_LIBRARY_PATH": str(PREFIX / "lib"),
            "GOCACHE": str(BUILD / "go-cache"),
        }
        return figures(run("go", "run", ".", cwd=ROOT / "benches/go_batch", **variables))
