"""Choosing what to ask: in the commands, the API and the form."""

import json
from datetime import timedelta

import pytest
from django.urls import reverse

from exercises.families import EXERCISES, get_family
from exercises.language.i18n import InputError
from exercises.marking.asking import asking_only, matches
from exercises.marking.policy import DEFAULT_POLICY
from exercises.testing.checks import sample
from exercises.testing.pdfs import page_texts
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import add_part, copy_course, fresh_practice_task, replace_part
from gradesite.assignments.models import Assignment, IssuedTask, Part, Piece
from gradesite.assignments.submissions import submit
from gradesite.assignments.task_display import TaskDisplay
from gradesite.cli import main
from gradesite.pages.assignments.ticks import _samples, pattern_of
from tests.support import site
from tests.support.cases import LAB
from tests.support.setting import SettingPage


def set_by_api(owner, course, steps, **more):
    api = site.with_token(owner, course, may_write=True)
    body = {"parts": [{"exercise": "gear-train", "steps": steps, **more}]}
    return api.post(f"/api/v1/courses/{course.pk}/assignments", body)


def test_the_command_asks_the_steps_that_match(capsys):
    assert main(["generate", "gear-train", "--steps", "stage.*.ratio, ratio"]) == 0
    ids = [step["id"] for step in json.loads(capsys.readouterr().out)["steps"]]
    assert ids == [*(f"stage.{n}.ratio" for n in range(1, len(ids))), "ratio"]
    assert len(ids) > 1


def test_the_apis_choice_reaches_issued_and_fresh_tasks(owner, course):
    assert set_by_api(owner, course, ["ratio"]).json()["parts"][0]["steps"] == ["ratio"]
    issue_tasks(course.assignments.get(), course.students.all())
    fresh_practice_task(Part.objects.get(), course.students.first())
    assert {tuple(issued.questions.step) for issued in IssuedTask.objects.all()} == {("ratio",)}


def test_the_api_refuses_a_pattern_that_matches_nothing(owner, course, monkeypatch):
    monkeypatch.setattr("exercises.generation._TASKS_SEARCHED", 2)
    refusal = set_by_api(owner, course, ["ratio", "torque"])
    assert refusal.status_code == 422
    assert "torque" in refusal.content.decode()
    assert not Part.objects.exists()


def test_weights_that_leave_the_asked_steps_worth_nothing_are_refused(owner, course):
    assert set_by_api(owner, course, ["ratio"], weights={"ratio": 0}).status_code == 422


def test_a_copy_of_the_course_keeps_the_choice(owner, course):
    set_by_api(owner, course, ["ratio"])
    copy = copy_course(course, owner, "Next term", timedelta(0), site.SITE)
    assert copy.assignments.get().parts.get().steps == ["ratio"]


def test_the_form_keeps_only_ticks_of_the_chosen_exercise(course, staff):
    ticks = ["section:mobility", "speed.*", "efficiency"]
    chosen = {"exercise": "gear-train", "level": 1, "steps": ticks}
    staff.post(f"{course.get_absolute_url()}assignments/new/", chosen)
    assert Part.objects.get().steps == ticks[:2]


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_page_shows_left_out_steps_only_in_the_key(exercise):
    full = sample(exercise, 3, 1)[0]
    task = asking_only(full, [full.steps[-1].id])
    display = TaskDisplay(task, DEFAULT_POLICY)
    assert [field.name for field in display.fields] == list(task.step)
    assert display.figures
    display.show_key()
    worked = [str(item) for field in display.fields for item in field.worked]
    assert sum("(not asked)" in line for line in worked) == len(task.left_out)


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_tick_asks_only_the_steps_that_it_stands_for(exercise):
    steps = sample(exercise, 3, 1)[0].steps
    for pattern in map(pattern_of, steps):
        assert {pattern_of(step) for step in steps if matches(pattern, step)} == {pattern}


def test_an_offered_section_is_weighted_only_where_steps_are_chosen(monkeypatch):
    monkeypatch.setattr(type(get_family("gear-train")), "offered_sections", ("stages",))
    assert "stages" not in Part(exercise="gear-train").weighted_sections
    assert "stages" in Part(exercise="gear-train", steps=["*", "stage.*"]).weighted_sections


def test_the_key_goes_on_past_the_last_step_that_is_asked():
    full = sample("gear-train", 3, 1)[0]
    display = TaskDisplay(asking_only(full, [full.steps[0].id]), DEFAULT_POLICY)
    assert display.fields[0].worked_beyond == []
    display.show_key()
    beyond = map(str, display.fields[0].worked_beyond)
    assert sum("(not asked)" in line for line in beyond) == len(full.steps) - 1


def test_no_tasks_are_made_for_ticks_until_their_list_is_opened(course, staff):
    _samples.cache_clear()
    page = SettingPage(staff, course, "gear-train", own=False)
    assert _samples.cache_info().misses == 0
    assert 'value="section:mobility"' in page.type({"unfolded": "ticks"})


def test_a_formula_is_read_back_with_a_withheld_count_that_is_not_asked(client, course):
    train = {
        "kind": "gear-train",
        "gears": {
            "S": {"link": "S", "teeth": 20},
            "P": {"link": "P", "teeth": 25},
            "R": {"link": "R", "teeth": 70, "internal": True},
        },
        "meshes": [["S", "P"], ["P", "R"]],
        "carriers": {"P": "C"},
        "input": "S",
        "output": "C",
        "fixed": ["R"],
        "unknown": ["R"],
    }
    assignment = course.assignments.create(title="Quiz")
    assignment.parts.create(exercise="gear-train", level=1, mechanism=train, steps=["ratio.f*"])
    issue_tasks(assignment, course.students.all()[:1])
    link = assignment.parts.get().tasks.get().get_absolute_url()
    page = client.post(f"{link}reading/0/", {"ratio.formula": "1 + zR/zS"})
    assert "<mfrac>" in page.text


def test_a_shift_that_marking_cannot_read_costs_no_attempt(client, course):
    assignment = course.assignments.create(title="Quiz")
    assignment.parts.create(exercise="gear-pair", level=3, steps=["shift.*"])
    issue_tasks(assignment, course.students.all()[:1])
    issued = assignment.parts.get().tasks.get()
    page = client.post(issued.get_absolute_url(), {"shift.1": "12", "shift.2": "0"})
    assert not issued.submissions.exists() and "Give the shift in modules" in page.text


def test_ticks_outlast_a_fault_in_the_mechanism(course, staff):
    page = SettingPage(staff, course, "gear-train")
    page.type({"steps": "ratio"}), page.type({"m:speed": "fast"}), page.type({"m:speed": "900"})
    assert page.submit().steps == ["ratio"]


def changing(staff, part):
    address = reverse("change-part", args=[part.assignment_id, part.pk])
    return SettingPage(staff, part.assignment.course, address=address)


def test_the_choice_is_changed_while_nobody_has_answered(staff, assignment):
    assignment.parts.update(weights={"ratio": "2"})
    page = changing(staff, assignment.parts.get())
    page.type({"steps": "ratio"})
    part = page.submit()
    site.do_waiting_jobs()
    assert (part.level, part.mechanism, part.weights) == (2, LAB, {"ratio": "2"})
    assert [list(issued.questions.step) for issued in IssuedTask.objects.all()] == [["ratio"]] * 2


def test_changing_nothing_keeps_the_tasks(staff, assignment, issued):
    assert changing(staff, issued.part).submit().tasks.first() == issued


@pytest.mark.parametrize("is_practice", [False, True])
def test_an_answered_exercise_is_not_changed(staff, assignment, issued, is_practice):
    Assignment.objects.update(is_practice=is_practice)
    page = changing(staff, issued.part)
    page.type({"steps": "ratio"})
    issued.submissions.create(answers={"ratio": "400"})
    assert page.submit() == issued.part
    assert "cannot be changed" in page.text and issued.submissions.exists()


def test_a_change_that_is_sent_twice_sets_one_exercise(assignment):
    first, second = assignment.parts.get(), assignment.parts.get()
    replace_part(first, Part(exercise="gear-train", level=1))
    with pytest.raises(InputError, match="just been changed or removed"):
        replace_part(second, Part(exercise="gear-train", level=1))
    assert assignment.parts.count() == 1


@pytest.mark.django_db(transaction=True)
def test_answers_that_a_change_overtakes_are_refused_and_shown_again(client, issued, monkeypatch):
    def overtaken(*arguments, **options):
        replace_part(Part.objects.get(), Part(exercise="gear-train", level=1))
        return submit(*arguments, **options)

    monkeypatch.setattr("gradesite.pages.tasks.answering.submit", overtaken)
    page = client.post(issued.get_absolute_url(), {"ratio": "4321"})
    assert "just been changed or removed" in page.text and 'value="4321"' in page.text


def test_patterns_from_the_api_are_shown_as_the_ticks_that_they_match(staff, assignment):
    assignment.parts.update(steps=["stage.*"])
    assert changing(staff, assignment.parts.get()).values["steps"] == [
        "stage.*.kind",
        "stage.*.ratio",
    ]


def test_a_part_is_not_reached_through_another_assignment(staff, owner, assignment):
    other = site.lab_assignment(site.instructor("other"), students=0).parts.get()
    assert staff.get(reverse("change-part", args=[assignment.pk, other.pk])).status_code == 404


def test_a_changed_exercise_keeps_its_place_on_pages_sheets_and_tables(client, owner):
    assignment = site.lab_assignment(owner, students=1)
    add_part(assignment, second := Part(exercise="gear-train", level=1))
    for level in (3, 2):
        replace_part(assignment.parts.first(), first := Part(exercise="gear-train", level=level))
    site.do_waiting_jobs()
    names = ["Compound gear train (1)", "Compound gear train (2)"]
    assert [(one, one.name) for one in assignment.parts.all()] == [
        (first, names[0]),
        (second, names[1]),
    ]
    links = [one.tasks.get().get_absolute_url() for one in (first, second)]
    assert client.get(links[1]).context["parts"] == [
        (names[0], links[0], False),
        (names[1], links[1], True),
    ]
    sheets = " ".join(page_texts(bytes(Piece.objects.get(kind="sheets").content)))
    assert sheets.index(names[0]) < sheets.index(names[1])
    copy = copy_course(assignment.course, owner, "Next", timedelta(0), site.SITE)
    assert [one.level for one in copy.assignments.get().parts.all()] == [2, 1]
