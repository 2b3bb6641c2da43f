import copy
import pickle
import random
from collections import deque
from decimal import Decimal
from fractions import Fraction

import entropool
import numpy as np
import pytest
from entropool import Pool

SIX = [7, 18, 20, 23, 39, 43]


def test_seeds():
    for seed in [42, "42", b"42", np.int8(42)]:
        assert Pool(seed).subset(np.int64(49), np.uint8(6)).tolist() == SIX
    assert Pool("héllo", stream=7).ordered(1000, 3).tolist() == [513, 435, 204]
    assert (Pool().method, Pool(0).method, Pool(0, method="fewest").method) == (
        "fast",
        "standard",
        "fewest",
    )


@pytest.mark.parametrize(
    ("error", "cause", "call"),
    [
        (TypeError, "not float", lambda _: Pool(4.0)),
        (TypeError, "bytes-like", lambda _: Pool.from_bytes(5)),
        (TypeError, "m must be an integer", lambda pool: pool.subset(5, 2.0)),
        (TypeError, "sort it", lambda pool: pool.sample({1, 2}, 1)),
        (TypeError, "in place", lambda pool: pool.shuffle((1, 2))),
        (ValueError, r"m \(7\) is above n \(5\)", lambda pool: pool.subset(5, 7)),
        (ValueError, r"n \(-1\)", lambda pool: pool.ordered(-1, 0)),
        (ValueError, "more than", lambda pool: pool.subset(2**60, 2**50)),
        (MemoryError, "allocate", lambda pool: pool.subset(2**60, 2**40)),
        (ValueError, "index 1", lambda pool: pool.weighted_index([1, float("nan")])),
        (ValueError, "index 1", lambda pool: pool.weighted_index(np.array([1, -1]))),
        (ValueError, "index 1 is no", lambda pool: pool.weighted_index([1e-30, 2**60 + 1])),
        (ValueError, "2 weights for 3", lambda pool: pool.sample("abc", 1, weights=[1, 2])),
        (ValueError, "none of", lambda _: Pool(method="best")),
        (EOFError, "ended", lambda _: Pool.from_bytes(b"x").subset(49, 6)),
    ],
)
def test_errors(error, cause, call):
    pool = Pool(1)
    with pytest.raises(error, match=cause):
        call(pool)
    assert pool.stats().digits_read == 0


def test_types_and_shapes():
    pool = Pool(1)
    assert (pool.subset(2**63, 1).dtype, pool.subset(2**63 + 1, 1).dtype) == (np.int64, np.uint64)
    assert set(pool.integers(-2, 1, size=200).tolist()) == {-2, -1, 0}
    assert (
        np.flatnonzero(Pool(42).mask(49, 6)).tolist()
        == Pool(42).subsets(49, 6, 3)[0].tolist()
        == SIX
    )
    assert [len(piece) for piece in pool.cursor(100, 25, chunk=10)] == [10, 10, 5]
    assert pool.subset_cost(256, 1) < 3 and round(entropool.subset_entropy(49, 6)) == 24


def test_populations():
    grid = np.arange(98).reshape(2, 49)
    assert Pool(42).sample(grid, 6, axis=-1)[0].tolist() == Pool(42).sample(range(49), 6) == SIX
    assert Pool(42).sample(range(0, -97, -2), 6) == [-2 * value for value in SIX]
    assert Pool(1).sample(range(1, 2**64), 3) == [
        value + 1 for value in Pool(1).subset(2**64 - 1, 3).tolist()
    ]
    assert Pool(1).sample("abc", 2, weights=[1, 0, 9]) == ["a", "c"]
    for items in [list(range(49)), deque(range(49)), grid]:
        Pool(5).shuffle(items, axis=-1 if items is grid else 0)
        assert list(items[0] if items is grid else items) == Pool(5).ordered(49, 49).tolist()


def test_weights_are_exact():
    tables = [
        [1, 3, 6],
        [0.5, 1.5, 3],
        [Decimal("0.1"), Fraction(3, 10), Decimal("0.6")],
        np.float32([1, 3, 6]),
    ]
    assert len({tuple(Pool(1).weighted_index(table, size=99)) for table in tables}) == 1
    assert [Pool(1).bernoulli(chance) for chance in [0.0, 1e-300, Fraction(1)]] == [
        False,
        False,
        True,
    ]


def test_long_integers():
    bound = 2**64 + 1
    top = 2**48

    def draw(*tries):
        data = []
        pool = Pool.from_callable(lambda _: [data.pop(0)] if data else [], method="fewest")
        for leading, rest in tries:
            data.extend(leading.to_bytes(7, "big") + rest)
        return pool.integers(bound)

    assert draw((top, b"\0\0")) == 2**64
    assert draw((top, b"\0\1"), (0, bytes(2))) < bound
    thirds = [3 * Pool(seed).integers(3 * 10**40) // (3 * 10**40) for seed in range(900)]
    assert all(250 < thirds.count(third) < 350 for third in range(3))


def test_copies():
    for pool in [Pool(3, method="fast"), Pool.from_bytes(bytes(range(99)))]:
        pool.subset(49, 6)
        copies = [copy.copy(pool), copy.deepcopy(pool), pickle.loads(pickle.dumps(pool)), pool]
        assert len({(tuple(each.subset(49, 6)), each.stats()) for each in copies}) == 1
    for pool in [Pool(), Pool.from_dice([1])]:
        with pytest.raises(TypeError, match="seeded or byte"):
            copy.copy(pool)


def test_random():
    def fresh():
        return entropool.Random(Pool(9))

    deck = list(range(52))
    fresh().shuffle(deck)
    assert isinstance(fresh(), random.Random) and deck == Pool(9).ordered(52, 52).tolist()
    assert fresh().sample(range(52), 5) == deck[:5] and fresh().choice(range(52)) == deck[0]
    assert fresh().randrange(5, 10**40) == Pool(9).integers(5, 10**40)
    assert sorted(fresh().sample("ab", 3, counts=[1, 2])) == ["a", "b", "b"]
    assert (
        fresh().choices(range(3), cum_weights=[1, 1, 5], k=30)
        == Pool(9).weighted_index([1, 0, 4], size=30).tolist()
    )
    assert fresh().choices(range(6), k=30) == Pool(9).integers(6, size=30).tolist()
    generator = fresh()
    generator.gauss(0, 1)
    twin = pickle.loads(pickle.dumps(generator))
    assert [twin.gauss(0, 1), twin.randbytes(20)] == [
        generator.gauss(0, 1),
        generator.randbytes(20),
    ]
    generator.seed(9)
    assert generator.random() == fresh().random()
