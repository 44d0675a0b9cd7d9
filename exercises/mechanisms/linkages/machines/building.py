"""Putting a machine together from its crank, one dyad after another."""

from cmath import phase
from collections.abc import Mapping
from math import asin, degrees
from random import Random

from exercises.figures.shapes import polar
from solver.linkage.model import Linkage, Slide, apex, cross, dot

FRAME, CRANK = "0", "1"


class DoesNotFit(Exception):
    """A dyad cannot be put together in this position."""


class Dimensions:
    """One machine's sizes in millimetres, each drawn at random near its sketch's when first used.

    The sketch is in crank lengths, with every link in mid-stroke and so with the pin A at O.
    """

    def __init__(self, sketch: Mapping[str, complex], crank: int, rng: Random) -> None:
        self.sketch = {name: crank * at for name, at in {"O": 0, "A": 0, **sketch}.items()}
        self.crank, self._rng = crank, rng
        self._drawn: dict[object, float] = {}

    def _share(self, key: object, spread: float) -> float:
        if key not in self._drawn:
            self._drawn[key] = self._rng.uniform(-spread, spread)
        return self._drawn[key]

    def length(self, start: str, end: str) -> int:
        length = abs(self.sketch[end] - self.sketch[start]) * (1 + self._share((start, end), 0.12))
        step = 5 if self.crank >= 40 else 1
        return step * round(length / step)

    def place(self, point: str) -> complex:
        at = self.sketch[point]
        return complex(
            at.real * (1 + self._share((point, "x"), 0.08)),
            at.imag * (1 + self._share((point, "y"), 0.08)),
        )

    def corner(self, base: str, first: str, second: str) -> int:
        """The angle at `base` from one point to another. A straight link stays straight."""
        arms = [self.sketch[point] - self.sketch[base] for point in (first, second)]
        angle = round(degrees(phase(arms[1] / arms[0])))
        return angle + round(self._share((base, first, second), 7)) if angle % 180 else angle


class Builder:
    """A machine in one position. Links are numbered in the order in which they are added.

    With `whole`, each link lies at whole degrees, and each distance along a slot is whole
    millimetres. Pivots and guides give way by a hair, so that a sheet can state its data exactly.
    """

    def __init__(self, dimensions: Dimensions, angle: float, whole: bool = False) -> None:
        self._sizes, self._whole = dimensions, whole
        self.points = {"O": 0j, "A": polar(dimensions.crank, angle)}
        self._links = {FRAME: ["O"], CRANK: ["O", "A"]}
        self._slides: list[Slide] = []
        self.transmission = 90.0
        """The least angle between the two lines along which any dyad's joint could move."""

    def linkage(self) -> Linkage:
        links = {link: tuple(points) for link, points in self._links.items()}
        return Linkage(self.points, links, FRAME, CRANK, tuple(self._slides))

    def rocker(self, pin: str, joint: str, pivot: str) -> None:
        """A rod from `pin` to `joint`, and a rocker from there to a pivot on the frame."""
        sizes, start = self._sizes, self.points[pin]
        rod, rocker = sizes.length(pin, joint), sizes.length(pivot, joint)
        side = cross(*(sizes.sketch[point] - sizes.sketch[pin] for point in (pivot, joint)))
        at = apex(start, sizes.place(pivot), rod, rocker, side)
        if at is None:
            raise DoesNotFit
        self.points[joint] = start + self._arm(at - start)
        self._fix(pivot, self.points[joint] - self._arm(at - sizes.place(pivot)))
        self._add(pin, joint)
        self._add(pivot, joint)
        self._transmits(at - start, at - sizes.place(pivot))

    def slider(self, pin: str, joint: str, angle: int) -> None:
        """A rod from `pin` to `joint`, and there a slider on a guide of the frame."""
        sizes, start, along = self._sizes, self.points[pin], polar(1, angle)
        rod = sizes.length(pin, joint)
        is_central = abs(cross(along, sizes.sketch[joint])) < 1e-6
        across = cross(along, (0 if is_central else sizes.place(joint)) - start)
        if abs(across) >= rod:
            raise DoesNotFit
        side = 1 if dot(along, sizes.sketch[joint] - sizes.sketch[pin]) > 0 else -1
        arm = along * complex(side * (rod**2 - across**2) ** 0.5, across)
        self.points[joint] = start + self._arm(arm)
        self._add(pin, joint)
        self._slides.append(Slide(self._add(joint), FRAME, angle))
        self._transmits(arm, 1j * along)

    def slotted_lever(self, pin: str, pivot: str) -> None:
        """A block on `pin`, and the lever that it slides along."""
        arm = self._arm(self.points[pin] - self._sizes.place(pivot))
        self._fix(pivot, self.points[pin] - arm)
        self._slides.append(Slide(self._add(pin), self._add(pivot), degrees(phase(arm))))

    def ram_on_lever(self, joint: str, angle: int) -> None:
        """A second block on the slotted lever, hinged at `joint` to a slider on the frame."""
        slot, along = self._slides[-1], polar(1, angle)
        pivot = self.points[self._links[slot.on][0]]
        reach = cross(along, self._sizes.place(joint) - pivot) / cross(along, slot.direction)
        self.points[joint] = pivot + self._arm(reach * slot.direction)
        self._slides.append(Slide(self._add(joint), slot.on, slot.angle))
        self._slides.append(Slide(self._add(joint), FRAME, angle))
        self._transmits(slot.direction, along)

    def point(self, name: str, link: int, towards: str) -> None:
        """A further point of a link, set off from the line from its first point `towards` one."""
        own = self._links[str(link)]
        line = degrees(phase(self.points[towards] - self.points[own[0]]))
        turn = self._sizes.corner(own[0], towards, name)
        length = self._sizes.length(own[0], name)
        self.points[name] = self.points[own[0]] + polar(length, line + turn)
        own.append(name)

    def _arm(self, arm: complex) -> complex:
        return polar(round(abs(arm)), round(degrees(phase(arm)))) if self._whole else arm

    def _fix(self, pivot: str, at: complex) -> None:
        self.points[pivot] = at
        self._links[FRAME].append(pivot)

    def _add(self, *points: str) -> str:
        link = str(len(self._links))
        self._links[link] = list(points)
        return link

    def _transmits(self, first: complex, second: complex) -> None:
        sine = min(1, abs(cross(first, second) / abs(first * second)))
        self.transmission = min(self.transmission, degrees(asin(sine)))
