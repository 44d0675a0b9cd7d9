"""The input's turns for a turn of the output: predicted, or counted on the bench in a lab."""

from dataclasses import replace
from fractions import Fraction

from exercises.formula.tree import Call, Formula, Ref, Symbol
from exercises.language.i18n import Text
from exercises.tasks import WIDE, Step, Task
from solver.gears.analysis import Analysis, Experiment

_PREDICTED = {
    Fraction(1): Text("Predict the turns of the input for one turn of the output"),
    Fraction(1, 2): Text("Predict the turns of the input for half a turn of the output"),
    Fraction(1, 4): Text("Predict the turns of the input for a quarter turn of the output"),
}
_COUNTED = {
    Fraction(1): Text("Count the turns of the input for one turn of the output"),
    Fraction(1, 2): Text("Count the turns of the input for half a turn of the output"),
    Fraction(1, 4): Text("Count the turns of the input for a quarter turn of the output"),
}
_HOW_TO_COUNT = Text(
    "Open the bench from your task's page, crank it while you watch the output's pointer, and read "
    "the input's counter. This answer is marked by what the bench does, and not by your own ratio."
)


def turns_step(experiment: Experiment) -> Step:
    size: Formula = Call("abs", (Ref("ratio"),))
    parts = experiment.output_turns.denominator
    return Step(
        "turns",
        str(experiment.input_turns),
        _PREDICTED[experiment.output_turns],
        "experiment",
        symbol=Symbol("N"),
        unit="turns",
        formula=size / parts if parts > 1 else size,
        tolerance=WIDE,
        signed=False,
    )


def as_counted(task: Task, analysis: Analysis) -> Task:
    """The task with its turns to be counted on the bench."""
    if "turns" not in task.step or not analysis.experiment:
        return task
    counted = replace(
        task.step["turns"],
        prompt=_COUNTED[analysis.experiment.output_turns],
        conventions=(_HOW_TO_COUNT,),
        is_measured=True,
    )
    return replace(
        task,
        steps=tuple(counted if step.id == counted.id else step for step in task.steps),
        sections={**task.sections, counted.section: Text("Check by experiment")},
    )
