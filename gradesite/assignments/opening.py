"""Opening a stored task, and keeping those that were opened last.

A task is remembered by its stored bytes and by nothing else, so what is kept cannot go stale. The
rules, the link and any corrections are read anew for each request.
"""

from functools import lru_cache
from typing import Any

from exercises.families import get_family
from exercises.tasks import Task
from exercises.tasks.partial import for_reading
from exercises.tasks.task_file import task_from_json
from gradesite.common.fields import unpacked

MOST_WHOLE, MOST_QUESTIONS = 32, 256
"""For each process. Questions are asked for at every keystroke, and are much the smaller."""


def opened(content: dict[str, Any]) -> Task:
    get_family(content["exercise"])  # Without its package, a task's own units would be misread.
    return task_from_json(content)


@lru_cache(1)  # A page opens two parts of one task.
def content_of(packed: bytes) -> dict[str, Any]:
    content: dict[str, Any] = unpacked(packed)
    return content


@lru_cache(MOST_WHOLE)
def whole_task(packed: bytes) -> Task:
    return opened(content_of(packed))


@lru_cache(MOST_QUESTIONS)
def questions_of(packed: bytes) -> Task:
    return opened(for_reading(content_of(packed)))
