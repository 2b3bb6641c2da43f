"""An argument does what its user meant, or is refused. An interruption loses nothing."""

import os
import pickle
import random
import signal

import entropool
import numpy as np
import pandas
import polars
import pyarrow
import pytest


def test_weights_follow_their_labels():
    frame = pandas.DataFrame({"name": list("abc")}, index=[10, 20, 30])
    weights = pandas.Series({30: 0, 20: 0, 10: 1})
    assert list(entropool.Pool(1).sample(frame, 1, weights=weights)["name"]) == ["a"]
    with pytest.raises((TypeError, ValueError)):
        entropool.Pool(1).sample(frame, 1, weights=pandas.Series([1, 1, 1]))


@pytest.mark.parametrize("kind", [list, np.array, pandas.Series, polars.Series])
def test_a_mask_excludes_its_true_places(kind):
    assert list(entropool.Pool(1).subset(4, 2, exclude=kind([False, False, True, True]))) == [0, 1]


@pytest.mark.parametrize("keyed", [{5: 1, 6: 2}, pandas.DataFrame({5: [1], 6: [2]})])
def test_keys_are_never_taken_for_values(keyed):
    pool = entropool.Pool(1)
    for call in [pool.partition, pool.weighted_index, entropool.Weights]:
        with pytest.raises(TypeError):
            call(keyed)
    for call in [pool.counts, pool.reservoir, pool.weighted_sample]:
        with pytest.raises(TypeError):
            call(keyed, 1)


@pytest.mark.parametrize("make", [pyarrow.table, polars.DataFrame])
def test_a_table_gives_rows(make):
    table = make({"id": list(range(49))})
    picks = entropool.Pool(42).sample(table, 6)
    assert type(picks) is type(table) and list(np.asarray(picks["id"])) == [7, 18, 20, 23, 39, 43]


class Interrupted(BaseException):
    pass


@pytest.fixture
def interrupt_after():
    def handler(*_):
        raise Interrupted

    before = signal.signal(signal.SIGALRM, handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, before)


def test_an_interrupted_reservoir_loses_nothing(interrupt_after):
    expected = entropool.Pool(1).reservoir(iter(range(30_000)), 300)
    for attempt in range(100):
        reservoir, items = entropool.Reservoir(entropool.Pool(1), 300), iter(range(30_000))
        try:
            interrupt_after(1e-5 + attempt * 2e-5)
            reservoir.extend(items)
            interrupt_after(0)
        except Interrupted:
            reservoir.extend(items)
        assert reservoir.result() == expected


def test_an_interrupted_cursor_loses_nothing(interrupt_after):
    expected = np.concatenate(list(entropool.Pool(1).cursor(10**6, 10**5, chunk=1000)))
    for attempt in range(50):
        cursor, chunks = entropool.Pool(1).cursor(10**6, 10**5, chunk=1000), []
        try:
            interrupt_after(1e-5 + attempt * 1e-4)
            chunks.extend(cursor)
            interrupt_after(0)
        except Interrupted:
            chunks.extend(cursor)
        assert np.array_equal(np.concatenate(chunks), expected)


def test_a_call_of_many_minutes_can_be_interrupted(interrupt_after):
    with pytest.raises(Interrupted):
        interrupt_after(0.05)
        entropool.Pool(1).counts([2**40 + 1] * 10_000, 2**40)


def test_a_file_that_pauses_has_not_ended():
    data, (reading, writing) = bytes(range(40)), os.pipe()
    os.set_blocking(reading, False)
    os.write(writing, data[:3])
    with open(reading, "rb", buffering=0) as file:
        pool = entropool.Pool.from_file(file)
        with pytest.raises(BlockingIOError):
            pool.subset(49, 6)
        os.write(writing, data[3:])
        found = pool.subset(49, 6)
    assert list(found) == list(entropool.Pool.from_bytes(data).subset(49, 6))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_children_share_no_gauss():
    generator, (reading, writing) = entropool.Random(), os.pipe()
    generator.gauss(0, 1)
    for _ in range(2):
        if (child := os.fork()) == 0:
            os.write(writing, b"%a\n" % generator.gauss(0, 1))
            os._exit(0)
        os.waitpid(child, 0)
    assert len(set(os.read(reading, 200).split())) == 2


def test_weights_pickle_and_seeds_are_those_of_random():
    for given in [[3, 0, 5], [0.1, 1e-200, 0.3]]:
        copy = pickle.loads(pickle.dumps(entropool.Weights(given)))
        first, second = (entropool.Pool(1).weighted_index(each, size=50) for each in [given, copy])
        assert list(first) == list(second)
    for seed in [1.5, -3, "a", b"a", bytearray(b"a"), True]:
        random.Random(seed)
        assert entropool.Random(seed).random() == entropool.Random(seed).random()
