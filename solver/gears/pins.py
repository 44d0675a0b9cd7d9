"""The load that a planet's tangential tooth forces put on its pin."""

from dataclasses import dataclass
from fractions import Fraction
from math import sqrt
from typing import NamedTuple

from solver.gears.buildability import distance_terms
from solver.gears.load import Size
from solver.gears.statics import Statics, tooth_force
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh


class Mate(NamedTuple):
    """The mesh with the other planet of a pair."""

    mesh: Mesh
    force: Fraction
    cosine: Fraction
    """Of the angle between that force and the planet's path."""
    radial: tuple[Mesh, Mesh]
    """A mesh with a central wheel: one of this planet, and one of the other."""


@dataclass(frozen=True)
class Pin:
    """The forces on one planet, for a torque of 1 on the input."""

    along: dict[Mesh, Fraction]
    """Those from central wheels, signed along the planet's path."""
    mate: Mate | None = None

    @property
    def load(self) -> Size:
        along = sum(self.along.values(), Fraction(0))
        if not self.mate:
            return abs(along)
        _, force, cosine, _ = self.mate
        if abs(cosine) == 1:
            return abs(along + force * cosine)
        return sqrt(along**2 + force**2 + 2 * along * force * cosine)


def find_pins(train: GearTrain, statics: Statics) -> dict[str, Pin]:
    """Each planet whose forces and their directions the file settles."""
    carriers = {train.body[link] for link in train.carriers.values()}
    planets = [b for b in train.moving_bodies if train.carrier_of(b) != FRAME and b not in carriers]
    return {planet: pin for planet in planets if (pin := _pin(train, statics, planet))}


def _meshes_of(train: GearTrain, planet: str, with_planets: bool) -> dict[Mesh, str]:
    """A planet's meshes with other planets, or with central wheels → its own wheel in each."""
    return {
        mesh: gear
        for mesh in train.meshes
        for gear in mesh.gears
        if train.body_of(gear) == planet
        and with_planets
        == (train.carrier_of(train.gears[mesh.other(gear)].link) == train.holders[mesh])
    }


def _pin(train: GearTrain, statics: Statics, planet: str) -> Pin | None:
    along = {}
    for mesh, own in _meshes_of(train, planet, with_planets=False).items():
        force = tooth_force(train, statics, mesh, mesh.other(own))
        if force is None or mesh.type not in (PARALLEL, "bevel"):
            return None
        # A planet that encloses its central wheel touches it on the far side of the axis.
        along[mesh] = force if train.gears[own].internal else -force
    mates = _meshes_of(train, planet, with_planets=True)
    if not along or len(mates) > 1:
        return None
    if not mates:
        return Pin(along)
    mate = _mate(train, statics, next(iter(along)), *mates.popitem())
    return Pin(along, mate) if mate else None


def _mate(train: GearTrain, statics: Statics, radial: Mesh, mesh: Mesh, own: str) -> Mate | None:
    """The two planets' axes make a triangle with the main axis."""
    force = tooth_force(train, statics, mesh, own)
    beyond = next(iter(_meshes_of(train, train.body_of(mesh.other(own)), False)), None)
    if force is None or not beyond or train.is_internal(mesh):
        return None
    if any(side.type != PARALLEL for side in (radial, mesh, beyond)):
        return None
    near, between, far = (_distance(train, side) for side in (radial, mesh, beyond))
    if min(near, between, far) <= 0:
        return None
    cosine = (far**2 - near**2 - between**2) / (2 * near * between)
    return Mate(mesh, force, cosine, (radial, beyond)) if abs(cosine) <= 1 else None


def _distance(train: GearTrain, mesh: Mesh) -> Fraction:
    """Twice the centre distance in mm, or zero without a module."""
    terms = distance_terms(train, mesh).items()
    return Fraction(sum(sign * (train.gears[g].pitch_diameter or 0) for g, sign in terms))
