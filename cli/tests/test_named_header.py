"""An option that names a column shows that the first row is the header."""

import pytest
from command import FIXTURES, saved_forms

TABLE = "Név,site,tickets,2024\nAsh,north,3,1\nElm,south,1,2\nFir,north,2,4\nOak,south,5,8\n"


@pytest.mark.parametrize(
    "line",
    [
        "sample -n 2 --weight TICKETS",
        "sample -n 2 --proportional-to tickets",
        "sample -n 2 --priority site=south,north",
        "sample -n 2 --once-per név --weight 2024",
        "sample -n 2 --exclude no.txt --exclude-by site",
        "sample -n 2 --where site=north",
        "assign --groups 2 --cluster site",
        "assign --groups 2 --by site",
        "commit -n 1 --unique név --seed-from dice",
    ],
)
def test_it_is_as_with_the_option(entropool, line):
    entropool.file("no.txt", "north\n")
    line += "" if line.startswith("commit") else " --seed 7"
    expected = entropool(line, "--header", entropool.file("list.csv", TABLE))
    assert entropool(line, "list.csv") == expected
    assert entropool(line, "-", input=TABLE.encode()) == expected


def test_any_saved_form(entropool):
    line = "sample -n 2 --once-per Név --seed 7 --positions"
    expected = entropool(line, "--header", input=TABLE.encode())
    for form in [*saved_forms(TABLE), *(TABLE.replace(",", mark).encode() for mark in ";\t")]:
        assert entropool(line, input=form) == expected


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ("--lines", "\n@name\nAsh\n"),
        ("--every-line", "@name\nAsh\n"),
        ("--skip 1", "Entrants\n@name,b\nAsh,1\n"),
        ("--csv", "'@name,b\nAsh,1\n"),
    ],
)
def test_other_readings(entropool, options, text):
    rows = entropool(f"sample -n 100% --once-per @name {options}", input=text.encode())
    assert len(rows) == 2 and "@name" in rows[0] and rows[1].startswith("Ash")


def test_a_workbook(entropool):
    line = "sample -n 1 --sheet 1 --once-per name --seed 7"
    book = FIXTURES / "libreoffice.xlsx"
    assert entropool(line, book) == entropool(line, "--header", book)


@pytest.mark.parametrize("column", ["2024", "2", "1.5", "north", "sight"])
def test_a_number_or_another_word_shows_nothing(entropool, column):
    entropool.file("list.csv", TABLE.replace("tickets", "1.5").replace("Név", "2"))
    assert "--no-header" in entropool.refusal(f"sample -n 1 --by {column} list.csv", status=2)


def test_what_is_said_comes_first(entropool):
    entropool.file("list.csv", TABLE)
    assert "no header" in entropool.refusal("sample -n 1 --by site --no-header list.csv", status=2)
    entropool.file("list.csv", "site\n" + TABLE)
    assert "--skip 1" in entropool.refusal("sample -n 1 --by site list.csv")
