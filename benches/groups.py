"""How the rules for groups, conditions and surveys grow with a list. Usage: groups.py COMMAND"""

import random
import shlex
import sys
import tempfile
from pathlib import Path

from front_ends import duel
from measure import BUILD
from tables import count, table

ROWS = [10**5, 10**6]
QUEUE = "sample -n 10% --cluster family --count-records --reserves all"
JOBS = [
    ("a queue with tickets", f"{QUEUE} --weight tickets"),
    (
        "a queue with strata and tiers, split",
        f"{QUEUE} --by grade --priority tier --mixed-tiers best --if-full split",
    ),
    ("two conditions", "sample -n 1000 --where tier=1 --where grade!=3"),
    (
        "a balanced split",
        "assign --shares 70,15,15 --cluster family --by grade --count-records",
    ),
    ("a second stage", "sample --each 100 --by grade --chances --prior-chance prior"),
]


def write_list(path: Path, rows: int) -> None:
    generator = random.Random(rows)
    with path.open("w") as file:
        file.write("id,family,grade,tier,tickets,prior\n")
        for row in range(rows):
            family, grade, tier, tickets = map(generator.randrange, [rows // 2, 10, 3, 8])
            file.write(f"{row},F{family},{grade},{tier},{1 + tickets},0.{1 + tickets}\n")


def measure(command: Path) -> str:
    rows = [[job] for job, _ in JOBS]
    scripts = [f"@ {shlex.quote(str(command))} {line} --header list.csv" for _, line in JOBS]
    BUILD.mkdir(parents=True, exist_ok=True)
    for length in ROWS:
        with tempfile.TemporaryDirectory(dir=BUILD) as name:
            write_list(Path(name) / "list.csv", length)
            for row, (seconds, peak) in zip(rows, duel(scripts, Path(name), 5), strict=True):
                row.append(f"{seconds:.2f} s, {peak:,.0f} MiB")
    return table(["job", *(f"{count(length)} rows" for length in ROWS)], rows)


if __name__ == "__main__":
    print(measure(Path(sys.argv[1])))
