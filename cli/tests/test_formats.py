"""One table gives one draw, whatever it is stored in."""

import csv
import datetime
import gzip
import io
import json

import openpyxl
import pandas
import pytest
import zstandard
from command import INPUTS

TEXT = (INPUTS / "entrants.csv").read_bytes()
DRAW = "sample -n 6 --by pool --weight amount --seed 7 --positions"


def workbook(entropool, rows, *other_sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for name in other_sheets:
        book.create_sheet(name).append(["other"])
    book.save(entropool.folder / "book.xlsx")
    return book


def test_every_format(entropool):
    expected = entropool(f"{DRAW} --header", INPUTS / "entrants.csv")
    header, *lines = TEXT.splitlines(keepends=True)
    frame = pandas.read_csv(io.BytesIO(TEXT))
    frame.to_excel(entropool.folder / "list.xlsx", index=False)
    frame.to_excel(entropool.folder / "list.ods", index=False)
    frame.to_json(entropool.folder / "list.jsonl", orient="records", lines=True)
    entropool.file("list.csv.gz", gzip.compress(TEXT[:100]) + gzip.compress(TEXT[100:]))
    entropool.file("list.csv.zst", zstandard.compress(TEXT[:100]) + zstandard.compress(TEXT[100:]))
    for name in ["list.xlsx", "list.ods", "list.csv.gz", "list.csv.zst"]:
        assert entropool(f"{DRAW} --header {name}") == expected
        piped = (entropool.folder / name).read_bytes()
        assert entropool(f"{DRAW} --header", input=piped) == expected
    assert entropool(f"{DRAW} list.jsonl") == expected
    entropool.file("a.csv", b"".join([header, *lines[:7]]).rstrip())
    entropool.file("b.csv", b"".join([header, *lines[7:]]))
    assert entropool(f"{DRAW} --header a.csv b.csv") == expected
    entropool.file("b.csv", b"".join([header.replace(b"tier", b"rank"), *lines[7:]]))
    assert "header" in entropool.refusal(f"{DRAW} --header a.csv b.csv")


@pytest.mark.parametrize("compress", [gzip.compress, zstandard.compress])
def test_a_stream_that_is_cut_short_or_endless(entropool, compress):
    packed = compress(TEXT)
    for length in range(4, len(packed), 7):
        entropool.refusal("sample -n 1", input=packed[:length])
    assert "limit" in entropool.refusal("sample -n 1", input=compress(b"row\n" * 2**20) * 40)


def test_gzip_that_is_padded_with_zeros(entropool):
    line, member, zeros = "sample -n 100%", gzip.compress(b"a\nb\n"), bytes(100_000)
    assert entropool(line, input=member + zeros) == ["a", "b"]
    assert entropool(line, input=member + zeros + member + b"\0") == ["a", "b", "a", "b"]
    for damaged in [member + zeros + b"c\n", member[:-6] + zeros]:
        assert "damaged" in entropool.refusal(line, input=damaged)


def test_zstd_with_a_long_window(entropool):
    def packed(window_log):
        rules = zstandard.ZstdCompressionParameters(window_log=window_log)
        packer = zstandard.ZstdCompressor(compression_params=rules).compressobj()
        return packer.compress(b"a\n") + packer.flush()

    assert entropool("sample -n 1", input=packed(27)) == ["a"]
    message = entropool.refusal("sample -n 1", input=packed(31))
    assert "window of 2048 MiB" in message and "damaged" not in message


def test_outputs_by_name(entropool):
    line = f"shuffle --seed 7 --header {INPUTS / 'entrants.csv'} -o"
    for name in ["out.csv", "out.csv.gz", "out.csv.zst", "out.xlsx"]:
        entropool(line, name)
    plain = (entropool.folder / "out.csv").read_bytes()
    assert gzip.decompress((entropool.folder / "out.csv.gz").read_bytes()) == plain
    assert zstandard.open(entropool.folder / "out.csv.zst").read() == plain
    ids = pandas.read_excel(entropool.folder / "out.xlsx")["id"]
    assert list(ids) == list(pandas.read_csv(io.BytesIO(plain))["id"])


def test_cells_as_text(entropool):
    day, moment = datetime.date(2026, 2, 1), datetime.datetime(2026, 2, 1, 9, 30)
    workbook(entropool, [["a", "b", "c", "d", "e"], [0.1 + 0.2, day, moment, "007", 12]])
    _, row = entropool("shuffle --header book.xlsx")
    assert row == "0.3,2026-02-01,2026-02-01T09:30:00,007,12"


def test_text_stays_text(entropool):
    entropool("shuffle --header -o out.xlsx", entropool.file("list.csv", "a,b\n=1+1,007\n"))
    cells = openpyxl.load_workbook(entropool.folder / "out.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), ("007", "s")]
    _, row = csv.reader(entropool("shuffle --header out.xlsx"))
    assert row == ["'=1+1", "007"]


def test_sheets_and_hidden_rows(entropool):
    book = workbook(entropool, [["name"], ["Ana"], ["Bo"]], "Notes")
    assert "--sheet" in entropool.refusal("shuffle --header book.xlsx", status=2)
    book.active.row_dimensions[3].hidden = True
    book.save(entropool.folder / "book.xlsx")
    assert "hidden" in entropool.remarks("shuffle --header book.xlsx --sheet 1")
    assert entropool("shuffle --no-header book.xlsx --sheet notes") == ["other"]


def test_json_lines(entropool):
    entropool.file("list.jsonl", '{"id": 1, "group": "x"}\n{"id": 2, "group": "x"}\n')
    added = [json.loads(line) for line in entropool("assign --shares 1,1 list.jsonl")]
    assert [len(record) for record in added] == [3, 3] and added[0]["group"] == "x"
    assert entropool("assign --groups 1 list.jsonl")[0].endswith("}\t1")


def test_money(entropool):
    line = f"sample -n 2 --header --proportional-to amount {INPUTS / 'ledger.csv'}"
    assert "--credits" in entropool.refusal(line)
    entropool.file("list.csv", 'id,amount\na,"$1,200"\nb,USD 300.00\nc,(500)\nd,-\ne,\n')
    line = "sample -n 1 --header --proportional-to amount --chances list.csv"
    message = entropool.refusal(line)
    assert "--credits" in message and "--empty" in message
    for rule, chances in [
        ("skip", {"a": 0.8, "b": 0.2}),
        ("absolute", {"a": 0.6, "b": 0.15, "c": 0.25}),
    ]:
        for seed in range(5):
            (pick,) = csv.DictReader(
                entropool(f"{line} --empty skip --credits {rule} --seed {seed}")
            )
            assert float(pick["chance"]) == chances[pick["id"]]


def test_parquet_points_to_python(entropool):
    pandas.read_csv(io.BytesIO(TEXT)).to_parquet(entropool.folder / "list.parquet")
    assert "Python" in entropool.refusal("sample -n 1 list.parquet")
