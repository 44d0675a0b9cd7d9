"""Ratios along chains of meshes, which a stage's formula and its working both use."""

from typing import NamedTuple

from exercises.formula.tree import Formula, Slip, Symbol, product
from exercises.mechanisms.gears.notation import Notation, ratio_symbol
from solver.gears.stages import BasicTrain, Chain, Stage, closing_chains
from solver.gears.train import FRAME, GearTrain, Mesh


def plain_ratio(names: Notation, chain: Chain) -> Formula:
    """A chain's ratio as one fraction. It has no slips, which keeps a task file small."""
    grips = [(p.mesh.driver, names.grip(p.mesh), p) for p in chain if p.mesh.slip]
    above = [names.z(p.driven) for p in chain] + [grip for by, grip, p in grips if by == p.driven]
    below = [names.z(p.driver) for p in chain] + [grip for by, grip, p in grips if by == p.driver]
    size = product(above) / product(below)
    reversals = sum(names.train.sign(passage.mesh) < 0 for passage in chain)
    return -size if reversals % 2 else size


def wheel_size(names: Notation, mesh: Mesh, gear: str) -> Formula:
    """A wheel's teeth or diameter. A pulley that drives a slipping belt acts as a smaller one."""
    size = names.z(gear)
    if gear != mesh.driver:
        return size
    grip = names.grip(mesh)
    formula = (size * grip).slipping(Slip("belt-slip", mesh.gears), size)
    return formula.slipping(Slip("belt-slip", mesh.gears, 1), size / grip)


def basic_symbol(names: Notation, basic: BasicTrain) -> Symbol:
    return ratio_symbol(
        basic.chain[0].driver, basic.chain[-1].driven, names.carriers[basic.carrier]
    )


class Closing(NamedTuple):
    """How a differential is closed: one shaft is `free`, and two are tied to the end `tied`."""

    basic: BasicTrain
    """Turned so that its `b` is one of the two."""
    free: str
    tied: str
    chains: dict[str, Chain]
    """From each of the two shafts to `tied`. That of `tied` itself is empty."""
    meshes: list[Mesh]


def closing_of(train: GearTrain, stage: Stage, basic: BasicTrain) -> Closing:
    meshes = [mesh for mesh in stage.meshes if train.holders[mesh] == FRAME]
    chains = closing_chains(train, basic, meshes, stage.inputs[0], stage.output) or {}
    basic = basic if basic.b in chains else basic.swapped()
    free = basic.carrier if basic.a in chains else basic.a
    tied = stage.output if free == stage.inputs[0] else stage.inputs[0]
    return Closing(basic, free, tied, chains, meshes)


def own_speed(names: Notation, stage: Stage, body: str) -> Symbol:
    """A body's speed, named after its wheel or carrier in this stage, as the stage's ratios are."""
    return Symbol("n", names.member(stage, body))


def tie_symbol(names: Notation, stage: Stage, shaft: str, tied: str) -> Symbol:
    return ratio_symbol(names.member(stage, shaft), names.member(stage, tied))
