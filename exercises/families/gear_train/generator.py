"""A random train of a given layout, which can be built and turns at sensible speeds."""

from collections.abc import Sequence
from random import Random

from exercises.families.gear_train.builder import TrainBuilder
from exercises.mechanisms.gears.recipes import Recipe
from exercises.mechanisms.gears.teeth import is_useful, random_teeth
from solver.errors import MechanismError
from solver.gears.analysis import Analysis, analyse
from solver.gears.speed_limits import FASTEST, top_speeds

INPUT_SPEEDS = (1000, 1500)
SLOWEST = 1
LEAST_REDUCTION = 2


def random_train(layout: Sequence[Recipe], rng: Random) -> Analysis | None:
    builder = TrainBuilder()
    builder.speeds[builder.input] = rng.choice(INPUT_SPEEDS)
    for recipe in layout:
        second_speed = rng.choice((-1, 1)) * rng.randrange(100, 900, 50)
        builder.add_stage(recipe, *random_teeth(recipe, rng), second_speed, rng.choice((-1, 1)))
    try:
        analysis = analyse(builder.train())
    except MechanismError:  # By chance, the output stands still.
        return None
    return analysis if _is_sensible(analysis) else None


def _is_sensible(analysis: Analysis) -> bool:
    train, speeds = analysis.train, analysis.motion.speeds
    sizes = [abs(float(speeds[body])) for body in train.moving_bodies]
    return (
        min(sizes) >= SLOWEST
        and max(top_speeds(analysis).values()) <= FASTEST
        and abs(speeds[train.input] / speeds[train.output]) >= LEAST_REDUCTION
        and all(is_useful(stage.ratio) for stage in analysis.stages if stage.ratio)
    )
