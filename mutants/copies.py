"""A copy of the project with mutants in it, and the quick tests that run on it."""

import json
import os
import resource
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from weave import Mutant, blamed, woven

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build/mutants"
PACKAGES = ["--package=entropool", "--package=entropool-draws", "--package=entropool-c"]
# These need a terminal, threads or a way of linking that only their own runner sets up.
NOT_QUICK = {"cancel", "large_trace", "os_source", "terminal", "unload"}
ARGUMENTS = {
    "vectors": ["tests/vectors.tsv", "tests/methods.tsv"],
    "checkpoints": ["tests/checkpoints"],
}


@dataclass
class Test:
    name: str
    command: list[str]
    folder: Path
    seconds: float = 0

    def passes(self, limit: float, **variables: str) -> bool:
        """One that takes longer than the limit, or 4 GiB, fails."""
        # A failing property test would otherwise spend its time on shrinking, and a passing one
        # on all its cases.
        env = os.environ | variables | {"PROPTEST_MAX_SHRINK_ITERS": "0", "INSTA_UPDATE": "no"}
        env |= {"INSTA_WORKSPACE_ROOT": str(ROOT), "RUST_BACKTRACE": "0", "PROPTEST_CASES": "60"}
        quiet = subprocess.DEVNULL
        child = subprocess.Popen(
            self.command,
            cwd=self.folder,
            env=env,
            stdin=quiet,
            stdout=quiet,
            stderr=quiet,
            start_new_session=True,
        )
        resource.prlimit(child.pid, resource.RLIMIT_AS, (4 << 30, 4 << 30))
        # Processor time, so that a busy machine kills no mutant. The clock is for sleepers.
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (1 + int(limit),) * 2)
        try:
            return child.wait(60 + 10 * limit) == 0
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            return child.wait() == 0

    def reached(self, limit: float, mutants: int) -> set[int] | None:
        """The mutants whose code it runs, unless it fails or is slow without any."""
        marks = WORK / "reached"
        marks.write_bytes(bytes(mutants))
        start = time.perf_counter()
        has_passed = self.passes(limit, MUTANTS_REACHED=str(marks))
        self.seconds = time.perf_counter() - start
        return {at for at, mark in enumerate(marks.read_bytes()) if mark} if has_passed else None


class Copy:
    def __init__(self, name: str, optimisation: int, flags: str = "") -> None:
        self.tree, self.programs = WORK / name, list[tuple[str, Path]]()
        self.flags = flags
        listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
        names = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
        self.sources = {
            name: (ROOT / name).read_bytes() for name in names if (ROOT / name).is_file()
        }
        self.profile = [
            f"--config=profile.dev.opt-level={optimisation}",
            "--config=profile.dev.debug=0",
        ]

    def write(self, changed: dict[str, bytes]) -> None:
        """Files that are as they were keep their time, so cargo leaves them alone."""
        for name, text in (self.sources | changed).items():
            path = self.tree / name
            if not path.exists() or path.read_bytes() != text:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(text)

    def errors(self, *command: str) -> list[tuple[str, int, str]]:
        """Runs cargo. Gives the file, the offset and the text of each error."""
        words = ["cargo", *command, "--locked", "--message-format=json", *self.profile]
        env = os.environ | {"RUSTFLAGS": self.flags, "CARGO_TARGET_DIR": "target"}
        done = subprocess.run(words, cwd=self.tree, env=env, capture_output=True, text=True)
        found, self.programs = [], []
        for entry in map(json.loads, done.stdout.splitlines()):
            message, folder = entry.get("message", {}), Path(entry.get("manifest_path", "")).parent
            if entry.get("executable") and folder.name != "c":
                self.programs.append((entry["executable"], folder))
            for span in message.get("spans", []):
                if span["is_primary"] and message["level"] == "error":
                    while span["expansion"]:
                        span = span["expansion"]["span"]
                    found.append((span["file_name"], span["byte_start"], message["rendered"]))
        if done.returncode and not found:
            raise SystemExit(done.stderr)
        return found

    def weave(self, mutants: list[Mutant], unviable: set[int]) -> None:
        """Builds it with all the mutants that compile, and adds the others to `unviable`."""
        switch = {
            "src/switch.rs": self.sources["mutants/switch.rs"],
            "src/lib.rs": self.sources["src/lib.rs"] + b"pub mod switch;\n",
        }
        while True:
            changed = dict(switch)
            for file in {mutant.file for mutant in mutants}:
                own = [
                    each for each in mutants if each.file == file and each.number not in unviable
                ]
                core = b"entropool" if file.startswith("draws") else b"crate"
                changed[file] = woven(self.sources[file], own, core)
            self.write(changed)
            if not (
                errors := self.errors("check", *PACKAGES)
                or self.errors("build", "--lib", "--tests", *PACKAGES)
            ):
                return
            culprits = [blamed(changed.get(file, b""), offset) for file, offset, _ in errors]
            if all(culprit is None for culprit in culprits):
                raise SystemExit("".join(text for _, _, text in errors[:5]))
            unviable.update(culprit for culprit in culprits if culprit is not None)

    def tests(self) -> list[Test]:
        found, library = [], self.tree / "target/debug"
        for program, folder in self.programs:
            listing = subprocess.check_output([program, "--list", "--format=terse"], text=True)
            names = [line.removesuffix(": test") for line in listing.splitlines()]
            found += [Test(name, [program, "--exact", name], folder) for name in names]
        for source in sorted(self.tree.glob("ctests/*.c")):
            program = str(library / source.stem)
            if source.stem in NOT_QUICK:
                continue
            if not Path(program).exists() or Path(program).stat().st_mtime < source.stat().st_mtime:
                link = [
                    f"-L{library}",
                    f"-Wl,-rpath,{library}",
                    "-lentropool",
                    "-lm",
                    "-ldl",
                    "-pthread",
                ]
                subprocess.run(
                    ["cc", "-O1", "-Iinclude", source, "-o", program, *link],
                    cwd=self.tree,
                    check=True,
                )
            for argument in ARGUMENTS.get(source.stem, [""]):
                found.append(
                    Test(f"{source.name} {argument}", [program, *argument.split()], self.tree)
                )
        return found
