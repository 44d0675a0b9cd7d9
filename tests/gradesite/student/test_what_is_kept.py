"""Opened tasks and blank fields are kept between requests, and must never be stale or another's."""

import re

import pytest

from gradesite.assignments import drafts
from gradesite.assignments.drafts import Edit, save_edits
from gradesite.assignments.models import Assignment, Draft, IssuedTask
from gradesite.pages.templatetags import answers
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.student_pages import send

HTMX = {"HX-Request": "true"}


@pytest.fixture
def issued(new_task):
    return new_task()


@pytest.fixture
def link(issued):
    return issued.get_absolute_url()


def read(client, link):
    index = list(LAB_ANSWERS).index("ratio")
    return client.post(f"{link}reading/{index}/", {"ratio": "2.5"})


def test_readings_take_one_query_and_open_the_task_once(
    client, link, monkeypatch, django_assert_num_queries
):
    read(client, link)
    monkeypatch.delattr("gradesite.assignments.opening.opened")
    with django_assert_num_queries(1):
        assert read(client, link).status_code == 200


def test_a_new_rule_or_link_holds_from_the_next_reading(client, link):
    assert read(client, link).status_code == 200
    Assignment.objects.update(requires_sign_in=True)
    assert read(client, link).status_code == 403
    IssuedTask.objects.update(token="another")
    assert read(client, link).status_code == 404


def test_a_corrected_key_is_marked_by_at_once(client, issued, link):
    send(client, link, {"ratio": "12345"})
    IssuedTask.objects.update(corrected_answers={"ratio": "12345"})
    send(client, link, {"ratio": "12345.0"})
    assert [one.marking.score > 0 for one in issued.submissions.all()] == [False, True]


def test_kept_fields_hold_no_other_link_language_answer_or_key(client, student, issued, link):
    def form(address):
        page = client.get(address).text
        return page[page.index('<section class="card">') : page.index('id="keypad"')]

    under_term = f"{student.term_path}{issued.pk}/"
    answers._blank.cache_clear()
    fresh = form(f"{under_term}?language=uk")
    answers._blank.cache_clear()
    Assignment.objects.update(is_practice=True)
    client.post(f"{link}draft/", {"ratio": "777"})
    assert 'value="777"' in form(link) and 'class="worked"' in form(f"{link}?key&language=uk")
    Draft.objects.all().delete()
    form(f"{link}?language=uk")
    assert form(f"{under_term}?language=uk") == fresh
    assert issued.token not in fresh and f"{under_term}reading/" in fresh


def test_a_number_too_large_for_the_database_is_not_found(client, student):
    assert client.get(f"{student.term_path}{10**30}/").status_code == 404


@pytest.mark.parametrize("has_draft", [False, True])
def test_an_edit_that_comes_between_anothers_read_and_write_is_kept(issued, monkeypatch, has_draft):
    if has_draft:
        save_edits(issued, {"ratio": Edit("0", 0)})
    found = drafts._stored_draft

    def overtaken(task_id):
        stored = found(task_id)
        monkeypatch.undo()
        save_edits(issued, {"mobility": Edit("1", 1)})
        return stored

    monkeypatch.setattr(drafts, "_stored_draft", overtaken)
    save_edits(issued, {"ratio": Edit("2", 2)})
    assert Draft.objects.get().edits == {"mobility": ["1", 1], "ratio": ["2", 2]}


def test_the_first_poll_is_quick_and_later_ones_slow_down(client, link):
    page, waits = client.post(link, LAB_ANSWERS, headers=HTMX).text, []
    for _ in range(3):
        waits.append(int(re.search(r"every (\d+)ms", page)[1]))
        address = re.search(r'hx-get="([^"]+)"', page)[1].replace("&amp;", "&")
        page = client.get(address, headers=HTMX).text
    assert waits == [50, 250, 375]
    site.do_waiting_jobs()
    assert "data-marked" in client.get(address, headers=HTMX).text
