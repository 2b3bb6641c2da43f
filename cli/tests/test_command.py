"""The command's results, sources and habits."""

import itertools
import os
import select
import subprocess
from collections import Counter

import pytest
from command import NAMES, TABLE, TOWNS


def test_each_command_is_one_library_call(entropool):
    assert entropool("sample -n 3 --seed 7", TOWNS) == [NAMES[i - 1] for i in (1, 5, 11)]
    assert entropool.numbers("sample -n 3 --seed 7 --positions", TOWNS) == [1, 5, 11]
    assert entropool.numbers("numbers 0-48 -n 6 --seed 42") == [7, 18, 20, 23, 39, 43]
    assert entropool.numbers("numbers -49--1 -n 6 --seed 42") == [-42, -31, -29, -26, -10, -6]
    order = entropool.numbers("shuffle --seed 7 --positions", TOWNS)
    assert order == entropool.numbers("numbers 1-12 -n 12 --ordered --seed 7")
    assert entropool("shuffle --seed 7", TOWNS) == [NAMES[i - 1] for i in order]
    assert entropool("sample -n 4 --ordered --seed 7", TOWNS) == [NAMES[i - 1] for i in order[:4]]
    assert entropool("shuffle --seed 007", TOWNS) != entropool("shuffle --seed 7", TOWNS)
    first = entropool.numbers("numbers 1-12 -n 6 --seed 7")
    groups = [f"{name}\t{2 - (i in first)}" for i, name in enumerate(NAMES, 1)]
    assert entropool("assign --groups 2 --seed 7", TOWNS) == groups


@pytest.mark.parametrize("line", ["sample -n 70", "sample -n 70 --ordered", "assign --groups 3"])
def test_a_file_and_a_pipe_give_the_same_picks(entropool, line):
    text = "".join(f"{i} é{'x' * (i % 90)}\n" + "\n" * (i % 5000 == 0) for i in range(1, 60_001))
    output = entropool(line + " --seed 1", entropool.file("big.txt", text))
    assert entropool(line + " --seed 1", input=text.encode("utf-16")) == output
    positions = entropool(line + " --seed 1 --positions big.txt")
    assert [row.split()[0] for row in positions] == [row.split()[0] for row in output]


def test_one_pass_through_a_pipe_reaches_every_outcome(entropool):
    def outcomes(line):
        return {"".join(entropool(line, input=b"a\nb\n\nc")) for _ in range(150)}

    assert outcomes("sample -n 2") == {"ab", "ac", "bc"}
    assert outcomes("sample -n 2 --ordered") == set(map("".join, itertools.permutations("abc", 2)))
    picks = entropool.numbers("sample -n 500", input="\n".join(map(str, range(300_000))).encode())
    assert picks == sorted(set(picks)) and len(picks) == 500 and picks[-1] > 250_000


def test_too_many(entropool):
    for source in [[TOWNS], []]:
        message = entropool.refusal("sample -n 13", *source, input=TOWNS.read_bytes())
        assert "13" in message and "12" in message and "--at-most" in message
        assert entropool("sample -n 13 --at-most", *source, input=TOWNS.read_bytes()) == NAMES
    assert "add up to 8" in entropool.refusal("assign --sizes 4,4", TOWNS)
    assert entropool.numbers("numbers 5-6 -n 3 --at-most") == [5, 6]


def test_the_full_range_and_a_stream(entropool):
    full = "numbers 0-18446744073709551615"
    entropool.file("bits", b"\xff" * 8)
    assert entropool.numbers(full + " --random-source bits") == [2**64 - 1]
    for options in ["-n 50", "-n 50 --ordered", "-n 1000001"]:
        values = entropool.numbers(f"{full} {options} --seed 1")
        assert len(set(values)) == int(options.split()[1]) and max(values) > 2**63
        assert (values == sorted(values)) != ("ordered" in options)
    entropool.refusal("numbers -1-18446744073709551615", status=2)


def test_exclusions(entropool):
    entropool.file("won.txt", "  ZÜRICH \ncork\n\nportland, oregon\n")
    left = [name for name in NAMES if name not in ("Zürich", "Cork", "Portland, Oregon")]
    for line in ["sample -n 4 --seed 3", "sample -n 4 --seed 3 --ordered"]:
        expected = entropool(line, input="\n".join(left).encode())
        assert entropool(line + " --exclude won.txt", TOWNS) == expected
    assert len(entropool("sample -n 12 --at-most --header --exclude won.txt", TABLE)) == 1 + 9
    entropool("sample -n 5 --header -o first.csv", TABLE)
    rest = entropool("sample -n 7 --header --weight weight --exclude first.csv", TABLE)
    first = (entropool.folder / "first.csv").read_text().splitlines()
    assert sorted(first + rest[1:]) == sorted(TABLE.read_text().splitlines())
    message = entropool.refusal("sample --exclude", entropool.file("typo", "Cork\nLeds"), TOWNS)
    assert "typo: line 2" in message and "Leds" in message


def test_decimal_weights_are_exact(entropool):
    def picks(*weights, options=""):
        text = "w;x\n" + "".join(f"{weight};x\n" for weight in weights)
        line = f"sample -n 3 --ordered --positions --csv --header --weight W {options}"
        return [entropool(f"{line} --seed {seed}", input=text.encode()) for seed in range(8)]

    assert picks("0.1", "0.20", "0", ".7") == picks("0,1", "2e-1", "-0", "70%") == picks(1, 2, 0, 7)
    assert picks("1,234", 700, 2, options="--decimal point") == picks("1 234", "700.0", 2)
    assert {order[0] for order in picks("1e-250", "1e200", "3e-250")} == {"2"}
    for bad in ["1,234", "1.234", "-1", "NaN", "", "1e999", "1,2,3"]:
        table = entropool.file("w.csv", f"x;w\na;1\nb;{bad}\n")
        assert "w.csv: line 3" in entropool.refusal("sample --header --weight w", table)


def test_given_rolls(entropool):
    six = [6, 8, 9, 27, 45, 46]
    line = "numbers 1-49 -n 6 --dice 6 --rolls"
    assert (
        entropool.numbers(line, "3141526535")
        == entropool.numbers(line, "3 1,4, 1 5 2 6 5 3 5")
        == six
    )
    assert "3 more" in entropool.refusal(line, "3141526")
    assert '"12"' in entropool.refusal(line, "12 15 13", status=2)
    _, _, errors = entropool.attempt(line, "314152653511", "--stats")
    assert "2 spare rolls" in errors and "25.85 bits" in errors and "23.74 bits" in errors
    assert entropool.numbers("numbers 1-20 --dice 20 --rolls 12") == [12]
    assert entropool.numbers("numbers 0-7 --coin --rolls HtT") == [3]


def read_until(master, wanted):
    shown = b""
    while wanted not in shown:
        assert select.select([master], [], [], 20)[0], shown
        shown += os.read(master, 1000)
    return shown


@pytest.mark.parametrize("piped", [False, True])
def test_the_prompt(entropool, piped):
    master, slave = os.openpty()
    entropool.file("49", "\n".join(map(str, range(1, 50))))
    script = 'cat 49 | "$@"' if piped else '"$@" 49'
    words = [
        "setsid",
        "--ctty",
        "--wait",
        "sh",
        "-c",
        script,
        "sh",
        *entropool.words("sample -n 6 --dice 6"),
    ]
    with subprocess.Popen(
        words, cwd=entropool.folder, stdin=slave, stdout=subprocess.PIPE, stderr=slave
    ) as child:
        for wanted, typed in [
            (b"10 more", b"3 1 4\n"),
            (b"7 more", b"1 7\n"),
            (b"7 more", b"1526535\n"),
        ]:
            shown = read_until(master, wanted)
            os.write(master, typed)
        assert b'"7" is not a roll' in shown
        assert child.stdout.read().split() == b"6 8 9 27 45 46".split()


def test_progress_shows_on_a_terminal(entropool):
    master, slave = os.openpty()
    words = entropool.words("numbers 1-1000000000000 -n 100000000000")
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=slave) as child:
        try:
            read_until(master, b"writing: 0 %")
        finally:
            child.kill()


def test_a_random_source_is_read_no_further_than_needed(entropool):
    script = '"$@" >/dev/null && wc -c'
    words = [
        "sh",
        "-c",
        script,
        "sh",
        *entropool.words("numbers 1-49 -n 6 --random-source /dev/stdin"),
    ]
    assert subprocess.run(words, input=bytes(100), capture_output=True).stdout == b"92\n"
    assert "ended after 1 byte" in entropool.refusal(
        "shuffle --random-source", entropool.file("one", b"\1"), TOWNS
    )


def test_a_file_that_changes_between_passes(entropool):
    words = entropool.words("sample --dice 2", entropool.file("list", "a\nb\n"))
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(words, cwd=entropool.folder, **pipes) as child:
        read_until(child.stderr.fileno(), b"1 more")
        entropool.file("list", "b\na\nc\n")
        output, errors = child.communicate(b"1\n")
    assert (child.returncode, output) == (1, b"") and b"changed" in errors


def test_groups(entropool):
    rows = entropool("assign --groups 5 --positions", TOWNS)
    assert Counter(row.split("\t")[1] for row in rows) == {"1": 3, "2": 3, "3": 2, "4": 2, "5": 2}
    table = entropool.file("t.csv", "a;Group;c\n1;2\n")
    assert entropool("assign --sizes 1 --header --names", 'x;"y"', table) == [
        "a;Group;c;group 2",
        '1;2;;"x;""y"""',
    ]


def test_output_and_exit_status(entropool):
    entropool.file("out", "earlier")
    entropool.refusal("sample -n 99 -o out", TOWNS)
    assert [path.read_text() for path in entropool.folder.iterdir()] == ["earlier"]
    assert entropool("shuffle out -o out") == []
    assert (entropool.folder / "out").read_text() == "earlier\n"
    assert "No space" in entropool.refusal("shuffle -o /dev/full", TOWNS)
    assert "missing.txt" in entropool.refusal("shuffle missing.txt")
    for misuse in ["", "sample -n x", "sample --seed 1 --coin", "sample --rolls 1", "numbers 9-1"]:
        entropool.refusal(misuse, status=2)
    assert "Examples:" in entropool("sample --help")
    with open("/dev/full", "w") as full:
        assert (
            subprocess.run(entropool.words("shuffle", TOWNS), stdout=full, stderr=full).returncode
            == 1
        )
    words = entropool.words("numbers 1-9000000 -n 2000000")
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)
