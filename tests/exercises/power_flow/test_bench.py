from fractions import Fraction

import pytest

from exercises.families import get_family
from exercises.families.power_flow.drawing.assembled import as_gear_train
from exercises.generation import LEVELS
from solver.power.file import read_compound
from tests.support.bench_wheels import faults, from_markup, shaft_turns, toothed_meshes
from tests.support.tasks import sample

FAMILY = get_family("power-flow")


@pytest.mark.parametrize("level", LEVELS)
def test_the_wheels_mesh_and_turn_as_the_counters_and_the_key_say(level):
    task = sample("power-flow", level, 12)[0]
    train, bench = read_compound(task.mechanism), FAMILY.bench(task)
    whole = as_gear_train(train)
    assert faults(from_markup(bench, (0.02, 3.71)), toothed_meshes(whole)) == []
    counted = {counter.title.split()[-1]: counter.table[1] for counter in bench.counters}
    assert shaft_turns(bench)[whole.body[whole.output]] == pytest.approx(counted[train.output])
    asked = [shaft for shaft in counted if f"speed.{shaft}" in task.step]
    assert asked
    for shaft in asked:
        speed = Fraction(task.step[f"speed.{shaft}"].answer)
        assert counted[shaft] == pytest.approx(float(speed / train.speeds[train.input]))
    assert bench.parts.keys() >= {shape.part for shape in bench.scheme.shapes} & whole.gears.keys()


def test_differentials_without_wheels_show_the_ends_of_their_shafts():
    differential = {"a": "A", "b": "B", "carrier": "C", "basic_ratio": -3, "basic_efficiency": 0.97}
    mechanism = {"kind": "compound-planetary", "differentials": [differential]}
    mechanism |= {"fixed": ["B"], "input": "A", "output": "C"}
    bench = FAMILY.bench(FAMILY.from_mechanism(mechanism, 1, None))
    assert [counter.table[1] for counter in bench.counters] == [1, 0.25]
    assert [mover.carried[1].driven_by for mover in bench.movers] == [{"": 1}, {"": 0.25}]
