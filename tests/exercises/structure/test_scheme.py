import json
from functools import cache
from pathlib import Path

import pytest

from exercises.families import get_family
from exercises.figures.shapes import Circle
from exercises.mechanisms.linkages.scheme.drawing import Scheme
from tests.exercises.structure.test_growth import grown
from tests.support import structure_figures as rules
from tests.support.tasks import SLOW, task_on

FAMILY = get_family("structure")
CROWDED = json.loads((Path(__file__).parent / "crowded_planet.json").read_text())["mechanism"]


def has_plate_on_block(chain):
    pins = {part.points[0] for part in chain.parts if part.shape == "block"}
    return any(part.shape == "plate" and pins & set(part.points) for part in chain.parts)


@cache
def schemes():
    """Those that put the rules to the test: with planets, with contacts, with a plate on a block."""
    planets = [found for found in grown(3) if "planets" in found[0].layout][:12]
    plates = [found for found in grown(1) + grown(3) if has_plate_on_block(found[0].chain)][:12]
    assert len(planets) == len(plates) == 12
    return [(Scheme(one.chain).shapes, file) for one, file, _ in planets + plates + grown(2)[:12]]


@pytest.mark.parametrize("rule", rules.RULES)
@SLOW
def test_grown_schemes_keep_the_rule(rule):
    assert all(rule(shapes, file) for shapes, file in schemes())


@pytest.mark.parametrize("rule", rules.OF_THE_DRAWING)
def test_a_crowded_planetary_group_from_a_file_is_drawn_by_the_rule(rule):
    assert rule(FAMILY.figures(task_on(CROWDED))[0].shapes, CROWDED)


@pytest.mark.parametrize(
    "rule", [rules.meshes_are_in_plain_sight, rules.a_planet_carries_one_rod_at_most]
)
def test_that_crowded_group_is_one_that_the_rules_of_growth_refuse(rule):
    assert not rule(FAMILY.figures(task_on(CROWDED))[0].shapes, CROWDED)


def test_a_task_of_the_first_edition_keeps_the_dots_that_its_statement_speaks_of():
    (figure,) = FAMILY.figures(FAMILY.as_first_edition(CROWDED, 3))
    assert sum(isinstance(shape, Circle) and shape.radius < 3 for shape in figure.shapes) == 2
