"""The steps of a rocker's design: two choices, which are read off one construction."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isclose

from exercises.families.cams import mid_move, weights
from exercises.families.cams.construction_texts import construction_working
from exercises.families.cams.design_marking import as_design, designs_for
from exercises.families.cams.limit_lines import LimitLines
from exercises.families.cams.position_steps import SENSE_SLIP
from exercises.families.cams.size_searches import analogues
from exercises.families.cams.terms import ARM, DISTANCE, ROLLER, START_ANGLE, Terms
from exercises.formula.tree import Formula, Slip, Symbol, call
from exercises.mechanisms.cams.laws import law_derivatives
from exercises.mechanisms.cams.notation import SEARCHED_ANGLE, constant, critical
from exercises.tasks import STANDARD, WIDE, Step, Tolerance
from solver.cams import disc
from solver.cams.cam import Rocker

BASE_SLIP = Slip("base-for-prime", ("prime",))


def best_point(lines: LimitLines) -> tuple[Formula, Formula]:
    return critical("x", constant(lines.best.real)), critical("y", constant(lines.best.imag))


def first_choice(
    terms: Terms,
    name: str,
    symbol: Symbol,
    plain: Formula,
    tolerance: Tolerance,
    slips: Mapping[Slip, float],
) -> Step:
    """`slips` are what each mistake gives. Some leave this choice as good as right, and then show
    only in the second: those go in a route, where they cost nothing."""
    lines, designs = terms.construction, designs_for(terms.file)
    assert lines
    formula = route = plain
    for slip, value in slips.items():
        if terms.judges_design:
            shows = not designs.can_come_near(value, terms.sizes[designs.size_step])
        else:
            shows = slip == SENSE_SLIP or mid_move.shows(value, terms.sizes[name], tolerance)
        formula = formula.slipping(slip, constant(value)) if shows else formula
        route = route.slipping(slip, constant(value))
    cam = terms.cam
    derivatives = (
        [analogues(cam, (1,))] if isinstance(cam, disc.DiscCam) else law_derivatives(terms.laws)
    )
    return terms.result(
        name,
        "size",
        symbol,
        formula,
        routes=(route,),
        tolerance=as_design(tolerance) if terms.judges_design else tolerance,
        weight=weights.FIRST_CHOICE,
        working=(*derivatives, *construction_working(lines)),
    )


def second_choice(terms: Terms, step: Step, tolerance: Tolerance) -> Step:
    tolerance = as_design(tolerance) if terms.judges_design else tolerance
    return replace(step, tolerance=tolerance, weight=weights.SECOND_CHOICE)


def disc_rocker_steps(terms: Terms) -> Iterator[Step]:
    lines = terms.construction
    assert lines
    rocker, (x, y) = lines.rocker, best_point(lines)
    other = disc.smallest_with_rocker(
        terms.motion, rocker.arm, rocker.swing, -rocker.sense, lines.limit
    )
    assert isinstance(other.follower, Rocker)
    at_middles = mid_move.rocker_sizes(terms.design, rocker)
    distance = call("sqrt", x**2 + y**2)
    slips = {
        SENSE_SLIP: abs(other.follower.pivot),
        mid_move.MID_MOVE_SLIP: at_middles["centre_distance"],
    }
    yield first_choice(terms, "centre_distance", Symbol("A"), distance, STANDARD, slips)

    cosine_rule = call("arccos", x / distance)
    mirrored = constant(other.follower.start_angle)
    angle = call("arctan", y / x) if lines.best.real > 1e-6 * rocker.arm else cosine_rule
    if terms.judges_design:
        angle = angle.slipping(SENSE_SLIP, mirrored)
    if mid_move.shows(at_middles["start_angle"], rocker.start_angle, SEARCHED_ANGLE):
        angle = angle.slipping(mid_move.MID_MOVE_SLIP, constant(at_middles["start_angle"]))
    routes = (cosine_rule.slipping(SENSE_SLIP, mirrored),)
    step = terms.result("start_angle", "size", Symbol("ψ", "0"), angle, routes=routes)
    yield second_choice(terms, step, SEARCHED_ANGLE)

    radius = call("sqrt", DISTANCE**2 + ARM**2 - 2 * DISTANCE * ARM * call("cos", START_ANGLE))
    searched = constant(terms.sizes["prime_radius"])
    routes = (searched.slipping(SENSE_SLIP, constant(other.prime_radius)),)
    radius = radius.slipping(BASE_SLIP, radius - ROLLER)
    if not isclose(at_middles["prime_radius"], terms.sizes["prime_radius"], rel_tol=1e-6):
        radius = radius.slipping(mid_move.MID_MOVE_SLIP, constant(at_middles["prime_radius"]))
    yield terms.result(
        "prime_radius", "size", Symbol("r", "0"), radius, routes=routes, tolerance=WIDE
    )
