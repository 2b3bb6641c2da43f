"""Public draws of version 2: every design, every way of reading, and sealed lists."""

import csv
import hashlib
import json
import random

import pandas
import pytest
from command import FIXTURES, INPUTS, TOWNS, VECTORS, recheck

ENTRANTS = INPUTS / "entrants.csv"


def drawn(entropool, options, listed, seed=7):
    """The result, which both checkers pass."""
    for name in ["plan.json", "result.json"]:
        (entropool.folder / name).unlink(missing_ok=True)
    entropool(f"commit {options} --seed-from dice -o plan.json", listed)
    if (entropool.folder / "plan.list.csv").exists():
        listed = "plan.list.csv"
    return result_of_plan(entropool, listed, seed)


def result_of_plan(entropool, listed, seed):
    entropool(f"draw plan.json --seed {seed} -o result.json", listed)
    assert entropool("verify result.json", listed)
    checked = recheck(entropool.folder / "result.json", entropool.folder / listed)
    assert checked.returncode == 0, checked.stderr
    return json.loads(entropool.text("result.json"))


@pytest.mark.parametrize("line", [line for line, _ in VECTORS if not line.startswith("blocks")])
def test_a_public_draw_is_its_design(entropool, line):
    entropool.file("quotas.csv", (INPUTS / "quotas.csv").read_bytes())
    command, rules = line.split(" ", 1)
    assert drawn(entropool, f"{rules} --header --title Fair", ENTRANTS)["version"] == 2
    has_order = (
        command == "sample" and "--proportional-to" not in rules and "--systematic" not in rules
    )
    order = ["--ordered"] if has_order and "--ordered" not in rules else []
    expected = entropool(f"{line} --header --positions", ENTRANTS, "--seed", "7\nFair", *order)
    assert entropool("draw plan.json --seed 7 --positions", ENTRANTS) == expected


@pytest.mark.parametrize(
    "result", sorted(FIXTURES.glob("2-*-result.json")), ids=lambda path: path.name
)
def test_stored_files(entropool, result):
    plan = result.with_name(result.name.replace("result", "plan"))
    entropool("draw -o result.json --beacon", FIXTURES / "quicknet-123.json", plan, ENTRANTS)
    assert json.loads(entropool.text("result.json")) == json.loads(result.read_text())
    assert entropool("verify", result, ENTRANTS) and recheck(result, ENTRANTS).returncode == 0


MONEY = ("${:,.2f}", "({:,.2f})", "{:,.0f} USD", "-{:.1f}")


def write_awkward_table(entropool, seed, forms=MONEY):
    generator = random.Random(seed)
    with (entropool.folder / "list.csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", "home", "key", "real", "money"])
        for number in range(40):
            home = generator.randrange(25)
            money = generator.choice(forms)
            real = generator.random() * 10.0 ** generator.randrange(-20 * (seed % 2) - 3, 3)
            key = ["Straße", "é", 'a,"b"', ""][home % 4]
            table.writerow(
                [f"p{number}", f"h{home}", key, real, money.format(generator.uniform(1, 9999))]
            )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    "rules",
    [
        "-n 5 --weight real --reserves all",
        "-n 5 --weight real --replace --cluster home",
        "-n 4 --proportional-to real --by key",
        "-n 30 --proportional-to money --credits skip --systematic --by key",
        "-n 4 --weight money --credits absolute --once-per home --exclude out.txt --exclude-by id",
        "--shares 3,1,0.5,2 --by key --cluster home --keep-case",
        "--sizes 20,0,19 --exclude out.txt",
    ],
)
def test_the_script_agrees_on_awkward_tables(entropool, rules, seed):
    write_awkward_table(entropool, seed)
    entropool.file("out.txt", "P3\n")
    drawn(entropool, f"{rules} --header --title T", "list.csv", seed)


@pytest.mark.parametrize("seed", range(6))
def test_the_script_agrees_on_awkward_tiers(entropool, seed):
    rules = "-n 30% --reserves 3 --header --title T"
    write_awkward_table(entropool, seed, MONEY[:3])
    drawn(entropool, f"{rules} --priority money", "list.csv", seed)

    # Among plain numbers they are now refused, so the plan that 1.2 made is written by hand.
    write_awkward_table(entropool, seed)
    refusal = entropool.refusal(f"commit {rules} --priority money --seed-from dice list.csv")
    assert "not every tier is a plain number" in refusal
    plan = json.loads("".join(entropool(f"commit {rules} --seed-from dice list.csv")))
    assert plan["version"] == 2
    plan["design"]["priority"] = {"column": "money", "order": []}
    entropool.file("plan.json", json.dumps(plan))
    (entropool.folder / "result.json").unlink()
    winners = result_of_plan(entropool, "list.csv", seed)["winners"]
    cells = [next(csv.reader([pick["text"]]))[4] for pick in winners]
    assert len(cells) == 12 and all(cell[0] in "(-" for cell in cells)
    assert "not every tier is a plain number" in "".join(entropool("verify result.json list.csv"))


def test_every_way_of_reading(entropool):
    frame = pandas.read_csv(ENTRANTS)
    frame.to_json(entropool.folder / "list.jsonl", orient="records", lines=True)
    frame.to_excel(entropool.folder / "list.xlsx", index=False)
    rules = "-n 5 --by pool --weight amount"
    forms = [("--header", ENTRANTS), ("", "list.jsonl"), ("--header", "list.xlsx")]
    drawn(entropool, "-n 2 --header --no-quotes", INPUTS / "quotes-swallow.tsv")
    entropool.file("out", "3\n")
    drawn(entropool, "-n 4 --by 3 --weight AMOUNT --exclude out", "list.jsonl")
    drawn(entropool, "-n 2 --every-line", INPUTS / "corpus.en")
    drawn(entropool, "-n 2 --header --skip-last 1", INPUTS / "trailer.csv")
    entropool.file("greek", "άλφα\nβήτα\n".encode("cp1253"))
    drawn(entropool, "-n 1 --title T --encoding windows-1253", "greek")
    results = [drawn(entropool, f"{rules} {reading}", listed) for reading, listed in forms]
    assert len({tuple(pick["record"] for pick in each["winners"]) for each in results}) == 1


def test_prizes_unique_and_digits(entropool):
    result = drawn(
        entropool, "-n 2 --reserves 1 --prizes bicycle,mug --seed-digits 3", TOWNS, "007"
    )
    assert [pick["prize"] for pick in result["winners"] + result["reserves"]] == [
        "bicycle",
        "mug",
        "",
    ]
    assert "3 digits" in entropool.refusal("draw plan.json --seed 7", TOWNS)
    assert "twice" in entropool.refusal(
        "commit -n 1 --seed-from x --header --unique family", ENTRANTS
    )
    assert "version 2" in entropool.remarks("commit -n 1 --seed-from x", TOWNS)


def test_a_vacancy_is_filled_on_a_later_round(entropool):
    first = drawn(entropool, "-n 11 --title First", TOWNS)
    entropool.file("first.json", json.dumps(first))
    second = drawn(entropool, "-n 1 --title Second --exclude first.json", TOWNS)
    assert second["plan"]["earlier"][0]["plan_sha256"] == first["plan_sha256"]
    assert len({pick["record"] for pick in first["winners"] + second["winners"]}) == 12


def test_a_sealed_list(entropool):
    line = (
        f"seal {ENTRANTS} --header --id family --keep tickets -o public.csv --receipts receipts.csv"
    )
    entropool(line)
    assert (entropool.folder / "receipts.csv").stat().st_mode & 0o777 == 0o600
    receipts = list(csv.DictReader(entropool.text("receipts.csv").splitlines()))
    entropool.refusal(line)
    public = list(csv.DictReader(entropool.text("public.csv").splitlines()))
    assert list(public[0]) == ["entry", "tickets"]
    assert [row["entry"] for row in public] == sorted(row["entry"] for row in receipts)
    for row in receipts:
        sealed = (
            f"entropool seal 1\n{row['code'].replace('-', '')}\n{row['family'].strip().lower()}"
        )
        assert row["entry"] == hashlib.sha256(sealed.encode()).hexdigest()

    result = drawn(
        entropool, "-n 2 --reserves 1 --once-per entry --weight tickets --header", "public.csv"
    )
    owner = {row["entry"]: row for row in receipts}
    second, reserve = (
        owner[pick["text"][:64]] for pick in [result["winners"][1], *result["reserves"]]
    )
    assert (
        second["family"].strip().lower()
        in "".join(entropool("draw plan.json public.csv --seed 7 --receipts receipts.csv")).lower()
    )
    find = "verify result.json public.csv --find"
    for row, fate in [(second, "winner 2"), (reserve, "reserve 1")]:
        assert fate in "".join(
            entropool(find, row["family"].upper(), "--code", row["code"].lower())
        )
    assert entropool.attempt(find, second["family"], "--code", reserve["code"])[0] == 1
