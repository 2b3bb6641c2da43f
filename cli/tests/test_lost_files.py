"""No output replaces another, the randomness, or a file that cannot be made again."""

import gzip
import json
import os
import subprocess

import pytest
from command import TOWNS

PLAN = "--title T --seed-from dice --seed-digits 4"
RANDOM = bytes(range(255, 0, -1))
KEPT = {
    "plan.json": "the plan of a public draw",
    "result.json": "the result of a public draw",
    "receipts.csv": "the receipts of a sealed list",
    "paper.txt": "the working paper of an earlier draw",
}
DRAWS = [
    "sample -n 2 list",
    "shuffle list",
    "assign --groups 2 list",
    "numbers 1-49",
    "blocks -n 4 --arms a,b --lengths 2",
]


def contents(entropool):
    paths = entropool.folder.rglob("*")
    return {path: path.is_file() and path.read_bytes() for path in paths}


def refusal(entropool, line, **options):
    """Of a command that also leaves every file as it was."""
    before = contents(entropool)
    message = entropool.refusal(line, **options)
    assert contents(entropool) == before
    return message


@pytest.fixture
def entropool(entropool):
    entropool.file("list", TOWNS.read_bytes())
    entropool.file("people.csv", "email,tickets\nann@example.org,1\nbob@example.org,2\n")
    entropool(f"commit list -n 2 {PLAN} -o plan.json")
    return entropool


@pytest.fixture
def kept(entropool):
    entropool("draw plan.json list --seed 1234 -o result.json")
    entropool("seal people.csv --header --id email -o public.csv --receipts receipts.csv")
    entropool("sample -n 2 list --seed 1 --report paper.txt")
    return entropool


@pytest.mark.parametrize("exists", [False, True])
@pytest.mark.parametrize(
    "line",
    [
        "sample -n 2 list -o out --report {}",
        "sample -n 2 list --positions -o {} --report out",
        "assign --groups 2 list -o out --report {}",
        "blocks -n 4 --arms a,b --lengths 2 -o out --report {}",
        "draw plan.json list --seed 1234 -o out --table {}",
        "seal people.csv --header --id email -o out --receipts {}",
    ],
)
def test_two_names_for_one_output(entropool, line, exists):
    folder = entropool.folder
    (folder / "inner/deep").mkdir(parents=True)
    for name, target in {"here": ".", "soft": "out", "chain": "soft", "deep": "inner/deep"}.items():
        (folder / name).symlink_to(target)
    names = ["out", "./out", folder / "out", "inner/../out", "here/out", "chain", "deep/../../out"]
    if exists:
        os.link(folder / entropool.file("out", "old\n"), folder / "hard")
        names.append("hard")
    for name in names:
        assert "a file of its own" in refusal(entropool, line.format(name), status=2)


def test_two_places_with_one_name(entropool):
    (entropool.folder / "inner/deep").mkdir(parents=True)
    (entropool.folder / "deep").symlink_to("inner/deep")
    entropool("sample -n 2 list -o out --report deep/../out")
    assert len(entropool.text("out").splitlines()) == 2
    assert entropool.text("inner/out").startswith("Working paper")


@pytest.mark.parametrize("groups", ["--groups 2", "--group-size 2"])
def test_a_folder_of_groups(entropool, groups):
    line = f"assign {groups} list --dice 6 --into parts"
    assert "of its own" in refusal(entropool, f"{line} --report ./parts", status=2)
    (entropool.folder / "parts").mkdir()
    assert "of its own" in refusal(entropool, f"{line} --report parts/./2.txt", status=2)
    entropool.file("parts/2.txt", entropool.text("plan.json"))
    assert KEPT["plan.json"] in refusal(entropool, line)
    entropool.file("parts/2.txt", RANDOM)
    line = f"assign {groups} list --into parts"
    assert "randomness" in refusal(entropool, f"{line} --random-source parts/2.txt", status=2)
    entropool(f"{line} --report parts/paper.txt")
    assert set(entropool.text("parts/2.txt").splitlines()) < set(TOWNS.read_text().splitlines())


@pytest.mark.parametrize("name", KEPT)
def test_what_cannot_be_made_again(kept, name):
    # With no rolls to be had, any other message would show that the draw had begun.
    lines = [f"{line} --dice 6 -o" for line in DRAWS]
    lines += ["sample -n 2 list --dice 6 --positions -o", "sample -n 2 list --dice 6 --report"]
    lines += ["sample -n 2 list --report", "draw plan.json list --seed 1234 --table"]
    kept.file("copy", kept.text(name))
    (kept.folder / "link").symlink_to("copy")
    for line in lines:
        assert f"link: this file holds {KEPT[name]}, and" in refusal(kept, f"{line} link")


@pytest.mark.parametrize("name", KEPT)
def test_however_it_was_saved(kept, name):
    text = kept.text(name)
    forms = [text.encode("utf-16"), text.replace("\n", "\r\n").encode("utf-8-sig")]
    forms.append(gzip.compress(text.encode()))
    if name.endswith(".json"):
        forms.append(json.dumps(dict(reversed(json.loads(text).items()))))
    for form in forms:
        assert KEPT[name] in refusal(kept, f"numbers 1-9 -o {kept.file('copy', form)}")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("ann;1\nbob;2\n", "--csv --no-header --id 1"),
        ('{"id":"ann","entry":1}\n{"id":"bob","entry":2}\n', "--jsonl --id id"),
    ],
)
def test_receipts_of_any_list(entropool, text, options):
    entropool(f"seal {entropool.file('private', text)} {options} --receipts secret")
    assert KEPT["receipts.csv"] in refusal(entropool, "numbers 1-9 -o secret")


@pytest.mark.parametrize("line", DRAWS)
def test_the_randomness(entropool, line):
    os.link(entropool.folder / entropool.file("bytes", RANDOM), entropool.folder / "hard")
    for name in ["bytes", "./bytes", "hard"]:
        message = refusal(entropool, f"{line} --random-source bytes -o {name}", status=2)
        assert "holds the randomness" in message
    with (entropool.folder / entropool.file("rolls", "314152" * 40)).open() as rolls:
        words = entropool.words(f"{line} --dice 6 -o rolls")
        run = subprocess.run(words, cwd=entropool.folder, stdin=rolls, capture_output=True)
    assert run.returncode == 2 and b"holds the randomness" in run.stderr
    assert entropool.text("rolls") == "314152" * 40


def test_a_paper_is_no_input(entropool):
    assert "is an input" in refusal(entropool, "sample -n 2 list --report ./list", status=2)
    with (entropool.folder / "list").open() as listed:
        words = entropool.words("sample -n 2 --report list")
        run = subprocess.run(words, cwd=entropool.folder, stdin=listed, capture_output=True)
    assert run.returncode == 2 and entropool.text("list") == TOWNS.read_text()


@pytest.mark.parametrize(
    "source", ["--seed 7", "--random-source bytes", "--dice 6 --rolls 3141526"]
)
@pytest.mark.parametrize("line", ["sample -n 2 list", "blocks -n 4 --arms a,b --lengths 2"])
def test_the_same_paper_again(entropool, line, source):
    entropool.file("bytes", RANDOM)
    first = entropool(f"{line} {source} --report paper.txt")
    paper = entropool.text("paper.txt")
    # Another release has its own number, and may have other words for the rules.
    earlier = paper.replace("entropool 1.", "entropool 0.").replace("rules\n", "rules\n  Once.\n")
    entropool.file("paper.txt", earlier)
    assert entropool(f"{line} {source} --report paper.txt") == first
    assert entropool.text("paper.txt") == paper != earlier
    assert KEPT["paper.txt"] in refusal(entropool, f"{line} --seed 8 --report paper.txt")


def test_the_same_command_on_another_list(kept):
    kept.file("list", TOWNS.read_text() + "Newtown\n")
    assert KEPT["paper.txt"] in refusal(kept, "sample -n 2 list --seed 1 --report paper.txt")


def test_the_same_plan_and_result_again(kept):
    line = "draw plan.json list --seed 1234 -o result.json --table winners.csv"
    kept(line)
    before = contents(kept)
    kept(f"commit list -n 2 {PLAN} -o plan.json")
    kept(line)
    assert contents(kept) == before


@pytest.mark.parametrize(
    "text",
    [
        "",
        "a,b\n",
        '{"format": "other", "version": 1}',
        "entry\n" + "a" * 64 + "\n",
        b"\x1f\x8b\xff",
    ],
)
def test_ordinary_files_are_replaced(entropool, text):
    entropool(
        "sample -n 2 list -o", entropool.file("a", text), "--report", entropool.file("b", text)
    )
    entropool("draw plan.json list --seed 1234 --table", entropool.file("c", text))
    assert len(entropool.text("a").splitlines()) == len(entropool.text("c").splitlines()) == 2
    assert entropool.text("b").startswith("Working paper")


def test_a_paper_on_standard_output(entropool):
    lines = entropool("sample -n 2 list -o - --report -")
    assert lines[0].startswith("Working paper") and lines[-1] in TOWNS.read_text().splitlines()


@pytest.mark.parametrize("line", ["shuffle", "assign --groups 2", "sample -n 2"])
def test_a_script_is_warned_when_its_list_is_replaced(entropool, line):
    entropool.file("pub.csv", "name,team\nann,red\nbob,red\neve,blue\n")
    assert "replaces it" not in entropool.remarks(f"{line} pub.csv --header -o other.csv")
    assert "replaces it" in entropool.remarks(f"{line} pub.csv --header -o pub.csv")


def test_a_shuffle_in_place_asks_nothing_at_a_terminal(entropool):
    entropool.file("pub.txt", TOWNS.read_text())
    reader, terminal = os.openpty()
    words = entropool.words("shuffle pub.txt -o pub.txt")
    subprocess.run(
        words, cwd=entropool.folder, stdin=terminal, stderr=terminal, timeout=60, check=True
    )
    said = os.read(reader, 4096).decode()
    os.close(reader)
    os.close(terminal)
    assert "replaces it" in said and "Replace it?" not in said


@pytest.mark.parametrize("plan", ["p.json", "p"])
def test_the_list_that_commit_wrote_is_kept(entropool, plan):
    entropool.file("a.csv", "name,team\nann,red\n")
    entropool.file("b.csv", "name,team\nbob,red\n")
    entropool(f"commit a.csv b.csv --header -n 1 {PLAN} -o {plan}")
    written = entropool.text("p.list.csv")
    for line in ["sample a.csv --header", "shuffle p.list.csv --header", "numbers 1-49"]:
        assert "the list of the plan beside it" in entropool.refusal(f"{line} -o p.list.csv")
    assert entropool.text("p.list.csv") == written
    entropool.file(plan, "no plan")
    entropool("sample a.csv --header -o p.list.csv")
