"""A rocker's construction in words: the sheet's method and grid, and the key's working."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.cams.construction import GRID, grid_window
from exercises.families.cams.designs import ALLOWANCE, NEAR_BEST
from exercises.families.cams.limit_lines import LimitLine, LimitLines
from exercises.families.cams.searches import cells
from exercises.formula.tree import Formula, Named, Ref, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import shown_k
from exercises.mechanisms.cams.notation import constant, constant_angle
from exercises.tasks.teaching import Calculation, Drawing, Grid, Remark, WorkedTable, Working

CONSTRUCTION, AXES = "construction", "axes"
"""The names of the figures."""
_MOST_ROWS = 20


def design_rule(on_disc: bool) -> Text:
    return Text(
        "Choose ${length}$ and $ψ_0$ by the construction on the grid. Any design is right if its "
        "$|α|$ passes $[α]$ by no more than {allowance}°, and its ${size}$ is within {percent} % "
        "of the least possible. Later steps follow your own design.",
        length="A" if on_disc else "H",
        size="r_0" if on_disc else "H",
        allowance=Fraction(ALLOWANCE),
        percent=round(100 * (NEAR_BEST - 1)),
    )


def _method(lines: LimitLines) -> Iterator[Remark]:
    plan = lines.shortest[0]
    if lines.on_disc:
        yield Text(
            "The origin $O$ is the rocker's pivot, and may lie off the grid; $B$ is the roller at "
            "its lowest. At {places}, plot the tip "
            "$x = l q cos ψ$, $y = -l q sin ψ$.",
            places=plan.words(),
        )
        yield Text(
            "Through each tip draw a line at $90° + γ$ to the $x$ axis, where $γ = [α] - ψ$ in a "
            "move with $q > 1$, and $γ = -[α] - ψ$ in a move with $q < 1$. The cam's centre $P$ "
            "must lie to the right of the lines with $q > 1$, and to the left of the others."
        )
    else:
        yield Text(
            "At {places}, work out the arm $V = l β b/p$, with $β$ in radians and a minus sign in "
            "a return. Plot its tip $x = V sin ψ$, $y = V cos ψ$.",
            places=plan.words(),
        )
        yield Text(
            "Through each tip draw a line at $90° + γ$ to the $x$ axis, where $γ = 90° - [α] - ψ$ "
            "in a rise, and $γ = [α] - 90° - ψ$ in a return. The point $P$ must lie beyond all "
            "these lines, seen from $O$."
        )
    for one in lines.unusual:
        yield Text(
            "Also draw the line for $k = {k}$ of move {number}, with $γ = {sign}[α] - ψ$. $P$ must "
            "lie {where} of it.",
            k=shown_k(one.k),
            number=one.move + 1,
            sign="" if one.side > 0 else "-",
            where=Text("to the right") if one.side > 0 else Text("to the left"),
        )
    yield Text(
        "Find the allowed point nearest to ${pole}$. Add lines at {half} to either side of each "
        "$k$ whose line passes through it.",
        pole="B" if lines.on_disc else "O",
        half=plan.half_step,
    )


def grid(lines: LimitLines) -> Grid:
    last = Text(
        "Mark $P$ inside the allowed corner, a millimetre of paper from it, and read its $x$ and "
        "$y$. Then ${size} = sqrt(x^2 + y^2)$ and $tan ψ_0 = y/x$. Use the numbers on the axes.",
        size="A" if lines.on_disc else "H",
    )
    scale = Text(
        "The axes are in millimetres of the cam. One millimetre of paper stands for {scale} mm.",
        scale=Fraction(f"{grid_window(lines)[1]:.6g}"),
    )
    return Grid((*_method(lines), last, scale), AXES, *GRID)


def construction_working(lines: LimitLines) -> Iterator[Working]:
    yield from _method(lines)
    header = Text("move"), "k", 'ψ ", °"', "b", "l q" if lines.on_disc else "V", "x", "y", 'γ ", °"'

    def row(one: LimitLine) -> list[Fraction | int]:
        tip = one.tip.real, one.tip.imag
        return [one.move + 1, *cells(one.k, one.swung, one.b, one.reach, *tip, one.angle)]

    drawn = lines.shortest[1]
    yield WorkedTable(header, map(row, drawn[:: 1 + (len(drawn) - 1) // _MOST_ROWS]))
    yield Drawing(CONSTRUCTION)
    yield Text(
        "Halving the step further ends at the lines below. Each has the equation "
        "$x cos γ + y sin γ = d$, where $d = {reach} cos [α]$, and they give $P$ exactly.",
        reach="l q" if lines.on_disc else "|V|",
    )
    yield WorkedTable(
        (Text("line"), *header[:5], header[-1], "d"),
        (
            (number, *row(one)[:5], *cells(one.angle, one.distance))
            for number, one in enumerate(lines.deciding, 1)
        ),
    )
    for name, formula in zip("xy", _coordinates(lines), strict=True):
        yield Calculation(Symbol(name, "*"), formula, "mm")


def _coordinates(lines: LimitLines) -> tuple[Formula, Formula]:
    (d1, angle1), *others = (
        (
            Named(Symbol("d", str(number)), constant(one.distance)),
            Named(Symbol("γ", str(number)), constant_angle(one.angle)),
        )
        for number, one in enumerate(lines.deciding, 1)
    )
    sin1, cos1 = call("sin", angle1), call("cos", angle1)
    if others:
        ((d2, angle2),) = others
        crossing = call("sin", angle2 - angle1)
        return (
            (d1 * call("sin", angle2) - d2 * sin1) / crossing,
            (d2 * cos1 - d1 * call("cos", angle2)) / crossing,
        )
    if not lines.on_disc:
        return d1 * cos1, d1 * sin1
    to_line = d1 - Ref("arm") * cos1
    return Ref("arm") + to_line * cos1, to_line * sin1
