"""What the exercises on loaded trains share: a load as a given, and the steps in N·m."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from random import Random

from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, converted, product, total
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.tasks import Given, Step, inexact_answer
from exercises.tasks.teaching import BoxedFormula
from solver.gears.load import Load, Size

INPUT_TORQUE, POWER = Ref("input_torque"), Ref("power")
LOADS = Text("Loads")
MOTOR_POWERS = (
    60,
    90,
    120,
    180,
    250,
    370,
    550,
    750,
    1100,
    1500,
    2200,
    3000,
    4000,
    5500,
    7500,
    11_000,
    15_000,
)
"""The usual sizes of motor, in W."""
UNITS_MIXED = Slip("units-mixed")
POWER_FORMULA = BoxedFormula(Text("Power $P$ of a torque $T$ at $n$ rpm"), "P = T ω", "ω = π n/30")
_WATTS_IN_A_KILOWATT = 1000

LOAD_FAULTS = {
    "torque-or-power": Text("Give either a torque or a power."),
    "power-needs-speed": Text(
        "A power gives a torque only at a known input speed other than zero."
    ),
}
LOAD_MISTAKES = {
    "rpm-for-radians": Text(
        "You seem to have divided the power by the speed in rpm. Power is torque times angular "
        "velocity, so turn the speed into rad/s first."
    ),
    "units-mixed": Text(
        "The answer seems to be a thousand times off. A torque in N·m goes with watts and metres, "
        "not with kilowatts and millimetres."
    ),
    "torque-divided-by-ratio": Text(
        "The torque seems to be divided by the ratio. Power is torque times speed, so the slower "
        "shaft has the larger torque."
    ),
    "efficiency-misplaced": Text(
        "The efficiency seems to be left out, or divided by. Losses leave the speeds as they are, "
        "and make the output's torque smaller."
    ),
    "load-torque-sign": Text(
        "Check this torque's sign. It is the one put on the train from outside, and a load acts "
        "against the turning of its shaft."
    ),
    "holding-torque-sum": Text(
        "Check the signs in the sum. All the torques from outside, the frame's included, add up "
        "to zero, each with its own sign."
    ),
}
LOAD_MISTAKE_TITLES = {
    "rpm-for-radians": Text("Took rpm for rad/s"),
    "units-mixed": Text("Mixed kW with W, or mm with m"),
    "torque-divided-by-ratio": Text("Divided a torque by the ratio"),
    "efficiency-misplaced": Text("Left out the efficiency, or divided by it"),
    "load-torque-sign": Text("Gave the output's torque the wrong sign"),
    "holding-torque-sum": Text("Lost a sign in the sum of torques"),
}


def answer_for(size: Size) -> str:
    return str(size) if isinstance(size, Fraction) else inexact_answer(size)


def _in_kilowatts(load: Load) -> bool:
    return (load.power or 0) >= _WATTS_IN_A_KILOWATT


def load_given(load: Load, symbol: Symbol, torque: Size, power_letter: str = "P") -> Given:
    """The input's power, or else its torque with its sign."""
    if not load.power:
        return Given(INPUT_TORQUE.name, symbol, Fraction(torque), LOADS, "N·m")
    power, unit = load.power, "W"
    if _in_kilowatts(load):
        power, unit = power / _WATTS_IN_A_KILOWATT, "kW"
    return Given(POWER.name, Symbol(power_letter), power, LOADS, unit)


def angular_velocity(speed: Formula, shaft: str) -> Formula:
    return converted(Symbol("ω", shaft), call("pi") * speed / 30, "rad/s")


def input_torque_step(load: Load, symbol: Symbol, speed: Formula, torque: Size) -> Step:
    watts = (
        (_WATTS_IN_A_KILOWATT * POWER).slipping(UNITS_MIXED, POWER)
        if _in_kilowatts(load)
        else POWER
    )
    omega = angular_velocity(speed, symbol.sub).slipping(Slip("rpm-for-radians"), speed)
    return Step(
        INPUT_TORQUE.name,
        answer_for(torque),
        Text("Torque on the input"),
        "loads",
        symbol=symbol,
        unit="N·m",
        formula=watts / omega,
        weight=Fraction(2),
        working=(Text("Power in watts is torque times angular velocity."),),
    )


def shaft_torque_slips(torque: Formula) -> Formula:
    return torque.slipping(Slip("load-torque-sign"), -torque)


def output_torque_by_ratio(kept: Sequence[Formula], has_efficiency: bool = True) -> Formula:
    """`kept` are the factors of the power that reaches the output."""
    ratio = Ref("ratio")
    size = product([INPUT_TORQUE, ratio, *kept])
    size = size.slipping(Slip("torque-divided-by-ratio"), product([INPUT_TORQUE / ratio, *kept]))
    if kept and has_efficiency:
        lossless = INPUT_TORQUE * ratio
        for variant, wrong in enumerate((lossless, lossless / product(kept))):
            size = size.slipping(Slip("efficiency-misplaced", variant=variant), wrong)
    return shaft_torque_slips(-size)


def holding_step(torques: Sequence[Formula], symbol: Symbol, holding: Size) -> Step:
    """`torques` are the input's, the output's, and any others from outside."""
    driving, driven, *others = torques
    formula, lost_sign = -total(torques), total([driving, -driven, *others])
    for variant, wrong in enumerate((total(torques), lost_sign, -lost_sign)):
        formula = formula.slipping(Slip("holding-torque-sum", variant=variant), wrong)
    return Step(
        "holding_torque",
        answer_for(holding),
        Text("Holding torque of the frame"),
        "loads",
        symbol=symbol,
        unit="N·m",
        formula=formula,
        weight=Fraction(3),
        working=(
            Text("The train turns steadily, so the torques from outside add up to zero:"),
            Equation("{torques} + {holding} = 0", torques=total(torques), holding=symbol),
        ),
    )


def other_load(load: Load, speed_factor: Fraction, rng: Random) -> Load:
    """A load for another student, with a torque from 0.6 to 1.2 of this one's."""
    share = Fraction(rng.randint(60, 120), 100)
    if load.torque:
        return replace(load, torque=round_to_figures(load.torque * share, 2))
    return replace(load, power=round_to_figures((load.power or 0) * share * abs(speed_factor), 2))
