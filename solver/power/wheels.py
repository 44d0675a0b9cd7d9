"""The wheels of a basic differential with one planet, single or double."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solver.gears.buildability import ring_tips_clear
from solver.gears.train import Gear, GearTrain, Mesh

Make = Literal["AJ", "AA", "JJ"]
"""The meshes at wheel a and at wheel b: A is external, and J internal."""


@dataclass(frozen=True)
class Wheels:
    make: Make
    teeth: tuple[int, ...]
    """Wheel a, the planet's one or two wheels, and wheel b."""

    @property
    def in_meshes(self) -> tuple[int, int, int, int]:
        """z1, z2, z2′ and z3, where a single planet has z2′ = z2."""
        return self.teeth[0], self.teeth[1], self.teeth[-2], self.teeth[-1]

    @property
    def basic_ratio(self) -> Fraction:
        """i0 = ∓z2·z3/(z1·z2′): negative where just one mesh is external."""
        z1, z2, z2_prime, z3 = self.in_meshes
        return Fraction(z2 * z3, z1 * z2_prime) * (-1 if self.make == "AJ" else 1)

    @property
    def distances(self) -> tuple[int, int]:
        """Twice the centre distance of each mesh, in modules."""
        z1, z2, z2_prime, z3 = self.in_meshes
        return (
            z1 - z2 if self.make[0] == "J" else z1 + z2,
            z3 - z2_prime if self.make[1] == "J" else z3 + z2_prime,
        )

    @property
    def size(self) -> int:
        """The diameter, in modules, of the circle that holds every pitch circle."""
        return self.distances[0] + max(self.teeth[1:-1])

    def internal_meshes(self) -> list[tuple[int, int]]:
        """The places in `teeth` of each ring and of the planet wheel inside it."""
        meshes = zip(self.make, ((0, 1), (-1, -2)), strict=True)
        return [places for mesh, places in meshes if mesh == "J"]

    def cutting_rings(self, first: int = 1) -> list[tuple[str, str]]:
        """The names of each ring whose tips cut into its planet wheel, and of that wheel."""
        names = self.names(first)
        return [
            (names[ring], names[planet])
            for ring, planet in self.internal_meshes()
            if not ring_tips_clear(self.teeth[ring], self.teeth[planet])
        ]

    def planet_speed(self, a: Fraction, carrier: Fraction) -> Fraction:
        """The planet's speed on its pin, from the speeds of wheel a and the carrier."""
        return (a - carrier) * self.teeth[0] / self.teeth[1] * (1 if self.make[0] == "J" else -1)

    def names(self, first: int = 1) -> tuple[str, ...]:
        return wheel_names(len(self.teeth) == 4, first)

    def gear_train(
        self,
        input: str,
        output: str,
        speeds: Mapping[str, Fraction] | None = None,
        first: int = 1,
        carrier: str = "H",
    ) -> GearTrain:
        """As a gear train. A central link that has no role and no given speed is fixed."""
        names = self.names(first)
        a, planet, b = names[0], names[1], names[-1]
        rings = {name for name, mesh in zip((a, b), self.make, strict=True) if mesh == "J"}
        moving = {input, output, *(speeds or ())}
        return GearTrain(
            {
                name: Gear(name.rstrip("'"), teeth, name in rings)
                for name, teeth in zip(names, self.teeth, strict=True)
            },
            (Mesh(a, planet), Mesh(names[-2], b)),
            input,
            output,
            {planet: carrier},
            fixed=tuple(link for link in (a, b, carrier) if link not in moving),
            speeds=speeds or {},
        )


def wheel_names(double_planet: bool, first: int = 1) -> tuple[str, ...]:
    planet = (f"{first + 1}", f"{first + 1}'")[: 1 + double_planet]
    return (str(first), *planet, str(first + 2))
