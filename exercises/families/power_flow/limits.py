"""The speeds, torques and powers that a generated train keeps within."""

from collections.abc import Mapping
from fractions import Fraction

from solver.power.flow import PowerFlow
from solver.power.train import CompoundTrain

_FASTEST_CARRIER_RPM, _FASTEST_WHEEL_RPM = 3000, 6000
_MOST_CIRCULATING = 5


def overspeed(train: CompoundTrain, speeds: Mapping[str, Fraction]) -> Fraction:
    """The highest speed as a multiple of its limit. A planet counts on its pin and absolutely."""
    carriers = [speeds[differential.carrier] for differential in train.differentials]
    wheels = list(speeds.values())
    for differential, carrier in zip(train.differentials, carriers, strict=True):
        if differential.wheels:
            on_pin = differential.wheels.planet_speed(speeds[differential.a], carrier)
            wheels += [on_pin, on_pin + carrier]
    return max(
        max(map(abs, carriers)) / _FASTEST_CARRIER_RPM, max(map(abs, wheels)) / _FASTEST_WHEEL_RPM
    )


def is_sensible(flow: PowerFlow) -> bool:
    """A train that one might build, in which no result is a small difference of large numbers."""
    train, speeds = flow.train, flow.motion.speeds
    moving = [abs(speed) for shaft, speed in speeds.items() if shaft not in train.fixed]
    torques = [abs(torque) for torque in flow.torques.values()]
    sums_are_steady = all(
        5 * abs(torque) >= max(abs(flow.torques[end]) for end in train.ends[shaft])
        for shaft, torque in flow.outer_torques.items()
    )
    return (
        sums_are_steady
        and min(moving) * 60 >= max(moving)
        and min(torques) * 60 >= max(torques)
        and all(abs(power) >= 0.05 for power in flow.relative_powers)
        and not 0 < flow.circulating_power < 0.05
        and flow.circulating_power <= _MOST_CIRCULATING
        and all(flow.powers[train.ends[motor][0]] >= 0.1 for motor in flow.loaded[1:])
        and flow.efficiency >= 0.6
        and (not flow.reverse or flow.reverse.efficiency >= 0.5)
    )
