import json
import re

import pytest

from exercises.families import EXERCISES
from exercises.families.task_loading import load_task
from exercises.files.rosters.students import Student
from exercises.language.catalogues import catalogue_path, read_catalogue
from exercises.language.extraction import placeholders
from exercises.language.i18n import LANGUAGES, Text, language
from exercises.marking.feedback import lessons
from exercises.marking.marks import Marks
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.testing.checks import wording
from exercises.testing.pdfs import ink_outside_margins, page_texts
from tests.support.corrected_words import CORRECTIONS, as_corrected
from tests.support.processes import ROOT
from tests.support.tasks import SLOW, sample
from tools.messages import used_messages

SUPPORT = ROOT / "tests" / "support"
RELEASED = json.loads((SUPPORT / "released_words.json").read_bytes())
STORED = list(map(json.loads, (SUPPORT / "tasks_format_1.jsonl").read_bytes().splitlines()))
MESSAGES = used_messages()
OTHERS = pytest.mark.parametrize("code", LANGUAGES[1:])
SAME_IN_ANY_LANGUAGE = {"arcsin", "arccos", "arcinv", "arctg", "arctan", "sqrt", "floor", "ceil"}
BANNED = {
    "ru": {
        r"пик(?:[аиеу]|ом|ов\w*)?": "максимум",
        r"возврат(?:а|е|ом)?": "возвращение",
        "протяжённость фаз": "фазовые углы",
        "структурные группы": "группы Ассура",
        r"отзыв\w*": "обратная связь",
        "рисунок словами": "описание схемы",
        "дайте|наберите": "укажите, введите",
        r"вердикт\w*|зерно": "результат, значение",
    },
    "uk": {
        r"пік(?:[аиу]|ом|ов\w*)?": "максимум",
        "протяжність фаз": "фазові кути",
        "структурні групи": "групи Ассура",
        r"відгук\w*": "зворотний зв’язок",
        "рисунок словами": "опис схеми",
        "дайте|наберіть": "укажіть, введіть",
        r"вердикт\w*|зерно": "результат, значення",
        r"напрямок|циркулююч\w+": "напрям, циркуляційний",
    },
}
"""A pattern, and what a teacher of the subject writes instead."""


@OTHERS
@pytest.mark.parametrize("room", MESSAGES, ids=lambda room: room.relative_to(ROOT).as_posix())
def test_every_message_is_translated_with_its_placeholders(room, code):
    catalogue = read_catalogue(catalogue_path(room, code))
    assert MESSAGES[room] - catalogue.keys() == set(), "run python -m tools.messages"
    for message, translated in catalogue.items():
        assert placeholders(translated) == placeholders(message), message
        assert not re.search("[іїєґ]" if code == "ru" else "[ыэъё]", translated.lower()), message


@OTHERS
def test_the_sites_catalogues_agree(code):
    """Django merges them into one, so a second translation would override the first."""
    seen = {}
    for path in ROOT.glob(f"gradesite/**/locale/{code}.po"):
        for message, translated in read_catalogue(path).items():
            assert seen.setdefault(message, translated) == translated, (path, message)
    assert seen


@OTHERS
def test_every_released_message_is_still_translated(code):
    paths = ROOT.glob(f"exercises/**/locale/{code}.po")
    assert set(RELEASED["messages"]).difference(*map(read_catalogue, paths)) == set()


@OTHERS
@pytest.mark.parametrize("stored", STORED, ids=lambda stored: stored["exercise"])
def test_a_released_task_reads_as_it_did(stored, code):
    with language(code):
        shown = wording(load_task(stored))
    assert shown == RELEASED["tasks"][stored["exercise"]][code]


@OTHERS
def test_each_listed_correction_is_what_a_catalogue_says(code):
    paths = ROOT.glob(f"exercises/**/locale/{code}.po")
    entries = {entry for path in paths for entry in read_catalogue(path).items()}
    assert {(one["message"], one["now"]) for one in CORRECTIONS[code]} - entries == set()


@pytest.mark.parametrize(
    ("released", "expected"),
    [
        ("Пик b(k) для закона «кубический»", "Максимум b(k) для закона «кубический»"),
        ("Фазы: 1 – удаление, 2 – возврат.", "Фазы: 1 – удаление, 2 – возвращение."),
        ("Угол давления", "Угол давления"),
        ("невозвратный", "невозвратный"),
    ],
)
def test_only_listed_words_count_as_corrected(released, expected):
    assert as_corrected(released) == expected


@OTHERS
def test_no_catalogue_has_a_word_that_a_teacher_would_not_write(code):
    found = [
        (translated, f"write: {better}")
        for package in ("exercises", "gradesite", "examples")
        for path in ROOT.glob(f"{package}/**/locale/{code}.po")
        for translated in read_catalogue(path).values()
        for banned, better in BANNED[code].items()
        if re.search(rf"\b(?:{banned})\b", translated, re.IGNORECASE)
    ]
    assert found == []


@pytest.mark.parametrize(
    ("exercise", "words"),
    [("gear-train", "Число степеней свободы"), ("structure", "Степень подвижности")],
)
def test_a_stored_text_is_translated_as_its_own_exercise_has_it(exercise, words):
    stored = next(task for task in STORED if task["exercise"] == exercise)
    task = load_task(stored | {"notes": ["Degrees of freedom"]})
    mark = {"verdict": "wrong", "credit": "0", "cause": "Degrees of freedom"}
    marks = Marks.from_json({"score": "0", "steps": {"w": mark}})
    with language("ru"):
        assert [str(task.notes[0]), *lessons(marks.steps["w"], task)] == [words, words]


def test_a_text_is_translated_by_the_room_that_it_is_written_in():
    def written_in(module):
        return eval('Text("Degrees of freedom").filled(n=1)', {"__name__": module, "Text": Text})

    rooms = "exercises.families.power_flow.report", "exercises.mechanisms.linkages.steps", "other"
    with language("uk"):
        shown = [str(written_in(room)) for room in rooms]
    assert shown == ["Число ступенів вільності", "Ступінь рухомості", "Degrees of freedom"]


def test_no_template_has_words_outside_gettext():
    translated = re.compile(
        r"{% blocktranslate.*?endblocktranslate %}|{%.*?%}|{{.*?}}|{#.*?#}", re.S
    )
    for path in ROOT.glob("gradesite/**/*.html"):
        markup = translated.sub("", path.read_text(encoding="utf-8"))
        shown = re.findall(r'(?:aria-label|placeholder|title|alt|data-confirm)="([^"]*)"', markup)
        words = re.findall("[A-Za-z]{2,}", " ".join([re.sub("<[^>]*>", " ", markup), *shown]))
        assert set(words) <= {"Gradesite", "PDF", "XLSX", "CSV", "API", "LTI", "Excel"}, path


@OTHERS
@pytest.mark.parametrize("exercise", EXERCISES)
@SLOW
def test_sheets_and_keys_have_no_english_and_no_decimal_point(exercise, code):
    handouts = [Handout(sample(exercise, level, 12)[0], Student("Зразкова")) for level in (1, 2, 3)]
    with language(code):
        files = task_sheets(handouts), worked_keys(handouts)
    text = " ".join(page for file in files for page in page_texts(file))
    assert (
        set(re.findall(r"\b(?![a-z](?:max|min)\b)[a-z]{4,}\b", text)) - SAME_IN_ANY_LANGUAGE
        == set()
    )
    assert re.findall(r".{20}\d\.\d.{20}", text) == []
    assert [ink_outside_margins(file) for file in files] == [[], []]


def test_no_page_names_a_setting_or_a_flag():
    technical = re.compile(r"\b[A-Z]+(_[A-Z]+)+\b|(?<!\S)--[a-z]")
    rooms = [room for room in MESSAGES if room.is_relative_to(ROOT / "gradesite" / "pages")]
    assert rooms
    assert [one for room in rooms for one in MESSAGES[room] if technical.search(one)] == []
