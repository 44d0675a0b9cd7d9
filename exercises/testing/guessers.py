"""Simulated students who never look at their task, and type what is commonest in other tasks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

from exercises.marking.marker import kind_of, mark
from exercises.marking.marks import Marks
from exercises.marking.policy import USUAL_RETRY_CREDIT, Policy, Verdict
from exercises.marking.retries import Attempt, after_retries
from exercises.tasks import POINT, Step, Task
from exercises.tasks.points import point_answer

MOST_FOR_ONE_TRY = 0.2
MOST_FOR_THREE_TRIES = 0.3
_TRIES = 3
_FOLDS = 4

Recogniser = Callable[[int, Step], Hashable]
RECOGNISERS: dict[str, Recogniser] = {
    "id": lambda place, step: step.id,
    "place": lambda place, step: (place, step.kind),
    "prompt": lambda place, step: (str(step.prompt), step.kind),
}
"""The ways in which a guesser may tell that two tasks ask the same thing."""


class Guess(NamedTuple):
    answer: str
    share: float
    """Of the tasks that it was learnt on."""
    is_place: bool = False


def commonest(steps: Sequence[Step]) -> list[Guess]:
    """The answers that are right most often, the best first. A number counts wherever it is
    within tolerance."""
    if all(step.kind == POINT for step in steps):
        return _commonest_places(steps)
    if any(step.kind != "number" for step in steps):
        counts = Counter(step.answer for step in steps)
        return [Guess(answer, count / len(steps)) for answer, count in counts.most_common()]
    left = [_Range.of(step) for step in steps]
    guesses: list[Guess] = []
    while left and len(guesses) < _TRIES:
        values = {one.value: one.answer for one in left}
        hits = {value: sum(one.holds(value) for one in left) for value in values}
        best = max(hits, key=hits.__getitem__)
        guesses.append(Guess(values[best], hits[best] / len(steps)))
        left = [one for one in left if not one.holds(best)]
    return guesses


def _commonest_places(steps: Sequence[Step]) -> list[Guess]:
    """Scales differ, so a guess at a point is a place on the paper, counted in tolerances."""
    left = [complex(*map(float, step.point)) / float(step.tolerance.absolute) for step in steps]
    guesses: list[Guess] = []
    while left and len(guesses) < _TRIES:
        hits = {place: sum(abs(place - other) <= 1 for other in left) for place in left}
        best = max(hits, key=hits.__getitem__)
        guesses.append(Guess(str(best), hits[best] / len(steps), is_place=True))
        left = [place for place in left if abs(place - best) > 1]
    return guesses


def _typed(guess: Guess, step: Step) -> str:
    if step.kind != POINT or not guess.is_place:
        return guess.answer
    place = complex(guess.answer) * float(step.tolerance.absolute)
    return point_answer(place.real, place.imag)


class _Range(NamedTuple):
    answer: str
    value: float
    reach: float
    signed: bool

    @classmethod
    def of(cls, step: Step) -> "_Range":
        value = float(Fraction(step.answer))
        reach = max(abs(value) * step.tolerance.relative, float(step.tolerance.absolute))
        return cls(step.answer, value, reach, step.signed)

    def holds(self, value: float) -> bool:
        miss = value - self.value if self.signed else abs(value) - abs(self.value)
        return abs(miss) <= self.reach


class Guesser:
    def __init__(self, seen: Sequence[Task], recognise: Recogniser = RECOGNISERS["id"]) -> None:
        self._recognise = recognise
        alike: dict[Hashable, list[Step]] = defaultdict(list)
        for task in seen:
            for place, step in enumerate(task.steps):
                if not kind_of(step, task).derived:
                    alike[recognise(place, step)].append(step)
        self.guesses = {question: commonest(steps) for question, steps in alike.items()}

    def tries(self, task: Task) -> Iterator[Attempt]:
        """Three submissions. Each changes what the last one got wrong."""
        untried = {
            step.id: [
                _typed(guess, step)
                for guess in self.guesses.get(self._recognise(place, step), ())
                if not step.choices or guess.answer in step.choices
            ]
            for place, step in enumerate(task.steps)
        }
        answers = {name: options.pop(0) for name, options in untried.items() if options}
        for _ in range(_TRIES):
            marks = mark(task, answers)
            yield Attempt(dict(answers), marks)
            for name in _to_change(task, marks):
                one = marks.steps[name]
                if one.verdict is Verdict.WRONG_SIGN and one.value is not None:
                    answers[name] = str(-one.value)
                elif untried[name]:
                    answers[name] = untried[name].pop(0)


def _to_change(task: Task, marks: Marks) -> list[str]:
    wrong = [
        step
        for step in task.steps
        if marks.steps[step.id].verdict is not Verdict.CORRECT and marks.credits[step.id] < 1
    ]
    # A broken condition is mended through the answers that carry no marks of their own.
    if any(kind_of(step, task).derived for step in wrong):
        wrong += [step for step in task.steps if not step.weight and step not in wrong]
    return [step.id for step in wrong]


class Earnings(NamedTuple):
    one_try: float
    three_tries: float
    with_retry_rule: float


def guessing(tasks: Sequence[Task], recognise: Recogniser = RECOGNISERS["id"]) -> Earnings:
    """A guesser's mean scores. No task is tried with answers that were learnt from it."""
    scores = []
    for fold in range(_FOLDS):
        guesser = Guesser([t for n, t in enumerate(tasks) if n % _FOLDS != fold], recognise)
        scores += [_earnings(task, list(guesser.tries(task))) for task in tasks[fold::_FOLDS]]
    return Earnings(*map(fmean, zip(*scores, strict=True)))


def _earnings(task: Task, tries: Sequence[Attempt]) -> Earnings:
    policy = Policy(retry=USUAL_RETRY_CREDIT)
    plain = [float(one.marks.score) for one in tries]
    ruled = [after_retries(task, one, tries[:n], policy).score for n, one in enumerate(tries)]
    return Earnings(plain[0], max(plain), float(max(ruled)))
