"""The drive's scheme, to scale."""

from collections.abc import Mapping
from math import acos, degrees

from exercises.authoring import (
    CENTRE_LINE,
    MEDIUM,
    THIN,
    Circle,
    Figure,
    Label,
    Line,
    arc,
    gettext,
    ground,
)

SPAN = 320
"""The distance between the shafts, in the figure's units."""


def _pulley(x: float, radius: float, number: str) -> list[Line | Circle | Label]:
    return [
        Circle((x, 0), radius, MEDIUM, part=f"pulley {number}"),
        Line(((x - 8, -14), (x, 0), (x + 8, -14)), THIN),
        *ground((x - 13, -14), (x + 10, -14), (0, -1)),
        Circle((x, 0), 4, MEDIUM, fill="#ffffff"),
        Label((x, radius + 22), number),
    ]


def scheme(drive: Mapping[str, float]) -> Figure:
    r1, r2 = (SPAN * drive[name] / drive["a"] / 2 for name in ("d1", "d2"))
    leaves = degrees(acos((r1 - r2) / SPAN))
    belt = (*arc((0, 0), r1 + 2, leaves, 360 - leaves), *arc((SPAN, 0), r2 + 2, -leaves, leaves))
    shapes = [
        Line(((-r1 - 14, 0), (SPAN + r2 + 14, 0)), CENTRE_LINE),
        *_pulley(0, r1, "1"),
        *_pulley(SPAN, r2, "2"),
        Line((*belt, belt[0]), part="belt"),
    ]
    return Figure(shapes, gettext("An open belt joins the small pulley 1 to the large pulley 2."))
