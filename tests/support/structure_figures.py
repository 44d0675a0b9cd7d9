"""The rules of a structure scheme, read from its shapes with shapely and not from the generator."""

from shapely import LineString, MultiLineString, Point, Polygon

from exercises.figures.shapes import PAPER, Circle, Line


def _listed(mechanism, *types):
    pairs = zip(mechanism["pairs"], mechanism["dimensions"]["pairs"], strict=True)
    return [(pair[:2], Point(place["at"])) for pair, place in pairs if pair[2] in types]


def _wheels(shapes):
    return [shape for shape in shapes if isinstance(shape, Circle) and shape.pen.dashes]


def _levers(shapes):
    return [s for s in shapes if isinstance(s, Line) and s.link.isdigit() and s.pen.width > 2]


def _small_circles(shapes):
    return [Point(s.centre) for s in shapes if isinstance(s, Circle) and s.radius < 10]


def _meshes(shapes, mechanism):
    toothed = {wheel.link or mechanism["frame"] for wheel in _wheels(shapes)}
    return [at for links, at in _listed(mechanism, "higher") if toothed.issuperset(links)]


def ring_hatching(shapes):
    """The strokes that start on the outside of a fixed ring."""
    return [
        shape.points
        for ring in _wheels(shapes)
        for shape in shapes
        if not ring.link and isinstance(shape, Line) and not shape.link and len(shape.points) == 2
        if abs(Point(ring.centre).distance(Point(shape.points[0])) - ring.radius - 1) < 0.01
    ]


def no_lever_crosses_the_rings_hatching(shapes, mechanism):
    if all(wheel.link for wheel in _wheels(shapes)):
        return True
    strokes = ring_hatching(shapes)
    hatching = MultiLineString(strokes)
    return len(strokes) > 50 and all(
        hatching.distance(LineString(lever.points)) > 15 for lever in _levers(shapes)
    )


def only_hinges_are_small_circles(shapes, mechanism):
    hinges = [at for _, at in _listed(mechanism, "R")]
    return all(any(circle.distance(at) < 0.1 for at in hinges) for circle in _small_circles(shapes))


def every_contact_is_marked(shapes, mechanism):
    marks = [s for s in shapes if isinstance(s, Line) and s.part.startswith("place:")]
    return all(
        any(LineString(mark.points).distance(at) < 4 for mark in marks)
        for _, at in _listed(mechanism, "higher", "rolling")
    )


def meshes_are_in_plain_sight(shapes, mechanism):
    levers = [(Polygon if s.fill else LineString)(s.points) for s in _levers(shapes)]
    return all(
        all(at.distance(lever) > 18 for lever in levers)
        and all(at.distance(hinge) > 35 for hinge in _small_circles(shapes))
        for at in _meshes(shapes, mechanism)
    )


def a_planet_carries_one_rod_at_most(shapes, mechanism):
    """Besides its carrier, that is."""
    on_the_frame = [links for links, _ in _listed(mechanism, "higher") if "0" in links]
    for planet in (w for w in _wheels(shapes) if w.link and ["0", w.link] in on_the_frame):
        face = Point(planet.centre).buffer(planet.radius)
        ending = {s.link for s in _levers(shapes) if any(map(face.contains, map(Point, s.points)))}
        if len(ending) > 2:
            return False
    return True


def nothing_is_painted_over_a_block(shapes, mechanism):
    filled = [s for s in _levers(shapes) if s.fill]
    return not any(
        Polygon(block.points).intersection(Polygon(later.points)).area > 1
        for index, block in enumerate(filled)
        if block.fill == PAPER
        for later in filled[index + 1 :]
    )


def a_block_with_a_plate_has_no_third_link(shapes, mechanism):
    filled = [s for s in _levers(shapes) if s.fill]
    corners = [Point(corner) for s in filled if s.fill != PAPER for corner in s.points]
    for pin in (Polygon(s.points).centroid for s in filled if s.fill == PAPER):
        hinges = sum(pin.distance(at) < 0.1 for _, at in _listed(mechanism, "R"))
        if hinges > 1 and any(pin.distance(corner) < 0.1 for corner in corners):
            return False
    return True


OF_THE_DRAWING = (
    no_lever_crosses_the_rings_hatching,
    only_hinges_are_small_circles,
    every_contact_is_marked,
    nothing_is_painted_over_a_block,
)
"""These hold for an instructor's mechanism too."""
RULES = (
    *OF_THE_DRAWING,
    meshes_are_in_plain_sight,
    a_planet_carries_one_rod_at_most,
    a_block_with_a_plate_has_no_third_link,
)
