"""Answers that are chosen from a list."""

from fractions import Fraction

from exercises.formula.typeset import Box, Run
from exercises.language.i18n import LANGUAGES, Text, language
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.numbers import judge_value
from exercises.marking.work import Work
from exercises.reading.causes import Unreadable
from exercises.reading.characters import normalise
from exercises.tasks import Step, Task


class ChoiceAnswer(AnswerKind[str]):
    wide = True

    def read(self, typed: str, step: Step, task: Task) -> str:
        if typed in step.choices:
            return typed
        wanted = _letters(typed)
        for code in LANGUAGES:
            with language(code):
                for choice, label in step.choices.items():
                    if wanted in (_letters(choice), _letters(str(label))):
                        return choice
        raise Unreadable(Text("Choose one of these: {choices}.", choices=list(step.choices)))

    def show(self, reading: str, step: Step, task: Task) -> Box:
        return Run(str(step.choices[reading]), "text")

    def judge(self, reading: str, step: Step, work: Work) -> Mark:
        return judge_value(Fraction(list(step.choices).index(reading)), step, work)


def _letters(text: str) -> str:
    return "".join(char for char in normalise(text).casefold() if char.isalnum() or char == "'")
