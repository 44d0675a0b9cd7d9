"""An instructor's saved mechanisms."""

import json
from zipfile import ZipFile

import pytest
from django.urls import reverse

from exercises.language.i18n import InputError
from gradesite.assignments import saved_mechanisms
from gradesite.assignments.models import IssuedTask, Part, SavedMechanism
from gradesite.assignments.saved_mechanisms import save_mechanism
from gradesite.cli import main
from gradesite.operations.backups import back_up
from tests.support import site
from tests.support.cases import LAB
from tests.support.setting import SettingPage


@pytest.fixture
def saved(owner):
    return save_mechanism(owner, "gear-train", "Стенд <b>1</b>", LAB)


@pytest.fixture
def page(staff, course, saved):
    page = SettingPage(staff, course, "gear-train")
    page.type({"start": f"saved-{saved.pk}"})
    return page


def test_one_that_is_saved_in_a_course_is_used_in_another(owner, staff, course):
    first = SettingPage(staff, course, "planetary-design")
    first.type({"m:ratio": "6", "saved_name": " Winch "}), first.press("save")
    second = SettingPage(staff, site.course_of(owner), "planetary-design")
    second.type({"start": first.value("start")})
    assert second.value("saved_name") == "Winch"
    assert second.submit().mechanism["ratio"] == 6


def test_saving_again_changes_no_task_that_is_set(staff, course, page, saved):
    page.submit(), site.do_waiting_jobs()
    before = list(IssuedTask.objects.values_list("content", flat=True))
    again = SettingPage(staff, course, "gear-train")
    again.type({"start": f"saved-{saved.pk}"})
    again.type({"m:gears/0:teeth": "21"}), again.press("save")
    assert SavedMechanism.objects.get().content["gears"]["1"]["teeth"] == 21
    saved.delete()
    assert Part.objects.get().mechanism == LAB
    assert list(IssuedTask.objects.values_list("content", flat=True)) == before != []


def test_a_new_name_saves_a_copy(page):
    page.type({"saved_name": "Copy"}), page.press("save")
    assert SavedMechanism.objects.count() == 2


def test_another_mechanisms_name_is_refused(page, saved):
    page.type({"start": "example-0"}), page.type({"saved_name": saved.name})
    assert "You already have" in page.press("save")
    assert SavedMechanism.objects.get().content == LAB


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"saved_name": " "}, "A name is 1 to 100"), ({"m:output": "9"}, "Mend the mechanism")],
)
def test_a_faulty_or_nameless_one_is_not_saved(page, saved, changes, words):
    page.type(changes)
    assert words in page.press("save")
    assert SavedMechanism.objects.get().saved_at == saved.saved_at


def test_their_number_and_size_are_limited(owner, saved, monkeypatch):
    with pytest.raises(InputError, match="too large"):
        save_mechanism(owner, "gear-train", "Long", LAB | {"comment": "x" * 100_000})
    monkeypatch.setattr(saved_mechanisms, "MOST_SAVED", 1)
    with pytest.raises(InputError, match="Delete some"):
        save_mechanism(owner, "gear-train", "Second", LAB)


def test_its_download_is_solved_by_the_command(staff, saved, tmp_path, capsys):
    (tmp_path / "saved.json").write_bytes(
        staff.get(reverse("mechanism-file", args=[saved.pk])).content
    )
    assert main(["solve", "--json", str(tmp_path / "saved.json")]) == 0
    assert json.loads(capsys.readouterr().out)["ratio"] == "400"


def test_it_is_renamed_but_not_as_another(owner, staff, saved):
    save_mechanism(owner, "gear-train", "Taken", LAB)
    address = reverse("change-mechanism", args=[saved.pk])
    refusal = staff.post(address, {"name": "Taken"}, follow=True).text
    assert "You already have" in refusal and "Стенд &lt;b&gt;" in refusal
    staff.post(address, {"name": "Free"})
    assert [one.name for one in owner.mechanisms.all()] == ["Free", "Taken"]


def test_it_is_deleted(staff, saved):
    staff.post(reverse("change-mechanism", args=[saved.pk]), {"delete": ""})
    assert not SavedMechanism.objects.exists()


def test_a_fellow_instructor_neither_sees_nor_opens_nor_overwrites_it(course, saved):
    fellow = site.instructor("fellow")
    course.memberships.create(user=fellow, role="instructor")
    client = site.signed_in(fellow)
    page = SettingPage(client, course, "gear-train")
    assert (
        "Стенд" not in page.type({"start": f"saved-{saved.pk}"}) + client.get("/mechanisms/").text
    )
    assert page.value("start") == "stages"
    held = {"start": f"saved-{saved.pk}", "opened": f"gear-train/saved-{saved.pk}"}
    page.type(held | {"saved_name": saved.name}, do="save")
    assert SavedMechanism.objects.get(pk=saved.pk).content == LAB != fellow.mechanisms.get().content


def test_it_outlasts_a_course_and_goes_with_its_account(owner, course, saved):
    course.delete()
    assert SavedMechanism.objects.exists()
    owner.delete()
    assert not SavedMechanism.objects.exists()


def test_one_of_a_removed_exercise_is_still_listed(owner, staff):
    save_mechanism(owner, "belt-drive", "Fan", {"d1": 100})
    assert "Fan" in staff.get("/mechanisms/").text


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_it(saved, tmp_path):
    back_up(tmp_path / "backup")
    row = json.loads(ZipFile(tmp_path / "backup").read("assignments_savedmechanism.jsonl"))
    assert (row["name"], row["content"]) == (saved.name, LAB)
