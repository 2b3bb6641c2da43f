import copy
import itertools
import math
import pickle
import threading
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from entropool import Pool, Urn

LINES = (Path(__file__).parents[3] / "tests/urns.tsv").read_text().splitlines()
ROWS = [line.split("\t") for line in LINES if not line.startswith(("#", "kind\t"))]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[6][:8])
def test_vectors(row):
    kind, weights, n, steps, batch, method, source, *expected = row
    dtype = np.float64 if kind == "real" else np.uint64
    cycle = itertools.cycle(np.array(weights.split(","), np.uint64).view(dtype))
    if source.startswith("0x"):
        pool = Pool.from_bytes(bytes.fromhex(source[2:]), method=method)
    else:
        pool = Pool.from_key(bytes(range(32)), stream=int(source), method=method)
    urn, picks = Urn(np.fromiter(cycle, dtype, int(n))), []
    for _ in range(int(steps)):
        urn.append(next(cycle))
        drawn = urn.draw(pool, size=int(batch) or None)
        urn[drawn] = np.fromiter(cycle, dtype, int(batch)) if int(batch) else next(cycle)
        picks += np.ravel(drawn).tolist()
    checksum = reduce(lambda a, b: (a ^ b) * 0x100000001B3 % 2**64, picks, 0xCBF29CE484222325)
    stats, total = pool.stats(), np.float64(urn.total).view(np.uint64)
    found = [stats.digits_read, stats.rejections, stats.retained_states, f"{checksum:016x}"]
    assert [*map(str, found), ",".join(map(str, picks[:6])), str(total)] == expected


@pytest.mark.parametrize(
    ("weights", "dtype", "held"),
    [
        ([1, 2**63], None, np.uint64),
        (np.array([True, False]), None, np.uint64),
        (pd.Series([3, 4], index=[9, 8]), None, np.uint64),
        ([2.0, 3.0], int, np.uint64),
        ([], int, np.uint64),
        ([], None, np.float64),
        ([Decimal("1.0"), Fraction(2)], None, np.float64),
        (range(3), float, np.float64),
        ([1, Fraction(1, 4), Decimal("0.5"), 2**70], None, np.float64),
        (np.array([0.1, 0.2, 0.3], ">f4")[::-2], None, np.float64),
    ],
)
def test_what_an_urn_holds(weights, dtype, held):
    urn = Urn(weights, dtype=dtype)
    assert urn.dtype == held == np.asarray(urn).dtype and list(urn) == list(weights)
    for twin in [pickle.loads(pickle.dumps(urn)), copy.copy(urn)]:
        twin.append(1)
        assert twin.dtype == held and list(twin) == [*urn, 1]


def test_indexing():
    urn = Urn([0.0] * 5)
    urn[1:4] = 2
    urn[np.array([4, 0, 4], np.int8)] = [9, 0.5, np.float32(0.25)]
    urn[np.array(2)] = np.array(7.0)
    urn[[]] = []
    assert urn[::-1].tolist() == [0.25, 2, 7, 2, 0.5] and urn[[0, 0]].tolist() == [0.5, 0.5]
    assert (urn[np.int64(2)], urn.total) == (7.0, 11.75)
    with pytest.raises(TypeError, match="set the weight to zero"):
        del urn[0]


@pytest.mark.parametrize(
    ("index", "weight", "error", "cause"),
    [
        (-1, 1, IndexError, "no index -1"),
        (np.array([0, -1]), 1, IndexError, "no index -1"),
        ([0, 3], [1, 1], IndexError, "no index 3"),
        (np.array([True, False, True]), 1, TypeError, "mask"),
        (True, 1, TypeError, "mask"),
        (np.array([0.0]), 1, TypeError, "integer"),
        ((0, 1), 1, TypeError, "one dimension"),
        ({0, 1}, [1, 2], TypeError, "set"),
        ([0, 1], [1], ValueError, "2 indices and 1 weights"),
        ([0, 1], np.ones((2, 1)), ValueError, "one dimension"),
        ([0, 1], np.ma.array([1, 2], mask=[0, 1]), ValueError, "masked"),
        ([0, 1], "12", TypeError, "str"),
        ([0, 1], {0: 5, 1: 6}, TypeError, "mapping"),
        ([0, 2], np.array([7, -1]), ValueError, "index 2 is negative"),
        ([0, 2], [7, math.nan], ValueError, "index 2 is not a number"),
        ([0, 2], [7, None], TypeError, "index 2 is a NoneType"),
        (1, np.ma.masked, TypeError, "index 1"),
        (1, math.inf, ValueError, "index 1 is infinite"),
        (1, Fraction(1, 3), ValueError, "Nothing is rounded"),
        (1, 10**400, ValueError, "Nothing is rounded"),
    ],
)
@pytest.mark.parametrize("dtype", [int, float])
def test_a_refusal_changes_nothing(dtype, index, weight, error, cause):
    urn = Urn([1, 2, 3], dtype=dtype)
    with pytest.raises(error, match=cause):
        urn[index] = weight
    assert list(urn) == [1, 2, 3]


def test_nothing_is_rounded_to_fit():
    for call, cause in [
        (lambda: Urn([1]).append(0.5), "has a fraction"),
        (lambda: Urn([1.0]).append(2**53 + 1), "no double holds"),
        (lambda: Urn([2**53 + 1], dtype=float), "no double holds"),
        (lambda: Urn([2**53 + 1, 0.5]), "among floats"),
        (lambda: Urn([2**63, 2**63]), r"pass 2\^64 - 1"),
        (lambda: Urn([0]).draw(Pool(1), size=1), "no weight is above zero"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()


def pausing_pool():
    digits, calls = Pool(1), itertools.count()

    def read(size):
        if next(calls) == 20:
            raise BlockingIOError
        return digits.integers(256, size=min(size, 16)).astype(np.uint8).tobytes()

    return Pool.from_callable(read)


def test_a_batch_goes_on_after_a_failure_unless_the_weights_have_changed():
    urn = Urn(np.ones(5000))
    first, second = pausing_pool(), pausing_pool()
    for pool in [first, second]:
        with pytest.raises(BlockingIOError):
            urn.draw(pool, size=500)
    assert (urn.draw(first, size=500) == urn.draw(Pool(1), size=500)).all()
    urn[1:] = 0
    assert not urn.draw(second, size=500).any()


def test_threads_take_turns():
    urn, pool = Urn([1]), Pool(1)
    drawing = threading.Thread(target=lambda: [urn.draw(pool, size=20000) for _ in range(20)])
    drawing.start()
    for _ in range(2000):
        urn.append(1)
    drawing.join()
    assert urn.total == len(urn) == 2001
