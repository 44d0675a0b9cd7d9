"""The class report on one exercise. It goes by first attempts, before any feedback."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from statistics import NormalDist, fmean, median, pvariance
from typing import NamedTuple

from django.db.models import Min
from django.utils.translation import gettext as _

from exercises.figures.plots import histogram
from exercises.figures.shapes import Figure
from exercises.formula.typeset import Box, symbol_box
from exercises.marking.feedback import known_mistakes
from exercises.marking.marks import Marks, likeliest_mistakes
from exercises.marking.mistake_titles import mistake_title
from exercises.marking.step_names import shared_prompt, shared_symbol, steps_by_id
from gradesite.assignments.models import Assignment, Part, Submission
from gradesite.assignments.models.work import PLACE
from gradesite.courses.models import in_class

_FEWEST_TO_COMPARE = 8
_FALSE_ALARMS = 0.05
_TASKS_SAMPLED = 12
"""For each step, to find what its prompts have in common."""


@dataclass(frozen=True)
class StepResult:
    key: str
    """Tells it from the assignment's other steps."""
    title: str
    symbol: Box | None
    share: float
    """The mean credit."""
    missed_by: set[int]
    """The ids of the students who did not get full credit."""


@dataclass(frozen=True)
class Mistake:
    key: str
    """Tells it from the assignment's other mistakes."""
    part: str
    title: str
    lesson: str
    """What a student who makes it is told."""
    share: float
    attempts: dict[int, tuple[int, int]]
    """Student id → the ids of the task and the submission in which they made it."""

    @property
    def count(self) -> int:
        return len(self.attempts)


@dataclass(frozen=True)
class Comparison:
    feature: str
    count: int
    mean: float
    others: float
    is_clear: bool
    """Whether chance alone is unlikely to explain the difference."""


def compare(scores: list[tuple[set[str], float]]) -> list[Comparison]:
    """Tasks with each feature against the rest, by a z-test with Bonferroni's correction."""
    features = {feature for own, _score in scores for feature in own}
    spread = sqrt(pvariance([score for _own, score in scores])) if scores else 0
    found = []
    for feature in sorted(features):
        inside = [score for own, score in scores if feature in own]
        outside = [score for own, score in scores if feature not in own]
        if outside:
            error = spread * sqrt(1 / len(inside) + 1 / len(outside))
            bar = NormalDist().inv_cdf(1 - _FALSE_ALARMS / 2 / len(features)) * error
            enough = min(len(inside), len(outside)) >= _FEWEST_TO_COMPARE
            is_clear = enough and abs(fmean(inside) - fmean(outside)) > max(bar, 1e-9)
            found.append(Comparison(feature, len(inside), fmean(inside), fmean(outside), is_clear))
    return sorted(found, key=lambda comparison: comparison.mean)


class _Attempt(NamedTuple):
    task_id: int
    student_id: int
    submission_id: int
    layout: str
    marks: Marks


class PartReport:
    def __init__(self, part: Part) -> None:
        self.part = part
        submissions = Submission.objects.filter(
            in_class("task__student"), task__part=part, task__replaced_at=None
        )
        marked = submissions.filter(is_corrected=False).exclude(marking=None)
        first = marked.order_by().values("task").annotate(first=Min(PLACE)).values("first")
        self._firsts = marked.alias(order=PLACE).filter(order__in=first)

    @cached_property
    def _attempts(self) -> list[_Attempt]:
        fields = "task", "task__student", "pk", "task__layout", "marking__content"
        rows = self._firsts.values_list(*fields)
        return [
            _Attempt(task, student, pk, layout, Marks.from_json(content))
            for task, student, pk, layout, content in rows.iterator()
        ]

    @property
    def _scores(self) -> list[float]:
        return [float(one.marks.score) for one in self._attempts]

    @property
    def count(self) -> int:
        return len(self._attempts)

    @property
    def mean(self) -> float:
        return fmean(self._scores)

    @property
    def median(self) -> float:
        return median(self._scores)

    @property
    def distribution(self) -> Figure:
        tenths = Counter(min(9, int(one.marks.score * 10)) for one in self._attempts)
        counts = [tenths[tenth] for tenth in range(10)]
        words = "; ".join(f"{10 * n}–{10 * n + 10} %: {count}" for n, count in enumerate(counts))
        return Figure(histogram(counts, 100, _("Score, %"), _("Students")), words)

    @cached_property
    def steps(self) -> list[StepResult]:
        had: dict[str, list[_Attempt]] = defaultdict(list)
        for attempt in self._attempts:
            for name in attempt.marks.credits:
                had[name].append(attempt)
        sample = {one.task_id for attempts in had.values() for one in attempts[:_TASKS_SAMPLED]}
        found = steps_by_id(issued.questions for issued in self.part.tasks.filter(pk__in=sample))
        return [
            StepResult(
                f"{self.part.pk}:{name}",
                shared_prompt(steps),
                symbol_box(symbol) if (symbol := shared_symbol(steps)) else None,
                fmean(one.marks.credits[name] for one in had[name]),
                {one.student_id for one in had[name] if one.marks.credits[name] < 1},
            )
            for name, steps in found.items()
            if had[name]
        ]

    @cached_property
    def mistakes(self) -> list[Mistake]:
        """The commonest first."""
        made: dict[str, dict[int, tuple[int, int]]] = defaultdict(dict)
        # The assignment's page asks for this alone, so it opens only the marks that name a slip.
        with_slips = self._firsts.filter(marking__content__contains='"slips"')
        rows = list(with_slips.values_list("task", "task__student", "pk", "marking__content"))
        for task, student, pk, content in rows:
            for code in likeliest_mistakes(content):
                made[code].setdefault(student, (task, pk))
        family = self.part.family
        students = self._firsts.values("task__student").order_by().distinct().count() or 1
        lessons = known_mistakes(family)
        found = [
            Mistake(
                f"{self.part.pk}:{code}",
                self.part.name,
                str(mistake_title(family, code)),
                str(lessons.get(code, "")),
                len(attempts) / students,
                attempts,
            )
            for code, attempts in made.items()
        ]
        return sorted(found, key=lambda mistake: (-mistake.count, mistake.title))

    @property
    def layouts(self) -> list[Comparison]:
        features = self.part.family.features
        return compare([(set(features(a.layout)), float(a.marks.score)) for a in self._attempts])


def reports_of(assignment: Assignment) -> list[PartReport]:
    return [PartReport(part) for part in assignment.parts.all() if part.is_available]
