"""Drawing any stage that has one main axis: planetaries, differentials and their compounds."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from exercises.figures.shapes import DOWN, MEDIUM, UP
from exercises.figures.symbols import HATCH
from exercises.language.i18n import Text
from exercises.mechanisms.gears.scheme.belts import draw_belt
from exercises.mechanisms.gears.scheme.columns import loose_planets, plan_columns
from exercises.mechanisms.gears.scheme.ordering import Column, is_fixed_sun, needs_cups
from exercises.mechanisms.gears.scheme.planes import Planes, stack_planes
from exercises.mechanisms.gears.scheme.sketch import BEARING, RIM, SLEEVE, Sketch, Spot, either_side
from exercises.mechanisms.gears.scheme.supports import is_held, riders, spans, with_supports
from solver.gears.train import FRAME, Mesh

_HALF_WIDTHS = {
    "end": 0,
    "drive": 14,
    "plane": 24,
    "arm": 22,
    "web": 13,
    "bearing": 21,
    "post": 21,
    "clamp": 17,
    "nose": 0,
}
_ROOM_FOR_SUPPORTS = 60


def draw_coaxial(
    sketch: Sketch,
    meshes: Sequence[Mesh],
    central: Collection[str],
    ends: tuple[str, str],
    drives: Sequence[str],
) -> None:
    planes = stack_planes(sketch.train, meshes, central, sketch.radius)
    sketch.to_scale = planes.to_scale
    order = plan_columns(sketch.train, planes, central, ends, drives)
    if not is_held(order):
        sketch.remarks.append(
            Text("How the frame reaches the supports inside turning parts is not shown.")
        )
    sketch.riders += [*riders(order), *loose_planets(planes, ends)]
    _Drawing(sketch, planes, with_supports(order)).draw()


class _Drawing:
    def __init__(self, sketch: Sketch, planes: Planes, columns: Sequence[Column]) -> None:
        self.sketch, self.train, self.planes, self.columns = sketch, sketch.train, planes, columns
        self.xs = [0.0, 0.0]
        for before, column in pairwise(columns[1:-1]):
            self.xs.append(self.xs[-1] + self._half_width(before) + self._half_width(column))
        self.xs.append(self.xs[-1])
        self.shafts = spans([column.lower for column in columns])
        self.drums = spans([column.upper for column in columns])
        self.bores = {
            link: SLEEVE * sum(a < first and last < b for a, b in self.shafts.values())
            for link, (first, last) in self.shafts.items()
        }
        self.rims = self._rims()
        self.loose = loose_planets(planes, (columns[0].name, columns[-1].name))

    def _half_width(self, column: Column) -> float:
        return _HALF_WIDTHS[column.kind] * (
            self.sketch.room if column.kind in ("plane", "arm", "drive") else 1
        )

    def _rims(self) -> dict[str, float]:
        """Each drum's radius: clear of all that it encloses, inner drums first."""
        tops = [self._top(column) for column in self.columns]
        rims = {}
        for link, (first, last) in sorted(self.drums.items(), key=lambda d: d[1][1] - d[1][0]):
            rims[link] = max(tops[first : last + 1]) + RIM
            tops[first : last + 1] = [rims[link]] * (last + 1 - first)
        return rims

    def _top(self, column: Column) -> float:
        if column.kind != "plane":
            return max((self.planes.heights[s] for s in column.satellites), default=0) + RIM
        gear, radius = (
            self.planes.stacks[int(column.name)][-1],
            self.planes.radii[int(column.name)][-1],
        )
        body = self.train.body_of(gear)
        return radius + self.planes.heights.get(body, 0) + (2 * RIM + HATCH if body == FRAME else 0)

    def draw(self) -> None:
        for link, (first, last) in self.shafts.items():
            if not is_fixed_sun(link):
                self._shaft(link, first, last)
        for link, (first, last) in self.drums.items():
            self._drum(link, first, last)
        for satellite in self.planes.heights:
            if satellite not in self.loose:
                self._satellite_shaft(satellite)
        for index, column in enumerate(self.columns):
            self._column(index, column)
        entry, exit = self.columns[0].name, self.columns[-1].name
        self.sketch.entry = self.xs[0], self.planes.heights.get(entry, 0)
        self.sketch.exit = self.xs[-1], self.planes.heights.get(exit, 0)

    def _overhang(self, index: int) -> float:
        return {"bearing": BEARING + 4, "post": BEARING + 4, "drive": 8}.get(
            self.columns[index].kind, 0
        )

    def _shaft(self, link: str, first: int, last: int) -> None:
        left, right = self.xs[first] - self._overhang(first), self.xs[last] + self._overhang(last)
        if first == last and self.bores[link]:
            self.sketch.hub(link, left, 0, self.bores[link])
            return
        for y in {self.bores[link], -self.bores[link]}:
            self.sketch.line(link, (left, y), (right, y))

    def _drum(self, link: str, first: int, last: int) -> None:
        rim = self.rims[link]
        round_parts = [
            index
            for index, column in enumerate(self.columns)
            if column.upper == link and (column.kind != "arm" or column.lower)
        ]
        rings = [
            self.planes.stacks[int(self.columns[i].name)][-1]
            for i in round_parts
            if self.columns[i].kind == "plane"
        ]
        part = rings[0] if len(rings) == 1 else ""
        self.sketch.line(link, (self.xs[first], rim), (self.xs[last], rim), part=part)
        if rings:
            self.sketch.line(
                link, (self.xs[round_parts[0]], -rim), (self.xs[round_parts[-1]], -rim), part=part
            )

    def _satellite_shaft(self, satellite: str) -> None:
        own = [index for index, column in enumerate(self.columns) if satellite in column.satellites]
        ends = []
        for index, way in ((own[0], -1), (own[-1], 1)):
            column, reach = self.columns[index], self._overhang(index)
            if column.kind == "arm":
                reach = -SLEEVE if needs_cups(column) else BEARING + 4
            elif column.kind == "plane" and satellite in self.loose.values():
                reach = BEARING + 4
            ends.append((self.xs[index] + way * reach, self.planes.heights[satellite]))
        self.sketch.line(satellite, *ends)

    def _column(self, index: int, column: Column) -> None:
        sketch, x = self.sketch, self.xs[index]
        bore = self.bores[column.lower] if column.lower else 0
        match column.kind:
            case "plane":
                self._plane(x, int(column.name), bore)
            case "arm":
                self._arm(index, column, bore)
            case "web":
                self._web(column.name, x, bore)
            case "clamp":
                self._clamp(index, column, bore)
            case "drive":
                sketch.drive(column.name, x, self.planes.heights.get(column.name, bore))
            case "bearing" | "post":
                if column.lower:
                    sketch.frame_bearing(x, 0, bore)
                for satellite in sorted(column.satellites):
                    sketch.frame_bearing(x, self.planes.heights[satellite])

    def _plane(self, x: float, plane: int, bore: float) -> None:
        sketch = self.sketch
        if belt := self.planes.belts.get(plane):
            low, high = (
                self.planes.heights.get(self.train.body_of(gear), 0)
                for gear in self.planes.stacks[plane]
            )
            near, far = self.planes.radii[plane]
            draw_belt(sketch, belt, x, low + near, high - far)
        for gear, radius in zip(self.planes.stacks[plane], self.planes.radii[plane], strict=True):
            body = self.train.body_of(gear)
            if body in self.loose:
                sketch.wheel(gear, x, self.planes.heights[body], radius, SLEEVE, away=1)
                sketch.hub(body, x, self.planes.heights[body], SLEEVE, gear)
            elif xs := self._wide_wheel(gear):
                if x == xs[0]:
                    sketch.wide_wheel(gear, x, xs[-1], self.planes.heights[body], radius)
            elif body in self.planes.heights:
                sketch.wheel(gear, x, self.planes.heights[body], radius, away=1)
            elif not self.train.gears[gear].internal:
                sketch.wheel(gear, x, 0, radius, bore)
            elif body != FRAME:
                sketch.ring(gear, x, 0, radius, self.rims[body])
            else:
                sketch.fixed_ring(gear, x, radius)

    def _wide_wheel(self, gear: str) -> list[float]:
        """Where a satellite's planes stand, if one outline can go round its wheel in them all."""
        body, stacks = self.train.body_of(gear), self.planes.stacks
        radii = {
            at: self.planes.radii[int(c.name)][stacks[int(c.name)].index(gear)]
            for at, c in enumerate(self.columns)
            if body in c.wide and gear in stacks[int(c.name)]
        }
        if not radii or max(radii.values()) - min(radii.values()) > 0.5:
            return []
        between = [self.columns[at] for at in range(min(radii), max(radii)) if at not in radii]
        is_low = self.planes.heights[body] - max(radii.values()) < _ROOM_FOR_SUPPORTS
        if any(column.satellites or is_low for column in between):
            return []
        return [self.xs[at] for at in radii]

    def _web(self, link: str, x: float, bore: float) -> None:
        has_ring = any(c.kind == "plane" and c.upper == link for c in self.columns)
        for side in (1, -1) if has_ring else (1,):
            self.sketch.line(link, (x, side * bore), (x, side * self.rims[link]))
        if has_ring and not bore:
            self.sketch.joint_mark(link, x, 0)

    def _clamp(self, index: int, column: Column, bore: float) -> None:
        gear = self.planes.stacks[int(column.name)][0]
        way = 1 if self.columns[index - 1].lower == column.lower else -1
        self.sketch.clamp(gear, self.xs[index - way], self.xs[index] - way * 6, bore)

    def _arm(self, index: int, column: Column, bore: float) -> None:
        sketch, x, carrier = self.sketch, self.xs[index], column.name
        name = next(
            link for link in self.train.carriers.values() if self.train.body[link] == carrier
        )
        heights = sorted(self.planes.heights[satellite] for satellite in column.satellites)
        for satellite in sorted(column.satellites):
            left, right = x - BEARING, x + BEARING
            if needs_cups(column):
                from_left = any(satellite in c.satellites for c in self.columns[:index])
                left, right = (x - 2 * BEARING, x) if from_left else (x, x + 2 * BEARING)
            for y in (self.planes.heights[satellite] + side * SLEEVE for side in (1, -1)):
                sketch.line(carrier, (left, y), (right, y), part=name, pen=MEDIUM)
        past = SLEEVE if needs_cups(column) else -SLEEVE
        low = bore if column.lower else heights[0] - past
        high = self.rims[carrier] if column.upper else heights[-1] + past
        is_web = column.lower and column.upper
        if is_web and not needs_cups(column):
            sketch.line(carrier, (x, low), (x, heights[0] - SLEEVE), part=name)
            sketch.line(carrier, (x, heights[0] + SLEEVE), (x, high), part=name)
        else:
            sketch.line(carrier, (x, low), (x, high), part=name)
        if is_web:
            sketch.line(carrier, (x, -bore), (x, -high), part=name)
            if not bore:
                sketch.joint_mark(carrier, x, 0, name)
        along = [low + (high - low) * share for share in (0.42, 0.6, 0.28, 0.75)]
        beyond = Spot((x, high), UP) if column.upper else Spot((x, -bore), DOWN)
        sketch.label(name, carrier, [*either_side(x, along), beyond])
