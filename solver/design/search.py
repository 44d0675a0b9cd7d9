"""The most compact tooth counts that meet a brief.

Two planet wheels and the doubled centre distance d settle a coaxial train. For given planets, the
ratio's limits are linear inequalities in d, so only the distances between them are tried.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import pi, sin

from solver.design.brief import CARRIER, Brief
from solver.gears.buildability import RING_MARGIN, assembles
from solver.power.wheels import Wheels

LARGEST_SIZE = 300


def largest_searched(brief: Brief) -> int:
    return min(brief.largest_size or LARGEST_SIZE, LARGEST_SIZE)


def most_compact(brief: Brief, count: int = 1, largest: int = LARGEST_SIZE) -> list[Wheels]:
    """The `count` smallest designs. At equal size, fewer teeth in all and then a closer ratio."""

    def rank(wheels: Wheels) -> tuple[int, int, Fraction, tuple[int, ...]]:
        miss = abs((brief.ratio_of(wheels) or 0) - brief.ratio)
        return wheels.size, sum(wheels.teeth), miss, wheels.teeth

    largest = min(largest, largest_searched(brief))
    limits = _held_ratio_limits(brief)
    signs = [1 if mesh == "J" else -1 for mesh in brief.make]
    found: list[Wheels] = []
    for larger in range(brief.fewest_teeth, largest):
        nearest = _least_distance(brief, larger)
        if nearest + larger > largest:
            break
        for z2, z2_prime in _planets(brief, larger):
            terms = [(z2, signs[1] * z2 * z2_prime), (z2_prime, signs[0] * z2 * z2_prime)]
            above, below = terms if brief.fixed == "3" else terms[::-1]
            for distance in _distances(above, below, limits, nearest, largest - larger):
                teeth = distance + signs[0] * z2, z2, z2_prime, distance + signs[1] * z2_prime
                if min(teeth) < 1 or not assembles(teeth, brief.make == "AJ", brief.planets):
                    continue
                wheels = Wheels(brief.make, teeth[:2] + teeth[2 + (brief.scheme == "AJ") :])
                if wheels.size <= largest and brief.is_met_by(wheels):
                    found = sorted([*found, wheels], key=rank)[:count]
                    largest = found[-1].size if len(found) == count else largest
    return found


def _planets(brief: Brief, larger: int) -> Iterator[tuple[int, int]]:
    yield larger, larger
    for smaller in range(brief.fewest_teeth, larger) if brief.scheme != "AJ" else ():
        yield larger, smaller
        yield smaller, larger


def _least_distance(brief: Brief, larger_planet: int) -> int:
    """No design with this planet has a smaller d, nor has one with a larger planet."""
    clear = int((larger_planet + 2) / sin(pi / brief.planets)) if brief.planets > 1 else 0
    return max(clear, RING_MARGIN if brief.make == "JJ" else 2 * brief.fewest_teeth)


def _held_ratio_limits(brief: Brief) -> list[tuple[int, int]]:
    """The least and the greatest size of the ratio from the moving wheel to the fixed one."""
    ratios = [brief.ratio * (1 + side * brief.tolerance) for side in (1, -1)]
    held = [1 - (ratio if brief.output == CARRIER else 1 / ratio) for ratio in ratios]
    return [r.as_integer_ratio() for r in sorted(-r if brief.make == "AJ" else r for r in held)]


def _distances(
    above: tuple[int, int],
    below: tuple[int, int],
    limits: list[tuple[int, int]],
    first: int,
    last: int,
) -> range:
    """The d that keep (above[0]·d + above[1])/(below[0]·d + below[1]) within the limits."""
    for side, (p, q) in zip((1, -1), limits, strict=True):
        slope, rest = side * (q * above[0] - p * below[0]), side * (q * above[1] - p * below[1])
        if slope > 0:
            first = max(first, -(rest // slope))
        elif slope < 0:
            last = min(last, rest // -slope)
        elif rest < 0:
            return range(0)
    return range(first, last + 1)
