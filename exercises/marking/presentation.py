"""How a task's parts are grouped and worded, alike on a page and on paper."""

from itertools import groupby

from exercises.formula.typeset import Box, Run, fraction_box, number_box, row, symbol_box
from exercises.language.i18n import gettext
from exercises.language.rounding import printed_value
from exercises.language.units import unit_label, unit_suffix
from exercises.marking.policy import LARGEST_SMALL_COUNT, Policy
from exercises.marking.retries import is_guessable
from exercises.tasks import POINT, Given, Step, Task
from exercises.tasks.boards import Board

_GIVEN_FIGURES = 10


def sections(task: Task) -> list[tuple[str, list[Step]]]:
    return [
        (str(task.sections.get(section, "")), list(steps))
        for section, steps in groupby(task.steps, lambda step: step.section)
    ]


def given_tables(task: Task) -> list[tuple[str, list[Given]]]:
    return [(title, list(givens)) for title, givens in groupby(task.givens, lambda g: str(g.table))]


def given_value(given: Given) -> Box:
    """A given is never rounded: the key is worked from its exact value."""
    is_decimal = printed_value(given.value, _GIVEN_FIGURES) == given.value
    value = number_box(given.value, _GIVEN_FIGURES) if is_decimal else fraction_box(given.value)
    return row(value, Run(unit_suffix(given.unit), "text")) if given.unit else value


def given_equation(given: Given) -> Box:
    return row(symbol_box(given.symbol), Run("=", "operator"), given_value(given))


def step_prompt(step: Step) -> str:
    if step.signed or step.unit == "turns":
        return str(step.prompt)
    return gettext("{prompt} (size only)", prompt=step.prompt)


def left_out_prompt(step: Step) -> str:
    return gettext("{prompt} (not asked)", prompt=step.prompt)


def marking_notes(task: Task, policy: Policy) -> list[str]:
    """What a student is told about marking, before answering."""
    is_all_drawn = all(step.kind == POINT for step in task.steps)
    notes = [] if is_all_drawn else [tolerance_note(task, policy)]
    if policy.retry < 1 and any(is_guessable(step, task) for step in task.steps):
        notes.append(
            gettext(
                "A choice, or a count up to {largest}, loses {percent} % of its credit for each "
                "different wrong answer that you have submitted for it. A blank costs nothing "
                "later, nor does a change that follows from correcting an earlier answer.",
                largest=LARGEST_SMALL_COUNT,
                percent=100 * (1 - policy.retry),
            )
        )
    return notes


def board_note(board: Board, step: Step, policy: Policy) -> str:
    """How the points of a board are written and marked. `step` is any of them."""
    reach = policy.reach(step)
    if board.unit == "mm" and board.scale == 1:
        return gettext(
            "The grid is in millimetres. A point is written as (x, y), and may be off by "
            "{reach} mm.",
            reach=reach,
        )
    return gettext(
        "Scale: {scale} {unit} to 1 mm of the grid. A point is written as (x, y), in {unit}, and "
        "may be off by {reach} {unit}, which is {on_paper} mm of the grid.",
        scale=board.scale,
        unit=unit_label(board.unit),
        reach=reach,
        on_paper=reach / board.scale,
    )


def tolerance_note(task: Task, policy: Policy) -> str:
    if all(step.tolerance.band == "exact" for step in task.steps):
        return gettext("Counts must be exact.")
    usual = [step for step in task.steps if step.tolerance.band == "standard"]
    drawn = [step for step in task.steps if step.tolerance.band == "wide" and step.kind != POINT]
    if not usual and drawn and task.boards:
        return gettext(
            "Give three significant figures. A value may be off by {percent} %, and a small one by "
            "as much as a careful drawing is.",
            percent=policy.relative_tolerance(drawn[0]) * 100,
        )
    if not usual:
        return gettext("Give four significant figures, or a fraction.")
    return gettext(
        "Give four significant figures, or a fraction. Most answers may be off by {percent} %; "
        "counts must be exact.",
        percent=policy.relative_tolerance(usual[0]) * 100,
    )
