"""Places on the mechanism so far, from which the next group can hang."""

from random import Random

from exercises.families.structure.growth.site import FRAME, Mount, NoRoom, Site, heading
from exercises.figures.shapes import polar
from solver.structure.chain import Part


def pick_link(site: Site, rng: Random) -> str:
    """Later links are the likelier, so that motion passes through several groups."""
    links = [str(number) for number in range(1, site.link_count + 1)]
    links = [link for link in links if link not in (*site.spares, *site.rollers)]
    return rng.choices(links, [2**index for index in range(len(links))])[0]


def free_end(site: Site, rng: Random) -> Mount:
    if not site.ends:
        raise NoRoom
    end = rng.choice(site.ends)
    site.ends = tuple(other for other in site.ends if other is not end)
    return end


def own_point(site: Site, rng: Random) -> Mount:
    """A point that no other link shares: a free end, a plate's new corner, or a pin on a wheel."""
    if any(end.link in site.drivers for end in site.ends) or (site.ends and rng.random() < 0.6):
        return free_end(site, rng)
    link = pick_link(site, rng)
    parts = site.parts_of(link)
    hinges = [pair.at for pair in site.pairs if link in pair.links and pair.type == "R"]
    if [part.shape for part in parts] == ["gear"] and len(hinges) == 1 and link not in site.drivers:
        return _pin_on(site, rng, parts[0])
    slides = any(link in pair.links and pair.type == "P" for pair in site.pairs)
    if [(part.shape, len(part.points)) for part in parts] != [("bar", 2)] or slides:
        raise NoRoom
    return _new_corner(site, rng, parts[0])


def _pin_on(site: Site, rng: Random, wheel: Part) -> Mount:
    """A pin on a wheel's face, clear of its bearing. On a planet it is across from the carrier."""
    centre, side = wheel.points[0], rng.uniform(-20, 200)
    for arm in site.parts:
        if arm.shape == "bar" and arm.points[-1] == centre:
            side = heading(centre - arm.points[-2]) + rng.uniform(-35, 35)
    pin = centre + polar(wheel.radius - 16, side)
    return Mount(wheel.link, pin, _wheels_under(site, pin))


def _new_corner(site: Site, rng: Random, bar: Part) -> Mount:
    """Widen a bar into a plate, on the side away from any cam or guide that it works beside."""
    start, end = bar.points
    along = (end - start) / abs(end - start)
    rise = rng.choice((-1, 1)) * rng.uniform(48, 75)
    corner = start + (end - start) * rng.uniform(0.25, 0.9) + along * 1j * rise
    beside = [p for p in site.parts if p.shape in ("roller", "guide") and p.points[0] in bar.points]
    if any(part.shape == "roller" for part in beside):
        beside += [part for part in site.parts if part.shape == "cam"]
        if ((sum(beside[-1].points) / len(beside[-1].points) - end) / along).imag * rise > 0:
            raise NoRoom
        beside += _wheels_under(site, end)
    for point in bar.points:
        site.check_guides(point, corner)
    site.remove(bar)
    site.add(bar.link, "plate", start, end, corner, over=beside)
    return Mount(bar.link, corner, _wheels_under(site, corner))


def shared_hinge(site: Site, rng: Random) -> Mount:
    """An existing hinge of two moving links, which becomes a multiple hinge.

    The new pair is with the hinge's oldest link, which is all that the new group waits for.
    """
    hinges = [pair for pair in site.pairs if pair.type == "R"]
    rollers = {part.link for part in site.parts if part.shape == "roller"}
    usable = [
        pair
        for pair in hinges
        if {FRAME, *rollers}.isdisjoint(pair.links)
        and sum(other.at == pair.at for other in hinges) == 1
        and not _would_crowd_a_planet(site, pair.at or 0j)
    ]
    if not usable:
        raise NoRoom
    pair = rng.choice(usable)
    at = pair.at or 0j
    return Mount(min(pair.links, key=int), at, _wheels_under(site, at))


def _would_crowd_a_planet(site: Site, at: complex) -> bool:
    """A planet has room for one rod, on its axle or on a pin."""
    wheels = _wheels_under(site, at)
    if not any(wheel.shape == "ring" for wheel in wheels):
        return False
    hinges = [pair.at or 0j for pair in site.pairs if pair.type == "R"]
    return not any(
        wheel.points[0] == at and sum(abs(hinge - at) < wheel.radius for hinge in hinges) == 1
        for wheel in wheels
    )


def _wheels_under(site: Site, point: complex) -> tuple[Part, ...]:
    wheels = [part for part in site.parts if part.shape in ("gear", "ring")]
    return tuple(wheel for wheel in wheels if abs(point - wheel.points[0]) < wheel.radius)
