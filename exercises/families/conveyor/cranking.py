"""The conveyor as something to crank: every link seen along the axis, through a turn."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from exercises.families.conveyor.front_view import cam_outline, has_tip, rocker_shapes, scale_of
from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.wording import PROMPTS
from exercises.figures.bench import Bench, Counter, Mover
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import BOLD, MEDIUM, Circle, Line, Shape, joint_bounds, points_of, xy
from exercises.language.i18n import gettext
from exercises.mechanisms.linkages.scheme.symbols import PITCH_CIRCLE, bearing, hinge, part_shapes
from solver.conveyor.drive import Drive
from solver.conveyor.motion import Motion, Numbers, direction, wheel_angles, whole_turn
from solver.structure.chain import Part

_STEPS = 360
_COLOURS = dict(zip("156789", PALETTE, strict=True)) | {"10": PALETTE[0]}
_SHOWN = ("rocker_transfer", "carrier_transfer", "drum_transfer", "belt_speed")


def _posed(shapes: Sequence[Shape], at: Numbers, angles: Numbers) -> Mover:
    places = np.broadcast_to(at + 0j, angles.shape)
    table = np.array([places.real, places.imag, np.unwrap(angles, period=360)]).T.round(3)
    return Mover(shapes, poses=[(x, y, angle) for x, y, angle in table.tolist()])


def _wheel(usual: str, radius: float, n: Numbering) -> list[Shape]:
    """A pitch circle, with a spoke that shows it turn."""
    link, colour = n(usual), _COLOURS[usual]
    spoke = Line(points_of((radius * 0.6 + 0j, radius + 0j)), BOLD, link, colour=colour)
    return [Circle((0, 0), radius, PITCH_CIRCLE, link, colour=colour), spoke]


def _levers(turn: Motion, scale: float) -> list[Mover]:
    drive, linkage, n = turn.drive, turn.four_bar, Numbering(turn.drive.numbers)
    pin = complex(drive.rocker_arm * scale)
    roller = complex(drive.roller_arm * scale * direction(drive.arm_angle))
    rocker = [
        *rocker_shapes(drive, roller, 0j, pin, {}),
        *([] if has_tip(drive) else [hinge(roller)]),
        hinge(0j),
    ]
    rod_end, axle = complex(drive.rod * scale), complex(drive.carrier * scale)
    rod = [*part_shapes(Part(n("4"), "bar", (0j, rod_end))), hinge(0j), hinge(rod_end)]
    carrier = [*part_shapes(Part(n("5"), "bar", (0j, axle)), _COLOURS["5"]), hinge(0j)]
    return [
        _posed(rocker, drive.centre_distance * scale, turn.rocker.angle),
        _posed(carrier, 0, linkage.carrier_angle),
        _posed(rod, linkage.axis * scale, linkage.rod_angle),
    ]


def bench_of(drive: Drive) -> Bench:
    turn, scale, z = whole_turn(drive, _STEPS), scale_of(drive) * 0.7, drive.teeth
    turned, carrier = wheel_angles(turn), drive.carrier * scale
    radii = {w: carrier * z[w] / (z["1b"] + z["6a"]) for w in ("1b", "6a")}
    radii |= {w: carrier * z[w] / (z["6b"] + z["7"]) for w in ("6b", *drive.train)}
    n, axes = Numbering(drive.numbers), {"7": 0j}
    for wheel, mate in pairwise(drive.train):
        axes[mate] = axes[wheel] + complex((radii[wheel] + radii[mate]) * direction(205))
    drum = Circle((0, 0), drive.drum_diameter / 2 * scale, MEDIUM, n("9"), colour=_COLOURS["9"])
    besides: dict[str, list[Shape]] = {"7": [], "9": [drum, hinge(0j)]}
    outline = cam_outline(drive, 0, scale)
    fixed = [s for at in (drive.centre_distance * scale, *axes.values()) for s in bearing(at)]
    axis = turn.four_bar.axis * scale
    movers = [
        Mover(
            [*part_shapes(Part("1", "cam", outline), _COLOURS["1"]), *_wheel("1", radii["1b"], n)],
            rate=1,
        ),
        Mover(fixed),
        *(
            _posed([*_wheel(w, radii[w], n), *besides.get(w, [hinge(0j)])], at, turned[w])
            for w, at in axes.items()
        ),
        _posed([*_wheel("6", radii["6a"], n), *_wheel("6", radii["6b"], n)], axis, turned["6"]),
        *_levers(turn, scale),
    ]
    discs = [
        (0j, max(radii["7"], radii["1b"], *map(abs, outline))),
        *((at, radii[wheel]) for wheel, at in axes.items()),
        (axes["9"], drum.radius),
        *((at, max(radii["6a"], radii["6b"])) for at in axis.tolist()),
        *((at, drive.roller_radius * scale) for at in (turn.roller * scale).tolist()),
        *((at, 0) for at in (turn.four_bar.pin * scale).tolist()),
    ]
    room = joint_bounds([*fixed, *(Circle(xy(at), radius) for at, radius in discs)]).grown(12)
    tables = (turn.rocker.transfer, turn.carrier_transfer, turn.drum_transfer, turn.belt_speed)
    counters = [Counter(gettext("Cam angle"), (0, 360), "deg")] + [
        Counter(
            str(n.worded(PROMPTS[name])),
            table.round(6).tolist(),
            "m/s" if name == "belt_speed" else None,
        )
        for name, table in zip(_SHOWN, tables, strict=True)
    ]
    description = gettext("The conveyor's drive seen along its axes, with the drum on the left.")
    goal = gettext("Go to the task's cam angle"), drive.cam_angle / 360
    return Bench(movers, room, counters, description, _SHOWN, goal)
