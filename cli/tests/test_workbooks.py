"""A workbook is read as a person sees it, whichever program wrote it."""

import csv
import resource
import shutil

import pytest
from command import INPUTS, recheck
from test_limits import refusal_under
from workbooks import (
    FIXTURES,
    FORMATS,
    SHEETS,
    Formatted,
    Sheet,
    by_openpyxl,
    by_xlsxwriter,
    ods,
    ods_parts,
    xlsx,
    xlsx_parts,
    zipped,
)

ALL = "sample -n 100%"
PLAN = "--title T --seed-from dice --seed-digits 4 -o plan.json"
CLASSES = "--header --sheet classes --skip 2"
ONE = "<c><v>1</v></c>"


@pytest.fixture(params=[by_xlsxwriter, by_openpyxl, "libreoffice.xlsx", "libreoffice.ods"])
def book(request, entropool):
    if isinstance(request.param, str):
        shutil.copy(FIXTURES / request.param, entropool.folder / "book")
    else:
        request.param(entropool.folder / "book", SHEETS)
    return request.param


def records(entropool, data):
    return entropool(f"{ALL} --no-header --skip 0", input=data)


def cell(content, attributes=""):
    return f"<table-cell {attributes}>{content}</table-cell>"


def test_number_formats(entropool, book):
    expected = [text for _, _, text in FORMATS]
    found = entropool(f"{ALL} --no-header --sheet formats book")
    # LibreOffice itself keeps only 15 digits in this format.
    end = -2 if book == "libreoffice.xlsx" else None
    assert found[:end] == expected[:end]


def test_a_merged_key_belongs_to_each_row(entropool, book):
    assert entropool(f"{ALL} {CLASSES} book") == [
        "class,pupil,tickets,year",
        '"1A, east",ash,1,7',
        '"1A, east",elm,2,7',
        '"1A, east",oak,3,7',
        "1B,yew,4,8",
        "1B,fir,5,8",
        "1C,box,6,9",
    ]
    for key in ["class", "year"]:
        line = f"sample --each 1 --by {key} --weight tickets {CLASSES} book"
        assert [row["year"] for row in csv.DictReader(entropool(line))] == ["7", "8", "9"]
        assert "merged" not in entropool.remarks(line)


def test_a_result_of_release_1_2_keeps_its_list(entropool):
    """That release left the rows under a merged class without one."""
    result, listed = INPUTS / "merged-class.result.json", INPUTS / "merged-class.list.csv"
    assert ",p2" in listed.read_text().splitlines()
    assert entropool("verify", result, listed)
    assert recheck(result, listed).returncode == 0


def test_a_plan_holds_the_sheet_as_it_is_seen(entropool, book):
    entropool(f"commit {PLAN} -n 1 --priority year {CLASSES} book")
    assert entropool.text("plan.list.csv").splitlines() == entropool(f"{ALL} {CLASSES} book")
    entropool("draw plan.json plan.list.csv --seed 1234 -o result.json")
    assert entropool("verify result.json plan.list.csv")


def test_a_number_with_zeros_is_still_a_number(entropool):
    rows = [["name", "tickets"], ["ash", Formatted(0, "000")], ["elm", Formatted(10, "000")]]
    by_xlsxwriter(entropool.folder / "book", {"S": Sheet(rows)})
    for option in ["--weight", "--proportional-to"]:
        assert entropool(f"sample -n 1 --header {option} tickets book")[1].startswith("elm,010")


def test_a_merged_number_in_use_is_refused(entropool, book):
    for line in ["sample --weight", "sample --proportional-to", f"commit {PLAN} --weight"]:
        message = entropool.refusal(f"{line} year -n 1 {CLASSES} book")
        assert "D4:D6 are merged" in message and "D7:D8" in message and "D9" not in message
    assert not list(entropool.folder.glob("plan*"))
    sealing = f"seal --id pupil --keep year -o public.csv --receipts own.csv {CLASSES} book"
    assert "D4:D6 are merged" in entropool.remarks(sealing)


def test_merged_quotas_are_refused(entropool):
    by_xlsxwriter(entropool.folder / "book", SHEETS)
    by_xlsxwriter(entropool.folder / "quotas.xlsx", {"quotas": SHEETS["quotas"]})
    line = f"sample --by class --quotas quotas.xlsx {CLASSES} book"
    assert "B2:B3 are merged" in entropool.refusal(line)


def test_a_merged_title_and_header(entropool, book):
    message = entropool.refusal(f"{ALL} --header --sheet classes book")
    assert "title" in message and "--skip 2" in message
    line = "--header --sheet header book"
    assert entropool(f"{ALL} {line}") == ["who,,tickets", "ash,x,1", "elm,y,2"]
    assert "merged" not in entropool.remarks(f"sample --each 1 --by 2 --weight tickets {line}")


def test_a_header_of_two_rows(entropool):
    rows = [["name", "tickets"], [None, "old", "new"], ["ash", 1, 2]]
    for write in [by_xlsxwriter, by_openpyxl]:
        write(entropool.folder / "book", {"S": Sheet(rows, ["A1:A2", "B1:C1"])})
        remarks = entropool.remarks(f"{ALL} --header book")
        assert "A1:A2 are merged" in remarks and "--skip 1" in remarks
        assert entropool(f"{ALL} --header --skip 1 book") == ["name,old,new", "ash,1,2"]
        assert "merged" not in entropool.remarks(f"{ALL} --header --skip 1 book")


def test_a_merge_across_columns(entropool, book):
    line = "sample --header --sheet across book"
    assert "column C counts as empty" in entropool.remarks(f"{line} --each 1 --by part")
    assert "merged" not in entropool.remarks(f"{line} --each 1 --by town --weight low")
    assert "D3:E3 are merged" in entropool.refusal(f"{line} -n 1 --weight high --empty skip")
    assert "merged" not in entropool.remarks(f"{line} -n 1 --weight high --skip-last 1")


def test_what_is_hidden(entropool, book):
    assert '"old" is hidden' in entropool.remarks(f"{ALL} --header --sheet 1 book")
    assert '"old" (hidden)' in entropool.refusal(f"{ALL} --header book", status=2)
    line = "-n 1 --header --sheet columns book --weight"
    for verb in ["sample", f"commit {PLAN}"]:
        assert entropool.remarks(f"{verb} {line} tickets").count("column C is hidden") == 1
    assert "hidden" not in entropool.remarks(f"sample {line} shown")


def test_the_second_of_two_workbooks_is_named(entropool):
    rows = [["name", "tickets"], ["ash", 1], ["elm", 2]]
    by_xlsxwriter(entropool.folder / "a.xlsx", {"S": Sheet(rows)})
    by_xlsxwriter(
        entropool.folder / "b.xlsx", {"T": Sheet([rows[0], ["oak", 1], ["yew"]], ["B2:B3"])}
    )
    line = "-n 1 --header --weight tickets a.xlsx b.xlsx"
    assert "b.xlsx" in entropool.refusal(f"sample {line}")
    assert '"T", the cells B2:B3' in entropool.refusal(f"commit {PLAN} {line}")


def test_a_zero_in_place_of_a_value(entropool):
    def written(*tickets):
        rows = [["name", "tickets"], *zip(["ash", "elm", "oak"], tickets, strict=True)]
        by_xlsxwriter(entropool.folder / "book", {"S": Sheet(rows)})

    line = "sample -n 1 --header --weight tickets book"
    written(1, 2, "=B2*2")
    assert "B4 has no stored value" in entropool.refusal(line)
    assert not entropool.remarks(f"{line} --skip-last 1 --seed 1")
    written(1, ("=B2*2", 2), ("=B2*5", 5))
    assert entropool(f"{ALL} --header book")[1:] == ["ash,1", "elm,2", "oak,5"]
    assert "formula" not in entropool.remarks(line)
    written(1, ("=B2*2", 2), "=B2*5")
    assert "B4 counts as 0" in entropool.remarks(line)
    assert "formula" not in entropool.remarks(f"{ALL} --header book")


def test_zeros_that_a_spreadsheet_program_has_kept(entropool):
    def both(value):
        yield xlsx([ONE, f"<c><f>A1</f><v>{value}</v></c>", "<c><f>A1</f><v>0</v></c>"])
        numbers = ['value="1"', f'value="{value}" formula="A1"', 'value="0" formula="A1"']
        yield ods([cell("", f'value-type="float" {number}') for number in numbers])

    line = "sample -n 1 --no-header --weight 1"
    assert all("A2 counts as 0" in entropool.remarks(line, input=data) for data in both(0))
    assert all("formula" not in entropool.remarks(line, input=data) for data in both(1))


def test_formulas_beyond_the_first_ten_are_counted(entropool):
    line = "sample -n 1 --no-header"
    data = xlsx([ONE, *["<c><f>A1</f></c>"] * 13])
    assert "and 3 more problems" in entropool.refusal(line, input=data)
    by_xlsxwriter(entropool.folder / "book", {"S": Sheet([[1], *[["=A1*2"]] * 12])})
    assert "and 2 more problems" in entropool.refusal(line, "book")


def test_a_formula_without_its_value(entropool):
    books = [xlsx([ONE, f'<c t="{kind}"><f>A1</f></c>']) for kind in ["n", "str", "inlineStr", "b"]]
    for kind in ["", 'value-type="string"', 'value-type="float"', 'value-type="date"']:
        books.append(ods([cell("<p>1</p>"), cell("", f'formula="A1" {kind}')]))
    for data in books:
        assert "no stored value" in entropool.refusal(f"{ALL} --no-header", input=data)
    assert records(entropool, xlsx([ONE, '<c t="str"><f>""</f><v/></c>'])) == ["1"]
    empty = [cell("<p/>", 'formula="A3"'), cell("", 'formula="A3" string-value=""')]
    assert records(entropool, ods([cell("<p>1</p>"), *empty])) == ['"1"']


def test_an_error_that_is_stored_as_zero(entropool):
    zero = 'formula="1/A9" value-type="float" value="0"'
    data = ods(cell(f"<p>{shown}</p>", zero) for shown in ["#DIV/0!", "Err:502", "###", "0.00"])
    assert records(entropool, data) == ["#DIV/0!", "Err:502", "0", "0"]


def test_a_value_that_is_stored_twice(entropool):
    rows = [
        '<c t="inlineStr"><v>2</v><is><t>2</t></is></c>',
        '<c t="inlineStr"><v>0</v><is><r><t>a</t></r><r><t>sh</t></r><rPh><t>x</t></rPh></is></c>',
        "<c><v>3</v><is><t>3</t></is></c>",
        '<c t="inlineStr"><v>elm</v></c>',
    ]
    assert records(entropool, xlsx(rows)) == ['"2"', "ash", "3", "elm"]
    assert records(entropool, ods([cell("<p>2.00</p>", 'value-type="float" value="2"')])) == ["2"]


def test_only_the_value_of_a_cell(entropool):
    shapes = ["rect", "line", "caption", "g", "ellipse", "connector", "a", "annotation", "frame"]
    rows = [cell(f"<{shape}><p>late</p></{shape}><p>{shape}</p>") for shape in shapes]
    rows += [
        cell("<caption><p>checked</p></caption>"),
        cell("<p><ruby><ruby-base>山田</ruby-base><ruby-text>やまだ</ruby-text></ruby></p>"),
        cell("<p>a<rect><p>late</p></rect><span>s</span><a>h</a></p>"),
        cell(f"<frame><table><table-row>{cell('<p>x</p>')}</table-row></table></frame><p>elm</p>"),
    ]
    assert records(entropool, ods(rows)) == [*shapes, "山田", "ash", "elm"]


def test_one_time_has_one_text(entropool):
    dates = {
        "2026-02-01T09:29:59.99999979045242400": "2026-02-01T09:30:00",
        "2026-02-01T09:30:00.00000020954757600": "2026-02-01T09:30:00",
        "2026-02-01T09:30": "2026-02-01T09:30:00",
        "2026-02-01T09:30:00.5": "2026-02-01T09:30:00.500",
        "2026-02-01T09:30:00.123456": "2026-02-01T09:30:00.123456",
        "2026-02-01T09:30:00.0+01:00": "2026-02-01T09:30:00+01:00",
        "2026-01-31T23:59:59.9999999": "2026-02-01",
        "2026-02-01T00:00:00.000Z": "2026-02-01",
        "2026-02-01": "2026-02-01",
    }
    durations = {"PT09H29M59.999999997S": "09:30:00", "P1DT12H": "36:00:00", "PT90M": "01:30:00"}
    every = dates | durations | {"09:29:59.9999999": "09:30:00"}
    data = xlsx(f'<c t="d"><v>{stored}</v></c>' for stored in every)
    assert records(entropool, data) == list(every.values())
    for kind, texts in [("date", dates), ("time", durations)]:
        data = ods(cell("", f'value-type="{kind}" {kind}-value="{stored}"') for stored in texts)
        assert records(entropool, data) == list(texts.values())


def test_long_whole_numbers(entropool):
    texts = {
        "1.234567890123456E15": "1234567890123456",
        "1.234567890123457E15": "1234567890123457",
        "1.2345678901234499E+19": "12345678901234500000",
        "12345678901234567891": "12345678901234567891",
        "0.30000000000000004": "0.3",
    }
    in_xlsx = xlsx(f"<c><v>{stored}</v></c>" for stored in texts)
    in_ods = ods(cell("", f'value-type="float" value="{stored}"') for stored in texts)
    assert records(entropool, in_xlsx) == records(entropool, in_ods) == list(texts.values())


def test_names_and_encodings_of_parts(entropool):
    name, day = "Zoë 🌳" * 5000, 'value-type="date" date-value="2026-02-01"'
    rows = [f'<c t="str"><v>{name}</v></c><c s="1"><v>46054</v></c>']
    books = []
    for parts in [xlsx_parts(rows), ods_parts([cell(f"<p>{name}</p>") + cell("", day)])]:
        for spelt in [str.upper, lambda path: path.replace("/", "\\"), "/{}".format]:
            books.append({spelt(path): xml for path, xml in parts.items()})
        for encoding in ["utf-16-le", "utf-16-be", "utf-8"]:
            for mark in ["\ufeff", ""]:
                start = f'{mark}<?xml version="1.0" encoding="{encoding[:6]}"?>'
                books.append({path: (start + xml).encode(encoding) for path, xml in parts.items()})
    for target in ["/xl/", "./", "../xl/", "\\xl\\"]:
        books.append(xlsx_parts(rows, sheet=f"{target}worksheets/Sheet%31.xml"))
    for parts in books:
        assert records(entropool, zipped(parts)) == [f"{name},2026-02-01"]


def test_merges_that_overlap_or_cover_everything(entropool):
    rows = [f"<c><v>{row}</v></c><c><v>{row}0</v></c>" for row in range(1, 5)]
    assert records(entropool, xlsx(rows, "A2:XFD1048576")) == ["1,10", "2,"]
    filled = ["1,10", "2,20", "2,30", "2,40"]
    for areas in [["A2:A99999999999"], ["$A$4:$A$2"], ["A2:A4"] * 9, ["A2:A4", "A3:B3"]]:
        assert records(entropool, xlsx(rows, *areas)) == filled
    overlapping = xlsx(rows, "A2:A4", "A3:B3")
    assert "overlap" in entropool.remarks(f"{ALL} --no-header", input=overlapping)
    endless = 'number-rows-spanned="99999999999" number-columns-spanned="99999999999"'
    data = ods([cell("<p>ash</p>", endless), (1000, cell("<p>elm</p>"))])
    assert records(entropool, data) == ["ash"]
    wide = cell("", 'number-columns-spanned="2" number-columns-repeated="8000"')
    assert records(entropool, ods([cell("<p>ash</p>"), (2**31, wide)])) == ["ash"]


@pytest.mark.parametrize(
    "rows",
    [
        [(2**31, cell("", 'number-rows-spanned="2" number-columns-repeated="2000000000"'))],
        [(2**31, cell("<p>ash</p>"))],
        [(2**31, cell("", 'formula="A1" number-columns-repeated="2000000000"'))],
        [
            cell(f"<p>{'x' * 2**20}</p>", 'number-rows-spanned="9999"') + cell("<p>a</p>"),
            (9000, cell("") + cell("<p>b</p>")),
        ],
        [
            cell("<p>a</p>")
            + cell("", 'number-rows-spanned="999999" number-columns-repeated="16000"')
            + cell("<p>a</p>"),
            (999999, cell("<p>b</p>")),
        ],
    ],
    ids=["merges", "rows", "formulas", "copies", "columns"],
)
def test_a_small_file_that_claims_too_much(entropool, rows):
    line = f"sample -n 1 --no-header {entropool.file('book.ods', ods(rows))}"
    assert "limit" in refusal_under(entropool, line, resource.RLIMIT_AS, 600 << 20)
