"""A PostgreSQL and a Redis of a test's own."""

import os
import shutil
import signal
import sys
import tempfile
from pathlib import Path

import psycopg
import pytest
import redis

from tests.support.processes import Processes, free_port, wait_for


def _program(name):
    found = shutil.which(name) or max(
        Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default=None
    )
    if not found:
        pytest.skip(f"{name} is not installed")
    return found


def _answers(ask):
    try:
        return ask()
    except (psycopg.OperationalError, redis.RedisError):
        return False


class Postgres:
    def __init__(self, processes, durable=False):
        self._processes, self._durable = processes, durable
        self._port = free_port()
        self._folder = tempfile.mkdtemp(prefix="gradesite-postgres-")
        # PostgreSQL refuses to run as root.
        self._owner = {"user": "postgres"} if os.geteuid() == 0 else {}
        if self._owner:
            shutil.chown(self._folder, "postgres")
        self.url = f"postgresql://postgres@127.0.0.1:{self._port}/postgres"
        made = self._run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--no-sync")
        assert made.wait() == 0, made.log.read_text()
        self.start()

    def _run(self, program, *arguments):
        command = _program(program), "-D", self._folder, *arguments
        return self._processes.start(*command, cwd=self._folder, **self._owner)

    def start(self):
        syncing = [] if self._durable else ["-F"]
        self.process = self._run(
            "postgres", "-p", self._port, "-h", "127.0.0.1", "-k", "", *syncing
        )
        wait_for(lambda: _answers(lambda: self.query("select 1")), what="PostgreSQL")

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        self.process.wait(30)

    def remove(self):
        if self.process.poll() is None:
            self.stop()
        shutil.rmtree(self._folder, ignore_errors=True)

    def query(self, sql):
        with psycopg.connect(self.url, autocommit=True) as connection:
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else None


class Redis:
    def __init__(self, processes):
        self._processes, self._port = processes, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.client = redis.Redis.from_url(self.url, socket_timeout=1)
        self.start()

    def start(self):
        options = "--port", self._port, "--bind", "127.0.0.1", "--save", ""
        self.process = self._processes.start(
            _program("redis-server"), *options, cwd=self._processes.folder
        )
        wait_for(lambda: _answers(self.client.ping), what="Redis")


# These take longest, and ask nothing of the database that the others do not.
_NO_NEWS_ON_POSTGRES = (
    "-k",
    "not (test_commands or test_open_edx or test_who_ or test_40_scores or on_sqlite or _needs_no_)",
)


def _run_site_tests_on_postgres():
    """`python -m tests.support.services`: the site's own tests, with PostgreSQL under them."""
    with tempfile.TemporaryDirectory() as folder:
        database = Postgres(Processes(Path(folder)))
        os.environ["GRADESITE_TEST_SITE_ON"] = database.url
        try:
            return pytest.main(["-q", "-n", "2", "tests/gradesite", *_NO_NEWS_ON_POSTGRES])
        finally:
            database.remove()


if __name__ == "__main__":
    sys.exit(_run_site_tests_on_postgres())
