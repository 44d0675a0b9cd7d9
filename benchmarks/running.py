"""The production stack for a benchmark: its own PostgreSQL, which syncs to disk, and Redis."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.released import Tree, today
from tests.support.services import Postgres, Redis
from tests.support.stack import Stack


@contextmanager
def production_stack(tree: Tree | None = None) -> Iterator[Stack]:
    with tempfile.TemporaryDirectory() as folder:
        processes = (tree or today()).processes(Path(folder))
        postgres = Postgres(processes, durable=True)
        try:
            yield Stack(processes, postgres, Redis(processes))
        finally:
            postgres.remove()
            processes.stop_all()
