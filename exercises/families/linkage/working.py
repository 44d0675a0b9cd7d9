"""What the key says and writes as it builds the diagrams."""

import re
from cmath import phase
from math import degrees

from exercises.families.linkage.plan import POLE, Find, Glide, Spot, Stage, Turn, Way
from exercises.families.linkage.terms import Terms
from exercises.formula.equations import Equation
from exercises.formula.tree import Symbol, Vector
from exercises.language.i18n import Text
from exercises.tasks.teaching import Working
from solver.linkage.model import cross

_PLAIN_NAME = re.compile(r"[^\W\d_]′*(_[^\W_]+)?")


def primed(terms: Terms, spot: Spot) -> Symbol:
    """A spot's point in the acceleration diagram."""
    letter = terms.letter(spot)
    return letter._replace(base=f"{letter.base}′")


def corner(way: Way) -> Symbol:
    """The tip of a normal or Coriolis's acceleration in the diagram."""
    return Symbol("n", way.link) if isinstance(way, Turn) else Symbol("k", way.slide.link)


def in_notation(symbol: Symbol) -> str:
    """A diagram's point, to stand between dollar signs. An unusual name is set as plain text."""
    written = symbol.base + (f"_{symbol.sub}" if symbol.sub else "")
    return written if _PLAIN_NAME.fullmatch(written) else '"{}"'.format(written.replace('"', "″"))


def _letter(terms: Terms, spot: Spot) -> str:
    return in_notation(terms.letter(spot))


def place(name: Symbol, point: Vector) -> Equation:
    """A point of the acceleration diagram."""
    return Equation("{name} ≈ ({x:value}; {y:value}) {unit:m/s²}", name=name, x=point.x, y=point.y)


def _sum(letter: str, end: Spot, base: Spot | None, *parts: Symbol) -> Equation:
    """A vector equation. A base that stands still is None."""
    symbols = [*([Symbol(letter, str(base))] if base else []), *parts]
    right = " + ".join(f"bar({{s{index}}})" for index in range(len(symbols)))
    values = {f"s{index}": symbol for index, symbol in enumerate(symbols)}
    return Equation(f"bar({{end}}) = {right}", end=Symbol(letter, str(end)), **values)


def _moving_base(terms: Terms, way: Way) -> Spot | None:
    return None if terms.plan.image(way.base) == POLE else way.base


def _velocity_sum(terms: Terms, way: Way) -> list[Working]:
    if terms.relative(way) == str(way.end):
        return []
    return [_sum("v", way.end, _moving_base(terms, way), Symbol("v", terms.relative(way)))]


def _acceleration_sum(terms: Terms, way: Way) -> list[Working]:
    if terms.relative(way) == str(way.end):
        return []
    marks = "nt" if isinstance(way, Turn) else "kr" if terms.plan.is_turning(way.slide) else "r"
    parts = (Symbol("a", terms.relative(way), mark) for mark in marks)
    return [_sum("a", way.end, _moving_base(terms, way), *parts)]


def _line(way: Way) -> Text:
    if isinstance(way, Turn):
        return Text("square to {line}", line=way.line)
    return Text("along the guide of link {link}", link=way.slide.link)


def group_heading(terms: Terms, stage: Stage) -> list[Working]:
    if terms.linkage.driver in stage.group.links:
        return []
    return [Text("The group of links {links}.", links=stage.group.links)]


def pin_velocity(pin: Turn) -> Text:
    return Text(
        "From the pole, lay off the velocity of {point} square to {line}, the way that the crank "
        "turns.",
        point=str(pin.end),
        line=pin.line,
    )


def joint_velocity(terms: Terms, first: Way, second: Way) -> list[Working]:
    return [
        *(line for way in (first, second) for line in _velocity_sum(terms, way)),
        Text(
            "Draw a line through ${first}$ {first_line}, and one through ${second}$ {second_line}. "
            "They meet at ${joint}$.",
            first=_letter(terms, first.base),
            first_line=_line(first),
            second=_letter(terms, second.base),
            second_line=_line(second),
            joint=_letter(terms, first.end),
        ),
    ]


def by_projection(terms: Terms, first: Way) -> Text:
    return Text(
        "To calculate it, go a distance $u$ from ${first}$ along the first line, and project on "
        "the normal of the second, so that its unknown drops out.",
        first=_letter(terms, first.base),
    )


def image(terms: Terms, turn: Turn, known: Turn) -> Text:
    names = {"own": turn.line, "known": known.line, "start": _letter(terms, turn.base)}
    names["side"] = f"{_letter(terms, known.base)} {_letter(terms, known.end)}"
    if abs(cross(1, terms.plan.arm(turn) / terms.plan.arm(known))) < 1e-6:
        return Text(
            "{own} is in line with {known}, so its image runs from ${start}$ in line with "
            "${side}$, in the same proportion.",
            **names,
        )
    return Text(
        "A link's image is like the link itself. So turn ${side}$ through the angle $δ$ from "
        "{known} to {own}, multiply it by the ratio of their lengths, and lay it off from "
        "${start}$.",
        **names,
    )


def turns_within(terms: Terms, stage: Stage) -> list[Turn]:
    """For each link of a group, the arms from its first point to its others and to its slides."""
    linkage, turns = terms.linkage, []
    for link in stage.group.links:
        spots = list(map(Spot, terms.plan.pivot_first(link)))
        turns += [Turn(link, spots[0], end) for end in spots[1:]]
    for slide in stage.group.slides:
        if terms.plan.is_turning(slide) and all(linkage.links[link] for link in slide.links):
            start, end = linkage.links[slide.on][0], linkage.links[slide.link][0]
            turns.append(Turn(slide.on, Spot(start), Spot(end, slide.on)))
    return turns


def _sums_within(terms: Terms, stage: Stage, letter: str, marks: list[str]) -> list[Working]:
    fixed = terms.linkage.links[terms.linkage.frame]
    lines: list[Working] = []
    for turn in turns_within(terms, stage):
        parts = (Symbol(letter, terms.relative(turn), mark) for mark in marks)
        lines.append(
            _sum(letter, turn.end, None if turn.base.point in fixed else turn.base, *parts)
        )
    return lines


def velocities_together(terms: Terms, stage: Stage) -> list[Working]:
    return [
        Text(
            "This group is no dyad, so its points are found together. Each relative velocity is "
            "square to its link, and is that link's angular velocity times its length; a block "
            "moves only along its guide. Projected on x and y, these equations are linear in the "
            "angular velocities and the speeds of sliding. Their solution follows."
        ),
        *_sums_within(terms, stage, "v", [""]),
    ]


def accelerations_together(terms: Terms, stage: Stage) -> list[Working]:
    return [
        Text(
            "The velocities settle the normal accelerations, and Coriolis's on any turning guide. "
            "The rest is linear in the angular and sliding accelerations, with the same "
            "coefficients as for the velocities."
        ),
        *_sums_within(terms, stage, "a", ["n", "t"]),
    ]


def components(spot: Spot, acceleration: complex) -> Equation:
    return Equation(
        "{ax} = {x} {unit:m/s²}; {ay} = {y} {unit:m/s²}",
        ax=Symbol("a", f"{spot}x"),
        ay=Symbol("a", f"{spot}y"),
        x=acceleration.real,
        y=acceleration.imag,
    )


def pin_acceleration(pin: Turn) -> Text:
    return Text(
        "The crank turns evenly, so {point} has only a normal acceleration, towards {pivot}. In "
        "the acceleration diagram, letters have primes.",
        point=str(pin.end),
        pivot=pin.base.point,
    )


def joint_acceleration(terms: Terms, find: Find) -> list[Working]:
    return [line for way in find.ways for line in _acceleration_sum(terms, way)]


def normal(turn: Turn) -> Text:
    return Text(
        "It points from {end} towards {base}, and ends at ${corner}$ in the diagram.",
        end=turn.end.point,
        base=turn.base.point,
        corner=in_notation(corner(turn)),
    )


def coriolis(terms: Terms, glide: Glide) -> Text:
    turning = terms.position.motion.angular_velocity(glide.slide.on)
    return Text(
        "Turn the velocity of {end} relative to {base} through 90° {sense}, as the guide turns. "
        "So it points at {angle}° from x, and ends at ${corner}$ in the diagram.",
        end=str(glide.end),
        base=str(glide.base),
        sense=Text("anticlockwise") if turning >= 0 else Text("clockwise"),
        angle=round(degrees(phase(terms.position.settled_acceleration(glide)))) % 360,
        corner=in_notation(corner(glide)),
    )


def tangential(terms: Terms, turn: Turn, other: Way) -> Text:
    is_settled = isinstance(other, Turn) or terms.plan.is_turning(other.slide)
    return Text(
        "The tangential part runs from ${corner}$ square to {line}, until it meets the line "
        "through ${other}$ {other_line}. Here it is positive if it turns the link anticlockwise.",
        corner=in_notation(corner(turn)),
        line=turn.line,
        other=in_notation(corner(other) if is_settled else primed(terms, other.base)),
        other_line=_line(other),
    )


def carried_acceleration(terms: Terms, turn: Turn) -> list[Working]:
    return [
        Text(
            "How link {link} turns is now known, and gives both parts. Its image in this diagram "
            "too is like the link itself.",
            link=turn.link,
        ),
        *_acceleration_sum(terms, turn),
    ]
