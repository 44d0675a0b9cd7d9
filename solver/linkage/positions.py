"""Finding positions by Newton's method, without leaving the assembly that is drawn."""

from cmath import phase
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import copysign, degrees, pi, radians
from random import Random

import numpy as np

from solver.errors import MechanismError
from solver.linkage.equations import Block, Equations, Poses, Shapes
from solver.linkage.model import Linkage

_DEAD_BELOW = 1e-4
"""A group's least singular value. A dyad has this within about 0.03° of a straight line."""
_CLOSED_WITHIN = 1e-6
"""A share of the linkage's size. Redundant pairs meet only as well as their points are rounded."""
_LONGEST_STRIDE, _SHORTEST_STRIDE = radians(10), radians(0.01)
_FURTHER_STARTS = 24

Path = Callable[[float], tuple[float, Shapes]]
"""The share of a way that is gone → the crank's turn and the links' shapes there."""


def assembly_sign(equations: Equations, jacobian: np.ndarray, block: Block) -> int:
    """0 in a dead position. Otherwise ±1, which a group keeps until it passes through one."""
    own = jacobian[block.rows, block.columns] / equations.scales[block.columns]
    if np.linalg.svd(own, compute_uv=False)[-1] < _DEAD_BELOW:
        return 0
    return 1 if len(own) > len(own.T) else int(np.sign(np.linalg.det(own)))


def _signs(equations: Equations, poses: Poses, shapes: Shapes) -> list[int]:
    _, jacobian = equations.at(poses, 0, shapes)
    return [assembly_sign(equations, jacobian, block) for block in equations.blocks]


def _closed(
    equations: Equations, poses: Poses, turn: float, shapes: Shapes, block: Block | None = None
) -> Poses | None:
    """Poses near these that meet the equations, of all groups or of one. None if none is found."""
    rows, columns = (block.rows, block.columns) if block else (slice(None), slice(3, None))
    poses, size, scales = poses.copy(), equations.linkage.size, equations.scales[columns]
    # One group is closed from afar, and perhaps in a dead position, where the method is slow.
    for _ in range(60 if block else 8):
        misses, jacobian = equations.at(poses, turn, shapes)
        if abs(misses[rows]).max() < 1e-14 * size:
            return poses
        step = np.linalg.lstsq(jacobian[rows, columns] / scales, -misses[rows], rcond=None)[0]
        length = abs(step).max()
        step /= scales
        poses.ravel()[columns] += step / max(1, 2 * abs(step[2::3]).max())
        if length < 1e-9 * size:
            return poses if abs(misses[rows]).max() < _CLOSED_WITHIN * size else None
    return poses if block and abs(misses[rows]).max() < 1e-10 * size else None


def _followed(equations: Equations, poses: Poses, path: Path, length: float) -> tuple[Poses, float]:
    """Go along a path as far as the assembly lasts. Returns the poses and the share gone."""
    signs = _signs(equations, poses, path(0)[1])
    gone, stride = 0.0, _LONGEST_STRIDE
    while gone < 1 and stride > _SHORTEST_STRIDE:
        share = min(1, gone + stride / length)
        turn, shapes = path(share)
        found = _closed(equations, poses, turn, shapes)
        if found is not None and _signs(equations, found, shapes) == signs:
            poses, gone, stride = found, share, min(2 * stride, _LONGEST_STRIDE)
        else:
            stride /= 4
    return poses, gone


def turned(equations: Equations, poses: Poses, turn: float) -> tuple[Poses, bool]:
    """Turn the crank further, and say whether it went all the way."""
    start = float(poses[1, 2])
    poses, gone = _followed(
        equations, poses, lambda share: (start + share * turn, equations.drawn), abs(turn)
    )
    return poses, gone == 1


def can_move(equations: Equations) -> bool:
    """Whether the crank can be turned a little, one way or the other."""
    return any(turned(equations, equations.start, radians(turn))[1] for turn in (3, -3))


def cycle(linkage: Linkage, count: int) -> list[Linkage]:
    """`count` positions at equal steps through a turn of the crank, in its own sense.

    The first is the one given. Raises MechanismError if the crank cannot turn fully.
    """
    equations = Equations(linkage)
    poses, positions = equations.start, []
    for _ in range(count):
        positions.append(equations.moved(poses, equations.drawn))
        poses, arrived = turned(equations, poses, copysign(2 * pi / count, linkage.speed))
        if not arrived:
            angle = equations.moved(poses, equations.drawn).crank_angle
            raise MechanismError("no-full-turn", "positions", angle=round(angle, 1) % 360)
    return positions


def assembled(sketch: Linkage, shapes: Shapes, angle: float) -> Linkage:
    """The linkage whose links have these shapes, with its crank at `angle`.

    Each group is put together the way that the sketch shows it.
    """
    equations = Equations(sketch)
    turn = radians((angle - _crank_angle(sketch, shapes) + 180) % 360 - 180)
    signs = _signs(equations, equations.start, equations.drawn)
    if all(signs):
        # A large group has several assemblies of one sign, so the sketch is deformed gradually.
        poses, gone = _followed(
            equations,
            equations.start,
            lambda share: (share * turn, equations.drawn.towards(shapes, share)),
            max(abs(turn), 4 * _LONGEST_STRIDE),
        )
        if gone == 1:
            return equations.moved(poses, shapes)
    poses = equations.start
    for block, sign in zip(equations.blocks, signs, strict=True):
        poses = _group_assembled(equations, poses, turn, shapes, block, sign)
    return equations.moved(poses, shapes)


def _crank_angle(sketch: Linkage, shapes: Shapes) -> float:
    """The angle at which the crank's true shape lies."""
    points = {point: shapes.points[sketch.driver, point] for point in sketch.links[sketch.driver]}
    slides = [
        replace(slide, angle=degrees(phase(axis.direction)))
        for (link, slide), axis in shapes.axes.items()
        if link == sketch.driver
    ]
    return replace(sketch, points=points, slides=tuple(slides)).crank_angle


def _group_assembled(
    equations: Equations, poses: Poses, turn: float, shapes: Shapes, block: Block, sign: int
) -> Poses:
    links, found = block.group.links, []
    for start in _starts(poses, block):
        closed = _closed(equations, start, turn, shapes, block)
        if closed is None:
            continue
        own = assembly_sign(equations, equations.at(closed, turn, shapes)[1], block)
        if not own:
            raise MechanismError("dead-position", links=links)
        if not sign:
            raise MechanismError("sketch-undecided", "points", links=links)
        if own == sign:
            found.append(closed)
            if len(links) <= 2:
                break
    if not found:
        raise MechanismError("cannot-be-assembled", links=links)
    return min(found, key=lambda one: float(np.square(one - equations.start)[:, :2].sum()))


def _starts(poses: Poses, block: Block) -> Iterator[Poses]:
    """The sketch, and then the same with the group's links turned at random."""
    yield poses
    rng = Random(0)
    for _ in range(_FURTHER_STARTS):
        start = poses.copy()
        start.ravel()[block.columns][2::3] = [rng.uniform(-pi, pi) for _ in block.group.links]
        yield start
