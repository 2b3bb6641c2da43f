"""Lists that could be read wrongly get an error or a warning, and a way to settle it."""

import os
import resource
import signal
import subprocess
import time

import pytest
from command import INPUTS, NAMES, TOWNS

ALL = "sample -n 100% --positions"


def test_quotes_that_swallow_rows(entropool):
    path = INPUTS / "quotes-swallow.tsv"
    assert "--no-quotes" in entropool.refusal(f"{ALL} --header", path)
    assert len(entropool(f"{ALL} --header --no-quotes", path)) == 6
    assert len(entropool(f"{ALL} --header --quotes", path)) == 3
    entropool.file("tales.csv", 'id,title,shelf\n1,"Odd,A\n2,Plain,B\n3,Single 12",C\n4,Last,D\n')
    assert "--no-quotes" in entropool.remarks(f"{ALL} --header tales.csv")


@pytest.mark.parametrize("name", ["total-ballots", "total-second-cell", "subtotal-middle"])
@pytest.mark.parametrize("footer", ["", "Counted twice,\n"])
@pytest.mark.parametrize("rule", ["", "--weight Ballots --empty skip"])
def test_a_total_is_refused(entropool, name, footer, rule):
    text = (INPUTS / f"{name}.csv").read_text()
    footer = footer.replace(",", "," * text.split("\n")[0].count(","))
    line = f"sample -n 1 --header {rule} {entropool.file('list.csv', text + footer)}"
    assert "--keep-total" in entropool.refusal(line)
    assert len(entropool(line + " --keep-total")) == 2


def test_what_is_no_total(entropool):
    entropool.file("films.csv", "id,title,stars\n1,Heat,4\n2,Alien,5\n3,Up,2\n4,Total Recall,3\n")
    assert entropool.remarks("sample -n 1 --header films.csv") == ""
    entropool.file("sums.csv", "name,amount\nA,10\nB,20\nC,35\n,65\n")
    assert "sum" in entropool.remarks("sample -n 1 --header sums.csv")


@pytest.mark.parametrize(("name", "records"), [("footnote", 3), ("trailer", 4)])
def test_rows_at_the_end_that_are_no_records(entropool, name, records):
    line = f"{ALL} --header {INPUTS / name}.csv"
    assert "--skip-last" in entropool.remarks(line)
    assert len(entropool(line + " --skip-last 1")) == records


def test_short_rows_and_one_column(entropool):
    assert "--allow-short-rows" in entropool.refusal(f"{ALL} --header", INPUTS / "short-row.csv")
    assert len(entropool(f"{ALL} --header --allow-short-rows", INPUTS / "short-row.csv")) == 3
    assert len(entropool(f"{ALL} --header", INPUTS / "one-column.csv")) == 3


def test_a_piped_table_whose_two_readings_differ(entropool):
    table = b'name,note\nAna,"two\nlines"\nBo,one\n'
    assert "--csv" in entropool.refusal(f"{ALL} --header", input=table, status=2)
    assert len(entropool(f"{ALL} --header --csv", input=table)) == 2
    assert len(entropool(f"{ALL} --header --lines", input=table)) == 3


def test_every_line_keeps_two_files_aligned(entropool):
    line = "shuffle --seed 7 --every-line --positions"
    assert entropool(line, INPUTS / "corpus.en") == entropool(line, INPUTS / "corpus.de")
    assert len(entropool(line, INPUTS / "corpus.en")) == 6
    assert len(entropool(line, INPUTS / "stray-cr.txt")) == 4
    for name in ["corpus.en", "stray-cr.txt"]:
        assert "--every-line" in entropool.remarks("shuffle", INPUTS / name)


def test_exclusions(entropool):
    entropool.file(
        "people.csv", "name,email\nAna,a@example.org\nAna,b@example.org\nBo,c@example.org\n"
    )
    line = f"{ALL} --header people.csv --exclude"
    assert "--exclude-by" in entropool.refusal(line, entropool.file("out", "B@example.org\n"))
    assert entropool.numbers(line, "out", "--exclude-by", "email") == [1, 3]
    assert "removed 2 records" in entropool.remarks(line, entropool.file("out", "ana\n"))
    assert "empty" in entropool.remarks(line, entropool.file("out", ""))
    entropool.file("out", "Bo\nCy\n")
    assert entropool.numbers(line, "out", "--ignore-unmatched") == [1, 2]


def test_output_destroys_nothing_in_silence(entropool):
    entropool.file("list", TOWNS.read_bytes())
    assert "list" in entropool.remarks("sample -n 2 list -o list")
    (entropool.folder / "list").chmod(0o444)
    before = entropool.text("list")
    assert "read-only" in entropool.refusal("sample -n 1 -o list", TOWNS)
    assert entropool.text("list") == before
    for stream in ["stdout", "stderr"]:
        with (entropool.folder / entropool.file("log", "kept\n")).open("a") as log:
            words = entropool.words(f"sample -n 1 -o /dev/{stream}", TOWNS)
            subprocess.run(words, check=True, **{stream: log})
        first, second = entropool.text("log").splitlines()
        assert first == "kept" and second in NAMES


@pytest.mark.parametrize("fatal", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("name", ["out", "out.gz"])
def test_a_signal_leaves_no_file(entropool, fatal, name):
    entropool.file(name, "kept")
    words = entropool.words(f"numbers -n {10**8} 1-{10**12} -o {name}")

    def hear_interrupts():
        # A shell's background jobs ignore them.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(words, cwd=entropool.folder, preexec_fn=hear_interrupts) as child:
        written = 0
        while written == 0:
            assert child.poll() is None
            time.sleep(0.01)
            with open(f"/proc/{child.pid}/io") as account:
                written = int(account.read().split()[3])
        child.send_signal(fatal)
    assert os.listdir(entropool.folder) == [name] and entropool.text(name) == "kept"


def test_an_endless_record_under_a_cap(entropool):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (30_000_000, 30_000_000))

    entropool.file("long", b"x" * 40_000_000)
    words = entropool.words("sample -n 1 long")
    result = subprocess.run(words, cwd=entropool.folder, preexec_fn=cap, capture_output=True)
    assert result.returncode == 1 and result.stderr.startswith(b"entropool")


def test_remedies(entropool):
    assert "100%" in entropool.refusal("sample -n -1", TOWNS, status=2)
    assert "--dice 6" in entropool.refusal("sample -n 1 --dice d6", TOWNS, status=2)
    message = entropool.refusal("sample -n 1 --header --weight 9", INPUTS / "entrants.csv")
    assert "from 1 to 6" in message
