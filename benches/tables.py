"""Numbers and tables as the docs show them."""

from collections.abc import Iterable


def count(value: int) -> str:
    if value == 2**62:
        return "2^62"
    digits = str(value).rstrip("0")
    zeros = len(str(value)) - len(digits)
    if zeros < 5 or value < 10**6 and digits != "1":
        return f"{value:,}"
    return f"10^{zeros}" if digits == "1" else f"{digits}·10^{zeros}"


def figure(value: float | None) -> str:
    return "" if value is None else f"{value:.1f}" if value < 100 else f"{value:,.0f}"


def ratio(value: float, met: bool = True) -> str:
    return f"{value:.2f}×" if met else f"**{value:.2f}×**"


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def lead(value: float, target: float) -> str:
    return ratio(value, value >= target)
