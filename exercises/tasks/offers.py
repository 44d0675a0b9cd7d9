"""Steps that an exercise offers, and that are asked only where an instructor names them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from exercises.language.i18n import Text
from exercises.tasks import Given, Step, Task
from exercises.tasks.boards import Board
from exercises.tasks.teaching import BoxedFormula, Remark


@dataclass(frozen=True)
class Offer:
    """Further steps for a task, with all that only they need. A task holds none of it unasked."""

    steps: tuple[Step, ...]
    """They follow the task's own, and their formulas may use those."""
    sections: Mapping[str, Text] = field(default_factory=dict)
    givens: tuple[Given, ...] = ()
    notes: tuple[Text, ...] = ()
    conventions: Mapping[str, tuple[Remark, ...]] = field(default_factory=dict)
    formula_box: tuple[BoxedFormula, ...] = ()
    mechanism: Mapping[str, Any] = field(default_factory=dict)
    """Keys to add to the task's mechanism."""
    boards: tuple[Board, ...] = ()

    def added_to(self, task: Task) -> Task:
        used = {step.section for step in self.steps}
        conventions = {
            section: (*task.conventions.get(section, ()), *remarks)
            for section, remarks in self.conventions.items()
            if section in used
        }
        return replace(
            task,
            mechanism={**task.mechanism, **self.mechanism},
            steps=(*task.steps, *self.steps),
            givens=(*task.givens, *self.givens),
            sections={**task.sections, **{s: t for s, t in self.sections.items() if s in used}},
            notes=(*task.notes, *self.notes),
            conventions={**task.conventions, **conventions},
            formula_box=(*task.formula_box, *self.formula_box),
            boards=(*task.boards, *self.boards),
        )
