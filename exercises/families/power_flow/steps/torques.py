"""The torques without losses, and the ratio that follows from them."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.power_flow.order import Visit
from exercises.families.power_flow.steps.basics import summing_slip
from exercises.families.power_flow.steps.quantities import Quantities, torque_from
from exercises.families.power_flow.steps.working import WHY_IN_PROPORTION, proportion
from exercises.formula.tree import Formula, Slip, Symbol, total
from exercises.language.i18n import Text
from exercises.tasks import Step
from exercises.tasks.teaching import Working
from solver.power.torques import shaft_torque
from solver.power.train import End


def torque_steps(known: Quantities) -> Iterator[Step]:
    train, torques = known.train, known.scaled(known.flow.torques)
    for visit in known.visits:
        for end, formula, routes, why in _ways(known, visit):
            yield Step(
                known.torque(end).name,
                str(torques[end]),
                Text("Torque on {member}", member=known.words(end)),
                "torques",
                symbol=Symbol("T", known.name(end)),
                formula=formula,
                routes=routes,
                working=why,
            )
    # An instructor's shafts may be named like wheels, and their torques must not look the same.
    letter = "M" if train.ends.keys() & set(map(known.name, torques)) else "T"
    for shaft in known.flow.outer_torques:
        if len(train.ends[shaft]) > 1:
            yield Step(
                known.shaft_torque(shaft).name,
                str(shaft_torque(train, torques, shaft)),
                Text("Torque on shaft {shaft}", shaft=shaft),
                "torques",
                symbol=Symbol(letter, shaft),
                formula=known.summed(shaft, known.torque),
            )


def _ways(
    known: Quantities, visit: Visit
) -> Iterator[tuple[End, Formula, tuple[Formula, ...], tuple[Working, ...]]]:
    entry, second, third, across = visit
    index, torque = entry.differential, known.torque
    ratio = known.basic_ratio(index)
    if across:
        others = total([torque(end) for end in across])
        slip = Slip("coupling-sign", tuple(map(known.name, (entry, *across))))
        why = Text(
            "No torque acts on shaft {shaft} from outside, so those on its ends cancel.",
            shaft=known.train.shaft(entry),
        )
        yield entry, (-others).slipping(slip, others), (), (why,)
    right = torque_from(entry, second, torque(entry), ratio)
    formula = right.slipping(Slip("torque-sign", (known.name(second),)), -right)
    if known.train.differentials[index].basic_ratio > 0:
        as_if_negative = torque_from(entry, second, torque(entry), -ratio)
        formula = formula.slipping(summing_slip(known, index), as_if_negative)
    why_so = () if across else WHY_IN_PROPORTION
    yield second, formula, (), (*why_so, *proportion(known, index, ratio))
    routes = tuple(torque_from(end, third, torque(end), ratio) for end in (entry, second))
    why = Text("The three torques of a differential add up to zero.")
    yield third, -(torque(entry) + torque(second)), routes, (why,)


def ratio_step(known: Quantities, ratio: Fraction) -> Step:
    driver, driven = known.train.input, known.train.output
    taken, given = known.shaft_torque(driver), known.shaft_torque(driven)
    formula = (-(given / taken)).slipping(Slip("ratio-sign"), given / taken)
    return Step(
        "ratio",
        str(ratio),
        Text("Ratio from shaft {input} to shaft {output}", input=driver, output=driven),
        "motion",
        symbol=Symbol("i"),
        formula=formula.slipping(Slip("inverted-torque-ratio"), -(taken / given)),
        working=(Text("Without losses, the powers at the input and the output add up to zero."),),
    )
