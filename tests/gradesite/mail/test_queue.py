"""Students' links on their way through the stored queue to a real SMTP server."""

from dataclasses import replace

import pytest
from django.utils import timezone

from gradesite.assignments.withdrawing import withdraw_students
from gradesite.background.sweep import sweep
from gradesite.courses.models import Course
from gradesite.grades.privacy import erase_student, export_student
from gradesite.mail import smtp
from gradesite.mail.models import Letter
from gradesite.mail.sending import send_letter
from tests.support import site
from tests.support.processes import free_port

FIRST, SECOND = "s1@example.edu", "s2@example.edu"


@pytest.fixture
def mail_page(course):
    return f"/courses/{course.pk}/mail/"


def test_each_student_gets_their_own_link(mailbox, course, send_links, deliver):
    send_links(), deliver()
    for student in course.students.exclude(email=""):
        assert mailbox.link_for(student.email) == f"http://tasks.example.edu{student.term_path}"
    assert [one["From"] for one in mailbox.messages] == ["Gradesite <tasks@example.edu>"] * 2


def test_students_without_an_address_are_named_before_anything_goes(mailbox, send_links):
    page = send_links(by="")
    assert "Student 3" in page.text.partition("Without an address")[2]
    assert not Letter.objects.exists()


def test_a_double_click_and_a_repeated_job_send_nothing_twice(mailbox, send_links, deliver):
    send_links(), send_links(), deliver(), send_links(), deliver()
    assert len(mailbox.messages) == 2


def test_a_replaced_link_can_be_sent_at_once(mailbox, course, staff, client, send_links, deliver):
    send_links(), deliver()
    staff.post(f"/courses/{course.pk}/students/{course.students.first().pk}/new-link/")
    send_links(), deliver()
    links = (mailbox.link_for(FIRST, count) for count in (1, 2))
    assert [client.get(link).status_code for link in links] == [404, 200]
    assert len(mailbox.to(SECOND)) == 1


def test_a_letter_is_in_its_readers_language(mailbox, course, send_links, deliver):
    Course.objects.update(language="ru")
    course.students.filter(email=SECOND).update(language="uk")
    send_links(), deliver()
    subjects = [message["Subject"] for message in mailbox.messages]
    assert subjects == ["Machines: ваша личная ссылка", "Machines: ваше особисте посилання"]


@pytest.mark.parametrize(
    "title",
    [
        "A\r\nBcc: x@example.edu",
        "=?utf-8?q?=0D=0ABcc:_x@example.edu?=",
        "<b>%(name)s" + " ТММ" * 30,
    ],
)
def test_a_title_stays_text(mailbox, send_links, deliver, title):
    Course.objects.update(title=title)
    send_links(), deliver()
    message, words = mailbox.messages[0], " ".join(title.split())
    assert (message["Subject"], message["Bcc"]) == (f"{words}: your personal link", None)
    assert words in message.get_content() and message.get_content_type() == "text/plain"


@pytest.mark.parametrize(
    "address", ["a@example.edu\r\nRCPT TO:<b@example.edu>", "я@example.edu", "a"]
)
def test_a_bad_address_is_not_tried(mailbox, course, send_links, deliver, address):
    course.students.filter(email=FIRST).update(email=address)
    send_links(), deliver()
    assert Letter.objects.get(state="set-aside").problem == "bad-address"
    assert [message.recipients for message in mailbox.messages] == [[SECOND]]


def test_a_refused_address_is_shown_and_can_be_corrected(
    mailbox, course, staff, mail_page, send_links, deliver
):
    mailbox.refusals[FIRST] = "550 No such <user>"
    send_links(), deliver()
    page = staff.get(mail_page).text
    assert "refuses this address" in page and "550 No such &lt;user&gt;" in page
    course.students.filter(email=FIRST).update(email="new@example.edu")
    staff.post(mail_page, {"retry": ""}), deliver()
    assert [message["To"] for message in mailbox.messages] == [SECOND, "new@example.edu"]


@pytest.mark.parametrize(("reply", "state"), [("451 Later", "waiting"), ("554 Spam", "set-aside")])
def test_only_a_passing_refusal_is_tried_again(mailbox, send_links, deliver, reply, state):
    mailbox.reply_to_data = reply
    send_links(), deliver()
    assert set(Letter.objects.values_list("state", "error")) == {(state, reply)}


@pytest.fixture
def server_down(mailbox, settings):
    settings.MAIL_SERVER = replace(settings.MAIL_SERVER, port=free_port())


def test_mail_waits_for_a_server_that_is_down(
    server_down, mailbox, settings, staff, mail_page, send_links, deliver
):
    send_links(), deliver()
    assert "does not answer" in staff.get(mail_page).text
    settings.MAIL_SERVER = replace(settings.MAIL_SERVER, port=mailbox.port)
    deliver()
    assert len(mailbox.messages) == 2 and "does not answer" not in staff.get(mail_page).text


def test_one_letter_finds_a_dead_server_for_all(server_down, send_links):
    send_links()
    send_letter(Letter.objects.earliest("pk").pk)
    other = Letter.objects.latest("pk")
    assert other.problem == "unreachable" and other.due_at > timezone.now()


def test_a_letter_is_given_up_in_the_end(server_down, send_links, deliver):
    send_links()
    Letter.objects.update(tries=Letter.retry.most_tries - 1)
    deliver()
    Letter.objects.update(due_at=timezone.now())
    sweep()
    assert set(Letter.objects.values_list("state", "problem")) == {("set-aside", "unreachable")}


def test_a_server_that_hangs_up_at_the_end_gets_no_second_copy(
    mailbox, send_links, deliver, monkeypatch
):
    def hang_up(connection):
        raise ConnectionResetError

    monkeypatch.setattr(smtp.smtplib.SMTP, "quit", hang_up)
    send_links(), deliver(), deliver()
    assert len(mailbox.messages) == 2


def test_a_student_withdrawn_meanwhile_gets_nothing(mailbox, course, send_links, deliver):
    send_links()
    withdraw_students(course, course.students.filter(email=FIRST))
    deliver(), send_links(), deliver()
    assert [message["To"] for message in mailbox.messages] == [SECOND]


def test_letters_hold_no_link_and_go_with_their_student(mailbox, course, send_links, deliver):
    student = course.students.first()
    send_links(), deliver()
    assert student.term_token not in str(list(Letter.objects.values()))
    assert b'"sent_to": "s1@example.edu"' in export_student(student, for_staff=False)
    erase_student(student)
    assert Letter.objects.get().sent_to == SECOND


def test_another_courses_students_and_letters_are_out_of_reach(mailbox, course, send_links):
    other = site.course_of(stranger := site.instructor("other"))
    browser, ids = site.signed_in(stranger), [one.pk for one in course.students.all()]
    browser.post(f"/courses/{other.pk}/links/", {"student": ids, "by": "mail"})
    assert not Letter.objects.exists()
    send_links()
    Letter.objects.update(state="set-aside")
    browser.post(f"/courses/{other.pk}/mail/", {"retry": "", "drop": Letter.objects.first().pk})
    assert Letter.objects.filter(state="set-aside").count() == 2
    assert FIRST not in browser.get(f"/courses/{other.pk}/mail/").text


def test_the_class_table_shows_whose_link_has_gone(mailbox, course, staff, send_links, deliver):
    mailbox.refusals[SECOND] = "550 No"
    send_links(), deliver()
    table = staff.get(f"/courses/{course.pk}/students/").context["table"]
    assert [row.link for row in table.matching] == ["done", "set-aside", ""]
