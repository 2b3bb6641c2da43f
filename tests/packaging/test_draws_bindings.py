"""Draws with rules in C++, Go and Zig, against the installed library."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest
from command import INPUTS
from support import ROOT, STRICT, header_functions, needed_libraries, run
from test_bindings import CPP, GO, SANITIZERS, ZIG

TICKETS = "name,tickets\nAsh,3\nElm,1\nFir,2\nOak,5\n"


@pytest.mark.parametrize(
    ("pattern", "redundant"),
    [
        ("cpp/include/**/*.hpp", "ep_list_add_text"),
        ("go/draws/*.go", "ep_list_add_text"),
        ("zig/src/draws/[!c]*.zig", "ep_list_add_packed"),
    ],
)
def test_the_whole_api_is_covered(pattern, redundant):
    text = "".join(path.read_text() for path in (ROOT / "bindings").glob(pattern))
    missing = set(header_functions("entropool/draws.h")) - set(re.findall(r"ep_\w+", text))
    assert missing == {redundant}


def test_cpp(installed, tmp_path):
    source = CPP / "tests/draws.cpp"
    program = installed.compile(source, tmp_path / "app", *SANITIZERS, library="entropool-draws")
    installed.output(program, INPUTS / "entrants.csv")
    options = ["-std=c++20", "-fsyntax-only", "-Wconversion", f"-I{installed.prefix}/include"]
    run("clang++-19", source, *options, *STRICT)


def test_go(go, tmp_path):
    go("vet", cwd=ROOT / "benches/go_draws")
    go("test", "-race", "./draws", cwd=GO)
    go("test", "./draws", cwd=GO, GOEXPERIMENT="cgocheck2")
    go("build", "-o", tmp_path / "core", "./example", cwd=GO)
    assert not any("draws" in name for name in needed_libraries(tmp_path / "core"))


def test_zig_declares_what_the_header_does():
    declared = run(sys.executable, ROOT / "scripts/zig_declarations.py", "entropool/draws.h")
    assert declared == (ZIG / "src/draws/c.zig").read_text(), "Run `make header`."


@pytest.mark.parametrize(("zig", "static"), [("zig", "true"), ("zig-0.17", "false")])
def test_zig(installed, entropool, tmp_path, zig, static):
    steps = ["draws-test", "draws-example", f"-Dstatic={static}", "--cache-dir", tmp_path / "cache"]
    shown = installed.output(zig, "build", *steps, cwd=ZIG, ZIG_DEBUG_CMD=1).splitlines()
    line = "sample -n 2 --reserves 1 --weight tickets --seed 7"
    rows = entropool(line, entropool.file("tickets.csv", TICKETS))[1:]
    assert [line.split()[-1] for line in shown] == [row.split(",")[0] for row in rows]


@pytest.fixture
def service(installed, go, tmp_path):
    """Builds the raffle service outside the checkout, and gives a way to call it."""
    folder = shutil.copytree(ROOT / "examples/draws/raffle", tmp_path / "raffle")
    go("mod", "edit", f"-replace=entropool={GO}", cwd=folder)
    go("vet", cwd=folder)
    go("build", "-race", cwd=folder)
    env = os.environ | {"LD_LIBRARY_PATH": str(installed.lib), "GORACE": "halt_on_error=1"}
    command = [folder / "raffle", "127.0.0.1:0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as child:
        address = child.stdout.readline().strip().removeprefix("http://")

        def call(path, body=None, **form):
            connection = HTTPConnection(address, timeout=120)
            headers = {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
            method = "GET" if body is None and not form else "POST"
            connection.request(method, f"/raffles/{path}", urlencode(form) or body, headers)
            with connection.getresponse() as answer:
                return answer.status, answer.read().decode()

        yield call
        is_running = child.poll() is None
        child.terminate()
    assert is_running


def hold_raffle(call, name, threads):
    entrants = "email,tickets\n" + "".join(f"p{n}@example.org,{1 + n % 3}\n" for n in range(24))
    status, receipts = call(f"{name}?winners=3", entrants)
    assert status == 200, receipts
    codes = {row["email"]: row["code"] for row in csv.DictReader(receipts.splitlines())}

    def fates():
        def fate(email):
            (match,) = json.loads(call(f"{name}/find", email=email, code=codes[email])[1])
            return match["Fate"]

        return dict(zip(codes, threads.map(fate, codes), strict=True))

    assert set(fates().values()) == {"takes-part"}
    answers = sorted(threads.map(lambda seed: call(f"{name}/draw", seed=seed * 20), "1234"))
    assert [status for status, _ in answers] == [200, 409, 409, 409]
    winners = {row["email"] for row in csv.DictReader(answers[0][1].splitlines())}
    assert len(winners) == 3 and winners == {email for email, f in fates().items() if f == "picked"}
    assert call(f"{name}/verify", call(f"{name}/result")[1]) == call(f"{name}/digest")


def test_the_raffle_service_under_concurrent_requests(service, entropool):
    with ThreadPoolExecutor(4) as raffles, ThreadPoolExecutor(16) as threads:
        list(raffles.map(lambda name: hold_raffle(service, name, threads), "abcd"))
    files = [entropool.file(name, service(f"a/{name}")[1]) for name in ["result", "list"]]
    assert entropool("verify", *files)[0].startswith("Verified")

    forged = service("a/result")[1].replace('"rank": 1,', '"rank": 2,')
    for kind, (status, body) in [
        ("wrong-result", service("a/verify", forged)),
        ("wrong-code", service("a/find", email="p1@example.org", code="0000-0000-0000-0000")),
        ("not-a-number", service("e?winners=1", "email,tickets\nash@example.org,many\n")),
    ]:
        assert (status, json.loads(body)["Kind"]) == (422, kind)
