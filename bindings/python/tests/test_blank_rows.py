"""A row of a frame is a record exactly if it would be one in a file."""

import dask.dataframe
import entropool
import numpy as np
import pandas
import polars
import pyarrow
import pytest

BLANK = ["", " \t", "\u200b", "\x1a", "\ufeff", "\x85", "\xa0\u3000\u200b"]
# Python and Arrow strip the first two. The others only look like nothing.
NOT_BLANK = ["\x1c", "\x1f", "\u2060", "\u200b."]
LIBRARIES = {
    "pandas": pandas.DataFrame,
    "objects": lambda columns: pandas.DataFrame(columns, dtype=object),
    "strings": lambda columns: pandas.DataFrame(columns, dtype="string[python]"),
    "strings of arrow": lambda columns: pandas.DataFrame(columns, dtype="string[pyarrow]"),
    "categories": lambda columns: pandas.DataFrame(columns, dtype="category"),
    "polars": polars.DataFrame,
    "polars objects": lambda columns: polars.DataFrame(
        [polars.Series(name, cells, dtype=polars.Object) for name, cells in columns.items()]
    ),
    "arrow": pyarrow.table,
}
pytestmark = pytest.mark.filterwarnings("ignore::entropool.DrawWarning")


def names_left(cell):
    return ["ash", "elm"] if cell in BLANK else ["ash", cell, "elm"]


@pytest.mark.parametrize("cell", BLANK + NOT_BLANK, ids=ascii)
def test_in_a_file(cell):
    listed = f"name,note\nash,x\n{cell},\nelm,y\n"
    plan = entropool.commit(listed, header=True, csv=True, n="100%", seed_from="dice")
    assert len(entropool.draw(plan, listed, seed="1").winners) == len(names_left(cell))


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize("by", [None, "name", "note"])
def test_in_a_frame(library, by):
    for cell in BLANK + NOT_BLANK:
        frame = LIBRARIES[library]({"name": ["ash", cell, "elm"], "note": ["x", "", "y"]})
        for result in [
            entropool.sample(frame, fraction=1, by=by),
            entropool.assign(frame, groups=1, by=by),
        ]:
            assert np.asarray(result["name"]).tolist() == names_left(cell)


@pytest.mark.parametrize("cell", ["\u200b", "\x1c"], ids=ascii)
def test_in_partitions(cell):
    frame = dask.dataframe.from_pandas(pandas.DataFrame({"name": ["ash", cell, "elm"]}), 2)
    assert list(entropool.sample(frame, fraction=1).compute()["name"]) == names_left(cell)


def test_blank_rows_among_excluded_ones():
    cells = ["", "a", "x", "", "", "x", "x", "b", "c", "", "x", "d", "x", ""]
    frame, plain = pandas.DataFrame({"name": cells}), pandas.DataFrame({"name": list("abcd")})
    assigned = entropool.assign(frame, groups=4, exclude=["x"], seed=1)
    assert list(assigned.index) == [1, 7, 8, 11]
    assert list(assigned["group"]) == list(entropool.assign(plain, groups=4, seed=1)["group"])


def test_there_is_a_warning():
    with pytest.warns(entropool.DrawWarning) as caught:
        entropool.sample(pandas.DataFrame({"name": ["ash", "\u200b"]}), 1)
    assert [each.message.kind for each in caught] == ["blank-lines"]
