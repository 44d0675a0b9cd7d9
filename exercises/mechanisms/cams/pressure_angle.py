"""The pressure angle, marked on a drawing."""

from exercises.figures.shapes import (
    THIN,
    Line,
    polar,
    xy,
)
from exercises.figures.symbols import arc, arrow
from exercises.mechanisms.cams.drawing import (
    Drawing,
    direction,
    line,
)
from solver.cams.cam import Cam, Rocker
from solver.cams.motion import State


def mark_pressure_angle(drawing: Drawing, cam: Cam, state: State) -> None:
    """Between the normal to the profile and the line on which the roller moves."""
    centre, tangent, _ = map(complex, cam.relative_path(state))
    normal = direction(1j * tangent)
    heading = direction(cam.follower.path(state)[1] / state.rate)
    drawing.shapes.append(line((centre - polar(34, normal), centre + polar(84, normal)), THIN))
    if isinstance(cam.follower, Rocker):
        drawing.shapes += arrow(xy(centre), xy(centre + polar(84, heading)))
    drawing.shapes.append(Line(arc(xy(centre), 44, heading, normal), THIN))
    beside = normal + (90 if normal > heading else -90)
    drawing.label("α", centre + polar(44, normal), beside)
