"""Trials that add sites, and surveys in stages."""

import csv

import pytest
from command import INPUTS

BLOCKS = "blocks --arms A=1,B=1 --lengths 4,6 --per-stratum"


def lists(entropool, strata, n=40, seed="7"):
    found = {}
    for row in csv.DictReader(entropool(f"{BLOCKS} -n {n}", "--strata", strata, "--seed", seed)):
        found[row["stratum"]] = found.get(row["stratum"], "") + row["arm"]
    return found


def test_a_site_keeps_its_list(entropool):
    first = lists(entropool, "north,south")
    assert first["north"] != first["south"]
    assert lists(entropool, "east,south,north").items() > first.items()
    assert lists(entropool, "SOUTH") == {"SOUTH": first["south"]}
    assert lists(entropool, "north", n=90)["north"].startswith(first["north"])


def test_no_two_names_share_a_list_by_how_they_are_joined(entropool):
    pairs = [("7", "12"), ("71", "2"), ("7\n1", "2"), ("7\n", "12"), ("7", "1 2")]
    assert len({lists(entropool, name, seed=seed)[name] for seed, name in pairs}) == len(pairs)


def test_lists_of_their_own_need_a_seed(entropool):
    assert "--seed" in entropool.refusal(f"{BLOCKS} -n 4 --strata a,b", status=2)
    assert "twice" in entropool.refusal(f"{BLOCKS} -n 4 --strata a,A --seed 7", status=2)


def test_the_chance_is_that_of_both_stages(entropool):
    entropool.file("list.csv", "id;village;first\n1;a;0,5\n2;a;0,5\n3;b;10%\n4;c;1\n5;d;2.5e-1\n")
    line = "sample --each 1 --by village --chances --prior-chance first --header list.csv"
    rows = list(csv.DictReader(entropool(line), delimiter=";"))
    assert [row["design_weight"] for row in rows] == ["4", "10", "1", "4"]


@pytest.mark.parametrize("cell", ["", "0", "1.01", "-0.5", "120%", "$0.5", "half", "(0.5)", "NaN"])
def test_a_value_that_is_no_chance_is_refused_with_its_line(entropool, cell):
    entropool.file("list.csv", f"id,first\n1,0.5\n2,{cell}\n")
    entropool.file("none.bin", b"")
    line = "sample -n 1 --chances --prior-chance first --header list.csv --random-source none.bin"
    refusal = entropool.refusal(line)
    assert "line 3" in refusal and "no chance" in refusal


def test_the_weights_of_the_first_stage_are_not_taken_for_the_last(entropool):
    first = "sample -n 3 --cluster family --chances --header --seed 1 -o one.csv"
    assert "weights" not in entropool.remarks(first, INPUTS / "families.csv")
    second = "sample --each 1 --by family --chances --header one.csv"
    assert "give --prior-chance chance" in entropool.remarks(second)
    assert '"design_weight 2"' in entropool.remarks(
        second, "--prior-chance", "chance", "-o", "two.csv"
    )
    third = "sample -n 1 --chances --header two.csv --prior-chance"
    assert "leave out a stage" in entropool.remarks(third, "chance")
    assert "leave out a stage" not in entropool.remarks(third, "chance 2")


def test_a_quota_may_be_a_share_and_a_half_goes_up(entropool):
    entropool.file("list.csv", "id,site\n" + "".join(f"{i},{'abc'[i // 10]}\n" for i in range(30)))
    entropool.file("quotas.csv", "site,places\na,25%\nb,24.9%\nc,4\n")
    line = "sample --quotas quotas.csv --by site --header list.csv"
    assert "".join(row[-1] for row in entropool(line)[1:]) == "aaabbcccc"
    for share in ["-5%", "%", "200%"]:
        entropool.file("quotas.csv", f"site,places\na,{share}\nb,1\nc,1\n")
        assert entropool.refusal(line)
