"""The apostrophe before a formula guards what we write, and never changes who matches."""

import json

import openpyxl
import pytest
from command import INPUTS, recheck

PLAN = "--header --title T --seed-from dice --seed-digits 4 -o plan.json"
HANDLES = INPUTS / "handles.xlsx"


def winners(entropool, listed="plan.list.csv"):
    entropool(f"draw plan.json {listed} --seed 1234 -o result.json")
    assert recheck(entropool.folder / "result.json", entropool.folder / listed).returncode == 0
    return sorted(pick["text"] for pick in json.loads(entropool.text("result.json"))["winners"])


def workbook(entropool, *rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(entropool.folder / "a.xlsx")


@pytest.mark.parametrize("by", ["", "--exclude-by handle"])
@pytest.mark.parametrize("entry", ["@eve", "@EVE,1", "'@eve", '"\'@eve",1'])
def test_an_exclusion_matches_with_or_without_it(entropool, entry, by):
    entropool.file("no.txt", entry)
    rules = f"-n 100% --exclude no.txt --ignore-unmatched {by}"
    entropool(f"commit {HANDLES} {rules} {PLAN}")
    rest = winners(entropool)
    assert len(rest) == 3 and "eve" not in "".join(rest)
    for listed in [HANDLES, "plan.list.csv"]:
        assert sorted(entropool(f"sample {listed} --header {rules}")[1:]) == rest


def test_an_exact_match_comes_first(entropool):
    entropool.file("a.csv", "handle,n\n@eve,1\n'@eve,2\n")
    entropool.file("no.txt", "@eve")
    assert entropool("sample a.csv --header -n 100% --exclude no.txt")[1:] == ["'@eve,2"]


def test_a_stored_plan_keeps_its_meaning(entropool):
    entropool.file("no.txt", "nobody")
    entropool(f"commit {HANDLES} -n 100% --exclude no.txt --ignore-unmatched {PLAN}")
    entropool.file("plan.json", entropool.text("plan.json").replace("nobody", "@eve"))
    assert len(winners(entropool)) == 4


def test_columns_quotas_tiers_and_numbers(entropool):
    workbook(
        entropool,
        ["@name", "@team", "+tier", "+n"],
        ["ash", "@a", "+", "+2"],
        ["elm", " @a", "++", "+1"],
        ["fir", "\tb", "++", "+0"],
        ["oak", "b", "+", "+3"],
    )
    entropool.file("quotas.csv", "@team,places\n@a,1\nb,1\n")
    rules = "--by @team --quotas quotas.csv --priority +tier=++,+ --weight +n --unique @name"
    entropool(f"commit a.xlsx {rules} {PLAN}")
    assert [row[:3] for row in winners(entropool)] == ["elm", "oak"]


def test_a_sealed_number(entropool):
    entropool.file("a.csv", "id,n\na,+2\nb,+0\n")
    entropool("seal a.csv --header --id id --keep n -o public.csv --receipts receipts.csv")
    entropool(f"commit public.csv -n 100% --weight n {PLAN}")
    assert [row[64:] for row in winners(entropool, "public.csv")] == [",'+2"]


def test_added_names_are_guarded_in_a_table(entropool):
    entropool.file("a.csv", "name,note\nash,=1\n")
    line = "assign a.csv --header --groups 1 --names =2+2"
    assert entropool(line)[1] == "ash,=1,'=2+2"
    entropool(line, "-o", "out.xlsx")
    cell = openpyxl.load_workbook(entropool.folder / "out.xlsx").active["C2"]
    assert (cell.value, cell.data_type) == ("=2+2", "s")
    entropool.file("a.jsonl", '{"name":"ash"}\n')
    [row] = entropool("assign a.jsonl --jsonl --groups 1 --names =2+2")
    assert json.loads(row)["group"] == "=2+2"


def test_prizes_are_guarded(entropool):
    entropool.file("a.csv", "name,note\nash,x\n")
    entropool(f"commit a.csv --prizes =2+2 {PLAN}")
    entropool("draw plan.json a.csv --seed 1234 --table table.csv")
    assert entropool.text("table.csv").endswith(",'=2+2\n")


@pytest.mark.parametrize("wanted", ["@ann", "@ANN", "'@ann"])
def test_an_entrant_is_found_with_or_without_it(entropool, wanted):
    entropool(f"commit {HANDLES} -n 100% {PLAN}")
    winners(entropool)
    found = entropool(f"verify result.json plan.list.csv --find {wanted}")
    assert any(line.startswith("Found:") and "1 ticket" in line for line in found)


def test_a_row_is_found_and_an_exact_match_comes_first(entropool):
    entropool.file("a.csv", "handle,n\n@eve,1\n'@eve,2\n'@ann,'+3\n")
    entropool(f"commit a.csv -n 1 --weight n {PLAN}")
    winners(entropool, "a.csv")
    for wanted, record in [("@eve", 1), ("'@eve", 2), ("@ann,+3", 3)]:
        found = "\n".join(entropool(f"verify result.json a.csv --find {wanted}"))
        lines = found[found.index("Found:") :].splitlines()[1:]
        assert len(lines) == 1 and f"record {record}:" in lines[0]


@pytest.mark.parametrize("listed", [HANDLES, "plan.list.csv"])
def test_a_sealed_id_is_found_and_excluded_with_or_without_it(entropool, listed):
    entropool(f"commit {HANDLES} -n 1 {PLAN}")
    entropool.file("no.txt", "@eve")
    entropool(f"seal {listed} --header --id 1 --exclude no.txt -o public.csv --receipts own.csv")
    assert "eve" not in entropool.text("own.csv")
    [code] = (row.split(",")[-2] for row in entropool.text("own.csv").split() if "@ann" in row)
    (entropool.folder / "plan.json").unlink()
    entropool(f"commit public.csv -n 100% {PLAN}")
    assert len(winners(entropool, "public.csv")) == 3
    for wanted in ["@ann", "'@ann"]:
        entropool(f"verify result.json public.csv --find {wanted} --code {code}")
