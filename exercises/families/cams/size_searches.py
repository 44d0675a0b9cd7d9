"""The search behind each size that depends on one deciding position."""

from collections.abc import Callable
from math import tau

from exercises.families.cams.searches import (
    FIRST_HALVES,
    FROM_LOWEST,
    LOWER_HALVES,
    MIDDLES,
    UPPER_HALVES,
    Row,
    Search,
)
from exercises.formula.equations import Equation
from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam, FlatFaceCam, height_at, needed_height
from solver.cams.file import Design
from solver.cams.motion import State
from solver.cams.translating import TranslatingCam, needed_stroke, stroke_at


def bend(cam: DiscCam, state: State) -> float:
    """s″, or ψ″."""
    return float(cam.amplitude * state.acceleration / tau**2)


def analogues(cam: DiscCam, orders: tuple[int, ...]) -> Equation:
    """How the derivatives in a table are found."""
    letter, size = ("ψ", "β") if isinstance(cam.follower, Rocker) else ("s", "h")
    written = {1: f"{letter}' = ±{size} b/Φ", 2: f"{letter}'' = ±{size} c/Φ^2"}
    return Equation("; ".join(written[order] for order in orders))


def _motion_columns(cam: DiscCam, orders: tuple[int, ...]) -> dict[str, Callable[[Row], float]]:
    turns = isinstance(cam.follower, Rocker)
    titles = ('ψ ", °"', "ψ'", "ψ''") if turns else ("s", "s'", "s''")
    values: tuple[Callable[[Row], float], ...] = (
        lambda row: cam.follower.displacement(row.state),
        lambda row: cam.transfer(row.state),
        lambda row: bend(cam, row.state),
    )
    return {titles[order]: values[order] for order in orders}


def height_search(design: Design) -> Search:
    """For the height at which a disc's slider must start."""
    cam = design.cam
    assert isinstance(cam, DiscCam)
    lift, offset, limit = map(design.file.number, ("lift", "offset", "max_pressure_angle"))

    def height(state: State) -> float:
        return float(height_at(state, lift, offset, limit))

    title = "|s' - e|/tan [α] - s" if offset else "|s'|/tan [α] - s"
    columns = _motion_columns(cam, (0, 1)) | {title: lambda row: height(row.state)}
    peak = needed_height(cam.motion, lift, offset, limit)
    usual = FROM_LOWEST if cam.motion.has_impacts else LOWER_HALVES
    return Search(cam.motion, height, peak, usual, cam.prime_radius, columns)


def angle_search(cam: DiscCam) -> Search:
    """For the largest pressure angle of a given cam."""

    def size(state: State) -> float:
        return float(abs(cam.pressure_angle(state)))

    columns = _motion_columns(cam, (0, 1)) | {'|α| ", °"': lambda row: size(row.state)}
    peak, usual = cam.steepest(), MIDDLES if isinstance(cam.follower, Rocker) else FROM_LOWEST
    return Search(cam.motion, size, peak, usual, peak.value, columns)


def flat_face_search(cam: FlatFaceCam, sought: float | None = None) -> Search:
    """For the base radius, or for the radius of curvature that is `sought`."""

    def lack(state: State) -> float:
        return float(cam.prime_radius - cam.curvature_radius(state))

    columns = _motion_columns(cam, (0, 2)) | {"s + s''": lambda row: -lack(row.state)}
    return Search(cam.motion, lack, cam.sharpest, UPPER_HALVES, sought or cam.prime_radius, columns)


def curvature_search(cam: DiscCam) -> Search:
    columns = _motion_columns(cam, (0, 1, 2))
    rocker = cam.follower
    if isinstance(rocker, Rocker):
        columns["q"] = lambda row: 1 - rocker.sense * cam.transfer(row.state)
    columns["ρ"] = lambda row: 1 / (cam.curvature(row.state) or 1e-9)
    peak = cam.sharpest
    return Search(cam.motion, cam.curvature, peak, UPPER_HALVES, peak.value, columns)


def stroke_search(design: Design) -> Search:
    """For the stroke that a rocker needs from its start angle."""
    cam, rocker, limit = design.cam, design.cam.follower, design.file.number("max_pressure_angle")
    assert isinstance(cam, TranslatingCam) and isinstance(rocker, Rocker)
    moves = cam.motion.moves

    def stroke(state: State) -> float:
        return stroke_at(state, rocker, limit) if abs(state.rate) > 1e-7 else 0

    peak = max(needed_stroke(cam.motion, rocker, limit, n) for n, m in enumerate(moves) if m.sense)
    columns: dict[str, Callable[[Row], float]] = {
        'ψ ", °"': lambda row: rocker.displacement(row.state),
        "b": lambda row: abs(row.state.rate) * moves[row.move].share,
        "H": lambda row: stroke(row.state),
    }
    return Search(cam.motion, stroke, peak, FIRST_HALVES, cam.stroke, columns)
