"""A mechanism while it grows, and the room that is left around it.

Points are complex numbers, in millimetres. Every link is placed in its assembled position, so
its dimensions are whatever that position makes them.
"""

from cmath import phase
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from math import degrees

import numpy as np

from exercises.figures.shapes import polar
from exercises.mechanisms.linkages.places import is_mesh
from exercises.mechanisms.linkages.scheme.outlines import ROUND_SHAPES, pivot_outline, trace
from solver.structure.chain import Chain, Pair, PairType, Part, PartShape

FRAME = "0"
WIDTH, HEIGHT = 500, 400
"""What stays legible on a telephone."""
_WITH_A_RING = 520, 460
"""A ring needs no margin for labels. A scheme any larger would be drawn scaled down."""
_GAP = 22
_NEAR_A_JOINT = 44
"""Parts that meet may come close within this of their joint. That leaves 30° between bars."""
_ROOM_AT_A_MESH, _HINGE_TO_MESH = 20, 36


class NoRoom(Exception):
    """The part would overlap another, or the mechanism offers no place for it."""


def heading(vector: complex) -> float:
    return degrees(phase(vector))


@dataclass(frozen=True)
class Mount:
    """A point of a moving link, to which a new link can be hinged."""

    link: str
    at: complex
    over: tuple[Part, ...] = ()
    """The wheels that a bar has to pass over, to get away from here."""
    outward: complex = 0
    """At the free end of a bar, the bar's direction."""


class Site:
    def __init__(self) -> None:
        self.link_count = 0
        self.pairs: tuple[Pair, ...] = ()
        self.parts: tuple[Part, ...] = ()
        self.drivers: tuple[str, ...] = ()
        self.rollers: tuple[str, ...] = ()
        self.groups: tuple[tuple[str, ...], ...] = ()
        self.spares: tuple[str, ...] = ()
        """Links that could stand in for each other. Nothing more is hung on them."""
        self.ends: tuple[Mount, ...] = ()
        """Free ends of bars."""
        self.kinds: tuple[str, ...] = ()
        self._ink: tuple[tuple[Part, np.ndarray], ...] = ()

    def trial(self) -> "Site":
        """A copy to try something on. Every field is immutable, so a shallow one is enough."""
        return copy(self)

    def chain(self) -> Chain:
        return Chain(FRAME, self.drivers, self.pairs, self.rollers, self.parts)

    def new_links(self, count: int) -> list[str]:
        self.link_count += count
        return [str(self.link_count - back) for back in reversed(range(count))]

    def new_group(self, kind: str, count: int) -> list[str]:
        links = self.new_links(count)
        self.groups += (tuple(links),)
        self.kinds += (kind,)
        return links

    def join(self, first: str, second: str, kind: PairType, at: complex, angle: float = 0) -> None:
        self.pairs += (Pair(first, second, kind, at, angle),)

    def hinge(self, mount: Mount, link: str) -> None:
        self.join(mount.link, link, "R", mount.at)

    def pivot(self, link: str, at: complex, over: Sequence[Part] = ()) -> None:
        """Hinge a link to the frame. The bearing's symbol needs room too."""
        self.join(FRAME, link, "R", at)
        symbol = Part(FRAME, "plate", pivot_outline(at, self.parts))
        ink = trace(symbol)
        self._claim(symbol, ink[abs(ink - at) > 20], [], over, gap=12)

    def add(
        self,
        link: str,
        shape: PartShape,
        *points: complex,
        radius: float = 0,
        angle: float = 0,
        over: Iterable[Part] = (),
        meets: Sequence[complex] = (),
    ) -> Part:
        """Add a part that touches others only at its own points and at those that it `meets`."""
        part = Part(link, shape, points, radius, angle)
        self._claim(part, trace(part), [*meets, *(points if shape != "cam" else ())], over)
        self.parts += (part,)
        return part

    def remove(self, part: Part) -> None:
        self.parts = tuple(other for other in self.parts if other is not part)
        self._ink = tuple(entry for entry in self._ink if entry[0] is not part)

    def parts_of(self, link: str) -> list[Part]:
        return [part for part in self.parts if part.link == link]

    def check_guides(self, hinge: complex, toward: complex) -> None:
        """A line from a block's hinge must not run through the block's guide."""
        for part in self.parts:
            is_under = part.shape == "guide" and part.points[0] == hinge
            if is_under and not 8 < heading((toward - hinge) / polar(1, part.angle)) < 172:
                raise NoRoom

    def check_joints(self) -> None:
        """Separate joints must look separate, and no hinge may lie on a rim."""
        places = np.array(list({pair.at for pair in self.pairs if pair.type in ("R", "P")}))
        if (abs(places[:, None] - places) < 24).sum() > len(places):
            raise NoRoom
        for part in self.parts:
            if part.shape in ("gear", "ring") and (
                abs(abs(places - part.points[0]) - part.radius).min() < 13
            ):
                raise NoRoom

    def check_blocks(self) -> None:
        """A block that is hinged to a plate has no room for another link."""
        corners = {point for part in self.parts if part.shape == "plate" for point in part.points}
        pins = {part.points[0] for part in self.parts if part.shape == "block"}
        hinges = [pair.at for pair in self.pairs if pair.type == "R"]
        if any(hinges.count(pin) > 1 for pin in pins & corners):
            raise NoRoom

    def check_meshes(self) -> None:
        """A mesh must be in plain sight, with no hinge beside it and no other part over it."""
        chain = self.chain()
        meshes = np.array([pair.at for pair in self.pairs if is_mesh(pair, chain)])
        if not len(meshes):
            return
        hinges = np.array([pair.at for pair in self.pairs if pair.type == "R"])
        if abs(hinges[:, None] - meshes).min() < _HINGE_TO_MESH:
            raise NoRoom
        for part, ink in self._ink:
            if part.shape not in ("gear", "ring") and (
                abs(ink[:, None] - meshes).min() < _ROOM_AT_A_MESH or _covers(part, meshes)
            ):
                raise NoRoom

    def _claim(
        self,
        part: Part,
        ink: np.ndarray,
        joints: Sequence[complex],
        over: Iterable[Part],
        gap: float = _GAP,
    ) -> None:
        everything = np.concatenate([ink, *(other for _, other in self._ink)])
        has_ring = any(other.shape == "ring" for other in self.parts)
        width, height = _WITH_A_RING if has_ring else (WIDTH, HEIGHT)
        if np.ptp(everything.real) > width or np.ptp(everything.imag) > height:
            raise NoRoom
        passed = list(over)
        for other, other_ink in self._ink:
            if other in passed or (other.link == FRAME and part.shape in ROUND_SHAPES and passed):
                continue
            new, old = np.nonzero(abs(ink[:, None] - other_ink) < gap)
            unexcused = np.ones(len(new), bool)
            for joint in joints if len(new) else ():
                if _reaches(other, joint):
                    apart = np.maximum(abs(ink[new] - joint), abs(other_ink[old] - joint))
                    unexcused &= apart > _NEAR_A_JOINT
            if unexcused.any() or _hides(other, part, ink) or _hides(part, other, other_ink):
                raise NoRoom
        self._ink += ((part, ink),)


def _reaches(part: Part, joint: complex) -> bool:
    """Whether the joint is on the part, so that other parts may meet it there."""
    points = part.points
    on_a_side = any(
        abs(joint - start) + abs(joint - end) - abs(end - start) < 1e-6
        for start, end in zip(points, (*points[1:], points[-1]), strict=True)
    )
    return on_a_side and part.shape != "cam"


def _hides(part: Part, other: Part, ink: np.ndarray) -> bool:
    """Whether a wheel or a plate would cover some of the other part's ink."""
    if part.shape in ("gear", "ring"):
        return bool((abs(ink - part.points[0]) < part.radius).any())
    return other.shape != "block" and _covers(part, ink)


def _covers(part: Part, ink: np.ndarray) -> bool:
    """Whether the part is a moving plate with some of the ink inside it."""
    if part.shape != "plate" or part.link == FRAME:
        return False
    corners = np.array(part.points)
    sides = np.roll(corners, -1) - corners
    depth = ((ink[:, None] - corners) * sides.conj()).imag / abs(sides)
    return bool(((depth > 3).all(axis=1) | (depth < -3).all(axis=1)).any())
