"""Gives the verdict of recheck.py on each line of input: a result and a list, in hexadecimal."""

import contextlib
import io
import sys
import tempfile
from pathlib import Path

with tempfile.TemporaryDirectory() as folder:
    paths = [Path(folder, name) for name in ("result", "list")]
    for line in sys.stdin:
        for path, digits in zip(paths, line.split(","), strict=True):
            path.write_bytes(bytes.fromhex(digits))
        verdict = "matches"
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                recheck(*paths)  # noqa: F821 - this text follows that of recheck.py
        except (SystemExit, Exception) as objection:
            verdict = ascii(objection)
        print(verdict, flush=True)
