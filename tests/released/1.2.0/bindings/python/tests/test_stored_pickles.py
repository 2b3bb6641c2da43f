"""The pickles of each release open, whole."""

import pickle
from pathlib import Path

import entropool

STORED = Path(__file__).parents[3] / "tests/stored"


def test_those_of_1_1():
    pool, generator = pickle.loads((STORED / "1.1.0.pickle").read_bytes())
    assert list(pool.subset(49, 6)) == [7, 18, 20, 23, 39, 43]
    assert generator.random() == entropool.Random(entropool.Pool(9)).random()


def test_those_of_1_2():
    whole, real, bits, plan, result = pickle.loads((STORED / "1.2.0.pickle").read_bytes())
    for stored, given in [(whole, [3, 0, 5]), (real, [0.1, 1e-200, 0.3])]:
        picks = [list(entropool.Pool(1).weighted_index(each, size=50)) for each in [stored, given]]
        assert picks[0] == picks[1]
    assert bits.random_raw() == entropool.BitGenerator(entropool.Pool(42)).random_raw()
    assert [entry.record for entry in result.winners] == [5, 18]
    assert entropool.draw(plan, plan.list, seed="17").winners == result.winners
    assert (
        entropool.verify(result.text, plan.list, plan_digest=plan.digest).winners == result.winners
    )
