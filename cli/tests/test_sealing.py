"""A seal keeps the meaning of each cell, and lets no private name out."""

import json

import pytest
from command import INPUTS, recheck

SEAL = "-o public.csv --receipts receipts.csv"
PLAN = "--header --title T --seed-from dice --seed-digits 4 -o plan.json"
PEOPLE = "email,site,paid\nash@x.org,n,yes\nelm@x.org,n,no\nfir@x.org,s,yes\nelm@x.org,s,yes\n"


def chances(entropool, listed, *options):
    """Each record's chance by its tickets, from the least, or None if they are refused."""
    line = f"sample {listed} -n 1 --proportional-to tickets --chances"
    found = set()
    for seed in range(12):
        status, output, _ = entropool.attempt(line, *options, "--seed", seed)
        if status:
            return None
        row = output.splitlines()[-1]
        found.add(
            json.loads(row)["chance"]
            if row.startswith("{")
            else float(row.replace(";", ",").replace("\t", ",").split(",")[-2])
        )
    return sorted(found)


@pytest.mark.parametrize(
    ("name", "rows", "options", "expected"),
    [
        ("a.csv", "a;1.000\nb;1.000\nc;500", [], None),
        ("a.csv", "a;1.000\nb;1.000\nc;500", ["--decimal", "comma"], [0.2, 0.4]),
        ("a.csv", "a;1.000\nb;1.000\nc;3", ["--decimal", "point"], [0.2, 0.6]),
        ("a.csv", "a;1.000\nb;1.000\nc;500,0", [], [0.2, 0.4]),
        ("a.csv", "a;1,5\nb;1,5\nc;2", [], [0.3, 0.4]),
        ("a.csv", "a;1,500\nb;1,500\nc;2", [], None),
        ("a.csv", "a,1.000\nb,1.000\nc,3", [], [0.2, 0.6]),
        ("a.csv", 'a,"1,000"\nb,"1,000"\nc,500.0', [], [0.2, 0.4]),
        ("a.tsv", "a\t1.000\nb\t1.000\nc\t3", [], [0.2, 0.6]),
        ("a.csv", "a,+2\nb,+2\nc,1", [], [0.2, 0.4]),
        ("a.csv", "a,-200%\nb,-2e0\nc,1", ["--credits", "absolute"], [0.2, 0.4]),
        ("a.jsonl", 'a 1.000\nb "+1"\nc 3e0', [], [0.2, 0.6]),
    ],
)
def test_a_number_means_what_it_meant(entropool, name, rows, options, expected):
    if name.endswith(".jsonl"):
        pairs = (row.split() for row in rows.splitlines())
        text, header = "".join(f'{{"id":"{who}","tickets":{n}}}\n' for who, n in pairs), ""
    else:
        text, header = f"id{rows[1]}tickets\n{rows}\n", "--header"
    entropool.file(name, text)
    entropool(f"seal {name} {header} --id id --keep tickets {SEAL}")
    for listed in [f"{name} {header}", "public.csv --header"]:
        found = chances(entropool, listed + " --keep-total", *options)
        assert found is None if expected is None else found and set(found) <= set(expected)


def test_an_unclear_number_stays_unclear(entropool):
    entropool(f"seal {INPUTS}/thousands.csv --header --id email --keep tickets {SEAL}")
    line = f"commit public.csv -n 1 --weight tickets {PLAN}"
    assert '"1.000" could be 1000 or 1.000' in entropool.refusal(line)
    entropool(line, "--decimal", "comma")
    [winner] = entropool("draw plan.json public.csv --seed 1234 --receipts receipts.csv -o r.json")
    assert "@example.org" in winner
    assert recheck(entropool.folder / "r.json", entropool.folder / "public.csv").returncode == 0


def test_other_tables_are_sealed_with_commas(entropool):
    entropool.file("a.csv", 'id;site\na;"x;y"\nb;"say ""x"", y"\n')
    entropool(f"seal a.csv --header --id id --keep site {SEAL}")
    header, *rows = entropool.text("public.csv").splitlines()
    assert header == "entry,site"
    assert sorted(row[64:] for row in rows) == [',"say ""x"", y"', ",x;y"]


@pytest.mark.parametrize("cells", [["=1", "'=1"], ["a\rb", "a\nb"], ["a", "a\0b"]])
def test_cells_that_a_table_cannot_keep_apart(entropool, cells):
    lines = (json.dumps({"id": number, "k": cell}) + "\n" for number, cell in enumerate(cells))
    entropool.file("a.jsonl", "".join(lines))
    assert "line 2" in entropool.refusal(f"seal a.jsonl --id id --keep k {SEAL}")


def test_namesakes(entropool):
    remarks = entropool.remarks(f"seal {INPUTS}/namesakes.csv --header --id name {SEAL}")
    assert 'line 2 and line 3 share the id "Ash Grove"' in remarks


def test_tickets_that_are_alike_are_no_namesakes(entropool):
    entropool.file("a.jsonl", '{"id":"a","k":"x"}\n{"k": "X", "id": "a", "z": null}\n')
    assert "warning" not in entropool.remarks(f"seal a.jsonl --id id {SEAL}")


def test_namesakes_are_counted_with_the_largest_first(entropool):
    rows = [f"p{person},{side}" for person in range(12) for side in "ab"]
    rows += [f"last,x{number}" for number in range(9)]
    entropool.file("a.csv", "\n".join(["id,note", *rows]))
    remarks = entropool.remarks(f"seal a.csv --header --id id {SEAL}")
    assert 'line 31 and 3 more share the id "last"' in remarks.splitlines()[0]
    assert "the same goes for 3 more ids" in remarks


@pytest.fixture
def sealed(entropool):
    entropool.file("people.csv", PEOPLE)
    entropool(f"seal people.csv --header --id email --keep site {SEAL}")
    return entropool.text("receipts.csv").splitlines()


@pytest.mark.parametrize(
    "more", ["", "--ignore-unmatched", "--ignore-unmatched --exclude-by entry"]
)
@pytest.mark.parametrize("design", ["-n 1", "--groups 2"])
def test_no_excluded_name_reaches_a_plan(entropool, sealed, design, more):
    for text in ["ash@x.org", "Ash Grove", sealed[1], sealed[1][-64:] + ",n,Ash"]:
        entropool.file("no.txt", text)
        refusal = entropool.refusal(f"commit public.csv {design} {PLAN} --exclude no.txt {more}")
        assert "Seal the list with --exclude" in refusal and "--ignore-unmatched" not in refusal
        assert not (entropool.folder / "plan.json").exists()


def test_no_name_reaches_a_plan_as_a_quota_or_a_tier(entropool, sealed):
    entropool.file("quotas.csv", "site,places\nn,1\ns,1\nash@x.org,0\n")
    for rules in ["--by site --quotas quotas.csv", "-n 1 --priority site=ash@x.org,n,s"]:
        assert "ash@x.org" in entropool.refusal(f"commit public.csv {rules} {PLAN}")
    entropool(f"commit public.csv -n 1 --priority site=w,n,s {PLAN}")


def test_excluding_by_receipts(entropool, sealed):
    entropool.file("no.csv", "\n".join(sealed[:2]))
    entropool(f"commit public.csv -n 3 {PLAN} --exclude no.csv --exclude-by entry")
    assert "@" not in entropool.text("plan.json")
    winners = entropool("draw plan.json public.csv --seed 1234 --receipts receipts.csv")
    assert len(winners) == 3 and "ash@" not in "".join(winners)


def test_what_a_sealed_list_shows_may_be_excluded(entropool, sealed):
    entropool.file("no.txt", "s\n" + "0" * 64)
    entropool(
        f"commit public.csv -n 1 {PLAN} --exclude no.txt --exclude-by site --ignore-unmatched"
    )


def test_an_open_list_may_have_a_column_of_entries(entropool):
    entropool.file("a.csv", "entry,name\n1,ash\n2,elm\n")
    entropool.file("no.txt", "oak")
    entropool(f"commit a.csv -n 1 {PLAN} --exclude no.txt --ignore-unmatched")


def test_leaving_out_when_sealing(entropool):
    entropool.file("people.csv", PEOPLE + ",n,no\n")
    line = f"seal people.csv --header --id email {SEAL} --exclude"
    entropool.file("no.txt", "ELM@x.org\noak@x.org\n,n,no\n")
    assert 'no.txt: line 2: "oak@x.org" matches no record' in entropool.refusal(line, "no.txt")
    entropool.file("all.txt", "n\ns\n")
    assert "nobody" in entropool.refusal(line, "all.txt", "--exclude-by", "site")
    assert "Sealed 2 records" in entropool.remarks(line, "no.txt", "--ignore-unmatched")
    receipts = [row.split(",") for row in entropool.text("receipts.csv").splitlines()]
    assert [row[0] for row in receipts] == ["email", "ash@x.org", "fir@x.org"]
    assert set(entropool.text("public.csv").split()) == {row[-1] for row in receipts}


def test_someone_who_is_left_out_only_in_part(entropool):
    entropool.file("people.csv", PEOPLE)
    entropool.file("no.txt", "no")
    line = f"seal people.csv --header --id email {SEAL} --exclude no.txt --exclude-by paid"
    assert "another takes part, as on line 5" in entropool.remarks(line)


def test_records_with_no_id_are_counted(entropool):
    entropool.file("a.csv", "id,n\na,x\n" + "".join(f",y{number}\n" for number in range(25)))
    assert "15 more" in entropool.refusal(f"seal a.csv --header --id id {SEAL}")
