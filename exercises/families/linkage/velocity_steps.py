"""The steps that are read off the velocity diagram: speeds, angular velocities and the torque."""

from cmath import phase
from collections.abc import Iterator
from fractions import Fraction
from math import cos

from exercises.families.linkage.diagram_steps import point_of
from exercises.families.linkage.plan import POLE, Find, Glide, Spot, Turn, Way
from exercises.families.linkage.terms import Terms, between, measured
from exercises.families.linkage.working import in_notation
from exercises.figures.shapes import link_part
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Number, Ref, Slip, Symbol, call, converted, total
from exercises.language.i18n import Text
from exercises.tasks import Step, inexact_answer
from exercises.tasks.points import length

_RULER_ERROR = 2
"""Millimetres of the diagram."""
_HALF = Fraction(1, 2)


class VelocitySteps:
    def __init__(self, terms: Terms, scale: Fraction, every_point: bool) -> None:
        """Without `every_point`, speeds are asked only of sliders and of the last point."""
        self._terms, self._position, self._every_point = terms, terms.position, every_point
        self._error = float(_RULER_ERROR * scale)
        self._speeds: dict[Spot | Way, Formula] = {}

    def steps(self) -> Iterator[Step]:
        plan = self._terms.plan
        for stage in plan.stages:
            for find in stage.finds:
                if self._is_asked(find):
                    yield self._speed(find.spot)
                yield from map(self._relative_speed, self._asked_ways(find))
            yield from map(self._angular_velocity, stage.spins)

    def _is_asked(self, find: Find) -> bool:
        plan = self._terms.plan
        if find.ways == (plan.turns.get(plan.linkage.driver),):
            return False
        slides = any(isinstance(way, Glide) and not plan.is_turning(way.slide) for way in find.ways)
        return slides or find is plan.finds[-1] or (self._every_point and not find.spot.link)

    def _asked_ways(self, find: Find) -> list[Way]:
        """Each sliding on a moving guide, and a rod's turning where its end slides on the frame."""
        plan = self._terms.plan
        if not any(isinstance(way, Glide) for way in find.ways):
            return []
        return [
            way
            for way in find.ways
            if plan.image(way.base) != POLE
            or (isinstance(way, Glide) and plan.is_turning(way.slide))
        ]

    def _line(self, way: Way) -> Formula:
        """The length of a relative velocity in the diagram."""
        base, end = point_of(self._terms, way.base), point_of(self._terms, way.end)
        if not (base and end):
            either = base or end
            return length(either) if either else Number(0)
        if isinstance(way, Glide):
            return length(end, base)
        slip = Slip("absolute-for-relative", (link_part(way.link),))
        return length(end, base).slipping(slip, length(end))

    def _size(self, name: str, value: complex, prompt: Text, sub: str, formula: Formula) -> Step:
        return Step(
            name,
            inexact_answer(abs(value)),
            prompt,
            "velocities",
            symbol=Symbol("v", sub),
            unit="m/s",
            formula=formula,
            tolerance=measured(self._error),
            signed=False,
            weight=_HALF,
        )

    def _speed(self, spot: Spot) -> Step:
        name, point = f"velocity.{self._terms.name(spot)}", point_of(self._terms, spot)
        assert point
        self._speeds[spot] = call("abs", Ref(name))
        prompt = Text("Speed of point {point}", point=str(spot))
        return self._size(name, self._position.velocity(spot), prompt, str(spot), length(point))

    def _relative_speed(self, way: Way) -> Step:
        name = f"relative_velocity.{self._terms.way_name(way)}"
        self._speeds[way] = call("abs", Ref(name))
        prompt = Text("Speed of {end} relative to {base}", end=str(way.end), base=str(way.base))
        value = self._position.relative_velocity(way)
        return self._size(name, value, prompt, self._terms.relative(way), self._line(way))

    def _angular_velocity(self, link: str) -> Step:
        terms, value = self._terms, self._position.motion.angular_velocity(link)
        turn = terms.plan.turns.get(link)
        formula, routes, words = self._turning(turn, value) if turn else (None, (), ())
        reach = self._position.length(turn) if turn else terms.linkage.size / 1000
        return Step(
            f"angular_velocity.{link}",
            inexact_answer(value),
            Text("Angular velocity of link {link}", link=link),
            "velocities",
            symbol=Symbol("ω", link),
            unit="rad/s",
            formula=formula,
            routes=routes,
            tolerance=measured(self._error / reach),
            working=words,
        )

    def _turning(
        self, turn: Turn, value: float
    ) -> tuple[Formula, tuple[Formula, ...], tuple[Text, ...]]:
        terms = self._terms

        def over_length(speed: Formula) -> Formula:
            return speed / terms.length(turn) if value >= 0 else -(speed / terms.length(turn))

        # A wrong diagram may turn the link the other way, which only the projection shows.
        line = between(point_of(terms, turn.base), point_of(terms, turn.end))
        routes = [terms.free(turn).share_of(line) / terms.length(turn)] if line else []
        about_pole = terms.plan.image(turn.base) == POLE
        if speed := self._speeds.get(turn.end if about_pole else turn):
            routes.append(over_length(speed))
        words = Text(
            "Carry the vector from ${start}$ to ${tip}$ over to {end} on the link: it turns the "
            "link about {base}, {sense}.",
            start=in_notation(terms.letter(turn.base)),
            tip=in_notation(terms.letter(turn.end)),
            end=str(turn.end),
            base=str(turn.base),
            sense=Text("anticlockwise") if value >= 0 else Text("clockwise"),
        )
        return over_length(self._line(turn)), tuple(routes), (words,) if round(value, 9) else ()

    def torque(self) -> Step:
        terms, linkage = self._terms, self._terms.linkage
        powers, from_speeds = [], []
        for point, force in linkage.forces.items():
            spot = terms.plan.image(Spot(point))
            size, direction = terms.force(point)
            if tip := point_of(terms, spot):
                powers.append(converted(Symbol("P", point), size * direction.share_of(tip), "W"))
                slant = cos(phase(force) - phase(self._position.velocity(spot)))
                speed = self._speeds.get(spot, length(tip))
                from_speeds.append(size * speed * Fraction(f"{slant:.9f}"))
        omega, slip = terms.omega(linkage.driver), Slip("torque-of-loads")
        formula, route = (
            (-(total(parts) / omega)).slipping(slip, total(parts) / omega)
            for parts in (powers, from_speeds)
        )
        rate = abs(self._position.motion.angular_velocity(linkage.driver))
        return Step(
            "driving_torque",
            inexact_answer(self._position.motion.driving_torque),
            Text("Torque on the crank that balances the loads"),
            "torque",
            symbol=Symbol("T"),
            unit="N·m",
            formula=formula,
            routes=(route,),
            tolerance=measured(self._error / 2 * sum(map(abs, linkage.forces.values())) / rate),
            weight=Fraction(3),
            working=(
                Text(
                    "By virtual power, the powers of the torque and of the loads add up to zero. "
                    "A force's power is its size times the velocity of its point along it."
                ),
                Equation("T {omega} + Σ P = 0", omega=Symbol("ω", linkage.driver)),
            ),
        )
