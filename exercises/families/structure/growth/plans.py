"""What each level's mechanisms are made of. The plans of one level are about equal work."""

from collections.abc import Callable
from functools import partial
from random import Random

from exercises.families.structure.growth import levers, wheels
from exercises.families.structure.growth.mounts import free_end, own_point, shared_hinge
from exercises.families.structure.growth.site import Mount, Site

Move = Callable[[Site, Random], None]
_Hanging = Callable[[Site, Random, Mount], None]


def _hung(group: _Hanging, mount: Callable[[Site, Random], Mount] = own_point) -> Move:
    return lambda site, rng: group(site, rng, mount(site, rng))


def _bridge(site: Site, rng: Random) -> None:
    levers.bridge(site, rng, own_point(site, rng), own_point(site, rng))


def _second_driver(site: Site, rng: Random) -> None:
    first = own_point(site, rng)
    site.ends, waiting = (), site.ends
    offset = complex(rng.choice((-1, 1)) * rng.uniform(130, 240), rng.uniform(-110, 10))
    levers.crank(site, rng, first.at + offset)
    levers.bridge(site, rng, first, free_end(site, rng))
    site.ends = waiting
    site.kinds += ("second driver",)


_RRR, _RRP, _RPR, _RPP = map(_hung, (levers.rrr, levers.rrp, levers.rpr, levers.rpp))
_PRP = _hung(levers.prp, free_end)


def _dyads(rng: Random, count: int, after_crank: bool = False) -> list[Move]:
    """Dyads of any kind, in an order in which each can find a place."""
    moves: list[Move] = []
    for _ in range(count):
        choices = [_RRR, _RRR, _RRP, _RRP, _RPR, _RPP]
        if moves[-1:] == [_RPR] or (after_crank and not moves):
            choices += [_PRP] * (3 if moves else 1)
        if len(moves) > 1:
            choices.append(_bridge)
        moves.append(rng.choice(choices))
    return moves


def _on_a_hinge(rng: Random) -> Move:
    return _hung(rng.choice((levers.rrr, levers.rrp)), shared_hinge)


def _rod(rng: Random) -> Move:
    """A dyad that starts with a bar, and so can hang from a wheel's face."""
    return rng.choice((_RRR, _RRP))


_CAM: list[Move] = [partial(wheels.cam, on_gear=False)]
GEARS: list[Move] = [wheels.driving_gear, wheels.gear]
GEARED_CAM: list[Move] = [
    wheels.driving_gear,
    partial(wheels.gear, radius=wheels.CAM_WHEEL),
    partial(wheels.cam, on_gear=True),
]


def _first_level(rng: Random) -> list[list[Move]]:
    """Six to nine links in three or four groups, with no roller and no multiple hinge."""
    return [
        [levers.crank, *_dyads(rng, 3, after_crank=True)],
        [levers.crank, *_dyads(rng, 3, after_crank=True)],
        [levers.crank, *_dyads(rng, 4, after_crank=True)],
        [*GEARS, _rod(rng), *_dyads(rng, 1)],
        [*GEARS, _rod(rng), *_dyads(rng, 2)],
        [*GEARS, wheels.gear, _rod(rng), *_dyads(rng, 1)],
    ]


def _second_level(rng: Random) -> list[list[Move]]:
    """Six to nine links in three or four groups, with a roller, a multiple hinge, or both."""
    return [
        [*_CAM, _rod(rng), _last(rng)],
        [*_CAM, *_dyads(rng, 2), _last(rng)],
        [*GEARS, _rod(rng), *_dyads(rng, 1), _on_a_hinge(rng)],
        [*GEARS, wheels.gear, _rod(rng), _on_a_hinge(rng)],
        [*GEARED_CAM, _rod(rng), _on_a_hinge(rng)],
        [*GEARED_CAM, _rod(rng)],
    ]


def _third_level(rng: Random) -> list[list[Move]]:
    """Eight or nine links in three or four groups, with exactly one of the hard things."""
    large = _hung(rng.choice((levers.triad, levers.triad, levers.contour)))
    spare_crank = _hung(levers.parallelogram, free_end)
    one_planet, two_planets = (partial(wheels.planetary, planets=count) for count in (1, 2))
    before_second_driver = rng.choice(
        (_CAM, [*GEARS, _rod(rng)], [levers.crank, *_dyads(rng, 1, after_crank=True)])
    )
    return [
        [levers.crank, large, *_dyads(rng, 1), _on_a_hinge(rng)],
        [*rng.choice((_CAM, GEARS, GEARS)), large, _last(rng)],
        [wheels.driving_gear, one_planet, _rod(rng), _on_a_hinge(rng), _last(rng)],
        [wheels.driving_gear, two_planets, _on_a_hinge(rng), _last(rng)],
        [levers.crank, spare_crank, _on_a_hinge(rng), _last(rng)],
        [*before_second_driver, _second_driver, _on_a_hinge(rng)],
    ]


def _last(rng: Random) -> Move:
    return _on_a_hinge(rng) if rng.random() < 0.7 else _dyads(rng, 1)[0]


def plan_for(level: int, rng: Random) -> list[Move]:
    return rng.choice((_first_level, _second_level, _third_level)[level - 1](rng))
