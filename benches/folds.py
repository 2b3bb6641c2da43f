"""The balance and the time of `Folds`, beside scikit-learn's `StratifiedGroupKFold`."""

import time
import warnings
from typing import Any

import entropool
import numpy as np
from numpy.typing import NDArray
from sklearn.model_selection import StratifiedGroupKFold
from tables import count, lead, table

Labels = NDArray[np.int64]

FOLDS = 5
# The rows, the clusters, the strata, and how many tables to take the mean of.
CASES = [
    (1200, 60, 2, 30),
    (8000, 400, 2, 30),
    (8000, 400, 5, 30),
    (40_000, 2000, 10, 10),
    (10**6, 10**4, 10, 3),
]


def labels(rows: int, clusters: int, strata: int, seed: int) -> tuple[Labels, Labels]:
    """Clusters of log-normal sizes, each with its own mix of strata that are unequally common."""
    random = np.random.default_rng(seed)
    weights, common = random.lognormal(size=clusters), 1 / np.arange(1, strata + 1)
    sizes = 1 + random.multinomial(rows - clusters, weights / weights.sum())
    mixes = random.dirichlet(strata * common / common.sum(), size=clusters)
    cells = np.repeat(np.arange(clusters * strata), random.multinomial(sizes, mixes).ravel())
    groups, y = np.divmod(random.permutation(cells), strata)
    return y, groups


def measured(splitter: Any, y: Labels, groups: Labels) -> tuple[float, float]:
    """The worst relative error of any fold in any stratum, and the seconds of CPU time."""
    start = time.process_time()
    splits = list(splitter.split(y, y, groups))
    seconds, due = time.process_time() - start, np.bincount(y) / FOLDS
    held = np.array([np.bincount(y[test], minlength=len(due)) for _, test in splits])
    return float(abs(held / due - 1).max()), seconds


def compare(rows: int, clusters: int, strata: int, tables: int) -> list[str]:
    results = []
    for seed in range(tables):
        data = labels(rows, clusters, strata, seed)
        splitters = [entropool.Folds(FOLDS, seed=seed), StratifiedGroupKFold(FOLDS)]
        results.append([measured(splitter, *data) for splitter in splitters])
    ours, theirs = means = np.mean(results, axis=0)
    cells = (f"{100 * error:.2f} %, {1000 * seconds:,.1f} ms" for error, seconds in means)
    size = f"{count(rows)} rows, {count(clusters)} clusters, {strata} strata"
    return [size, *cells, lead(theirs[1] / ours[1], 10 if rows >= 10**6 else 0)]


if __name__ == "__main__":
    # A large cluster can unbalance a small table, which the figures show.
    warnings.simplefilter("ignore", entropool.DrawWarning)
    header = ["five folds of", "entropool", "`StratifiedGroupKFold`", "lead in time"]
    print(table(header, [compare(*case) for case in CASES]))
