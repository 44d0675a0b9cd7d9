"""The deadline rush, over HTTP on loopback. The load shares the machine with the site."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from statistics import quantiles
from typing import NamedTuple

from benchmarks.measuring import Result
from benchmarks.processor_time import processor_seconds
from benchmarks.released import released
from benchmarks.running import production_stack
from benchmarks.student import Student, Work, check_scores, with_slips
from tests.support.processes import wait_for
from tests.support.stack import SERVICES, Stack, add_class, call

WARMING, STUDENTS, CONNECTIONS = 100, 600, 16
PACED = 120
"""Students who arrive at a steady rate, a third of the rush's, and poll for their marks."""


class Rush(NamedTuple):
    rate: float
    processor_ms: float


def flood(stack: Stack, work: list[Work], is_over: Callable[[], object]) -> Rush:
    """Submissions a second, and the cost of each, counted until their jobs are done."""
    own = threading.local()

    def send(item: Work) -> None:
        own.connection = getattr(own, "connection", None) or HTTPConnection(
            "127.0.0.1", stack.port, timeout=60
        )
        assert call(own.connection, *item)[0] == 200

    spent, start = processor_seconds(stack), time.monotonic()
    with ThreadPoolExecutor(CONNECTIONS) as pool:
        list(pool.map(send, work))
    wait_for(is_over, 300)
    rate, spent = len(work) / (time.monotonic() - start), processor_seconds(stack) - spent
    return Rush(rate, spent * 1000 / len(work))


def bare_rush(stack: Stack, work: list[Work]) -> Rush:
    stack.start(
        "marking", command=[*SERVICES["marking"]["command"], "--include", "benchmarks.bare_site"]
    )
    stack.start("web", command=[*SERVICES["web"]["command"], "benchmarks.bare_site:application"])
    stack.wait_until_alive("marking")
    for some in (work[:WARMING], 2 * work[WARMING:]):
        rush = flood(stack, some, lambda: not stack.broker.client.llen("marking"))
    assert stack.count("operations_pulse") >= WARMING + 2 * STUDENTS
    stack.kill("web"), stack.kill("marking")
    return rush


def site_rush(stack: Stack, keys: list[Work]) -> Rush:
    """Every task is new to the processes that take and mark it."""
    stack.start("marking", "web")
    stack.wait_until_alive("marking")
    work = with_slips(keys)

    def is_marked() -> bool:
        """The broker is asked first, as a new connection to the database would slow the rush."""
        waiting = "assignments_submission where state = 'waiting'"
        return not (stack.broker.client.llen("marking") or stack.count(waiting))

    for some in (work[:WARMING], work[WARMING:]):
        rush = flood(stack, some, is_marked)
    assert stack.count("assignments_marking") == len(work)
    check_scores(stack, keys, work)
    return rush


def until_shown(stack: Stack, work: list[Work], rate: float) -> float:
    """The 95th percentile of the time from sending to the marks on the page."""
    start = time.monotonic()

    def arrive(number: int) -> float:
        due = start + number / rate
        time.sleep(max(0, due - time.monotonic()))
        with closing(Student(stack, work[number])) as student:
            student.see_marks()
        return time.monotonic() - due

    with ThreadPoolExecutor(len(work)) as pool:
        return quantiles(pool.map(arrive, range(len(work))), n=20)[-1]


def _class_on(stack: Stack) -> list[Work]:
    keys = add_class(stack.processes, WARMING + STUDENTS)
    stack.postgres.query("analyze")
    return keys


def run() -> Iterator[Result]:
    with production_stack(released()) as stack:
        old = site_rush(stack, _class_on(stack))
    with production_stack() as stack:
        keys = _class_on(stack)
        bare, new = bare_rush(stack, keys), site_rush(stack, keys)
        name = "the rush, until marked"
        yield Result(name, new.rate, "a bare view", bare.rate, "times the rate", 0.35, "a second")
        yield Result(name, new.rate, released().name, old.rate, "times the rate", 1, "a second")
        costs = ", ".join(f"{one.processor_ms:.1f}" for one in (new, bare, old))
        print(f"       Processor time for each, today, bare and released: {costs} ms.")

        stack.start("documents")
        stack.wait_until_alive("documents")
        again = with_slips(keys, every_first=True)
        for beside, work in (("", again[:PACED]), (", beside a batch", again[-PACED:])):
            if beside:
                add_class(stack.processes, 300, issued=False, batch=True)
            waited = until_shown(stack, work, new.rate / 3)
            check_scores(stack, keys, work)
            name = f"95 % of marks on the page, at {new.rate / 3:.0f} a second{beside}"
            yield Result(name, waited, "the limit", 1, "times the limit", 1, "s")
