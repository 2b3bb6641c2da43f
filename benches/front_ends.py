"""The command beside GNU shuf, and the Python package beside NumPy and random."""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import geometric_mean, median

from measure import BUILD, PREFIX, ROOT, Bench, figures, run
from subsets import GRID
from tables import count, lead, table

COMMAND = PREFIX / "bin/entropool"
LINES = 10**7
# Python's own memory would hide that of a program that it starts itself.
PEAK = ["time", "--format=%M", "--output"]


def write_list(path: Path, tens_of_millions: int) -> None:
    block = "".join(
        f"{i:07},entrant {i * 7919 % 10**6},{'x' * (i * 31 % 41)},{i % 97:02}.50\n"
        for i in range(10**6)
    )
    with path.open("w") as file:
        file.writelines([block] * 10 * tens_of_millions)
        file.flush()
        os.fsync(file.fileno())


def duel(scripts: list[str], folder: Path, rounds: int) -> list[tuple[float, float]]:
    """The median seconds and the peak MiB of each, by turns. `@` marks the program to weigh."""
    weighed = shlex.join([*PEAK, str(folder / "peak")])
    times: list[list[float]] = [[] for _ in scripts]
    peaks: list[float] = []
    for _ in range(rounds):
        peaks.clear()
        for script, seconds in zip(scripts, times, strict=True):
            start = time.perf_counter()
            subprocess.run(
                ["sh", "-c", script.replace("@", weighed)],
                cwd=folder,
                check=True,
                stdout=subprocess.DEVNULL,
            )
            seconds.append(time.perf_counter() - start)
            peaks.append(int((folder / "peak").read_text()) / 1024)
    return list(zip(map(median, times), peaks, strict=True))


def command(bench: Bench) -> str:
    ours, rows = shlex.quote(str(COMMAND)), []
    for scale, rounds in [(1, 5), (10, 1)]:
        with tempfile.TemporaryDirectory(dir=BUILD) as name:
            write_list(Path(name) / "list", scale)
            # The first to run would otherwise pay if the file has left the cache.
            run("wc", "--lines", Path(name) / "list")
            for job, mine, theirs, target in [
                (
                    "`sample -n 1000`, file",
                    f"@ {ours} sample -n 1000 list",
                    "@ shuf -n 1000 list",
                    3,
                ),
                (
                    "`sample -n 1000`, pipe",
                    f"cat list | @ {ours} sample -n 1000",
                    "cat list | @ shuf -n 1000",
                    1.2,
                ),
                ("`shuffle`", f"@ {ours} shuffle list", "@ shuf list", 1.5),
                (
                    "`sample --csv`, beside the csv crate",
                    f"@ {ours} sample -n 1000 --csv --no-header list",
                    f"@ {shlex.quote(bench.program)} csv list",
                    0,
                ),
            ]:
                results = duel([mine, theirs], Path(name), rounds)
                cells = (f"{seconds:.2f} s, {peak:,.0f} MiB" for seconds, peak in results)
                rows.append(
                    [job, count(scale * LINES), *cells, lead(results[1][0] / results[0][0], target)]
                )
    return table(["command", "lines", "entropool", "peer", "lead"], rows)


@contextmanager
def unpacked_wheel() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        manifest = ROOT / "bindings/python/Cargo.toml"
        run("maturin", "build", "--release", "--locked", "-m", manifest, "--out", folder)
        run(sys.executable, "-m", "zipfile", "-e", *Path(folder).glob("*.whl"), folder)
        yield folder


def frames() -> str:
    with unpacked_wheel() as folder:
        return run(sys.executable, "benches/frames.py", 10**7, 10**8, PYTHONPATH=folder)


def folds() -> str:
    with unpacked_wheel() as folder:
        return run(sys.executable, "benches/folds.py", PYTHONPATH=folder)


def python() -> list[list[str]]:
    with unpacked_wheel() as folder:

        def leads(what: str, sizes: list[tuple[int, int]]) -> list[float]:
            script = "benches/python_duel.py"
            times = (
                figures(run(sys.executable, script, what, n, m, PYTHONPATH=folder))
                for n, m in sizes
            )
            return [each["peer"] / each["ours"] for each in times]

        subsets = leads("subset", GRID)
        lists = leads("sample", [(1000, 100), (10**6, 100), (10**6, 10**4), (10**6, 500_000)])
    return [
        [
            "Python: lead of `subset` over NumPy, worst cell of the grid",
            lead(min(subsets), 1),
            "1×",
        ],
        ["The same, mean of the grid", lead(geometric_mean(subsets), 2), "2×"],
        [
            "Python: lead of `sample` of a list over `random.sample`, worst of four sizes",
            lead(min(lists), 3),
            "3×",
        ],
    ]
