"""Marking a stored submission, and updating its grade."""

from collections.abc import Iterable, Mapping

from django.db import transaction

from exercises.language.i18n import language
from exercises.marking.copying import wrong_values
from exercises.marking.marker import mark
from exercises.marking.marks import Marks
from exercises.marking.retries import Attempt, after_retries
from exercises.reading.first_release import already_accepted
from gradesite.assignments.availability import postponed_if_unavailable
from gradesite.assignments.loading import submission_to_mark, submissions_of
from gradesite.assignments.models import Assignment, Marking, Submission
from gradesite.assignments.standing import Deadline
from gradesite.background.claims import claim_job, finish_job, run_held
from gradesite.common import plain_rows
from gradesite.grades.history import lock_student, update_grade
from gradesite.grades.models import Grade


def marks_for(submission: Submission) -> Marks:
    policy = submission.task.part.policy_for(submission.received_at)
    with language(submission.language), already_accepted():
        return mark(submission.task.for_marking, submission.answers, policy)


def with_retries(submission: Submission, marks: Marks, others: Mapping[Submission, Marks]) -> Marks:
    """Its marks under the retry rule, given the marks of the student's other submissions."""
    earlier = [
        Attempt(other.answers, others[other])
        for other in sorted(others, key=lambda other: other.place)
        if _was_tried_before(other, submission)
    ]
    if not earlier:
        return marks
    issued, attempt = submission.task, Attempt(submission.answers, marks)
    return after_retries(issued.for_marking, attempt, earlier, issued.part.policy)


def _was_tried_before(other: Submission, submission: Submission) -> bool:
    """One that lay set aside had cost no attempt and given no verdict, so it does not count.

    Nor does an entry of a paper that staff have corrected: the typing was theirs.
    """
    if other.is_corrected:
        return False
    lay_aside = other.revived_at and other.revived_at > submission.received_at
    return other.task_id == submission.task_id and other.place < submission.place and not lay_aside


def new_marking(submission: Submission, marks: Marks, deadline: Deadline) -> Marking:
    return Marking(
        submission=submission,
        score=float(marks.score),
        late_factor=1 if submission.is_never_late else deadline.late_factor(submission.received_at),
        content=marks.to_json(),
        wrong_values=wrong_values(marks),
    )


def _marked_others(submission: Submission) -> dict[Submission, Marks]:
    """The task's marked submissions, where the retry rule needs them."""
    if submission.task.part.policy.retry == 1:
        return {}
    others = [
        one for one in submissions_of(submission.task_id, marked=True) if not one.is_corrected
    ]
    for other in others:
        other.task = submission.task
    return {other: other.marking.marks for other in others if other.marking}


def _mend_later(
    submission: Submission, marked: dict[Submission, Marks], deadline: Deadline
) -> None:
    """Workers finish in any order, so a later submission may have been marked without this one."""
    for later, old in marked.items():
        if later.place > submission.place and (new := with_retries(later, old, marked)) != old:
            replace_marking(new_marking(later, new, deadline))


def replace_marking(new: Marking) -> None:
    new.save()
    Submission.objects.filter(pk=new.submission_id).update(marking=new)


def _deadline_now(assignment: Assignment, student_id: int, sent: Iterable[Submission]) -> Deadline:
    """Before any penalty the times are read again, as they may have moved during the marking."""
    deadline = Deadline(assignment, student_id)
    if not any(deadline.is_late(one.received_at) for one in sent):
        return deadline
    return Deadline(Assignment.objects.select_related("course").get(pk=assignment.pk), student_id)


def mark_submission(submission_id: int) -> None:
    row = Submission.objects.filter(pk=submission_id)

    @postponed_if_unavailable(row)
    def work() -> None:
        submission = submission_to_mark(submission_id)
        if submission is None:  # Staff have just removed its task.
            return
        assignment, student_id = submission.task.part.assignment, submission.task.student_id
        marks = marks_for(submission)
        with transaction.atomic():
            lock_student(student_id)
            if submission.is_on_paper:  # Staff may have corrected it meanwhile.
                submission.refresh_from_db(fields=["is_corrected", "received_at", "is_never_late"])
            others = _marked_others(submission)
            deadline = _deadline_now(assignment, student_id, [submission, *others])
            marking = new_marking(submission, with_retries(submission, marks, others), deadline)
            if finish_job(submission, marking=plain_rows.insert(marking).pk):
                _mend_later(submission, others | {submission: marks}, deadline)
                update_grade(assignment, student_id, Grade.Cause.SUBMISSION)
            else:
                transaction.set_rollback(True)

    if claim_job(Submission, submission_id):
        run_held(row, work)
