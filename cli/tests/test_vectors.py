"""The designs' vectors, from a file and from a pipe."""

import csv

import pytest
from command import GROUP_VECTORS, INPUTS, VECTORS

ROWS = [("entrants.csv", *row) for row in VECTORS]
ROWS += [("families.csv", *row) for row in GROUP_VECTORS]


@pytest.mark.parametrize(("listed", "line", "expected"), ROWS)
def test_row(entropool, listed, line, expected):
    for name in ["quotas.csv", "seats.csv", "shares.csv"]:
        entropool.file(name, (INPUTS / name).read_bytes())
    if line.startswith("blocks"):
        arms = [row["arm"] for row in csv.DictReader(entropool(f"{line} --seed 7"))]
        assert ["AB".index(arm) + 1 for arm in arms] == expected
        return
    line += " --seed 7 --header --positions"
    piped = entropool(f"{line} --csv", input=(INPUTS / listed).read_bytes())
    assert entropool(line, INPUTS / listed) == piped
    assert [int(row.split()[-1]) for row in piped] == expected
