"""Finding the drafts in which a known mistake would pass, so that no one is right by accident."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from exercises.formula.tree import Slip, Vector
from exercises.language.i18n import Text
from exercises.marking.mistake_titles import mistake_title
from exercises.marking.policy import MOST_REACH, WIDEST_STANDARD_TOLERANCE, Policy
from exercises.marking.work import is_trivial
from exercises.tasks import Step, Task
from exercises.tasks.points import apart
from exercises.tasks.registry import load_family

MOST_LENIENT = Policy(tolerances={"standard": WIDEST_STANDARD_TOLERANCE})


def unfair_slips(task: Task, policy: Policy = MOST_LENIENT) -> Iterator[tuple[str, Slip]]:
    """Mistakes that land within tolerance of the key, or on a value that cannot be followed."""
    for step in task.steps:
        if isinstance(step.formula, Vector):
            yield from ((step.id, slip) for slip in _too_near(step, step.formula, task))
        if step.formula is None or step.value is None:
            continue
        for slip in step.slips:
            try:
                value = step.formula.evaluate(task.key, (slip,))
            except ArithmeticError:
                continue
            if not step.signed and value == -step.value:
                continue  # A slip of sign is no mistake where only the size is asked.
            if policy.accepts(step, value, step.value) or is_trivial(step, value):
                yield step.id, slip


def _too_near(step: Step, formula: Vector, task: Task) -> Iterator[Slip]:
    """The mistakes that move a point by no more than the widest tolerance of drawing."""
    for slip in step.slips:
        with suppress(ArithmeticError):
            moved = apart(formula.place(task.key, (slip,)), step.point)
            if moved <= MOST_REACH * step.tolerance.absolute:
                yield slip


def unnoticed_mistakes(task: Task, also: Iterable[Slip] = ()) -> list[Text]:
    """A warning for the instructor that names them, if there are any."""
    slips = (*(slip for _, slip in unfair_slips(task)), *also)
    codes = dict.fromkeys(slip.code for slip in slips)
    if not codes:
        return []
    family = load_family(task.exercise)
    titles = [Text("“{label}”", label=mistake_title(family, code)) for code in codes]
    return [Text("With these givens, some mistakes may go unnoticed: {mistakes}.", mistakes=titles)]
