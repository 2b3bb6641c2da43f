"""Checking a plan before its round."""

import json

import pytest
from command import FIXTURES, INPUTS, TOWNS, changes

PLAN = FIXTURES / "1-quicknet-plan.json"


def warnings(lines):
    return [line for line in lines if line.startswith("Warning")]


def test_what_it_says(entropool):
    line = "commit --title Raffle -n 2 --drand-after 2100-01-01T00:00:00Z -o plan.json"
    (digest,) = entropool(line, TOWNS)
    said = entropool("inspect plan.json - --plan-digest", digest, input=TOWNS.read_bytes())
    assert "this is the plan's list" in said[0] and said[1] == digest and "you gave" in said[2]
    for part in ['"Raffle"', "picks 2 records", "due at 2100-01-01T00:00:00Z"]:
        assert any(part in line for line in said)
    assert not any(line.startswith(("Verified", "  winner")) for line in said)
    assert "REHEARSAL" in entropool("inspect", PLAN, TOWNS)[-1]


def test_what_differs(entropool):
    entropool.file("other.txt", TOWNS.read_text().replace("Cork", "York"))
    assert "not the plan's list" in entropool.refusal("inspect", PLAN, "other.txt")
    assert "not the published" in entropool.refusal("inspect --plan-digest", "0" * 64, PLAN, TOWNS)
    assert "with inspect" in entropool.refusal("verify", PLAN, TOWNS)
    result = FIXTURES / "1-quicknet-result.json"
    assert "with verify" in entropool.refusal("inspect", result, TOWNS)
    assert "already holds" in entropool.refusal("inspect --header", PLAN, TOWNS, status=2)


def test_a_change_to_any_field_is_caught(entropool):
    plan, digest = json.loads(PLAN.read_text()), entropool("inspect", PLAN, TOWNS)[1]
    for _ in changes(plan):
        entropool.refusal("inspect - --plan-digest", digest, TOWNS, input=json.dumps(plan).encode())


@pytest.mark.parametrize(
    ("rules", "text"),
    [
        ("-n 1", "Ann\n\u0410nn\nBo\n"),
        ("-n 1 --once-per who", "who\nbo\nBO\nb\u043e\n"),
        ("--each 1 --by site", "who,site\na,north\nb,n\u043erth\n"),
        ("-n 1 --priority tier=a,b,c", "who,tier\nx,a\ny,b\n"),
        ("--groups 2 --names a,\u0430\u200b", "x\ny\nz\n"),
    ],
)
def test_it_warns_as_verify_will(entropool, rules, text):
    entropool.file("list", text)
    entropool(f"commit list {rules} --title T --seed-from dice -o plan.json")
    entropool("draw plan.json list --seed 1 -o result.json")
    before = warnings(entropool("inspect plan.json list"))
    assert before and before == warnings(entropool("verify result.json list"))


@pytest.mark.parametrize("name", ["array.json", "total-all-precincts.csv", "two-cell-title.csv"])
def test_so_it_does_of_a_plan_that_commit_would_refuse(entropool, name):
    result = (INPUTS / name).with_suffix(".result.json")
    entropool.file("plan.json", json.dumps(json.loads(result.read_text())["plan"]))
    before = warnings(entropool("inspect plan.json", INPUTS / name))
    assert before and before == warnings(entropool("verify", result, INPUTS / name))
