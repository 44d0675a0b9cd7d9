"""The velocity diagram's place in a key, and the name by which a stored task asks for it."""

from exercises.figures.shapes import Figure
from exercises.language.i18n import Text
from exercises.mechanisms.gears.velocities.drawing import draw_velocities
from exercises.mechanisms.gears.velocities.points import velocity_points
from exercises.tasks.teaching import Drawing, Working
from solver.gears.analysis import Analysis

_METHOD = Text(
    "The same by the triangles of velocities. Since $v = ω r$, a link's velocities end on one "
    "straight line, which two points fix. Two wheels share the velocity of their contact, a planet "
    "shares that of its axis with the carrier, and what is fixed has none."
)


def velocity_working(analysis: Analysis, number: int) -> tuple[Working, ...]:
    """Nothing, for a stage that has no section to scale."""
    if not velocity_points(analysis, analysis.stages[number - 1]):
        return ()
    return _METHOD, Drawing(f"velocities.{number}")


def named_diagram(analysis: Analysis, name: str) -> Figure:
    stages = {f"velocities.{number}": stage for number, stage in enumerate(analysis.stages, 1)}
    return draw_velocities(analysis, stages[name])
