"""Adding exercises to an assignment, naming it, and putting it away."""

import pytest

from gradesite.assignments import changes
from gradesite.assignments.models import Assignment, IssuedTask, Part
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Closed, submit
from gradesite.courses.models import Student
from gradesite.grades.history import override_grade
from gradesite.grades.models import Grade
from tests.support import site
from tests.support.cases import LAB_ANSWERS


@pytest.fixture
def task(course):
    return site.unprinted_tasks(course, key_release="when-final")[0]


@pytest.fixture
def answered(task):
    submit(task, LAB_ANSWERS)
    site.do_waiting_jobs()
    return task.part.assignment


def test_an_exercise_is_not_added_to_graded_work_unconfirmed(staff, answered):
    url = f"{answered.get_absolute_url()}exercises/new/"
    page = staff.post(url, {"exercise": "gear-train", "level": 1}).text
    assert "100\xa0% becomes 50\xa0%" in page
    assert (answered.parts.count(), Grade.objects.get().score) == (1, 1)


def test_the_warning_counts_those_who_could_not_answer_the_new_exercise(answered):
    answered.keys_released = True
    assert changes.dilution_of(answered) == changes.Dilution(students=1, kept=0.5, out_of_time=1)


def test_an_answered_assignment_offers_archiving_and_not_deleting(staff, answered):
    page = staff.get(f"{answered.get_absolute_url()}rules/").text
    assert 'name="archived"' in page and 'name="whole"' not in page


def test_a_withdrawn_students_answers_keep_an_assignment_from_being_deleted(staff, answered):
    Student.objects.update(is_withdrawn=True)
    staff.post(f"{answered.get_absolute_url()}remove/", {"whole": "yes"})
    assert Assignment.objects.exists()


def test_a_grade_set_by_staff_keeps_an_assignment_from_being_deleted(staff, owner, course):
    assignment = course.assignments.create(title="Oral")
    override_grade(assignment, course.students.first().pk, 1, "Oral", owner)
    staff.post(f"{assignment.get_absolute_url()}remove/", {"whole": "yes"})
    assert Assignment.objects.exists()


def test_an_archived_assignment_takes_answers_only_once_it_is_brought_back(staff, task):
    url = f"{task.part.assignment.get_absolute_url()}remove/"
    staff.post(url, {"archived": "yes"})
    with pytest.raises(Closed, match="archived"):
        submit(IssuedTask.objects.first(), LAB_ANSWERS)
    staff.post(url, {"archived": "no"})
    assert submit(IssuedTask.objects.first(), LAB_ANSWERS).pk


@pytest.mark.parametrize(
    ("model", "field"), [(Assignment, "is_archived"), (Student, "is_withdrawn")]
)
def test_a_closing_that_can_be_undone_shows_no_key(task, model, field):
    model.objects.update(**{field: True})
    standing = Standing.of(IssuedTask.objects.get(pk=task.pk))
    assert standing.why_closed and not (standing.may_see_key or standing.may_use_bench)


def created(course, exercises, title=""):
    parts = [Part(exercise=name, level=1) for name in exercises]
    return changes.create_assignment(Assignment(course=course, title=title), parts, None)


GEARS, CAM = "Compound gear train", "Disc cam"


@pytest.mark.parametrize(
    ("exercises", "title", "task_titles"),
    [
        (["disc-cam"], CAM, [CAM]),
        (["gear-train", "disc-cam"], f"{GEARS} + {CAM}", [GEARS, CAM]),
        (["disc-cam", "disc-cam"], CAM, [f"{CAM} (1)", f"{CAM} (2)"]),
        (
            ["disc-cam", "gear-train", "structure"],
            f"{CAM} and other exercises",
            [CAM, GEARS, "Structural analysis"],
        ),
    ],
)
def test_a_default_title_names_no_exercise_twice(course, exercises, title, task_titles):
    assignment = created(course, exercises)
    assert (assignment.title, [p.task_title for p in assignment.parts.all()]) == (
        title,
        task_titles,
    )


@pytest.mark.parametrize(("given", "after"), [("", f"{CAM} + {GEARS}"), ("Lab 2", "Lab 2")])
def test_only_a_default_title_follows_a_new_exercise(course, given, after):
    changes.add_part(created(course, ["disc-cam"], given), Part(exercise="gear-train", level=1))
    assert Assignment.objects.get().title == after


def test_a_form_without_the_newer_fields_leaves_them_alone(staff, task):
    Assignment.objects.update(points=7, instructions="Bring a ruler.")
    url = f"{task.part.assignment.get_absolute_url()}rules/"
    page = staff.get(url).context
    shown = [field for form in (page["form"], *page["weights"]) for field in form]
    older = {
        f.html_name: f.value() or "" for f in shown if f.name not in ("points", "instructions")
    }
    assert staff.post(url, older).status_code == 302
    assert Assignment.objects.values_list("points", "instructions").get() == (7, "Bring a ruler.")
