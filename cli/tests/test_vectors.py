"""The designs' vectors, from a file and from a pipe."""

import csv

import pytest
from command import INPUTS, VECTORS

ENTRANTS = INPUTS / "entrants.csv"


@pytest.mark.parametrize(("line", "expected"), VECTORS)
def test_row(entropool, line, expected):
    entropool.file("quotas.csv", (INPUTS / "quotas.csv").read_bytes())
    if line.startswith("blocks"):
        arms = [row["arm"] for row in csv.DictReader(entropool(f"{line} --seed 7"))]
        assert ["AB".index(arm) + 1 for arm in arms] == expected
        return
    line += " --seed 7 --header --positions"
    piped = entropool(f"{line} --csv", input=ENTRANTS.read_bytes())
    assert entropool(line, ENTRANTS) == piped
    assert [int(row.split()[-1]) for row in piped] == expected
