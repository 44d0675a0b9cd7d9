import json
from pathlib import Path
from types import SimpleNamespace

import pytest

from exercises.families import get_family
from exercises.language.i18n import Text, in_every_language
from exercises.marking.feedback import known_mistakes
from exercises.marking.mistake_titles import COMMON_TITLES, mistake_title
from exercises.tasks.registry import EXERCISES


@pytest.mark.parametrize("exercise", EXERCISES)
def test_every_mistake_has_a_short_title_of_its_own_in_each_language(exercise):
    family = get_family(exercise)
    assert {*family.mistake_titles, *COMMON_TITLES} >= known_mistakes(family).keys()
    titles = [in_every_language(mistake_title(family, code)) for code in known_mistakes(family)]
    worded = [words for title in titles for words in title]
    assert len(set(worded)) == len(worded)
    assert max(map(len, worded)) <= 70


def test_an_exercise_without_titles_falls_back_on_its_lessons_and_never_on_a_code():
    family = SimpleNamespace(mistakes={"slack": Text("The belt slips.")}, mistake_titles={})
    assert str(mistake_title(family, "slack")) == "The belt slips."
    assert "gone" not in str(mistake_title(family, "gone"))


def test_every_mistake_that_a_released_task_may_hold_keeps_its_title():
    file = Path(__file__).parents[1] / "support" / "released_mistakes.json"
    for exercise, codes in json.loads(file.read_text())["codes"].items():
        assert set(codes.split()) <= get_family(exercise).mistake_titles.keys()
