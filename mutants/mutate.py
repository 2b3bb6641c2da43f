"""`make mutants`: tries each mutant whose file starts with one of the arguments, or else all.

It can be stopped at any time. A mutant that was caught or explained is tried again only if its
expression changes, or if build/mutants is deleted.
"""

import json
import math
import sys
from collections import Counter
from functools import cache

from copies import ROOT, WORK, Copy, Test
from weave import Mutant, listed

# A test is quick if it takes less than so many seconds.
QUICK = 6
# The seconds that each mutant gets in each round. The last is only for those that are unexplained.
ROUNDS = [1, 3, math.inf]
# What cargo builds for a mutant that no switch can hold, and the tests in it that are quick.
AFTER_REBUILD = {
    "src": (["--package=entropool", "--lib"], ["edges", "resuming", "sample::", "every_short_row"]),
    "draws": (["--package=entropool-draws", "--test=stories"], []),
}
LOG = WORK / "verdicts.jsonl"


def explained() -> set[str]:
    lines = (ROOT / "mutants/harmless.txt").read_text().splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def rebuilt(crate: str, mutant: Mutant | None) -> Test | None:
    """The quick tests on a build with this one mutant, unless it does not compile."""
    copy, (target, names) = Copy("plain", 0), AFTER_REBUILD[crate]
    changed = {mutant.file: mutant.applied(copy.sources[mutant.file])} if mutant else {}
    # Forced inlining would only slow the build.
    texts = copy.sources | changed
    copy.write({name: text.replace(b"#[inline(always)]", b"") for name, text in texts.items()})
    if copy.errors("test", "--no-run", *target):
        return None
    ((program, folder),) = copy.programs
    return Test(" ".join(target), [program, *names], folder, 30)


@cache
def passes_unchanged(crate: str) -> bool:
    test = rebuilt(crate, None)
    return bool(test and test.passes(test.seconds))


class Run:
    def __init__(self) -> None:
        WORK.mkdir(parents=True, exist_ok=True)
        LOG.touch()
        # For each mutant's digest: the test that caught it, "unviable", or else those that passed.
        self.verdicts: dict[str, str | list[str]] = dict(
            map(json.loads, LOG.read_text().splitlines())
        )
        self.catches = Counter[tuple[str, str]]()

    def note(self, mutant: Mutant, verdict: str | list[str]) -> None:
        self.verdicts[mutant.digest] = verdict
        with LOG.open("a") as log:
            print(json.dumps([mutant.digest, verdict]), file=log)

    def is_open(self, mutant: Mutant) -> bool:
        return isinstance(self.verdicts.get(mutant.digest, []), list)

    def attack(self, mutant: Mutant, tests: list[Test], seconds: float) -> None:
        """The tests that caught its neighbours soonest go first. None is run twice."""
        passed = list(self.verdicts.get(mutant.digest, []))
        tests = [test for test in tests if test.name not in passed]
        tests.sort(key=lambda test: test.seconds / (1 + 3 * self.catches[mutant.file, test.name]))
        for test in tests:
            if (seconds := seconds - test.seconds) < 0:
                break
            if not test.passes(3 * test.seconds, MUTANT=str(mutant.number)):
                self.catches[mutant.file, test.name] += 1
                return self.note(mutant, test.name)
            passed.append(test.name)
        self.note(mutant, passed)

    def try_switched(self, everyone: list[Mutant], due: list[Mutant]) -> None:
        switched = [mutant for mutant in everyone if not mutant.is_fixed_when_compiled]
        unviable = {
            each.number for each in switched if self.verdicts.get(each.digest) == "unviable"
        }
        copy = Copy("woven", 1, "--cap-lints=allow")
        copy.weave(switched, unviable)
        for number in unviable:
            if self.is_open(everyone[number]):
                self.note(everyone[number], "unviable")
        quick: list[tuple[Test, set[int]]] = []
        for test in copy.tests():
            if (reached := test.reached(QUICK - 1, len(everyone))) is None:
                print(f"Left out, since it is slow or fails: {test.name}", flush=True)
            else:
                quick.append((test, reached))
        harmless = explained()
        for seconds in ROUNDS:
            for mutant in due:
                is_due = seconds < math.inf or mutant.name not in harmless
                if is_due and self.is_open(mutant):
                    tests = [test for test, reached in quick if mutant.number in reached]
                    self.attack(mutant, tests, seconds)

    def try_rebuilt(self, mutant: Mutant) -> None:
        crate = mutant.file.partition("/")[0]
        if not passes_unchanged(crate):
            raise SystemExit(f"the tests of {crate} fail without any mutant")
        if test := rebuilt(crate, mutant):
            self.attack(mutant, [test], math.inf)
        else:
            self.note(mutant, "unviable")


def main(*prefixes: str) -> None:
    run, everyone, harmless = Run(), listed(ROOT), explained()
    chosen = [mutant for mutant in everyone if mutant.file.startswith(prefixes or "")]
    settled = {
        each.number for each in chosen if each.name in harmless and each.digest in run.verdicts
    }
    due = [mutant for mutant in chosen if run.is_open(mutant) and mutant.number not in settled]
    # The tests may have changed since these passed them.
    run.verdicts |= {mutant.digest: [] for mutant in due}
    if switched := [mutant for mutant in due if not mutant.is_fixed_when_compiled]:
        run.try_switched(everyone, switched)
    for mutant in due:
        if mutant.is_fixed_when_compiled and mutant.name not in harmless:
            run.try_rebuilt(mutant)

    counts = Counter[str]()
    for mutant in chosen:
        if not run.is_open(mutant):
            counts["unviable" if run.verdicts[mutant.digest] == "unviable" else "caught"] += 1
        elif mutant.name in harmless:
            counts["harmless"] += 1
        else:
            counts["unexplained"] += 1
            print(f"line {mutant.line:3} of {mutant.name}")
    stale = harmless - {mutant.name for mutant in everyone}
    for name in sorted(stale):
        print(f"called harmless, but gone: {name}")
    print(f"{len(chosen)} mutants:", ", ".join(f"{n} {what}" for what, n in sorted(counts.items())))
    sys.exit(bool(counts["unexplained"] or stale))


if __name__ == "__main__":
    main(*sys.argv[1:])
