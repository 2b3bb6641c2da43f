"""The rules for people who come in groups, for conditions, for trials and for surveys."""

import datetime
from pathlib import Path

import dask.dataframe
import entropool
import numpy as np
import pandas
import polars
import pyarrow.csv
import pytest

ROOT = Path(__file__).parents[3]
INPUTS = ROOT / "cli/tests/inputs"
LINES = (ROOT / "tests/groups.tsv").read_text().splitlines()
VECTORS = dict(line.split("\t") for line in LINES if not line.startswith("#"))
READERS = {"pandas": pandas.read_csv, "polars": polars.read_csv, "arrow": pyarrow.csv.read_csv}
FAMILIES = pandas.read_csv(INPUTS / "families.csv")
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


def keywords(line, read=None):
    found = {}
    for option in line.replace(" -n ", " --n ").split(" --")[1:]:
        name, _, text = option.partition(" ")
        value = int(text) if text.isdigit() else text or True
        if name == "where":
            value = [*found.get(name, []), text]
        elif name in ("shares", "lengths", "strata"):
            value = [each if name == "strata" else int(each) for each in text.split(",")]
        elif name == "arms":
            value = dict(arm.split("=") for arm in text.split(","))
        elif name == "quotas":
            value = read(INPUTS / text)
        found[name.replace("-", "_")] = value
    return found


def records(frame):
    return [int(child[1:]) for child in np.asarray(frame["child"])]


def expected(line):
    return list(map(int, VECTORS[line].split()))


@pytest.mark.parametrize("library", READERS)
@pytest.mark.parametrize("line", [line for line in VECTORS if not line.startswith("blocks")])
def test_vectors(line, library):
    read, job = READERS[library], line.split()[0]
    result = getattr(entropool, job)(read(INPUTS / "families.csv"), seed=7, **keywords(line, read))
    found = records(result) if job == "sample" else np.asarray(result["group"]).tolist()
    assert found == expected(line)


@pytest.mark.parametrize("seed", [7, "7", b"7"])
@pytest.mark.parametrize("line", [line for line in VECTORS if line.startswith("blocks")])
def test_vectors_of_blocks(line, seed):
    places = entropool.blocks(seed=seed, **keywords(line))
    assert ["AB".index(place.arm) + 1 for place in places] == expected(line)


@pytest.mark.parametrize("source", [{}, {"pool": entropool.Pool(7)}, {"seed": b"\xff"}])
def test_lists_per_stratum_need_a_seed_that_is_text(source):
    with pytest.raises(ValueError, match="seed"):
        entropool.blocks(4, arms=["A", "B"], lengths=[2], per_stratum=True, **source)


@pytest.mark.parametrize(
    "where",
    [
        {"grade": [1, "k"]},
        {"grade": {"1", "K"}},
        {3: pandas.Series(["1", "K"])},
        [{"grade": 1}, "grade=k"],
        "grade!=2",
    ],
)
def test_each_way_to_write_a_condition(where):
    picks = entropool.sample(FAMILIES, 3, by="grade", where=where, seed=7)
    assert records(picks) == expected("sample -n 3 --where grade=1 --where grade=k --by grade")


@pytest.mark.parametrize("make", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
@pytest.mark.parametrize(
    "cells",
    [
        [True, False, None],
        [None, "a", "b"],
        ["a=b,c", "a", "c"],
        [1.5, 2.0, None],
        [datetime.datetime(2026, 1, day) for day in [1, 2, 3]],
    ],
)
def test_a_mapping_takes_the_value_itself(make, cells):
    frame = make({"child": ["c1", "c2", "c3"], "is it!": cells})
    assert records(entropool.sample(frame, fraction=1, where={"is it!": cells[0]})) == [1]


@pytest.mark.parametrize(
    ("where", "error"),
    [
        (FAMILIES.grade == "K", TypeError),
        (polars.col("grade") == "K", TypeError),
        (lambda row: True, TypeError),
        ({"grade": []}, ValueError),
        ("grade", ValueError),
        ("tickets>1", ValueError),
    ],
)
def test_what_is_no_condition_is_refused(where, error):
    with pytest.raises(error):
        entropool.sample(FAMILIES, 1, where=where)


def test_rows_that_fail_a_condition_are_in_no_group():
    parts = entropool.split(FAMILIES, groups=2, where={"grade": "K"})
    assert sorted(pandas.concat(parts).index) == list(FAMILIES.index[FAMILIES.grade == "K"])


def test_quotas_with_shares():
    rules = {"quotas": {"K": "50%", 1: 2, 2: "12.5%"}, "by": "grade", "seed": 7}
    wanted = expected("sample --quotas shares.csv --by grade")
    assert records(entropool.sample(FAMILIES, **rules)) == wanted
    partitioned = dask.dataframe.from_pandas(FAMILIES, 3)
    assert records(entropool.sample(partitioned, **rules).compute()) == wanted
    with pytest.raises(ValueError, match="Dask frame does not take where"):
        entropool.sample(partitioned, 1, where="grade=K")


def test_two_stages_multiply_their_chances():
    homes = pandas.DataFrame({"village": np.arange(24) // 4})
    villages = entropool.sample(homes, 3, cluster="village", chances=True, seed=1)
    rules = {"each": 1, "by": "village", "chances": True, "prior_chance": "chance"}
    picks = entropool.sample(villages, seed=2, **rules)
    assert picks.iloc[:, -2:].to_numpy().tolist() == [[1 / 8, 8]] * 3
    with pytest.raises(entropool.DrawError) as caught:
        entropool.sample(villages.assign(chance=[0.5] * 11 + [1.5]), **rules)
    assert (caught.value.kind, caught.value.place.row) == ("not-a-chance", 11)


def test_a_public_draw_keeps_the_new_rules():
    rules = {"n": 7, "cluster": "family", "count_records": True, "where": {"tier": "other"}}
    plan = entropool.commit(FAMILIES, seed_from="dice", **rules)
    result = entropool.verify(entropool.draw(plan, plan.list, seed="1").text, plan.list)
    assert '"version": 3' in plan.text
    assert {entry.cells[3] for entry in result.winners} == {"other"}
    (match,) = result.find(FAMILIES.child[FAMILIES.tier == "sibling"].iloc[0]).matches
    assert match.fate == "excluded"
