"""Jobs through the C calls and through Go, beside the command. Usage: libraries.py PREFIX"""

import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from files import entrants
from measure import ROOT, run
from tables import ratio, table

ROUNDS = 15
# For C and for Go. They do not cover the rows, which the command does not have to hold.
TARGETS = [1.2, 1.5, math.inf, math.inf]
JOBS = [
    ("1,000 rows", "sample", "--count 1000"),
    ("1,000 by weight", "sample", "--count 1000 --weight amount"),
    ("20 from each of 50 strata", "sample", "--each 20 --by region"),
    ("a split by strata", "assign", "--shares 80,10,10 --by region"),
    ("shuffle", "shuffle", ""),
]


def build(prefix: Path, folder: Path) -> list[Path]:
    found = {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    flags = run("pkg-config", "--cflags", "--libs", "entropool-draws", cwd=folder, **found).split()
    run("cc", "-O2", "benches/draws.c", "-o", folder / "c", *flags, "-lm")
    # Go's cache notices other flags, but not that pkg-config answers with another folder.
    found["CGO_CPPFLAGS"] = f"-I{prefix}/include"
    run("go", "build", "-o", folder / "go", ".", cwd=ROOT / "benches/go_draws", **found)
    return [folder / "c", folder / "go"]


def seconds_of(words: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def compare(prefix: Path) -> str:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        programs, listed = build(prefix, Path(name)), Path(name) / "list.csv"
        lines = (",".join(row) + "\n" for row in entrants())
        listed.write_text("id,name,region,amount,note\n" + "".join(lines))
        for title, job, rules in JOBS:
            rules = f"{rules} --header".strip()
            words = [f"{prefix}/bin/entropool", job, *rules.split(), "--seed", "7", str(listed)]
            length = len(run(*words))
            times: list[list[float]] = [[] for _ in range(5)]
            for _ in range(ROUNDS):
                times[0].append(seconds_of(words))
                for column, program in enumerate(programs, 1):
                    said = run(program, listed, job, rules, LD_LIBRARY_PATH=f"{prefix}/lib").split()
                    assert int(said[2]) == length
                    times[column].append(float(said[0]))
                    times[column + 2].append(float(said[1]))
            command, *others = map(median, times)
            shares = zip((other / command for other in others), TARGETS, strict=True)
            cells = (ratio(share, share <= target) for share, target in shares)
            rows.append([title, f"{command * 1000:.0f} ms", *cells])
    return table(["job", "the command", "C", "Go", "C, with rows", "Go, with rows"], rows)


if __name__ == "__main__":
    print(compare(Path(sys.argv[1])))
