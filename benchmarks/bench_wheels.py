"""Whether generated wheels mesh as Chromium draws them on the bench."""

from collections.abc import Iterator

from playwright.sync_api import Page

from benchmarks.browser import TASKS_OF_A_LEVEL, benches, chromium, show
from benchmarks.measuring import Result
from exercises.families.gear_train.report import solved
from exercises.families.power_flow.drawing.assembled import as_gear_train
from exercises.tasks import Task
from solver.power.file import read_compound
from tests.support.bench_wheels import CRANK_TURNS, faults, from_page, toothed_meshes

_POSITIONS = (*CRANK_TURNS, 0.0059, 0.0223, 0.0419, 0.61, -23.87, 977.113)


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


def _sweep(page: Page, exercise: str) -> Result:
    count, broken = 0, []
    for task, bench in benches(exercise):
        show(page, bench)
        views = from_page(page, _POSITIONS)
        for view in views if exercise == "gear-pair" else ():
            view[0].part, view[1].part = "2", "1"
        broken += [f"{task.layout}: {fault}" for fault in faults(views, _meshes(task))]
        count += 1
    name = f"overlaps and gaps of over 0.03 module in {count} {exercise} benches"
    return Result(
        "; ".join([name, *broken]), len(broken), "the limit", 1, "times the limit", 1, "times"
    )


def run() -> Iterator[Result]:
    with chromium() as browser:
        page = browser.new_page()
        for exercise in TASKS_OF_A_LEVEL:
            yield _sweep(page, exercise)
