"""Where the cones of a bevel epicyclic stand. All have one apex, on the main axis.

A central wheel touches the planet on the left of the planet's axis or on the right, and the two
sides turn the planet opposite ways. So the signs in the file say which wheels share a side.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import permutations, product
from math import acos, atan2, cos, pi, radians, sin
from typing import NamedTuple

from exercises.mechanisms.gears.scheme.cones import FACE_WIDTH
from exercises.mechanisms.gears.scheme.sketch import SLEEVE, Undrawable
from solver.gears.train import FRAME, GearTrain, Mesh

_SHARPEST, _FLATTEST, _LEAST_TILT = radians(10), radians(76), radians(55)
_USUAL_LEAN, _USUAL_CONE = radians(20), radians(45)
_ROOM_FOR_THE_PIN, _LONGEST_CONE, _MOST_RIMS = 58, 260, 3


class Contact(NamedTuple):
    mesh: Mesh
    wheel: str
    rim: str
    """The planet's wheel."""
    side: int
    """+1 on the right."""


class Member(NamedTuple):
    """A link on the main axis: a central wheel, or the carrier."""

    body: str
    contact: Contact | None = None


class BevelLayout(NamedTuple):
    members: list[Member]
    """From left to right."""
    has_housing: bool
    """Whether the carrier reaches the pin from outside, round the wheels on the left."""
    tilt: float
    """Of the planet's axis, from the right."""
    cones: dict[str, float]
    """The planet's wheels, innermost first → half the angle of each one's cone."""
    lengths: dict[str, float]
    """The planet's wheels → how far their large ends' teeth are from the apex."""
    to_scale: bool


def central_cone(tilt: float, planet_cone: float, side: int) -> float:
    """Half the angle of the central cone that touches a planet's on one side."""
    return (tilt if side > 0 else pi - tilt) - planet_cone


def lay_out(
    train: GearTrain,
    meshes: Sequence[Mesh],
    carrier: str,
    ends: tuple[str, str],
    from_outside: Collection[str],
    room: float,
) -> BevelLayout:
    """`from_outside` are the links that the frame or a motor must reach. They cannot stand
    between the two ends, whose shafts shut the way."""
    for housing, way in product((False, True) if carrier != FRAME else (False,), (-1, 1)):
        contacts = _contacts(train, meshes, way)
        by_size = sorted(dict.fromkeys(c.rim for c in contacts), key=lambda g: train.gears[g].teeth)
        for rims in permutations(by_size):
            members = _members(train, contacts, rims, carrier, housing)
            bodies = [member.body for member in members]
            if not {*ends} <= {*bodies}:
                raise Undrawable
            first, last = map(bodies.index, ends)
            if first < last and not {*bodies[first + 1 : last]} & {*from_outside}:
                for is_true, tilt, cones in _angles(train, contacts, rims):
                    lengths = _lengths(tilt, cones, len(members), room)
                    if not is_true or max(lengths.values()) < _LONGEST_CONE * room:
                        to_scale = is_true and [*rims] == by_size
                        return BevelLayout(members, housing, tilt, cones, lengths, to_scale)
    raise Undrawable


def _contacts(train: GearTrain, meshes: Sequence[Mesh], way: int) -> list[Contact]:
    contacts = []
    for mesh in meshes:
        rims = [gear for gear in mesh.gears if train.gears[gear].link in train.carriers]
        if mesh.type != "bevel" or len(rims) != 1 or train.is_internal(mesh):
            raise Undrawable
        contacts.append(Contact(mesh, mesh.other(rims[0]), rims[0], way * train.sign(mesh)))
    turning = [body for c in contacts if (body := train.body_of(c.wheel)) != FRAME]
    if (
        len({train.body_of(c.rim) for c in contacts}) > 1
        or len({c.rim for c in contacts}) > _MOST_RIMS
        or len({(c.rim, c.side) for c in contacts}) < len(contacts)
        or len({c.wheel for c in contacts}) < len(contacts)
        or len({*turning}) < len(turning)
    ):
        raise Undrawable
    return contacts


def _members(
    train: GearTrain, contacts: list[Contact], rims: Sequence[str], carrier: str, housing: bool
) -> list[Member]:
    ordered = sorted(contacts, key=lambda c: c.side * (1 + rims.index(c.rim)))
    members = [Member(train.body_of(contact.wheel), contact) for contact in ordered]
    if carrier != FRAME:
        if any(member.body == carrier for member in members):
            raise Undrawable
        members.insert(0 if housing else sum(c.side < 0 for c in contacts), Member(carrier))
    return members


def _angles(
    train: GearTrain, contacts: list[Contact], rims: Sequence[str]
) -> Iterator[tuple[bool, float, dict[str, float]]]:
    """The true tilt and cones, if they can be read; then usual ones."""
    ratios = {
        (c.rim, c.side): train.gears[c.wheel].teeth / train.gears[c.rim].teeth for c in contacts
    }
    # A wheel that meshes on both sides leans towards its smaller mate.
    leans = [(ratios[r, -1] - ratios[r, 1]) / 2 for r in rims if {(r, 1), (r, -1)} <= {*ratios}]
    lean = leans[0] if leans else 0
    if abs(lean) <= cos(_LEAST_TILT) and len({*leans}) < 2:
        tilt = acos(lean)
        found = {rim: atan2(sin(tilt), z + side * lean) for (rim, side), z in ratios.items()}
        central = [central_cone(tilt, found[rim], side) for rim, side in product(rims, (1, -1))]
        if all(_SHARPEST <= angle <= _FLATTEST for angle in (*found.values(), *central)):
            yield True, tilt, {rim: found[rim] for rim in rims}
    yield False, pi / 2 - _USUAL_LEAN * ((lean > 0) - (lean < 0)), dict.fromkeys(rims, _USUAL_CONE)


def _lengths(tilt: float, cones: dict[str, float], members: int, room: float) -> dict[str, float]:
    """Each pair of cones stands clear of the shafts, and behind the pair before it."""
    lengths = {}
    behind = [_ROOM_FOR_THE_PIN * room, 26 * room, 26 * room]
    for rim, own in cones.items():
        angles = [own, *(central_cone(tilt, own, side) for side in (1, -1))]
        lengths[rim] = FACE_WIDTH + max(
            SLEEVE * max(members, 3) / sin(min(angles)),
            *(reach / cos(angle) for reach, angle in zip(behind, angles, strict=True)),
        )
        behind = [lengths[rim] * cos(angle) + 22 * room for angle in angles]
    return lengths
