"""The table of answers that goes with the printed sheets."""

from collections.abc import Iterable
from dataclasses import replace
from io import BytesIO

from exercises.files.rosters.students import Student
from exercises.files.spreadsheets import Cell, workbook
from exercises.language.i18n import Text, gettext, in_every_language
from exercises.marking.step_names import heading, steps_by_id
from exercises.pdf.handout import Handout
from exercises.tasks import POINT, Step, Task
from exercises.tasks.board_figures import pair_text
from exercises.tasks.working import printed_key

_IN_WORDS = Text("Answers in words")


def _key_cell(step: Step) -> Cell:
    if step.kind == "number":
        return float(printed_key(step))
    if step.kind == POINT:
        return pair_text(step.point)
    return str(step.choices.get(step.answer, step.answer))


def answer_table(handouts: Iterable[Handout]) -> bytes:
    """A sheet for each exercise, headed by step ids for programs, and then each again in words.

    A student has a row. Layouts differ, so a step that a task lacks is left empty.
    """
    parts: dict[int, list[tuple[Student, dict[str, Cell], Task]]] = {}
    for handout in handouts:
        key = {step.id: _key_cell(step) for step in handout.task.steps}
        parts.setdefault(handout.part, []).append((handout.student, key, _bare(handout.task)))
    by_ids: dict[str, list[list[Cell]]] = {}
    in_words: dict[str, list[list[Cell]]] = {}
    for number, keys in enumerate(parts.values(), 1):
        steps = steps_by_id(task for _, _, task in keys)
        who = [gettext("Name"), gettext("ID"), gettext("Group")]
        rows = [[one.name, one.id, one.group, *map(key.get, steps)] for one, key, _ in keys]
        suffix = f" {number}" if len(parts) > 1 else ""
        by_ids[gettext("Answers") + suffix] = [[*who, *steps], *rows]
        in_words[f"{_IN_WORDS}{suffix}"] = [[*who, *map(heading, steps.values())], *rows]
    return workbook(by_ids | in_words)


def _bare(task: Task) -> Task:
    """Enough to word the headings by, so that a large class's formulas are not all kept."""
    steps = (Step(s.id, "", s.prompt, s.section, s.kind, s.symbol, s.unit) for s in task.steps)
    return replace(task, steps=tuple(steps), mechanism={}, givens=(), notes=(), trials=())


def in_words_only(table: bytes) -> bytes:
    """The table without its sheets for programs. One that has only those is left as it is."""
    import openpyxl

    book = openpyxl.load_workbook(BytesIO(table))
    names = tuple(in_every_language(_IN_WORDS))
    for_programs = [sheet for sheet in book if not sheet.title.startswith(names)]
    if len(for_programs) == len(book.sheetnames):
        return table
    for sheet in for_programs:
        book.remove(sheet)
    book.save(file := BytesIO())
    return file.getvalue()
