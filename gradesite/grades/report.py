"""The class report on one exercise. It goes by first attempts, before any feedback."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist, fmean, median, pvariance

from django.utils.translation import gettext as _

from exercises.figures.plots import histogram
from exercises.figures.shapes import Figure
from exercises.formula.typeset import Box, symbol_box
from exercises.marking.feedback import known_mistakes
from exercises.marking.marks import Marks
from exercises.tasks import Step
from gradesite.assignments.models import Part, Submission
from gradesite.courses.models import in_class

_FEWEST_TO_COMPARE = 8
_FALSE_ALARMS = 0.05


@dataclass(frozen=True)
class Share:
    title: str
    share: float
    count: int
    symbol: Box | None = None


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


class PartReport:
    def __init__(self, part: Part) -> None:
        self.part = part
        submissions = Submission.objects.filter(
            in_class("task__student"), task__part=part, task__replaced_at=None
        )
        marked = submissions.exclude(marking=None).order_by("-pk")
        rows = marked.values_list("task", "task__layout", "marking__content")
        first = {task: (layout, content) for task, layout, content in rows.iterator()}
        self._attempts = {task: (layout, Marks.from_json(c)) for task, (layout, c) in first.items()}
        self._scores = [float(marks.score) for _layout, marks in self._attempts.values()]
        self.count = len(self._scores)

    @property
    def mean(self) -> float:
        return fmean(self._scores)

    @property
    def median(self) -> float:
        return median(self._scores)

    @property
    def distribution(self) -> Figure:
        tenths = Counter(
            min(9, int(marks.score * 10)) for _layout, marks in self._attempts.values()
        )
        counts = [tenths[tenth] for tenth in range(10)]
        words = "; ".join(f"{10 * n}–{10 * n + 10} %: {count}" for n, count in enumerate(counts))
        return Figure(histogram(counts, 100, _("Score, %"), _("Students")), words)

    @property
    def steps(self) -> list[Share]:
        credits: dict[str, list[float]] = defaultdict(list)
        examples: dict[str, Step] = {}
        for task_id, (_layout, marks) in self._attempts.items():
            if not examples.keys() >= marks.credits.keys():
                examples = self.part.tasks.get(pk=task_id).task.step | examples
            for name, credit in marks.credits.items():
                credits[name].append(float(credit))
        sections = list(self.part.family.sections)
        steps = sorted(
            (examples[name] for name in credits),
            key=lambda s: sections.index(s.section) if s.section in sections else 0,
        )
        return [
            Share(
                self._title(s),
                fmean(credits[s.id]),
                len(credits[s.id]),
                s.symbol and symbol_box(s.symbol) if self._is_named_by_symbol(s) else None,
            )
            for s in steps
        ]

    def _title(self, step: Step) -> str:
        """The prompt, without what differs between students."""
        if self.part.mechanism:
            return str(step.prompt)
        values = {k: v if k == "number" else "…" for k, v in step.prompt.values.items()}
        return str(step.prompt.filled(**values)).removesuffix(" (…)")

    def _is_named_by_symbol(self, step: Step) -> bool:
        return "…" in self._title(step)

    @property
    def mistakes(self) -> list[Share]:
        made = Counter(
            code
            for _layout, marks in self._attempts.values()
            for code in {mark.mistakes[0] for mark in marks.steps.values() if mark.slips}
        )
        lessons = known_mistakes(self.part.family)
        return [
            Share(str(lessons.get(code, code)), n / self.count, n) for code, n in made.most_common()
        ]

    @property
    def layouts(self) -> list[Comparison]:
        features = self.part.family.features
        return compare(
            [(set(features(layout)), float(m.score)) for layout, m in self._attempts.values()]
        )
