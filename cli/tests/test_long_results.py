"""A result is read and written as a stream, and as strictly as if it were held whole."""

import hashlib
import json
import resource
import subprocess

import pytest
from command import TOWNS

PLANS = {1: "--seed-from dice", 2: "--title T --seed-from dice --seed-digits 4"}


@pytest.fixture(params=PLANS)
def result(entropool, request):
    entropool(f"commit -n 2 --reserves 3 {PLANS[request.param]} -o plan.json", TOWNS)
    entropool("draw plan.json --seed 1234 -o result.json", TOWNS)
    result = json.loads(entropool.text("result.json"))
    assert result["version"] == request.param
    assert entropool.text("result.json") == json.dumps(result, indent=2, ensure_ascii=False) + "\n"
    return result


def test_any_layout_and_encoding(entropool, result):
    verdict = entropool("verify result.json", TOWNS)
    canonical = json.dumps(result, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    escaped = json.dumps(result).replace('"reserves": [', '"\\u0072eserves": [')
    forms = [canonical.encode(code) for code in ["utf-8", "utf-8-sig", "utf-16"]]
    forms += [f"\ufeff{canonical}".encode("utf-16-be"), (" " * 70_000 + escaped).encode()]
    for form in forms:
        assert entropool("verify", entropool.file("copy", form), TOWNS) == verdict
        assert entropool("verify -", TOWNS, input=form) == verdict
        entropool("draw plan.json --seed 1234 -o copy", TOWNS)
        assert (entropool.folder / "copy").read_bytes() == form
        later = json.loads("".join(entropool(f"commit -n 1 {PLANS[2]} --exclude copy", TOWNS)))
        digest = hashlib.sha256(canonical.encode()).hexdigest()
        assert later["earlier"][0]["result_sha256"] == digest


def test_what_is_not_in_the_format(entropool, result):
    text, pick = json.dumps(result), result["reserves"][-1]
    last, number = json.dumps(pick), f'"record": {pick["record"]}'
    picks = [json.dumps(list(pick.values())), "null", last + ",", last.replace(number + ",", "")]
    ends = [".0", "e0", f", {number}", ', "note": 1']
    picks += [last.replace(number, number + end) for end in ends]
    picks.append(last.replace('"text": "', '"text": "\\ud800'))
    forms = [text.replace(last, other).encode() for other in picks]
    forms += [(text[:-1] + end).encode() for end in ["", "} 1", ', "reserves": []}', ', "a": 1}']]
    for key in ["plan", "source"]:
        forms.append(json.dumps(result | {key: list(result[key].values())}).encode())
    forms += [json.dumps(list(result.values())).encode(), text.encode() + b"\xc3"]
    forms += [
        text.encode("utf-16")[:-1],
        text.encode("utf-16-le"),
        b"\xef\xbb\xbf" * 2 + text.encode(),
    ]
    for form in forms:
        assert "copy: this is not " in entropool.refusal(
            "verify", entropool.file("copy", form), TOWNS
        )
        assert "left alone" in entropool.refusal("draw plan.json --seed 1234 -o copy", TOWNS)


def test_the_last_reserve_is_compared(entropool, result):
    result["reserves"][-1]["text"] += "x"
    entropool.file("copy", json.dumps(result, sort_keys=True))
    assert "reserve 3 is given as" in entropool.refusal("verify copy", TOWNS)
    assert "left alone" in entropool.refusal("draw plan.json --seed 1234 -o copy", TOWNS)


def test_memory(entropool):
    entropool.file("list", "".join(f"{number}\n" for number in range(80_000)))
    entropool(f"commit list -n 3 --reserves all {PLANS[2]} -o plan.json")

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (50 << 20, 50 << 20))

    for line in [
        "draw plan.json list --seed 1234 -o result.json",
        "verify result.json list",
        "sample -n 1 list --exclude result.json",
    ]:
        words = entropool.words(line)
        run = subprocess.run(words, cwd=entropool.folder, preexec_fn=cap, capture_output=True)
        assert run.returncode == 0, run.stderr
