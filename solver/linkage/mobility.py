"""Refusing a linkage that one crank does not drive, or not in this position."""

from random import Random

import numpy as np

from solver.errors import MechanismError
from solver.linkage.equations import Equations
from solver.linkage.positions import assembly_sign, can_move


def counted_mobility(equations: Equations) -> int:
    """Chebyshev's W, which takes no pair to be redundant."""
    return sum(block.group.freedoms for block in equations.blocks)


def check_not_loose(equations: Equations) -> None:
    """Refuse links that can move while the crank stands, whatever the position."""
    rng = Random(0)
    anywhere = equations.start + [[0, 0, rng.uniform(0.2, 1)] for _ in equations.start]
    _, jacobian = equations.at(anywhere, 0, equations.drawn)
    loose: list[str] = []
    freedoms = 1
    for group, rows, columns in equations.blocks:
        own = jacobian[rows, columns] / equations.scales[columns]
        rank = int(np.linalg.matrix_rank(own, 1e-9)) if own.size else 0
        if rank < 3 * len(group.links):
            loose += group.links
            freedoms += 3 * len(group.links) - rank
    if loose:
        raise MechanismError("mobility-too-high", mobility=freedoms, links=loose)


def check_driven(equations: Equations) -> None:
    """Refuse a dead position, and a linkage that has more pairs than let it move."""
    _, jacobian = equations.at(equations.start, 0, equations.drawn)
    dead = [block for block in equations.blocks if not assembly_sign(equations, jacobian, block)]
    if dead and not dead[0].group.freedoms:
        raise MechanismError("dead-position", links=dead[0].group.links)
    if counted_mobility(equations) < 1 and (dead or not can_move(equations)):
        raise locked(equations)


def locked(equations: Equations) -> MechanismError:
    return MechanismError("mobility-too-low", mobility=counted_mobility(equations))
