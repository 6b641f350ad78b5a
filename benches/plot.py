"""The results as an SVG plot: a line for each row, with its times on a logarithmic axis."""

import math
from collections.abc import Iterator, Mapping
from html import escape

from rows import COARSENED, FALSE, TRUE, Result
from timing import Outcome, Timing

OURS = "WhitneyRust"
COLOURS = {
    OURS: "#d55e00",
    TRUE: "#0072b2",
    FALSE: "#56b4e9",
    COARSENED: "#009e73",
    "msolve": "#cc79a7",
    "one thread": "#888888",
}
WIDTH, LEFT, RIGHT, TOP, LINE = 900, 210, 30, 74, 18


def svg(results: Mapping[str, Result]) -> str:
    times = [timing.seconds for result in results.values() for _, timing in _marks(result)]
    times += [result.target.seconds for result in results.values() if result.target and result.target.seconds]
    lowest = math.floor(math.log10(min(times, default=1)))
    highest = math.floor(math.log10(max(times, default=1))) + 1

    def x(seconds: float) -> float:
        return round(LEFT + (math.log10(seconds) - lowest) / (highest - lowest) * (WIDTH - LEFT - RIGHT), 1)

    bottom = TOP + LINE * len(results)
    shapes = list(_legend())
    for power in range(lowest, highest + 1):
        at = x(10.0**power)
        shapes.append(f'<path d="M{at} {TOP - LINE // 2}V{bottom}" stroke="#ccc"/>')
        shapes += [_text(at, y, f"{10.0**power:g} s", "middle") for y in (TOP - LINE, bottom + LINE // 2)]
    for index, (name, result) in enumerate(results.items()):
        y = TOP + LINE * index
        shapes += [_text(LEFT - 12, y, name, "end"), f'<path d="M{LEFT} {y}H{WIDTH - RIGHT}" stroke="#eee"/>']
        if result.target and result.target.seconds:
            shapes.append(f'<path d="M{x(result.target.seconds)} {y - 7}v14" stroke="black" stroke-width="2"/>')
        shapes += [_mark(x(timing.seconds), y, COLOURS[side], timing.finished) for side, timing in _marks(result)]
    size = f'width="{WIDTH}" height="{bottom + 2 * LINE}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *shapes, "</svg>\n"])


def _marks(result: Result) -> Iterator[tuple[str, Timing]]:
    for side, timing in {**result.others, OURS: result.ours}.items():
        if side in COLOURS and timing.outcome in (Outcome.FINISHED, Outcome.TIMED_OUT) and timing.seconds:
            yield side, timing


def _legend() -> Iterator[str]:
    left = 20
    for side, colour in COLOURS.items():
        yield _mark(left, 14, colour, finished=True)
        yield _text(left + 10, 14, side, "start")
        left += 36 + 7 * len(side)
    yield _text(15, 34, "A black bar is the target. A triangle is a run that was stopped at its time limit.", "start")


def _mark(x: float, y: int, colour: str, finished: bool) -> str:
    if finished:
        return f'<circle cx="{x}" cy="{y}" r="4.5" fill="{colour}"/>'
    return f'<path d="M{x} {y - 5}l9 5l-9 5z" fill="{colour}"/>'


def _text(x: float, y: int, words: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}">{escape(words)}</text>'
