"""NumPy's sampler, answering like the compare program: numpy_peer.py time|bits|memory N M."""

import statistics
import sys
import timeit
from pathlib import Path

import numpy as np


def sample(generator: np.random.Generator, n: int, m: int) -> None:
    generator.choice(n, m, replace=False, shuffle=False).sort()


def nanoseconds(n: int, m: int) -> float:
    generator = np.random.default_rng(1)
    timer = timeit.Timer(lambda: sample(generator, n, m))
    calls = 1
    while timer.timeit(calls) < 0.008:
        calls *= 2
    return statistics.median(timer.repeat(7, calls)) / calls / m * 1e9


def bits(n: int, m: int) -> float:
    # The sampler takes the same words from any generator, and this one counts them.
    source = np.random.SFC64(1)
    calls, before = max(10_000 // m, 1), int(source.state["state"]["state"][3])
    for _ in range(calls):
        sample(np.random.Generator(source), n, m)
    return 64 * (int(source.state["state"]["state"][3]) - before) / calls


def status_bytes(field: str) -> int:
    return 1024 * int(Path("/proc/self/status").read_text().split(f"{field}:")[1].split()[0])


def peak_bytes(n: int, m: int) -> float:
    generator = np.random.default_rng(1)
    sample(generator, 49, 6)
    Path("/proc/self/clear_refs").write_text("5")
    before = status_bytes("VmRSS")
    sample(generator, n, m)
    return status_bytes("VmHWM") - before


if __name__ == "__main__":
    measure = {"time": nanoseconds, "bits": bits, "memory": peak_bytes}[sys.argv[1]]
    print(f"NumPy\t{measure(int(sys.argv[2]), int(sys.argv[3]))}")
