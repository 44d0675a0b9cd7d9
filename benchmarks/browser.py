"""Chromium for the bench's benchmarks, and the tasks that they show."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from unittest import mock

import django
from playwright.sync_api import Browser, Page, sync_playwright

from exercises.families import get_family
from exercises.figures.bench import Bench
from exercises.generation import LEVELS, generate
from exercises.tasks import Task
from tests.support.browsing import QUIET

TASKS_OF_A_LEVEL = {"gear-train": 70, "power-flow": 15, "planetary-design": 15, "gear-pair": 35}


def benches(exercise: str) -> Iterator[tuple[Task, Bench]]:
    for level in LEVELS:
        for task in generate(exercise, level, TASKS_OF_A_LEVEL[exercise], "bench"):
            bench = get_family(exercise).bench(task)
            assert bench
            yield task, bench


@contextmanager
def chromium() -> Iterator[Browser]:
    with mock.patch.dict(os.environ, DJANGO_SETTINGS_MODULE="tests.settings"):
        django.setup()
    installed = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    program = os.environ.get("GRADESITE_TEST_CHROMIUM") or installed
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


def show(page: Page, bench: Bench) -> None:
    from tests.support.bench_pages import show_bench  # It needs Django set up.

    show_bench(page, bench)
