"""The views of one stage, and what must be said about the way they are drawn."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import isclose

from exercises.figures.bench import Mover, View
from exercises.language.i18n import Text
from exercises.mechanisms.gears.bench.belt_view import belt_movers
from exercises.mechanisms.gears.bench.parts import REACH, SQUARE
from exercises.mechanisms.gears.bench.planes import DRAWN_TEETH, Plane, Planes
from exercises.mechanisms.gears.bench.planets import planet_sets
from exercises.mechanisms.gears.bench.side_views import (
    MOST_STARTS,
    bevel_carrier_movers,
    worm_movers,
)
from exercises.mechanisms.gears.bench.spur_views import carrier_movers, fixed_axes_movers, sweep
from exercises.mechanisms.gears.notation import primed, wheel_list
from solver.gears.train import FRAME, GearTrain, Mesh

_LAID_FLAT = Text(
    "Wheels on crossed axes ({wheels}) are laid flat. Their turns are true, but their teeth are "
    "drawn as spur teeth, and a wheel may be seen from behind."
)
_RIDING = Text("Wheels {wheels} are shown as they turn relative to their carrier.")
_WORM = Text("The worm is seen from the side, and the disc beside it is the end of its shaft.")
_OWN_AXIS = Text("Carrier {name} is shown about its own axis, which itself goes round.")
_DISCS = Text("Wheels {wheels} are drawn as discs, since their teeth cannot be drawn in mesh.")
_SHIFTED = Text("Wheels {wheels} are coaxial only with profile shift, and are drawn with it.")
_SHORTENED = Text("Teeth of {wheels} are drawn shorter, or the ring's tips would strike.")
_RESCALED = Text("Wheels {wheels} are drawn at another module, or the stage would not be coaxial.")
_UNEVEN = Text("The planets of {name} mesh only at unequal angles, and are drawn so.")
_FEWER = Text("Planets of {name} that can be put in and are drawn: {drawn} of {count}.")


class StageViews:
    """`planets` is how many to draw, in place of the train's own count."""

    def __init__(
        self, train: GearTrain, meshes: Sequence[Mesh], title: str, planets: int | None = None
    ) -> None:
        self.views: list[View] = []
        self.notes: list[Text] = []
        self._train, self._title, self._planets = train, title, planets
        apart = [mesh for mesh in meshes if mesh.flexible or self._is_worm(mesh)]
        carried: dict[str, list[Plane]] = {}
        fixed = []
        for plane in Planes(train, [mesh for mesh in meshes if mesh not in apart]):
            carrier = train.carriers.get(train.gears[plane.outer[0]].link)
            if carrier and not plane.is_flat:
                carried.setdefault(carrier, []).append(plane)
            else:
                fixed.append(plane)
            self._note_teeth(plane)
        for carrier, planes in carried.items():
            self._add_carrier(carrier, planes)
        self._add_bevel_carriers([mesh for mesh in meshes if mesh.type == "bevel"], carried)
        for plane in fixed:
            self._add(fixed_axes_movers(train, plane), plane.wheels, plane.holder)
        for mesh in apart:
            movers = (belt_movers if mesh.flexible else worm_movers)(train, mesh)
            self._add(movers, mesh.gears, train.holders[mesh])
            self.notes += [] if mesh.flexible else [_WORM]

    def _is_worm(self, mesh: Mesh) -> bool:
        starts, teeth = sorted(self._train.gears[gear].teeth for gear in mesh.gears)
        return mesh.type == "worm" and starts <= MOST_STARTS and teeth in DRAWN_TEETH

    def _add(self, movers: Iterable[Mover], parts: Iterable[str], seen_from: str = FRAME) -> None:
        order = [*self._train.gears, *self._train.links]
        names = wheel_list(sorted(parts, key=order.index))
        self.views.append(View(list(movers), SQUARE, f"{self._title}: {', '.join(names)}"))
        if seen_from != FRAME:
            self.notes.append(_RIDING.filled(wheels=names))

    def _add_carrier(self, carrier: str, planes: list[Plane]) -> None:
        train, name = self._train, primed(carrier)
        count = self._planets or train.planets.get(carrier, 1)
        sets = planet_sets(train, planes, count)
        scale = REACH / max(sweep(plane) * plane.module for plane in planes)
        for plane in planes:
            movers = carrier_movers(train, plane, carrier, sets, scale * plane.module)
            self._add(movers, plane.wheels)
        if len(sets) < count:
            self.notes.append(_FEWER.filled(name=name, drawn=len(sets), count=count))
        if any(one.bearing != Fraction(index, len(sets)) for index, one in enumerate(sets)):
            self.notes.append(_UNEVEN.filled(name=name))
        if train.carrier_of(carrier) != FRAME:
            self.notes.append(_OWN_AXIS.filled(name=name))

    def _add_bevel_carriers(self, meshes: list[Mesh], drawn: Iterable[str]) -> None:
        train, drawn = self._train, set(drawn)
        for mesh in meshes:
            planets = [g for g in mesh.gears if train.gears[g].link in train.crossed_planets]
            if len(planets) == 1:
                gear, carrier = mesh.other(planets[0]), train.carriers[train.gears[planets[0]].link]
                if carrier not in drawn:
                    drawn.add(carrier)
                    movers = bevel_carrier_movers(train, gear, planets[0])
                    self._add(movers, (*mesh.gears, carrier))

    def _note_teeth(self, plane: Plane) -> None:
        wheels, usual = plane.wheels.values(), self._train.gears[plane.outer[0]].module
        facts = (
            (_LAID_FLAT, plane.is_flat),
            (_DISCS, not plane.has_teeth),
            (_SHIFTED, any(wheel.shift for wheel in wheels)),
            (_SHORTENED, plane.has_teeth and any(w.internal and w.tip_shortening for w in wheels)),
            (_RESCALED, plane.central and not isclose(plane.module, usual or 1)),
        )
        self.notes += [
            note.filled(wheels=wheel_list(plane.wheels)) for note, holds in facts if holds
        ]
