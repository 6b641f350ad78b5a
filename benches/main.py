"""Times WhitneyRust against WhitneyStratifications 2.23 and msolve, checks every answer, and prints one table."""

import argparse
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import macaulay2
import plot
import table
from inputs import ROOT
from rows import Result, all_rows
from session import Session
from timing import Outcome


def main() -> None:
    rows = all_rows()
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"rows: {' '.join(rows)}")
    parser.add_argument("rows", nargs="*", help="a row such as minimal/x2, a group such as f4, or an input such as x2")
    parser.add_argument("--limit", type=positive, default=20, help="seconds for each slow side (default 20)")
    parser.add_argument("--own-limit", type=positive, default=120, help="seconds for us and msolve (default 120)")
    parser.add_argument("--runs", type=positive, default=3, help="our times under 2 s are a median (default of 3)")
    parser.add_argument("--output", type=Path, default=ROOT / "target" / "bench", help="folder for table and plot")
    arguments = parser.parse_args()

    for word in arguments.rows:
        if not any(picks(word, name) for name in rows):
            parser.error(f"no row is called {word}; the rows are {' '.join(rows)}")
    names = [name for name in rows if not arguments.rows or any(picks(word, name) for word in arguments.rows)]

    start = time.monotonic()
    session = Session(arguments.limit, arguments.own_limit, arguments.runs)
    heading = describe(session)
    results: dict[str, Result] = {}
    for index, name in enumerate(names, 1):
        print(f"[{index}/{len(names)}, {time.monotonic() - start:.0f} s] {name}", file=sys.stderr, flush=True)
        results[name] = rows[name](session)

    page = "\n\n".join([heading, table.markdown(results), table.LEGEND, table.summary(results)])
    print(f"\n{page}")
    arguments.output.mkdir(parents=True, exist_ok=True)
    (arguments.output / "performance.md").write_text(f"{page}\n")
    (arguments.output / "performance.svg").write_text(plot.svg(results))
    print(f"\nWrote performance.md and performance.svg in {arguments.output}", file=sys.stderr)
    if any(not result.ours.correct and result.ours.outcome is not Outcome.TIMED_OUT for result in results.values()):
        sys.exit("error: a call of ours failed or gave a wrong answer")


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def picks(word: str, row: str) -> bool:
    return word in (row, *row.split("/"))


def describe(session: Session) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    msolve = subprocess.run(["msolve", "--version"], check=True, capture_output=True, text=True).stdout.strip()
    return (
        f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB. "
        f"{macaulay2.versions()}, msolve {msolve}.\n"
        f"The yardstick, 2.23's `whitneyStratify(x2, AssocPrimes=>false)`, took {session.yardstick:.2f} s. "
        f"Each slow side had {session.slow_limit:g} s.\n"
        f"Our times are those of the first call in a new process; one under 2 s is the median of {session.runs}."
    )


if __name__ == "__main__":
    main()
