"""`make bench`: prints every table. With --update, also rewrites them and the chart in the docs."""

import re
import sys

import chart
import front_ends
import samplers
import subsets
from measure import BUILD, ROOT, Bench, machine
from subsets import OURS, PEERS
from tables import table


def update_docs(sections: dict[str, str]) -> None:
    for page in [ROOT / "README.md", ROOT / "docs/performance.md"]:
        marked = r"(?s)(<!-- bench:(\w+) -->\n).*?(<!-- end -->)"
        text = re.sub(marked, lambda at: f"{at[1]}{sections[at[2]]}\n{at[3]}", page.read_text())
        page.write_text(text)


def main() -> None:
    bench = Bench()
    cells = [subsets.measure_cell(bench, n, m) for n, m in subsets.GRID]
    targets = [*subsets.grid_targets(cells), *samplers.targets(bench), *front_ends.python()]
    sections = subsets.grid(cells) | {
        "sweep": subsets.sweep(bench),
        "family": samplers.family(bench),
        "dice": samplers.dice(bench),
        "cursor": samplers.cursor(bench),
        "command": front_ends.command(bench),
        "targets": table(["", "measured", "target"], targets),
        "machine": machine(),
    }
    for name, section in sections.items():
        print(f"## {name}\n\n{section}\n")
    points = {
        name: [(c.waste[name], c.time[name]) for c in cells if name in c.time]
        for name in [*OURS, *PEERS]
    }
    update = "--update" in sys.argv
    picture = (ROOT / "docs" if update else BUILD) / "performance.svg"
    picture.write_text(chart.draw(points))
    print(f"The chart is in {picture.relative_to(ROOT)}.")
    if update:
        update_docs(sections)


if __name__ == "__main__":
    main()
