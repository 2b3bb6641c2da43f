"""The command on tables, beside qsv and tsv-sample. Usage: files.py COMMAND SCALE..."""

import os
import shlex
import sys
import tempfile
from pathlib import Path

from front_ends import duel
from measure import BUILD, run
from tables import count, lead, table

ROWS = 5 * 10**6
# Each job, our options, the peer, and the lead that we aim at. `@` marks the program to weigh.
JOBS = [
    ("1,000 rows of CSV", "sample -n 1000 list.csv", "@ qsv sample 1000 list.csv", 5),
    ("the same, with CRLF", "sample -n 1000 crlf.csv", "@ qsv sample 1000 crlf.csv", 5),
    ("1,000 rows of TSV", "sample -n 1000 list.tsv", "@ tsv-sample -H -n 1000 list.tsv", 2),
    (
        "1,000 by weight",
        "sample -n 1000 --weight amount list.tsv",
        "@ tsv-sample -H -n 1000 -w 4 list.tsv",
        2,
    ),
    (
        "20 from each of 50 strata",
        "sample --each 20 --by region list.csv",
        "@ qsv sample --stratified region 20 list.csv",
        5,
    ),
    ("shuffle", "shuffle list.tsv", "@ tsv-sample -H list.tsv", 2),
    (
        "1,000 rows of gzip",
        "sample -n 1000 list.csv.gz",
        "gzip -dc list.csv.gz | @ OURS sample -n 1000 --csv --header",
        1.5,
    ),
]


def entrants() -> list[list[str]]:
    return [
        [
            f"{i:07}",
            f"entrant {i * 7919 % 10**6}",
            f"region {i * 31 % 50}",
            f"{1 + i * 17 % 9973}.{i % 100:02}",
            "x" * (i % 29),
        ]
        for i in range(10**6)
    ]


def write_tables(folder: Path, scale: int) -> None:
    rows = entrants()
    for name, mark, end in [
        ("list.csv", ",", "\n"),
        ("crlf.csv", ",", "\r\n"),
        ("list.tsv", "\t", "\n"),
    ]:
        note = '"a, b"' if mark == "," else "a, b"
        block = "".join(
            mark.join(row if at % 10 else [*row[:4], note]) + end for at, row in enumerate(rows)
        )
        with (folder / name).open("w", newline="") as file:
            file.write(mark.join(["id", "name", "region", "amount", "note"]) + end)
            file.writelines([block] * (scale * ROWS // len(rows)))
    run("gzip", "--keep", "--fast", "list.csv", cwd=folder)
    # Writing them back would otherwise compete with the first jobs.
    os.sync()


def compare(command: Path, scales: list[int]) -> str:
    ours, rows = shlex.quote(str(command)), []
    BUILD.mkdir(parents=True, exist_ok=True)
    for scale in scales:
        with tempfile.TemporaryDirectory(dir=BUILD) as name:
            write_tables(Path(name), scale)
            for job, options, peer, target in JOBS:
                scripts = [f"@ {ours} {options} --header", peer.replace("OURS", ours)]
                # The first to run would otherwise pay if the file has left the cache.
                run("wc", "--lines", options.split()[-1], cwd=Path(name))
                results = duel(scripts, Path(name), 7 if scale == 1 else 3)
                cells = (f"{seconds:.2f} s, {peak:,.0f} MiB" for seconds, peak in results)
                ahead = lead(results[1][0] / results[0][0], target)
                rows.append(
                    [job, count(scale * ROWS), peer.removeprefix("@ ").split()[0], *cells, ahead]
                )
    return table(["job", "rows", "peer", "entropool", "the peer", "lead"], rows)


if __name__ == "__main__":
    print(compare(Path(sys.argv[1]), list(map(int, sys.argv[2:]))))
