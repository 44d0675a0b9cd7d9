"""A train's torques in N·m and forces in N under its load, and its rack's speed."""

from dataclasses import dataclass
from fractions import Fraction
from math import pi

from solver.errors import MechanismError
from solver.gears.analysis import Analysis
from solver.gears.load import Load, Size
from solver.gears.pins import Pin, find_pins
from solver.gears.statics import Statics, radius, tooth_force, unit_statics
from solver.gears.train import FRAME, Mesh


@dataclass(frozen=True)
class Loads:
    """Torques are signed like the speeds. Forces are sizes, for one planet and without losses."""

    statics: Statics
    input_torque: Size
    output_torque: Size
    other_torques: dict[str, Size]
    """On each further shaft that a motor turns."""
    holding_torque: Size | None
    """None where axes cross, since torques about them do not add."""
    forces: dict[Mesh, Size | None]
    pins: dict[str, Pin]
    rack_force: Size | None
    """With losses. None unless the output's shaft drives a rack."""
    rack_tooth_force: Size

    @property
    def pin_loads(self) -> dict[str, Size]:
        return {planet: _size(self.input_torque * pin.load) for planet, pin in self.pins.items()}


def _size(value: Size) -> Size:
    return -value if value < 0 else value


def find_loads(analysis: Analysis, load: Load) -> Loads:
    train, speeds = analysis.train, analysis.motion.speeds
    driver, driven = train.body[train.input], train.body[train.output]
    torque = load.input_torque(speeds[driver], bool(train.speeds))
    statics = unit_statics(train)
    # A shaft whose given speed is zero is held by the frame.
    others = {s: t for s, t in statics.torques.items() if s not in (driver, driven) and speeds[s]}
    passed = lossless = statics.torques[driven]
    if load.efficiency and speeds[driver] and not others:
        passed = -load.efficiency * speeds[driver] / speeds[driven]
    elif load.efficiency not in (None, 1):
        raise MechanismError("efficiency-of-two-inputs", "load.efficiency")
    crosses = any(mesh.crosses and holder == FRAME for mesh, holder in train.holders.items())
    crosses |= bool({driver, driven, *others} & train.crossed_planets)
    shares = {mesh: tooth_force(train, statics, mesh) for mesh in train.meshes}
    rack = train.rack
    lever = radius(train, rack.pinion) if rack and train.body_of(rack.pinion) == driven else None
    return Loads(
        statics,
        torque,
        torque * passed,
        {shaft: torque * share for shaft, share in others.items()},
        None if crosses else -torque * (1 + passed + sum(others.values())),
        {mesh: None if share is None else _size(torque * share) for mesh, share in shares.items()},
        find_pins(train, statics),
        _size(torque * passed) / lever if lever else None,
        _size(torque * lossless) / lever if lever else Fraction(0),
    )


def rack_speed(analysis: Analysis) -> float | None:
    """Its size, in mm/s."""
    train = analysis.train
    if not train.rack:
        return None
    pinion = train.gears[train.rack.pinion]
    return pi * float(abs(analysis.motion.speeds[pinion.link]) * (pinion.pitch_diameter or 0) / 60)
