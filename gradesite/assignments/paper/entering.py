"""Storing a paper's answers as a submission, which the workers then mark like any other."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.files.answers.damage import damage_to
from exercises.language.i18n import InputError, Text, current_language
from exercises.marking.marker import kind_of, read_answers
from exercises.reading.causes import Unreadable
from exercises.reading.characters import is_blank
from exercises.reading.choices import read_choice
from exercises.tasks import Step
from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.assignments.signals import deadline_changed
from gradesite.assignments.standing import Standing
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.courses.models import Student, in_class


def _as_stored(typed: str, step: Step) -> str:
    with suppress(Unreadable):
        return read_choice(typed, step.choices) if step.choices else typed
    return typed


@dataclass
class Paper:
    """One student's sheet for one task, as staff have typed it in."""

    standing: Standing
    typed: dict[str, str] = field(default_factory=dict)
    days_late: str = ""
    causes: dict[str, str] = field(default_factory=dict)
    """Step id → why its answer cannot be taken."""
    doubts: dict[str, str] = field(default_factory=dict)
    """Step id → what to check in an answer that can be taken."""
    problem: str = ""
    """Why the paper as a whole cannot be taken."""

    @property
    def issued(self) -> IssuedTask:
        return self.standing.issued

    @property
    def steps(self) -> list[Step]:
        """Those that have a box on the sheet, in its order."""
        task = self.issued.questions
        return [step for step in task.steps if not kind_of(step, task).derived]

    @property
    def answers(self) -> dict[str, str]:
        """What is not blank. A choice is in one form, whether it was picked or written out."""
        typed = ((step, self.typed.get(step.id, "").strip()) for step in self.steps)
        return {step.id: _as_stored(text, step) for step, text in typed if not is_blank(text)}

    @property
    def entered(self) -> Submission | None:
        """What staff last entered for this task."""
        return next((s for s in reversed(self.standing.submissions) if s.is_on_paper), None)

    @property
    def most_days_late(self) -> int:
        return self.standing.deadline.days_late(self.standing.now)

    @property
    def entered_days_late(self) -> str:
        """As its box shows it: empty for a paper that was on time."""
        days = self.entered and self.standing.deadline.days_late_of(self.entered)
        return str(days or "")

    def show_entered(self) -> None:
        if self.entered:
            self.typed, self.days_late = dict(self.entered.answers), self.entered_days_late

    @property
    def is_new(self) -> bool:
        """Whether saving it would change anything."""
        if not self.entered or self.entered.answers != self.answers:
            return bool(self.answers)
        return self.days_late.strip().lstrip("0") != self.entered_days_late

    def is_overtaken(self, shown: int) -> bool:
        """Whether it is just as a form showed it, and a colleague has entered another since.

        `shown` is the id of the submission that the form showed, or 0 if it showed none.
        """
        before = {s.pk: s.answers for s in self.standing.history}.get(shown, {})
        return bool(self.entered and self.entered.pk != shown and self.answers == before)

    def check(self) -> bool:
        """Find its causes and its problem, and return whether it has none."""
        answers = self.answers
        causes = read_answers(self.issued.questions, answers)[1]
        causes |= {name: cause for name, text in answers.items() if (cause := damage_to(text))}
        self.causes |= {name: str(cause) for name, cause in causes.items()}
        days = self.days_late.strip() or "0"
        if not (days.isdecimal() and len(days) < 6 and int(days) <= self.most_days_late):
            words = _("Days late: give a whole number from 0 to %(most)d.")
            self.problem = words % {"most": self.most_days_late}
        return not (self.causes or self.problem)


def check_takes_paper(assignment: Assignment) -> None:
    if assignment.is_practice or assignment.is_archived:
        raise InputError(Text("Practice and archived assignments take no paper answers."))


def papers_of(assignment: Assignment, ids: Iterable[int] | None = None) -> list[Paper]:
    """An empty paper for each of the class's current tasks, or for those with these ids."""
    parts = {part.pk: part for part in assignment.parts.all() if part.is_available}
    found = IssuedTask.objects.filter(in_class("student"), part__in=parts, round=0)
    found = found.order_by("student_id", "part")
    tasks = list((found if ids is None else found.filter(pk__in=ids)).select_related("student"))
    for issued in tasks:
        issued.part = parts[issued.part_id]
    return [Paper(standing) for standing in Standing.of_all(tasks)]


def _arrival(paper: Paper) -> dict[str, datetime | bool]:
    """A submission's fields that make it as late as staff say. An LMS, too, goes by its time."""
    deadline, now = paper.standing.deadline, timezone.now()
    days = int(paper.days_late.strip() or 0)
    if days and deadline.due_at:
        due_at = deadline.due_at.astimezone(deadline.assignment.course.zone)
        time = (due_at + timedelta(days=days)).astimezone(UTC)
    else:
        time = deadline.usual_due_at or now
    return {"received_at": min(now, time), "is_never_late": not days}


def enter_paper(paper: Paper, by: User) -> bool:
    """Store it, whatever the deadline and the attempts left. Returns False if `check` fails.

    A task has one paper: other answers take the place of those entered before, which are kept.
    With the same answers, only the lateness is corrected.
    """
    issued, assignment = paper.issued, paper.standing.assignment
    check_takes_paper(assignment)
    if not paper.check():
        return False
    with transaction.atomic():
        # The student before the task, in the order of every other change.
        sql.lock(Student._meta.db_table, issued.student_id)
        sql.lock(IssuedTask._meta.db_table, issued.pk)
        paper.standing = Standing.of(issued)
        if not paper.is_new:
            return True
        entered = Submission.objects.filter(task=issued, is_on_paper=True, is_corrected=False)
        if paper.entered and paper.entered.answers == paper.answers:
            entered.update(**_arrival(paper))
            student_id = issued.student_id
            deadline_changed.send(Submission, assignment=assignment, student_id=student_id, by=by)
            return True
        entered.update(is_corrected=True)
        submission = Submission.objects.create(
            task=issued,
            answers=paper.answers,
            language=current_language(),
            is_on_paper=True,
            entered_by=by,
            first_entry=paper.entered.place if paper.entered else None,
            **_arrival(paper),
        )
        enqueue("mark_submission", submission.pk)
    return True
