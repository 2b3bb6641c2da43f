"""A plan must read as it acts, whatever texts it carries or refers to."""

import json
import re

import pytest
from command import INPUTS

PLAN = "--title T --seed-from dice --seed-digits 4 -o plan.json"


def table(entropool, header, rows):
    return entropool.file("list.csv", "".join(f"{row}\n" for row in [header, *rows]))


def verified(entropool, options, listed, *more):
    """What verify says. Its warnings are those that commit gave before there was a result."""
    before = entropool.remarks(f"commit {PLAN} {options}", listed, *more)
    entropool("draw plan.json --seed 1234 -o result.json", listed)
    lines = entropool("verify result.json", listed)
    early = re.findall("^entropool: warning: (.*)", before, re.MULTILINE)
    late = warnings("\n".join(lines))
    assert len(early) == len(late) and all(map(str.startswith, early, late)), (early, late)
    return "\n".join(lines)


def warnings(said):
    return re.findall("^Warning: (.*)", said, re.MULTILINE)


def paper(entropool, line, *more):
    entropool(f"{line} --seed 1 --report paper.txt", *more)
    return entropool.text("paper.txt")


def test_a_look_alike_tier(entropool):
    listed, tiers = INPUTS / "look-alike-tier.csv", "tier=льгoта,льгота,прочие"
    rules = f"-n 1 --header --priority {tiers}"
    for said in [verified(entropool, rules, listed), paper(entropool, f"sample {rules}", listed)]:
        assert 'in the column "tier", keys look alike, but count as two' in said
        sizes = re.findall(r"Number (\d) in the order is the tier .*, which has (\d) record", said)
        assert sizes == [("1", "1"), ("2", "2"), ("3", "1")]


@pytest.mark.parametrize(
    "rules",
    [
        "--each 1 --by state",
        "--groups 2 --by state",
        "-n 1 --cluster state",
        "-n 1 --once-per state",
        "-n 1 --priority state=lllinois,Illinois",
    ],
)
def test_look_alike_keys_of_every_kind(entropool, rules):
    listed = table(entropool, "name,state", ["ann,Illinois", "bob,Illinois", "eve,lllinois"])
    [warning] = warnings(verified(entropool, f"--header {rules}", listed))
    assert all(part in warning for part in ["look alike", '"Illinois"', '"lllinois"'])


def test_look_alikes_among_very_many_strata(entropool):
    rows = [f"n{number},s{number}" for number in range(10_001)] + ["a1,Illinois", "b1,lllinois"]
    said = verified(entropool, "--header -n 1 --by state", table(entropool, "name,state", rows))
    [warning] = warnings(said)
    assert '"Illinois" (1 record) and "lllinois" (1 record)' in warning


@pytest.mark.parametrize(
    "rules",
    [
        "-n 2 --by region",
        "--each 1 --by region --weight amt --prizes car",
        "--shares 1,1,1,1,1,1",
        "-n 1 --by name",
    ],
)
def test_an_ordinary_plan_has_no_warning_however_it_turns_out(entropool, rules):
    assert warnings(verified(entropool, f"--header {rules}", INPUTS / "two-regions.csv")) == []


def test_a_stratum_that_cannot_win_is_warned_of_before_the_round(entropool):
    entropool.file("quotas.csv", "region,places\nnorth,1\nsouth,0\n")
    rules = "--header --by region --quotas quotas.csv"
    [warning] = warnings(verified(entropool, rules, INPUTS / "two-regions.csv"))
    assert warning.endswith('1 stratum can get no place: "south" (2 records)')


def test_quotes_in_the_name_of_a_tier(entropool):
    lines = entropool("verify", INPUTS / "quoted-tier.result.json", INPUTS / "quoted-tier.csv")
    [order] = [line for line in lines if "go to the tiers" in line]
    names = [json.loads(name) for name in re.findall(r'"(?:[^"\\]|\\.)*"', order)]
    plan = json.loads((INPUTS / "quoted-tier.result.json").read_text())["plan"]
    assert names == ["tier", *plan["design"]["priority"]["order"]]
    [warning] = warnings("\n".join(lines))
    assert "1 tier has no records" in warning


@pytest.mark.parametrize(
    ("prize", "shown"),
    [
        ("a car (red)", "(a car (red))"),
        ("car): record 9: eve (mug", '("car): record 9: eve (mug")'),
        ("c\u0430r", r"(c\u{430}r)"),
    ],
)
def test_a_prize_stays_in_its_brackets(entropool, prize, shown):
    said = verified(entropool, "", entropool.file("list", "ann\n"), "--prizes", prize)
    assert f"\n  winner 1 {shown}: record 1: ann\n" in said


def test_the_name_of_a_group_cannot_pass_for_its_size(entropool):
    listed, names = entropool.file("list", "ann\nbob\n"), ["--names", "A: 9 records. B,C"]
    for said in [
        verified(entropool, "--groups 2", listed, *names),
        paper(entropool, "assign --groups 2", listed, *names),
    ]:
        assert 'group "A: 9 records. B": 1 record\n  group C: 1 record' in said
    drawn = "\n".join(entropool("draw plan.json list --seed 1234"))
    assert 'group "A: 9 records. B": record' in drawn


@pytest.mark.parametrize(
    ("rules", "warning"),
    [
        ("--prizes Iamp,lamp", 'two prizes have names that look alike: "Iamp" and "lamp"'),
        ("--groups 2 --names AI,Al", 'two groups have names that look alike: "AI" and "Al"'),
        ("--prizes c\u200bar", r'the prize "c\u{200b}ar" has an invisible character'),
        ("--groups 2 --names c\u0430t,b", r'the group "c\u{430}t" has a look-alike character'),
    ],
)
def test_names_that_are_not_what_they_look_like(entropool, rules, warning):
    [said] = warnings(verified(entropool, rules, entropool.file("list", "ann\nbob\n")))
    assert warning in said


def test_a_stratum_cannot_pass_for_a_row_of_the_table(entropool):
    listed = table(entropool, "name,key", ["ann,all", "bob,a   9", "cat,(empty)", "eve,"])
    rules = "--header --each 1 --by key"
    for said in [verified(entropool, rules, listed), paper(entropool, f"sample {rules}", listed)]:
        keys = re.findall(r"^  (\S.*?) +1 +1$", said, re.MULTILINE)
        assert keys == ['"all"', r'"a\u{20}\u{20} 9"', '"(empty)"', "(empty)"]


def test_a_column_that_only_looks_like_the_one_in_use(entropool):
    listed = table(entropool, "name,tickets,tick\u0435ts", ["ann,1,1", "eve,1,900"])
    [warning] = warnings(verified(entropool, "--header -n 1 --weight tick\u0435ts", listed))
    assert r'column 3 ("tick\u{435}ts"), whose name looks like that of column 2' in warning


def test_a_column_whose_name_is_the_number_of_another(entropool):
    listed = table(entropool, "name,tickets,2", ["ann,1,1", "eve,1,900"])
    said = verified(entropool, "--header -n 1 --weight 2", listed)
    assert 'By "2" the rules mean column 3, which is headed "2".' in said


def test_an_exclusion_that_only_looks_like_an_entry(entropool):
    entropool.file("out.txt", "\u0435ve\n")
    listed = entropool.file("list", "ann\neve\n")
    said = verified(entropool, "-n 1 --exclude out.txt --ignore-unmatched", listed)
    assert r'"eve" takes part, though it looks like the exclusion "\u{435}ve"' in said


def test_harmless_look_alikes_do_not_crowd_out_the_largest_group(entropool):
    pairs = [f"{letter}{number}x" for number in range(60) for letter in "a\u0430"]
    copies = ["e" + "\u200b" * count + "ve" for count in range(199)]
    listed = entropool.file("list", "\n".join(pairs + copies))
    first, *pairs, last = warnings(verified(entropool, "-n 1", listed))
    assert "lines 121, 122, 123, 124 and 195 more look alike, but count as 199" in first
    assert f"{60 - len(pairs)} more groups of look-alikes are not shown" in last


def test_duplicates_are_counted_from_the_largest_group(entropool):
    listed = entropool.file("list", "".join(f"n{n}\nn{n}\n" for n in range(30)) + "eve\n" * 7)
    *shown, last = lines = entropool.refusal(f"commit -n 1 {PLAN}", listed).splitlines()
    assert '"eve"' in lines[0] and f"{31 - len(shown)} more groups of duplicates" in last
    said = verified(entropool, "-n 1 --allow-duplicates", listed)
    assert 'No record stands more often than "eve", which has 7 entries' in said


def test_disguised_strata_are_counted(entropool):
    listed = table(entropool, "name,key", [f"n{n},k\u200b{chr(97 + n) * 3}" for n in range(13)])
    *shown, last = warnings(verified(entropool, "--header --each 1 --by key", listed))
    assert len(shown) == 10 and last == "the same goes for 3 more"


def test_warnings_about_lines_are_counted(entropool):
    listed = table(entropool, "name,key", [f'n{n},"a\nm{n},b"' for n in range(13)])
    *shown, last = warnings(verified(entropool, "--header -n 1", listed))
    assert len(shown) == 10 and "3 more warnings" in last


def test_wide_exclusions_are_counted_from_the_widest(entropool):
    rows = [f"n{key}-{n},k{key}" for key in range(13) for n in range(2 + key)]
    entropool.file("out.txt", "".join(f"k{key}\n" for key in range(13)))
    listed = table(entropool, "name,key", [*rows, "ann,x"])
    said = entropool.remarks("sample -n 1 --header --exclude out.txt --exclude-by key", listed)
    first, *_, last = said.splitlines()
    assert '"k12" removed 14 records' in first and "3 more of --exclude" in last


def test_the_columns_to_choose_from_are_counted(entropool):
    listed = table(entropool, ",".join(f"c{n}" for n in range(33)), [",".join("x" * 33)])
    assert '"c29" and 3 more' in entropool.refusal("sample -n 1 --header --by z", listed)


def test_sizes_count_only_within_a_stratum(entropool):
    rules, listed = (
        "--header --each 1 --by region --proportional-to amt",
        INPUTS / "two-regions.csv",
    )
    for said in [verified(entropool, rules, listed), paper(entropool, f"sample {rules}", listed)]:
        assert 'chance within its stratum is in proportion to its "amt"' in said


def test_an_earlier_result_is_only_a_claim(entropool):
    lines = entropool("verify", INPUTS / "false-earlier.result.json", INPUTS / "false-earlier.txt")
    [line] = [line for line in lines if "a" * 64 in line]
    assert line.startswith("The organiser claims")
    assert warnings("\n".join(lines)) == ["the plan names an earlier result, but excludes nobody"]


def test_one_cell_that_makes_another_a_thousand(entropool):
    rules, listed = "--header -n 1 --weight tickets", INPUTS / "one-comma.csv"
    for said in [verified(entropool, rules, listed), paper(entropool, f"sample {rules}", listed)]:
        assert 'The weight "1.000" on line 5 counts as 1000.' in said
        assert "since another cell has a decimal comma" in said


def test_the_largest_unclear_cells_are_shown_with_their_values(entropool):
    listed = table(entropool, "name,w", [f"n{n},{n}00%" for n in range(1, 8)] + ["eve,1e3"])
    said = verified(entropool, "--header -n 1 --weight w", listed)
    assert re.findall(r"counts as (\d+)\.", said) == ["1000", "7", "6", "5", "4"]
    assert "3 more weights are written in such ways, and none is larger." in said


@pytest.mark.parametrize(("tier", "value"), [("3%", "0.03"), ("3-", "-3"), ("(3)", "-3")])
def test_a_tier_is_a_plain_number(entropool, tier, value):
    listed = table(entropool, "name,tier", ["ann,1", "bob,2", f"eve,{tier}"])
    reading, rules = f'"{tier}" counts as {value}', "--header -n 1 --priority tier"
    assert reading in entropool.refusal(f"commit {PLAN} {rules}", listed)
    assert reading in entropool.remarks(f"sample {rules}", listed)

    # A plan that an earlier release made of this list keeps its meaning.
    entropool(f"commit {PLAN} {rules}=1,2,{tier}", listed)
    plan = json.loads(entropool.text("plan.json"))
    plan["design"]["priority"]["order"] = []
    entropool.file("plan.json", json.dumps(plan))
    entropool("draw plan.json --seed 1234 -o result.json", listed)
    said = "\n".join(entropool("verify result.json", listed))
    assert "winner 1: record 3" in said and reading in warnings(said)[0]


def test_a_plan_of_version_1_comes_with_a_warning(entropool):
    line = "commit -n 1 --header --seed-from dice -o plan.json"
    said = entropool.remarks(line, INPUTS / "two-regions.csv")
    assert json.loads(entropool.text("plan.json"))["version"] == 1
    assert re.search("warning: this plan has version 1, .* the header .* Give --title", said)


def test_tickets_are_not_called_duplicates(entropool):
    listed = table(entropool, "email,day", ["a@x,1", "a@x,2", "b@x,1"])
    said = verified(entropool, "--header -n 1 --once-per email", listed)
    assert "Several records may be one person's." in said and "duplicate" not in said


@pytest.mark.parametrize(
    "twin", [r'{"name":"\u0065lm","id":1}', '{"id":1,"name":"elm"}', '{"name": "elm", "id": 1}']
)
def test_json_that_says_the_same_in_another_way(entropool, twin):
    listed = entropool.file("list.jsonl", '{"name":"elm","id":1}\n' + twin + "\n")
    [warning] = warnings(verified(entropool, "-n 1 --jsonl", listed))
    assert "lines 1 and 2 look alike" in warning


def test_a_key_that_stands_twice_cannot_hide_a_second_entry(entropool):
    listed = entropool.file("list.jsonl", '{"n":"eve"}\n{"n":"ann","n":"eve"}\n')
    [warning] = warnings(verified(entropool, "-n 1 --jsonl --unique n", listed))
    assert 'line 2: the key "n" stands twice, and only its first value counts' in warning


def test_strata_that_are_one_number(entropool):
    keys = ["1", "1", "01", "1.0", "10", "-1", "1000", "1%"]
    listed = table(entropool, "name,class", [f"p{at},{key}" for at, key in enumerate(keys)])
    [warning] = warnings(verified(entropool, "--header --each 1 --by class", listed))
    assert 'count as 3: "1" (2 records), "01" (1 record) and "1.0" (1 record)' in warning
    assert warning in entropool.remarks("sample --header --each 1 --by class", listed)


@pytest.mark.parametrize(
    ("row", "reading"), [("\u2060", "--lines"), ("\u2060,", ""), ('\u00ad,"\u2060"', "")]
)
def test_a_row_that_looks_blank(entropool, row, reading):
    listed = table(entropool, "name,town", ["ann,Cork", row, "bob,Nîmes", "eve\u2060,"])
    said = verified(entropool, f"--header {reading} -n 1", listed)
    [warning] = [each for each in warnings(said) if "looks like a blank line" in each]
    assert "line 3" in warning and "\\u{2060}" in warning and "4 records" in said
