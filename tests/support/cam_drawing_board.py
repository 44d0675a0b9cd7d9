"""A student who follows the sheet's method: its short tables, and a pencil on its grid."""

from itertools import pairwise

import shapely
from numpy import angle, cos, degrees, exp, hypot, pi, radians, sin, sqrt, tan

from exercises.families import get_family
from exercises.figures.shapes import Label
from exercises.tasks.teaching import PER_MM
from tests.support.cam_students import STUDENTS, givens_of, motion_of, moves_of

PENCIL, PROTRACTOR = 0.2, 0.2
"""Standard deviations, in millimetres of the paper and in degrees: about ±0.5 at worst."""
LOWER, UPPER = {1: (1, 5), -1: (5, 9)}, {1: (5, 10), -1: (0, 5)}
FIRST, MIDDLE = {1: (1, 5), -1: (1, 5)}, {1: (2, 8), -1: (2, 8)}
"""The first and the last tenth of a rise and of a return, as the sheets give them."""


def _places(moves, tenths):
    for move in (move for move in moves if move[3]):
        first, last = tenths[move[3]]
        yield from ((move, tenth / 10) for tenth in range(first, last + 1))


def _tabulated(moves, tenths, value):
    """The greatest value in the table, and at 0.05 to either side of it."""

    def at(move, k):
        return max(value(*motion_of(move, k + side)) for side in (-1e-9, 1e-9))

    move, k = max(_places(moves, tenths), key=lambda place: at(*place))
    return max(at(move, near) for near in (k - 0.05, k, k + 0.05) if 0 <= near <= 1)


def grid_scale(task):
    """The millimetres that one of the grid's stands for, read off the numbers on its x axis."""
    axes = get_family(task.exercise).named_figure(task, task.grid.drawing).shapes
    numbers = [s for s in axes if isinstance(s, Label) and s.anchor == "middle"]
    first, second = next(pairwise(s for s in numbers if s.text[-1].isdigit()))
    low, high = (float(label.text.replace("−", "-")) for label in (first, second))
    return (high - low) * PER_MM / (second.at[0] - first.at[0])


def _constructed(task, given, moves, rng):
    """The point P, as it is read off the grid."""
    arm, swing, limit = given["arm"], radians(given["swing"]), radians(given["max_pressure_angle"])
    on_disc, scale = task.exercise == "disc-cam", grid_scale(task)
    whole, far = sum(move[1] for move in moves), 1e4

    def blur():
        return scale * complex(rng.gauss(0, PENCIL), rng.gauss(0, PENCIL))

    def half_plane(move, k):
        level, rate, _ = motion_of(move, k)
        swung = swing * level
        if on_disc:
            q = 1 + degrees(swing * rate) * (-1 if task.mechanism["rise_turns"] == "with" else 1)
            side = 1 if q > 1 else -1
            tip, gamma = arm * q * exp(-1j * swung), side * limit - swung
        else:
            side, tip = 1, arm * swing * rate * whole * complex(sin(swung), cos(swung))
            gamma = move[3] * (pi / 2 - limit) - swung
        inward, tip = side * exp(1j * (gamma + radians(rng.gauss(0, PROTRACTOR)))), tip + blur()
        corners = (tip + far * inward * corner for corner in (1j, 1 + 1j, 1 - 1j, -1j))
        return shapely.Polygon([(point.real, point.imag) for point in corners])

    def nearest(region):
        return complex(*shapely.shortest_line(region, shapely.Point(pole, 0)).coords[0])

    pole = arm if on_disc else 0
    drawn = {place: half_plane(*place) for place in _places(moves, MIDDLE if on_disc else FIRST)}
    corner = nearest(shapely.intersection_all(list(drawn.values())))
    here = shapely.Point(corner.real, corner.imag)
    through = [place for place, plane in drawn.items() if plane.exterior.distance(here) < 1e-6]
    more = [half_plane(move, k + side) for move, k in through for side in (-0.05, 0.05)]
    corner = nearest(shapely.intersection_all([*drawn.values(), *more]))
    return corner + scale * (corner - pole) / abs(corner - pole) + blur()


def _translating(task, given, moves, rng):
    if "lift" in given:
        return {}
    if task.grid:
        point = _constructed(task, given, moves, rng)
        return {"start_angle": degrees(angle(point)), "stroke": abs(point)}
    limit, swing = radians(given["max_pressure_angle"]), radians(given["swing"])
    start = radians(given["start_angle"]) if "start_angle" in given else limit - swing

    def stroke(level, rate, _):
        return given["arm"] * swing * rate * cos(limit) / sin(limit + start + swing * level)

    return {"stroke": _tabulated(moves, FIRST, stroke)}


def _disc(task, given, moves, rng):
    size, e = given.get("lift") or radians(given["swing"]), given.get("offset", 0)

    def tabulated(tenths, value):
        def per_radian(a, b, c):
            return value(size * a, degrees(size * b), degrees(degrees(size * c)))

        return _tabulated(moves, tenths, per_radian)

    if "min_curvature_radius" in given:
        lack = tabulated(UPPER, lambda s, s1, s2: -s - s2)
        return {"base_radius": given["min_curvature_radius"] + lack}
    if "lift" in given:
        slope = tan(radians(given["max_pressure_angle"]))
        height = tabulated(LOWER, lambda s, s1, s2: abs(s1 - e) / slope - s)

        def bend(s, s1, s2):
            y = s + height
            return (y**2 + (s1 - e) * (2 * s1 - e) - y * s2) / hypot(y, s1 - e) ** 3

        return {"prime_radius": hypot(height, e), "min_convex_radius": 1 / tabulated(UPPER, bend)}
    point, arm = _constructed(task, given, moves, rng), given["arm"]
    far, start = abs(point), angle(point)

    def rocker_bend(s, s1, s2):
        q = 1 + s1 * (-1 if task.mechanism["rise_turns"] == "with" else 1)
        c, n = cos(start + s), sin(start + s)
        below = far**2 + arm**2 * q**3 - far * arm * (q * (1 + q) * c + s2 * n)
        return below / sqrt(far**2 + arm**2 * q**2 - 2 * far * arm * q * c) ** 3

    least = 1 / tabulated(UPPER, rocker_bend)
    return {"centre_distance": far, "start_angle": degrees(start), "min_convex_radius": least}


def by_the_sheets_method(task, rng):
    given = givens_of(task)
    search = _disc if task.exercise == "disc-cam" else _translating
    found = search(task, given, list(moves_of(task, given)), rng)
    return STUDENTS[task.exercise](task, found=found)
