"""--find forgives what a person would, and takes nobody for someone else."""

import csv
import json

import pytest

PEOPLE = """\
first name,last name,town,email,phone
Ann,Smith,Lee,ann@example.org,555 0123
Thomas,James,Cork,Tom <tj@example.org>,
James,Thomas,Graz,jt@example.org,
José,O'Brien-Ek,Łódź,\"\"\"Ek, J.\"\" <jose@example.org>\",007
"Zoë, no. 117",,Turku,joann@example.org,
"""
PLAN = "--title T --seed-from dice -o plan.json"


def search(entropool, text, rules, wanted):
    entropool.file("list.csv", text)
    entropool(f"commit list.csv --header {rules} {PLAN}")
    entropool("draw plan.json list.csv --seed 1 -o result.json")
    status, output, _ = entropool.attempt("verify result.json list.csv --json --find", wanted)
    found = json.loads(output)["found"]
    assert status == (0 if found["count"] else 1)
    return found


def records(matches):
    return [each["record"] for each in matches]


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ("ann smith", [1]),
        ("Smith, Ann", [1]),
        (" ANN  Smith ", [1]),
        ("Ann Smith Lee", [1]),
        ("Ann ann@example.org", [1]),
        ("ann@example.org", [1]),
        ("<ann@example.org>", [1]),
        ("Ann Smith <ann@example.org>", [1]),
        ("tj@example.org", [2]),
        ("Tom", [2]),
        ("Ek, J.", [4]),
        ("Jose\u0301 O'Brien-Ek", [4]),
        ("Thomas James", [2, 3]),
        ("James,Thomas,Graz,jt@example.org", [3]),
    ],
)
def test_what_is_found(entropool, wanted, expected):
    found = search(entropool, PEOPLE, "-n 1", wanted)
    assert records(found["matches"]) == expected
    assert found["is_one_person"] == (len(expected) == 1)


@pytest.mark.parametrize(
    ("wanted", "best"),
    [
        ("zoe no. 117", [5]),
        ("ZOE NO 0117", [5]),
        ("zoeno117", [5]),
        ("jose obrien ek", [4]),
        ("lodz", [4]),
        ("7", [4]),
        ("5550123", [1]),
        ("555-123", [1]),
        ("Ann Lee", [1]),
        ("Thomas James <ann@example.org>", [1]),
        ("nn@example.org", [1]),
        ("Smith Thomas", []),
        ("?", []),
    ],
)
def test_what_is_only_near(entropool, wanted, best):
    found = search(entropool, PEOPLE, "-n 1", wanted)
    assert not found["matches"] and records(found["near"])[:1] == best


def test_a_miss_in_words(entropool):
    entropool.file("list", "".join(f"Zoë, no. {number}\n" for number in [1170, 11, 117]))
    entropool(f"commit list -n 1 {PLAN}")
    status, _, errors = entropool.attempt("inspect plan.json list --find", "zoe no. 117")
    assert status == 1 and errors.splitlines()[2] == "  takes part: record 3: Zoë, no. 117"


def test_a_name_around_a_middle_one(entropool):
    text = "Given,Middle,Surname\nAnn,Marie,Lee\nBo,,Ek\n"
    assert records(search(entropool, text, "-n 1", "Ann Lee")["matches"]) == [1]


def test_a_whole_row_is_not_turned_around(entropool):
    text = "a,b\nThomas,James\nJames,Thomas\n"
    assert records(search(entropool, text, "-n 1", "James,Thomas")["matches"]) == [2]
    assert records(search(entropool, text, "-n 1", "James, Thomas")["matches"]) == [1, 2]


@pytest.mark.parametrize(
    ("rules", "people"), [("", 3), ("--once-per email", 2), ("--once-per email --keep-case", 3)]
)
def test_namesakes_are_not_one_person(entropool, rules, people):
    text = "name,email,ticket\nAnn Lee,a@x.org,1\nAnn Lee,A@x.org,2\nAnn Lee,b@x.org,3\n"
    found = search(entropool, text, f"-n 1 {rules}", "ann lee")
    assert len({each["person"] for each in found["matches"]}) == people
    assert len({each["person"] for each in found["matches"] if each["picks"]}) == 1
    said = entropool("verify result.json list.csv --find", "ann lee")
    assert "matches 3 entries, which may be different people" in said[-4]


def test_a_ticket_that_lost_while_its_holder_won(entropool):
    text = "ticket,email\nt1,a@x.org\nt2,a@x.org\nt3,b@x.org\nt4,b@x.org\nt5,c@x.org\n"
    entropool.file("no.txt", "t5\n")
    rules = "-n 1 --once-per email --exclude no.txt"
    fates = [search(entropool, text, rules, f"t{at}")["matches"][0]["fate"] for at in range(1, 6)]
    winner = json.loads(entropool.text("result.json"))["winners"][0]["record"] - 1
    expected = ["not-picked"] * 4 + ["excluded"]
    expected[winner], expected[winner ^ 1] = "picked", "holder-picked"
    assert fates == expected
    said = entropool(f"verify result.json list.csv --find t{(winner ^ 1) + 1}")[-1]
    assert said.startswith(f"its holder won with another ticket (record {winner + 1}, as winner 1)")


def test_a_sealed_list_before_its_draw(entropool):
    entropool.file("people.csv", PEOPLE)
    entropool("seal people.csv --id email -o public.csv --receipts receipts.csv")
    entropool(f"commit public.csv --header -n 1 {PLAN}")
    ann, other, *_ = csv.DictReader(entropool.text("receipts.csv").splitlines())
    line = "inspect plan.json public.csv --find ANN@example.org"
    assert entropool(line, "--code", ann["code"])[-1].startswith("takes part")
    for more, kind in [([], "code-needed"), (["--code", other["code"]], "wrong-code")]:
        status, output, _ = entropool.attempt(line, "--json", *more)
        told = json.loads(output)
        assert (status, told["problem"]["kind"], told["found"]["near"]) == (1, kind, [])
