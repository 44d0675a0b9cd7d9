"""Growing a mechanism at random: a driver first, and then one group after another."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from exercises.families.structure.growth import levers, wheels
from exercises.families.structure.growth.mounts import free_end, own_point, shared_hinge
from exercises.families.structure.growth.site import Mount, NoRoom, Site
from solver.structure.chain import Chain
from solver.structure.velocities import Velocities

Move = Callable[[Site, Random], None]
_Hanging = Callable[[Site, Random, Mount], None]
_TRIES_FOR_A_MOVE = 30
_TRIES_FOR_A_PLAN = 6
_SLOWEST, _FASTEST = 0.02, 2.4
"""Bounds on a pair's speed, for unit speed of the driver. Outside them a dead position is near."""
_LEAST_FIRMNESS = 0.045


@dataclass(frozen=True)
class Grown:
    chain: Chain
    groups: tuple[frozenset[str], ...]
    """As they were added."""
    spares: frozenset[str]
    layout: str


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


def _plan(level: int, rng: Random) -> list[Move]:
    if level == 1:
        return [levers.crank, *_dyads(rng, rng.choice((2, 3, 3)), after_crank=True)]
    cam: list[Move] = [partial(wheels.cam, on_gear=False)]
    gears: list[Move] = [wheels.driving_gear, wheels.gear]
    geared_cam: list[Move] = [
        wheels.driving_gear,
        partial(wheels.gear, radius=wheels.CAM_WHEEL),
        partial(wheels.cam, on_gear=True),
    ]
    last = _on_a_hinge(rng) if rng.random() < 0.7 else _dyads(rng, 1)[0]
    plans: tuple[list[Move], ...]
    if level == 2:
        plans = (
            [*cam, _rod(rng), _on_a_hinge(rng)],
            [*cam, *_dyads(rng, 1), last],
            [*gears, _rod(rng), _on_a_hinge(rng)],
            [*gears, wheels.gear, _rod(rng), last],
            [*geared_cam, _rod(rng), _on_a_hinge(rng)],
            [*geared_cam, _rod(rng)],
        )
        return rng.choice(plans)
    large = _hung(rng.choice((levers.triad, levers.triad, levers.contour)))
    spare_crank = _hung(levers.parallelogram, free_end)
    one_planet, two_planets = (partial(wheels.planetary, planets=count) for count in (1, 2))
    plans = (
        [levers.crank, large, last],
        [*rng.choice((cam, gears, [levers.crank, *_dyads(rng, 1)])), large],
        [wheels.driving_gear, one_planet, _rod(rng), last],
        [wheels.driving_gear, two_planets, _on_a_hinge(rng), last],
        [levers.crank, spare_crank, _on_a_hinge(rng), last],
        [*rng.choice((cam, gears, [levers.crank])), _second_driver, last],
    )
    return rng.choice(plans)


def _with_move(site: Site, move: Move, rng: Random) -> Site:
    for _ in range(_TRIES_FOR_A_MOVE):
        trial = site.trial()
        with suppress(NoRoom):
            move(trial, rng)
            trial.check_joints()
            if _moves_well(trial.chain()):
                return trial
    raise NoRoom


def _moves_well(chain: Chain) -> bool:
    # A small roller spins fast in any position, so its spin is left out by letting it slip.
    pairs = tuple(replace(p, type="higher") if p.type == "rolling" else p for p in chain.pairs)
    rollers = tuple(part.link for part in chain.parts if part.shape == "roller")
    speeds, firmness = Velocities(replace(chain, pairs=pairs, rollers=rollers)).driven()
    return firmness > _LEAST_FIRMNESS and min(speeds) > _SLOWEST and max(speeds) < _FASTEST


def grow(level: int, rng: Random) -> Grown | None:
    plan = _plan(level, rng)
    # Several tries keep the plans that are harder to fit from becoming rare.
    for _ in range(_TRIES_FOR_A_PLAN):
        site = Site()
        with suppress(NoRoom):
            for move in plan:
                site = _with_move(site, move, rng)
            return _numbered(site, rng)
    return None


def _numbered(site: Site, rng: Random) -> Grown:
    """Numbers in the order of growth would spell out the groups, so all but 1 are shuffled."""
    links = [str(number) for number in range(2, site.link_count + 1)]
    names = {"1": "1"} | dict(zip(links, rng.sample(links, len(links)), strict=True))
    return Grown(
        site.chain().renamed(names),
        tuple(frozenset(names[link] for link in group) for group in site.groups),
        frozenset(names[link] for link in site.spares),
        " + ".join(site.kinds),
    )
