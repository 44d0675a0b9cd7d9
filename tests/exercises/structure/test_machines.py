"""The machines that structure draws on besides its grown chains."""

from random import Random

import pytest

from exercises.families import get_family
from exercises.families.structure.family import build_task, structure_of
from exercises.families.structure.growth import grow_machine
from exercises.families.structure.growth.machines import NAMES
from exercises.families.structure.purposes import PURPOSES
from tests.support.chains import Closure
from tests.support.structure_figures import RULES
from tests.support.tasks import sample

_KINDS = {
    "RRP RRP": ["v-engine"],
    "RRP RRR": ["press", "shaking-conveyor", "beam-pump"],
    "RRR RRR": ["jaw-crusher"],
    "RPR RRP": ["shaper", "slotter"],
    "PRP RPR": ["planer"],
    "RRP": ["engine", "pump", "hacksaw"],
    "RRR": ["kneader", "film-claw", "single-toggle-crusher"],
}


@pytest.mark.parametrize(("level", "name"), [(n, name) for n in NAMES for name in NAMES[n]])
def test_a_machine_has_its_own_dyads_and_suits_its_level(level, name):
    rng = Random(name)
    grown = next(filter(None, (grow_machine(name, level, rng) for _ in range(20))))
    task = build_task(grown.chain, level, grown.layout)
    found, (figure,) = structure_of(task), get_family("structure").figures(task)
    dyads = sorted(group.kind for group in found.groups if group.kind.isupper())
    assert name in _KINDS[" ".join(dyads)]
    assert {frozenset(group.links) for group in found.groups} == set(grown.groups)
    assert found.moving_links in (6, 7)
    assert len(found.groups) in (3, 4)
    assert Closure(task.mechanism).freedoms() == 1 + found.local
    hinges = [pair.at for pair in found.chain.pairs if pair.type == "R"]
    has_roller = any(part.shape == "roller" for part in found.chain.parts)
    assert (has_roller or len(set(hinges)) < len(hinges)) == (level == 2)
    assert [rule.__name__ for rule in RULES if not rule(figure.shapes, task.mechanism)] == []
    assert figure.caption
    assert task.notes[0] == PURPOSES[name]
    assert not any(map(str.isdigit, str(task.notes[0])))


@pytest.mark.parametrize("level", NAMES)
def test_a_class_gets_both_machines_and_grown_chains(level):
    assert {task.layout in PURPOSES for task in sample("structure", level, 12)} == {True, False}
