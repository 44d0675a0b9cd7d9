from fractions import Fraction

import pytest

from exercises.families import get_family
from exercises.generation import LEVELS
from tests.support.bench_wheels import faults, from_markup
from tests.support.tasks import sample

FAMILY = get_family("planetary-design")


def teeth_drawn(bench):
    return [(one.part, one.teeth) for view in from_markup(bench, [0]) for one in view]


@pytest.mark.parametrize("level", LEVELS)
def test_the_keys_design_meshes_with_all_its_planets_at_the_wanted_ratio(level):
    task = sample("planetary-design", level, 12)[0]
    bench, last = FAMILY.bench(task), "2" if level == 1 else "2'"
    assert faults(from_markup(bench, (0.02, 3.71)), [("1", "2"), (last, "3")]) == []
    assert (
        teeth_drawn(bench).count(("2", int(task.step["teeth.2"].answer)))
        == task.mechanism["planets"]
    )
    assert 1 / bench.counters[1].table[1] == pytest.approx(
        float(Fraction(task.mechanism["ratio"])), rel=0.05
    )
    assert len(bench.notes) == 1


def test_a_student_cranks_their_own_design():
    task = sample("planetary-design", 1, 12)[0]
    bench = FAMILY.answer_bench(task, {"teeth.1": 31, "teeth.2": 23, "teeth.3": 77})
    assert set(teeth_drawn(bench)) == {("1", 31), ("2", 23), ("3", 77)}
    assert bench.notes[0] == "This is your design: z1 = 31, z2 = 23, z3 = 77."


def test_counts_that_make_no_train_give_way_to_the_keys():
    task = sample("planetary-design", 1, 12)[0]
    bench = FAMILY.answer_bench(task, {"teeth.1": 31, "teeth.2": 50, "teeth.3": 40})
    assert bench.notes[0].startswith("This is the key's design")
