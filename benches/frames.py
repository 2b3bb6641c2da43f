"""Designs on frames, beside each library's own idiom. Usage: frames.py ROWS..."""

import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

import entropool
import numpy as np
import polars as pl
from sklearn.model_selection import train_test_split
from tables import count, lead, table


def kibibytes(name: str) -> int:
    return int(re.findall(name + r":\s*(\d+)", Path("/proc/self/status").read_text())[0])


def measured(job: Callable[[], object]) -> tuple[float, float]:
    """The seconds, and the rise of the peak in MiB."""
    Path("/proc/self/clear_refs").write_text("5")
    before, start = kibibytes("VmRSS"), time.perf_counter()
    job()
    return time.perf_counter() - start, max(0, kibibytes("VmHWM") - before) / 1024


def compare(rows: int) -> list[list[str]]:
    names = pl.Series([f"region {number}" for number in range(50)])
    regions = names.gather(np.random.default_rng(1).integers(50, size=rows))
    polars = pl.DataFrame({"id": np.arange(rows), "region": regions, "value": np.ones(rows)})
    pandas = polars.to_pandas()
    jobs: list[tuple[str, Callable[[], object], Callable[[], object], float]] = [
        (
            "20 from each of 50 strata, beside pandas' `groupby().sample`",
            lambda: entropool.sample(pandas, each=20, by="region", seed=1),
            lambda: pandas.groupby("region").sample(20, random_state=1),
            2,
        ),
        (
            "the same, beside Polars' `shuffle().over()`",
            lambda: entropool.sample(polars, each=20, by="region", seed=1),
            lambda: polars.filter(pl.int_range(pl.len()).shuffle(1).over("region") < 20),
            1,
        ),
        (
            "a stratified split, beside `train_test_split`",
            lambda: entropool.split(pandas, shares=[80, 20], by="region", seed=1),
            lambda: train_test_split(pandas, test_size=0.2, stratify=pandas["region"]),
            3,
        ),
    ]
    lines = []
    # Beyond that, scikit-learn takes many minutes.
    for name, ours, theirs, target in jobs if rows <= 10**7 else jobs[:2]:
        results = [measured(ours), measured(theirs)]
        cells = (f"{seconds:.2f} s, {peak:,.0f} MiB" for seconds, peak in results)
        lines.append([name, count(rows), *cells, lead(results[1][0] / results[0][0], target)])
    return lines


if __name__ == "__main__":
    lines = [line for rows in sys.argv[1:] for line in compare(int(rows))]
    print(table(["job", "rows", "entropool", "the peer", "lead"], lines))
