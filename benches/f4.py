"""Times our F4 and msolve's on the same file, on one thread and at one prime."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import inputs
import macaulay2
from process import Child, ChildFailed
from timing import Outcome, Timing, median_of

PROGRAM = inputs.ROOT / "target" / "release" / "examples" / "f4"
SYSTEMS = ("x2", "x7", "x8", "x6", "cyclic-8", "katsura-11")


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

        def msolve(linear_algebra: str) -> Timing:
            command = ["msolve", "-t", "1", "-g", "1", "-v", "1", "-l", linear_algebra, "-e", eliminated, "-f"]
            patterns = r"overall\(elapsed\) +(\S+)", r"size of basis +(\d+)"
            return median_of(runs, lambda: _run([*command, file, "-o", file.with_suffix(".out")], *patterns, limit))

        ours = median_of(runs, lambda: _run([PROGRAM, file, eliminated], r"(\S+) seconds", r"(\d+) elements", limit))
        exact, probabilistic = msolve("2"), msolve("44")
    if ours.finished and ours.remark != exact.remark:
        ours = replace(ours, correct=False, remark=f"{ours.remark}, msolve {exact.remark or 'none'}")
    return Race(ours, exact, probabilistic)


def _write(name: str, file: Path) -> str:
    family, _, size = name.partition("-")
    if size:
        system = [f"chosen = {family} {size}"]
    else:
        variety = inputs.variety(name)
        ring = f"sourceRing = ZZ[{', '.join(variety.variables)}]"
        system = [ring, f"chosen = conormalSystem ideal {macaulay2.listed(variety.generators)}"]
    script = [f'load "{inputs.ROOT}/benches/systems.m2"', *system, f'writeForMsolve("{file}", chosen)']
    with macaulay2.run_script(script) as child:
        return child.expect(r"@eliminated (\d+)", macaulay2.UNTIMED_LIMIT)[1]


def _run(command: list[str | Path], seconds_pattern: str, size_pattern: str, limit: float) -> Timing:
    try:
        with Child(command) as child:
            seconds = float(child.expect(seconds_pattern, limit)[1])
            size = child.expect(size_pattern, limit)[1]
    except TimeoutError:
        return Timing(Outcome.TIMED_OUT, limit)
    except ChildFailed as error:
        print(f"{command[0]} failed: {error}", file=sys.stderr)
        return Timing(Outcome.FAILED)
    return Timing(Outcome.FINISHED, seconds, child.peak_bytes, correct=True, remark=f"{size} elements")
