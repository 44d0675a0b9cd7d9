"""The steps for accelerations, which follow the acceleration diagram group by group."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from exercises.families.linkage import working
from exercises.families.linkage.plan import POLE, Find, Glide, Spot, Stage, Turn, Way
from exercises.families.linkage.terms import (
    Direction,
    Terms,
    distance_to_meeting,
    measured,
    moved,
    plus,
    slipping,
    times,
)
from exercises.figures.shapes import link_part
from exercises.formula.tree import Formula, Number, Ref, Slip, Symbol, Vector, call, converted
from exercises.language.i18n import Text
from exercises.tasks import WIDE, Step, inexact_answer
from exercises.tasks.points import length
from exercises.tasks.teaching import RESULT, Drawing, Working
from solver.linkage.model import cross

DRAWING_ERROR = 0.025
"""A share of the diagram's longest line: 2.5 mm where that is drawn 100 mm long."""
_UNIT = "m/s²"
_LIGHT, _HEAVY = Fraction(1, 2), Fraction(2)


class AccelerationSteps:
    def __init__(self, terms: Terms, scale: Fraction) -> None:
        self._terms, self._plan, self._position = terms, terms.plan, terms.position
        self._speed_error = float(scale)
        self._error = DRAWING_ERROR * self._position.largest_acceleration
        self._points: dict[Spot, Vector | None] = {POLE: None}
        """Each point of the diagram so far, from the student's own answers."""

    def steps(self) -> Iterator[Step]:
        for index, stage in enumerate(self._plan.stages):
            steps = list(self._stage(stage))
            if steps and index:
                opening = (*working.group_heading(self._terms, stage), *steps[0].working)
                steps[0] = replace(steps[0], working=opening)
                lines = steps[-1].working
                lines += (RESULT,) * (RESULT not in lines)
                steps[-1] = replace(steps[-1], working=(*lines, Drawing(f"accelerations.{index}")))
            yield from steps

    def _stage(self, stage: Stage) -> Iterator[Step]:
        if not stage.group.is_dyad:
            words = working.accelerations_together(self._terms, stage)
            for link in stage.spins:
                yield self._angular(link, working=tuple(words if link == stage.spins[0] else ()))
        for find in stage.finds:
            match find.ways:
                case (Turn() as pin,) if pin == self._plan.turns.get(self._terms.linkage.driver):
                    yield self._pin(pin)
                case (Turn() as turn,):
                    yield self._carried(find.spot, turn)
                case (first, second):
                    yield from self._joint(find, first, second)
                case _:
                    true = self._position.acceleration(find.spot)
                    x, y = (Number(Fraction(f"{one:.9g}")) for one in (true.real, true.imag))
                    self._points[find.spot] = Vector(x, y)
                    yield self._size(find.spot, working=(working.components(find.spot, true),))

    def _point(self, spot: Spot) -> Vector | None:
        return self._points[self._plan.image(spot)]

    def _keep(self, spot: Spot, point: Vector) -> Vector:
        self._points[spot] = kept = _named(working.primed(self._terms, spot), point)
        return kept

    def _step(self, name: str, value: float, prompt: Text, symbol: Symbol, **more: Any) -> Step:
        more = {"unit": _UNIT, "signed": False, "weight": _HEAVY, **more}
        return Step(name, inexact_answer(value), prompt, "accelerations", symbol=symbol, **more)

    def _size(self, spot: Spot, **more: Any) -> Step:
        return self._step(
            f"acceleration.{self._terms.name(spot)}",
            abs(self._position.acceleration(spot)),
            Text("Acceleration of point {point}", point=str(spot)),
            Symbol("a", str(spot)),
            **{"tolerance": measured(self._error)} | more,
        )

    def _angular(self, link: str, **more: Any) -> Step:
        turn = self._plan.turns.get(link)
        reach = self._position.length(turn) if turn else self._terms.linkage.size / 1000
        return self._step(
            f"angular_acceleration.{link}",
            self._position.motion.angular_acceleration(link),
            Text("Angular acceleration of link {link}", link=link),
            Symbol("ε", link),
            unit="rad/s²",
            signed=True,
            tolerance=measured(self._error / reach),
            **more,
        )

    def _normal_slips(self, size: Formula, link: str) -> Formula:
        """A student slips on one link, or on all. The crank's is easy, and may be spared."""
        own = (link_part(link),)
        outwards = [Slip("normal-outwards", own), Slip("normal-outwards", variant=1)]
        if link == self._terms.linkage.driver:
            return slipping(size, outwards, -size)
        right = slipping(size, [*outwards, Slip("normal-outwards")], -size)
        return slipping(right, [Slip("normal-left-out", own), Slip("normal-left-out")], 0)

    def _pin(self, pin: Turn) -> Step:
        terms, more = self._terms, {"tolerance": WIDE, "weight": _LIGHT}
        if terms.epsilon(pin.link):
            return replace(self._carried(pin.end, pin), weight=Fraction(1))
        step = self._size(
            pin.end,
            formula=terms.omega(pin.link) ** 2 * terms.length(pin),
            routes=(Ref(f"velocity.{terms.name(pin.end)}") ** 2 / terms.length(pin),),
            **more,
        )
        size = self._normal_slips(call("abs", Ref(step.id)), pin.link)
        tip = self._keep(pin.end, moved(None, size, terms.along(pin).turned(2)))
        place = working.place(working.primed(terms, pin.end), tip)
        return replace(step, working=(working.pin_acceleration(pin), RESULT, place))

    def _carried(self, spot: Spot, turn: Turn) -> Step:
        terms, leader = self._terms, self._plan.turns_with[turn.link]
        along, known = terms.along(turn), self._plan.turns[leader]
        if turn != known:
            mirrored = 2 * terms.along(known).angle - along.angle
            slip = Slip("mirrored-image", (link_part(turn.link),))
            along = Direction(along.angle.slipping(slip, mirrored))
        normal = self._normal_slips(terms.omega(leader) ** 2, leader) * terms.length(turn)
        point = moved(self._point(turn.base), normal, along.turned(2))
        if epsilon := terms.epsilon(leader):
            point = moved(point, epsilon * terms.length(turn), along.turned(1))
        words = working.carried_acceleration(terms, turn)
        return self._size(spot, formula=length(self._keep(spot, point)), working=tuple(words))

    def _joint(self, find: Find, first: Way, second: Way) -> Iterator[Step]:
        terms, ways = self._terms, (first, second)
        starts = [self._after_settled(way) for way in ways]
        steps = [
            self._settled_step(way, start)
            for way, start in zip(ways, starts, strict=True)
            if start and self._settled_id(way)
        ]
        ends = []
        for own, other in ((0, 1), (1, 0)):
            way, line = ways[own], terms.free(ways[own])
            free = distance_to_meeting(starts[own], line, starts[other], terms.free(ways[other]))
            if isinstance(way, Turn):
                free = converted(Symbol("a", terms.relative(way), "t"), free, _UNIT)
                words = (working.tangential(terms, way, ways[other]),)
                steps.append(
                    self._angular(way.link, formula=free / terms.length(way), working=words)
                )
                ends.append(moved(starts[own], Ref(steps[-1].id) * terms.length(way), line))
            elif not ends:
                free = converted(Symbol("a", terms.relative(way), "r"), free, _UNIT)
                ends.append(moved(starts[own], free, line))
        if isinstance(first, Turn) and not starts[1]:
            # Only the part along a fixed guide is left. The other would show as rounding noise.
            guide, along = terms.free(second), terms.free(first).cos_to(terms.free(second))
            tangential = times(
                Ref(f"angular_acceleration.{first.link}") * terms.length(first), along
            )
            size = plus(starts[0] and guide.share_of(starts[0]), tangential)
            ends = [moved(None, converted(Symbol("a", str(find.spot), "r"), size, _UNIT), guide)]
        point = self._keep(find.spot, ends[0])
        # A guide's point under a block is only a means to the guide's own motion.
        if not (find.spot.link and isinstance(first, Turn)):
            routes = tuple(map(length, ends[1:]))
            steps.append(self._size(find.spot, formula=length(point), routes=routes))
        opening: list[Working] = working.joint_acceleration(terms, find)
        yield replace(steps[0], working=(*opening, *steps[0].working))
        yield from steps[1:]

    def _settled_id(self, way: Way) -> str:
        """Empty for a guide that does not turn."""
        if isinstance(way, Turn):
            return f"normal_acceleration.{self._terms.way_name(way)}"
        return f"coriolis.{self._terms.way_name(way)}" if self._plan.is_turning(way.slide) else ""

    def _settled_step(self, way: Way, tip: Vector) -> Step:
        """The part of a relative acceleration that the velocities settle, which ends at `tip`."""
        terms, name = self._terms, self._settled_id(way)
        link = way.link if isinstance(way, Turn) else way.slide.on
        omega, ends = terms.omega(link), {"end": str(way.end), "base": str(way.base)}
        if isinstance(way, Turn):
            prompt, mark = Text("Normal acceleration of {end} about {base}", **ends), "n"
            formula, words = omega**2 * terms.length(way), working.normal(way)
        else:
            prompt, mark = Text("Coriolis's acceleration of {end} relative to {base}", **ends), "k"
            half = call("abs", omega) * Ref(f"relative_velocity.{terms.way_name(way)}")
            slip = Slip("coriolis-halved", (link_part(way.slide.link),))
            formula, words = (2 * half).slipping(slip, half), working.coriolis(terms, way)
        # Both are about twice ω times a speed, which is measured to half a millimetre.
        error = self._speed_error * abs(self._position.motion.angular_velocity(link))
        return self._step(
            name,
            abs(self._position.settled_acceleration(way)),
            prompt,
            Symbol("a", terms.relative(way), mark),
            formula=formula,
            tolerance=measured(max(1.5 * error, self._error / 100)),
            weight=_LIGHT if isinstance(way, Turn) else _HEAVY,
            working=(words, RESULT, working.place(working.corner(way), tip)),
        )

    def _after_settled(self, way: Way) -> Vector | None:
        """Where the line of a way's unknown acceleration starts."""
        start, name = self._point(way.base), self._settled_id(way)
        if not name:
            return start
        size = call("abs", Ref(name))
        if isinstance(way, Glide):
            parts = (link_part(way.slide.link),)
            size = size.slipping(Slip("coriolis-reversed", parts), -size)
            size = size.slipping(Slip("coriolis-left-out", parts), 0)
        else:
            size = self._normal_slips(size, way.link)
        side = cross(self._position.free_direction(way), self._position.settled_acceleration(way))
        direction = self._terms.free(way).turned(1 if isinstance(way, Turn) or side > 0 else -1)
        return _named(working.corner(way), moved(start, size, direction))


def _named(name: Symbol, point: Vector) -> Vector:
    x, y = (Symbol(axis, "".join(name)) for axis in "xy")
    return Vector(converted(x, point.x, _UNIT), converted(y, point.y, _UNIT))
