import os
from collections import Counter

import dask
import dask.array as da
import dask.bag as db
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from entropool import Pool
from entropool.dask import sample

SIZES = [300, 0, 41, 659, 0]


def expected(sizes, m, seed):
    counts, starts = Pool(seed).counts(sizes, m), np.cumsum([0, *sizes])
    subsets = (
        starts[i] + Pool(seed, stream=i + 1).subset(sizes[i], counts[i]) for i in range(len(sizes))
    )
    return np.concatenate(list(subsets)).tolist()


def test_a_data_frame_of_pandas():
    frame = pd.DataFrame({"x": range(49)}, index=range(100, 149))
    assert (
        Pool(42).sample(frame, 6).x.tolist()
        == Pool(42).sample(frame.x, 6).tolist()
        == [7, 18, 20, 23, 39, 43]
    )


def test_each_kind_of_collection():
    array, rows = da.arange(1000, chunks=(tuple(SIZES),)), expected(SIZES, 77, 1)
    bag = db.from_delayed([dask.delayed(list)(block) for block in array.to_delayed()]).map(int)
    with dask.config.set(scheduler="sync"):
        assert (
            sample(array, 77, seed=1).compute().tolist()
            == sample(bag, 77, seed=1).compute()
            == rows
        )
        assert sample(dd.from_dask_array(array, columns="x"), 77, seed=1).compute().tolist() == rows
        assert sample(da.stack([array, -array], axis=1), 77, seed=1).compute().tolist() == [
            [x, -x] for x in rows
        ]
        assert (sample(array[array % 2 == 0], 500).compute() == np.arange(0, 1000, 2)).all()
        unseeded = sample(array, 5)
        assert (unseeded.compute() == unseeded.compute()).all()
        with pytest.raises(ValueError, match="above n"):
            sample(bag, 1001)


def test_each_subset_is_equally_likely():
    array = da.arange(5, chunks=((1, 0, 4),))
    seen = Counter(
        tuple(sample(array, 2, seed=seed).compute(scheduler="sync")) for seed in range(500)
    )
    assert len(seen) == 10 and all(25 < times < 75 for times in seen.values())


@pytest.mark.parametrize("workers", [1, 3])
def test_a_cluster_that_loses_a_worker(workers, tmp_path):
    armed, died = tmp_path / "armed", tmp_path / "died"

    def load(number):
        if number == 5 and armed.exists() and not died.exists():
            died.touch()
            os._exit(1)
        return pd.DataFrame({"x": range(1000 * number, 1000 * (number + 1))})

    options = {"threads_per_worker": 1, "dashboard_address": "127.0.0.1:0", "host": "127.0.0.1"}
    with LocalCluster(n_workers=workers, **options) as cluster, Client(cluster):
        frame = dd.from_delayed(
            [dask.delayed(load)(number) for number in range(12)], meta={"x": "int64"}
        )
        picked = sample(frame, 500, seed="cluster")
        armed.touch()
        assert picked.compute().x.tolist() == expected([1000] * 12, 500, "cluster")
    assert died.exists()
