"""Making a class's tasks and files in the background, in pieces that any worker can take."""

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from exercises.generation import new_task
from exercises.marking.copying import telling_key
from exercises.pdf.handout import Handout
from exercises.tasks import Task
from exercises.tasks.task_file import task_to_json
from gradesite.assignments.availability import is_postponed, postponed_if_unavailable
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, Batch, IssuedTask, Part, Piece
from gradesite.assignments.printing import EXTENSIONS, handout, print_file
from gradesite.assignments.worked_examples import unlike_examples, withdraw_examples_on
from gradesite.background.claims import finish, run_claimed, unclaimed
from gradesite.background.queues import enqueue
from gradesite.common.fields import new_token
from gradesite.common.languages import speaking
from gradesite.courses.models import Course, Student

VOLUME = 300
"""The most students in one merged PDF, which bounds a worker's memory."""
_ISSUED_TOGETHER = 50
_STEP = 5


@dataclass(frozen=True)
class Preparation:
    """What a worker does before a batch looks at its class, such as fetching the class list."""

    is_needed: Callable[[Course], bool]
    run: Callable[[Batch], None]


preparations: dict[str, Preparation] = {}
"""Higher apps add theirs here, by name."""


@transaction.atomic
def start_batch(assignment: Assignment, site_url: str, is_prepared: bool = False) -> Batch:
    """Give a task to everyone who lacks one, and print the files anew. No task ever changes."""
    # A full lock would hold up a worker's new grade, while our caller waits for its student.
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    assignment.batches.all().delete()
    batch = Batch.objects.create(assignment=assignment, site_url=site_url)
    if not is_prepared and any(one.is_needed(assignment.course) for one in preparations.values()):
        batch.pieces.create(kind=Piece.Kind.PREPARE, students=[], first=1, size=1)
    else:
        _add_pieces(batch)
    _send_ready(batch.pk)
    return batch


def _add_pieces(batch: Batch) -> None:
    ids = list(batch.assignment.course.students.values_list("pk", flat=True))
    sizes = {
        Piece.Kind.ISSUE: _ISSUED_TOGETHER,
        Piece.Kind.SHEETS: VOLUME,
        Piece.Kind.KEYS: VOLUME,
        Piece.Kind.ANSWERS: len(ids) or 1,
    }
    Piece.objects.bulk_create(
        Piece(
            batch=batch,
            kind=kind,
            students=(some := ids[at : at + size]),
            first=at + 1,
            size=len(some),
        )
        for kind, size in sizes.items()
        for at in range(0, len(ids), size)
    )


def _prepare(batch: Batch, row: QuerySet[Piece]) -> None:
    for preparation in preparations.values():
        preparation.run(batch)
    with transaction.atomic():
        Assignment.objects.select_for_update(no_key=True).filter(pk=batch.assignment_id).first()
        if finish(row, progress=1):  # Otherwise a newer batch has replaced this one.
            _add_pieces(batch)
            _send_ready(batch.pk)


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
    """Printing waits until all of its batch's tasks are issued."""
    issuing = Piece.objects.filter(batch=OuterRef("batch"), kind=Piece.Kind.ISSUE).exclude(
        state=Piece.State.DONE
    )
    return Piece.objects.filter(Q(kind=Piece.Kind.ISSUE) | ~Exists(issuing))


def _send_ready(batch_id: int, printing_only: bool = False) -> None:
    pieces = unclaimed(ready_pieces().filter(batch=batch_id))
    if printing_only:
        pieces = pieces.exclude(kind=Piece.Kind.ISSUE)
    for piece_id in pieces.values_list("pk", flat=True):
        enqueue("make_piece", piece_id, "documents")


class _Superseded(Exception):
    """A newer batch has replaced this one."""


def make_piece(piece_id: int) -> None:
    row = Piece.objects.filter(pk=piece_id)

    def in_steps(ids: list[int]) -> Iterator[list[int]]:
        for at in range(0, len(ids), _STEP):
            if not row.update(progress=at):
                raise _Superseded
            yield ids[at : at + _STEP]

    @postponed_if_unavailable(row)
    def work() -> None:
        with suppress(_Superseded, Piece.DoesNotExist):
            piece = row.select_related("batch__assignment__course").get()
            assignment = piece.batch.assignment
            with speaking(assignment.course.language):
                if piece.kind == Piece.Kind.PREPARE:
                    _prepare(piece.batch, row)
                elif piece.kind == Piece.Kind.ISSUE:
                    for ids in in_steps(piece.students):
                        issue_tasks(assignment, Student.objects.filter(pk__in=ids))
                    finish(row, progress=piece.size)
                    _send_ready(piece.batch_id, printing_only=True)
                else:
                    content = print_file(
                        piece.kind, _handouts(piece.batch, in_steps(piece.students))
                    )
                    finish(row, progress=piece.size, content=content)

    run_claimed(row, work, is_long=True)


def _handouts(batch: Batch, steps: Iterable[list[int]]) -> Iterator[Handout]:
    parts = {part.pk: part for part in batch.assignment.parts.all()}
    for ids in steps:
        some = IssuedTask.objects.filter(part__in=parts, student__in=ids, round=0)
        tasks = list(some.select_related("student"))
        deadlines = Deadline.of_all([batch.assignment], {issued.student for issued in tasks})
        for issued in tasks:
            issued.part = parts[issued.part_id]
            yield handout(issued, batch.site_url, deadlines[batch.assignment_id, issued.student_id])


class _Taken:
    """The fingerprints of a part's tasks, asked of the database one at a time."""

    def __init__(self, part: Part, also: Container[str] = ()) -> None:
        self._part, self._also = part, also

    def __contains__(self, fingerprint: object) -> bool:
        if fingerprint in self._also:
            return True
        same = IssuedTask.with_replaced.filter(part=self._part, fingerprint=str(fingerprint))
        return same.filter(Q(round=0) | Q(replaced_at__isnull=False)).exists()


def issue_tasks(assignment: Assignment, students: Iterable[Student]) -> None:
    students = list(students)
    for part in assignment.parts.all():
        served = set(part.tasks.filter(student__in=students).values_list("student", flat=True))
        for student in students:
            if student.pk not in served:
                issue_task(part, student)


def issue_task(part: Part, student: Student, round: int = 0, replaced: int = 0) -> IssuedTask:
    """Make and store a task. `replaced` counts the student's tasks that it follows."""

    def make(passed_over: Container[str]) -> Task:
        return new_task(
            part.exercise,
            part.level,
            f"{part.seed}/{student.pk}/{round + replaced}",
            _Taken(part, passed_over),
            part.mechanism,
            vary_teeth=part.vary_teeth,
            pairs=part.assignment.course.pairs,
            steps=part.steps,
        )

    while True:
        task = unlike_examples(part, make)
        try:
            with transaction.atomic():
                created = part.tasks.create(
                    student=student,
                    round=round,
                    is_replacement=replaced > 0,
                    content=task_to_json(task),
                    fingerprint=task.fingerprint,
                    layout=task.layout[:200],
                    telling_key=telling_key(task),
                )
        except IntegrityError:
            # Another worker has just served this student, or taken this task for another.
            if issued := part.tasks.filter(student=student, round=round).first():
                return issued
            if task.fingerprint not in _Taken(part):
                raise
        else:
            withdraw_examples_on(task, part)
            return created


@dataclass(frozen=True)
class Progress:
    share: float
    files: list[Piece]
    failed: list[Piece]

    @property
    def running(self) -> bool:
        return self.share < 1 and not self.failed


def progress_of(batch: Batch) -> Progress:
    pieces = list(batch.pieces.defer("content", "students"))
    total = sum(piece.size for piece in pieces)
    done = [piece for piece in pieces if piece.state == Piece.State.DONE]
    return Progress(
        1 if len(done) == len(pieces) else min(0.99, sum(p.progress for p in pieces) / total),
        [piece for piece in done if piece.kind in EXTENSIONS],
        [piece for piece in pieces if piece.state == Piece.State.SET_ASIDE or is_postponed(piece)],
    )
