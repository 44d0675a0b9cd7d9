import json
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from exercises.testing.pdfs import page_texts
from gradesite.accounts.models import User
from gradesite.accounts.setup import setup_path
from gradesite.assignments import batches
from gradesite.assignments.models import IssuedTask, Piece, Submission
from gradesite.background.sweep import sweep
from tests.support import site
from tests.support.cases import LAB
from tests.support.pdfs import scanned_links

ACCOUNT = {"username": "first", "password1": "a long password", "password2": "a long password"}


def test_the_models_have_their_migrations(db):
    call_command("makemigrations", "--check", "--dry-run")  # It exits if one is missing.
    assert Client().get("/healthz").json()["database"] == "ok"


def test_the_first_account_is_set_up_once(client, db):
    assert client.get("/", follow=True).redirect_chain[-1][0] == "/setup/"
    client.post("/setup/", ACCOUNT)
    Client().post("/setup/", ACCOUNT | {"username": "second"})
    assert [(u.username, u.is_superuser) for u in User.objects.all()] == [("first", True)]


@pytest.mark.parametrize(
    "origin", [{"REMOTE_ADDR": "192.0.2.1"}, {"HTTP_X_FORWARDED_FOR": "192.0.2.1"}]
)
def test_from_afar_the_set_up_needs_the_printed_link(db, origin):
    assert Client(**origin).post("/setup/", ACCOUNT).status_code == 403
    assert Client(**origin).post(setup_path(), ACCOUNT).status_code == 302


@pytest.mark.usefixtures("printed")
def test_each_sheets_code_opens_its_own_task_only(client, staff, assignment):
    links = scanned_links(staff.get(f"{assignment.get_absolute_url()}files/sheets/1/").content)
    pages = [client.get(link).text for link in links]
    assert [("Student 1" in page, "Student 2" in page) for page in pages] == [
        (True, False),
        (False, True),
    ]


def test_a_replaced_link_stops_working_and_the_files_follow(client, staff, assignment, issued):
    old = issued.get_absolute_url()
    staff.post(f"/tasks/{issued.pk}/new-link/")
    site.do_waiting_jobs()
    new = scanned_links(staff.get(f"{assignment.get_absolute_url()}files/sheets/1/").content)[0]
    assert (client.get(old).status_code, client.get(new).status_code) == (404, 200)


def test_a_large_class_is_printed_in_volumes_with_no_task_twice(owner, staff, monkeypatch):
    monkeypatch.setattr(batches, "VOLUME", 4)
    assignment = site.print_files(site.lab_assignment(owner, students=6, mechanism=None))
    volumes = [
        page_texts(staff.get(f"{assignment.get_absolute_url()}files/sheets/{n}/").content)
        for n in (1, 5)
    ]
    # A sheet has two pages or four, and each leaf has one owner.
    owners = [[re.findall(r"Student (\d) · 00", page)[-1] for page in pages] for pages in volumes]
    assert [list(dict.fromkeys(names)) for names in owners] == [list("1234"), list("56")]
    assert all(names[::2] == names[1::2] for names in owners)
    assert len({json.dumps(task.content["mechanism"]) for task in IssuedTask.objects.all()}) == 6


def test_an_issued_task_never_changes(assignment):
    before = list(IssuedTask.objects.values_list("content", "token"))
    assignment.parts.update(mechanism=None, level=3, seed="other")
    batches.start_batch(assignment, site.SITE)
    assert batches.progress_of(assignment.batches.get()).running
    site.do_waiting_jobs()
    assert list(IssuedTask.objects.values_list("content", "token")) == before
    assert set(Piece.objects.values_list("state", flat=True)) == {"done"}


def test_the_preview_draws_an_uploaded_train_or_says_what_is_wrong(staff, assignment):
    def preview(mechanism):
        file = SimpleUploadedFile("train.json", json.dumps(mechanism).encode())
        data = {"exercise": "gear-train", "level": 1, "mechanism": file}
        return staff.post(f"/courses/{assignment.course_id}/preview/", data).text

    assert "<svg" in preview(LAB)
    assert "fewer than 17 teeth" in preview(LAB)
    assert "under-driven" in preview(LAB | {"fixed": []})


def test_names_stay_text_in_pages_and_headers(client, staff, assignment, issued):
    assignment.course.students.update(name='<b>"Sample\r\n</b>')
    for page in (staff.get(assignment.get_absolute_url()), client.get(issued.get_absolute_url())):
        assert "<b>" not in page.text
    header = client.get(issued.get_absolute_url() + "sheet.pdf")["Content-Disposition"]
    assert header == 'attachment; filename="Gear-lab-b-Sample-b.pdf"'


def test_pages_have_a_content_security_policy(client, issued):
    sign_in, task = (
        client.get(url)["Content-Security-Policy"]
        for url in ("/sign-in/", issued.get_absolute_url())
    )
    assert "default-src 'self'" in sign_in and "frame-ancestors 'none'" in sign_in
    assert "default-src 'self'" in task and "unsafe" not in sign_in + task


def test_health_says_which_work_has_stalled(client, issued):
    sweep()
    assert (
        client.get("/healthz").json().items()
        >= {"status": "ok", "oldest_unmarked_seconds": None}.items()
    )
    issued.submissions.create(answers={}, received_at=timezone.now() - timedelta(seconds=90))
    health = client.get("/healthz").json()
    assert health.items() >= {"status": "degraded", "marking": "down", "documents": "ok"}.items()
    assert health["oldest_unmarked_seconds"] >= 90
    assert client.get("/healthz?part=marking").status_code == 503


def test_a_paper_from_last_week_that_was_just_entered_is_no_sign_of_stuck_marking(client, issued):
    written = timezone.now() - timedelta(days=7)
    Submission.objects.create(task=issued, answers={}, received_at=written, is_on_paper=True)
    assert client.get("/healthz").json()["marking"] == "ok"
