"""Cranks, and groups of lower pairs. Each is placed well away from its dead positions."""

from random import Random

from exercises.families.structure.growth.site import FRAME, Mount, NoRoom, Site, heading
from exercises.figures.shapes import polar

_AXES = (0, 90, 180, 270)


def _either_way(rng: Random, least: float, most: float) -> float:
    return rng.choice((-1, 1)) * rng.uniform(least, most)


def _bar_from(site: Site, mount: Mount, link: str, end: complex) -> None:
    # A bar leaves a wheel outwards, and so keeps clear of its bearing.
    if any(((mount.at - wheel.points[0]) / (end - mount.at)).real < 0 for wheel in mount.over):
        raise NoRoom
    site.check_guides(mount.at, end)
    site.add(link, "bar", mount.at, end, over=mount.over)
    site.hinge(mount, link)


def _rocker(site: Site, link: str, joint: complex, pivot: complex) -> None:
    site.add(link, "bar", pivot, joint)
    site.pivot(link, pivot)


def _slider(site: Site, link: str, at: complex, axis: float) -> None:
    site.add(link, "block", at, angle=axis)
    site.add(FRAME, "guide", at, angle=axis, over=site.parts[-2:])
    site.join(FRAME, link, "P", at, axis)


def _hinged_block(site: Site, mount: Mount, link: str, axis: float) -> None:
    if mount.over or any(p.shape == "block" and p.points[0] == mount.at for p in site.parts):
        raise NoRoom
    site.add(link, "block", mount.at, angle=axis)
    site.hinge(mount, link)


def sleeve(site: Site, link: str, at: complex, axis: float) -> None:
    """Let a rod slide through the frame."""
    site.add(FRAME, "sleeve", at, angle=axis, over=site.parts_of(link))
    site.join(FRAME, link, "P", at, axis)


def crank(site: Site, rng: Random, pivot: complex = 0j) -> None:
    (link,) = site.new_links(1)
    site.drivers += (link,)
    arm = polar(rng.uniform(62, 80), 90 + _either_way(rng, 15, 65))
    _rocker(site, link, pivot + arm, pivot)
    site.ends += (Mount(link, pivot + arm, outward=arm / abs(arm)),)


def rrr(site: Site, rng: Random, mount: Mount) -> None:
    rod, rocker = site.new_group("RRR", 2)
    direction = rng.uniform(0, 360)
    joint = mount.at + polar(rng.uniform(105, 175), direction)
    _bar_from(site, mount, rod, joint)
    pivot = joint + polar(rng.uniform(90, 140), direction + _either_way(rng, 60, 125))
    _rocker(site, rocker, joint, pivot)
    site.join(rod, rocker, "R", joint)


def bridge(site: Site, rng: Random, first: Mount, second: Mount) -> None:
    """An RRR dyad between two moving links."""
    span = second.at - first.at
    if not 110 < abs(span) < 260:
        raise NoRoom
    links = site.new_group("RRR bridge", 2)
    joint = first.at + span * complex(rng.uniform(0.3, 0.7), _either_way(rng, 0.35, 0.7))
    for mount, link in zip((first, second), links, strict=True):
        _bar_from(site, mount, link, joint)
    site.join(links[0], links[1], "R", joint)


def rrp(site: Site, rng: Random, mount: Mount) -> None:
    rod, block = site.new_group("RRP", 2)
    axis = rng.choice((0, 0, 180, 180, 90, 270))
    # The rod comes in from the side on which the guide is not.
    slant = rng.uniform(12, 38) * (1 if axis in (180, 270) else -1)
    joint = mount.at + polar(rng.uniform(110, 170), axis + slant)
    _bar_from(site, mount, rod, joint)
    _slider(site, block, joint, axis % 180)
    site.join(rod, block, "R", joint)


def rpr(site: Site, rng: Random, mount: Mount) -> None:
    block, lever = site.new_group("RPR", 2)
    along = polar(1, rng.uniform(0, 360))
    pivot, end = mount.at - along * rng.uniform(105, 160), mount.at + along * rng.uniform(62, 85)
    site.add(lever, "bar", pivot, end, meets=[mount.at])
    site.pivot(lever, pivot)
    _hinged_block(site, mount, block, heading(along))
    site.join(lever, block, "P", mount.at, heading(along))
    site.ends += (Mount(lever, end, outward=along),)


def rpp(site: Site, rng: Random, mount: Mount) -> None:
    block, yoke = site.new_group("RPP", 2)
    axis = rng.choice(_AXES)
    stem, slot = polar(1, axis), polar(1, axis + rng.choice((-90, 90)))
    corner = mount.at + slot * rng.uniform(58, 75)
    end = corner + stem * rng.uniform(125, 150)
    site.add(yoke, "bar", mount.at - slot * 50, corner, end, meets=[mount.at])
    _hinged_block(site, mount, block, heading(slot))
    site.join(yoke, block, "P", mount.at, heading(slot))
    sleeve(site, yoke, corner + stem * 70, axis)
    site.ends += (Mount(yoke, end, outward=stem),)


def prp(site: Site, rng: Random, end: Mount) -> None:
    """A block that slides on a bar's free end, and pushes a rod through the frame."""
    axis = rng.choice(_AXES)
    stem = polar(1, axis)
    if abs((stem / end.outward).imag) < 0.65:
        raise NoRoom
    block, rod = site.new_group("PRP", 2)
    at = end.at + end.outward * rng.uniform(20, 35)
    bar = next(part for part in site.parts_of(end.link) if part.points[-1] == end.at)
    site.remove(bar)
    beside = [part for part in site.parts if part.shape in ("block", "sleeve", "roller")]
    passed = [pair.at or 0j for pair in site.pairs if end.link in pair.links]
    site.add(end.link, "bar", *bar.points[:-1], at + end.outward * 48, over=beside, meets=passed)
    site.add(block, "block", at, angle=heading(end.outward))
    site.join(end.link, block, "P", at, heading(end.outward))
    tip = at + stem * rng.uniform(135, 155)
    _bar_from(site, Mount(block, at), rod, tip)
    sleeve(site, rod, at + stem * 82, axis)
    site.ends += (Mount(rod, tip, outward=stem),)


def triad(site: Site, rng: Random, mount: Mount) -> None:
    """Class III: a ternary link on three leads."""
    lead, base, *rockers = site.new_group("class III", 4)
    direction = rng.uniform(0, 360)
    near = mount.at + polar(rng.uniform(90, 125), direction)
    direction += rng.uniform(-45, 45)
    sides = [direction + turn * rng.uniform(24, 36) for turn in (1, -1)]
    corners = [near + polar(rng.uniform(85, 110), side) for side in sides]
    _bar_from(site, mount, lead, near)
    site.add(base, "plate", near, *corners)
    site.join(lead, base, "R", near)
    for rocker, corner, side, turn in zip(rockers, corners, sides, (1, -1), strict=True):
        pivot = corner + polar(rng.uniform(80, 105), side + turn * rng.uniform(-30, 80))
        _rocker(site, rocker, corner, pivot)
        site.join(base, rocker, "R", corner)


def contour(site: Site, rng: Random, mount: Mount) -> None:
    """Class IV: two ternary links and two rods, in a closed contour of four."""
    near, far, *rods = site.new_group("class IV", 4)
    along = polar(1, rng.uniform(0, 360))
    # The rods run aslant to the line of the outer hinges. Were all three to meet, it would jam.
    side = rng.choice((-1, 1))

    def point(ahead: float, aside: float) -> complex:
        return mount.at + along * complex(
            ahead + rng.uniform(-12, 12), side * (aside + rng.uniform(-8, 8))
        )

    starts, ends = [point(75, 5), point(40, 80)], [point(185, 15), point(160, 100)]
    pivot = point(235, 125) if rng.random() < 0.7 else point(250, -5)
    site.add(near, "plate", mount.at, *starts, over=mount.over)
    site.hinge(mount, near)
    site.add(far, "plate", pivot, *ends)
    site.pivot(far, pivot)
    for rod, start, end in zip(rods, starts, ends, strict=True):
        _bar_from(site, Mount(near, start), rod, end)
        site.join(far, rod, "R", end)


def parallelogram(site: Site, rng: Random, end: Mount) -> None:
    """A coupler on two more cranks, equal and parallel to the first. One of them is redundant."""
    arm = end.at - site.parts_of(end.link)[0].points[0]
    coupler, *cranks = site.new_group("parallelogram", 2) + site.new_links(1)
    site.spares += tuple(cranks)
    span = rng.choice((-1, 1)) * rng.uniform(170, 220)
    joints = [end.at + span, end.at + complex(span * rng.uniform(0.4, 0.6), -rng.uniform(42, 55))]
    site.add(coupler, "plate", end.at, *joints)
    site.hinge(end, coupler)
    for link, joint in zip(cranks, joints, strict=True):
        _rocker(site, link, joint, joint - arm)
        site.join(coupler, link, "R", joint)
