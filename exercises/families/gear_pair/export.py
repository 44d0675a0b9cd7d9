"""The wheels' outlines as files, in millimetres and at full size.

The wheels stand in mesh, with the pinion's centre at the origin and the other on the x axis.
"""

import numpy as np

from exercises.figures.full_size import curves_dxf, curves_svg
from solver.involute.outlines import mate_angle, outline
from solver.involute.pair import Pair


def _outlines(pair: Pair) -> dict[str, np.ndarray]:
    """Each is closed: its last point is its first."""
    pinion, wheel, distance = pair.wheel(0), pair.wheel(1), float(pair.centre_distance)
    turned = mate_angle(pinion, wheel, centre_distance=distance)
    placed = {"pinion": (outline(pinion), 0.0), "wheel": (outline(wheel, turned), distance)}
    return {
        name: np.array([complex(centre + x, y) for x, y in (*points, points[0])])
        for name, (points, centre) in placed.items()
    }


def as_csv(pair: Pair) -> bytes:
    lines = [
        f"{name},{point.real:.6f},{point.imag:.6f}"
        for name, points in _outlines(pair).items()
        for point in points.round(6) + 0j  # Adding zero unsigns −0.
    ]
    return "\n".join(["outline,x,y", *lines, ""]).encode()


def as_svg(pair: Pair) -> bytes:
    return curves_svg(_outlines(pair))


def as_dxf(pair: Pair) -> bytes:
    return curves_dxf(_outlines(pair), closed=True)


WRITERS = {"csv": as_csv, "svg": as_svg, "dxf": as_dxf}
