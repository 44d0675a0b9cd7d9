"""Tasks that the first release made are marked as it marked them."""

import json

import pytest

from gradesite.cli import main
from tests.release.corpus import CORPUS, cases
from tests.release.frozen import differences
from tests.support.tasks import SLOW


@pytest.fixture
def marked(tmp_path, capsys):
    """`gradesite mark --json` on a task's answer sets, by their names."""

    def written(name, content):
        (tmp_path / name).write_text(json.dumps(content), "utf-8")
        return str(tmp_path / name)

    def marked(entry):
        task, reports = written("task.json", entry["file"]), {}
        for language in {one["language"] for one in entry["answers"].values()}:
            sets = {name: s for name, s in entry["answers"].items() if s["language"] == language}
            files = [written(f"{n}.json", one["typed"]) for n, one in enumerate(sets.values())]
            assert main(["mark", task, *files, "--json", "--language", language]) == 0
            lines = capsys.readouterr().out.splitlines()
            reports |= dict(zip(sets, map(json.loads, lines), strict=True))
        return reports

    return marked


@pytest.mark.parametrize("name", cases(CORPUS, one_for_each=("exercise", "level")))
def test_each_answer_gets_the_same_score_credit_verdict_and_mistakes(name, marked):
    released = {title: one["marks"] for title, one in CORPUS[name]["answers"].items()}
    assert differences(released, marked(CORPUS[name])) == []


def _one_of_each_mistake():
    """(exercise, mistake) → a task with only the answers that make it."""
    found = {}
    for entry in CORPUS.values():
        for answers in entry["answers"].values():
            for step, mark in answers["marks"]["steps"].items():
                if "mistake" in mark:
                    key = entry["file"]["exercise"], mark["mistake"]
                    found.setdefault(key, entry | {"answers": {step: answers}})
    return found


@SLOW
def test_each_released_mistake_still_has_a_lesson(marked):
    without_lesson = []
    for mistake, entry in _one_of_each_mistake().items():
        ((step, report),) = marked(entry).items()
        # The verdict is one sentence, and the lesson follows it.
        if ". " not in report["steps"][step]["message"]:
            without_lesson.append(mistake)
    assert without_lesson == []
