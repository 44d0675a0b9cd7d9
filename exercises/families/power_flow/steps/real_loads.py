"""The steps that turn a train's torques and powers into N·m and kW, for a load on its input."""

from collections.abc import Iterator

from exercises.families.power_flow.steps.losses import with_losses_on
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.formula.tree import Formula, Ref, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.gears.real_units import (
    INPUT_TORQUE,
    LOADS,
    UNITS_MIXED,
    angular_velocity,
    answer_for,
    holding_step,
    input_torque_step,
    load_given,
    output_torque_by_ratio,
    shaft_torque_slips,
)
from exercises.tasks import Step
from exercises.tasks.offers import Offer
from exercises.tasks.teaching import BoxedFormula
from solver.gears.load import Load, Size, write_load
from solver.power.flow import Running
from solver.power.real_loads import RealLoads, real_loads

_POWER_FORMULA = BoxedFormula(Text("Power $N$ of a torque $Q$ at $n$ rpm"), "N = Q ω", "ω = π n/30")
_SCALED = Text("The real torques are in the proportion of those that were found with losses.")


def load_part(known: Quantities, running: Running, load: Load, circulation: bool) -> Offer:
    loads = real_loads(known.flow, running, load)
    steps = [*_torque_steps(known, load, loads), *_power_steps(known, loads, circulation)]
    return Offer(
        tuple(steps),
        {"loads": LOADS},
        (load_given(load, _symbol(known.train.input), loads.input_torque, "N"),),
        conventions={
            "loads": (
                Text(
                    "Here the input takes the given load. Real torques $Q$ are those put on the "
                    "shafts from outside, with losses and with their signs."
                ),
            )
        },
        formula_box=(_POWER_FORMULA,),
        mechanism={"load": write_load(load)},
    )


def _symbol(shaft: str) -> Symbol:
    """T, M and P stand for the torques and powers without a unit, so the real ones are Q and N."""
    return Symbol("Q", shaft)


def _torque_steps(known: Quantities, load: Load, loads: RealLoads) -> Iterator[Step]:
    train = known.train
    if load.power:
        speed = known.speed(train.input)
        yield input_torque_step(load, _symbol(train.input), speed, loads.input_torque)

    def scaled(shaft: str) -> Formula:
        return INPUT_TORQUE * (with_losses_on(known, shaft) / with_losses_on(known, train.input))

    def step(name: str, shaft: str, torque: Size, *ways: Formula, why: Text = _SCALED) -> Step:
        return Step(
            name,
            answer_for(torque),
            Text("Real torque on shaft {shaft}", shaft=shaft),
            "loads",
            symbol=_symbol(shaft),
            unit="N·m",
            formula=ways[0],
            routes=ways[1:],
            working=(why,),
        )

    ways, why = [shaft_torque_slips(scaled(train.output))], _SCALED
    if known.flow.motion.ratio:
        ways = [output_torque_by_ratio([Ref("efficiency")]), scaled(train.output)]
        why = Text("The output gives back the input's power, times the efficiency.")
    steps = [step("output_torque", train.output, loads.output_torque, *ways, why=why)]
    steps += [step(f"other_torque.{s}", s, t, scaled(s)) for s, t in loads.other_torques.items()]
    yield from steps
    if loads.holding_torque:
        torques = [INPUT_TORQUE, *(Ref(one.id) for one in steps)]
        yield holding_step(torques, Symbol("Q", ",".join(train.fixed)), loads.holding_torque)


def _power_steps(known: Quantities, loads: RealLoads, circulation: bool) -> Iterator[Step]:
    def kilowatts(torque: Formula, shaft: str) -> Formula:
        watts = call("abs", torque * angular_velocity(known.speed(shaft), shaft))
        return (watts / 1000).slipping(UNITS_MIXED, watts)

    train = known.train
    yield Step(
        "output_power",
        answer_for(loads.output_power / 1000),
        Text("Power at the output"),
        "loads",
        symbol=Symbol("N", train.output),
        unit="kW",
        formula=kilowatts(Ref("output_torque"), train.output),
        signed=False,
    )
    if circulation:
        yield Step(
            "loop_power",
            answer_for(loads.loop_power / 1000),
            Text("Circulating power without losses, or 0 if there is none"),
            "loads",
            symbol=Symbol("N", "c"),
            unit="kW",
            formula=Ref("circulating_power") * kilowatts(INPUT_TORQUE, train.input),
            signed=False,
        )
