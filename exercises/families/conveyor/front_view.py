"""The cam and the levers seen along the axis, to scale, in a position that is not the task's."""

from cmath import phase
from collections.abc import Mapping
from dataclasses import replace
from math import degrees
from typing import NamedTuple

from exercises.families.conveyor.numbering import Numbering
from exercises.figures.shapes import (
    BOLD,
    CENTRE_LINE,
    INK,
    THIN,
    Circle,
    Label,
    Line,
    Pen,
    Shape,
    points_of,
    polar,
    xy,
)
from exercises.figures.symbols import arc, arrow, arrow_head
from exercises.mechanisms.linkages.scheme.labels import Lettering
from exercises.mechanisms.linkages.scheme.symbols import (
    bearing,
    hinge,
    part_shapes,
    tint,
    turning_arrow,
)
from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Motion, direction, whole_turn
from solver.conveyor.profile import Profile
from solver.structure.chain import Part

_WIDTH = 440
_LEAST_ARC = 112
_REPLACING = Pen(2.2, (7, 5))
_DRAWN_ANGLES = (25, 40, 55)
"""These leave room for the arc of φ1, between OC and the carrier."""


class _Angle(NamedTuple):
    """An arc with its arrow, and the direction in which its name stands."""

    letter: str
    link: str
    centre: complex
    reach: float
    start: float
    end: float
    named_at: float


def drawn_angle(drive: Drive) -> int:
    """A position that is not asked, so that a protractor laid on the figure gives no answer."""
    asked = [float(Motion(drive, drive.cam_angle).rocker.angle)]
    asked += [drive.cam.middle_angle] if isinstance(drive.cam, Cam) else []

    def unlikeness(angle: int) -> float:
        rocker = float(Motion(drive, angle).rocker.angle)
        return min(abs(rocker - other) for other in asked)

    apart = [a for a in _DRAWN_ANGLES if abs((a - drive.cam_angle + 180) % 360 - 180) >= 15]
    return max(apart, key=unlikeness)


def scale_of(drive: Drive) -> float:
    return _WIDTH / (drive.carrier + drive.centre_distance + drive.rocker_arm / 2)


def cam_outline(drive: Drive, cam_angle: float, scale: float) -> tuple[complex, ...]:
    points = Profile(whole_turn(drive, 120)).points[:-1] * direction(cam_angle) * scale
    return tuple(points.tolist())


def has_tip(drive: Drive) -> bool:
    return isinstance(drive.cam, Cam) and drive.cam.follower == "rounded-tip"


def rocker_shapes(
    drive: Drive, b: complex, c: complex, d: complex, colours: Mapping[str, str]
) -> list[Shape]:
    """A bell crank with a web at its pivot, and its roller or its rounded end. No hinges."""
    n = Numbering(drive.numbers)
    link, colour = n("2"), colours.get(n("2"), INK)
    radius = drive.roller_radius * abs(b - c) / drive.roller_arm
    web = Part(link, "plate", (c + (b - c) * 0.25, c, c + (d - c) * 0.25))
    arms = [*part_shapes(web, colour), *part_shapes(Part(link, "bar", (b, c, d)), colour)]
    if has_tip(drive):
        return [Circle(xy(b), radius, BOLD, link, colour=colour, fill=tint(colour, 0.45)), *arms]
    roller = n("3") if isinstance(drive.cam, Cam) else ""
    return [*part_shapes(Part(roller, "roller", (b,), radius), colours.get(roller, INK)), *arms]


class FrontView:
    def __init__(self, drive: Drive, colours: Mapping[str, str] | None = None) -> None:
        # The replacing link and its angle need more room on the disc.
        scale = scale_of(drive) * (1 if isinstance(drive.cam, Cam) else 1.25)
        angle, self._colours = drawn_angle(drive), colours or {}
        self._numbering = n = Numbering(drive.numbers)
        at = Motion(drive, angle)
        spots = (at.roller, drive.centre_distance, at.four_bar.pin, at.four_bar.axis)
        b, c, d, e = (complex(spot) * scale for spot in spots)
        points = {"O": 0j, "B": b, "C": c, "D": d, "E": e}
        outline, radius = cam_outline(drive, angle, scale), drive.roller_radius * scale
        drawn = [
            *self._part(Part("1", "cam", outline)),
            *rocker_shapes(drive, b, c, d, self._colours),
            Line(points_of((0j, c + 75)), CENTRE_LINE),
            Line(points_of((e, e + 130)), THIN),
            *bearing(0j),
            *bearing(c),
            *self._part(Part("4", "bar", (d, e))),
            *self._part(Part("5", "bar", (0j, e))),
        ]
        rim = max(_LEAST_ARC, 12 + max(point.real for point in cam_outline(drive, 0, scale)))
        rocker, rod = float(at.rocker.angle), float(at.four_bar.rod_angle)
        carrier = float(at.four_bar.carrier_angle)
        drawn.append(Line(points_of((0j, polar(rim + 10, angle))), THIN, "1"))
        angles = [
            _Angle("φ", "1", 0j, rim, 0, angle, angle / 2),
            _Angle("φ", n("2"), c, 42, 0, rocker, rocker / 2),
            _Angle("φ", n("4"), e, 115, 0, rod, rod / 2),
            _Angle(
                "φ",
                n("5"),
                0j,
                86 if isinstance(drive.cam, Cam) else 64,
                0,
                carrier,
                (angle + carrier) / 2,
            ),
        ]
        radii: dict[str, complex] = {}
        on_link_3 = [b + radius * complex(direction(turn)) for turn in (250, 290, 210)]
        if not isinstance(drive.cam, Cam):
            points["A"] = a = complex(drive.cam.eccentricity * scale * direction(angle))
            on_link_3 = [a + (b - a) * share for share in (0.5, 0.6, 0.4, 0.7, 0.3)]
            for letter, centre, size, side in (
                ("R", a, drive.cam.radius * scale, 140),
                ("r", b, radius, 235),
            ):
                tail = centre + polar(size + 26, side)
                drawn += arrow(xy(tail), xy(centre + polar(size, side)))
                radii[letter] = tail
            drawn += [
                *self._part(Part("1", "bar", (0j, a))),
                Line(points_of((a, b)), _REPLACING, n("3"), colour=self._colour("3")),
                Line(points_of((b, b + 70)), THIN),
            ]
            arm = rocker + drive.arm_angle
            angles += [
                _Angle("δ", "", c, 62, rocker, arm, (rocker + min(arm, 180)) / 2),
                _Angle("φ", n("3"), b, 42, 0, degrees(phase(a - b)), 68),
            ]
        for mark in angles:
            line = arc(xy(mark.centre), mark.reach, mark.start, mark.end)
            drawn += [Line(line, THIN), arrow_head(line[-2], line[-1])]
        leftmost = min(point.real for point in outline)
        drawn += turning_arrow(0j, 14 - leftmost, 180, 34)
        drawn += [
            hinge(point, f"place:{letter}")
            for letter, point in points.items()
            if letter != "B" or not has_tip(drive)
        ]

        lettering = Lettering(drawn)
        for letter, point in points.items():
            label = Label((0, 0), letter, 20, italic=True, part=f"place:{letter}")
            lettering.beside(label, point, [other for other in points.values() if other != point])
        for mark in angles:
            label = Label((0, 0), mark.letter, 19, mark.link, italic=True)
            spot = mark.centre + polar(mark.reach + 2, mark.named_at)
            lettering.beside(label, spot, [mark.centre])
        for letter, spot in radii.items():
            lettering.beside(Label((0, 0), letter, 19, italic=True), spot)
        lettering.beside(Label((0, 0), "n", 19, "1", italic=True), leftmost - 16 + 0j, [0j])
        lettering.keep_off([outline] if isinstance(drive.cam, Cam) else [])
        for link, text, anchors in (
            ("1", "1a", sorted(outline[::8], key=lambda point: (point * (1 - 0.7j)).real)[:4]),
            ("2", "2", [(c + d) / 2, (b + c) / 2]),
            ("3", "3", on_link_3),
            ("4", "4", [(d + e) / 2]),
            ("5", "5", [e * share for share in (0.85, 0.75, 0.92)]),
        ):
            if link != "3" or not has_tip(drive):
                label = Label((0, 0), n(text), 22, link=n(link), colour=self._colour(link))
                lettering.leading_to(label, anchors)
        self.shapes: list[Shape] = [*drawn, *lettering.shapes]
        self.is_clear = lettering.is_clear

    def _colour(self, link: str) -> str:
        return self._colours.get(self._numbering(link), INK)

    def _part(self, part: Part) -> list[Shape]:
        return part_shapes(replace(part, link=self._numbering(part.link)), self._colour(part.link))
