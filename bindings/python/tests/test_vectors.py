import struct
from functools import reduce
from pathlib import Path

import entropool
import numpy as np
import pytest

VECTORS = Path(__file__).parents[3] / "tests"
ROWS = [
    line.split("\t")
    for name in ["vectors.tsv", "methods.tsv"]
    for line in (VECTORS / name).read_text().splitlines()
    if not line.startswith(("#", "op\t"))
]


def reals(bits):
    return struct.unpack(f"{len(bits)}d", struct.pack(f"{len(bits)}Q", *bits))


CALLS = {
    "subset": entropool.Pool.subset,
    "ordered": entropool.Pool.ordered,
    "uniform": lambda pool, n: [pool.integers(n)],
    "fill": lambda pool, n, count: pool.integers(n, size=count),
    "bernoulli": lambda pool, a, c: [pool.bernoulli(a, c)],
    "partition": lambda pool, *sizes: pool.partition(sizes),
    "reservoir": lambda pool, n, m: pool.reservoir(iter(range(n)), m),
    "excluding": lambda pool, n, m, *excluded: pool.subset(n, m, exclude=excluded),
    "cursor": lambda pool, n, m: np.concatenate(list(pool.cursor(n, m, chunk=5000))),
    "counts": lambda pool, m, *sizes: pool.counts(sizes, m),
    "weighted_index": lambda pool, *weights: [pool.weighted_index(weights)],
    "weighted_sample": lambda pool, m, *weights: pool.weighted_sample(weights, m),
    "systematic": lambda pool, m, *sizes: pool.systematic(sizes, m),
    "proportional": lambda pool, m, *sizes: pool.proportional(sizes, m),
    "real_index": lambda pool, *bits: pool.weighted_index(reals(bits), size=1),
    "real_sample": lambda pool, m, *bits: pool.weighted_sample(np.array(reals(bits)), m),
}


def test_every_call_has_rows():
    assert {row[0] for row in ROWS} == set(CALLS)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_row(row):
    op, args, calls, *settings, stream, digits, rejections, states, checksum, _ = row
    pool = entropool.Pool.from_key(bytes(range(32)), stream=int(stream))
    if len(settings) == 1:
        pool.method = settings[0]
    else:
        pool.set_rejection_bits(int(settings[0]))
        pool.set_pipelining(settings[1] == "1")
    values = [
        int(value)
        for _ in range(int(calls))
        for value in CALLS[op](pool, *map(int, args.split(",")))
    ]
    mixed = reduce(
        lambda hash, value: (hash ^ value) * 0x100000001B3 % 2**64, values, 0xCBF29CE484222325
    )
    stats = pool.stats()
    assert mixed == int(checksum, 16)
    assert (stats.digits_read, stats.rejections, stats.retained_states) == (
        int(digits),
        int(rejections),
        int(states),
    )
