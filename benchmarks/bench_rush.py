"""The deadline rush, over HTTP on loopback. The load shares the machine with the site."""

import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from statistics import median, quantiles
from typing import NamedTuple

import psycopg

from benchmarks.measuring import Result
from benchmarks.processor_time import processor_seconds
from benchmarks.released import released
from benchmarks.running import production_stack
from benchmarks.student import Student, Work, check_scores, with_slips
from tests.support.processes import wait_for
from tests.support.stack import SERVICES, Stack, add_class, call

_WAITING = "select 1 from assignments_submission where state = 'waiting'"
ROUNDS, STUDENTS, CONNECTIONS = 5, 200, 16
PACED = 120
"""Students who arrive at a steady rate, a third of the rush's, and poll for their marks."""


class Rush(NamedTuple):
    rate: float
    processor_ms: float


def flood(stack: Stack, work: list[Work]) -> Rush:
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
    # The broker is asked first, as a new connection to the database would slow the rush.
    wait_for(lambda: not stack.broker.client.llen("marking"), 300)
    with psycopg.connect(stack.postgres.url, autocommit=True) as database:
        wait_for(lambda: not database.execute(_WAITING).fetchone())
    rate, spent = len(work) / (time.monotonic() - start), processor_seconds(stack) - spent
    return Rush(rate, spent * 1000 / len(work))


def start_bare_view(stack: Stack) -> None:
    stack.start(
        "marking", command=[*SERVICES["marking"]["command"], "--include", "benchmarks.bare_site"]
    )
    stack.start("web", command=[*SERVICES["web"]["command"], "benchmarks.bare_site:application"])


def start_site(stack: Stack) -> list[Work]:
    stack.start("marking", "web")
    keys = add_class(stack.processes, (1 + ROUNDS) * STUDENTS)
    stack.postgres.query("analyze")
    return keys


def rushes(loads: list[tuple[Stack, list[Work]]]) -> list[Rush]:
    """Each stack's medians. They take turns, since the machine's speed drifts.

    The first round only warms them up, and every round's tasks are new to them.
    """
    for stack, _ in loads:
        stack.wait_until_alive("marking")
    rounds = [
        [flood(stack, work[start : start + STUDENTS]) for stack, work in loads]
        for start in range(0, (1 + ROUNDS) * STUDENTS, STUDENTS)
    ]
    return [Rush(*map(median, zip(*own, strict=True))) for own in zip(*rounds[1:], strict=True)]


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


def run() -> Iterator[Result]:
    with (
        production_stack() as stack,
        production_stack() as bare_view,
        production_stack(released()) as first,
    ):
        start_bare_view(bare_view)
        keys, first_keys = start_site(stack), start_site(first)
        work, first_work = with_slips(keys), with_slips(first_keys)
        new, bare, old = rushes([(stack, work), (bare_view, work), (first, first_work)])
        check_scores(stack, keys, work)
        check_scores(first, first_keys, first_work)
        assert (
            bare_view.count("operations_pulse") >= len(work) == stack.count("assignments_marking")
        )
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
