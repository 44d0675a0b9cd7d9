"""A disc cam's least radius of curvature, and the roller that it allows."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.cams import weights
from exercises.families.cams.position_steps import past_offset, rocker_factor, start_height
from exercises.families.cams.size_searches import analogues, bend, curvature_search
from exercises.families.cams.terms import (
    ARM,
    DISTANCE,
    OFFSET,
    PRIME_RADIUS,
    START_ANGLE,
    Terms,
)
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, converted
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import constant, constant_angle, critical, greatest
from exercises.tasks import WIDE, Step
from solver.cams.cam import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS
from solver.cams.disc import DiscCam
from solver.cams.motion import State

_POWER = Fraction(3, 2)
_RIVAL_SHARPNESS = 0.7
"""Moves that bend at least this share as sharply as the worst may decide for another radius."""


def curvature_steps(terms: Terms) -> Iterator[Step]:
    cam, moves = terms.cam, range(len(terms.motion.moves))
    assert isinstance(cam, DiscCam)
    search = curvature_search(cam)
    rivals = [terms.motion.highest(cam.curvature, move) for move in moves]
    rivals = [one for one in rivals if one.value > _RIVAL_SHARPNESS * cam.sharpest.value]
    nearby = [_radius_parts(terms, state, True) for one in rivals for state in terms.around(one)]
    above, below = _radius_parts(terms, cam.sharpest.state, False)
    yield terms.result(
        "min_convex_radius",
        "roller",
        Symbol("ρ", "min"),
        converted(Symbol("N"), above) ** _POWER / converted(Symbol("M"), below),
        routes=(1 / greatest([below / above**_POWER for above, below in nearby]),),
        tolerance=WIDE,
        weight=weights.RESULT,
        conventions=(Text("It is convex where $ρ > 0$."), *search.method("ρ")),
        working=(analogues(cam, (1, 2)), search.table()),
    )
    by_curvature = constant(ROLLER_TO_CURVATURE) * Ref("min_convex_radius")
    by_size = constant(ROLLER_TO_PRIME_RADIUS) * PRIME_RADIUS
    roller = call("min", by_curvature, by_size).slipping(
        Slip("one-roller-rule", ("roller",)), call("max", by_curvature, by_size)
    )
    yield terms.result(
        "largest_roller",
        "roller",
        Symbol("[r]", "r"),
        roller,
        tolerance=WIDE,
        weight=weights.ONE_LINE,
        conventions=(Text("A safe roller is at most $0.4 r_0$, and at most $0.7 ρ_min$."),),
    )


def _radius_parts(terms: Terms, state: State, may_slip: bool) -> tuple[Formula, Formula]:
    """N and M of ρ = N^(3/2)/M. A slip of sign made earlier is followed here, but it changes ρ
    too little to be named."""
    file, cam = terms.file, terms.cam
    assert isinstance(cam, DiscCam)

    def shown(symbol: str, formula: Formula, unit: str | None = None) -> Formula:
        return formula if may_slip else converted(Symbol(symbol, "*"), formula, unit)

    letter, moved = "ψ" if file.follower == "rocker" else "s", cam.follower.displacement(state)
    transfer = critical(f"{letter}′", constant(cam.transfer(state)))
    second = critical(f"{letter}″", constant(bend(cam, state)))
    if file.follower == "rocker":
        factor = rocker_factor(terms, transfer)
        q = factor if may_slip else critical("q", constant(float(factor.evaluate({}))))
        angle = shown("θ", START_ANGLE + critical("ψ", constant_angle(moved)), "deg")
        sine, cosine = call("sin", angle), call("cos", angle)
        return (
            DISTANCE**2 + ARM**2 * q**2 - 2 * DISTANCE * ARM * q * cosine,
            DISTANCE**2 + ARM**2 * q**3 - DISTANCE * ARM * (q * (1 + q) * cosine + second * sine),
        )
    y = shown("y", critical("s", constant(moved)) + start_height(terms, PRIME_RADIUS), "mm")
    if not file.offset:
        return y**2 + transfer**2, y**2 + 2 * transfer**2 - y * second
    once, twice = (
        past_offset(terms, length) if may_slip else length - OFFSET
        for length in (transfer, 2 * transfer)
    )
    return y**2 + once**2, y**2 + once * twice - y * second
