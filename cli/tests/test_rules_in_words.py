"""Each sentence of the rules that the command prints must hold of the draw's exact chances.

The chances come from following every path through recheck.py, whose draw the command must match.
"""

import functools
import itertools
import json
import re
import runpy
from collections import Counter, defaultdict
from fractions import Fraction
from typing import NamedTuple

import pytest
from support import ROOT

SCRIPT = runpy.run_path(str(ROOT / "cli/recheck.py"))


class Row(NamedTuple):
    name: str
    region: str
    tier: int
    home: str
    amt: int


# The strata differ in their units and in their sums, and one home has two rows.
ROWS = [
    Row("ann", "north", 1, "a", 1),
    Row("bob", "north", 2, "b", 1),
    Row("cat", "north", 2, "b", 3),
    Row("dan", "north", 2, "d", 1),
    Row("eve", "south", 2, "e", 2),
    Row("fay", "south", 2, "f", 1),
    Row("gus", "south", 1, "g", 0),
]
LIST = "".join(",".join(map(str, row)) + "\n" for row in [Row._fields, *ROWS])
QUOTAS = {"north": 2, "south": 1}


class Path:
    """Takes the given turns, then the first of each, and notes those that it passed by."""

    def __init__(self, turns):
        self.turns, self.taken, self.others, self.chance = turns, [], [], Fraction(1)

    def turn(self, weights):
        first, *others = [turn for turn, weight in enumerate(weights) if weight]
        if len(self.taken) < len(self.turns):
            first = self.turns[len(self.taken)]
        else:
            self.others += [[*self.taken, other] for other in others]
        self.taken.append(first)
        self.chance *= Fraction(weights[first], sum(weights))
        return first


def every_outcome(draw):
    """Each path's chance, and what `draw` gives on it."""
    waiting = [[]]
    while waiting:
        path, pool = Path(waiting.pop()), SCRIPT["Pool"]("")
        pool.draw = lambda n, path=path: path.turn([1] * n)
        pool.index = lambda weights, path=path: path.turn(weights.each)
        pool.recycle = lambda *_: None
        outcome = draw(pool)
        waiting += path.others
        yield path.chance, outcome


class Unit(NamedTuple):
    rows: tuple[int, ...]
    stratum: str
    tier: int
    amt: int


class Law:
    """A plan, its sentences, and its draws as units: chance, winners and reserves, or groups."""

    def __init__(self, entropool, options):
        entropool.file("list.csv", LIST)
        entropool.file("quotas.csv", "region,places\nnorth,2\nsouth,1\n")
        said = entropool.remarks(
            f"commit list.csv --header --title T --seed-from dice -o plan.json {options}"
        )
        self.lines = said.split('tier,home,amt"\n')[1].split("\n  stratum")[0].splitlines()
        plan = json.loads(entropool.text("plan.json"))
        rules = SCRIPT["with_rules_of_version_3"](plan["design"])
        listing = SCRIPT["Listing"](LIST, plan["list"])
        listing.cells = functools.cache(listing.cells)

        def draw(pool):
            if rules["kind"] == "assign":
                return SCRIPT["assign"](pool, listing, rules)
            return SCRIPT["sample"](pool, listing, rules, [])

        entropool("draw plan.json list.csv --seed 7 -o result.json")
        result = json.loads(entropool.text("result.json"))
        assert result == result | draw(SCRIPT["Pool"]("7\nT"))

        is_joined = "--cluster" in options or "--once-per" in options
        self.units = []
        for _, rows in itertools.groupby(range(7), lambda at: ROWS[at].home if is_joined else at):
            rows = tuple(rows)
            first, amt = ROWS[rows[0]], sum(ROWS[at].amt for at in rows)
            self.units.append(Unit(rows, first.region * ("--by" in options), first.tier, amt))
        self.outcomes = list(every_outcome(draw))
        assert sum(chance for chance, _ in self.outcomes) == 1
        self.draws = [
            (chance, self.units_of(outcome["winners"]), self.units_of(outcome["reserves"]))
            for chance, outcome in self.outcomes
        ]
        # Only the words can take a unit out of the comparison.
        drops_zeros = any("takes no part" in line for line in self.lines)
        self.live = [unit for unit in self.units if unit.amt or not drops_zeros]
        self.strata = Counter(unit.stratum for unit in self.live)

    def units_of(self, picks):
        return [unit for pick in picks for unit in self.units if unit.rows[0] == pick["record"] - 1]

    def mean(self, value, draws=None):
        draws = draws or self.draws
        total = sum(chance for chance, *_ in draws)
        return sum(chance * value(winners) for chance, winners, _ in draws) / total

    def rivals(self, within):
        groups = defaultdict(list)
        for unit in self.live:
            groups[unit.stratum * ("stratum" in within), unit.tier * ("tier" in within)] += [unit]
        return groups.values()


def places(winners):
    return Counter(unit.stratum for unit in winners)


CLAIMS = {}
UNIT = "(?:record|cluster|entrant)"
WITHIN = "((?: within its (?:stratum and its tier|stratum|tier))?)"
AMT = f'its "amt"(?:, added up over the {UNIT}\'s records)?'


def claim(pattern):
    return lambda check: CLAIMS.setdefault(pattern, check)


def holds(law, line):
    """A sentence that no claim knows is an error, so new words need a new test."""
    [(check, match)] = [
        (check, match)
        for pattern, check in CLAIMS.items()
        if (match := re.fullmatch(pattern, line))
    ]
    return check(law, *match.groups(""))


@claim(
    rf"The draw picks (\d+) (?:(%) of the {UNIT}s, to the nearest whole number|{UNIT}s?)"
    rf"(, shared among the strata in proportion to their {UNIT}s)?(, or all if there are fewer)?\."
)
def so_many(law, number, percent, shared, at_most):
    units = len(law.live)
    due = (2 * int(number) * units + 100) // 200 if percent else int(number)
    due = min(due, units) if at_most else due
    return (
        all(len(winners) == due for _, winners, _ in law.draws)
        and bool(shared) == (len(law.strata) > 1)
        and all(
            law.mean(lambda winners, key=key: places(winners)[key]) == Fraction(due * own, units)
            for key, own in law.strata.items()
        )
    )


@claim(rf"The draw picks (\d+) {UNIT}s? from each stratum(, or all if there are fewer)?\.")
def so_many_each(law, number, at_most):
    due = {
        key: min(int(number), own) if at_most else int(number) for key, own in law.strata.items()
    }
    return all(places(winners) == due for _, winners, _ in law.draws)


@claim(rf"The draw picks as many {UNIT}s from each stratum as its quota says\.")
def quotas(law):
    return all(places(winners) == QUOTAS for _, winners, _ in law.draws)


@claim(rf"Every {UNIT} has the same (chance|mean number of hits){WITHIN}\.")
def the_same(law, what, within):
    count = list.__contains__ if what == "chance" else list.count
    return all(
        len({law.mean(lambda winners, unit=unit: count(winners, unit)) for unit in rivals}) == 1
        for rivals in law.rivals(within)
    )


@claim(
    rf"(?:Each record is one ticket\. )?At each pick, an? {UNIT}( that is not yet picked)? "
    rf"has a chance{WITHIN} in proportion to (?:{AMT}|its (tickets))\."
)
def at_each_pick(law, once, within, tickets):
    after = defaultdict(Counter)
    for chance, winners, _ in law.draws:
        for at, unit in enumerate(winners):
            after[tuple(winners[:at])][unit] += chance
    mass = {unit: len(unit.rows) if tickets else unit.amt for unit in law.live}
    return all(
        len({chances[unit] / mass[unit] for unit in rivals if not (once and unit in before)}) <= 1
        for before, chances in after.items()
        for rivals in law.rivals(within)
    )


@claim(rf"A {UNIT}'s mean number of hits{WITHIN} is in proportion to {AMT}\.")
def hits_by_size(law, within):
    return all(
        len({law.mean(lambda won, unit=unit: won.count(unit)) / unit.amt for unit in rivals}) == 1
        for rivals in law.rivals(within)
    )


@claim(
    rf"(?:(Once the places are shared), a|A) {UNIT}'s chance{WITHIN} is in proportion to {AMT}\. "
    r"One that is too large for that is always picked\."
)
def chance_by_size(law, once_shared, within):
    cases = defaultdict(list)
    for draw in law.draws:
        cases[once_shared and frozenset(places(draw[1]).items())].append(draw)
    for draws, rivals in itertools.product(cases.values(), law.rivals(within)):
        chances = {unit: law.mean(lambda won, unit=unit: unit in won, draws) for unit in rivals}
        rates = {chance / unit.amt for unit, chance in chances.items() if chance < 1}
        if any(chances[unit] != min(1, rate * unit.amt) for unit in rivals for rate in rates):
            return False
    return True


@claim(
    r'The places( in each stratum)? go to the tiers of "tier", the lowest number first\. '
    r"A tier gets none(?: there)? until those before it are all in\."
)
def tiers_in_order(law, within):
    return all(
        earlier in winners
        for _, winners, _ in law.draws
        for rivals in law.rivals(within)
        for earlier, later in itertools.permutations(rivals, 2)
        if earlier.tier < later.tier and later in winners
    )


@claim(
    r'Number (\d) in the order is the tier "\1", which has (\d) records?'
    rf"(?:, with (\d) {UNIT}s? in the draw)?\."
)
def size_of_a_tier(law, tier, records, units):
    own_records = sum(row.tier == int(tier) for row in ROWS)
    own_units = sum(unit.tier == int(tier) for unit in law.live)
    return (own_records, own_units) == (int(records), int(units or records))


@claim(rf'If its "amt" comes to 0, an? {UNIT} takes no part and is not counted\.')
def zero_takes_no_part(law):
    return all(unit.amt for _, winners, reserves in law.draws for unit in winners + reserves)


@claim(r'Records with the same "home" belong to one entrant, who can win only once\.')
def once_each(law):
    homes = [
        [ROWS[pick["record"] - 1].home for pick in outcome["winners"] + outcome["reserves"]]
        for _, outcome in law.outcomes
    ]
    return all(len(set(own)) == len(own) for own in homes)


@claim(r'Records with the same "home" are one cluster, and stay together\.')
def together(law):
    def fate(outcome, record):
        picks = [pick["record"] for pick in outcome["winners"]]
        return picks.count(record), outcome["groups"][record - 1 : record]

    return all(fate(outcome, 2) == fate(outcome, 3) for _, outcome in law.outcomes)


@claim(r'Records with the same "region" are one stratum, which has a draw of its own\.')
def has_strata(law):
    return set(law.strata) == {"north", "south"}


@claim(r"Each pick is made from (its whole stratum|the whole) again, so picks can repeat\.")
def can_repeat(law, whole):
    return ("stratum" in whole) == (len(law.strata) > 1) and any(
        len(set(winners)) < len(winners) for _, winners, _ in law.draws
    )


@claim(
    r"The picks( in each stratum)? lie at a fixed interval from a random start, in the order of "
    r"the list, so a large item can be hit more than once\."
)
def at_an_interval(law, within):
    """Then the hits up to any unit are less than one from their share."""
    is_sized = any('its "amt"' in line for line in law.lines)
    for (_, winners, _), rivals in itertools.product(law.draws, law.rivals(within)):
        hits = list(itertools.accumulate(winners.count(unit) for unit in rivals))
        sums = list(itertools.accumulate(unit.amt if is_sized else 1 for unit in rivals))
        shares = [Fraction(hits[-1] * own, sums[-1]) for own in sums]
        if any(abs(own - share) >= 1 for own, share in zip(hits, shares, strict=True)):
            return False
    return True


@claim(r"The picks( in each stratum)? are ranked in the order in which they are drawn\.")
def ranked(law, within):
    return all(
        ranks == list(range(1, len(ranks) + 1))
        for _, outcome in law.outcomes
        for _, picks in itertools.groupby(outcome["winners"], lambda at: within and at["stratum"])
        for ranks in [[rank for rank, _ in itertools.groupby(pick["rank"] for pick in picks)]]
    )


@claim(r"After the winners, the draw goes on for up to (\d) reserves?( in each stratum)?\.")
def so_many_reserves(law, most, within):
    return all(
        len(set(rivals) & set(reserves)) == min(int(most), len(set(rivals) - set(winners)))
        for _, winners, reserves in law.draws
        for rivals in law.rivals(within)
    )


@claim(
    r"All the others(?: in each stratum)? follow as reserves, "
    r"in the order in which they are drawn\."
)
def all_are_reserves(law):
    return all(sorted(winners + reserves) == law.live for _, winners, reserves in law.draws)


def have_group_chances(law, shares):
    chances = Counter()
    for chance, outcome in law.outcomes:
        for place in enumerate(outcome["groups"]):
            chances[place] += chance
    return chances == {
        (row, group): Fraction(share, sum(shares))
        for row in range(len(ROWS))
        for group, share in enumerate(shares, 1)
    }


def group_sizes(law):
    groups = (
        Counter(each["groups"][unit.rows[0]] for unit in law.units) for _, each in law.outcomes
    )
    return {tuple(size for _, size in sorted(own.items())) for own in groups}


@claim(rf"The {UNIT}s are put into (\d) groups, each with the same chance\.")
def equal_groups(law, groups):
    return have_group_chances(law, [1] * int(groups))


@claim(rf"The {UNIT}s are put into the fewest groups of at most (\d), each with the same chance\.")
def small_groups(law, most):
    groups = -(-len(law.units) // int(most))
    return max(map(max, group_sizes(law))) <= int(most) and have_group_chances(law, [1] * groups)


@claim(rf"The {UNIT}s are put into groups with the shares (\d) and (\d)\.")
def groups_by_shares(law, *shares):
    return have_group_chances(law, list(map(int, shares)))


@claim(rf"The {UNIT}s are put into groups of (\d) and (\d)\.")
def groups_by_sizes(law, *sizes):
    sizes = tuple(map(int, sizes))
    return group_sizes(law) == {sizes} and have_group_chances(law, sizes)


@claim(r"The records are put into 2 groups of equal size\. The first groups get the odd records\.")
def first_groups_are_larger(law):
    return groups_by_sizes(law, 4, 3)


def samples():
    """Every way to give the places, with every way to draw that the command allows."""
    by = "--by region"
    ways_to_count = ["-n 2", f"-n 3 {by}", f"--each 2 {by}", f"--quotas quotas.csv {by}"]
    joins = ["", "--cluster home", "--once-per home"]
    masses = ["", "--weight amt", "--proportional-to amt"]
    manners = ["", "--replace", "--systematic", "--priority tier"]
    for parts in itertools.product(ways_to_count, joins, masses, manners):
        options = " ".join(filter(None, parts))
        is_unranked = "--proportional-to" in options or "--systematic" in options
        needs_ranks = re.search("--weight|--once-per|--replace|--priority", options)
        if not (is_unranked and needs_ranks or "--once-per" in options and "--replace" in options):
            yield options
    for manner in ["", "--weight amt", "--once-per home --priority tier"]:
        for places in ["-n 1", f"--each 1 {by}", f"-n 25% {by}"]:
            yield f"{places} --reserves 1 {manner}"
        yield f"--each 1 {by} --reserves all {manner}"
        yield f"--each 3 {by} --at-most {manner}"
    yield from ["-n 25%", "-n 25% --proportional-to amt", "-n 9 --at-most --proportional-to amt"]


def assignments():
    shapes = ["--groups 2", "--group-size 4", "--shares 2,1"]
    for parts in itertools.product(shapes, ["", "--by region"], ["", "--cluster home"]):
        yield " ".join(filter(None, parts))
    yield from ["--sizes 5,2", "--sizes 4,2 --cluster home"]


@pytest.mark.parametrize("options", [*samples(), *assignments()])
def test_every_sentence_is_true(entropool, options):
    law = Law(entropool, options)
    assert [line for line in law.lines if not holds(law, line)] == []
    words = " ".join(law.lines)
    assert re.search("chance|hits|are put into", words)
    can_win_twice = any(len(set(winners)) < len(winners) for _, winners, _ in law.draws)
    assert not can_win_twice or re.search("can repeat|more than once", words)


@pytest.mark.parametrize(
    "options",
    [
        "--each 1 --by region",
        "--each 1 --by region --proportional-to amt",
        "--each 1 --by region --proportional-to amt --systematic",
        "--each 1 --by region --once-per home",
        "-n 3 --by region --weight amt",
        "--each 2 --by region --priority tier",
        "-n 3 --priority tier",
    ],
)
def test_without_its_limits_a_sentence_is_found_false(entropool, options):
    law = Law(entropool, options)
    [line] = [line for line in law.lines if " within " in line]
    assert not holds(law, re.sub(" within its (stratum and its tier|stratum|tier)", "", line))
