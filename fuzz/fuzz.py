"""Fuzzes each parser, guided by coverage. Usage: fuzz.py SECONDS [TARGET...]

It goes on from the inputs of earlier runs, and fails while build/fuzz/found has any.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
INPUTS = ROOT / "draws/tests/fuzzed/inputs"
BUILD = ROOT / "build/fuzz"
# What cargo-fuzz would pass, without the sanitizer that needs a nightly compiler.
COVERAGE = "level=4 inline-8bit-counters pc-table trace-compares"
OPTIONS = "-fork=1 -ignore_crashes=1 -ignore_timeouts=1 -ignore_ooms=1 -timeout=10 -max_len=6000"


def build() -> Path:
    host = subprocess.check_output(["rustc", "--print", "host-tuple"], text=True).strip()
    flags = [f"-Cllvm-args=-sanitizer-coverage-{option}" for option in COVERAGE.split()]
    flags += ["-Cpasses=sancov-module", "--cfg=entropool_fuzz"]
    shutil.copy(ROOT / "Cargo.lock", ROOT / "fuzz")
    # With a target named, the flags leave build scripts alone.
    subprocess.run(
        ["cargo", "build", "--release", "--target", host, "--target-dir", str(BUILD)],
        cwd=ROOT / "fuzz",
        env=os.environ | {"RUSTFLAGS": " ".join(flags)},
        check=True,
    )
    return BUILD / host / "release/entropool-fuzz"


def fuzz(program: Path, target: str, seconds: int) -> None:
    corpus = BUILD / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    options = [f"-max_total_time={seconds}", f"-artifact_prefix={BUILD}/found/{target}-"]
    log = BUILD / f"{target}.log"
    with log.open("w") as output:
        subprocess.run(
            [str(program), *OPTIONS.split(), *options, str(corpus), str(INPUTS / target)],
            env=os.environ | {"FUZZ_TARGET": target},
            stderr=output,
            check=False,
        )
    progress = [line for line in log.read_text(errors="replace").splitlines() if " cov: " in line]
    if not progress:
        sys.exit(f"{target} did not run: see {log}")
    print(target, progress[-1], flush=True)


def main(seconds: str, *targets: str) -> None:
    (BUILD / "found").mkdir(parents=True, exist_ok=True)
    program = build()
    for target in targets or sorted(folder.name for folder in INPUTS.iterdir()):
        fuzz(program, target, int(seconds))
    if found := sorted((BUILD / "found").iterdir()):
        sys.exit(f"{len(found)} inputs fail. To see why:\nFUZZ_TARGET=NAME {program} {found[0]}")


if __name__ == "__main__":
    main(*sys.argv[1:])
