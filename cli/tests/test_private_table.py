"""With the receipts, the table of a sealed draw says who the entries are, and is private."""

import csv
import hashlib
import io
import json
import re

import openpyxl
import pytest
from command import INPUTS

PLAN = "--title T --seed-from dice --seed-digits 4"
DRAW = "draw plan.json public.csv --seed 1234"
PEOPLE = [
    ["email", "name", "team"],
    ["ann@example.org", 'Lee, "Ann"', "red"],
    ["bob@example.org", "=2+2", "blue"],
    ["eve@example.org", "Ève; Roy", "red"],
]


def written(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def table(entropool, name):
    return list(csv.DictReader(io.StringIO(entropool.text(name))))


def sealed(entropool, text, reading, rules):
    entropool(f"seal {entropool.file('private', text)} {reading} -o public.csv --receipts codes")
    entropool(f"commit public.csv --header {rules} {PLAN} -o plan.json")


@pytest.mark.parametrize("rules", ["-n 2 --reserves 1 --prizes cup,mug", "--groups 2 --names a,b"])
@pytest.mark.parametrize(
    ("text", "reading"),
    [
        *((written(PEOPLE, delimiter=mark), "--header") for mark in ",;\t"),
        (
            "\n".join(json.dumps(dict(zip(PEOPLE[0], row, strict=True))) for row in PEOPLE[1:]),
            "--jsonl",
        ),
    ],
    ids=["commas", "semicolons", "tabs", "json"],
)
def test_names_beside_the_public_table(entropool, text, reading, rules):
    sealed(entropool, text, f"{reading} --id email --keep team", rules)
    assert "private" not in entropool.remarks(f"{DRAW} --table open.csv -o open.json")
    entropool.file("own.csv", "an ordinary file")
    remarks = entropool.remarks(f"{DRAW} --receipts codes --table own.csv -o own.json")
    assert "own.csv is private" in remarks
    assert (entropool.folder / "own.csv").stat().st_mode & 0o777 == 0o600
    assert entropool.text("own.json") == entropool.text("open.json")
    assert "@" not in entropool.text("own.json") + entropool.text("open.csv")

    codes = re.findall(r"\w{4}-\w{4}-\w{4}-\w{4}", entropool.text("codes"))
    people = {}
    for (email, name, _), code in zip(PEOPLE[1:], codes, strict=True):
        seal = f"entropool seal 1\n{code.replace('-', '')}\n{email}"
        cells = {"email": email, "name": name.replace("=", "'=")}
        people[hashlib.sha256(seal.encode()).hexdigest()] = cells
    due = [people[row["entry"]] | row for row in table(entropool, "open.csv")]
    assert table(entropool, "own.csv") == due and len(due) == 3
    # It has no codes, so it can be made again.
    entropool(f"{DRAW} --receipts codes --table own.csv")
    assert table(entropool, "own.csv") == due


def test_a_kept_cell_is_that_of_the_record_drawn(entropool):
    text = "ann,red\nann,blue\nbob,red\n"
    sealed(entropool, text, "--no-header --id 1 --keep 2", "-n 3 --allow-duplicates")
    entropool(f"{DRAW} --receipts codes --table own.csv")
    rows = table(entropool, "own.csv")
    assert list(rows[0]) == ["column 1", "entry", "column 2", "rank", "status"]
    assert sorted(f"{row['column 1']},{row['column 2']}" for row in rows) == sorted(text.split())


def test_the_semicolons_of_the_sealed_list_stay(entropool):
    text = (INPUTS / "thousands.csv").read_text()
    sealed(
        entropool,
        text,
        "--header --id email --keep tickets",
        "-n 3 --weight tickets --decimal comma",
    )
    entropool(f"{DRAW} --receipts codes --table own.csv")
    header, *rows = (line.split(";") for line in entropool.text("own.csv").splitlines())
    assert header == ["email", "entry", "tickets", "rank", "status"]
    assert sorted(f"{row[0]};{row[2]}" for row in rows) == text.split()[1:]
    assert "--decimal" in entropool.refusal("sample own.csv --header --weight tickets")


def test_as_a_workbook(entropool):
    sealed(entropool, written(PEOPLE), "--header --id email", "-n 3")
    entropool(f"{DRAW} --receipts codes --table own.xlsx")
    assert (entropool.folder / "own.xlsx").stat().st_mode & 0o777 == 0o600
    header, *rows = openpyxl.load_workbook(entropool.folder / "own.xlsx").active.values
    assert header == (*PEOPLE[0], "entry", "rank", "status")
    assert sorted(list(row[:3]) for row in rows) == PEOPLE[1:]
    assert [row[4] for row in rows] == [1, 2, 3]


def test_the_receipts_of_another_list(entropool):
    sealed(entropool, written(PEOPLE), "--header --id email", "-n 1")
    entropool("seal private --header --id email --receipts other")
    assert "have no row" in entropool.refusal(f"{DRAW} --receipts other --table own.csv")
    assert not (entropool.folder / "own.csv").exists()
