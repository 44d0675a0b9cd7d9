"""Random tooth counts that can be built, for one stage."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from exercises.mechanisms.gears.recipes import Recipe
from solver.gears.buildability import FEWEST_TEETH, assembles, neighbours_clear, ring_tips_clear

_LARGEST_WHEEL, _LARGEST_RING = 64, 112
_LARGEST_STAGE_RATIO, _LARGEST_STEP_UP, _NEAREST_TO_ONE = 60, 5, 1.2
_PLANET_COUNTS = (3, 4)


def is_useful(ratio: Fraction | float) -> bool:
    size = abs(float(ratio))
    return _NEAREST_TO_ONE <= size <= _LARGEST_STAGE_RATIO or (
        1 / _LARGEST_STEP_UP <= size <= 1 / _NEAREST_TO_ONE
    )


def random_teeth(recipe: Recipe, rng: Random) -> tuple[list[int], int]:
    """The stage's tooth counts in the builder's order, and its number of planets."""
    make = recipe.make.removesuffix("-differential")
    if make.startswith("closed"):
        return _closed(make, rng)
    if make == "wolfrom":
        return _wolfrom(rng)
    if not recipe.roles:
        return _fixed_axes(make, rng), 1
    if make == "bevel":
        side = rng.randint(32, 44)
        return [side, rng.randint(24, side - 5), side], 2
    while True:
        teeth, planets = _planetary_set(make, rng)
        if make != recipe.make or _suits(make, teeth, recipe.roles):
            return teeth, planets


def _fixed_axes(make: str, rng: Random) -> list[int]:
    if make == "worm":
        starts = rng.choice((2, 3, 4, 4, 1))
        return [starts, rng.randint(28, min(56, 40 * starts))]
    if make == "internal":
        pinion = rng.randint(20, 30)
        rings = range(2 * pinion + 8, 97)
        return [pinion, rng.choice([ring for ring in rings if ring_tips_clear(ring, pinion)])]
    pinion = rng.randint(FEWEST_TEETH, 28)
    if make == "idler-ring":
        return _row_in_ring(pinion, rng)
    idlers = {"idler": 1, "two-idlers": 2}.get(make, 0)
    largest = pinion * 5 // 2 if make == "bevel" else _LARGEST_WHEEL - 10 * idlers
    teeth = [pinion, rng.randint(pinion * 4 // 3 + 1, largest)]
    for _ in range(idlers):
        teeth.insert(1, rng.choice(_idlers_for(teeth)))
    return teeth


def _idlers_for(others: Sequence[int]) -> list[int]:
    """Counts clearly unlike the neighbours', so that mistaking one for another shows."""
    return [z for z in range(FEWEST_TEETH, 35) if all(abs(z - o) * 12 > o for o in others)]


def _row_in_ring(sun: int, rng: Random) -> list[int]:
    """A wheel, an idler, and a ring on the first wheel's axis."""
    idler = rng.choice([z for z in _idlers_for([sun]) if ring_tips_clear(sun + 2 * z, z)])
    return [sun, idler, sun + 2 * idler]


def _planetary_set(make: str, rng: Random) -> tuple[list[int], int]:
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
            and all(FEWEST_TEETH <= sun <= _LARGEST_WHEEL for sun in suns)
            and all(ring <= _LARGEST_RING for ring in rings)
            and all(ring_tips_clear(ring, ring - distance) for ring in rings)
            and neighbours_clear(distance, max(first, second), planets)
            and assembles((a, first, second, b), make.startswith("aj"), planets)
        ):
            return [a, first, b] if make == "aj" else [a, first, second, b], planets


def _suits(make: str, teeth: Sequence[int], roles: str) -> bool:
    """A quick look at a planetary's ratio, which spares drafting a whole train around it."""
    basic = teeth[1] * teeth[-1] / (teeth[0] * teeth[-2]) * (-1 if "aj" in make else 1)
    to_carrier = 1 - (basic if roles[2] == "b" else 1 / basic)
    if roles[0] != "H":
        return is_useful(to_carrier)
    return to_carrier != 0 and is_useful(1 / to_carrier) and ("aj" in make or abs(to_carrier) < 0.4)


def _wolfrom(rng: Random) -> tuple[list[int], int]:
    """A simple planetary, whose planet has a second wheel that drives a second ring."""
    while True:
        (sun, first, fixed), planets = _planetary_set("aj", rng)
        fitting = [
            [sun, first, second, fixed, ring]
            for second in range(FEWEST_TEETH, 45)
            if second != first
            and (ring := sun + first + second) <= _LARGEST_RING
            and is_useful((1 + fixed / sun) / (1 - second * fixed / (ring * first)))
            and ring_tips_clear(ring, second)
            and neighbours_clear(sun + first, second, planets)
            and assembles((sun, first, second, ring), True, planets)
            and assembles((fixed, first, second, ring), False, planets)
        ]
        if fitting:
            return rng.choice(fitting), planets


def _closed(make: str, rng: Random) -> tuple[list[int], int]:
    teeth, planets = _planetary_set("aj-double" if make == "closed-1" else "aj", rng)
    if make == "closed-1":
        return [*teeth, *_row_in_ring(rng.randint(24, 44), rng)], planets
    distance = rng.randint(52, 76)
    first, second = rng.sample(range(FEWEST_TEETH + 3, distance - FEWEST_TEETH), 2)
    return [*teeth, first, distance - first, distance - second, second], planets
