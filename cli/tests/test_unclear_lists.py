"""Totals with no label, titles of several cells, JSON, empty lists, and messages that are cut short."""

import json

import pytest
from command import INPUTS

ALL = "sample -n 100% --positions"
PLAN = "--title T --seed-from dice --seed-digits 4 -o plan.json"


def table(entropool, numbers, header="name,amount"):
    rows = "".join(f"row {at},{number}\n" for at, number in enumerate(numbers))
    return entropool.file("list.csv", f"{header}\n{rows}")


def test_json_lines_as_python_writes_them(entropool):
    assert len(entropool("sample --each 3 --by y", INPUTS / "nan.jsonl")) == 6
    message = entropool.refusal("sample --weight score --empty skip", INPUTS / "nan.jsonl")
    assert "line 3" in message and '"NaN"' in message
    nan, infinity = float("nan"), float("inf")
    values = [nan, infinity, -infinity, [nan], None, "a NaN", "a [ ]", "\ud83d", "\ud83e", "\udc00"]
    values += ["\ud83d\nx", "\ud83d😀", "😀", "\ufffd"]
    rows = [{"\udce9": "\ud800", "NaN": value, "z": nan} for value in values * 2]
    name = entropool.file("list.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
    assert len(entropool("sample --each 1 --by NaN", name)) == len(values)
    entropool.file("out", "-Infinity\n\\ud83d😀\n")
    left = entropool.numbers(f"{ALL} --exclude out --exclude-by NaN", name)
    assert set(range(1, 29)) - set(left) == {3, 12, 17, 26}


@pytest.mark.parametrize("value", ["nan", "-NaN", "+Infinity", "1NaN", "NaNNaN", '"\\NaN"'])
def test_what_python_does_not_write(entropool, value):
    name = entropool.file("list.jsonl", f'{{"a": {value}}}\n')
    assert "is not one JSON object" in entropool.refusal("sample --jsonl", name)


def test_errors_that_are_cut_short_say_so(entropool):
    def last_line(line):
        lines = entropool.refusal(f"sample --header list.csv {line}").splitlines()
        assert len(lines) == 11
        return lines[-1]

    table(entropool, ["x"] * 25)
    assert "there may be more" in last_line("--weight amount")
    assert "and 15 more problems" in last_line("--each 2 --by name")
    entropool.file("out", "".join(f"absent {at}\n" for at in range(11)))
    assert last_line("--exclude out").endswith("and 1 more problem")
    entropool.file("quotas.csv", "name,places\n" + "absent,1\n" * 12)
    assert "and 27 more problems" in last_line("--by name --quotas quotas.csv")
    entropool.file("quotas.csv", "name,places\n" + "row 1,some\n" * 12)
    assert "and 2 more problems" in last_line("--by name --quotas quotas.csv")
    entropool.file("list.csv", "name,amount\n" + "ash,1\nelm,2\nfir,3,4\n" * 14)
    assert "and at least 4 more problems" in last_line("")
    entropool.file("list.csv", "name,amount\n" + "ash,5\nelm,2\nTotal,7\n" * 14)
    assert "and 4 more problems" in last_line("")
    entropool.file("list.csv", ",".join(f"c{at}" for at in range(33)))
    assert '"c29" and 3 more' in entropool.refusal("sample --header --by absent list.csv")
