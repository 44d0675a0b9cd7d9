"""A disc cam's least radius of curvature, and the roller that it allows."""

from collections.abc import Iterator
from fractions import Fraction
from math import radians, tau

from exercises.families.cams import weights
from exercises.families.cams.position_steps import past_offset, rocker_factor, start_height
from exercises.families.cams.terms import (
    ARM,
    DISTANCE,
    OFFSET,
    PRIME_RADIUS,
    START_ANGLE,
    Terms,
)
from exercises.formula.tree import Formula, Number, Ref, Slip, Symbol, call
from exercises.mechanisms.cams.notation import constant, constant_angle, critical, greatest
from exercises.tasks import WIDE, Step
from solver.cams.cam import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS
from solver.cams.motion import State

_RIVAL_SHARPNESS = 0.7
"""Moves that bend at least this share as sharply as the worst may decide for another radius."""


def curvature_steps(terms: Terms) -> Iterator[Step]:
    cam, moves = terms.cam, range(len(terms.motion.moves))
    rivals = [terms.motion.highest(cam.curvature, move) for move in moves]
    rivals = [one for one in rivals if one.value > _RIVAL_SHARPNESS * cam.sharpest.value]
    nearby = [_radius_parts(terms, state, True) for one in rivals for state in terms.around(one)]
    above, below = _radius_parts(terms, cam.sharpest.state, False)
    yield terms.result(
        "min_convex_radius",
        "roller",
        Symbol("ρ", "min"),
        above / below,
        routes=(1 / greatest([bend / speed for speed, bend in nearby]),),
        tolerance=WIDE,
        weight=weights.RESULT,
        working=(terms.found_at(cam.sharpest),),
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
    )


def _radius_parts(terms: Terms, state: State, may_slip: bool) -> tuple[Formula, Formula]:
    """The numerator and denominator of ρ. A slip of sign made earlier is followed here, but it
    changes ρ too little to be named."""
    file, power = terms.file, Fraction(3, 2)
    moved, rate = terms.cam.follower.displacement(state), constant(terms.cam.transfer(state))
    if file.follower == "rocker":
        bend = critical("ψ″", constant(radians(file.number("swing")) * state.acceleration / tau**2))
        factor = rocker_factor(terms, rate)
        q = factor if may_slip else critical("q", Number(factor.evaluate({})))
        angle = critical("θ", START_ANGLE + constant_angle(moved))
        sine, cosine = call("sin", angle), call("cos", angle)
        return (
            (DISTANCE**2 + ARM**2 * q**2 - 2 * DISTANCE * ARM * q * cosine) ** power,
            DISTANCE**2 + ARM**2 * q**3 - DISTANCE * ARM * (q * (1 + q) * cosine + bend * sine),
        )
    transfer = critical("s′", rate)
    bend = critical("s″", constant(file.number("lift") * state.acceleration / tau**2))
    y = critical("y", constant(moved) + start_height(terms, PRIME_RADIUS))
    if not file.offset:
        return (y**2 + transfer**2) ** power, y**2 + 2 * transfer**2 - y * bend
    once, twice = (
        past_offset(terms, length) if may_slip else length - OFFSET
        for length in (transfer, 2 * transfer)
    )
    return (y**2 + once**2) ** power, y**2 + once * twice - y * bend
