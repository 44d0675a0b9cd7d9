"""A train to crank: each plane of wheels seen along its axis, with every link at its true speed."""

from itertools import chain
from math import cos, pi, sin

from exercises.figures.bench import Bench, Counter, Mover
from exercises.figures.plots import PALETTE
from exercises.figures.shapes import PAPER, Bounds, Circle, Label, Line, Pen, Shape
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.mechanisms.gears.scheme.description import describe
from solver.gears.analysis import Analysis
from solver.gears.buildability import central_bodies
from solver.gears.stages import Stage
from solver.gears.train import FRAME, Mesh

_CELL, _GAP, _CAPTION = 300, 24, 44
_FRAME_COLOUR = "#6b7480"


def gear_bench(analysis: Analysis) -> Bench:
    train, speeds = analysis.train, analysis.motion.speeds
    views = [
        (number, _StageView(analysis, stage, meshes))
        for number, stage in enumerate(analysis.stages, 1)
        for meshes in _planes(stage)
    ]
    abreast = 2 if len(views) <= 4 else 3
    movers = []
    for index, (number, view) in enumerate(views):
        down, across = divmod(index, abreast)
        at = across * (_CELL + _GAP), -down * (_CELL + _CAPTION)
        caption = Label((0, _CELL / 2 + 20), gettext("Stage {number}", number=number), 21)
        movers.append(Mover([caption], at, carried=view.movers()))
    columns, rows = min(len(movers), abreast), -(-len(movers) // abreast)
    left, top = -(_CELL + _GAP) / 2, _CELL / 2 + _CAPTION
    bounds = Bounds(
        left, top - rows * (_CELL + _CAPTION) - 10, left + columns * (_CELL + _GAP), top
    )
    reference = _reference_speed(analysis)
    counters = [
        Counter(gettext("Turns of the input"), (0, speeds[train.input] != 0)),
        Counter(gettext("Turns of the output"), (0, float(speeds[train.output]) / reference)),
    ]
    goal = None
    if experiment := analysis.experiment:
        words = gettext(
            "Crank until the output has made {share} turn", share=str(experiment.output_turns)
        )
        goal = words, float(experiment.input_turns)
    predictions = ("turns", "ratio") if goal else (f"speed.{train.body[train.output]}",)
    return Bench(movers, bounds, counters, describe(train), predictions, goal)


def _planes(stage: Stage) -> list[list[Mesh]]:
    """Wheels behind one another would hide each other, so each plane of them is shown apart."""
    planes: list[list[Mesh]] = []
    for mesh in stage.meshes:
        joined = [p for p in planes if any({*other.gears} & {*mesh.gears} for other in p)]
        planes = [p for p in planes if p not in joined] + [[*chain(*joined), mesh]]
    return planes


def _reference_speed(analysis: Analysis) -> float:
    """One turn of the crank is one of the input; where that stands still, of the output."""
    speeds, train = analysis.motion.speeds, analysis.train
    return float(speeds[train.input] or speeds[train.output])


class _StageView:
    """Axes stand on one vertical. Wheels on crossed axes are shown as if laid flat."""

    def __init__(self, analysis: Analysis, stage: Stage, meshes: list[Mesh]) -> None:
        self.analysis, self.train, self.stage = analysis, analysis.train, stage
        self.carriers = Notation(self.train).carriers
        self.gears = list(dict.fromkeys(gear for mesh in meshes for gear in mesh.gears))
        self.bodies = {self.train.body_of(gear) for gear in self.gears}
        while carriers := {self.train.carrier_of(body) for body in self.bodies} - self.bodies:
            self.bodies |= carriers
        self.radius = {gear: max(self.train.gears[gear].teeth, 10) for gear in stage.gears}
        self.heights = self._heights()
        reaches = [self._reach(gear) for gear in self.gears]
        low, high = min(c - r for c, r in reaches), max(c + r for c, r in reaches)
        self.scale, self.middle = (_CELL - 12) / (high - low), (high + low) / 2

    def _heights(self) -> dict[str, float]:
        """Each body's axis, above that of the body that carries it."""
        train = self.train
        central = [b for b in central_bodies(train, self.stage) if train.carrier_of(b) == FRAME]
        heights = dict.fromkeys(central or self.stage.inputs[:1], 0.0)
        for mesh in self.stage.meshes * len(self.stage.meshes):
            for known, new in (mesh.gears, mesh.gears[::-1]):
                start, body, holder = train.body_of(known), train.body_of(new), train.holders[mesh]
                sizes = self.radius[known], self.radius[new]
                distance = abs(sizes[0] - sizes[1]) if train.is_internal(mesh) else sum(sizes)
                if start in heights and body not in heights:
                    base = heights[start] if train.carrier_of(start) == holder else 0
                    orbits = train.carrier_of(body) == holder
                    heights[body] = base + distance if orbits else heights.get(holder, 0)
        return {body: heights.get(body, 0) for body in (*self.stage.bodies, FRAME)}

    def _reach(self, gear: str) -> tuple[float, float]:
        """The centre and radius of all that a wheel sweeps."""
        body, reach = self.train.body_of(gear), float(self.radius[gear])
        while (carrier := self.train.carrier_of(body)) != FRAME:
            body, reach = carrier, reach + self.heights[body]
        return self.heights.get(body, 0), reach

    def movers(self) -> list[Mover]:
        bodies = self._carried_by(FRAME)
        return [self._mover(body, self.heights[body] - self.middle, 0) for body in bodies]

    def _carried_by(self, carrier: str) -> list[str]:
        shown = (body for body in self.heights if body in self.bodies)
        return [body for body in shown if self.train.carrier_of(body) == carrier]

    def _mover(self, body: str, height: float, outer_rate: float) -> Mover:
        train = self.train
        rate = float(self.analysis.motion.speeds.get(body, 0)) / _reference_speed(self.analysis)
        rate += outer_rate if body in train.crossed_planets else 0
        colour = PALETTE[train.moving_bodies.index(body) % len(PALETTE)] if body else _FRAME_COLOUR
        shapes: list[Shape] = [Circle((0, 0), 3.5, colour=colour, fill=colour)] if body else []
        carried = []

        def name(text: str, x: float, y: float) -> None:
            badge = Circle((0, 0), 8 + 5 * min(len(text), 4), Pen(1.4), colour=colour, fill=PAPER)
            carried.append(
                Mover([badge, Label((0, 0), primed(text), 20, colour=colour)], (x, y), -rate)
            )

        for gear in (gear for gear in self.gears if train.body_of(gear) == body):
            radius, teeth = self.radius[gear] * self.scale, train.gears[gear].teeth
            tooth = pi * radius / teeth
            shapes += [
                Circle((0, 0), radius, Pen(1.4), colour=colour),
                Circle(
                    (0, 0),
                    radius,
                    Pen(5, (round(tooth / 4, 3), round(7 * tooth / 4, 3))),
                    colour=colour,
                ),
            ]
            turn = 2.4 * self.gears.index(gear)
            inward = radius - 19 if train.gears[gear].internal else max(radius - 21, 0.55 * radius)
            if not train.gears[gear].internal:
                shapes.append(
                    Line(((0, 0), (radius * cos(turn), radius * sin(turn))), colour=colour)
                )
            name(gear, inward * cos(turn), inward * sin(turn))
        planets = self._carried_by(body) if body else []
        carried[:0] = [self._mover(planet, self.heights[planet], rate) for planet in planets]
        if planets:
            arm = max(self.heights[planet] for planet in planets) * self.scale
            shapes.append(Line(((0, 0), (0, arm)), Pen(6), colour=colour))
            name(self.carriers[body], 0, arm / 2)
        return Mover(shapes, (0, height * self.scale), rate - outer_rate, carried=carried)
