"""A class's files, bound from each student's stored pages. Only outdated ones are drawn again."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from django.db import IntegrityError

from exercises.marking.corrections import corrected
from exercises.marking.lab import as_set
from exercises.pdf.answer_table import answer_table
from exercises.pdf.binding import Printout, bind
from exercises.pdf.edition import stamp_of
from exercises.pdf.handout import Handout
from exercises.pdf.key import KEYS_TITLE, draw_key
from exercises.pdf.sheet import SHEETS_TITLE, draw_sheet
from exercises.tasks import Task
from gradesite.assignments import drawn_figures
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Batch, DrawnPages, IssuedTask, Piece
from gradesite.assignments.printing import Details, details_of
from gradesite.common.fields import packed, unpacked


class _Wanted(NamedTuple):
    issued: IssuedTask
    details: Details
    stamp: str

    @property
    def keys(self) -> Task:
        """The task without its working, which is most of the time that it takes to open."""
        return corrected(self.issued.questions, self.issued.corrected_answers)

    def handout(self, task: Task | None = None) -> Handout:
        return Handout(as_set(task or self.issued.task, self.issued.part.policy), *self.details)


def draw_ahead(kind: str, batch: Batch, students: list[int], new: Mapping[int, Task]) -> None:
    """Draw these students' outdated pages. `new` tasks, by their rows' ids, need no loading."""
    wanted = _wanted(batch, students)
    stored = DrawnPages.objects.filter(kind=kind, task__in=[one.issued for one in wanted])
    stamps = set(stored.values_list("stamp", flat=True))
    _draw(kind, [one for one in wanted if one.stamp not in stamps], new)


def print_file(kind: str, batch: Batch, steps: Iterable[list[int]]) -> bytes:
    """The file for the students whom `steps` gives a few at a time."""
    if kind == Piece.Kind.ANSWERS:
        wanted = (one for students in steps for one in _wanted(batch, students, loaded=True))
        return answer_table(one.handout(one.keys) for one in wanted)
    printouts = (one for students in steps for one in _printouts(kind, _wanted(batch, students)))
    return bind(printouts, str(SHEETS_TITLE if kind == Piece.Kind.SHEETS else KEYS_TITLE))


def _wanted(batch: Batch, students: list[int], loaded: bool = False) -> list[_Wanted]:
    parts = {part.pk: part for part in batch.assignment.parts.all()}
    some = IssuedTask.objects.filter(part__in=parts, student__in=students, round=0)
    some = some.order_by("student_id", "part")
    tasks = list((some if loaded else some.defer("content")).select_related("student"))
    deadlines = Deadline.of_all([batch.assignment], {issued.student for issued in tasks})
    wanted = []
    for issued in tasks:
        issued.part = parts[issued.part_id]
        deadline = deadlines[batch.assignment_id, issued.student_id]
        details = details_of(issued, batch.site_url, deadline)
        # An issued task never changes, but for its corrections.
        stamp = stamp_of(issued.part.exercise, issued.pk, issued.corrected_answers, details)
        wanted.append(_Wanted(issued, details, stamp))
    return wanted


def _printouts(kind: str, wanted: list[_Wanted]) -> Iterator[Printout]:
    stored = DrawnPages.objects.filter(kind=kind, task__in=[one.issued for one in wanted])
    contents = dict(stored.values_list("stamp", "content"))
    contents |= _draw(kind, [one for one in wanted if one.stamp not in contents], {})
    for one in wanted:
        if content := contents.get(one.stamp):
            yield Printout.from_json(unpacked(bytes(content)))


def _draw(kind: str, wanted: list[_Wanted], new: Mapping[int, Task]) -> dict[str, bytes]:
    """Draw and store the pages, and return them by their stamps."""
    rows = []
    for one in wanted:
        with suppress(IssuedTask.DoesNotExist):  # Whoever deleted it has started a newer batch.
            handout = one.handout(None if one.issued.corrected_answers else new.get(one.issued.pk))
            figures = None if one.issued.pk in new else drawn_figures.kept_figures(one.issued)
            if figures is None:
                figures = one.issued.part.family.figures(handout.task)
                rows.append(drawn_figures.row_for(one.issued, figures))
            draw = draw_sheet if kind == Piece.Kind.SHEETS else draw_key
            content = packed(draw(handout, figures=figures), level=3)
            rows.append(DrawnPages(task=one.issued, kind=kind, stamp=one.stamp, content=content))
    with suppress(IntegrityError):  # Likewise.
        DrawnPages.objects.bulk_create(
            rows,
            update_conflicts=True,
            unique_fields=["task", "kind"],
            update_fields=["stamp", "content"],
        )
    return {row.stamp: bytes(row.content) for row in rows if row.kind == kind}
