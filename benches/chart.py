"""Time against bits read, as an SVG with logarithmic axes."""

import math

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 700, 44, 368
X_TICKS = [1, 2, 5, 10, 20, 50, 100]
Y_TICKS = [5, 10, 20, 50, 100, 200, 500]
COLOURS = ["#0072b2", "#000000", "#d55e00", "#009e73", "#cc79a7", "#e69f00"]


def scale(value: float, ticks: list[int], start: float, end: float) -> float:
    low, high = ticks[0] * 0.8, ticks[-1]
    return start + (end - start) * math.log(value / low) / math.log(high / low)


def text(x: float, y: float, words: object, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{more}>{words}</text>'


def dot(x: float, y: float, colour: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" fill="{colour}" fill-opacity="0.8"/>'


def draw(series: dict[str, list[tuple[float, float]]]) -> str:
    """Each point is (bits read over entropy, nanoseconds). Those off the axes are left out."""
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
        'font-family="sans-serif" font-size="13">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        text((LEFT + RIGHT) / 2, HEIGHT - 12, "source bits read, over the subset's entropy"),
        text(-(TOP + BOTTOM) / 2, 20, "nanoseconds per element", more=' transform="rotate(-90)"'),
    ]
    for tick in X_TICKS:
        x = scale(tick, X_TICKS, LEFT, RIGHT)
        parts.append(f'<path d="M{x:.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        parts.append(text(x, BOTTOM + 18, f"{tick}×"))
    for tick in Y_TICKS:
        y = scale(tick, Y_TICKS, BOTTOM, TOP)
        parts.append(f'<path d="M{LEFT} {y:.0f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y + 4, tick, "end"))
    for index, (name, points) in enumerate(series.items()):
        parts.append(dot(LEFT + 10 + 108 * index, 20, COLOURS[index]))
        parts.append(text(LEFT + 22 + 108 * index, 24, name, "start"))
        for waste, time in points:
            x, y = scale(waste, X_TICKS, LEFT, RIGHT), scale(time, Y_TICKS, BOTTOM, TOP)
            if x <= RIGHT and y >= TOP:
                parts.append(dot(x, y, COLOURS[index]))
    return "\n".join([*parts, "</svg>\n"])
