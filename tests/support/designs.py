"""A planetary's design rules as a sheet prints them. They share no code with the solver."""

from fractions import Fraction
from itertools import combinations, product
from math import ceil, cos, dist, floor, gcd, hypot, pi, sin

from exercises.figures.shapes import Circle
from exercises.marking.marker import mark
from tests.support.slips.planetary_design import counts


def marked(task, *teeth):
    return mark(task, counts(*teeth))


def _signs(scheme):
    """For each central wheel: 1 if it is a ring, and −1 if it is a sun."""
    return [1 if mesh == "J" else -1 for mesh in scheme[:2]]


def broken_rules(file, teeth):
    """The conditions of a `planetary-design` file that a working train breaks."""
    z1, z2, z2p, z3 = teeth[0], teeth[1], teeth[-2], teeth[-1]
    (first, second), planets = _signs(file["scheme"]), file["planets"]
    d, gap = z1 - first * z2, z1 * z2p - first * second * z2 * z3
    moving = {file["input"], file["output"]}
    ratio = Fraction(gap, z1 * z2p if "1" in moving else -first * second * z2 * z3)
    ratio, wanted = ratio if file["output"] == "H" else 1 / ratio, Fraction(file["ratio"])
    rings = [pair for pair, sign in (((z1, z2), first), ((z3, z2p), second)) if sign > 0]
    rules = {
        "ratio": abs(ratio - wanted) <= Fraction(file["tolerance"]) * abs(wanted),
        "coaxial": d == z3 - second * z2p,
        "size": d + max(z2, z2p) <= file.get("largest_size", 10**6),
        "neighbours": round(d * sin(pi / planets), 9) > max(z2, z2p) + 2,
        "assembly": gap % (planets * gcd(z2, z2p)) == 0,
        "teeth": min(teeth) >= file["fewest_teeth"]
        and max(z1 / z2, z2 / z1, z3 / z2p, z2p / z3) <= 8
        and all(ring - planet >= 8 for ring, planet in rings),
        "ring_tips": all(
            hypot(ring * cos(pi / 9), (ring - planet) * sin(pi / 9)) <= ring - 2
            for ring, planet in rings
        ),
    }
    return [name for name, is_met in rules.items() if not is_met]


def every_design(brief, largest):
    """Tries every coaxial train up to a size, and yields the size and teeth of each that fits."""
    file, (first, second) = vars(brief) | {"largest_size": largest}, _signs(brief.scheme)
    planets = range(brief.fewest_teeth, largest // 2 + 1)
    wanted = float(brief.ratio if brief.output == "H" else 1 / brief.ratio)
    for z2, z2p in product(planets, planets):
        for d in range(8, largest - max(z2, z2p) + 1) if z2 == z2p or brief.scheme != "AJ" else ():
            z1, z3 = d + first * z2, d + second * z2p
            gap = z1 * z2p - first * second * z2 * z3
            if min(z1, z3) < brief.fewest_teeth or not gap or gap % (brief.planets * gcd(z2, z2p)):
                continue
            to_carrier = gap / (z1 * z2p if brief.fixed == "3" else -first * second * z2 * z3)
            if not 0.7 < to_carrier / wanted < 1.3:  # Wider than any tolerance, and quick.
                continue
            teeth = (z1, z2, z3) if brief.scheme == "AJ" else (z1, z2, z2p, z3)
            if not broken_rules(file, teeth):
                yield d + max(z2, z2p), teeth


def coinciding_circles(figure):
    """The pairs of wheels whose pitch circles are nowhere more than 12 units apart."""
    circles = [shape for shape in figure.shapes if isinstance(shape, Circle) and shape.part]
    return [
        (one.part, other.part)
        for one, other in combinations(circles, 2)
        if dist(one.centre, other.centre) + abs(one.radius - other.radius) < 12
    ]


def by_the_sheets_method(file):
    """A student with a calculator, following the formula box. Gives the trials and the counts."""
    scheme, least = file["scheme"], file["fewest_teeth"]
    planet = least if scheme == "AA" else max(least, 20)

    def u_for(ratio):
        held = 1 - (ratio if file["output"] == "H" else 1 / ratio)
        return abs(1 / held if "3" in (file["input"], file["output"]) else held)

    wanted, tolerance = Fraction(file["ratio"]), Fraction(str(file["tolerance"]))
    u, *limits = (u_for(wanted * (1 + side * tolerance)) for side in (0, 1, -1))
    factor = {"AA": Fraction("1.7"), "JJ": Fraction("0.7")}.get(scheme)
    for trial in range(8):
        if scheme == "AJ" and u > 3:
            z1 = max(least, ceil(2 * planet / (u - 1))) + trial
            found = [(z1, z2, z1 + 2 * z2) for z2 in _between(z1 * (x - 1) / 2 for x in limits)]
        elif scheme == "AJ":
            z2 = planet + trial
            found = [(z1, z2, z1 + 2 * z2) for z1 in _between(2 * z2 / (x - 1) for x in limits)]
        else:
            z2, z2p = round(planet * ((1 + u) ** 0.5 - 1)) + trial, planet
            if factor:
                guesses = ((round(factor * d / (1 - u)), d) for n in range(99) for d in (n, -n))
                z2p, d = next((z, d) for z, d in guesses if min(z, z - d) >= planet)
                z2, z2p = z2p - d + trial, z2p + trial
            gap = {"AA": z2 - z2p, "JJ": z2p - z2}.get(scheme, z2 + z2p)
            counts = _between(z2 * gap / (x * z2p - z2) for x in limits)
            found = [(z1, z2, z2p, z1 + gap) for z1 in counts]
        for teeth in found:
            if not broken_rules(file | {"tolerance": tolerance}, teeth):
                return trial + 1, teeth
    return None


def _between(ends):
    low, high = sorted(ends)
    return range(ceil(low), floor(high) + 1)
