"""Public draws of version 3: conditions, people who come in groups, and stages of a survey."""

import csv
import hashlib
import json
import random

import pytest
from command import FIXTURES, GROUP_VECTORS, INPUTS, changes, recheck
from test_public_rules import drawn

FAMILIES = INPUTS / "families.csv"
SCHOOL = "-n 9 --priority tickets --mixed-tiers best --if-full split --reserves all"
NEW_FIELDS = [
    "where",
    "empty_cluster_alone",
    "count_records",
    "if_full",
    "mixed_tiers",
    "prior_chance",
]


@pytest.fixture(autouse=True)
def quotas(entropool):
    for name in ["seats.csv", "shares.csv"]:
        entropool.file(name, (INPUTS / name).read_bytes())


@pytest.mark.parametrize("line", [line for line, _ in GROUP_VECTORS if line[:6] != "blocks"])
def test_a_public_draw_is_its_design(entropool, line):
    command, rules = line.split(" ", 1)
    result = drawn(entropool, f"{rules} --header --title Fair", FAMILIES)
    assert result["version"] == result["plan"]["version"] == 3
    order = ["--ordered"] if command == "sample" else []
    expected = entropool(f"{line} --header --positions", FAMILIES, "--seed", "7\nFair", *order)
    assert entropool("draw plan.json --seed 7 --positions", FAMILIES) == expected


@pytest.mark.parametrize("result", sorted(FIXTURES.glob("3-*-result.json")), ids=lambda p: p.name)
def test_stored_files(entropool, result):
    plan = result.with_name(result.name.replace("result", "plan"))
    entropool("draw -o result.json --beacon", FIXTURES / "quicknet-123.json", plan, FAMILIES)
    assert json.loads(entropool.text("result.json")) == json.loads(result.read_text())
    assert entropool("verify", result, FAMILIES) and recheck(result, FAMILIES).returncode == 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "rules",
    [
        "-n 9 --count-records --weight real --reserves 2 --by key",
        "-n 20% --count-records --weight money --credits skip --empty skip --if-full admit",
        "--each 2 --by key --count-records --if-full split --priority tier --mixed-tiers worst"
        " --reserves 1 --at-most",
        "-n 5 --where key!=É --where tier=1 --where tier=2 --exclude out.txt",
        "-n 4 --chances --prior-chance chance --where home!=",
        "--groups 4 --count-records --by key --by tier",
        "--shares 70,15,0.5 --count-records --keep-case --where tier!=3",
        "--group-size 5 --count-records --by key --exclude out.txt",
    ],
)
def test_the_script_agrees_on_awkward_tables(entropool, rules, seed):
    generator = random.Random(seed)
    with (entropool.folder / "list.csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", "home", "key", "tier", "real", "money", "chance"])
        for number in range(60 if seed else 700):
            home = generator.choice(["", "h{}", "H{} ", "h{}"]).format(generator.randrange(20))
            key = generator.choice(["Straße", "STRASSE", "é", 'a,"b"', ""])
            real = generator.random() * 10.0 ** generator.randrange(-20 * (seed % 2) - 3, 3)
            money = generator.choice(["", "(5.00)", "$1,200.50", "7.25", "7.25", "0.00"])
            chance = generator.choice(["0.25", "5%", "1", "1e-3"])
            table.writerow([f"p{number}", home, key, generator.randint(1, 3), real, money, chance])
    entropool.file("out.txt", "P3\n")
    result = drawn(entropool, f"{rules} --cluster home --header --title T", "list.csv", seed)
    assert result["version"] == 3


def with_plan(entropool, result):
    """Writes a result whose plan was changed, with the digest that a forger would give it."""
    compact = json.dumps(result["plan"], sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    digest = hashlib.sha256(compact.encode()).hexdigest()
    return entropool.file("forged.json", json.dumps(result | {"plan_sha256": digest}))


def verdicts(entropool, result, listed):
    name = with_plan(entropool, result)
    checked = recheck(entropool.folder / name, entropool.folder / listed)
    return entropool.attempt("verify", name, listed)[0], checked.returncode


@pytest.mark.parametrize("rules", [SCHOOL, "--groups 2"])
def test_both_checkers_agree_on_each_forgery_of_the_new_rules(entropool, rules):
    rules += " --cluster family --count-records --where grade!=1 --header"
    result = drawn(entropool, rules, FAMILIES)
    design = result["plan"]["design"]
    added = {name: design.pop(name) for name in NEW_FIELDS}
    for _ in changes(added):
        forged = result | {"plan": result["plan"] | {"design": design | added}}
        ours, theirs = verdicts(entropool, forged, FAMILIES)
        assert ours == theirs, added


def test_one_draw_has_one_version(entropool):
    result = drawn(entropool, "-n 2 --cluster tickets --header", FAMILIES)
    assert result["version"] == 2
    result["version"] = result["plan"]["version"] = 3
    result["plan"]["design"] |= dict.fromkeys(["if_full", "mixed_tiers", "prior_chance"])
    result["plan"]["design"] |= {"where": [], "count_records": False, "empty_cluster_alone": False}
    assert verdicts(entropool, result, FAMILIES) == (1, 1)


def test_an_older_plan_still_refuses_an_empty_cluster(entropool):
    entropool.file("list.csv", "name,family\na,x\nb,\nc,\n")
    result = drawn(entropool, "-n 1 --cluster family --header", "list.csv")
    design = result["plan"]["design"]
    assert result["version"] == 3 and design["empty_cluster_alone"]
    for name in NEW_FIELDS:
        del design[name]
    result["version"] = result["plan"]["version"] = 2
    assert verdicts(entropool, result, "list.csv") == (1, 1)
    assert "names no cluster" in entropool.refusal("verify forged.json list.csv")


@pytest.mark.parametrize(
    ("rules", "phrases"),
    [
        ("-n 7", ["waits as a whole", "favour small clusters"]),
        ("-n 7 --if-full admit", ["more winners than places", "rewards joining", "were added"]),
        ("-n 7 --if-full split --reserves 2", ["can be split", "whose cluster has a winner"]),
        ("-n 7 --weight tickets", ['the least "tickets"']),
        ("-n 7 --priority tier=sibling,other --mixed-tiers best", ["best tier", "rewards joining"]),
        ("-n 7 --priority tier=sibling,other --mixed-tiers worst", ["worst tier", "clusters have"]),
        ("--quotas shares.csv --by grade", ["a share of the stratum's records", '% in "K"']),
        ("-n 7 --where grade=1 --where grade=2", ['its "grade" is "1" or "2"']),
    ],
)
def test_the_rules_in_words(entropool, rules, phrases):
    drawn(entropool, f"{rules} --cluster family --count-records --header", FAMILIES)
    told = " ".join(" ".join(entropool("verify result.json", FAMILIES)).split())
    assert [phrase for phrase in phrases if phrase not in told] == []
    assert ("rewards joining" in told) == ("rewards joining" in phrases)


def test_dropped_records_are_counted_and_a_search_names_the_condition(entropool):
    entropool.file("list.csv", "name,paid,role\nash,yes,guest\nelm,no,guest\nfir,yes,staff\n")
    drawn(entropool, "-n 1 --where paid=yes --where role!=staff --header", "list.csv")
    for check in ["verify result.json list.csv", "inspect plan.json list.csv"]:
        assert "drop 2 of the 3 records" in " ".join(entropool(check))
        for name, condition in [("elm", '"paid" is "yes"'), ("fir", '"role" is not "staff"')]:
            found = json.loads("".join(entropool(f"{check} --json --find", name)))["found"]
            assert condition.replace('"', '\\"') in json.dumps(found)


def test_a_family_split_or_joined_by_spelling_shows(entropool):
    rows = ["a,Smith", "b,Sm\u0456th", "c,Lee", "d,Lee\u200b", "e,none", "f,None", "g,NONE"]
    entropool.file("list.csv", "name,family\n" + "\n".join(rows))
    drawn(entropool, "-n 3 --cluster family --count-records --header", "list.csv")
    _, told, warnings = entropool.attempt("verify result.json list.csv")
    assert "\\u{456}" in told + warnings and "\\u{200b}" in told + warnings
    assert 'larger than "none", with 3 records' in " ".join(told.split())


def test_a_search_says_why_a_cluster_has_no_chance(entropool):
    rows = ["al,a,8", "bo,a,", "cy,b,4", "di,b,0", "ed,c,1", "flo,c,1", "gus,c,1"]
    entropool.file("list.csv", "name,family,tickets\n" + "\n".join(rows))
    rules = "-n 2 --cluster family --count-records --weight tickets --empty skip --header"
    drawn(entropool, rules, "list.csv")
    for check in ["verify result.json list.csv --find", "inspect plan.json list.csv --find"]:
        told = {name: " ".join(entropool(check, name)) for name in ["bo", "cy", "ed"]}
        assert "with an empty cell" in told["bo"] and "no chance," not in told["bo"]
        assert "its cluster weighs 0" in told["cy"] and "can never fit" in told["ed"]


@pytest.mark.parametrize("seed", range(4))
def test_a_list_sealed_by_family_names_each_child(entropool, seed):
    rows = ["Ann,lee,K", "Bob,lee,1", "Cat,kim,1", "Dan,lee,1", "Eve,kim,=2"]
    entropool.file("pupils.csv", "child,parent,grade\n" + "\n".join(rows))
    entropool("seal pupils.csv --header --id parent --keep grade -o public.csv --receipts own.csv")
    rules = "--each 1 --by grade --cluster entry --count-records --if-full split --reserves all"
    assert "twins" in entropool.refusal(f"commit {rules} --header --seed-from x public.csv")
    drawn(entropool, f"{rules} --header --allow-duplicates", "public.csv", seed)
    told = entropool(f"draw plan.json public.csv --seed {seed} --receipts own.csv --table all.csv")
    table = csv.DictReader(entropool.text("all.csv").splitlines())
    grades = sorted((row["child"], row["grade"]) for row in table)
    assert grades == [("Ann", "K"), ("Bob", "1"), ("Cat", "1"), ("Dan", "1"), ("Eve", "'=2")]
    assert all("".join(told).count(row[:4]) == 1 for row in rows)
