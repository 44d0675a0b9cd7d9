"""The retry rule: a choice or small count that is found by trying one after another earns less."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from exercises.marking.left_out import LeftOut
from exercises.marking.marker import kind_of, scored
from exercises.marking.marks import Marks
from exercises.marking.policy import LARGEST_SMALL_COUNT, Policy, Verdict
from exercises.tasks import Step, Task

_ACCEPTED = (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)
_REJECTED = (Verdict.WRONG, Verdict.WRONG_SIGN)


class Attempt(NamedTuple):
    answers: Mapping[str, str]
    marks: Marks

    def verdict(self, step: str) -> Verdict:
        return self.marks.steps[step].verdict

    def answer(self, step: str) -> Hashable:
        """Equal for two ways of typing one answer."""
        value = self.marks.steps[step].value
        return "".join(self.answers.get(step, "").casefold().split()) if value is None else value


def is_guessable(step: Step, task: Task) -> bool:
    if step.kind == "number" and step.value is not None:
        is_count = step.tolerance.band == "exact" and step.value.denominator == 1
        return is_count and abs(step.value) <= LARGEST_SMALL_COUNT
    return step.kind == "choice" or kind_of(step, task).guessable


def after_retries(
    task: Task, attempt: Attempt, earlier: Sequence[Attempt], policy: Policy
) -> Marks:
    """The attempt's marks under the rule. `earlier` are the task's attempts before it, in order."""
    marks = {
        step.id: replace(
            attempt.marks.steps[step.id],
            wrong_tries=_wrong_tries(step, task, attempt, earlier) if policy.retry < 1 else 0,
        )
        for step in task.steps
    }
    return attempt.marks if marks == attempt.marks.steps else scored(task, marks, policy)


def _wrong_tries(step: Step, task: Task, now: Attempt, earlier: Sequence[Attempt]) -> int:
    """How many other answers were marked wrong before this one was first accepted."""
    if now.verdict(step.id) not in _ACCEPTED or not is_guessable(step, task):
        return 0
    tried: list[Attempt] = []
    found = now
    for attempt in earlier:
        if _has_found(attempt, now, step.id):
            found = attempt
            break
        if attempt.verdict(step.id) in _REJECTED:
            tried.append(attempt)
    answers = {one.answer(step.id) for one in tried if not _is_mended(step, task, one, found)}
    return len(answers - {now.answer(step.id)})


def _has_found(attempt: Attempt, now: Attempt, step: str) -> bool:
    if attempt.verdict(step) is now.verdict(step) is Verdict.CORRECT:
        return True
    return attempt.verdict(step) in _ACCEPTED and attempt.answer(step) == now.answer(step)


def _is_mended(step: Step, task: Task, before: Attempt, after: Attempt) -> bool:
    """Whether an answer that the step is worked from has been put right in between."""
    return any(
        before.verdict(name) in (*_REJECTED, Verdict.FOLLOW_THROUGH)
        and after.verdict(name) is Verdict.CORRECT
        for _, names in step.ways
        for name in task.steps_of(LeftOut(task).sources(names))
        if name in before.marks.steps
    )
