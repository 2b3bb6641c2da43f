"""What an organiser might try, against verify and recheck.py alike."""

import hashlib
import json

import pytest
from command import FIXTURES, NAMES, TOWNS, changes, recheck

EIGHT = "".join(f"{name}\n" for name in NAMES[:8])


def digested(result):
    compact = json.dumps(result["plan"], sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return result | {"plan_sha256": hashlib.sha256(compact.encode()).hexdigest()}


def verdicts(entropool, text, listed):
    """Whether verify passes it, and whether the script does."""
    path = entropool.folder / entropool.file("edited.json", text)
    return entropool.attempt("verify", path, listed)[0] == 0, recheck(path, listed).returncode == 0


def drawn(entropool, options, listed, seed="17"):
    entropool(f"commit -n 2 --seed-from dice -o plan.json {options}", listed)
    entropool("draw -o result.json plan.json", listed, "--seed", seed)
    return json.loads(entropool.text("result.json"))


@pytest.mark.parametrize(
    "seed", ["17\u200b", "17\u2060", "17 ", " 17", "1  7", "1\xa07", "17\n", "17\ufe0f"]
)
def test_a_seed_has_one_spelling(entropool, seed):
    drawn(entropool, "", TOWNS)
    assert "seed" in entropool.refusal("draw plan.json", TOWNS, "--seed", seed)
    assert entropool("verify result.json --seed 17", TOWNS)
    entropool.refusal("verify result.json", TOWNS, "--seed", seed)


def test_an_old_result_with_a_hidden_character_is_warned_of(entropool):
    result = drawn(entropool, "", TOWNS)
    result["source"]["seed"] = "17\u200b"
    numbers = entropool.numbers("sample -n 2 --ordered --positions --seed 17\u200b", TOWNS)
    result["winners"] = [{"record": number, "text": NAMES[number - 1]} for number in numbers]
    entropool.file("old.json", json.dumps(result))
    _, output, errors = entropool.attempt("verify old.json", TOWNS)
    assert "200b" in output.lower() and "invisible" in output + errors and "\u200b" not in output
    assert "WARNING" in recheck(entropool.folder / "old.json", TOWNS).stdout


def test_lines_that_are_left_out_are_shown(entropool):
    entropool.file("list", EIGHT)
    said = entropool.attempt("commit -n 2 --seed-from dice --skip 2 --header -o plan.json list")
    entropool("draw plan.json list --seed 17 -o result.json")
    for _, *streams in [said, entropool.attempt("verify result.json list")]:
        assert all(text in "".join(streams) for text in [*NAMES[:3], "does not cover the header"])


def test_version_2_covers_what_is_left_out(entropool):
    result = json.dumps(
        drawn(entropool, "--title T --skip 1 --header --skip-last 1", entropool.file("list", EIGHT))
    )
    for name in [NAMES[0], NAMES[1], NAMES[7]]:
        edited = entropool.folder / entropool.file("list", EIGHT.replace(name, "Someone"))
        assert verdicts(entropool, result, edited) == (False, False)


def test_a_false_claim_of_no_duplicates(entropool):
    listed = entropool.folder / entropool.file("list", "Ana\n" * 8)
    result = drawn(entropool, "--allow-duplicates", listed)
    assert verdicts(entropool, json.dumps(result), listed) == (True, True)
    result["plan"]["list"]["allow_duplicates"] = False
    assert verdicts(entropool, json.dumps(digested(result)), listed) == (False, False)


@pytest.mark.parametrize("twin", ["Ana  Cole", "Ana\xa0Cole", "Ana Co\u200ble", "Ana C\u043ele"])
def test_twins(entropool, twin):
    entropool.file("list", f"Ana Cole\nBo\n{twin}\n")
    assert "look alike" in entropool.remarks("commit -n 1 --seed-from dice -o plan.json list")
    entropool("draw plan.json list --seed 17 -o result.json")
    assert "look alike" in "".join(entropool.attempt("verify result.json list")[1:])


def test_edited_files(entropool):
    text = (FIXTURES / "1-quicknet-result.json").read_text()
    assert "Round 123" in recheck(FIXTURES / "1-quicknet-result.json", TOWNS).stdout
    late, arrays = json.loads(text), json.loads(text)
    late["plan"]["source"]["due"] = "2027-03-01T12:00:00Z"
    arrays["winners"] = [list(pick.values()) for pick in arrays["winners"]]
    twice = text.replace('"round": 123', '"round": 5, "round": 123', 1)
    for edited in [
        json.dumps(digested(late)),
        json.dumps(arrays),
        twice,
        text.replace(": 123", ": 123.0"),
    ]:
        assert verdicts(entropool, edited, TOWNS) == (False, False)
    forged = text.replace('"winners": [', '"x\\nVerified": 0, "winners": [')
    assert "\nVerified" not in entropool.refusal("verify -", TOWNS, input=forged.encode())


@pytest.mark.parametrize("name", ["2-tiers", "2-shares"])
def test_no_edit_passes(entropool, name):
    result, listed = (
        json.loads((FIXTURES / f"{name}-result.json").read_text()),
        FIXTURES / "../inputs/entrants.csv",
    )
    assert verdicts(entropool, json.dumps(result), listed) == (True, True)
    for _ in changes(result):
        assert verdicts(entropool, json.dumps(result), listed) == (False, False)


def test_both_judge_an_edited_plan_alike(entropool):
    """With its digest made anew, it may be a true result of another plan."""
    result, listed = (
        json.loads((FIXTURES / "2-tiers-result.json").read_text()),
        FIXTURES / "../inputs/entrants.csv",
    )
    for _ in changes(result["plan"]):
        command, script = verdicts(entropool, json.dumps(digested(result)), listed)
        assert command == script, result["plan"]
