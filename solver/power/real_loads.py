"""A compound planetary's torques in N·m and powers in W, under a load on its input."""

from dataclasses import dataclass
from math import pi

from solver.gears.load import Load, Size
from solver.power.flow import PowerFlow, Running
from solver.power.torques import shaft_torque


@dataclass(frozen=True)
class RealLoads:
    """With the train's losses, except for the circulating power."""

    input_torque: Size
    output_torque: Size
    other_torques: dict[str, Size]
    holding_torque: Size
    output_power: float
    loop_power: float


def real_loads(flow: PowerFlow, running: Running, load: Load) -> RealLoads:
    train, speeds = flow.train, flow.motion.speeds
    torque = load.input_torque(speeds[train.input], bool(train.speeds))
    unit = shaft_torque(train, running.torques, train.input)
    shares = {shaft: shaft_torque(train, running.torques, shaft) / unit for shaft in flow.loaded}
    torques = {shaft: torque * share for shaft, share in shares.items()}
    output = torques.pop(train.output)
    return RealLoads(
        torque,
        output,
        torques,
        -torque * (1 + sum(shares.values())),
        abs(float(output * speeds[train.output])) * pi / 30,
        float(flow.circulating_power * torque * speeds[train.input]) * pi / 30,
    )
