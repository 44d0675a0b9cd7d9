"""The positive direction of each group of parallel axes, found by the arrow rule and drawn.

An arrow shows how the near side of a shaft moves. The input's is chosen. Each further one is
set so that the drawing gives its mesh the sign that the train's file gives it.
"""

from cmath import phase
from dataclasses import dataclass, field
from math import degrees

from exercises.figures.plots import PALETTE
from exercises.figures.shapes import MEDIUM, THIN, Label, Line, Point, points_of, xy
from exercises.figures.symbols import arc, arrow_head
from exercises.mechanisms.gears.scheme.sketch import ArrowSite, Crossing, Sketch, Spot
from solver.gears.analysis import Analysis
from solver.gears.train import Mesh

COLOUR = PALETTE[0]
_HALF_ARROW = 19


@dataclass
class Directions:
    """Vectors in the plane of the drawing are complex numbers."""

    arrows: dict[str, complex] = field(default_factory=dict)
    """Group of parallel axes → the way that its near side moves."""
    spins: dict[str, int] = field(default_factory=dict)
    """A wheel that is seen end-on → +1 for anticlockwise, −1 for clockwise."""
    contrary: list[Mesh] = field(default_factory=list)
    """Bevel pairs that bring the axes back to parallel with the arrow turned round."""


def unit(start: Point, end: Point) -> complex:
    """The way from one point to another. Along one of the drawing's axes, it is exact."""
    way = complex(*end) - complex(*start)
    return complex(round(way.real / abs(way), 6), round(way.imag / abs(way), 6))


def find_directions(analysis: Analysis, sketch: Sketch) -> Directions:
    train, group = analysis.train, analysis.axis_groups
    start = next(site for site in sketch.sites if site.body == train.body[train.input])
    first = -1j * unit(start.at, start.ahead)
    found = Directions({group[start.body]: first})
    in_this_view = [first]
    for crossing in sketch.crossings:
        mesh, driven = crossing.mesh, train.body_of(crossing.driven)
        arrow = found.arrows[group[crossing.shaft]]
        to_contact = unit(crossing.driven_centre, crossing.contact)
        if mesh.type == "bevel":
            # The two arrows both point at the contact, or both away from it.
            towards = arrow / unit(crossing.driver_centre, crossing.contact)
            own = train.sign(mesh) * towards * to_contact
            if driven not in train.crossed_planets:
                found.contrary += [mesh] * (-own in in_this_view)
                in_this_view.append(own)
        else:
            # A right-hand thread seems to travel a quarter turn clockwise from its arrow.
            spin = train.sign(mesh) * round((-1j * arrow / to_contact).imag)
            found.spins[crossing.driven] = spin
            site = next(s for s in sketch.sites if s.body == driven and s.radius)
            own = spin * 1j * unit(site.at, site.ahead)
            in_this_view = [own]
        found.arrows[group[driven]] = own
    return found


def draw_directions(analysis: Analysis, sketch: Sketch, directions: Directions) -> None:
    for crossing in sketch.crossings:
        if crossing.mesh.type != "bevel":
            _right_hand_thread(sketch, crossing)
    spins = {analysis.train.body_of(wheel): spin for wheel, spin in directions.spins.items()}
    for site in sketch.sites:
        if site.radius:
            _round_arrow(sketch, site, spins[site.body])
        elif not site.shares_an_arrow:
            at, way = complex(*site.at), directions.arrows[analysis.axis_groups[site.body]]
            _arrow(sketch, site.body, points_of([at - _HALF_ARROW * way, at + _HALF_ARROW * way]))


def _right_hand_thread(sketch: Sketch, crossing: Crossing) -> None:
    """The strokes on the near side of a worm."""
    centre = complex(*crossing.driver_centre)
    across = complex(*crossing.contact) - centre
    along = -1j * across / abs(across)
    for thread in (-18, -6, 6, 18):
        ends = centre + (thread - 6) * along + across, centre + (thread + 6) * along - across
        sketch.gear_line(crossing.mesh.other(crossing.driven), *points_of(ends), pen=THIN)


def _round_arrow(sketch: Sketch, site: ArrowSite, spin: int) -> None:
    middle = degrees(phase(unit(site.at, site.ahead)))
    half = spin * degrees(_HALF_ARROW / site.radius)
    _arrow(sketch, site.body, arc(site.at, site.radius, middle - half, middle + half))


def _arrow(sketch: Sketch, body: str, points: tuple[Point, ...]) -> None:
    barbs = arrow_head(points[max(-3, -len(points))], points[-1]).points
    sketch.shapes += [Line(line, MEDIUM, body, colour=COLOUR) for line in (points, barbs)]
    head, way = complex(*points[-1]), unit(points[0], points[-1])
    beside = [(head - back * way, side * way) for back in (4, 19, 30) for side in (1j, -1j)]
    spots = [Spot(xy(at + 3 * side), xy(side)) for at, side in [(head - 3 * way, way), *beside]]
    # On a small wheel that is seen end-on, there is room only outside the rim.
    spots += [Spot(xy(at + 16 * side), xy(side)) for at, side in beside]
    sketch.labels.append((Label((0, 0), "+", colour=COLOUR), spots))
