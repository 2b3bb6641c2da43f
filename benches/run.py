"""`make bench`: prints every table. With --update, also rewrites them and the chart in the docs."""

import re
import statistics
import sys
from collections.abc import Iterable
from dataclasses import dataclass

import chart
from measure import BUILD, ROOT, Bench, Figures, entropy, machine, medians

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
FAMILY = [
    ("uniform_fill", "`ep_uniform_fill`, below {n}", [(6, 10**4), (10**6, 10**4), (10**18, 10**4)]),
    ("shuffle4", "`ep_shuffle`, {n} 4-byte items", [(52, 0), (1000, 0)]),
    ("shuffle8", "`ep_shuffle`, {n} 8-byte items", [(10**6, 0)]),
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
OURS, RAND, RELEASE = "entropool", "rand + sort", "1.0.0"
PEERS = [RAND, "std::sample", "GSL", "NumPy"]
REPEATS = 3


def count(value: int) -> str:
    if value == 2**62:
        return "2^62"
    digits = str(value).rstrip("0")
    zeros = len(str(value)) - len(digits)
    if zeros < 5 or value < 10**6 and digits != "1":
        return f"{value:,}"
    return f"10^{zeros}" if digits == "1" else f"{digits}·10^{zeros}"


def figure(value: float | None) -> str:
    return "" if value is None else f"{value:.1f}" if value < 100 else f"{value:,.0f}"


def ratio(value: float, met: bool = True) -> str:
    return f"{value:.2f}×" if met else f"**{value:.2f}×**"


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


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

    @property
    def lead(self) -> float:
        return min(self.time[peer] for peer in PEERS if peer in self.time) / self.time[OURS]


def measure_cell(bench: Bench, n: int, m: int) -> Cell:
    repeats = REPEATS if m <= 10**6 else 1
    time = medians(bench.compare("time", n, m) | bench.numpy("time", n, m) for _ in range(repeats))
    bits, held = bench.compare("bits", n, m) | bench.numpy("bits", n, m), entropy(n, m)
    memory: Figures = {}
    # Below this, pages and the allocator's spare room hide the sample.
    if m >= 20_000:
        memory = bench.numpy("memory", n, m)
        for name in time.keys() & {OURS, *PEERS} - memory.keys():
            memory |= bench.compare("memory", n, m, name)
    return Cell(n, m, time, {name: read / held for name, read in bits.items()}, memory)


def headline(cells: list[Cell], mean: float) -> str:
    leads = [cell.lead for cell in cells]
    ours, theirs = ([cell.waste[name] for cell in cells] for name in [OURS, RAND])
    return (
        f"- **Bits:** in the long run a subset reads at most {max(ours):.3f} times its entropy. "
        f"rand reads {min(theirs):.1f} to {max(theirs):.0f} times.\n"
        f"- **Speed:** a sorted subset comes {mean:.2f}× as fast as from the fastest of rand, "
        f"libstdc++, GSL and NumPy.\n  That is the geometric mean of {len(cells)} sizes: "
        f"entropool is ahead in {sum(lead >= 1 for lead in leads)}, "
        f"and stands between {min(leads):.2f}× and {max(leads):.2f}×."
    )


def grid_sections(cells: list[Cell]) -> dict[str, str]:
    everyone = [OURS, *PEERS]
    timed = [*everyone, "rand unsorted"]
    times = (
        [c.name, *(figure(c.time.get(name)) for name in timed), ratio(c.lead, c.lead >= 1)]
        for c in cells
    )
    mean = statistics.geometric_mean(cell.lead for cell in cells)
    bits = (
        [c.name, f"{c.waste[OURS]:.4f}", *(figure(c.waste.get(name)) for name in PEERS)]
        for c in cells
    )
    memory = (
        [c.name, *(figure(c.memory[name] / c.m if name in c.memory else None) for name in everyone)]
        for c in cells
        if c.memory
    )

    slower = [name for name in ["avx2", "portable"] if name in cells[0].time]
    change = statistics.geometric_mean(cell.time[OURS] / cell.time[RELEASE] for cell in cells)

    def slowdowns(cell: Cell) -> list[str]:
        values = (cell.time[name] / cell.time[OURS] for name in slower)
        ours = ratio(cell.time[OURS] / cell.time[RELEASE])
        return [cell.name, ours, *(ratio(value, value <= 2) for value in values)]

    return {
        "headline": headline(cells, mean),
        "time": table(["subset", *timed, "lead"], times)
        + f"\n\nGeometric mean of the lead: {ratio(mean, mean >= 1.5)}.",
        "bits": table(["subset", *everyone], bits),
        "memory": table(["subset", *everyone], memory),
        "backends": table(["subset", f"over {RELEASE}", *slower], map(slowdowns, cells))
        + f"\n\nGeometric mean of the time over {RELEASE}: {ratio(change, change <= 1.05)}.",
    }


def sweep(bench: Bench) -> str:
    def lead(n: int, k: int) -> str:
        time = bench.compare("duel", n, k)
        return ratio(time[RAND] / time[OURS], time[RAND] >= time[OURS])

    rows = ([count(k), *(lead(k * sparsity, k) for sparsity in SWEPT_SPARSITY)] for k in SWEPT_K)
    return table(["m", *(f"n = {count(sparsity)} m" for sparsity in SWEPT_SPARSITY)], rows)


def family(bench: Bench) -> str:
    rows = []
    for sampler, label, sizes in FAMILY:
        for n, m in sizes:
            time = medians(bench.compare(sampler, n, m) for _ in range(REPEATS))
            slowdown = time[OURS] / time["rand"]
            name = label.format(n=count(n), m=count(m) if m else "")
            rows.append(
                [name, figure(time[OURS]), figure(time["rand"]), ratio(slowdown, slowdown <= 3)]
            )
    return table(["call", OURS, "rand", "time over rand's"], rows)


def other_targets(bench: Bench) -> str:
    rows = []
    for n in [10**9, 4 * 10**9, 2**62]:
        time = bench.compare("growth", n, 10**7)
        small, large = time["small"], time["large"]
        what = f"Time per element at m = 10^7 over that at 10^6, n = {count(n)}"
        rows.append([what, ratio(large / small, large < 2 * small), "below 2×"])
    slow, bits = (bench.compare(what, 30_000, 20_000) for what in ["throttled", "bits"])
    what = "Lead over rand on a source of 100 kB/s, 20,000 of 30,000"
    rows.append(
        [
            what,
            ratio(slow[RAND] / slow[OURS]),
            f"near {ratio(bits[RAND] / bits[OURS])}, the ratio of bits",
        ]
    )
    batch = bench.go_batch()
    what = "Time of a Go batch over that of C, 1,000 times 6 of 49"
    rows.append([what, ratio(batch["Go"] / batch["C"], batch["Go"] <= 1.2 * batch["C"]), "1.2×"])
    return table(["", "measured", "target"], rows)


def update_docs(sections: dict[str, str]) -> None:
    for page in [ROOT / "README.md", ROOT / "docs/performance.md"]:
        marked = r"(?s)(<!-- bench:(\w+) -->\n).*?(<!-- end -->)"
        text = re.sub(marked, lambda at: f"{at[1]}{sections[at[2]]}\n{at[3]}", page.read_text())
        page.write_text(text)


def main() -> None:
    bench = Bench()
    cells = [measure_cell(bench, n, m) for n, m in GRID]
    sections = grid_sections(cells)
    sections |= {"sweep": sweep(bench), "family": family(bench), "targets": other_targets(bench)}
    sections["machine"] = machine()
    for name, section in sections.items():
        print(f"## {name}\n\n{section}\n")
    points = {
        name: [(c.waste[name], c.time[name]) for c in cells if name in c.time]
        for name in [OURS, *PEERS]
    }
    update = "--update" in sys.argv
    picture = (ROOT / "docs" if update else BUILD) / "performance.svg"
    picture.write_text(chart.draw(points))
    print(f"The chart is in {picture.relative_to(ROOT)}.")
    if update:
        update_docs(sections)


if __name__ == "__main__":
    main()
