"""A forgotten password, a lost link, and an account's address."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from gradesite.accounts import limits
from gradesite.accounts.models import User
from gradesite.background.sweep import sweep
from gradesite.mail.models import Letter
from tests.support import site

ADDRESS = "teacher@example.edu"
NEW = {"new_password1": "another password", "new_password2": "another password"}


@pytest.fixture(autouse=True)
def with_address(owner, monkeypatch):
    now = limits.time.time()  # So that no limit's window ends during a test.
    monkeypatch.setattr(limits.time, "time", lambda: now)
    owner.email = ADDRESS
    owner.save()


def forgot(who, **headers):
    return Client().post("/forgot-password/", {"who": who}, headers=headers)


def an_hour_passes():
    Letter.objects.update(sent_at=timezone.now() - timedelta(hours=1))


@pytest.mark.parametrize("who", ["instructor", "Teacher@Example.edu"])
def test_a_mailed_link_sets_a_new_password(mailbox, deliver, client, who):
    forgot(who), deliver()
    client.post(client.get(mailbox.link_for(ADDRESS)).url, NEW)
    assert User.objects.get().check_password("another password")


def test_the_answer_does_not_tell_who_has_an_account(mailbox):
    known, unknown = forgot("instructor"), forgot("nobody")
    assert (known.status_code, known.url) == (unknown.status_code, unknown.url)
    assert Letter.objects.count() == 1


def test_the_link_is_not_built_from_the_requests_host(mailbox, deliver, settings):
    settings.ALLOWED_HOSTS = ["*"]
    forgot("instructor", Host="other.example"), deliver()
    assert mailbox.link_for(ADDRESS).startswith("http://tasks.example.edu/reset/")


@pytest.mark.parametrize(("setting", "value"), [("SITE_URL", ""), ("MAIL_SERVER", None)])
def test_without_a_server_or_a_known_address_it_says_whom_to_ask(mailbox, settings, setting, value):
    setattr(settings, setting, value)
    page = forgot("instructor").text
    assert "can give you a link" in page and 'name="who"' not in page
    assert not Letter.objects.exists()


def test_an_account_that_a_platform_signs_in_gets_no_password(mailbox):
    User.objects.create_user("lms-1", email="lms@example.edu")
    forgot("lms@example.edu")
    assert not Letter.objects.exists()


def test_one_mailbox_cannot_be_flooded(mailbox, deliver):
    for _ in range(7):
        assert forgot("instructor").status_code == 302
        deliver(), an_hour_passes()
    assert len(mailbox.messages) == 5


def test_one_visitor_cannot_ask_without_end(mailbox):
    assert [forgot(f"guess{n}").status_code for n in range(31)] == [302] * 30 + [429]


def test_the_letter_is_in_the_language_of_the_page(mailbox, deliver):
    forgot("instructor", **{"Accept-Language": "uk"}), deliver()
    assert mailbox.messages[0]["Subject"] == "Новий пароль для Gradesite"


def test_password_letters_are_forgotten_after_a_week(mailbox, send_links, deliver):
    forgot("instructor"), send_links(), deliver()
    Letter.objects.update(created_at=timezone.now() - timedelta(days=8))
    sweep()
    assert set(Letter.objects.values_list("kind", flat=True)) == {"link"}


def test_staff_mail_a_password_link_to_the_accounts_own_address(mailbox, course, staff, deliver):
    student = course.students.first()
    student.user = User.objects.create_user("learner", "own@example.edu", "a long password")
    student.save()
    staff.post(f"/courses/{course.pk}/students/{student.pk}/", {"action": "mail-reset"}), deliver()
    assert [message.recipients for message in mailbox.messages] == [["own@example.edu"]]


def test_an_admin_mails_a_password_link(mailbox, owner, deliver):
    admin = site.signed_in(User.objects.create_user("admin", is_superuser=True))
    admin.post("/accounts/mail/", {"account": owner.pk}), deliver()
    assert "/reset/" in mailbox.link_for(ADDRESS)


def test_a_lost_link_is_sent_again_only_where_staff_have_sent_it(
    mailbox, course, client, send_links, deliver
):
    send_links(student=course.students.first().pk), deliver(), an_hour_passes()
    answers = {client.post("/lost-link/", {"who": f"S{n}@example.edu"}).url for n in (1, 2, 9)}
    deliver()
    assert len(answers) == 1
    assert [message["To"] for message in mailbox.messages] == ["s1@example.edu"] * 2


def test_a_former_address_gets_no_link(mailbox, course, client, send_links, deliver):
    send_links(), deliver(), an_hour_passes()
    course.students.filter(email="s1@example.edu").update(email="new@example.edu")
    client.post("/lost-link/", {"who": "s1@example.edu"})
    assert Letter.objects.count() == 2


@pytest.mark.parametrize(
    ("password", "kept"), [("a long password", "new@example.edu"), ("no", ADDRESS)]
)
def test_changing_the_address_needs_the_password(staff, password, kept):
    staff.post(
        "/password/", {"action": "address", "email": "new@example.edu", "password": password}
    )
    assert User.objects.get().email == kept


def test_changing_the_password_keeps_one_signed_in(staff):
    staff.post("/password/", NEW | {"old_password": "a long password"})
    assert User.objects.get().check_password("another password")
    assert staff.get("/password/").status_code == 200
