"""The table of all answers, as a spreadsheet."""

from collections.abc import Iterable
from datetime import datetime
from io import BytesIO

import xlsxwriter

from exercises.i18n import gettext
from exercises.pdf.handout import Handout
from exercises.tasks import Step
from exercises.working import printed_key

Cell = str | float | None


def workbook(sheets: dict[str, list[list[Cell]]]) -> bytes:
    """Each sheet's first row is its header. Text stays text, even where it starts with `=`."""
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # The same input, the same bytes.
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            widths: dict[int, int] = {}
            for down, cells in enumerate(rows):
                for across, cell in enumerate(cells):
                    if isinstance(cell, str) and cell:
                        sheet.write_string(down, across, cell, None if down else bold)
                        widths[across] = max(widths.get(across, 10), len(cell))
                    elif isinstance(cell, int | float):
                        sheet.write_number(down, across, cell)
            for across, width in widths.items():
                sheet.set_column(across, across, min(width + 2, 48))
            sheet.freeze_panes(1, 1)
    return file.getvalue()


def _key_cell(step: Step) -> Cell:
    if step.kind == "number":
        return float(printed_key(step))
    return str(step.choices.get(step.answer, step.answer))


def answer_table(handouts: Iterable[Handout]) -> bytes:
    """A row for each student. Layouts differ, so a step that a task lacks is left empty."""
    people: list[list[Cell]] = []
    keys: list[dict[str, Cell]] = []
    columns: dict[str, list[str]] = {}
    for handout in handouts:
        student, steps = handout.student, handout.task.steps
        people.append([student.name, student.id, student.group])
        keys.append({step.id: _key_cell(step) for step in steps})
        for step in steps:
            if step.id not in columns.setdefault(step.section, []):
                columns[step.section].append(step.id)
    ids = list(dict.fromkeys(name for section in columns.values() for name in section))
    header: list[Cell] = [gettext("Name"), gettext("ID"), gettext("Group"), *ids]
    rows = [[*person, *map(key.get, ids)] for person, key in zip(people, keys, strict=True)]
    return workbook({gettext("Answers"): [header, *rows]})
