"""The machines of the catalogue, driven through gears by a pin in the last wheel."""

from dataclasses import replace
from functools import partial
from itertools import chain, count
from random import Random

from exercises.families.structure.growth import wheels
from exercises.families.structure.growth.plans import GEARED_CAM, GEARS, Move
from exercises.families.structure.growth.site import FRAME, NoRoom, Site
from exercises.mechanisms.linkages.machines.catalogue import (
    MACHINES,
    ON_ONE_HINGE,
    ONE_DYAD,
    TWO_DYADS,
    WITH_A_SLOT,
    Machine,
)
from exercises.mechanisms.linkages.machines.generator import random_positions
from exercises.mechanisms.linkages.machines.parts import blocks_of, parts_of
from exercises.mechanisms.linkages.scheme.outlines import is_near
from solver.linkage.groups import groups_of
from solver.linkage.model import Linkage
from solver.structure.chain import Part

_PIN_TO_RIM, _ROOM_AT_THE_AXLE = 16, 20
_LAYERS = ("plate", "bar", "block", "guide")
_LARGER_WHEELS = dict.fromkeys(WITH_A_SLOT, 22) | {"jaw-crusher": 12}
"""For a link that passes by the wheel's bearing."""

NAMES = {
    # Whitworth's lever would have its bearing on the wheel's face, and a pumpjack has no cam.
    1: [name for name in TWO_DYADS | WITH_A_SLOT if name != "quick-return"],
    2: [name for name in ON_ONE_HINGE | ONE_DYAD if name != "pumpjack"],
}


def machine_plan(name: str, level: int, rng: Random) -> list[Move]:
    """Six or seven links in three or four groups. Level 2 adds a multiple hinge or a cam."""
    machine = ON_ONE_HINGE[name] if level == 2 and name in ON_ONE_HINGE else MACHINES[name]
    drive = GEARED_CAM if name in ONE_DYAD else GEARS[: rng.choice((1, 2))]
    radius = rng.randrange(56, 68, 2) + _LARGER_WHEELS.get(name, 0)
    crank_wheel = partial(wheels.gear, radius=radius)
    positions = chain.from_iterable(random_positions(machine, rng) for _ in count())
    return [*drive, crank_wheel, lambda site, _: _mount(site, next(positions), machine)]


def _mount(site: Site, linkage: Linkage, machine: Machine) -> None:
    wheel = wheels.last_gear(site)
    linkage = _on_the_wheel(linkage, machine, wheel)
    names = {linkage.frame: FRAME, linkage.driver: wheel.link}
    groups = groups_of(linkage)[1:]
    for group in groups:
        names.update(zip(group.links, site.new_group("dyad", 2), strict=True))
    _add_parts(site, linkage, names, wheel)
    for point, link, on in (hinge for group in groups for hinge in group.hinges):
        if on == linkage.frame:
            site.pivot(names[link], linkage.points[point])
        else:
            site.join(names[on], names[link], "R", linkage.points[point])
    for block in blocks_of(linkage):
        site.join(names[block.guide], names[block.link], "P", block.at, block.slide.angle)


def _on_the_wheel(linkage: Linkage, machine: Machine, wheel: Part) -> Linkage:
    """Scaled so that its crank is the wheel, and without points that neither join nor work."""
    pivot, pin = (linkage.points[point] for point in linkage.links[linkage.driver])
    scale = (wheel.radius - _PIN_TO_RIM) / abs(pin - pivot)
    points = {
        point: wheel.points[0] + (at - pivot) * scale
        for point, at in linkage.points.items()
        if len(linkage.holders[point]) > 1 or point in machine.fittings
    }
    links = {link: tuple(p for p in own if p in points) for link, own in linkage.links.items()}
    return replace(linkage, points=points, links=links)


def _add_parts(site: Site, linkage: Linkage, names: dict[str, str], wheel: Part) -> None:
    """Only what is joined to the pin may pass over the wheel, and nothing over its axle."""
    on_the_pin = set(linkage.holders[linkage.links[linkage.driver][-1]])
    on_the_pin |= {slide.on for slide in linkage.slides if slide.link in on_the_pin}
    parts = [part for part in parts_of(linkage) if part.link != linkage.driver]
    for part in sorted(parts, key=lambda part: _LAYERS.index(part.shape)):
        if is_near(wheel.points, part, _ROOM_AT_THE_AXLE):
            raise NoRoom
        over = [wheel] if part.link in on_the_pin - {linkage.frame} else []
        if part.shape == "guide":
            over += [other for other in site.parts if part.points[0] in other.points]
        else:
            over += site.parts_of(names[part.link])
        site.add(names[part.link], part.shape, *part.points, angle=part.angle, over=over)
