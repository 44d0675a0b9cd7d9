"""The steps for a rack at the end of a train."""

from exercises.families.gear_train import weights
from exercises.families.gear_train.forces import doubled
from exercises.families.gear_train.sizes import diameter
from exercises.formula.tree import Formula, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, speed
from exercises.mechanisms.gears.real_units import answer_for
from exercises.tasks import Step
from solver.gears.load import Size
from solver.gears.train import Rack


def rack_speed_step(names: Notation, rack: Rack, value: float) -> Step:
    turns = call("abs", speed(names.train.body_of(rack.pinion)))
    rim = call("pi") * diameter(names, rack.pinion) * turns
    formula = (rim / 60).slipping(Slip("rack-speed-per-minute", (rack.name,)), rim)
    return Step(
        "rack_speed",
        answer_for(value),
        Text("Speed of rack {name}", name=primed(rack.name)),
        "speeds",
        symbol=Symbol("v", rack.name),
        unit="mm/s",
        formula=formula.slipping(Slip("diameter-for-radius", (rack.pinion,)), rim / 30),
        signed=False,
        weight=weights.RACK,
        working=(
            Text("Each turn of the pinion moves the rack by the length of its pitch circle."),
        ),
    )


def rack_force_words(rack: Rack) -> Text:
    return Text("Force that rack {name} overcomes", name=primed(rack.name))


def rack_force_step(names: Notation, rack: Rack, torque: Formula, value: Size) -> Step:
    return Step(
        "rack_force",
        answer_for(value),
        rack_force_words(rack),
        "loads",
        symbol=Symbol("F", rack.name),
        unit="N",
        formula=doubled(call("abs", torque)) / diameter(names, rack.pinion),
        signed=False,
        weight=weights.FORCE,
        working=(
            Text(
                "The rack's force gives the load's torque at the pinion's pitch radius, which is "
                "$d/2000$ in metres."
            ),
        ),
    )
