"""recheck.py gives the verdict of verify, with the same Unicode on any Python, and in good time."""

import copy
import functools
import hashlib
import json
import operator
import random
import runpy
import sys
import time
from fractions import Fraction

import pytest
from command import INPUTS, recheck
from support import ROOT

SCRIPT = runpy.run_path(str(ROOT / "cli/recheck.py"))
PLAN = "--title T --seed-from dice -o plan.json"
EVERY_LETTER = [chr(code) for code in range(sys.maxunicode + 1) if not 0xD800 <= code < 0xE000]
TABLES = {
    "folding": SCRIPT["folded"],
    "decomposition": lambda c: SCRIPT["folded"](c, keep_case=True),
    "combining class": SCRIPT["combining_class"],
    "spaces": lambda c: int(c in SCRIPT["SPACES"]),
    "white space": lambda c: int(c in SCRIPT["WHITE_SPACE"]),
    "hidden": lambda c: int(SCRIPT["hides_something"](f"a{c}a")),
    "unassigned": lambda c: int(bool(SCRIPT["UNASSIGNED"].match(c))),
}


def drawn(entropool, listed, rules):
    entropool(f"commit {listed} {rules} {PLAN}")
    entropool(f"draw plan.json {listed} --seed 17 -o result.json")
    return json.loads(entropool.text("result.json"))


def rechecked(entropool, listed, result="result.json"):
    outcome = recheck(entropool.folder / result, entropool.folder / listed)
    assert outcome.returncode == 0, outcome.stderr
    return outcome.stdout


def verdict(entropool, result, listed, field, value):
    """Whether verify and the script pass a draw of the plan with one field changed, as one.

    If the command will not draw that plan, the picks of the honest one stay.
    """
    result = copy.deepcopy(result)
    *parents, last = field.split(".")
    functools.reduce(operator.getitem, parents, result["plan"])[last] = value
    compact = json.dumps(result["plan"], sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    result["plan_sha256"] = hashlib.sha256(compact.encode()).hexdigest()
    entropool.file("edited.json", compact)
    path = entropool.folder / "redrawn.json"
    path.unlink(missing_ok=True)
    if entropool.attempt(f"draw edited.json {listed} --seed 17 -o", path)[0]:
        path.write_text(json.dumps(result))
    status, _, errors = entropool.attempt("verify", path, listed)
    try:
        objection = SCRIPT["recheck"](path, entropool.folder / listed)
    except SystemExit as stop:
        objection = stop.code
    assert (status == 0) == (objection is None), (field, value, errors, objection)
    return status == 0


TABLE = "name,tier,n,,Note,note\nash,a,1,5,x,p\nelm,b,2,1,x,q\nfir,a,3,1,y,q\noak,b,4,9,y,r\n"


@pytest.mark.parametrize("columns", [0, 1, 2, 5, 6, 7, 2**24, 2**24 + 1])
@pytest.mark.parametrize("weight", ["n", "3"])
def test_a_wrong_number_of_columns(entropool, capsys, columns, weight):
    result = drawn(entropool, entropool.file("a.csv", TABLE), f"--header -n 2 --weight {weight}")
    passes = verdict(entropool, result, "a.csv", "list.columns", columns)
    assert passes == ((2 if weight == "n" else 3) <= columns <= 2**24)
    if passes:
        assert ("WARNING" in capsys.readouterr().out) == (columns != 6)


@pytest.mark.parametrize(
    "field",
    ["design.weight", "design.once_per", "design.units.cluster", "design.units.exclude_by"]
    + ["list.unique"],
)
@pytest.mark.parametrize("has_unnamed_column", [False, True])
def test_a_column_with_no_name(entropool, field, has_unnamed_column):
    rows = TABLE.replace(",1,y", ",2,y")
    entropool.file("a.csv", rows if has_unnamed_column else rows.replace(",,", ",m,"))
    result = drawn(entropool, "a.csv", "--header -n 3")
    assert verdict(entropool, result, "a.csv", field, "") == has_unnamed_column


def test_sizes_in_a_column_with_no_name(entropool):
    result = drawn(entropool, entropool.file("a.csv", TABLE), "--header -n 2 --proportional-to n")
    assert verdict(entropool, result, "a.csv", "design.proportional_to", "")
    assert not verdict(entropool, result, "a.csv", "design.weight", "")


def test_the_names_of_tiers(entropool):
    result = drawn(entropool, entropool.file("a.csv", TABLE), "--header -n 3 --priority tier=a,b")
    for order, passes in [
        ("a,b,a", False),
        ("a,b, B", False),
        ("a,b,", False),
        ("a", False),
        ("c,B ,a", True),
    ]:
        field = "design.priority.order"
        assert verdict(entropool, result, "a.csv", field, order.split(",")) == passes


def test_the_names_of_columns(entropool):
    result = drawn(entropool, entropool.file("a.csv", TABLE), "--header --by tier --each 1")
    for names, passes in [
        ([" TIER", "2", "+02", "Note", "note"], True),
        (["NOTE", "0", "7", "0_2", "٢", "++2", "-1"], False),
    ]:
        for name in names:
            assert verdict(entropool, result, "a.csv", "design.units.by", [name]) == passes


def test_other_fields(entropool):
    result = drawn(entropool, entropool.file("a.csv", TABLE), "--header -n 50%")
    for field, value, passes in [
        ("title", "\u0600T", True),
        ("title", "T\ufffc", False),
        ("title", "é" * 501, False),
        ("design.percent", "5e1", True),
        ("design.percent", "50,0", False),
        ("design.percent", "100/2", False),
        ("design.units.exclude", ["name", ",,", "ash"], True),
        ("design.units.exclude", ["yew"], False),
    ]:
        assert verdict(entropool, result, "a.csv", field, value) == passes


def test_keys_of_json_lines(entropool):
    rows = ['{"id":1,"k":"a","K":"b","d":1}', '{"id":2,"k":"a","late":1,"d":1,"d":2}']
    result = drawn(entropool, entropool.file("a.jsonl", "\n".join(rows)), "--by k -n 1")
    for name in ["k", "K", "ID", "1", "late", "LATE", "d", "none", "9"]:
        passes = verdict(entropool, result, "a.jsonl", "design.units.by", [name])
        assert passes == (name in ["k", "K", "ID", "1", "late"])


def test_tables_are_those_of_the_command():
    rows = (ROOT / "draws/src/text/fixed_tables.tsv").read_text().splitlines()
    found = {
        name: hashlib.sha256("".join(f"{value(c)}\n" for c in EVERY_LETTER).encode()).hexdigest()
        for name, value in TABLES.items()
    }
    assert found == dict(row.split("\t") for row in rows)


def test_letters_after_unicode_16_keep_their_case(entropool):
    listed = INPUTS / "new-letters.csv"
    assert len(drawn(entropool, listed, "--header --by team --each 1")["winners"]) == 3
    assert "WARNING" not in rechecked(entropool, listed)


def test_new_letters_and_marks_are_compared_alike(entropool):
    pairs = [
        ("\u2c2f", "\u2c5f"),
        ("\ua7dc", "\u019b"),
        ("\U000105c9", "\U000105d2\u0307"),
        ("a\u1aeb\u0323\u05c8", "A\u05c8\u0323\u1aeb"),
    ]
    rows = "".join(f"{at}a,{one}\n{at}b,{other}\n" for at, (one, other) in enumerate(pairs))
    result = drawn(entropool, entropool.file("a.csv", "id,k\n" + rows), "--header --by k --each 1")
    assert len(result["winners"]) == len(pairs)
    rechecked(entropool, "a.csv")


def test_an_unassigned_character_is_no_key(entropool):
    entropool.file("a.csv", "id,k,private\na,\u0378,\ue000\n")
    result = drawn(entropool, "a.csv", "--header --by id -n 1")
    assert not verdict(entropool, result, "a.csv", "design.units.by", ["k"])
    assert verdict(entropool, result, "a.csv", "design.units.by", ["private"])


@pytest.mark.parametrize("weight", ["{}", "{}e{}"])
def test_every_reserve_by_weight(entropool, weight):
    choices = random.Random(1)
    cells = (weight.format(choices.randrange(1000), choices.randrange(-40, 40)) for _ in range(700))
    entropool.file("a.csv", "id,n\n" + "".join(f"p{at},{n}\n" for at, n in enumerate(cells)))
    result = drawn(entropool, "a.csv", "--header -n 3 --weight n --reserves all")
    assert len(result["reserves"]) > 690
    rechecked(entropool, "a.csv")


@pytest.mark.parametrize("unit", [1, 2**60])
def test_picks_by_weight_take_n_log_n(unit):
    def seconds(n):
        masses, start = [Fraction(unit * (at + 1)) for at in range(n)], time.process_time()
        assert sorted(SCRIPT["Pool"]("17").weighted(masses, n, replace=False)) == list(range(n))
        return time.process_time() - start

    # About 25 times, where the square would be 400.
    assert seconds(20_000) < 100 * seconds(1_000)


def test_json_lines_as_python_writes_them(entropool):
    keys = ["NaN", '"nan"', "[-Infinity]", r'"\uD83D"', r'"\\ud83d"', r'"\ud83e"', "9" * 5000]
    rows = (rf'{{"id":{at},"\uDC00":{key},"x":Infinity}}' for at, key in enumerate(keys))
    entropool.file("a.jsonl", "\n".join(rows))
    assert len(drawn(entropool, "a.jsonl", r"--jsonl --by \udc00 --each 1")["winners"]) == 5
    rechecked(entropool, "a.jsonl")
