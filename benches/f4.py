"""Times our F4 and msolve's on the same file, on one thread and at one prime."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import inputs
import macaulay2
from process import Child, ChildFailed
from timing import Outcome, Timing, median_of, show_time

PROGRAM = inputs.ROOT / "target" / "release" / "examples" / "f4"
SYSTEMS = ("x2", "x7", "x8", "x6", "cyclic-8", "katsura-11")

Reader = Callable[[Child], tuple[float, int]]
"""Reads the seconds and the size of the basis."""


@dataclass(frozen=True)
class Race:
    ours: Timing
    msolve: Timing
    msolve_probabilistic: Timing


def race(name: str, runs: int, limit: float) -> Race:
    """Each side's own clock is read, which leaves out reading the file and printing the basis."""
    with TemporaryDirectory() as folder:
        file = Path(folder) / "system.ms"
        eliminated = _write(name, file)
        leads = file.with_suffix(".out")

        def read_msolve(child: Child) -> tuple[float, int]:
            seconds = float(child.expect(r"overall\(elapsed\) +(\S+)", limit)[1])
            child.expect("msolve overall time", limit)
            # It lists the leading monomials of the whole basis, also those with an eliminated variable, l0, l1, ...
            return seconds, sum(not re.search(r"^#|\bl\d", line) for line in leads.read_text().splitlines())

        def read_ours(child: Child) -> tuple[float, int]:
            seconds, size = child.expect(r"(\S+) seconds, (\d+) elements", limit).groups()
            return float(seconds), int(size)

        def measure(side: str, command: Sequence[str | Path], read: Reader) -> Timing:
            print(f"    {name}, {side}: ", end="", file=sys.stderr, flush=True)
            timing = median_of(runs, lambda: _run(command, read, limit))
            print(show_time(timing), file=sys.stderr)
            return timing

        msolve: list[str | Path] = [
            "msolve",
            "-t",
            "1",
            "-g",
            "1",
            "-v",
            "1",
            "-e",
            eliminated,
            "-f",
            file,
            "-o",
            leads,
        ]
        ours = measure("our F4", [PROGRAM, file, eliminated], read_ours)
        exact = measure("msolve", msolve, read_msolve)
        probabilistic = measure("msolve -l 44", [*msolve, "-l", "44"], read_msolve)
    theirs = exact.remark or probabilistic.remark or "no answer"
    if ours.finished and ours.remark != theirs:
        ours = replace(ours, correct=False, remark=f"{ours.remark}, msolve {theirs}")
    return Race(ours, exact, probabilistic)


def _write(name: str, file: Path) -> str:
    family, _, size = name.partition("-")
    if size:
        system = [f"chosen = {family} {size}"]
    else:
        variety = inputs.variety(name)
        # x6's kinematic parameters go first: in the order of the corpus, msolve takes many times as long.
        variables = sorted(variety.variables, key=lambda variable: variable.startswith("x"))
        ring = f"sourceRing = ZZ[{', '.join(variables)}]"
        system = [ring, f"chosen = conormalSystem ideal {macaulay2.listed(variety.generators)}"]
    script = [f'load "{inputs.ROOT}/benches/systems.m2"', *system, f'writeForMsolve("{file}", chosen)']
    with macaulay2.run_script(script) as child:
        return child.expect(r"@eliminated (\d+)", macaulay2.UNTIMED_LIMIT)[1]


def _run(command: Sequence[str | Path], read: Reader, limit: float) -> Timing:
    try:
        with Child(command) as child:
            seconds, size = read(child)
    except TimeoutError:
        return Timing(Outcome.TIMED_OUT, limit)
    except ChildFailed as error:
        print(f"{command[0]} failed: {error}", file=sys.stderr)
        return Timing(Outcome.FAILED)
    return Timing(Outcome.FINISHED, seconds, child.peak_bytes, correct=True, remark=f"{size} elements")
