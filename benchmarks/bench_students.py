"""What a student waits for, on the production stacks of both releases."""

import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from statistics import median
from typing import NamedTuple
from urllib.parse import urljoin

from benchmarks.measuring import Result
from benchmarks.processor_time import processor_seconds
from benchmarks.released import released
from benchmarks.running import production_stack
from benchmarks.student import Student, Work, check_scores, from_a_calculator, with_slips
from tests.support.processes import wait_for
from tests.support.stack import Stack, add_class

AT_ONCE = 12
ROUNDS, QUICK, UNECHOED, SLOW, ALONE = 5, 48, 24, 12, 11
CLASS_SIZE = (1 + ROUNDS) * QUICK + ROUNDS * UNECHOED + SLOW + ALONE
_NAMED = re.compile(r'(?:href=|src=|from |url\()"((?:/static|/fonts|\.)/[^"]+)"')


class Crowd(NamedTuple):
    rate: float
    readings: float
    drafts: float
    processor_ms: float

    def __str__(self) -> str:
        requests = f"{self.readings:.0f} readings, {self.drafts:.0f} drafts"
        return f"{requests} and {self.processor_ms:.0f} ms of processor time"


def whole_students(
    stack: Stack, work: list[Work], is_slow: bool = False, is_echoed: bool = True
) -> Crowd:
    def visit(own: Work) -> tuple[int, int]:
        with closing(Student(stack, own)) as student:
            student.open_page()
            student.fill_in(is_slow, is_echoed)
            student.see_marks()
            return student.readings, student.drafts

    spent, start = processor_seconds(stack), time.monotonic()
    with ThreadPoolExecutor(AT_ONCE) as pool:
        readings, drafts = map(sum, zip(*pool.map(visit, work), strict=True))
    rate, spent = len(work) / (time.monotonic() - start), processor_seconds(stack) - spent
    return Crowd(rate, readings / len(work), drafts / len(work), spent * 1000 / len(work))


def submit_to_verdict(stack: Stack, work: Work) -> float:
    with closing(Student(stack, work)) as student:
        start = time.monotonic()
        student.see_marks()
        return (time.monotonic() - start) * 1000


def first_visit(stack: Stack, work: Work) -> tuple[float, int]:
    """Kilobytes of the page and all that it loads, and how many files are not cached for good."""
    with closing(Student(stack, work)) as student:
        wanted, passing = list(dict.fromkeys(_NAMED.findall(student.open_page()))), 0
        for address in wanted:  # It grows as files name others.
            text, headers = student.ask(address, by_htmx=False)
            passing += "immutable" not in headers["Cache-Control"]
            wanted += {urljoin(address, name) for name in _NAMED.findall(text)} - set(wanted)
        assert any("htmx" in name for name in wanted) and any("woff" in name for name in wanted)
        return student.received / 1000, passing


class Site:
    """One release, with a class whose batch is printed. Each student works once."""

    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        stack.start("marking", "web")
        self._keys = from_a_calculator(add_class(stack.processes, CLASS_SIZE, batch=True))
        stack.start("documents")
        wait_for(lambda: not stack.broker.client.llen("documents"), 300)
        wait_for(lambda: not stack.count("assignments_piece where state <> 'done'"), 300)
        stack.kill("documents")
        del stack.running["documents"]
        stack.postgres.query("analyze")
        self.work = with_slips(self._keys)
        self._left = iter(self.work)

    def take(self, count: int) -> list[Work]:
        return [next(self._left) for _ in range(count)]

    def check(self) -> None:
        assert not next(self._left, None)
        check_scores(self.stack, self._keys, self.work)


def crowds(sites: list[Site], size: int, rounds: int, **manner: bool) -> list[Crowd]:
    """Each site's medians. They take turns, since the machine's speed drifts."""
    found = [
        [whole_students(site.stack, site.take(size), **manner) for site in sites]
        for _ in range(rounds)
    ]
    return [Crowd(*map(median, zip(*own, strict=True))) for own in zip(*found, strict=True)]


def run() -> Iterator[Result]:
    with production_stack() as todays, production_stack(released()) as firsts:
        sites, name = [Site(todays), Site(firsts)], released().name
        visit, old_visit = (first_visit(site.stack, site.work[0]) for site in sites)
        crowds(sites, QUICK, 1)  # It only warms them up.
        for who, (new, old), target in (
            ("students", crowds(sites, QUICK, ROUNDS), 2.5),
            ("students who echo nothing", crowds(sites, UNECHOED, ROUNDS, is_echoed=False), 1),
            ("slow typists", crowds(sites, SLOW, 1, is_slow=True), 2.5),
        ):
            rates = new.rate, name, old.rate, "times the rate", target, "a second"
            yield Result(f"whole {who}", *rates)
            print(f"       Each takes {new}; in {name}, {old}.")
        verdict, old_verdict = (
            median(submit_to_verdict(site.stack, one) for one in site.take(ALONE)) for site in sites
        )
        for site in sites:
            site.check()
        assert todays.count("assignments_draft") == CLASS_SIZE - ALONE
    yield Result("submit to verdict", verdict, name, old_verdict, "times as long", 0.5)
    yield Result("a first visit", visit[0], name, old_visit[0], "times the limit", 1, "kB")
    files = "times the limit", 0.01, "files"
    yield Result("not cached for good", visit[1], name, old_visit[1], *files)
