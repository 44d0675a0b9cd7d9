"""The bench in Chromium: whether generated wheels mesh as it draws them, and how fast they turn."""

import os
import shutil
from collections.abc import Iterator
from unittest import mock

import django
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.families.power_flow.drawing.assembled import as_gear_train
from exercises.figures.bench import Bench
from exercises.generation import LEVELS, generate
from exercises.tasks import Task
from solver.power.file import read_compound
from tests.support.bench_wheels import CRANK_TURNS, faults, from_page, toothed_meshes
from tests.support.browsing import PHONE, QUIET

_TASKS_OF_A_LEVEL = {"gear-train": 70, "power-flow": 15, "planetary-design": 15, "gear-pair": 35}
_POSITIONS = (*CRANK_TURNS, 0.0059, 0.0223, 0.0419, 0.61, -23.87, 977.113)
_SLOWING, _SECONDS, _LEAST_FRAMES_A_SECOND = 4, 5, 50
_SCREENS = {"a desk, all views": {"viewport": {"width": 1280, "height": 900}}, "a phone": PHONE}
_COUNT_FRAMES = """(seconds) => new Promise((resolve) => {
  const handle = document.getElementById("handle");
  const [positions, start] = [new Set(), performance.now()];
  const look = () => {
    positions.add(handle.getAttribute("transform"));
    const passed = (performance.now() - start) / 1000;
    if (passed < seconds) requestAnimationFrame(look);
    else resolve([positions.size, passed]);
  };
  requestAnimationFrame(look);
})"""


def _show(page: Page, bench: Bench) -> None:
    from tests.support.bench_pages import show_bench  # It needs Django set up.

    show_bench(page, bench)


def _meshes(task: Task) -> list[tuple[str, str]]:
    if task.exercise == "gear-pair":
        return [("1", "2")]
    if task.exercise == "planetary-design":
        return [("1", "2"), ("2" if task.level == 1 else "2'", "3")]
    is_flow = task.exercise == "power-flow"
    train = (
        as_gear_train(read_compound(task.mechanism)) if is_flow else solved(task.mechanism).train
    )
    meshes: list[tuple[str, str]] = toothed_meshes(train)
    return meshes


def _sweep(page: Page, exercise: str, sizes: list[tuple[int, int, Bench]]) -> Result:
    """It adds each bench to `sizes`, with the points of its outlines and its fullest view."""
    count, broken = _TASKS_OF_A_LEVEL[exercise], []
    tasks = [task for level in LEVELS for task in generate(exercise, level, count, "bench")]
    for task in tasks:
        bench = get_family(exercise).bench(task)
        assert bench
        _show(page, bench)
        views = from_page(page, _POSITIONS)
        for view in views if exercise == "gear-pair" else ():
            view[0].part, view[1].part = "2", "1"
        broken += [f"{task.layout}: {fault}" for fault in faults(views, _meshes(task))]
        points = [sum(len(outline.points) for outline in view) for view in views]
        sizes.append((sum(points), points.index(max(points)), bench))
    name = f"overlaps and gaps of over 0.03 module in {len(tasks)} {exercise} benches"
    return Result(
        "; ".join([name, *broken]), len(broken), "the limit", 1, "times the limit", 1, "times"
    )


def _turning(browser: Browser, screen: str, bench: Bench, fullest: int) -> Iterator[Result]:
    context = browser.new_context(**_SCREENS[screen])
    page = context.new_page()
    _show(page, bench)
    if screen == "a phone":
        page.locator(f'[data-view="{fullest}"]').click()
    session = context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy_seconds() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(one["value"] for one in metrics if one["name"] == "TaskDuration"))

    at_rest = page.locator("#mechanism").inner_html()
    page.locator("#run").click()
    # The slowing spins on the main thread, so its own time is taken first.
    before = busy_seconds()
    frames, _ = page.evaluate(_COUNT_FRAMES, _SECONDS)
    each = 1000 * (busy_seconds() - before) / frames
    session.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWING})
    frames, seconds = page.evaluate(_COUNT_FRAMES, _SECONDS)
    assert page.locator("#mechanism").inner_html() != at_rest
    page.evaluate("document.querySelectorAll('.view').forEach((view) => view.hidden = true)")
    bare_frames, bare_seconds = page.evaluate(_COUNT_FRAMES, _SECONDS)
    context.close()
    name, least = f"the largest train on {screen}", _LEAST_FRAMES_A_SECOND
    yield Result(
        f"{name}, slowed {_SLOWING} times (the crank alone: {bare_frames / bare_seconds:.0f})",
        frames / seconds,
        "the least",
        least,
        "times the rate",
        1,
        "frames a second",
    )
    budget = 1000 / least / _SLOWING
    yield Result(
        f"{name}, main thread for a frame", each, "what that allows", budget, "times the limit", 1
    )


def run() -> Iterator[Result]:
    with mock.patch.dict(os.environ, DJANGO_SETTINGS_MODULE="tests.settings"):
        django.setup()
    program = os.environ.get("GRADESITE_TEST_CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        page, sizes = browser.new_page(), list[tuple[int, int, Bench]]()
        for exercise in _TASKS_OF_A_LEVEL:
            yield _sweep(page, exercise, sizes)
        page.close()
        _, fullest, largest = max(sizes, key=lambda size: size[0])
        for screen in _SCREENS:
            yield from _turning(browser, screen, largest, fullest)
