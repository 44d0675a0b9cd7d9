"""Putting a train together stage by stage, with its wheels numbered from the input."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exercises.mechanisms.gears.recipes import Recipe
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
        self.speeds: dict[Shaft, int | Fraction] = {}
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

    def add_stage(
        self,
        recipe: Recipe,
        teeth: Sequence[int],
        planets: int = 1,
        speed: int | Fraction = 0,
        sign: int = 1,
    ) -> None:
        """`teeth` go from the stage's input; a planetary's from `a` over the planet to `b`.
        `speed` is that of a differential's second input. `sign` is that of the stage's first mesh,
        if its axes cross: it chooses the driven shaft's positive direction."""
        start, self.output = self.output, Shaft()
        if recipe.roles:
            shafts = dict(zip(recipe.roles, (start, self.output, Shaft()), strict=True))
            make, third = recipe.make.removesuffix("-differential"), recipe.roles[2]
            if make == recipe.make:
                self.fixed.append(shafts[third])
            else:
                self.speeds[shafts[third]] = speed
            first = third if recipe.roles[0] == "H" else recipe.roles[0]
            self._add_set(make, teeth, planets, shafts, first, sign)
        elif recipe.make == "closed-1":
            ring = Shaft()
            self._add_set(
                "aj-double", teeth[:4], planets, {"a": start, "b": ring, "H": self.output}
            )
            self._add_row(ring, teeth[4:], self.output, ring=True)
        elif recipe.make == "closed-2":
            ring, carrier = Shaft(), Shaft()
            self._add_set("aj", teeth[:3], planets, {"a": start, "b": ring, "H": carrier})
            self._add_row(ring, teeth[3:5], self.output)
            self._add_row(self.output, teeth[5:], carrier)
        elif recipe.make == "wolfrom":
            self._add_wolfrom(start, teeth, planets)
        elif recipe.make in ("bevel", "worm"):
            self.mesh(
                self.wheel(start, teeth[0]), self.wheel(self.output, teeth[1]), recipe.make, sign
            )
        else:
            self._add_row(start, teeth, self.output, recipe.make in ("internal", "idler-ring"))

    def _add_wolfrom(self, start: Shaft, teeth: Sequence[int], planets: int) -> None:
        """`teeth` are the sun's, the planet's two, the fixed ring's and the driven ring's."""
        planet, held = self.planet_on(Shaft(), planets), Shaft()
        sun, first, second = map(self.wheel, (start, planet, planet), teeth)
        self.mesh(sun, first)
        self.mesh(first, self.wheel(held, teeth[3], internal=True))
        self.mesh(second, self.wheel(self.output, teeth[4], internal=True))
        self.fixed.append(held)

    def _add_row(self, start: Shaft, teeth: Sequence[int], end: Shaft, ring: bool = False) -> None:
        previous = self.wheel(start, teeth[0])
        for index, count in enumerate(teeth[1:], 2):
            last = index == len(teeth)
            wheel = self.wheel(end if last else Shaft(), count, ring and last)
            self.mesh(previous, wheel)
            previous = wheel

    def _add_set(
        self,
        make: str,
        teeth: Sequence[int],
        planets: int,
        shafts: dict[str, Shaft],
        first: str = "a",
        sign: int = 1,
    ) -> None:
        start, end = ("a", "b") if first == "a" else ("b", "a")
        teeth = teeth if first == "a" else teeth[::-1]
        rings = {"aa": "", "bevel": "", "jj": "ab"}.get(make, "b")
        planet = self.planet_on(shafts["H"], planets)
        central = self.wheel(shafts[start], teeth[0], start in rings)
        rims = [self.wheel(planet, count) for count in teeth[1:-1]]
        other = self.wheel(shafts[end], teeth[-1], end in rings)
        if make == "bevel":
            self.mesh(central, rims[0], "bevel", sign)
            self.mesh(rims[-1], other, "bevel", -sign)
        else:
            self.mesh(central, rims[0])
            self.mesh(rims[-1], other)
