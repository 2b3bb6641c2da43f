"""The object of --json is the one of docs/json.md, and says what the text does."""

import csv
import json
import re

import pytest
from command import FIXTURES, TOWNS
from support import ROOT

MANUAL = (ROOT / "docs/json.md").read_text()
PEOPLE = 'name,site,tickets\n"Ash, A.",north,3\nElm,south,1\n\nFir,North,2\nOak,south,5\n'
PLAN = "--title T --seed-from dice -o plan.json"
DRAWS, PLANS = "sample shuffle assign draw verify", "commit inspect draw verify"
# The table that describes the objects in each field.
INNER = {
    "entries": "Entry",
    "picks": "Entry",
    "strata": "Stratum",
    "groups": "Group",
    "round": "Round",
    "places": "Trial place",
    "found": "Answer",
    "matches": "Match",
    "near": "Match",
    "place": "Place",
    "remedies": "Remedy",
} | dict.fromkeys(["problem", "others", "warnings", "notes", "unknowns"], "Problem")


def documented(heading):
    """The cells of each row of a table, by the name in its first."""
    section = re.search(rf"^#+ {heading}\n(.*?)(^#|\Z)", MANUAL, re.M | re.S)[1]
    return dict(re.findall(r"^\| `([\w-]+)` \| ([^|]*) \|", section, re.M))


def fields_of(job, *more):
    def jobs(cell):
        return set(cell.replace("draws", DRAWS).replace("plans", PLANS).replace(",", "").split())

    rows = documented("Outcome").items()
    return {field for field, cell in rows if jobs(cell) & {"all", job, *more}}


def check_inner(value):
    """Returns the headings of the objects that it met."""
    met = set()
    for field, inner in value.items():
        for each in inner if isinstance(inner, list) else [inner]:
            if isinstance(each, dict):
                expected = set(documented(INNER[field])) - (
                    {"cells"} if field == "picks" else set()
                )
                assert set(each) == expected, field
                assert "kind" not in each or each["kind"] in documented("Kinds")
                met |= {INNER[field]} | check_inner(each)
    return met


def told(entropool, line, *more, status=0):
    found, output, errors = entropool.attempt(line, *more, "--json")
    assert found == status and output.count("\n") == 1, errors
    return json.loads(output)


@pytest.fixture
def entropool(entropool):
    entropool.file("people.csv", PEOPLE)
    return entropool


def test_the_fields_are_those_of_the_manual(entropool):
    entropool.file("drand.json", (FIXTURES / "1-quicknet-plan.json").read_bytes())
    entropool.file("towns.txt", TOWNS.read_bytes())
    met = set()
    for line in [
        "sample --each 1 --by site people.csv",
        "shuffle towns.txt",
        "assign --groups 2 towns.txt",
        "blocks -n 2 --arms a,b --lengths 2",
        "seal people.csv --id name --receipts receipts.csv",
        f"commit people.csv -n 4 --once-per name {PLAN}",
        "inspect drand.json towns.txt",
        "draw plan.json people.csv --seed 1 -o result.json",
        "verify result.json people.csv",
    ]:
        outcome, job = told(entropool, line), line.split()[0]
        assert set(outcome) == fields_of(job) and (outcome["job"], outcome["version"]) == (job, 1)
        met |= check_inner(outcome)
    found = told(entropool, "verify result.json people.csv --find Elm")
    assert set(found) == fields_of("verify", "search")
    missed = told(entropool, "inspect plan.json people.csv --find El", status=1)
    assert set(missed) == fields_of("inspect", "search") | {"problem"}
    failure = told(entropool, "shuffle people.csv", status=2)
    assert set(failure) == set(documented("Failure"))
    assert met.union(*map(check_inner, [found, missed, failure])) == set(INNER.values())


@pytest.mark.parametrize(
    "line",
    [
        "sample -n 3 --ordered",
        "sample -n 2 --weight tickets --reserves 1",
        "shuffle",
        "assign --shares 1,1 --names a,b --grouped",
    ],
)
def test_entries_are_the_printed_rows(entropool, line):
    line += " --header --seed 7 people.csv"
    outcome, rows = told(entropool, line), list(csv.DictReader(entropool(line)))
    positions = [int(row.split()[0]) for row in entropool(line, "--positions")]
    assert [entry["record"] for entry in outcome["entries"]] == positions
    for entry, row in zip(outcome["entries"], rows, strict=True):
        assert entry["cells"] == [row.pop(column) for column in outcome["columns"]]
        assert row == {added: str(entry[added]) for added in row}
    assert told(entropool, line, "-o", "people.csv") == outcome
    assert len(entropool.text("people.csv").splitlines()) == 1 + len(rows)


@pytest.mark.parametrize(
    ("line", "status", "kind"),
    [
        ("sample -n 9 --header people.csv", 1, "too-few"),
        ("sample -n x people.csv", 2, "bad-value"),
        ("sample --bogus", 2, "unknown-option"),
        ("sample -n 1 missing", 1, "unreadable"),
        ("sample -n 1 --by site --dice 6 people.csv", 1, "randomness"),
        ("sample -n 1 --by site people.csv -o .", 1, "unwritable"),
        ("sample -n 1 --by site people.csv --report -", 2, "conflict"),
        ("sample -n 1 --by -1 people.csv", 2, "unknown-option"),
        ("commit people.csv -n 1 --by site --seed-from dice --seed-digits 0", 2, "bad-value"),
        ("inspect plan.json", 2, "missing-option"),
        ("verify plan.json people.csv", 1, "wrong-document"),
        (f"inspect plan.json people.csv --plan-digest {'0' * 64}", 1, "wrong-digest"),
        ("draw plan.json people.csv", 1, "beacon-needed"),
    ],
)
def test_failures(entropool, line, status, kind):
    entropool("commit people.csv -n 1 --by site --drand-after 2100-01-01T00:00:00Z -o plan.json")
    problem = told(entropool, line, status=status)["problem"]
    assert (problem["kind"], problem["is_misuse"]) == (kind, status == 2)
    assert entropool.attempt(line)[0] == (0 if "--report" in line else status)
    assert kind != "beacon-needed" or problem["remedies"][0]["option"] == "beacon"


def test_a_script_can_follow_the_remedies(entropool):
    entropool.file("ledger.csv", "Ledger\nitem,amount\na,1\nb,-5\nc,\nd,9\n")
    line = "sample -n 2 --weight amount ledger.csv"
    for kind, at in [("title", 1), ("negative-number", 4), ("empty-cell", 5)]:
        problem = told(entropool, line, status=1)["problem"]
        assert (problem["kind"], problem["place"]["line"]) == (kind, at)
        remedy = next(each for each in problem["remedies"] if each["option"])
        line += f" --{remedy['option']} {remedy['value']}"
    assert [entry["cells"][0] for entry in told(entropool, line)["entries"]] == ["a", "d"]


def test_nothing_private_is_told(entropool):
    outputs = [told(entropool, "seal people.csv --id name -o public.csv --receipts receipts.csv")]
    receipts = list(csv.DictReader(entropool.text("receipts.csv").splitlines()))
    outputs += [
        told(entropool, f"commit public.csv -n 4 --once-per entry {PLAN}"),
        told(entropool, "draw plan.json public.csv --seed 1 --receipts receipts.csv -o r.json"),
        told(entropool, "verify r.json public.csv --find Elm --code", receipts[1]["code"]),
    ]
    assert outputs[-1]["found"]["matches"][0]["cells"] == [receipts[1]["entry"]]
    for row in receipts:
        assert not any(row[secret] in json.dumps(outputs) for secret in ["name", "site", "code"])


def test_cells_stay_text_on_a_terminal(entropool):
    cell = '\x1b[2J\x9b\u202e\\"é'
    (output,) = entropool("sample -n 1 --json", input=cell.encode())
    assert output.isprintable() and json.loads(output)["entries"][0]["cells"] == [cell]
