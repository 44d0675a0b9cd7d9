"""The coupled differentials as something to crank, with a counter on every shaft."""

from collections.abc import Mapping
from dataclasses import replace

from exercises.families.power_flow.drawing.assembled import as_gear_train
from exercises.families.power_flow.notation import NUMERALS
from exercises.figures.bench import CRANK, Bench, Counter, Mover
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import Bounds, Figure, Label
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.bench import wheels_bench
from exercises.mechanisms.gears.bench.parts import dial_movers
from exercises.mechanisms.gears.bench.stage_views import StageViews
from solver.gears.buildability import assembles, neighbours_clear
from solver.gears.train import GearTrain
from solver.power.flow import PowerFlow
from solver.power.train import CompoundTrain
from solver.power.wheels import Wheels

_DIAL_WIDTH, _DIAL_HEIGHT, _DIALS_ABREAST = 180, 210, 3


def flow_bench(flow: PowerFlow, scheme: Figure) -> Bench:
    """Where the file gives only basic ratios, there are only the shafts' ends to show."""
    train, speeds = flow.train, flow.motion.speeds
    shafts = [train.input, *(s for s in train.ends if s != train.input and s not in train.fixed)]
    rates = {shaft: float(speeds[shaft] / speeds[train.input]) for shaft in shafts}
    whole = as_gear_train(train)
    bench = _wheels(train, whole, scheme) if whole else _shaft_ends(rates, scheme)
    counters = [
        Counter(gettext("Turns of shaft {name}", name=shaft), (0, rate))
        for shaft, rate in rates.items()
    ]
    return replace(bench, counters=counters, predictions=("ratio", *(f"speed.{s}" for s in shafts)))


def _wheels(train: CompoundTrain, whole: GearTrain, scheme: Figure) -> Bench:
    stages = [
        StageViews(
            whole,
            whole.meshes[2 * index : 2 * index + 2],
            gettext("Differential {name}", name=NUMERALS[index]),
            _planets(differential.wheels),
        )
        for index, differential in enumerate(train.differentials)
        if differential.wheels
    ]
    # Carriers on one shaft are one part on the bench, but the scheme may show them apart.
    joint = {name: link for link in whole.carriers.values() for name in link.split(",")}
    shapes = [replace(shape, part=joint.get(shape.part, shape.part)) for shape in scheme.shapes]
    bench = wheels_bench(whole, stages, replace(scheme, shapes=shapes))
    note = gettext("The task does not give the number of planets. A number that fits is drawn.")
    return replace(bench, notes=[*bench.notes, note])


def _planets(wheels: Wheels) -> int:
    """A usual number that can stand at equal angles."""
    fitting = (
        count
        for count in (3, 4, 5, 2)
        if assembles(wheels.in_meshes, wheels.make == "AJ", count)
        and neighbours_clear(min(wheels.distances), max(wheels.teeth[1:-1]), count)
    )
    return next(fitting, 1)


def _shaft_ends(rates: Mapping[str, float], scheme: Figure) -> Bench:
    movers = []
    for index, (shaft, rate) in enumerate(rates.items()):
        down, across = divmod(index, _DIALS_ABREAST)
        movers.append(
            Mover(
                [Label((0, -100), shaft)],
                (_DIAL_WIDTH * across, -_DIAL_HEIGHT * down),
                carried=dial_movers(PALETTE[index % len(PALETTE)], {CRANK: rate}),
            )
        )
    right = max(mover.at[0] for mover in movers)
    bounds = Bounds(-90, movers[-1].at[1] - 120, right + 90, 90)
    return Bench(
        movers, bounds, (), gettext("The end of each shaft, with a pointer."), scheme=scheme
    )
