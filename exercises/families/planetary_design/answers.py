"""Two kinds of answer: a chosen tooth count, and a condition that the counts are judged by."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from exercises.families.planetary_design.mistakes import RATIO_SIGN, slips_in
from exercises.families.planetary_design.working import worked_condition
from exercises.formula.typeset import Box, Run, number_box, row, symbol_box
from exercises.language.i18n import Text
from exercises.marking.conditions import CONDITION, DerivedAnswer, conditions_needed
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.mechanisms.gears.notation import primed, wheel_list
from exercises.reading.causes import Unreadable
from exercises.reading.quantities import read_quantity
from exercises.tasks import Step, Task
from exercises.tasks.working import EQUALS
from solver.design.brief import Brief, read_brief
from solver.gears.buildability import LARGEST_PAIR_RATIO, RING_MARGIN
from solver.gears.file import MAX_TEETH
from solver.power.wheels import Wheels

TEETH = "teeth."
_ESSENTIALS = {
    "ratio": Text("This holds, but earns marks only in a train that has the wanted ratio."),
    "coaxial": Text("This holds, but earns marks only in a coaxial train."),
    "size": Text("This holds, but earns marks only in a train within the allowed size."),
}
"""Each counts only with those before it, and any other condition only with all of them."""
_TOOTH_FAULTS = {
    "fewest-teeth": Text("Too few teeth: {wheels}."),
    "ring-margin": Text("In mesh {mesh}, the ring needs {margin} teeth more than the planet."),
    "pair-ratio": Text("In mesh {mesh}, one wheel has over {largest} times the other's teeth."),
}


def issued_brief(task: Task) -> Brief:
    """The task's brief, with only the conditions that its sheet prints."""
    printed = [name.removeprefix(CONDITION) for name in task.step if name.startswith(CONDITION)]
    return replace(read_brief(task.mechanism), conditions=tuple(printed))


def chosen_wheels(brief: Brief, readings: Mapping[str, Any]) -> Wheels | None:
    teeth = tuple(readings.get(TEETH + name, 0) for name in brief.wheel_names)
    return Wheels(brief.make, teeth) if all(teeth) else None


def key_wheels(brief: Brief, task: Task) -> Wheels:
    return Wheels(brief.make, tuple(int(task.step[TEETH + n].answer) for n in brief.wheel_names))


class ToothCount(AnswerKind[int]):
    """It carries no marks of its own, and is never compared with the key."""

    def read(self, typed: str, step: Step, task: Task) -> int:
        value = read_quantity(typed).value
        if value.denominator != 1 or not 1 <= value <= MAX_TEETH:
            raise Unreadable(
                Text("A tooth count is a whole number from 1 to {limit}.", limit=MAX_TEETH)
            )
        return value.numerator

    def show(self, reading: int, step: Step, task: Task) -> Box:
        return number_box(reading)

    def judge(self, reading: int, step: Step, work: Work) -> Mark:
        fewest = read_brief(work.task.mechanism).fewest_teeth
        if reading < fewest:
            cause = Text("A wheel needs at least {fewest} teeth.", fewest=fewest)
            return Mark(Verdict.WRONG, cause=cause)
        return Mark(Verdict.CORRECT, cause=Text("This count is allowed; see the conditions."))

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        lead = [symbol_box(step.symbol), EQUALS] if step.symbol else []
        return [[row(*lead, Run(step.answer, "number"))]]

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        return conditions_needed(task, asked)


class Condition(DerivedAnswer):
    def show(self, reading: None, step: Step, task: Task) -> Box:
        return Run("", "text")

    def judge(self, reading: None, step: Step, work: Work) -> Mark:
        brief, condition = issued_brief(work.task), step.id.removeprefix(CONDITION)
        wheels = chosen_wheels(brief, work.readings)
        if wheels is None:
            return Mark(Verdict.BLANK, cause=Text("This needs every tooth count."))
        if brief.ratio_of(wheels) is None:
            # Equal counts everywhere would otherwise be coaxial, and would assemble.
            cause = Text(
                "These counts make no working train: a ring is no larger than its planet, or the "
                "central wheels cannot turn against each other."
            )
            return Mark(Verdict.WRONG, cause=cause)
        # A sheet that prints no size limit also promises that each condition counts on its own.
        stands_alone = "size" not in brief.conditions
        if brief.meets(condition, wheels):
            return Mark(Verdict.CORRECT) if stands_alone else _counted(condition, brief, wheels)
        slips = () if stands_alone else slips_in(condition, brief, wheels)
        verdict = Verdict.WRONG_SIGN if RATIO_SIGN in slips else Verdict.WRONG
        return Mark(verdict, slips, cause=_why_broken(condition, brief, wheels))

    def worked(self, step: Step, task: Task) -> list[list[Box]]:
        brief = read_brief(task.mechanism)
        return worked_condition(step.id.removeprefix(CONDITION), brief, key_wheels(brief, task))

    def needs(self, step: Step, task: Task, asked: Collection[str]) -> list[str]:
        """Every count, and the conditions without which this one earns nothing."""
        essentials = [CONDITION + name for name in _ESSENTIALS]
        if step.id in essentials:
            essentials = essentials[: essentials.index(step.id)]
        return [name for name in task.step if name.startswith(TEETH) or name in essentials]


def _counted(condition: str, brief: Brief, wheels: Wheels) -> Mark:
    """The mark for a condition that holds: nothing, until the essentials before it do."""
    for essential, cause in _ESSENTIALS.items():
        if essential == condition:
            break
        if not brief.meets(essential, wheels):
            return Mark(Verdict.BLANK, follows=(CONDITION + essential,), cause=cause)
    return Mark(Verdict.CORRECT)


def _why_broken(condition: str, brief: Brief, wheels: Wheels) -> Text:
    match condition:
        case "ratio":
            return Text("Your counts give the ratio {ratio}.", ratio=brief.ratio_of(wheels))
        case "coaxial":
            first, second = (distance / 2 for distance in wheels.distances)
            return Text(
                "The wheels are not coaxial: the centre distances of the two meshes are {first} "
                "and {second} modules.",
                first=first,
                second=second,
            )
        case "size":
            return Text("Your train's diameter in modules is {size}.", size=wheels.size)
        case "ring_tips":
            ring, planet = map(primed, wheels.cutting_rings()[0])
            return Text(
                "The tips of ring {ring} would cut into planet wheel {planet}. More teeth on "
                "either of them help.",
                ring=ring,
                planet=planet,
            )
        case "neighbours":
            return Text("Neighbouring planets would touch.")
        case "assembly":
            return Text("The planets cannot be assembled at equal angles.")
    code, gears = brief.tooth_faults(wheels)[0]
    return _TOOTH_FAULTS[code].filled(
        wheels=[Text("wheel {name}", name=name) for name in wheel_list(gears)],
        mesh="–".join(wheel_list(gears)),
        margin=RING_MARGIN,
        largest=LARGEST_PAIR_RATIO,
    )
