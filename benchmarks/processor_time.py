"""What a stack's processes have spent, from Linux's /proc. Other load changes it far less than it
changes the time on the clock."""

import os
from contextlib import suppress
from pathlib import Path

from tests.support.stack import Stack


def processor_seconds(stack: Stack) -> float:
    """Of the site, its workers, PostgreSQL and Redis together."""
    started = (*stack.running.values(), stack.postgres.process, stack.broker.process)
    return sum(_ticks(process.pid) for process in started) / os.sysconf("SC_CLK_TCK")


def _ticks(process: int) -> int:
    """With those of its children, living or not."""
    with suppress(OSError):
        times = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:15]
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        return sum(map(int, times)) + sum(_ticks(int(child)) for child in children)
    return 0
