"""Servers that a test starts on loopback, and stops by process id."""

import os
import re
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[2]
_GRADESITE = sys.executable, "manage.py"
_SEEDED = sys.executable, "-m", "tests.support.seeded_site"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=60, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


@cache
def _empty_site():
    """The folder of a site that was only set up. Copying it saves each test the migrations."""
    folder = tempfile.TemporaryDirectory(prefix="gradesite-empty-")
    setup = Processes(Path(folder.name)).start(*_GRADESITE, "setup")
    assert setup.wait() == 0, setup.log.read_text()
    return folder


class Processes:
    def __init__(self, folder, root=ROOT):
        self.folder, self.root = folder, root
        self.environment = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
        self.environment.pop("DATABASE_URL", None)
        self.environment["GRADESITE_DATA"] = str(folder / "data")
        self._started = []

    def start(self, *command, **options):
        log = self.folder / f"process-{len(self._started)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                list(map(str, command)),
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **{"env": self.environment, "cwd": self.root} | options,
            )
        process.log = log
        self._started.append(process)
        return process

    def site(self, command="serve", port=0, program=None, arguments=(), **options):
        """`gradesite serve` or `demo`, once it is up. It gets `address` and `greeting`.

        Unless `program` is given, tasks are seeded, the demo has only its gear lab, and the
        database is migrated.
        """
        data = Path(self.environment["GRADESITE_DATA"])
        if not (program or data.exists() or "DATABASE_URL" in self.environment):
            shutil.copytree(Path(_empty_site().name) / "data", data)
        program = program or _SEEDED
        process = self.start(*program, command, "--port", port, *arguments, **options)
        wait_for(lambda: "Ctrl+C" in process.log.read_text() or process.poll() is not None, 180)
        process.greeting = process.log.read_text()
        assert process.poll() is None, process.greeting
        process.address = re.search(r"http://127\.0\.0\.1:\d+", process.greeting)[0]
        return process

    def sample_course(self, students=8):
        """`gradesite demo` with its whole term. `entry` is the link that signs its instructor in."""
        site = self.site("demo", program=_GRADESITE, arguments=("--students", students))
        site.entry = re.search(r"signed in: (\S+)", site.greeting)[1]
        return site

    def query(self, sql):
        """Rows from the embedded database of the site that `site` starts."""
        path = self.folder / "data" / "gradesite.sqlite3"
        with closing(sqlite3.connect(path, timeout=30)) as database:
            return database.execute(sql).fetchall()

    def kill(self, process):
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def stop_all(self):
        for process in reversed(self._started):
            if process.poll() is None:
                self.kill(process)
