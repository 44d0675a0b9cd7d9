"""A class's batch on the documents worker, and one more student's, beside the first release."""

import re
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psycopg

from benchmarks.measuring import Result
from benchmarks.printed import check_printed
from benchmarks.released import released
from benchmarks.running import production_stack
from tests.support.stack import Stack, add_class, python

SIZE, _WARMING_SIZE, _ROUNDS, _MOST_SECONDS = 300, 100, 3, 300
_LAST_BATCH = "assignments_piece where batch_id = (select max(id) from assignments_batch)"
_STATE = f"""
    select count(*) filter (where state <> 'done' and kind = 'sheets'),
        count(*) filter (where state <> 'done'),
        count(*) filter (where state = 'set-aside'),
        clock_timestamp() - (select max(created_at) from assignments_batch)
    from {_LAST_BATCH}"""
_ONE_MORE = """
from tests.support.classes import Course, Student
from gradesite.assignments.changes import enrol
enrol(Course.objects.latest("pk"), [Student("Student {0}", "{0:05}")])"""


class Waits(NamedTuple):
    """Seconds from a batch's start."""

    sheets: float
    everything: float


class Measured(NamedTuple):
    whole_class: Waits
    one_more: Waits
    megabytes: float


def _peak_megabytes(worker: int) -> float:
    """Of the worker and its children, from Linux's /proc."""
    children = Path(f"/proc/{worker}/task/{worker}/children").read_text().split()
    peaks = [0]
    for process in (worker, *children):
        with suppress(OSError):
            status = Path(f"/proc/{process}/status").read_text()
            peaks += map(int, re.findall(r"VmHWM:\s+(\d+)", status))
    return max(peaks) / 1024


def _waits(stack: Stack, size: int) -> Waits:
    """Wait for the last batch, and check its PDFs."""
    sheets = None
    with psycopg.connect(stack.postgres.url, autocommit=True) as connection:
        while True:
            ((sheets_left, left, failed, elapsed),) = connection.execute(_STATE)
            seconds = elapsed.total_seconds()
            assert not failed and seconds < _MOST_SECONDS
            if sheets is None and not sheets_left:
                sheets = seconds
            if not left:
                break
            time.sleep(0.1)
    for kind, heading in (("sheets", "Task sheet"), ("keys", "Worked key")):
        files = stack.postgres.query(
            f"select content from {_LAST_BATCH} and kind = '{kind}' order by first"
        )
        check_printed((bytes(content) for (content,) in files), heading, size)
    return Waits(sheets, seconds)


def _rows_of_pages(stack: Stack) -> set[tuple[int, str]]:
    """Each row with the transaction that wrote it, which shows a row that was drawn again."""
    return set(stack.postgres.query("select id, xmin::text from assignments_drawnpages"))


def _whole_class(stack: Stack, size: int) -> Waits:
    add_class(stack.processes, size, issued=False, batch=True)
    return _waits(stack, size)


def _measured(stack: Stack, rounds: Sequence[Waits], is_todays: bool) -> Measured:
    earlier = _rows_of_pages(stack) if is_todays else None
    python(stack.processes, _ONE_MORE.format(SIZE))
    one_more = _waits(stack, SIZE + 1)
    if earlier is not None:
        assert len(_rows_of_pages(stack) - earlier) == 3, "one figure, sheet and key"
    whole_class = Waits(*map(median, zip(*rounds, strict=True)))
    return Measured(whole_class, one_more, _peak_megabytes(stack.running["documents"].pid))


def measure() -> tuple[Measured, Measured]:
    """The first release and today's. They take turns, since the machine's speed drifts."""
    with production_stack(released()) as old, production_stack() as new:
        for stack in (old, new):
            stack.start("documents", "marking", "beat")  # The sweep sends what the broker missed.
            stack.wait_until_alive("documents")
            _whole_class(stack, _WARMING_SIZE)
        rounds = [[_whole_class(stack, SIZE) for stack in (old, new)] for _ in range(_ROUNDS)]
        before, now = zip(*rounds, strict=True)
        return _measured(old, before, is_todays=False), _measured(new, now, is_todays=True)


def run() -> Iterator[Result]:
    before, now = measure()
    first, sheets = released().name, f"task sheets for {SIZE}"
    for name, ours, baseline_name, baseline, target in (
        (
            sheets,
            now.whole_class.sheets,
            f"the batch of {first}",
            before.whole_class.everything,
            0.5,
        ),
        (sheets, now.whole_class.sheets, f"the sheets of {first}", before.whole_class.sheets, 0.5),
        (
            "every file after adding a student",
            now.one_more.everything,
            first,
            before.one_more.everything,
            0.5,
        ),
    ):
        yield Result(name, ours, baseline_name, baseline, "times as long", target, "s")
    print(f"       with their keys and answers: {now.whole_class.everything:.4g} s")
    yield Result("the largest worker", now.megabytes, "the limit", 400, "times the limit", 1, "MB")
