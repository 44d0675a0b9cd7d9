"""`gradesite solve` from start to finish, on the slowest kind of file."""

import compileall
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measuring import Result
from exercises.families import EXERCISES
from exercises.generation import new_task
from tests.support.processes import ROOT


def seconds(*command: object, prints: bool = True) -> float:
    times = []
    for _ in range(7):
        start = time.monotonic()
        done = subprocess.run(list(map(str, command)), check=True, capture_output=True)
        times.append(time.monotonic() - start)
        assert bool(done.stdout) == prints, command
    return median(times)


def run() -> Iterator[Result]:
    for package in ("solver", "exercises", "gradesite"):  # As installing would.
        compileall.compile_dir(ROOT / package, quiet=1)
    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for exercise in EXERCISES:
            file = Path(folder) / "mechanism.json"
            file.write_text(json.dumps(new_task(exercise, 2, "bench").mechanism))
            times[exercise] = seconds(Path(sys.executable).with_name("gradesite"), "solve", file)
    imports = seconds(sys.executable, "-c", "import django, numpy", prints=False)
    limit = f"1.5 × {imports:.3f} s for importing Django and numpy + 0.2 s"
    for exercise in dict.fromkeys(("gear-train", max(times, key=times.__getitem__))):
        yield Result(
            f"solve, {exercise}",
            times[exercise],
            limit,
            1.5 * imports + 0.2,
            "times the limit",
            1,
            "s",
        )
