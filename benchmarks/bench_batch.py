"""A whole batch on the documents worker: tasks, sheets, keys and the table of answers."""

import os
import re
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Result
from benchmarks.running import production_stack
from tests.support.stack import Stack, add_class

_MOST_SECONDS = 1200


def _peak_megabytes(worker: int) -> float:
    """Of the worker and its children, from Linux's /proc."""
    children = Path(f"/proc/{worker}/task/{worker}/children").read_text().split()
    peaks = [0]
    for process in (worker, *children):
        try:
            peaks += map(
                int, re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())
            )
        except OSError:
            continue
    return max(peaks) / 1024


def _idle_seconds() -> float:
    idle = int(Path("/proc/stat").read_text().split()[4])
    return idle / os.sysconf("SC_CLK_TCK")


def batch(stack: Stack, size: int) -> tuple[float, float, float]:
    """Seconds, cores kept busy, and the largest process."""
    add_class(stack.processes, size, issued=False, batch=True)
    start, idle, peak = time.monotonic(), _idle_seconds(), 0.0
    while stack.count("assignments_piece where state <> 'done'"):
        assert time.monotonic() < start + _MOST_SECONDS
        peak = max(peak, _peak_megabytes(stack.running["documents"].pid))
        time.sleep(0.25)
    elapsed = time.monotonic() - start
    began, ended = stack.postgres.query(
        "select max(created_at), clock_timestamp() from assignments_batch"
    )[0]
    return (
        (ended - began).total_seconds(),
        os.cpu_count() - (_idle_seconds() - idle) / elapsed,
        peak,
    )


def run() -> Iterator[Result]:
    with production_stack() as stack:
        stack.start("documents", "marking", "beat")
        stack.wait_until_alive("documents")
        batch(stack, 100)
        small, _, _ = batch(stack, 300)
        large, busy, peak = batch(stack, 3000)
    yield Result("a batch of 3,000", large, "a batch of 300", small, "times as long", 11, "s")
    yield Result("cores kept busy", busy, "all", os.cpu_count(), "times the rate", 0.8, "cores")
    yield Result("its largest process", peak, "the limit", 400, "times the limit", 1, "MB")
