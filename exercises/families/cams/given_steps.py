"""The steps that analyse a disc cam on a given base circle."""

from collections.abc import Iterator
from math import isclose, pi

from exercises.families.cams import weights
from exercises.families.cams.disc_steps import face_width_step
from exercises.families.cams.inversion import point_steps
from exercises.families.cams.peak_steps import move_peak_steps
from exercises.families.cams.position_steps import pressure_tangent, steps_at
from exercises.families.cams.rocker_steps import BASE_SLIP
from exercises.families.cams.size_searches import analogues, angle_search, bend, flat_face_search
from exercises.families.cams.statement import givens
from exercises.families.cams.terms import ARM, BASE_RADIUS, DISTANCE, PRIME_RADIUS, ROLLER, Terms
from exercises.formula.tree import Formula, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import (
    ANGLE,
    DEGREES_SLIP,
    SEARCHED_ANGLE,
    constant,
    constant_angle,
    critical,
    greatest,
)
from exercises.tasks import WIDE, Step, inexact_answer
from solver.cams.disc import DiscCam, FlatFaceCam
from solver.cams.motion import State

MID_MOVE_SLIP, RISE_ONLY_SLIP = Slip("angle-at-mid-move"), Slip("angle-of-rise-only")


def given_steps(terms: Terms) -> list[Step]:
    steps = [*move_peak_steps(terms), *_lowest_position(terms)]
    for index in range(len(terms.design.states)):
        steps += steps_at(terms, index)
        known = {given.name: given.value for given in givens(terms)}
        known |= {step.id: step.value for step in steps if step.value is not None}
        steps += point_steps(terms, index, known)
    if isinstance(terms.cam, FlatFaceCam):
        return [*steps, _least_curvature(terms, terms.cam), face_width_step(terms, "turn")]
    return [*steps, _steepest(terms)]


def _lowest_position(terms: Terms) -> Iterator[Step]:
    if not terms.file.has_roller:
        return
    radius = (BASE_RADIUS + ROLLER).slipping(BASE_SLIP, BASE_RADIUS)
    radius = radius.slipping(BASE_SLIP._replace(variant=2), BASE_RADIUS - ROLLER)
    yield terms.result("prime_radius", "size", Symbol("r", "0"), radius, weight=weights.ONE_LINE)
    if terms.file.follower == "rocker":
        cosine = (DISTANCE**2 + ARM**2 - PRIME_RADIUS**2) / (2 * DISTANCE * ARM)
        triangle = Text(
            "At its lowest, the roller's centre makes a triangle with the two pivots. Its sides "
            "are $A$, $l$ and $r_0$, so the cosine rule gives the angle."
        )
        angle, symbol = call("arccos", cosine), Symbol("ψ", "0")
        yield terms.result(
            "start_angle", "size", symbol, angle, tolerance=ANGLE, working=(triangle,)
        )


def _angle_at(terms: Terms, state: State, may_slip: bool = False) -> Formula:
    turns, rate = terms.file.follower == "rocker", terms.cam.transfer(state)
    moved = (constant_angle if turns else constant)(terms.cam.follower.displacement(state))
    transfer = critical("ψ′" if turns else "s′", constant(rate))
    if may_slip and not turns:
        transfer = transfer.slipping(DEGREES_SLIP, constant(rate * pi / 180))
    tangent = pressure_tangent(terms, critical("ψ" if turns else "s", moved), transfer)
    return call("abs", call("arctan", tangent))


def _steepest(terms: Terms) -> Step:
    cam, moves = terms.cam, terms.motion.moves
    assert isinstance(cam, DiscCam)
    search = angle_search(cam)
    peaks = [cam.steepest(move) for move in terms.moving]
    formula = _angle_at(terms, search.peak.state)
    shortcuts = {
        MID_MOVE_SLIP: [moves[move].at(0.5) for move in terms.moving],
        RISE_ONLY_SLIP: [one.state for one in peaks if moves[one.move].sense > 0],
    }
    for slip, states in shortcuts.items():
        slipped = max(abs(cam.pressure_angle(state)) for state in states)
        if not isclose(slipped, search.peak.value, rel_tol=1e-6):
            formula = formula.slipping(slip, greatest([_angle_at(terms, one) for one in states]))
    # A mistake in an earlier step moves the peak, perhaps into another move.
    nearby = [state for one in peaks for state in terms.around(one)]
    return Step(
        "peak_pressure_angle",
        inexact_answer(search.peak.value),
        Text("Largest pressure angle"),
        "turn",
        symbol=Symbol("α", "max"),
        unit="deg",
        formula=formula,
        routes=(greatest([_angle_at(terms, one, True) for one in (search.peak.state, *nearby)]),),
        tolerance=SEARCHED_ANGLE,
        signed=False,
        weight=weights.MAIN_SEARCH,
        conventions=tuple(search.method("|α|")),
        working=(analogues(cam, (1,)), search.table()),
    )


def _least_curvature(terms: Terms, cam: FlatFaceCam) -> Step:
    search, state = flat_face_search(cam, cam.min_convex_radius), cam.sharpest.state
    s = critical("s", constant(cam.follower.displacement(state)))
    return terms.result(
        "min_curvature_radius",
        "turn",
        Symbol("ρ", "min"),
        BASE_RADIUS + s + critical("s″", constant(bend(cam, state))),
        tolerance=WIDE,
        weight=weights.SEARCH,
        conventions=tuple(search.method("ρ")),
        working=(analogues(cam, (2,)), search.table()),
    )
