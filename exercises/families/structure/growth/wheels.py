"""Gears, planetary groups and cams."""

from math import cos, radians, sin
from random import Random

from exercises.families.structure.growth.levers import sleeve
from exercises.families.structure.growth.site import FRAME, Mount, NoRoom, Site, heading
from exercises.figures.shapes import polar
from solver.structure.chain import Part

_PRESSURE_ANGLE = 20
_ROLLER = 15
_BEND = 35
_CAM_POINTS = 60
CAM_WHEEL = 92
"""The radius of a gear that has room for a cam and its roller on its face."""


def _wheel(site: Site, link: str, centre: complex, radius: float, mate: Part | None) -> Part:
    wheel = site.add(link, "gear", centre, radius=radius, over=[mate] if mate else [])
    site.pivot(link, centre, over=[wheel])
    return wheel


def _mesh(site: Site, wheel: Part, mate: Part) -> None:
    toward = heading(mate.points[0] - wheel.points[0])
    pitch_point = wheel.points[0] + polar(wheel.radius, toward)
    site.join(wheel.link, mate.link, "higher", pitch_point, toward + 90 - _PRESSURE_ANGLE)


def last_gear(site: Site) -> Part:
    return [part for part in site.parts if part.shape == "gear"][-1]


def driving_gear(site: Site, rng: Random) -> None:
    (link,) = site.new_links(1)
    site.drivers += (link,)
    _wheel(site, link, 0j, rng.randrange(54, 60, 2), None)


def gear(site: Site, rng: Random, radius: float = 0) -> None:
    mate = last_gear(site)
    (link,) = site.new_group("gear", 1)
    radius = radius or rng.randrange(52, 74, 2)
    centre = mate.points[0] + polar(mate.radius + radius, rng.randrange(0, 360, 15))
    _mesh(site, mate, _wheel(site, link, centre, radius, mate))


def planetary(site: Site, rng: Random, planets: int) -> None:
    """A carrier and its planets, between the driving sun and a fixed ring."""
    sun = last_gear(site)
    centre, radius = sun.points[0], rng.randrange(52, 58, 2)
    carrier, *links = site.new_group(f"planets {planets}", 2) + site.new_links(planets - 1)
    first = rng.uniform(10, 170) if planets == 1 else rng.uniform(20, 55)
    axes = [centre + polar(sun.radius + radius, first + 105 * n) for n in range(planets)]
    ring = site.add(FRAME, "ring", centre, radius=sun.radius + 2 * radius, over=site.parts)
    for link, axis in zip(links, axes, strict=True):
        planet = site.add(link, "gear", axis, radius=radius, over=[sun, ring])
        site.join(carrier, link, "R", axis)
        _mesh(site, sun, planet)
        _mesh(site, ring, planet)
    # A straight arm would run over the sun's mesh, so the carrier is an L, or a T for two planets.
    bent = centre + (axes[0] - centre) * polar(cos(radians(_BEND)), rng.choice((-1, 1)) * _BEND)
    corner = sum(axes) / planets if planets > 1 else bent
    for axis in axes:
        site.add(carrier, "bar", centre, corner, axis, over=site.parts)
    site.join(FRAME, carrier, "R", centre)
    site.spares += (sun.link, carrier, *(links if planets > 1 else ()))


def cam(site: Site, rng: Random, on_gear: bool) -> None:
    """A cam with a follower and its roller: as the driver, or on the face of the last gear."""
    wheels = [last_gear(site)] if on_gear else []
    link = wheels[0].link if on_gear else site.new_links(1)[0]
    centre = wheels[0].points[0] if on_gear else 0j
    base, lift, nose = (
        rng.uniform(37, 40),
        rng.uniform(22, 32) + 12 * (not on_gear),
        rng.uniform(0, 360),
    )

    def lobe(angle: float) -> float:
        return (1 + cos(radians(angle - nose))) / 2

    def profile(angle: float) -> complex:
        return centre + polar(base + lift * lobe(angle) ** 4, angle)

    outline = [profile(360 * step / _CAM_POINTS) for step in range(_CAM_POINTS)]
    disc = site.add(link, "cam", *outline, over=site.parts if on_gear else ())
    if not on_gear:
        site.drivers += (link,)
        site.pivot(link, centre, over=[disc])
    touch = nose + rng.choice((-1, 1)) * rng.uniform(55, 85)
    if sin(radians(touch)) < -0.3:
        raise NoRoom  # The roller would crowd the bearing.
    normal = heading((profile(touch + 0.01) - profile(touch - 0.01)) / 1j)
    # With no other higher pair, a form filled with ones would pass for a roller taken to slip.
    rolls = on_gear and rng.random() < 0.45
    _follower(site, rng, Mount(link, profile(touch), (disc, *wheels), polar(1, normal)), rolls)


def _follower(site: Site, rng: Random, contact: Mount, rolls: bool) -> None:
    arm, roller = (
        site.new_group("rolling", 2) if rolls else site.new_group("cam", 1) + site.new_links(1)
    )
    normal, axle = heading(contact.outward), contact.at + contact.outward * _ROLLER
    wheel = site.add(roller, "roller", axle, radius=_ROLLER, over=contact.over)
    site.rollers += () if rolls else (roller,)
    site.join(contact.link, roller, "rolling" if rolls else "higher", contact.at, normal)
    site.join(arm, roller, "R", axle)
    passed = [wheel, *contact.over]
    if rng.random() < 0.55:
        pivot = axle + polar(
            rng.uniform(115, 150), normal + rng.choice((-1, 1)) * rng.uniform(55, 75)
        )
        site.add(arm, "bar", pivot, axle, over=passed)
        site.pivot(arm, pivot)
        return
    axis = round(normal / 90) * 90
    if abs(axis - normal) > 28:
        raise NoRoom
    along = polar(1, axis)
    site.add(arm, "bar", axle, axle + along * 135, over=passed)
    sleeve(site, arm, axle + along * 82, axis)
    site.ends += (Mount(arm, axle + along * 135, outward=along),)
