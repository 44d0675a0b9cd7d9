"""Bevel wheels on one axis and a planet that meshes with them all, as in Humpage's train."""

from collections.abc import Collection, Sequence
from math import cos, sin

from exercises.figures.shapes import DOWN, Placement, Point, joint_bounds
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation
from exercises.mechanisms.gears.scheme.bevel_layout import Contact, Member, central_cone, lay_out
from exercises.mechanisms.gears.scheme.cones import FACE_WIDTH, cone, cup, sleeve
from exercises.mechanisms.gears.scheme.sketch import (
    BEARING,
    SLEEVE,
    ArrowSite,
    Crossing,
    Sketch,
    Spot,
    Undrawable,
    either_side,
)
from solver.gears.train import FRAME, Mesh

_STUB = 34


def draw_bevel_epicyclic(
    sketch: Sketch, meshes: Sequence[Mesh], ends: tuple[str, str], drives: Collection[str]
) -> None:
    _Drawing(sketch, meshes, ends, drives).draw()


class _Drawing:
    def __init__(
        self, sketch: Sketch, meshes: Sequence[Mesh], ends: tuple[str, str], drives: Collection[str]
    ) -> None:
        self.sketch, self.train, self.ends, self.drives = sketch, sketch.train, ends, drives
        self.carrier, *others = {self.train.holders[mesh] for mesh in meshes}
        if others or self.train.carrier_of(self.carrier) != FRAME:
            raise Undrawable
        self.layout = lay_out(self.train, meshes, self.carrier, ends, {FRAME, *drives}, sketch.room)
        self.planet = self.train.body_of(next(iter(self.layout.cones)))
        self.name = Notation(self.train).carriers.get(self.carrier, "")
        self.axis = cos(self.layout.tilt), sin(self.layout.tilt)
        self.on_the_pin = Placement((0, 0), (self.axis[1], -self.axis[0]), self.axis)

        members = self.layout.members
        first, last = ([member.body for member in members].index(end) for end in ends)
        self.entry, self.exit, self.between = (
            members[first],
            members[last],
            members[first + 1 : last],
        )
        self.bores = {self.entry: 0, self.exit: 0} | dict.fromkeys(self.between, SLEEVE)
        self.sleeves: dict[int, list[Member]] = {-1: [], 1: []}
        """On either side, the members that go out to the frame round an end, innermost first."""
        for way, beyond in ((-1, members[:first][::-1]), (1, members[last + 1 :])):
            for member in beyond:
                self.bores[member] = SLEEVE * (1 + len(self.sleeves[way]))
                if member.contact or member.body in drives or self.layout.has_housing:
                    self.sleeves[way].append(member)
        self.spans: dict[Member, list[float]] = {}

    def draw(self) -> None:
        sketch = self.sketch
        for member in self.layout.members:
            if member.contact:
                self._central_wheel(member, member.contact)
        self._planet()
        box = joint_bounds(sketch.shapes)
        for way, clear in ((-1, box.left), (1, box.right)):
            for member in reversed(self.sleeves[way]):
                start, is_driven = self.spans[member][way > 0], member.body in self.drives
                part = member.contact.wheel if member.contact and not member.body else ""
                bore = self.bores[member]
                clear = sleeve(sketch, member.body, start, clear, way, part, bore, is_driven)
        self._shafts()
        self._crossings()
        if not self.layout.to_scale:
            sketch.remarks.append(Text("The bevel wheels are not to scale."))

    def _cone(self, gear: str, axis: Point, rim: str, angle: float, bore: float = 0) -> list[Point]:
        length = self.layout.lengths[rim]
        size = length * cos(angle), length * sin(angle), 1 - FACE_WIDTH / length
        return [*cone(self.sketch, gear, axis, *size, bore)]

    def _central_wheel(self, member: Member, contact: Contact) -> None:
        angle = central_cone(self.layout.tilt, self.layout.cones[contact.rim], contact.side)
        faces = self._cone(contact.wheel, (contact.side, 0), contact.rim, angle, self.bores[member])
        self.spans[member] = sorted(x for x, _ in faces)

    def _planet(self) -> None:
        """The pin is drawn upright, and then tilted."""
        cones = self.layout.cones.items()
        faces = [face for rim, angle in cones for face in self._cone(rim, self.axis, rim, angle)]
        under, *_, top = sorted(y / self.axis[1] for _, y in faces)
        pin, is_inside = self.sketch.blank(), self.carrier != FRAME and not self.layout.has_housing
        free_end = top + _STUB if is_inside else under - _STUB
        pin.line(self.planet, (0, free_end), (0, under if is_inside else top))
        if self.sketch.directed:
            pin.sites.append(
                ArrowSite(self.planet, (0, top + 22 if is_inside else under - 22), (0, 0))
            )
        if self.carrier == FRAME:
            pin.line(self.planet, (0, top), (0, top + 46))
            for side in (1, -1):
                pin.ground((side * SLEEVE, top + 14), (side * SLEEVE, top + 40), (side, 0))
        elif is_inside:
            self._arm(cup(pin, self.planet, self.carrier, self.name, under, -1))
        else:
            self._housing(cup(pin, self.planet, self.carrier, self.name, top, 1))
        self.sketch.absorb(pin, self.on_the_pin)

    def _arm(self, reach: float) -> None:
        sketch, member = self.sketch, Member(self.carrier)
        bore = self.bores[member]
        foot = self.on_the_pin.point((0, bore / self.axis[1]))
        sketch.line(self.carrier, foot, self.on_the_pin.point((0, reach)), part=self.name)
        if bore:
            sketch.hub(self.carrier, 0, 0, bore, self.name)
        spots = [Spot((0, -bore - 4), DOWN), *either_side(foot[0], [bore + 18], 10)]
        sketch.label(self.name, self.carrier, spots)
        self.spans[member] = [-BEARING, BEARING] if bore else [0, 0]

    def _housing(self, reach: float) -> None:
        sketch, member = self.sketch, Member(self.carrier)
        box, end = joint_bounds(sketch.shapes), self.on_the_pin.point((0, reach))
        top, wall = max(box.top + 30, end[1] + 12), box.left - 40 * sketch.room
        bend = self.on_the_pin.point((0, top / self.axis[1]))
        sketch.line(
            self.carrier, end, bend, (wall, top), (wall, self.bores[member]), part=self.name
        )
        sketch.label(self.name, self.carrier, either_side(wall, [top - 18]))
        self.spans[member] = [wall, wall]

    def _shafts(self) -> None:
        """What stands between the two ends rides on a nose of the output's shaft."""
        sketch = self.sketch
        sketch.entry, sketch.exit = (self.spans[self.entry][0], 0), (self.spans[self.exit][1], 0)
        if self.between:
            nose = self.spans[self.between[0]][0] - 4
            sketch.line(self.exit.body, (nose, 0), sketch.exit)
        held = [self.entry, self.exit, *self.sleeves[1], *self.sleeves[-1]]
        sketch.riders += [member.body for member in self.layout.members if member not in held]

    def _crossings(self) -> None:
        """From the input to the planet, and from the planet to each other wheel."""
        contacts = [member.contact for member in self.layout.members if member.contact]
        contacts.sort(key=lambda contact: contact != self.entry.contact)
        for contact in contacts:
            own, length = self.layout.cones[contact.rim], self.layout.lengths[contact.rim]
            touch = self.on_the_pin.point((contact.side * length * sin(own), length * cos(own)))
            centres = (touch[0], 0), self.on_the_pin.point((0, length * cos(own)))
            mesh, wheel, rim, _ = contact
            if self.carrier != FRAME or contact is contacts[0]:
                shaft = self.carrier or self.entry.body
                self.sketch.crossings.append(Crossing(mesh, shaft, rim, *centres, touch))
                continue
            self.sketch.crossings.append(Crossing(mesh, self.planet, wheel, *centres[::-1], touch))
            if self.sketch.directed and (body := self.train.body_of(wheel)):
                self.sketch.sites.append(ArrowSite(body, (0, 0), (1, 0), shares_an_arrow=True))
