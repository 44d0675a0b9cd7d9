"""What holds for every exercise, built in or from another package."""

import json
from collections.abc import Callable, Iterable
from dataclasses import fields, is_dataclass
from functools import cache
from typing import TypeGuard
from xml.etree import ElementTree

import pytest

from exercises.families import get_family
from exercises.families.task_loading import load_task
from exercises.figures.svg import svg
from exercises.files.rosters.students import Student
from exercises.formula.equations import Equation
from exercises.formula.mathml import mathml
from exercises.formula.tree import Formula, Vector
from exercises.generation import LEVELS, check_mechanism, generate, new_task
from exercises.language.i18n import LANGUAGES, Text, language
from exercises.language.units import unit_label
from exercises.marking.asking import SECTION, USUAL, offered_steps
from exercises.marking.marker import mark
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.reading.quantities import read_quantity
from exercises.tasks import Task
from exercises.tasks.points import apart, boards_of
from exercises.tasks.shown import Shown, ShownFigure
from exercises.tasks.task_file import task_to_json
from exercises.tasks.typesetting import typeset_words
from exercises.testing import guessers, sheets, students
from exercises.testing.equalities import false_equalities
from exercises.testing.figures import covered_labels
from exercises.testing.forms import as_set, through_the_form
from exercises.testing.pdfs import ink_outside_margins, page_texts

Tasks = tuple[Task, ...]
Printer = Callable[[Iterable[Handout]], bytes]
_SHOWN: dict[tuple[str, int, str, int], list[Shown]] = {}


@cache
def sample(exercise: str, level: int, count: int) -> Tasks:
    return tuple(generate(exercise, level, count, seed="tests"))


def with_all_offered(tasks: Tasks, count: int) -> Tasks:
    """Tasks of the same level that ask the offered steps too, if these tasks offer any."""
    offered = max(map(offered_steps, tasks), key=len)
    if not offered:
        return ()
    first, steps = tasks[0], [USUAL, *{SECTION + step.section: None for step in offered}]
    seeds = (f"offered/{n}" for n in range(count))
    return tuple(new_task(first.exercise, first.level, seed, steps=steps) for seed in seeds)


def _shown(task: Task) -> list[Shown]:
    """Kept, since several tests read it."""
    key = task.exercise, task.level, task.fingerprint, len(task.steps)
    if key not in _SHOWN:
        _SHOWN[key] = sheets.everything_shown(task)
    return _SHOWN[key]


def _is_drawing(item: Shown) -> TypeGuard[ShownFigure]:
    """A label on a grid cannot keep clear of the rulings."""
    return isinstance(item, ShownFigure) and not item.true_scale


def texts_in(item: object) -> list[Text]:
    if isinstance(item, Equation):
        item = list(item.values.values())
    elif is_dataclass(item) and not isinstance(item, Formula):
        item = [getattr(item, field.name) for field in fields(item)]
    if isinstance(item, list | tuple):
        return [text for part in item for text in texts_in(part)]
    return [item] if isinstance(item, Text) else []


def wording(task: Task) -> list[str]:
    """Each of the task's texts once, in the current language."""
    texts = [*task.notes, *task.sections.values(), *(given.table for given in task.givens)]
    texts += texts_in([*task.conventions.values(), task.formula_box, task.grid, task.boards])
    for step in task.steps:
        texts += [step.prompt, *step.choices.values(), *texts_in([step.working, step.conventions])]
    return list(dict.fromkeys(map(str, texts)))


class ExerciseTests:
    """Subclass this as `TestSomething`, and name your installed exercise in `exercise`."""

    exercise: str
    tasks_guessed_at = 48
    """The more there are, the better the guesser learns."""

    @pytest.fixture(params=LEVELS)
    def tasks(self, request: pytest.FixtureRequest) -> Tasks:
        return sample(self.exercise, request.param, 12)

    def test_the_same_seed_gives_the_same_tasks_and_another_gives_others(
        self, tasks: Tasks
    ) -> None:
        first = tasks[0]
        assert tuple(generate(first.exercise, first.level, 2, "tests")) == tasks[:2]
        assert tuple(generate(first.exercise, first.level, 2, "other")) != tasks[:2]
        assert len({task.fingerprint for task in tasks}) == len(tasks)

    def test_the_form_opens_each_example_and_loses_nothing(self) -> None:
        for example in get_family(self.exercise).form.examples.values():
            again = through_the_form(self.exercise, example)
            check_mechanism(self.exercise, 2, again)
            assert as_set(self.exercise, 2, again) == as_set(self.exercise, 2, example)

    def test_a_stored_task_opens_whole(self, tasks: Tasks) -> None:
        for task in tasks:
            assert load_task(json.loads(json.dumps(task_to_json(task)))) == task

    def test_formulas_agree_with_the_solver(self, tasks: Tasks) -> None:
        for task in tasks:
            for step in task.steps:
                for formula, names in step.ways:
                    if step.value is not None and task.key.keys() >= set(names):
                        close = pytest.approx(float(step.value), rel=1e-5, abs=1e-6)
                        assert float(formula.evaluate(task.key)) == close, step.id
                    elif isinstance(formula, Vector):
                        miss = apart(formula.place(task.key), step.point)
                        assert miss < step.tolerance.absolute / 100, step.id

    def test_each_point_is_on_its_board(self, tasks: Tasks) -> None:
        for task in tasks:
            for board, steps in boards_of(task):
                assert [step.id for step in steps if not board.holds(*step.point)] == []

    def test_right_work_scores_exactly_one(self, tasks: Tasks) -> None:
        for task in tasks:
            assert mark(task, {step.id: step.answer for step in task.steps}).score == 1
            assert mark(task, students.types_printed_key(task)).score == 1
            assert mark(task, students.works_through(task, figures=4)).score == 1

    def test_a_mistake_is_named_and_costs_its_own_step_only(self, tasks: Tasks) -> None:
        for task in tasks:
            for slip, step in students.first_chances(task):
                try:
                    answers = students.works_through(task, slip, step)
                except ArithmeticError:
                    continue  # The slip leads to a step that has no value, and the student stops.
                marks = mark(task, answers)
                assert slip.code in get_family(task.exercise).mistakes
                assert slip.code in marks.steps[step].mistakes
                assert [name for name, credit in marks.credits.items() if credit < 1] == [step], (
                    slip
                )

    def test_ones_everywhere_earn_no_follow_through(self, tasks: Tasks) -> None:
        for task in tasks:
            marks = mark(task, {step.id: "1" for step in task.steps})
            assert "follow-through" not in {one.verdict for one in marks.steps.values()}

    def test_the_commonest_answers_earn_little(self, tasks: Tasks) -> None:
        earned = guessers.guessing(sample(self.exercise, tasks[0].level, self.tasks_guessed_at))
        assert earned.one_try <= guessers.MOST_FOR_ONE_TRY
        assert earned.with_retry_rule <= guessers.MOST_FOR_THREE_TRIES

    def test_figures_and_workings_are_well_formed_and_labels_are_clear(self, tasks: Tasks) -> None:
        family = get_family(tasks[0].exercise)
        for task in tasks:
            at_steps = [item.figure for item in _shown(task) if _is_drawing(item)]
            for figure in (*family.figures(task), *family.key_figures(task), *at_steps):
                assert ElementTree.fromstring(svg(figure)).get("aria-label")
                assert covered_labels(figure) == []
            assert {step.section for step in task.steps} <= family.sections.keys()
            for pieces in sheets.lines_in(_shown(task)):
                assert all(len(ElementTree.fromstring(mathml(piece))) for piece in pieces)

    def test_each_printed_equals_sign_is_exact(self, tasks: Tasks) -> None:
        for task in tasks:
            for pieces in sheets.lines_in(_shown(task)):
                assert false_equalities(pieces) == []

    def test_the_statement_is_short_and_its_symbols_typeset_and_explained(
        self, tasks: Tasks
    ) -> None:
        for task in tasks:
            assert sheets.sheet_faults(task) == []

    def test_the_longest_sheet_fits_one_leaf_in_each_language(self, tasks: Tasks) -> None:
        longest = max(tasks, key=lambda task: len(task.steps))
        for code in LANGUAGES:
            with language(code):
                assert sheets.fits_one_leaf(longest), code

    def test_mathematics_in_words_is_readable_in_each_language(self, tasks: Tasks) -> None:
        for code in LANGUAGES:
            with language(code):
                for text in dict.fromkeys(text for task in tasks for text in wording(task)):
                    assert "$" not in str(typeset_words(text))

    @pytest.mark.parametrize("printer", [task_sheets, worked_keys])
    def test_printed_files_stay_inside_their_margins_and_lack_no_glyph(
        self, tasks: Tasks, printer: Printer
    ) -> None:
        content = printer(Handout(task, Student("Student")) for task in tasks[:3])
        assert ink_outside_margins(content) == []
        assert "□" not in "".join(page_texts(content))

    def test_every_unit_is_read_back_as_it_is_shown(self, tasks: Tasks) -> None:
        own = get_family(self.exercise).units
        for code in LANGUAGES:
            with language(code):
                for unit in filter(None, [*own, *tasks[0].units.values()]):
                    typed = f"2 {unit_label(unit)}"
                    assert read_quantity(typed, unit, own).value == 2, typed

    def test_offered_steps_hold_up_like_the_others(self, tasks: Tasks) -> None:
        if fuller := with_all_offered(tasks[:4], 3):
            self.test_a_stored_task_opens_whole(fuller)
            self.test_formulas_agree_with_the_solver(fuller)
            self.test_each_point_is_on_its_board(fuller)
            self.test_right_work_scores_exactly_one(fuller)
            self.test_a_mistake_is_named_and_costs_its_own_step_only(fuller)
            self.test_figures_and_workings_are_well_formed_and_labels_are_clear(fuller)
            self.test_each_printed_equals_sign_is_exact(fuller)
            self.test_mathematics_in_words_is_readable_in_each_language(fuller)
            for printer in (task_sheets, worked_keys):
                self.test_printed_files_stay_inside_their_margins_and_lack_no_glyph(
                    fuller[:1], printer
                )

    def test_a_stored_task_reads_as_it_did_when_it_was_made(self, tasks: Tasks) -> None:
        for code in LANGUAGES[1:]:
            with language(code):
                for task in tasks:
                    assert wording(load_task(task_to_json(task))) == wording(task)
