"""A design as something to crank."""

from dataclasses import replace

from exercises.families.planetary_design.drawing import scheme_figure
from exercises.figures.bench import Bench
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.bench import gear_bench
from exercises.mechanisms.gears.notation import primed
from solver.design.brief import CARRIER, Brief
from solver.gears.analysis import analyse
from solver.power.wheels import Wheels


def design_bench(brief: Brief, wheels: Wheels, is_own: bool = False) -> Bench:
    """The wheels must make a train that moves. The bench's notes tell what else they break."""
    train = replace(wheels.gear_train(brief.input, brief.output), planets={CARRIER: brief.planets})
    bench = gear_bench(analyse(train), scheme_figure(brief))
    counts = [f"z{primed(n)} = {z}" for n, z in zip(brief.wheel_names, wheels.teeth, strict=True)]
    whose = (
        gettext("This is your design: {counts}.", counts=counts)
        if is_own
        else gettext("This is the key's design: {counts}.", counts=counts)
    )
    return replace(bench, notes=[whose, *bench.notes], predictions=())
