"""Times as pandas writes them, from the whole numbers that every library stores.

Python's own types would lose the nanoseconds, and the years after 9999.
"""

from collections.abc import Sequence

import numpy as np

NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}
DAY = 86_400 * 10**9


def time_of_day(nanoseconds: int) -> str:
    seconds, rest = divmod(nanoseconds, 10**9)
    fraction = f".{rest:09}" if rest % 1000 else f".{rest // 1000:06}" if rest else ""
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}{fraction}"


def duration(nanoseconds: int) -> str:
    days, rest = divmod(nanoseconds, DAY)
    return f"{days} days {'+' if days < 0 else ''}{time_of_day(rest)}"


def moment(utc: int, local: int | None = None) -> str:
    """Both count nanoseconds from 1970. A moment with no zone has no `local`."""
    days, rest = divmod(utc if local is None else local, DAY)
    date = str(np.datetime64(days, "D"))
    if local is None:
        return f"{date} {time_of_day(rest)}" if rest else date
    # The offset tells the two runs of the repeated autumn hour apart.
    offset = time_of_day(abs(local - utc)).removesuffix(":00")
    return f"{date} {time_of_day(rest)}{'-' if local < utc else '+'}{offset}"


def in_nanoseconds(counts: Sequence[int], unit: str) -> list[int]:
    scale = NANOSECONDS[unit]
    return [count * scale for count in counts]
