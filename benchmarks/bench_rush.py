"""The deadline rush, over HTTP on loopback. The load shares the machine with the site."""

import html
import re
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from itertools import product
from statistics import quantiles

from benchmarks.measuring import Result
from benchmarks.running import production_stack
from tests.support.processes import wait_for
from tests.support.stack import LONG_RUNNING, SERVICES, Stack, add_class, call, request

STUDENTS, CONNECTIONS, PACED_SECONDS = 2000, 16, 12
WAITING = "assignments_submission where state = 'waiting'"
_POLL = re.compile(r'hx-get="([^"]+)" hx-trigger="every (\d+)ms"')
_MARKED_AT = """select token, extract(epoch from max(marking.created_at))::float
    from assignments_marking marking
    join assignments_submission submission on submission.id = submission_id
    join assignments_issuedtask task on task.id = task_id group by token"""

Work = Sequence[tuple[str, dict[str, str]]]


def with_slips(tasks: Work, attempt: int) -> Work:
    """Every second student has a wrong sign, and no attempt repeats another."""
    return [
        (
            path,
            key
            | {"turns": str(attempt)}
            | ({"stage.1.ratio": f"-({key['stage.1.ratio']})"} if n % 2 else {}),
        )
        for n, (path, key) in enumerate(tasks)
    ]


def flood(stack: Stack, work: Work, is_over: Callable[[], object]) -> tuple[float, float]:
    """Submissions a second: as they are accepted, and with their jobs done too."""
    own = threading.local()

    def send(item: tuple[str, dict[str, str]]) -> None:
        own.connection = getattr(own, "connection", None) or HTTPConnection(
            "127.0.0.1", stack.port, timeout=60
        )
        assert call(own.connection, *item)[0] == 200

    start = time.monotonic()
    with ThreadPoolExecutor(CONNECTIONS) as pool:
        list(pool.map(send, work))
    accepted = time.monotonic()
    wait_for(is_over, 300)
    return len(work) / (accepted - start), len(work) / (time.monotonic() - start)


def _paced(count: int, rate: float, act: Callable[[int, float], float]) -> list[float]:
    """Students arrive at a steady rate, however slowly the site answers the earlier ones."""
    start = time.time()

    def arrive(number: int) -> float:
        due = start + number / rate
        time.sleep(max(0, due - time.time()))
        return act(number, due)

    with ThreadPoolExecutor(120) as pool:
        return list(pool.map(arrive, range(min(count, int(rate * PACED_SECONDS)))))


def until_marked(stack: Stack, work: Work, rate: float) -> float:
    """The 95th percentile of the time from sending to the stored marks."""

    def send(number: int, due: float) -> float:
        assert request(stack.port, *work[number])[0] == 200
        return due

    sent = _paced(len(work), rate, send)
    wait_for(lambda: not stack.count(WAITING), 300)
    marked = dict(stack.postgres.query(_MARKED_AT))
    return quantiles(
        (marked[path.split("/")[2]] - due for (path, _), due in zip(work, sent, strict=False)), n=20
    )[-1]


def see_marks(stack: Stack, item: tuple[str, dict[str, str]]) -> None:
    """Submit, and poll as the page does until the verdicts come."""
    with closing(HTTPConnection("127.0.0.1", stack.port, timeout=60)) as connection:
        page = call(connection, *item)[1]
    for _ in range(40):
        if poll := _POLL.search(page):
            time.sleep(int(poll[2]) / 1000)
            page = request(stack.port, html.unescape(poll[1]))[1]
    assert "data-marked" in page, page


def until_shown(stack: Stack, work: Work, rate: float) -> float:
    def student(number: int, due: float) -> float:
        see_marks(stack, work[number])
        return time.time() - due

    return quantiles(_paced(len(work), rate, student), n=20)[-1]


def top_rate_with_polling(stack: Stack, work: Work) -> float:
    start = time.monotonic()
    with ThreadPoolExecutor(2 * CONNECTIONS) as pool:
        list(pool.map(lambda item: see_marks(stack, item), work))
    return len(work) / (time.monotonic() - start)


def bare_rates(stack: Stack, work: Work) -> tuple[float, float]:
    stack.start("web", command=[*SERVICES["web"]["command"], "benchmarks.bare_site:application"])
    stack.start(
        "marking", command=[*SERVICES["marking"]["command"], "--include", "benchmarks.bare_site"]
    )
    stack.wait_until_alive("marking")
    rates = [
        flood(stack, some, lambda: not stack.broker.client.llen("marking"))
        for some in (work[:200], work)
    ]
    stack.kill("web"), stack.kill("marking")
    return rates[-1]


def run() -> Iterator[Result]:
    with production_stack() as stack:
        tasks = add_class(stack.processes, STUDENTS)
        stack.postgres.query("analyze")
        bare = bare_rates(stack, tasks)
        stack.start(*LONG_RUNNING)
        stack.wait_until_alive("marking", "documents", "lms")
        flood(stack, with_slips(tasks[:200], 1), lambda: not stack.count(WAITING))
        ours = flood(stack, with_slips(tasks, 2), lambda: not stack.count(WAITING))
        assert stack.count("assignments_marking") == STUDENTS + 200
        yield Result(
            "the rush", ours[0], "a bare view", bare[0], "times the rate", 0.25, "a second"
        )
        print(f"       With the marking done too, {ours[1]:.0f} a second; bare: {bare[1]:.0f}.")

        cases = [
            ("stored", until_marked, ours[1] / 2),
            (
                "on the page",
                until_shown,
                top_rate_with_polling(stack, with_slips(tasks[:600], 3)) / 2,
            ),
        ]
        for attempt, (beside, (name, measure, rate)) in enumerate(
            product(("", ", beside a batch"), cases), 4
        ):
            if beside:
                add_class(stack.processes, 300, issued=False, batch=True)
            waited = measure(stack, with_slips(tasks, attempt), rate)
            yield Result(
                f"95 % of marks {name}, at {rate:.0f} a second{beside}",
                waited,
                "the limit",
                1,
                "times the limit",
                1,
                "s",
            )
