"""Places for people who come in groups. draws/tests/group_laws.rs has the queue's exact law."""

import collections
import csv
import random
import re

import pytest
from command import INPUTS

FAMILIES = INPUTS / "families.csv"
QUEUE = "sample --header --cluster family --count-records"


def school(seed):
    """Children as rows, and the seats of each grade."""
    generator = random.Random(seed)
    rows = [
        {"child": str(child), "family": f"F{generator.randrange(25)}", "grade": grade}
        for child, grade in enumerate(generator.choices("K12", k=60))
    ]
    return rows, {grade: generator.randrange(9) for grade in "K12"}


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("rule", ["wait", "admit", "split"])
def test_only_admit_goes_over_and_only_split_splits(entropool, rule, seed):
    rows, seats = school(seed)
    lines = ["child,family,grade", *(",".join(row.values()) for row in rows)]
    entropool.file("list.csv", "\n".join(lines))
    entropool.file("seats.csv", "grade,places\n" + "".join(f"{g},{n}\n" for g, n in seats.items()))
    line = f"{QUEUE} --quotas seats.csv --by grade --if-full {rule} --reserves all --seed {seed}"
    status, output, remarks = entropool.attempt(line, "list.csv")
    picks = list(csv.DictReader(output.splitlines()))
    assert status == 0 and sorted(int(pick["child"]) for pick in picks) == list(range(60))
    won = collections.Counter(pick["grade"] for pick in picks if pick["status"] == "winner")
    added, empty = (won - collections.Counter(seats)), (collections.Counter(seats) - won)
    fates = {(pick["family"], pick["status"]) for pick in picks}
    assert rule == "admit" or not added
    assert rule == "split" or len(fates) == len({row["family"] for row in rows})
    assert rule != "split" or not empty
    for count, words in [(added.total(), "added"), (empty.total(), "stayed empty")]:
        said = re.search(rf"(\d+) places? (was |were )?{words}", remarks)
        assert (int(said[1]) if said else 0) == count


def test_an_empty_key_stands_alone_and_is_counted(entropool):
    entropool.file("list.csv", "name,family\na,x\nb,\nc, \nd,X \n")
    for counting, n, sizes in [("", 1, {1, 2}), ("--count-records", 1, {1})]:
        line = f"sample --header --cluster family {counting} -n {n} list.csv --positions --seed"
        assert {len(entropool(line, seed)) for seed in range(12)} == sizes
        assert "empty in 2 records" in entropool.remarks(line, 1)


def test_it_names_the_clusters_that_cannot_win(entropool):
    entropool.file(
        "list.csv", "name,family,tickets\na,big,1\nb,big,1\nc,y,5\nd,y,0\ne,z,1\nf,w,0\n"
    )
    remarks = entropool.remarks(f"{QUEUE} -n 1 --weight tickets list.csv")
    assert re.search(r'never get in.*"big" \(2 records\)', remarks)
    assert '"y"' in remarks and '"w"' not in remarks


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("-n 3 --priority tier=sibling,other", 1, "--mixed-tiers best"),
        ("-n 31", 1, "30"),
        ("-n 3 --mixed-tiers best", 2, "needs --priority"),
        ("-n 3 --replace", 2, "does not go with"),
        ("-n 3 --systematic", 2, "does not go with"),
        ("-n 3 --chances", 2, "does not go with"),
        ("-n 3 --proportional-to tickets", 2, "does not go with"),
        ("-n 3 --if-full sometimes", 2, "wait"),
        ("-n 3 --where colour=red", 1, "colour"),
        ("-n 3 --where grade", 2, "a column and a value"),
        ("-n 3 --where tickets>=2", 2, "cannot compare"),
    ],
)
def test_bad_input_is_refused_before_any_digit(entropool, options, status, cause):
    entropool.file("none.bin", b"")
    line = f"{QUEUE} {options} --random-source none.bin"
    assert cause in entropool.refusal(line, FAMILIES, status=status)


def test_the_options_of_a_queue_need_one(entropool):
    for options, needed in [
        ("--count-records", "--cluster"),
        ("--cluster family --if-full split", "--count-records"),
    ]:
        line = f"sample --header -n 3 {options}"
        assert f"needs {needed}" in entropool.refusal(line, FAMILIES, status=2)


def test_strangers_who_wrote_one_placeholder_get_a_warning(entropool):
    entropool.file("list.csv", "name,family\na,n/a\nb,N/A\nc,none\nd,x\ne,x\n")
    remarks = entropool.remarks(f"{QUEUE} -n 2 list.csv")
    assert '"n/a" (2 records)' in remarks and '"none"' not in remarks


def test_a_skipped_weight_leaves_nobody_out(entropool):
    entropool.file("list.csv", "name,family,tickets\na,x,8\nb,x,\n")
    line = f"{QUEUE} -n 2 --weight tickets --empty skip list.csv --positions"
    assert entropool.numbers(line) == [1, 2] and "left out" not in entropool.remarks(line)
