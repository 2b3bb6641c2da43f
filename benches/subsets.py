"""The grid and the sweep of sorted subsets."""

from dataclasses import dataclass
from statistics import geometric_mean

from measure import Bench, Figures, entropy, medians
from tables import count, figure, lead, ratio, table

GRID = [
    (49, 6),
    (1000, 100),
    (30_000, 20_000),
    (10**6, 10),
    (10**6, 1000),
    (10**6, 500_000),
    (10**9, 10**5),
    (4 * 10**9, 10**6),
    (10**8, 10**7),
    (10**9, 10**7),
    (2**62, 10**5),
]
SWEPT_K = [3, 10, 30, 100, 300, 3000, 30_000, 300_000, 3_000_000]
SWEPT_SPARSITY = [3, 30, 1000, 10**6, 10**12]
STANDARD, FAST, RAND, RELEASE = "standard", "FAST", "rand + sort", "1.0.0"
OURS = [STANDARD, FAST]
PEERS = [RAND, "std::sample", "GSL", "NumPy"]
REPEATS = 3


@dataclass
class Cell:
    n: int
    m: int
    time: Figures
    waste: Figures
    memory: Figures

    @property
    def name(self) -> str:
        return f"{count(self.m)} of {count(self.n)}"

    def lead(self, ours: str, peers: list[str]) -> float:
        return min(self.time[peer] for peer in peers if peer in self.time) / self.time[ours]


def measure_cell(bench: Bench, n: int, m: int) -> Cell:
    repeats = REPEATS if m <= 10**6 else 1
    time = medians(bench.compare("time", n, m) | bench.numpy("time", n, m) for _ in range(repeats))
    bits, held = bench.compare("bits", n, m) | bench.numpy("bits", n, m), entropy(n, m)
    memory: Figures = {}
    # Below this, pages and the allocator's spare room hide the sample.
    if m >= 20_000:
        memory = bench.numpy("memory", n, m)
        for name in [*OURS, RAND]:
            memory |= bench.compare("memory", n, m, name)
    return Cell(n, m, time, {name: read / held for name, read in bits.items()}, memory)


def headline(cells: list[Cell]) -> str:
    ours = max(cell.waste[name] for cell in cells for name in OURS)
    theirs = [cell.waste[RAND] for cell in cells]
    standard, fast = (geometric_mean(cell.lead(name, PEERS) for cell in cells) for name in OURS)
    return (
        f"- **Bits:** in the long run a subset reads at most {ours:.3f} times its entropy. "
        f"rand reads {min(theirs):.1f} to {max(theirs):.0f} times.\n"
        f"- **Speed:** a sorted subset comes {standard:.2f}× as fast as from the fastest of rand, "
        f"libstdc++, GSL and NumPy,\n  and {fast:.2f}× with the method FAST. "
        f"Those are geometric means of {len(cells)} sizes."
    )


def grid(cells: list[Cell]) -> dict[str, str]:
    timed, sized = [*OURS, *PEERS, "rand unsorted"], [*OURS, RAND, "NumPy"]
    times = [
        [
            c.name,
            *(figure(c.time.get(name)) for name in timed),
            lead(c.lead(STANDARD, PEERS), 1),
            lead(c.lead(FAST, [RAND]), 1.2),
        ]
        for c in cells
    ]
    means = [
        lead(geometric_mean(cell.lead(ours, peers) for cell in cells), target)
        for ours, peers, target in [(STANDARD, PEERS, 1.5), (FAST, [RAND], 2.2)]
    ]
    times.append(["geometric mean", *[""] * len(timed), *means])
    costs = (
        [
            c.name,
            *(f"{c.waste[name]:.4f}" for name in OURS),
            figure(c.waste[RAND]),
            *(figure(c.memory[name] / c.m if c.memory else None) for name in sized),
        ]
        for c in cells
    )
    return {
        "headline": headline(cells),
        "times": table(["subset", *timed], (row[:-2] for row in times[:-1])),
        "time": table(["subset", *timed, "standard's lead", "FAST over rand"], times),
        "costs": table(
            [
                "subset",
                *(f"bits: {name}" for name in [*OURS, "rand"]),
                *(f"bytes: {name}" for name in sized),
            ],
            costs,
        ),
    }


def grid_targets(cells: list[Cell]) -> list[list[str]]:
    change = geometric_mean(cell.time[STANDARD] / cell.time[RELEASE] for cell in cells)
    rows = [
        [
            f"Standard time over that of {RELEASE}, mean of the grid",
            ratio(change, change <= 1.05),
            "1.05×",
        ]
    ]
    for name in ["avx2", "portable"]:
        if name in cells[0].time:
            worst = max(cell.time[name] / cell.time[STANDARD] for cell in cells)
            rows.append(
                [
                    f"Standard time on the {name} back end over the fastest, worst cell",
                    ratio(worst, worst <= 2),
                    "2×",
                ]
            )
    return rows


def sweep(bench: Bench) -> str:
    leads, wastes = [], []

    def cell(n: int, k: int) -> str:
        time = medians(bench.compare("duel", n, k) for _ in range(REPEATS if k < 10**5 else 1))
        wastes.append(bench.compare("bits", n, k)[FAST] / entropy(n, k))
        leads.append(time[RAND] / time[FAST])
        return f"{lead(leads[-1], 1)} ({time[RAND] / time[STANDARD]:.2f}×)"

    rows = [[count(k), *(cell(k * sparsity, k) for sparsity in SWEPT_SPARSITY)] for k in SWEPT_K]
    return table(["m", *(f"n = {count(sparsity)} m" for sparsity in SWEPT_SPARSITY)], rows) + (
        f"\n\nFAST is ahead in {sum(each >= 1 for each in leads)} of {len(leads)} (target: 42), "
        f"and reads at most {max(wastes):.4f} times the entropy."
    )
