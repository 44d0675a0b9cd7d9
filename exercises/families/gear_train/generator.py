"""A random train of a given layout, which can be built and turns at sensible speeds."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from exercises.families.gear_train.builder import Shaft, TrainBuilder
from exercises.families.gear_train.layouts import Recipe
from exercises.families.gear_train.teeth import LARGEST_WHEEL, PlanetarySet, planetary_set
from solver.errors import MechanismError
from solver.gears.analysis import Analysis, analyse
from solver.gears.buildability import FEWEST_TEETH

INPUT_SPEEDS = (1000, 1500)
SLOWEST, FASTEST = 1, 6000
LEAST_REDUCTION = 2
_LARGEST_STAGE_RATIO, _LARGEST_STEP_UP = 60, 5
_NEAREST_TO_ONE = 1.2


def random_train(layout: Sequence[Recipe], rng: Random) -> Analysis | None:
    builder = TrainBuilder()
    builder.speeds[builder.input] = rng.choice(INPUT_SPEEDS)
    for recipe in layout:
        builder.output = _MAKERS.get(recipe.make, _epicyclic)(builder, recipe, rng)
    try:
        analysis = analyse(builder.train())
    except MechanismError:  # By chance, the output stands still.
        return None
    return analysis if _is_sensible(analysis) else None


def _is_sensible(analysis: Analysis) -> bool:
    train, speeds = analysis.train, analysis.motion.speeds
    sizes = [abs(float(speeds[body])) for body in train.moving_bodies]
    return (
        min(sizes) >= SLOWEST
        and max(sizes) <= FASTEST
        and abs(speeds[train.input] / speeds[train.output]) >= LEAST_REDUCTION
        and all(_is_useful(stage.ratio) for stage in analysis.stages if stage.ratio)
    )


def _is_useful(ratio: Fraction | float) -> bool:
    size = abs(float(ratio))
    return _NEAREST_TO_ONE <= size <= _LARGEST_STAGE_RATIO or (
        1 / _LARGEST_STEP_UP <= size <= 1 / _NEAREST_TO_ONE
    )


def _pinion(rng: Random) -> int:
    return rng.randint(FEWEST_TEETH, 28)


def _idler_for(others: Sequence[int], rng: Random) -> int:
    """Clearly unlike its neighbours, so that mistaking one for another shows."""
    unlike = [z for z in range(FEWEST_TEETH, 35) if all(abs(z - o) * 12 > o for o in others)]
    return rng.choice(unlike)


def _row(
    builder: TrainBuilder, start: Shaft, teeth: Sequence[int], end: Shaft, ring: bool = False
) -> Shaft:
    previous = builder.wheel(start, teeth[0])
    for index, count in enumerate(teeth[1:], 2):
        last = index == len(teeth)
        wheel = builder.wheel(end if last else Shaft(), count, ring and last)
        builder.mesh(previous, wheel)
        previous = wheel
    return end


def _ordinary(builder: TrainBuilder, recipe: Recipe, rng: Random) -> Shaft:
    first = _pinion(rng)
    if recipe.make == "internal":
        teeth = [first, rng.randint(2 * first + 8, min(5 * first, 96))]
    elif recipe.make == "idler-ring":
        idler = _idler_for([first], rng)
        teeth = [first, idler, first + 2 * idler]
    else:
        idlers = {"idler": 1, "two-idlers": 2}.get(recipe.make, 0)
        teeth = [first, rng.randint(first * 4 // 3 + 1, LARGEST_WHEEL - 10 * idlers)]
        for _ in range(idlers):
            teeth.insert(1, _idler_for(teeth, rng))
    return _row(builder, builder.output, teeth, Shaft(), recipe.make in ("internal", "idler-ring"))


def _crossed(builder: TrainBuilder, recipe: Recipe, rng: Random) -> Shaft:
    if recipe.make == "worm":
        first = rng.choice((2, 3, 4, 4, 1))
        second = rng.randint(28, min(56, 40 * first))
    else:
        first = _pinion(rng)
        second = rng.randint(first * 4 // 3 + 1, first * 5 // 2)
    end = Shaft()
    # The driven shaft's positive direction is ours to choose; this way the ratio is positive.
    builder.mesh(builder.wheel(builder.output, first), builder.wheel(end, second), recipe.make, 1)
    return end


def _add_set(
    builder: TrainBuilder,
    make: str,
    teeth: PlanetarySet,
    shafts: dict[str, Shaft],
    first: str = "a",
) -> None:
    sides = [("a", teeth.a, teeth.planet_at_a), ("b", teeth.b, teeth.planet_at_b)]
    (start, start_teeth, near), (end, end_teeth, far) = sides if first == "a" else sides[::-1]
    rings = {"aa": "", "bevel": "", "jj": "ab"}.get(make, "b")
    planet = builder.planet_on(shafts["H"], teeth.planets)
    central = builder.wheel(shafts[start], start_teeth, start in rings)
    near_wheel = builder.wheel(planet, near)
    far_wheel = near_wheel if make in ("aj", "bevel") else builder.wheel(planet, far)
    other = builder.wheel(shafts[end], end_teeth, end in rings)
    if make == "bevel":
        builder.mesh(central, near_wheel, "bevel", 1)
        builder.mesh(far_wheel, other, "bevel", -1)
    else:
        builder.mesh(central, near_wheel)
        builder.mesh(far_wheel, other)


def _epicyclic(builder: TrainBuilder, recipe: Recipe, rng: Random) -> Shaft:
    make = recipe.make.removesuffix("-differential")
    driver, driven, third = tuple(recipe.roles)
    shafts = {driver: builder.output, driven: Shaft(), third: Shaft()}
    if make == "bevel":
        side = rng.randint(32, 44)
        planet = rng.randint(24, side - 5)
        teeth = PlanetarySet(side, planet, planet, side, 2)
    else:
        teeth = planetary_set(make, rng)
    if make == recipe.make:
        while not _suits(make, teeth, recipe.roles):
            teeth = planetary_set(make, rng)
        builder.fixed.append(shafts[third])
    else:
        builder.speeds[shafts[third]] = rng.choice((-1, 1)) * rng.randrange(100, 900, 50)
    _add_set(builder, make, teeth, shafts, first=third if driver == "H" else driver)
    return shafts[driven]


def _suits(make: str, teeth: PlanetarySet, roles: str) -> bool:
    """A quick look at a planetary's ratio, which spares drafting a whole train around it."""
    basic = (
        teeth.planet_at_a * teeth.b / (teeth.a * teeth.planet_at_b) * (-1 if "aj" in make else 1)
    )
    to_carrier = 1 - (basic if roles[2] == "b" else 1 / basic)
    if roles[0] != "H":
        return _is_useful(to_carrier)
    return (
        to_carrier != 0 and _is_useful(1 / to_carrier) and ("aj" in make or abs(to_carrier) < 0.4)
    )


def _closed(builder: TrainBuilder, recipe: Recipe, rng: Random) -> Shaft:
    make = "aj-double" if recipe.make == "closed-1" else "aj"
    ring, carrier = Shaft(), Shaft()
    _add_set(
        builder, make, planetary_set(make, rng), {"a": builder.output, "b": ring, "H": carrier}
    )
    if recipe.make == "closed-1":
        sun = rng.randint(24, 48)
        idler = rng.choice([z for z in range(FEWEST_TEETH, 33) if abs(z - sun) > 3])
        return _row(builder, ring, [sun, idler, sun + 2 * idler], carrier, ring=True)
    distance = rng.randint(52, 76)
    first, second = rng.sample(range(FEWEST_TEETH + 3, distance - FEWEST_TEETH), 2)
    countershaft = _row(builder, ring, [first, distance - first], Shaft())
    _row(builder, countershaft, [distance - second, second], carrier)
    return countershaft


_MAKERS: dict[str, Callable[[TrainBuilder, Recipe, Random], Shaft]] = {
    **dict.fromkeys(("external", "internal", "idler", "two-idlers", "idler-ring"), _ordinary),
    **dict.fromkeys(("bevel", "worm"), _crossed),
    **dict.fromkeys(("closed-1", "closed-2"), _closed),
}
