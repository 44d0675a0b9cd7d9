"""The mistake of sizing a cam at the middle of its moves, where the follower is fastest.

It is right for a slider on a translating cam, and gives a flat face no size at all.
"""

from cmath import phase
from math import degrees, hypot

from exercises.formula.tree import Slip
from exercises.mechanisms.cams.notation import SEARCHED_ANGLE
from exercises.tasks import WIDE, Tolerance
from solver.cams import disc, translating
from solver.cams.cam import Rocker
from solver.cams.file import Design
from solver.cams.motion import State
from solver.cams.region import SIDES, Boundaries, nearest_within

MID_MOVE_SLIP = Slip("sized-at-mid-move")
MID_RISE_SLIP = MID_MOVE_SLIP._replace(variant=1)
"""The same, by a student who also leaves out the return."""
MID_LEAN_SLIP = MID_MOVE_SLIP._replace(variant=2)
"""The same, from a start angle that was also chosen at mid-move."""
_ROOM_FOR_ROUNDING = 1.2
_SURELY_RIGHT = 0.3
"""Degrees of a searched angle."""


def _middles(design: Design) -> list[State]:
    return [move.at(0.5) for move in design.cam.motion.moves if move.sense]


def slider_radii(design: Design) -> dict[Slip, float]:
    """A disc's prime radius, sized at the middle of every move and of the rises alone."""
    lift, offset, limit = map(design.file.number, ("lift", "offset", "max_pressure_angle"))
    middles = _middles(design)
    radii: dict[Slip, float] = {}
    rises = [state for state in middles if state.rate > 0]
    for slip, states in ((MID_MOVE_SLIP, middles), (MID_RISE_SLIP, rises)):
        height = max(disc.height_at(state, lift, offset, limit) for state in states)
        if height > 0 and hypot(height, offset) not in radii.values():
            radii[slip] = hypot(height, offset)
    return radii


def _nearest(design: Design, boundaries: Boundaries) -> complex:
    return nearest_within([boundaries(state, side) for state in _middles(design) for side in SIDES])


def rocker_sizes(design: Design, rocker: Rocker) -> dict[str, float]:
    """What a disc's construction gives with the lines of the middle positions alone."""
    limit = design.file.number("max_pressure_angle")
    centre = _nearest(design, disc.centre_diagram(rocker.arm, rocker.swing, rocker.sense, limit))
    return {
        "centre_distance": abs(rocker.arm + centre),
        "start_angle": -degrees(phase(rocker.arm + centre)),
        "prime_radius": abs(centre),
    }


def start_angle(design: Design, rocker: Rocker) -> float:
    """The ψ0 that suits the middle positions of a translating cam, and the rocker at rest."""
    limit = design.file.number("max_pressure_angle")
    best = -_nearest(design, translating.arm_diagram(rocker.arm, rocker.swing, limit))
    at_rest = design.cam.motion.tightest(limit)
    return min(max(-degrees(phase(best)), -at_rest), at_rest - rocker.swing)


def shows(slipped: float, right: float, tolerance: Tolerance) -> bool:
    """Whether the tolerance tells a slipped value from the right one."""
    reach = max(float(tolerance.relative) * abs(right), float(tolerance.absolute))
    return abs(slipped - right) > reach


def is_caught(design: Design) -> bool:
    """Whether a cam sized at mid-move is named, however the student rounds."""

    def clearly(slipped: float, right: float, tolerance: Tolerance = WIDE) -> bool:
        return shows(right + (slipped - right) / _ROOM_FOR_ROUNDING, right, tolerance)

    cam, follower = design.cam, design.cam.follower
    if isinstance(cam, translating.TranslatingCam) and isinstance(follower, Rocker):
        limit = design.file.number("max_pressure_angle")
        needs = (translating.stroke_at(state, follower, limit) for state in _middles(design))
        if not clearly(max(needs), cam.stroke):
            return False
        if len(_middles(design)) == 1:
            return True
        # A slipped ψ0 just inside the tolerance has no name, yet a coarse search may miss it.
        miss = abs(start_angle(design, follower) - follower.start_angle)
        right = follower.start_angle
        return shows(right + miss, right, SEARCHED_ANGLE) or miss < _SURELY_RIGHT
    if not isinstance(cam, disc.DiscCam) or design.file.follower == "flat":
        return True
    if not isinstance(follower, Rocker):
        return all(clearly(radius, cam.prime_radius) for radius in slider_radii(design).values())
    # A radius that is worked from an accepted A and ψ0 is accepted too, so ψ0 must miss as well.
    slipped = rocker_sizes(design, follower)
    return clearly(slipped["prime_radius"], cam.prime_radius) and clearly(
        slipped["start_angle"], follower.start_angle, SEARCHED_ANGLE
    )
