"""Who is eligible: --where."""

import csv

import pytest
from command import INPUTS

FAMILIES = INPUTS / "families.csv"


@pytest.mark.parametrize(
    "job",
    [
        "sample -n 3",
        "sample -n 30% --by grade",
        "sample -n 2 --once-per tickets --ordered",
        "sample -n 4 --cluster family --count-records --weight tickets --reserves all",
        "assign --shares 2,1 --by grade",
        "assign --groups 2 --cluster family --count-records",
    ],
)
@pytest.mark.parametrize(
    ("conditions", "stays"),
    [
        (["tier= OTHER "], lambda row: row["tier"] == "other"),
        (["grade=k", "3=2"], lambda row: row["grade"] != "1"),
        (["grade!=K", "family!=f2"], lambda row: row["grade"] != "K" and row["family"] != "F2"),
        (["grade=1", "grade=2", "grade!=2"], lambda row: row["grade"] == "1"),
    ],
)
def test_the_draw_is_that_of_the_filtered_list(entropool, job, conditions, stays):
    header, *lines = FAMILIES.read_text().splitlines()
    rows = csv.DictReader([header, *lines])
    kept = [line for line, row in zip(lines, rows, strict=True) if stays(row)]
    entropool.file("kept.csv", "\n".join([header, *kept]))
    options = [f"--where={condition}" for condition in conditions]
    line = f"{job} --header --seed 7"
    assert entropool(line, FAMILIES, *options) == entropool(line, "kept.csv")


def test_a_value_may_be_empty_or_hold_an_equals_sign(entropool):
    entropool.file("list.csv", "id,code\n1,a=b\n2,\n3,a\n4,A=B\n")
    line = "sample -n 100% --header --positions list.csv --where"
    assert entropool.numbers(line, "code=a=b") == [1, 4]
    assert entropool.numbers(line, "code=a=b", "--keep-case") == [1]
    assert entropool.numbers(line, "code=") == [2]
    assert entropool.numbers(line, "code!=") == [1, 3, 4]


def test_a_misspelt_value_or_key_gets_a_warning(entropool):
    entropool.file("list.csv", "id,role\n1,guest\n2,staff\n3,st\u0430ff\n4,guest\n")
    line = "sample -n 1 --header list.csv --where"
    assert 'no record has "stuff"' in entropool.remarks(line, "role!=stuff")
    assert "looks like" in entropool.remarks(line, "role!=staff")
    assert "spells each value" in entropool.refusal(line, "role=guests")
    entropool.file("list.csv", "id,role\n1,1\n2,1.0\n3,10\n4,staff.\n5,staff\n")
    for value, other in [("1", '"1.0"'), ("staff", '"staff."')]:
        remarks = entropool.remarks(line, f"role!={value}")
        assert other in remarks and remarks.count("looks like") == 1


def test_the_cells_of_a_dropped_record_are_not_judged(entropool):
    entropool.file("list.csv", "id,paid,tickets\n1,yes,2\n2,no,none\n")
    line = "sample -n 1 --weight tickets --header --positions list.csv"
    assert "line 3" in entropool.refusal(line)
    assert entropool.numbers(line, "--where", "paid=yes") == [1]
