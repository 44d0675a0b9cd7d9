"""What a student waits for, on the production stack of each release in turn."""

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
from benchmarks.released import Tree, released, today
from benchmarks.running import production_stack
from benchmarks.student import Student, Work, check_scores, from_a_calculator, with_slips
from tests.support.stack import Stack, add_class

AT_ONCE = 12
WARMING, QUICK, SLOW, ALONE = 24, 48, 12, 11
_NAMED = re.compile(r'(?:href=|src=|from |url\()"((?:/static|/fonts|\.)/[^"]+)"')


class Crowd(NamedTuple):
    rate: float
    readings: float
    drafts: float
    processor_ms: float

    def __str__(self) -> str:
        requests = f"{self.readings:.0f} readings, {self.drafts:.0f} drafts"
        return f"{requests} and {self.processor_ms:.0f} ms of processor time"


class Figures(NamedTuple):
    quick: Crowd
    unechoed: Crowd
    slow: Crowd
    verdict: float
    first_visit: float
    asked_again: int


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


def measure(tree: Tree) -> Figures:
    with production_stack(tree) as stack:
        stack.start("marking", "web")
        keys = from_a_calculator(add_class(stack.processes, WARMING + 2 * QUICK + SLOW + ALONE))
        stack.postgres.query("analyze")
        stack.wait_until_alive("marking")
        work = with_slips(keys)
        left = iter(work)
        warming, quick, unechoed, slow, alone = (
            [next(left) for _ in range(count)] for count in (WARMING, QUICK, QUICK, SLOW, ALONE)
        )
        visit = first_visit(stack, warming[0])
        whole_students(stack, warming)
        crowds = (
            whole_students(stack, quick),
            whole_students(stack, unechoed, is_echoed=False),
            whole_students(stack, slow, is_slow=True),
        )
        verdict = median(submit_to_verdict(stack, one) for one in alone)
        check_scores(stack, keys, work)
        if tree == today():
            assert stack.count("assignments_draft") == WARMING + 2 * QUICK + SLOW
    return Figures(*crowds, verdict, *visit)


def run() -> Iterator[Result]:
    old, new, name = measure(released()), measure(today()), released().name
    for who, ours, theirs in (
        ("students", new.quick, old.quick),
        ("slow typists", new.slow, old.slow),
    ):
        yield Result(
            f"whole {who}", ours.rate, name, theirs.rate, "times the rate", 2.5, "a second"
        )
        print(f"       Each takes {ours}; in {name}, {theirs}.")
    ratio = new.unechoed.rate / old.unechoed.rate
    print(f"       With every answer sent to be read: {new.unechoed}; {ratio:.2f} times the rate.")
    yield Result("submit to verdict", new.verdict, name, old.verdict, "times as long", 0.5)
    size = "times the limit", 1, "kB"
    yield Result("a first visit", new.first_visit, name, old.first_visit, *size)
    files = "times the limit", 0.01, "files"
    yield Result("not cached for good", new.asked_again, name, old.asked_again, *files)
