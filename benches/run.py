"""`make bench`: prints every table. With --update, also rewrites them and the chart in the docs."""

import re
import sys
from collections.abc import Iterator

import chart
import files
import front_ends
import groups
import libraries
import samplers
import subsets
import urns
from measure import BUILD, PREFIX, ROOT, Bench, machine, run
from subsets import OURS, PEERS, Cell
from tables import table


def update_docs(sections: dict[str, str]) -> None:
    # Bold marks a target that is missed, which the manual does not speak of.
    plain = {name: re.sub(r"\*\*([\d,.×]+)\*\*", r"\1", text) for name, text in sections.items()}
    for page in [ROOT / "README.md", ROOT / "docs/performance.md"]:
        marked = r"(?s)(<!-- bench:(\w+) -->\n).*?(<!-- end -->)"
        text = re.sub(marked, lambda at: f"{at[1]}{plain[at[2]]}\n{at[3]}", page.read_text())
        page.write_text(text)


def measure_sections(bench: Bench, cells: list[Cell]) -> Iterator[tuple[str, str]]:
    yield "machine", machine()
    yield from subsets.grid(cells).items()
    yield "sweep", subsets.sweep(bench)
    yield "family", samplers.family(bench)
    yield "dice", samplers.dice(bench)
    yield "cursor", samplers.cursor(bench)
    yield "sized", samplers.sized(bench)
    yield from urns.sections(bench).items()
    yield "groups", groups.measure(PREFIX / "bin/entropool")
    yield "tables", files.compare(PREFIX / "bin/entropool", [1, 10])
    yield "libraries", libraries.compare(PREFIX)
    yield "frames", front_ends.frames()
    yield "folds", front_ends.folds()
    yield "page", run("node", "benches/page.mjs", PREFIX / "bin/entropool")
    yield "command", front_ends.command(bench)
    targets = [*subsets.grid_targets(cells), *samplers.targets(bench), *front_ends.python()]
    yield "targets", table(["", "measured", "target"], targets)


def main() -> None:
    bench = Bench()
    cells = [subsets.measure_cell(bench, n, m) for n, m in subsets.GRID]
    sections: dict[str, str] = {}
    for name, section in measure_sections(bench, cells):
        sections[name] = section
        print(f"## {name}\n\n{section}\n", flush=True)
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
