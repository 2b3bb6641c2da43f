"""What release 1.2 stored opens and gives the same, as do its vectors."""

import csv
import json
import shutil
import sys

import pytest
from support import ROOT, run

STORED = ROOT / "tests/stored"
ENTRANTS = STORED / "entrants.csv"
VECTORS = [
    row.split("\t")
    for row in (ROOT / "tests/draws.tsv").read_text().splitlines()
    if row.startswith(("sample", "assign"))
]


@pytest.mark.parametrize("name", "audit quotas replace shares sizes teams tickets tiers".split())
def test_plans_and_results(entropool, name):
    plan, result = STORED / f"2-{name}-plan.json", STORED / f"2-{name}-result.json"
    beacon = ROOT / "cli/tests/fixtures/quicknet-123.json"
    entropool("draw -o result.json --beacon", beacon, plan, ENTRANTS)
    again = (entropool.folder / "result.json").read_text()
    assert json.loads(again) == json.loads(result.read_text())
    assert entropool("verify", result, ENTRANTS)[0].startswith("Verified")
    run(sys.executable, ROOT / "cli/recheck.py", result, ENTRANTS)


def test_a_sealed_list_and_its_receipts(entropool):
    sealed, receipts = STORED / "sealed.csv", STORED / "receipts.csv"
    drawn = entropool(
        "draw --seed 3141", STORED / "sealed-plan.json", sealed, "--receipts", receipts
    )
    assert "Spruce" in drawn[0] and "Fir" in drawn[1]
    codes = {
        row["family"]: row["code"] for row in csv.DictReader(receipts.read_text().splitlines())
    }
    found = entropool(
        "verify --find Fir --code", codes["Fir"], STORED / "sealed-result.json", sealed
    )
    assert any(line.strip().startswith("winner 2") for line in found)


def test_the_vectors_of_designs(entropool):
    shutil.copy(STORED / "quotas.csv", entropool.folder)
    assert VECTORS
    for line, expected in VECTORS:
        rows = entropool(f"{line} --seed 7 --header --positions", ENTRANTS)
        assert [row.split()[-1] for row in rows] == expected.split(), line
