"""Balanced groups of whole clusters. draws/tests/group_laws.rs has their exact chances."""

import collections
import random

import pytest

ASSIGN = "assign --header --positions --cluster user --count-records list.csv"


def users(entropool, count, labels, seed):
    """Rows of a user and a label. The users' sizes are skewed, and each leans to one label."""
    generator, rows = random.Random(seed), []
    for user in range(count):
        own = generator.randrange(labels)
        for _ in range(1 + int(generator.lognormvariate(1.5, 0.8))):
            rows.append((user, own if generator.random() < 0.6 else generator.randrange(labels)))
    entropool.file("list.csv", "user,label\n" + "".join(f"u{u},l{label}\n" for u, label in rows))
    return rows


def groups(entropool, options):
    return [int(line.split()[-1]) for line in entropool(f"{ASSIGN} {options}")]


@pytest.mark.parametrize("shares", [[1] * 5, [70, 15, 15]])
@pytest.mark.parametrize(("count", "labels"), [(400, 2), (400, 5), (2000, 10)])
def test_each_group_gets_its_share_of_every_stratum(entropool, shares, count, labels):
    rows = users(entropool, count, labels, count + labels)
    found = groups(entropool, f"--by label --shares {','.join(map(str, shares))} --seed 1")
    assert len({(user, group) for (user, _), group in zip(rows, found, strict=True)}) == count
    cells = collections.Counter((row[1], group) for row, group in zip(rows, found, strict=True))
    for label, records in collections.Counter(label for _, label in rows).items():
        for group, share in enumerate(shares, 1):
            assert cells[label, group] == pytest.approx(records * share / sum(shares), rel=0.015)


def test_another_seed_gives_another_split(entropool):
    rows = users(entropool, 200, 2, 1)
    one, other = (groups(entropool, f"--by label --groups 5 --seed {seed}") for seed in (1, 2))
    pairs = collections.Counter(zip(one, other, strict=True))
    # A renaming would fill only 5 of the 25 pairs, each with a fifth of the rows.
    assert len(pairs) == 25 and max(pairs.values()) < len(rows) / 10


def test_large_clusters_reach_the_small_groups(entropool):
    rows = users(entropool, 400, 2, 2)
    sizes = collections.Counter(user for user, _ in rows)
    largest, seen = {user for user, _ in sizes.most_common(40)}, []
    for seed in range(20):
        found = groups(entropool, f"--by label --shares 70,15,15 --seed {seed}")
        seen += dict((u, g) for (u, _), g in zip(rows, found, strict=True) if u in largest).values()
    assert seen.count(1) / len(seen) == pytest.approx(0.7, abs=0.05)


def test_a_group_size_counts_records(entropool):
    entropool.file(
        "list.csv", "id,user\n" + "".join(f"{i},{u}\n" for i, u in enumerate("aaabbbccddef"))
    )
    for seed in range(10):
        assert collections.Counter(groups(entropool, f"--group-size 4 --seed {seed}")) == {
            1: 4,
            2: 4,
            3: 4,
        }


def test_lopsided_groups_get_a_warning(entropool):
    rows = ["big,common"] * 30 + ["big,rare", "b,rare", "c,common"]
    entropool.file("list.csv", "user,label\n" + "\n".join(rows))
    assert "far from what was asked" in entropool.remarks(f"{ASSIGN} --groups 2")
    plain = "assign --header --cluster user --shares 1,1 list.csv"
    assert "give --count-records" in entropool.remarks(plain)
    entropool.file(
        "list.csv", "user,label\n" + "a,x\n" * 20 + "a,y\n" + "b,y\nc,x\n" + "d,z\n" * 30
    )
    assert "has none of" in entropool.remarks(f"{ASSIGN} --by label --shares 99,1")
    users(entropool, 400, 2, 3)
    assert entropool.remarks(f"{ASSIGN} --by label --groups 5 --seed 1") == ""


def test_a_file_of_an_earlier_split_gets_a_warning(entropool):
    users(entropool, 100, 2, 4)
    line = "assign --header --cluster user --count-records list.csv --into parts --seed 1"
    for _ in range(2):
        assert entropool.remarks(f"{line} --shares 2,1,1 --names train,dev,test") == ""
    assert "parts/dev.csv" in entropool.remarks(f"{line} --shares 3,1 --names train,test")
