"""A Dask frame gives the rows that pandas would, on a real cluster."""

import os

import dask.array
import dask.dataframe
import distributed
import entropool
import entropool.dask
import numpy as np
import pandas
import pytest

FRAME = pandas.DataFrame({"id": range(600), "key": ["a", "B", "b", "c", None] * 120, "y": 1.5})
RULES = [
    {"n": 50},
    {"n": 50, "by": "key", "chances": True},
    {"fraction": 0.175},
    {"each": 7, "by": "key"},
    {"quotas": {"a": 3, "b": 0, "c": 9, None: 1}, "by": "key"},
    {"n": 700, "replace": True, "by": "key"},
]
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


@pytest.fixture
def stored(tmp_path):
    dask.dataframe.from_pandas(FRAME, npartitions=12).to_parquet(tmp_path / "rows")
    return dask.dataframe.read_parquet(tmp_path / "rows")


def assert_as_pandas(frame, rules):
    found = entropool.sample(frame, seed=7, **rules).compute()
    expected = entropool.sample(FRAME, seed=7, **rules)
    pandas.testing.assert_frame_equal(
        found.drop(columns="key"), expected.drop(columns="key"), check_index_type=False
    )


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("partitions", [1, 7])
def test_any_partitions(rules, partitions):
    assert_as_pandas(dask.dataframe.from_pandas(FRAME, npartitions=partitions), rules)


def test_a_worker_that_dies(stored, tmp_path):
    def die_once(part):
        if 300 in part["id"].array and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        return part

    options = {"threads_per_worker": 1, "dashboard_address": None, "host": "127.0.0.1"}
    with distributed.LocalCluster(n_workers=2, **options) as cluster, distributed.Client(cluster):
        assert_as_pandas(stored.map_partitions(die_once, meta=stored._meta), RULES[1])
    assert (tmp_path / "died").exists()


def test_other_rules_are_refused_with_the_reason(stored):
    with pytest.raises((TypeError, ValueError), match="Dask"):
        entropool.sample(stored, 3, cluster="key")


def test_features_and_labels_stay_together(stored):
    features, labels = (
        entropool.dask.sample(each, 30, seed=7).compute()
        for each in [stored[["id", "key"]], stored.y]
    )
    assert list(features.index) == list(labels.index)


def test_an_array_has_no_empty_chunk():
    picks = entropool.dask.sample(dask.array.arange(1000, chunks=10), 5, seed=7)
    assert picks.std().compute() == pytest.approx(np.std(picks.compute()))


@pytest.mark.parametrize("sample", [entropool.sample, entropool.dask.sample])
def test_an_unstable_order(stored, sample):
    with pytest.warns(UserWarning, match="order"):
        sample(stored.shuffle("key"), 3, seed=7)
