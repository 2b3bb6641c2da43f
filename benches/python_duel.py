"""The package and its peer by turns, in nanoseconds: python_duel.py subset|sample N M."""

import random
import statistics
import sys
import timeit
from collections.abc import Callable

import entropool
import numpy as np


def contenders(what: str, n: int, m: int) -> dict[str, Callable[[], object]]:
    pool, generator = entropool.Pool(1), np.random.default_rng(1)
    if what == "subset":
        return {
            "ours": lambda: pool.subset(n, m),
            "peer": lambda: generator.choice(n, m, replace=False, shuffle=False).sort(),
        }
    items = list(range(n))
    return {"ours": lambda: pool.sample(items, m), "peer": lambda: random.sample(items, m)}


def main(what: str, n: int, m: int) -> None:
    timers = {name: timeit.Timer(call) for name, call in contenders(what, n, m).items()}
    calls = 1
    while timers["ours"].timeit(calls) < 0.008:
        calls *= 2
    rounds = [{name: timer.timeit(calls) for name, timer in timers.items()} for _ in range(7)]
    for name in timers:
        print(f"{name}\t{statistics.median(each[name] for each in rounds) / calls * 1e9}")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
