"""Where a carrier's further planets stand, and how each is turned so that all its teeth mesh.

Every set of planets is a copy of the first, so a double planet's two wheels keep their phase.
Angles are in turns here.
"""

from cmath import rect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations, islice, product
from math import tau
from typing import NamedTuple

from exercises.mechanisms.gears.bench.planes import Plane, are_apart
from solver.gears.train import GearTrain

_MOST_TRIES = 2000
"""Of the ways to put the planets of one set into mesh."""
_AXIS = "\0"
"""Stands for all central wheels, which do not turn while a planet is put in. No link's name."""


@dataclass(frozen=True)
class PlanetSet:
    bearing: Fraction = Fraction(0)
    """From the first set, round the main axis."""
    spins: Mapping[str, Fraction] = field(default_factory=dict)
    """Planet → how far it is turned against that of the first set."""


class _Linear(NamedTuple):
    """slope·bearing + offset."""

    slope: Fraction
    offset: Fraction


class _Contact(NamedTuple):
    """A mesh holds while the sum of factor·(spin − bearing) over its two links is whole."""

    first: str
    first_factor: int
    second: str
    second_factor: int

    def reversed(self) -> "_Contact":
        return _Contact(self.second, self.second_factor, self.first, self.first_factor)


def planet_sets(train: GearTrain, planes: Sequence[Plane], count: int) -> list[PlanetSet]:
    """As many of `count` as have room, as evenly spaced as their teeth allow."""
    contacts = [contact for plane in planes for contact in _contacts(train, plane)]
    ways = list(islice(_ways({_AXIS: _Linear(Fraction(-1), Fraction(0))}, contacts), _MOST_TRIES))
    closings = [[_closing(contact, spins) for contact in contacts] for spins in ways]
    for tried in range(count, 1, -1):
        even = [Fraction(index, tried) for index in range(1, tried)]
        if _have_room(planes, [Fraction(0), even[0]]):
            sets = [PlanetSet(), *(_nearest(wanted, ways, closings) for wanted in even)]
            if _have_room(planes, [one.bearing for one in sets]):
                return sets
    return [PlanetSet()]


def _contacts(train: GearTrain, plane: Plane) -> Iterator[_Contact]:
    for mesh in plane.meshes if plane.has_teeth else ():
        first, second = (_AXIS if g in plane.central else train.body_of(g) for g in mesh.gears)
        factors = [plane.wheels[gear].outward * plane.wheels[gear].teeth for gear in mesh.gears]
        yield _Contact(first, factors[0], second, factors[1])


def _ways(spins: dict[str, _Linear], contacts: Sequence[_Contact]) -> Iterator[dict[str, _Linear]]:
    """Each link's spin less the bearing, for every choice of the teeth that go in first."""
    both_ways = (one for contact in contacts for one in (contact, contact.reversed()))
    contact = next((c for c in both_ways if c.first in spins and c.second not in spins), None)
    if contact is None:
        yield spins
        return
    known, factor = spins[contact.first], contact.second_factor
    factors = {c.first_factor for c in contacts if c.first == contact.second}
    factors |= {c.second_factor for c in contacts if c.second == contact.second}
    # A planet of one wheel looks the same whichever tooth goes in.
    for tooth in range(abs(factor) if len(factors) > 1 else 1):
        slope = -contact.first_factor * known.slope / factor
        offset = (tooth - contact.first_factor * known.offset) / factor
        yield from _ways(spins | {contact.second: _Linear(slope, offset)}, contacts)


def _closing(contact: _Contact, spins: Mapping[str, _Linear]) -> _Linear:
    """The sum that must be whole. Links that no central wheel reaches keep their first angles."""
    still = _Linear(Fraction(0), Fraction(0))
    first, second = spins.get(contact.first, still), spins.get(contact.second, still)
    return _Linear(
        *(
            contact.first_factor * a + contact.second_factor * b
            for a, b in zip(first, second, strict=True)
        )
    )


def _nearest(
    wanted: Fraction, ways: Sequence[dict[str, _Linear]], closings: Sequence[list[_Linear]]
) -> PlanetSet:
    best = PlanetSet()
    for spins, sums in zip(ways, closings, strict=True):
        for bearing in _bearings(wanted, sums):
            if abs(bearing - wanted) < abs(best.bearing - wanted):
                turned = {link: (slope + 1) * bearing + at for link, (slope, at) in spins.items()}
                best = PlanetSet(bearing, turned)
        if best.bearing == wanted:
            break
    return best


def _bearings(wanted: Fraction, sums: Sequence[_Linear]) -> Iterator[Fraction]:
    """The bearings near the wanted one at which every sum is whole."""
    tried = [wanted]
    if sloping := [one for one in sums if one.slope]:
        slope, offset = min(sloping, key=lambda one: abs(one.slope))
        nearest = round(slope * wanted + offset)
        tried = [(nearest + more - offset) / slope for more in range(-2, 3)]
    return (at for at in tried if all((s * at + o).denominator == 1 for s, o in sums))


def _have_room(planes: Sequence[Plane], bearings: Sequence[Fraction]) -> bool:
    turns = [rect(1, tau * bearing) for bearing in bearings]
    return all(
        are_apart(
            plane.wheels[one],
            plane.wheels[other],
            abs(plane.centres[one] * first - plane.centres[other] * second),
        )
        for plane in planes
        for one, other in product(plane.outer, repeat=2)
        for first, second in combinations(turns, 2)
    )
