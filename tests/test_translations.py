import re

import polib
import pytest

from exercises.families import EXERCISES
from exercises.files.rosters.students import Student
from exercises.language.i18n import LANGUAGES, language
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from tests.support.pdfs import ink_outside_margins, page_texts
from tests.support.processes import ROOT
from tests.support.tasks import sample
from tools.messages import catalogue_path, used_messages

PLACEHOLDER = re.compile(r"\{\w+\}|%\(\w+\)[sd]|%%")
MESSAGES = used_messages()
OTHERS = pytest.mark.parametrize("code", LANGUAGES[1:])
SAME_IN_ANY_LANGUAGE = {"arcsin", "arccos", "arctg", "arctan", "sqrt", "floor", "ceil"}


@OTHERS
@pytest.mark.parametrize("folder", MESSAGES, ids=lambda folder: folder.name)
def test_every_message_is_translated_with_its_placeholders(folder, code):
    catalogue = {
        e.msgid: e.msgstr for e in polib.pofile(catalogue_path(folder, code)).translated_entries()
    }
    assert [message for message in MESSAGES[folder] if message not in catalogue] == []
    for message, translated in catalogue.items():
        assert set(PLACEHOLDER.findall(translated)) == set(PLACEHOLDER.findall(message)), message
        assert not re.search("[іїєґ]" if code == "ru" else "[ыэъё]", translated.lower()), message


def test_no_template_has_words_outside_gettext():
    translated = re.compile(
        r"{% blocktranslate.*?endblocktranslate %}|{%.*?%}|{{.*?}}|{#.*?#}", re.S
    )
    for path in ROOT.glob("gradesite/**/*.html"):
        markup = translated.sub("", path.read_text(encoding="utf-8"))
        shown = re.findall(r'(?:aria-label|placeholder|title|alt|data-confirm)="([^"]*)"', markup)
        words = re.findall("[A-Za-z]{2,}", " ".join([re.sub("<[^>]*>", " ", markup), *shown]))
        assert set(words) <= {"Gradesite", "PDF", "XLSX", "CSV", "API", "LTI"}, path


@OTHERS
@pytest.mark.parametrize("exercise", EXERCISES)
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
