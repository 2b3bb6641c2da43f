import gc
import io
import multiprocessing
import os
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from entropool import Pool, Reservoir

DATA = np.random.default_rng(1).bytes(20_000)


def test_files_and_generators_are_their_bytes():
    file = io.BytesIO(DATA)
    pools = [Pool.from_bytes(DATA), Pool.from_file(file), Pool.from_numpy(np.random.default_rng(1))]
    assert len({tuple(tuple(pool.subset(49, 6)) for _ in range(50)) for pool in pools}) == 1
    assert file.tell() == pools[1].stats().digits_read
    with pytest.raises(TypeError, match="binary"):
        Pool.from_file(io.StringIO())
    with pytest.raises(TypeError):
        Pool.from_callable(lambda size: size).integers(6)
    with open(os.openpty()[1], "rb") as terminal, pytest.raises(ValueError, match="raw mode"):
        Pool.from_file(terminal).integers(6)


def test_a_mistyped_answer_loses_no_earlier_roll():
    answers, asked = iter(["3 1 4", "1 7", [1, 5, 2, 6, 5, 3, 5]]), []
    pool = Pool.from_dice(lambda needed: asked.append(needed) or next(answers))
    with pytest.raises(ValueError, match="roll 7"):
        pool.subset(49, 6)
    assert pool.subset(49, 6).tolist() == [5, 7, 8, 26, 44, 45] and asked == [10, 7, 7]


def streamed(pool):
    cursor, pieces = pool.cursor(10**6, 20_000, chunk=9000), []
    return lambda: pieces.extend(cursor) or np.concatenate(pieces)


def fed(pool):
    reservoir, items = Reservoir(pool, 30), iter(range(5000))
    return lambda: reservoir.extend(items) or reservoir.result()


@pytest.mark.parametrize(
    "begin",
    [
        lambda pool: lambda: pool.subset(1000, 100),
        lambda pool: lambda: pool.subsets(49, 6, 40),
        lambda pool: lambda: pool.integers(1, 7, size=500),
        streamed,
        fed,
    ],
)
def test_a_sources_exception_comes_through_and_the_draw_resumes(begin):
    file, calls = io.BytesIO(DATA), []

    def flaky(size):
        calls.append(size)
        if len(calls) % 2:
            raise ConnectionError
        return file.read(min(size, 20))

    call, failures = begin(Pool.from_callable(flaky)), 0
    while True:
        try:
            result = call()
            break
        except ConnectionError:
            failures += 1
    assert failures > 1 and np.array_equal(result, begin(Pool.from_bytes(DATA))())


def test_ctrl_c_stops_a_draw_that_waits():
    reader, writer = os.pipe()
    with open(reader, "rb") as file:
        pool = Pool.from_file(file)
        os.write(writer, DATA[:3])
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.1, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            pool.subset(49, 6)
        os.write(writer, DATA[3:20])
        assert np.array_equal(pool.subset(49, 6), Pool.from_bytes(DATA).subset(49, 6))


def test_threads_take_turns():
    shared, alone = Pool(1), Pool(1)
    with ThreadPoolExecutor(4) as threads:
        drawn = threads.map(lambda _: shared.subset(10**6, 5000).tolist(), range(40))
    assert sorted(drawn) == sorted(alone.subset(10**6, 5000).tolist() for _ in range(40))


def test_a_source_may_refer_to_its_pool_but_not_call_it():
    class Owner:
        def read(self, size):
            return [self.pool.integers(256)]

    owner = Owner()
    owner.pool = Pool.from_callable(owner.read)
    with pytest.raises(RuntimeError, match="its own source"):
        owner.pool.integers(6)
    alive = weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("is_busy", [False, True])
def test_forked_children_draw_afresh(is_busy):
    pool, context = Pool(), multiprocessing.get_context("fork")
    pool.integers(6)
    results = context.Queue()
    busy = threading.Thread(target=pool.subset, args=(10**12, 10**7 * is_busy))
    busy.start()
    children = [context.Process(target=lambda: results.put(pool.integers(2**60))) for _ in range(3)]
    for child in children:
        child.start()
    # The long call has let go of the GIL, or this thread would not have come so far.
    assert busy.is_alive() or not is_busy
    assert len({pool.integers(2**60), *(results.get(timeout=20) for _ in children)}) == 4
