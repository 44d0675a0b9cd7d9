"""The key shows each group apart, with the count that makes it one."""

import re

import pytest

from exercises.families import get_family
from exercises.figures.shapes import Label
from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.tasks.teaching import Drawing
from tests.support.tasks import sample

FAMILY = get_family("structure")
LEVELS = pytest.mark.parametrize("level", [1, 2, 3])


def stages(task):
    """For each group: the words that list its pairs, its count, and its drawing."""
    working = task.step["groups"].working
    found = [working[at - 3 : at + 1] for at, one in enumerate(working) if isinstance(one, Drawing)]
    assert len(found) == task.step["groups"].answer.count("(")
    for words, _, count, drawing in found:
        assert (type(words), type(count)) == (Text, Equation)
        yield str(words), count.notation, drawing.name


@LEVELS
def test_the_pairs_that_are_listed_are_those_counted_and_take_all_the_freedoms(level):
    for task in sample("structure", level, 12):
        for words, count, name in stages(task):
            links, higher = len(re.findall(r"\d+", name)), words.count("higher pair")
            lower = words.count("–") - higher
            assert 3 * links == 2 * lower + higher
            assert count == f"3*{links} - 2*{lower} - {higher} = 0"


@LEVELS
def test_a_group_is_drawn_with_its_links_and_the_letters_of_its_pairs(level):
    for task in sample("structure", level, 12)[:6]:
        for words, _, name in stages(task):
            labels = {
                s.text for s in FAMILY.named_figure(task, name).shapes if isinstance(s, Label)
            }
            assert {*re.findall(r"\d+", name), *re.findall(r"([A-Z])\(", words)} <= labels
            assert len(labels) < len(task.mechanism["pairs"])
