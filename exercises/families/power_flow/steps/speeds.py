"""The shafts' speeds, each from those found before."""

from collections.abc import Iterator

from exercises.families.power_flow.notation import NUMERALS
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.families.power_flow.steps.working import willis
from exercises.formula.tree import Formula, Ref, Slip, Symbol
from exercises.language.i18n import Text
from exercises.tasks import Step
from exercises.tasks.teaching import Working
from solver.power.train import CARRIER, A, End


def speed_steps(known: Quantities) -> Iterator[Step]:
    train = known.train
    found = {*train.fixed, *train.speeds}

    def ready(shaft: str) -> list[End]:
        """The shaft's ends in differentials whose other two speeds are known."""
        return [
            end
            for end in train.ends[shaft]
            if set(train.differentials[end.differential].shafts) - found == {shaft}
        ]

    def step(shaft: str, formula: Formula | None, why: tuple[Working, ...] = ()) -> Step:
        routes = tuple(_willis(known, end) for end in ready(shaft))
        found.add(shaft)
        return Step(
            f"speed.{shaft}",
            str(known.flow.motion.speeds[shaft]),
            Text("Speed of shaft {shaft}", shaft=shaft),
            "motion",
            symbol=Symbol("n", shaft),
            unit="rpm",
            formula=formula,
            routes=tuple(route for route in routes if route != formula),
            working=why,
        )

    if known.flow.motion.ratio:
        yield step(train.output, known.speed(train.input) / Ref("ratio"))
    while waiting := [shaft for shaft in train.ends if shaft not in found]:
        if end := next((end for shaft in waiting for end in ready(shaft)), None):
            name = NUMERALS[end.differential]
            why = Text("By Willis's equation for differential {name}.", name=name)
            yield step(
                train.shaft(end), _willis(known, end), (why, willis(known, end.differential))
            )
        else:
            equations = (willis(known, index) for index in range(len(train.differentials)))
            yield step(waiting[0], None, (Text("Solve Willis's equations together."), *equations))


def _willis(known: Quantities, end: End) -> Formula:
    differential = known.train.differentials[end.differential]
    a, b, carrier = map(known.speed, differential.shafts)
    ratio = known.basic_ratio(end.differential)
    if end.member == CARRIER:
        return (a - ratio * b) / (1 - ratio)
    right = carrier + (ratio * (b - carrier) if end.member == A else (a - carrier) / ratio)
    held = ratio * b if end.member == A else a / ratio
    if differential.carrier in known.train.fixed:
        return held
    if set(differential.shafts) & set(known.train.fixed):
        return right
    carrier_name = known.name(End(end.differential, CARRIER))
    return right.slipping(Slip("carrier-taken-as-held", (carrier_name,)), held)
