"""Recognising the stages whose axes cross."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import wheel_list
from solver.gears.stages import Stage, chain_ratio
from solver.gears.train import GearTrain, Mesh


def worm_of(train: GearTrain, mesh: Mesh) -> str:
    return min(mesh.gears, key=lambda gear: train.gears[gear].teeth)


def stated_sign(train: GearTrain, mesh: Mesh) -> Text:
    return Text(
        "Take the ratio of mesh {mesh} with the sign {sign}.",
        mesh="–".join(wheel_list(mesh.gears)),
        sign="+" if train.sign(mesh) > 0 else "−",
    )


def is_bevel_differential(train: GearTrain, stage: Stage) -> bool:
    """Two facing wheels with one planet between them, whose directions the scheme shows."""
    chain = stage.basic.chain if stage.basic else ()
    return (
        [mesh.type for mesh in stage.meshes] == ["bevel", "bevel"]
        and len(chain) == 2
        and chain[0].driven == chain[1].driver
        and chain_ratio(train, chain) < 0
    )
