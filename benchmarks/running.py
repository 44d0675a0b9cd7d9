"""The production stack for a benchmark: its own PostgreSQL, which syncs to disk, and Redis."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.support.processes import Processes
from tests.support.services import Postgres, Redis
from tests.support.stack import Stack


@contextmanager
def production_stack() -> Iterator[Stack]:
    with tempfile.TemporaryDirectory() as folder:
        processes = Processes(Path(folder))
        postgres = Postgres(processes, durable=True)
        try:
            yield Stack(processes, postgres, Redis(processes))
        finally:
            postgres.remove()
            processes.stop_all()
