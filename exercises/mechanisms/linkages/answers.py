"""Two kinds of answer: the groups in any order, and the structure formula."""

from collections.abc import Callable
from typing import Any

from exercises.formula.typeset import Box, Run
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.mechanisms.linkages.judging import fault_in, is_worked_order, proper_groups
from exercises.mechanisms.linkages.notation import Written, read_groups
from exercises.mechanisms.linkages.wording import class_numeral
from exercises.tasks import Step, Task
from solver.structure.analysis import Structure, group_text

GROUPS, FORMULA = "groups", "structure-formula"
Reading = tuple[Written, ...]


class GroupsAnswer(AnswerKind[Reading]):
    wide = True
    separator = ", "

    def __init__(self, structure_of: Callable[[Task], Structure]) -> None:
        self._structure_of = structure_of

    def read(self, typed: str, step: Step, task: Task) -> Reading:
        chain = self._structure_of(task).chain
        return read_groups(typed, (chain.frame, *chain.moving_links))

    def show(self, reading: Reading, step: Step, task: Task) -> Box:
        return Run(self.separator.join(map(_written_text, reading)), "text")

    def keys(self, step: Step, task: Task) -> list[str]:
        return ["(", "-", ")", self.separator.strip()]

    def judge(self, reading: Reading, step: Step, work: Work) -> Mark:
        structure = self._structure_of(work.task)
        slip = fault_in(proper_groups(reading, structure.chain), structure, in_order=False)
        return work.record(step, Mark(Verdict.WRONG, (slip,)) if slip else Mark(Verdict.CORRECT))


class StructureFormulaAnswer(GroupsAnswer):
    separator = " → "

    def judge(self, reading: Reading, step: Step, work: Work) -> Mark:
        structure = self._structure_of(work.task)
        groups = proper_groups(reading, structure.chain)
        slip = fault_in(groups, structure, in_order=True)
        if not slip:
            return work.record(step, Mark(Verdict.CORRECT))
        if "groups" in work.rests_on and _follows(groups, work.readings["groups"], structure):
            return work.record(step, Mark(Verdict.FOLLOW_THROUGH, follows=("groups",)))
        return work.record(step, Mark(Verdict.WRONG, (slip,)))


def _follows(groups: list[Written], earlier: Reading, structure: Structure) -> bool:
    own = proper_groups(earlier, structure.chain)
    if {group.links for group in groups} != {group.links for group in own}:
        return False
    unnamed = [Written(group.links) for group in groups]
    return not fault_in(unnamed, structure, in_order=True) or is_worked_order(groups, structure)


def _written_text(group: Written) -> str:
    if group.assur_class:
        return f"{class_numeral(group.assur_class)}({'-'.join(group.links)})"
    return group_text(group.links)


def answer_kinds(structure_of: Callable[[Task], Structure]) -> dict[str, AnswerKind[Any]]:
    return {GROUPS: GroupsAnswer(structure_of), FORMULA: StructureFormulaAnswer(structure_of)}
