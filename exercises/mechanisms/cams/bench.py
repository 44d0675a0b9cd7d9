"""What the benches of cams share."""

from collections.abc import Iterable

from exercises.figures.bench import Mover
from exercises.figures.shapes import Bounds, joint_bounds
from exercises.mechanisms.cams.drawing import posed

_POSES_FOR_BOUNDS = 24


def room_for(movers: Iterable[Mover]) -> Bounds:
    shapes = []
    for mover in movers:
        poses = mover.poses[:: max(1, len(mover.poses) // _POSES_FOR_BOUNDS)]
        turns = range(0, 360, 360 // _POSES_FOR_BOUNDS) if mover.rate else (0,)
        for pose in poses or [(*mover.at, turn) for turn in turns]:
            shapes += posed(mover.shapes, pose)
    return joint_bounds(shapes).grown(12)
