"""Lists as people save them."""

import pytest
from command import NAMES, TABLE, TOWNS, saved_forms

BY_WEIGHT = "sample -n 5 --ordered --seed 1 --positions --header --weight weight"


def test_every_encoding_and_line_end(entropool):
    expected = entropool("shuffle --seed 1", TOWNS)
    for data in saved_forms(TOWNS.read_text().replace("Cork\n", "Cork\n\n")):
        assert entropool("shuffle --seed 1", entropool.file("list.txt", data)) == expected
        assert entropool("shuffle --seed 1", input=data) == expected
    assert entropool("sample --encoding shift_jis", input="東京".encode("shift_jis")) == ["東京"]


@pytest.mark.parametrize(
    ("top", "row", "options"),
    [
        ("Town; WEIGHT ", "{};{comma}", ""),
        ("town\tweight", "{}\t{point}", ""),
        ('sep=|\n"town"|"Weight"', "{}|{point}", ""),
        ("town,weight\n,", '"{}\n""here""", "{comma}"\n"",', ""),
        ("Entrants;\n\ntown;weight", "{};{point}", "--skip 2"),
    ],
)
def test_tables(entropool, top, row, options):
    weights = [line.rsplit(",", 1)[1] for line in TABLE.read_text().splitlines()[1:]]
    rows = (
        row.format(name, point=weight, comma=weight.replace(".", ","))
        for name, weight in zip(NAMES, weights, strict=True)
    )
    table = entropool.file("towns.CSV", "\n".join([top, *rows]))
    assert entropool(f"{BY_WEIGHT} {options}", table) == entropool(BY_WEIGHT, TABLE)


def test_a_header_is_never_guessed(entropool):
    message = entropool.refusal("sample", TABLE, status=2)
    assert all(part in message for part in ["town,weight", "--header", "--no-header"])
    assert entropool("sample -n 12 --header", TABLE) == TABLE.read_text().splitlines()
    assert len(entropool("shuffle --no-header", TABLE)) == 13


@pytest.mark.parametrize(
    ("content", "line", "remedy"),
    [
        ("Entrants\na,b\n1,2\n3,4\n", 1, "--skip 1"),
        ("Entrants,\n,\na,b\n1,2\n", 1, "--skip 2"),
        ("Entrants\n\nname\nAnn\nBo\n", 1, "--skip 2"),
        ('a,b\n1,2\n"3,4\n5,6\n', 3, "quote"),
        ('a,b\n"1,2\n"3",4\n', 2, "quote"),
        ("a,b\n1,2\n3,4,5\n6,7\n", 3, "quotes around"),
        ("a,b\n1,2\n3,4\nEnd of report\n", 4, "Delete it"),
        ("a,b\n1,2\n3,4\nTOTAL:,6\n\n", 4, "--keep-total"),
        ("a,b\n1,2\na,b\n3,4\n", 3, "header again"),
        (b"PK\x03\x04rest", 1, "workbook"),
        (b"name\nann\nb\0b\n", 3, "zero byte"),
        (b"name\n\xc3\xa9\n\xe9\n", 3, "--encoding"),
        (b"\xff\xfea\0\n\0\0\xd8", 2, "UTF-16"),
    ],
)
def test_what_is_broken_is_named(entropool, content, line, remedy):
    message = entropool.refusal("sample --header", entropool.file("bad.csv", content))
    assert f"bad.csv: line {line}:" in message and remedy in message


def test_a_second_row_of_header_is_pointed_out(entropool):
    header, *rows = TABLE.read_text().splitlines()
    assert entropool.attempt("sample --header", TABLE)[2] == ""
    for top in [[header, ",kg"], ["Places,Values", header]]:
        table = entropool.file("units.csv", "\n".join([*top, *rows]))
        status, _, errors = entropool.attempt("sample --header", table)
        assert status == 0 and errors.count("units.csv: line 2:") == 1


def test_the_longest_record(entropool):
    longest = "x" * (16 << 20)
    assert entropool("shuffle", entropool.file("fits", longest)) == [longest]
    assert "line 2" in entropool.refusal("sample", entropool.file("past", f"a\n{longest}x\nb"))
    assert "16 MiB" in entropool.refusal("sample /dev/zero")


def test_messages_cannot_drive_the_terminal(entropool):
    hostile = "\x1b[2J\x9b\u202e"
    table = entropool.file(hostile + ".csv", hostile + ",b\n1,2\n")
    for words in [[table], ["--" + hostile]]:
        assert not set(entropool.refusal("sample", *words, status=2)) & set("\x1b\x9b\u202e")
