"""An instructor's own pair: what `solve` says and writes, and the tasks that it makes."""

from io import StringIO
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest

from exercises.families import get_family, get_reporter
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.testing.forms import through_the_form
from exercises.testing.students import works_through
from tests.support.cases import load
from tests.support.cut_wheels import exported_outlines

PAIR = {"kind": "gear-pair", "module": 2, "teeth": [20, 40]}
CASES = load("gear_pairs")
FAMILY = get_family("gear-pair")
every_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])


def report(**changes):
    return get_reporter(PAIR)(PAIR | changes)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"teeth": [10, 40], "shifts": [1.1, -0.5]}, r"shifts\[0\]: .* wheel 1 come to a point"),
        ({"centre_distance": 59.9}, "centre_distance: This is too narrow.* 60"),
        ({"centre_distance": 65}, "centre_distance: The teeth do not reach"),
        ({"internal": True, "centre_distance": 20.2}, "centre_distance: This is too wide.* 20"),
        ({"internal": True, "teeth": [20, 20]}, "A ring needs more teeth"),
        ({"internal": True, "teeth": [20, 30]}, r"teeth\[1\]: The ring has too few teeth"),
        ({"shifts": [-0.8, -0.8]}, "no working pressure angle"),
        ({"shifts": [-1.7, 1.7]}, "wheel 1 lie inside its base circle"),
        ({"teeth": [4, 40], "shifts": [-0.8, 0.8]}, "wheel 1 reach its centre"),
        ({"teeth": [20, 10**9]}, r"teeth\[1\]: This must be at most 1000"),
        ({"teeth": [20]}, "too few entries"),
        ({"shifts": [0, 50]}, "at most 5"),
        ({"module": 0}, "module: This must be at least"),
        ({"shift": [0, 0]}, "Did you mean “shifts”"),
    ],
)
def test_a_pair_that_cannot_be_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        report(**changes)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"centre_distance": 61.6}, "which is under 1"),
        ({"centre_distance": 61.1}, "contact ratio is under 1.2"),
        ({"teeth": [40, 20]}, "The ratio is under 1"),
        ({"teeth": [16, 20]}, "Wheel 1 is undercut"),
        ({"teeth": [10, 60]}, "Interference"),
        ({"teeth": [10, 60]}, "The undercut leaves"),
        ({"teeth": [12, 40], "shifts": [0.7, -0.3]}, "wheel 1 are thinner"),
        ({"teeth": [30, 40], "shifts": [-0.3, -0.9]}, "root fillets of wheel 1"),
        ({"teeth": [54, 60], "internal": True}, "strike the ring's"),
    ],
)
def test_a_poor_pair_is_solved_with_a_warning(changes, warning):
    assert any(warning in str(one) for one in report(**changes).warnings)


def test_a_sound_pair_has_no_warning_even_at_a_rounded_centre_distance():
    assert report().warnings == report(centre_distance=59.995).warnings == []


def test_the_three_exports_hold_the_same_closed_outlines_in_millimetres():
    exports = report().exports
    outlines = exported_outlines(exports["csv"]())
    drawing, picture = (
        ezdxf.read(StringIO(exports["dxf"]().decode())),
        ElementTree.XML(exports["svg"]()),
    )
    assert float(picture.get("width").removesuffix("mm")) == pytest.approx(124 * 1.04, abs=0.3)
    for points, line, path in zip(outlines, drawing.modelspace(), picture, strict=True):
        assert line.closed
        assert line.dxf.layer == path.get("id")
        assert np.allclose(line.get_points("xy"), points[:-1], atol=1e-5)
        drawn = np.array([point.split(",") for point in path.get("points").split()], float)
        assert np.allclose(drawn * (1, -1), points, atol=1e-4)


@every_case
def test_a_task_on_a_case_has_its_results_as_the_key(case):
    task = FAMILY.from_mechanism(through_the_form("gear-pair", case["mechanism"]), 2, None)
    expected = case["expected"]
    for step, value in (
        ("contact_ratio", expected["contact_ratio"]),
        ("tip_diameter.2", expected["tip_diameters"][1]),
        ("root_diameter.2", expected["root_diameters"][1]),
    ):
        assert float(task.key[step]) == pytest.approx(value, rel=1e-5)
    for step in task.steps:
        assert float(step.formula.evaluate(task.key)) == pytest.approx(
            float(step.value), abs=1e-6
        ), step.id
    assert mark(task, works_through(task, figures=4)).score == 1


@pytest.mark.parametrize(
    ("changes", "level", "cause"),
    [
        ({"teeth": [40, 20]}, 1, "The ratio is under 1"),
        ({"centre_distance": 61.6}, 2, "contact ratio is 0.9.*under 1"),
        ({"centre_distance": 50}, 3, "must be over 56.38 mm"),
        ({"centre_distance": 66}, 3, "No shifts keep to the limits"),
    ],
)
def test_a_pair_that_makes_no_task_is_refused_with_its_cause(changes, level, cause):
    with pytest.raises(InputError, match=cause):
        check_mechanism("gear-pair", level, PAIR | changes)


def test_a_design_may_be_narrower_than_the_unshifted_pair():
    task = FAMILY.from_mechanism(PAIR | {"centre_distance": 59.5}, 3, None)
    assert task.key["shift_sum"] < 0


def test_a_shifted_pair_at_level_1_is_asked_as_at_level_2_with_a_warning():
    shifted = CASES[0]["mechanism"]
    assert "as at level 2" in str(check_mechanism("gear-pair", 1, shifted)[0])
    assert "tip_shortening" in FAMILY.from_mechanism(shifted, 1, None).step


@pytest.mark.parametrize("vary_teeth", [False, True])
@pytest.mark.parametrize("level", LEVELS)
def test_a_class_gets_different_pairs_with_the_same_steps(level, vary_teeth):
    own = PAIR if level == 1 else CASES[0]["mechanism"]
    tasks = list(generate("gear-pair", level, 6, mechanism=own, vary_teeth=vary_teeth))
    assert len({tuple(task.step) for task in tasks}) == 1
    assert len({task.mechanism["module"] for task in tasks}) > 2
    assert (len({tuple(task.mechanism["teeth"]) for task in tasks}) > 1) == vary_teeth


def test_the_form_takes_a_blank_shift_beside_another_as_zero():
    written = FAMILY.form.written
    assert written({"shifts": [0.4]}) == {"shifts": [0.4, 0]}
    assert written({"shifts": [None, 0.4]}) == {"shifts": [0, 0.4]}
