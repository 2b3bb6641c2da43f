"""Folds keep clusters whole and strata balanced, and never change."""

import copy
import pickle

import entropool
import numpy as np
import pandas
import polars
import pyarrow
import pytest

RANDOM = np.random.RandomState(1)
X, Y, GROUPS = RANDOM.rand(600, 2), RANDOM.randint(3, size=600), RANDOM.randint(90, size=600)


def folds_of(splitter, *data):
    """Each row's fold from 1."""
    folds = np.zeros(len(data[0]), int)
    for fold, (train, test) in enumerate(splitter.split(*data), 1):
        assert sorted([*train, *test]) == list(range(len(folds))) and not folds[test].any()
        folds[test] = fold
    assert set(folds) == set(range(1, splitter.get_n_splits() + 1))
    return folds.tolist()


@pytest.mark.parametrize("y", [Y, None])
@pytest.mark.parametrize("groups", [GROUPS, None])
def test_they_are_the_groups_of_assign(y, groups):
    rules = {} if y is None else {"by": "y"}
    rules |= {} if groups is None else {"cluster": "user", "count_records": True}
    assigned = entropool.assign(
        pandas.DataFrame({"y": Y, "user": GROUPS}), groups=4, seed=7, **rules
    )
    assert folds_of(entropool.Folds(4, seed=7), X, y, groups) == list(assigned["group"])


def test_clusters_stay_whole_and_strata_balanced():
    folds = np.array(folds_of(entropool.Folds(5, seed=7), X, Y, GROUPS))
    assert all(len(set(folds[group == GROUPS])) == 1 for group in set(GROUPS))
    table = pandas.crosstab(folds, Y)
    assert (abs(table / table.mean() - 1) < 0.05).all(axis=None)


@pytest.mark.parametrize("seed", [None, 7, "seven", bytearray(b"\xff")])
def test_every_call_and_every_copy_gives_the_same(seed):
    splitter = entropool.Folds(3, seed=seed)
    first, shown = folds_of(splitter, X, Y, GROUPS), eval(f"entropool.{splitter!r}")
    for same in [splitter, pickle.loads(pickle.dumps(splitter)), copy.deepcopy(splitter), shown]:
        assert folds_of(same, X, Y, GROUPS) == first
    assert folds_of(entropool.Folds(3), X, Y, GROUPS) != first


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "labels",
    [
        ["a", "A", "a "],
        ["\xe9", "e\u0301", "\xe9\u200b"],
        [1, "1", b"1"],
        ["nan", "None", "0"],
        ["a", "a\0", "\ud800"],
        [2**63, 2**63 + 1, 0.5],
        [(1, 2), (1, 3), (2,)],
    ],
)
def test_different_labels_stay_apart(labels):
    splitter, named = entropool.Folds(3, seed=7), [labels[code] for code in Y]
    assert folds_of(splitter, X, named, GROUPS) == folds_of(splitter, X, Y, GROUPS)
    thirds = np.arange(600) % 3
    named = [labels[code] for code in thirds]
    assert folds_of(splitter, X, None, named) == folds_of(splitter, X, None, thirds)


@pytest.mark.parametrize(
    "hold",
    [
        list,
        lambda codes: codes / 2,
        lambda codes: 1 - codes,
        lambda codes: (2 * codes + 1).astype(np.uint64),
        lambda codes: codes.astype(str),
        lambda codes: codes.astype("datetime64[ns]"),
        lambda codes: codes.reshape(-1, 1),
        lambda codes: pandas.Series(codes, index=range(600, 0, -1), dtype="category"),
        lambda codes: pandas.Series(codes, dtype="Int64"),
        lambda codes: polars.Series(codes.astype(str)),
        pyarrow.array,
    ],
)
def test_any_holder_of_labels(hold):
    splitter = entropool.Folds(3, seed=7)
    assert folds_of(splitter, X, hold(Y), hold(GROUPS)) == folds_of(splitter, X, Y, GROUPS)


@pytest.mark.parametrize(
    "labels",
    [
        ["a", "b", None, "a"],
        ["a", "b", float("nan"), "a"],
        ["a", "b", "", " "],
        [b"a", b"b", b"", b"a"],
        np.array([1, 2, np.nan, np.nan]),
        np.array([1, 2, "NaT", 1], "datetime64[s]"),
        np.ma.masked_equal([1, 2, 9, 1], 9),
        pandas.Series([1, 2, None, 1], dtype="Int64"),
        pandas.Series(["a", "b", None, "a"], dtype="string"),
        pandas.Series(["a", "b", None, "a"], dtype="category"),
        polars.Series([1, 2, None, 1]),
        pyarrow.array(["a", "b", None, "a"]),
    ],
)
@pytest.mark.parametrize("name", ["y", "groups"])
def test_a_missing_label_is_refused(labels, name):
    with pytest.raises(entropool.DrawError, match=f"{name} has no label") as caught:
        entropool.Folds(2).split(X[:4], **{name: labels})
    assert (caught.value.kind, caught.value.place.row) == ("empty-cell", 2)


@pytest.mark.parametrize(
    ("data", "error", "words"),
    [
        ((X, Y[1:]), ValueError, "X has 600, y has 599"),
        ((X, X), ValueError, "one label for each row"),
        ((X, None, Y % 2), ValueError, "only 2 clusters"),
        ((X, None, "user"), TypeError, "cannot be a str"),
        ((None,), TypeError, "how many rows"),
    ],
)
def test_unfit_data_is_refused(data, error, words):
    with pytest.raises(error, match=words):
        entropool.Folds(3).split(*data)


def test_unfit_settings_are_refused():
    with pytest.raises(ValueError, match="at least 2"):
        entropool.Folds(1)
    with pytest.raises(TypeError, match="seed"):
        entropool.Folds(2, seed=np.random.default_rng(1))
