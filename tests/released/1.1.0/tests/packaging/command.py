"""Running the installed command."""

import subprocess

from support import ROOT

FIXTURES = ROOT / "cli/tests/fixtures"
TOWNS = FIXTURES / "towns.txt"
NAMES = TOWNS.read_text().splitlines()
TABLE = FIXTURES / "towns.csv"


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
