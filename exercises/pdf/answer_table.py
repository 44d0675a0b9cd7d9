"""The table of answers that goes with the printed sheets."""

from collections.abc import Iterable

from exercises.files.rosters.students import Student
from exercises.files.spreadsheets import Cell, workbook
from exercises.language.i18n import gettext
from exercises.pdf.handout import Handout
from exercises.tasks import Step
from exercises.tasks.working import printed_key


def _key_cell(step: Step) -> Cell:
    if step.kind == "number":
        return float(printed_key(step))
    return str(step.choices.get(step.answer, step.answer))


def answer_table(handouts: Iterable[Handout]) -> bytes:
    """A sheet for each exercise, and a row for each student. Layouts differ, so a step that a
    task lacks is left empty."""
    keys: dict[int, list[tuple[Student, dict[str, Cell]]]] = {}
    columns: dict[int, dict[str, dict[str, None]]] = {}
    for handout in handouts:
        steps = handout.task.steps
        keys.setdefault(handout.part, []).append(
            (handout.student, {s.id: _key_cell(s) for s in steps})
        )
        for step in steps:
            columns.setdefault(handout.part, {}).setdefault(step.section, {})[step.id] = None
    sheets: dict[str, list[list[Cell]]] = {}
    for number, (part, rows) in enumerate(keys.items(), 1):
        ids = list(dict.fromkeys(name for section in columns[part].values() for name in section))
        sheets[gettext("Answers") + (f" {number}" if len(keys) > 1 else "")] = [
            [gettext("Name"), gettext("ID"), gettext("Group"), *ids],
            *([who.name, who.id, who.group, *map(key.get, ids)] for who, key in rows),
        ]
    return workbook(sheets)
