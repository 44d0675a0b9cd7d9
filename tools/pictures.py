"""Draw the exercises' pictures for the manual: `python -m tools.pictures [EXERCISE…]`.

Each exercise's page quotes its sample task. This prints the tasks, so that the pages can be
corrected when a generator has changed.
"""

import json
import sys
from dataclasses import dataclass
from html import escape
from io import BytesIO
from typing import Any

from PIL import Image
from playwright.sync_api import Page

from exercises.families import EXERCISES, get_family
from exercises.families.gear_pair.design_steps import CONTOUR
from exercises.figures.shapes import Figure
from exercises.figures.svg import svg
from exercises.generation import new_task
from exercises.tasks import Task
from tests.support.processes import ROOT
from tools.camera import chromium, save

STYLE = """<style>
body { margin: 0; font: 15px Roboto; color: #1c2530 }
main { box-sizing: border-box; width: 1200px; padding: 16px; background: white }
.row { display: flex; gap: 32px; align-items: center; justify-content: center }
.row svg { min-width: 0; height: auto; max-height: 440px }
.cards { display: flex; flex-wrap: wrap; gap: 12px; justify-content: center }
.cards div { width: 265px; padding: 8px; border: 1px solid #d5dbe1; border-radius: 8px;
  text-align: center }
.cards svg { display: block; width: 100%; height: 180px; margin-bottom: 6px }
</style>"""


@dataclass(frozen=True)
class Sample:
    """A task, and which of its figures to show: `sheet.N`, `key.N`, or a figure's own name."""

    level: int
    seed: str
    figures: tuple[str, ...]
    card: str
    """The figure that stands for the exercise in the README."""
    mechanism: Any = None


def file_on_page(exercise: str) -> Any:
    """The first mechanism file that the exercise's page shows."""
    page = (ROOT / "docs/exercises" / f"{exercise}.md").read_text("utf-8")
    return json.loads(page.partition("```json")[2].partition("```")[0])


PAIR = {"kind": "gear-pair", "module": 5, "teeth": [12, 30], "centre_distance": 109}
SAMPLES = {
    "gear-train": Sample(2, "b", ("sheet.0", "velocities.4"), "sheet.0"),
    "gear-pair": Sample(3, "", ("key.0", CONTOUR), "key.0", PAIR),
    "planetary-design": Sample(1, "0/0", ("key.0",), "key.0"),
    "power-flow": Sample(2, "a", ("sheet.1", "key.0"), "key.0"),
    "cam-profile": Sample(2, "0/0", ("key.0", "key.1"), "sheet.1"),
    "disc-cam": Sample(3, "0/0", ("key.0", "key.1"), "key.0"),
    "translating-cam": Sample(3, "0/0", ("key.0", "key.1"), "key.0"),
    "intermittent": Sample(2, "0/0", ("sheet.0",), "sheet.0"),
    "structure": Sample(2, "d", ("sheet.0", "key.0"), "key.0"),
    "linkage": Sample(3, "solve3/0", ("sheet.0", "velocities.1", "accelerations.2"), "sheet.0"),
    "conveyor": Sample(1, "", ("sheet.0", "sheet.1"), "key.0", file_on_page("conveyor")),
}


def figure_of(task: Task, name: str) -> Figure:
    family = get_family(task.exercise)
    place, _, number = name.partition(".")
    if place == "sheet":
        return family.figures(task)[int(number)]
    if place == "key":
        return family.key_figures(task)[int(number)]
    return family.named_figure(task, name)


def draw(page: Page, name: str, layout: str, markup: list[str]) -> None:
    page.set_content(f'{STYLE}<main class="{layout}">{"".join(markup)}</main>')
    save(name, Image.open(BytesIO(page.locator("main").screenshot())))


def describe(task: Task) -> str:
    givens = "; ".join(f"{given.name} = {float(given.value):g}" for given in task.givens)
    answers = "; ".join(f"{step.id} = {step.answer}" for step in task.steps)
    return "\n".join([task.exercise, *map(str, task.notes), givens, answers, ""])


def main(chosen: list[str]) -> None:
    """Draw the pictures of the chosen exercises, and the README's picture of them all."""
    cards = []
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1200, "height": 900})
        for exercise, sample in SAMPLES.items():
            task = new_task(exercise, sample.level, sample.seed, (), sample.mechanism)
            title = escape(str(get_family(exercise).title))
            cards.append(f"<div>{svg(figure_of(task, sample.card))}{title}</div>")
            if exercise in chosen:
                draw(page, exercise, "row", [svg(figure_of(task, one)) for one in sample.figures])
                print(describe(task))
        draw(page, "exercises", "cards", cards)


if __name__ == "__main__":
    main(sys.argv[1:] or list(EXERCISES))
