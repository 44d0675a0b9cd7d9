"""Three kinds of answer: the groups in any order, the structure formula, and the groups' kinds."""

from abc import abstractmethod
from collections.abc import Callable
from typing import Any, TypeVar

from exercises.formula.tree import Slip
from exercises.formula.typeset import Box, Run
from exercises.marking.kinds import AnswerKind
from exercises.marking.marks import Mark
from exercises.marking.policy import Verdict
from exercises.marking.work import Work
from exercises.mechanisms.linkages.judging import (
    fault_in,
    is_one_slip_away,
    is_worked_order,
    misnamed_kind,
    proper_groups,
    proper_links,
)
from exercises.mechanisms.linkages.kind_notation import (
    Named,
    kinds_text,
    own_letters,
    read_kinds,
    without_letters,
)
from exercises.mechanisms.linkages.misreadings import misreadings
from exercises.mechanisms.linkages.notation import Written, read_groups
from exercises.mechanisms.linkages.wording import class_numeral
from exercises.tasks import Step, Task
from solver.structure.analysis import Structure, group_text

GROUPS, FORMULA, KINDS = "groups", "structure-formula", "group-kinds"
_Group = TypeVar("_Group", Written, Named)


class _AboutGroups(AnswerKind[tuple[_Group, ...]]):
    wide = True

    def __init__(self, structure_of: Callable[[Task], Structure]) -> None:
        self._structure_of = structure_of

    @abstractmethod
    def fault(self, reading: tuple[_Group, ...], structure: Structure) -> Slip | None: ...

    def followed(
        self, reading: tuple[_Group, ...], structure: Structure, work: Work
    ) -> Mark | None:
        """The mark of an answer that is built on the student's own wrong groups."""
        return None

    def judge(self, reading: tuple[_Group, ...], step: Step, work: Work) -> Mark:
        structure = self._structure_of(work.task)
        slip = self.fault(reading, structure)
        if not slip:
            return work.record(step, Mark(Verdict.CORRECT))
        misread = self._misread(reading, structure, work) if work.task.edition > 1 else None
        if misread and misread.follows:
            return work.record(step, misread)
        followed = self.followed(reading, structure, work)
        return work.record(step, followed or misread or Mark(Verdict.WRONG, (slip,)))

    def _misread(
        self, reading: tuple[_Group, ...], structure: Structure, work: Work
    ) -> Mark | None:
        """The mark of an answer that is right for the chain as a slip in counting shows it."""
        for seen in misreadings(structure):
            kept = tuple(
                group._replace(links=tuple(k for k in group.links if k not in seen.unnoticed))
                for group in reading
            )
            if self.fault(kept, seen.structure):
                continue
            made = (slip for code in seen.codes for slip in work.slips_made if slip.code == code)
            if slip := next(made, None):
                return Mark(Verdict.FOLLOW_THROUGH, (slip,), follows=(work.slips_made[slip],))
            return Mark(Verdict.WRONG, (seen.slip,))
        return None


class GroupsAnswer(_AboutGroups[Written]):
    separator = ", "

    def read(self, typed: str, step: Step, task: Task) -> tuple[Written, ...]:
        chain = self._structure_of(task).chain
        plain = without_letters(typed) if "kinds" in task.whole.step else typed
        return read_groups(plain, (chain.frame, *chain.moving_links))

    def show(self, reading: tuple[Written, ...], step: Step, task: Task) -> Box:
        return Run(self.separator.join(map(_written_text, reading)), "text")

    def keys(self, step: Step, task: Task) -> list[str]:
        return ["(", "-", ")", self.separator.strip()]

    def fault(self, reading: tuple[Written, ...], structure: Structure) -> Slip | None:
        return fault_in(proper_groups(reading, structure.chain), structure, in_order=False)


class StructureFormulaAnswer(GroupsAnswer):
    separator = " → "

    def fault(self, reading: tuple[Written, ...], structure: Structure) -> Slip | None:
        return fault_in(proper_groups(reading, structure.chain), structure, in_order=True)

    def followed(
        self, reading: tuple[Written, ...], structure: Structure, work: Work
    ) -> Mark | None:
        groups = proper_groups(reading, structure.chain)
        if not _repeats(groups, "groups", structure, work):
            return None
        unnamed = [Written(group.links) for group in groups]
        in_order = not fault_in(unnamed, structure, in_order=True) or (
            is_worked_order(groups, structure)
            and (work.task.edition < 2 or is_one_slip_away(groups, structure))
        )
        return Mark(Verdict.FOLLOW_THROUGH, follows=("groups",)) if in_order else None


class KindsAnswer(_AboutGroups[Named]):
    def read(self, typed: str, step: Step, task: Task) -> tuple[Named, ...]:
        return read_kinds(typed, self._structure_of(task).chain)

    def show(self, reading: tuple[Named, ...], step: Step, task: Task) -> Box:
        return Run(kinds_text(reading, own_letters()), "text")

    def keys(self, step: Step, task: Task) -> list[str]:
        return [*own_letters(), "III", "IV", "(", "-", ")", ","]

    def fault(self, reading: tuple[Named, ...], structure: Structure) -> Slip | None:
        groups = _unnamed(reading, structure)
        return fault_in(groups, structure, in_order=False) or _misnamed(reading, structure)

    def followed(self, reading: tuple[Named, ...], structure: Structure, work: Work) -> Mark | None:
        """A wrong group has no kind, so only the right ones among them are judged."""
        groups = _unnamed(reading, structure)
        for earlier in ("groups", "formula"):
            if _repeats(groups, earlier, structure, work) and is_one_slip_away(groups, structure):
                if slip := _misnamed(reading, structure):
                    return Mark(Verdict.WRONG, (slip,))
                return Mark(Verdict.FOLLOW_THROUGH, follows=(earlier,))
        return None


def _unnamed(reading: tuple[Named, ...], structure: Structure) -> list[Written]:
    return proper_groups([Written(group.links) for group in reading], structure.chain)


def _misnamed(reading: tuple[Named, ...], structure: Structure) -> Slip | None:
    named = [Named(proper_links(links, structure.chain), kind) for links, kind in reading]
    return misnamed_kind(named, structure)


def _repeats(groups: list[Written], earlier: str, structure: Structure, work: Work) -> bool:
    """Whether these are the groups of an earlier answer that was not right."""
    if earlier not in work.rests_on:
        return False
    own = proper_groups(work.readings[earlier], structure.chain)
    return {group.links for group in groups} == {group.links for group in own}


def _written_text(group: Written) -> str:
    if group.assur_class:
        return f"{class_numeral(group.assur_class)}({'-'.join(group.links)})"
    return group_text(group.links)


def answer_kinds(structure_of: Callable[[Task], Structure]) -> dict[str, AnswerKind[Any]]:
    return {
        GROUPS: GroupsAnswer(structure_of),
        FORMULA: StructureFormulaAnswer(structure_of),
        KINDS: KindsAnswer(structure_of),
    }
