"""What a student is asked before an attempt is spent, or a task is locked."""

import pytest

from gradesite.assignments.models import IssuedTask, Submission
from tests.release.visit.clients import Page
from tests.support.cases import LAB_ANSWERS
from tests.support.student_pages import send

OTHER = LAB_ANSWERS | {"ratio": "7"}
BROWSER = {"Accept": "text/html,*/*;q=0.8"}
REVEALING = ["?key", "key.pdf", "bench/"]


def marker(client, link):
    return {"_seen": Page(client.get(link)).fields["_seen"]}


def test_a_stale_tab_is_asked_and_keeps_what_was_typed(client, new_link):
    link = new_link(counted="last")
    old_tab = marker(client, link)
    send(client, link, LAB_ANSWERS)
    page = Page(send(client, link, OTHER | old_tab))
    assert "You have sent other answers" in page.text
    assert "even if it scores less" in page.text
    assert (page.fields["ratio"], page.fields["_seen"]) == ("7", "0")
    assert Submission.objects.count() == 1


def test_a_tab_that_has_seen_the_latest_attempt_is_not_asked(client, new_link):
    link = new_link()
    send(client, link, LAB_ANSWERS)
    send(client, link, OTHER | marker(client, link))
    assert Submission.objects.count() == 2


def test_a_page_that_shows_an_earlier_attempt_is_stale(client, new_link):
    link = new_link(counted="last")
    earlier = send(client, link, OTHER).url
    send(client, link, LAB_ANSWERS)
    assert "You have sent other" in send(client, link, OTHER | marker(client, earlier)).text


def test_a_confirmation_holds_only_for_the_attempt_that_it_was_asked_about(client, new_link):
    link = new_link(attempts=5)
    send(client, link, LAB_ANSWERS)
    confirmed = {"_seen": 0, "_confirmed": Submission.objects.get().pk}
    assert send(client, link, {"ratio": "1"} | confirmed).status_code == 302
    assert "You have sent other answers" in send(client, link, {"ratio": "2"} | confirmed).text


def test_a_double_click_is_not_taken_for_a_stale_tab(client, new_link):
    link = new_link()
    first, second = (send(client, link, LAB_ANSWERS | {"_seen": 0}).url for _ in range(2))
    assert first == second


def test_blanks_are_asked_about(client, new_link):
    response = send(client, new_link(), LAB_ANSWERS | {"ratio": " ", "speed.H": "", "_seen": 0})
    assert "Answers left blank: 2." in response.text
    assert not Submission.objects.exists()


@pytest.mark.parametrize(("rules", "more"), [({}, {}), ({"is_practice": True}, {"_seen": 0})])
def test_a_client_without_the_marker_and_practice_are_never_asked(client, new_link, rules, more):
    link = new_link(**rules)
    for typed in "12":
        send(client, link, {"ratio": typed} | more)
    assert Submission.objects.count() == 2


def test_opening_a_task_neither_shows_its_key_nor_locks_it(client, new_link):
    page = client.get(new_link(keys_released=True)).text
    assert 'class="worked"' not in page
    assert "Seeing the key or the bench locks this task" in page
    assert not IssuedTask.objects.get().key_seen


@pytest.mark.parametrize("end", REVEALING)
def test_a_browser_is_warned_before_the_answers_lock_the_task(client, new_link, end):
    page = client.get(new_link(keys_released=True) + end, headers=BROWSER).text
    assert "Show it, and lock the task" in page
    assert not IssuedTask.objects.get().key_seen


@pytest.mark.parametrize(
    ("end", "shown"), [("?key", b'class="worked"'), ("key.pdf", b"%PDF"), ("bench/", b'id="crank"')]
)
def test_agreeing_shows_the_answers_and_locks_the_task(client, new_link, end, shown):
    link = new_link(keys_released=True) + end
    assert shown in client.get(client.post(link).url, headers=BROWSER).content
    assert IssuedTask.objects.get().key_seen


@pytest.mark.parametrize("end", REVEALING)
def test_agreeing_gives_nothing_that_the_rules_withhold(client, new_link, end):
    response = client.post(new_link() + end)
    assert response.status_code == 404 or 'class="worked"' not in response.text
    assert not IssuedTask.objects.get().key_seen


def test_practice_shows_its_key_without_a_warning(client, new_link):
    page = client.get(new_link(is_practice=True) + "?key", headers=BROWSER).text
    assert 'class="worked"' in page
