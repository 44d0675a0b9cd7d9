"""A mechanism as something to crank: shapes, and how each moves as the input turns.

Angles are in degrees, anticlockwise. A table holds equal steps through one turn of the input,
its last entry being for the whole turn; each further turn adds the change from first to last.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from exercises.figures.shapes import INK, Bounds, Figure, Point, Shape
from solver.involute.outlines import Wheel

CRANK = ""
"""The name of the crank among the shafts."""

Turns = Mapping[str, float]
"""A sum of the turns of shafts, as shaft → factor."""


@dataclass(frozen=True)
class Toothed:
    """A wheel about its mover's origin. One tooth is sent, and the page repeats it."""

    wheel: Wheel
    """Its module is in the units of the figure."""
    colour: str = INK
    angle: float = 0
    part: str = ""


@dataclass(frozen=True)
class Mover:
    shapes: Sequence[Shape]
    """Drawn about the mover's own origin, over its wheels and under what it carries."""
    at: Point = (0, 0)
    """Where that origin is, in the mover that carries this one."""
    rate: float = 0
    """Turns for each turn of the input, relative to the mover that carries this one."""
    poses: Sequence[tuple[float, float, float]] = ()
    """For uneven motion, in place of `at`, `angle` and `rate`: a table of (x, y, angle)."""
    carried: Sequence["Mover"] = ()
    angle: float = 0
    """At rest."""
    wheels: Sequence[Toothed] = ()
    runs: float = 0
    """How far the dashes of its lines run along them in a period, as a belt does."""
    driven_by: Turns = field(default_factory=lambda: {CRANK: 1})
    """The turns that it follows, in place of the input's."""
    period: float = 1
    """The turns after which its table comes round again."""
    delay: float = 0
    """The turns before its table first starts."""
    repeats: bool = False
    """Whether each period starts from the first pose again, with a jump."""
    lasts: float | None = None
    """If it runs through its table in fewer turns than a period. It is hidden for the rest."""
    stretches: Sequence[float] = ()
    """For each of its poses, the factor by which it is stretched along its own x."""


@dataclass(frozen=True)
class View:
    movers: Sequence[Mover]
    bounds: Bounds
    """What reaches outside is cut off."""
    title: str = ""


@dataclass(frozen=True)
class Counter:
    title: str
    table: Sequence[float]
    """(0, 1) counts the input's turns."""
    unit: str | None = None


@dataclass(frozen=True)
class Bench:
    movers: Sequence[Mover]
    bounds: Bounds
    """Room for the whole motion."""
    counters: Sequence[Counter]
    description: str
    predictions: Sequence[str] = ()
    """The steps whose answers the counters put to the test."""
    goal: tuple[str, float] | None = None
    """A position worth a button of its own: its words, and the input's turns to reach it."""
    title: str = ""
    more_views: Sequence[View] = ()
    """They move with the first. A narrow screen shows one view at a time."""
    notes: Sequence[str] = ()
    """What a reader should know about the way it is drawn."""
    gearing: Sequence[Turns] = ()
    """Sums that stay zero. From these the page works out how the shafts turn."""
    dial: View | None = None
    """A shaft's end, shown beside the crank."""
    scheme: Figure | None = None
    parts: Mapping[str, str] = field(default_factory=dict)
    """Part → its name on a button. It is lit in the views and in the scheme together."""
    step: float = 1 / 12
    """The turns that a button gives at first."""
    speed: float = 0.4
    """The turns a second when left turning, with that step."""

    @property
    def views(self) -> list[View]:
        return [View(self.movers, self.bounds, self.title), *self.more_views]


def tint(colour: str, strength: float = 0.22) -> str:
    """The colour, thinned with white."""
    channels = bytes.fromhex(colour.removeprefix("#"))
    return "#" + bytes(round(255 + strength * (value - 255)) for value in channels).hex()
