"""`gradesite sheets` for a class of 300, beside the first release."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measuring import Result
from benchmarks.printed import check_printed
from benchmarks.released import Tree, released, today

SIZE, ROUNDS = 300, 3


def seconds_for_a_class(tree: Tree) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name) / "out"
        rows = (f"Student {n},{n:05}\n" for n in range(SIZE))
        (folder / "list.csv").write_text("Name,ID\n" + "".join(rows))
        command = ["gradesite", "sheets", "gear-train", "--level", "2", "--roster", "list.csv"]
        start = time.monotonic()
        process = tree.processes(folder).start(*command, "--out", out, cwd=folder)
        assert process.wait() == 0, process.log.read_text()
        seconds = time.monotonic() - start
        check_printed([(out / "tasks.pdf").read_bytes()], "Task sheet", SIZE)
        check_printed([(out / "keys.pdf").read_bytes()], "Worked key", SIZE)
        check_printed(map(Path.read_bytes, sorted(out.glob("students/*"))), "Task sheet", SIZE)
    return seconds


def run() -> Iterator[Result]:
    rounds = [list(map(seconds_for_a_class, (released(), today()))) for _ in range(ROUNDS)]
    before, now = map(median, zip(*rounds, strict=True))
    name = f"gradesite sheets for {SIZE}"
    yield Result(name, now, released().name, before, "times faster", 1.5, "s")
