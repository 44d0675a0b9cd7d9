"""Stages with one carrier and a fixed wheel, such as Wolfrom's, Humpage's and Ferguson's.

Willis's equation from any link to the fixed wheel gives that link's speed over the carrier's.
"""

from collections.abc import Iterator

from exercises.families.gear_train import willis
from exercises.families.gear_train.chains import basic_symbol, own_speed
from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.tasks.teaching import Remark
from solver.gears.stages import BasicTrain, Stage, find_chain
from solver.gears.train import FRAME, GearTrain


def to_the_fixed_wheel(train: GearTrain, stage: Stage) -> dict[str, BasicTrain]:
    """Each body but the carrier → its way to the fixed wheel. Empty for any other stage."""
    carrier, *others = {train.holders[mesh] for mesh in stage.meshes}
    bodies = [train.body_of(gear) for gear in stage.gears]
    if others or carrier == FRAME or carrier in bodies or bodies.count(FRAME) != 1:
        return {}
    crossed = {train.body[link] for link in train.crossed_planets}
    if (
        train.carrier_of(carrier) != FRAME
        or not stage.ratio
        or crossed & {*stage.inputs, stage.output, FRAME}
    ):
        return {}
    chains = {body: find_chain(train, stage.meshes, body, FRAME) for body in bodies}
    if None in chains.values() or any(map(train.is_jammed, stage.meshes)):
        return {}
    return {
        body: BasicTrain(body, FRAME, carrier, chain)
        for body, chain in chains.items()
        if chain and body not in crossed
    }


def from_both_ends(
    names: Notation, stage: Stage, start: BasicTrain, end: BasicTrain
) -> Iterator[Remark]:
    yield from willis.with_a_fixed_wheel(names, stage, start)
    yield Text("The same from wheel {name}:", name=primed(end.chain[0].driver))
    yield from share_of_the_carrier(names, stage, end)
    yield Text("Divide one by the other, and the carrier's speed cancels.")


def share_of_the_carrier(names: Notation, stage: Stage, basic: BasicTrain) -> Iterator[Equation]:
    symbol = basic_symbol(names, basic)
    yield willis.in_teeth(names, symbol, basic.chain)
    own, carrier = (own_speed(names, stage, body) for body in (basic.a, basic.carrier))
    yield Equation("{n}/{H} = 1 - {i}", n=own, H=carrier, i=symbol)
