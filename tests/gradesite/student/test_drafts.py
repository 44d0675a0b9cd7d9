"""What is typed follows the student to another device, and the newest wins."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gradesite.assignments.drafts import Edit, save_edits
from gradesite.assignments.models import Draft, Submission
from gradesite.grades.privacy import erase_student, export_student
from tests.release.visit.clients import Page
from tests.support.cases import LAB_ANSWERS
from tests.support.student_pages import send


@pytest.fixture
def issued(new_task):
    return new_task()


@pytest.fixture
def link(issued):
    return issued.get_absolute_url()


def test_a_draft_is_shown_under_the_other_link_and_costs_no_attempt(client, student, issued, link):
    assert client.post(link + "draft/", {"ratio": '"<4'}).status_code == 204
    assert Page(client.get(f"{student.term_path}{issued.pk}/")).fields["ratio"] == '"<4'
    assert not Submission.objects.exists()


def test_the_term_page_says_how_far_a_draft_has_got(client, student, link):
    client.post(link + "draft/", {"ratio": "4", "speed.H": "5", "speed.6": " "})
    assert f"Draft saved, 2 of {len(LAB_ANSWERS)}" in client.get(student.term_path).text


@settings(max_examples=8)
@given(times=st.permutations(range(1, 5)))
def test_the_edit_typed_last_wins_in_whatever_order_they_arrive(issued, times):
    Draft.objects.all().delete()
    for time in times:
        save_edits(issued, {"ratio": Edit(str(time), time)})
    assert Draft.objects.get().edits == {"ratio": ["4", 4]}


def test_a_submission_outdates_an_older_edit_even_if_that_arrives_later(client, link):
    send(client, link, {"ratio": "400"})
    before = int(Submission.objects.get().received_at.timestamp() * 1000) - 1
    client.post(link + "draft/", {"ratio": "7", "at:ratio": before})
    assert Page(client.get(link)).fields["ratio"] == "400"


def test_an_edit_stamped_in_the_future_does_not_outlast_later_ones(client, link):
    client.post(link + "draft/", {"ratio": "7", "at:ratio": "9" * 15})
    client.post(link + "draft/", {"ratio": "8"})
    assert Page(client.get(link)).fields["ratio"] == "8"


def test_an_edit_changes_one_field_and_strikes_out_only_its_verdict(client, link):
    send(client, link, {"ratio": "400", "speed.H": "-500"})
    client.post(link + "draft/", {"ratio": ""})
    response = client.get(link)
    assert [Page(response).fields[name] for name in ("ratio", "speed.H")] == ["", "-500"]
    assert response.text.count(' stale"') == 1


def test_an_earlier_attempt_is_shown_without_the_draft(client, link):
    earlier = send(client, link, {"ratio": "1"}).url
    send(client, link, {"ratio": "2"})
    client.post(link + "draft/", {"ratio": "3"})
    assert Page(client.get(earlier)).fields["ratio"] == "1"


def test_a_draft_holds_only_the_tasks_steps_and_only_so_much(client, link):
    client.post(link + "draft/", {"ratio": "1" * 9000, "other": "1"})
    assert {step: len(text) for step, (text, _) in Draft.objects.get().edits.items()} == {
        "ratio": 501
    }


def test_a_closed_task_keeps_no_draft(client, new_link):
    assert client.post(new_link(keys_released=True) + "draft/", {"ratio": "1"}).status_code == 409
    assert not Draft.objects.exists()


def test_what_staff_type_is_not_the_students_draft(staff, link):
    staff.post(link + "draft/", {"ratio": "1"})
    assert not Draft.objects.exists()


def test_a_draft_is_saved_without_javascript(client, link):
    response = client.post(link + "draft/", {"ratio": "4", "_seen": 0}, follow=True)
    assert Page(response).fields["ratio"] == "4"


@pytest.mark.parametrize("at", ["1", "9" * 17, "-1"])
def test_a_draft_is_in_the_students_data(client, student, link, at):
    client.post(link + "draft/", {"ratio": "4", "at:ratio": at})
    (task,) = json.loads(export_student(student, for_staff=False))["tasks"]
    assert task["draft"]["ratio"]["text"] == "4"


def test_a_draft_is_erased_with_its_student(client, student, link):
    assert client.post(link + "draft/", {"ratio": "4"}).status_code == 204
    erase_student(student)
    assert not Draft.objects.exists()
