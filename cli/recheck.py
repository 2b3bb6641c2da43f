#!/usr/bin/env python3
"""Redoes a public draw with Python's standard library alone, as the docs define it.

Usage: recheck.py RESULT LIST

It does NOT check the beacon's signature. Compare the round's randomness with drand's own.
"""

import hashlib
import itertools
import json
import re
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

SPACES = (
    "\t\n\v\f\r\x1a \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009"
    "\u200a\u200b\u2028\u2029\u202f\u205f\u3000\ufeff"
)


def decoded(data: bytes) -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    if b"\0" in data:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def records(text: str, delimiter: str, header: bool, skip: int) -> list[str]:
    lines = re.split(r"\r\n|\r|\n", text)
    if not delimiter:
        return [line for line in lines[skip:] if line.strip(SPACES)][header:]
    announced = re.match(r'"*sep=([\t!#-/:-@\[-`{-~])', lines[0], re.IGNORECASE)
    if announced and not lines[0][announced.end() :].strip(SPACES + '"' + announced[1]):
        skip = max(skip, 1)
    mark = re.escape(delimiter)
    field = f'(?: *"[^"]*(?:""[^"]*)*")?[^{mark}\\n]*'
    rows = re.findall(f"({field}(?:{mark}{field})*)\\n", "\n".join(lines[skip:]) + "\n")
    return [row for row in rows if row.strip(SPACES + '"' + delimiter)][header:]


def keystream(key: bytes) -> Iterator[int]:
    """ChaCha20 with a 64-bit counter, on stream 0."""
    columns = [(i, 4 + i, 8 + i, 12 + i) for i in range(4)]
    diagonals = [(i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4) for i in range(4)]
    for counter in itertools.count():
        start = struct.unpack("<16I", b"expand 32-byte k" + key + struct.pack("<QQ", counter, 0))
        x = list(start)
        for a, b, c, d in (columns + diagonals) * 10:
            for total, term, mixed, turn in (
                (a, b, d, 16),
                (c, d, b, 12),
                (a, b, d, 8),
                (c, d, b, 7),
            ):
                x[total] = (x[total] + x[term]) % 2**32
                word = x[mixed] ^ x[total]
                x[mixed] = (word << turn | word >> (32 - turn)) % 2**32
        yield from struct.pack("<16I", *((x[i] + start[i]) % 2**32 for i in range(16)))


def ordered_sample(seed: str, n: int, m: int) -> list[int]:
    digits = keystream(hashlib.sha256(seed.encode()).digest())
    z, states, row = 0, 1, list(range(n))
    for i in range(m):
        while True:
            while states % (n - i) << 32 >= states:
                z, states = 256 * z + next(digits), 256 * states
            if z // (n - i) < states // (n - i):
                break
            z, states = states - 1 - z, states % (n - i)
        other = i + z % (n - i)
        z, states = z // (n - i), states // (n - i)
        row[i], row[other] = row[other], row[i]
    return row[:m]


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def expect(what: str, said: object, found: object) -> None:
    if said != found:
        sys.exit(f"DIFFERS: {what} is given as {said!a}, but is {found!a}")


def recheck(result_path: Path, list_path: Path) -> None:
    result = json.loads(decoded(result_path.read_bytes()))
    plan, source = result["plan"], result["source"]
    expect("the versions", (result["version"], plan["version"]), (1, 1))
    compact = json.dumps(plan, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    expect("the plan's digest", result["plan_sha256"], sha256(compact.encode()))

    how = plan["list"]
    entries = records(decoded(list_path.read_bytes()), how["delimiter"], how["header"], how["skip"])
    framed = b"".join(struct.pack(">Q", len(text.encode())) + text.encode() for text in entries)
    expect("the number of records", how["records"], len(entries))
    expect("the list's digest", how["sha256"], sha256(framed))

    expect("the kind of source", source["kind"], plan["source"]["kind"])
    if source["kind"] == "drand":
        seed = sha256(bytes.fromhex(source["signature"]))
        expect("the round", source["round"], plan["source"]["round"])
        expect("the randomness", source["randomness"], seed)
    else:
        seed = source["seed"]
    indices = ordered_sample(seed, len(entries), plan["winners"] + plan["reserves"])
    picks = [{"record": index + 1, "text": entries[index]} for index in indices]
    expect("the list of winners", result["winners"], picks[: plan["winners"]])
    expect("the list of reserves", result["reserves"], picks[plan["winners"] :])

    print("Plan digest:", result["plan_sha256"])
    print("List digest:", how["sha256"])
    print("Seed:", ascii(seed))
    print("Records drawn:", *(index + 1 for index in indices))
    print("All of that matches. This script does not check the beacon's signature.")
    if plan["source"].get("rehearsal"):
        print("This was a rehearsal: its round was already due when the plan was made.")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        recheck(Path(sys.argv[1]), Path(sys.argv[2]))
    except (OSError, ValueError, LookupError, TypeError) as error:
        sys.exit(f"cannot read the files: {error!a}")
