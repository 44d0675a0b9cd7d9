"""Making a class's tasks and files in the background, in pieces that any worker can take."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from exercises.language.i18n import InputError
from exercises.tasks import Task
from gradesite.assignments.availability import is_postponed, postponed_if_unavailable
from gradesite.assignments.drawn_pages import draw_ahead, print_file
from gradesite.assignments.issuing import issue_task as issue_task
from gradesite.assignments.issuing import issue_tasks as issue_tasks
from gradesite.assignments.models import Assignment, Batch, IssuedTask, Piece
from gradesite.assignments.printing import EXTENSIONS
from gradesite.background.claims import finish, run_claimed, unclaimed
from gradesite.background.queues import enqueue
from gradesite.common.fields import new_token
from gradesite.common.languages import speaking
from gradesite.courses.models import Course, Student

VOLUME = 300
"""The most students in one merged PDF, which bounds a worker's memory."""
_DRAWN_TOGETHER = 25
_OPENS_THE_WAY_FOR = {
    Piece.Kind.ISSUE: (
        Piece.Kind.SHEETS,
        Piece.Kind.ANSWERS,
        Piece.Kind.DRAW_KEYS,
        Piece.Kind.KEYS,
    ),
    Piece.Kind.DRAW_KEYS: (Piece.Kind.KEYS,),
}


@dataclass(frozen=True)
class Preparation:
    """What a worker does before a batch looks at its class, such as fetching the class list."""

    is_needed: Callable[[Course], bool]
    run: Callable[[Batch], None]


preparations: dict[str, Preparation] = {}
"""Higher apps add theirs here, by name."""


@transaction.atomic
def start_batch(assignment: Assignment, site_url: str, is_prepared: bool = False) -> Batch:
    """Give a task to everyone who lacks one, and make the files anew. No task ever changes.

    Only pages that would now look different are drawn again.
    """
    # A full lock would hold up a worker's new grade, while our caller waits for its student.
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    if not is_prepared and any(one.is_needed(assignment.course) for one in preparations.values()):
        pieces = [Piece(kind=Piece.Kind.PREPARE, students=[], first=1, size=1)]
    else:
        pieces = _pieces_for(assignment)
    waiting = assignment.batches.filter(site_url=site_url).last()
    if waiting and _is_untouched(waiting, pieces):
        return waiting
    assignment.batches.all().delete()
    batch = Batch.objects.create(assignment=assignment, site_url=site_url)
    _add(pieces, batch)
    return batch


def _pieces_for(assignment: Assignment) -> list[Piece]:
    """In the order in which workers take them, so that no sheet waits for a key."""
    ids = list(assignment.course.students.values_list("pk", flat=True))
    sizes = {
        Piece.Kind.ISSUE: _DRAWN_TOGETHER,
        Piece.Kind.SHEETS: VOLUME,
        Piece.Kind.ANSWERS: len(ids) or 1,
        Piece.Kind.DRAW_KEYS: _DRAWN_TOGETHER,
        Piece.Kind.KEYS: VOLUME,
    }
    return [
        Piece(kind=kind, students=(some := ids[at : at + size]), first=at + 1, size=len(some))
        for kind, size in sizes.items()
        for at in range(0, len(ids), size)
    ]


def _is_untouched(batch: Batch, pieces: list[Piece]) -> bool:
    """Whether the batch is these very pieces, and no worker can begin one before we commit."""
    stored = batch.pieces.select_for_update().values_list("kind", "students", "tries", "error")
    return list(stored) == [(piece.kind, piece.students, 0, "") for piece in pieces]


def _add(pieces: list[Piece], batch: Batch) -> None:
    for piece in pieces:
        piece.batch = batch
    Piece.objects.bulk_create(pieces)
    _send(ready_pieces().filter(batch=batch))


def _prepare(batch: Batch, row: QuerySet[Piece]) -> None:
    for preparation in preparations.values():
        preparation.run(batch)
    with transaction.atomic():
        Assignment.objects.select_for_update(no_key=True).filter(pk=batch.assignment_id).first()
        if finish(row, progress=1):  # Otherwise a newer batch has replaced this one.
            _add(_pieces_for(batch.assignment), batch)


def refresh(assignment: Assignment, is_prepared: bool = False) -> None:
    """After a change that the printed files show."""
    if batch := assignment.batches.last():
        start_batch(assignment, batch.site_url, is_prepared)


def refresh_course(course: Course, is_prepared: bool = False) -> None:
    for assignment in course.assignments.all():
        refresh(assignment, is_prepared)


@transaction.atomic
def replace_link(issued: IssuedTask) -> None:
    """Give the student a new code for every part of the assignment, as each leads to the rest."""
    own = IssuedTask.with_replaced.filter(
        part__assignment=issued.part.assignment, student=issued.student
    )
    for task in own.only("pk"):
        own.filter(pk=task.pk).update(token=new_token())
    refresh(issued.part.assignment)


def ready_pieces() -> QuerySet[Piece]:
    """Printing waits until its batch's tasks are issued, and the file of keys for their pages."""
    pieces = Piece.objects.all()
    for kind, later in _OPENS_THE_WAY_FOR.items():
        undone = Piece.objects.filter(batch=OuterRef("batch"), kind=kind).exclude(
            state=Piece.State.DONE
        )
        pieces = pieces.filter(~Q(kind__in=later) | ~Exists(undone))
    return pieces


def _send(pieces: QuerySet[Piece]) -> None:
    for piece_id in unclaimed(pieces).values_list("pk", flat=True):
        enqueue("make_piece", piece_id, "documents")


class _Superseded(Exception):
    """A newer batch has replaced this one."""


def make_piece(piece_id: int) -> None:
    row = Piece.objects.filter(pk=piece_id)

    @postponed_if_unavailable(row)
    def work() -> None:
        with suppress(_Superseded, Piece.DoesNotExist):
            piece = row.select_related("batch__assignment__course").get()
            with speaking(piece.batch.assignment.course.language):
                _make(piece, row)
            if later := _OPENS_THE_WAY_FOR.get(Piece.Kind(piece.kind)):
                _send(ready_pieces().filter(batch=piece.batch_id, kind__in=later))

    run_claimed(row, work, is_long=True)


def _make(piece: Piece, row: QuerySet[Piece]) -> None:
    def in_steps() -> Iterator[list[int]]:
        for at in range(0, piece.size, _DRAWN_TOGETHER):
            if not row.update(progress=at):
                raise _Superseded
            yield piece.students[at : at + _DRAWN_TOGETHER]

    batch, content = piece.batch, None
    if piece.kind == Piece.Kind.PREPARE:
        _prepare(batch, row)
        return
    if piece.kind == Piece.Kind.ISSUE:
        made: dict[int, Task] = {}
        for ids in in_steps():
            made |= issue_tasks(batch.assignment, Student.objects.filter(pk__in=ids))
        with suppress(InputError):  # The file of sheets will report it, and the others be made.
            draw_ahead(Piece.Kind.SHEETS, batch, piece.students, made)
    elif piece.kind == Piece.Kind.DRAW_KEYS:
        draw_ahead(Piece.Kind.KEYS, batch, piece.students, {})
    else:
        content = print_file(piece.kind, batch, in_steps())
    finish(row, progress=piece.size, content=content)


@dataclass(frozen=True)
class Progress:
    share: float
    files: list[Piece]
    failed: list[Piece]
    has_sheets: bool
    """Whether every file of sheets is made. They come before the keys."""

    @property
    def running(self) -> bool:
        return self.share < 1 and not self.failed


def progress_of(batch: Batch) -> Progress:
    pieces = list(batch.pieces.defer("content", "students"))
    total = sum(piece.size for piece in pieces)
    done = [piece for piece in pieces if piece.state == Piece.State.DONE]
    sheets = [piece for piece in pieces if piece.kind == Piece.Kind.SHEETS]
    files = [piece for kind in EXTENSIONS for piece in done if piece.kind == kind]
    return Progress(
        1 if len(done) == len(pieces) else min(0.99, sum(p.progress for p in pieces) / total),
        files,
        [piece for piece in pieces if piece.state == Piece.State.SET_ASIDE or is_postponed(piece)],
        bool(sheets) and all(piece in files for piece in sheets),
    )
