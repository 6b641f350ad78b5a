"""The results as one Markdown table, padded so that it also reads in a terminal."""

from collections import Counter
from collections.abc import Mapping

from rows import EXISTING_SIDES, Result
from targets import Verdict, ratio
from timing import Timing, show_number, show_time

HEADINGS = ("Row", "Ours", *EXISTING_SIDES, "Compared with", "Target", "Result", "Peak memory", "Answer")
LEGEND = """\
- The three columns after ours are WhitneyStratifications 2.23, with how many times faster we are. `skipped`: it had
  run out of time on an easier input of the kind. `!`: its answer lacks a known stratum or, minimised, keeps an extra one.
- Answer: how many of the known strata were found, and how many others; for a map, the target's hypersurfaces; for F4,
  the size of the basis after elimination, which must be msolve's.
  `msolve -l 44` is its probabilistic linear algebra.
- Peak memory is that of the whole process, Macaulay2 included. The target is 1 GiB, and 4 GiB for x3 and x6."""


def markdown(results: Mapping[str, Result]) -> str:
    lines = [HEADINGS, *(_cells(name, result) for name, result in results.items())]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, tuple("-" * width for width in widths))
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)


def summary(results: Mapping[str, Result]) -> str:
    verdicts = Counter(result.target.verdict for result in results.values() if result.target)
    speed = ", ".join(f"{verdicts[verdict]} {verdict.value.lower()}" for verdict in Verdict)
    heavy = sum(map(_too_heavy, results.values()))
    correct = sum(result.ours.correct for result in results.values())
    return f"Speed targets: {speed}. Memory targets: {heavy} missed. Correct answers: {correct} of {len(results)}."


def _cells(name: str, result: Result) -> tuple[str, ...]:
    ours, target = result.ours, result.target
    sides = {side: _other_side(timing, ours) for side, timing in result.others.items()}
    existing = [sides.pop(side, "") for side in EXISTING_SIDES]
    compared = [f"{side} {text}" for side, text in sides.items()]
    if result.baseline and ours.finished and result.baseline[1].finished:
        simpler, timing = result.baseline
        compared.append(f"{show_number(ours.seconds / timing.seconds)} times as long as {simpler}")
    return (
        name,
        show_time(ours),
        *existing,
        "; ".join(compared),
        target.wanted if target else "",
        f"{target.verdict.value} {target.measured}".strip() if target else "",
        f"{ours.peak_bytes >> 20} MiB{' MISSED' if _too_heavy(result) else ''}" if ours.peak_bytes else "",
        f"{'correct' if ours.correct else 'WRONG'}: {ours.remark}" if ours.finished else "none",
    )


def _other_side(timing: Timing, ours: Timing) -> str:
    gain = ratio(timing, ours)
    return show_time(timing) + (f" ({gain})" if gain else "") + (" !" if timing.finished and not timing.correct else "")


def _too_heavy(result: Result) -> bool:
    return result.ours.peak_bytes > result.gibibytes_allowed << 30
