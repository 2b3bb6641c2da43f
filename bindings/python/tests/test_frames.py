"""Designs on frames give the command's picks, in every library."""

import datetime
import pickle
from pathlib import Path

import entropool
import numpy as np
import pandas
import polars
import pyarrow.csv
import pytest

ROOT = Path(__file__).parents[3]
INPUTS = ROOT / "cli/tests/inputs"
ROWS = [line.split("\t") for line in (ROOT / "tests/draws.tsv").read_text().splitlines()]
READERS = {
    "pandas": pandas.read_csv,
    "categorical": lambda path: pandas.read_csv(path, dtype={"pool": "category", "family": object}),
    "polars": polars.read_csv,
    "lazy": polars.scan_csv,
    "arrow": pyarrow.csv.read_csv,
}
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


def keywords(line):
    found = {}
    for option in line.replace(" -n ", " --n ").split(" --")[1:]:
        name, _, text = option.partition(" ")
        value = int(text) if text.isdigit() else text or True
        if name == "by":
            value = [*found.get("by", []), text]
        elif name in ("shares", "lengths", "strata"):
            value = [int(each) if name == "lengths" else each for each in text.split(",")]
        elif name == "arms":
            value = dict(arm.split("=") for arm in text.split(","))
        elif name == "quotas":
            value = pandas.read_csv(INPUTS / text)
        elif text.endswith("%"):
            name, value = "fraction", float(text[:-1]) / 100
        found[name.replace("-", "_")] = value
    return found


def column(frame, name):
    frame = frame.collect() if isinstance(frame, polars.LazyFrame) else frame
    return np.asarray(frame[name]).tolist()


@pytest.mark.parametrize("library", READERS)
@pytest.mark.parametrize(
    "row", [row for row in ROWS if row[0].startswith(("sample", "assign"))], ids=lambda row: row[0]
)
def test_vectors(row, library):
    frame, call = READERS[library](INPUTS / "entrants.csv"), row[0].split()[0]
    result = getattr(entropool, call)(frame, seed=7, **keywords(row[0]))
    assert type(result) is type(frame)
    assert column(result, "id" if call == "sample" else "group") == list(map(int, row[1].split()))


@pytest.mark.parametrize(
    "row", [row for row in ROWS if row[0].startswith("blocks")], ids=lambda row: row[0]
)
def test_blocks(row):
    places = entropool.blocks(seed=7, **keywords(row[0]))
    assert ["AB".index(place.arm) + 1 for place in places] == list(map(int, row[1].split()))


def test_the_index_and_the_types_stay():
    frame = pandas.DataFrame(
        {"key": pandas.Categorical(list("abab")), "group": np.float32(1)}, index=list("wxyz")
    )
    picks = entropool.sample(frame, each=1, by="key", seed=1, chances=True)
    pandas.testing.assert_frame_equal(picks[frame.columns], frame.loc[picks.index])
    assert list(picks["chance"]) == [0.5, 0.5] and list(picks["design_weight"]) == [2, 2]
    assigned = entropool.assign(frame, shares=[1, 1], seed=1)
    parts = entropool.split(frame, shares=[1, 1], seed=1)
    for number, part in enumerate(parts, 1):
        pandas.testing.assert_frame_equal(part, frame[assigned.iloc[:, -1] == number])


@pytest.mark.parametrize("make", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
@pytest.mark.parametrize(
    "keys",
    [
        ["a", None, "A ", "", "b", "B"],
        [1.5, None, 1.5, float("nan"), 2.0, 2.0],
        [True, None, True, None, False, False],
        [datetime.date(2026, 1, day) if day else None for day in [1, 0, 1, 0, 2, 2]],
    ],
)
def test_keys_follow_the_command(make, keys):
    plain = pandas.DataFrame({"id": range(6), "key": list("xyxyzz")})
    frame = make({"id": list(range(6)), "key": keys})
    for seed in range(5):
        expected = entropool.sample(plain, each=1, by="key", seed=seed)
        assert column(entropool.sample(frame, each=1, by="key", seed=seed), "id") == column(
            expected, "id"
        )


@pytest.mark.parametrize("kind", [np.float64, np.float32, str])
def test_a_float_is_its_shortest_text(kind):
    def picks(sizes):
        return list(
            entropool.sample(
                pandas.DataFrame({"size": sizes}),
                30,
                weight="size",
                replace=True,
                ordered=True,
                seed=1,
            ).index
        )

    assert picks(np.array([0.1, 0.2, 0.35]).astype(kind)) == picks([10, 20, 35])


def test_errors_name_keywords():
    frame = pandas.DataFrame({"size": [1, -2, 3]})
    with pytest.raises(ValueError, match="credits="):
        entropool.sample(frame, 1, proportional_to="size")
    with pytest.raises(ValueError, match="no column"):
        entropool.sample(frame, 1, by="region")
    with pytest.raises(TypeError, match="not both"):
        entropool.sample(frame, 1, seed=1, pool=entropool.Pool())


def test_a_public_draw():
    frame = polars.read_csv(INPUTS / "entrants.csv")
    plan = entropool.commit(
        frame, title="Fair", n=2, reserves=1, once_per="family", seed_from="dice"
    )
    result = entropool.draw(pickle.loads(pickle.dumps(plan)), plan.list, seed="17")
    assert [entry.place for entry in [*result.winners, *result.reserves]] == [
        "winner 1",
        "winner 2",
        "reserve 1",
    ]
    assert (
        entropool.verify(result.text, plan.list, plan_digest=plan.digest).winners == result.winners
    )
    with pytest.raises(ValueError, match="winner"):
        entropool.verify(result.text.replace('"17"', '"18"'), plan.list)


@pytest.mark.parametrize(
    "result",
    sorted((ROOT / "cli/tests/fixtures").glob("*-result.json")),
    ids=lambda path: path.name,
)
def test_stored_results(result):
    lists = [result.with_name("towns.txt"), INPUTS / "entrants.csv", INPUTS / "families.csv"]
    assert entropool.verify(result, lists[int(result.name[0]) - 1]).is_rehearsal
