"""commit, draw and verify, and the sceptic's script beside them."""

import json

import pytest
from command import FIXTURES, NAMES, TABLE, TOWNS, changes, recheck, saved_forms

QUICKNET, DEFAULT = FIXTURES / "quicknet-123.json", FIXTURES / "default-72785.json"
COMMIT = "commit -n 3 --reserves 2 -o plan.json"
DRAWS = {
    "quicknet": ("--drand-round 123 --allow-past", ["--beacon", QUICKNET], [5, 11, 9, 1, 4]),
    "default": (
        "--drand-round 72785 --drand-chain default --allow-past",
        ["--beacon", DEFAULT],
        [4, 1, 3, 6, 7],
    ),
}


def saved(entropool, name):
    return json.loads((entropool.folder / name).read_text())


@pytest.mark.parametrize("chain", DRAWS)
def test_the_known_rounds_and_the_saved_files(entropool, chain):
    source, beacon, expected = DRAWS[chain]
    (shown,) = entropool(f"{COMMIT} {source}", TOWNS)
    plan, result = FIXTURES / f"1-{chain}-plan.json", FIXTURES / f"1-{chain}-result.json"
    assert saved(entropool, "plan.json") == json.loads(plan.read_text())
    _, output, errors = entropool.attempt("draw --positions -o result.json", plan, TOWNS, *beacon)
    assert output.split() == list(map(str, expected)) and "REHEARSAL" in errors
    assert saved(entropool, "result.json") == json.loads(result.read_text())
    account = entropool("verify", result, TOWNS, "--plan-digest", shown.split()[-1].upper())
    assert shown in account and "REHEARSAL" in account[-1] and "cannot know when" in account[-2]
    assert "does not check the beacon's signature" in recheck(result, TOWNS).stdout
    assert "not the published" in entropool.refusal("verify --plan-digest 00", result, TOWNS)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (TOWNS.read_text(), ""),
        ("Title\nname\n" + TOWNS.read_text(), "--skip 1 --header"),
        ("sep=,\n" + TABLE.read_text() + ',\n "two\n\n""lines""",1\n"a" b,2\n', "--csv --header"),
    ],
)
def test_the_script_agrees_on_any_saved_form(entropool, text, options):
    entropool(f"{COMMIT} {options} --seed-from", 'dé "20"\n\x7f', entropool.file("list", text))
    entropool("draw plan.json list --seed 0042 -o result.json")
    result = json.dumps(saved(entropool, "result.json"), sort_keys=True, indent=7)
    entropool.file("result.json", result.replace("\n", "\r\n").encode("utf-16"))
    for data in saved_forms(text):
        assert "the real seed" in " ".join(entropool("verify result.json -", input=data))
        checked = recheck(
            entropool.folder / "result.json", entropool.folder / entropool.file("list", data)
        )
        assert checked.returncode == 0, checked.stderr
    entropool.file("list", text.replace("Cork", "#").replace("Graz", "Cork").replace("#", "Graz"))
    assert "not the plan's list" in entropool.refusal("verify result.json list")
    assert "DIFFERS" in recheck(entropool.folder / "result.json", entropool.folder / "list").stderr


@pytest.mark.parametrize("chain", DRAWS)
def test_a_change_to_any_field_is_caught(entropool, chain):
    result = json.loads((FIXTURES / f"1-{chain}-result.json").read_text())
    tried = 0
    for _ in changes(result):
        entropool.refusal("verify -", TOWNS, input=json.dumps(result).encode())
        tried += 1
    assert tried > 100 and entropool("verify -", TOWNS, input=json.dumps(result).encode())


def test_bad_files(entropool):
    text = (FIXTURES / "1-quicknet-result.json").read_text()
    for old, new, problem in [
        ('"round": 123', '"round": 123, "round": 123', "duplicate field"),
        ('"version": 1', '"version": 2, "more": 0', "version 2"),
        ("entropool result", "entropool plan", "result is needed"),
    ]:
        assert problem in entropool.refusal(
            "verify -", TOWNS, input=text.replace(old, new, 1).encode()
        )
    assert "too large" in entropool.refusal("draw /dev/zero", TOWNS)


def test_beacons(entropool):
    line = ["draw --positions", FIXTURES / "1-default-plan.json", TOWNS]
    served = json.loads(DEFAULT.read_text())
    for change, problem in [
        ({"round": 72786}, "round 72786"),
        ({"randomness": "00" * 32}, "randomness"),
        ({"signature": served["previous_signature"]}, "not valid"),
        ({"signature": "c0" + "00" * 95, "randomness": None}, "not valid"),
        ({"previous_signature": None}, "previous_signature"),
    ]:
        assert problem in entropool.refusal(
            *line, "--beacon=-", input=json.dumps(served | change).encode()
        )
    del served["randomness"]
    assert entropool.numbers(*line, "--beacon=-", input=json.dumps(served).encode()) == [
        4,
        1,
        3,
        6,
        7,
    ]
    message = entropool.refusal(*line)
    assert "2020-08-16T21:49:30Z" in message and "curl" in message and "/public/72785" in message
    entropool.refusal(*line, "--seed=1", status=2)


def test_rounds_and_times(entropool):
    def source(options):
        return json.loads("".join(entropool(f"commit -n 1 {options}", TOWNS)))["source"]

    for time, expected in [
        ("15:09:27Z", 1),
        ("17:09:27.1+02:00", 2),
        ("15:09:30Z", 2),
        ("15:09:31Z", 3),
    ]:
        assert source(f"--allow-past --drand-after 2023-08-23T{time}")["round"] == expected
    assert not source("--drand-after 2999-01-01T00:00:00Z")["rehearsal"]
    assert "--allow-past" in entropool.refusal("commit -n 1 --drand-round 123", TOWNS)
    assert "zone" in entropool.refusal(
        "commit -n 1 --drand-after 2999-01-01T00:00:00", TOWNS, status=2
    )
    entropool.refusal(f"commit -n 1 --drand-round {2**64 - 1}", TOWNS, status=2)


def test_duplicates_and_existing_files(entropool):
    entropool.file("twice", "\n".join([*NAMES, "", " ZU\u0308RICH"]))
    line = f"{COMMIT} --seed-from dice twice"
    assert "lines 1 and 14" in entropool.refusal(line)
    assert entropool(line + " --allow-duplicates") == entropool(line + " --allow-duplicates")
    before = saved(entropool, "plan.json")
    assert "left alone" in entropool.refusal(f"{COMMIT} --seed-from dice", TOWNS)
    assert "left alone" in entropool.refusal("draw plan.json twice --seed 1 -o plan.json")
    assert saved(entropool, "plan.json") == before
