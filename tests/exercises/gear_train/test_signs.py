"""The signs that a student reads off the sheet are the key's."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from exercises.families import get_family
from exercises.families.gear_train.kit import KIT
from exercises.marking.marker import mark
from tests.support.cases import GEAR_TRAINS
from tests.support.gear_figures import drawn_sign, plus_arrows, vector
from tests.support.gear_frames import FAULTY
from tests.support.tasks import sample, task_on

FAMILY = get_family("gear-train")
BEVEL_AND_WORM = GEAR_TRAINS[7]["mechanism"]
FIXED_SUN, BEVEL_FIRST = FAULTY[2]["mechanism"], FAULTY[4]["mechanism"]
STAGES = {
    "B": ("bevel", [20, 31]),
    "W": ("worm", [2, 30]),
    "E": ("external", [20, 33]),
    "D": ("bevel-differential:aHb", [36, 25, 36, 2, 100]),
}


def crossed(file):
    return [mesh for mesh in file["meshes"] if isinstance(mesh, dict)]


def with_signs(stages, signs):
    file = KIT.assemble([STAGES[letter] for letter in stages], Fraction(1000))
    for mesh, sign in zip(crossed(file), signs, strict=True):
        mesh["sign"] = sign
    return file


def statement(task):
    conventions = [remark for remarks in task.conventions.values() for remark in remarks]
    return " ".join(map(str, [*task.notes, *conventions]))


def test_the_drawing_gives_every_crossed_mesh_the_keys_sign():
    seen = set()
    for task in sample("gear-train", 3, 334)[:70]:
        figure, file = FAMILY.figures(task)[0], task.mechanism
        for mesh in crossed(file):
            sign = drawn_sign(figure, file, mesh)
            assert sign == mesh["sign"]
            names = tuple("z" + name for name in mesh["gears"])
            if names in task.coupled:
                ratio = task.step[f"stage.{task.coupled.index(names) + 1}.ratio"]
                assert sign * ratio.value > 0
            seen.add((mesh["type"], names in task.coupled, sign))
    assert len(seen) == 6


@pytest.mark.parametrize(
    ("stages", "signs"),
    [
        *product(["BB", "EBEB", "WB"], [(1, 1), (1, -1)]),
        *product(["BBB", "BWW"], [(1, 1, 1), (-1, 1, -1)]),
        ("BD", (-1, -1, 1)),
    ],
)
def test_an_own_trains_drawing_has_the_signs_of_its_file(stages, signs):
    file = with_signs(stages, signs)
    figure = FAMILY.figures(task_on(file))[0]
    assert tuple(drawn_sign(figure, file, mesh) for mesh in crossed(file)) == signs


@pytest.mark.parametrize("signs", [(1, 1), (1, -1)])
def test_axes_that_come_back_to_parallel_have_one_positive_direction(signs):
    arrows = dict(plus_arrows(FAMILY.figures(task_on(with_signs("EBB", signs)))[0]))
    assert vector(*arrows["1"]) == pytest.approx(vector(*arrows["4"]))


def test_every_speed_and_ratio_is_signed():
    for task in sample("gear-train", 3, 334):
        assert [step.id for step in task.steps if not step.signed] in ([], ["turns"])


def test_a_wrong_sign_after_a_bevel_pair_is_marked():
    task = task_on(BEVEL_AND_WORM)
    assert mark(task, {"speed.2": "-600"}).steps["speed.2"].verdict == "correct"
    assert mark(task, {"speed.2": "600"}).steps["speed.2"].verdict == "wrong-sign"


def test_signs_are_marked_between_parallel_shafts_after_a_bevel_pair():
    # 2′ turns ring 3 its own way, at 1500·(26/63)·(27/90) rpm.
    verdicts = [
        mark(task_on(BEVEL_FIRST), {"speed.3": typed}).steps["speed.3"].verdict
        for typed in ("185.7", "-185.7")
    ]
    assert verdicts == ["correct", "wrong-sign"]


def test_the_description_settles_the_signs():
    # Wheel 1's near side moves left, away from the contact. So 2's moves away too, which is
    # down. The file's sign is minus, so the positive direction of 2 is up.
    words = FAMILY.figures(task_on(BEVEL_AND_WORM))[0].description
    for fact in (
        "+ for 1 points to the left",
        "The contact is on the right of 1 and at the top of 2",
        "+ for 2, 2′ points up",
        "The thread of 2′ is right-handed",
    ):
        assert fact in words


def test_where_no_section_shows_a_sign_the_statement_gives_it():
    wheel_drives_worm = BEVEL_AND_WORM | {"input": "3", "output": "1", "speeds": {"3": 10}}
    task = task_on(wheel_drives_worm)
    assert "mesh 1–2 with the sign −" in statement(task)
    assert "mesh 2′–3 with the sign +" in statement(task)
    assert "arrow" not in statement(task)


def test_a_first_edition_task_has_no_arrows():
    task = replace(task_on(BEVEL_AND_WORM), edition=1)
    assert plus_arrows(FAMILY.figures(task)[0]) == []


def test_a_first_edition_task_marks_only_sizes_after_a_bevel_pair():
    task = FAMILY.as_first_edition(BEVEL_AND_WORM, 3)
    assert mark(task, {"speed.2": "600"}).score == Fraction(1, len(task.steps))


@pytest.mark.parametrize(
    "words",
    [
        "Wheel 3 is fixed to the frame.",
        "A is an external mesh and J an internal one",
        "relative to the frame",
    ],
)
def test_the_statement_settles_what_a_planetary_is_marked_on(words):
    assert words in statement(task_on(FIXED_SUN))
