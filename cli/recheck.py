#!/usr/bin/env python3
"""Redoes a public draw with Python's standard library alone, as the docs define it.

Usage: recheck.py RESULT LIST [ENCODING]

It does NOT check the beacon's signature. Compare the round's randomness with drand's own.
"""

import bisect
import collections
import datetime
import functools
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
Keys = tuple[str, ...]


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


class Weights:
    """Whole weights laid end to end, in a Fenwick tree, so that each step takes log n."""

    def __init__(self, weights: Sequence[int]) -> None:
        self.each, self.total = list(weights), sum(weights)
        # Node i holds the sum of the last i & -i weights before weight i.
        ends = [0, *itertools.accumulate(weights)]
        self.sums = [end - ends[node - (node & -node)] for node, end in enumerate(ends)]

    def owner(self, point: int) -> tuple[int, int]:
        """Whose point it is, and which of theirs."""
        index = 0
        for bit in reversed(range(len(self.each).bit_length())):
            node = index + (1 << bit)
            if node < len(self.sums) and self.sums[node] <= point:
                index, point = node, point - self.sums[node]
        return index, point

    def remove(self, index: int) -> None:
        weight, node = self.each[index], index + 1
        self.each[index], self.total = 0, self.total - weight
        while node < len(self.sums):
            self.sums[node] -= weight
            node += node & -node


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

    def index(self, weights: Weights) -> int:
        index, offset = weights.owner(self.draw(weights.total))
        self.recycle(offset, weights.each[index])
        return index

    def real_index(self, weights: list[Fraction], points: Weights) -> int:
        while True:
            index, offset = points.owner(self.draw(points.total))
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
        points, picks = Weights(points_of(real) or whole), []
        for _ in range(m):
            if real and points.total < 2**47:
                real = refitted(real)
                points = Weights(points_of(real))
            picks.append(self.real_index(real, points) if real else self.index(points))
            if not replace:
                points.remove(picks[-1])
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
        start = steps[self.index(Weights([gap // common for gap in gaps]))]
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
            leaving = self.index(Weights([*weights, mass - sum(weights)]))
            if leaving < len(moved):
                del moved[leaving]
            else:
                unsure[self.draw(len(unsure))] = unsure[-1]
                unsure.pop()
            unsure += moved
        return sorted([item for _, item in sure] + unsure)


def points_of(weights: list[Fraction]) -> list[int]:
    return [int(weight) + (weight > 0) for weight in weights]


def refitted(weights: list[Fraction]) -> list[Fraction]:
    """The weights times the largest power of two that keeps their points below 2^63."""
    total = Fraction(sum(weights))
    scale = Fraction(2) ** (65 - total.numerator.bit_length() + total.denominator.bit_length())
    while sum(int(weight * scale) + (weight > 0) for weight in weights) >= 2**63:
        scale /= 2
    return [weight * scale for weight in weights]


# ---- Unicode, as every version of a plan has it: docs/formats.md
#
# Unicode never changes a character's decomposition, combining class or folding once it is assigned.
# So Python is asked about those of Unicode 13, which it has known since 3.9, and the rest are here.


def letters(spans: str) -> re.Pattern[str]:
    """Matches any character of these spans, which are in hex."""
    escaped = re.sub(r"(\w+)\s*", lambda code: "\\U" + code[1].zfill(8), spans.strip())
    return re.compile(f"[{escaped}]")


def mapping(pairs: str) -> dict[str, str]:
    rows = (re.split("[:+]", pair) for pair in pairs.split())
    return {chr(int(old, 16)): "".join(chr(int(c, 16)) for c in new) for old, *new in rows}


def classes(pairs: str) -> dict[str, int]:
    return {
        chr(code): int(number)
        for first, last, number in re.findall(r"(\w+)-?(\w*):(\w+)", pairs)
        for code in range(int(first, 16), int(last or first, 16) + 1)
    }


WHITE_SPACE = (
    "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009"
    "\u200a\u2028\u2029\u202f\u205f\u3000"
)
SPACES = WHITE_SPACE + "\x1a\u200b\ufeff"
UNSEEN = letters("""
0-1f 7f-a0 ad 34f 61c 115f-1160 1680 17b4-17b5 180b-180f 2000-200f 2028-202f 205f-206f 2800 3000
3164 fe00-fe0f feff ffa0 fff0-fffc 13430-1343f 1bca0-1bca3 1d159 1d173-1d17a e0000-e0fff
""")
# These spans hold every letter that Unicode 13 folds, and no character that came later.
OLD_CASED = letters("""
41-376 37f 386-38a 38c 38e-3a1 3a3-52e 531-556 587 10a0-10c5 10c7 10cd 13f8-13fd 1c80-1c88 1c90-1cba
1cbd-1cbf 1e00-1f0f 1f18-1f1d 1f28-1f3f 1f48-1f4d 1f50-1f56 1f59 1f5b 1f5d 1f5f-1f6f 1f80-1fb4
1fb6-1fc4 1fc6-1fd3 1fd6-1fdb 1fe2-1fec 1ff2-1ff4 1ff6-1ffc 2126-2183 24b6-24cf 2c00-2c2e 2c60-2cf2
a640-a69a a722-a7be a7c2-a7c9 a7f5 ab70-abbf fb00-fb06 fb13-fb17 ff21-ff3a 10400-10427 104b0-104d3
10c80-10cb2 118a0-118bf 16e40-16e5f 1e900-1e921
""")
# What Unicode 14 to 16 added.
NEW_FOLDS = mapping("""
1c89:1c8a 2c2f:2c5f a7c0:a7c1 a7cb:264 a7cc:a7cd a7d0:a7d1 a7d6:a7d7 a7d8:a7d9 a7da:a7db a7dc:19b
10570:10597 10571:10598 10572:10599 10573:1059a 10574:1059b 10575:1059c 10576:1059d 10577:1059e
10578:1059f 10579:105a0 1057a:105a1 1057c:105a3 1057d:105a4 1057e:105a5 1057f:105a6 10580:105a7
10581:105a8 10582:105a9 10583:105aa 10584:105ab 10585:105ac 10586:105ad 10587:105ae 10588:105af
10589:105b0 1058a:105b1 1058c:105b3 1058d:105b4 1058e:105b5 1058f:105b6 10590:105b7 10591:105b8
10592:105b9 10594:105bb 10595:105bc 10d50:10d70 10d51:10d71 10d52:10d72 10d53:10d73 10d54:10d74
10d55:10d75 10d56:10d76 10d57:10d77 10d58:10d78 10d59:10d79 10d5a:10d7a 10d5b:10d7b 10d5c:10d7c
10d5d:10d7d 10d5e:10d7e 10d5f:10d7f 10d60:10d80 10d61:10d81 10d62:10d82 10d63:10d83 10d64:10d84
10d65:10d85
""")
# What Unicode 14 to 18 added.
NEW_DECOMPOSITIONS = mapping("""
105c9:105d2+307 105e4:105da+307 11383:11382+113c9 11385:11384+113bb 1138e:1138b+113c2
11391:11390+113c9 113c5:113c2+113c2 113c7:113c2+113b8 113c8:113c2+113c9 16121:1611e+1611e
16122:1611e+16129 16123:1611e+1611f 16124:16129+1611f 16125:1611e+16120 16126:1611e+1611e+1611f
16127:1611e+16129+1611f 16128:1611e+1611e+16120 16d68:16d67+16d67 16d69:16d63+16d67
16d6a:16d63+16d67+16d67
""")
NEW_CLASSES = classes("""
5c8:10 5c9:21 897-898:230 899-89b:220 89c-89f:230 8ca-8ce:230 8cf-8d2:220 c3c:7 1715:9 1ac1-1ac2:230
1ac3-1ac4:220 1ac5-1ac9:230 1aca:220 1acb-1adc:230 1add:220 1ade-1ae5:230 1ae6:220 1ae7-1aea:230
1aeb:234 1aec-1aed:230 1aee-1aef:220 1af0:230 1dfa:218 10d69-10d6d:230 10ecb:230 10ecc-10ecd:220
10ece-10ecf:230 10ef0-10ef2:220 10ef3:230 10ef4:220 10ef5:230 10ef6:220 10ef7-10ef9:230
10efa-10efb:220 10efd-10eff:220 10f82:230 10f83:220 10f84:230 10f85:220 11070:9 113ce-113d0:9
11f41-11f42:9 1612f:9 1d127-1d128:220 1d250-1d252:216 1d25b-1d25c:1 1d25f:216 1d280-1d281:216
1e08f:230 1e2ae:230 1e4ec-1e4ed:232 1e4ee:220 1e4ef:230 1e5ee:230 1e5ef:220 1e6e3:230 1e6e6:230
1e6ee-1e6ef:230 1e6f5:230
""")
# In Unicode 18.
UNASSIGNED = letters("""
378-379 380-383 38b 38d 3a2 530 557 590 5ca-5cf 5eb-5ee 5f5-5ff 70e 74b-74c 7b2-7bf 7fb-7fc 82e-82f
83f 85c-85d 85f 86b-86f 892-896 984 98d-98e 991-992 9a9 9b1 9b3-9b5 9ba-9bb 9c5-9c6 9c9-9ca 9cf-9d6
9d8-9db 9de 9e4-9e5 9ff-a00 a04 a0b-a0e a11-a12 a29 a31 a34 a37 a3a-a3b a3d a43-a46 a49-a4a a4e-a50
a52-a58 a5d a5f-a65 a77-a80 a84 a8e a92 aa9 ab1 ab4 aba-abb ac6 aca ace-acf ad1-adf ae4-ae5 af2-af8
b00 b04 b0d-b0e b11-b12 b29 b31 b34 b3a-b3b b45-b46 b49-b4a b4e-b52 b58-b5b b5e b64-b65 b78-b81 b84
b8b-b8d b91 b96-b98 b9b b9d ba0-ba2 ba5-ba7 bab-bad bba-bbd bc3-bc5 bc9 bce-bcf bd1-bd6 bd8-be5
bfb-bff c0d c11 c29 c3a-c3b c45 c49 c4e-c54 c57 c5b c5e-c5f c64-c65 c70-c76 c8d c91 ca9 cb4 cba-cbb
cc5 cc9 cce-cd4 cd7-cdb cdf ce4-ce5 cf0 cf4-cff d0d d11 d45 d49 d50-d53 d64-d65 d80 d84 d97-d99 db2
dbc dbe-dbf dc7-dc9 dcb-dce dd5 dd7 de0-de5 df0-df1 df5-e00 e3b-e3e e5c-e80 e83 e85 e8b ea4 ea6
ebe-ebf ec5 ec7 ecf eda-edb ee0-eff f48 f6d-f70 f98 fbd fcd fdb-fff 10c6 10c8-10cc 10ce-10cf 1249
124e-124f 1257 1259 125e-125f 1289 128e-128f 12b1 12b6-12b7 12bf 12c1 12c6-12c7 12d7 1311 1316-1317
135b-135c 137d-137f 139a-139f 13f6-13f7 13fe-13ff 169d-169f 16f9-16ff 1716-171e 1737-173f 1754-175f
176d 1771 1774-177f 17de-17df 17ea-17ef 17fa-17ff 181a-181f 1879-187f 18ab-18af 18f6-18ff 191f
192c-192f 193c-193f 1941-1943 196e-196f 1975-197f 19ac-19af 19ca-19cf 19db-19dd 1a1c-1a1d 1a5f
1a7d-1a7e 1a8a-1a8f 1a9a-1a9f 1aae-1aaf 1af1-1aff 1b4d 1bf4-1bfb 1c38-1c3a 1c4a-1c4c 1c8b-1c8f
1cbb-1cbc 1cc8-1ccf 1cfb-1cff 1f16-1f17 1f1e-1f1f 1f46-1f47 1f4e-1f4f 1f58 1f5a 1f5c 1f5e 1f7e-1f7f
1fb5 1fc5 1fd4-1fd5 1fdc 1ff0-1ff1 1ff5 1fff 2065 2072-2073 20c5-20cf 20f1-20ff 218c-218f 242a-243f
244b-245f 2b74-2b75 2cf4-2cf8 2d26 2d28-2d2c 2d2e-2d2f 2d68-2d6e 2d71-2d7e 2d97-2d9f 2da7 2daf 2db7
2dbf 2dc7 2dcf 2dd7 2ddf 2e5e-2e5f 2e64-2e7f 2e9a 2ef4-2eff 2fd6-2fef 3040 3097-3098 3100-3104 3130
318f 31e6-31ee 321f a48d-a48f a4c7-a4cf a62c-a63f a6f8-a6ff a7de-a7e1 a7e3-a7f0 a82d-a82f a83a-a83f
a878-a87f a8c6-a8cd a8da-a8df a954-a95e a97d-a97f a9ce a9da-a9dd a9ff aa37-aa3f aa4e-aa4f aa5a-aa5b
aac3-aada aaf7-ab00 ab07-ab08 ab0f-ab10 ab17-ab1f ab27 ab2f ab6e-ab6f abee-abef abfa-abff d7a4-d7af
d7c7-d7ca d7fc-d7ff fa6e-fa6f fada-faff fb07-fb12 fb18-fb1c fb37 fb3d fb3f fb42 fb45 fdd0-fdef
fe1a-fe1f fe53 fe67 fe6c-fe6f fe75 fefd-fefe ff00 ffbf-ffc1 ffc8-ffc9 ffd0-ffd1 ffd8-ffd9 ffdd-ffdf
ffe7 ffef-fff8 fffe-ffff 1000c 10027 1003b 1003e 1004e-1004f 1005e-1007f 100fb-100ff 10103-10106
10134-10136 1018f 1019d-1019f 101a1-101cf 101fe-1027f 1029d-1029f 102d1-102df 102fc-102ff
10324-1032c 1034b-1034f 1037b-1037f 1039e 103c4-103c7 103d6-103ff 1049e-1049f 104aa-104af
104d4-104d7 104fc-104ff 10528-1052f 10564-1056e 1057b 1058b 10593 10596 105a2 105b2 105ba
105bd-105bf 105f4-105ff 10737-1073f 10756-1075f 10768-1077f 10786 107b1 107c0-107ff 10806-10807
10809 10836 10839-1083b 1083d-1083e 10856 1089f-108a6 108b0-108df 108f3 108f6-108fa 1091c-1091e
1093a-1093e 1095a-1097f 109b8-109bb 109d0-109d1 10a04 10a07-10a0b 10a14 10a18 10a36-10a37
10a3b-10a3e 10a49-10a4f 10a59-10a5f 10aa0-10abf 10ae7-10aea 10af7-10aff 10b36-10b38 10b56-10b57
10b73-10b77 10b92-10b98 10b9d-10ba8 10bb0-10bff 10c49-10c7f 10cb3-10cbf 10cf3-10cf9 10d28-10d2f
10d3a-10d3f 10d66-10d68 10d86-10d8d 10d90-10e5f 10e7f 10eaa 10eae-10eaf 10eb2-10ec1 10ec8 10eef
10f28-10f2f 10f5a-10f6f 10f8a-10faf 10fcc-10fdf 10ff7-10fff 1104e-11051 11076-1107e 110c3-110cc
110ce-110cf 110e9-110ef 110fa-110ff 11135 11148-1114f 11177-1117f 111e0 111f5-111ff 11212
11242-1127f 11287 11289 1128e 1129e 112aa-112af 112eb-112ef 112fa-112ff 11304 1130d-1130e
11311-11312 11329 11331 11334 1133a 11345-11346 11349-1134a 1134e-1134f 11351-11356 11358-1135c
11364-11365 1136d-1136f 11375-1137f 1138a 1138c-1138d 1138f 113b6 113c1 113c3-113c4 113c6 113cb
113d6 113d9-113e0 113e3-113ff 1145c 11462-1147f 114c8-114cf 114da-1157f 115b6-115b7 115de-115ff
11645-1164f 1165a-1165f 1166d-1167f 116ba-116bf 116ca-116cf 116e4-116ff 1171b-1171c 1172c-1172f
11747-117ff 1183c-1189f 118f3-118fe 11907-11908 1190a-1190b 11914 11917 11936 11939-1193a
11947-1194f 1195a-1199f 119a8-119a9 119d8-119d9 119e5-119ff 11a48-11a4f 11aa3-11aaf 11af9-11aff
11b0b-11b5f 11b68-11bbf 11be2-11bef 11bfa-11bff 11c09 11c37 11c46-11c4f 11c6d-11c6f 11c90-11c91
11ca8 11cb7-11cff 11d07 11d0a 11d37-11d39 11d3b 11d3e 11d48-11d4f 11d5a-11d5f 11d66 11d69 11d8f
11d92 11d99-11d9f 11daa-11daf 11ddc-11ddf 11dea-11def 11df2-11edf 11ef9-11eff 11f11 11f3b-11f3d
11f5b-11faf 11fb1-11fbf 11ff2-11ffe 1239a-123ff 12544-1254f 12687-12f8f 12ff3-12fff 13456-1345f
143fb-143ff 14647-160ff 1613a-167ff 16a39-16a3f 16a5f 16a6a-16a6d 16abf 16aca-16acf 16aee-16aef
16af6-16aff 16b46-16b4f 16b5a 16b62 16b78-16b7c 16b90-16d3f 16d7a-16e3f 16e9b-16e9f 16eb9-16eba
16ed4-16eff 16f4b-16f4e 16f88-16f8e 16fa0-16fdf 16fe5-16fef 16ff7-16fff 18cdb-18cfe 18d21-18d7f
18df3-18dff 19192-1919f 191d3-1afef 1aff4 1affc 1afff 1b129-1b131 1b133-1b14f 1b153-1b154
1b156-1b163 1b169-1b16f 1b2fc-1bbff 1bc6b-1bc6f 1bc7d-1bc7f 1bc89-1bc8f 1bc9a-1bc9b 1bca4-1cbff
1ccfd-1ccff 1ceb4-1ceb9 1ced1 1ced5-1cedc 1cefe-1ceff 1cf2e-1cf2f 1cf47-1cf4f 1cfc4-1cfff
1d0f6-1d0ff 1d246-1d24f 1d282-1d2bf 1d2d4-1d2df 1d2f4-1d2ff 1d357-1d35f 1d379-1d3ff 1d455 1d49d
1d4a0-1d4a1 1d4a3-1d4a4 1d4a7-1d4a8 1d4ad 1d4ba 1d4bc 1d4c4 1d506 1d50b-1d50c 1d515 1d51d 1d53a
1d53f 1d545 1d547-1d549 1d551 1d6a7 1d7cc-1d7cd 1da8c-1da9a 1daa0 1dab0-1daff 1db1d-1deff
1df82-1df8f 1df97-1dfcc 1e007 1e019-1e01a 1e022 1e025 1e02b-1e02f 1e06e-1e08e 1e090-1e0ff
1e12d-1e12f 1e13e-1e13f 1e14a-1e14d 1e150-1e28f 1e2af-1e2bf 1e2fa-1e2fe 1e300-1e4cf 1e4fa-1e5cf
1e5fb-1e5fe 1e600-1e6bf 1e6df 1e6f6-1e6fd 1e700-1e7df 1e7e7 1e7ec 1e7ef 1e7ff 1e8c5-1e8c6
1e8d7-1e8ff 1e94c-1e94f 1e95a-1e95d 1e960-1ec70 1ecb5-1ed00 1ed3e-1edff 1ee04 1ee20 1ee23
1ee25-1ee26 1ee28 1ee33 1ee38 1ee3a 1ee3c-1ee41 1ee43-1ee46 1ee48 1ee4a 1ee4c 1ee50 1ee53
1ee55-1ee56 1ee58 1ee5a 1ee5c 1ee5e 1ee60 1ee63 1ee65-1ee66 1ee6b 1ee73 1ee78 1ee7d 1ee7f 1ee8a
1ee9c-1eea0 1eea4 1eeaa 1eebc-1eeef 1eef2-1efff 1f02c-1f02f 1f094-1f09f 1f0af-1f0b0 1f0c0 1f0d0
1f0f6-1f0ff 1f1af-1f1e5 1f203-1f20f 1f23c-1f23f 1f249-1f24f 1f252-1f25f 1f266-1f2ff 1f6da-1f6db
1f6ed-1f6ef 1f6fd-1f6ff 1f7dc-1f7df 1f7ec-1f7ef 1f80c-1f80f 1f848-1f84f 1f85a-1f85f 1f888-1f88f
1f8ae-1f8af 1f8bc-1f8bf 1f8c2-1f8cf 1f8d9-1f8ff 1fa58-1fa5f 1fa6e-1fa6f 1fa7d-1fa7f 1fac7
1fac9-1facb 1fade 1faec-1faee 1fafb-1faff 1fb93 1fbfb-1ffff 2a6e0-2a6ff 2b81f 2ceae-2ceaf
2ebe1-2ebef 2ee5e-2f7ff 2fa1e-2ffff 3134b-3134f 3347a-3cfff 3fc40-e0000 e0002-e001f e0080-e00ff
e01f0-effff
""")


@functools.cache
def combining_class(letter: str) -> int:
    return 0 if UNASSIGNED.match(letter) else NEW_CLASSES.get(letter, unicodedata.combining(letter))


@functools.cache
def decomposition(letter: str) -> str:
    if UNASSIGNED.match(letter):
        return letter
    return NEW_DECOMPOSITIONS.get(letter) or unicodedata.normalize("NFD", letter)


def folding(letter: str) -> str:
    return letter.casefold() if OLD_CASED.match(letter) else NEW_FOLDS.get(letter, letter)


def nfd(text: str) -> str:
    runs = itertools.groupby("".join(map(decomposition, text)), lambda c: combining_class(c) > 0)
    return "".join(letter for _, run in runs for letter in sorted(run, key=combining_class))


def folded(text: str, keep_case: bool = False) -> str:
    text = text.strip(SPACES)
    if text.isascii():
        return text if keep_case else text.lower()
    return nfd(text) if keep_case else nfd("".join(map(folding, nfd(text))))


def hides_something(text: str) -> bool:
    return bool(UNSEEN.search(text) or re.search("^ | $|  ", text))


# ---- The list: docs/formats.md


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
        self.width = len(self.fields(header[0])) if header else None
        self.objects = [json_members(row) for row in self.records if how["kind"] == "json-lines"]
        if self.objects:
            self.names = [key for key, _ in self.objects[0]]

    def fields(self, record: str) -> list[str]:
        if not self.delimiter:
            return [record.strip(SPACES)]
        mark, values = re.escape(self.delimiter), []
        for raw in re.findall(f"({self.field}){mark}", record + self.delimiter):
            inner = self.how["quotes"] and re.fullmatch(' *"(.*)" *', raw, re.DOTALL)
            values.append((inner[1].replace('""', '"') if inner else raw).strip(SPACES))
        return values

    def cells(self, record: str) -> list[str]:
        if self.how["columns"] != 1:
            return self.fields(record)
        is_quoted = self.how["quotes"] and record.lstrip(" ").startswith('"')
        return self.fields(record)[:1] if is_quoted else [record.strip(SPACES)]

    def key(self, record: str) -> str:
        return "\0".join(map(folded, self.fields(record))).rstrip("\0")

    def place(self, name: str) -> int:
        """The column with this name, or else with this number."""
        alike = [at for at, each in enumerate(self.names) if folded(each) == folded(name)]
        found = [at for at in alike if len(alike) == 1 or self.names[at] == name]
        number = re.fullmatch(r"\+?0*([1-9][0-9]{0,18})", folded(name))
        if len(found) == 1:
            return found[0]
        if number and not alike and int(number[1]) <= (self.how["columns"] or len(self.names) or 1):
            return int(number[1]) - 1
        need(self.how["kind"] == "json-lines", f"the list has no one column {name!a}")
        self.names.append(name)
        return len(self.names) - 1

    def cells_at(self, at: int, is_drawn_from: bool = True) -> list[str]:
        if self.how["kind"] != "json-lines":
            return ["".join(self.cells(record)[at : at + 1]) for record in self.records]
        wanted = self.names[at : at + 1]
        found = [[cell for key, cell in members if key in wanted] for members in self.objects]
        if is_drawn_from and wanted and found:
            need(max(map(len, found)) == 1, f"the key {wanted[0]!a} is missing, or stands twice")
        return ["".join(cells[:1]) for cells in found]

    def column(self, name: str) -> list[str]:
        return self.cells_at(self.place(name))

    def keys(self, name: str, keep_case: bool) -> list[str]:
        return [folded(cell, keep_case) for cell in self.column(name)]


def json_members(record: str) -> list[tuple[str, str]]:
    """Each key with its cell: a string's text, nothing for null, and else the JSON as written."""
    text, at, members, reader = record.strip(SPACES), 1, [], json.JSONDecoder(parse_int=float)
    try:
        is_object = isinstance(reader.decode(text), dict)
    except ValueError:
        is_object = False
    while is_object and text[at:].strip() != "}":
        key, at = reader.raw_decode(text, text.index('"', at))
        start = len(text) - len(text[text.index(":", at) + 1 :].lstrip())
        value, at = reader.raw_decode(text, start)
        written = value if isinstance(value, str) else "" if value is None else text[start:at]
        members.append((whole_text(key), whole_text(written).strip(SPACES)))
    return members


def whole_text(text: str) -> str:
    """With each half of a surrogate pair written as its escape."""
    return text.encode("utf-8", "backslashreplace").decode()


def unsigned(text: str, point: str) -> Fraction | None:
    """The number that `text` is with this decimal mark."""
    gap = "[ \xa0\u2009\u202f'’" + (",]" if point == "." else ".]")
    pairs = f"|[1-9][0-9]?(?:{gap}[0-9]{{2}})+{gap}[0-9]{{3}}" if point == "." else ""
    whole = f"[0-9]*|[1-9][0-9]{{0,2}}(?:{gap}[0-9]{{3}})+{pairs}"
    found = re.fullmatch(
        f"\\+?({whole})(?:[{point}]([0-9]*))?([eE][-+]?[0-9]{{1,4}})?([{WHITE_SPACE}]*%)?", text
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


def either(rules: Json, *names: str) -> str | None:
    """The column of the first of these rules that is given. A column's name may be empty."""
    columns = ((rules | rules["units"]).get(name) for name in names)
    return next((column for column in columns if column is not None), None)


def eligible(listing: Listing, conditions: list[Json], keep_case: bool) -> list[int]:
    columns: dict[int, tuple[set[str], set[str]]] = {}
    for each in conditions:
        values = columns.setdefault(listing.place(each["column"]), (set(), set()))
        values[each["equals"]].add(folded(each["value"], keep_case))
    records = list(range(len(listing.records)))
    for at, (barred, wanted) in columns.items():
        keys = [folded(cell, keep_case) for cell in listing.cells_at(at)]
        records = [
            r for r in records if keys[r] not in barred and (not wanted or keys[r] in wanted)
        ]
    return records


def taking_part(listing: Listing, design: Json) -> list[int]:
    """The records that meet the conditions, and are not excluded."""
    rules, once_per = design["units"], design.get("once_per")
    by, records = rules["exclude_by"], eligible(listing, design["where"], rules["keep_case"])
    if not rules["exclude"]:
        return records
    if by is None:
        rows = zip(listing.records, listing.cells_at(0), strict=True)
        names = [
            {listing.key(row), folded(listing.fields(row)[0]), folded(first)} for row, first in rows
        ]
        entries = [{folded(entry), listing.key(entry)} - {""} for entry in rules["exclude"]]
    else:
        names = [{key} for key in listing.keys(by, False)]
        entries = [{folded(entry)} - {""} for entry in rules["exclude"]]
    headers = [listing.key(line) for tag, line in listing.left_out if tag == b"H" and by is None]
    known = set(headers + [folded(listing.names[0]) for _ in headers]).union(*names)
    is_empty = listing.key if by is None else folded
    matched = all(
        entry & known or not is_empty(text)
        for text, entry in zip(rules["exclude"], entries, strict=True)
    )
    need(matched or rules["ignore_unmatched"], "an exclusion matches no record")
    barred = set().union(*entries)
    owners = (
        listing.keys(once_per, rules["keep_case"])
        if once_per is not None
        else list(map(str, range(len(names))))
    )
    gone = {owners[record] for record in records if names[record] & barred}
    return [record for record in records if owners[record] not in gone]


def units_of(listing: Listing, design: Json, kept: list[int]) -> list[list[int]]:
    """Each as a list of records."""
    joining, units = either(design, "once_per", "cluster"), collections.defaultdict(list)
    if joining is None:
        return [[record] for record in kept]
    owners = listing.keys(joining, design["units"]["keep_case"])
    for record in kept:
        need(owners[record] or design["empty_cluster_alone"], "a cluster or an entrant has no key")
        units[owners[record] or record].append(record)
    return list(units.values())


def strata_of_records(listing: Listing, design: Json, kept: list[int]) -> dict[int, Keys]:
    columns = [listing.keys(name, design["units"]["keep_case"]) for name in design["units"]["by"]]
    return {record: tuple(column[record] for column in columns) for record in kept}


def strata_of(listing: Listing, design: Json, kept: list[int]) -> dict[Keys, list[list[int]]]:
    """The units of each stratum."""
    strata: dict[Keys, list[list[int]]] = {} if design["units"]["by"] else {(): []}
    stratum = strata_of_records(listing, design, kept)
    for unit in units_of(listing, design, kept):
        need(len({stratum[record] for record in unit}) == 1, "a unit lies in two strata")
        strata.setdefault(stratum[unit[0]], []).append(unit)
    return strata


def masses_of(
    listing: Listing, rules: Json, kept: list[int], units: list[list[int]]
) -> list[Fraction]:
    name = either(rules, "weight", "proportional_to")
    if name is None:
        return [Fraction(1 if rules["once_per"] is None else len(unit)) for unit in units]
    cells = listing.column(name)
    values = numbers([cells[record] for record in kept], rules, listing.delimiter)
    need(rules["credits"] or min(values, default=0) >= 0, "a number is negative")
    skipped = {
        record
        for record, value in zip(kept, values, strict=True)
        if not cells[record] or (value < 0 and rules["credits"] == "skip")
    }
    values = [
        max(value, Fraction(0)) if rules["credits"] == "skip" else abs(value) for value in values
    ]
    scale = Fraction(1)
    while any((value * scale).denominator > 1 for value in values):
        scale *= 10
    value_of = dict(zip(kept, values, strict=True))
    if rules["count_records"]:
        counted = ([record for record in unit if record not in skipped] for unit in units)
        units = [sorted(unit, key=value_of.__getitem__)[:1] for unit in counted]
        values = [value_of[record] for unit in units for record in unit]
    if rules["weight"] is not None and sum(values) * scale >= 2**64:
        return [Fraction(float(sum(value_of[record] for record in unit))) for unit in units]
    while sum(math.ceil(value * scale) for value in values) >= 2**64:
        scale /= 10
    return [Fraction(sum(math.ceil(value_of[record] * scale) for record in unit)) for unit in units]


def tiers_of(listing: Listing, rules: Json, kept: list[int]) -> dict[int, Fraction]:
    if not rules["priority"]:
        return dict.fromkeys(kept, Fraction(0))
    keep_case = rules["units"]["keep_case"]
    names = rules["priority"]["order"]
    order = {folded(name, keep_case): rank for rank, name in enumerate(names)}
    need(len(order) == len(names) and "" not in order, "a tier is named twice, or has no name")
    if order:
        keys = listing.keys(rules["priority"]["column"], keep_case)
        need(all(keys[record] in order for record in kept), "a record is in none of the tiers")
        return {record: Fraction(order[keys[record]]) for record in kept}
    cells = listing.column(rules["priority"]["column"])
    plain = rules | {"empty": None, "credits": None}
    values = numbers([cells[record] for record in kept], plain, listing.delimiter)
    return dict(zip(kept, values, strict=True))


def share_of(units: int, percent: str) -> int:
    need(re.fullmatch("[-+.0-9eE]+", percent), "the share is no number")
    need(Fraction(percent) >= 0, "the share is negative")
    return int(Fraction(percent) * units / 100 + Fraction(1, 2))


def places_of(pool: Pool, rules: Json, counts: dict[Keys, int]) -> list[int]:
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
        places = [
            share_of(size, each["percent"]) if isinstance(each, dict) else each
            for each, size in zip(places, sizes, strict=True)
        ]
    elif rules["each"] is not None:
        places = [rules["each"]] * len(sizes)
    else:
        n = 1 if rules["n"] is None else rules["n"]
        if rules["percent"] is not None:
            n = share_of(units, rules["percent"])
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
    if rules["proportional_to"] is not None:
        return pool.proportional(sizes, m)
    if either(rules, "weight", "once_per") is not None:
        return pool.weighted(masses, m, rules["replace"])
    return (
        [pool.draw(len(sizes)) for _ in range(m)]
        if rules["replace"]
        else pool.ordered(len(sizes), m)
    )


def check_prior_chances(listing: Listing, rules: Json, kept: list[int]) -> None:
    """They change no pick."""
    cells = listing.column(rules["prior_chance"])
    marks = {None: ["point", "comma"]}.get(rules["decimal"], [rules["decimal"]])
    for cell in {cells[record] for record in kept}:
        mark = marks[-1] if "," in cell else marks[0]
        (chance,) = numbers([cell], {"decimal": mark, "empty": None}, "")
        is_bare = re.fullmatch(r"'?[-+.,0-9eE%\s！-～]*", cell)
        need(is_bare and 0 < float(chance) <= 1, f"{cell!a} is no chance")


def spellings_of(listing: Listing, rules: Json, kept: list[int]) -> list[dict[str, str]]:
    """For each column of the strata, how each key was first spelled."""
    spellings = []
    for name in rules["units"]["by"]:
        cells, folds = listing.column(name), listing.keys(name, rules["units"]["keep_case"])
        spellings.append({folds[record]: cells[record] for record in reversed(kept)})
    return spellings


def queue_of(
    pool: Pool, rules: Json, units: list[tuple[Fraction, Fraction, list[int]]]
) -> list[list[int]]:
    """From the tier, the mass and the records of each unit."""
    queue = []
    for _, group in itertools.groupby(
        sorted(units, key=lambda unit: unit[0]), lambda unit: unit[0]
    ):
        _, masses, peers = zip(*group, strict=True)
        queue += [peers[at] for at in picked(pool, rules, list(masses), len(peers))]
    if rules["if_full"] == "split":
        return [[unit[at] for at in pool.ordered(len(unit), len(unit))] for unit in queue]
    return queue


def admitted(
    rule: str, strata: list[Keys], places: dict[Keys, int], left: dict[Keys, int]
) -> list[bool]:
    """Whether each record of a unit gets in, and so takes its place from what is `left`."""
    needs = collections.Counter(strata)
    is_whole_in = {
        "wait": all(left[keys] >= count for keys, count in needs.items()),
        "admit": any(left[keys] > 0 for keys in needs) and all(places[keys] for keys in needs),
    }.get(rule)
    are_in = []
    for keys in strata:
        are_in.append(left[keys] > 0 if is_whole_in is None else is_whole_in)
        left[keys] -= are_in[-1]
    return are_in


def queued_sample(pool: Pool, listing: Listing, rules: Json, kept: list[int]) -> Json:
    stratum, tier = strata_of_records(listing, rules, kept), tiers_of(listing, rules, kept)
    units, live = units_of(listing, rules, kept), []
    counts = dict.fromkeys(stratum.values() if rules["units"]["by"] else [()], 0)
    for unit, mass in zip(units, masses_of(listing, rules, kept, units), strict=True):
        tiers = {tier[record] for record in unit}
        need(len(tiers) == 1 or rules["mixed_tiers"], "a unit lies in two tiers")
        if mass:
            live.append((min(tiers) if rules["mixed_tiers"] == "best" else max(tiers), mass, unit))
            for record in unit:
                counts[stratum[record]] += 1
    places = dict(zip(counts, places_of(pool, rules, counts), strict=True))
    left = dict(places)
    # For each stratum: winners, those who wait first, and the others, with their units' numbers.
    lines: dict[Keys, list[list[tuple[int, int]]]] = {keys: [[], [], []] for keys in counts}
    for number, unit in enumerate(queue_of(pool, rules, live)):
        are_in = admitted(rules["if_full"], [stratum[record] for record in unit], places, left)
        waits_in = 1 if any(are_in) else 2
        for record, is_in in zip(unit, are_in, strict=True):
            lines[stratum[record]][0 if is_in else waits_in].append((number, record))
    outcome: Json = {"winners": [], "reserves": [], "groups": []}
    spellings = spellings_of(listing, rules, kept)
    for keys, (winners, first, others) in lines.items():
        waiting = first + others
        asked = waiting[: None if rules["reserves"] == "all" else rules["reserves"] or 0]
        rest = [each for each in waiting[len(asked) :] if asked and each[0] == asked[-1][0]]
        for rank, (_, record) in enumerate(winners + asked + rest, 1):
            pick = {
                "record": record + 1,
                "text": listing.records[record],
                "rank": rank,
                "prize": "",
            }
            pick["stratum"] = [first[key] for first, key in zip(spellings, keys, strict=True)]
            outcome["winners" if rank <= len(winners) else "reserves"].append(pick)
    return outcome


def sample(pool: Pool, listing: Listing, rules: Json, prizes: list[str]) -> Json:
    kept = taking_part(listing, rules)
    if rules["prior_chance"] is not None:
        check_prior_chances(listing, rules, kept)
    if rules["count_records"]:
        return queued_sample(pool, listing, rules, kept)
    strata = strata_of(listing, rules, kept)
    everyone = [unit for units in strata.values() for unit in units]
    mass = dict(
        zip((unit[0] for unit in everyone), masses_of(listing, rules, kept, everyone), strict=True)
    )
    tier, spellings = tiers_of(listing, rules, kept), spellings_of(listing, rules, kept)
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
            for record in unit if rules["once_per"] is None else unit[:1]:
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


class Balance:
    """The table of a balanced assignment. A unit is its records in each row; row 0 is the total."""

    ONE, WHOLE = 2**40, 2**20

    def __init__(self, units: list[dict[int, int]], shares: list[int], most: int | None) -> None:
        rows: collections.Counter[int] = collections.Counter()
        for unit in units:
            rows.update(unit)
        total = sum(shares)
        need(len(shares) * len(rows) <= 10**7, "the table is too large")
        need(len(shares) * sum(map(len, units)) <= 10**9, "the table is too large")
        need(min(shares) * self.WHOLE >= total, "a share is too small")
        self.units, self.most = units, most or math.inf
        self.steps = [
            {row: self.ONE * total // (share * n) for row, n in rows.items()} for share in shares
        ]
        self.weights = [self.WHOLE * share // total for share in shares]
        self.counts = [dict.fromkeys(rows, 0) for _ in shares]
        self.group_of: dict[int, int] = {}

    def error(self, group: int, row: int, more: int = 0) -> int:
        return (self.counts[group][row] + more) * self.steps[group][row] - self.ONE

    def rise(self, group: int, change: dict[int, int]) -> tuple[float, int]:
        """Of the cost, if a group's counts change by so much."""
        size, squares = self.counts[group][0], 0
        for row, more in change.items():
            squares += (self.error(group, row, more) ** 2 >> 20) - (
                self.error(group, row) ** 2 >> 20
            )
        over = max(size + change[0] - self.most, 0) - max(size - self.most, 0)
        return over, squares * self.weights[group]

    def put(self, unit: int, group: int | None) -> None:
        for row, count in self.units[unit].items():
            if unit in self.group_of:
                self.counts[self.group_of[unit]][row] -= count
            if group is not None:
                self.counts[group][row] += count
        self.group_of.pop(unit, None)
        self.group_of |= {} if group is None else {unit: group}

    def room(self, unit: int, group: int) -> int:
        fits = all(self.error(group, row, count) <= 0 for row, count in self.units[unit].items())
        return -self.error(group, 0) * self.weights[group] // self.ONE + 1 if fits else 0

    def cheapest(self, unit: int, groups: list[int]) -> int:
        return min(groups, key=lambda group: self.rise(group, self.units[unit]))

    def swap_if_better(self, one: int, other: int) -> None:
        own, theirs = self.group_of[one], self.group_of[other]
        if own != theirs:
            gone, come = self.units[one], self.units[other]
            change = {row: come.get(row, 0) - gone.get(row, 0) for row in gone | come}
            here, there = (
                self.rise(own, change),
                self.rise(theirs, {row: -n for row, n in change.items()}),
            )
            if (here[0] + there[0], here[1] + there[1]) < (0, 0):
                self.put(one, theirs)
                self.put(other, own)

    def repair(self, order: list[int], groups: list[int]) -> None:
        off = {
            row
            for group in groups
            for row, step in self.steps[group].items()
            if abs(self.error(group, row)) >= max(step, self.ONE // 100 + 1)
            or (row == 0 and self.counts[group][0] > self.most)
        }
        involved = [unit for unit in order if off & self.units[unit].keys()]
        taken = {
            unit for each in (involved, order) if involved for unit in each[:: -(-len(each) // 150)]
        }
        chosen = [unit for unit in reversed(order) if unit in taken]
        for at, unit in enumerate(chosen):
            before = self.group_of[unit]
            self.put(unit, None)
            self.put(unit, self.cheapest(unit, [before, *groups]))
            for other in chosen[:at]:
                self.swap_if_better(unit, other)

    def draw(self, pool: Pool) -> dict[int, int]:
        groups, order = (pool.ordered(len(each), len(each)) for each in (self.counts, self.units))
        order.sort(key=lambda unit: -self.units[unit][0])
        for at, unit in enumerate(order):
            rooms = [self.room(unit, group) for group in groups if at < len(order) // 2]
            self.put(
                unit,
                groups[pool.index(Weights(rooms))] if any(rooms) else self.cheapest(unit, groups),
            )
        for _ in range(8):
            before = dict(self.group_of)
            self.repair(order, groups)
            if self.group_of == before:
                break
        return self.group_of


def shares_of(rules: Json, counted: int) -> list[int]:
    """As the smallest whole numbers."""
    given = numbers(rules["shares"], {"decimal": "point", "empty": None}, "")
    given = given or [Fraction(1)] * (rules["groups"] or -(-counted // rules["group_size"]))
    need(min(given) > 0, "a share is not above 0")
    need(len(rules["names"]) in (0, len(given)), "the names do not fit the groups")
    scale = math.lcm(*(share.denominator for share in given))
    common = math.gcd(*(int(share * scale) for share in given))
    return [int(share * scale) // common for share in given]


def balanced(pool: Pool, listing: Listing, rules: Json, kept: list[int]) -> list[int]:
    units, stratum = units_of(listing, rules, kept), strata_of_records(listing, rules, kept)
    need((rules["groups"] or 0) <= len(units), "there are more groups than units")
    row = {keys: number for number, keys in enumerate(set(stratum.values()), 1)}
    parts = [
        {0: len(unit)} | collections.Counter(row[stratum[r]] for r in unit if stratum[r])
        for unit in units
    ]
    found = [0] * len(listing.records)
    for unit, group in (
        Balance(parts, shares_of(rules, len(kept)), rules["group_size"]).draw(pool).items()
    ):
        for record in units[unit]:
            found[record] = group + 1
    return found


def assign(pool: Pool, listing: Listing, rules: Json) -> Json:
    how, kept = rules["units"], taking_part(listing, rules)
    if rules["count_records"]:
        return {"winners": [], "reserves": [], "groups": balanced(pool, listing, rules, kept)}
    strata = list(strata_of(listing, rules, kept).values())
    counts, groups = [len(units) for units in strata], rules["groups"]
    need((groups or 0) <= sum(counts), "there are more groups than units")
    if rules["sizes"]:
        expect("the sum of the sizes", sum(rules["sizes"]), sum(counts))
        sizes = [rules["sizes"]]
    elif groups and not how["by"] and how["cluster"] is None:
        sizes = [[counts[0] // groups + (group < counts[0] % groups) for group in range(groups)]]
    else:
        sizes = deal(pool, shares_of(rules, sum(counts)), counts)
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
RULES_3 = {
    "where": [{"column": str, "equals": bool, "value": str}],
    **dict.fromkeys(["empty_cluster_alone", "count_records"], bool),
    **{"if_full": ("wait", "admit", "split", None), "mixed_tiers": ("best", "worst", None)},
    "prior_chance": TEXT,
}
QUOTAS_3 = ([{"keys": [str], "places": (int, {"percent": str})}], None)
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
PLAN_3 = {
    **PLAN_2,
    "version": 3,
    "design": ({**SAMPLE, **RULES_3, "quotas": QUOTAS_3}, {**ASSIGN, **RULES_3}),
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
    *(
        {
            **RESULT,
            "version": version,
            "plan": plan,
            "winners": [PICK_2],
            "reserves": [PICK_2],
            "groups": [int],
        }
        for version, plan in [(2, PLAN_2), (3, PLAN_3)]
    ),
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


def with_rules_of_version_3(design: Json) -> Json:
    """An older design uses none of them."""
    return dict.fromkeys(RULES_3) | {"where": []} | design


def check_rules_of_version_3(plan: Json) -> None:
    rules = plan["design"]
    given = {name for name in RULES_3 if rules[name] or rules[name] == ""}
    has_shares = any(isinstance(each["places"], dict) for each in rules.get("quotas") or [])
    need(given or has_shares or plan["version"] < 3, "the plan does not need its version")
    clashing = ["replace", "systematic", "chances", "sizes"]
    has_clash = any(map(rules.get, clashing)) or either(rules, "proportional_to") is not None
    needs = {
        "empty_cluster_alone": either(rules, "cluster") is not None,
        "count_records": either(rules, "cluster") is not None
        and not has_clash
        and not plan["prizes"],
        "mixed_tiers": rules["if_full"] and rules.get("priority"),
        "prior_chance": rules.get("chances"),
    }
    has_queue = rules["count_records"] and rules["kind"] == "sample"
    is_sound = all(needs[name] for name in given & needs.keys())
    need(is_sound and bool(rules["if_full"]) == bool(has_queue), "the rules do not go together")


def check_rules(plan: Json) -> None:
    """Refuses what commit would not have written."""
    how, rules = plan["list"], plan["design"]
    is_table = how["kind"] == "table"
    need(
        re.fullmatch(r"[\t!#-/:-@\[-`{-~]" if is_table else "", how["delimiter"]),
        "the delimiter is wrong",
    )
    need(
        bool(how["columns"]) == (is_table and plan["version"] > 1) and how["quotes"] <= is_table,
        "the way of reading is wrong",
    )
    need(how["columns"] <= 2**24, "there are too many columns")
    need(not (how["header"] and how["kind"] == "json-lines"), "JSON Lines has no header")
    need(not hides_something(plan["title"]), "the title hides a character")
    need(max(len(plan["title"].encode()), plan["seed_digits"]) <= 1000, "a text is too long")
    need(
        all(
            re.fullmatch("[0-9a-f]{64}", digest)
            for each in plan["earlier"]
            for digest in each.values()
        ),
        "an earlier digest is none",
    )
    check_rules_of_version_3(plan)
    if rules["kind"] == "assign":
        shapes = [
            rules[name]
            for name in ("sizes", "groups", "shares", "group_size")
            if rules[name] not in (None, [])
        ]
        is_sound = len(shapes) == 1 and shapes[0] and not (rules["sizes"] and rules["units"]["by"])
        need(is_sound and not plan["prizes"], "the rules do not go together")
        return
    given = {name for name, value in (rules | rules["units"]).items() if value or value == ""}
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
        given & {"weight", "proportional_to", "priority", "prior_chance"} or "decimal" not in given,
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
        entrants = listing.cells_at(listing.place(how["unique"]), is_drawn_from=False)
        expect("the number of entrants", how["records"], len(set(map(folded, entrants))))
    if how["columns"] and listing.records:
        widths = (
            [listing.width] if listing.width else map(len, map(listing.fields, listing.records))
        )
        if how["columns"] not in widths:
            print(
                f"WARNING: the plan reads {how['columns']} columns, but the rows do not have them."
            )
    for _, line in listing.left_out:
        print("Not a record:", ascii(line))


def check_columns(listing: Listing, plan: Json) -> None:
    """Each column that the plan names is there, and has only characters whose keys are fixed."""
    rules = plan["design"]
    names = [plan["list"]["unique"], either(rules, "once_per", "cluster"), *rules["units"]["by"]]
    names += [either(rules, "exclude_by"), either(rules, "weight", "proportional_to")]
    names.append((rules.get("priority") or {}).get("column"))
    names += [rules["prior_chance"], *(each["column"] for each in rules["where"])]
    for name in (name for name in names if name is not None):
        cells = listing.cells_at(listing.place(name), is_drawn_from=False)
        for record, cell in zip(listing.records, cells, strict=True):
            if not record.isascii():
                need(not UNASSIGNED.search(cell), f"{cell!a} has a character that is unassigned")


def recheck(result_path: str, list_path: str, encoding: str = "") -> None:
    text = decoded(Path(result_path).read_bytes(), "utf-8")
    result = json.loads(text, object_pairs_hook=without_duplicates)
    need(
        fits(result, RESULTS),
        "this is no result of version 1, 2 or 3: a field is missing, unknown or wrong",
    )
    plan = result["plan"]
    compact = json.dumps(plan, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    expect("the plan's digest", result["plan_sha256"], sha256(compact.encode()))
    plan = as_version_2(plan) if plan["version"] == 1 else plan
    plan = plan | {"design": with_rules_of_version_3(plan["design"])}
    check_rules(plan)
    how, rules = plan["list"], plan["design"]
    listing = Listing(decoded(Path(list_path).read_bytes(), encoding or how["encoding"]), how)
    check_columns(listing, plan)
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
