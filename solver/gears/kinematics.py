"""Mobility and speeds of a gear train."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from solver.errors import MechanismError
from solver.gears.train import FRAME, GearTrain, Mesh
from solver.linear import Echelon


@dataclass(frozen=True)
class Motion:
    mobility: int
    speeds: dict[str, Fraction]
    ratio: Fraction | None
    """Input speed ÷ output speed, where one speed drives the train."""


@dataclass(frozen=True)
class Counts:
    """Chebyshev's counts. One planet of several counts, and a fixed wheel is frame."""

    moving_links: int
    lower_pairs: int
    higher_pairs: int

    @property
    def mobility(self) -> int:
        """W = 3n − 2·p5 − p4, which is too low by one for each redundant mesh."""
        return 3 * self.moving_links - 2 * self.lower_pairs - self.higher_pairs


def willis_terms(train: GearTrain, mesh: Mesh) -> list[tuple[str, int, str]]:
    """z_j·(n_j − n_H) − sign·z_k·(n_k − n_H) = 0, as terms (moving body, ±1, gear)."""
    holder = train.holders[mesh]
    terms = []
    for gear, sign in ((mesh.first, 1), (mesh.second, -train.sign(mesh))):
        link = train.gears[gear].link
        if train.body[link] != FRAME:
            terms.append((train.body[link], sign, gear))
        if holder != FRAME and link not in train.crossed_planets:
            terms.append((holder, -sign, gear))
    return terms


def willis_equation(train: GearTrain, mesh: Mesh) -> dict[str, int]:
    sizes = _whole_sizes(train, mesh)
    equation: dict[str, int] = {}
    for body, sign, gear in willis_terms(train, mesh):
        equation[body] = equation.get(body, 0) + sign * sizes[gear]
    return equation


def _whole_sizes(train: GearTrain, mesh: Mesh) -> dict[str, int]:
    """Whole numbers in the proportion of the two wheels' sizes, less any slip."""
    if not mesh.flexible:
        return {gear: train.gears[gear].teeth for gear in mesh.gears}
    first, second = (train.gears[gear].size * mesh.grip(gear) for gear in mesh.gears)
    return dict(zip(mesh.gears, Fraction(first, second).as_integer_ratio(), strict=True))


def mesh_system(train: GearTrain, meshes: Iterable[Mesh]) -> Echelon:
    system = Echelon()
    for mesh in meshes:
        system.add(willis_equation(train, mesh))
    return system


def independent_speeds(train: GearTrain) -> dict[str, Fraction]:
    """The given speeds, less those that follow from the others and so depend on the teeth."""
    system = mesh_system(train, train.meshes)
    system.add({FRAME: 1})
    return {link: n for link, n in train.speeds.items() if system.add({train.body[link]: 1})}


def solve_motion(train: GearTrain) -> Motion:
    """Every link's speed. The true mobility is the moving bodies less the equations' rank."""
    system = mesh_system(train, train.meshes)
    mobility = len(train.moving_bodies) - system.rank
    driver, driven = train.body[train.input], train.body[train.output]
    if driver == FRAME:
        raise MechanismError("input-fixed", "input", link=train.input)
    if system.value(driver) is not None:
        raise MechanismError("locked", link=train.input)
    system.assign(FRAME, 0)
    for link, speed in train.given_speeds.items():
        forced = system.value(train.body[link])
        if forced is None:
            system.assign(train.body[link], speed)
        elif forced != speed:
            raise MechanismError("over-driven", "speeds", link=link, speed=forced)
    found = {link: system.value(train.body[link]) for link in train.links}
    speeds = {link: speed for link, speed in found.items() if speed is not None}
    if len(speeds) < len(found):
        raise MechanismError(
            "under-driven",
            "speeds",
            mobility=mobility,
            missing=len(train.moving_bodies) + 1 - system.rank,
            links=tuple(link for link in found if link not in speeds),
        )
    if driven == FRAME or speeds[driven] == 0:
        raise MechanismError("still-output", "output", link=train.output)
    return Motion(mobility, speeds, speeds[driver] / speeds[driven] if mobility == 1 else None)


def count_pairs(train: GearTrain) -> Counts:
    """Every moving body turns in one bearing, and every mesh is one higher pair.

    So is a belt or a chain, which takes away one freedom. A rack slides in one guide.
    """
    racks = train.rack is not None
    moving = len(train.moving_bodies) + racks
    return Counts(moving, moving, len(train.meshes) + racks)
