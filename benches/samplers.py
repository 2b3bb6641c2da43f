"""The other samplers, dice, and targets that stand alone."""

import math
from fractions import Fraction

from measure import Bench, entropy, medians
from subsets import FAST, RAND, REPEATS, STANDARD
from tables import count, figure, lead, ratio, table

FAMILY = [
    ("uniform_fill", "`ep_uniform_fill`, below {n}", [(6, 10**4), (10**6, 10**4), (10**18, 10**4)]),
    ("shuffle4", "`ep_shuffle`, {n} 4-byte items", [(52, 0), (1000, 0)]),
    ("shuffle8", "`ep_shuffle`, {n} 8-byte items", [(10**6, 0), (10**7, 0), (10**8, 0)]),
    (
        "ordered",
        "`ep_sample_ordered`, {m} of {n}",
        [(49, 6), (1000, 100), (10**6, 1000), (10**6, 500_000), (10**9, 10**6)],
    ),
    ("bernoulli", "`ep_bernoulli`, {m} in {n}", [(3, 1)]),
    ("weighted_index", "`ep_weighted_index`, {n} weights", [(5, 0), (1000, 0), (10**6, 0)]),
    (
        "weighted_sample",
        "`ep_sample_weighted`, {m} of {n}",
        [(1000, 100), (1000, 1000), (10**6, 500_000)],
    ),
    ("reservoir_many", "`ep_reservoir_offer_many`, {m} of {n}", [(10**6, 100), (10**6, 10**4)]),
    ("reservoir", "`ep_reservoir_offer`, {m} of {n}", [(10**6, 100)]),
]
BATCHED = ["uniform_fill", "shuffle4", "shuffle8", "ordered"]
# The most time that FAST may take, over rand's, where that is not 1.5.
FAST_TARGETS = {
    **dict.fromkeys([("uniform_fill", 6), ("shuffle4", 52), ("shuffle4", 1000)], 1.1),
    **{("shuffle8", 10**6): 1.1, ("shuffle8", 10**7): 0.5, ("shuffle8", 10**8): 0.5},
}
DICE = [(30, 1, 6), (49, 6, 6), (49, 6, 2), (100, 42, 6), (1000, 100, 6)]
# Each has just under 2^4096 outcomes. A partition has m places in n groups.
LARGEST_DRAWS = [
    ("subset", 4102, 2051),
    ("subset", 20_000, 640),
    ("subset", 150_000, 410),
    ("subset", 10**7, 243),
    ("subset", 2**64 - 1, 68),
    ("ordered", 536, 536),
    ("fill", 2, 4095),
    ("partition", 536, 536),
    ("partition", 4, 2048),
]


def sized(bench: Bench) -> str:
    rows = []
    for m in [1000, 10**6]:
        found = bench.compare("sized", 10**7, m)
        for name, is_met in [
            ("proportional", found["proportional"] <= found["rand"]),
            ("systematic", found["systematic"] <= 10),
            ("rand", True),
        ]:
            time = figure(found[name])
            rows.append(
                [name, count(m), time if is_met else f"**{time}**", f"{found[f'{name} bits']:,.0f}"]
            )
    return table(["sampler", "picks", "ns per item", "bits read"], rows)


def family(bench: Bench) -> str:
    rows = []
    for sampler, label, sizes in FAMILY:
        for n, m in sizes:
            time = medians(bench.compare(sampler, n, m) for _ in range(REPEATS))
            standard, fast = (time[name] / time["rand"] for name in [STANDARD, FAST])
            met = fast <= FAST_TARGETS.get((sampler, n), 1.5)
            name = label.format(n=count(n), m=count(m) if m else "")
            rows.append(
                [
                    name,
                    figure(time["rand"]),
                    ratio(standard, standard <= 3),
                    ratio(fast, met) if sampler in BATCHED else "",
                ]
            )
    return table(["call", "rand, ns", STANDARD, FAST], rows)


def optimum(outcomes: int, sides: int) -> float:
    """Knuth and Yao: the mean digits are the sum over L of the chance that L do not suffice."""
    return float(sum(Fraction(sides**length % outcomes, sides**length) for length in range(400)))


def dice(bench: Bench) -> str:
    rows = []
    for n, m, sides in DICE:
        outcomes, mean = math.comb(n, m), bench.compare("digits", n, m, str(sides))
        values = [
            math.log(outcomes, sides),
            optimum(outcomes, sides),
            mean["FEWEST"],
            mean[STANDARD],
        ]
        name = f"{m} of {count(n)}, {'coin' if sides == 2 else f'd{sides}'}"
        rows.append([name, *(f"{value:.1f}" for value in values)])
    return table(["draw", "floor", "optimum", "FEWEST", STANDARD], rows)


def cursor(bench: Bench) -> str:
    rows = []
    for n in [10**8, 10**11, 10**15]:
        time = bench.compare("cursor", n, 10**7)
        leads = (
            lead(time[name] / time["cursor"], target)
            for name, target in [("subset", 1.25), (RAND, 3)]
        )
        rows.append([f"10^7 of {count(n)}", figure(time["cursor"]), figure(time[FAST]), *leads])
    return table(
        ["cursor", "standard, ns", "FAST, ns", "lead over `ep_sample_subset`", "over rand + sort"],
        rows,
    )


def at_most(what: str, value: float, limit: float) -> list[str]:
    return [what, ratio(value, value <= limit), f"{limit}×"]


def targets(bench: Bench) -> list[list[str]]:
    growth = (bench.compare("growth", n, 10**7) for n in [10**9, 4 * 10**9, 2**62])
    small, large = (bench.compare("cursor_once", 10**12, m) for m in [10**7, 10**9])
    waste = max(
        bench.compare("cursor_once", n, 10**5)["bits"] / entropy(n, 10**5)
        for n in [2 * 10**5, 10**6, 10**15]
    )
    reals = [
        medians(bench.compare("real", n, m) for _ in range(REPEATS))
        for n, m in [(5, 0), (1000, 0), (1000, 100)]
    ]
    lottery = bench.compare("fewest", 49, 6, "subset")["FEWEST"]
    slowest = max(bench.compare("fewest", n, m, kind)["FEWEST"] for kind, n, m in LARGEST_DRAWS)
    slow, bits = (bench.compare(what, 30_000, 20_000) for what in ["throttled", "bits"])
    batch = bench.go_batch()
    return [
        at_most(
            "Standard time per element at m = 10^7 over 10^6, worst of three n",
            max(each["large"] / each["small"] for each in growth),
            2,
        ),
        at_most(
            "Cursor time per value at m = 10^9 over 10^7, n = 10^12",
            large["time"] / small["time"],
            1.2,
        ),
        [
            "Cursor memory at those two",
            " and ".join(f"{each['memory'] / 1024:.0f} KiB" for each in [large, small]),
            "2 MiB",
        ],
        ["Cursor bits over the entropy at m = 10^5, worst of three n", f"{waste:.4f}×", "1.002×"],
        at_most(
            "Time on normalised weights over integers, worst of three tables",
            max(each["real"] / each["whole"] for each in reals),
            2,
        ),
        ["Their bits over the entropy", f"{max(each['bits'] for each in reals):.4f}×", "1.01×"],
        ["FEWEST, 6 of 49", f"{lottery:.0f} ns", "1,000 ns"],
        [
            f"FEWEST, the slowest of {len(LARGEST_DRAWS)} calls at its limit",
            f"{slowest / 1e6:.0f} ms",
            "100 ms",
        ],
        [
            "Lead over rand on a source of 100 kB/s, 20,000 of 30,000",
            ratio(slow[RAND] / slow[STANDARD]),
            f"near {ratio(bits[RAND] / bits[STANDARD])}, the ratio of bits",
        ],
        at_most(
            "Time of a Go batch over that of C, 1,000 times 6 of 49", batch["Go"] / batch["C"], 1.2
        ),
    ]
