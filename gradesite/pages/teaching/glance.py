"""A student's steps at a glance: a small square for each, and the same in words."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from exercises.marking.marks import verdicts_in
from exercises.marking.policy import Verdict
from exercises.tasks.partial import prompts_from_json
from gradesite.assignments.models import Assignment, IssuedTask, Marking
from gradesite.grades.results import Result

_MOST_NAMED = 5


def verdict_names() -> dict[Verdict, str]:
    return {
        Verdict.CORRECT: _("Right"),
        Verdict.FOLLOW_THROUGH: _("Follows from a wrong answer"),
        Verdict.WRONG_SIGN: _("Wrong sign"),
        Verdict.WRONG: _("Wrong"),
        Verdict.BLANK: _("No answer"),
    }


@dataclass(frozen=True)
class Square:
    verdict: Verdict
    name: str
    prompt: str


@dataclass(frozen=True)
class Glance:
    task_id: int
    submission_id: int
    part: str
    squares: list[Square]

    @property
    def in_words(self) -> str:
        counts = Counter(square.name for square in self.squares)
        wrong = [s.prompt for s in self.squares if s.verdict in (Verdict.WRONG, Verdict.WRONG_SIGN)]
        named = "; ".join(wrong[:_MOST_NAMED] + ["…"] * (len(wrong) > _MOST_NAMED))
        totals = ". ".join(f"{name}: {count}" for name, count in counts.items())
        slips = _("Slips in: %(steps)s") % {"steps": named} if wrong else ""
        return f"{self.part}. {totals}. {slips}".strip()


def squares_of(marking: Marking, issued: IssuedTask) -> list[Square]:
    names, squares = verdict_names(), []
    prompts = prompts_from_json(issued.content)
    for step, verdict in verdicts_in(marking.content).items():
        verdict = Verdict.WRONG if verdict is Verdict.UNREADABLE else verdict
        squares.append(Square(verdict, names[verdict], str(prompts[step])))
    return squares


def glances_of(assignment: Assignment, results: Iterable[Result]) -> dict[int, list[Glance]]:
    """Student id → a glance at each attempt of theirs that counts."""
    parts = {part.pk: part.name for part in assignment.parts.all() if part.is_available}
    shown = [
        (result.student.pk, name, submission, submission.marking)
        for result in results
        for part, name in parts.items()
        if (submission := result.counting.get(part)) and submission.marking
    ]
    tasks = IssuedTask.with_replaced.only("content").in_bulk([row[2].task_id for row in shown])
    found: dict[int, list[Glance]] = {}
    for student_id, title, submission, marking in shown:
        squares = squares_of(marking, tasks[submission.task_id])
        glance = Glance(submission.task_id, submission.pk, title, squares)
        found.setdefault(student_id, []).append(glance)
    return found
