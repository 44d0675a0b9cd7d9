"""Known mistakes. A student has made one if their counts meet the condition as it misstates it."""

from fractions import Fraction
from math import gcd

from exercises.formula.tree import Slip
from exercises.language.i18n import Text
from solver.design.brief import CARRIER, Brief
from solver.gears.buildability import assembles, neighbours_clear
from solver.power.wheels import Wheels

RATIO_SIGN = Slip("ratio-sign")
_ADDENDA = 2

MISTAKES = {
    "ratio-sign": Text(
        "Your train's output turns the other way. The sign depends on whether the ratio with the "
        "carrier held is above or below 1."
    ),
    "ratio-with-carrier-held": Text(
        "These counts would give the ratio if the carrier were held. Here it turns: the ratio from "
        "a wheel to the carrier is 1 minus that from this wheel to the fixed one with the carrier "
        "held."
    ),
    "basic-ratio-sign": Text(
        "Check the sign of the ratio with the carrier held. Each external mesh reverses the "
        "direction, and an internal mesh keeps it."
    ),
    "inverted-basic-ratio": Text(
        "The ratio with the carrier held seems to be upside down, as if the other central wheel "
        "were fixed. It runs from the moving wheel to the fixed one: the driven wheels' teeth over "
        "the drivers'."
    ),
    "inverted-ratio": Text(
        "These counts give the wanted ratio from the output to the input. It is the input's speed "
        "that goes on top."
    ),
    "planet-counted-once": Text(
        "You seem to have counted the planet once. The ring's diameter spans the sun and a planet "
        "on each side of it."
    ),
    "centre-distance-sign": Text(
        "Check the signs in the centre distances. An external mesh adds the two counts, and an "
        "internal one takes the planet wheel's from the ring's."
    ),
    "planet-wheels-swapped": Text(
        "You seem to have swapped the planet's wheels in the centre distances. Wheel 2 meshes with "
        "wheel 1, and wheel 2′ with wheel 3."
    ),
    "tips-left-out": Text(
        "The planets' pitch circles clear each other, but their teeth do not. A tip circle is two "
        "modules wider."
    ),
    "smaller-planet-checked": Text(
        "Only the planets' smaller wheels clear each other. The larger ones must clear too."
    ),
    "assembly-sign": Text(
        "These counts would pass with the other sign in the assembly rule. It is plus for a sun "
        "with a ring, and minus for two suns or two rings."
    ),
    "assembly-without-divisor": Text(
        "These counts would pass if the assembly rule had only k below the line. The greatest "
        "common divisor of the planet's two counts goes there too."
    ),
}


def slips_in(condition: str, brief: Brief, wheels: Wheels) -> tuple[Slip, ...]:
    """The mistakes by which a working train would meet a condition that it breaks."""
    misstated = _MISSTATED.get(condition)
    passes = misstated(brief, wheels) if misstated else {}
    return tuple(Slip(code) for code, would_pass in passes.items() if would_pass)


def _ratio(brief: Brief, wheels: Wheels) -> dict[str, bool]:
    def gives(to_carrier: Fraction) -> bool:
        if not to_carrier:
            return False
        return brief.accepts(to_carrier if brief.output == CARRIER else 1 / to_carrier)

    held = brief.held_ratio(wheels)
    # Whoever gets a negative ratio where a positive one is wanted usually takes its size.
    return {
        RATIO_SIGN.code: gives(held - 1),
        "ratio-with-carrier-held": gives(held) or gives(-held),
        "basic-ratio-sign": gives(1 + held) or gives(-1 - held),
        "inverted-basic-ratio": gives(1 - 1 / held),
        "inverted-ratio": gives(1 / (1 - held)),
    }


def _coaxial(brief: Brief, wheels: Wheels) -> dict[str, bool]:
    z1, z2, z2_prime, z3 = wheels.in_meshes
    if brief.scheme == "AJ":
        return {"planet-counted-once": z3 == z1 + z2}
    swapped = Wheels(wheels.make, (z1, z2_prime, z2, z3)).distances
    return {
        "planet-wheels-swapped": swapped[0] == swapped[1],
        "centre-distance-sign": bool({z1 + z2, z1 - z2} & {z3 + z2_prime, z3 - z2_prime}),
    }


def _neighbours(brief: Brief, wheels: Wheels) -> dict[str, bool]:
    distance, planet = wheels.distances[0], wheels.teeth[1:-1]
    return {
        "tips-left-out": neighbours_clear(distance, max(planet) - _ADDENDA, brief.planets),
        "smaller-planet-checked": neighbours_clear(distance, min(planet), brief.planets),
    }


def _assembly(brief: Brief, wheels: Wheels) -> dict[str, bool]:
    z1, z2, z2_prime, z3 = wheels.in_meshes
    one_ring = brief.make == "AJ"
    total = z1 * z2_prime + (z2 * z3 if one_ring else -z2 * z3)
    has_divisor = brief.scheme != "AJ" and gcd(z2, z2_prime) > 1
    return {
        "assembly-sign": assembles(wheels.in_meshes, not one_ring, brief.planets),
        "assembly-without-divisor": has_divisor and total % brief.planets == 0,
    }


_MISSTATED = {
    "ratio": _ratio,
    "coaxial": _coaxial,
    "neighbours": _neighbours,
    "assembly": _assembly,
}
