"""The C tests and examples on the library that CMake installs, and under Valgrind."""

import os
import subprocess
import termios
import time

import pytest
from support import ROOT, VALGRIND, run
from test_docs import blocks


def test_the_c_programs(installed):
    # Naming the package would change the features, and so build it all again.
    programs = ["--test=c_abi", "--test=examples"]
    output = run("cargo", "test", "--locked", *programs, cwd=ROOT, ENTROPOOL_SHIPPED=installed.lib)
    assert "test floating_point ... ok" in output


@pytest.mark.parametrize("static", [False, True])
def test_the_first_examples_are_clean_under_valgrind(installed, tmp_path, static):
    (code,) = (code for language, code in blocks(ROOT / "README.md") if language == "c")
    (tmp_path / "readme.c").write_text(code)
    archive = [installed.lib / "libentropool.a"] if static else []
    for source, args in [(tmp_path / "readme.c", []), (ROOT / "examples/subset.c", [30000, 20000])]:
        program = installed.compile(source, tmp_path / "app", *archive)
        assert installed.output(*VALGRIND, program, *args)


def test_the_device_example_makes_a_terminal_raw(installed, tmp_path):
    program = installed.compile(ROOT / "examples/device.c", tmp_path / "device")
    sent = bytes.fromhex("8f0d61c2d94e07b5aa550a")
    (tmp_path / "bytes").write_bytes(sent)
    master, slave = os.openpty()
    command = [program, os.ttyname(slave), "49", "6"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=installed.env) as child:
        while termios.tcgetattr(slave)[3] & termios.ICANON and child.poll() is None:
            time.sleep(0.01)
        os.write(master, sent)
        assert child.stdout.read() == installed.output(program, tmp_path / "bytes", 49, 6)
