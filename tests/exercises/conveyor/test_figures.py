"""The angles that the sheet speaks of are marked, and marked truly."""

from cmath import phase
from math import degrees

import numpy as np
import pytest

from exercises.families import get_family
from exercises.figures.shapes import Circle, Label, Line
from tests.support.conveyors import positions
from tests.support.tasks import sample

FAMILY = get_family("conveyor")
LEVELS = pytest.mark.parametrize("level", [1, 2, 3])


def hinges(figure):
    return {
        s.part[-1]: complex(*s.centre) for s in figure.shapes if isinstance(s, Circle) and s.part
    }


def heading(vector):
    return degrees(phase(vector)) % 360


def drawn_at(figure):
    return int(figure.caption.split("= ")[1].split("°")[0])


def has_arc(figure, centre, start, end):
    for line in (s for s in figure.shapes if isinstance(s, Line) and len(s.points) > 3):
        arms = np.array([complex(*point) for point in line.points]) - centre
        ends = [heading(arms[0]), heading(arms[-1])]
        if np.ptp(abs(arms)) < 0.01 and ends == pytest.approx([start, end], abs=0.01):
            return True
    return False


@LEVELS
def test_every_angle_and_radius_of_the_task_is_named_on_a_figure(level):
    for task in sample("conveyor", level, 12):
        shapes = [shape for figure in FAMILY.figures(task) for shape in figure.shapes]
        named = {(s.text, s.sub) for s in shapes if isinstance(s, Label)}
        wanted = {
            symbol[:2]
            for name, symbol in task.symbols.items()
            if task.units[name] in ("deg", "mm", "rpm") and len(symbol.base) == 1
            if not name.startswith(("middle.", "rest"))
        }
        assert len(wanted) >= 10
        assert wanted <= named


@LEVELS
def test_the_arc_of_the_cams_angle_runs_from_oc_to_the_angle_in_the_caption(level):
    for task in sample("conveyor", level, 12):
        front = FAMILY.figures(task)[0]
        assert has_arc(front, hinges(front)["O"], 0, drawn_at(front))


def test_the_rockers_own_angle_runs_from_cd_to_cb():
    for task in sample("conveyor", 2, 12):
        front = FAMILY.figures(task)[0]
        b, c, d = (hinges(front)[letter] for letter in "BCD")
        assert has_arc(front, c, heading(d - c), heading(b - c))
        assert heading((b - c) / (d - c)) == pytest.approx(task.mechanism["arm_angle"])


@LEVELS
def test_a_protractor_laid_on_the_rocker_does_not_give_its_angle(level):
    for task in sample("conveyor", level, 12):
        angle = np.array([float(drawn_at(FAMILY.figures(task)[0]))])
        assert abs(positions(task.mechanism, angle)[0][0] - float(task.key["rocker_angle"])) > 1
