"""One workbook as several programs write it, and small ones that are written as XML.

Run this file to make LibreOffice's copies in fixtures/ again. That needs `soffice`.
"""

import datetime
import io
import shutil
import subprocess
import tempfile
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

import openpyxl
import xlsxwriter
from openpyxl.utils import range_boundaries

FIXTURES = Path(__file__).parent / "fixtures"


@dataclass
class Formatted:
    value: object
    code: str


@dataclass
class Sheet:
    rows: list
    merges: list = field(default_factory=list)
    hidden_column: str = ""
    is_hidden: bool = False


# A value, its format, and the text of that cell.
FORMATS = [
    (1234, "00000", "01234"),
    (0, "000", "000"),
    (123456, "00000", "123456"),
    (12.5, "00000", "12.5"),
    (-12, "00000", "-12"),
    (12345678, "000\\-00\\-0000", "012345678"),
    (612345678, '0#" "##" "##" "##" "##', "0612345678"),
    (7, '"No. "0000', "0007"),
    (5, "00.0", "5"),
    (0, "0.00", "0"),
    (0, "0.00E+00", "0"),
    (50, "0.000,", "50"),
    (1234, "#,##0", "1234"),
    (0.25, "00%", "0.25"),
    (12.5, '0.0 "[m]"', "12.5"),
    (7.5, '0.0" [h]"', "7.5"),
    (3, "0\\ \\[\\m\\]", "3"),
    (3, "[Magenta]0", "3"),
    (12.5, "#,##0.00\\ [$HK$-C04]", "12.5"),
    (1.5, "[h]:mm", "36:00:00"),
    (0.5, "h:mm", "12:00:00"),
    (46054, "d/m/yy", "2026-02-01"),
    (46054, '[$-411]ggge"年"', "2026-02-01"),
    (46054, "aaa", "2026-02-01"),
    (datetime.datetime(2026, 2, 1, 9, 30), "yyyy-mm-dd hh:mm", "2026-02-01T09:30:00"),
    (1234567890123456, "General", "1234567890123456"),
    (1234567890123457, "General", "1234567890123457"),
]
SHEETS = {
    "old": Sheet([["name"], ["ash"]], is_hidden=True),
    "formats": Sheet([[Formatted(value, code)] for value, code, _ in FORMATS]),
    "classes": Sheet(
        [
            ["Pupils"],
            [],
            ["class", "pupil", "tickets", "year"],
            ["1A, east", "ash", 1, 7],
            [None, "elm", 2],
            ["under", "oak", 3],
            ["1B", "yew", 4, 8],
            [None, "fir", 5],
            ["1C", "box", 6, 9],
            [None, "under"],
        ],
        ["A1:D2", "A4:A6", "D4:D6", "A7:A8", "D7:D8", "A9:A10", "B9:B10", "C9:C10", "D9:D10"],
    ),
    "header": Sheet(
        [["who", None, "tickets"], [None, "under"], ["ash", "x", 1], ["elm", "y", 2]],
        ["A1:B2", "C1:C2"],
    ),
    "across": Sheet(
        [
            ["name", "town", "part", "low", "high"],
            ["ash", "Ely", "north", 1, 2],
            ["elm", "Rye", None, 3],
        ],
        ["B3:C3", "D3:E3"],
    ),
    "quotas": Sheet([["class", "places"], ["1A, east", 1], ["1B"], ["1C", 1]], ["B2:B3"]),
    "columns": Sheet(
        [[None, "name", "tickets", "shown"], [None, "ash", 1, 1], [None, "elm", 900, 1]],
        hidden_column="C",
    ),
}


def by_xlsxwriter(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, sheet in sheets.items():
            page = book.add_worksheet(name)
            for area in sheet.merges:
                left, top, right, bottom = (number - 1 for number in range_boundaries(area))
                page.merge_range(top, left, bottom, right, "")
            for row, cells in enumerate(sheet.rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, Formatted):
                        style = book.add_format({"num_format": cell.code})
                        page.write(row, column, cell.value, style)
                    elif isinstance(cell, tuple):
                        page.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        page.write(row, column, cell)
            if column := sheet.hidden_column:
                page.set_column(f"{column}:{column}", None, None, {"hidden": True})
            page.hide() if sheet.is_hidden else page.activate()


def by_openpyxl(path, sheets):
    book = openpyxl.Workbook(iso_dates=True)
    book.remove(book.active)
    for name, sheet in sheets.items():
        page = book.create_sheet(name)
        for row, cells in enumerate(sheet.rows, 1):
            for column, cell in enumerate(cells, 1):
                if isinstance(cell, Formatted):
                    page.cell(row, column, cell.value).number_format = cell.code
                else:
                    page.cell(row, column, cell)
        for area in sheet.merges:
            page.merge_cells(area)
        if sheet.hidden_column:
            page.column_dimensions[sheet.hidden_column].hidden = True
        page.sheet_state = "hidden" if sheet.is_hidden else "visible"
    book.save(path)


def by_libreoffice(extension):
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "libreoffice.xlsx")
        by_xlsxwriter(source, SHEETS)
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        words = ["--headless", "--convert-to", extension, "--outdir", Path(folder, "out"), source]
        subprocess.run(["soffice", profile, *words], check=True)
        shutil.copy(Path(folder, "out", f"libreoffice.{extension}"), FIXTURES)


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def xlsx_parts(rows, after="", sheet="worksheets/sheet1.xml"):
    """Takes the XML of each row's cells. Style 1 is a date."""
    data = "".join(f"<row>{cells}</row>" for cells in rows)
    return {
        "xl/workbook.xml": '<workbook><sheets><sheet name="S" id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Target="{sheet}"/>'
        '<Relationship Type="/styles" Target="styles.xml"/></Relationships>',
        "xl/styles.xml": '<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>',
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{data}</sheetData>{after}</worksheet>",
    }


def xlsx(rows, *merges):
    return zipped(xlsx_parts(rows, "".join(f'<mergeCell ref="{area}"/>' for area in merges)))


def ods_parts(rows):
    """Takes the XML of each row's cells, or a pair of the row's repeats and that."""
    pairs = (row if isinstance(row, tuple) else (1, row) for row in rows)
    data = "".join(
        f'<table-row number-rows-repeated="{repeats}">{cells}</table-row>'
        for repeats, cells in pairs
    )
    return {"content.xml": f'<spreadsheet><table name="S">{data}</table></spreadsheet>'}


def ods(rows):
    return zipped(ods_parts(rows))


if __name__ == "__main__":
    by_libreoffice("xlsx")
    by_libreoffice("ods")
