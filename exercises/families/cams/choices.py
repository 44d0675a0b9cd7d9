"""Random givens that both cam exercises draw."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, log10
from random import Random
from typing import Any

from exercises.mechanisms.cams.laws import SIMPLE_LAWS
from exercises.mechanisms.cams.sizes import as_number
from solver.cams.file import Design


def with_laws(spans: Sequence[float], rng: Random, among: Sequence[str]) -> list[dict[str, Any]]:
    """Rise, dwell, return and dwell, as far as there are spans. The two laws differ."""
    laws = rng.sample(among, 2)
    return [
        {"move": move, "span": span} | ({} if move == "dwell" else {"law": laws.pop()})
        for move, span in zip(("rise", "dwell", "return", "dwell"), spans, strict=False)
    ]


def random_turn(
    rng: Random, shortest: int, longest: int, laws: Sequence[str] = SIMPLE_LAWS
) -> list[dict[str, Any]]:
    rise, fall = rng.sample(range(shortest, longest + 1, 5), 2)
    dwell = rng.randrange(10, min(120, 360 - rise - fall - 10) + 1, 5)
    return with_laws([rise, dwell, fall, 360 - rise - dwell - fall], rng, laws)


def random_speed(fastest: float, rng: Random) -> int | float | str:
    """A round speed, from about half of the fastest up to it."""
    return as_number(Fraction(f"{fastest * rng.uniform(0.45, 0.95):.2g}"))


def random_positions(design: Design, rng: Random) -> list[int | float | str]:
    """One position in each of the first two moves; in a single move, one in each half."""
    whole = design.file.last_position
    moves = [move for move in design.cam.motion.moves if move.sense]
    halves = rng.sample([(0.15, 0.44), (0.56, 0.85)], 2)
    positions = []
    for move, half in zip((moves * 2)[:2], halves, strict=True):
        span = move.share * float(whole)
        step = Fraction(10) ** floor(log10(span / 12))
        at = move.start * float(whole) + span * rng.uniform(*half)
        positions.append(round(at / step) * step)
    return [as_number(position) for position in sorted(positions)]
