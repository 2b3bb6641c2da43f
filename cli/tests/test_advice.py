"""A remedy names only what the command has, and following it works."""

import openpyxl
import pytest
from command import TOWNS

PLAN = "--title T --seed-from dice --seed-digits 4"


@pytest.fixture
def entropool(entropool):
    book = openpyxl.Workbook()
    for sheet in [book.active, book.create_sheet("Other")]:
        for row in [["name", "team"], ["ann", "red"], ["bob", "red"], ["eve", "blue"]]:
            sheet.append(row)
    book.save(entropool.folder / "two.xlsx")
    entropool(f"commit two.xlsx --sheet 1 --header -n 1 {PLAN} -o plan.json")
    entropool("draw plan.json plan.list.csv --seed 1234 -o result.json")
    return entropool


@pytest.mark.parametrize("line", ["draw plan.json --seed 1234", "verify result.json"])
def test_a_workbook_for_the_list_of_a_plan(entropool, line):
    message = entropool.refusal(line, "two.xlsx")
    assert "the CSV file that was written with the plan" in message and "--sheet" not in message
    message = entropool.refusal(line, "two.xlsx", "--sheet", "1", status=2)
    assert "the CSV file that was written with the plan" in message
    assert "winner 1" in "".join(entropool(line, "plan.list.csv"))


@pytest.mark.parametrize(
    "line",
    [
        "sample plan.list.csv --header -n 1 --exclude",
        "sample plan.list.csv --header --by team --quotas",
        "draw plan.json plan.list.csv --seed 1234 --receipts",
    ],
)
def test_a_side_file_of_two_sheets(entropool, line):
    message = entropool.refusal(line, "two.xlsx", status=2)
    assert "Save the one that you mean as CSV" in message and "--sheet" not in message


def test_an_option_of_another_command(entropool):
    message = entropool.refusal("sample --prizes a", TOWNS, status=2)
    assert "--prizes is an option of commit, not of sample" in message
    assert "give -n 3 --ordered" in message and "--lines" not in message
    assert len(entropool("sample -n 3 --ordered", TOWNS)) == 3
    message = entropool.refusal("verify result.json plan.list.csv --weight=x", status=2)
    assert "The plan already holds the rules" in message and "-- --weight" not in message
    assert "'--ordered'" in entropool.refusal("sample --orderd", TOWNS, status=2)


@pytest.mark.parametrize("rule", ["--proportional-to 2", "--systematic", "--at-most"])
def test_prizes_with_a_rule_that_has_no_ranked_places(entropool, rule):
    entropool.file("list.csv", "name,tickets\nann,3\nbob,4\neve,9\n")
    message = entropool.refusal(
        f"commit list.csv --header -n 1 --prizes cup {rule} {PLAN}", status=2
    )
    assert f"--prizes does not go with {rule.split()[0]}" in message and "Give -n" not in message
