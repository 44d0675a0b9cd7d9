"""The classic construction for a rocker's cam: its arms, its lines and the allowed region."""

from cmath import rect
from collections.abc import Callable
from math import radians

from exercises.figures.plots import CURVE, PALETTE
from exercises.figures.shapes import MEDIUM, THIN, Shape, xy
from exercises.figures.symbols import arrow
from exercises.mechanisms.cams.drawing import FINE_CHAIN, Drawing, line, pin
from solver.cams.cam import Rocker
from solver.cams.disc import centre_diagram, centre_in_diagram
from solver.cams.file import Design
from solver.cams.motion import Motion, State
from solver.cams.region import SIDES, Boundaries, Boundary, worst_positions
from solver.cams.translating import TranslatingCam, arm_diagram

_REGION, _FAINT = "#dcefe2", "#9aa5b1"
_ARMS_IN_A_MOVE = 10


def construction(design: Design, rocker: Rocker, size: complex) -> list[Shape]:
    """Seen with the rocker, at its lowest, along x."""
    cam, limit = design.cam, design.file.number("max_pressure_angle")
    if isinstance(cam, TranslatingCam):
        best = -rect(cam.stroke, -radians(rocker.start_angle))
        boundaries = arm_diagram(rocker.arm, rocker.swing, limit)
        return _diagram(cam.motion, boundaries, lambda state: 0, best, ("H", ""), size)

    def roller(state: State) -> complex:
        return rect(rocker.arm, radians(rocker.swing) * state.level) - rocker.arm

    boundaries = centre_diagram(rocker.arm, rocker.swing, rocker.sense, limit)
    return _diagram(cam.motion, boundaries, roller, centre_in_diagram(rocker), ("r", "0"), size)


def _diagram(
    motion: Motion,
    boundaries: Boundaries,
    root: Callable[[State], complex],
    best: complex,
    symbol: tuple[str, str],
    size: complex,
) -> list[Shape]:
    def tip(state: State) -> complex:
        first, second = (boundaries(state, side) for side in SIDES)
        crossing = first.distance * second.normal - second.distance * first.normal
        return complex(-1j * crossing / (first.normal.conjugate() * second.normal).imag)

    moves = [move for move in motion.moves if move.sense]
    states = [move.at(step / 40) for move in moves for step in range(41)]
    tips = [tip(state) for state in states]
    seen = [*tips, 0j, 1.6 * best, best * (1.3 + 0.3j), best * (1.3 - 0.3j)]
    low = complex(min(p.real for p in seen), min(p.imag for p in seen))
    high = complex(max(p.real for p in seen), max(p.imag for p in seen))
    scale = min(size.real / (high - low).real, size.imag / (high - low).imag)

    region = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
    for state in states:
        for side in SIDES:
            region = _clipped(region, boundaries(state, side))
    drawing = Drawing()
    if region:
        outline = [scale * point for point in (*region, region[0])]
        drawing.shapes.append(line(outline, THIN, colour=_REGION, fill=_REGION))
    for move in moves:
        for step in range(1, _ARMS_IN_A_MOVE):
            state = move.at(step / _ARMS_IN_A_MOVE)
            drawing.shapes.append(
                line((scale * root(state), scale * tip(state)), THIN, colour=_FAINT)
            )
    drawing.shapes.append(line([scale * root(state) for state in states], THIN))
    drawing.shapes.append(line((scale * low.real, scale * high.real + 12), FINE_CHAIN))
    drawing.shapes.append(line([scale * point for point in tips], CURVE, colour=PALETTE[0]))
    for worst, side in zip(worst_positions(motion, boundaries, best), SIDES, strict=True):
        start, along = tip(worst.state), 1j * complex(boundaries(worst.state, side).normal)
        reach = ((best - start) * along.conjugate()).real
        end = start + along * reach * (1 + 0.45 * abs(best) / max(abs(reach), 1e-9))
        drawing.shapes.append(line((scale * start, scale * end), MEDIUM, colour=PALETTE[2]))
    drawing.shapes += [*arrow((0, 0), xy(scale * best), CURVE, PALETTE[1]), pin(0, 3.5)]
    drawing.label(symbol[0], scale * best * 0.6, 90, symbol[1])
    return drawing.finished()


def _clipped(polygon: list[complex], boundary: Boundary) -> list[complex]:
    plain = Boundary(complex(boundary.normal), float(boundary.distance))
    short = [plain.shortfall(point) for point in polygon]
    kept = []
    for index, point in enumerate(polygon):
        before, earlier = polygon[index - 1], short[index - 1]
        if (earlier > 0) != (short[index] > 0):
            kept.append(before + (point - before) * earlier / (earlier - short[index]))
        if short[index] <= 0:
            kept.append(point)
    return kept
