"""Urns beside rand_distr's WeightedTreeIndex."""

from measure import Bench, medians
from subsets import REPEATS
from tables import count, figure, lead, ratio, table

KINDS = ["whole", "real"]
# For each batch: the least lead, and from how many weights on.
TARGETS = {1: (0.8, 10**5), 256: (1.5, 10**6)}


def sections(bench: Bench) -> dict[str, str]:
    times, bits = [], []
    for batch, (target, start) in TARGETS.items():
        for n in [10**power for power in range(2, 8)]:
            found = medians(bench.compare("urn", n, batch) for _ in range(REPEATS))
            row = [count(n), str(batch)]
            for kind in KINDS:
                ours, peer = found[f"{kind} ours"], found[f"{kind} peer"]
                row += [figure(ours), figure(peer), lead(peer / ours, target if n >= start else 0)]
                if n == 10**6:
                    read = (
                        found[f"{kind} {name}"] for name in ["entropy", "ours bits", "peer bits"]
                    )
                    name = "doubles" if kind == "real" else "whole numbers"
                    bits.append([name, str(batch), *(f"{each:.3f}" for each in read)])
            times.append(row)
    swing = medians(bench.compare("swing", 200_000, 1) for _ in range(REPEATS))
    factor = swing["swing"] / swing["quiet"]
    header = ["weights", "batch", "whole numbers", "peer", "lead", "doubles", "peer", "lead"]
    return {
        "urn_times": table(header, times),
        "urn_bits": table(["weights", "batch", "entropy", "the urn reads", "the peer reads"], bits),
        "urn_swing": table(
            ["weights", "quiet step", "swinging step", "factor"],
            [
                [
                    "200,000",
                    figure(swing["quiet"]),
                    figure(swing["swing"]),
                    ratio(factor, factor < 10),
                ]
            ],
        ),
    }
