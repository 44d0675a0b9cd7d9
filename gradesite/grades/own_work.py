"""A student's assignments in one course, as the student sees them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from django.utils import timezone

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.drafts import WorkInHand, asked_steps, blank_steps
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Student
from gradesite.grades.history import stored_grade
from gradesite.grades.models import Grade


def has_full_marks(standing: Standing) -> bool:
    """Whether an attempt that counts is all right, so that no other could earn more."""
    attempts = standing.counted
    if standing.assignment.counted == Assignment.Counted.LAST:
        attempts = attempts[-1:]
    return any(one.marking and one.marking.score >= 1 for one in attempts)


def needs_work(standing: Standing) -> bool:
    return not (standing.why_closed or has_full_marks(standing))


def current_grade(issued: IssuedTask) -> Grade | None:
    return stored_grade(issued.part.assignment_id, issued.student_id)


def latest_tasks(student: Student, assignment: Assignment | None = None) -> list[IssuedTask]:
    """The student's task for each part, without its content. In practice it is the newest."""
    tasks = student.tasks.select_related("part__assignment__course").defer("content", "telling_key")
    if assignment:
        tasks = tasks.filter(part__assignment=assignment)
    else:
        tasks = tasks.filter(part__assignment__is_archived=False)
    ordered = tasks.order_by("part__assignment_id", "part", "round")
    ordered = ordered.prefetch_related("part__assignment__parts")
    return list({issued.part_id: issued for issued in ordered}.values())


@dataclass(frozen=True)
class OwnPart:
    standing: Standing
    in_hand: WorkInHand
    link: str

    @property
    def has_full_marks(self) -> bool:
        return has_full_marks(self.standing)

    @property
    def is_being_marked(self) -> bool:
        return any(one.state == Submission.State.WAITING for one in self.standing.submissions)

    @property
    def draft_progress(self) -> tuple[int, int] | None:
        """How many fields are filled, and of how many, while a draft can still be sent."""
        issued = self.standing.issued
        if not (self.in_hand.is_draft and needs_work(self.standing) and issued.part.is_available):
            return None
        asked = len(asked_steps(issued.questions))
        return asked - len(blank_steps(issued.questions, self.in_hand.answers)), asked


@dataclass(frozen=True)
class OwnAssignment:
    deadline: Deadline
    is_open: bool
    needs_sign_in: bool
    parts: Sequence[OwnPart] = ()
    """Empty, as `grade` is, wherever the tasks' own pages would turn the reader away."""
    grade: Grade | None = None

    @property
    def assignment(self) -> Assignment:
        return self.deadline.assignment

    @property
    def next_part(self) -> OwnPart | None:
        """The one to go on with: a draft, or else one that has not been tried."""
        unfinished = [part for part in self.parts if needs_work(part.standing)]
        return min(
            unfinished,
            key=lambda part: (not part.in_hand.is_draft, bool(part.standing.submissions)),
            default=None,
        )

    @property
    def is_due(self) -> bool:
        """Work can be done on it. After the due time, only a part that is not handed in counts."""
        return any(
            needs_work(part.standing) and not (part.standing.is_late and part.standing.counted)
            for part in self.parts
        )

    @property
    def is_started(self) -> bool:
        return any(part.standing.submissions or part.in_hand.is_draft for part in self.parts)

    @property
    def is_handed_in(self) -> bool:
        return any(part.standing.submissions or part.standing.earlier for part in self.parts)

    @property
    def has_full_marks(self) -> bool:
        return bool(self.grade and self.grade.score == 1)

    @property
    def is_overridden(self) -> bool:
        return bool(self.grade and self.grade.override is not None)


def work_of(
    student: Student,
    is_signed_in: bool = True,
    link_to: Callable[[IssuedTask], str] = IssuedTask.get_absolute_url,
) -> list[OwnAssignment]:
    """In order: what is due (soonest first), what is yet to open, what is over, and practice."""
    if student.is_withdrawn:
        return []
    standings = Standing.of_all(latest_tasks(student))
    in_hand = WorkInHand.of_all(standings)
    grades = {grade.assignment_id: grade for grade in student.grades.filter(is_current=True)}
    works = []
    for assignment, group in groupby(standings, lambda standing: standing.assignment):
        own = list(group)
        deadline, is_open = own[0].deadline, own[0].is_open
        needs_sign_in = assignment.requires_sign_in and not is_signed_in
        if is_open and not needs_sign_in:
            parts = [OwnPart(one, in_hand[one.issued.pk], link_to(one.issued)) for one in own]
            works.append(OwnAssignment(deadline, True, False, parts, grades.get(assignment.pk)))
        else:
            works.append(OwnAssignment(deadline, is_open, needs_sign_in))
    return sorted(works, key=_place)


def _place(work: OwnAssignment) -> tuple[int, float]:
    deadline, now = work.deadline, timezone.now()
    due = deadline.due_at.timestamp() if deadline.due_at else float("inf")
    if work.assignment.is_practice:
        return 3, 0
    if not work.is_open:
        return 1, due
    may_be_due = work.needs_sign_in and not (deadline.closes_at and deadline.closes_at < now)
    return (0, due) if work.is_due or may_be_due else (2, -due)
