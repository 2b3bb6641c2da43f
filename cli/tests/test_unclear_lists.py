"""Totals with no label, titles of several cells, JSON, empty lists, and messages cut short."""

import json

import pytest
from command import INPUTS

ALL = "sample -n 100% --positions"
PLAN = "--title T --seed-from dice --seed-digits 4 -o plan.json"


def table(entropool, numbers, header="name,amount"):
    rows = "".join(f"row {at},{number}\n" for at, number in enumerate(numbers))
    return entropool.file("list.csv", f"{header}\n{rows}")


@pytest.mark.parametrize("rule", ["", "--proportional-to ballots"])
def test_a_total_under_any_label(entropool, rule):
    line = f"sample -n 1 --header {rule} {INPUTS / 'total-all-precincts.csv'}"
    assert 'line 6: "All precincts,500" holds the sum of the 4 rows' in entropool.remarks(line)
    assert entropool.remarks(line + " --keep-total") == ""
    assert entropool.remarks(line + " --skip-last 1") == ""


@pytest.mark.parametrize(
    ("numbers", "lines"),
    [
        ([500, 120, 85, 240, 55], [2]),
        ([83.63, 12.1, 95.73, 7.15, 240, 247.15, 342.88], [4, 7, 8]),
        ([120, 85, 240, 55, 500, ""], [6]),
        ([512, -77, 240, 675], [5]),
        (['"1.200"', 951, 433, '"2.584"'], [5]),
        ([1] * 30 + [30], [32]),
        ([1, 1, 2], []),
        ([1, 2, 3], []),
        ([1, 2, 3, 6, 2], []),
        ([100, 200, 300, 600], []),
        ([0, 0, 731, 0, 0, 731], []),
        ([83.63, -83.63, 12.01, 12.01], []),
        ([1, *(2**power for power in range(20))], []),
        ([*(2**power for power in range(20, -1, -1)), 1], []),
    ],
)
def test_which_sums_are_remarked_on(entropool, numbers, lines):
    remarks = entropool.remarks("sample -n 1 --header", table(entropool, numbers)).splitlines()
    sums = [remark for remark in remarks if "holds the sum" in remark]
    assert [int(remark.split(": line ")[1].split(":")[0]) for remark in sums] == lines


def test_small_sums_in_several_columns(entropool):
    line = "sample -n 1 --header list.csv"
    table(entropool, ["3,7", "4,2", "2,5", "9,14"], "name,adults,children")
    assert "holds the sum" in entropool.remarks(line)
    table(entropool, ["3,15", "4,20", "2,10", "9,45"], "name,tickets,paid")
    assert entropool.remarks(line) == ""


@pytest.mark.parametrize("rule", ["", "--proportional-to ballots"])
def test_subtotals_and_a_late_row(entropool, rule):
    def warned(text):
        said = entropool.remarks(f"sample -n 1 --header {rule}", entropool.file("list.csv", text))
        return [line.split('"')[1] for line in said.splitlines() if "holds the sum" in line]

    regions = "batch,ballots b1,120 b2,85 b3,240 b4,55 North,500 b5,131 b6,77 b7,203 South,411 "
    regions = regions.replace(" ", "\n")
    assert warned(regions) == ["North,500", "South,411"]
    assert warned(regions + "County,911\n") == ["North,500", "South,411", "County,911"]
    late = (INPUTS / "total-all-precincts.csv").read_text().rstrip() + "\nlate,12\n"
    assert warned(late) == ["All precincts,500"]


@pytest.mark.parametrize("units", [",,-,", ",,pcs", ",,pcs,"])
@pytest.mark.parametrize(
    "rows", ["ann,n,3,x\nbob,s,4,y\n", "ann,n,3,x\nbob,s,,y\neve,s,5,\n", "a,n,3,\n" * 4]
)
def test_a_row_of_units(entropool, units, rows):
    line = f"{ALL} --header list.csv"
    entropool.file("list.csv", f"name,site,stock,note\n{units}\n{rows}")
    assert "line 2: this row has no" in entropool.remarks(line)
    for record in ["zoe,,-,", ",n,3,"]:
        entropool.file("list.csv", f"name,site,stock,note\n{record}\n{rows}")
        assert entropool.remarks(line) == ""


@pytest.mark.parametrize("text", ["", "\n \n"])
@pytest.mark.parametrize("header", ["", "--header", "--no-header"])
def test_an_empty_file_has_no_column(entropool, text, header):
    message = entropool.refusal(f"sample {header} --each 1 --by class", entropool.file("a", text))
    assert "the list is empty" in message and "--header" not in message


def test_a_total_in_a_long_list_and_in_a_single_column(entropool):
    numbers = [at % 7 + 1 for at in range(100_500)]
    line = "sample -n 1 --header --weight amount list.csv"
    for listed, side in [([*numbers, sum(numbers)], "above"), ([sum(numbers), *numbers], "below")]:
        table(entropool, listed)
        assert f"the sum of the 100500 rows {side}" in entropool.remarks(line)
    entropool.file("list.csv", "amount\n120\n85\n240\n55\n500\n")
    assert "the sum of the 4 rows above" in entropool.remarks(line)


@pytest.mark.parametrize("header", ["", "--header"])
def test_a_title_of_two_cells(entropool, header):
    path = INPUTS / "two-cell-title.csv"
    message = entropool.refusal(f"{ALL} {header}", path)
    assert "looks like a title" in message and "--skip 3 " in message
    assert entropool.numbers(f"{ALL} --header --skip 3", path) == [1, 2, 3, 4]
    assert len(entropool(f"{ALL} --header --skip 0", path)) == 6


@pytest.mark.parametrize(
    ("text", "skip"),
    [
        ("Club,Otters,\n\nname,town,team\nash,Ely,a\nelm,Rye,b\n", 2),
        ("Club:,Otters\nname,town,team\nash,Ely,a\nelm,Rye,b\n", 1),
        ("Club,Otters,\nname,town,fee\nash,Ely,3\nelm,Rye,4\n", 1),
        ("Club:,Otters\n,\nname,fee\nash,3\nelm,4\n", 2),
        ("Fees,,\nYear:,2024,\n,,\nname,town,fee\nash,Ely,3\nelm,Rye,4\n", 3),
    ],
)
def test_other_titles(entropool, text, skip):
    line = f"{ALL} --header {entropool.file('list.csv', text)}"
    assert f"--skip {skip} " in entropool.refusal(line)
    assert entropool.numbers(f"{line} --skip {skip}") == [1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "name,town,\nash,Ely,paid\nelm,Rye,paid\nfir,Ayr,late\n",
        "name,town,\nash,Ely,1\nelm,Rye,2\nfir,Ayr,3\n",
        "name,town,\n\nash,Ely,paid\n\nelm,Rye,paid\n\nfir,Ayr,late\n",
        "name,town,,\n,,,\nash,Ely,,\nelm,Rye,,\nfir,Ayr,,\n",
        "Name:,Fee:\n\nash,none\nelm,2\nfir,4\n",
        ",,fee\n0,Ely,5\n1,Rye,2\n2,Ayr,4\n",
    ],
)
def test_headers_that_are_no_titles(entropool, text):
    assert entropool.numbers(f"{ALL} --header", entropool.file("list.csv", text)) == [1, 2, 3]


@pytest.mark.parametrize(
    "text",
    [
        (INPUTS / "array.json").read_text(),
        '["ash", "elm"]',
        '[{"n": NaN},\n {"n": 2}]\n',
        '[\n  "ash",\n  "elm",\n]\n',
        json.dumps({"entrants": ["ash", "elm"]}, indent=2),
        '{\n  "n": "ash"\n}\n{\n  "n": "elm"\n}\n',
        json.dumps([{"n": n} for n in range(30_000)], indent=1),
    ],
    ids=range(7),
)
def test_json_whose_lines_are_no_records(entropool, text):
    name = entropool.file("list.json", text)
    for line in [
        "sample -n 1",
        "shuffle",
        "sample --jsonl",
        "sample --by n",
        f"commit -n 1 {PLAN}",
    ]:
        assert "its lines are not its records" in entropool.refusal(line, name)
    assert "--lines" in entropool.refusal("sample -n 1", input=text.encode())
    assert entropool("sample -n 100% --lines", name) == text.splitlines()


@pytest.mark.parametrize(
    "text", ["[1, 2]\n[3, 4]\n", "[draft] ash\nelm\n", "[\n]\n(\n)\n", "{\n}\n|\n", '{"n": 1}\n']
)
def test_lines_that_only_start_with_a_bracket(entropool, text):
    assert entropool("sample -n 100%", input=text.encode()) == text.splitlines()


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("array.json", "this is a JSON array"),
        ("two-cell-title.csv", "looks like a title"),
        ("total-all-precincts.csv", "holds the sum"),
    ],
)
def test_a_stored_draw_from_a_misread_list_verifies(entropool, name, warning):
    path = INPUTS / name
    status, output, errors = entropool.attempt("verify", path.with_suffix(".result.json"), path)
    assert status == 0 and warning in output + errors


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


def test_a_column_that_spoils_json_lines(entropool):
    text = '{"n": "ash"}\n{"n": "elm"}\n'
    line = f"assign --groups 2 {entropool.file('list.jsonl', text)}"
    assert "--jsonl" in entropool.remarks(line)
    assert [row.split("\t")[0] for row in entropool(line)] == text.splitlines()
    assert sorted(json.loads(row)["group"] for row in entropool(line + " --jsonl")) == [1, 2]
    assert "--jsonl" in entropool.remarks("sample -n 1 --reserves 1", input=text.encode())
    for quiet in ["--jsonl", "--lines", "--positions"]:
        assert entropool.remarks(f"{line} {quiet}") == ""
    assert entropool.remarks("sample -n 1 list.jsonl") == ""
    assert entropool.remarks("assign --groups 2", entropool.file("list.jsonl", "ash\nelm\n")) == ""


def test_a_list_with_no_records(entropool):
    line = f"sample --header --each 1 --by a {entropool.file('list.csv', 'a,b')}"
    assert "there are only 0 records" in entropool.refusal(line)
    assert entropool(line + " --at-most") == ["a,b"]
    entropool.file("list.csv", "a,b\nx,y\n")
    message = entropool.refusal(line, "--exclude", entropool.file("out", "x\n"))
    assert "only 0 records after the exclusions" in message


def test_a_share_of_no_records_is_none(entropool):
    assert entropool("sample --header -n 10%", entropool.file("list.csv", "a,b")) == ["a,b"]


def test_a_stored_draw_of_nobody_verifies(entropool):
    assert entropool("verify", INPUTS / "nobody.result.json", INPUTS / "nobody.csv")


def test_an_exclusion_that_takes_an_entrants_other_records(entropool):
    entropool.file("list.csv", "email,paid\nash,yes\nash,no\nelm,yes\nash,yes\nfir,no\n")
    line = f"{ALL} --header --once-per email list.csv --exclude out --exclude-by"
    entropool.file("out", "no\n")
    assert entropool.numbers(line, "paid") == [3]
    remarks = entropool.remarks(line, "paid")
    assert "line 2: --once-per" in remarks and "leaves out 2 records that --exclude" in remarks
    entropool.file("out", "ash\n")
    assert "--once-per" not in entropool.remarks(line, "email")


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


def test_warnings_that_are_cut_short_say_so(entropool):
    entropool.file("list.csv", "name,amount\n" + "ash,5.17\nelm,22.01\nBoth,27.18\n" * 13)
    remarks = entropool.remarks("sample --header list.csv").splitlines()
    assert len(remarks) == 11 and "and 3 more warnings" in remarks[-1]
    names = [f"name {at}\n" for at in range(12)]
    entropool.file("list", "".join(names * 2) + names[-1] + "kept\n")
    remarks = entropool.remarks("sample list --exclude", entropool.file("out", "".join(names)))
    first, *_, last = remarks.splitlines()
    assert '"name 11" removed 3' in first and "2 more of --exclude" in last
