"""The rows that come back from a lazy query of Polars are the rows that were drawn."""

import entropool
import polars as pl
import pytest

NAMES = pl.LazyFrame({"name": [f"n{number}" for number in range(50)]})
# Each gives the name n7 all the weight, in a row that may move from run to run.
QUERIES = {
    "value_counts": NAMES.select(pl.col("name").value_counts()).unnest("name"),
    "mode": NAMES.select(pl.col("name").mode()),
    "top_k": NAMES.select(pl.col("name").top_k_by(pl.col("name").str.len_bytes() * 0, 50)),
    "rank": NAMES.select(pl.col("name").gather((pl.col("name") == "").rank("random") - 1)),
    "group_by": NAMES.group_by("name").len(),
}


@pytest.mark.filterwarnings("ignore::entropool.DrawWarning")
@pytest.mark.parametrize("query", QUERIES)
def test_the_only_holder_of_a_ticket_wins(query):
    frame = QUERIES[query].with_columns(tickets=(pl.col("name") == "n7").cast(pl.Int64))
    for seed in range(10):
        picks = entropool.sample(frame, 1, weight="tickets", seed=seed)
        assert picks.collect()["name"].to_list() == ["n7"]


@pytest.mark.parametrize("query", QUERIES)
def test_the_parts_of_a_split_share_no_row(query):
    parts = entropool.split(QUERIES[query], groups=2, seed=1)
    assert pl.concat(parts).collect()["name"].n_unique() == 50


def test_a_file_that_changes_after_the_draw(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("name,tickets\nash,1\nelm,0\n")
    picks = entropool.sample(pl.scan_csv(path), 1, seed=1)
    expected = entropool.sample(pl.read_csv(path), 1, seed=1).rows()
    path.write_text("name,tickets\nelm,0\nash,1\n")
    assert picks.collect().rows() == expected
