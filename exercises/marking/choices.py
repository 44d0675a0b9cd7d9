"""Answers that are chosen from a list."""

from fractions import Fraction

from exercises.formula.typeset import Box, Run
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.numbers import judge_value
from exercises.marking.work import Work
from exercises.reading.choices import read_choice
from exercises.tasks import Step, Task


class ChoiceAnswer(AnswerKind[str]):
    wide = True

    def read(self, typed: str, step: Step, task: Task) -> str:
        return read_choice(typed, step.choices)

    def show(self, reading: str, step: Step, task: Task) -> Box:
        return Run(str(step.choices[reading]), "text")

    def judge(self, reading: str, step: Step, work: Work) -> Mark:
        return judge_value(Fraction(list(step.choices).index(reading)), step, work)
