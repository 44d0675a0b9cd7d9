"""Random tooth counts that can be built, for one planetary set."""

from random import Random
from typing import NamedTuple

from solver.gears.buildability import FEWEST_TEETH, assembles, neighbours_clear

LARGEST_WHEEL, LARGEST_RING = 64, 112
_PLANET_COUNTS = (3, 4)


class PlanetarySet(NamedTuple):
    a: int
    planet_at_a: int
    planet_at_b: int
    b: int
    planets: int


def planetary_set(make: str, rng: Random) -> PlanetarySet:
    """`make` is aj, aj-double, aa or jj."""
    while True:
        first = rng.randint(FEWEST_TEETH, 44)
        second = first if make == "aj" else rng.randint(FEWEST_TEETH, 44)
        # Twice the distance from the main axis to the planet's, in modules.
        distance = rng.randint(2 * FEWEST_TEETH + 2, 84)
        a = distance + first if make == "jj" else distance - first
        b = distance - second if make == "aa" else distance + second
        suns, rings = {"aa": ((a, b), ()), "jj": ((), (a, b))}.get(make, ((a,), (b,)))
        planets = rng.choice(_PLANET_COUNTS)
        if (
            (make == "aj" or first != second)
            and all(FEWEST_TEETH <= sun <= LARGEST_WHEEL for sun in suns)
            and all(ring <= LARGEST_RING for ring in rings)
            and neighbours_clear(distance, max(first, second), planets)
            and assembles((a, first, second, b), make.startswith("aj"), planets)
        ):
            return PlanetarySet(a, first, second, b, planets)
