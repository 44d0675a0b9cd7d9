"""Sorting a stage's meshes into planes of wheels, and placing the wheels of each.

Wheels behind one another would hide each other, so each plane is shown apart. Lengths are in the
plane's modules, and places are as seen from the link that holds the axes.
"""

from cmath import phase, rect
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import acos, degrees, radians

from exercises.figures.bench_svg import outer_radius
from exercises.mechanisms.gears.bench.fitting import (
    LARGEST_SHIFT,
    can_mesh,
    coaxial,
    standard_distance,
    with_rings_clear,
)
from solver.gears.train import FRAME, GearTrain, Mesh
from solver.involute.outlines import Wheel, mate_angle

DRAWN_TEETH = range(8, 501)
"""Fewer teeth would be too undercut to keep in touch, and more could not be seen."""
_DIRECTIONS = (45, -45, 135, -135, 0, 90, 180, -90)


@dataclass(frozen=True)
class Plane:
    holder: str
    meshes: tuple[Mesh, ...]
    """Each after the first brings one more wheel."""
    wheels: dict[str, Wheel]
    centres: dict[str, complex]
    central: frozenset[str]
    """The wheels on the axis that the others stand round."""
    is_flat: bool
    """Whether its axes are not all parallel to the holder's, and are drawn as if they were."""
    module: float = 1
    """Against that of the stage's other planes."""

    @property
    def outer(self) -> list[str]:
        return [gear for gear in self.wheels if gear not in self.central]

    @property
    def has_teeth(self) -> bool:
        pairs = ([self.wheels[gear] for gear in mesh.gears] for mesh in self.meshes)
        return all(wheel.teeth in DRAWN_TEETH for wheel in self.wheels.values()) and all(
            can_mesh(*pair) for pair in pairs
        )

    def phases(self) -> dict[str, float]:
        """The angle of each wheel's first tooth at rest."""
        phases = {self.outer[0]: 0.0}
        for known, new in passages(self.meshes, self.outer[0]):
            direction = degrees(phase(self.centres[new] - self.centres[known]))
            phases[new] = mate_angle(self.wheels[known], self.wheels[new], phases[known], direction)
        return phases


def passages(meshes: Collection[Mesh], start: str) -> Iterator[tuple[str, str]]:
    """Each mesh as a gear that has been reached from `start`, and the next."""
    reached = [start]
    for gear in reached:
        for mesh in meshes:
            if gear in mesh.gears and mesh.other(gear) not in reached:
                reached.append(mesh.other(gear))
                yield gear, mesh.other(gear)


def are_apart(first: Wheel, second: Wheel, distance: float) -> bool:
    """Whether two wheels cannot touch: they stand side by side, or one inside a ring."""
    return distance >= outer_radius(first) + outer_radius(second) or any(
        ring.internal and distance + outer_radius(inner) <= ring.tip_radius
        for ring, inner in ((first, second), (second, first))
    )


class Planes:
    def __init__(self, train: GearTrain, meshes: Sequence[Mesh]) -> None:
        self._train, self._meshes = train, meshes
        self._axial = {train.holders[mesh] for mesh in meshes} | {
            train.body_of(gear) for mesh in meshes for gear in self._round_planet(mesh)
        }

    def __iter__(self) -> Iterator[Plane]:
        left, axes = list(self._meshes), dict[str, complex]()
        while left:
            plane = self._plane((left.pop(0),))
            assert plane, "One mesh always fits."
            while grown := next(filter(None, (self._with(plane, mesh) for mesh in left)), None):
                plane = grown
                left.remove(plane.meshes[-1])
            yield self._on_axes(plane, axes)

    def _round_planet(self, mesh: Mesh) -> list[str]:
        """The wheel that a planet meshes with, unless it is a planet of the same carrier."""
        train = self._train
        links = {gear: train.gears[gear].link for gear in mesh.gears}
        others = [
            gear
            for gear, link in links.items()
            if link not in train.carriers or train.carrier_of(link) != train.holders[mesh]
        ]
        return others if len(others) == 1 else []

    def _central(self, mesh: Mesh) -> list[str]:
        """A closed differential's countershaft also stands beside the main axis."""
        if self._is_flat(mesh):
            return []
        if found := self._round_planet(mesh):
            return found
        axial = [gear for gear in mesh.gears if self._train.body_of(gear) in self._axial]
        return axial if len(axial) == 1 and self._train.holders[mesh] == FRAME else []

    def _is_flat(self, mesh: Mesh) -> bool:
        links = {self._train.gears[gear].link for gear in mesh.gears}
        return mesh.crosses or bool(links & self._train.crossed_planets)

    def _with(self, plane: Plane, mesh: Mesh) -> Plane | None:
        shared, first = [gear for gear in mesh.gears if gear in plane.wheels], plane.meshes[0]
        alike = (mesh.type, self._train.holders[mesh]) == (first.type, plane.holder)
        if not alike or len(shared) != 1 or shared[0] in {*plane.central, *self._central(mesh)}:
            return None
        return self._plane((*plane.meshes, mesh))

    def _plane(self, meshes: tuple[Mesh, ...]) -> Plane | None:
        """None if the wheels do not fit into one plane."""
        wheels = {gear: self._wheel(gear) for mesh in meshes for gear in mesh.gears}
        central = frozenset(gear for mesh in meshes for gear in self._central(mesh))
        outer, orbits = [gear for gear in wheels if gear not in central], {}
        for gear in outer:
            mates = {m.other(gear) for m in meshes if gear in m.gears} & central
            if mates:
                own = {mate: wheels[mate] for mate in sorted(mates)}
                orbits[gear], wheels[gear], own = coaxial(wheels[gear], own, len(outer) == 1)
                wheels |= own
        if any(abs(wheel.shift) > LARGEST_SHIFT for wheel in wheels.values()):
            return None
        holder = self._train.holders[meshes[0]]
        plane = Plane(holder, meshes, wheels, {}, central, self._is_flat(meshes[0]))
        if not (centres := self._centres(plane, orbits)):
            return None
        cleared = with_rings_clear(wheels, centres, meshes) if plane.has_teeth else wheels
        return replace(plane, centres=centres, wheels=cleared)

    def _wheel(self, gear: str) -> Wheel:
        return Wheel(self._train.gears[gear].teeth, internal=self._train.gears[gear].internal)

    def _centres(self, plane: Plane, orbits: dict[str, float]) -> dict[str, complex] | None:
        centres = dict.fromkeys(plane.central, 0j)
        first = next(iter(orbits), plane.outer[0])
        is_carried = plane.holder != FRAME and not plane.is_flat
        free = (self._orbit(first) or plane.wheels[first].teeth) if is_carried else 0
        start = 1j * orbits.get(first, free)
        steps = [(first, [start])]
        ways = (way for way in passages(plane.meshes, first) if way[1] not in plane.central)
        for gear, places in steps:
            place = next((at for at in places if _is_clear(plane, gear, at, centres)), None)
            if place is None:
                return None
            centres[gear] = place
            if way := next(ways, None):
                known, new = way
                distance = standard_distance(plane.wheels[known], plane.wheels[new])
                places = list(
                    _on_orbit(centres[known], distance, orbits.get(new) or self._orbit(new))
                )
                if new not in orbits:
                    places += (centres[known] + rect(distance, radians(d)) for d in _DIRECTIONS)
                steps.append((new, places))
        return centres

    def _orbit(self, gear: str) -> float:
        """The distance from the main axis at which a mesh in any plane holds its link, or 0."""
        body = self._train.body_of(gear)
        distances = (
            standard_distance(*map(self._wheel, mesh.gears))
            for mesh in self._meshes
            for central in self._central(mesh)
            if self._train.body_of(mesh.other(central)) == body
        )
        return next(distances, 0)

    def _on_axes(self, plane: Plane, axes: dict[str, complex]) -> Plane:
        """The plane, turned and scaled so that a planet stands where an earlier plane has it."""
        if plane.is_flat or not (plane.central or plane.holder != FRAME):
            return plane
        own = {self._train.body_of(gear): plane.centres[gear] for gear in plane.outer}
        usual = float(self._train.gears[plane.outer[0]].module or 1)
        change = next((axes[body] / at for body, at in own.items() if at and axes.get(body)), usual)
        for body, at in own.items():
            axes.setdefault(body, at * change)
        turned = {gear: at * change / abs(change) for gear, at in plane.centres.items()}
        return replace(plane, centres=turned, module=abs(change))


def _on_orbit(start: complex, distance: float, orbit: float) -> Iterator[complex]:
    """The places at that distance from `start` and at `orbit` from the origin."""
    if start and orbit:
        cosine = (abs(start) ** 2 + orbit**2 - distance**2) / (2 * abs(start) * orbit)
        if abs(cosine) <= 1:
            yield from (rect(orbit, phase(start) + side * acos(cosine)) for side in (-1, 1))


def _is_clear(plane: Plane, gear: str, at: complex, centres: dict[str, complex]) -> bool:
    """Of every placed wheel that it does not mesh with. Central wheels must clear each other."""
    mates = {mesh.other(gear) for mesh in plane.meshes if gear in mesh.gears}
    wheels = plane.wheels
    return all(
        are_apart(wheels[gear], wheels[other], abs(at - centre))
        for other, centre in centres.items()
        if other not in mates
    ) and all(are_apart(wheels[a], wheels[b], 0) for a, b in combinations(plane.central, 2))
