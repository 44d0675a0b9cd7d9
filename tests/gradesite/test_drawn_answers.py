"""Drawn answers on the student's page, in a review and in the API."""

import json
import re

import pytest
from django.urls import reverse

from exercises.tasks.task_file import task_to_json
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.models import Assignment, Part
from gradesite.cli import main
from tests.support import site
from tests.support.drawing import slider_crank
from tests.support.planetary_diagrams import SIMPLE, given_length
from tests.support.student_pages import send


def drawn_task(course, **rules):
    assignment = Assignment.objects.create(course=course, title="Diagram", **rules)
    part = Part.objects.create(
        assignment=assignment, exercise="gear-train", level=1, mechanism=SIMPLE, steps=["diagram.*"]
    )
    issue_tasks(assignment, course.students.all()[:1])
    return part.tasks.get()


def points_in(page):
    board = re.search(r'type="application/json">(\{"scale.*?)</script>', page.text)[1]
    return [(point["at"], point["key"]) for point in json.loads(board)["points"]]


def test_the_page_holds_the_students_points_and_none_of_the_key(client, course):
    link = drawn_task(course).get_absolute_url()
    send(client, link, {"diagram.tip": "b = (-1,5; 7) cm"})
    page = client.get(link)
    assert points_in(page) == [([-15, 70], None), (None, None)]
    assert "b (−15, 70) ✗" in page.text and "Dashed rings" not in page.text


def test_a_verdict_that_may_not_be_seen_is_not_on_the_drawing(client, course):
    link = drawn_task(course, feedback=Assignment.Feedback.SCORE).get_absolute_url()
    send(client, link, {"diagram.tip": "(-15, 70)"})
    assert "b (−15, 70)." in client.get(link).text


def test_a_point_that_is_moved_after_marking_loses_its_verdict(client, course):
    link = drawn_task(course).get_absolute_url()
    send(client, link, {"diagram.tip": "(-15, 70)"})
    client.post(f"{link}draft/", {"diagram.tip": "(-25, 70)"})
    assert "b (−25, 70)." in client.get(link).text


@pytest.mark.parametrize(("typed", "at"), [("x=1 y=2", "[1.0, 2.0]"), ("1", "null")])
def test_a_reading_tells_the_board_where_typed_text_is(client, course, typed, at):
    link = drawn_task(course).get_absolute_url()
    assert f'data-at="{at}"' in client.post(f"{link}reading/0/", {"diagram.tip": typed}).text


def test_staff_see_the_point_as_it_was_marked_beside_the_key(client, owner, course):
    issued = drawn_task(course)
    send(client, issued.get_absolute_url(), {"diagram.tip": "(1,125; 70)", "language": "ru"})
    page = site.signed_in(owner).get(reverse("review", args=[issued.pk])).text
    assert "b (1.125, 70) ✗" in page and "Dashed rings" in page


def test_the_api_describes_the_board_and_takes_a_point(owner, course):
    issued = drawn_task(course, wide_tolerance=4.5)
    api, given = site.with_token(owner, course, may_write=True), given_length(issued.task)
    task = api.get(f"/api/v1/tasks/{issued.pk}").json()
    (board,), tip = task["boards"], task["steps"][0]
    assert (board["x_range"], board["y_range"], board["tolerance"]) == ([-80, 80], [-10, 120], 3)
    assert board["fixed"][-1] == {"name": "diagram.given", "label": "a", "x": given, "y": 30}
    assert (tip["kind"], tip["board"], tip["label"]) == ("point", "diagram", "b")
    assert b"a grid in mm" in api.get(board["figure"]["url"]).getvalue()
    answers = {"diagram.tip": f"({given / 2 + 2.9}, 70)"}
    api.post(f"/api/v1/tasks/{issued.pk}/submissions", {"answers": answers})
    site.do_waiting_jobs()
    assert issued.submissions.get().marking.score == 0.5


def test_the_worked_example_has_a_diagram_too(client, course):
    link = drawn_task(course).get_absolute_url()
    assert "End of the velocity of point" in client.get(f"{link}similar/?steps=99").text


def test_a_point_from_a_paper_is_entered_and_marked(staff, course):
    issued = drawn_task(course)
    typed = f"{given_length(issued.task) / 2 + 1} ; 69,5"
    address = f"{issued.part.assignment.get_absolute_url()}paper/"
    staff.post(address, {"save": "yes", f"{issued.pk}:diagram.tip": typed})
    site.do_waiting_jobs()
    assert issued.submissions.get().marking.score == 0.5


def test_the_mark_command_takes_a_point(tmp_path, capsys):
    task, answers = tmp_path / "task.json", tmp_path / "answers.json"
    task.write_text(json.dumps(task_to_json(slider_crank())))
    answers.write_text('{"a": "(-60, 1) cm/s"}')
    assert main(["mark", str(task), str(answers), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["score"] == 0.25
