"""Answers that the first release accepted, and that would be refused today."""

from exercises.families import get_family
from exercises.marking.corrections import corrected
from exercises.marking.policy import DEFAULT_POLICY
from gradesite.assignments.models import Submission
from gradesite.assignments.task_display import TaskDisplay
from gradesite.background.queues import enqueue
from gradesite.grades.models import Grade, Regrade
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.typed import released_step

ONCE_ACCEPTED = LAB_ANSWERS | {
    "mobility": "n = 6, p5 = 6, p4 = 5, W = 1",
    "ratio": "4×100 (1)",
    "speed.7": "-n7 = 2.5",
    "stage.1.kind": "external pair ✓",
    "ratio.formula": f"i = {LAB_ANSWERS['ratio.formula']} = 7",
}


def waiting_at_the_upgrade(issued):
    submission = Submission.objects.create(task=issued, answers=ONCE_ACCEPTED, language="en")
    enqueue("mark_submission", submission.pk)
    site.do_waiting_jobs()


def test_sent_anew_they_are_refused_and_cost_no_attempt(answer):
    assert answer(ONCE_ACCEPTED).count("verdict unreadable") == 5
    assert not Submission.objects.exists()


def test_one_that_waited_through_the_upgrade_gets_its_marks(issued):
    waiting_at_the_upgrade(issued)
    assert Grade.objects.get().score == 1


def test_a_regrade_takes_no_marks_away(staff, assignment, issued):
    waiting_at_the_upgrade(issued)
    site.change_rules(staff, assignment, tolerance="3")
    site.do_waiting_jobs()
    staff.post(f"{assignment.get_absolute_url()}regrade/", {"confirm": Regrade.objects.get().pk})
    site.do_waiting_jobs()
    regrade = Regrade.objects.get()
    assert (regrade.confirmed, regrade.state, regrade.changes) == (True, Regrade.State.DONE, [])
    assert {grade.score for grade in Grade.objects.all()} == {1}


def test_a_stored_design_is_still_drawn(monkeypatch):
    step, task = released_step("teeth.1")
    family = type(get_family(task.exercise))
    monkeypatch.setattr(family, "answer_figures", lambda self, task, readings: [readings])
    display = TaskDisplay(task, DEFAULT_POLICY)
    display.fill({step.id: "k = 3, z1 = 20"}, accepted=True)
    assert display.answer_figures == [{step.id: 20}]


def test_a_stored_correction_of_a_formula_still_opens(issued):
    task = corrected(issued.task, {"ratio.formula": "-i = z2/z1"})
    assert task.step["ratio.formula"].formula.names() == ("z2", "z1")
