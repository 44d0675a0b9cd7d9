"""Growing a mechanism at random: a driver first, and then one group after another."""

from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random

from exercises.families.structure.growth.machines import machine_plan
from exercises.families.structure.growth.plans import Move, plan_for
from exercises.families.structure.growth.site import NoRoom, Site
from exercises.families.structure.growth.turning import can_turn
from solver.structure.chain import Chain
from solver.structure.velocities import Velocities

_TRIES_FOR_A_MOVE = 30
_TRIES_FOR_A_PLAN, _TRIES_FOR_A_MACHINE = 6, 12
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


def _with_move(site: Site, move: Move, rng: Random) -> Site:
    for _ in range(_TRIES_FOR_A_MOVE):
        trial = site.trial()
        with suppress(NoRoom):
            move(trial, rng)
            trial.check_joints()
            trial.check_blocks()
            trial.check_meshes()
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
    site = _built(plan_for(level, rng), _TRIES_FOR_A_PLAN, rng)
    return _numbered(site, rng) if site else None


def grow_machine(name: str, level: int, rng: Random) -> Grown | None:
    """One of the machines that suit the level, with its drive. Its layout is its name."""
    site = _built(machine_plan(name, level, rng), _TRIES_FOR_A_MACHINE, rng)
    return replace(_numbered(site, rng), layout=name) if site else None


def _built(plan: list[Move], tries: int, rng: Random) -> Site | None:
    # Several tries keep the plans that are harder to fit from becoming rare.
    for _ in range(tries):
        site = Site()
        with suppress(NoRoom):
            for move in plan:
                site = _with_move(site, move, rng)
            if can_turn(site.chain()):
                return site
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
