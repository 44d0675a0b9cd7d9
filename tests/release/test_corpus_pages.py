"""Tasks that the first release made are still shown, drawn and printed, in their own words."""

import hashlib
from xml.etree import ElementTree

import pytest
from django.apps import apps

from exercises.testing.pdfs import page_texts
from tests.release.corpus import CORPUS, cases
from tests.release.frozen import API_TOKEN, missing_from
from tests.release.visit.clients import Api, Page
from tests.support.tasks import SLOW

LANGUAGES = [pytest.param("en", marks=SLOW), "ru", pytest.param("uk", marks=SLOW)]
# Between them, these have every message that the corpus has.
WORDED = [name for name, entry in CORPUS.items() if entry["adds wording"]]
WITH_BENCH = [name for name, entry in CORPUS.items() if entry["has bench"]]
MARKED = [name for name, entry in CORPUS.items() if entry["markings"]]


def create(label, **values):
    return apps.get_model(label).objects.create(**values)


@pytest.fixture
def course(db):
    return create("courses.Course", title="Machines")


@pytest.fixture
def api(course):
    user = create("accounts.User", username="instructor", is_instructor=True)
    create("courses.Membership", course=course, user=user)
    digest = hashlib.sha256(API_TOKEN.encode()).hexdigest()
    create("api.Token", user=user, digest=digest).courses.add(course)
    return Api()


@pytest.fixture
def issued(course, name):
    """The task, stored as the release stored it. In practice, its link opens its key and bench."""
    file = CORPUS[name]["file"]
    practice = create("assignments.Assignment", course=course, title="Practice", is_practice=True)
    part = create(
        "assignments.Part", assignment=practice, exercise=file["exercise"], level=file["level"]
    )
    student = create("courses.Student", course=course, name="Student One")
    return create(
        "assignments.IssuedTask",
        part=part,
        student=student,
        content=file,
        layout=file.get("layout", "")[:200],
    )


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", cases(WORDED))
def test_the_page_with_the_key_has_every_text_as_it_was_translated(name, language, issued, client):
    page = Page(client.get(f"/t/{issued.token}/", {"key": "", "language": language}))
    assert missing_from(page.text, CORPUS[name]["wording"][language]) == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", MARKED)
def test_a_stored_mark_keeps_the_wording_of_its_cause(name, language, issued, api):
    for stored in CORPUS[name]["markings"]:
        submission = create(
            "assignments.Submission", task=issued, answers={}, language=language, state="done"
        )
        submission.marking = create(
            "assignments.Marking", submission=submission, score=0, content=stored["content"]
        )
        submission.save()
        marks = api.json(f"submissions/{submission.pk}")["steps"].values()
        said = " ".join(mark["message"] for mark in marks)
        assert missing_from(said, stored["wording"][language]) == []


@pytest.mark.parametrize("name", cases(CORPUS))
def test_each_figure_is_drawn(name, issued, api):
    figures = api.json(f"tasks/{issued.pk}")["figures"]
    assert len(figures) >= CORPUS[name]["figures"]
    for number in range(1, len(figures) + 1):
        drawing = ElementTree.fromstring(api.get(f"tasks/{issued.pk}/figures/{number}.svg").content)
        assert len(list(drawing.iter())) > 5


@pytest.mark.parametrize("name", cases(WITH_BENCH))
def test_the_bench_is_drawn(issued, client):
    response = client.get(f"/t/{issued.token}/bench/")
    assert response.status_code == 200
    assert "<svg" in response.text


@SLOW
@pytest.mark.parametrize("file", ["sheet.pdf", "key.pdf"])
@pytest.mark.parametrize("name", CORPUS)
def test_the_sheet_and_the_key_are_printed_to_their_last_section(name, file, issued, client):
    text = " ".join(page_texts(client.get(f"/t/{issued.token}/{file}").content))
    stored = CORPUS[name]["file"]
    last_section = dict(stored["sections"])[stored["steps"][-1]["section"]]
    assert missing_from(text, ["Student One", last_section]) == []
