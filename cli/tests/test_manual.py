"""The commands in the manual run, and print what it shows."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from command import TOWNS
from support import ROOT


@pytest.mark.parametrize("page", ["README.md", "docs/command.md"])
def test_commands(page, entropool):
    entropool.file("towns.txt", TOWNS.read_bytes())
    code = "".join(re.findall(r"^```sh\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S))
    lines = re.findall(r"^entropool ([^#\n]*)", code, re.M)
    assert lines and all(entropool(line) for line in lines)


@pytest.mark.parametrize("page", ["docs/jobs.md", "docs/json.md", "docs/public-draws.md"])
def test_commands_with_their_output(page, entropool):
    code = "".join(re.findall(r"^```console\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S))
    steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", code, re.M)
    assert steps
    env = os.environ | {"PATH": f"{Path(entropool.program).parent}:{os.environ['PATH']}"}
    for line, shown in steps:
        if line.startswith("cat "):
            entropool.file(line.removeprefix("cat "), shown)
        assert (
            subprocess.check_output(line, shell=True, cwd=entropool.folder, env=env, text=True)
            == shown
        )
