"""Putting a train together stage by stage, with its wheels numbered from the input."""

from dataclasses import dataclass, field
from fractions import Fraction

from solver.gears.train import PARALLEL, Gear, GearTrain, Mesh


@dataclass(eq=False)
class Shaft:
    wheels: list[str] = field(default_factory=list)
    planets: int = 0
    """How many equal planets it carries; none, unless it is a carrier."""


class TrainBuilder:
    def __init__(self) -> None:
        self.input = self.output = Shaft()
        self.fixed: list[Shaft] = []
        self.speeds: dict[Shaft, int] = {}
        self.carriers: dict[Shaft, Shaft] = {}
        self._wheels: dict[str, tuple[Shaft, int, bool]] = {}
        self._meshes: list[Mesh] = []
        self._numbered = 0

    def wheel(self, shaft: Shaft, teeth: int, internal: bool = False) -> str:
        """A second wheel on a shaft takes the first one's number, with a prime."""
        if shaft.wheels and not shaft.planets:
            name = shaft.wheels[-1] + "'"
        else:
            self._numbered += 1
            name = str(self._numbered)
        shaft.wheels.append(name)
        self._wheels[name] = shaft, teeth, internal
        return name

    def mesh(self, first: str, second: str, type: str = PARALLEL, sign: int | None = None) -> None:
        self._meshes.append(Mesh(first, second, type, sign))

    def planet_on(self, carrier: Shaft, count: int) -> Shaft:
        planet = Shaft()
        self.carriers[planet] = carrier
        carrier.planets = count
        return planet

    def train(self) -> GearTrain:
        name = {shaft: shaft.wheels[0] for shaft, _, _ in self._wheels.values()}
        carriers = list(dict.fromkeys(self.carriers.values()))
        name |= {c: f"H{n}" if len(carriers) > 1 else "H" for n, c in enumerate(carriers, 1)}
        return GearTrain(
            {w: Gear(name[shaft], teeth, ring) for w, (shaft, teeth, ring) in self._wheels.items()},
            tuple(self._meshes),
            name[self.input],
            name[self.output],
            {name[planet]: name[carrier] for planet, carrier in self.carriers.items()},
            {name[carrier]: carrier.planets for carrier in carriers},
            tuple(name[shaft] for shaft in self.fixed),
            speeds={name[shaft]: Fraction(speed) for shaft, speed in self.speeds.items()},
        )
