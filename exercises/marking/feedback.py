"""Marks in words."""

from typing import Any

from exercises.language.i18n import Text, gettext
from exercises.marking import rounding
from exercises.marking.kinds import Marked, family_of
from exercises.marking.marks import Mark, Marks
from exercises.marking.policy import Verdict
from exercises.tasks import Task
from exercises.tasks.registry import home_of

VERDICTS = {
    Verdict.BLANK: Text("No answer."),
    Verdict.UNREADABLE: Text("This could not be read."),
    Verdict.CORRECT: Text("Right."),
    Verdict.WRONG_SIGN: Text("The size is right, but the sign is wrong."),
    Verdict.WRONG: Text("Not right."),
}


def verdict_sentence(mark: Mark, task: Task) -> str:
    """The verdict, and why it earns less than usual if it does."""
    if mark.verdict is Verdict.FOLLOW_THROUGH:
        earlier = _prompts(mark.follows, task)
        sentences = [gettext("Right, given your earlier answer ({steps}).", steps=earlier)]
    elif mark.verdict is Verdict.BLANK and mark.follows:
        sentences = [gettext("Not counted.")]
    else:
        sentences = [str(VERDICTS[mark.verdict])]
    if mark.unexplained and set(mark.unexplained) == set(mark.follows):
        sentences.append(gettext("It earns less, because no known slip explains those answers."))
    elif mark.unexplained:
        sentences.append(
            gettext(
                "It earns less, because it rests on several answers that are missing, or wrong "
                "in a way that no known slip explains ({steps}).",
                steps=_prompts(mark.unexplained, task),
            )
        )
    if mark.wrong_tries:
        sentences.append(
            gettext(
                "It earns less, because it was found by retrying (wrong answers before it: "
                "{count}).",
                count=mark.wrong_tries,
            )
        )
    return " ".join(sentences)


def _prompts(steps: tuple[str, ...], task: Task) -> str:
    return "; ".join(str(task.step[name].prompt) for name in steps)


def known_mistakes(family: Marked) -> dict[str, Text]:
    """Code → lesson, for an exercise's own mistakes and those that any exercise names."""
    return {**rounding.LESSONS, **family.mistakes}


def lessons(mark: Mark, task: Task) -> list[str]:
    """Why the answer is not right, where that is known. No sentence gives a value away."""
    if not (mark.slips or mark.cause):
        return []
    known = known_mistakes(family_of(task))
    sentences = [str(known[code]) for code in mark.mistakes if code in known]
    others = [
        gettext("Another slip gives the same answer. {lesson}", lesson=s) for s in sentences[1:]
    ]
    # Marks are stored without their exercise, whose catalogue may hold the cause.
    home = home_of(task.exercise, task.edition)
    causes = [Text.from_json(mark.cause.to_json(), home)] if mark.cause else []
    return [*map(str, causes), *sentences[:1], *others]


def marks_report(marks: Marks, task: Task) -> dict[str, Any]:
    """The public form of marks, which `gradesite mark --json` prints."""
    steps = {}
    for name, mark in marks.steps.items():
        optional = {
            "mistake": next(iter(mark.mistakes), None),
            "mistakes": mark.mistakes,
            "follows": list(mark.follows),
            "unexplained": list(mark.unexplained),
            "wrong_tries": mark.wrong_tries,
        }
        steps[name] = {
            "verdict": mark.verdict.value,
            "credit": float(marks.credits[name]),
            **{key: value for key, value in optional.items() if value},
            "message": " ".join([verdict_sentence(mark, task), *lessons(mark, task)]),
        }
    return {"score": float(marks.score), "steps": steps}
