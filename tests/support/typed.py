"""Steps of the first release's tasks, and how text typed into them is read."""

import json
import re
from functools import cache
from pathlib import Path

from exercises.families.task_loading import load_task
from exercises.language.i18n import language
from exercises.marking.marker import kind_of
from exercises.reading.causes import Unreadable


@cache
def _released_tasks():
    lines = Path(__file__).with_name("tasks_format_1.jsonl").read_bytes().splitlines()
    return [load_task(json.loads(line)) for line in lines]


@cache
def released_step(name, unit=...):
    """The first step with such an id, whatever its figures, and its task."""
    shape = re.sub(r"\d+", r"\\d+", name)
    return next(
        (step, task)
        for task in _released_tasks()
        for step in task.steps
        if re.fullmatch(shape, step.id) and unit in (..., step.unit)
    )


def read_in(name, typed, code="en", unit=...):
    """The reading, or the words of the refusal."""
    step, task = released_step(name, unit)
    with language(code):
        try:
            return kind_of(step, task).read(typed, step, task)
        except Unreadable as refusal:
            return Refusal(refusal.cause)


class Refusal(str):
    pass
