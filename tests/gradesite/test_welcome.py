"""The front page, the gallery, the demo's way in, and a course's time zone."""

import re
from unittest.mock import patch
from xml.etree import ElementTree

import pytest
from django.templatetags.static import static
from django.test import Client

from exercises.families import EXERCISES
from gradesite.courses.models import Course, time_zones
from gradesite.courses.zones import RENAMED
from gradesite.pages.welcome import demo_entry, pictures


def test_the_front_page_shows_a_marked_slip_and_what_follows_from_it(owner, client):
    page = client.get("/").text
    assert "reversed the direction at an internal mesh" in page
    assert "Right, given your earlier answer" in page
    assert 'class="lit"' in page


def test_the_front_page_is_in_the_visitors_language(owner, client):
    client.get("/")
    assert "во внутреннем зацеплении" in client.get("/", headers={"Accept-Language": "ru"}).text


def test_the_front_page_makes_its_sample_once(owner, client):
    client.get("/")
    with patch("gradesite.pages.welcome.front.new_task", side_effect=AssertionError):
        assert client.get("/").status_code == 200


def test_the_front_page_names_no_course(assignment, client):
    Course.objects.update(title="A private title")
    assert "A private title" not in client.get("/").text


def test_a_site_with_no_account_leads_to_its_set_up(db, client):
    assert client.get("/").url == "/setup/"


def test_a_stranger_makes_no_course(owner, client):
    assert client.post("/", {"title": "New", "language": "en"}).url == "/sign-in/?next=/"
    assert not Course.objects.exists()


@pytest.mark.parametrize("exercise", EXERCISES)
def test_each_exercise_has_a_picture(client, exercise):
    drawing = ElementTree.fromstring(client.get(f"/pictures/{exercise}.svg").content)
    assert len(list(drawing.iter())) > 20


def test_an_unknown_exercise_gets_the_stand_in_picture(client):
    assert client.get("/pictures/gone.svg").url == static("no_picture.svg")


def test_an_exercise_that_fails_has_no_picture():
    with patch.object(pictures, "new_task", side_effect=ZeroDivisionError):
        assert pictures.picture_of.__wrapped__("disc-cam", "en") is None


def test_the_gallery_keeps_the_choice_of_a_refused_form(staff, course):
    chosen = {"exercise": "disc-cam", "level": "3", "due_at": "never"}
    page = staff.post(f"/courses/{course.pk}/assignments/new/", chosen).text
    assert re.findall(r'type="radio"[^>]*value="([^"]+)"[^>]*checked', page) == ["disc-cam", "3"]


def test_the_preview_says_what_each_level_of_the_exercise_holds(staff, course):
    page = staff.post(f"/courses/{course.pk}/preview/", {"exercise": "disc-cam", "level": "1"}).text
    assert re.search(r'id="level-3"[^>]*>A rocker, with its centre distance', page)


@pytest.fixture
def entry(owner):
    with patch.dict(demo_entry._secrets, clear=True):
        yield demo_entry.entry_path(owner)


def test_the_demos_link_signs_its_instructor_in(course, entry, client):
    assert client.get(entry, follow=True).context["course"] == course


def test_a_wrong_secret_signs_nobody_in(entry, client):
    assert client.get(entry[:-2] + "/").status_code == 404


def test_the_demos_link_is_of_no_use_to_another_process(entry, client):
    demo_entry._secrets.clear()
    assert client.get(entry).status_code == 404


def test_each_old_name_of_a_zone_has_a_real_new_one():
    assert set(RENAMED.values()) <= set(time_zones()) - RENAMED.keys()


@pytest.mark.parametrize(
    ("sent", "kept"), [("Europe/Kiev", "Europe/Kyiv"), ("Asia/Calcutta", "Asia/Kolkata")]
)
def test_a_new_course_takes_a_zone_by_its_old_name(staff, sent, kept):
    staff.post("/", {"title": "New", "language": "en", "time_zone": sent})
    assert Course.objects.get().time_zone == kept


def test_a_stored_old_name_is_still_the_chosen_zone(staff, course):
    Course.objects.update(time_zone="Europe/Kiev")
    assert 'value="Europe/Kyiv" selected' in staff.get(f"/courses/{course.pk}/settings/").text


def report(client: Client, course, zone):
    client.post(f"/courses/{course.pk}/time-zone/", {"time_zone": zone})
    return Course.objects.get().time_zone


def test_a_waiting_course_takes_the_first_real_zone_only(staff, course):
    Course.objects.update(awaits_time_zone=True)
    assert "data-send-zone" in staff.get(course.get_absolute_url()).text
    zones = [report(staff, course, zone) for zone in ("Mars/Base", "Europe/Kiev", "Asia/Tokyo")]
    assert zones == ["UTC", "Europe/Kyiv", "Europe/Kyiv"]
    assert "data-send-zone" not in staff.get(course.get_absolute_url()).text


def test_a_zone_that_was_saved_stays_even_if_it_is_utc(staff, course):
    Course.objects.update(awaits_time_zone=True)
    saved = {"action": "save", "title": "T", "language": "en", "time_zone": "UTC"}
    staff.post(f"/courses/{course.pk}/settings/", saved)
    assert report(staff, course, "Asia/Tokyo") == "UTC"
