"""The steps that an instructor can tick. Tasks differ, so each tick stands for a pattern."""

import json
import re
from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext

from exercises.families import get_family
from exercises.generation import new_task
from exercises.marking.asking import SECTION, USUAL, matches, offered_steps
from exercises.marking.step_names import shared_prompt
from exercises.tasks import Step, Task

_TASKS_LOOKED_AT = 6
_WORD = re.compile(r"[kxy]|[a-z][a-z_-]+")
"""A part of an id that names a quantity, and not a link or a place."""
_LAWS = "laws"
"""The section whose steps' ids start with the name of a motion law."""


@dataclass(frozen=True)
class Tick:
    pattern: str
    words: str
    is_ticked: bool


@dataclass(frozen=True)
class Section:
    whole: Tick
    steps: list[Tick]


def pattern_of(step: Step) -> str:
    """Its id, with a star for each number or name that another task may not share."""
    first, *rest = step.id.split(".")
    if step.section == _LAWS and rest:
        return ".".join(("*", *rest))
    return ".".join((first, *(part if _WORD.fullmatch(part) else "*" for part in rest)))


def ticks_for(exercise: str, level: int, mechanism: Any, ticked: Container[str]) -> list[Section]:
    """Always the same for the same arguments, so that no tick is lost with another example."""
    found: dict[str, dict[str, list[Step]]] = {}
    titles = dict(get_family(exercise).sections)
    samples = _samples(exercise, level, json.dumps(mechanism))
    for task, _ in samples:
        titles |= task.sections
    usual = [step for task, _ in samples for step in task.steps]
    offered = [step for _, steps in samples for step in steps]
    for step in (*usual, *offered):
        found.setdefault(step.section, {}).setdefault(pattern_of(step), []).append(step)
    extra = {step.section for step in offered} - {step.section for step in usual}

    def tick(pattern: str, words: str) -> Tick:
        return Tick(pattern, words, pattern in ticked)

    def title(section: str) -> str:
        words = str(titles.get(section, ""))
        if section in extra:
            return gettext("%(section)s (asked only if ticked)") % {"section": words}
        return words

    everything = [Section(tick(USUAL, gettext("All the usual steps")), [])] if offered else []
    return everything + [
        Section(
            tick(SECTION + section, title(section)),
            [tick(pattern, shared_prompt(steps)) for pattern, steps in patterns.items()],
        )
        for section, patterns in found.items()
    ]


def ticks_matching(exercise: str, level: int, mechanism: Any, patterns: Sequence[str]) -> list[str]:
    """The ticks that ask what these patterns do, which may have come by the API."""
    if not patterns:
        return []
    sections = ticks_for(exercise, level, mechanism, patterns)
    ticked = [t.pattern for one in sections for t in (one.whole, *one.steps) if t.is_ticked]
    others = [pattern for pattern in patterns if pattern not in ticked]
    samples = _samples(exercise, level, json.dumps(mechanism))
    steps = (step for task, offered in samples for step in (*task.steps, *offered))
    return ticked + [pattern_of(s) for s in steps if any(matches(one, s) for one in others)]


@lru_cache(maxsize=32)
def _samples(exercise: str, level: int, written_mechanism: str) -> list[tuple[Task, list[Step]]]:
    """Tasks, each with the steps that it offers."""
    mechanism = json.loads(written_mechanism)
    count = _TASKS_LOOKED_AT if mechanism is None else 1
    tasks = (new_task(exercise, level, f"steps/{n}", (), mechanism) for n in range(count))
    return [(task, offered_steps(task)) for task in tasks]
