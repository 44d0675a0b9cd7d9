"""The steps that size a disc cam."""

from collections.abc import Iterator
from math import hypot, isclose, tau

from exercises.families.cams import mid_move, weights
from exercises.families.cams.curvature_steps import curvature_steps
from exercises.families.cams.position_steps import OFFSET_SLIP, SENSE_SLIP, position_steps
from exercises.families.cams.terms import (
    ARM,
    DISTANCE,
    LIFT,
    LIMIT,
    OFFSET,
    PRIME_RADIUS,
    ROLLER,
    START_ANGLE,
    SWING,
    Terms,
    span,
)
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import (
    SEARCHED_ANGLE,
    SHAFT_SPEED,
    constant,
    constant_angle,
    critical,
    greatest,
    in_radians,
)
from exercises.tasks import STANDARD, WIDE, Step, Tolerance
from solver.cams import disc
from solver.cams.cam import Rocker
from solver.cams.motion import Extreme
from solver.cams.region import Boundary, worst_positions

_R0 = Symbol("r", "0")
_BASE_SLIP = Slip("base-for-prime", ("prime",))


def disc_steps(terms: Terms, asks_curvature: bool) -> Iterator[Step]:
    yield from terms.peak_steps(2)
    yield from _peaks(terms)
    follower = terms.cam.follower
    if terms.file.follower == "flat":
        yield from _flat_face(terms)
    else:
        yield from _rocker(terms, follower) if isinstance(follower, Rocker) else [_slider(terms)]
        base = (PRIME_RADIUS - ROLLER).slipping(
            _BASE_SLIP._replace(variant=2), PRIME_RADIUS + ROLLER
        )
        yield terms.result(
            "base_radius", "size", Symbol("r", "b"), base, tolerance=WIDE, weight=weights.ONE_LINE
        )
    yield from position_steps(terms)
    if asks_curvature and terms.file.follower != "flat":
        yield from curvature_steps(terms)


def _peaks(terms: Terms) -> Iterator[Step]:
    turns = terms.file.follower == "rocker"
    size = SWING * call("pi") / constant_angle(180) if turns else LIFT / 1000
    speeds = [terms.peak(move, 0) / in_radians(span(move)) for move in terms.moving]
    pushes = [terms.peak(move, 1) / in_radians(span(move)) ** 2 for move in terms.moving]
    velocity, acceleration = size * SHAFT_SPEED * greatest(speeds), size * SHAFT_SPEED**2
    yield terms.result(
        "peak_velocity", "laws", Symbol("ω" if turns else "v", "m"), velocity, weight=weights.RESULT
    )
    symbol = Symbol("ε" if turns else "w", "m")
    yield terms.result(
        "peak_acceleration", "laws", symbol, acceleration * greatest(pushes), weight=weights.RESULT
    )


def _slider(terms: Terms) -> Step:
    motion = terms.motion
    lift, offset, limit = map(terms.file.number, ("lift", "offset", "max_pressure_angle"))
    deciding = disc.needed_height(motion, lift, offset, limit)
    s = critical("s", constant(lift * deciding.state.level))
    transfer = critical("s′", constant(terms.cam.transfer(deciding.state)))
    radius: Formula = (
        call("abs", transfer - OFFSET if offset else transfer) / call("tan", LIMIT) - s
    )
    if offset:
        # A mistake moves the deciding position too, so its result is searched for afresh.
        mirrored = disc.smallest_with_slider(motion, lift, -offset, limit).prime_radius
        radius = call("sqrt", radius**2 + OFFSET**2).slipping(OFFSET_SLIP, constant(mirrored))
    if motion.moves[deciding.move].sense < 0:
        rises = (move for move in terms.moving if motion.moves[move].sense > 0)
        height = max(disc.needed_height(motion, lift, offset, limit, move).value for move in rises)
        radius = radius.slipping(Slip("return-ignored"), constant(hypot(height, offset)))
    for slip, slipped in mid_move.slider_radii(terms.design).items():
        if not isclose(slipped, terms.sizes["prime_radius"], rel_tol=1e-6):
            radius = radius.slipping(slip, constant(slipped))
    return terms.result(
        "prime_radius",
        "size",
        _R0,
        radius.slipping(_BASE_SLIP, constant(terms.sizes["base_radius"])),
        tolerance=WIDE,
        weight=weights.MAIN_SEARCH,
        working=(terms.found_at(deciding),),
    )


def deciding_lines(terms: Terms, rocker: Rocker) -> list[tuple[Extreme, Boundary]]:
    """The lines on which the centre of a rocker's cam lies."""
    limit = terms.file.number("max_pressure_angle")
    boundaries = disc.centre_diagram(rocker.arm, rocker.swing, rocker.sense, limit)
    worst = worst_positions(terms.motion, boundaries, disc.centre_in_diagram(rocker))
    return [
        (one, boundaries(one.state, side))
        for one, side in zip(worst, (1, -1), strict=True)
        if one.value > -1e-7 * rocker.arm
    ]


def _rocker(terms: Terms, rocker: Rocker) -> Iterator[Step]:
    limit = terms.file.number("max_pressure_angle")
    other = disc.smallest_with_rocker(terms.motion, rocker.arm, rocker.swing, -rocker.sense, limit)
    assert isinstance(other.follower, Rocker)
    centre = rocker.arm + disc.centre_in_diagram(rocker)
    along, across = critical("x", constant(centre.real)), critical("y", constant(-centre.imag))
    working = Text(
        "Each position keeps the cam's centre between two lines at [α] to the roller's velocity, "
        "drawn through the point l·q of the rocker. The allowed point nearest to the lowest "
        "roller lies x* along the rocker from its pivot and y* across. It is set by: {places}.",
        places=[terms.place(one) for one, _ in deciding_lines(terms, rocker)],
    )
    at_middles = mid_move.rocker_sizes(terms.design, rocker)

    def with_mid_move(name: str, formula: Formula, tolerance: Tolerance) -> Formula:
        return mid_move.named_if_it_shows(formula, at_middles[name], terms.sizes[name], tolerance)

    distance = call("sqrt", along**2 + across**2)
    mirrored = distance.slipping(SENSE_SLIP, constant(abs(other.follower.pivot)))
    yield terms.result(
        "centre_distance",
        "size",
        Symbol("A"),
        with_mid_move("centre_distance", mirrored, STANDARD),
        weight=weights.MAIN_SEARCH,
        working=(working,),
    )
    angle = call("arccos", along / distance)
    plainest = call("arctan", across / along) if centre.real > 1e-6 * rocker.arm else angle
    yield terms.result(
        "start_angle",
        "size",
        Symbol("ψ", "0"),
        with_mid_move("start_angle", plainest, SEARCHED_ANGLE),
        routes=(angle.slipping(SENSE_SLIP, constant(other.follower.start_angle)),),
        tolerance=SEARCHED_ANGLE,
    )
    radius = call("sqrt", DISTANCE**2 + ARM**2 - 2 * DISTANCE * ARM * call("cos", START_ANGLE))
    searched = constant(terms.sizes["prime_radius"]).slipping(
        SENSE_SLIP, constant(other.prime_radius)
    )
    radius = radius.slipping(_BASE_SLIP, radius - ROLLER)
    if not isclose(at_middles["prime_radius"], terms.sizes["prime_radius"], rel_tol=1e-6):
        radius = radius.slipping(mid_move.MID_MOVE_SLIP, constant(at_middles["prime_radius"]))
    yield terms.result(
        "prime_radius",
        "size",
        _R0,
        radius,
        routes=(searched,),
        tolerance=WIDE,
    )


def _flat_face(terms: Terms) -> Iterator[Step]:
    lift, sharpest = terms.file.number("lift"), terms.cam.sharpest
    s = critical("s", constant(lift * sharpest.state.level))
    bend = critical("s″", constant(lift * sharpest.state.acceleration / tau**2))
    yield terms.result(
        "base_radius",
        "size",
        _R0,
        Ref("min_curvature_radius") - s - bend,
        prompt=Text("Smallest base radius"),
        tolerance=WIDE,
        weight=weights.MAIN_SEARCH,
        working=(terms.found_at(sharpest),),
    )
    right, left = (
        greatest(
            [
                LIFT * terms.peak(move, 0) / in_radians(span(move))
                for move in terms.moving
                if terms.motion.moves[move].sense == sense
            ]
        )
        for sense in (1, -1)
    )
    width = (right + left).slipping(Slip("half-face", ("face",)), right)
    yield terms.result("face_width", "size", Symbol("W"), width)
