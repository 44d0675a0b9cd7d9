"""Random briefs, in the range of ratios for which each scheme is used."""

from fractions import Fraction
from random import Random

from solver.design.brief import CARRIER, Brief

_FEWEST_TEETH = (17, 17, 18, 19, 20)


def random_brief(level: int, rng: Random) -> Brief:
    def between(low: float, high: float, parts: int) -> Fraction:
        return Fraction(rng.randint(round(low * parts), round(high * parts)), parts)

    fewest, tolerance = rng.choice(_FEWEST_TEETH), Fraction(rng.choice((1, 2, 3, 4)), 200)
    if level == 1 and rng.random() < 0.2:
        # A ring's ratio to the carrier is near 1, where the usual tolerance would ask for little.
        ratio, planets = between(1.15, 1.55, 1000), rng.randint(3, 5)
        return Brief("AJ", ratio, planets, "3", CARRIER, tolerance / 5, fewest)
    if level == 1:
        return Brief("AJ", between(2.8, 9, 100), rng.randint(3, 5), "1", CARRIER, tolerance, fewest)
    if level == 2:
        ratio, planets = between(6, 18, 100), rng.randint(2, 4)
        return Brief("AJ-double", ratio, planets, "1", CARRIER, tolerance, fewest)
    ratio, planets = rng.choice((1, -1)) * between(6, 60, 10), rng.randint(2, 4)
    # Fewer AA briefs have compact designs, so more of them are drawn.
    return Brief(rng.choice(("AA", "AA", "JJ")), ratio, planets, CARRIER, "1", tolerance, fewest)
