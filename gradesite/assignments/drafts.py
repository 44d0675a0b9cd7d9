"""Keeping what a student types, so that it follows them from one device to the next.

A draft holds single edits, not whole forms. So an old tab can overwrite only the field that is
typed into, and a submission outdates every edit that was made before it.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from exercises.marking.marker import kind_of
from exercises.reading.causes import MAX_LENGTH
from exercises.reading.characters import is_blank
from exercises.tasks import Task
from gradesite.assignments.models import Draft, IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.common import plain_rows, sql

LONGEST_KEPT = MAX_LENGTH + 1
"""An answer that is cut here is still too long, so it is never taken for the whole one."""
READ = "SELECT edits FROM assignments_draft WHERE task_id = %s"
_WRITE = """INSERT INTO assignments_draft (task_id, edits) VALUES (%s, %s)
    ON CONFLICT (task_id) DO UPDATE SET edits = excluded.edits WHERE assignments_draft.edits = %s"""


class Edit(NamedTuple):
    text: str
    typed_at: float


def asked_steps(task: Task) -> list[str]:
    """The ids of the steps that have a field."""
    return [step.id for step in task.steps if not kind_of(step, task).derived]


def blank_steps(task: Task, answers: Mapping[str, str]) -> list[str]:
    return [step for step in asked_steps(task) if is_blank(answers.get(step, ""))]


def _edits_of(stored: Mapping[str, Any]) -> dict[str, Edit]:
    return {step: Edit(*edit) for step, edit in stored.items()}


def _edits_in(text: str | None) -> dict[str, Edit]:
    return _edits_of(json.loads(text)) if text else {}


def _stored_draft(task_id: int) -> str | None:
    """The edits of the task's draft, as the text that lies in their column."""
    found = sql.rows(READ, task_id)
    return found[0][0] if found else None


def save_edits(issued: IssuedTask, edits: Mapping[str, Edit]) -> None:
    """Add them to the task's draft. For each step, the one that was typed last wins.

    It takes no lock. If another request changes the draft first, it reads the draft again.
    """
    while True:
        stored = _stored_draft(issued.pk)
        kept = _edits_in(stored)
        for step in edits.keys() & issued.questions.step.keys():
            text, typed_at = edits[step]
            if step not in kept or kept[step].typed_at <= typed_at:
                kept[step] = Edit(text[:LONGEST_KEPT], typed_at)
        (text,) = plain_rows.stored_values(Draft, edits=kept)
        # The device keeps its own copy of an edit until a page comes that has it.
        values = issued.pk, text, stored or ""
        if text == stored or sql.changed_rows(_WRITE, *values, may_be_lost=True):
            return


@dataclass(frozen=True)
class WorkInHand:
    """A task's latest submission, with what has been typed since."""

    sent: Submission | None
    edits: dict[str, Edit]

    @classmethod
    def of_all(cls, standings: Iterable[Standing]) -> dict[int, "WorkInHand"]:
        """By task id, in one query."""
        sent = {one.issued.pk: one.submission(None) for one in standings}
        stored = {draft.pk: _edits_of(draft.edits) for draft in Draft.objects.filter(task__in=sent)}
        return {pk: cls(last, _since(last, stored.get(pk, {}))) for pk, last in sent.items()}

    @classmethod
    def of(cls, standing: Standing) -> "WorkInHand":
        last, stored = standing.submission(None), _stored_draft(standing.issued.pk)
        return cls(last, _since(last, _edits_in(stored)))

    @property
    def _sent_answers(self) -> dict[str, str]:
        return self.sent.answers if self.sent else {}

    @property
    def answers(self) -> dict[str, str]:
        return self._sent_answers | {step: edit.text for step, edit in self.edits.items()}

    @property
    def is_draft(self) -> bool:
        """Whether anything differs from what was sent."""
        sent = self._sent_answers
        return any(e.text.strip() != sent.get(step, "").strip() for step, e in self.edits.items())

    def times(self, steps: Iterable[str]) -> dict[str, int]:
        """When each answer was last typed or sent, if it ever was, in POSIX milliseconds."""
        times = dict.fromkeys(steps, self.sent.received_at.timestamp()) if self.sent else {}
        times |= {step: edit.typed_at for step, edit in self.edits.items()}
        return {step: round(time * 1000) for step, time in times.items()}


def _since(sent: Submission | None, edits: Mapping[str, Edit]) -> dict[str, Edit]:
    start = sent.received_at.timestamp() if sent else 0
    return {step: edit for step, edit in edits.items() if edit.typed_at > start}
