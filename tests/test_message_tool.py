import polib
import pytest

from exercises.language.catalogues import catalogue_path, read_catalogue
from tools.messages import room_of, update

GEARS, CAMS = "exercises/families/gears", "exercises/families/cams"
LINKS = {"Moving links": {"ru": "Подвижные звенья", "uk": "Рухомі ланки"}}


@pytest.fixture
def write(tmp_path):
    def write(room, *messages):
        (tmp_path / room).mkdir(parents=True, exist_ok=True)
        calls = "".join(f"Text({message!r})\n" for message in messages)
        (tmp_path / room / "words.py").write_text(calls, "utf-8")

    return write


@pytest.fixture
def run(tmp_path):
    return lambda folder="", fill=None: update([tmp_path / folder], fill or {}, tmp_path)


@pytest.fixture
def russian(tmp_path):
    return lambda room: read_catalogue(catalogue_path(tmp_path / room, "ru"))


def test_a_reworded_message_is_kept_and_offered_as_a_start(write, run, russian):
    write(GEARS, "Moving links")
    run(fill=LINKS)
    write(GEARS, "The moving links")
    assert run()["The moving links"]["ru before"] == "Подвижные звенья"
    run()
    assert russian(GEARS) == {"Moving links": "Подвижные звенья"}


def test_an_exercise_keeps_a_message_that_has_moved_to_a_shared_room(write, run, russian):
    write(GEARS, "Moving links")
    run(fill=LINKS)
    write(GEARS)
    write("exercises/marking", "Moving links")
    assert run() == {}
    assert russian(GEARS) == russian("exercises/marking") == {"Moving links": "Подвижные звенья"}


def test_a_site_message_moves_though_its_old_room_is_updated_first(write, run, russian):
    write("gradesite/api", "Moving links")
    run(fill=LINKS)
    write("gradesite/api")
    write("gradesite/lti", "Moving links")
    run("gradesite/api")
    assert run() == {}
    assert (russian("gradesite/api"), len(russian("gradesite/lti"))) == ({}, 1)


def test_filling_one_room_leaves_anothers_translation(write, run, russian):
    write(GEARS, "Moving links")
    write(CAMS, "Moving links")
    run(fill=LINKS)
    run(CAMS, {"Moving links": {"ru": "Звенья"}})
    run()
    assert [russian(room)["Moving links"] for room in (GEARS, CAMS)] == [
        "Подвижные звенья",
        "Звенья",
    ]


@pytest.mark.parametrize(
    ("fill", "cause"), [({"Link {n}": {"ru": "Звено"}}, "placeholders"), (LINKS, "No chosen room")]
)
def test_a_bad_filling_is_refused(write, run, fill, cause):
    write(GEARS, "Link {n}")
    with pytest.raises(ValueError, match=cause):
        run(fill=fill)


def test_entries_are_sorted(write, run, tmp_path):
    write(GEARS, "b", "c", "a")
    run()
    assert [e.msgid for e in polib.pofile(tmp_path / GEARS / "locale/ru.po")] == ["a", "b", "c"]


def test_a_pages_templates_share_its_catalogue(write, tmp_path):
    write("gradesite/pages/grades")
    pages = tmp_path / "gradesite/pages"
    assert room_of(pages / "templates/grades/report.html", tmp_path) == pages / "grades"
    assert room_of(pages / "templates/base.html", tmp_path) == pages
