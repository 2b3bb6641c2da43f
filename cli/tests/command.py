"""Running the installed command."""

import copy
import subprocess
import sys

from support import ROOT, attempt

FIXTURES = ROOT / "cli/tests/fixtures"
TOWNS = FIXTURES / "towns.txt"
NAMES = TOWNS.read_text().splitlines()
TABLE = FIXTURES / "towns.csv"
INPUTS = ROOT / "cli/tests/inputs"


def vectors(name):
    rows = (row.partition("\t") for row in (ROOT / "tests" / name).read_text().splitlines())
    return [
        (line, [int(word) for word in expected.split()])
        for line, _, expected in rows
        if line.startswith(("sample", "assign", "blocks"))
    ]


VECTORS, GROUP_VECTORS = vectors("draws.tsv"), vectors("groups.tsv")


class Command:
    def __init__(self, program, folder):
        self.program, self.folder = program, folder

    def words(self, line, *more):
        return [str(word) for word in [self.program, *line.split(), *more]]

    def attempt(self, line, *more, input=b""):
        words = self.words(line, *more)
        result = subprocess.run(
            words, cwd=self.folder, input=input, capture_output=True, start_new_session=True
        )
        return result.returncode, result.stdout.decode(), result.stderr.decode()

    def __call__(self, line, *more, **options):
        status, output, errors = self.attempt(line, *more, **options)
        assert status == 0, errors
        return output.splitlines()

    def remarks(self, line, *more, **options):
        """What a run that succeeds says on standard error."""
        status, _, errors = self.attempt(line, *more, **options)
        assert status == 0, errors
        return errors

    def text(self, name):
        return (self.folder / name).read_text()

    def numbers(self, line, *more, **options):
        return [int(word) for word in self(line, *more, **options)]

    def refusal(self, line, *more, status=1, **options):
        result = self.attempt(line, *more, **options)
        assert result[:2] == (status, ""), result
        return result[2]

    def file(self, name, content):
        data = content if isinstance(content, bytes) else content.encode()
        (self.folder / name).write_bytes(data)
        return name


def saved_forms(text):
    for line_end in ["\n", "\r\n", "\r"]:
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]:
            yield text.replace("\n", line_end).encode(encoding)
    yield text.rstrip("\n").encode()
    yield (text + "\n \t\n\xa0\n\x1a").encode()


def recheck(result, listed):
    return attempt(sys.executable, "-I", "-S", ROOT / "cli/recheck.py", result, listed)


def changes(node):
    """Changes `node` in place in one way after another, and undoes each."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        before, value = copy.copy(node), node[key]
        if isinstance(value, dict | list):
            yield from changes(value)
        elif isinstance(value, str):
            for node[key] in {value + "00", value.upper(), value[:-1]} - {value}:
                yield
        elif value is None:
            node[key] = 1
            yield
        else:
            node[key] = not value if isinstance(value, bool) else value + 1
            yield
        del node[key]
        yield
        node.clear()
        node.update(before) if isinstance(node, dict) else node.extend(before)
    if isinstance(node, dict):
        node["note"] = 1
        yield
        del node["note"]
