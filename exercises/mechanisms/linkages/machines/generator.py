"""A machine with random dimensions, whose crank turns fully at good transmission angles."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from random import Random

from exercises.mechanisms.linkages.machines.building import Builder, Dimensions, DoesNotFit
from exercises.mechanisms.linkages.machines.catalogue import Machine
from solver.linkage.model import Linkage, dot

LEAST_TRANSMISSION = 40
"""Degrees, all through the cycle."""
_MARGIN = 2
"""For the positions between those that are tried, and for rounding to whole degrees."""
_TRIED_EVERY, _SET_EVERY = 15, 5


def random_positions(machine: Machine, rng: Random) -> Iterator[Linkage]:
    """One machine of this kind, with its speed and load, at its crank angles in a random order.

    A machine that has a working stroke is always in it.
    """
    dimensions, cycle = _sound_dimensions(machine, rng)
    speed = _round_number(machine.speeds, rng) * rng.choice((1, -1))
    forces = {}
    if machine.stroke:
        forwards = sum(_advances(machine, *pair) for pair in pairwise([*cycle, cycle[0]]))
        speed = abs(speed) if 2 * forwards > len(cycle) else -abs(speed)
        forces = {machine.output: -machine.stroke * _round_number(machine.loads, rng)}
    is_mirrored = rng.random() < 0.5
    for angle in rng.sample(range(0, 360, _SET_EVERY), 360 // _SET_EVERY):
        if machine.stroke:
            later = angle + (1 if speed > 0 else -1)
            if not _advances(machine, *(_built(machine, dimensions, a) for a in (angle, later))):
                continue
        linkage = _built(machine, dimensions, angle, whole=True).linkage()
        linkage = replace(linkage, speed=speed, forces=forces)
        yield _mirrored(linkage) if is_mirrored else linkage


def _sound_dimensions(machine: Machine, rng: Random) -> tuple[Dimensions, list[Builder]]:
    while True:
        dimensions = Dimensions(machine.sketch, _round_number(machine.cranks, rng), rng)
        try:
            cycle = [_built(machine, dimensions, angle) for angle in range(0, 360, _TRIED_EVERY)]
        except DoesNotFit:
            continue
        if min(one.transmission for one in cycle) >= LEAST_TRANSMISSION + _MARGIN:
            return dimensions, cycle


def _built(machine: Machine, dimensions: Dimensions, angle: int, whole: bool = False) -> Builder:
    builder = Builder(dimensions, angle, whole)
    for part in machine.parts:
        part(builder)
    return builder


def _advances(machine: Machine, before: Builder, after: Builder) -> bool:
    return dot(machine.stroke, after.points[machine.output] - before.points[machine.output]) > 0


def _round_number(limits: tuple[int, int], rng: Random) -> int:
    least, most = limits
    step = 50 if least >= 1000 else 10 if least >= 300 else 5 if least >= 40 else 1
    return rng.randrange(least, most + 1, step)


def _mirrored(linkage: Linkage) -> Linkage:
    return replace(
        linkage,
        points={name: -at.conjugate() for name, at in linkage.points.items()},
        slides=tuple(replace(slide, angle=-slide.angle % 180) for slide in linkage.slides),
        speed=-linkage.speed,
        forces={name: -force.conjugate() for name, force in linkage.forces.items()},
    )
