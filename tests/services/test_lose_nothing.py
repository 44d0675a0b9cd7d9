"""Faults with submissions in flight, on the commands that docker-compose.yml lists."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

import psycopg
import pytest
from celery import Celery

from tests.support.processes import Processes, free_port, wait_for
from tests.support.services import Postgres, Redis
from tests.support.stack import LONG_RUNNING, Stack, add_class, request

pytestmark = pytest.mark.services

WAITING = "assignments_submission where state <> 'done'"
_numbers = count(1000)


class Crowd:
    """Students who submit, each time with an answer that no one else has sent."""

    def __init__(self, port, tasks):
        self.port, self.tasks = port, tasks
        self.accepted, self.statuses = set(), set()

    def submit(self):
        number = next(_numbers)
        path, key = self.tasks[number % len(self.tasks)]
        status, page = request(self.port, path, key | {"turns": number})
        self.statuses.add(status)
        if status == 200 and "Received" in page:
            self.accepted.add(str(number))
        return status

    @contextmanager
    def busy(self):
        over = threading.Event()

        def keep_submitting():
            for _ in range(200):
                if not over.wait(0.15):
                    self.submit()

        with ThreadPoolExecutor(2) as pool:
            running = [pool.submit(keep_submitting) for _ in range(2)]
            try:
                self.gets_through()
                yield
            finally:
                over.set()
        for one in running:
            one.result()

    def gets_through(self, more=4):
        target = len(self.accepted) + more
        wait_for(lambda: len(self.accepted) >= target, 30, "submissions to be accepted")


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    processes = Processes(tmp_path_factory.mktemp("stack"))
    postgres = Postgres(processes)
    try:
        stack = Stack(processes, postgres, Redis(processes))
        stack.start(*LONG_RUNNING)
        stack.tasks = add_class(processes, 30)
        stack.wait_until_alive("marking", "documents", "lms", "beat")
        yield stack
    finally:
        postgres.remove()
        processes.stop_all()


@pytest.fixture
def crowd(stack):
    """After the test, all that was accepted must be marked exactly once, within a minute."""
    crowd = Crowd(stack.port, stack.tasks)
    yield crowd
    wait_for(lambda: not stack.count(WAITING), 60, "the marks")
    stored = stack.postgres.query(
        """select answers::json ->> 'turns', (select count(*) from assignments_marking where submission_id = s.id)
        from assignments_submission s"""
    )
    assert crowd.accepted and crowd.accepted <= {number for number, _ in stored}
    assert {markings for _, markings in stored} == {1}
    assert len(stored) == len(dict(stored))


def test_the_stack_is_healthy_and_two_web_hosts_share_nothing_but_the_database(stack, crowd):
    assert "/setup/?code=" in stack.setup.log.read_text()
    wait_for(lambda: stack.health()[1]["status"] == "ok")
    first, crowd.port = stack.running["web"], free_port()
    stack.start("web", port=crowd.port)
    assert crowd.submit() == 200
    assert request(crowd.port, "/lti/jwks.json") == request(stack.port, "/lti/jwks.json")
    stack.kill("web")
    stack.running["web"] = first
    assert not list(stack.processes.folder.glob("*/secret-key"))


def test_workers_and_the_web_server_are_killed_in_the_middle_of_their_jobs(stack, crowd):
    add_class(stack.processes, 60, issued=False, batch=True)
    with crowd.busy():
        wait_for(lambda: stack.count("assignments_piece where state = 'waiting' and progress > 0"))
        stack.kill("documents")
        # Holding this lock stops the workers half-way through a mark.
        with psycopg.connect(stack.postgres.url) as holder:
            holder.execute("lock table grades_grade in access exclusive mode")
            wait_for(lambda: stack.count(f"{WAITING} and heartbeat is not null"))
            stack.kill("marking")
        wait_for(lambda: stack.health()[1]["oldest_unmarked_seconds"] > 0, 10)
        stack.kill("web")
        stack.start("marking", "documents", "web")
        crowd.gets_through()
    wait_for(lambda: not stack.count("assignments_piece where state <> 'done'"), 60, "the batch")
    issued = "assignments_issuedtask where part_id = (select max(id) from assignments_part)"
    assert stack.postgres.query(
        f"select count(*), count(distinct student_id), count(distinct fingerprint) from {issued}"
    ) == [(60, 60, 60)]
    assert stack.count("assignments_piece where tries > 1") and stack.count(
        "assignments_submission where tries > 1"
    )


def test_redis_freezes_stops_and_is_flushed(stack, crowd):
    with crowd.busy():
        stack.broker.process.send_signal(signal.SIGSTOP)
        crowd.gets_through(8)
        assert stack.health()[0] == 503
        stack.broker.process.send_signal(signal.SIGCONT)
        crowd.gets_through()
        stack.processes.kill(stack.broker.process)
        crowd.gets_through(8)
        assert stack.health()[1].items() >= {"broker": "down", "database": "ok"}.items()
        assert request(stack.port, "/healthz?part=database")[0] == 200
        stack.broker.start()
        crowd.gets_through()
        stack.broker.client.flushall()
    assert crowd.statuses == {200}


def test_postgres_restarts(stack, crowd):
    with crowd.busy():
        stack.postgres.stop()
        assert stack.health()[1].items() >= {"status": "down", "database": "down"}.items()
        stack.postgres.start()
        crowd.gets_through()


def test_a_job_is_delivered_again_and_again(stack, crowd):
    with Celery(broker=stack.broker.url, set_as_current=False, fixups=[]) as sender:
        for _ in range(5):
            crowd.submit()
            ((latest,),) = stack.postgres.query("select max(id) from assignments_submission")
            for _ in range(4):
                sender.send_task("mark_submission", (latest,), queue="marking", ignore_result=True)
    wait_for(lambda: not stack.broker.client.llen("marking"))


def test_the_embedded_site_takes_thirty_at_once_and_outlives_a_kill(processes):
    processes.environment["GRADESITE_HOSTS"] = "*"
    port = free_port()
    site = processes.site(port=port)
    crowd = Crowd(port, add_class(processes, 30))
    with ThreadPoolExecutor(30) as pool:
        assert set(pool.map(lambda _: crowd.submit(), range(30))) == {200}
        for _ in range(30):
            pool.submit(crowd.submit)
        wait_for(lambda: len(crowd.accepted) >= 45)
        processes.kill(site)
    assert processes.query(f"select 1 from {WAITING}")
    again = processes.site(port=port)
    wait_for(lambda: not processes.query(f"select 1 from {WAITING}"), 60, "the marks")
    marked = processes.query(
        "select json_extract(answers, '$.turns') from assignments_submission s join assignments_marking on submission_id = s.id"
    )
    assert crowd.accepted <= {number for (number,) in marked}
    assert len(marked) == len(set(marked))
    assert "locked" not in site.log.read_text() + again.log.read_text()
