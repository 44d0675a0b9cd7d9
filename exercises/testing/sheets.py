"""Reading a sheet and a key as a student does: what is unexplained, untypeset or too long."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from exercises.families import get_family
from exercises.figures.shapes import Label
from exercises.files.rosters.students import Student
from exercises.formula.relations import is_relation, is_separator, items_of
from exercises.formula.typeset import Box, Fenced, Run, Script, boxes_in, plain_text
from exercises.marking.marker import kind_of
from exercises.pdf.handout import Handout
from exercises.pdf.sheet import task_sheets
from exercises.tasks import Task
from exercises.tasks.shown import Shown, ShownLine, ShownTable, Teaching, caption_of
from exercises.tasks.typesetting import Words
from exercises.testing.pdfs import page_texts

LONGEST_STATEMENT = 500
"""Characters in English, which is three long sentences."""
_LONGEST_FOOTER = 40
_PLAIN_FORMULA = re.compile(r"[=^√]")
_NO_SYMBOLS = {"π", "d", "Δ", "Σ"}
_ANY_INDEX = {"", "i", "j", "max", "min"}

Name = tuple[str, str]
"""A symbol's letter and its subscript."""


def _teaching(task: Task) -> Teaching:
    return Teaching(task, get_family(task.exercise).named_figure)


def conventions_of(task: Task) -> list[Words]:
    teaching = _teaching(task)
    own = [teaching.section_conventions(s) + teaching.remarks(s.conventions) for s in task.steps]
    on_grid = teaching.remarks(task.grid.instructions) if task.grid else []
    return [*(words for several in own for words in several), *on_grid]


def everything_shown(task: Task) -> list[Shown]:
    """All the words, lines and figures of a task's sheet and key, with tables taken apart."""
    teaching, family = _teaching(task), get_family(task.exercise)
    shown: list[Shown] = [*teaching.statement, *conventions_of(task), *teaching.conversions]
    for formula in teaching.formula_box:
        shown += [formula.caption, *(ShownLine([line]) for line in formula.equations)]
    if task.grid and task.grid.drawing:
        shown.append(caption_of(family.named_figure(task, task.grid.drawing)))
    for step in task.steps:
        for item in teaching.working(step, kind_of(step, task).worked(step, task)):
            if isinstance(item, ShownTable):
                shown += [cell for cells in (item.header, *item.rows) for cell in cells]
                shown += filter(None, [item.caption])
            else:
                shown.append(item)
    return shown


def lines_in(shown: Iterable[Shown]) -> Iterator[list[Box]]:
    for item in shown:
        if isinstance(item, ShownLine):
            yield item.pieces
        elif isinstance(item, Words):
            yield from ([part] for part in item.parts if not isinstance(part, str))


def _name(base: str, sub: str = "") -> Name:
    return base.strip("[]|′″'"), sub.replace("'", "′")


def _names_in(box: Box) -> set[Name]:
    match box:
        case Run(text, "variable"):
            return {_name(text)}
        case Script(Run(text, "variable"), sub) if sub:
            return {_name(text, plain_text(sub))}
    return {name for inner in boxes_in(box) for name in _names_in(inner)}


def _defined_in(line: Box) -> set[Name]:
    """The symbols that stand alone before a relation, as `a` and `k` do in `a(k) = …`."""
    defined: set[Name] = set()
    side: list[Box] = []
    for item in items_of(line):
        if is_relation(item):
            bare = [box for box in side if not (isinstance(box, Run) and box.role == "text")]
            if len(bare) == 1 or (len(bare) == 2 and isinstance(bare[1], Fenced)):
                defined |= {name for box in bare for name in _names_in(box)}
        side = [] if is_relation(item) or is_separator(item) else [*side, item]
    return defined


def _unexplained(lines: list[Box], known: set[Name]) -> set[Name]:
    known = known.union(*map(_defined_in, lines))
    letters = {base for base, _ in known}
    return {
        (base, sub)
        for line in lines
        for base, sub in _names_in(line) - known
        if base not in _NO_SYMBOLS
        and not (sub in _ANY_INDEX and base in letters)
        and not (base.isupper() and len(base) > 1 and letters >= set(base))  # Such as the bar OC.
    }


def unexplained_symbols(task: Task) -> set[Name]:
    """Those on neither the figure nor the givens, which are no step's own and are not defined."""
    teaching = _teaching(task)
    known = {_name(symbol.base, symbol.sub) for symbol in task.symbols.values()}
    points = [step.symbol for step in task.steps if step.board and step.symbol]
    points += [point.symbol for board in task.boards for point in board.fixed]
    known |= {_name(symbol.base, symbol.sub) for symbol in points}
    for figure in get_family(task.exercise).figures(task):
        labels = (shape for shape in figure.shapes if isinstance(shape, Label))
        known |= {_name(word, one.sub) for one in labels for word in re.split("[ ,]", one.text)}
    # What is said outside the formula box must stand without it.
    said = [line[0] for line in lines_in([*teaching.statement, *conventions_of(task)])]
    box = teaching.formula_box
    named = {n for line in lines_in(one.caption for one in box) for n in _names_in(line[0])}
    boxed = [line for one in box for line in one.equations]
    return _unexplained(said, known) | _unexplained([*said, *boxed], known | named)


def sheet_faults(task: Task) -> list[str]:
    """What makes a task's sheet hard to read, in English."""
    teaching = _teaching(task)
    said = [*teaching.statement, *conventions_of(task), *(f.caption for f in teaching.formula_box)]
    plain = [part for words in said for part in words.parts if isinstance(part, str)]
    plain += [str(step.prompt) for step in task.steps]
    faults = [f"A formula is plain text: {text}" for text in plain if _PLAIN_FORMULA.search(text)]
    faults += [f"Nothing explains {base}_{sub}" for base, sub in sorted(unexplained_symbols(task))]
    if (length := sum(len(str(words)) for words in teaching.statement)) > LONGEST_STATEMENT:
        faults.append(f"The statement has {length} characters")
    return faults


def fits_one_leaf(task: Task) -> bool:
    """In the current language, under a full heading. A grid has a second leaf's front."""
    task = replace(task, boards=())  # They follow on pages of their own.
    student = Student("Student One", "000001", "G-1")
    link = f"https://gradesite.example.edu/t/{'x' * 22}/"
    handout = Handout(task, student, "Course", link=link, due="2030-01-01 12:00")
    pages = page_texts(task_sheets([handout]))
    if not task.grid:
        return len(pages) == 2
    # Had the answers run on to a third page, the grid would be on the fourth.
    return len(pages) == 4 and len(pages[3]) < _LONGEST_FOOTER
