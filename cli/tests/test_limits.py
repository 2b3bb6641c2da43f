"""What is just past a stated limit is refused, under a cap on memory. A full disk loses nothing."""

import os
import resource
import signal
import subprocess
import zipfile

import openpyxl
import pytest
from command import TOWNS


def refusal_under(entropool, line, limit, value, **options):
    def cap():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(limit, (value, value))

    words = entropool.words(line)
    result = subprocess.run(
        words, cwd=entropool.folder, preexec_fn=cap, capture_output=True, **options
    )
    assert result.returncode in (1, 2) and not result.stdout, result
    return result.stderr.decode()


@pytest.mark.parametrize(
    "line",
    [
        f"sample -n 100000001 --replace {TOWNS}",
        f"assign --shares {','.join('1' * 1001)} {TOWNS}",
        "assign --groups 1001 --into parts long",
        "blocks -n 10000001 --arms a,b --lengths 2",
        "blocks -n 1 --arms a,b --lengths 10002",
    ],
    ids=lambda line: line[:30],
)
def test_rules(entropool, line):
    entropool.file("long", "".join(f"{number}\n" for number in range(2000)))
    assert "at most" in refusal_under(entropool, line, resource.RLIMIT_AS, 100 << 20)


def test_a_workbook_that_expands(entropool):
    openpyxl.Workbook().save(entropool.folder / "empty.xlsx")
    with (
        zipfile.ZipFile(entropool.folder / "empty.xlsx") as empty,
        zipfile.ZipFile(
            entropool.folder / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as large,
    ):
        for name in empty.namelist():
            with large.open(name, "w") as part:
                part.write(empty.read(name))
                part.writelines([b" " * 2**20] * (1025 if "sheet1" in name else 0))
    line = "sample -n 1 --header large.xlsx"
    assert "limit" in refusal_under(entropool, line, resource.RLIMIT_AS, 100 << 20)


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"shuffle list.csv --header -o {name}"
            for name in ["old", "new.gz", "new.zst", "new.xlsx"]
        ),
        "assign --shares 1,1 list.csv --header --into parts",
        "seal list.csv --header --id id -o public.csv --receipts receipts.csv",
        "sample -n 1 --seed 1",
    ],
)
def test_a_full_disk(entropool, line):
    entropool.file("list.csv", "id\n" + "".join(f"{number}\n" for number in range(5000)))
    entropool.file("old", "kept")
    piped = b"row\n" * 2**22 if "list.csv" not in line else b""
    assert "too large" in refusal_under(entropool, line, resource.RLIMIT_FSIZE, 2000, input=piped)
    assert sorted(os.listdir(entropool.folder)) == ["list.csv", "old"]
    assert entropool.text("old") == "kept"
