"""Prints the corpus of tasks. It runs against commit dd3f961 only: see `__main__.py`."""

# ruff: noqa: I001 (ruff cannot place modules that have moved since)

import json
from contextlib import suppress
from fractions import Fraction
from random import Random

from exercises.families import EXERCISES, get_family
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.i18n import LANGUAGES, InputError, language
from exercises.marking.feedback import marks_report
from exercises.marking.marker import mark, read_answers
from exercises.task_file import task_to_json
from exercises.task_loading import load_task
from tests.release.making import answers
from tests.support import cases, conveyors

_DRAFTS, _KEPT_OF_A_LEVEL = 100, 4
_CASES = ("gear_trains", "cams", "intermittent", "power_flows", "structures")


def _texts(task):
    """Every text that is stored with a task."""
    yield from (*task.notes, *(given.table for given in task.givens))
    for step in task.steps:
        yield from (task.sections[step.section], step.prompt, *step.choices.values(), *step.working)


def _messages(stored):
    """The messages of a stored text, with those that fill its placeholders."""
    if isinstance(stored, list):
        return {message for item in stored for message in _messages(item)}
    if isinstance(stored, dict) and "text" in stored:
        return {stored["text"]} | _messages(list(stored.get("values", {}).values()))
    return set()


def _wording(task):
    return {m for text in _texts(task) for m in {text.message} | _messages(text.to_json())}


def _traits(task):
    slips = {slip.code for step in task.steps for slip in step.slips}
    choices = {step.answer for step in task.steps if step.kind == "choice"}
    return _wording(task) | slips | choices


def _covering(tasks, traits_of, covered=()):
    """Tasks in the order of how much each adds, until none adds anything."""
    traits, covered = [traits_of(task) for task in tasks], set(covered)
    while tasks:
        best = max(range(len(tasks)), key=lambda index: len(traits[index] - covered))
        if traits[best] <= covered:
            return
        covered |= traits[best]
        yield tasks[best]


def _on_own_mechanisms(exercise):
    mechanisms = [case["mechanism"] for name in _CASES for case in cases.load(name)]
    for mechanism in (*mechanisms, conveyors.WITH_CAM, conveyors.WITH_ECCENTRIC):
        for level in LEVELS:
            with suppress(InputError):
                check_mechanism(exercise, level, mechanism)
                yield from generate(exercise, level, 1, "corpus", mechanism)


def _chosen(exercise):
    """Four tasks of each level, and any more that have a wording, slip or choice of their own."""
    chosen, drafts = [], []
    for level in LEVELS:
        own = list(generate(exercise, level, _DRAFTS, "corpus"))
        varied = list(_covering(own, _traits))
        chosen += [*varied, *(task for task in own if task not in varied)][:_KEPT_OF_A_LEVEL]
        drafts += own
    from_files = list(_on_own_mechanisms(exercise))
    chosen += from_files[-1:]
    covered = {trait for task in chosen for trait in _traits(task)}
    return [*chosen, *_covering([*drafts, *from_files], _traits, covered)]


def _answer_sets(task, rng, tried_slips):
    """(name, language, answers). Each exercise's slips are all made, in one task or another."""
    yield "right", "en", answers.right(task)
    yield "four figures, with commas", "ru", answers.with_commas(answers.rounded(task))
    yield "two figures", "en", answers.rounded(task, 2)
    slips = list(answers.slips(task))
    rng.shuffle(slips)
    for index, (code, typed) in enumerate(slips):
        if index < 2 or code not in tried_slips:
            tried_slips.add(code)
            yield f"slip {code} ({index})", "en", typed
    numbers = [step for step in task.steps if step.kind == "number"]
    if early := numbers[: len(numbers) // 2 + 1]:
        yield "carried on", "en", answers.carried_on(task, rng.choice(early))
        typed = answers.carried_on(task, rng.choice(early), Fraction(-1))
        yield (
            "carried on, with blanks",
            "en",
            {s: t for s, t in typed.items() if rng.random() < 0.7},
        )
    if answers.measured(task):
        factor = rng.choice(["0.989", "0.9905", "1.0009", "1.0011", "1.011", "1.029", "1.031"])
        yield f"all off by {factor}", "en", answers.scaled(task, Fraction(factor))
    for name, typed in answers.muddled_groups(task):
        yield name, "en", typed
    guesses = answers.invented(task, rng)
    yield "invented", "en", guesses
    yield "half invented", "en", {s.id: rng.choice([s.answer, guesses[s.id]]) for s in task.steps}
    yield "one number everywhere", "en", dict.fromkeys(task.step, rng.choice(["0", "1", "2", "20"]))


def _marked(task, code, typed):
    with language(code):
        unreadable = read_answers(task, typed)[1]  # The site never stored such text.
        typed = {step: text for step, text in typed.items() if step not in unreadable}
        marks = mark(task, typed)
        report = marks_report(marks, task)
    for step in report["steps"].values():
        del step["message"]
    return marks, {"language": code, "typed": typed, "marks": report}


def _in_each_language(texts):
    worded = {}
    for code in LANGUAGES:
        with language(code):
            worded[code] = list(dict.fromkeys(map(str, texts)))
    return worded


def _entries(exercise):
    tasks, tried_slips, seen_causes = _chosen(exercise), set(), set()
    for_wording = list(_covering(tasks, _wording))
    for number, made in enumerate(tasks, 1):
        file = json.loads(json.dumps(task_to_json(made)))
        task, rng = load_task(file), Random(f"{exercise}/{number}")
        sets, markings = {}, []
        for name, code, typed in _answer_sets(task, rng, tried_slips):
            marks, sets[name] = _marked(task, code, typed)
            causes = [one.cause for one in marks.steps.values() if one.cause]
            if not seen_causes.issuperset(cause.message for cause in causes):
                seen_causes.update(cause.message for cause in causes)
                markings.append({"content": marks.to_json(), "wording": _in_each_language(causes)})
        family = get_family(exercise)
        entry = {
            "file": file,
            "answers": sets,
            "markings": markings,
            "wording": _in_each_language(list(_texts(task))),
            "adds wording": made in for_wording,
            "figures": len(family.figures(task)),
            "has bench": family.bench(task) is not None,
        }
        yield f"{exercise}-{task.level}-{number:02}", entry


if __name__ == "__main__":
    print(json.dumps({name: entry for one in EXERCISES for name, entry in _entries(one)}))
