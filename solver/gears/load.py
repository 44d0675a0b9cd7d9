"""The `load` on a train's input: its place in a file, and the torque that it means."""

from dataclasses import dataclass
from fractions import Fraction
from math import pi
from typing import Annotated, Any

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, FileModel, decimal_json

Size = Fraction | float
"""Exact for a given torque. A power brings in π."""


class LoadEntry(FileModel):
    torque: Annotated[Exact, Field(gt=0)] | None = None
    power: Annotated[Exact, Field(gt=0)] | None = None


@dataclass(frozen=True)
class Load:
    """The size of a torque in N·m, or else a power in W."""

    torque: Fraction | None = None
    power: Fraction | None = None
    efficiency: Fraction | None = None

    def input_torque(self, speed: Fraction, is_given: bool) -> Size:
        """It drives, so it has the sign of the input's speed."""
        if self.torque:
            return -self.torque if speed < 0 else self.torque
        if not (self.power and speed and is_given):
            raise MechanismError("power-needs-speed", "load.power")
        return float(30 * self.power / speed) / pi


def read_load(entry: LoadEntry) -> Load:
    if (entry.torque is None) == (entry.power is None):
        raise MechanismError("torque-or-power", "load")
    return Load(**dict(entry))


def write_load(load: Load) -> dict[str, Any]:
    return {key: decimal_json(size) for key, size in vars(load).items() if size}
