"""Setting an own mechanism in a form."""

import json
import re
from urllib.parse import unquote

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import solver
from exercises.families import EXERCISES
from gradesite.assignments.models import Part
from tests.support.cases import LAB, load
from tests.support.setting import SettingPage


@pytest.fixture
def page(staff, course):
    """On the planetary with 20, 25 and 70 teeth."""
    page = SettingPage(staff, course, "gear-train")
    page.type({"start": "example-0"})
    return page


def test_every_exercise_opens_on_an_example_with_its_key(staff, course):
    for exercise in EXERCISES:
        text = SettingPage(staff, course, exercise).text
        assert 'class="short-key"' in text and "-slot" in text, exercise
        assert 'class="problem"' not in text and '"notice error">' not in text, exercise


def test_numbers_are_read_as_people_type_them(page):
    page.type({"m:module": "2,5", "m:speeds/0:": "−16 rev/s", "m:gears/2:teeth": " 70 "})
    mechanism = page.submit().mechanism
    assert (mechanism["module"], mechanism["speeds"]) == (2.5, {"S": -960})


def test_the_key_follows_the_typed_teeth_even_where_they_are_to_be_varied(page):
    text = page.type({"m:gears/1:teeth": "31", "m:gears/2:teeth": "82", "vary_teeth": "on"})
    assert re.search(r"Overall ratio</span>\s*<b>5.1</b>", text)  # 1 + 82/20


def test_another_example_is_a_students_own(page):
    page.type({"vary_teeth": "on"})
    ratios = {
        re.search(r"Overall ratio</span>\s*<b>(.*?)<", page.press("another"))[1] for _ in range(4)
    }
    assert ratios != {"4.5"}


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("m:gears/1:teeth", "25.5", "whole number"),
        ("m:gears/1:teeth", "0", "at least 1"),
        ("m:gears/1=key", "S", "same name"),
        ("m:output", "<b>", "no link “<b>”"),
        ("m:module", "2 rpm", "mm"),
    ],
)
def test_a_fault_stands_beside_its_field_and_nothing_is_set(page, name, typed, words):
    page.type({name: typed})
    assert list(page.faults) == [name] and words in page.faults[name]
    assert page.submit() is None
    assert page.value(name) == typed and "“<b>”" not in page.text


def test_a_new_row_has_no_fault_until_the_form_is_sent(page):
    assert "Still to fill in: Wheel; Link." in page.press("add m:gears")
    assert page.faults == {} and "aria-invalid" not in page.text
    assert page.submit() is None
    assert set(page.faults) == {"m:gears/3=key", "m:gears/3:link"}


def test_removing_a_row_moves_the_others_up(page):
    page.press("remove m:gears/0")
    shown = [page.value(name) for name in ("m:gears", "m:gears/1=key", "m:gears/1:shape")]
    assert shown == ["2", "R", "internal"]


def test_a_hidden_field_keeps_its_text_and_is_not_written(staff, course):
    page = SettingPage(staff, course, "translating-cam")
    page.type({"m:lift": "41"}), page.type({"m:follower": "rocker"})
    assert page.value("m:lift") == "41"
    assert "lift" not in page.submit().mechanism


def test_stages_go_on_wheel_by_wheel(staff, course):
    page = SettingPage(staff, course, "gear-train")
    page.type({"m:stages/0:numbers[1]": "50"}), page.press("spell-out")
    assert page.value("m:gears/1:teeth") == "50"
    assert solver.solve(page.submit().mechanism)["ratio"] == "-45/4"  # −50/20 · (1 + 70/20)


def test_another_exercise_starts_from_its_own_example(page):
    page.type({"exercise": "planetary-design"})
    assert page.submit().mechanism["kind"] == "planetary-design"


def test_unticking_sets_generated_tasks_but_keeps_what_was_typed(page):
    page.type({"m:module": "4"})
    del page.values["own"]
    page.type({})
    assert page.value("m:module") == "4"
    assert page.submit().mechanism is None


def test_a_file_opens_in_the_form_with_nothing_lost(page):
    file = LAB | {"name": "Стенд <1>", "comment": "two\nlines"}
    page.upload(b"\xef\xbb\xbf" + json.dumps(file).encode())
    assert page.value("m:gears/9:teeth") == "32"
    link = re.search(r'href="data:application/json,([^"]*)"', page.text)[1]
    assert json.loads(unquote(link)) == file == page.submit().mechanism


def test_a_file_that_the_form_would_change_is_used_as_it_is(page):
    file = LAB | {"gears": LAB["gears"] | {"7": {"link": "7", "teeth": 32, "internal": "false"}}}
    assert "used as it is" in page.upload(file)
    assert page.submit().mechanism == file


def test_a_file_with_a_fault_in_a_field_opens_to_be_mended(page):
    page.upload(LAB | {"output": "8"})
    assert list(page.faults) == ["m:output"]
    page.type({"m:output": "7"})
    assert page.submit().mechanism == LAB


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"{", "ends too early"),
        (b"null", "needs a “gear-train” file"),
        ([], "needs a “gear-train” file"),
        (LAB | {"gears": 5}, "curly brackets"),
        (LAB | {"fixd": []}, "Did you mean “fixed”"),
        (load("cams")[0]["mechanism"], "needs a “gear-train” file"),
    ],
)
def test_any_other_bad_file_is_refused_and_the_form_stays(page, content, words):
    page.type({"m:module": "4"})
    assert words in page.upload(content)
    assert page.value("m:module") == "4"


@pytest.mark.parametrize(
    "changes",
    [
        {"m": "[" * 5000},
        {"m:gears/0": "7"},
        {"m:gears": "99999"},
        {"m:gears/0:shape": ""},
        {"shape": "stages"},
        {"shape": "none"},
        {"do": "remove m:gears/x"},
        {"start": "saved-x"},
    ],
)
def test_fields_that_no_page_sends_break_nothing(page, changes):
    assert 'id="preview"' in page.type(changes)


def post(staff, course, **data):
    chosen = {"exercise": "gear-train", "level": 2}
    return staff.post(f"/courses/{course.pk}/assignments/new/", chosen | data)


STAGES = {
    "stage-1": "external",
    "numbers-1": "19, 38",
    "stage-3": "aj:aHb",
    "numbers-3": "20 25 70 3",
}


def test_the_first_releases_stages_are_still_taken(staff, course):
    post(staff, course, **STAGES, speed="900")
    results = solver.solve(Part.objects.get().mechanism)
    assert (results["ratio"], results["speeds"]["H"]) == ("-9", "-100")


def test_the_first_releases_file_is_still_taken_as_it_is(staff, course):
    post(staff, course, mechanism=SimpleUploadedFile("lab.json", json.dumps(LAB).encode()))
    assert json.dumps(Part.objects.get().mechanism) == json.dumps(LAB)


def test_the_first_releases_refusals_still_name_their_cause(staff, course):
    assert "driving wheel, driven wheel" in post(staff, course, **STAGES | {"numbers-1": "19"}).text
    file = SimpleUploadedFile("lab.json", b"{}")
    assert "not both at once" in post(staff, course, **STAGES, mechanism=file).text
    assert not Part.objects.exists()
