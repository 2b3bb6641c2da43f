#!/usr/bin/env python3
"""Redoes a public draw with Python's standard library alone, as the docs define it.

Usage: recheck.py RESULT LIST [ENCODING]

It does NOT check the beacon's signature. Compare the round's randomness with drand's own.
"""

import bisect
import datetime
import hashlib
import itertools
import json
import math
import re
import struct
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def need(holds: object, problem: str) -> None:
    if not holds:
        sys.exit(f"DIFFERS: {problem}")


def expect(what: str, said: object, found: object) -> None:
    need(said == found, f"{what} is given as {ascii(said)[:300]}, but is {ascii(found)[:300]}")


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


# ---- The pool and its samplers: docs/stream.md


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


class Pool:
    def __init__(self, seed: str) -> None:
        self.digits = keystream(hashlib.sha256(seed.encode()).digest())
        self.z, self.states = 0, 1

    def recycle(self, digit: int, radix: int) -> None:
        self.z, self.states = self.z * radix + digit, self.states * radix

    def draw(self, n: int) -> int:
        while True:
            while self.states % n << 32 >= self.states:
                self.recycle(next(self.digits), 256)
            if self.z // n < self.states // n:
                (self.z, value), self.states = divmod(self.z, n), self.states // n
                return value
            self.z, self.states = self.states - 1 - self.z, self.states % n

    def subset(self, n: int, m: int) -> list[int]:
        k, merged = min(m, n - m), 0
        drawn: list[int] = []
        members: list[int] = []
        for i in range(1, k + 1):
            drawn.append(self.draw(n - k + i))
            while merged < i - (min(16, (k - i) // 64) if k >= 65536 else 0):
                value, merged = drawn[merged], merged + 1
                rank = bisect.bisect_left(members, value)
                is_taken = members[rank : rank + 1] == [value]
                bisect.insort(members, n - k + merged - 1 if is_taken else value)
                self.recycle(rank, merged)
        return members if k == m else sorted(set(range(n)) - set(members))

    def ordered(self, n: int, m: int) -> list[int]:
        row = list(range(n))
        for i in range(m):
            other = i + self.draw(n - i)
            row[i], row[other] = row[other], row[i]
        return row[:m]

    def partition(self, places: list[int], sizes: list[int], first: int = 1) -> dict[int, int]:
        if len(sizes) == 1 or not places:
            return dict.fromkeys(places, first)
        half = len(sizes) // 2
        left = [places[i] for i in self.subset(len(places), sum(sizes[:half]))]
        groups = self.partition(left, sizes[:half], first)
        right = [place for place in places if place not in groups]
        return groups | self.partition(right, sizes[half:], first + half)

    def point(self, weights: Sequence[int]) -> tuple[int, int]:
        """A uniform point of the weights laid end to end: whose it is, and which of theirs."""
        ends = list(itertools.accumulate(weights))
        point = self.draw(ends[-1])
        index = bisect.bisect_right(ends, point)
        return index, point - ends[index] + weights[index]

    def index(self, weights: Sequence[int]) -> int:
        index, offset = self.point(weights)
        self.recycle(offset, weights[index])
        return index

    def real_index(self, weights: list[Fraction]) -> int:
        while True:
            index, offset = self.point([int(weight) + (weight > 0) for weight in weights])
            whole, rest = divmod(weights[index], 1)
            if offset < whole:
                self.recycle(offset, whole)
                return index
            while rest:
                digit, rest = divmod(2 * rest, 1)
                if self.draw(2) != digit:
                    if digit:
                        return index
                    break

    def weighted(self, masses: list[Fraction], m: int, replace: bool) -> list[int]:
        scale = max(mass.denominator for mass in masses)
        whole = [int(mass * scale) for mass in masses]
        real = refitted(masses) if sum(whole) >= 2**64 else []
        picks = []
        for _ in range(m):
            if real and sum(int(weight) + (weight > 0) for weight in real) < 2**47:
                real = refitted(real)
            picks.append(self.real_index(real) if real else self.index(whole))
            if not replace:
                whole[picks[-1]] = 0
                if real:
                    real[picks[-1]] = Fraction(0)
        return picks

    def systematic(self, sizes: list[int], m: int) -> list[int]:
        if m == 0:
            return [0] * len(sizes)
        sums, total = [0, *itertools.accumulate(sizes)], sum(sizes)
        steps = [*sorted({-m * before % total for before in sums}), total]
        gaps = [high - low for low, high in itertools.pairwise(steps)]
        common = math.gcd(*gaps)
        start = steps[self.index([gap // common for gap in gaps])]
        hits = [(m * before + start) // total for before in sums]
        return [high - low for low, high in itertools.pairwise(hits)]

    def proportional(self, sizes: list[int], m: int) -> list[int]:
        sure: list[tuple[int, int]] = []
        unsure: list[int] = []
        mass = 0
        for item, size in enumerate(sizes):
            bisect.insort(sure, (size, item))
            if len(sure) + len(unsure) <= m:
                continue
            count, moved = len(unsure) - 1, []
            while sure and sure[0][0] * count <= mass:
                mass, count = mass + sure[0][0], count + 1
                moved.append(sure.pop(0)[1])
            weights = [mass - sizes[each] * count for each in moved]
            leaving = self.index([*weights, mass - sum(weights)])
            if leaving < len(moved):
                del moved[leaving]
            else:
                unsure[self.draw(len(unsure))] = unsure[-1]
                unsure.pop()
            unsure += moved
        return sorted([item for _, item in sure] + unsure)


def refitted(weights: list[Fraction]) -> list[Fraction]:
    """The weights times the largest power of two that keeps their points below 2^63."""
    total = Fraction(sum(weights))
    scale = Fraction(2) ** (65 - total.numerator.bit_length() + total.denominator.bit_length())
    while sum(int(weight * scale) + (weight > 0) for weight in weights) >= 2**63:
        scale /= 2
    return [weight * scale for weight in weights]


# ---- The list: docs/formats.md

SPACES = (
    "\t\n\v\f\r\x1a \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009"
    "\u200a\u200b\u2028\u2029\u202f\u205f\u3000\ufeff"
)


def is_little_endian(start: bytes) -> bool:
    units = list(zip(start[::2], start[1::2], strict=False))
    has_line_end = (10, 0) in units or (13, 0) in units
    narrow = sum(high == 0 for _, high in units)
    return 4 * narrow > (len(units) // 8 if has_line_end else 2 * len(units))


def decoded(data: bytes, encoding: str = "") -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    if encoding and not data.startswith(b"\xef\xbb\xbf"):
        return data.decode({"shift_jis": "cp932", "euc-kr": "cp949"}.get(encoding, encoding))
    if b"\0" in data:
        return data.decode("utf-16-le" if is_little_endian(data[: 2**16]) else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")


def folded(text: str, keep_case: bool = False) -> str:
    text = unicodedata.normalize("NFD", text.strip(SPACES))
    return text if keep_case else unicodedata.normalize("NFD", text.casefold())


def framed(text: str) -> bytes:
    return struct.pack(">Q", len(text.encode())) + text.encode()


class Listing:
    def __init__(self, text: str, how: Json) -> None:
        self.how, self.delimiter, skip = how, how["delimiter"], how["skip"]
        mark, quote = re.escape(self.delimiter), '"' if how["quotes"] else ""
        self.field = ('(?: *"[^"]*(?:""[^"]*)*")?' if quote else "") + f"[^{mark}\\n]*"
        lines = re.split("\n" if how["kind"] == "every-line" else r"\r\n|\r|\n", text)
        if how["kind"] == "every-line":
            rows = lines[skip : -1 if lines[-1] == "" else None]
        elif self.delimiter:
            named = re.match(r'"*sep=([\t!#-/:-@\[-`{-~])', lines[0], re.IGNORECASE)
            if named and not lines[0][named.end() :].strip(SPACES + '"' + named[1]):
                skip = max(skip, 1)
            body = "\n".join(lines[skip:]) + "\n"
            rows = re.findall(f"({self.field}(?:{mark}{self.field})*)\\n", body)
            rows = [row for row in rows if row.strip(SPACES + quote + self.delimiter)]
        else:
            rows = [line for line in lines[skip:] if line.strip(SPACES)]
        header, end = rows[: how["header"]], max(len(rows) - how["skip_last"], how["header"])
        self.records = rows[how["header"] : end]
        parts = ((b"S", lines[:skip]), (b"H", header), (b"E", rows[end:]))
        self.left_out = [(tag, line) for tag, part in parts for line in part]
        self.names = self.cells(header[0]) if header else []

    def fields(self, record: str) -> list[str]:
        if not self.delimiter:
            return [record.strip(SPACES)]
        mark, values = re.escape(self.delimiter), []
        for raw in re.findall(f"({self.field}){mark}", record + self.delimiter):
            inner = self.how["quotes"] and re.fullmatch(' *"(.*)" *', raw, re.DOTALL)
            values.append((inner[1].replace('""', '"') if inner else raw).strip(SPACES))
        return values

    def cells(self, record: str) -> list[str]:
        is_quoted = self.how["quotes"] and record.lstrip(" ").startswith('"')
        is_one_cell = self.how["columns"] == 1 and not is_quoted
        return [record.strip(SPACES)] if is_one_cell else self.fields(record)

    def key(self, record: str) -> str:
        return "\0".join(map(folded, self.fields(record))).rstrip("\0")

    def column(self, name: str) -> list[str]:
        if self.how["kind"] == "json-lines":
            objects = [json_cells(record) for record in self.records]
            keys = list(objects[0]) if objects else []
            alike = [key for key in keys if folded(key) == folded(name)]
            numbered = {str(number): key for number, key in enumerate(keys, 1)}
            key = alike[0] if len(alike) == 1 else numbered.get(folded(name).lstrip("+0"), name)
            return [cells.get(key, "") for cells in objects]
        named = [at for at, each in enumerate(self.names) if folded(each) == folded(name)]
        at = self.names.index(name) if named[1:] else named[0] if named else int(name) - 1
        need(0 <= at < max(self.how["columns"], 1), f"the list has no column {name!a}")
        return ["".join(self.cells(record)[at : at + 1]) for record in self.records]

    def first_cells(self) -> list[str]:
        if self.how["kind"] == "json-lines" and self.records:
            return self.column(next(iter(json_cells(self.records[0])), ""))
        return [self.cells(record)[0] for record in self.records]

    def keys(self, name: str, keep_case: bool) -> list[str]:
        cells = self.column(name)
        for letter in sorted(set("".join(cells))):
            if unicodedata.category(letter) == "Cn":
                print(f"WARNING: this Python does not know {letter!a}, so it may misread a key.")
        return [folded(cell, keep_case) for cell in cells]


def json_cells(record: str) -> dict[str, str]:
    """A string's text, nothing for null, and else the JSON as it is written."""
    text, at, cells, reader = record.strip(SPACES), 1, {}, json.JSONDecoder()
    while text[at:].strip() not in ("", "}"):
        key, at = reader.raw_decode(text, text.index('"', at))
        start = len(text) - len(text[text.index(":", at) + 1 :].lstrip())
        value, at = reader.raw_decode(text, start)
        written = value if isinstance(value, str) else "" if value is None else text[start:at]
        cells[key] = written.strip(SPACES)
    return cells


def unsigned(text: str, point: str) -> Fraction | None:
    """The number that `text` is with this decimal mark."""
    gap = "[ \xa0\u2009\u202f'’" + (",]" if point == "." else ".]")
    pairs = f"|[1-9][0-9]?(?:{gap}[0-9]{{2}})+{gap}[0-9]{{3}}" if point == "." else ""
    whole = f"[0-9]*|[1-9][0-9]{{0,2}}(?:{gap}[0-9]{{3}})+{pairs}"
    found = re.fullmatch(
        f"\\+?({whole})(?:[{point}]([0-9]*))?([eE][-+]?[0-9]{{1,4}})?\\s*(%)?", text
    )
    if not found or not (found[1] or found[2]):
        return None
    digits = re.sub(gap, "", found[1])
    return Fraction(f"0{digits}.{found[2] or 0}{found[3] or ''}") / (100 if found[4] else 1)


def numbers(cells: list[str], rules: Json, delimiter: str) -> list[Fraction]:
    """A column of numbers or of money, whose cells settle each other's decimal marks."""
    marks = {None: ".,", "point": ".", "comma": ","}[rules["decimal"]]
    readings = []
    for cell in cells:
        cell = "".join(chr(ord(c) - 0xFEE0) if "！" <= c <= "～" else c for c in cell)
        cell = re.sub(r"(?<=[0-9])[.,][-−–—](?![0-9])|(?:kr|Fr|Rs)\.", "", cell)
        parts = re.fullmatch(r"([^0-9.,]*)([0-9.,](?:.*[0-9.,%])?)([^0-9]*)", cell)
        is_zero = re.search("[-−–—]", cell) or (not cell and rules["empty"])
        need(parts or is_zero, f"{cell!a} is no number")
        before, digits, after = parts.groups() if parts else ("", "0", "")
        sign = -1 if re.search("[-−–—(]", before + after) else 1
        read = {mark: sign * size for mark in marks if (size := unsigned(digits, mark)) is not None}
        need(read, f"{cell!a} is no number")
        readings.append((digits, read))
    needed = {mark for _, read in readings if len(read) == 1 for mark in read}
    mark = min(needed) if len(needed) == 1 else "."
    for digits, read in readings:
        if len(set(read.values())) > 1 and len(needed) != 1:
            is_plain = not needed and "." in digits and delimiter != ";"
            is_skipped = read["."] < 0 and rules["credits"] == "skip"
            need(is_plain or is_skipped, f"{digits!a} can be read in two ways")
    return [read.get(mark, next(iter(read.values()))) for _, read in readings]


# ---- The design: docs/designs.md


def taking_part(listing: Listing, rules: Json, once_per: str | None) -> list[int]:
    """The records that are not excluded."""
    by = rules["exclude_by"]
    if by is None:
        rows = zip(listing.records, listing.first_cells(), strict=True)
        names = [
            {listing.key(row), folded(listing.fields(row)[0]), folded(first)} for row, first in rows
        ]
        entries = [{folded(entry), listing.key(entry)} - {""} for entry in rules["exclude"]]
    else:
        names = [{key} for key in listing.keys(by, False)]
        entries = [{folded(entry)} - {""} for entry in rules["exclude"]]
    headers = [listing.key(line) for tag, line in listing.left_out if tag == b"H"]
    known = set(headers + [folded(name) for name in listing.names[:1]]).union(*names)
    matched = all(not entry or entry & known for entry in entries)
    need(matched or rules["ignore_unmatched"], "an exclusion matches no record")
    barred = set().union(*entries)
    owners = (
        listing.keys(once_per, rules["keep_case"])
        if once_per
        else list(map(str, range(len(names))))
    )
    gone = {owner for owner, name in zip(owners, names, strict=True) if name & barred}
    return [record for record, owner in enumerate(owners) if owner not in gone]


def strata_of(
    listing: Listing, rules: Json, kept: list[int], joining: str | None
) -> dict[tuple[str, ...], list[list[int]]]:
    """The units of each stratum, as lists of records."""
    units: dict[object, list[int]] = {}
    owners = listing.keys(joining, rules["keep_case"]) if joining else range(len(listing.records))
    for record in kept:
        need(owners[record] != "", "a cluster or an entrant has no key")
        units.setdefault(owners[record], []).append(record)
    columns = [listing.keys(name, rules["keep_case"]) for name in rules["by"]]
    strata: dict[tuple[str, ...], list[list[int]]] = {} if columns else {(): []}
    for unit in units.values():
        keys = {tuple(column[record] for column in columns) for record in unit}
        need(len(keys) == 1, "a unit lies in two strata")
        strata.setdefault(keys.pop(), []).append(unit)
    return strata


def masses_of(
    listing: Listing, rules: Json, kept: list[int], units: list[list[int]]
) -> list[Fraction]:
    name = rules["weight"] or rules["proportional_to"]
    if not name:
        return [Fraction(len(unit) if rules["once_per"] else 1) for unit in units]
    cells = listing.column(name)
    values = numbers([cells[record] for record in kept], rules, listing.delimiter)
    need(rules["credits"] or min(values, default=0) >= 0, "a number is negative")
    values = [
        max(value, Fraction(0)) if rules["credits"] == "skip" else abs(value) for value in values
    ]
    scale = Fraction(1)
    while any((value * scale).denominator > 1 for value in values):
        scale *= 10
    value_of = dict(zip(kept, values, strict=True))
    if rules["weight"] and sum(values) * scale >= 2**64:
        return [Fraction(float(sum(value_of[record] for record in unit))) for unit in units]
    while sum(math.ceil(value * scale) for value in values) >= 2**64:
        scale /= 10
    return [Fraction(sum(math.ceil(value_of[record] * scale) for record in unit)) for unit in units]


def tiers_of(listing: Listing, rules: Json, kept: list[int]) -> dict[int, Fraction]:
    if not rules["priority"]:
        return dict.fromkeys(kept, Fraction(0))
    keep_case = rules["units"]["keep_case"]
    order = [folded(name, keep_case) for name in rules["priority"]["order"]]
    if order:
        keys = listing.keys(rules["priority"]["column"], keep_case)
        return {record: Fraction(order.index(keys[record])) for record in kept}
    cells = listing.column(rules["priority"]["column"])
    plain = rules | {"empty": None, "credits": None}
    values = numbers([cells[record] for record in kept], plain, listing.delimiter)
    return dict(zip(kept, values, strict=True))


def places_of(pool: Pool, rules: Json, counts: dict[tuple[str, ...], int]) -> list[int]:
    sizes, units = list(counts.values()), sum(counts.values())
    may_repeat = rules["replace"] or rules["systematic"]
    if rules["quotas"] is not None:
        keep_case = rules["units"]["keep_case"]
        quotas = {
            tuple(folded(key, keep_case) for key in each["keys"]): each["places"]
            for each in rules["quotas"]
        }
        need(
            len(quotas) == len(rules["quotas"]) and set(quotas) == set(counts),
            "quotas and strata differ",
        )
        places = [quotas[keys] for keys in counts]
    elif rules["each"] is not None:
        places = [rules["each"]] * len(sizes)
    else:
        n = 1 if rules["n"] is None else rules["n"]
        if rules["percent"] is not None:
            n = int(Fraction(rules["percent"].replace(",", ".")) * units / 100 + Fraction(1, 2))
        need(n <= units or may_repeat or rules["at_most"], "there are too few units")
        places = [n if may_repeat else min(n, units)]
        if rules["units"]["by"]:
            order = pool.ordered(len(sizes), len(sizes))
            hits = pool.systematic([sizes[stratum] for stratum in order], places[0])
            places = [hit for _, hit in sorted(zip(order, hits, strict=True))]
    fitting = [
        m if may_repeat and size else min(m, size) for m, size in zip(places, sizes, strict=True)
    ]
    need(fitting == places or (rules["at_most"] and not may_repeat), "a stratum has too few units")
    return fitting


def picked(pool: Pool, rules: Json, masses: list[Fraction], m: int) -> list[int]:
    sizes = [int(mass) for mass in masses]
    if rules["systematic"]:
        return [unit for unit, hits in enumerate(pool.systematic(sizes, m)) for _ in range(hits)]
    if rules["proportional_to"]:
        return pool.proportional(sizes, m)
    if rules["weight"] or rules["once_per"]:
        return pool.weighted(masses, m, rules["replace"])
    return (
        [pool.draw(len(sizes)) for _ in range(m)]
        if rules["replace"]
        else pool.ordered(len(sizes), m)
    )


def sample(pool: Pool, listing: Listing, rules: Json, prizes: list[str]) -> Json:
    kept = taking_part(listing, rules["units"], rules["once_per"])
    strata = strata_of(
        listing, rules["units"], kept, rules["once_per"] or rules["units"]["cluster"]
    )
    everyone = [unit for units in strata.values() for unit in units]
    mass = dict(
        zip((unit[0] for unit in everyone), masses_of(listing, rules, kept, everyone), strict=True)
    )
    tier, spellings = tiers_of(listing, rules, kept), []
    for name in rules["units"]["by"]:
        cells, folds = listing.column(name), listing.keys(name, rules["units"]["keep_case"])
        spellings.append({folds[record]: cells[record] for record in reversed(kept)})
    need(
        all(tier[record] == tier[unit[0]] for unit in everyone for record in unit),
        "a unit lies in two tiers",
    )
    live = {keys: [unit for unit in units if mass[unit[0]]] for keys, units in strata.items()}
    places = places_of(pool, rules, {keys: len(units) for keys, units in live.items()})
    outcome: Json = {"winners": [], "reserves": [], "groups": []}
    for (keys, units), winners in zip(live.items(), places, strict=True):
        wanted = winners + (len(units) if rules["reserves"] == "all" else rules["reserves"] or 0)
        picks: list[list[int]] = []
        for _, group in itertools.groupby(
            sorted(units, key=lambda unit: tier[unit[0]]), lambda unit: tier[unit[0]]
        ):
            peers, m = list(group), wanted - len(picks)
            m = m if rules["replace"] or rules["systematic"] else min(m, len(peers))
            if m:
                picks += [
                    peers[at] for at in picked(pool, rules, [mass[unit[0]] for unit in peers], m)
                ]
        for rank, unit in enumerate(picks, 1):
            for record in unit[:1] if rules["once_per"] else unit:
                pick = {"record": record + 1, "text": listing.records[record], "rank": rank}
                pick["stratum"] = [first[key] for first, key in zip(spellings, keys, strict=True)]
                pick["prize"] = "".join(prizes[rank - 1 : rank])
                outcome["winners" if rank <= winners else "reserves"].append(pick)
    if not rules["ordered"]:
        outcome["winners"].sort(key=lambda pick: pick["record"])
    return outcome


def deal(pool: Pool, shares: list[int], counts: list[int]) -> list[list[int]]:
    order = pool.ordered(len(counts), len(counts))
    total, sizes = sum(shares), [[0] * len(shares) for _ in counts]
    marks = list(
        itertools.accumulate((counts[stratum] for stratum in order), initial=pool.draw(total))
    )
    for group in sorted(range(len(shares)), key=lambda group: -shares[group]):
        taken = [mark * shares[group] // total for mark in marks]
        for stratum, (low, high) in zip(order, itertools.pairwise(taken), strict=True):
            sizes[stratum][group] = high - low
        marks = [mark - part for mark, part in zip(marks, taken, strict=True)]
        total -= shares[group]
    return sizes


def assign(pool: Pool, listing: Listing, rules: Json) -> Json:
    how = rules["units"]
    strata = list(strata_of(listing, how, taking_part(listing, how, None), how["cluster"]).values())
    counts, groups = [len(units) for units in strata], rules["groups"]
    need((groups or 0) <= sum(counts), "there are more groups than units")
    if rules["sizes"]:
        expect("the sum of the sizes", sum(rules["sizes"]), sum(counts))
        sizes = [rules["sizes"]]
    elif groups and not how["by"] and not how["cluster"]:
        sizes = [[counts[0] // groups + (group < counts[0] % groups) for group in range(groups)]]
    else:
        given = numbers(rules["shares"], {"decimal": "point", "empty": None}, "")
        given = given or [Fraction(1)] * (groups or -(-sum(counts) // rules["group_size"]))
        need(min(given) > 0, "a share is not above 0")
        scale = math.lcm(*(share.denominator for share in given))
        common = math.gcd(*(int(share * scale) for share in given))
        sizes = deal(pool, [int(share * scale) // common for share in given], counts)
    need(len(rules["names"]) in (0, len(sizes[0])), "the names do not fit the groups")
    found = [0] * len(listing.records)
    for units, own_sizes in zip(strata, sizes, strict=True):
        for unit, group in pool.partition(list(range(len(units))), own_sizes).items():
            for record in units[unit]:
                found[record] = group
    return {"winners": [], "reserves": [], "groups": found}


# ---- The plan and the result: docs/formats.md

# A shape is a type, a value, an object of shapes, a list of one shape, or a tuple of choices.
TEXT, COUNT = (str, None), (int, None)
UNITS = {
    "by": [str],
    "cluster": TEXT,
    "keep_case": bool,
    "exclude": [str],
    "exclude_by": TEXT,
    "ignore_unmatched": bool,
}
SAMPLE = {
    **{"kind": "sample", "n": COUNT, "percent": TEXT, "each": COUNT, "units": UNITS},
    **{"quotas": ([{"keys": [str], "places": int}], None), "reserves": (int, "all", None)},
    **dict.fromkeys(["at_most", "ordered", "replace", "systematic", "chances"], bool),
    **dict.fromkeys(["once_per", "weight", "proportional_to"], TEXT),
    **{"priority": ({"column": str, "order": [str]}, None), "decimal": ("point", "comma", None)},
    **{"credits": ("skip", "absolute", None), "empty": ("skip", None)},
}
ASSIGN = {
    "kind": "assign",
    "sizes": [int],
    "groups": COUNT,
    "shares": [str],
    "group_size": COUNT,
    "names": [str],
    "units": UNITS,
}
SOURCE = (
    {"kind": "seed", "description": str},
    {"kind": "drand", "chain": str, "chain_hash": str, "round": int, "due": str, "rehearsal": bool},
)
REVEALED = (
    {"kind": "seed", "seed": str},
    {"kind": "drand", "round": int, "signature": str, "previous_signature": str, "randomness": str},
)
LIST_1 = {
    "sha256": str,
    "records": int,
    "delimiter": str,
    "header": bool,
    "skip": int,
    "allow_duplicates": bool,
}
LIST_2 = {
    **LIST_1,
    "whole_sha256": str,
    "kind": ("lines", "every-line", "table", "json-lines"),
    "quotes": bool,
    "columns": int,
    "skip_last": int,
    "encoding": str,
    "unique": TEXT,
}
PLAN_1 = {"format": "entropool plan", "version": 1, "list": LIST_1, "source": SOURCE}
PLAN_2 = {
    **PLAN_1,
    "version": 2,
    "list": LIST_2,
    "title": str,
    "design": (SAMPLE, ASSIGN),
    "prizes": [str],
    "seed_digits": int,
    "earlier": [{"result_sha256": str, "plan_sha256": str}],
}
PICK_1 = {"record": int, "text": str}
PICK_2 = {**PICK_1, "stratum": [str], "rank": int, "prize": str}
RESULT = {"format": "entropool result", "plan_sha256": str, "source": REVEALED}
RESULTS = (
    {
        **RESULT,
        "version": 1,
        "plan": {**PLAN_1, "winners": int, "reserves": int},
        "winners": [PICK_1],
        "reserves": [PICK_1],
    },
    {
        **RESULT,
        "version": 2,
        "plan": PLAN_2,
        "winners": [PICK_2],
        "reserves": [PICK_2],
        "groups": [int],
    },
)
# Each chain's hash, the time of its first round, its period and its signatures' bytes.
CHAINS = {
    "quicknet": (
        "52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971",
        1692803367,
        3,
        48,
    ),
    "default": (
        "8990e7a9aaed2ffed73dbd7092123d6f289930540d7651336225dc172e51b2ce",
        1595431050,
        30,
        96,
    ),
}
UNSEEN = (
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2065\u2800\u3164"
    "\ufe00-\ufe0f\uffa0\ufff0-\ufff8\U000e0000-\U000e0fff]"
)


def fits(value: Any, shape: Any) -> bool:
    if isinstance(shape, tuple):
        return any(fits(value, choice) for choice in shape)
    if isinstance(shape, type):
        is_in_range = not isinstance(value, int) or 0 <= value < 2**64
        return type(value) is shape and is_in_range
    if type(value) is not type(shape):
        return False
    if isinstance(shape, dict):
        return value.keys() == shape.keys() and all(fits(value[key], shape[key]) for key in shape)
    if isinstance(shape, list):
        return all(fits(each, shape[0]) for each in value)
    return bool(value == shape)


def without_duplicates(pairs: list[tuple[str, Any]]) -> Json:
    need(len(dict(pairs)) == len(pairs), "an object has a duplicate key")
    return dict(pairs)


def hides_something(text: str) -> bool:
    odd = any(
        unicodedata.category(c) in ("Cc", "Cf", "Zs", "Zl", "Zp") for c in text.replace(" ", "")
    )
    return odd or bool(re.search(f"^ | $|  |{UNSEEN}", text))


def as_version_2(plan: Json) -> Json:
    need(plan["winners"] > 0, "the plan has no winner")
    need(plan["winners"] + plan["reserves"] <= plan["list"]["records"], "there are too few records")
    is_table = bool(plan["list"]["delimiter"])
    how: Json = {"kind": "table" if is_table else "lines", "quotes": is_table, "columns": 0}
    how |= {"skip_last": 0, "encoding": "", "unique": None}
    rules = {"kind": "sample", "n": plan["winners"], "reserves": plan["reserves"], "ordered": True}
    rules["units"] = dict.fromkeys(UNITS) | {"by": [], "exclude": []}
    rest = {"title": "", "prizes": [], "seed_digits": 0, "earlier": []}
    return plan | rest | {"list": plan["list"] | how, "design": dict.fromkeys(SAMPLE) | rules}


def check_rules(plan: Json) -> None:
    """Refuses what commit would not have written."""
    how, rules = plan["list"], plan["design"]
    is_table = how["kind"] == "table"
    need(
        re.fullmatch(r"[\t!#-/:-@\[-`{-~]" if is_table else "", how["delimiter"]),
        "the delimiter is wrong",
    )
    need(
        bool(how["columns"]) == (is_table and plan["version"] == 2) and how["quotes"] <= is_table,
        "the way of reading is wrong",
    )
    need(not hides_something(plan["title"]), "the title hides a character")
    need(
        all(
            re.fullmatch("[0-9a-f]{64}", digest)
            for each in plan["earlier"]
            for digest in each.values()
        ),
        "an earlier digest is none",
    )
    if rules["kind"] == "assign":
        shapes = [
            rules[name]
            for name in ("sizes", "groups", "shares", "group_size")
            if rules[name] not in (None, [])
        ]
        is_sound = len(shapes) == 1 and shapes[0] and not (rules["sizes"] and rules["units"]["by"])
        need(is_sound and not plan["prizes"], "the rules do not go together")
        return
    given = {name for name, value in (rules | rules["units"]).items() if value}
    counts = [name for name in ("n", "percent", "each", "quotas") if rules[name] is not None]
    for these, those in [
        ("proportional_to systematic", "weight once_per replace reserves priority"),
        ("replace", "once_per reserves priority"),
        ("cluster", "once_per"),
        ("chances", "priority reserves" + ("" if rules["replace"] else " weight once_per")),
    ]:
        need(
            not (given & set(these.split()) and given & set(those.split())),
            "the rules do not go together",
        )
    need(
        len(counts) < 2 and ("by" in given or not {"each", "quotas"} & set(counts)),
        "the places are unclear",
    )
    need(
        given & {"weight", "proportional_to"} or not given & {"credits", "empty"},
        "no column has numbers",
    )
    need(
        given & {"weight", "proportional_to", "priority"} or "decimal" not in given,
        "no column has numbers",
    )
    expect("the rule of order", rules["ordered"], not given & {"proportional_to", "systematic"})
    if plan["prizes"]:
        need(
            rules["ordered"] and not rules["at_most"] and all(map(folded, plan["prizes"])),
            "the prizes are wrong",
        )
        expect("the number of prizes", len(plan["prizes"]), rules["each" if "by" in given else "n"])


def source_text(plan: Json, source: Json) -> str:
    planned, digits = plan["source"], plan["seed_digits"]
    expect("the kind of source", source["kind"], planned["kind"])
    if source["kind"] == "seed":
        seed: str = source["seed"]
        need(
            re.fullmatch(f"[0-9]{{{digits}}}", seed) if digits else seed,
            "the seed is not as planned",
        )
        if hides_something(seed):
            need(plan["version"] == 1, f"the seed {seed!a} hides a character")
            print("WARNING: the seed hides a character, by which the draw could have been chosen.")
        return seed
    chain_hash, genesis, period, size = CHAINS[planned["chain"]]
    due = datetime.datetime(1970, 1, 1) + datetime.timedelta(
        seconds=genesis + (planned["round"] - 1) * period
    )
    need(planned["round"] > 0 and not digits, "the plan's source is wrong")
    expect("the chain's hash", planned["chain_hash"], chain_hash)
    expect("the round", source["round"], planned["round"])
    expect("the round's time", planned["due"], due.isoformat() + "Z")
    previous = "" if planned["chain"] == "quicknet" else "[0-9a-f]{64}([0-9a-f]{128})?"
    need(re.fullmatch(previous, source["previous_signature"]), "the previous signature is none")
    need(re.fullmatch(f"[0-9a-f]{{{2 * size}}}", source["signature"]), "the signature is none")
    expect("the randomness", source["randomness"], sha256(bytes.fromhex(source["signature"])))
    print(f"Round {planned['round']} of drand's {planned['chain']} chain, due at {planned['due']}")
    return str(source["randomness"])


def check_list(listing: Listing, how: Json) -> None:
    digest = hashlib.sha256(b"".join(map(framed, listing.records)))
    expect("the number of records", how["records"], len(listing.records))
    expect("the list's digest", how["sha256"], digest.hexdigest())
    if "whole_sha256" in how:
        around = b"".join(tag + framed(line) for tag, line in listing.left_out)
        expect(
            "the whole list's digest", how["whole_sha256"], sha256(around + b"R" + digest.digest())
        )
    if not how["allow_duplicates"]:
        expect(
            "the number of distinct records",
            how["records"],
            len(set(map(listing.key, listing.records))),
        )
    if how["unique"] is not None:
        expect(
            "the number of entrants", how["records"], len(set(listing.keys(how["unique"], False)))
        )
    for _, line in listing.left_out:
        print("Not a record:", ascii(line))


def recheck(result_path: str, list_path: str, encoding: str = "") -> None:
    text = decoded(Path(result_path).read_bytes(), "utf-8")
    result = json.loads(text, object_pairs_hook=without_duplicates)
    need(
        fits(result, RESULTS),
        "this is no result of version 1 or 2: a field is missing, unknown or wrong",
    )
    plan = result["plan"]
    compact = json.dumps(plan, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    expect("the plan's digest", result["plan_sha256"], sha256(compact.encode()))
    plan = as_version_2(plan) if plan["version"] == 1 else plan
    check_rules(plan)
    how, rules = plan["list"], plan["design"]
    listing = Listing(decoded(Path(list_path).read_bytes(), encoding or how["encoding"]), how)
    check_list(listing, how)

    seed = source_text(plan, result["source"]) + (plan["title"] and "\n" + plan["title"])
    if rules["kind"] == "sample":
        found = sample(Pool(seed), listing, rules, plan["prizes"])
    else:
        found = assign(Pool(seed), listing, rules)
    fields = PICK_1 if plan["version"] == 1 else PICK_2
    for part in ("winners", "reserves"):
        expect(
            f"the list of {part}",
            result[part],
            [{key: pick[key] for key in fields} for pick in found[part]],
        )
    expect("the list of groups", result.get("groups", []), found["groups"])

    print("Plan digest:", result["plan_sha256"])
    print("List digest:", how["sha256"])
    print("Seed:", ascii(seed))
    if found["groups"]:
        print("Groups:", *found["groups"])
    else:
        print("Records drawn:", *(pick["record"] for pick in found["winners"] + found["reserves"]))
    print("All of that matches. This script does not check the beacon's signature.")
    if plan["source"].get("rehearsal"):
        print("This was a rehearsal: its round was already due when the plan was made.")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    try:
        recheck(*sys.argv[1:])
    except (OSError, ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        sys.exit(f"cannot read the files: {ascii(error)[:300]}")
