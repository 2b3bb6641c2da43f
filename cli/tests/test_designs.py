"""What the rules of a draw add to its output, and what they refuse."""

import csv
import os
import re
import shlex

import pytest
from command import INPUTS

ENTRANTS = INPUTS / "entrants.csv"


def rows(entropool, line, *more):
    return list(csv.DictReader(entropool(f"{line} --seed 7 --header", *more or [ENTRANTS])))


def test_ranks_and_chances(entropool):
    picks = rows(entropool, "sample --each 1 --by pool --reserves 1")
    assert [(pick["rank"], pick["status"]) for pick in picks] == [
        ("1", "winner"),
        ("2", "reserve"),
    ] * 3
    entropool.file("sizes.csv", "chance,size\na,400\nb,300\nc,200\nd,100\n")
    for pick in rows(entropool, "sample -n 2 --proportional-to size --chances", "sizes.csv"):
        name, size, chance, weight = pick.values()
        assert name in "abcd" and float(chance) == int(size) / 500
        assert float(weight) == pytest.approx(500 / int(size))


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("sample --each 9 --by pool", 1, "south"),
        ("sample -n 3 --by tier --cluster pool", 1, "lines? .* and"),
        ("sample --quotas few.csv --by pool", 1, "south"),
        ("sample --quotas more.csv --by pool", 1, "west"),
        ("sample -n 3 --priority tier=sibling,district", 1, "other"),
        ("sample -n 3 --replace --reserves 1", 2, "does not go with"),
        ("sample -n 3 --weight tickets --chances", 2, "--proportional-to"),
        ("sample --each 3", 2, "--by"),
        ("assign --sizes 10,10 --by pool", 2, "does not go with"),
        ("assign --shares 1,0", 2, "above 0"),
        ("assign --shares 1,1 --names a", 2, "2 groups"),
    ],
)
def test_refusals(entropool, line, status, cause):
    entropool.file("few.csv", "pool,places\nnorth,1\neast,1\n")
    entropool.file("more.csv", "pool,places\nnorth,1\neast,1\nsouth,1\nwest,1\n")
    assert re.search(cause, entropool.refusal(f"{line} --header", ENTRANTS, status=status))


def test_notes(entropool):
    assert "North" in entropool.remarks("sample -n 3 --by pool --header", ENTRANTS)
    assert "no place" in entropool.remarks("sample -n 1 --by pool --header", ENTRANTS)
    assert "--shares 1,1,1" in entropool.remarks(
        "assign --groups 3 --names a,b,c --header", ENTRANTS
    )
    entropool.file("gaps.csv", "id,key\n1,a\n2,\n3,b\n")
    assert "empty" in entropool.remarks("sample --each 1 --by key --header gaps.csv")
    assert "by itself" in entropool.remarks("sample -n 1 --cluster key --header gaps.csv")
    assert "empty" in entropool.refusal("sample -n 1 --once-per key --header gaps.csv")
    assert "3" in entropool.refusal("blocks -n 6 --arms a=2,b=1 --lengths 4", status=2)


@pytest.mark.parametrize(
    "line",
    [
        f"sample -n 6 --proportional-to amount --systematic --header {ENTRANTS}",
        f"assign --shares 2,1 --by pool --header {ENTRANTS}",
        "blocks -n 9 --arms drug=2,placebo=1 --lengths 3,6 --strata north,south",
    ],
)
def test_the_working_paper_repeats_the_draw(entropool, line):
    first = entropool(f"{line} --report paper.txt")
    (command,) = re.findall(r"^ *entropool (.*--seed.*)$", entropool.text("paper.txt"), re.M)
    assert entropool("", *shlex.split(command)) == first


def test_a_file_for_each_group(entropool):
    line = "assign --shares 2,1 --names"
    groups = rows(entropool, f"{line} train,test")
    entropool(f"{line} train,test --into parts --seed 7 --header", ENTRANTS)
    for name in ["train", "test"]:
        part = csv.DictReader(entropool.text(f"parts/{name}.csv").splitlines())
        assert [row["id"] for row in part] == [row["id"] for row in groups if row["group"] == name]
    grouped = rows(entropool, f"{line} train,test --grouped")
    assert grouped == sorted(groups, key=lambda row: row["group"] != "train")
    entropool.attempt(f"{line} ../up,/tmp/down --into other --header", ENTRANTS)
    assert set(os.listdir(entropool.folder)) <= {"parts", "other"}


def test_a_larger_trial_extends_a_smaller_one(entropool):
    line = "blocks --seed 7 --arms a=2,b=1 --lengths 3,6 --strata north,south -n"
    assert set(entropool(line, 10)) < set(entropool(line, 40))
