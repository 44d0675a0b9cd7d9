"""The steps that size a disc cam."""

from collections.abc import Iterator
from math import hypot, isclose

from exercises.families.cams import mid_move, weights
from exercises.families.cams.curvature_steps import curvature_steps
from exercises.families.cams.peak_steps import turn_peak_steps
from exercises.families.cams.position_steps import OFFSET_SLIP, position_steps
from exercises.families.cams.rocker_steps import BASE_SLIP, disc_rocker_steps
from exercises.families.cams.size_searches import analogues, bend, flat_face_search, height_search
from exercises.families.cams.terms import (
    LIFT,
    OFFSET,
    PRIME_RADIUS,
    ROLLER,
    Terms,
    span_in_radians,
)
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import (
    constant,
    critical,
    greatest,
)
from exercises.tasks import WIDE, Step
from solver.cams import disc

_R0 = Symbol("r", "0")


def disc_steps(terms: Terms, asks_curvature: bool) -> Iterator[Step]:
    # A corner in the pitch curve has no radius, and leaves no roller safe.
    asks_curvature = asks_curvature and terms.file.has_roller and not terms.motion.has_impacts
    yield from terms.peak_steps(2)
    yield from turn_peak_steps(terms)
    if terms.file.follower == "flat":
        yield from (_flat_face(terms), face_width_step(terms, "size"))
    elif not terms.file.has_roller:
        yield _slider(terms)
    else:
        yield from disc_rocker_steps(terms) if terms.construction else [_slider(terms)]
        base = (PRIME_RADIUS - ROLLER).slipping(
            BASE_SLIP._replace(variant=2), PRIME_RADIUS + ROLLER
        )
        which = Text("Work it with the given roller $r_r$, and not with the largest safe one.")
        yield terms.result(
            "base_radius",
            "size",
            Symbol("r", "b"),
            base,
            tolerance=WIDE,
            weight=weights.ONE_LINE,
            conventions=(which,) if asks_curvature else (),
        )
    yield from position_steps(terms)
    if asks_curvature:
        yield from curvature_steps(terms)


def _slider(terms: Terms) -> Step:
    motion = terms.motion
    assert isinstance(terms.cam, disc.DiscCam)
    lift, offset, limit = map(terms.file.number, ("lift", "offset", "max_pressure_angle"))
    search = height_search(terms.design)
    deciding = search.peak
    s = critical("s", constant(lift * deciding.state.level))
    transfer = critical("s′", constant(terms.cam.transfer(deciding.state)))
    radius: Formula = (
        call("abs", transfer - OFFSET if offset else transfer)
        / call("tan", terms.limit(deciding.move))
        - s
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
    if terms.file.has_roller:
        radius = radius.slipping(BASE_SLIP, constant(terms.sizes["base_radius"]))
    return terms.result(
        "prime_radius",
        "size",
        _R0,
        radius,
        tolerance=WIDE,
        weight=weights.MAIN_SEARCH,
        conventions=tuple(search.method("r_0")),
        working=(analogues(terms.cam, (1,)), search.table()),
    )


def _flat_face(terms: Terms) -> Step:
    cam = terms.cam
    assert isinstance(cam, disc.FlatFaceCam)
    search, state = flat_face_search(cam), cam.sharpest.state
    s = critical("s", constant(cam.follower.displacement(state)))
    return terms.result(
        "base_radius",
        "size",
        _R0,
        Ref("min_curvature_radius") - s - critical("s″", constant(bend(cam, state))),
        prompt=Text("Smallest base radius"),
        tolerance=WIDE,
        weight=weights.MAIN_SEARCH,
        conventions=tuple(search.method("r_0")),
        working=(analogues(cam, (2,)), search.table()),
    )


def face_width_step(terms: Terms, section: str) -> Step:
    right, left = (
        greatest(
            [
                LIFT * terms.peak(move, 0) / span_in_radians(move)
                for move in terms.moving
                if terms.motion.moves[move].sense == sense
            ]
        )
        for sense in (1, -1)
    )
    width = (right + left).slipping(Slip("half-face", ("face",)), right)
    covers = Text(
        "The face just covers the contact's travel. It may reach further on one side of the axis "
        "than on the other."
    )
    return terms.result("face_width", section, Symbol("W"), width, conventions=(covers,))
