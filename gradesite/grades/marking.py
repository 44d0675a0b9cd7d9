"""Marking a stored submission, and updating its grade."""

from django.db import transaction

from exercises.language.i18n import language
from exercises.marking.copying import wrong_values
from exercises.marking.marker import mark
from exercises.marking.marks import Marks
from gradesite.assignments.availability import postponed_if_unavailable
from gradesite.assignments.models import Marking, Submission
from gradesite.assignments.standing import Deadline
from gradesite.background.claims import finish, run_claimed
from gradesite.grades.history import lock_student, update_grade
from gradesite.grades.models import Grade


def marks_for(submission: Submission) -> Marks:
    with language(submission.language):
        return mark(submission.task.task, submission.answers, submission.task.part.policy)


def new_marking(submission: Submission, marks: Marks, deadline: Deadline) -> Marking:
    return Marking(
        submission=submission,
        score=float(marks.score),
        late_factor=deadline.late_factor(submission.received_at),
        content=marks.to_json(),
        wrong_values=wrong_values(marks),
    )


def mark_submission(submission_id: int) -> None:
    row = Submission.objects.filter(pk=submission_id)

    @postponed_if_unavailable(row)
    def work() -> None:
        submission = row.select_related("task__part__assignment").get()
        assignment, student_id = submission.task.part.assignment, submission.task.student_id
        marks = marks_for(submission)
        with transaction.atomic():
            lock_student(student_id)
            marking = new_marking(submission, marks, Deadline(assignment, student_id))
            marking.save()
            if finish(row, marking=marking):
                update_grade(assignment, student_id, Grade.Cause.SUBMISSION)
            else:
                transaction.set_rollback(True)

    run_claimed(row, work)
